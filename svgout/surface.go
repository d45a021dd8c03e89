package svgout

import (
	"cmp"
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/motion"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/relief"
	"camscript/svgout/internal/sheet"
)

// SurfaceOptions are the options of [Surface].
type SurfaceOptions struct {
	Title     string
	Unit      string
	Value     Axis // the height; by default its range leaves out values that run far beyond the rest
	Classes   map[string]ClassStyle
	Marks     []Mark
	Azimuth   float64 // of the eye, counter-clockwise from the x axis
	Elevation float64 // above the floor, from 5 to 85; 28 by default
}

// Surface draws a map's value as a shaded surface over a floor that shows the classes. Where the value is missing,
// infinite or out of range, the surface has a hole. Added shapes lie on the floor, in the map's coordinates.
func Surface(ctx context.Context, m Survey, o SurfaceOptions) (*Figure, error) {
	s, err := newSurveyor(ctx, m, o.Unit)
	elevation := cmp.Or(o.Elevation, 28)
	if err := cmp.Or(err, checkNumber("azimuth", o.Azimuth), checkWithin("elevation", elevation, 5, 85)); err != nil {
		return nil, err
	}
	z, err := s.heightAxis(chart.Axis(o.Value))
	marks, marksErr := s.marks(o.Marks)
	if err := cmp.Or(err, marksErr); err != nil {
		return nil, err
	}
	drawClasses, keys, err := s.classes(o.Classes)
	if err != nil {
		return nil, err
	}
	camera := relief.NewCamera(o.Azimuth*motion.Degree, elevation*motion.Degree)
	height := func(u r2.Vec) float64 { return z.Share(s.valueAt(u)) }
	var levels []float64
	for _, t := range z.Ticks(8) {
		levels = append(levels, z.Share(t.Value))
	}
	tiles := camera.Surface(height, levels)
	toUnit := geom.Window(geom.Bounds(s.ranges().All(r2.Vec{}, geom.V(1, 1))...), geom.Box{Min: geom.V(0, 1), Max: geom.V(1, 0)})
	tops := make([]r3.Vec, len(marks))
	for i, mark := range marks {
		u := toUnit.At(mark.extent[0])
		tops[i] = r3.Vec{X: u.X, Y: u.Y, Z: math.NaN()}
		if given := o.Marks[i].Height; given != nil {
			tops[i].Z = z.Share(*given)
		} else if unit := geom.Rect(0, 0, 1, 1); unit.Grow(1e-9).Holds(u) {
			tops[i].Z = height(unit.Nearest(u))
		}
	}

	return &Figure{panels: 1, layout: func(added additions, _ bool) *sheet.Sheet {
		page := sheet.New(o.Title)
		camera.Box(page, [3]chart.Axis{s.axes[0], s.axes[1], z})
		floor := sheet.View{Sheet: page, Affine: camera.Floor().Of(toUnit)}
		drawClasses(floor)
		within := page.Bounds()
		floor.Frame = &within
		added.draw(floor, "")
		page.Tiles("surface", tiles)
		for i, top := range tops {
			if geom.Rect(0, 0, 1, 1).Grow(1e-9).Holds(geom.V(top.X, top.Y)) {
				pin(page, camera, top, o.Marks[i].Label, marks[i].pen)
			}
		}
		return finish(page, added.legend(keys))
	}}, s.err
}

// heightAxis returns the scale of the height, with a round range if it has none.
func (s *surveyor) heightAxis(z chart.Axis) (chart.Axis, error) {
	if !s.HasValues() {
		return z, errors.New("a surface needs a map that was made with a value")
	}
	if z.Min != 0 || z.Max != 0 {
		return z, checkRange("value_range", z.Min, z.Max)
	}
	low, high, ok := s.usualValues()
	if !ok {
		return z, errors.New("no cell of the map has a finite value, so there is no surface to fit a range to")
	}
	if flat(low, high) {
		margin := cmp.Or(math.Abs(high)/10, 1)
		low, high = low-margin, high+margin
	}
	step := chart.Round((high - low) / 8)
	z.Min, z.Max = step*math.Floor(low/step-0.01), step*math.Ceil(high/step+0.01)
	return z, nil
}

// pin marks a point of the box in front of everything, on a stem from the floor. Beyond the box it marks the foot.
func pin(page *sheet.Sheet, camera relief.Camera, top r3.Vec, label string, pen sheet.Pen) {
	foot := camera.At(r3.Vec{X: top.X, Y: top.Y})
	head := foot
	if top.Z >= 0 && top.Z <= 1 {
		head = camera.At(top)
	} else if label != "" {
		label += " (off scale)"
	}
	page.Line(sheet.Pen{Class: "stem", Color: pen.Color, Width: 1, Dash: sheet.Dotted}, foot, head)
	page.Circle(sheet.Pen{Fill: pen.Color}, foot, 1.5)
	if page.Marker(1, pen.Color, head); label != "" {
		page.Note(sheet.Note{Spots: sheet.Around(head, sheet.Tag(label).In(cmp.Or(pen.Color, sheet.Ink)).Backed(), -math.Pi/4)})
	}
}
