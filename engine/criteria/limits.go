package criteria

import (
	"errors"
	"math"

	"camscript/engine"
)

// A Limit bounds a quantity over part of the turn, or a dimension.
type Limit struct {
	Name  string
	Over  Over
	Bound float64
	Lower bool // the value must be at least Bound, not at most
}

// Limits are what a design must meet.
type Limits struct {
	Fidelity bool
	Bounds   []Limit
}

// A Finding is how a design stands against one limit.
type Finding struct {
	Limit
	Label     string
	Unit      engine.Unit
	Dimension bool // the limit is on a dimension, so Angle means nothing
	// Extreme is the value nearest to breaking the limit, or furthest beyond it. A step
	// in the motion that makes the quantity infinite for an instant counts as such.
	Extreme
	// Vacuous is set if the motion has no such stroke, so that there is no value.
	Vacuous bool
}

// OK reports whether the limit holds.
func (f Finding) OK() bool { return f.Excess() <= 0 }

// Excess returns how far the value lies beyond the bound, as a share of a bound
// other than 0. It is at most 0 if the limit holds.
func (f Finding) Excess() float64 {
	excess := f.Value - f.Bound
	switch {
	case f.Vacuous:
		return math.Inf(-1)
	case math.IsNaN(excess):
		return math.Inf(1)
	case f.Lower:
		excess = -excess
	}
	if f.Bound != 0 {
		excess /= math.Abs(f.Bound)
	}
	return excess
}

// A Verdict is how a design stands against all its limits.
type Verdict struct {
	Fidelity *engine.Fidelity // nil if it was not asked for
	Findings []Finding        // one for each bound, in order
}

// OK reports whether every limit holds.
func (v Verdict) OK() bool {
	for _, f := range v.Findings {
		if !f.OK() {
			return false
		}
	}
	return v.Fidelity == nil || v.Fidelity.Kind == engine.NoUndercut
}

// Check judges a design. It fails only for a limit that the design cannot evaluate.
func Check(d engine.Design, limits Limits) (Verdict, error) {
	v := Verdict{Findings: make([]Finding, len(limits.Bounds))}
	for i, limit := range limits.Bounds {
		var err error
		if v.Findings[i], err = Judge(d, limit); err != nil {
			return Verdict{}, err
		}
	}
	if limits.Fidelity {
		f := d.Fidelity()
		v.Fidelity = &f
	}
	return v, nil
}

// Judge holds a design against one limit.
func Judge(d engine.Design, limit Limit) (Finding, error) {
	q, err := d.Quantity(limit.Name)
	if err != nil {
		return judgeDimension(d, limit, err)
	}
	m, sign := d.Motion(), 1.0
	if limit.Lower {
		sign = -1
	}
	e, ok := extreme(m, q, limit.Over, sign)
	if q.Impulse != nil && len(m.Jumps()) > 0 && !math.IsInf(e.Value, 0) {
		stretches := limit.Over.Stretches(m)
		for _, j := range m.Jumps() {
			if sign*q.Impulse(j) > 0 && covers(stretches, j) {
				e = Extreme{math.Inf(int(sign)), j.After.Angle}
				break
			}
		}
	}
	return Finding{Limit: limit, Label: q.Label, Unit: q.Unit, Extreme: e, Vacuous: !ok}, nil
}

// judgeDimension handles a limit whose name is no quantity, as notQuantity says.
func judgeDimension(d engine.Design, limit Limit, notQuantity error) (Finding, error) {
	if _, unknown := errors.AsType[*engine.UnknownNameError](notQuantity); !unknown {
		return Finding{}, notQuantity
	}
	dims := d.Dimensions()
	for _, dim := range dims {
		if dim.Name != limit.Name {
			continue
		}
		if limit.Over != (Over{}) {
			return Finding{}, errors.New(dim.Name + " is a dimension, so its limit cannot depend on the stroke")
		}
		value, err := d.Dimension(dim.Name)
		return Finding{Limit: limit, Label: dim.Label, Unit: dim.Unit, Dimension: true, Extreme: Extreme{Value: value}}, err
	}
	if _, err := d.Dimension(limit.Name); err != nil && !errors.As(err, new(*engine.UnknownNameError)) {
		return Finding{}, err // it says what the dimension needs
	}
	known := append([]string{"fidelity"}, d.Quantities()...)
	for _, dim := range dims {
		known = append(known, dim.Name)
	}
	return Finding{}, &engine.UnknownNameError{Kind: "limit", Name: limit.Name, Known: known}
}
