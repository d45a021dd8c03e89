package luabind

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/engine/spatial"
)

// designFieldBindings declares what a script can read off a design of any kind.
func designFieldBindings() []Declaration {
	declarations := []Declaration{
		getter("motion", "The motion that it performs.", func(d engine.Design) *motion.Motion { return d.Motion() }),
		choiceProperty("kind", `The constructor that made it: "disc", "groove", "barrel", and so on.`, func(c choices) string { return c.kind }),
		choiceProperty("follower", "As given, or the default.", func(c choices) string { return c.follower }).readBack(),
		choiceProperty("contact", "As given, or the default.", func(c choices) string { return c.contact }).readBack(),
		choiceProperty("rotation", "As given, or the default.", func(c choices) string { return c.rotation }).readBack(),
		choiceProperty("direction", "In which a linear cam slides.", func(c choices) string { return c.direction }).readBack(),
		choiceProperty("mesh", "Of a globoidal cam.", func(c choices) string { return c.mesh }).readBack(),
		choiceProperty("hand", `Of an indexing cam's thread: "left" or "right".`, func(c choices) string { return c.hand }),
		getter("groove", "Whether a planar cam's roller runs in a groove.", func(d engine.Design) bool {
			c, ok := d.(*planar.Compound)
			return ok && c.Form().Grooved()
		}),
	}
	for _, d := range derivedDimensions {
		declarations = append(declarations, dimensionProperty(d.name, d.help))
	}
	given := discDimensions(planar.Linkages())
	for form := planar.Groove; form <= planar.LinearGroove; form++ {
		given = append(given, numberFields(form.Fields())...)
	}
	given = slices.Concat(given, fieldsOf(reflect.TypeFor[barrelFields]()), fieldsOf(reflect.TypeFor[globoidalFields]()))
	for _, f := range given {
		if !slices.ContainsFunc(declarations, func(d Declaration) bool { return d.name == f.name }) {
			declarations = append(declarations, dimensionProperty(f.name, f.help).readBack())
		}
	}
	return declarations
}

// derivedDimensions are those that no constructor takes.
var derivedDimensions = []field{
	{name: "outer_radius", help: "The radius of the circle that the cam sweeps."},
	{name: "face_width", help: "The length of a flat face that the contact uses."},
	{name: "face_from", help: "Where that length begins: from a slider's axis, or from an arm's pivot."},
	{name: "face_to", help: "Where it ends."},
	{name: "roller_position", help: "On a floating follower, the roller's distance z from the foot of the rocker's tip on the guide line."},
	{name: "split_angle", help: "On a floating follower, the cam angle of the rise at which the rocker is square to the guide, if there is one."},
	{name: "groove_width", help: "Between a groove's flanks: the roller's diameter and the clearance."},
	{name: "second_base_radius", help: "The least radius of a conjugate pair's second cam."},
	{name: "second_face_width", help: "The length of a conjugate pair's second flat face that the contact uses."},
	{name: "cam_height", help: "Of a linear cam's plate."},
	{name: "root_radius", help: "On a spatial cam, the least distance of a groove's floor from the cam axis."},
	{name: "crossing_height", help: "On a barrel cam, the height of contact below which the two flanks cross."},
	{name: "fold_height", help: "On a barrel cam, the greatest height of contact at which a flank folds."},
	{name: "rib_thickness", help: "On a globoidal cam, the least distance between the two flanks of a rib; negative if the grooves merge."},
	{name: "idle_clearance", help: "On a globoidal cam, the least gap to a roller that is out of mesh; negative if the cam strikes it."},
	{name: "turret_clearance", help: "On a globoidal cam, the gap to the turret's hub or ring; negative if the cam strikes it."},
	{name: "jump_speed", help: "The cam speed, in rpm, from which a spring no longer holds the follower on the cam. It needs mass or inertia."},
	{name: "least_preload", help: "The preload that, with this spring_rate, holds the follower on the cam at this rpm, with spring_margin."},
	{name: "least_spring_rate", help: "The same for the spring's rate, with this preload; math.huge if the preload is too low for any."},
	{name: "bearing_life", help: "The basic rating life L10 of the roller's or ring's bearing, in hours. It needs load_rating."},
	{name: "natural_frequency", help: "Of the elastic follower, in Hz. It needs stiffness, and mass or inertia."},
}

// readBack marks a property that reads back a constructor's field, which the reference describes there.
func (d Declaration) readBack() Declaration {
	d.unlisted = true
	return d
}

// dimensionProperty declares a dimension that some designs have.
func dimensionProperty(name, help string) Declaration {
	return Property(name, help, func(rt *Runtime, d engine.Design) (*float64, error) {
		value, err := d.Dimension(name)
		if err == nil {
			return &value, nil
		}
		if rt.absent = err; errors.As(err, new(*engine.UnknownNameError)) {
			rt.absent = fmt.Errorf("the design has no %s", name)
		}
		return nil, nil
	})
}

// followersOwn returns a dimension that a design's follower declares. That goes before any built-in
// field or method, so that one which a later version adds cannot break a plugin.
func followersOwn(d engine.Design, name string) (float64, bool) {
	c, ok := d.(interface{ Spec() planar.Spec })
	if !ok || !slices.ContainsFunc(c.Spec().Linkage.Fields, func(f planar.Field) bool { return f.Name == name }) {
		return 0, false
	}
	value, err := d.Dimension(name)
	return value, err == nil
}

// choices are the words with which a design was made. Those that its kind lacks are empty.
type choices struct{ kind, follower, contact, rotation, direction, mesh, hand string }

func choicesOf(d engine.Design) (w choices) {
	switch d := d.(type) {
	case *planar.Disc:
		w = planarChoices("disc", d.Spec())
	case *planar.Compound:
		if w = planarChoices(formKinds[d.Form()], d.Spec()); d.Form().Slides() {
			w.rotation, w.direction = "", "right"
			if d.Spec().Counterclockwise {
				w.direction = "left"
			}
		}
	case *spatial.Cam:
		w = choices{kind: "barrel", follower: d.Kind().String(), contact: "roller", rotation: rotationName(d.Spec().Counterclockwise)}
		if d.Kind().Globoidal() {
			w.kind, w.follower, w.mesh = "globoidal", "", d.Kind().String()
		}
		if d.Hand() != spatial.Straight {
			w.hand = d.Hand().String()
		}
	}
	return w
}

var formKinds = [...]string{
	planar.Groove: "groove", planar.Conjugate: "conjugate", planar.ConstantBreadth: "constant_breadth", planar.Linear: "linear", planar.LinearGroove: "linear",
}

func planarChoices(kind string, s planar.Spec) choices {
	return choices{kind: kind, follower: s.Linkage.Name, contact: string(s.Contact), rotation: rotationName(s.Counterclockwise)}
}

func rotationName(counterclockwise bool) string {
	if counterclockwise {
		return "ccw"
	}
	return "cw"
}

func choiceProperty(name, help string, pick func(choices) string) Declaration {
	return Property(name, help, func(_ *Runtime, d engine.Design) (*string, error) {
		if word := pick(choicesOf(d)); word != "" {
			return &word, nil
		}
		return nil, nil
	})
}
