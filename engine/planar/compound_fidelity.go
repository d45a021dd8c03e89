package planar

import (
	"cmp"
	"math"
	"strings"

	"camscript/engine"
	"camscript/engine/internal/numeric"
	"camscript/engine/internal/undercut"
)

// cut returns the flanks that are different surfaces.
func (c *Compound) cut() []*Disc {
	if c.form == ConstantBreadth {
		return c.flanks[:1]
	}
	return c.flanks
}

// Fidelity implements [engine.Design]. It is that of the flank which is worse off.
func (c *Compound) Fidelity() engine.Fidelity {
	worst, flank := c.flanks[0].Fidelity(), 0
	if len(c.cut()) == 1 {
		return worst
	}
	if f := c.flanks[1].Fidelity(); cmp.Or(cmp.Compare(f.Kind, worst.Kind), cmp.Compare(f.Excess, worst.Excess)) > 0 {
		worst, flank = f, 1
	}
	if c.flanks[flank].far {
		worst.Measure = strings.Replace(worst.Measure, "convex", "concave", 1)
	}
	worst.Measure += " (" + c.form.FlankName(flank) + ")"
	return worst
}

// faultsOf returns the places at which one flank, counted from 0, is undercut.
func (c *Compound) faultsOf(flank int) []engine.Fault {
	if flank >= len(c.cut()) {
		return nil
	}
	d := c.flanks[flank]
	f := d.Fidelity()
	if f.Kind == engine.NoUndercut {
		return nil
	}
	faults := d.faults(f)
	if len(c.cut()) == 2 {
		for i := range faults {
			faults[i].Flank = flank + 1
		}
	}
	return faults
}

// Diagnose implements [engine.Design]. The first flank's faults come before the second's.
func (c *Compound) Diagnose() (diagnosis engine.Diagnosis) {
	var names []string
	for i := range c.cut() {
		if faults := c.faultsOf(i); len(faults) > 0 {
			diagnosis.Faults, names = append(diagnosis.Faults, faults...), append(names, "the "+c.form.FlankName(i))
		}
	}
	if names == nil {
		return diagnosis
	}
	if diagnosis.Advice = cornerAdvice(diagnosis.Faults); diagnosis.Advice == "" {
		diagnosis.Cures, diagnosis.Advice = c.cures()
	}
	if len(c.cut()) == 2 {
		diagnosis.Advice = "for " + strings.Join(names, " and ") + ", " + diagnosis.Advice
	}
	return diagnosis
}

// cures tries a smaller roller at the same pitch curve, and each dimension that makes the cam larger.
func (c *Compound) cures() (cures []engine.Cure, advice string) {
	size, held, rest := "travel", c, ""
	if !c.form.Slides() {
		size, rest = "prime_radius", " at this prime_radius"
		if c.spec.Contact == Flat {
			size = "base_radius"
		}
		if same, err := c.with(c.spec.Motion, []engine.Setting{{Name: "prime_radius", Value: c.flanks[0].prime}}); err == nil {
			held = same
		}
	}
	var options []string
	for _, name := range []string{"roller_radius", "second_roller_radius", size, "follower_spacing", "arm_angle"} {
		above := !strings.HasSuffix(name, "roller_radius")
		value, ok := held.soundFrom(name, above)
		if !ok {
			continue
		}
		cures = append(cures, engine.Cure{Dimension: name, Above: above, Value: value})
		words := undercut.InWords(cures[len(cures)-1])
		if !above {
			words += rest
		}
		options = append(options, words)
	}
	return cures, undercut.Advice(options)
}

// soundFrom returns the nearest value of a dimension, above or below its own, at which no flank is undercut.
func (c *Compound) soundFrom(name string, above bool) (value float64, ok bool) {
	start, err := c.Dimension(name)
	assembled := err == nil && start > 0
	excess := func(x float64) float64 {
		other, err := c.with(c.spec.Motion, []engine.Setting{{Name: name, Value: x}})
		if assembled = err == nil; !assembled {
			return math.Inf(1)
		}
		worst := math.Inf(-1)
		for _, d := range other.cut() {
			if worst = max(worst, d.excess(engine.RollerUndercut)); worst > 0 {
				break
			}
		}
		return worst
	}
	before := math.Inf(1)
	for x, growth := start, 0.02; assembled && max(x/start, start/x) < 1e4; growth *= 1.3 {
		next := x / (1 + growth)
		if above {
			next = x * (1 + growth)
		}
		after := excess(next)
		if after <= 0 {
			value, _ = numeric.Cross(excess, next, after, x, before, 1e-8*x)
			return value, true
		}
		x, before = next, after
	}
	return 0, false
}
