package view

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/svgout"
)

// A Quantity is one that the design can plot.
type Quantity struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Unit  string `json:"unit"`
	// Values, if it is plotted, are those at equal steps from 0° to 360°: in words, between spaces.
	Values string `json:"values,omitempty"`
}

const usualPlots, mostPlots = 3, 6

func (v *View) addPlots(ctx context.Context, d engine.Design, limits criteria.Limits, wanted []string, unit string) (err error) {
	known := d.Quantities()
	if wanted = among(known, wanted, mostPlots); len(wanted) == 0 {
		wanted = usual(d, limits, v.Solid == nil)
	}
	var plotted []string
	for _, name := range known {
		q, err := d.Quantity(name)
		if err != nil {
			continue
		}
		entry := Quantity{Name: name, Label: q.Label, Unit: q.Unit.In(unit)}
		if slices.Contains(wanted, name) {
			entry.Values, plotted = sample(d, q), append(plotted, name)
		}
		v.Quantities = append(v.Quantities, entry)
	}
	v.Plots, err = text(svgout.Plot(ctx, d, plotted, svgout.PlotOptions{Title: "Along the turn", Unit: unit, Limits: limits}))
	return err
}

// usual returns the quantities that have limits, and then those that a designer looks at first.
func usual(d engine.Design, limits criteria.Limits, liftIsShown bool) []string {
	var names []string
	for _, limit := range limits.Bounds {
		names = append(names, limit.Name)
	}
	if !liftIsShown {
		names = append(names, "s")
	}
	return among(d.Quantities(), append(names, "pressure_angle", "a", "v"), usualPlots)
}

// among returns the first few different names that are known.
func among(known, names []string, most int) (found []string) {
	for _, name := range names {
		if len(found) < most && slices.Contains(known, name) && !slices.Contains(found, name) {
			found = append(found, name)
		}
	}
	return found
}

func sample(d engine.Design, q engine.Quantity) string {
	values := make([]float64, steps+1)
	for i := range values {
		values[i] = q.At(d.Motion().At(360 * float64(i) / steps))
	}
	return inWords(values)
}

func inWords(values []float64) string {
	words := make([]string, len(values))
	for i, x := range values {
		// The next value tells how large rounding at a zero can be, unless it runs to infinity.
		noise := 1e-11 * min(max(1, math.Abs(values[(i+1)%len(values)])), 1e4)
		switch {
		case math.IsNaN(x):
			words[i] = "–"
		case math.IsInf(x, 1):
			words[i] = "∞"
		case math.IsInf(x, -1):
			words[i] = "-∞"
		case math.Abs(x) < noise:
			words[i] = "0"
		default:
			words[i] = strconv.FormatFloat(x, 'g', 5, 64)
		}
	}
	return strings.Join(words, " ")
}
