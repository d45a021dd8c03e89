package motion

import (
	"math"
	"slices"

	"camscript/engine/internal/numeric"
)

// maxDegree bounds polynomials and splines; above it their conditions are too
// ill-conditioned to meet to the engine's accuracy.
const maxDegree = 24

// A bspline is a clamped B-spline on [0, 1]. Without inner knots it is a
// polynomial in Bézier form.
type bspline struct {
	degree int
	knots  []float64
	points []float64
}

func clamped(degree int, inner, points []float64) bspline {
	knots := append(make([]float64, degree+1, len(inner)+2*degree+2), inner...)
	for range degree + 1 {
		knots = append(knots, 1)
	}
	return bspline{degree, knots, points}
}

func (b bspline) derivative() bspline {
	if b.degree <= 0 {
		return bspline{degree: -1}
	}
	knots, points := numeric.SplineDerivative(b.knots, b.points)
	return bspline{b.degree - 1, knots, points}
}

// span returns the index of the first control point that acts at u.
func (b bspline) span(u float64) int {
	first := 0
	for first+b.degree+1 < len(b.points) && b.knots[first+b.degree+1] <= u {
		first++
	}
	return first
}

// at evaluates, by de Boor's recurrence, the polynomial of the knot span whose
// first control point is first. A spline's derivatives share its span numbers.
func (b bspline) at(first int, u float64) float64 {
	if b.degree < 0 {
		return 0
	}
	var d [maxDegree + 1]float64
	copy(d[:], b.points[first:first+b.degree+1])
	return numeric.DeBoor(b.knots[first:], d[:b.degree+1], u)
}

// parts cuts the spline at its knots and wherever it changes direction.
func (b bspline) parts() []part {
	d1 := b.derivative()
	d2 := d1.derivative()
	d3 := d2.derivative()
	var parts []part
	for first := range len(b.points) - b.degree {
		from, to := b.knots[first+b.degree], b.knots[first+b.degree+1]
		if from == to {
			continue
		}
		p := part{from, to, func(u float64) (s, v, a, j float64) {
			return b.at(first, u), d1.at(first, u), d2.at(first, u), d3.at(first, u)
		}, 4 * b.degree}
		// A spline's velocity lies between the control values of its derivative.
		if slopes := d1.points[first : first+b.degree]; slices.Min(slopes) >= 0 || slices.Max(slopes) <= 0 {
			parts = append(parts, p)
		} else {
			parts = append(parts, p.monotone()...)
		}
	}
	return parts
}

// monotone cuts a part wherever its velocity changes sign.
func (p part) monotone() []part {
	velocity := func(u float64) float64 {
		_, v, _, _ := p.at(u)
		return v
	}
	samples := numeric.Tabulate(velocity, numeric.Clustered(p.from, p.to, 8*p.intervals()))
	noise := 0.0
	for _, s := range samples {
		noise = max(noise, jumpTolerance*math.Abs(s.Y))
	}
	var parts []part
	var last numeric.Sample
	for _, s := range samples {
		if math.Abs(s.Y) <= noise {
			continue
		}
		if last.Y*s.Y < 0 {
			turn := numeric.Root(velocity, last.X, last.Y, s.X, s.Y)
			parts = append(parts, part{p.from, turn, p.at, p.detail})
			p.from = turn
		}
		last = s
	}
	return append(parts, p)
}
