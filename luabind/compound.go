package luabind

import (
	"errors"
	"reflect"
	"slices"

	"camscript/engine"
	"camscript/engine/planar"
)

func compoundBindings() []Declaration {
	return []Declaration{
		Constructor("groove", "A groove cam: a roller runs between two flanks in a disc's face, and needs no spring.", newCompound[grooveFields]),
		Constructor("conjugate", "A conjugate pair: two cams on one shaft drive two rollers or flat faces on one follower.", newCompound[conjugateFields]),
		Constructor("constant_breadth", "One cam between the two flat faces or rollers of a sliding yoke. Its motion's second half must be its first upside down.", newCompound[breadthFields]),
		Constructor("linear", "A linear cam: a plate that slides under its follower. The motion's 360 degrees stand for its travel.", newCompound[linearFields]),
	}
}

// compoundFields are those that the constructors of all forms have.
type compoundFields struct {
	motionField
	Dimensions Named[Value] `lua:",rest"`
	loadFields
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
	followerChoice
	form planar.Form
}

// formFields are the fields of one form's constructor.
type formFields interface {
	// choose gives their choice for a cam that has some form so far.
	choose(had planar.Form) formChoice
}

func (f grooveFields) choose(planar.Form) formChoice {
	return formChoice{f.compoundFields, followerChoice{f.Follower, f.Contact, f.Rotation}, planar.Groove}
}

func (f conjugateFields) choose(planar.Form) formChoice {
	return formChoice{f.compoundFields, followerChoice{f.Follower, f.Contact, f.Rotation}, planar.Conjugate}
}

func (f breadthFields) choose(planar.Form) formChoice {
	return formChoice{f.compoundFields, followerChoice{f.Follower, f.Contact, f.Rotation}, planar.ConstantBreadth}
}

func (f linearFields) choose(had planar.Form) formChoice {
	form := planar.Linear
	if f.Groove == nil && had == planar.LinearGroove || f.Groove != nil && *f.Groove {
		form = planar.LinearGroove
	}
	choice := followerChoice{Follower: f.Follower, Contact: f.Contact}
	if f.Direction != "" { // the top of a cam that turns counter-clockwise moves to the left
		choice.Rotation = rotationName(f.Direction == "left")
	}
	return formChoice{f.compoundFields, choice, form}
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
	return append(fields, numberFields(form.Fields())...)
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
	if err := rt.checkDimensions(f.Dimensions, fields, f.form.Fields()); err != nil {
		return nil, err
	}
	given, err := f.apply(rt, &spec, f.Dimensions)
	if err != nil {
		return nil, err
	}
	if spec.Motion, err = f.or(spec.Motion); err != nil {
		return nil, err
	}
	spec.Loads, spec.Dimensions = f.loads(rt, spec.Loads), append(f.settings(), given...)
	c, err := assemble(f.form, spec)
	if unknown, ok := errors.AsType[*engine.UnknownNameError](err); ok && unknown.Kind == "dimension" {
		return nil, &engine.UnknownNameError{Kind: "field", Name: unknown.Name, Known: append(unknown.Known, fieldNames(fieldsOf(fields))...)}
	} else if err != nil {
		return nil, err
	}
	if !f.form.Slides() {
		rt.warnOfMisplacedStart(c.Flanks()[0])
	}
	return c, nil
}
