package svgout

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/svgout/internal/mechanism"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// pureLoads are the loads that have no unit to tell them from the sizes of a cam.
var pureLoads = []string{"spring_margin", "damping_ratio", "cam_poisson", "follower_poisson"}

// titleBlock returns the rows of a drawing's title block, for a scale that is 0 if it is not known. The sense says
// which way the cam moves.
func titleBlock(d engine.Design, sense sheet.Field, diagnosis engine.Diagnosis, o ProfileOptions) func(scale float64) [][]sheet.Field {
	heading := []sheet.Field{{Caption: "Title", Value: o.Title, Large: true, Weight: 3}}
	if o.Title != kindOf(d) {
		heading = append(heading, sheet.Field{Caption: "Mechanism", Value: kindOf(d), Weight: 2})
	}
	rows := [][]sheet.Field{heading}

	var dimensions []sheet.Field
	for _, dim := range d.Dimensions() {
		if dim.Unit != engine.Length && dim.Unit != engine.Angle && dim.Unit != "" || slices.Contains(pureLoads, dim.Name) {
			continue // loads belong in a report
		}
		if v, err := d.Dimension(dim.Name); err == nil {
			dimensions = append(dimensions, sheet.Field{Caption: dim.Label, Value: text.Measure(v, dim.Unit.In(o.Unit))})
		}
	}
	const mostInRow = 6
	count := (len(dimensions) + mostInRow - 1) / mostInRow
	rows = slices.AppendSeq(rows, slices.Chunk(dimensions, (len(dimensions)+count-1)/count))
	lift, _ := d.Quantity("s")
	rows = append(rows, timing(d.Motion(), lift.Unit.In(o.Unit))...)

	fidelity := sheet.Field{Caption: "Fidelity", Value: "No undercut", Weight: 2}
	if len(diagnosis.Faults) > 0 {
		fidelity.Value, fidelity.Color = describeFaults(diagnosis.Faults), sheet.Alert
	}
	return func(scale float64) [][]sheet.Field {
		ratio := "See the scale bar"
		if scale > 0 {
			ratio = text.Ratio(scale)
		}
		return append(slices.Clip(rows), []sheet.Field{
			fidelity, sense, {Caption: "Cam angle shown", Value: text.Angle(o.Angle)}, {Caption: "Scale", Value: ratio},
		})
	}
}

// timing returns a field for each segment of a motion, or one for them all if they are many.
func timing(m *motion.Motion, unit string) [][]sheet.Field {
	spans := m.Spans()
	if len(spans) > 12 {
		low, high := m.Extent()
		return [][]sheet.Field{{{Caption: "Motion", Value: fmt.Sprintf("%d segments, over a range of %s", len(spans), text.Measure(high-low, unit))}}}
	}
	var fields []sheet.Field
	for _, span := range spans {
		words := segmentKind(span.Kind)
		if span.Law != "" {
			words += " " + text.Measure(math.Abs(span.Final-span.Start), unit) + ", " + strings.ReplaceAll(span.Law, "_", " ")
		} else if span.Final != span.Start {
			words += " to " + text.Measure(span.Final, unit)
		}
		fields = append(fields, sheet.Field{Caption: text.Angle(span.From) + " to " + text.Angle(span.To), Value: words})
	}
	return slices.Collect(slices.Chunk(fields, 4))
}

// describeFaults says where a profile is undercut.
func describeFaults(faults []engine.Fault) string {
	const mostNamed = 4
	var places []string
	for _, f := range faults[:min(len(faults), mostNamed)] {
		places = append(places, mechanism.Where(f))
	}
	if len(faults) > mostNamed {
		places = append(places, fmt.Sprintf("and in %d more places", len(faults)-mostNamed))
	}
	return "Undercut " + strings.Join(places, ", ")
}
