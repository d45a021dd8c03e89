package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/svgout"
)

type paretoPlotOptions struct {
	titleField
	X int `lua:"x" default:"1" min:"1" max:"4" help:"which objective runs across"`
	Y int `lua:"y" default:"2" min:"1" max:"4" help:"which objective runs up"`
	plotAxesFields
}

// mostNumbered is the most designs that a plot of a front has room to number.
const mostNumbered = 30

func drawPareto(rt *Runtime, a struct {
	Designs []engine.Design   `lua:"designs" help:"from design:pareto, all or some"`
	Options paretoPlotOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	return a.Options.plot(rt, a.Designs)
}

func (o paretoPlotOptions) plot(rt *Runtime, designs []engine.Design) (*svgout.Figure, error) {
	values, err := rt.objectiveValues(designs)
	if err != nil {
		return nil, err
	}
	if o.X == o.Y || max(o.X, o.Y) > len(values) {
		return nil, fmt.Errorf("x = %d, y = %d: must be two different objectives, from 1 to %d", o.X, o.Y, len(values))
	}
	plot := svgout.SeriesOptions{Title: cmp.Or(o.Title, "Designs that no other beats")}
	plot.X, plot.Y = o.axes()
	name := func(axis *svgout.Axis, number int) {
		label, unit := rt.solutions[designs[0]].objectives[number-1].label(designs[0])
		axis.Label = cmp.Or(axis.Label, label, "Objective "+strconv.Itoa(number))
		axis.Unit = cmp.Or(axis.Unit, unit.In(rt.LengthUnit()))
	}
	name(&plot.X, o.X)
	name(&plot.Y, o.Y)

	front := svgout.Curve{Draw: "both"}
	if len(values) > 2 { // then the front is a surface
		front.Draw = "markers"
	}
	for i := range designs {
		front.Points = append(front.Points, r2.Vec{X: values[o.X-1][i], Y: values[o.Y-1][i]})
	}
	figure, err := svgout.Series([]svgout.Curve{front}, plot)
	for i := 0; err == nil && i < len(designs) && len(designs) <= mostNumbered; i++ {
		err = figure.Add(0, svgout.Point(front.Points[i], strconv.Itoa(i+1)), svgout.Style{Color: "blue"})
	}
	return figure, err
}

// objectiveValues returns, for each objective of the search that found some designs, its value on each of them.
func (rt *Runtime) objectiveValues(designs []engine.Design) ([][]float64, error) {
	if len(designs) == 0 {
		return nil, errors.New("there are no designs to plot")
	}
	values := make([][]float64, len(rt.solutions[designs[0]].Values))
	for i, d := range designs {
		found := rt.solutions[d].Values
		if len(found) < 2 || len(found) != len(values) {
			return nil, fmt.Errorf("design %d is not from design:pareto, or not from the same call as the first", i+1)
		}
		for k, value := range found {
			values[k] = append(values[k], value)
		}
	}
	return values, nil
}
