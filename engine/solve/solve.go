// Package solve offers general numerical methods on plain functions, for procedures
// of a user's own. Each returns an error in place of an answer that it cannot trust.
package solve

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/optimize"

	"camscript/engine/internal/numeric"
)

// An UndefinedError says that a function gave no finite number.
type UndefinedError struct{ At []float64 }

func (u *UndefinedError) Error() string {
	return fmt.Sprintf("the function is not a finite number at %.10g", u.At)
}

// watched returns f, and a function that gives the error for the first place at which it was not finite.
func watched(f func(float64) float64) (func(float64) float64, func() error) {
	var err error
	return func(x float64) float64 {
		y := f(x)
		if !numeric.Finite(y) && err == nil {
			err = &UndefinedError{[]float64{x}}
		}
		return y
	}, func() error { return err }
}

// survey is the number of places at which a range is first looked at.
const survey = 65

// Root returns the first zero of f from lo to hi at which f changes sign, and
// whether it found one. A pole or a jump across zero is no zero.
func Root(f func(float64) float64, lo, hi float64) (x float64, ok bool, err error) {
	f, failure := watched(f)
	a := numeric.Sample{X: lo, Y: f(lo)}
	for _, x := range numeric.Linspace(lo, hi, survey)[1:] {
		if a.Y == 0 || failure() != nil {
			break
		}
		b := numeric.Sample{X: x, Y: f(x)}
		if sign := math.Copysign(1, -a.Y); b.Y*sign > 0 {
			in, out := numeric.Cross(func(x float64) float64 { return sign * f(x) }, a.X, sign*a.Y, b.X, sign*b.Y, 1e-16*math.Abs(b.X-a.X))
			if math.Abs(f(in)-f(out)) <= 1e-4*math.Abs(a.Y-b.Y) {
				return in, true, failure()
			}
		}
		a = b
	}
	return a.X, a.Y == 0, failure()
}

// Minimum returns where f is least from lo to hi, and its value there.
func Minimum(f func(float64) float64, lo, hi float64) (x, value float64, err error) {
	f, failure := watched(f)
	height := func(x float64) float64 { return -f(x) }
	best := numeric.Max(height, numeric.Tabulate(height, numeric.Linspace(min(lo, hi), max(lo, hi), survey)))
	return best.X, -best.Y, failure()
}

// MinimumNear returns a local minimum of a function of several numbers, by the
// Nelder-Mead method from start. f may be +Inf to keep the search away. It is
// called from another goroutine, but from one at a time.
func MinimumNear(f func([]float64) float64, start []float64) (x []float64, value float64, err error) {
	if len(start) == 0 || len(start) > 100 {
		return nil, 0, fmt.Errorf("%d numbers to vary: must be 1 to 100", len(start))
	}
	if value = f(start); !numeric.Finite(value) {
		return nil, 0, &UndefinedError{start}
	}
	x = start
	problem := optimize.Problem{Func: func(x []float64) float64 {
		y := f(x)
		if math.IsNaN(y) && err == nil {
			err = &UndefinedError{slices.Clone(x)}
		}
		return y
	}, Status: func() (optimize.Status, error) { return optimize.NotTerminated, err }}
	// A simplex can collapse short of the minimum, so start afresh until nothing is gained.
	for range 20 {
		size := 0.05 * max(1e-3, slices.Max(x), -slices.Min(x))
		result, failure := optimize.Minimize(problem, x, &optimize.Settings{
			FuncEvaluations: 20_000 * len(x), Converger: &optimize.FunctionConverge{Relative: 1e-15, Iterations: 50 * len(x)},
		}, &optimize.NelderMead{SimplexSize: size})
		if err != nil {
			return nil, 0, err
		} else if failure != nil || !numeric.Finite(result.F) || max(slices.Max(result.X), -slices.Min(result.X)) > 1e100 {
			break
		}
		gain := value - result.F
		if x, value = result.X, result.F; gain <= 1e-14*math.Abs(value)+1e-28 {
			return x, value, nil
		}
	}
	return nil, 0, errors.New("the search does not settle: the function may have no minimum")
}

// Integral returns the integral of f from lo to hi, to about 1e-10 of that of |f|, by Gauss-Legendre
// rules on ever finer parts. Kinks and jumps need not be named.
func Integral(f func(float64) float64, lo, hi float64) (float64, error) {
	f, failure := watched(f)
	var nodes, weights [7]float64
	quad.Legendre{}.FixedLocations(nodes[:], weights[:], 0, 1)
	scale := 0.0
	rule := func(a, b float64) (sum float64) {
		for i, t := range nodes {
			sum += weights[i] * f(numeric.Lerp(a, b, t)) * (b - a)
		}
		return sum
	}
	type part struct{ a, b, value float64 }
	var open []part
	edges := numeric.Linspace(lo, hi, 18)
	for i, b := range edges[1:] {
		open = append(open, part{edges[i], b, rule(edges[i], b)})
		scale += math.Abs(open[i].value)
	}
	total := 0.0
	for work := 0; len(open) > 0 && failure() == nil; work++ {
		p := open[len(open)-1]
		cut := numeric.Lerp(p.a, p.b, 0.48713) // off centre, so that errors cannot cancel by symmetry
		early, late := part{p.a, cut, rule(p.a, cut)}, part{cut, p.b, rule(cut, p.b)}
		if open = open[:len(open)-1]; math.Abs(early.value+late.value-p.value) <= 1e-13*scale && hidesNothing(f, p.a, p.b, p.value, scale) {
			total += early.value + late.value
		} else if work > 200_000 || math.Abs(p.b-p.a) < 1e-30*math.Abs(hi-lo) || cut == p.a || cut == p.b {
			return 0, fmt.Errorf("the integral does not converge near %.6g", cut)
		} else {
			open = append(open, early, late)
		}
	}
	return total, failure()
}

// hidesNothing checks a part's integral with a Lobatto rule that reaches almost to its ends,
// beside which a jump would lie outside every Gauss node.
func hidesNothing(f func(float64) float64, a, b, value, scale float64) bool {
	inner := math.Sqrt(3.0/7) / 2
	sum := 0.0
	for i, t := range [...]float64{1e-12, 0.5 - inner, 0.5, 0.5 + inner, 1 - 1e-12} {
		sum += [...]float64{9, 49, 64, 49, 9}[i] / 180 * f(numeric.Lerp(a, b, t)) * (b - a)
	}
	return math.Abs(sum-value) <= 1e-11*scale || math.Abs(value) <= 1e-11*scale
}
