package search_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/engine/search"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func strokes(law *motion.Law, lift, rise, fall float64) *motion.Motion {
	return must(motion.New([]motion.Segment{
		must(motion.NewRise(lift, rise, law)), must(motion.NewDwell(10)), must(motion.NewFall(lift, fall, law)), must(motion.NewDwell(motion.Rest)),
	}, motion.Options{}))
}

func dimension(name string) search.Objective {
	return func(d engine.Design) (float64, error) { return d.Dimension(name) }
}

func Example() {
	draft, _ := planar.New(planar.Spec{
		Motion: strokes(motion.LawNamed("cycloidal"), 20, 120, 120), Linkage: planar.Translating, Contact: planar.Knife,
		Dimensions: []engine.Setting{{Name: "prime_radius", Value: 60}},
	})
	best, _, _ := search.Minimize(context.Background(), search.Problem{
		Design: draft, Vary: []search.Variable{{Name: "prime_radius", Low: 1, High: 200}},
		Limits: criteria.Limits{Bounds: []criteria.Limit{{Name: "pressure_angle", Bound: 30}}},
	}, dimension("prime_radius"))
	fmt.Printf("%.5f, held by %v\n", best.Values[0], best.Binding)
	// Output: 24.29011, held by [pressure_angle]
}

// randomProblem returns a sizing problem of two to four variables, with its objective.
func randomProblem(random *rand.Rand, kind int) (search.Problem, search.Objective) {
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
	spec := planar.Spec{Linkage: planar.Translating, Contact: planar.Roller, Counterclockwise: random.IntN(2) == 0,
		Motion: strokes(motion.Laws()[1+random.IntN(10)], between(10, 35), between(70, 170), between(70, 170))}
	p := search.Problem{Limits: criteria.Limits{Fidelity: true, Bounds: []criteria.Limit{
		{Name: "pressure_angle", Over: criteria.During(motion.Rise), Bound: between(20, 40)},
		{Name: "pressure_angle", Over: criteria.During(motion.Fall), Bound: between(30, 60)},
	}}}
	set := func(name string, value, low, high float64) {
		spec.Dimensions = append(spec.Dimensions, engine.Setting{Name: name, Value: value})
		if low < high {
			p.Vary = append(p.Vary, search.Variable{Name: name, Low: low, High: high})
		}
	}
	objective := dimension("prime_radius")
	set("prime_radius", 100, 0, 250)
	switch kind {
	case 0:
		set("roller_radius", between(3, 25), 0, 0)
		set("offset", 0, -60, 60)
	case 1:
		spec.Contact, objective = planar.Ring, dimension("roller_radius")
		set("roller_radius", 150, 10, 600)
		set("offset", 0, -40, 40)
	case 2:
		spec.Linkage = planar.Oscillating
		set("roller_radius", between(3, 15), 0, 0)
		set("pivot_distance", 100, 40, 160)
		set("arm_length", 80, 50, 150)
	default:
		spec.Linkage, spec.Contact = planar.Floating, planar.Knife
		set("pivot_distance", 140, 0, 0)
		set("arm_length", 50, 40, 60)
		set("start_angle", 150, 110, 160)
		set("offset", 0, -100, 100)
	}
	p.Design = must(planar.New(spec))
	return p, objective
}

// valueAt returns the objective at a point, and +Inf if the design there fails.
func valueAt(p search.Problem, objective search.Objective, x []float64) float64 {
	var settings []engine.Setting
	for i, v := range p.Vary {
		settings = append(settings, engine.Setting{Name: v.Name, Value: min(max(x[i], v.Low), v.High)})
	}
	d, err := p.Design.With(settings...)
	if err != nil || !must(criteria.Check(d, p.Limits)).OK() {
		return math.Inf(1)
	}
	return must(objective(d))
}

func TestBruteForceFindsNothingBetter(t *testing.T) {
	for seed := range 12 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(seed), 3))
			p, objective := randomProblem(random, seed%4)
			best, miss, err := search.Minimize(t.Context(), p, objective)
			if err != nil || miss != nil {
				t.Fatal(err, miss.Describe("mm"))
			}
			if !must(criteria.Check(best.Design, p.Limits)).OK() || len(best.Binding) == 0 {
				t.Errorf("the minimum fails its own check, or nothing binds it: %v", best.Binding)
			}
			// A grid over the whole range, then ever finer ones around the minimum.
			n := len(p.Vary)
			side := int(math.Pow(1400, 1/float64(n)))
			for _, reach := range []float64{0, 3e-2, 1e-3, 1e-5} {
				for cell := range int(math.Pow(float64(side), float64(n))) {
					x := make([]float64, n)
					for i, v := range p.Vary {
						u := (float64(cell%side) + random.Float64()) / float64(side)
						if x[i], cell = v.Low+u*(v.High-v.Low), cell/side; reach > 0 {
							x[i] = must(best.Design.Dimension(v.Name)) + (2*u-1)*reach*(v.High-v.Low)
						}
					}
					if value := valueAt(p, objective, x); value < best.Values[0]*(1-1e-7) {
						t.Fatalf("%v gives %.9g, less than the minimum %.9g", x, value, best.Values[0])
					}
				}
			}
		})
	}
}

