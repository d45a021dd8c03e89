package planar

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
)

// A measure is a dimension that follows from the others.
type measure struct {
	name, label string
	unit        engine.Unit
	applies     func(*Disc) bool
	of          func(*Disc) float64
}

var measures = []measure{
	{"outer_radius", "Outer radius", engine.Length, func(*Disc) bool { return true }, (*Disc).outerRadius},
	{"face_width", "Face width needed", engine.Length, isFlat, func(d *Disc) float64 { return d.faceEnd(criteria.Max) - d.faceEnd(criteria.Min) }},
	{"face_from", "Contact on the face, from", engine.Length, isFlat, func(d *Disc) float64 { return d.faceEnd(criteria.Min) }},
	{"face_to", "Contact on the face, to", engine.Length, isFlat, func(d *Disc) float64 { return d.faceEnd(criteria.Max) }},
	{"roller_position", "Roller position z", engine.Length, isFloating, func(d *Disc) float64 { return d.follower.(coupler).z }},
	{"split_angle", "Cam angle that splits the rise", engine.Angle, func(d *Disc) bool { return isFloating(d) && !math.IsNaN(d.splitAngle()) }, (*Disc).splitAngle},
}

func isFlat(d *Disc) bool { return d.kind.contact == Flat }

// outerRadius is the radius of the circle that the cam sweeps.
func (d *Disc) outerRadius() float64 {
	q, _ := d.quantity("radius")
	e, _ := criteria.Max(d.Motion(), q, criteria.Over{})
	return e.Value
}

func (d *Disc) faceEnd(end func(*motion.Motion, engine.Quantity, criteria.Over) (criteria.Extreme, bool)) float64 {
	q, _ := d.quantity("face_position")
	e, _ := end(d.Motion(), q, criteria.Over{})
	return e.Value
}

// size is a length of the order of the pitch curve's radius.
func (d *Disc) size() float64 {
	low, high := d.kind.motion.Extent()
	return max(d.prime, r2.Norm(d.Pose(low).P), r2.Norm(d.Pose(high).P))
}

// Dimensions implements [engine.Design].
func (d *Disc) Dimensions() []engine.Dimension {
	dims := []engine.Dimension{length("prime_radius", "Prime radius"), length("base_radius", "Base radius")}
	switch d.kind.contact {
	case Roller:
		dims = append(dims, length("roller_radius", "Roller radius"))
	case Ring:
		dims = append(dims, length("roller_radius", "Ring radius"))
	}
	for i, f := range d.kind.linkage.Fields {
		if !math.IsNaN(d.values[i]) {
			dims = append(dims, f.Dimension)
		}
	}
	for _, m := range measures {
		if m.applies(d) {
			dims = append(dims, engine.Dimension{Name: m.name, Label: m.label, Unit: m.unit, Derived: true})
		}
	}
	return d.loads.Dimensions(loadedDisc{d}, dims)
}

// Dimension implements [engine.Design].
func (d *Disc) Dimension(name string) (float64, error) {
	if place, _ := d.slot(name); place != nil && !math.IsNaN(*place) {
		return *place, nil
	}
	for _, m := range measures {
		if m.name == name && m.applies(d) {
			return m.of(d), nil
		}
	}
	if value, ok, err := d.loads.Dimension(loadedDisc{d}, name); ok {
		return value, err
	}
	var known []string
	for _, dim := range d.Dimensions() {
		known = append(known, dim.Name)
	}
	return 0, &engine.UnknownNameError{Kind: "dimension", Name: name, Known: known}
}

// notSettable explains why the design takes no value for a name.
func (d *Disc) notSettable(name string) error {
	var known []string
	for _, dim := range d.Dimensions() {
		if !dim.Derived {
			known = append(known, dim.Name)
		} else if dim.Name == name {
			return fmt.Errorf("%s follows from the other dimensions, and cannot be set", name)
		}
	}
	for i, f := range d.kind.linkage.Fields {
		if math.IsNaN(d.values[i]) && d.kind.need(f) != Unused {
			known = append(known, f.Name)
		}
	}
	elsewhere := name == "roller_radius"
	for _, linkage := range Linkages() {
		for _, f := range linkage.Fields {
			elsewhere = elsewhere || f.Name == name
		}
	}
	if elsewhere {
		return fmt.Errorf("%s does not apply to follower = %q with contact = %q", name, d.kind.linkage.Name, d.kind.contact)
	}
	return &engine.UnknownNameError{Kind: "dimension", Name: name, Known: known}
}

// Takes reports whether a dimension of that name applies to the spec's follower and contact.
func (s Spec) Takes(name string) bool {
	d := Disc{kind: &kind{linkage: s.Linkage, contact: s.Contact}, values: make([]float64, len(s.Linkage.Fields))}
	place, _ := d.slot(name)
	return place != nil
}
