package luabind

import (
	"errors"
	"fmt"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
)

func criteriaBindings() []Declaration {
	const whereHelp = "The stretches of cam angle on which a quantity is above or below a value."
	declarations := []Declaration{
		Class[*verdict]("Verdict", "How a design stands against its limits: a plain table, which tostring puts in words."),
		Method("check", "Judges the design against limits.", func(rt *Runtime, d engine.Design, a struct {
			Limits limits `lua:"limits" help:"such as { fidelity = true, pressure_angle = { rise = 30, fall = 45 } }"`
		}) (verdictTable, error) {
			return rt.check(d, a.Limits.Limits)
		}),
		Method("check", "Judges s, v, a and j against limits, as design:check does.", func(rt *Runtime, m *motion.Motion, a struct {
			Limits limits `lua:"limits" help:"such as { a = { min = -40, max = 40 } }"`
		}) (verdictTable, error) {
			return rt.check(engine.Bare(m), a.Limits.Limits)
		}),
		Method("where", whereHelp, func(_ *Runtime, d engine.Design, a whereArgs) ([]stretch, error) { return where(d, a) }),
		Method("where", whereHelp, func(_ *Runtime, m *motion.Motion, a whereArgs) ([]stretch, error) { return where(engine.Bare(m), a) }),
	}
	for _, e := range extremes {
		help := "The " + e.word + " value of a quantity, and the first cam angle at which it has it. Both sides of each joint count."
		declarations = append(declarations,
			Method(e.name, help, func(_ *Runtime, d engine.Design, a extremeArgs[overOption]) (extreme, error) {
				q, err := d.Quantity(a.Name)
				return e.find.of(d.Motion(), q, a.Options.Over, err)
			}),
			Method(e.name, help, func(_ *Runtime, m *motion.Motion, a extremeArgs[timedOverOptions]) (extreme, error) {
				q, err := a.Options.quantity(m, a.Name)
				return e.find.of(m, q, a.Options.Over, err)
			}))
	}
	return declarations
}

// extremes are the methods max and min.
var extremes = []struct {
	name, word string
	find       finder
}{{"max", "greatest", criteria.Max}, {"min", "least", criteria.Min}}

type overOption struct {
	Over over `lua:"over,optional" help:"a stroke, or { from, to } in degrees; by default the whole turn"`
}

type timedOverOptions struct {
	overOption
	speedOption
}

type extremeArgs[O overOption | timedOverOptions] struct {
	Name    string `lua:"quantity" help:"its name"`
	Options O      `lua:"options,optional"`
}

type extreme struct {
	Multiple
	Value float64 `lua:"value"`
	Angle float64 `lua:"angle"`
}

type finder func(*motion.Motion, engine.Quantity, criteria.Over) (criteria.Extreme, bool)

// of finds the extreme of a quantity, unless looking that up gave an error.
func (find finder) of(m *motion.Motion, q engine.Quantity, o over, err error) (extreme, error) {
	if err != nil {
		return extreme{}, err
	}
	e, ok := find(m, q, o.Over)
	if !ok {
		return extreme{}, fmt.Errorf("over = %q: the motion has no %[1]s", o.String())
	}
	return extreme{Value: e.Value, Angle: e.Angle}, nil
}

type stretch struct {
	From float64 `lua:"from"`
	To   float64 `lua:"to"`
}

type whereArgs struct {
	Name    string `lua:"quantity" help:"its name"`
	Options struct {
		Above *float64 `lua:"above" help:"the value that it must exceed"`
		Below *float64 `lua:"below" help:"the value that it must stay under"`
		overOption
	} `lua:"options"`
}

func where(d engine.Design, a whereArgs) (stretches []stretch, _ error) {
	q, err := d.Quantity(a.Name)
	if err != nil {
		return nil, err
	}
	above, below := a.Options.Above, a.Options.Below
	if (above == nil) == (below == nil) {
		return nil, errors.New("give one of above and below")
	}
	for _, s := range criteria.Where(q.Detail.Refine(d.Motion()), func(st motion.State) float64 {
		if above != nil {
			return q.At(st) - *above
		}
		if q.Least != nil { // below anywhere along a line of contact
			return *below - q.Least(st)
		}
		return *below - q.At(st)
	}, a.Options.Over.Over) {
		stretches = append(stretches, stretch(s))
	}
	return stretches, nil
}
