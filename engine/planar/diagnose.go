package planar

import (
	"fmt"
	"math"
	"slices"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/internal/undercut"
	"camscript/engine/motion"
)

// Diagnose implements [engine.Design].
func (d *Disc) Diagnose() engine.Diagnosis {
	f := d.Fidelity()
	if f.Kind == engine.NoUndercut {
		return engine.Diagnosis{}
	}
	diagnosis := engine.Diagnosis{Faults: d.faults(f)}
	if diagnosis.Advice = cornerAdvice(diagnosis.Faults); diagnosis.Advice == "" {
		diagnosis.Cures, diagnosis.Advice = d.cures(f)
	}
	return diagnosis
}

// faults returns, in order, the places of an undercut.
func (d *Disc) faults(f engine.Fidelity) []engine.Fault {
	return undercut.InOrder(slices.Concat(d.cornerFaults(), d.curvatureFaults(), d.crossingFaults(f)), f)
}

// cornerAdvice is the advice for faults among which is a corner, and otherwise empty.
func cornerAdvice(faults []engine.Fault) string {
	if i := slices.IndexFunc(faults, func(f engine.Fault) bool { return f.Cause == "corner" }); i >= 0 {
		return fmt.Sprintf("no dimension helps: the velocity steps at %.6g°; use a law whose velocity is continuous, "+
			"or join = true in a polynomial (its v is per radian; motion:jumps() gives the steps)", faults[i].From)
	}
	return ""
}

func (d *Disc) cornerFaults() []engine.Fault {
	var faults []engine.Fault
	for _, j := range d.kind.motion.Jumps() {
		if angle := j.After.Angle; d.throwsBack(j) {
			faults = append(faults, engine.Fault{Kind: engine.NonRollerUndercut, Cause: "corner", From: angle, To: angle,
				Crossing: d.swallowtailCrossing(angle, angle)})
		}
	}
	return faults
}

// curvatureFaults finds where the contact runs backwards along the profile.
func (d *Disc) curvatureFaults() []engine.Fault {
	m := d.Motion()
	backwards := func(st motion.State) float64 {
		numerator, denominator := d.profileRadius(st)
		if d.kind.contact == Flat {
			return -min(numerator, denominator)
		}
		return -numerator
	}
	var faults []engine.Fault
	for _, s := range criteria.Where(m, backwards, criteria.Over{}) {
		fault := engine.Fault{Kind: engine.RollerUndercut, Cause: "curvature", From: s.From, To: s.To, Crossing: d.swallowtailCrossing(s.From, s.To)}
		switch d.kind.contact {
		case Flat:
			fault.Kind = engine.NonRollerUndercut
		case Ring:
			fault.Swallowtail = "II"
			if least, _ := criteria.Min(m, engine.Quantity{At: d.pitchCurvature}, criteria.Between(s.From, s.To)); least.Value <= 0 {
				fault.Kind, fault.Swallowtail = engine.NonRollerUndercut, "I"
			}
		}
		faults = append(faults, fault)
	}
	return faults
}

// crossingFaults finds where distant stretches of the pitch curve or the profile cross.
func (d *Disc) crossingFaults(f engine.Fidelity) []engine.Fault {
	if d.kind.contact == Flat {
		return nil
	}
	if c := d.pitchCrossing(); c != nil {
		return []engine.Fault{{Kind: engine.NonRollerUndercut, Cause: "crossing", From: c[0], To: c[1], Crossing: c}}
	}
	if f.Measure != neckMeasure {
		return nil
	}
	n, _ := d.neck(d.localFidelity().Value)
	// On each side of the neck, the profile is lost as far as the roller does not fit.
	g := d.newGauge(n.radius)
	cut := func(angle float64) float64 { return d.roller - g.circleAt(angle, 2*d.roller) }
	edge := func(start, direction float64) float64 {
		inside := start
		for step := 1e-4; step < 180; step += min(step, 0.5) {
			if next := start + direction*step; cut(next) > 0 {
				inside = next
			} else if fin := cut(inside); fin > 0 {
				return wrapped(numeric.Root(cut, inside, fin, next, cut(next)))
			} else {
				break
			}
		}
		return wrapped(inside)
	}
	var faults []engine.Fault
	for _, angle := range n.angles {
		fault := engine.Fault{Kind: engine.RollerUndercut, Cause: "crossing", From: edge(angle, -1), To: edge(angle, 1)}
		if len(faults) == 0 || math.Abs(faults[0].From-fault.From) > 1e-3 {
			faults = append(faults, fault)
		}
	}
	return faults
}

// cures finds the roller radius and the cam size that would each remove an undercut.
func (d *Disc) cures(f engine.Fidelity) (cures []engine.Cure, advice string) {
	var options []string
	add := func(name string, above bool, value float64, rest string) {
		cures = append(cures, engine.Cure{Dimension: name, Above: above, Value: value})
		options = append(options, undercut.InWords(cures[len(cures)-1])+rest)
	}
	if f.Kind == engine.RollerUndercut {
		add("roller_radius", !f.AtLeast, f.Value, " at this prime_radius")
	}
	switch size, ok := d.leastSizeBetterThan(f.Kind); {
	case !ok:
	case d.kind.contact == Flat:
		add("base_radius", true, size, "")
	case d.kind.contact == Ring && f.Kind == engine.NonRollerUndercut:
		add("prime_radius", true, size, " and then a ring large enough")
	default:
		add("prime_radius", true, size, "")
	}
	advice = undercut.Advice(options)
	if f.Kind == engine.NonRollerUndercut && d.kind.rolls() {
		advice = "no roller_radius helps: " + advice
	}
	return cures, advice
}

// leastSizeBetterThan returns the least prime radius, above the design's, at
// which its undercut is of a milder kind.
func (d *Disc) leastSizeBetterThan(kind engine.Undercut) (size float64, ok bool) {
	assembled := true
	excess := func(r0 float64) float64 {
		changes := []engine.Setting{{Name: "prime_radius", Value: r0}}
		if d.kind.contact == Ring && kind == engine.NonRollerUndercut {
			changes = append(changes, engine.Setting{Name: "roller_radius", Value: 2 * r0})
		}
		other, err := d.with(changes)
		if assembled = err == nil; !assembled {
			return math.Inf(1)
		}
		return other.excess(kind)
	}
	// Steps start small: a ring of a given radius suits only a narrow range of sizes.
	before := math.Inf(1)
	for r0, growth := d.prime, 0.02; assembled && r0 < 1e4*d.prime; r0, growth = r0*(1+growth), growth*1.15 {
		next := r0 * (1 + growth)
		after := excess(next)
		if after <= 0 {
			size, _ = numeric.Cross(excess, next, after, r0, before, 1e-9*r0)
			return size, true
		}
		before = after
	}
	return 0, false
}
