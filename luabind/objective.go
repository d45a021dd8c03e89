package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/search"
)

// An objective is a number of a design: a dimension's name, { max = quantity, over = … },
// the same with min or with peak (the greatest magnitude), or a function of the design.
type objective struct {
	dimension string
	extreme   extremeFields
	function  *Callback
}

type extremeFields struct {
	Max  string `lua:"max,optional"`
	Min  string `lua:"min,optional"`
	Peak string `lua:"peak,optional"`
	overOption
}

// name returns the quantity's name, of which there is one at most.
func (f extremeFields) name() string { return f.Max + f.Min + f.Peak }

// peaks returns the extremes whose greatest is the objective, if it is of that kind.
func (o *objective) peaks() []criteria.Limit {
	upper := criteria.Limit{Name: o.extreme.name(), Over: o.extreme.Over.Over}
	lower := upper
	lower.Lower = true
	switch {
	case o.extreme.Max != "":
		return []criteria.Limit{upper}
	case o.extreme.Peak != "":
		return []criteria.Limit{upper, lower}
	}
	return nil
}

func (*objective) LuaType() string {
	return "string|{ max: string?, min: string?, peak: string?, over: string|number[]? }|fun(design: Design): number"
}

func (o *objective) DecodeLua(v Value) (err error) {
	switch v.Type() {
	case "string":
		o.dimension, err = Decode[string](v)
	case "function":
		o.function, err = Decode[*Callback](v)
	case "table":
		if o.extreme, err = Decode[extremeFields](v); err == nil && (o.extreme.name() == "" || o.extreme.name() != cmp.Or(o.extreme.Max, o.extreme.Min, o.extreme.Peak)) {
			err = fmt.Errorf("%s: give one of max, min and peak, with a quantity's name", v.path)
		}
	default:
		err = v.Mismatch("a dimension's name, { max = quantity } or a function of a design")
	}
	return err
}

// of returns the objective's value for a design. A function may return nil for none, which is NaN.
func (o *objective) of(d engine.Design) (float64, error) {
	if o.function == nil && o.extreme.name() == "" {
		return engine.Read(d, o.dimension)
	}
	if o.function == nil {
		q, err := d.Quantity(o.extreme.name())
		var high, low extreme
		if o.extreme.Min == "" {
			high, err = finder(criteria.Max).of(d.Motion(), q, o.extreme.Over, err)
		}
		if o.extreme.Max == "" {
			low, err = finder(criteria.Min).of(d.Motion(), q, o.extreme.Over, err)
		}
		if o.extreme.Peak != "" {
			return max(high.Value, -low.Value), err
		}
		return high.Value + low.Value, err
	}
	results, err := o.function.Call(d)
	if err != nil {
		return 0, err
	}
	if n, ok := results[0].raw.(lua.LNumber); ok && !math.IsNaN(float64(n)) {
		return float64(n), nil
	} else if results[0].isNil() {
		return math.NaN(), nil
	}
	return 0, results[0].Mismatch("a number")
}

// bind readies the objective for a search of a problem. Unless it is optional, it must have a value.
func (o *objective) bind(p *search.Problem, optional bool) (search.Objective, error) {
	if o.function != nil {
		p.Serial = true
	} else if _, err := o.of(p.Design); errors.As(err, new(*engine.UnknownNameError)) {
		if _, notQuantity := p.Design.Quantity(o.dimension); notQuantity == nil {
			return nil, fmt.Errorf("%s varies along the turn: write { max = %[1]q } for its greatest value", o.dimension)
		}
		return nil, err
	}
	return func(d engine.Design) (float64, error) {
		value, err := o.of(d)
		if err == nil && math.IsNaN(value) && !optional {
			err = errors.New("the objective returned nothing: it must return a number")
		}
		return value, err
	}, nil
}

// label names the objective for a drawing or a table, with its unit. A function has neither.
func (o *objective) label(d engine.Design) (string, engine.Unit) {
	if dim, ok := engine.Describe(d, o.dimension); ok {
		return dim.Label, dim.Unit
	}
	q, err := d.Quantity(o.extreme.name())
	if err != nil {
		return "", ""
	}
	label := q.Label + ", greatest"
	if o.extreme.Min != "" {
		label = q.Label + ", least"
	}
	if part := o.extreme.Over.String(); part != "" {
		label += ", " + part
	}
	return label, q.Unit
}
