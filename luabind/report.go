package luabind

import (
	"cmp"
	"fmt"
	"io"

	"camscript/engine/motion"
	"camscript/svgout"
)

func reportBindings() []Declaration {
	return []Declaration{
		Class[*report]("Report", "One self-contained HTML page, which ends with the parameters and the version that made it."),
		Constructor("report", "Composes a report of headings, text, tables, verdicts, designs, motions, maps, Pareto fronts and figures.", newReport),
		Method("add", "Adds a part at the end, and returns the report.", func(rt *Runtime, r *report, a struct {
			Part reportPart `lua:"part" help:"anything that cam.report takes in its list"`
		}) (*report, error) {
			r.learnUnit(a.Part)
			return r, a.Part.addTo(rt, r)
		}),
		Format(".html", "A report as HTML.", writeReport),
	}
}

type report struct {
	svgout.Report
	hazards   []string                  // already shown
	liftUnits map[*motion.Motion]string // of the motions of the report's designs
}

type reportFields struct {
	Parts []reportPart `lua:",items" help:"in order: strings of text, { heading = }, { columns = , rows = , caption = , digits = }, verdicts, designs, { design = , bore = , angle = }, motions, { motion = , rpm = , unit = }, maps, lists from design:pareto, figures, { figure = , caption = }"`
	Title string       `lua:"title,optional" help:"by default, the recipe's"`
}

func newReport(rt *Runtime, f reportFields) (*report, error) {
	r := &report{Report: svgout.Report{Title: f.Title, Unit: rt.LengthUnit(), Version: Version}, liftUnits: map[*motion.Motion]string{}}
	for _, part := range f.Parts {
		r.learnUnit(part)
	}
	for i, part := range f.Parts {
		if err := part.addTo(rt, r); err != nil {
			return nil, fmt.Errorf("item %d: %w", i+1, err)
		}
	}
	return r, nil
}

// learnUnit lets a bare motion take its unit from a design of the report that performs it.
func (r *report) learnUnit(p reportPart) {
	if d, ok := p.reportContent.(designPart); ok {
		r.liftUnits[d.Design.motion] = d.Design.unit
	}
}

func writeReport(rt *Runtime, w io.Writer, r *report, _ None) error {
	page := r.Report
	if recipe := rt.outcome.Recipe; recipe != nil {
		page.Title = cmp.Or(page.Title, recipe.Title)
		page.Params = svgout.Table{Caption: "Parameters", Columns: []string{"Name", "Value", "Unit", "Meaning"}}
		for _, p := range recipe.Params {
			value, _ := rt.outcome.Params.Get(p.Name)
			if value.Value == nil { // "none" would deny a bore, say, that then gets its default
				value.Value = "not set"
			}
			page.Params.Rows = append(page.Params.Rows, []svgout.Cell{
				svgout.TextCell(p.Name), reportCell(value, 15), svgout.TextCell(p.Unit), svgout.TextCell(p.Help),
			})
		}
	}
	_, err := page.WriteTo(w)
	return err
}

func reportCell(d Datum, digits int) svgout.Cell {
	if x, ok := d.Value.(float64); ok {
		return svgout.NumberCell(x, digits)
	}
	return svgout.TextCell(d.String())
}
