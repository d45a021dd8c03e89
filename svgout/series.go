package svgout

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/along"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// A Curve is a list of points to plot.
type Curve struct {
	Points []r2.Vec
	Draw   string // "line" (the default), "markers" or "both"
	Style  Style
}

// An Axis is a scale of a plot.
type Axis struct {
	Label, Unit string
	Min, Max    float64 // both 0 to fit the data
}

// A Level is a limit line across a plot.
type Level struct {
	Value float64
	Label string // "limit" and the value, by default
}

// SeriesOptions are the options of [Series].
type SeriesOptions struct {
	Title    string
	X, Y     Axis
	Limits   []Level
	Extremes bool // mark the highest and the lowest point of each curve
}

const plotWidth = 620 // pixels

// Series plots one or more curves on the same axes.
func Series(series []Curve, o SeriesOptions) (*Figure, error) {
	if len(series) == 0 {
		return nil, errors.New("there is no series to plot")
	}
	if err := cmp.Or(checkRange("x_range", o.X.Min, o.X.Max), checkRange("y_range", o.Y.Min, o.Y.Max)); err != nil {
		return nil, err
	}
	c := chart.Chart{X: chart.Axis(o.X), Frame: geom.Rect(0, 0, plotWidth, 320)}
	panel := chart.Panel{Y: chart.Axis(o.Y)}
	for i, s := range series {
		curve, err := s.styled(i)
		if err != nil {
			return nil, fmt.Errorf("series %d: %w", i+1, err)
		}
		panel.Curves = append(panel.Curves, curve)
		if s.Style.Name != "" || len(series) > 1 {
			name := cmp.Or(s.Style.Name, fmt.Sprintf("Series %d", i+1))
			c.Keys = append(c.Keys, sheet.Key{Name: name, Pen: curve.Pen, Line: curve.Line, Marker: curve.Marker})
		}
		if o.Extremes {
			byY := func(a, b r2.Vec) int { return cmp.Compare(a.Y, b.Y) }
			for side, p := range []r2.Vec{slices.MaxFunc(s.Points, byY), slices.MinFunc(s.Points, byY)} {
				label := [...]string{"max ", "min "}[side] + text.Measure(p.Y, o.Y.Unit) + " at " + text.Measure(p.X, o.X.Unit)
				panel.Marks = append(panel.Marks, chart.Mark{At: p, Label: label, Below: side == 1})
			}
		}
	}
	for i, l := range o.Limits {
		if err := checkNumber(fmt.Sprintf("limits[%d]", i+1), l.Value); err != nil {
			return nil, err
		}
		panel.Limits = append(panel.Limits, chart.Limit{Value: l.Value, Label: cmp.Or(l.Label, "limit "+text.Measure(l.Value, o.Y.Unit))})
	}
	c.Panels = []chart.Panel{panel}
	return chartFigure(o.Title, c), nil
}

// styled gives the curve the look of its place in a list. Once the colours run out they repeat with other dashes.
func (c Curve) styled(index int) (chart.Curve, error) {
	const colors = 6
	c.Style.Dash = cmp.Or(c.Style.Dash, [...]string{"solid", "dashed", "dotted", "chain"}[index/colors%4])
	pen, err := c.Style.pen(palette[index%colors].color, along.CurveWidth)
	pen.Class = "curve"
	curve := chart.Curve{Points: slices.Clone(c.Points), Pen: pen, Line: c.Draw != "markers"}
	if c.Draw == "markers" || c.Draw == "both" || len(c.Points) == 1 {
		curve.Marker = index + 1
	}
	_, drawErr := choose("draw", c.Draw, "line", "markers", "both")
	return curve, cmp.Or(drawErr, err, checkPoints(c.Points, 1))
}

// chartFigure returns the figure that shows a chart under a title.
func chartFigure(title string, c chart.Chart) *Figure {
	return &Figure{panels: len(c.Panels), layout: func(added additions, _ bool) *sheet.Sheet {
		c := c
		c.Panels, c.Keys = slices.Clone(c.Panels), added.legend(c.Keys)
		for i := range c.Panels {
			c.Panels[i].Holds = slices.Concat(c.Panels[i].Holds, added.on(i).extent())
		}
		s := sheet.New(title)
		c.Draw(s, func(panel int, v sheet.View) { added.on(panel).draw(v, "") })
		s.Heading()
		return s
	}}
}
