package contour

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/stride"
)

// An Arc is a circular arc or a straight line. Its form stays exact however flat it is.
type Arc struct {
	From, To r2.Vec
	// Bulge is the tangent of a quarter of its sweep: positive counter-clockwise, and 0 for a line.
	Bulge float64

	exact      Curve // with start and end, the stretch to which it was fitted
	start, end float64
}

func bulge(sweep float64) float64 { return stride.Round(math.Tan(sweep/4), 15) }

// Sweep returns the angle through which the arc turns, in radians counter-clockwise.
func (a Arc) Sweep() float64 { return 4 * math.Atan(a.Bulge) }

// Curvature returns 1 over the radius, with the sign of the sweep.
func (a Arc) Curvature() float64 {
	return 4 * a.Bulge / ((1 + a.Bulge*a.Bulge) * max(distance(a.From, a.To), 1e-100))
}

// Center returns the centre of an arc that is not a line.
func (a Arc) Center() r2.Vec {
	return along(r2.Scale(0.5, r2.Add(a.From, a.To)), (1/a.Bulge-a.Bulge)/4, left(r2.Sub(a.To, a.From)))
}

// At returns the point at the share t of the arc's length.
func (a Arc) At(t float64) r2.Vec {
	chord, half := r2.Sub(a.To, a.From), a.Sweep()/2
	if half == 0 {
		return along(a.From, t, chord)
	}
	return along(a.From, math.Sin(t*half)/math.Sin(half), r2.Rotate(chord, (t-1)*half, r2.Vec{}))
}

// Tangents returns the directions of travel at both ends.
func (a Arc) Tangents() (from, to r2.Vec) {
	b := a.Bulge
	chord := r2.Scale(1/((1+b*b)*max(distance(a.From, a.To), 1e-100)), r2.Sub(a.To, a.From))
	ahead := r2.Scale(1-b*b, chord)
	return along(ahead, -2*b, left(chord)), along(ahead, 2*b, left(chord))
}

// Distance returns the distance of a point from the arc.
func (a Arc) Distance(p r2.Vec) float64 {
	first, last := a.Tangents()
	d := r2.Sub(p, a.From)
	past, before := r2.Dot(d, first) > 0, r2.Dot(r2.Sub(p, a.To), last) < 0
	if past && before || math.Abs(a.Bulge) > 1 && (past || before) {
		// With k the curvature, 1 + k·power is the square of k times the distance from the centre.
		k := a.Curvature()
		power := k*r2.Norm2(d) - 2*r2.Cross(first, d)
		return math.Abs(power) / (1 + math.Sqrt(max(1+k*power, 0)))
	}
	return min(distance(p, a.From), distance(p, a.To))
}

// Strays solves for the greatest value of a function on the stretch of the exact curve to which
// the arc was fitted. Given the distance from what a file makes of the arc, that is the file's deviation.
func (a Arc) Strays(distance func(r2.Vec) float64) float64 {
	return a.exact.strays(distance, a.start, a.end)
}
