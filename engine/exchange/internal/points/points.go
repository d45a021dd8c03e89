// Package points picks the points of a curve that CAD needs to draw it again, and writes them.
//
// CAD joins such points by lines, or by a spline of its own. The points lie so close that the lines
// keep within a tolerance, and so does the natural cubic spline whose knots are the chords' lengths.
// A spline rings where the spacing changes abruptly, so the spacing is graded.
package points

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange/internal/stride"
)

// A Curve is a curve in space, which is smooth between whole values of its parameter.
type Curve struct {
	At    func(u float64) r3.Vec
	Spans int // the last value of u; the first is 0
	// Polar asks for a radius, an angle in degrees and a height in place of x, y and z.
	// The angle is counter-clockwise from +x, and runs on without a jump.
	Polar bool
}

// A List is the points of a curve, with their numbers as they are written.
type List struct {
	Rows      [][3]float64
	Polar     bool
	Deviation float64 // the greatest distance measured from the curve to the lines or the spline

	decimals [3]int
}

// grading is the greatest ratio between the lengths of neighbouring chords.
const grading = 2.5

// Pick returns points of the curve, both of its ends included.
func (c Curve) Pick(ctx context.Context, tolerance float64) (List, error) {
	size := 0.0
	for i := range 8*c.Spans + 1 {
		size = max(size, r3.Norm(c.At(float64(i)/8)))
	}
	if err := stride.Check(tolerance, 10*size); err != nil {
		return List{}, err
	}
	tolerance = min(tolerance, size/100)
	places, err := c.chords(ctx, tolerance)
	digits := func(scale float64) int { return max(6, int(math.Ceil(math.Log10(1000*scale/tolerance)))) }
	list := List{Polar: c.Polar, decimals: [3]int{digits(1), digits(1), digits(1)}}
	if c.Polar {
		list.decimals[1] = digits(size * math.Pi / 180)
	}
	for err == nil {
		// Points too close to tell apart are one, except for the curve's end.
		for i := 1; i < len(places); i++ {
			if r3.Norm(r3.Sub(c.At(places[i]), c.At(places[i-1]))) < tolerance/50 && len(places) > 2 {
				i = min(i, len(places)-2)
				places, i = slices.Delete(places, i, i+1), i-1
			}
		}
		var more []float64
		if more, err = c.judge(&list, places, tolerance); err == nil && len(more) == 0 {
			return list, nil
		}
		places = append(places, more...)
		slices.Sort(places)
		if err = errors.Join(err, ctx.Err()); len(places) > stride.Most {
			err = stride.ErrTooMany
		}
	}
	return List{}, err
}

// chords returns the ends of chords that keep within the tolerance, at least three to a span.
func (c Curve) chords(ctx context.Context, tolerance float64) ([]float64, error) {
	places := []float64{0}
	for i := range c.Spans {
		ends, err := stride.Divide(ctx, float64(i), float64(i+1), func(a, b float64) bool {
			from, to := c.At(a), c.At(b)
			return b-a < 0.45 && stride.Below(func(u float64) float64 { return offChord(c.At(u), from, to) }, a, b, 0.95*tolerance)
		})
		if err != nil {
			return nil, err
		}
		places = append(places, ends[1:]...)
	}
	return places, nil
}

func offChord(p, a, b r3.Vec) float64 {
	chord, to := r3.Sub(b, a), r3.Sub(p, a)
	return r3.Norm(r3.Sub(to, r3.Scale(max(0, min(1, r3.Dot(to, chord)/max(r3.Norm2(chord), 1e-200))), chord)))
}

// add appends a point's row, and returns the point that the row stands for.
func (l *List) add(p r3.Vec) r3.Vec {
	row := [3]float64{p.X, p.Y, p.Z}
	if l.Polar {
		near := 180 - 1e-9
		if len(l.Rows) > 0 {
			near = l.Rows[len(l.Rows)-1][1]
		}
		row[0], row[1] = math.Hypot(p.X, p.Y), near+math.Remainder(math.Atan2(p.Y, p.X)*180/math.Pi-near, 360)
	}
	for i := range row {
		row[i] = stride.Round(row[i], l.decimals[i])
	}
	if l.Rows = append(l.Rows, row); l.Polar {
		sin, cos := math.Sincos(row[1] * math.Pi / 180)
		row[0], row[1] = row[0]*cos, row[0]*sin
	}
	return r3.Vec{X: row[0], Y: row[1], Z: row[2]}
}

// judge fills the list with the points at some places, measures it, and returns the places that it still lacks.
func (c Curve) judge(list *List, places []float64, tolerance float64) (more []float64, _ error) {
	list.Rows, list.Deviation = nil, 0
	points := make([]r3.Vec, len(places))
	for i, u := range places {
		points[i] = list.add(c.At(u))
	}
	s, err := newSpline(points)
	if err != nil {
		return nil, err
	}
	length := func(i int) float64 {
		i = max(0, min(i, len(points)-2))
		return s.knots[i+1] - s.knots[i]
	}
	for i, b := range places[1:] {
		a := places[i]
		miss := stride.Greatest(func(u float64) float64 {
			p := c.At(u)
			return max(offChord(p, points[i], points[i+1]), s.distance(p, i))
		}, a, b)
		list.Deviation = max(list.Deviation, miss)
		middle := c.At((a + b) / 2)
		apart := min(r3.Norm(r3.Sub(middle, c.At(a))), r3.Norm(r3.Sub(middle, c.At(b)))) > tolerance/50
		if apart && (miss > tolerance || length(i) > grading*min(length(i-1), length(i+1))) {
			more = append(more, (a+b)/2)
		}
	}
	return more, nil
}

// A spline is the natural cubic through some points.
type spline struct {
	knots []float64
	axes  [3]interp.NaturalCubic
}

func newSpline(points []r3.Vec) (*spline, error) {
	if len(points) < 3 {
		return nil, errors.New("the curve is no more than a point")
	}
	s := &spline{knots: make([]float64, len(points))}
	var values [3][]float64
	for i, p := range points {
		if i > 0 {
			s.knots[i] = s.knots[i-1] + r3.Norm(r3.Sub(p, points[i-1]))
		}
		values = [3][]float64{append(values[0], p.X), append(values[1], p.Y), append(values[2], p.Z)}
	}
	return s, errors.Join(s.axes[0].Fit(s.knots, values[0]), s.axes[1].Fit(s.knots, values[1]), s.axes[2].Fit(s.knots, values[2]))
}

// distance is that of a point from the spline's span of some number, by the Gauss-Newton method.
func (s *spline) distance(p r3.Vec, span int) (d float64) {
	from, to := s.knots[span], s.knots[span+1]
	t := (from + to) / 2
	for range 4 {
		off := r3.Sub(p, r3.Vec{X: s.axes[0].Predict(t), Y: s.axes[1].Predict(t), Z: s.axes[2].Predict(t)})
		slope := r3.Vec{X: s.axes[0].PredictDerivative(t), Y: s.axes[1].PredictDerivative(t), Z: s.axes[2].PredictDerivative(t)}
		d, t = r3.Norm(off), max(from, min(to, t+r3.Dot(off, slope)/max(r3.Norm2(slope), 1e-200)))
	}
	return d
}
