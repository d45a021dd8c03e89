package luabind

import (
	"fmt"
	"strings"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
)

// An over is a stroke's name, or a range of cam angles.
type over struct{ criteria.Over }

func (*over) LuaType() string { return `"rise"|"fall"|"dwell"|number[]` }

func (o *over) DecodeLua(v Value) error {
	if name, err := Decode[string](v); err == nil {
		for _, stroke := range []motion.Stroke{motion.Rise, motion.Fall, motion.Dwell} {
			if name == stroke.String() {
				o.Over = criteria.During(stroke)
				return nil
			}
		}
		return &engine.UnknownNameError{Kind: "stroke", Name: name, Known: []string{"rise", "fall", "dwell"}}
	}
	if v.Type() != "table" {
		return v.Mismatch(`"rise", "fall", "dwell" or { from, to }`)
	}
	r, err := Decode[pair](v)
	o.Over = criteria.Between(r.From, r.To)
	return err
}

// A pair is { from, to }, by position or by name.
type pair stretch

func (*pair) LuaType() string { return "number[]" }

func (p *pair) DecodeLua(v Value) error {
	if v.Type() == "table" && v.Item(1).isNil() {
		s, err := Decode[stretch](v)
		*p = pair(s)
		return err
	}
	if v.Type() != "table" {
		return v.Mismatch("a range in braces: { from, to }")
	}
	ends, err := Decode[[2]float64](v)
	*p = pair{ends[0], ends[1]}
	return err
}

// limits is the table of what a design must meet.
type limits struct{ criteria.Limits }

func (*limits) LuaType() string { return "table<string, boolean|number|table>" }

func (l *limits) DecodeLua(v Value) error {
	entries, err := Decode[Named[Value]](v)
	if err != nil {
		return err
	}
	for _, e := range entries {
		switch {
		case e.Name == "fidelity":
			l.Fidelity, err = Decode[bool](e.Value)
		case e.Value.Type() == "boolean":
			err = e.Value.Mismatch("a number or a table of bounds; only fidelity is true or false")
		default:
			err = l.addBounds(e.Name, e.Value, criteria.Over{})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

type boundFields struct {
	Min   *float64 `lua:"min"`
	Max   *float64 `lua:"max"`
	Peak  *float64 `lua:"peak" min:"0"`
	Over  *over    `lua:"over,optional"`
	Rise  Value    `lua:"rise,optional"`
	Fall  Value    `lua:"fall,optional"`
	Dwell Value    `lua:"dwell,optional"`
}

// moreIsBetter reports whether a designer almost always wants a lower bound on a name.
func moreIsBetter(name string) bool {
	switch name {
	case "jump_speed", "bearing_life", "natural_frequency", "rib_thickness", "idle_clearance", "turret_clearance":
		return true
	}
	return strings.HasSuffix(name, "_curvature_radius")
}

// addBounds reads an upper bound, or a table of min, max, peak, over and bounds for each stroke.
func (l *limits) addBounds(name string, v Value, part criteria.Over) error {
	var f boundFields
	var err error
	switch v.Type() {
	case "number":
		if moreIsBetter(name) {
			return fmt.Errorf("%s = %s: a bare number is an upper bound, which would pass the worse design; write { min = %[2]s }, or { max = %[2]s } if you mean it", v.path, v)
		}
		if name == "rpm" {
			return fmt.Errorf("%s = %s: among limits this would only bound the design's own rpm; for limits per second, give the design its rpm, and limit velocity, acceleration or jerk", v.path, v)
		}
		f.Max, err = Decode[*float64](v)
	case "table":
		f, err = Decode[boundFields](v)
	default:
		err = v.Mismatch("a number, or a table such as { rise = 30, fall = 45 } or { min = 0 }")
	}
	if err != nil {
		return err
	}
	if f.Peak != nil {
		if f.Min != nil || f.Max != nil {
			return fmt.Errorf("%s: peak stands for both min and max, and goes with neither", v.path)
		}
		f.Min, f.Max = new(-*f.Peak), f.Peak
	}
	whole, before := part == criteria.Over{}, len(l.Bounds)
	if f.Over != nil {
		if !whole || f.Min == nil && f.Max == nil {
			return fmt.Errorf("%s: `over` goes with min or max, and not with rise or fall", v.path)
		}
		part = f.Over.Over
	}
	if f.Min != nil && f.Max != nil && *f.Min > *f.Max {
		return fmt.Errorf("%s: min = %g is above max = %g", v.path, *f.Min, *f.Max)
	}
	for i, bound := range []*float64{f.Max, f.Min} {
		if bound != nil {
			l.Bounds = append(l.Bounds, criteria.Limit{Name: name, Over: part, Bound: *bound, Lower: i == 1})
		}
	}
	for i, inner := range []Value{f.Rise, f.Fall, f.Dwell} {
		if inner.isNil() {
			continue
		}
		if !whole {
			return fmt.Errorf("%s: one stroke cannot lie inside another", inner.path)
		}
		if err := l.addBounds(name, inner, criteria.During(motion.Rise+motion.Stroke(i))); err != nil {
			return err
		}
	}
	if len(l.Bounds) == before {
		return fmt.Errorf("%s has no bound: give min, max, peak, rise or fall", v.path)
	}
	return nil
}
