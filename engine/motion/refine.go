package motion

import (
	"math"
	"slices"
	"sort"

	"camscript/engine/internal/numeric"
)

// leastRefinement is the fewest sample intervals of a refined piece.
const leastRefinement = 4

// leastPiece is how near to a joint, in degrees, a break is that joint.
const leastPiece = 1e-11

// Refined returns the same motion with its pieces cut at the breaks, which are cam angles in order,
// and with samples at most step degrees apart, in dwells too. A step of 0 sets no such bound.
func (m *Motion) Refined(breaks []float64, step float64) *Motion {
	if len(breaks) == 0 && step == 0 {
		return m
	}
	fine := *m
	fine.pieces = make([]Piece, 0, len(m.pieces)+len(breaks))
	for _, p := range m.pieces {
		from := p.From
		for _, cut := range breaks[sort.SearchFloat64s(breaks, p.From):sort.SearchFloat64s(breaks, p.To)] {
			if cut-from > leastPiece && p.To-cut > leastPiece {
				fine.pieces, from = append(fine.pieces, p.refined(from, cut, step)), cut
			}
		}
		fine.pieces = append(fine.pieces, p.refined(from, p.To, step))
	}
	return &fine
}

// refined returns part of the piece, with the samples that it has there and more between them.
func (p Piece) refined(from, to, step float64) Piece {
	widest := (to - from) / leastRefinement
	if step > 0 {
		widest = min(widest, step)
	}
	inner := slices.DeleteFunc(slices.Clone(p.samples), func(st State) bool { return st.Angle <= from+leastPiece || st.Angle >= to-leastPiece })
	samples := append(make([]State, 0, len(inner)+int((to-from)/widest)+2), p.At(from))
	for _, next := range append(inner, p.At(to)) {
		last := samples[len(samples)-1].Angle
		for i, n := 1.0, math.Ceil((next.Angle-last)/widest); i < n; i++ {
			samples = append(samples, p.At(numeric.Lerp(last, next.Angle, i/n)))
		}
		samples = append(samples, next)
	}
	p.From, p.To, p.samples = from, to, samples
	return p
}
