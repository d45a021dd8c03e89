package planar

import (
	"math"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/undercut"
)

// crossingExcess is that of a pitch curve that crosses itself, which has no measure.
const crossingExcess = 1e6

const neckMeasure = "half the pitch curve's narrowest neck"

// Fidelity implements [engine.Design].
//
// A roller must be smaller than the pitch curve's least convex radius, and than
// half of any neck in it. A ring needs a convex pitch curve whose radius stays
// below its own. A flat face needs a convex profile. No contact but a knife
// survives a step in velocity that throws it backwards, and none a pitch curve
// that crosses itself.
func (d *Disc) Fidelity() engine.Fidelity { return d.fidelity(engine.NonRollerUndercut) }

// excess is above 0 exactly if the design has an undercut of a kind, or a graver one.
func (d *Disc) excess(kind engine.Undercut) float64 {
	f := d.fidelity(kind)
	if kind == engine.RollerUndercut || d.kind.contact == Flat {
		return undercut.Excess(f)
	}
	return float64(f.Kind) - float64(kind) + 0.5 // nothing measures how far off that kind is
}

// fidelity looks for no crossing or neck once it has found an undercut that is grave enough.
func (d *Disc) fidelity(enough engine.Undercut) engine.Fidelity {
	f := d.localFidelity()
	for _, j := range d.kind.motion.Jumps() {
		if d.throwsBack(j) {
			f.Kind, f.Excess, f.Angle = engine.NonRollerUndercut, undercut.CornerExcess, j.After.Angle
			switch d.kind.contact {
			case Ring:
				f.Value = math.Inf(1)
			case Flat:
				f.Value = math.Inf(-1)
			default:
				f.Value = 0
			}
			return f
		}
	}
	if d.kind.contact == Flat || f.Kind >= enough {
		return f
	}
	if crossing := d.pitchCrossing(); crossing != nil {
		return engine.Fidelity{Kind: engine.NonRollerUndercut, Excess: crossingExcess,
			Measure: neckMeasure, Limit: d.roller, AtLeast: true, Angle: crossing[0]}
	}
	if d.kind.contact == Roller {
		if n, narrower := d.neck(f.Value); narrower {
			f.Measure, f.Value, f.Angle, f.Excess = neckMeasure, n.radius, n.angles[0], d.roller/n.radius-1
			f.Kind = kindIf(f.Excess >= 0, engine.RollerUndercut)
		}
	}
	return f
}

// localFidelity judges the curvature inside the motion's pieces.
func (d *Disc) localFidelity() engine.Fidelity {
	m := d.Motion()
	switch d.kind.contact {
	case Flat:
		f := engine.Fidelity{Measure: "least profile radius", AtLeast: true}
		if rate := d.slowestFace(); rate.Value <= 0 {
			f.Kind, f.Excess, f.Value, f.Angle = engine.NonRollerUndercut, 1-rate.Value, math.Inf(-1), rate.Angle
			return f
		}
		e := criteria.Least(m, first(d.face))
		f.Value, f.Angle, f.Excess = e.Value, e.Angle, -e.Value/(d.prime+math.Abs(e.Value))
		f.Kind = kindIf(f.Excess >= 0, engine.NonRollerUndercut)
		return f
	case Ring:
		e := criteria.Least(m, d.pitchCurvature)
		f := engine.Fidelity{Measure: "greatest pitch radius", Value: 1 / e.Value, Limit: d.roller, Angle: e.Angle, Excess: 1 - d.roller*e.Value}
		if f.Kind = kindIf(f.Excess >= 0, engine.RollerUndercut); e.Value <= 0 {
			f.Kind, f.Value = engine.NonRollerUndercut, math.Inf(1)
		}
		return f
	}
	e := criteria.Greatest(m, d.pitchCurvature)
	f := engine.Fidelity{Measure: "least convex pitch radius", Value: 1 / max(e.Value, 0), Limit: d.roller, AtLeast: true, Angle: e.Angle, Excess: d.roller*e.Value - 1}
	f.Kind = kindIf(f.Excess >= 0, engine.RollerUndercut)
	return f
}

// slowestFace returns the least rate at which a flat face turns about the cam.
func (d *Disc) slowestFace() criteria.Extreme {
	if d.movesEvenly() {
		_, _, _, _, turn, _ := d.pose(0)
		e := d.kind.speeds().greatest
		if d.sense*turn > 0 {
			e = d.kind.speeds().least
		}
		return criteria.Extreme{Value: 1 + d.sense*turn*e.Value, Angle: e.Angle}
	}
	return criteria.Least(d.Motion(), second(d.face))
}

func kindIf(broken bool, kind engine.Undercut) engine.Undercut {
	if broken {
		return kind
	}
	return engine.NoUndercut
}
