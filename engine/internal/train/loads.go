package train

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"camscript/engine"
)

// A field is a load's dimension that can be set.
type field struct {
	name, label string
	kind        kind
	sign        engine.Sign
	fallback    float64 // NaN if it has none; for a modulus, a share of steel's
}

const (
	rpm = iota
	followerMass
	followerInertia
	springRate
	preload
	damping
	workingForce
	width
	camModulus
	camPoisson
	followerModulus
	followerPoisson
	springMargin
	loadRating
	lifeExponent
	stiffness
	dampingRatio
	fieldCount
)

var fields = [fieldCount]field{
	rpm:             {"rpm", "Cam speed", speed, engine.NotNegative, math.NaN()},
	followerMass:    {"mass", "Mass", mass, engine.NotNegative, math.NaN()},
	followerInertia: {"inertia", "Inertia", inertia, engine.NotNegative, math.NaN()},
	springRate:      {"spring_rate", "Spring rate", rate, engine.NotNegative, 0},
	preload:         {"preload", "Preload", effort, engine.NotNegative, 0},
	damping:         {"damping", "Damping", drag, engine.NotNegative, 0},
	workingForce:    {"force", "Working load", effort, engine.AnySign, 0},
	width:           {"width", "Contact width", length, engine.Positive, math.NaN()},
	camModulus:      {"cam_modulus", "Cam's modulus", stress, engine.Positive, 1},
	camPoisson:      {"cam_poisson", "Cam's Poisson ratio", pure, engine.NotNegative, 0.3},
	followerModulus: {"follower_modulus", "Follower's modulus", stress, engine.Positive, 1},
	followerPoisson: {"follower_poisson", "Follower's Poisson ratio", pure, engine.NotNegative, 0.3},
	springMargin:    {"spring_margin", "Spring margin", pure, engine.NotNegative, 0},
	loadRating:      {"load_rating", "Load rating", force, engine.Positive, math.NaN()},
	lifeExponent:    {"life_exponent", "Life exponent", pure, engine.Positive, 10.0 / 3},
	stiffness:       {"stiffness", "Follower's stiffness", rate, engine.Positive, math.NaN()},
	dampingRatio:    {"damping_ratio", "Damping ratio", pure, engine.NotNegative, 0.05},
}

// ceilings are the greatest values of the fields that physics bounds.
var ceilings = map[int]float64{camPoisson: 0.5, followerPoisson: 0.5, lifeExponent: 10, dampingRatio: 1}

func fieldNamed(name string) int {
	return slices.IndexFunc(fields[:], func(f field) bool { return f.name == name })
}

// Takes reports whether [Loads.Set] takes a dimension of that name.
func Takes(name string) bool { return fieldNamed(name) >= 0 }

// Loads are those of a design. The zero value has none, and is metric. A copy is independent of its original.
type Loads struct {
	Host Host // may be nil

	given *inputs // nil until one is set
	fresh uint32  // a bit for each field set since Fit
	turns bool    // the follower of the last Fit did
}

// inputs never change once some Loads have them.
type inputs struct {
	values [fieldCount]float64 // NaN where left out
	cycle  *Cycle              // a working force that varies
	solved *atomic.Pointer[response]
}

// edit gives the loads inputs of their own, and marks a field as set.
func (c *Loads) edit(i int) *inputs {
	next := &inputs{solved: new(atomic.Pointer[response])}
	if c.given != nil {
		next.values, next.cycle = c.given.values, c.given.cycle
	} else {
		for k := range next.values {
			next.values[k] = math.NaN()
		}
	}
	c.given, c.fresh = next, c.fresh|1<<i
	return next
}

// Set gives a value to one of the loads. For a value that is not allowed, the error is an [*engine.DimensionError].
func (c *Loads) Set(s engine.Setting) error {
	i := fieldNamed(s.Name)
	if i < 0 {
		return &engine.UnknownNameError{Kind: "load", Name: s.Name}
	}
	if err := fields[i].sign.Check(s); err != nil {
		return err
	}
	if most, ok := ceilings[i]; ok && s.Value > most {
		return &engine.DimensionError{Name: s.Name, Value: s.Value, Rule: "must be at most %g", Bound: most}
	}
	in := c.edit(i)
	if in.values[i] = s.Value; i == workingForce {
		in.cycle = nil
	}
	return nil
}

// SetForce gives a working force that varies with the cam angle.
func (c *Loads) SetForce(cycle *Cycle) {
	in := c.edit(workingForce)
	in.values[workingForce], in.cycle = math.NaN(), cycle
}

func (c Loads) has(i int) bool { return c.given != nil && !math.IsNaN(c.given.values[i]) }

