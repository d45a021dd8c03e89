package planar

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/train"
	"camscript/engine/load"
	"camscript/engine/motion"
)

// A Spec describes a disc cam.
type Spec struct {
	Motion           *motion.Motion
	Linkage          *Linkage
	Contact          Contact
	Counterclockwise bool
	// Dimensions holds one of prime_radius and base_radius, roller_radius for a
	// roller or ring, and the linkage's fields.
	Dimensions []engine.Setting
	Loads      load.Case // Dimensions may set further ones
}

// A Disc is a disc cam with its follower. It implements [engine.Design].
type Disc struct {
	kind     *kind
	follower Follower
	sampled  *sampled // nil if the motion serves as it is
	sense    float64  // σ: +1 for clockwise
	variant

	prime, base, roller float64
	byBase              bool      // base_radius was given, so it holds when the roller changes
	unsized             bool      // neither radius was given, as a user's linkage allows
	values              []float64 // the linkage's fields
	loads               train.Loads
}

// A kind is what a disc shares with its changed copies.
type kind struct {
	motion  *motion.Motion
	linkage *Linkage
	contact Contact
	speeds  func() speeds // of the motion, solved once
}

// speeds are the least and the greatest velocity of a motion.
type speeds struct{ least, greatest criteria.Extreme }

// with returns the kind that performs another motion.
func (k kind) with(m *motion.Motion) *kind {
	k.motion, k.speeds = m, sync.OnceValue(func() speeds {
		v := func(st motion.State) float64 { return st.V }
		return speeds{criteria.Least(m, v), criteria.Greatest(m, v)}
	})
	return &k
}

// New assembles a disc cam.
func New(spec Spec) (*Disc, error) {
	switch {
	case spec.Motion == nil || spec.Linkage == nil:
		return nil, errors.New("a disc cam needs a motion and a follower")
	case spec.Motion.Advance() != 0:
		return nil, checkCloses(spec.Motion)
	case !slices.Contains(spec.Linkage.Contacts, spec.Contact):
		return nil, fmt.Errorf("contact = %q: a %s follower takes one of %q", spec.Contact, spec.Linkage.Name, spec.Linkage.Contacts)
	}
	lacking := math.NaN()
	d := &Disc{kind: kind{linkage: spec.Linkage, contact: spec.Contact}.with(spec.Motion), sense: 1, unsized: spec.Linkage.free, prime: lacking, base: lacking,
		loads: train.Open(&spec.Loads, spec.Loads.Host)}
	if spec.Counterclockwise {
		d.sense = -1
	}
	if d.kind.rolls() {
		d.roller = lacking
	}
	for _, f := range spec.Linkage.Fields {
		if d.kind.need(f) == Defaulted {
			d.values = append(d.values, f.Default)
		} else {
			d.values = append(d.values, lacking)
		}
	}
	return d.with(spec.Dimensions)
}

func (k *kind) rolls() bool { return k.contact == Roller || k.contact == Ring }

func (k *kind) need(f Field) Need {
	if k.contact == Flat {
		return f.FlatNeed
	}
	return f.Need
}

// With implements [engine.Design]. Of prime_radius and base_radius, the one
// given last holds when the roller radius changes.
func (d *Disc) With(changes ...engine.Setting) (engine.Design, error) {
	changed, err := d.with(changes)
	if err != nil {
		return nil, err
	}
	return changed, nil
}

// WithMotion implements [engine.Design].
func (d *Disc) WithMotion(m *motion.Motion, changes ...engine.Setting) (engine.Design, error) {
	if err := checkCloses(m); err != nil {
		return nil, err
	}
	c := *d
	c.kind = d.kind.with(m)
	return c.With(changes...)
}

func checkCloses(m *motion.Motion) error {
	if m.Advance() != 0 {
		return fmt.Errorf("the motion indexes by %g each turn, but a disc cam's follower must return to its start", m.Advance())
	}
	return nil
}

func (d *Disc) with(changes []engine.Setting) (*Disc, error) {
	c := *d
	c.values = slices.Clone(d.values)
	var prime, base bool
	var invalid error
	for _, change := range changes {
		place, sign := c.slot(change.Name)
		if place == nil && train.Takes(change.Name) {
			invalid = cmp.Or(invalid, c.loads.Set(change))
			continue
		} else if place == nil {
			return nil, d.notSettable(change.Name)
		}
		if *place = change.Value; invalid == nil {
			invalid = sign.Check(change)
		}
		prime, base = prime || place == &c.prime, base || place == &c.base
	}
	switch {
	case prime && base:
		return nil, errors.New("prime_radius and base_radius fix each other: give only one")
	case invalid != nil:
		return nil, invalid
	case prime || base:
		c.byBase, c.unsized = base, false
	}
	if err := c.assemble(); err != nil {
		return nil, err
	}
	if err := c.loads.Fit(loadedDisc{&c}); err != nil {
		return nil, err
	}
	return &c, nil
}

