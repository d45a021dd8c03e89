package contour

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/exchange/internal/stride"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// A Plate is a flat part that stands on the plane z = 0. All its curves are closed.
type Plate struct {
	Outline Curve
	Holes   []Curve // with an island, they lie in that
	// Groove is nothing, or the wall around a pocket in the top face, and after it that of an island.
	Groove           []Curve
	Thickness, Floor float64 // the heights of the top face and of the pocket's floor
}

// line returns a straight span, whose points work at one cam angle.
func line(from, to r2.Vec, angle float64) Span {
	chord := r2.Sub(to, from)
	return Span{Circular: true, At: func(t float64) Station { return Station{along(from, t, chord), r2.Unit(chord), angle} }}
}

// Rectangle returns the counter-clockwise outline of a box.
func Rectangle(box r2.Box) Curve {
	c, corners := Curve{Closed: true}, box.Vertices()
	for i, p := range corners {
		c.Spans = append(c.Spans, line(p, corners[(i+1)%4], 0))
	}
	return c
}

// Path returns the path of the trace point along one flank of a cam, counted from 0, with the flank on its left.
func Path(c *planar.Compound, flank int) Curve {
	d := c.Flanks()[flank]
	if !c.Form().Grooved() && !c.Form().Slides() {
		return Pitch(d)
	}
	hand := senseOf(d) * float64(1-2*flank)
	path := Traced(c.Motion(), func(st motion.State) Station {
		p := d.Point(st)
		return Station{p.Pitch, r2.Scale(hand, left(p.Normal)), st.Angle}
	}, nil)
	if path.Closed = !c.Form().Slides(); hand < 0 {
		return path.Reversed()
	}
	return path
}

// Flank returns one flank of a cam, counted from 0, with the metal on its left. That of a linear
// cam is open, and has its run-outs. An undercut flank is trimmed.
func Flank(ctx context.Context, c *planar.Compound, flank int) (_ Curve, err error) {
	d := c.Flanks()[flank]
	if !c.Form().Grooved() && !c.Form().Slides() {
		return Profile(ctx, d)
	}
	radius, _ := d.Dimension("roller_radius")
	wall := Path(c, flank).Offset(-radius)
	if c.Form().Slides() {
		out, first, last := c.RunOuts(flank), wall.At(0), wall.At(wall.end())
		if first.Angle > last.Angle {
			out[0], out[1] = out[1], out[0]
		}
		wall.Spans = slices.Concat([]Span{line(out[0], first.Point, first.Angle)}, wall.Spans, []Span{line(last.Point, out[1], last.Angle)})
	}
	switch {
	case d.Fidelity().Kind == engine.NoUndercut:
		return wall, nil
	case flank == 0:
		return wall.Inner(ctx)
	}
	return wall.Outer(ctx)
}

// Slot returns the clockwise wall of a linear cam's groove: its two flanks, joined by half circles.
func Slot(lower, upper Curve) Curve {
	end := func(from, to Curve) []Span {
		last := from.At(from.end())
		return []Span{swing(last, r2.Scale(0.5, r2.Add(last.Point, to.At(0).Point)), -math.Pi)}
	}
	return Curve{slices.Concat(lower.Spans, end(lower, upper), upper.Spans, end(upper, lower)), true}
}

// Standing closes an open curve that runs towards −x, with straight sides down to a base at some y.
func (c Curve) Standing(base float64) Curve {
	first, last := c.At(0), c.At(c.end())
	left, right := r2.Vec{X: last.Point.X, Y: base}, r2.Vec{X: first.Point.X, Y: base}
	sides := []Span{line(last.Point, left, last.Angle), line(left, right, last.Angle), line(right, first.Point, first.Angle)}
	return Curve{slices.Concat(c.Spans, sides), true}
}

// Polygon returns the vertices of a polygon within tolerance of a closed curve, and the greatest distance measured between the two.
func (c Curve) Polygon(ctx context.Context, tolerance float64) (vertices []r2.Vec, deviation float64, err error) {
	tolerance, size, err := c.prepare(tolerance)
	if err != nil {
		return nil, 0, err
	}
	for _, run := range c.runs(size) {
		chord := func(a, b float64) Arc { return Arc{From: run.At(a).Point, To: run.At(b).Point} }
		ends, err := stride.Divide(ctx, 0, run.end(), func(a, b float64) bool { return run.follows(chord(a, b).Distance, a, b, 0.9*tolerance) })
		if err != nil {
			return nil, 0, err
		}
		for i, b := range ends[1:] {
			side := chord(ends[i], b)
			vertices, deviation = append(vertices, side.From), max(deviation, run.strays(side.Distance, ends[i], b))
		}
	}
	return vertices, deviation, nil
}
