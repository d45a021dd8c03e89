// Package mechanism draws a planar cam with its follower, still or moving.
//
// A mechanism is a list of rigid parts, each with a shape and a placement that depends on the state of the motion.
// The drawing and the animation both work from that list. A new kind of follower needs only an entry in linkages.
package mechanism

import (
	"math"
	"sync/atomic"
	"weak"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// A Cam is a [*planar.Disc] or a [*planar.Compound].
type Cam interface {
	engine.Design
	Spec() planar.Spec
}

// A Mechanism is a cam made ready to draw. Drawing does not change it.
type Mechanism struct {
	design    Cam
	disc      *planar.Disc // the design, or one of its flanks
	spec      planar.Spec
	unit      string // of length
	Diagnosis engine.Diagnosis

	profile      []planar.Run
	line, pitch  []r2.Vec // the profile in one piece, and the pitch curve
	faults       []engine.Fault
	inner, outer float64 // the least and the greatest radius of the cam
	top          float64 // the greatest y that the cam reaches
	gauge        float64 // half the width of a stem or an arm, to which other made-up sizes relate
	roller       float64 // 0 for a knife or a flat face
	bore         float64 // its radius; 0 for none

	compound
	parts []part
	// measure draws the dimensions of the linkage, outside the given box of the sheet where they can be.
	measure func(v sheet.View, st motion.State, around geom.Box)
}

// linkages holds, by the name of a linkage, the function that adds its parts and sets measure. Any other linkage is
// drawn by freeFollower.
var linkages = map[string]func(*Mechanism){
	planar.Translating.Name: (*Mechanism).slider,
	planar.Oscillating.Name: (*Mechanism).rocker,
	planar.Floating.Name:    (*Mechanism).floating,
}

// latest is the mechanism that was prepared last, for as long as a figure holds it. A cam's drawing, animation and
// report usually follow each other.
var latest atomic.Pointer[weak.Pointer[Mechanism]]

// New prepares a cam whose lengths are in the given unit.
func New(cam Cam, unit string) *Mechanism {
	if last := latest.Load(); last != nil {
		if m := last.Value(); m != nil && m.design == cam && m.unit == unit {
			return m
		}
	}
	m := prepare(cam, unit)
	latest.Store(new(weak.Make(m)))
	return m
}

func prepare(cam Cam, unit string) *Mechanism {
	if c, ok := cam.(*planar.Compound); ok {
		return newCompound(c, unit)
	}
	m := newFlank(cam.(*planar.Disc), unit)
	m.Diagnosis = cam.Diagnose()
	m.faults = m.Diagnosis.Faults
	m.addFollower()
	return m
}

// newFlank prepares a profile, still without its faults and its follower.
func newFlank(d *planar.Disc, unit string) *Mechanism {
	m := &Mechanism{design: d, disc: d, spec: d.Spec(), unit: unit, inner: math.Inf(1)}
	m.roller = m.size("roller_radius")
	low, high := d.Motion().Extent()
	base := m.size("base_radius")
	size := max(base, r2.Norm(d.Pose(low).P), r2.Norm(d.Pose(high).P))
	m.profile = d.Profile(5e-5 * size)
	m.line, m.pitch = points(m.profile...), points(d.PitchCurve(5e-5*size)...)
	for _, p := range m.line {
		m.inner, m.outer = min(m.inner, r2.Norm(p)), max(m.outer, r2.Norm(p))
	}
	m.gauge, m.top = max(size, m.outer, m.roller)/20, m.outer
	return m
}

func (m *Mechanism) addFollower() {
	build, known := linkages[m.spec.Linkage.Name]
	if !known {
		build = (*Mechanism).freeFollower
	}
	build(m)
}

// dimension returns a dimension of the design, if it has it and it is finite.
func (m *Mechanism) dimension(name string) (float64, bool) {
	v, err := m.design.Dimension(name)
	if err != nil || math.IsInf(v, 0) {
		return 0, false
	}
	return v, true
}

// size returns a dimension of the design, or 0.
func (m *Mechanism) size(name string) float64 {
	v, _ := m.dimension(name)
	return v
}

// points joins runs into one polyline.
func points(runs ...planar.Run) []r2.Vec {
	count := 0
	for _, run := range runs {
		count += len(run.Vertices)
	}
	all := make([]r2.Vec, 0, count)
	for _, run := range runs {
		for _, v := range run.Vertices {
			all = append(all, v.Vec)
		}
	}
	return all
}

// Turned returns the map from the cam's frame to the fixed frame at a cam angle.
func (m *Mechanism) Turned(angle float64) geom.Affine {
	if m.slides() {
		return geom.Rigid(m.disc.ToCam(r2.Vec{}, -angle), 0)
	}
	return geom.Affine{X: m.disc.ToCam(geom.V(1, 0), -angle), Y: m.disc.ToCam(geom.V(0, 1), -angle)}
}

// Bounds returns a box of the fixed frame that holds the mechanism all through its turn.
func (m *Mechanism) Bounds() geom.Box {
	if m.slides() {
		return m.BoundsAt(0).Union(m.BoundsAt(360))
	}
	return geom.Box{}.Grow(m.reach()).Union(m.FollowerBounds())
}

// BoundsAt is Bounds for a drawing at one cam angle, at which a linear cam takes less room.
func (m *Mechanism) BoundsAt(angle float64) geom.Box {
	if m.slides() {
		return m.FollowerBounds().With(m.Turned(angle).All(m.plate.Corners()...)...)
	}
	return m.Bounds()
}

// FollowerBounds returns a box of the fixed frame that holds the cam axis, and the follower all through its stroke.
func (m *Mechanism) FollowerBounds() geom.Box {
	var box geom.Box
	low, high := m.disc.Motion().Extent()
	for _, p := range m.parts {
		for _, s := range []float64{low, (low + high) / 2, high} {
			for _, piece := range p.pieces {
				for _, point := range p.at(motion.State{S: s}).All(piece.points...) {
					box = box.Union(geom.Bounds(point).Grow(piece.radius))
				}
			}
		}
	}
	return box
}

// reach returns the radius that the profile and the pitch curve sweep.
func (m *Mechanism) reach() float64 {
	reach := m.outer
	for _, p := range m.pitch {
		reach = max(reach, r2.Norm(p))
	}
	return reach
}

// Draw draws the mechanism at a cam angle, with its dimensions.
func (m *Mechanism) Draw(v sheet.View, angle float64) {
	st, cam := m.disc.Motion().At(angle), v.Placed(m.Turned(angle))
	v.Sheet.Group("cam", func() { m.drawCam(cam) })
	m.drawParts(v, st)
	m.drawAxis(v, geom.Bounds(cam.All(m.outline()...)...))
	for _, f := range m.flanks() {
		f.drawTravel(v)
		if contact := f.disc.Point(st).Profile; r2.Norm(contact) <= 1.01*f.outer {
			v.Sheet.Circle(contactPen, cam.At(contact), contactRadius)
		}
	}
	m.measure(v, st, v.Sheet.Bounds())
	if m.slides() {
		m.measurePlate(cam)
	}
	for _, f := range m.flanks() {
		f.labelFaults(cam)
	}
	m.labelCircles(v, st)
	m.labelJoints(cam)
}

// DrawFollower draws the mechanism without its cam at a cam angle, with or without the follower's dimensions.
func (m *Mechanism) DrawFollower(v sheet.View, angle float64, measured bool) {
	st := m.disc.Motion().At(angle)
	m.drawParts(v, st)
	v.Sheet.Circle(axisPen, v.At(r2.Vec{}), 3)
	if measured {
		m.measure(v, st, v.Sheet.Bounds())
	}
}

func (m *Mechanism) drawParts(v sheet.View, st motion.State) {
	for _, p := range m.parts {
		v.Sheet.Group(p.class, func() { p.draw(v.Placed(p.at(st))) })
	}
}
