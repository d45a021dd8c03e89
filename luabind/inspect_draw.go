package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured"
	"camscript/engine/planar"
	"camscript/svgout"
)

// An outlined is a contour, with its inspection if it has one.
type outlined struct {
	contour    *planar.Contour
	inspection *inspection
}

func (*outlined) LuaType() string { return "Profile|Inspection" }

func (o *outlined) DecodeLua(v Value) error {
	if in, ok := Is[*inspection](v); ok {
		*o = outlined{in.Contour, in}
	} else if p, ok := Is[*measured.Profile](v); ok {
		o.contour = p.Contour
	} else {
		return v.Mismatch("a Profile or an Inspection")
	}
	return nil
}

type outlineOptions struct {
	paperFields
	Magnify float64 `lua:"magnify,optional" min:"1" max:"1e6" help:"the factor on the errors; by default a round one that makes them plain"`
}

// A sketch adds shapes to a figure and keeps the first error.
type sketch struct {
	*svgout.Figure
	err error
}

func (s *sketch) add(shape svgout.Shape, style svgout.Style) {
	s.err = cmp.Or(s.err, s.Add(0, shape, style))
}

func drawOutline(rt *Runtime, a struct {
	Outline outlined       `lua:"outline" help:"from cam.read_profile or cam.inspect"`
	Options outlineOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	figure, err := svgout.Canvas(a.Options.paper(rt))
	if err != nil {
		return nil, err
	}
	s, unit := &sketch{Figure: figure}, rt.LengthUnit()
	least, greatest := a.Outline.contour.Radii()
	s.add(svgout.Polygon(a.Outline.contour.Points(greatest/1e4)...), svgout.Style{Color: "black", Fill: "grey", Opacity: 0.15, Name: "Measured outline"})
	for _, axis := range []r2.Vec{{X: least / 3}, {Y: least / 3}} {
		s.add(svgout.Polyline(axis, r2.Scale(-1, axis)), svgout.Style{Color: "grey", Dash: "chain", Width: 0.8})
	}
	note := fmt.Sprintf("Radius from %.6g to %.6g %s", least, greatest, unit)
	bottom := 0.0
	for _, p := range a.Outline.contour.Points(greatest / 100) {
		bottom = min(bottom, p.Y)
	}
	if in := a.Outline.inspection; in != nil && in.Nominal != nil {
		magnify := cmp.Or(a.Options.Magnify, roundFactor(0.12*greatest/max(in.profile.Worst, 2e-5*greatest)))
		bottom = min(bottom, s.magnified(in, magnify, unit))
	}
	s.add(svgout.Text(r2.Vec{Y: bottom - 0.2*greatest}, note, "center", 0), svgout.Style{})
	return figure, s.err
}

// roundFactor returns the greatest of 1, 2, 5, 10, 20, … that is at most x.
func roundFactor(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(max(x, 1))))
	switch {
	case x >= 5*power:
		return 5 * power
	case x >= 2*power:
		return 2 * power
	}
	return power
}

// magnified draws the nominal profile with the errors standing on it, and returns their least y.
func (s *sketch) magnified(in *inspection, factor float64, unit string) (bottom float64) {
	at := func(angle float64) (nominal, drawn r2.Vec) {
		p := in.Nominal.Point(in.Nominal.Motion().At(angle))
		return p.Profile, r2.Add(p.Profile, r2.Scale(factor*in.Deviation(angle), p.Normal))
	}
	var nominal, drawn []r2.Vec
	for i := range 720 {
		from, to := at(float64(i) / 2)
		nominal, drawn, bottom = append(nominal, from), append(drawn, to), min(bottom, from.Y, to.Y)
		if i%4 == 0 && from != to {
			s.add(svgout.Polyline(from, to), svgout.Style{Color: "red", Width: 0.4})
		}
	}
	s.add(svgout.Polygon(nominal...), svgout.Style{Color: "blue", Name: "Nominal profile"})
	s.add(svgout.Polygon(drawn...), svgout.Style{Color: "red", Width: 1, Name: fmt.Sprintf("Error, magnified %.7g times", factor)})
	start, _ := at(0)
	s.add(svgout.Point(start, "0°"), svgout.Style{Color: "black"})
	_, worst := at(in.profile.Angle)
	s.add(svgout.Point(worst, fmt.Sprintf("%+.3g %s at %.1f°", in.Deviation(in.profile.Angle), unit, in.profile.Angle)), svgout.Style{Color: "red"})
	return bottom
}

type errorPlotOptions struct {
	titleField
	Of    string  `lua:"of" default:"lift" choices:"lift profile" help:"which error"`
	Limit float64 `lua:"limit,optional" above:"0" help:"draw limit lines this far to either side"`
}

func drawErrors(rt *Runtime, a struct {
	Inspection *inspection      `lua:"inspection" help:"from cam.inspect, with a nominal design"`
	Options    errorPlotOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	in, o := a.Inspection, a.Options
	if in.Nominal == nil {
		return nil, errors.New("the inspection has no nominal design, and so no errors")
	}
	plot := svgout.SeriesOptions{Title: o.Title, X: overTheTurn, Y: svgout.Axis{Label: "Profile error", Unit: rt.LengthUnit()}, Extremes: true}
	at, solved := in.Deviation, in.profile
	if o.Of != "profile" {
		plot.Y = svgout.Axis{Label: "Lift error", Unit: in.Nominal.Spec().Linkage.LiftUnit.In(rt.LengthUnit())}
		solved = in.lift
		at = func(angle float64) float64 { return in.Lift(angle) - in.Nominal.Motion().At(angle).S }
	}
	if o.Limit > 0 {
		plot.Limits = []svgout.Level{{Value: o.Limit}, {Value: -o.Limit}}
	}
	angles := []float64{solved.MinAngle, solved.MaxAngle} // so that the marks agree with the inspection's figures
	for angle := 0.0; angle <= 360; angle += 0.25 {
		angles = append(angles, angle)
	}
	slices.Sort(angles)
	var series svgout.Curve
	for _, angle := range angles {
		series.Points = append(series.Points, r2.Vec{X: angle, Y: at(angle)})
	}
	return svgout.Series([]svgout.Curve{series}, plot)
}
