package gcode

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/contour"
)

// A disc holds a part of a path, and measures the distance from it.
type disc struct {
	centre   r2.Vec
	radius   float64
	distance func(p r2.Vec, below float64) float64 // or below, if that is less
}

// discsOfArcs holds each arc in a disc about its middle, from which its ends lie furthest.
func discsOfArcs(arcs []contour.Arc) (discs []disc) {
	for _, a := range arcs {
		middle := a.At(0.5)
		discs = append(discs, disc{middle, r2.Norm(r2.Sub(a.To, middle)), func(p r2.Vec, below float64) float64 { return min(below, a.Distance(p)) }})
	}
	return discs
}

// discsOfMoves holds each move, which takes at most half a turn, in a disc about its start.
func discsOfMoves(moves []move) (discs []disc) {
	for _, m := range moves {
		discs = append(discs, disc{m.from, 1.1 * r2.Norm(r2.Sub(m.to, m.from)), func(p r2.Vec, below float64) float64 { return min(below, m.distance(p)) }})
	}
	return discs
}

// around returns one disc for the consecutive parts of a path. It halves them again and again,
// so that a distance costs about the logarithm of their number.
func around(parts []disc) disc {
	if len(parts) == 1 {
		return parts[0]
	}
	a, b := around(parts[:len(parts)/2]), around(parts[len(parts)/2:])
	radius := r2.Norm(r2.Sub(a.centre, b.centre))/2 + max(a.radius, b.radius)
	return disc{r2.Scale(0.5, r2.Add(a.centre, b.centre)), radius, func(p r2.Vec, below float64) float64 {
		halves := [2]disc{a, b}
		if b.gap(p) < a.gap(p) {
			halves = [2]disc{b, a}
		}
		for _, half := range halves {
			if half.gap(p) < below {
				below = half.distance(p, below)
			}
		}
		return below
	}}
}

// gap is the least distance that a point can have from what the disc holds.
func (d disc) gap(p r2.Vec) float64 { return math.Sqrt(r2.Norm2(r2.Sub(p, d.centre))) - d.radius }

// from returns the distance of a point from what the disc holds.
func (d disc) from(p r2.Vec) float64 { return d.distance(p, math.Inf(1)) }
