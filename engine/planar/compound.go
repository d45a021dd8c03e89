package planar

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/internal/train"
	"camscript/engine/load"
	"camscript/engine/motion"
)

// A Form is a kind of planar cam other than a plain disc.
type Form uint8

// The forms.
const (
	Groove          Form = iota // a roller runs between an inner and an outer flank in a disc's face
	Conjugate                   // two discs on one shaft drive two contacts on one follower
	ConstantBreadth             // one disc turns between the two contacts of a yoke
	Linear                      // a plate slides under the follower; 360 degrees stand for its travel
	LinearGroove                // the same with a groove
)

// String names the form in words.
func (f Form) String() string {
	return [...]string{"groove cam", "conjugate pair", "constant-breadth cam", "linear cam", "linear groove cam"}[f]
}

// Slides reports whether the cam slides instead of turning.
func (f Form) Slides() bool { return f == Linear || f == LinearGroove }

// Grooved reports whether one roller runs between two flanks.
func (f Form) Grooved() bool { return f == Groove || f == LinearGroove }

// FlankName names a flank, counted from 0, in words.
func (f Form) FlankName(flank int) string {
	return [...][2]string{
		{"inner flank", "outer flank"}, {"first cam", "second cam"}, {"first contact", "second contact"}, {"profile"}, {"lower flank", "upper flank"},
	}[f][flank]
}

// A Compound is a cam of some [Form] with its follower. It implements [engine.Design].
//
// Each of its flanks is the envelope of one contact, as a disc's profile is. The first drives the
// follower towards a greater s, and the second, if there is one, drives it back.
type Compound struct {
	form   Form
	spec   Spec // with the dimensions that were given, and no loads
	loads  train.Loads
	flanks []*Disc
	own    []engine.Setting // the form's dimensions, given or not
}

// NewCompound assembles a cam of a form. Beside a disc's dimensions, the spec holds those of
// [Form.Fields]. For a cam that slides, Counterclockwise stands for a travel towards −x.
func NewCompound(form Form, spec Spec) (*Compound, error) {
	if spec.Motion == nil || spec.Linkage == nil {
		return nil, fmt.Errorf("a %v needs a motion and a follower", form)
	}
	if err := form.checkFollower(spec); err != nil {
		return nil, err
	}
	draft := &Compound{form: form, spec: spec, loads: train.Open(&spec.Loads, spec.Loads.Host)}
	draft.spec.Dimensions, draft.spec.Loads = nil, load.Case{}
	return draft.with(spec.Motion, spec.Dimensions)
}

func (f Form) checkFollower(spec Spec) error {
	contacts, linkages := []Contact{Roller, Flat}, []string{Translating.Name, Oscillating.Name}
	switch {
	case f.Grooved():
		contacts = contacts[:1]
	case f == Linear:
		contacts[1] = Knife
	case f == ConstantBreadth:
		linkages = linkages[:1]
	}
	if !slices.Contains(contacts, spec.Contact) {
		return fmt.Errorf("contact = %q: a %v takes one of %q", spec.Contact, f, contacts)
	}
	if f != Groove && (spec.Linkage.free || !slices.Contains(linkages, spec.Linkage.Name)) {
		return fmt.Errorf("follower = %q: a %v takes one of %q", spec.Linkage.Name, f, linkages)
	}
	return nil
}

// sizes are the dimensions that fix each other.
var sizes = []string{"prime_radius", "base_radius", "breadth"}

// merged returns the settings after some changes. A new size takes the place of the old one.
func merged(settings, changes []engine.Setting) []engine.Setting {
	return append(slices.DeleteFunc(slices.Clone(settings), func(old engine.Setting) bool {
		return slices.ContainsFunc(changes, func(c engine.Setting) bool {
			return c.Name == old.Name || slices.Contains(sizes, c.Name) && slices.Contains(sizes, old.Name)
		})
	}), changes...)
}

// Rebuilt returns a cam of another form or follower, which keeps those of this one's dimensions that
// apply to it. The spec's own dimensions go before them.
func (c *Compound) Rebuilt(form Form, spec Spec) (*Compound, error) {
	kept := slices.DeleteFunc(slices.Clone(c.spec.Dimensions), func(s engine.Setting) bool { return !form.Takes(spec, s.Name) })
	spec.Dimensions = merged(kept, spec.Dimensions)
	for _, s := range spec.Dimensions {
		if !form.Takes(spec, s.Name) && !train.Takes(s.Name) && c.derives(s.Name) {
			return nil, c.notSettable(s.Name)
		}
	}
	return NewCompound(form, spec)
}

