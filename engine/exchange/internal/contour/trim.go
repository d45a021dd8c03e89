package contour

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/internal/numeric"
)

// A chord is a side of the polygon that stands for a curve, from one value of u to another.
type chord struct {
	a, b     r2.Vec
	from, to float64
}

// Trimmed returns the curve without its loops, as a cutter would leave it. Wherever a closed
// curve crosses itself, the loop with the smaller area goes.
func (c Curve) Trimmed(ctx context.Context) (Curve, error) {
	var chords []chord
	for s := c.samples(); len(s) > 1; s = s[1:] {
		if s[1].u > s[0].u {
			chords = append(chords, chord{s[0].Point, s[1].Point, s[0].u, s[1].u})
		}
	}
	chords = withoutLoops(ctx, chords, c.Closed)
	var kept [][2]float64
	for i, k := range chords {
		if i == 0 || k.from != chords[i-1].to {
			kept = append(kept, [2]float64{k.from, k.to})
		}
		kept[len(kept)-1][1] = k.to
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

func withoutLoops(ctx context.Context, chords []chord, closed bool) []chord {
	for i := 0; i < len(chords) && ctx.Err() == nil; i++ {
		for j := i + 2; j < len(chords) && (!closed || j-i < len(chords)-1); j++ {
			s, t := chords[i].meets(chords[j])
			if !(s > 1e-9 && s < 1 && t > 0 && t < 1-1e-9) {
				continue
			}
			before, leaving := chords[i].split(s)
			arriving, after := chords[j].split(t)
			inner := slices.Concat([]chord{leaving}, chords[i+1:j], []chord{arriving})
			outer := slices.Concat(chords[:i], []chord{before, after}, chords[j+1:])
			if chords, j = outer, i+1; closed && area(inner) > area(outer) {
				chords, i, j = inner, 0, 1
			}
		}
	}
	return chords
}

// meets returns the shares of two chords at which their lines cross.
func (k chord) meets(other chord) (s, t float64) {
	u, v, w := r2.Sub(k.b, k.a), r2.Sub(other.b, other.a), r2.Sub(other.a, k.a)
	return r2.Cross(w, v) / r2.Cross(u, v), r2.Cross(w, u) / r2.Cross(u, v)
}

func (k chord) split(share float64) (first, second chord) {
	p, u := along(k.a, share, r2.Sub(k.b, k.a)), numeric.Lerp(k.from, k.to, share)
	return chord{k.a, p, k.from, u}, chord{p, k.b, u, k.to}
}

func area(polygon []chord) (sum float64) {
	for _, k := range polygon {
		sum += r2.Cross(k.a, k.b) / 2
	}
	return math.Abs(sum)
}

// crossing refines two values of u at which the curve nearly meets itself, by Newton's method.
func (c Curve) crossing(u, v float64) (float64, float64) {
	const h = 1e-6
	tangent := func(u float64) chord { return chord{c.At(u).Point, c.At(u + h).Point, u, u + h} }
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
