package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

func compoundBindings() []Declaration {
	declarations := []Declaration{
		Constructor("groove", "A groove cam: a roller runs between two flanks in a disc's face, and needs no spring.", newCompound[grooveFields]),
		Constructor("conjugate", "A conjugate pair: two cams on one shaft drive two rollers or flat faces on one follower.", newCompound[conjugateFields]),
		Constructor("constant_breadth", "One cam between the two flat faces or rollers of a sliding yoke. Its motion's second half must be its first upside down.", newCompound[breadthFields]),
		Constructor("linear", "A linear cam: a plate that slides under its follower. The motion's 360 degrees stand for its travel.", newCompound[linearFields]),
		Constructor("half_motion", "A motion from segments that fill 180 degrees. Its second half is the first upside down, as a constant-breadth cam needs.", newHalfMotion),
		dimensionProperty("groove_width", "Between a groove's flanks: the roller's diameter and the clearance."),
		dimensionProperty("second_base_radius", "The least radius of a conjugate pair's second cam."),
		dimensionProperty("second_face_width", "The length of a conjugate pair's second flat face that the contact uses."),
		dimensionProperty("cam_height", "Of a linear cam's plate."),
		compoundProperty("follower", func(c formed) (string, bool) { return c.Spec().Linkage.Name, true }),
		compoundProperty("contact", func(c formed) (string, bool) { return string(c.Spec().Contact), true }),
		compoundProperty("rotation", func(c formed) (string, bool) {
			return rotationName(c.Spec().Counterclockwise), !c.Form().Slides()
		}),
		compoundProperty("direction", func(c formed) (string, bool) {
			return map[bool]string{false: "right", true: "left"}[c.Spec().Counterclockwise], c.Form().Slides()
		}),
		Property("groove", "Whether its roller runs in a groove.", func(_ *Runtime, c formed) (bool, error) { return c.Form().Grooved(), nil }),
	}
	declared := fieldNames(discDimensions(planar.Linkages()))
	for form := planar.Groove; form <= planar.LinearGroove; form++ {
		for _, f := range form.Fields() {
			if !slices.Contains(declared, f.Name) {
				declared = append(declared, f.Name)
				declarations = append(declarations, dimensionProperty(f.Name, "As given to the constructor, or worked out from it."))
			}
		}
	}
	return declarations
}

// A formed design is a [*planar.Compound], or one side of it.
type formed interface {
	engine.Design
	Form() planar.Form
	Spec() planar.Spec
}

func compoundProperty(name string, get func(formed) (string, bool)) Declaration {
	return Property(name, "As given to the constructor.", func(_ *Runtime, c formed) (*string, error) {
		if value, ok := get(c); ok {
			return &value, nil
		}
		return nil, nil
	})
}

func newHalfMotion(_ *Runtime, f struct {
	Segments []*motion.Segment `lua:",items" help:"the segments of the first half, in order"`
	Start    float64           `lua:"start" default:"0" help:"the displacement at cam angle 0"`
}) (*motion.Motion, error) {
	segments := make([]motion.Segment, len(f.Segments))
	for i, s := range f.Segments {
		segments[i] = *s
	}
	return motion.NewHalf(segments, f.Start)
}

// compoundFields are those that the constructors of all forms have.
type compoundFields struct {
	Motion *motion.Motion `lua:"motion,optional" help:"from cam.motion; required"`
	loadFields
	Dimensions Named[Value] `lua:",rest"`
}

type rotationField struct {
	Rotation string `lua:"rotation,optional" choices:"cw ccw" help:"the cam's sense of rotation; \"cw\" by default"`
}

type grooveFields struct {
	compoundFields
	Follower string `lua:"follower,optional" help:"\"translating\" (the default), \"oscillating\", \"floating\", or one from cam.define_follower"`
	Contact  string `lua:"contact,optional" choices:"roller" help:"only a roller runs in a groove"`
	rotationField
}

type conjugateFields struct {
	compoundFields
	Follower string `lua:"follower,optional" choices:"translating oscillating" help:"a yoke (the default), or two arms that swing as one"`
	Contact  string `lua:"contact,optional" choices:"roller flat" help:"on both cams; \"roller\" by default"`
	rotationField
}

type breadthFields struct {
	compoundFields
	Follower string `lua:"follower,optional" choices:"translating" help:"only a yoke slides over one cam; two arms need a conjugate pair"`
	Contact  string `lua:"contact,optional" choices:"flat roller" help:"\"flat\" by default; rollers make a constant-diameter cam"`
	rotationField
}

type linearFields struct {
	compoundFields
	Follower  string `lua:"follower,optional" choices:"translating oscillating" help:"\"translating\" by default"`
	Contact   string `lua:"contact,optional" choices:"roller knife" help:"\"roller\" by default"`
	Direction string `lua:"direction,optional" choices:"left right" help:"in which the cam slides; \"left\" by default, so that the profile reads like the displacement diagram"`
	Groove    *bool  `lua:"groove" help:"true for a roller between two flanks; false by default"`
}

// A formChoice is what a constructor's fields say beside the dimensions.
type formChoice struct {
	compoundFields
	form                       planar.Form
	follower, contact, heading string
}

// formFields are the fields of one form's constructor.
type formFields interface {
	// choose gives their choice for a cam that has some form so far.
	choose(had planar.Form) formChoice
}

func (f grooveFields) choose(planar.Form) formChoice {
	return formChoice{f.compoundFields, planar.Groove, f.Follower, f.Contact, f.Rotation}
}

