package luabind

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
)

// A verdict is the object behind a verdict's table.
type verdict struct {
	criteria.Verdict
	design    engine.Design
	diagnosis engine.Diagnosis // empty unless fidelity was asked for, and failed
	length    string
}

// failures puts each broken limit in words, an undercut with its places and its cure.
func (v *verdict) failures() []string {
	lines := v.Failures(v.length)
	if len(v.diagnosis.Faults) > 0 {
		var places []string
		for _, f := range v.diagnosis.Faults {
			places = append(places, describeFault(f))
		}
		lines[0] += "; " + strings.Join(places, ", ") + ". Cure: " + v.diagnosis.Advice
	}
	return lines
}

func describeFault(f engine.Fault) string {
	what := map[string]string{"curvature": "swallowtail", "corner": "corner", "crossing": "profile crosses itself",
		"rib": "no rib is left", "unguided": "no flank holds the turret"}[f.Cause]
	if f.Swallowtail != "" {
		what += " of type " + f.Swallowtail
	}
	if f.Flank != 0 {
		what += fmt.Sprintf(" on flank %d", f.Flank)
	}
	from, to := math.Round(f.From*1e6)/1e6, math.Round(f.To*1e6)/1e6
	if from == to {
		return fmt.Sprintf("%s at %.6g°", what, from)
	}
	return fmt.Sprintf("%s from %.6g° to %.6g°", what, from, to)
}

func (v *verdict) String() string {
	if v.OK() {
		return "ok"
	}
	return strings.Join(v.failures(), "\n")
}

type verdictTable struct {
	OK       bool                `lua:"ok" help:"whether every limit holds"`
	Fidelity *fidelityTable      `lua:"fidelity,optional" help:"if it was asked for"`
	Limits   Named[findingTable] `lua:",rest" help:"each limit by its name"`
	object   *verdict
}

func (t verdictTable) backing() any { return t.object }

type fidelityTable struct {
	OK     bool         `lua:"ok"`
	Kind   string       `lua:"kind" choices:"none roller non_roller" help:"roller if another roller radius would cure the undercut, non_roller if none would"`
	Value  float64      `lua:"value" help:"the radius of curvature that decides: the least convex pitch radius for a roller or knife, the greatest for a ring, the least profile radius for a flat face; or the height, rib thickness or overlap by which a spatial cam fails"`
	Angle  float64      `lua:"angle" help:"the cam angle of that value"`
	Limit  float64      `lua:"limit" help:"the roller's or ring's radius, the height at which a barrel's flanks cross, or 0"`
	Faults []faultTable `lua:"faults" help:"each place at which the cam is undercut"`
	Cure   string       `lua:"cure,optional" help:"what would cure it, in words"`
	Cures  []cureTable  `lua:"cures" help:"changes to one dimension that would each remove this kind of undercut"`
}

type faultTable struct {
	Kind        string    `lua:"kind" choices:"roller non_roller"`
	Cause       string    `lua:"cause" choices:"curvature corner crossing rib unguided" help:"too sharp a bend, a step in velocity, stretches or flanks that cut each other, grooves that merge, or a turret that no flank holds"`
	Flank       int       `lua:"flank,optional" help:"as design:at takes it; nil on a cam with one flank, and where the fault is of both"`
	From        float64   `lua:"from" help:"the cam angle at which it starts: a swallowtail's first cusp"`
	To          float64   `lua:"to" help:"the cam angle at which it ends; less than from if it spans 0"`
	Swallowtail string    `lua:"swallowtail,optional" choices:"I II" help:"the type, on a ring follower"`
	Crossing    []float64 `lua:"crossing,optional" help:"the two cam angles at which the profile crosses itself around it"`
}

type cureTable struct {
	Dimension string   `lua:"dimension"`
	Above     *float64 `lua:"above" help:"the value that it must exceed"`
	Below     *float64 `lua:"below" help:"the value that it must stay under"`
}

// A findingTable tells of the bound that is worst off, among those of one name or one stroke.
type findingTable struct {
	OK    bool          `lua:"ok"`
	Value *float64      `lua:"value" help:"the value nearest to breaking the limit, or furthest beyond it; nil if the motion has no such stroke"`
	Angle *float64      `lua:"angle" help:"its cam angle; nil for a dimension"`
	Limit float64       `lua:"limit" help:"the bound that applies there"`
	Rise  *findingTable `lua:"rise,optional" help:"the same for the rise alone, if it has its own bound"`
	Fall  *findingTable `lua:"fall,optional"`
	Dwell *findingTable `lua:"dwell,optional"`
}

func (rt *Runtime) check(d engine.Design, limits criteria.Limits) (verdictTable, error) {
	checked, err := criteria.Check(d, limits)
	if err != nil {
		return verdictTable{}, err
	}
	v := &verdict{Verdict: checked, design: d, length: rt.LengthUnit()}
	table := verdictTable{OK: v.OK(), object: v}
	if f := v.Fidelity; f != nil {
		if f.Kind != engine.NoUndercut {
			v.diagnosis = d.Diagnose()
		}
		table.Fidelity = newFidelityTable(*f, v.diagnosis)
	}
	for _, f := range v.Findings {
		if _, seen := table.Limits.Get(f.Name); seen {
			continue
		}
		of := func(stroke motion.Stroke) *findingTable {
			return worstOf(slices.DeleteFunc(slices.Clone(v.Findings), func(other criteria.Finding) bool {
				return other.Name != f.Name || stroke != 0 && other.Over.Stroke() != stroke
			}))
		}
		all := of(0)
		all.Rise, all.Fall, all.Dwell = of(motion.Rise), of(motion.Fall), of(motion.Dwell)
		table.Limits = append(table.Limits, Entry[findingTable]{f.Name, *all})
	}
	return table, nil
}

func worstOf(findings []criteria.Finding) *findingTable {
	if len(findings) == 0 {
		return nil
	}
	worst := findings[0]
	for _, f := range findings {
		if f.Excess() > worst.Excess() {
			worst = f
		}
	}
	t := &findingTable{OK: worst.OK(), Limit: worst.Bound}
	if !worst.Vacuous {
		t.Value = &worst.Value
	}
	if !worst.Vacuous && !worst.Dimension {
		t.Angle = &worst.Angle
	}
	return t
}

func newFidelityTable(f engine.Fidelity, d engine.Diagnosis) *fidelityTable {
	t := &fidelityTable{OK: f.Kind == engine.NoUndercut, Kind: f.Kind.String(), Value: f.Value, Angle: f.Angle, Limit: f.Limit, Cure: d.Advice}
	for _, fault := range d.Faults {
		t.Faults = append(t.Faults, faultTable{fault.Kind.String(), fault.Cause, fault.Flank, fault.From, fault.To, fault.Swallowtail, fault.Crossing})
	}
	for _, c := range d.Cures {
		cure := cureTable{Dimension: c.Dimension, Below: &c.Value}
		if c.Above {
			cure.Above, cure.Below = cure.Below, nil
		}
		t.Cures = append(t.Cures, cure)
	}
	return t
}
