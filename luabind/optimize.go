package luabind

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/search"
)

func optimizeBindings() []Declaration {
	const help = "Reshapes strokes as splines for the least objective within the limits, going downhill from their present shape."
	return []Declaration{
		Method("optimize", help+" Dimensions may vary with them.", optimize),
		Method("optimize", help, func(rt *Runtime, m *motion.Motion, a optimizeArgs) (foundMotion, error) {
			return searchMotion(m, a.Objective, func(d engine.Design) (minimizeResults, error) { return optimize(rt, d, a) })
		}),
		Method("minimize", "As design:minimize, over the motion's own numbers.", func(rt *Runtime, m *motion.Motion, a minimizeArgs) (foundMotion, error) {
			return searchMotion(m, a.Objective, func(d engine.Design) (minimizeResults, error) { return minimize(rt, d, a) })
		}),
		Method("with", "A copy with some of its own numbers changed.", motionWith),
		Method("numbers", "The motion's own numbers, which with, vary and map take like dimensions: lift, rise_over, rise_skew, bezier_point4, …",
			func(_ *Runtime, m *motion.Motion, _ None) (numbers Named[float64], _ error) {
				for _, n := range m.Numbers() {
					numbers = append(numbers, Entry[float64]{n.Name, n.Value})
				}
				return numbers, nil
			}),
	}
}

type optimizeFields struct {
	Segments   []string    `lua:"segments,optional" help:"the names of those to reshape; by default all that move, except a constant velocity into which its neighbours blend"`
	Curve      string      `lua:"curve" default:"bspline" choices:"bspline bezier"`
	Points     int         `lua:"points" default:"12" help:"control values of each stroke"`
	Degree     int         `lua:"degree" default:"5" help:"of a B-spline"`
	Continuity int         `lua:"continuity" default:"2" min:"0" max:"3" help:"how many derivatives stay continuous: 2 for velocity and acceleration"`
	Vary       Named[pair] `lua:"vary,optional" help:"dimensions to vary too, each with its range"`
	subjectTo
}

type optimizeArgs struct {
	Objective objective      `lua:"objective" help:"as for design:minimize"`
	Options   optimizeFields `lua:"options,optional"`
}

type foundMotion struct {
	Multiple
	Best   *motion.Motion `lua:"best,optional" help:"nil if none was found that meets the limits"`
	Reason string         `lua:"reason,optional"`
}

// searchMotion runs a search of designs on a bare motion.
func searchMotion(m *motion.Motion, o objective, run func(engine.Design) (minimizeResults, error)) (out foundMotion, _ error) {
	if o.function != nil {
		return out, errors.New(`a bare motion's objective is one of its numbers, or a table such as { peak = "a" }`)
	}
	found, err := run(engine.Bare(m))
	if out.Reason = found.Reason; found.Best != nil {
		out.Best = found.Best.Motion()
	}
	return out, err
}

func motionWith(_ *Runtime, m *motion.Motion, a struct {
	Numbers Named[float64] `lua:"fields" help:"any of motion:numbers()"`
}) (*motion.Motion, error) {
	d, err := engine.Change(engine.Bare(m), settingsFrom(a.Numbers)...)
	if err != nil {
		return nil, err
	}
	return d.Motion(), nil
}

func optimize(rt *Runtime, d engine.Design, a optimizeArgs) (out minimizeResults, err error) {
	o := a.Options
	p, finish := rt.problem("optimize", d, o.Vary, o.Limits)
	defer finish()
	r := search.Reshaping{Segments: o.Segments, Form: motion.Form{Points: o.Points, Degree: min(o.Degree, o.Points-1), Continuity: o.Continuity}, Peaks: a.Objective.peaks()}
	if o.Curve == "bezier" {
		r.Form.Degree = o.Points - 1
	}
	if r.Objective, err = a.Objective.bind(&p, false); err != nil {
		return out, err
	}
	best, miss, err := search.Optimize(rt.ctx, p, r)
	if best != nil && best.Design.Motion() == d.Motion() {
		rt.Warn(fmt.Sprintf("optimize found no spline of %d points that beats the motion as it is, and kept that: more points or more continuity may help", o.Points))
	}
	return rt.found(best, miss, a.Objective), err
}

// withMotionNumbers replaces any of the motion's own numbers in a table of changes by the motion that they give.
func (rt *Runtime) withMotionNumbers(d engine.Design, changes *Value) error {
	entries, err := Decode[Named[Value]](*changes)
	m, given := Is[*motion.Motion](changes.Field("motion"))
	if !given {
		m = d.Motion()
	}
	var numbers []motion.Number
	rest := Named[Value]{}
	for _, e := range entries {
		n, own := m.Number(e.Name)
		if !own || slices.Contains(dimensionNames(d), e.Name) {
			rest = append(rest, e)
		} else if n.Value, err = Decode[float64](e.Value); err != nil {
			return err
		} else {
			numbers = append(numbers, n)
		}
	}
	if numbers == nil {
		return err
	}
	if m, err = m.With(numbers...); err == nil {
		changes.raw, err = rt.encode(reflect.ValueOf(append(rest, Entry[Value]{"motion", Value{rt, rt.newObject(m), ""}})))
	}
	return err
}
