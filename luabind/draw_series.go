package luabind

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout"
)

type seriesFields struct {
	X      []float64   `lua:"x,optional" help:"a list of numbers as long as y"`
	Y      []float64   `lua:"y,optional" help:"a list of numbers"`
	Points []drawPoint `lua:"points,optional" help:"a list of points, in place of x and y"`
	Name   string      `lua:"name,optional" help:"for the legend"`
	Draw   string      `lua:"draw,optional" choices:"line markers both" help:"a line by default"`
	lineFields
}

func (f seriesFields) hasData() bool { return f.X != nil || f.Y != nil || f.Points != nil }

func (f seriesFields) curve() (svgout.Curve, error) {
	s := svgout.Curve{Draw: f.Draw, Style: f.style(), Points: vectors(f.Points)}
	s.Style.Name = f.Name
	switch lists := f.X != nil || f.Y != nil; {
	case lists == (f.Points != nil):
		return s, errors.New("give either points, or x and y")
	case len(f.X) != len(f.Y):
		return s, fmt.Errorf("x has %d values and y has %d: they must be equally long", len(f.X), len(f.Y))
	}
	for i, x := range f.X {
		s.Points = append(s.Points, r2.Vec{X: x, Y: f.Y[i]})
	}
	return s, nil
}

// A level is a limit line: a number, or { value = , label = }.
type level svgout.Level

func (*level) LuaType() string { return "number|{ value: number, label?: string }" }

func (l *level) DecodeLua(v Value) (err error) {
	if v.Type() != "table" {
		l.Value, err = Decode[float64](v)
		return err
	}
	f, err := Decode[struct {
		Value float64 `lua:"value"`
		Label string  `lua:"label,optional"`
	}](v)
	*l = level(f)
	return err
}

type plotAxesFields struct {
	XLabel string    `lua:"x_label,optional" help:"what the x axis shows"`
	XUnit  string    `lua:"x_unit,optional" help:"its unit; \"deg\" gives ticks as on a protractor"`
	XRange axisRange `lua:"x_range,optional" help:"{ from, to }; by default it fits the data"`
	YLabel string    `lua:"y_label,optional" help:"what the y axis shows"`
	YUnit  string    `lua:"y_unit,optional" help:"its unit"`
	YRange axisRange `lua:"y_range,optional" help:"{ from, to }; by default it fits the data"`
}

func (f plotAxesFields) axes() (x, y svgout.Axis) {
	return svgout.Axis{Label: f.XLabel, Unit: f.XUnit, Min: f.XRange.From, Max: f.XRange.To},
		svgout.Axis{Label: f.YLabel, Unit: f.YUnit, Min: f.YRange.From, Max: f.YRange.To}
}

type seriesPlotFields struct {
	Series []seriesFields `lua:",items" help:"the series; the fields of a single one may stand in this table itself"`
	seriesFields
	titleField
	plotAxesFields
	Limits   []level `lua:"limits,optional" help:"a list of values of y, or of { value = , label = }, at which to draw a limit line"`
	Extremes bool    `lua:"extremes,optional" help:"mark the highest and the lowest point of each series"`
}

func drawSeries(_ *Runtime, f seriesPlotFields) (*svgout.Figure, error) {
	if len(f.Series) == 0 {
		f.Series = []seriesFields{f.seriesFields}
	} else if f.hasData() || f.Name != "" || f.Draw != "" || f.lineFields != (lineFields{}) {
		return nil, errors.New("with a list of series, x, y, points, name, draw, color, width and dash go inside each series")
	}
	all := make([]svgout.Curve, len(f.Series))
	for i, fields := range f.Series {
		var err error
		if all[i], err = fields.curve(); err != nil {
			return nil, fmt.Errorf("series %d: %w", i+1, err)
		}
	}
	o := svgout.SeriesOptions{Title: f.Title, Extremes: f.Extremes}
	o.X, o.Y = f.axes()
	for _, l := range f.Limits {
		o.Limits = append(o.Limits, svgout.Level(l))
	}
	return svgout.Series(all, o)
}
