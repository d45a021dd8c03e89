package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A Reshaping says which strokes [Optimize] may reshape, and what it makes least.
type Reshaping struct {
	Segments []string // as for [motion.Motion.Reshaped]
	Form     motion.Form

	// Objective gives the number to be made least. If that is the greatest value of a quantity, or
	// the greatest among several, Peaks should list them, as upper or lower limits whose Bound is
	// ignored: a lower one stands for the greatest of the quantity's negative. Pressing down one
	// peak raises others, and a search that cannot see them stalls.
	Objective Objective
	Peaks     []criteria.Limit
}

// maxShapeVariables bounds the control values and dimensions of one optimisation.
const maxShapeVariables = 100

// Optimize reshapes a design's strokes as [motion.Motion.Reshaped] does, and varies their
// control values together with the problem's variables, of which there may be none. It goes
// downhill from the design as it is, so its optimum is a local one, good to about 1e-4. If the motion
// is as smooth as the form asks and no spline beats it, it keeps its shape.
//
// It is sequential linear programming. Each limit, and each peak of the objective, is linearised
// at many cam angles; a linear programme finds the best step within a trust region; and the step
// stands only if the solved extremes bear it out.
func Optimize(ctx context.Context, problem Problem, r Reshaping) (*Solution, *Miss, error) {
	if err := cmp.Or(problem.validateRanges(), problem.validateSmooth(problem.Vary...)); err != nil {
		return nil, nil, err
	}
	reshaped, miss, err := reshape(ctx, problem, r)
	if err != nil || !smoothTo(problem.Design.Motion(), r.Form.Continuity) {
		return reshaped, miss, err
	}
	// Few control values cannot follow every law, so the motion as it is competes too.
	kept, err := bestAsItIs(ctx, problem, r.Objective)
	if kept != nil && (reshaped == nil || kept.Values[0] < reshaped.Values[0]) {
		return kept, nil, err
	}
	return reshaped, miss, err
}

// smoothTo reports whether the first derivatives of a motion, up to some order, are continuous.
func smoothTo(m *motion.Motion, order int) bool {
	if slices.ContainsFunc(m.Jumps(), func(j motion.Jump) bool { return order >= 1 && j.V != 0 || order >= 2 && j.A != 0 }) {
		return false
	}
	pieces := m.Pieces()
	for i := 0; order >= 3 && i < len(pieces); i++ {
		before, after := pieces[i].At(pieces[i].To), pieces[(i+1)%len(pieces)].Samples()[0]
		if low, high := m.Extent(); math.Abs(after.J-before.J) > 1e-6*max(math.Abs(after.J), high-low) {
			return false
		}
	}
	return true
}

// bestAsItIs returns the best design whose strokes keep their shape, or nil if none meets the limits.
func bestAsItIs(ctx context.Context, problem Problem, objective Objective) (*Solution, error) {
	if problem.Progress = nil; len(problem.Vary) > maxVariables {
		return nil, nil
	} else if len(problem.Vary) > 0 {
		best, _, err := Minimize(ctx, problem, objective)
		return best, err
	}
	verdict, err := criteria.Check(problem.Design, problem.Limits)
	if err != nil || !verdict.OK() {
		return nil, err
	}
	value, err := objective(problem.Design)
	return &Solution{Design: problem.Design, Values: []float64{value}}, err
}

func reshape(ctx context.Context, problem Problem, r Reshaping) (*Solution, *Miss, error) {
	s, err := newShaper(&prober{ctx: ctx, Problem: &problem, objectives: []Objective{r.Objective}}, r)
	if err != nil {
		return nil, nil, err
	}
	best := s.descend()
	if s.err != nil {
		return nil, nil, s.err
	}
	// With the motion settled, an ordinary search makes the dimensions exact and says what binds.
	if len(problem.axes()) > 0 && len(problem.Vary) <= maxVariables {
		return s.polish(best)
	}
	if best.excess > 0 {
		verdict, err := criteria.Check(best.design, problem.Limits)
		return nil, &Miss{Nearest: best.design, Verdict: verdict}, err
	}
	return &Solution{best.design, []float64{best.value}, s.nearlyBroken(best.design)}, nil, s.err
}

