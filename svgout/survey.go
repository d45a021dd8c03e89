package svgout

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/criteria"
	"camscript/engine/search"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/region"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// A Survey is a search's map with how it was made. Its figures judge further designs between the cells, so borders
// are true even on a coarse grid.
type Survey struct {
	Map    *search.Map
	Limits criteria.Limits
	// Objective gave the cells their values. If it is nil, values between the cells are interpolated.
	Objective search.Objective
}

// The size of a map's figure, and how far its lines may be off, in pixels.
const (
	mapHeight    = 440
	mapTolerance = 0.15
	// mostMapPoints bounds the borders of the classes, and again the contours. A point takes about 14 bytes, and
	// one on a border is written three times.
	mostMapPoints = 6000
)

// A surveyor asks a map about any point of the unit square, which stands for its ranges. After an error its answers
// mean nothing.
type surveyor struct {
	*search.Map
	limits    criteria.Limits
	objective search.Objective
	ctx       context.Context
	axes      [2]chart.Axis
	err       error
}

func newSurveyor(ctx context.Context, m Survey, length string) (*surveyor, error) {
	s := &surveyor{Map: m.Map, limits: m.Limits, objective: m.Objective, ctx: ctx}
	length, err := lengthUnit(length)
	for k, a := range []search.Axis{s.X, s.Y} {
		if a.Low == a.High {
			return nil, fmt.Errorf("the map has the one value %g of %s, but a drawing needs a range", a.Low, a.Name)
		}
		err = cmp.Or(err, checkRange(a.Name, a.Low, a.High))
		label, unit := describe(s.Design, a.Name)
		s.axes[k] = chart.Axis{Label: label, Unit: unit.In(length), Min: a.Low, Max: a.High}
	}
	return s, err
}

// ranges maps the unit square onto the map's ranges.
func (s *surveyor) ranges() geom.Affine {
	return geom.Affine{Origin: geom.V(s.X.Low, s.Y.Low), X: geom.V(s.X.High-s.X.Low, 0), Y: geom.V(0, s.Y.High-s.Y.Low)}
}

// probe returns the class and the value at a point, as a map of that one cell has them.
func (s *surveyor) probe(u r2.Vec, limits criteria.Limits, value search.Objective) (int, float64) {
	if s.err != nil {
		return 0, math.NaN()
	}
	p := s.ranges().At(u)
	vary := []search.Variable{{Name: s.X.Name, Low: p.X, High: p.X}, {Name: s.Y.Name, Low: p.Y, High: p.Y}}
	var cell *search.Map
	if cell, s.err = search.NewMap(s.ctx, search.Problem{Design: s.Design, Vary: vary, Limits: limits, Serial: true}, 1, 1, value); s.err != nil {
		return 0, math.NaN()
	}
	return cell.Class(0, 0), cell.Value(0, 0)
}

// valueAt returns the value at a point, or NaN if it has none.
func (s *surveyor) valueAt(u r2.Vec) (value float64) {
	if s.objective != nil {
		_, value = s.probe(u, criteria.Limits{}, s.objective)
		return value
	}
	s.err = cmp.Or(s.err, s.ctx.Err())
	x, y := u.X*float64(s.X.Count-1), u.Y*float64(s.Y.Count-1)
	i, j := min(int(x), s.X.Count-2), min(int(y), s.Y.Count-2)
	for k := range 4 {
		di, dj := k%2, k/2
		if weight := (1 - math.Abs(x-float64(i+di))) * (1 - math.Abs(y-float64(j+dj))); weight > 1e-12 {
			value += weight * s.Value(i+di, j+dj)
		}
	}
	return value
}

// trace returns the borders between classes, in the map's coordinates.
func (s *surveyor) trace(node func(i, j int) int, at func(r2.Vec) int) []region.Border {
	toUnit := geom.Affine{X: geom.V(1.0/plotWidth, 0), Y: geom.V(0, 1.0/mapHeight)}
	borders := region.Trace(region.Field{
		Size: geom.V(plotWidth, mapHeight), Columns: s.X.Count, Rows: s.Y.Count, Tolerance: mapTolerance,
		Node: node, At: func(p r2.Vec) int { return at(toUnit.At(p)) },
	}, mostMapPoints)
	for i, b := range borders {
		borders[i].Points = s.ranges().Of(toUnit).All(b.Points...)
	}
	return borders
}

func (s *surveyor) classBorders() []region.Border {
	return s.trace(s.Class, func(u r2.Vec) int {
		class, _ := s.probe(u, s.limits, nil)
		return class
	})
}

// contours traces the given levels, which rise.
func (s *surveyor) contours(levels []float64) []chart.Contour {
	const hole = -1
	band := func(value float64) int {
		if math.IsNaN(value) {
			return hole
		}
		// A plateau on a level lies below it, whatever its rounding.
		passed, _ := slices.BinarySearch(levels, value*(1-math.Copysign(1e-9, value)))
		return passed
	}
	contours := make([]chart.Contour, len(levels))
	for k, level := range levels {
		contours[k].Label = text.Digits(level, 8)
	}
	for _, b := range s.trace(func(i, j int) int { return band(s.Value(i, j)) }, func(u r2.Vec) int { return band(s.valueAt(u)) }) {
		if b.Left-b.Right == 1 || b.Right-b.Left == 1 { // otherwise the value jumps, or ends
			if k := min(b.Left, b.Right); k != hole {
				contours[k].Lines = append(contours[k].Lines, b.Points)
			}
		}
	}
	return contours
}

// usualValues returns the range of the finite values, without those that run far beyond the rest, as near a pole.
func (s *surveyor) usualValues() (low, high float64, ok bool) {
	var values []float64
	for _, j := range region.Spread(s.Y.Count, min(s.Y.Count, 200)) {
		for _, i := range region.Spread(s.X.Count, min(s.X.Count, 200)) {
			if v := s.Value(i, j); drawable(v) {
				values = append(values, v)
			}
		}
	}
	if len(values) == 0 {
		return 0, 0, false
	}
	slices.Sort(values)
	last := len(values) - 1
	lower, upper := values[last/10], values[last-last/10]
	low, high = max(values[0], lower-(upper-lower)), min(values[last], upper+(upper-lower))
	if flat(low, high) {
		return values[0], values[last], true
	}
	return low, high, true
}

// flat reports whether a range is no wider than rounding.
func flat(low, high float64) bool { return high-low <= max(1e-8*math.Abs(high), 1/largest) }

// Region returns the part of a map that has a class, as [search.Map.Count] names it, in the map's coordinates.
func Region(ctx context.Context, m Survey, class string) Shape {
	s, err := newSurveyor(ctx, m, "")
	if err == nil {
		_, err = s.Count(class)
	}
	if err != nil {
		return Shape{err: err}
	}
	classes := []string{class}
	if class == "fidelity" {
		classes = []string{"roller", "non_roller"}
	}
	loops, lines := region.Around(s.classBorders(), func(c int) bool { return slices.Contains(classes, s.Classes[c]) })
	return Shape{err: s.err, extent: slices.Concat(loops...), draw: func(v sheet.View, pen sheet.Pen, _ string) {
		if v.Area(pen, loops); pen.Color != "" {
			v.Lines(pen, lines)
		}
	}}
}
