package search

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/criteria"
)

// A Solution is a design that meets a problem's limits.
type Solution struct {
	Design engine.Design
	Values []float64 // of the objectives
	// Binding names what the design is pressed against: limits, as [criteria.Limit.String]
	// does, "fidelity", "assembly", and ends of ranges such as "offset.min".
	Binding []string
}

// A Miss says why a problem has no solution.
type Miss struct {
	At      []engine.Setting // the point that comes nearest
	Nearest engine.Design    // the design there; nil if none can be assembled
	Verdict criteria.Verdict // on Nearest
	Invalid []error          // why none can: the nearest case of each of the commonest obstacles
}

// Describe puts the miss in words, for lengths in the given unit.
func (m *Miss) Describe(length string) string {
	var at []string
	for _, s := range m.At {
		at = append(at, fmt.Sprintf("%s = %.6g", s.Name, s.Value))
	}
	if m.Nearest == nil {
		reasons := make([]string, len(m.Invalid))
		for i, err := range m.Invalid {
			reasons[i] = err.Error()
		}
		return "no design in the range can be assembled; " + strings.Join(reasons, "; elsewhere ")
	}
	where := ""
	if at != nil {
		where = ", at " + strings.Join(at, ", ") + ","
	}
	return fmt.Sprintf("no design in the range meets the limits; the nearest%s has %s", where, strings.Join(m.Verdict.Failures(length), "; and "))
}

// Minimize returns the design that meets the limits with the least objective,
// or the miss if none meets them.
func Minimize(ctx context.Context, problem Problem, objective Objective) (*Solution, *Miss, error) {
	if err := cmp.Or(problem.validate(), problem.validateSmooth(problem.Vary...)); err != nil {
		return nil, nil, err
	}
	p := &prober{ctx: ctx, Problem: &problem, objectives: []Objective{objective}}
	s := p.survey(phase{0, 0.4})
	best := s.descend(p, firstValue, phase{0.4, 1})
	if !best.feasible() {
		return nil, p.miss(best, s), p.err
	}
	solution := p.solution(best)
	return &solution, nil, p.err
}

// A survey holds trials all over a problem's ranges, from which any score can be made least.
type survey interface {
	descend(p *prober, by score, span phase) trial
	all() []trial
}

func (l *line) all() []trial { return l.trials }
func (g *grid) all() []trial { return g.trials }

// axes returns the indexes of the variables that have a range.
func (p *Problem) axes() (axes []int) {
	for i, v := range p.Vary {
		if v.Low < v.High {
			axes = append(axes, i)
		}
	}
	return axes
}

func (p *prober) survey(span phase) survey {
	axes := p.axes()
	if len(axes) < 2 {
		return p.surveyLine(append(axes, 0)[0], span)
	}
	return p.surveyGrid(axes, span)
}

func (p *prober) miss(nearest trial, s survey) *Miss {
	m := &Miss{Nearest: nearest.design}
	for i, v := range p.Vary {
		m.At = append(m.At, engine.Setting{Name: v.Name, Value: nearest.x[i]})
	}
	if nearest.invalid != nil {
		m.Invalid = obstacles(s.all())
	} else if nearest.design != nil {
		var err error
		m.Verdict, err = criteria.Check(nearest.design, p.Limits)
		p.fail(err)
	}
	return m
}

// obstacles returns, for each of the three rules that most trials break, the case that comes nearest to keeping it.
func obstacles(trials []trial) (found []error) {
	var nearest []*engine.DimensionError
	counts := map[string]int{}
	for _, t := range trials {
		if t.invalid == nil {
			continue
		}
		counts[t.invalid.Rule]++
		if i := slices.IndexFunc(nearest, func(e *engine.DimensionError) bool { return e.Rule == t.invalid.Rule }); i < 0 {
			nearest = append(nearest, t.invalid)
		} else if shortfall(t.invalid) < shortfall(nearest[i]) {
			nearest[i] = t.invalid
		}
	}
	slices.SortStableFunc(nearest, func(a, b *engine.DimensionError) int { return counts[b.Rule] - counts[a.Rule] })
	for i, e := range nearest[:min(len(nearest), 3)] {
		if i == 0 || e.Bound != 0 { // that a range starts at 0 is no news
			found = append(found, e)
		}
	}
	return found
}

// solution finds what binds a feasible trial: whatever a nudge of one variable breaks.
func (p *prober) solution(t trial) Solution {
	var limits, ends []string
	add := func(name string) {
		if !slices.Contains(limits, name) {
			limits = append(limits, name)
		}
	}
	for i, v := range p.Vary {
		nudge := 1e-6 * max(math.Abs(t.x[i]), 1e-2*(v.High-v.Low))
		for _, step := range []float64{-nudge, nudge} {
			x := t.x
			if x[i] += step; v.Low == v.High {
				continue
			} else if x[i] < v.Low {
				ends = append(ends, v.Name+".min")
			} else if x[i] > v.High {
				ends = append(ends, v.Name+".max")
			} else if other := p.assemble(x); other.design == nil {
				add("assembly")
			} else {
				for _, name := range p.beyond(other.design, 0) {
					add(name)
				}
			}
		}
	}
	return Solution{t.design, t.values, append(limits, ends...)}
}

// beyond names the limits whose excess is above a level: for 0, those that a design breaks.
func (p *prober) beyond(d engine.Design, level float64) (names []string) {
	if p.excess(d, fidelityIndex) > level {
		names = append(names, "fidelity")
	}
	for i, limit := range p.Limits.Bounds {
		if p.excess(d, i) > level {
			names = append(names, limit.String())
		}
	}
	return names
}