func (f conjugateFields) choose(planar.Form) formChoice {
	return formChoice{f.compoundFields, planar.Conjugate, f.Follower, f.Contact, f.Rotation}
}

func (f breadthFields) choose(planar.Form) formChoice {
	return formChoice{f.compoundFields, planar.ConstantBreadth, f.Follower, f.Contact, f.Rotation}
}

func (f linearFields) choose(had planar.Form) formChoice {
	form := planar.Linear
	if f.Groove == nil && had == planar.LinearGroove || f.Groove != nil && *f.Groove {
		form = planar.LinearGroove
	}
	return formChoice{f.compoundFields, form, f.Follower, f.Contact, f.Direction}
}

func (grooveFields) restFields() []field { return formDimensions(planar.Groove, planar.Linkages()) }
func (conjugateFields) restFields() []field {
	return formDimensions(planar.Conjugate, planar.Linkages()[:2])
}
func (breadthFields) restFields() []field {
	return formDimensions(planar.ConstantBreadth, planar.Linkages()[:1])
}
func (linearFields) restFields() []field {
	return formDimensions(planar.LinearGroove, planar.Linkages()[:2])
}

// formDimensions declares the numbers that a form takes with these followers.
func formDimensions(form planar.Form, linkages []*planar.Linkage) []field {
	fields := slices.DeleteFunc(discDimensions(linkages), func(f field) bool {
		return !slices.ContainsFunc(linkages, func(l *planar.Linkage) bool {
			return form.Takes(planar.Spec{Linkage: l, Contact: planar.Roller}, f.name) ||
				!form.Grooved() && form.Takes(planar.Spec{Linkage: l, Contact: planar.Flat}, f.name)
		})
	})
	for _, f := range form.Fields() {
		fields = append(fields, field{name: f.Name, help: f.Help, typ: reflect.TypeFor[float64](), optional: true})
	}
	return fields
}

func newCompound[F formFields](rt *Runtime, f F) (engine.Design, error) {
	choice := f.choose(planar.Linear)
	spec := planar.Spec{Linkage: planar.Translating, Contact: planar.Roller, Counterclockwise: choice.form.Slides()}
	if choice.form == planar.ConstantBreadth {
		spec.Contact = planar.Flat
	}
	return choice.build(rt, reflect.TypeOf(f), spec, planar.NewCompound)
}

func compoundWith(rt *Runtime, c *planar.Compound, changes Value) (engine.Design, error) {
	var f formFields
	var err error
	switch c.Form() {
	case planar.Groove:
		f, err = Decode[grooveFields](changes)
	case planar.Conjugate:
		f, err = Decode[conjugateFields](changes)
	case planar.ConstantBreadth:
		f, err = Decode[breadthFields](changes)
	default:
		f, err = Decode[linearFields](changes)
	}
	if err != nil {
		return nil, err
	}
	return f.choose(c.Form()).build(rt, reflect.TypeOf(f), c.Spec(), c.Rebuilt)
}

// build makes a cam from a choice among the fields of some type, and takes what they leave out from spec.
func (f formChoice) build(rt *Runtime, fields reflect.Type, spec planar.Spec, assemble func(planar.Form, planar.Spec) (*planar.Compound, error)) (_ engine.Design, err error) {
	if spec.Motion = cmp.Or(f.Motion, spec.Motion); spec.Motion == nil {
		return nil, errors.New("motion is missing: make one with cam.motion")
	}
	if f.follower != "" {
		if spec.Linkage, err = rt.linkage(f.follower); err != nil {
			return nil, err
		}
	}
	if spec.Contact = cmp.Or(planar.Contact(f.contact), spec.Contact); f.heading != "" {
		spec.Counterclockwise = f.heading == "ccw" || f.heading == "left"
	}
	spec.Loads, spec.Dimensions = f.loads(rt, spec.Loads), f.settings()
	for _, e := range f.Dimensions {
		if rt.passesOver(e.Name, spec) {
			continue
		}
		value, mistyped := Decode[float64](e.Value)
		if mistyped != nil && f.form.Takes(spec, e.Name) {
			return nil, mistyped
		}
		spec.Dimensions = append(spec.Dimensions, engine.Setting{Name: e.Name, Value: value})
	}
	c, err := assemble(f.form, spec)
	if unknown, ok := errors.AsType[*engine.UnknownName](err); ok && unknown.Kind == "dimension" {
		return nil, &engine.UnknownName{Kind: "field", Name: unknown.Name, Known: append(unknown.Known, fieldNames(fieldsOf(fields))...)}
	} else if err != nil {
		return nil, err
	}
	if !f.form.Slides() {
		rt.warnOfMisplacedStart(c.Flanks()[0])
	}
	return c, nil
}

// flankOf returns the number, from 0, of the flank that an option names: by default the first.
func flankOf(c *planar.Compound, option *int) (int, error) {
	switch {
	case option == nil || *option == 1:
		return 0, nil
	case c.Form() == planar.Linear:
		return 0, fmt.Errorf("flank = %d: a linear cam without a groove has only flank 1", *option)
	case *option != 2:
		return 0, fmt.Errorf("flank = %d: must be 1 for the %s or 2 for the %s", *option, c.Form().FlankName(0), c.Form().FlankName(1))
	}
	return 1, nil
}

func (o placeOptions) onFlank(c *planar.Compound) (engine.Design, error) {
	if o.Along != nil || o.Roller != nil {
		return nil, fmt.Errorf("along and roller apply to barrel and globoidal cams, and the design is: %v", c)
	}
	flank, err := flankOf(c, o.Flank)
	return c.On(flank), err
}
