package mechanism

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/svgout/internal/along"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

var (
	camPen       = sheet.Pen{Class: "body", Fill: "#f4f1ea"}
	pitchPen     = sheet.Pen{Class: "pitch", Color: sheet.Accent, Width: 1, Dash: sheet.Chain}
	basePen      = sheet.Pen{Class: "base-circle", Color: sheet.Muted, Width: sheet.Thin, Dash: sheet.Dashed}
	primePen     = sheet.Pen{Class: "prime-circle", Color: sheet.Muted, Width: 1, Dash: sheet.Dotted}
	travelPen    = sheet.Pen{Class: "travel", Color: "#a23b8c", Width: 1.5}
	contactPen   = sheet.Pen{Class: "contact", Color: sheet.White, Width: 0.6, Fill: sheet.Ink}
	axisPen      = sheet.Pen{Class: "axis", Color: sheet.Ink, Width: 1, Fill: sheet.White}
	dimensionPen = sheet.Pen{Color: sheet.Ink, Width: sheet.Thin}
)

const (
	clearance     = 18 // between the mechanism and a dimension line, in pixels
	contactRadius = 2.6
	mostJoints    = 36 // beyond this many, the joints of the segments are not marked
)

// Keys returns the legend of the cam's lines.
func (m *Mechanism) Keys() []sheet.Key {
	var keys []sheet.Key
	add := func(name string, pen sheet.Pen, shown bool) {
		if shown {
			keys = append(keys, sheet.Key{Name: name, Pen: pen, Line: true})
		}
	}
	add("Undercut", faultPen, len(m.Diagnosis.Faults) > 0)
	add("Second cam", sheet.Pen{Color: sheet.Ink, Width: secondWidth, Dash: sheet.Dashed}, m.is(planar.Conjugate))
	add("Pitch curve", pitchPen, m.spec.Contact != planar.Knife)
	add("Base circle", basePen, !m.slides())
	add("Prime circle", primePen, m.roller > 0 && !m.slides())
	add("Follower's path", travelPen, true)
	return append(along.Keys(m.disc.Motion(), sheet.Thick), keys...)
}

// drawCam draws all that turns with the cam, in the cam's frame.
func (m *Mechanism) drawCam(v sheet.View) {
	m.drawBody(v)
	if m.bore > 0 {
		v.Circle(borePen, r2.Vec{}, m.bore)
	}
	if base, ok := m.dimension("base_radius"); ok {
		v.Circle(basePen, r2.Vec{}, base)
	}
	if prime, ok := m.dimension("prime_radius"); ok && m.roller > 0 {
		v.Circle(primePen, r2.Vec{}, prime)
	}
	if m.spec.Contact != planar.Knife {
		v.Line(pitchPen, m.pitch...)
	}
	m.drawProfile(v, m.profile)
	for _, joint := range m.joints() {
		v.Line(sheet.Pen{Class: "joint", Color: sheet.Ink, Width: sheet.Thin}, joint.Profile, geom.Along(joint.Profile, -7/v.Scale(), joint.Normal))
	}
	if m.second != nil && !m.is(planar.ConstantBreadth) {
		v.Sheet.Group("second-flank", func() { m.second.drawProfile(v, m.second.profile) })
	}
	for _, flank := range m.flanks() {
		for _, f := range flank.faults {
			flank.drawFault(v, f, flank.profile)
		}
	}
}

func (m *Mechanism) drawProfile(v sheet.View, runs []planar.Run) {
	for _, run := range runs {
		pen := sheet.Pen{Class: "profile " + run.Stroke.String(), Color: along.Color(run.Stroke), Width: sheet.Thick}
		if m.isSecond && m.is(planar.Conjugate) {
			pen.Width, pen.Dash = secondWidth, sheet.Dashed
		}
		v.Line(pen, points(run)...)
	}
}

// A joint is where a segment of the motion starts on the profile.
type joint struct {
	planar.Point
	angle float64
}

func (m *Mechanism) joints() []joint {
	var joints []joint
	if spans := m.disc.Motion().Spans(); len(spans) <= mostJoints {
		for _, span := range spans {
			if p := m.disc.Point(m.disc.Motion().At(span.From)); r2.Norm(p.Profile) <= 1.01*m.outer {
				joints = append(joints, joint{p, span.From})
			}
		}
	}
	return joints
}

