package contour

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/internal/numeric"
)

// A chord is a side of the polygon that stands for a curve.
type chord struct{ a, b r2.Vec }

// meets returns the shares of two chords at which their lines cross.
func (k chord) meets(other chord) (s, t float64) {
	u, v, w := r2.Sub(k.b, k.a), r2.Sub(other.b, other.a), r2.Sub(other.a, k.a)
	return r2.Cross(w, v) / r2.Cross(u, v), r2.Cross(w, u) / r2.Cross(u, v)
}

// A loop is a stretch of a curve that ends where it starts.
type loop struct {
	from, to float64 // values of u
	area     float64 // positive if it runs counter-clockwise
}

// Trimmed returns the curve without its loops, as a cutter would leave it. Wherever a closed
// curve crosses itself, the loop with the smaller area goes.
func (c Curve) Trimmed(ctx context.Context) (Curve, error) {
	whole, loops := c.loops(ctx)
	kept := [][2]float64{{whole.from, whole.to}}
	for _, l := range loops {
		last := &kept[len(kept)-1]
		switch {
		case l.from <= last[0] || l.to >= last[1]: // one of its ends is gone
		case c.Closed && math.Abs(l.area) > math.Abs(whole.area-l.area):
			whole, kept = l, [][2]float64{{l.from, l.to}}
		default:
			last[1], whole.area = l.from, whole.area-l.area
			kept = append(kept, [2]float64{l.to, whole.to})
		}
	}
	for i := range kept {
		if end, start := &kept[i][1], &kept[(i+1)%len(kept)][0]; *end != c.end() || *start != 0 {
			*end, *start = c.crossing(*end, *start)
		}
	}
	trimmed := Curve{Closed: c.Closed}
	for _, k := range kept {
		trimmed.Spans = append(trimmed.Spans, c.between(k[0], k[1])...)
	}
	return trimmed, ctx.Err()
}

// loops returns the whole of the curve's polygon, and every loop of it in the order in which they start.
func (c Curve) loops(ctx context.Context) (whole loop, loops []loop) {
	samples := slices.CompactFunc(c.samples(), func(a, b sample) bool { return a.u == b.u })
	last := len(samples) - 2 // of the chords, each of which starts at the sample of its number
	side := func(i int) chord { return chord{samples[i].Point, samples[i+1].Point} }
	swept := make([]float64, len(samples)) // the area that a ray from the origin has covered
	for i := range last + 1 {
		swept[i+1] = swept[i] + r2.Cross(side(i).a, side(i).b)/2
	}
	at := func(i int, share float64) (u, area float64) {
		return numeric.Lerp(samples[i].u, samples[i+1].u, share), numeric.Lerp(swept[i], swept[i+1], share)
	}
	near := newNeighbourhood(samples, 0)
	for i := 0; i <= last && ctx.Err() == nil; i++ {
		for j := range near.around(samples[i].Point) {
			if j < i+2 || j > last || c.Closed && j-i == last {
				continue
			}
			if s, t := side(i).meets(side(j)); s > 1e-9 && s < 1 && t > 0 && t < 1-1e-9 {
				from, before := at(i, s)
				to, after := at(j, t)
				loops = append(loops, loop{from, to, after - before})
			}
		}
	}
	slices.SortFunc(loops, func(a, b loop) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(b.to, a.to)) })
	return loop{0, c.end(), swept[last+1]}, loops
}

// crossing refines two values of u at which the curve nearly meets itself, by Newton's method.
func (c Curve) crossing(u, v float64) (float64, float64) {
	const h = 1e-6
	tangent := func(u float64) chord { return chord{c.At(u).Point, c.At(u + h).Point} }
	for range 20 {
		s, t := tangent(u).meets(tangent(v))
		nextU, nextV := u+s*h, v+t*h
		sane := max(math.Abs(s), math.Abs(t))*h < math.Abs(u-v)/4 && min(nextU, nextV) >= 0 && max(nextU, nextV) <= c.end()
		if !sane || distance(c.At(nextU).Point, c.At(nextV).Point) >= distance(c.At(u).Point, c.At(v).Point) {
			break
		}
		u, v = nextU, nextV
	}
	return u, v
}