// Fit checks the loads against the assembled mechanism that is to carry them.
func (c *Loads) Fit(m Mechanism) error {
	if c.given == nil {
		return nil
	}
	rig := m.Rig()
	for i, f := range fields {
		stale := rig.Turns != c.turns && c.fresh&(1<<i) == 0 && (c.has(i) || i == workingForce && c.given.cycle != nil)
		if stale && i == followerInertia {
			c.edit(i).values[i] = math.NaN()
		} else if stale && f.kind >= effort {
			return fmt.Errorf("%s was given in %s, and this follower takes it in %s: give it again",
				f.name, c.units().unit(f.kind, c.turns), c.units().unit(f.kind, rig.Turns))
		}
	}
	c.fresh, c.turns = 0, rig.Turns
	switch {
	case c.has(followerInertia) && !rig.Turns:
		return errors.New("inertia is for an arm or a turret: give a slider's mass")
	case c.has(followerMass) && rig.Turns && rig.Reach == nil:
		return errors.New("mass is for a slider: give this follower's inertia")
	case c.given.values[springRate] > 0 && m.Design().Motion().Advance() != 0:
		return errors.New("spring_rate does not apply to a motion that indexes, which would wind the spring up without end")
	}
	return nil
}

func (c Loads) units() *system {
	if c.Host != nil && c.Host.LengthUnit() == "in" {
		return &us
	}
	return &metric
}

// value returns a field as given or by default, and NaN if it has neither.
func (c Loads) value(i int) float64 {
	switch {
	case c.has(i):
		return c.given.values[i]
	case fields[i].kind == stress:
		return fields[i].fallback * c.units().steel
	}
	return fields[i].fallback
}

// Dimensions adds to a mechanism's own dimensions the loads that were given, and the numbers that follow from them.
func (c Loads) Dimensions(m Mechanism, own []engine.Dimension) []engine.Dimension {
	if c.given == nil {
		return own
	}
	t := c.train(m)
	add := func(name, label string, k kind, derived bool) {
		if !slices.ContainsFunc(own, func(d engine.Dimension) bool { return d.Name == name }) {
			own = append(own, engine.Dimension{Name: name, Label: label, Unit: t.unit(k), Derived: derived})
		}
	}
	for i, f := range fields {
		if c.has(i) {
			add(f.name, f.label, f.kind, false)
		}
	}
	for _, f := range figures {
		if t.meets(f.needs) {
			add(f.name, f.label, f.kind, true)
		}
	}
	return own
}

// Dimension reads a load, or a number that follows from the loads; ok is false for any other name.
// Once any load is given, one that was left out reads as its default.
func (c Loads) Dimension(m Mechanism, name string) (value float64, ok bool, err error) {
	if i := fieldNamed(name); i >= 0 {
		if value = c.value(i); c.given == nil || math.IsNaN(value) {
			return 0, true, fmt.Errorf("the design has no %s", name)
		} else if i == workingForce && c.given.cycle != nil {
			return 0, true, errors.New("force varies along the turn: it is the quantity working_load")
		}
		return value, true, nil
	}
	for _, f := range figures {
		if f.name == name {
			t := c.train(m)
			if err := t.lacks(name, f.needs); err != nil {
				return 0, true, err
			}
			return f.of(t), true, nil
		}
	}
	return 0, false, nil
}

// Defines reports whether the script has a quantity of that name, which goes before any other.
func (c Loads) Defines(name string) bool {
	return c.Host != nil && slices.Contains(c.Host.Defined(), name)
}

// Known adds to a mechanism's own quantities all that it might have, for the text of an error.
func (c Loads) Known(own []string) []string {
	for i := range quantities {
		if c.given != nil || i < usualQuantities {
			own = append(own, quantities[i].name)
		}
	}
	if c.Host == nil {
		return own
	}
	return append(slices.DeleteFunc(own, c.Defines), c.Host.Defined()...)
}

// Quantities adds to a mechanism's own quantities those of the loads and of the script that have their inputs.
func (c Loads) Quantities(m Mechanism, own []string) []string {
	if c.given != nil {
		t := c.train(m)
		for i := range quantities {
			if t.meets(quantities[i].needs) {
				own = append(own, quantities[i].name)
			}
		}
	}
	if c.Host == nil {
		return own
	}
	own = slices.DeleteFunc(own, c.Defines)
	for _, name := range c.Host.Defined() {
		if _, err := c.Host.Quantity(m.Design(), name); err == nil {
			own = append(own, name)
		}
	}
	return own
}

// Quantity returns a quantity of the script or of the loads, over the whole contact; ok is false for any other name.
func (c Loads) Quantity(m Mechanism, name string) (q engine.Quantity, ok bool, err error) {
	if c.Defines(name) {
		q, err = c.Host.Quantity(m.Design(), name)
		return q, true, err
	}
	return c.QuantityAt(m, name, math.NaN())
}

// QuantityAt returns a quantity of the loads at one place along the contact, or for NaN over all of it.
func (c Loads) QuantityAt(m Mechanism, name string, along float64) (q engine.Quantity, ok bool, err error) {
	for i := range quantities {
		if quantities[i].name == name {
			q, err = c.train(m).quantity(&quantities[i], along)
			return q, true, err
		}
	}
	return q, false, nil
}
