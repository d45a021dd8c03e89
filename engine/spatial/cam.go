package spatial

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"sync"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/train"
	"camscript/engine/load"
	"camscript/engine/motion"
)

// A Kind is a kind of spatial cam with its follower.
type Kind uint8

// The kinds.
const (
	Translating Kind = iota // a barrel cam with a slider
	Oscillating             // a barrel cam with an arm
	External                // a globoidal cam outside its turret
	Internal                // a globoidal cam inside a ring of rollers
)

// String returns "translating", "oscillating", "external" or "internal".
func (k Kind) String() string {
	return [...]string{"translating", "oscillating", "external", "internal"}[k]
}

// Globoidal reports whether the follower is a turret.
func (k Kind) Globoidal() bool { return k >= External }

// A Spec describes a spatial cam.
type Spec struct {
	Motion           *motion.Motion
	Kind             Kind
	Counterclockwise bool
	Dimensions       []engine.Setting
	Loads            load.Case // Dimensions may set further ones
}

// A Cam is a barrel or globoidal cam with its follower. It implements [engine.Design].
type Cam struct {
	motion *motion.Motion
	kind   Kind
	sense  float64 // σ: +1 for clockwise
	facing float64 // +1 if the roller's axis points away from the cam axis, else −1

	given [fieldCount]float64 // NaN where left out
	size  [fieldCount]float64 // with the defaults filled in
	loads train.Loads

	radius, from, to float64 // the roller's
	start, pitch     float64 // the angle of the arm or reference roller at s = 0, and from roller to roller
	reach            float64 // the angle θ, in degrees, beyond which a turret's roller has left the cam through an end face
	blank            blank
	thinnest         func() criteria.Extreme // the rib's thickness, solved once
}

// New assembles a spatial cam.
func New(spec Spec) (*Cam, error) {
	switch {
	case spec.Motion == nil || spec.Kind > Internal:
		return nil, errors.New("a spatial cam needs a motion and a kind")
	case spec.Motion.Advance() != 0 && !spec.Kind.Globoidal():
		return nil, fmt.Errorf("the motion indexes by %g each turn, but a barrel cam's follower must return to its start", spec.Motion.Advance())
	}
	c := &Cam{motion: spec.Motion, kind: spec.Kind, sense: 1, facing: 1, loads: train.Open(&spec.Loads, spec.Loads.Host)}
	if spec.Counterclockwise {
		c.sense = -1
	}
	if spec.Kind == External {
		c.facing = -1
	}
	for i := range c.given {
		c.given[i] = math.NaN()
	}
	return c.with(spec.Dimensions)
}

// With implements [engine.Design]. Dimensions that were left to their defaults follow the change.
func (c *Cam) With(changes ...engine.Setting) (engine.Design, error) {
	changed, err := c.with(changes)
	if err != nil {
		return nil, err
	}
	return changed, nil
}

// WithMotion implements [engine.Design].
func (c *Cam) WithMotion(m *motion.Motion, changes ...engine.Setting) (engine.Design, error) {
	spec := c.Spec()
	spec.Motion, spec.Dimensions = m, append(spec.Dimensions, changes...)
	changed, err := New(spec)
	if err != nil {
		return nil, err
	}
	return changed, nil
}

func (c *Cam) with(changes []engine.Setting) (*Cam, error) {
	next := &Cam{motion: c.motion, kind: c.kind, sense: c.sense, facing: c.facing, given: c.given, loads: c.loads}
	var invalid error
	for _, change := range changes {
		i := c.kind.field(change.Name)
		if i < 0 && train.Takes(change.Name) {
			invalid = cmp.Or(invalid, next.loads.Set(change))
			continue
		} else if i < 0 {
			return nil, c.notSettable(change.Name)
		}
		if next.given[i] = change.Value; invalid == nil {
			invalid = fields[i].sign.Check(change)
		}
	}
	if invalid == nil {
		invalid = next.assemble()
	}
	if invalid == nil {
		invalid = next.loads.Fit(carrier{next, 0})
	}
	if invalid != nil {
		return nil, invalid
	}
	return next, nil
}

func (c *Cam) assemble() error {
	for i, f := range fields {
		if f.kinds.has(c.kind) && f.required && math.IsNaN(c.given[i]) {
			return fmt.Errorf("%s is missing: %s needs it", f.name, c.kind.choice())
		}
	}
	c.size = c.given
	c.radius, c.from, c.to = c.size[rollerRadius], c.size[rollerFrom], c.size[rollerTo]
	if c.from > c.to {
		return c.refuse(rollerFrom, "must be at most roller_to, %.6g", c.to)
	}
	c.byDefault(floorClearance, c.radius/10)
	c.thinnest = sync.OnceValue(c.thinnestRib)
	if c.kind.Globoidal() {
		return c.assembleGloboidal()
	}
	return c.assembleBarrel()
}

// byDefault fills in a dimension that was left out.
func (c *Cam) byDefault(field int, value float64) {
	if math.IsNaN(c.size[field]) {
		c.size[field] = value
	}
}

func (c *Cam) refuse(field int, rule string, bound float64) error {
	return &engine.DimensionError{Name: fields[field].name, Value: c.size[field], Rule: rule, Bound: bound}
}

// Spec returns a description from which [New] builds the same design.
func (c *Cam) Spec() Spec {
	spec := Spec{Motion: c.motion, Kind: c.kind, Counterclockwise: c.sense < 0}
	spec.Loads.Host = c.loads.Seal(&spec.Loads)
	for i, value := range c.given {
		if !math.IsNaN(value) {
			spec.Dimensions = append(spec.Dimensions, engine.Setting{Name: fields[i].name, Value: value})
		}
	}
	return spec
}

// Kind returns the kind of the cam.
func (c *Cam) Kind() Kind { return c.kind }

// Motion implements [engine.Design].
func (c *Cam) Motion() *motion.Motion { return c.motion }

// String implements [engine.Design].
func (c *Cam) String() string {
	if !c.kind.Globoidal() {
		return fmt.Sprintf("Barrel cam, %s roller follower", c.kind)
	}
	if hand := c.Hand(); hand != Straight {
		return fmt.Sprintf("Globoidal cam, %s mesh, %s hand", c.kind, hand)
	}
	return fmt.Sprintf("Globoidal cam, %s mesh", c.kind)
}
