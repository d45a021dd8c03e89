package mechanism

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// yoke adds a slider with two contacts: a frame around the cam, with a stem and a guide at each end. Its origin is
// the first trace point.
func (m *Mechanism) yoke() {
	g, wall := m.gauge, thickness*m.gauge
	low, high := m.disc.Motion().Extent()
	bottom, top := m.disc.Pose(low).P, m.disc.Pose(high).P
	other := r2.Sub(m.second.disc.Pose(low).P, bottom)
	half := max(m.outer, math.Abs(bottom.X)+m.roller, math.Abs(bottom.X+other.X)+m.second.roller) + g
	opening := geom.Bounds(geom.V(-half-bottom.X, 0), geom.V(half-bottom.X, other.Y))
	block := func(pen sheet.Pen, a, b r2.Vec) piece { return shape(pen, geom.Bounds(a, b).Corners()...) }

	bar, rollers := bodyPen, []piece(nil)
	if m.spec.Contact == planar.Flat {
		bar.Class = string(planar.Flat)
	} else {
		opening.Max.Y = max(m.roller, m.outer-bottom.Y) + g
		opening.Min.Y = min(other.Y-m.second.roller, -m.outer-top.Y) - g
		carry := func(f *Mechanism, c r2.Vec, y float64) []piece {
			side := math.Copysign(1, y-c.Y)
			stem := append(geom.Arc(c, f.boss(), math.Pi, math.Pi+side*math.Pi), geom.V(c.X+g, y), geom.V(c.X-g, y))
			return slices.Concat(f.head(c), []piece{shape(bodyPen, stem...)}, f.pin(c))
		}
		rollers = append(carry(m, r2.Vec{}, opening.Max.Y), carry(m.second, other, opening.Min.Y)...)
	}
	frame, stem := opening.Grow(wall), high-low+8*g
	m.parts = []part{
		m.guide(bottom.X, bottom.Y+frame.Max.Y+stem-5*g, bottom.Y+frame.Max.Y+stem-g),
		m.guide(bottom.X, top.Y+frame.Min.Y-stem+g, top.Y+frame.Min.Y-stem+5*g),
		{"follower", append([]piece{
			block(bodyPen, geom.V(frame.Min.X, opening.Min.Y), geom.V(opening.Min.X, opening.Max.Y)),
			block(bodyPen, geom.V(frame.Max.X, opening.Min.Y), opening.Max),
			block(bar, geom.V(frame.Min.X, opening.Max.Y), frame.Max),
			block(bar, frame.Min, geom.V(frame.Max.X, opening.Min.Y)),
			block(bodyPen, geom.V(-g, frame.Max.Y), geom.V(g, frame.Max.Y+stem)),
			block(bodyPen, geom.V(-g, frame.Min.Y), geom.V(g, frame.Min.Y-stem)),
		}, rollers...), m.onTrace},
	}

	m.measure = m.measureYoke
}

func (m *Mechanism) measureYoke(v sheet.View, st motion.State, around geom.Box) {
	low, high := m.disc.Motion().Extent()
	bottom, top, wall := m.disc.Pose(low).P, m.disc.Pose(high).P, thickness*m.gauge
	first, second := v.At(m.disc.Pose(st.S).P), v.At(m.second.disc.Pose(st.S).P)
	name, x := "Spacing", around.Min.X-clearance
	if m.is(planar.ConstantBreadth) {
		name = "Breadth"
	}
	v.Sheet.Witness(dimensionPen, first, geom.V(x, first.Y))
	v.Sheet.Witness(dimensionPen, second, geom.V(x, second.Y))
	v.Sheet.Dimension(dimensionPen, m.tag(name, bottom.Y-m.second.disc.Pose(low).P.Y), math.Pi, geom.V(x, first.Y), geom.V(x, second.Y))
	if from := v.At(bottom); high > low {
		v.Sheet.Aligned(dimensionPen, m.liftTag("Lift"), from, v.At(top), from.X-around.Max.X-clearance)
	}
	offset := func(name, label string, at r2.Vec, y float64) {
		if value, ok := m.dimension(name); ok && math.Abs(value)*v.Scale() > 0.01 {
			axis, past := v.At(r2.Vec{}), y+math.Copysign(4, y)
			v.Sheet.Lines(centerPen, []r2.Vec{at, geom.V(at.X, past)}, []r2.Vec{axis, geom.V(axis.X, past)})
			v.Sheet.Dimension(dimensionPen, m.tag(label, value), math.Copysign(math.Pi/2, y), geom.V(axis.X, y), geom.V(at.X, y))
		}
	}
	offset("offset", "Offset", first, around.Min.Y-clearance)
	offset("second_offset", "Second offset", second, around.Max.Y+clearance)
	m.measureFace(v, st, wall*v.Scale()+10)
	if m.is(planar.Conjugate) {
		m.second.measureFace(v, st, wall*v.Scale()+10)
	}
}

// fork adds two arms that swing as one.
func (m *Mechanism) fork() {
	m.rocker()
	distance := m.size("pivot_distance")
	pivot, measureFirst := geom.V(distance, 0), m.measure
	m.second.gauge = m.gauge
	arm, tip := m.second.arm(pivot)
	m.parts = slices.Insert(m.parts, 1, arm)

	m.measure = func(v sheet.View, st motion.State, around geom.Box) {
		m.second.measureArm(v, st, arm, tip)
		measureFirst(v, st, around.With(v.Sheet.Bounds().Max))
		angle := m.size("arm_angle")
		if math.Abs(angle) < 0.01 {
			return
		}
		_, from := m.onTrace(st)
		from += math.Pi
		measureAngle(v, sheet.Tag(text.Angle(angle)), pivot, max(0.6*(distance-m.outer), 8*m.gauge), from, from+angle*motion.Degree)
	}
}