// A landscape is a design with two dimensions, whose soundness any function decides.
type landscape struct {
	engine.Design
	x, y   float64
	excess func(x, y float64) float64 // NaN where it cannot be assembled
}

func (l landscape) Dimensions() []engine.Dimension { return nil }

func (l landscape) Dimension(name string) (float64, error) {
	return map[string]float64{"x": l.x, "y": l.y}[name], nil
}

func (l landscape) With(changes ...engine.Setting) (engine.Design, error) {
	for _, c := range changes {
		*map[string]*float64{"x": &l.x, "y": &l.y}[c.Name] = c.Value
	}
	if math.IsNaN(l.excess(l.x, l.y)) {
		return nil, &engine.DimensionError{Name: "x", Value: math.Hypot(l.x-0.31, l.y-0.67), Rule: "must be near %g"}
	}
	return l, nil
}

func (l landscape) Fidelity() engine.Fidelity {
	f := engine.Fidelity{Excess: l.excess(l.x, l.y)}
	if f.Excess > 0 {
		f.Kind = engine.RollerUndercut
	}
	return f
}

func over(excess func(x, y float64) float64, names ...string) search.Problem {
	p := search.Problem{Design: landscape{excess: excess}, Limits: criteria.Limits{Fidelity: true}}
	for _, name := range names {
		p.Vary = append(p.Vary, search.Variable{Name: name, High: 1})
	}
	return p
}

func TestHardFeasibleSets(t *testing.T) {
	for name, c := range map[string]struct {
		excess func(x, y float64) float64
		want   float64
	}{
		"a speck beside a large region": {func(x, y float64) float64 { return min(0.8-x, math.Hypot(x-0.23, y-0.61)-1e-4) }, 0.2299},
		"a thin curved band":            {func(x, y float64) float64 { return math.Abs(math.Hypot(x-0.7, y-0.53)-0.4) - 1e-4 }, 0.2999},
		"a crease":                      {func(x, y float64) float64 { return 0.4 + max(3*(y-0.517), 0.01*(0.517-y)) - x }, 0.4},
		"a flat minimum":                {func(x, y float64) float64 { return 0.4 + math.Pow(y-0.517, 4) - x }, 0.4},
		"almost nothing assembles":      {func(x, y float64) float64 { return -math.Sqrt(0.002 - math.Hypot(x-0.31, y-0.67)) }, 0.308},
	} {
		best, miss, err := search.Minimize(t.Context(), over(c.excess, "x", "y"), dimension("x"))
		if err != nil || miss != nil || math.Abs(best.Values[0]-c.want) > 1e-7 {
			t.Errorf("%s: got %v (miss %v, error %v), want %g", name, best, miss, err, c.want)
		}
	}
}

func TestThinStretchesAndGaps(t *testing.T) {
	stretches, _, err := search.Interval(t.Context(), over(func(x, _ float64) float64 {
		return min(math.Abs(x-0.123)-1e-7, max(0.5-x, 1e-5-math.Abs(x-0.777)))
	}, "x"))
	want := []criteria.Stretch{{From: 0.1229999, To: 0.1230001}, {From: 0.5, To: 0.77699}, {From: 0.77701, To: 1}}
	if err != nil || len(stretches) != len(want) {
		t.Fatalf("got %v (%v), want %v", stretches, err, want)
	}
	for i, s := range stretches {
		if math.Abs(s.From-want[i].From)+math.Abs(s.To-want[i].To) > 1e-10 {
			t.Errorf("got %v, want %v", s, want[i])
		}
	}
}

func TestParetoFollowsAConcaveFront(t *testing.T) {
	p := over(func(x, y float64) float64 { return 0.9 - math.Hypot(x, y) }, "x", "y")
	front, _, err := search.Pareto(t.Context(), p, []search.Objective{dimension("x"), dimension("y")}, 9)
	if err != nil || len(front) != 9 {
		t.Fatalf("got %d designs (%v), want 9", len(front), err)
	}
	for i, s := range front {
		if x, y := s.Values[0], s.Values[1]; math.Abs(math.Hypot(x, y)-0.9) > 1e-6 || math.Abs(x-y-0.9*(float64(i)/4-1)) > 1e-3 {
			t.Errorf("design %d is at %v: not on the front, or not evenly spaced", i, s.Values)
		}
	}
}

func TestACancelledSearchStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p, calls := over(func(x, y float64) float64 { return x - y }, "x", "y"), 0
	p.Progress = func(float64) { calls++; cancel() }
	if _, err := search.NewMap(ctx, p, 3000, 3000, nil); !errors.Is(err, context.Canceled) || calls > 1000 {
		t.Errorf("got %v after %d batches", err, calls)
	}
}
