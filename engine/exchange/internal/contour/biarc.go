package contour

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/stride"
	"camscript/engine/internal/numeric"
)

// A Chain is a curve as arcs, each of which starts exactly where the one before ends.
type Chain struct {
	Arcs      []Arc
	Closed    bool
	Deviation float64 // the greatest distance measured from the curve to the arcs
}

// steepest bounds the angle, in radians, between the chord of a biarc or cubic and its tangents.
const steepest = math.Pi / 3

// prepare checks a tolerance, and returns it as no more than a hundredth of the curve's size.
func (c Curve) prepare(tolerance float64) (held, size float64, err error) {
	if len(c.Spans) > 0 {
		size = c.Size()
	}
	if !(size > 0) || !numeric.Finite(size) {
		return 0, 0, errors.New("the curve has no finite extent")
	}
	return min(tolerance, size/100), size, stride.Check(tolerance, size)
}

// Arcs fits biarcs to the curve. They are tangent to each other wherever the curve has no corner,
// and each circular stretch becomes one arc.
func (c Curve) Arcs(ctx context.Context, tolerance float64) (Chain, error) {
	tolerance, size, err := c.prepare(tolerance)
	if err != nil {
		return Chain{}, err
	}
	chain, runs := Chain{Closed: c.Closed}, c.runs(size)
	chain.Deviation, err = stride.Within(tolerance, func(aim float64) (deviation float64, _ error) {
		var arcs []Arc
		for _, run := range runs {
			more, err := run.biarcs(ctx, aim)
			if err != nil {
				return 0, err
			}
			arcs = append(arcs, more...)
		}
		chain.Arcs = joined(arcs, c.Closed, size)
		for _, a := range chain.Arcs {
			deviation = max(deviation, a.Strays(a.Distance))
		}
		return deviation, nil
	})
	return chain, err
}

// biarcs fits a run.
func (c Curve) biarcs(ctx context.Context, aim float64) (arcs []Arc, _ error) {
	if c.Spans[0].Circular {
		return c.exactArcs(), nil
	}
	ends, err := stride.Divide(ctx, 0, c.end(), func(a, b float64) bool {
		first, second, ok := c.biarc(a, b)
		return ok && c.follows(func(p r2.Vec) float64 { return min(first.Distance(p), second.Distance(p)) }, a, b, aim)
	})
	for ; len(ends) > 1; ends = ends[1:] {
		a, b := ends[0], ends[1]
		first, second, _ := c.biarc(a, b)
		// Each arc answers for the curve on its side of the normal at the joint.
		_, tangent := first.Tangents()
		ahead := func(u float64) float64 { return r2.Dot(r2.Sub(c.At(u).Point, first.To), tangent) }
		if fa, fb := ahead(a), ahead(b); fa < 0 && fb > 0 {
			first.end, _ = numeric.Cross(ahead, a, fa, b, fb, 1e-9*(b-a))
			second.start = first.end
		}
		arcs = append(arcs, first, second)
	}
	return arcs, err
}

// A hop is the chord between two stations, with the angles α from the first tangent to it and β from it to the second.
type hop struct {
	from, to    r2.Vec
	alpha, beta float64
}

// hop returns the hop from a to b, and whether it is flat enough to fit. In the backward stretch
// of a swallowtail that was too small to trim, the tangents are useless and the hop is straight.
func (c Curve) hop(a, b float64) (hop, bool) {
	from, to := c.At(a), c.At(b)
	h := hop{from: tidy(from.Point), to: tidy(to.Point)}
	chord := r2.Sub(h.to, h.from)
	if alpha, beta := turn(from.Tangent, chord), turn(chord, to.Tangent); math.Abs(alpha) < steepest && math.Abs(beta) < steepest {
		return hop{h.from, h.to, alpha, beta}, true
	}
	return h, r2.Dot(r2.Sub(c.At(a+(b-a)/64).Point, from.Point), from.Tangent) < 0
}

func (c Curve) biarc(a, b float64) (first, second Arc, ok bool) {
	h, ok := c.hop(a, b)
	chord := r2.Sub(h.to, h.from)
	joint := tidy(along(along(h.from, 0.5, chord), -math.Tan((h.alpha+h.beta)/4)/2, left(chord)))
	return Arc{h.from, joint, bulge((3*h.alpha - h.beta) / 2), c, a, (a + b) / 2},
		Arc{joint, h.to, bulge((3*h.beta - h.alpha) / 2), c, (a + b) / 2, b}, ok
}