// A shaper varies control values and dimensions together.
type shaper struct {
	*prober
	start     engine.Design // with its strokes reshaped
	variables []Variable    // the problem's, then the control values
	order     [][2]int      // pairs of variables of which the first must not exceed the second
	peaks     []criteria.Limit
	scale     float64 // of the objective
}

// A shape is the outcome of trying values for all of a shaper's variables.
type shape struct {
	x             []float64
	design        engine.Design // nil if it cannot be assembled
	value, excess float64
}

func newShaper(p *prober, r Reshaping) (*shaper, error) {
	m, free, err := p.Design.Motion().Reshaped(r.Segments, r.Form)
	if err != nil {
		return nil, err
	}
	s := &shaper{prober: p, variables: slices.Clone(p.Vary), peaks: r.Peaks}
	if s.start, err = p.Design.WithMotion(m); err != nil {
		return nil, err
	}
	for _, f := range free {
		if err := checkJoints(p.Design, p.Vary, f); err != nil {
			return nil, err
		}
		for k, name := range f.Numbers {
			if i := len(s.variables); k > 0 && f.Stroke == motion.Rise {
				s.order = append(s.order, [2]int{i - 1, i})
			} else if k > 0 && f.Stroke == motion.Fall {
				s.order = append(s.order, [2]int{i, i - 1})
			}
			s.variables = append(s.variables, Variable{name, f.Low, f.High})
		}
	}
	if len(s.variables) > maxShapeVariables {
		return nil, fmt.Errorf("%d control values and dimensions to vary: the limit is %d", len(s.variables), maxShapeVariables)
	}
	return s, nil
}

// checkJoints refuses to vary a number of the motion that would tear the joints of a moving segment.
func checkJoints(d engine.Design, vary []Variable, f motion.Freedom) error {
	for _, v := range vary {
		if n, own := d.Motion().Number(v.Name); own && f.Moving && n.Kind != "lift" {
			return fmt.Errorf("%s cannot vary while a segment that is not at rest at its ends is reshaped: settle it first, with minimize", v.Name)
		}
	}
	return nil
}

// build returns the design at x, or nil if it cannot be assembled.
func (s *shaper) build(p *prober, x []float64) engine.Design {
	settings := make([]engine.Setting, len(x))
	for i, v := range s.variables {
		settings[i] = engine.Setting{Name: v.Name, Value: x[i]}
	}
	d, err := engine.Change(s.start, settings...)
	if !errors.As(err, new(*engine.DimensionError)) {
		p.fail(err)
	}
	if p.fail(p.ctx.Err()) || err != nil {
		return nil
	}
	return d
}

func (s *shaper) try(x []float64) shape {
	t := shape{x, s.build(s.prober, x), math.Inf(1), math.Inf(1)}
	if t.design != nil {
		t.value = s.evaluate(t.design)[0]
		t.excess, _ = s.worst(t.design)
	}
	return t
}

// first returns the shape to start from: the design as it is, moved into the ranges.
func (s *shaper) first() shape {
	x := make([]float64, len(s.variables))
	for i, v := range s.variables {
		value, err := engine.Read(s.start, v.Name)
		s.fail(err)
		x[i] = min(max(value, v.Low), v.High)
	}
	t := s.try(x)
	if t.design == nil && s.err == nil {
		s.fail(errors.New("the design cannot be assembled with its dimensions moved into their ranges: start from one that lies inside them"))
	}
	return t
}

// clearance is the excess below 0 that steps aim for, so that their small errors leave them feasible.
const clearance = 1e-6

