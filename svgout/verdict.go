package svgout

import (
	"fmt"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/svgout/internal/text"
)

// AddVerdict adds whether a design meets its limits, with a row for each. If it fails by an undercut, the report
// says where and what would cure it.
func (r *Report) AddVerdict(d engine.Design, v criteria.Verdict) error {
	length, err := lengthUnit(r.Unit)
	if err != nil {
		return err
	}
	var checks []check
	if v.Fidelity != nil {
		checks = append(checks, fidelityCheck(*v.Fidelity, length))
	}
	for _, f := range v.Findings {
		checks = append(checks, limitCheck(f, length))
	}
	t, failed := Table{Columns: []string{"Limit", "Allowed", "Found", "Cam angle", "Result"}}, 0
	for _, c := range checks {
		if t.Rows = append(t.Rows, c.row()); !c.ok {
			failed++
		}
	}
	switch {
	case len(checks) == 0:
		r.outcome(true, "No limit was set")
		return nil
	case failed == 0:
		r.outcome(true, "Every limit is met")
	default:
		r.outcome(false, fmt.Sprintf("Limits not met: %d of %d", failed, len(checks)))
	}
	r.markup(t.html())
	if v.Fidelity != nil && v.Fidelity.Kind != engine.NoUndercut {
		r.addUndercut(d, length)
	}
	return nil
}

// A check is one limit of a verdict.
type check struct {
	name, side, unit string
	bound, value     float64
	angle            Cell
	ok, vacuous      bool
}

func fidelityCheck(f engine.Fidelity, length string) check {
	c := check{name: "No undercut: " + f.Measure, side: "< ", unit: length, bound: f.Limit, value: f.Value, angle: angleCell(f.Angle), ok: f.Kind == engine.NoUndercut}
	if f.AtLeast {
		c.side = "> "
	}
	return c
}

func limitCheck(f criteria.Finding, length string) check {
	c := check{name: f.Label, side: "≤ ", unit: f.Unit.In(length), bound: f.Bound, value: f.Value, ok: f.OK(), vacuous: f.Vacuous}
	if over := f.Over.String(); over != "" {
		c.name += ", " + over
	}
	if f.Lower {
		c.side = "≥ "
	}
	if !f.Dimension && !f.Vacuous {
		c.angle = angleCell(f.Angle)
	}
	return c
}

func (c check) row() []Cell {
	result, digits := Cell{"Pass", "pass"}, 5
	if !c.ok {
		result = Cell{"Fail", "fail"}
		// A near miss gets the digits that tell it from its bound.
		for digits < 12 && text.Digits(c.value, digits) == text.Digits(c.bound, digits) {
			digits++
		}
	}
	measure := func(v float64) string { return text.WithUnit(text.Digits(v, digits), c.unit) }
	found := Cell{measure(c.value), "number"}
	if c.vacuous {
		found = TextCell("no such stroke")
	}
	return []Cell{TextCell(c.name), {c.side + measure(c.bound), "number"}, found, c.angle, result}
}
