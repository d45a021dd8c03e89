package luabind

import (
	"cmp"
	"errors"
	"slices"

	"camscript/engine"
	"camscript/svgout"
)

// A reportPart is one item of a report.
type reportPart struct{ reportContent }

type reportContent interface {
	addTo(*Runtime, *report) error
}

func (*reportPart) LuaType() string { return "string|Verdict|Design|Motion|Map|Design[]|Figure|table" }

func (p *reportPart) DecodeLua(v Value) (err error) {
	has := func(key string) bool { return !v.Field(key).isNil() }
	m, notMoving := Decode[moving](v)
	checked, isVerdict := Is[*verdict](v)
	grid, isMap := Is[*designMap](v)
	figure, isFigure := Is[*svgout.Figure](v)
	_, isFront := Is[engine.Design](v.Item(1))
	switch {
	case notMoving == nil && m.design != nil:
		p.reportContent = designPart{Design: m}
	case notMoving == nil:
		p.reportContent = motionPart{Motion: m}
	case isVerdict:
		p.reportContent = verdictPart{checked}
	case isMap:
		p.reportContent = mapPart{grid}
	case isFigure:
		p.reportContent = figurePart{Figure: figure}
	case isFront:
		p.reportContent, err = Decode[frontPart](v)
	case v.Type() == "string":
		p.reportContent, err = Decode[textPart](v)
	case has("heading"):
		p.reportContent, err = Decode[headingPart](v)
	case has("rows") || has("columns"):
		p.reportContent, err = Decode[tablePart](v)
	case has("figure"):
		p.reportContent, err = Decode[figurePart](v)
	case has("design"):
		p.reportContent, err = Decode[designPart](v)
	case has("motion"):
		p.reportContent, err = Decode[motionPart](v)
	default:
		err = unknownPart(v)
	}
	return err
}

type designPart struct {
	Design moving `lua:"design"`
	profileOptions
}

func (d designPart) addTo(rt *Runtime, r *report) error {
	if d.Design.design == nil {
		return errors.New("design = a Motion: must be a Design")
	}
	r.addHazards(rt, d.Design.design)
	return r.AddDesign(rt.ctx, d.Design.design, svgout.ProfileOptions{Paper: d.paper(rt), Angle: d.Angle, Bore: d.Bore})
}

type verdictPart struct{ *verdict }

func (v verdictPart) addTo(rt *Runtime, r *report) error {
	r.addHazards(rt, v.design)
	return r.AddVerdict(v.design, v.Verdict)
}

type mapPart struct{ *designMap }

func (m mapPart) addTo(rt *Runtime, r *report) error {
	figure, err := mapOptions{}.plot(rt, m.designMap)
	if err == nil {
		r.AddFigure(figure, "")
	}
	return err
}

// A frontPart is the designs of a Pareto front.
type frontPart []engine.Design

func (f frontPart) addTo(rt *Runtime, r *report) error {
	figure, err := paretoPlotOptions{X: 1, Y: 2}.plot(rt, f)
	if err == nil {
		r.AddFigure(figure, "")
	}
	return err
}

// addHazards shows each of a design's hazards once, since its verdict may well pass.
func (r *report) addHazards(rt *Runtime, d engine.Design) {
	for _, hazard := range rt.warnOfHazards(d) {
		if !slices.Contains(r.hazards, hazard) {
			r.hazards = append(r.hazards, hazard)
			r.AddWarning(label(hazard))
		}
	}
}

// unknownPart explains why a value is no part of a report, and suggests a spelling where it can.
func unknownPart(v Value) error {
	kinds := []string{"heading", "rows", "columns", "figure", "design", "motion"}
	if fields, err := Decode[Named[Value]](v); err == nil {
		for _, name := range fields.Names() {
			if !slices.Contains([]string{"caption", "digits", "rpm", "unit", "bore", "angle", "title", "scale"}, name) {
				return v.within(&engine.UnknownNameError{Kind: "field", Name: name, Known: kinds})
			}
		}
	}
	return v.Mismatch("a string, verdict, design, motion, map, Pareto front or figure, or a table with heading, rows, figure, design or motion")
}

type textPart string

func (t textPart) addTo(_ *Runtime, r *report) error {
	r.AddText(string(t))
	return nil
}

type headingPart struct {
	Heading string `lua:"heading"`
}

func (h headingPart) addTo(_ *Runtime, r *report) error {
	r.AddHeading(h.Heading)
	return nil
}

type figurePart struct {
	Figure  *svgout.Figure `lua:"figure"`
	Caption string         `lua:"caption,optional"`
}

func (f figurePart) addTo(_ *Runtime, r *report) error {
	r.AddFigure(f.Figure, f.Caption)
	return nil
}

type motionPart struct {
	Motion moving `lua:"motion"`
	diagramFields
}

func (m motionPart) addTo(rt *Runtime, r *report) error {
	m.Motion.unit = cmp.Or(m.Motion.unit, r.liftUnits[m.Motion.motion])
	o, err := m.options(rt, m.Motion, "")
	if err != nil {
		return err
	}
	return r.AddMotion(rt.ctx, m.Motion.motion, o)
}

type tablePart struct {
	Columns []Datum   `lua:"columns,optional"`
	Rows    [][]Datum `lua:"rows" help:"a list of rows, each a list of numbers and strings"`
	Caption string    `lua:"caption,optional"`
	Digits  int       `lua:"digits" default:"6" min:"1" max:"17"`
}

func (t tablePart) addTo(_ *Runtime, r *report) error {
	table := svgout.Table{Caption: t.Caption, Rows: make([][]svgout.Cell, len(t.Rows))}
	for _, heading := range t.Columns {
		table.Columns = append(table.Columns, heading.String())
	}
	for i, row := range t.Rows {
		for _, d := range row {
			table.Rows[i] = append(table.Rows[i], reportCell(d, t.Digits))
		}
	}
	return r.AddTable(table)
}
