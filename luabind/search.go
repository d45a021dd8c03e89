package luabind

import (
	"slices"

	"camscript/engine"
	"camscript/engine/search"
)

func searchBindings() []Declaration {
	return append([]Declaration{
		Method("minimize", "The design with the least objective among those that meet the limits, over up to four dimensions.", minimize),
		Method("interval", "The stretches of one dimension on which the limits hold.", interval),
		Method("pareto", "The designs that no other beats in every objective, in order of the first.", pareto),
	}, slices.Concat(solutionBindings(), mapBindings(), regionBindings(), optimizeBindings())...)
}

type searchFields struct {
	Vary Named[pair] `lua:"vary" help:"each dimension to vary with its range, such as { offset = { -10, 10 } }"`
	subjectTo
}

type subjectTo struct {
	Limits limits `lua:"subject_to,optional" help:"the limits, as for design:check"`
}

// problem states a search. The returned function ends its display of progress.
func (rt *Runtime) problem(name string, d engine.Design, vary Named[pair], l limits) (search.Problem, func()) {
	p := search.Problem{Design: d, Limits: l.Limits, Serial: rt.callsLua(d)}
	for _, e := range vary {
		p.Vary = append(p.Vary, search.Variable{Name: e.Name, Low: e.Value.From, High: e.Value.To})
	}
	var finish func()
	p.Progress, finish = rt.track(name)
	return p, finish
}

// track returns the functions that report a long task's progress and its end.
// A task inside another, as in an objective, reports nothing.
func (rt *Runtime) track(task string) (progress func(float64), finish func()) {
	if rt.job.Progress == nil || rt.tracking {
		return nil, func() {}
	}
	rt.tracking = true
	return func(done float64) { rt.job.Progress(task, min(done, 0.999)) }, func() {
		rt.tracking = false
		rt.job.Progress(task, 1)
	}
}

// missFields are the further results of a search without a solution.
type missFields struct {
	Reason  string        `lua:"reason,optional" help:"why there is none"`
	Nearest engine.Design `lua:"nearest,optional" help:"the design that comes nearest, if any can be assembled"`
}

func (rt *Runtime) missed(m *search.Miss) missFields {
	if m == nil {
		return missFields{}
	}
	return missFields{m.Describe(rt.LengthUnit()), m.Nearest}
}

type minimizeArgs struct {
	Objective objective    `lua:"objective" help:"a dimension's name, { max = quantity, over = … }, { peak = quantity } for its greatest magnitude, or a function of a design"`
	Options   searchFields `lua:"options"`
}

type minimizeResults struct {
	Multiple
	Best engine.Design `lua:"best,optional" help:"it passes design:check with the same limits; nil if none does"`
	missFields
}

func minimize(rt *Runtime, d engine.Design, a minimizeArgs) (out minimizeResults, _ error) {
	p, finish := rt.problem("minimize", d, a.Options.Vary, a.Options.Limits)
	defer finish()
	f, err := a.Objective.bind(&p, false)
	if err != nil {
		return out, err
	}
	best, miss, err := search.Minimize(rt.ctx, p, f)
	return rt.found(best, miss, a.Objective), err
}

// found returns a search's outcome to the script, and remembers what binds its design.
func (rt *Runtime) found(best *search.Solution, miss *search.Miss, o objective) (out minimizeResults) {
	if out.missFields = rt.missed(miss); best != nil {
		out.Best, rt.solutions[best.Design] = best.Design, solution{*best, []objective{o}}
	}
	return out
}

type intervalArgs struct {
	Name   string `lua:"dimension" help:"its name"`
	Range  pair   `lua:"range" help:"{ low, high }"`
	Limits limits `lua:"limits" help:"as for design:check"`
}

type intervalResults struct {
	Multiple
	Stretches []stretch `lua:"stretches" help:"in order, maybe none; both ends of each meet the limits"`
	missFields
}

func interval(rt *Runtime, d engine.Design, a intervalArgs) (out intervalResults, _ error) {
	p, finish := rt.problem("interval", d, Named[pair]{{a.Name, a.Range}}, a.Limits)
	defer finish()
	stretches, miss, err := search.Interval(rt.ctx, p)
	if err != nil {
		return out, err
	}
	for _, s := range stretches {
		out.Stretches = append(out.Stretches, stretch(s))
	}
	out.missFields = rt.missed(miss)
	return out, nil
}

type paretoFields struct {
	Items      []objective `lua:",items" help:"the objectives, if not given by name"`
	Objectives []objective `lua:"objectives,optional" help:"two to four, each as for design:minimize"`
	searchFields
	Count int `lua:"count" default:"20" min:"2" max:"10000" help:"the most designs to return"`
}

type paretoResults struct {
	Multiple
	Front []engine.Design `lua:"designs,optional" help:"nil if none meets the limits"`
	missFields
}

func pareto(rt *Runtime, d engine.Design, a struct {
	Fields paretoFields `lua:"fields"`
}) (out paretoResults, _ error) {
	f := a.Fields
	p, finish := rt.problem("pareto", d, f.Vary, f.Limits)
	defer finish()
	var objectives []search.Objective
	given := append(f.Objectives, f.Items...)
	for _, o := range given {
		bound, err := o.bind(&p, false)
		if err != nil {
			return out, err
		}
		objectives = append(objectives, bound)
	}
	front, miss, err := search.Pareto(rt.ctx, p, objectives, f.Count)
	if err != nil {
		return out, err
	}
	for _, s := range front {
		out.Front, rt.solutions[s.Design] = append(out.Front, s.Design), solution{s, given}
	}
	out.missFields = rt.missed(miss)
	return out, nil
}
