// Package numeric holds the engine's one-dimensional solvers, which gonum lacks:
// bracketed roots, and extremes refined from samples.
package numeric

import "math"

// Cross narrows a bracket around the place where f passes from at most 0, at
// in, to above 0, at out. It returns both ends once they are within tol of each
// other, so a caller can keep to the side that it needs. f may jump or be infinite.
func Cross(f func(float64) float64, in, fin, out, fout, tol float64) (inside, outside float64) {
	side, hit := 0, false
	for step := 0; math.Abs(out-in) > tol; step++ {
		// False position with the Illinois rule. Every third step bisects,
		// which bounds the work where f is far from linear.
		x := in + (out-in)*fin/(fin-fout)
		if !hit && Finite(fout-fin) && (x == in || x == out) {
			// That end may be the place itself, as it is if f is linear: look just beside it, once.
			x, hit = math.Nextafter(x, in+(out-in)/2), true
		} else if step%3 == 2 || !between(x, in, out) {
			x = in + (out-in)/2
		}
		if nudge := math.Copysign(tol/2, out-in); math.Abs(x-in) < tol/2 {
			x = in + nudge
		} else if math.Abs(x-out) < tol/2 {
			x = out - nudge
		}
		if !between(x, in, out) {
			break
		}
		if fx := f(x); fx <= 0 {
			if side < 0 {
				fout /= 2
			}
			in, fin, side = x, fx, -1
		} else {
			if side > 0 {
				fin /= 2
			}
			out, fout, side = x, fx, 1
		}
	}
	return in, out
}

// Root returns a zero of f between a and b, where f takes the values fa and fb
// of which exactly one is above 0.
func Root(f func(float64) float64, a, fa, b, fb float64) float64 {
	if fa > 0 {
		a, fa, b, fb = b, fb, a, fa
	}
	if fa == 0 && f(a+(b-a)*1e-9) > 0 {
		return a
	}
	a, b = Cross(f, a, fa, b, fb, 1e-12*math.Abs(b-a))
	return a + (b-a)/2
}

func between(x, a, b float64) bool { return a < x && x < b || b < x && x < a }

// Finite reports whether x is neither NaN nor infinite.
func Finite(x float64) bool { return x-x == 0 }

// Linspace returns n evenly spaced values from lo to hi, both exactly included.
func Linspace(lo, hi float64, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = Lerp(lo, hi, float64(i)/float64(max(n-1, 1)))
	}
	return xs
}

// Clustered returns n+1 values from lo to hi that crowd towards both ends
// (Chebyshev-Lobatto points), where a steep stroke has its sharpest features.
func Clustered(lo, hi float64, n int) []float64 {
	xs := make([]float64, n+1)
	for i := range xs {
		xs[i] = Lerp(lo, hi, (1-math.Cos(math.Pi*float64(i)/float64(n)))/2)
	}
	return xs
}

// Lerp returns the value at the share t of the way from a to b, exact at both ends.
func Lerp(a, b, t float64) float64 {
	if t == 1 {
		return b
	}
	return a + (b-a)*t
}
