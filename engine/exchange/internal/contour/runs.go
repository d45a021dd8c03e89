package contour

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/stride"
)

// decimals are those of a fit's points. Written in full, they read back as the same numbers.
const decimals = 12

func tidy(p r2.Vec) r2.Vec {
	return r2.Vec{X: stride.Round(p.X, decimals), Y: stride.Round(p.Y, decimals)}
}

// runs cuts a curve into open curves, each of which is one arc, or has neither a corner nor an arc in it.
func (c Curve) runs(size float64) (runs []Curve) {
	joins := func(a, b Span) bool {
		return a.Circular == b.Circular && math.Abs(turn(a.At(1).Tangent, b.At(0).Tangent)) < leastCorner &&
			(!a.Circular || math.Abs(a.curvature(0.5, 0.05)-b.curvature(0.5, 0.05))*size < 1e-7)
	}
	for i, s := range c.Spans {
		if i == 0 || !joins(c.Spans[i-1], s) {
			runs = append(runs, Curve{})
		}
		runs[len(runs)-1].Spans = append(runs[len(runs)-1].Spans, s)
	}
	if last := len(runs) - 1; c.Closed && last > 0 && c.Spans[0].Circular && joins(c.Spans[len(c.Spans)-1], c.Spans[0]) {
		runs[0].Spans = slices.Concat(runs[last].Spans, runs[0].Spans)
		runs = runs[:last]
	}
	return runs
}

// curvature is that of the span from t − h to t + h. It is positive in a turn to the left.
func (s Span) curvature(t, h float64) float64 {
	a, b := s.At(max(t-h, 0)), s.At(min(t+h, 1))
	return 2 * math.Sin(turn(a.Tangent, b.Tangent)/2) / max(distance(a.Point, b.Point), 1e-100)
}

// exactArcs returns a circular run as one arc, or as two if it is a whole circle.
func (c Curve) exactArcs() []Arc {
	arc := func(from, to float64) (Arc, float64) {
		sweep, last := 0.0, c.At(from)
		for _, u := range append(c.seedsIn(nil, from, to), to) {
			next := c.At(u)
			sweep, last = sweep+turn(last.Tangent, next.Tangent), next
		}
		return Arc{tidy(c.At(from).Point), tidy(last.Point), bulge(sweep), c, from, to}, sweep
	}
	if whole, sweep := arc(0, c.end()); math.Abs(sweep) < 2*math.Pi-1e-4 {
		return []Arc{whole}
	}
	first, _ := arc(0, c.end()/2)
	second, _ := arc(c.end()/2, c.end())
	return []Arc{first, second}
}

// joined drops the arcs that are no longer than a rounding error, and makes the others meet exactly.
func joined(arcs []Arc, closed bool, size float64) []Arc {
	arcs = slices.DeleteFunc(arcs, func(a Arc) bool { return distance(a.From, a.To) < 1e-10*size })
	for i := range arcs {
		if i > 0 || closed {
			arcs[i].From = arcs[(i+len(arcs)-1)%len(arcs)].To
		}
	}
	return arcs
}
