package spatial

import (
	"fmt"
	"math"
	"slices"

	"camscript/engine"
)

// kinds is a set of kinds.
type kinds uint8

const (
	sliders    kinds = 1 << Translating
	arms       kinds = 1 << Oscillating
	barrels          = sliders | arms
	globoidals kinds = 1<<External | 1<<Internal
	everyKind        = barrels | globoidals
)

func (set kinds) has(k Kind) bool { return set&(1<<k) != 0 }

// A field is a dimension that can be set.
type field struct {
	name, label string
	unit        engine.Unit
	sign        engine.Sign
	kinds       kinds
	required    bool
}

const (
	centerDistance = iota
	rollers
	rollerRadius
	rollerFrom
	rollerTo
	pivotDistance
	armLength
	startAngle
	friction
	guideLength
	overhang
	camLength
	floorClearance
	turretRadius
	fieldCount
)

var fields = [fieldCount]field{
	centerDistance: {"center_distance", "Centre distance", engine.Length, engine.AnySign, globoidals, true},
	rollers:        {"rollers", "Rollers", "", engine.Positive, globoidals, true},
	rollerRadius:   {"roller_radius", "Roller radius", engine.Length, engine.Positive, everyKind, true},
	rollerFrom:     {"roller_from", "Contact from", engine.Length, engine.Positive, everyKind, true},
	rollerTo:       {"roller_to", "Contact to", engine.Length, engine.Positive, everyKind, true},
	pivotDistance:  {"pivot_distance", "Pivot distance", engine.Length, engine.Positive, arms, true},
	armLength:      {"arm_length", "Arm length", engine.Length, engine.Positive, arms, true},
	startAngle:     {"start_angle", "Start angle", engine.Angle, engine.AnySign, arms, false},
	friction:       {"friction", "Friction in the guide", "", engine.NotNegative, sliders, false},
	guideLength:    {"guide_length", "Guide length", engine.Length, engine.Positive, sliders, false},
	overhang:       {"overhang", "Overhang", engine.Length, engine.NotNegative, sliders, false},
	camLength:      {"cam_length", "Cam length", engine.Length, engine.Positive, everyKind, false},
	floorClearance: {"floor_clearance", "Floor clearance", engine.Length, engine.Positive, everyKind, false},
	turretRadius:   {"turret_radius", "Turret radius", engine.Length, engine.Positive, globoidals, false},
}

// field returns the number of the kind's field of that name, or −1.
func (k Kind) field(name string) int {
	return slices.IndexFunc(fields[:], func(f field) bool { return f.name == name && f.kinds.has(k) })
}

// Takes reports whether a dimension of that name can be set on this kind of cam.
func (k Kind) Takes(name string) bool { return k.field(name) >= 0 }

// choice names the kind as a script does.
func (k Kind) choice() string {
	if k.Globoidal() {
		return "a globoidal cam"
	}
	return fmt.Sprintf("a barrel cam with follower = %q", k)
}

// A measure is a length that follows from the other dimensions.
type measure struct {
	name, label string
	kinds       kinds
	of          func(*Cam) float64
}

var measures = []measure{
	{"outer_radius", "Outer radius", everyKind, (*Cam).outerRadius},
	{"root_radius", "Root radius", everyKind, (*Cam).rootRadius},
	{"crossing_height", "Flanks cross below", barrels, func(c *Cam) float64 { return c.crossingHeight().Value }},
	{"fold_height", "A flank folds below", barrels, (*Cam).foldHeight},
	{"rib_thickness", "Least rib thickness", globoidals, func(c *Cam) float64 { return c.thinnest().Value }},
	{"idle_clearance", "Gap to idle rollers", globoidals, (*Cam).idleClearance},
	{"turret_clearance", "Gap to the turret", globoidals, (*Cam).turretClearance},
}

// Dimensions implements [engine.Design].
func (c *Cam) Dimensions() []engine.Dimension {
	var dims []engine.Dimension
	for i, f := range fields {
		if !math.IsNaN(c.size[i]) {
			dims = append(dims, engine.Dimension{Name: f.name, Label: f.label, Unit: f.unit, Whole: i == rollers})
		}
	}
	for _, m := range measures {
		if m.kinds.has(c.kind) {
			dims = append(dims, engine.Dimension{Name: m.name, Label: m.label, Unit: engine.Length, Derived: true})
		}
	}
	return c.loads.Dimensions(carrier{c, 0}, dims)
}

// Dimension implements [engine.Design].
func (c *Cam) Dimension(name string) (float64, error) {
	if i := c.kind.field(name); i >= 0 && !math.IsNaN(c.size[i]) {
		return c.size[i], nil
	}
	if i := c.kind.measure(name); i >= 0 {
		return measures[i].of(c), nil
	}
	if value, ok, err := c.loads.Dimension(carrier{c, 0}, name); ok {
		return value, err
	}
	unknown := &engine.UnknownNameError{Kind: "dimension", Name: name}
	for _, dim := range c.Dimensions() {
		unknown.Known = append(unknown.Known, dim.Name)
	}
	return 0, unknown
}

func (k Kind) measure(name string) int {
	return slices.IndexFunc(measures, func(m measure) bool { return m.name == name && m.kinds.has(k) })
}

// notSettable explains why the design takes no value for a name.
func (c *Cam) notSettable(name string) error {
	if slices.ContainsFunc(c.Dimensions(), func(d engine.Dimension) bool { return d.Derived && d.Name == name }) {
		return fmt.Errorf("%s follows from the other dimensions, and cannot be set", name)
	}
	unknown := &engine.UnknownNameError{Kind: "dimension", Name: name}
	for _, f := range fields {
		if f.name == name {
			return fmt.Errorf("%s does not apply to %s", name, c.kind.choice())
		} else if f.kinds.has(c.kind) {
			unknown.Known = append(unknown.Known, f.name)
		}
	}
	return unknown
}
