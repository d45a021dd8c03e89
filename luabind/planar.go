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

func planarBindings() []Declaration {
	declarations := []Declaration{
		Constructor("disc", "A disc cam with its follower.", func(rt *Runtime, f discFields) (engine.Design, error) {
			return f.build(rt, planar.Spec{Linkage: planar.Translating, Contact: planar.Roller})
		}),
	}
	for _, linkage := range planar.Linkages() {
		declarations = append(declarations, Follower(linkage))
	}
	return declarations
}

type centers struct {
	Frame *planePoint `lua:"frame,optional" help:"relative to the frame; nil at infinity, where the follower translates"`
	Cam   *planePoint `lua:"cam,optional" help:"relative to the cam"`
}

func instantCenters(_ *Runtime, d *planar.Disc, a struct {
	Angle float64 `lua:"angle" help:"the cam angle, in degrees"`
}) (centers, error) {
	frame, cam := d.InstantCenters(d.Motion().At(a.Angle))
	return centers{(*planePoint)(frame), (*planePoint)(cam)}, nil
}

type motionField struct {
	Motion *motion.Motion `lua:"motion,optional" help:"from cam.motion; required"`
}

// or returns the motion given, or else the one that the design had.
func (f motionField) or(had *motion.Motion) (*motion.Motion, error) {
	if f.Motion == nil && had == nil {
		return nil, errors.New("motion is missing: make one with cam.motion")
	}
	return cmp.Or(f.Motion, had), nil
}

// followerChoice is what the fields of a planar cam say of its follower. An empty one leaves it as it was.
type followerChoice struct {
	Follower string `lua:"follower,optional" help:"\"translating\" (the default), \"oscillating\", \"floating\", or one from cam.define_follower"`
	Contact  string `lua:"contact,optional" choices:"knife roller flat ring" help:"the shape that touches the cam; \"roller\" by default"`
	Rotation string `lua:"rotation,optional" choices:"cw ccw" help:"the cam's sense of rotation; \"cw\" by default"`
}

// apply changes a spec by the choice, and returns the dimensions given beside it. A roller's radius
// for a contact that has no roller is left out with a warning, so that a recipe can offer every contact.
func (c followerChoice) apply(rt *Runtime, spec *planar.Spec, dimensions Named[Value]) (given []engine.Setting, err error) {
	if c.Follower != "" {
		if spec.Linkage, err = rt.linkage(c.Follower); err != nil {
			return nil, err
		}
	}
	if spec.Contact = cmp.Or(planar.Contact(c.Contact), spec.Contact); c.Rotation != "" {
		spec.Counterclockwise = c.Rotation == "ccw"
	}
	for _, e := range dimensions {
		value, err := Decode[float64](e.Value)
		if err != nil {
			return nil, err
		}
		if e.Name == "roller_radius" && !spec.Takes(e.Name) {
			rt.Warn(fmt.Sprintf("roller_radius has no effect with contact = %q", spec.Contact))
		} else {
			given = append(given, engine.Setting{Name: e.Name, Value: value})
		}
	}
	return given, nil
}

func (rt *Runtime) linkage(name string) (*planar.Linkage, error) {
	var known []string
	for _, l := range rt.linkages {
		if l.Name == name {
			return l, nil
		}
		known = append(known, l.Name)
	}
	return nil, &engine.UnknownNameError{Kind: "follower", Name: name, Known: known}
}

type discFields struct {
	motionField
	followerChoice
	Dimensions Named[Value] `lua:",rest"`
	loadFields
}

// restFields lists the keys that Dimensions takes.
func (discFields) restFields() []field { return discDimensions(planar.Linkages()) }

// radiusFields are the dimensions that every disc cam takes.
var radiusFields = []field{
	numberField("prime_radius", "distance of the roller's or ring's centre, the knife's edge or the flat face from the cam axis at s = 0"),
	numberField("base_radius", "the profile's radius at s = 0; give this or prime_radius"),
	numberField("roller_radius", "of a roller or a ring"),
}

func numberField(name, help string) field {
	return field{name: name, help: help, typ: reflect.TypeFor[float64](), optional: true}
}

func numberFields(dimensions []planar.Field) (fields []field) {
	for _, f := range dimensions {
		fields = append(fields, numberField(f.Name, f.Help))
	}
	return fields
}

// discDimensions declares the numbers that disc cams with these followers take.
func discDimensions(linkages []*planar.Linkage) []field {
	fields := slices.Clone(radiusFields)
	for _, linkage := range linkages {
		for _, f := range linkage.Fields {
			help := linkage.Name + ": " + f.Help
			if i := indexOfField(fields, f.Name); i < 0 {
				fields = append(fields, numberField(f.Name, help))
			} else {
				fields[i].help += "; " + help
			}
		}
	}
	return fields
}

// checkDimensions refuses a name among the other keys of a constructor's fields that neither a follower nor the form knows.
func (rt *Runtime) checkDimensions(dimensions Named[Value], fields reflect.Type, ofForm []planar.Field) error {
	for _, e := range dimensions {
		named := func(f planar.Field) bool { return f.Name == e.Name }
		switch {
		case indexOfField(radiusFields, e.Name) >= 0, slices.ContainsFunc(ofForm, named):
		case slices.ContainsFunc(rt.linkages, func(l *planar.Linkage) bool { return slices.ContainsFunc(l.Fields, named) }):
		case indexOfField(derivedDimensions, e.Name) >= 0:
			return fmt.Errorf("%s follows from the other dimensions, and cannot be set", e.Name)
		default:
			known := documentedFields(fields)
			for _, f := range discDimensions(rt.linkages) {
				if indexOfField(discDimensions(planar.Linkages()), f.name) < 0 { // a plugin's
					known = append(known, f)
				}
			}
			return &engine.UnknownNameError{Kind: "field", Name: e.Name, Known: fieldNames(known)}
		}
	}
	return nil
}

// build makes a disc from the fields, and takes what they leave out from spec.
func (f discFields) build(rt *Runtime, spec planar.Spec) (_ engine.Design, err error) {
	if err := rt.checkDimensions(f.Dimensions, reflect.TypeOf(f), nil); err != nil {
		return nil, err
	}
	given, err := f.apply(rt, &spec, f.Dimensions)
	if err != nil {
		return nil, err
	}
	if spec.Motion, err = f.or(spec.Motion); err != nil {
		return nil, err
	}
	isSize := func(s engine.Setting) bool { return s.Name == "prime_radius" || s.Name == "base_radius" }
	resized := slices.ContainsFunc(given, isSize)
	kept := slices.DeleteFunc(spec.Dimensions, func(s engine.Setting) bool {
		_, changed := f.Dimensions.Get(s.Name)
		return changed || !spec.Takes(s.Name) || resized && isSize(s)
	})
	spec.Loads, spec.Dimensions = f.loads(rt, spec.Loads), slices.Concat(kept, given, f.settings())
	disc, err := planar.New(spec)
	if err != nil {
		return nil, err
	}
	rt.warnOfMisplacedStart(disc)
	return disc, nil
}
