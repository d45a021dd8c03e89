package svgout

import (
	"regexp"
	"strings"
	"sync"

	"camscript/engine"
	"camscript/svgout/internal/text"
)

// addUndercut adds, for a design that is undercut, a table of its faults and what would cure them. It adds nothing
// if the last undercut in the report is the same, as when a design follows its verdict.
func (r *Report) addUndercut(d engine.Design, unit string) {
	diagnosis := d.Diagnose()
	if len(diagnosis.Faults) == 0 {
		return
	}
	faults := Table{Columns: []string{"Fault", "Another roller cures it", "Cusps at", "Lost", "Crossing at"}}
	for _, f := range diagnosis.Faults {
		faults.Rows = append(faults.Rows, faultRow(f))
	}
	markup := faults.withoutEmptyColumns().html() + "<p>" + escape(upperFirst(adviceInWords(d, diagnosis.Advice, unit))) + ".</p>\n"
	if markup != r.undercut {
		r.undercut = markup
		r.outcome(false, describeFaults(diagnosis.Faults))
		r.markup(markup)
	}
}

var swallowtails = map[string]string{"I": " of type I: concave, convex, concave", "II": " of type II: one concave arc"}

func faultRow(f engine.Fault) []Cell {
	var name, cusps, lost, crossing string
	switch f.Cause {
	case "corner":
		name, cusps = "Corner from a step in velocity", text.Angle(f.From)
	case "crossing":
		name, lost = "Distant stretches cut each other", text.Angle(f.From)+" to "+text.Angle(f.To)
	case "rib":
		name, lost = "Grooves merge and leave no rib", text.Angle(f.From)+" to "+text.Angle(f.To)
	case "unguided":
		name, lost = "No flank holds the turret", text.Angle(f.From)+" to "+text.Angle(f.To)
	default:
		name = "Swallowtail" + swallowtails[f.Swallowtail]
		cusps = text.Angle(f.From) + " and " + text.Angle(f.To)
	}
	if len(f.Crossing) == 2 {
		crossing = text.Angle(f.Crossing[0]) + " and " + text.Angle(f.Crossing[1])
	}
	curable := "no"
	if f.Kind == engine.RollerUndercut {
		curable = "yes"
	}
	return []Cell{TextCell(name), TextCell(curable), {cusps, "number"}, {lost, "number"}, {crossing, "number"}}
}

// scriptName matches a name as scripts write it, and the bound that may follow it.
var scriptName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`([a-z]+(?:_[a-z]+)+)( (?:above|below) [-+.e0-9]*[0-9])?`)
})

// adviceInWords replaces the names of dimensions by their labels, and gives their bounds a unit.
func adviceInWords(d engine.Design, advice, length string) string {
	return scriptName().ReplaceAllStringFunc(advice, func(match string) string {
		name, bound, bounded := strings.Cut(match, " ")
		label, unit := describe(d, name)
		if label = strings.ToLower(label); !bounded {
			return label
		}
		return "a " + label + " " + text.WithUnit(bound, unit.In(length))
	})
}
