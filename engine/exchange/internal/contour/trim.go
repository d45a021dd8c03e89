package contour

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sort"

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

// parts reports whether the chord's line has the ends of another on different sides.
func (k chord) parts(other chord) bool {
	leftOf := func(p r2.Vec) bool { return r2.Cross(r2.Sub(k.b, k.a), r2.Sub(p, k.a)) > 0 }
	return leftOf(other.a) != leftOf(other.b)
}

// Inner returns the curve without its loops, as a cutter would leave it: the edge of
// the one region around the origin. An open curve keeps both its ends.
func (c Curve) Inner(ctx context.Context) (Curve, error) {
	return c.edgeOfRegion(ctx, func(k chord) (share, score float64) {
		side := r2.Sub(k.b, k.a)
		share = max(0, min(1, -r2.Dot(k.a, side)/max(r2.Norm2(side), 1e-200)))
		return share, -r2.Norm(along(k.a, share, side))
	})
}

// Outer is like [Curve.Inner] for the region that lies outside all of the curve.
func (c Curve) Outer(ctx context.Context) (Curve, error) {
	return c.edgeOfRegion(ctx, func(k chord) (share, score float64) { return 0, r2.Norm(k.a) })
}

// Encloses reports whether the curve is closed and runs counter-clockwise, so that its metal lies inside it.
func (c Curve) Encloses() bool {
	area, seeds := 0.0, c.Seeds()
	for i, u := range seeds[1:] {
		area += r2.Cross(c.At(seeds[i]).Point, c.At(u).Point)
	}
	return c.Closed && area > 0
}

// A junction is a value of u at which the curve crosses itself, with that of the other branch.
type junction struct{ u, other float64 }

// edgeOfRegion starts at the point with the best score, which must lie on a region's edge, and
// changes branches at every crossing. That keeps the region on the same side all the way round.
func (c Curve) edgeOfRegion(ctx context.Context, rate func(chord) (share, score float64)) (Curve, error) {
	// A loop shows only if it is deeper than the chords' own error, a millionth of the radius of curvature.
	samples := slices.CompactFunc(c.samplesTurning(0.003), func(a, b sample) bool { return a.u == b.u })
	start, best := 0.0, math.Inf(-1)
	for i := 0; c.Closed && i < len(samples)-1; i++ {
		if share, score := rate(chord{samples[i].Point, samples[i+1].Point}); score > best {
			start, best = numeric.Lerp(samples[i].u, samples[i+1].u, share), score
		}
	}
	kept := c.walk(c.junctions(ctx, samples), start)
	for i := range kept {
		if end, start := &kept[i][1], &kept[(i+1)%len(kept)][0]; *end != c.end() || *start != 0 {
			*end, *start = c.crossing(*end, *start)
		}
	}
	edge := Curve{Closed: c.Closed}
	for _, k := range kept {
		edge.Spans = append(edge.Spans, c.between(k[0], k[1])...)
	}
	if len(edge.Spans) == 0 {
		return Curve{}, errors.New("the undercut leaves nothing of the curve")
	}
	return edge, ctx.Err()
}

// walk returns the stretches of u that it passes from one value until it is back, beginning with the least.
func (c Curve) walk(junctions []junction, start float64) (kept [][2]float64) {
	// The curve's end leads to its start, as a junction leads to its other branch.
	junctions = append(junctions, junction{c.end(), 0})
	after := func(u float64) int {
		return min(sort.Search(len(junctions), func(i int) bool { return junctions[i].u > u }), len(junctions)-1)
	}
	passed := make([]bool, len(junctions))
	for i := after(start); !passed[i]; i = after(junctions[i].other) {
		from := 0.0
		if passed[i] = true; i > 0 {
			from = junctions[i-1].u
		}
		kept = append(kept, [2]float64{from, junctions[i].u})
	}
	least := slices.Index(kept, slices.MinFunc(kept, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) }))
	return slices.Concat(kept[least:], kept[:least])
}

// junctions returns both branches of every crossing of the polygon through the samples, in order of u.
func (c Curve) junctions(ctx context.Context, samples []sample) (all []junction) {
	last := len(samples) - 2 // of the chords, each of which starts at the sample of its number
	side := func(i int) chord { return chord{samples[i].Point, samples[i+1].Point} }
	at := func(i int, share float64) float64 {
		return numeric.Lerp(samples[i].u, samples[i+1].u, max(0, min(1, share)))
	}
	near := newNeighbourhood(samples, 0)
	for i := 0; i <= last && ctx.Err() == nil; i++ {
		for j := range near.around(samples[i].Point) {
			if j < i+2 || j > last || c.Closed && j-i == last || !side(i).parts(side(j)) || !side(j).parts(side(i)) {
				continue
			}
			if s, t := side(i).meets(side(j)); numeric.Finite(s + t) {
				all = append(all, junction{at(i, s), at(j, t)}, junction{at(j, t), at(i, s)})
			}
		}
	}
	slices.SortFunc(all, func(a, b junction) int { return cmp.Or(cmp.Compare(a.u, b.u), cmp.Compare(a.other, b.other)) })
	return all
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
