package spatial

import (
	"errors"
	"math"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/internal/numeric"
	"camscript/engine/internal/train"
	"camscript/engine/motion"
)

// A local is a quantity of one point of contact.
type local struct {
	name, label string
	unit        engine.Unit
	kinds       kinds
	at          func(g *meshing, t, flank float64) float64
}

var locals = []local{
	{"pressure_angle", "Pressure angle", engine.Angle, everyKind, (*meshing).pressureAngle},
	{"contact_angle", "Contact's angle on the roller", engine.Angle, everyKind, func(g *meshing, t, _ float64) float64 {
		_, toward, _ := g.contact(t, 1)
		sideways, ahead := g.bearing(toward)
		return math.Atan2(0-g.sense*sideways, ahead) / motion.Degree
	}},
	{"pitch_curvature", "Pitch curvature", "1/mm", everyKind, (*meshing).pitchCurvature},
	{"profile_curvature", "Flank curvature", "1/mm", everyKind, func(g *meshing, t, flank float64) float64 {
		return 1 / (1/g.pitchCurvature(t, flank) - g.radius)
	}},
	{"relative_curvature", "Relative curvature", "1/mm", everyKind, func(g *meshing, t, flank float64) float64 {
		return g.bend(t, flank).relativeCurvature(g.radius)
	}},
	{"radius", "Contact's distance from the axis", engine.Length, everyKind, func(g *meshing, t, flank float64) float64 {
		p := g.point(t, flank)
		return math.Hypot(p.X, p.Y)
	}},
	{"unrolled_error", "Error of the unrolled groove", engine.Length, barrels, func(g *meshing, t, flank float64) float64 {
		return g.unrolledError(t, t, flank)
	}},
	{"wrapped_error", "Error of one wrapped drawing", engine.Length, barrels, func(g *meshing, t, flank float64) float64 {
		return g.unrolledError((g.from+g.to)/2, t, flank)
	}},
}

var (
	kinematicNames = []string{"s", "v", "a", "j"}
	flanks         = [...]float64{1, -1}
)

// degrees returns the magnitude of the angle that has the given tangent.
func degrees(slope float64) float64 { return math.Atan(math.Abs(slope)) / motion.Degree }

func (g *meshing) pressureAngle(t, _ float64) float64 { return degrees(g.slope(t)) }

func (g *meshing) pitchCurvature(t, flank float64) float64 {
	return g.bend(t, flank).pitchCurvature()
}

// Quantities implements [engine.Design].
func (c *Cam) Quantities() []string { return c.loads.Quantities(carrier{c, 0}, c.quantities()) }

// quantities lists those of the geometry.
func (c *Cam) quantities() []string {
	names := slices.Clone(kinematicNames)
	for _, l := range locals {
		if l.kinds.has(c.kind) {
			names = append(names, l.name)
		}
	}
	if c.kind.Globoidal() {
		names = append(names, "mesh_pressure_angle")
	}
	if _, err := c.loss(c.from); err == nil {
		names = append(names, "loss")
	}
	return names
}

// QuantityAt returns a quantity as it is at one place of the contact. A load is that on the flank which carries it.
func (c *Cam) QuantityAt(name string, p Place) (engine.Quantity, error) {
	if q, ok, err := c.loads.QuantityAt(carrier{c, p.Roller}, name, p.Along); ok {
		return q, err
	}
	if i := slices.Index(kinematicNames, name); i >= 0 {
		if c.kind == Translating {
			return engine.Kinematic(engine.Length)[i], nil
		}
		return engine.Kinematic(engine.Angle)[i], nil
	}
	if name == "loss" {
		return c.loss(p.Along)
	}
	if name == "mesh_pressure_angle" && c.kind.Globoidal() {
		return engine.Quantity{Name: name, Label: "Pressure angle, any roller", Unit: engine.Angle,
			At: func(st motion.State) float64 {
				return c.overRollers(st, func(roller int) float64 {
					g := c.meshing(st, roller)
					return max(g.steepest(1), g.steepest(-1))
				})
			}}, nil
	}
	l := c.local(name)
	if l == nil {
		return engine.Quantity{}, &engine.UnknownNameError{Kind: "quantity", Name: name, Known: c.loads.Known(c.quantities())}
	}
	return engine.Quantity{Name: name, Label: l.label, Unit: l.unit, At: func(st motion.State) float64 {
		g := c.meshing(st, p.Roller)
		return l.at(&g, p.Along, float64(p.Flank))
	}}, nil
}

func (c *Cam) local(name string) *local {
	for i := range locals {
		if l := &locals[i]; l.name == name && l.kinds.has(c.kind) {
			return l
		}
	}
	return nil
}

