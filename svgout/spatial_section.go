package svgout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/spatial"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/mechanism"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

var (
	cutPen     = sheet.Pen{Class: "section", Color: sheet.Ink, Width: sheet.Medium}
	hatchPen   = sheet.Pen{Class: "hatch", Color: "#9aa3ad", Width: 0.5, Quiet: true}
	blankPen   = sheet.Pen{Class: "blank", Color: sheet.Muted, Width: sheet.Thin, Dash: sheet.Dashed}
	axisPen    = sheet.Pen{Class: "axis", Color: sheet.Muted, Width: sheet.Thin, Dash: sheet.Chain}
	workingPen = sheet.Pen{Class: "roller working", Color: sheet.Rise, Width: sheet.Medium, Fill: "#bfe0f5"}
	idlePen    = sheet.Pen{Class: "roller idle", Color: sheet.Dwell, Width: sheet.Medium, Fill: sheet.White}
	holderPen  = sheet.Pen{Class: "follower", Color: sheet.Dwell, Width: sheet.Thin, Fill: "#eef4f9"}
	sizePen    = sheet.Pen{Color: sheet.Ink, Width: sheet.Thin}
)

// An axialSection is a spatial cam cut along its axis, through the working roller.
type axialSection struct {
	spatialCam
	angle, bore float64
	unit        string
	loops       [][]r2.Vec
	engagements []spatial.Engagement
	failure     error // why there is no body to cut
}

// section returns the drawing of a spatial cam, for options that are complete.
func section(ctx context.Context, d spatialCam, o ProfileOptions) (*Figure, error) {
	c := d.cam
	a := axialSection{spatialCam: d, angle: o.Angle, bore: o.Bore, unit: o.Unit, engagements: c.Engagements()}
	body, err := d.body(ctx, o.Angle, o.Bore)
	if err != nil && (o.Bore != 0 || ctx.Err() != nil) {
		return nil, err
	}
	if a.failure = err; err == nil {
		for _, loop := range body.Section(c.Roller(o.Angle, 0).Origin, r3.Cross(c.Axis(), pageUp)) {
			a.loops = append(a.loops, a.onPage(loop...))
		}
	}
	block := titleBlock(c, mechanism.Rotation(c.Spec().Counterclockwise), c.Diagnose(), o)

	return &Figure{panels: 1, layout: func(added additions, fitted bool) *sheet.Sheet {
		v := o.view(a.bounds().With(added.extent()...))
		a.drawHolder(v)
		a.drawCam(v)
		keys := a.drawRollers(v)
		a.drawSizes(v)
		added.draw(v, o.Unit)
		v.Sheet.Settle()
		return frame(v, added.legend(keys), block(o.shownScale(fitted)), o.Unit)
	}}, nil
}

func (d spatialCam) onPage(points ...r3.Vec) []r2.Vec {
	flat := make([]r2.Vec, len(points))
	for i, p := range points {
		flat[i] = geom.V(r3.Dot(p, d.cam.Axis()), p.X)
	}
	return flat
}

// blank returns the box around the cam.
func (a axialSection) blank() geom.Box {
	low, high := a.cam.Ends()
	return geom.Bounds(geom.V(low, -a.size("outer_radius")), geom.V(high, a.size("outer_radius")))
}

func (a axialSection) bounds() geom.Box {
	_, reach := a.stud()
	if !a.cam.Kind().Globoidal() {
		return a.blank().With(geom.V(a.blank().Center().X, reach+a.size("roller_radius")))
	}
	return a.blank().Union(geom.Bounds(geom.V(0, a.size("center_distance"))).Grow(max(reach, a.size("roller_to")) + a.size("roller_radius")/2))
}

// strip returns the outline of a cylinder on a roller's axis.
func (a axialSection) strip(pose spatial.Pose, from, to, radius float64) []r2.Vec {
	ends := a.onPage(pose.Origin, alongRoller(pose, 1))
	return geom.Rigid(ends[0], geom.Heading(ends[0], ends[1])).All(geom.Rect(from, -radius, to-from, 2*radius).Corners()...)
}

