package svgout

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/svgout/internal/along"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/text"
)

// PlotOptions are the options of [Plot] and [Motion].
type PlotOptions struct {
	Title string
	Unit  string  // for the lift of a bare motion it may also be "deg"
	RPM   float64 // if not 0, then v, a and j are shown in time, at this speed of the cam
	// Limits are drawn on the quantities that they name, and are per radian whatever the RPM. Fidelity puts the radius
	// of the roller or ring on the pitch curve's radius of curvature.
	Limits   criteria.Limits
	Min, Max float64 // of every panel's axis; both 0 to fit the curves
}

const mostPanels = 100

// Plot plots quantities of a design over one turn, each in its own panel, with their solved extremes.
func Plot(ctx context.Context, d engine.Design, quantities []string, o PlotOptions) (*Figure, error) {
	unit, err := lengthUnit(o.Unit)
	if err != nil {
		return nil, err
	}
	plots := make([]along.Plot, len(quantities))
	for i, name := range quantities {
		plots[i] = along.Plot{Motion: d.Motion(), Length: unit}
		if plots[i].Quantity, err = d.Quantity(name); err != nil {
			return nil, err
		}
		if name == "pitch_curvature_radius" && o.Limits.Fidelity {
			if f := d.Fidelity(); f.Limit > 0 {
				plots[i].Limits = []criteria.Limit{{Name: name, Bound: f.Limit, Lower: f.AtLeast}}
			}
		}
	}
	for _, limit := range o.Limits.Bounds {
		if _, err := criteria.Judge(d, limit); err != nil {
			return nil, err
		}
	}
	return o.figure(ctx, kindOf(d), plots)
}

// Motion is [Plot] for a bare motion, whose quantities are "s", "v", "a" and "j". Nil stands for all four.
func Motion(ctx context.Context, m *motion.Motion, quantities []string, o PlotOptions) (*Figure, error) {
	if _, err := choose("unit", o.Unit, "mm", "in", "deg"); err != nil {
		return nil, err
	}
	if quantities == nil {
		quantities = derivatives
	}
	known := engine.Kinematic(engine.Unit(cmp.Or(o.Unit, "mm")))
	plots := make([]along.Plot, len(quantities))
	for i, name := range quantities {
		order := slices.Index(derivatives, name)
		if order < 0 {
			return nil, &engine.UnknownNameError{Kind: "quantity of a motion", Name: name, Known: derivatives}
		}
		plots[i] = along.Plot{Motion: m, Quantity: known[order], Length: "mm"}
	}
	for _, limit := range o.Limits.Bounds {
		if !slices.Contains(derivatives, limit.Name) {
			return nil, &engine.UnknownNameError{Kind: "limit of a motion", Name: limit.Name, Known: derivatives}
		}
	}
	return o.figure(ctx, "Follower motion", plots)
}

// derivatives names the lift and its derivatives, in their order.
var derivatives = []string{"s", "v", "a", "j"}

// figure stacks plots of one motion over the cam angle. Several plots have the given title by default.
func (o PlotOptions) figure(ctx context.Context, title string, plots []along.Plot) (*Figure, error) {
	if len(plots) == 0 || len(plots) > mostPanels {
		return nil, fmt.Errorf("there are %d quantities, but a plot takes 1 to %d", len(plots), mostPanels)
	}
	if err := cmp.Or(checkRange("y_range", o.Min, o.Max), checkWithin("rpm", cmp.Or(o.RPM, 1), 1e-9, 1e9)); err != nil {
		return nil, err
	}
	panels := make([]chart.Panel, len(plots))
	for i, p := range plots {
		var err error
		p.Quantity.At, p.Quantity.Least = untilDone(ctx, p.Quantity.At), untilDone(ctx, p.Quantity.Least)
		if panels[i], err = o.applied(p).Panel(); cmp.Or(err, ctx.Err()) != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	if len(plots) == 1 {
		title = plots[0].Quantity.Label
	}
	if title = cmp.Or(o.Title, title); o.RPM != 0 {
		title += " at " + text.Measure(o.RPM, "rpm")
	}
	height := [...]float64{280, 210, 175, 150}[min(len(panels), 4)-1]
	return chartFigure(title, along.Chart(plots[0].Motion, panels, geom.Rect(0, 0, plotWidth, height))), nil
}

// untilDone makes a costly function flat once the context ends, so that sampling it ends too.
func untilDone(ctx context.Context, f func(motion.State) float64) func(motion.State) float64 {
	if f == nil {
		return nil
	}
	return func(st motion.State) float64 {
		if ctx.Err() != nil {
			return 0
		}
		return f(st)
	}
}

// applied returns a plot with the range, the limits and the speed of the options.
func (o PlotOptions) applied(p along.Plot) along.Plot {
	p.Min, p.Max = o.Min, o.Max
	for _, limit := range o.Limits.Bounds {
		if limit.Name == p.Quantity.Name && drawable(limit.Bound) {
			p.Limits = append(p.Limits, limit)
		}
	}
	if o.RPM != 0 && slices.Contains(derivatives, p.Quantity.Name) {
		return inTime(p, func(st motion.State) motion.State { return st.InTime(o.RPM) })
	}
	return p
}

// inTime returns the plot of the lift or of a derivative with seconds in place of radians. The conversion scales each
// derivative.
func inTime(p along.Plot, convert func(motion.State) motion.State) along.Plot {
	perRadian := p.Quantity.At
	p.Quantity.At = func(st motion.State) float64 { return perRadian(convert(st)) }
	p.Quantity.Unit = engine.Unit(strings.Replace(string(p.Quantity.Unit), "/rad", "/s", 1))
	for i, limit := range p.Limits {
		b := limit.Bound
		p.Limits[i].Bound = p.Quantity.At(motion.State{S: b, V: b, A: b, J: b})
	}
	return p
}
