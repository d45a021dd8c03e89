package luabind

import (
	"cmp"
	"fmt"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/svgout"
)

func plotBindings() []Declaration {
	return []Declaration{
		Func("draw.motion", "The displacement, velocity, acceleration and jerk of a motion, in four panels.", drawMotion),
		Func("draw.plot", "Quantities of a design or a motion over one turn, a panel for each, with their solved extremes.", drawPlot),
		Func("draw.servo", "The cam's speed and the follower's displacement, velocity and acceleration over one cycle of a servo.", drawServo),
		Constructor("draw.series", "A plot of any lists of numbers.", drawSeries),
		Func("draw.pareto", "One objective against another, for the designs of design:pareto. Up to 30 are numbered as in the list.", drawPareto),
	}
}

// A moving is a motion with the unit of its lift, which is known if it comes from a design.
type moving struct {
	motion *motion.Motion
	unit   string
	design engine.Design // nil for a bare motion
}

func (*moving) LuaType() string { return "Motion|Design" }

func (m *moving) DecodeLua(v Value) error {
	if d, ok := Is[engine.Design](v); ok {
		s, err := d.Quantity("s")
		*m = moving{d.Motion(), s.Unit.In(v.rt.LengthUnit()), d}
		return err
	}
	var ok bool
	if m.motion, ok = Is[*motion.Motion](v); !ok {
		return v.Mismatch("a Motion or a Design")
	}
	return nil
}

type diagramFields struct {
	RPM  float64 `lua:"rpm,optional" above:"0" help:"the cam's speed, to show v, a and j per second in place of per radian"`
	Unit string  `lua:"unit,optional" choices:"mm in deg" help:"of a bare motion's lift; by default the recipe's unit of length"`
}

// options returns those of a plot of the motion. A design's lift cannot be given another unit.
func (f diagramFields) options(rt *Runtime, m moving, title string) (svgout.PlotOptions, error) {
	o := svgout.PlotOptions{Title: title, RPM: f.RPM, Unit: cmp.Or(f.Unit, m.unit, rt.LengthUnit())}
	if m.design != nil && o.Unit != m.unit {
		return o, fmt.Errorf("unit = %q: must be left out, since the design's lift is in %s", f.Unit, m.unit)
	}
	return o, nil
}

type diagramOptions struct {
	titleField
	diagramFields
}

func drawMotion(rt *Runtime, a struct {
	Motion  moving         `lua:"motion" help:"a motion, or the design that performs it"`
	Options diagramOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	o, err := a.Options.options(rt, a.Motion, a.Options.Title)
	if err != nil {
		return nil, err
	}
	return svgout.Motion(rt.ctx, a.Motion.motion, nil, o)
}

// quantityList is the name of a quantity, or a list of them.
type quantityList []string

func (*quantityList) LuaType() string { return "string|string[]" }

func (q *quantityList) DecodeLua(v Value) (err error) {
	switch v.Type() {
	case "string":
		name, err := Decode[string](v)
		*q = quantityList{name}
		return err
	case "table":
		if *q, err = Decode[[]string](v); err != nil || len(*q) > 0 {
			return err
		}
	}
	return v.Mismatch("the name of a quantity, or a list of names")
}

// An axisRange is { from, to }, rising. The zero value fits the data.
type axisRange pair

func (*axisRange) LuaType() string { return "number[]" }

func (r *axisRange) DecodeLua(v Value) error {
	p, err := Decode[pair](v)
	if *r = axisRange(p); err == nil && p.From >= p.To {
		return v.Mismatch("{ from, to }, with to above from")
	}
	return err
}

type plotOptions struct {
	diagramOptions
	Limits limits    `lua:"limits,optional" help:"as for design:check; those on the plotted quantities are drawn"`
	YRange axisRange `lua:"y_range,optional" help:"{ from, to } of every panel; by default each fits its curve"`
}

func drawPlot(rt *Runtime, a struct {
	Of       moving       `lua:"design" help:"a design, or a bare motion, which has the quantities s, v, a and j"`
	Quantity quantityList `lua:"quantity" help:"a name such as \"pressure_angle\", or a list of up to 100 names"`
	Options  plotOptions  `lua:"options,optional"`
}) (*svgout.Figure, error) {
	o, err := a.Options.options(rt, a.Of, a.Options.Title)
	if err != nil {
		return nil, err
	}
	o.Limits, o.Min, o.Max = a.Options.Limits.Limits, a.Options.YRange.From, a.Options.YRange.To
	if a.Of.design == nil {
		return svgout.Motion(rt.ctx, a.Of.motion, a.Quantity, o)
	}
	o.Unit = rt.LengthUnit()
	return svgout.Plot(rt.ctx, a.Of.design, a.Quantity, o)
}

func drawServo(rt *Runtime, a struct {
	Servo   *servo     `lua:"servo" help:"from cam.servo"`
	Options titleField `lua:"options,optional"`
}) (*svgout.Figure, error) {
	return svgout.Servo(rt.ctx, a.Servo.Servo, svgout.ServoOptions{Title: a.Options.Title, Unit: a.Servo.unit})
}
