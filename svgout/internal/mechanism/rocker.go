package mechanism

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// rocker adds an oscillating follower and its pivot.
func (m *Mechanism) rocker() {
	distance := m.size("pivot_distance")
	pivot := geom.V(distance, 0)
	if m.slides() {
		length := m.size("arm_length")
		start := m.size("start_angle")
		pivot = geom.Polar(r2.Vec{}, length, -start*motion.Degree)
	}
	m.gauge = max(m.gauge, pivot.X/60)
	g := m.gauge
	arm, tip := m.arm(pivot)
	m.parts = []part{m.support(pivot), arm}
	behind := 4 * g // how far the follower and its support reach behind the pivot
	if m.spec.Contact == planar.Ring {
		behind = max(behind, tip.X+m.roller+thickness*g/2)
	}

	m.measure = func(v sheet.View, st motion.State, around geom.Box) {
		if !m.slides() {
			m.measurePivot(v, pivot, around)
		}
		m.measureSwing(v, pivot, behind+40/v.Scale())
		m.measureArm(v, st, arm, tip)
	}
}

// arm returns the arm that carries the contact, and the trace point in its frame. There the pivot is the origin and
// the arm runs along −x; that of a second flat face, which is the first turned over, runs along +x.
func (m *Mechanism) arm(pivot r2.Vec) (_ part, tip r2.Vec) {
	g := m.gauge
	low, _ := m.disc.Motion().Extent()
	trace, angle := m.onTrace(motion.State{S: low})
	tip = geom.Rigid(r2.Vec{}, -angle).At(r2.Sub(trace, pivot))

	var pieces []piece
	switch m.spec.Contact {
	case planar.Roller:
		pieces = slices.Concat(m.head(tip), []piece{bar(r2.Vec{}, 1.3*g, tip, m.boss())}, m.pin(tip))
	case planar.Knife:
		pieces = append(m.head(tip), bar(r2.Vec{}, 1.3*g, geom.V(tip.X, knifeHeight*g), g))
	case planar.Ring:
		rim := geom.V(tip.X+m.roller+thickness*g/2, 0)
		pieces = append(m.head(tip), bar(r2.Vec{}, 1.3*g, rim, thickness*g/2), shape(centerPen, r2.Vec{}, tip))
	case planar.Flat:
		left, right := m.face()
		near, outwards := min(tip.X+right+g, 0), -1.0
		if m.isSecond {
			near, outwards = max(tip.X+left-g, 0), 1
		}
		if length, given := m.dimension("arm_length"); given {
			pieces = m.head(tip, outwards*length)
		} else {
			pieces = m.head(tip)
		}
		pieces = append(pieces, bar(r2.Vec{}, 1.3*g, geom.V(near, tip.Y+thickness*g/2), thickness*g/2))
	}
	return part{"follower", append(pieces, disk(pinPen, r2.Vec{}, 0.6*g)), func(st motion.State) (r2.Vec, float64) {
		_, angle := m.onTrace(st)
		return pivot, angle
	}}, tip
}

// measureArm dimensions an arm's length, or its flat face.
func (m *Mechanism) measureArm(v sheet.View, st motion.State, arm part, tip r2.Vec) {
	g, on := m.gauge, v.Placed(arm.at(st))
	hinge, side, name := on.At(r2.Vec{}), 1.0, "Arm"
	if m.isSecond {
		side, name = -1, "Second arm"
	}
	switch m.spec.Contact {
	case planar.Flat:
		m.measureFace(v, st, thickness*g*v.Scale()+clearance)
		if math.Abs(tip.Y) > 1e-9*g {
			foot := on.At(geom.V(0, tip.Y))
			v.Sheet.Witness(dimensionPen, on.At(tip), foot)
			v.Sheet.Aligned(dimensionPen, m.tag("Face offset", tip.Y), hinge, foot, -side*math.Copysign(3*g*v.Scale(), tip.Y))
		}
	case planar.Ring:
		v.Sheet.Aligned(dimensionPen, m.tag(name, -tip.X), on.At(tip), hinge, -4*g*v.Scale())
	default:
		v.Sheet.Aligned(dimensionPen, m.tag(name, -tip.X), on.At(tip), hinge, side*(max(m.roller, (knifeHeight+1)*g)*v.Scale()+clearance))
	}
}

// support returns the fixed bearing of an arm. Over a linear cam it hangs from above.
func (m *Mechanism) support(pivot r2.Vec) part {
	g := m.gauge
	if m.slides() {
		g = -g
	}
	left, right := geom.V(pivot.X-2*g, pivot.Y-3*g), geom.V(pivot.X+2*g, pivot.Y-3*g)
	base := ground(geom.V(left.X-g/2, left.Y), geom.V(right.X+g/2, right.Y), 0.8*m.gauge)
	return part{class: "pivot", pieces: append(base, shape(groundPen, left, pivot, right))}
}

// measurePivot dimensions the pivot's distance from the cam axis, under a box of the sheet.
func (m *Mechanism) measurePivot(v sheet.View, pivot r2.Vec, around geom.Box) {
	axis, hinge, below := v.At(r2.Vec{}), v.At(pivot), around.Max.Y+clearance
	v.Sheet.Line(centerPen, axis, hinge)
	v.Sheet.Line(centerPen, axis, geom.V(axis.X, below+4))
	v.Sheet.Witness(dimensionPen, hinge, geom.V(hinge.X, below))
	v.Sheet.Dimension(dimensionPen, m.tag("Pivot distance", pivot.X), math.Pi/2, geom.V(axis.X, below), geom.V(hinge.X, below))
}

// measureSwing dimensions the arm's swing behind its pivot, where there is room.
func (m *Mechanism) measureSwing(v sheet.View, pivot r2.Vec, radius float64) {
	low, high := m.disc.Motion().Extent()
	if high == low {
		return
	}
	_, from := m.onTrace(motion.State{S: low})
	_, to := m.onTrace(motion.State{S: high})
	measureAngle(v, m.liftTag("Swing"), pivot, radius, from, from+math.Remainder(to-from, 2*math.Pi))
}