// descend returns the best feasible shape that it meets, or else the last.
func (s *shaper) descend() shape {
	const rounds = 150
	here := s.first()
	best, penalty, radius := here, 3.0, 0.02
	s.scale = math.Abs(here.value)
	if s.scale == 0 || !numeric.Finite(s.scale) {
		s.scale = 1
	}
	merit := func(t shape) float64 { return t.value/s.scale + penalty*max(t.excess+clearance, 0) }
	var model *linearModel
	for round, mark := 0, math.Inf(1); round < rounds && s.err == nil; round++ {
		if s.Progress != nil {
			s.Progress(float64(round) / rounds)
		}
		if model == nil {
			model = s.linearize(here)
		}
		x, promise := model.step(radius, penalty)
		next := s.try(x)
		if merit(here)-merit(next) < 0.6*promise && next.excess > max(here.excess, 0) && next.value < here.value {
			next = s.restore(next, radius/2)
		}
		if next.excess <= 0 && (best.excess > 0 || next.value < best.value) {
			best = next
		}
		gain := merit(here) - merit(next)
		// An infinite extreme, as in an undercut, has no slope of its own: trust the linear model until it is gone.
		if blind := !numeric.Finite(merit(here)) && next.design != nil; gain > 0 || blind {
			here, model = next, nil
		}
		if gain > 0.6*promise {
			radius = min(2*radius, 0.25)
		} else if gain < 0.2*promise {
			radius /= 3
		}
		settled := promise < 1e-8 || radius < 1e-8
		if round%10 == 9 {
			settled, mark = settled || mark-merit(here) < 2e-5, merit(here)
		}
		if settled && (here.excess <= 1e-5 || penalty > 1e4) {
			break
		} else if settled {
			penalty, radius, mark = 10*penalty, max(radius, 1e-3), math.Inf(1)
		}
	}
	for range 4 {
		here = s.restore(here, 1e-2)
	}
	if best.excess > 0 || here.excess <= 0 && here.value < best.value {
		return here
	}
	return best
}

// restore takes a short step that cares only for the limits, if they are broken. What a linear
// model's step leaves of their excess is second-order error, which this removes.
func (s *shaper) restore(t shape, radius float64) shape {
	if t.excess <= 0 || t.design == nil || s.err != nil {
		return t
	}
	x, _ := s.linearize(t).step(min(t.excess+10*clearance, radius), 1e3)
	if next := s.try(x); next.excess < t.excess {
		return next
	}
	return t
}

// polish searches the problem's own variables closely around a shape.
func (s *shaper) polish(t shape) (*Solution, *Miss, error) {
	near := *s.Problem
	near.Design, near.Progress, near.Vary = t.design, nil, nil
	var x point
	for i, v := range s.Vary {
		reach := 1e-3 * (v.High - v.Low)
		x[i], near.Vary = t.x[i], append(near.Vary, Variable{v.Name, max(v.Low, t.x[i]-reach), min(v.High, t.x[i]+reach)})
	}
	p := &prober{ctx: s.ctx, Problem: &near, objectives: s.objectives}
	best := p.try(x)
	if axes := s.axes(); len(axes) > 1 {
		best = (&grid{axes: axes}).shrink(p, firstValue, best, 0.5, 1e-8)
	} else if found := p.surveyLine(axes[0], phase{}).descend(p, firstValue, phase{}); found.beats(&best, firstValue) {
		best = found
	}
	if near.Vary = s.Vary; !best.feasible() {
		return nil, p.miss(best, &line{}), p.err
	}
	solution := p.solution(best)
	for _, name := range s.nearlyBroken(best.design) {
		if !slices.Contains(solution.Binding, name) {
			solution.Binding = slices.Insert(solution.Binding, 0, name)
		}
	}
	return &solution, nil, p.err
}

// nearlyBroken names the limits against which the strokes' shape is pressed.
func (s *shaper) nearlyBroken(d engine.Design) []string { return s.beyond(d, -100*clearance) }