func (a axialSection) drawHolder(v sheet.View) {
	r, turret, centre := a.size("roller_radius"), a.size("turret_radius"), geom.V(0, a.size("center_distance"))
	from, to := a.stud()
	if a.cam.Kind() == spatial.Internal {
		v.Circle(holderPen, centre, turret+0.8*r)
		v.Circle(sheet.Pen{Class: holderPen.Class, Color: holderPen.Color, Width: holderPen.Width, Fill: sheet.White, Quiet: true}, centre, turret)
	}
	for number := range a.rollers() {
		v.Polygon(holderPen, a.strip(a.cam.Roller(a.angle, number), from, to, r/2)...)
	}
	switch a.cam.Kind() {
	case spatial.External:
		v.Circle(holderPen, centre, turret)
	case spatial.Translating, spatial.Oscillating:
		v.Polygon(holderPen, a.strip(a.cam.Roller(a.angle, 0), to, to+r, 1.2*r)...)
		return
	default:
	}
	v.Line(axisPen, geom.V(-r, centre.Y), geom.V(r, centre.Y))
	v.Line(axisPen, geom.V(0, centre.Y-r), geom.V(0, centre.Y+r))
}

func (a axialSection) drawCam(v sheet.View) {
	box := a.blank()
	v.Area(sheet.Pen{Class: "cam", Fill: "#f1f3f5"}, a.loops)
	v.Lines(hatchPen, hatch(a.loops, box, 7/v.Scale()))
	var upper, lower []r2.Vec
	for i := range 41 {
		x := box.Min.X + box.Width()*float64(i)/40
		upper, lower = append(upper, geom.V(x, a.cam.BlankRadius(x))), append(lower, geom.V(x, -a.cam.BlankRadius(x)))
	}
	slices.Reverse(lower)
	v.Polygon(blankPen, slices.Concat(upper, lower)...)
	for _, loop := range a.loops {
		v.Polygon(cutPen, loop...)
	}
	v.Line(axisPen, geom.V(box.Min.X-12/v.Scale(), 0), geom.V(box.Max.X+12/v.Scale(), 0))
	if a.failure != nil {
		v.Sheet.Note(sheet.Note{Spots: sheet.Around(v.At(geom.V(box.Center().X, box.Min.Y/2)), sheet.Tag(upperFirst(a.failure.Error())).In(sheet.Alert), math.Pi/2)})
	}
}

// hatch returns slanted lines across the inside of loops that lie in a box.
func hatch(loops [][]r2.Vec, box geom.Box, spacing float64) (lines [][]r2.Vec) {
	for level := box.Min.Y - box.Max.X; level < box.Max.Y-box.Min.X; level += spacing * math.Sqrt2 {
		var xs []float64
		for _, loop := range loops {
			for i, p := range loop {
				q := loop[(i+1)%len(loop)]
				if a, b := p.Y-p.X-level, q.Y-q.X-level; (a > 0) != (b > 0) {
					xs = append(xs, p.X+(q.X-p.X)*a/(a-b))
				}
			}
		}
		slices.Sort(xs)
		for pair := range slices.Chunk(xs, 2) {
			lines = append(lines, []r2.Vec{geom.V(pair[0], pair[0]+level), geom.V(pair[1], pair[1]+level)})
		}
	}
	return lines
}