// Quantity implements [engine.Design]. It covers both flanks of the reference
// roller, from one end of the contact to the other.
func (c *Cam) Quantity(name string) (engine.Quantity, error) {
	if q, ok, err := c.loads.Quantity(carrier{c, 0}, name); ok {
		return q, err
	}
	q, err := c.QuantityAt(name, Place{Along: c.from, Flank: 1})
	if err != nil || name != "loss" && c.local(name) == nil {
		return q, err
	}
	switch name {
	case "loss": // it falls with the height
		outer, err := c.loss(c.to)
		q.Least = outer.At
		return q, err
	case "pressure_angle":
		c.boundPressureAngle(&q)
		return q, nil
	}
	at := c.local(name).at
	q.At, q.Least = c.overContact(at, 1), c.overContact(at, -1)
	if strings.HasSuffix(name, "_curvature") {
		q.Impulse = func(j motion.Jump) float64 { return math.Abs(j.V) }
	}
	if name == "profile_curvature" || name == "relative_curvature" {
		c.unboundAtFolds(&q)
	}
	return q, nil
}

// unboundAtFolds makes a curvature infinite while a flank is folded anywhere on the contact.
func (c *Cam) unboundAtFolds(q *engine.Quantity) {
	sharpest := c.overContact((*meshing).pitchCurvature, 1)
	regular := func(st motion.State) float64 { return 1 - c.radius*sharpest(st) }
	unless := func(folded float64, at func(motion.State) float64) func(motion.State) float64 {
		return func(st motion.State) float64 {
			if regular(st) <= 0 {
				return folded
			}
			return at(st)
		}
	}
	q.Pole, q.At, q.Least = regular, unless(math.Inf(1), q.At), unless(math.Inf(-1), q.Least)
}

// boundPressureAngle uses that the slope is monotonic along the roller, so that its ends decide.
func (c *Cam) boundPressureAngle(q *engine.Quantity) {
	ends := func(st motion.State) (a, b float64) {
		g := c.meshing(st, 0)
		return g.slope(c.from), g.slope(c.to)
	}
	q.At = func(st motion.State) float64 {
		a, b := ends(st)
		return degrees(max(math.Abs(a), math.Abs(b)))
	}
	q.Least = func(st motion.State) float64 {
		a, b := ends(st)
		return degrees(max(min(a, b), min(0, max(a, b))))
	}
	q.Zero = func(st motion.State) float64 {
		a, _ := ends(st)
		return a
	}
}

// overContact returns the greatest of a local quantity over the reference roller's contact, or for the sign −1 the least.
func (c *Cam) overContact(at func(g *meshing, t, flank float64) float64, sign float64) func(motion.State) float64 {
	return func(st motion.State) float64 {
		g, best := c.meshing(st, 0), math.Inf(-1)
		for _, flank := range flanks {
			best = max(best, across(c.from, c.to, func(t float64) float64 { return sign * at(&g, t, flank) }))
		}
		return sign*best + 0
	}
}

// Greatest solves for the greatest value of f over both flanks of the reference roller, from one end of the contact to the other.
func (c *Cam) Greatest(f func(Place) float64) float64 {
	best := math.Inf(-1)
	for _, flank := range flanks {
		best = max(best, across(c.from, c.to, func(t float64) float64 { return f(Place{Along: t, Flank: int(flank)}) }))
	}
	return best
}

// across solves for the greatest value of f along the roller. A quantity changes on
// the scale of t itself, so the samples that bracket its peaks grow in proportion.
func across(from, to float64, f func(t float64) float64) float64 {
	if from >= to {
		return f(from)
	}
	var buffer [33]numeric.Sample
	samples, t, ratio := buffer[:3], from, math.Sqrt(to/from)
	if to > 1.18*from { // about e^(1/6)
		growth := math.Log(to / from)
		samples = buffer[:min(3+int(6*growth), len(buffer))]
		ratio = math.Exp(growth / float64(len(samples)-1))
	}
	for i := range samples {
		if i == len(samples)-1 {
			t = to
		}
		samples[i], t = numeric.Sample{X: t, Y: f(t)}, t*ratio
	}
	return numeric.Max(f, samples).Y
}

func (c *Cam) guide() train.Guide {
	return train.Guide{Friction: c.size[friction], Length: c.size[guideLength], Overhang: c.size[overhang]}
}

// loss returns a slider's loss coefficient for a contact at the height h.
func (c *Cam) loss(h float64) (engine.Quantity, error) {
	if c.kind != Translating {
		return engine.Quantity{}, errors.New(`loss is the friction in a slider's guide, and needs follower = "translating"`)
	}
	return c.guide().Loss(func(st motion.State) float64 {
		g := c.meshing(st, 0)
		return g.slope(h)
	})
}