// slot returns where a dimension that can be set is kept, or nil.
func (d *Disc) slot(name string) (*float64, engine.Sign) {
	switch {
	case name == "prime_radius":
		return &d.prime, engine.Positive
	case name == "base_radius":
		return &d.base, engine.Positive
	case name == "roller_radius" && d.kind.rolls():
		return &d.roller, engine.Positive
	}
	for i := range d.kind.linkage.Fields {
		if f := &d.kind.linkage.Fields[i]; f.Name == name && d.kind.need(*f) != Unused {
			return &d.values[i], f.Sign
		}
	}
	return nil, engine.AnySign
}

func (d *Disc) assemble() error {
	k := d.kind
	if math.IsNaN(d.roller) {
		return fmt.Errorf("roller_radius is missing: a %s contact needs it", k.contact)
	}
	for i := range k.linkage.Fields {
		if f := &k.linkage.Fields[i]; math.IsNaN(d.values[i]) && k.need(*f) == Required {
			return fmt.Errorf("%s is missing: the %s follower needs it", f.Name, k.linkage.Name)
		}
	}
	if d.unsized {
		d.prime = math.NaN()
	} else if err := d.relateRadii(); err != nil {
		return err
	}
	low, high := k.motion.Extent()
	var err error
	d.follower, err = k.linkage.Assemble(Setup{k.contact, d.sense > 0, d.prime, d.roller, low, high, d.values})
	d.sampled = nil
	if hasDeadPoints(d.follower) {
		d.sampled = &sampled{}
	}
	if err == nil && k.linkage.free {
		err = d.measureFree()
	}
	if err == nil {
		err = d.enclosesAxis(low, high)
	}
	return d.inGivenRadius(err)
}

// relateRadii works out the prime radius from the base radius, or the reverse.
func (d *Disc) relateRadii() error {
	ring := d.kind.contact == Ring
	switch {
	case d.byBase && ring:
		if d.prime = d.roller - d.base; d.prime < engine.LeastDimension {
			return refuse("base_radius", d.base, "must be below the ring's roller_radius, %.6g", d.roller)
		}
	case d.byBase:
		d.prime = d.base + d.roller
	case math.IsNaN(d.prime):
		return errors.New("the cam has no size: give prime_radius or base_radius")
	case ring:
		if d.base = d.roller - d.prime; d.base < engine.LeastDimension {
			return refuse("roller_radius", d.roller, "a ring must be larger than prime_radius, %.6g: the base radius is their difference", d.prime)
		}
	default:
		if d.base = d.prime - d.roller; d.base < engine.LeastDimension {
			return refuse("prime_radius", d.prime, "must be above roller_radius, %.6g: the base radius is their difference", d.roller)
		}
	}
	return nil
}

// enclosesAxis checks that the follower stays off the cam axis at both ends of its travel.
func (d *Disc) enclosesAxis(low, high float64) error {
	if d.kind.contact == Ring {
		return nil
	}
	for _, s := range [...]float64{low, high} {
		if gap := d.standoff(s) - d.roller; gap <= 0 {
			return refuse("prime_radius", d.prime, "must be above about %.6g, or the follower runs over the cam axis", d.prime-gap)
		}
	}
	return nil
}

// inGivenRadius tells a designer who gave base_radius where the prime radius in an error comes from.
func (d *Disc) inGivenRadius(err error) error {
	e, ok := errors.AsType[*engine.DimensionError](err)
	if !ok || !d.byBase || e.Name != "prime_radius" {
		return err
	}
	if d.kind.rolls() {
		e.Name = "prime_radius (from base_radius and roller_radius)"
	} else {
		e.Name = "base_radius"
	}
	return e
}

// Spec returns a description from which [New] builds the same design.
func (d *Disc) Spec() Spec {
	spec := Spec{Motion: d.kind.motion, Linkage: d.kind.linkage, Contact: d.kind.contact, Counterclockwise: d.sense < 0}
	spec.Loads.Host = d.loads.Seal(&spec.Loads)
	add := func(name string, value float64, given bool) {
		if given {
			spec.Dimensions = append(spec.Dimensions, engine.Setting{Name: name, Value: value})
		}
	}
	add("prime_radius", d.prime, !d.byBase && !d.unsized)
	add("base_radius", d.base, d.byBase)
	add("roller_radius", d.roller, d.kind.rolls())
	for i, f := range d.kind.linkage.Fields {
		add(f.Name, d.values[i], !math.IsNaN(d.values[i]))
	}
	return spec
}

// String implements [engine.Design].
func (d *Disc) String() string {
	contact := string(d.kind.contact)
	switch d.kind.contact {
	case Knife:
		contact = "knife-edge"
	case Flat:
		contact = "flat-faced"
	}
	return fmt.Sprintf("Disc cam, %s %s follower", d.kind.linkage.Name, contact)
}