// labelJoints writes the cam angle of each joint beside it, or where there is no room on a leader.
func (m *Mechanism) labelJoints(v sheet.View) {
	for _, j := range m.joints() {
		at := v.At(geom.Along(j.Profile, -7/v.Scale(), j.Normal))
		inward := geom.Heading(v.At(j.Profile), at)
		label := sheet.Words(text.Angle(j.angle), sheet.Small, 100).In(sheet.Muted)
		spots := make([]sheet.Spot, 0, 16)
		for _, depth := range []float64{1, 7, 14} {
			for _, turn := range []float64{0, 0.7, -0.7, 1.4, -1.4} {
				spots = append(spots, sheet.Spot{Label: label.Beside(geom.Polar(at, depth, inward), inward+turn), Cost: depth/4 + math.Abs(turn)})
			}
		}
		outside := label.Beside(geom.Polar(v.At(j.Profile), -2, inward), inward+math.Pi)
		spots = append(spots, sheet.Spot{Label: outside, Cost: 6})
		v.Sheet.Note(sheet.Note{Spots: sheet.Prefer(spots, sheet.Around(at, label, inward), 7)})
	}
}

// drawTravel draws the path of the trace point.
func (m *Mechanism) drawTravel(v sheet.View) {
	if m.isSecond && m.whole.Form().Grooved() { // it has the first flank's roller
		return
	}
	const steps = 48
	low, high := m.disc.Motion().Extent()
	path := make([]r2.Vec, steps+1)
	for i := range path {
		path[i] = m.disc.Pose(low + (high-low)*float64(i)/steps).P
	}
	v.Line(travelPen, path...)
	for _, end := range v.All(path[0], path[steps]) {
		v.Sheet.Circle(sheet.Pen{Fill: travelPen.Color}, end, 1.8)
	}
}

// labelCircles gives the sizes of the cam's circles, and of the roller or ring.
func (m *Mechanism) labelCircles(v sheet.View, st motion.State) {
	label := func(name string, center r2.Vec, radius, preferred float64) {
		v.Sheet.Radius(m.tag(name+" R", radius), v.At(center), radius*v.Scale(), preferred)
	}
	if base, ok := m.dimension("base_radius"); ok {
		label("Base circle", r2.Vec{}, base, 0.8*math.Pi)
	}
	if prime, ok := m.dimension("prime_radius"); ok && m.roller > 0 {
		label("Prime circle", r2.Vec{}, prime, 0.25*math.Pi)
	}
	if m.roller > 0 {
		label(text.Caption(string(m.spec.Contact)), m.disc.Pose(st.S).P, m.roller, -0.75*math.Pi)
	}
	if m.bore > 0 {
		v.Sheet.Radius(m.tag("Bore Ø", 2*m.bore), v.At(r2.Vec{}), m.bore*v.Scale(), 0.4*math.Pi)
	}
	if m.is(planar.Groove) {
		label("Blank", r2.Vec{}, m.outer, -0.2*math.Pi)
	}
	if radius, ok := m.dimension("second_roller_radius"); ok {
		label("Second roller", m.second.disc.Pose(st.S).P, radius, 0.75*math.Pi)
	}
}

func (m *Mechanism) tag(name string, length float64) sheet.Label {
	return sheet.Tag(name + " " + text.Measure(length, m.unit))
}

func (m *Mechanism) liftTag(name string) sheet.Label {
	low, high := m.disc.Motion().Extent()
	return sheet.Tag(name + " " + text.Measure(high-low, m.spec.Linkage.LiftUnit.In(m.unit)))
}

// measureAngle dimensions the angle between two directions from a pivot, in radians, on an arc of some radius.
func measureAngle(v sheet.View, label sheet.Label, pivot r2.Vec, radius, from, to float64) {
	arc := v.All(geom.Arc(pivot, radius, from, to)...)
	v.Sheet.Witness(dimensionPen, v.At(pivot), arc[0])
	v.Sheet.Witness(dimensionPen, v.At(pivot), arc[len(arc)-1])
	v.Sheet.Dimension(dimensionPen, label, -(from+to)/2, arc...)
}
