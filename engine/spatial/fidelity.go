package spatial

import (
	"fmt"
	"math"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/internal/undercut"
	"camscript/engine/motion"
)

func greatest(m *motion.Motion, over criteria.Over, f func(motion.State) float64) (criteria.Extreme, bool) {
	return criteria.Max(m, engine.Quantity{At: f}, over)
}

// Fidelity implements [engine.Design].
//
// No flank may fold anywhere on the contact of any roller in mesh, which a step in
// velocity always makes one do. A barrel's flanks must not cross. A globoidal cam must
// keep a rib between its grooves, and hold the turret in both directions at all times.
func (c *Cam) Fidelity() engine.Fidelity {
	f := engine.Fidelity{Kind: engine.NonRollerUndercut, Measure: "least convex pitch radius", Limit: c.radius, AtLeast: true}
	if corners := c.corners(); len(corners) > 0 {
		f.Excess, f.Angle = undercut.CornerExcess, corners[0].From
		return f
	}
	if h := c.crossingHeight(); h.Value >= c.from {
		f.Measure, f.Value, f.Limit, f.Angle, f.Excess = "least contact height", c.from, h.Value, h.Angle, h.Value/c.from
		return f
	}
	if c.kind.Globoidal() {
		if e := criteria.Least(c.motion, c.guidance); e.Value <= 0 {
			f.Measure, f.Value, f.Limit, f.Angle, f.Excess = "least overlap of rollers and flanks", e.Value, 0, e.Angle, -e.Value/c.radius
			return f
		}
	}
	e := criteria.Greatest(c.motion, c.sharpest)
	f.Kind, f.Value, f.Angle, f.Excess = engine.NoUndercut, 1/e.Value, e.Angle, c.radius*e.Value-1
	if c.kind.Globoidal() && f.Excess < 0 {
		rib := c.thinnest()
		if f.Excess = max(f.Excess, -rib.Value/c.radius); rib.Value <= 0 {
			f.Measure, f.Value, f.Limit, f.Angle = "least rib thickness", rib.Value, 0, rib.Angle
		}
	}
	if f.Excess >= 0 {
		f.Kind = engine.RollerUndercut
	}
	return f
}

// sharpest returns the greatest pitch curvature at any contact of an instant.
func (c *Cam) sharpest(st motion.State) float64 { return c.sharpestOn(st, flanks[:]...) }

// sharpestOn is the same for some of the flanks.
func (c *Cam) sharpestOn(st motion.State, flanks ...float64) float64 {
	return c.overRollers(st, func(roller int) (curvature float64) {
		g := c.meshing(st, roller)
		b := g.bending()
		for _, flank := range flanks {
			curvature = max(curvature, g.overMesh(flank, func(t float64) float64 { return b.at(t, flank).pitchCurvature() }))
		}
		return curvature
	})
}

// corners returns the steps in velocity. Each folds the flank towards which it turns the roller.
func (c *Cam) corners() (faults []engine.Fault) {
	for _, j := range c.motion.Jumps() {
		if j.V != 0 {
			faults = append(faults, engine.Fault{Kind: engine.NonRollerUndercut, Cause: "corner",
				Flank: int(math.Copysign(1, j.V)), From: j.After.Angle, To: j.After.Angle})
		}
	}
	return faults
}

// Diagnose implements [engine.Design].
func (c *Cam) Diagnose() engine.Diagnosis {
	f := c.Fidelity()
	if f.Kind == engine.NoUndercut {
		return engine.Diagnosis{}
	}
	d := engine.Diagnosis{Faults: c.corners()}
	if len(d.Faults) > 0 {
		d.Advice = fmt.Sprintf("no dimension helps: the velocity steps at %.6g°, which folds one flank of a groove; use a law whose velocity is continuous", f.Angle)
		return d
	}
	d.Faults, d.Cures = undercut.InOrder(c.faults(), f), c.cures()
	var options []string
	for _, cure := range d.Cures {
		options = append(options, undercut.InWords(cure))
	}
	d.Advice = undercut.Advice(options)
	return d
}

// faults finds the places of an undercut in a motion without corners.
func (c *Cam) faults() (faults []engine.Fault) {
	find := func(kind engine.Undercut, cause string, flank int, broken func(motion.State) float64) {
		for _, s := range criteria.Where(c.motion, broken, criteria.Over{}) {
			faults = append(faults, engine.Fault{Kind: kind, Cause: cause, Flank: flank, From: s.From, To: s.To})
		}
	}
	for _, flank := range flanks {
		find(engine.RollerUndercut, "curvature", int(flank), func(st motion.State) float64 { return c.radius*c.sharpestOn(st, flank) - 1 })
	}
	if c.kind.Globoidal() {
		find(engine.RollerUndercut, "rib", 0, func(st motion.State) float64 { return -c.ribAt(st) })
		find(engine.NonRollerUndercut, "unguided", 0, func(st motion.State) float64 { return -c.guidance(st) })
	} else {
		find(engine.NonRollerUndercut, "crossing", 0, func(st motion.State) float64 { return c.overtaking(st) - c.from })
	}
	return faults
}

// cures finds the changes to one dimension that would each make the design sound.
func (c *Cam) cures() (cures []engine.Cure) {
	// seek moves a dimension towards a far value, in growing steps, until the design is sound.
	seek := func(field int, far float64) {
		excess := func(value float64) float64 {
			other, err := c.with([]engine.Setting{{Name: fields[field].name, Value: value}})
			if err != nil {
				return math.Inf(1)
			}
			return undercut.Excess(other.Fidelity())
		}
		bad, before := c.size[field], math.Inf(1)
		for _, share := range []float64{0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 0.9, 1} {
			next := numeric.Lerp(c.size[field], far, share)
			after := excess(next)
			if after <= 0 {
				value, _ := numeric.Cross(excess, next, after, bad, before, 1e-8*math.Abs(far-c.size[field]))
				cures = append(cures, engine.Cure{Dimension: fields[field].name, Above: far > c.size[field], Value: value})
				return
			}
			bad, before = next, after
		}
	}
	seek(rollerRadius, c.radius/100)
	if !c.kind.Globoidal() {
		return append(cures, engine.Cure{Dimension: "roller_from", Above: true, Value: max(c.foldHeight(), c.crossingHeight().Value)})
	}
	seek(centerDistance, c.size[centerDistance]+10*c.to)
	if criteria.Least(c.motion, c.guidance).Value <= 0 {
		seek(camLength, 2*min(c.blank.top, c.blank.floor)*math.Sin(usualWrap*motion.Degree))
	}
	return cures
}

// Interference returns the name and the value of a clearance that is not above 0: the
// cam would strike an idle roller or the turret. The name is empty if there is none.
func (c *Cam) Interference() (dimension string, value float64) {
	if c.kind.Globoidal() {
		for _, name := range []string{"idle_clearance", "turret_clearance"} {
			if gap := measures[c.kind.measure(name)].of(c); gap <= 0 {
				return name, gap
			}
		}
	}
	return "", 0
}
