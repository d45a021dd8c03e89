package planar

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
)

// flankPrefixes turn the name of a quantity into that of one flank's.
var flankPrefixes = [2]string{"first_", "second_"}

// flankQuantities lists the quantities of the geometry that each flank has.
func (c *Compound) flankQuantities() []string {
	return slices.DeleteFunc(c.flanks[0].quantities(), func(name string) bool { return name == "radius" && c.form.Slides() })
}

// differs reports whether the two flanks have different values of a quantity.
func (c *Compound) differs(name string) bool {
	switch name {
	case "profile_curvature", "profile_curvature_radius", "radius":
		return len(c.flanks) == 2
	case "pressure_angle", "pitch_curvature", "pitch_curvature_radius", "face_position", "loss":
		return len(c.flanks) == 2 && !c.form.Grooved()
	}
	return false
}

// apart reports whether a quantity has no meaning over both flanks. A radius of curvature that
// passes through infinity has none: the greater of two may be convex or concave.
func (c *Compound) apart(name string) bool {
	return c.differs(name) && strings.HasSuffix(name, "_curvature_radius") && c.form != ConstantBreadth &&
		(c.spec.Contact != Flat || name == "pitch_curvature_radius")
}

// Quantities implements [engine.Design].
func (c *Compound) Quantities() []string {
	return c.loads.Quantities(loadedCompound{c, c}, c.quantities())
}

// quantities lists those of the geometry.
func (c *Compound) quantities() []string {
	own := c.flankQuantities()
	names := slices.DeleteFunc(slices.Clone(own), c.apart)
	for _, prefix := range flankPrefixes {
		for _, name := range own {
			if c.differs(name) {
				names = append(names, prefix+name)
			}
		}
	}
	return names
}

// Quantity implements [engine.Design]. A quantity that differs between the flanks covers both, and
// with "first_" or "second_" before its name only one. A load is that of the flank which carries it.
func (c *Compound) Quantity(name string) (engine.Quantity, error) {
	if c.loads.Defines(name) {
		q, err := c.On(0).Quantity(name)
		if err != nil || len(c.flanks) == 1 {
			return q, err
		}
		second, err := c.On(1).Quantity(name)
		return overBoth(q, second), err
	}
	if q, ok, err := c.loads.Quantity(loadedCompound{c, c}, name); ok {
		return c.withinEnds(q), err
	}
	for i, prefix := range flankPrefixes {
		if plain, ok := strings.CutPrefix(name, prefix); ok && c.differs(plain) {
			q, err := c.flankQuantity(plain, i)
			q.Name, q.Label = name, q.Label+", "+c.form.FlankName(i)
			return q, err
		}
	}
	q, err := c.flankQuantity(name, 0)
	switch {
	case err != nil || !c.differs(name):
		return q, err
	case c.apart(name):
		return q, fmt.Errorf("a %v has one %s for each flank: use first_%[2]s or second_%[2]s, or %s for both", c.form, name, strings.TrimSuffix(name, "_radius"))
	case c.form == ConstantBreadth && strings.HasSuffix(name, "_curvature_radius"): // the first contact meets all of the one profile
		return q, nil
	}
	second, err := c.flankQuantity(name, 1)
	both := overBoth(q, second)
	if !c.form.Grooved() {
		both.Detail = c.handovers(q, second)
	}
	return both, err
}

// handovers cuts the turn where the greater of two quantities changes, so that no piece has two peaks close together.
func (c *Compound) handovers(a, b engine.Quantity) *engine.Detail {
	lead := func(st motion.State) float64 {
		x, y := a.At(st), b.At(st)
		return x - y - 1e-11*(1+math.Abs(x))
	}
	var breaks []float64
	for _, s := range criteria.Where(c.spec.Motion, lead, criteria.Over{}) {
		breaks = append(breaks, s.From, s.To)
	}
	slices.Sort(breaks)
	return &engine.Detail{Breaks: breaks}
}

// flankQuantity returns a quantity of the geometry of one flank, counted from 0.
func (c *Compound) flankQuantity(name string, flank int) (engine.Quantity, error) {
	if !c.differs(name) {
		flank = 0
	}
	q, err := c.flanks[flank].quantity(name)
	if _, unknown := err.(*engine.UnknownNameError); unknown || name == "radius" && c.form.Slides() {
		return q, &engine.UnknownNameError{Kind: "quantity", Name: name, Known: c.loads.Known(c.quantities())}
	}
	if at := q.At; name == "face_position" && flank == 1 { // the second face is the first turned over
		q.At = func(st motion.State) float64 { return 0 - at(st) }
	}
	return c.withinEnds(q), err
}

// withinEnds returns a quantity that does not take a linear cam's two ends for a joint.
func (c *Compound) withinEnds(q engine.Quantity) engine.Quantity {
	at, impulse := q.At, q.Impulse
	if at == nil || !c.form.Slides() {
		return q
	}
	q.At = func(st motion.State) float64 { return at(c.onCam(st)) }
	if impulse != nil {
		q.Impulse = func(j motion.Jump) float64 {
			if c.flanks[0].atEnds(j) {
				return 0
			}
			return impulse(j)
		}
	}
	return q
}

// A Side is a cam whose contact and quantities are those of one flank. It implements [engine.Design].
type Side struct {
	*Compound
	flank int
}

// On returns the cam as it is on one flank, counted from 0.
func (c *Compound) On(flank int) Side { return Side{c, flank} }

// Quantities implements [engine.Design].
func (s Side) Quantities() []string {
	return s.loads.Quantities(loadedCompound{s.Compound, s}, s.flankQuantities())
}

// Quantity implements [engine.Design].
func (s Side) Quantity(name string) (engine.Quantity, error) {
	if s.loads.Defines(name) {
		q, err := s.loads.Host.Quantity(s, name)
		return s.withinEnds(q), err
	} else if slices.Contains(s.flankQuantities(), name) {
		return s.flankQuantity(name, s.flank)
	}
	return s.Compound.Quantity(name)
}

// Point returns the contact at a state of the design's motion.
func (s Side) Point(st motion.State) Point { return s.flanks[s.flank].Point(s.onCam(st)) }

// onCam takes 360 degrees as the end of a linear cam, and not as the start of another turn.
func (c *Compound) onCam(st motion.State) motion.State {
	if st.Angle == 360 && c.form.Slides() {
		return c.flanks[0].ends()[1]
	}
	return st
}

// overBoth returns the quantity that has the values of a and of b.
func overBoth(a, b engine.Quantity) engine.Quantity {
	either := func(f, g func(motion.State) float64) func(motion.State) float64 {
		if f == nil {
			return nil
		}
		return func(st motion.State) float64 { return f(st) * g(st) }
	}
	q := a
	q.At = func(st motion.State) float64 { return max(a.At(st), b.At(st)) }
	q.Least = func(st motion.State) float64 { return min(a.At(st), b.At(st)) }
	q.Pole, q.Zero, q.Detail = either(a.Pole, b.Pole), either(a.Zero, b.Zero), a.Detail.And(b.Detail)
	if a.Impulse != nil {
		q.Impulse = func(j motion.Jump) float64 {
			if greater := max(a.Impulse(j), b.Impulse(j)); greater > 0 {
				return greater
			}
			return min(a.Impulse(j), b.Impulse(j))
		}
	}
	return q
}
