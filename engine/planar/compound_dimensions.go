package planar

import (
	"fmt"
	"slices"

	"camscript/engine"
	"camscript/engine/criteria"
)

// A formField is a dimension that some forms add to those of a disc.
type formField struct {
	Field
	forms   []Form
	linkage string  // the only one to which it applies, if not empty
	contact Contact // likewise
}

func angular(name, label string) engine.Dimension {
	return engine.Dimension{Name: name, Label: label, Unit: engine.Angle}
}

var (
	linearForms = []Form{Linear, LinearGroove}
	pairForms   = []Form{Conjugate}
)

var formFields = []formField{
	{forms: linearForms, Field: Field{Dimension: length("travel", "Travel"), Sign: engine.Positive,
		Help: "how far the cam slides in 360 degrees of the motion; required"}},
	{forms: linearForms, linkage: "oscillating", Field: Field{Dimension: angular("start_angle", "Start angle"),
		Help: "the arm's angle at s = 0 from the line of travel; by default the swing is centred"}},
	{forms: linearForms, Field: Field{Dimension: length("overrun", "Overrun"), Sign: engine.Positive,
		Help: "how far the profile goes on, straight, beyond each end of the travel; by default the roller's diameter, and at least a twentieth of travel"}},
	{forms: []Form{Groove, LinearGroove}, Field: Field{Dimension: length("clearance", "Clearance"), Sign: engine.NotNegative,
		Help: "by how much a groove is wider than the roller, all of it on the second flank (default 0)"}},
	{forms: []Form{Groove, Linear, LinearGroove}, Field: Field{Dimension: length("rim_width", "Rim width"), Sign: engine.Positive,
		Help: "the least metal between a flank and the edge behind it; by default roller_radius, and on a linear cam at least a twentieth of travel"}},
	{forms: []Form{ConstantBreadth}, Field: Field{Dimension: length("breadth", "Breadth"), Sign: engine.Positive,
		Help: "between the faces or the rollers' centres, along the slide; give this, prime_radius or base_radius"}},
	{forms: pairForms, linkage: "translating", Field: Field{Dimension: length("follower_spacing", "Follower spacing"), Sign: engine.Positive,
		Help: "between the faces or the rollers' centres, along the slide; by default the two cams have the same least radius"}},
	{forms: pairForms, linkage: "translating", contact: Roller, Field: Field{Dimension: length("second_offset", "Second offset"),
		Help: "of the second roller, measured as offset is; by default the same, so that both lie on one line"}},
	{forms: pairForms, linkage: "oscillating", Field: Field{Dimension: angular("arm_angle", "Angle between the arms"),
		Help: "between the two arms or faces; by default the two cams have the same least radius"}},
	{forms: pairForms, linkage: "oscillating", contact: Roller, Field: Field{Dimension: length("second_arm_length", "Second arm length"), Sign: engine.Positive,
		Help: "by default arm_length"}},
	{forms: pairForms, linkage: "oscillating", contact: Flat, Field: Field{Dimension: length("second_face_offset", "Second face offset"),
		Help: "of the second face from the pivot; positive moves it away from the cam; by default face_offset"}},
	{forms: pairForms, contact: Roller, Field: Field{Dimension: length("second_roller_radius", "Second roller radius"), Sign: engine.Positive,
		Help: "by default roller_radius"}},
}

// Fields returns the dimensions that the form adds to those of a disc, for any of its followers.
func (f Form) Fields() []Field {
	var fields []Field
	for _, own := range formFields {
		if slices.Contains(own.forms, f) {
			if own.linkage != "" {
				own.Help = own.linkage + ": " + own.Help
			}
			fields = append(fields, own.Field)
		}
	}
	return fields
}

// field returns the form's own dimension of a name, if it has one for the spec's follower.
func (f Form) field(spec Spec, name string) *formField {
	for i := range formFields {
		own := &formFields[i]
		if own.Name == name && slices.Contains(own.forms, f) &&
			(own.linkage == "" || own.linkage == spec.Linkage.Name) && (own.contact == "" || own.contact == spec.Contact) {
			return own
		}
	}
	return nil
}

// lacks reports whether a dimension of a disc means nothing to the form.
func (f Form) lacks(name string) bool {
	switch name {
	case "prime_radius", "base_radius", "offset", "pivot_distance":
		return f.Slides()
	case "overhang": // a yoke is guided at both ends
		return f == Conjugate || f == ConstantBreadth
	}
	return false
}

