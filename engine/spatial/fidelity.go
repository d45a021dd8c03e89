package spatial

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// cornerExcess is slight, because no dimension eases a corner: a search stays free to meet its other limits.
const cornerExcess = 1e-300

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
		f.Excess, f.Angle = cornerExcess, corners[0].From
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

func (c *Cam) corners() (faults []engine.Fault) {
	for _, j := range c.motion.Jumps() {
		if j.V != 0 {
			faults = append(faults, engine.Fault{Kind: engine.NonRollerUndercut, Cause: "corner", From: j.After.Angle, To: j.After.Angle})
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
	find := func(kind engine.Undercut, cause string, broken func(motion.State) float64) {
		for _, s := range criteria.Where(c.motion, broken, criteria.Over{}) {
			d.Faults = append(d.Faults, engine.Fault{Kind: kind, Cause: cause, From: s.From, To: s.To})
		}
	}
	find(engine.RollerUndercut, "curvature", func(st motion.State) float64 { return c.radius*c.sharpest(st) - 1 })
	if c.kind.Globoidal() {
		find(engine.RollerUndercut, "rib", func(st motion.State) float64 { return -c.ribAt(st) })
		find(engine.NonRollerUndercut, "unguided", func(st motion.State) float64 { return -c.guidance(st) })
	} else {
		find(engine.NonRollerUndercut, "crossing", func(st motion.State) float64 { return c.overtaking(st) - c.from })
	}
	if len(d.Faults) == 0 { // the design lies exactly on its limit
		d.Faults = []engine.Fault{{Kind: f.Kind, Cause: "curvature", From: f.Angle, To: f.Angle}}
	}
	slices.SortStableFunc(d.Faults, func(a, b engine.Fault) int { return cmp.Compare(a.From, b.From) })
	d.Cures = c.cures()
	var options []string
	for _, cure := range d.Cures {
		side, round := "below", math.Floor
		if cure.Above {
			side, round = "above", math.Ceil
		}
		unit := math.Pow(10, math.Floor(math.Log10(math.Abs(cure.Value)+tiny))-5)
		options = append(options, fmt.Sprintf("%s %s %.6g", cure.Dimension, side, round(cure.Value/unit)*unit))
	}
	d.Advice = "use " + strings.Join(append(options, "a gentler motion (less lift, a longer stroke or another law)"), ", or ")
	return d
}

// cures finds the changes to one dimension that would each make the design sound.
func (c *Cam) cures() (cures []engine.Cure) {
	// seek moves a dimension towards a far value, in growing steps, until the design is sound.
	seek := func(field int, far float64) {
		unsound := func(value float64) float64 {
			other, err := c.with([]engine.Setting{{Name: fields[field].name, Value: value}})
			if err != nil || other.Fidelity().Kind != engine.NoUndercut {
				return 1
			}
			return -1
		}
		bad := c.size[field]
		for _, share := range []float64{0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 0.9, 1} {
			next := numeric.Lerp(c.size[field], far, share)
			if unsound(next) < 0 {
				value, _ := numeric.Cross(unsound, next, -1, bad, 1, 1e-8*math.Abs(far-c.size[field]))
				cures = append(cures, engine.Cure{Dimension: fields[field].name, Above: far > c.size[field], Value: value})
				return
			}
			bad = next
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
