package luabind

import (
	"errors"
	"fmt"
	"math"
	"sort"

	"gonum.org/v1/gonum/interp"

	"camscript/engine/solve"
)

func solveBindings() []Declaration {
	return []Declaration{
		Func("math.root", "The first x in a range at which a function passes through 0; nil and a reason if there is none.", findRoot),
		Func("math.minimize", "Where a function of one number is least in a range, and its value there.", func(_ *Runtime, a rangeArgs) (m minimum[float64], err error) {
			m.X, m.Value, err = solve.Minimum(a.F.number, a.Range.From, a.Range.To)
			return m, err
		}),
		Func("math.minimize_near", "A local minimum of a function of a list of numbers, and its value there.", minimizeNear),
		Func("math.integrate", "The integral of a function over a range, to about 1e-10. It may have kinks and jumps.", func(_ *Runtime, a rangeArgs) (float64, error) {
			return solve.Integral(a.F.number, a.Range.From, a.Range.To)
		}),
		Constructor("math.interpolate", "A function through the given points. It returns y and dy/dx, and refuses an x outside the points.", interpolate),
	}
}

type rangeArgs struct {
	F     Callback    `lua:"f" help:"function(x)"`
	Range solverRange `lua:"range" help:"{ from, to }"`
}

// A solverRange is a range in which nothing overflows.
type solverRange struct{ pair }

func (r *solverRange) DecodeLua(v Value) error {
	if err := r.pair.DecodeLua(v); err != nil || max(math.Abs(r.From), math.Abs(r.To)) <= 1e100 {
		return err
	}
	return v.Mismatch("{ from, to } within ±1e100")
}

type root struct {
	Multiple
	X      *float64 `lua:"x"`
	Reason string   `lua:"reason,optional"`
}

func findRoot(_ *Runtime, a rangeArgs) (root, error) {
	x, ok, err := solve.Root(a.F.number, a.Range.From, a.Range.To)
	if !ok {
		return root{Reason: fmt.Sprintf("the function does not pass through 0 from %g to %g", a.Range.From, a.Range.To)}, err
	}
	return root{X: &x}, err
}

type minimum[X float64 | []float64] struct {
	Multiple
	X     X       `lua:"x"`
	Value float64 `lua:"value"`
}

func minimizeNear(_ *Runtime, a struct {
	F     Callback  `lua:"f" help:"function(list); it may return math.huge to keep the search away"`
	Start []float64 `lua:"start" help:"the list to start from"`
}) (m minimum[[]float64], err error) {
	m.X, m.Value, err = solve.MinimumNear(func(x []float64) float64 {
		var out [1]float64
		a.F.numbers(out[:], x)
		return out[0]
	}, a.Start)
	return m, err
}

type interpolationFields struct {
	X      []float64 `lua:"x" help:"increasing"`
	Y      []float64 `lua:"y" help:"as many as x"`
	Method string    `lua:"method" default:"monotone" choices:"linear monotone akima natural" help:"monotone never overshoots; natural is a cubic spline, the smoothest"`
}

// maxSplinePoints bounds a natural spline, whose solution takes memory as the square of its points.
const maxSplinePoints = 2000

// curve checks the points, and lays the method's curve through them.
func (f interpolationFields) curve() (interp.Predictor, error) {
	if len(f.X) != len(f.Y) || len(f.X) < 2 {
		return nil, fmt.Errorf("x has %d values and y has %d: both need the same number, at least 2", len(f.X), len(f.Y))
	}
	for i, x := range f.X[1:] {
		if x <= f.X[i] {
			return nil, fmt.Errorf("x[%d] = %g: must be above the one before, %g", i+2, x, f.X[i])
		}
	}
	var curve interp.FittablePredictor
	switch {
	case f.Method == "linear" || len(f.X) == 2:
		curve = &interp.PiecewiseLinear{}
	case f.Method == "monotone":
		curve = &interp.FritschButland{}
	case f.Method == "akima":
		curve = &interp.AkimaSpline{}
	case len(f.X) > maxSplinePoints:
		return nil, fmt.Errorf("%d points: a natural spline takes at most %d", len(f.X), maxSplinePoints)
	default:
		curve = &interp.NaturalCubic{}
	}
	if curve.Fit(f.X, f.Y) != nil {
		return nil, errors.New("the points are too unevenly spaced for a spline")
	}
	return curve, nil
}

type interpolation struct {
	Multiple
	F Value `lua:"f" type:"fun(x: number): number, number"`
}

func interpolate(rt *Runtime, f interpolationFields) (interpolation, error) {
	curve, err := f.curve()
	if err != nil {
		return interpolation{}, err
	}
	first, last := f.X[0], f.X[len(f.X)-1]
	type sloped struct {
		Multiple
		Y     float64 `lua:"y"`
		Slope float64 `lua:"slope"`
	}
	return interpolation{F: rt.closure(Func("an interpolation", "", func(_ *Runtime, a struct {
		X float64 `lua:"x"`
	}) (sloped, error) {
		if margin := 1e-12 * (last - first); a.X < first-margin || a.X > last+margin {
			return sloped{}, fmt.Errorf("x = %g: must be from %g to %g, where the points are", a.X, first, last)
		}
		x := math.Max(first, math.Min(a.X, last))
		if smooth, ok := curve.(interp.DerivativePredictor); ok {
			return sloped{Y: curve.Predict(x), Slope: smooth.PredictDerivative(x)}, nil
		}
		i := min(sort.Search(len(f.X), func(i int) bool { return f.X[i] > x }), len(f.X)-1)
		return sloped{Y: curve.Predict(x), Slope: (f.Y[i] - f.Y[i-1]) / (f.X[i] - f.X[i-1])}, nil
	}))}, nil
}

// closure makes a Lua function of a declaration that belongs to no module.
func (rt *Runtime) closure(d Declaration) Value {
	return Value{rt, rt.declared(d.name, d), ""}
}