// Takes reports whether a dimension of that name applies to the form, with the spec's follower and contact.
func (f Form) Takes(spec Spec, name string) bool {
	return f.field(spec, name) != nil || !f.lacks(name) && spec.Takes(name)
}

// A formMeasure is a dimension that follows from the others.
type formMeasure struct {
	engine.Dimension
	applies func(*Compound) bool
	of      func(*Compound) float64
}

func slides(c *Compound) bool     { return c.form.Slides() }
func isPair(c *Compound) bool     { return c.form == Conjugate }
func isFlatPair(c *Compound) bool { return isPair(c) && c.spec.Contact == Flat }

var formMeasures = []formMeasure{
	{length("outer_radius", "Outer radius"), func(c *Compound) bool { return !slides(c) }, func(c *Compound) float64 {
		rim, _ := lookUp(c.own, "rim_width")
		return max(c.flanks[0].outerRadius(), c.flanks[1].outerRadius()) + rim
	}},
	{length("groove_width", "Groove width"), func(c *Compound) bool { return c.form.Grooved() }, func(c *Compound) float64 { return c.flanks[0].roller + c.flanks[1].roller }},
	{length("second_base_radius", "Second base radius"), isPair, func(c *Compound) float64 { return c.flanks[1].base }},
	{length("second_face_width", "Second face width needed"), isFlatPair, func(c *Compound) float64 {
		return c.flanks[1].faceEnd(criteria.Max) - c.flanks[1].faceEnd(criteria.Min)
	}},
	{length("cam_length", "Cam length"), slides, func(c *Compound) float64 { return c.Plate().Size().X }},
	{length("cam_height", "Cam height"), slides, func(c *Compound) float64 { return c.Plate().Size().Y }},
}

// Dimensions implements [engine.Design].
func (c *Compound) Dimensions() []engine.Dimension {
	var dims, derived []engine.Dimension
	for _, dim := range c.flanks[0].Dimensions() {
		if c.form.lacks(dim.Name) || dim.Name == "outer_radius" {
			continue
		} else if dim.Derived {
			derived = append(derived, dim)
		} else {
			dims = append(dims, dim)
		}
	}
	for _, s := range c.own {
		dims = append(dims, c.form.field(c.spec, s.Name).Dimension)
	}
	for _, m := range formMeasures {
		if m.applies(c) {
			m.Derived = true
			derived = append(derived, m.Dimension)
		}
	}
	return c.loads.Dimensions(loadedCompound{c, c}, append(dims, derived...))
}

// Dimension implements [engine.Design].
func (c *Compound) Dimension(name string) (float64, error) {
	if value, ok := lookUp(c.own, name); ok {
		return value, nil
	}
	for _, m := range formMeasures {
		if m.Name == name && m.applies(c) {
			return m.of(c), nil
		}
	}
	if !c.form.lacks(name) && name != "outer_radius" {
		if value, err := c.flanks[0].Dimension(name); err == nil {
			return value, nil
		}
	}
	if value, ok, err := c.loads.Dimension(loadedCompound{c, c}, name); ok {
		return value, err
	}
	var known []string
	for _, dim := range c.Dimensions() {
		known = append(known, dim.Name)
	}
	return 0, &engine.UnknownNameError{Kind: "dimension", Name: name, Known: known}
}

func (c *Compound) derives(name string) bool {
	return c.flanks != nil && slices.ContainsFunc(c.Dimensions(), func(d engine.Dimension) bool { return d.Derived && d.Name == name })
}

// notSettable explains why the design takes no value for a name.
func (c *Compound) notSettable(name string) error {
	names := []string{"prime_radius", "base_radius", "roller_radius"}
	for _, linkage := range append(Linkages(), c.spec.Linkage) {
		for _, f := range linkage.Fields {
			names = append(names, f.Name)
		}
	}
	for _, f := range formFields {
		names = append(names, f.Name)
	}
	if slices.Contains(names, name) {
		return fmt.Errorf("%s does not apply to a %v with follower = %q and contact = %q", name, c.form, c.spec.Linkage.Name, c.spec.Contact)
	}
	if c.derives(name) {
		return fmt.Errorf("%s follows from the other dimensions, and cannot be set", name)
	}
	slices.Sort(names)
	known := slices.DeleteFunc(slices.Compact(names), func(name string) bool { return !c.form.Takes(c.spec, name) })
	return &engine.UnknownNameError{Kind: "dimension", Name: name, Known: known}
}