// drawRollers draws every roller, numbers those in mesh, and returns the legend.
func (a axialSection) drawRollers(v sheet.View) []sheet.Key {
	for number := range a.rollers() {
		pose, pen := a.cam.Roller(a.angle, number), idlePen
		working := slices.IndexFunc(a.engagements, func(e spatial.Engagement) bool {
			return (e.Roller-number)%a.rollers() == 0 && e.From <= a.angle && a.angle <= e.To
		})
		if working >= 0 {
			pen = workingPen
		}
		outline := a.strip(pose, a.size("roller_from"), a.size("roller_to"), a.size("roller_radius"))
		v.Polygon(pen, outline...)
		room := min(geom.Distance(outline[0], outline[1]), geom.Distance(outline[1], outline[2])) * v.Scale()
		if working >= 0 && a.cam.Kind().Globoidal() && room > 13 {
			label := sheet.Words(text.Number(float64(a.engagements[working].Roller)), sheet.Small, 50).In(sheet.Rise)
			v.Sheet.Label(label.Put(v.At(geom.Between(outline[0], outline[2], 0.5)), 0.5, 0.5))
		}
	}
	keys := []sheet.Key{{Name: "Section along the cam axis", Pen: cutPen, Line: true}, {Name: "Blank", Pen: blankPen, Line: true}, {Name: "Roller in mesh", Pen: workingPen, Line: true}}
	if a.cam.Kind() == spatial.Oscillating {
		keys[0].Name = "Section parallel to the cam axis, through the roller"
	} else if a.cam.Kind().Globoidal() {
		keys = append(keys, sheet.Key{Name: "Idle roller", Pen: idlePen, Line: true})
	}
	return keys
}

func (a axialSection) drawSizes(v sheet.View) {
	const gap = 24 // in pixels
	box, all := a.blank(), a.bounds().Grow(a.size("roller_radius")/2)
	label := func(prefix string, value float64) sheet.Label { return sheet.Tag(prefix + text.Measure(value, a.unit)) }
	// upright dimensions a height, on a line to the right or the left of everything.
	upright := func(l sheet.Label, p, q r2.Vec, pixels float64) {
		x, side := v.At(all.Max).X+pixels, 0.0
		if pixels < 0 {
			x, side = v.At(all.Min).X+pixels, math.Pi
		}
		ends := []r2.Vec{geom.V(x, v.At(p).Y), geom.V(x, v.At(q).Y)}
		v.Sheet.Witness(sizePen, v.At(p), ends[0])
		v.Sheet.Witness(sizePen, v.At(q), ends[1])
		if p.Y != q.Y {
			v.Sheet.Dimension(sizePen, l, side, ends...)
		}
	}
	v.Sheet.Aligned(sizePen, label("", box.Width()), v.At(box.Min), v.At(geom.V(box.Max.X, box.Min.Y)), -gap-(box.Min.Y-a.bounds().Min.Y)*v.Scale())
	widest := box.Max.X
	if a.cam.Kind() == spatial.Internal {
		widest = 0
	}
	upright(label("Ø ", box.Height()), geom.V(widest, box.Min.Y), geom.V(widest, box.Max.Y), gap)
	if x := box.Min.X + 0.7*box.Width(); a.bore > 0 {
		v.Sheet.Dimension(sizePen, label("Ø ", a.bore), 0, v.All(geom.V(x, -a.bore/2), geom.V(x, a.bore/2))...)
	}
	if a.cam.Kind().Globoidal() {
		upright(label("", math.Abs(a.size("center_distance"))), geom.V(box.Min.X, 0), geom.V(0, a.size("center_distance")), -gap)
		return
	}
	roller := a.strip(a.cam.Roller(a.angle, 0), a.size("roller_from"), a.size("roller_to"), a.size("roller_radius"))
	left := geom.Bounds(roller...).Min.X
	upright(label("Contact from ", a.size("roller_from")), geom.V(box.Min.X, 0), geom.V(left, a.size("roller_from")), -gap)
	upright(label("Contact ", a.size("roller_to")-a.size("roller_from")), geom.V(left, a.size("roller_from")), geom.V(left, a.size("roller_to")), -gap)
	_, top := a.stud()
	v.Sheet.Aligned(sizePen, label("Ø ", 2*a.size("roller_radius")), v.At(geom.V(left, a.size("roller_to"))),
		v.At(geom.V(left+2*a.size("roller_radius"), a.size("roller_to"))), gap+(top+a.size("roller_radius")-a.size("roller_to"))*v.Scale())
}