// With implements [engine.Design]. A dimension that was never given goes on following the others.
func (c *Compound) With(changes ...engine.Setting) (engine.Design, error) {
	return c.WithMotion(c.spec.Motion, changes...)
}

// WithMotion implements [engine.Design].
func (c *Compound) WithMotion(m *motion.Motion, changes ...engine.Setting) (engine.Design, error) {
	changed, err := c.with(m, changes)
	if err != nil {
		return nil, err
	}
	return changed, nil
}

func (c *Compound) with(m *motion.Motion, changes []engine.Setting) (*Compound, error) {
	n := &Compound{form: c.form, spec: c.spec, loads: c.loads}
	var sized []string
	var geometric []engine.Setting
	for _, change := range changes {
		if c.form.Takes(c.spec, change.Name) {
			geometric = append(geometric, change)
		} else if !train.Takes(change.Name) {
			return nil, c.notSettable(change.Name)
		} else if err := n.loads.Set(change); err != nil {
			return nil, err
		}
		if slices.Contains(sizes, change.Name) {
			sized = append(sized, change.Name)
		}
	}
	if len(sized) > 1 {
		return nil, errors.New(strings.Join(sized, " and ") + " fix each other: give only one")
	}
	if c.form == ConstantBreadth && (m != c.spec.Motion || c.flanks == nil) {
		if err := checkHalves(m); err != nil {
			return nil, err
		}
	}
	n.spec.Motion, n.spec.Dimensions = m, merged(c.spec.Dimensions, geometric)
	first := n.spec
	first.Dimensions = nil
	for _, s := range n.spec.Dimensions {
		if f := c.form.field(c.spec, s.Name); f == nil {
			first.Dimensions = append(first.Dimensions, s)
		} else if err := f.Sign.Check(s); err != nil {
			return nil, err
		}
	}
	if err := n.assemble(first); err != nil {
		return nil, err
	}
	if err := n.loads.Fit(loadedCompound{n, n}); err != nil {
		return nil, err
	}
	return n, nil
}

// assemble makes the flanks from the spec of the first.
func (c *Compound) assemble(spec Spec) (err error) {
	var first, second *Disc
	switch {
	case c.form.Slides():
		first, err = c.slidingFlank(spec)
	case c.form == ConstantBreadth:
		first, err = c.flankOfBreadth(spec)
	default:
		first, err = New(spec)
	}
	switch {
	case err != nil:
		return err
	case c.form == Linear:
		c.flanks = []*Disc{first}
		return nil
	case c.form.Grooved():
		second = c.farFlank(first)
	default:
		second, err = c.opposedFlank(first)
	}
	c.flanks = []*Disc{first, second}
	return err
}

// farFlank returns the flank of a groove that faces the first.
func (c *Compound) farFlank(first *Disc) *Disc {
	far := *first
	far.far, far.roller = true, first.roller+c.settle("clearance", 0)
	if !c.form.Slides() {
		c.settle("rim_width", first.roller)
	}
	return &far
}

func lookUp(settings []engine.Setting, name string) (value float64, ok bool) {
	for _, s := range settings {
		if s.Name == name {
			value, ok = s.Value, true
		}
	}
	return value, ok
}

// settle fixes one of the form's dimensions: as it was given, or else at its usual value.
func (c *Compound) settle(name string, usual float64) float64 {
	value, given := lookUp(c.spec.Dimensions, name)
	if !given {
		value = usual
	}
	c.own = append(c.own, engine.Setting{Name: name, Value: value})
	return value
}

// Form returns the kind of cam.
func (c *Compound) Form() Form { return c.form }

// Spec returns a description from which [NewCompound] builds the same design.
func (c *Compound) Spec() Spec {
	spec := c.spec
	spec.Dimensions = slices.Clone(spec.Dimensions)
	spec.Loads.Host = c.loads.Seal(&spec.Loads)
	return spec
}

// Flanks returns the one or two flanks, for their points, outlines and fidelity. Their dimensions
// are not the cam's, and a changed copy of one is no longer a flank.
func (c *Compound) Flanks() []*Disc { return slices.Clone(c.flanks) }

// Motion implements [engine.Design].
func (c *Compound) Motion() *motion.Motion { return c.flanks[0].Motion() }

// String implements [engine.Design].
func (c *Compound) String() string {
	_, follower, _ := strings.Cut(c.flanks[0].String(), ", ")
	name := c.form.String()
	if c.form == Conjugate {
		name = "conjugate cams"
	}
	return strings.ToUpper(name[:1]) + name[1:] + ", " + follower
}
