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

// floating adds a rocker, the link that it carries, and the block on the cam axis through which the link slides. In
// the link's frame the trace point is the origin, and the guide line runs along x, away from the cam axis.
func (m *Mechanism) floating() {
	distance, length, start := m.size("pivot_distance"), m.size("arm_length"), m.size("start_angle")
	offset, z := m.size("offset"), m.size("roller_position")
	m.gauge = max(0.55*m.gauge, (distance+length)/80)
	g, pivot, foot, tip := m.gauge, geom.V(distance, 0), geom.V(z, 0), geom.V(z, -offset)
	onRocker := func(st motion.State) (r2.Vec, float64) { return pivot, (start - st.S) * motion.Degree }
	onBlock := func(st motion.State) (r2.Vec, float64) {
		_, angle := m.onLink(st)
		return r2.Vec{}, angle
	}

	// The rod is long enough to stay in the block all through the stroke.
	rod, front := 0.5*g, max(z, 0)
	link := []piece{bar(geom.V(-m.reach()-3*g, 0), rod, geom.V(front, 0), rod)}
	if offset != 0 {
		link = append(link, bar(foot, rod, tip, rod))
	}
	if m.spec.Contact == planar.Knife {
		pen := bodyPen
		pen.Class = string(planar.Knife)
		link = append(link, shape(pen, r2.Vec{}, geom.V(knifeHeight*g, g), geom.V(knifeHeight*g, -g)))
	} else {
		link = slices.Concat(m.head(r2.Vec{}), link, m.pin(r2.Vec{}))
	}
	blockPen := bodyPen
	blockPen.Fill = "#97a6b5"
	m.parts = []part{
		m.support(pivot),
		{"block", []piece{shape(blockPen, geom.Rect(-2.2*g, -1.2*g, 4.4*g, 2.4*g).Corners()...)}, onBlock},
		{"follower", link, m.onLink},
		{"rocker", []piece{bar(r2.Vec{}, 1.2*g, geom.V(length, 0), g), disk(pinPen, r2.Vec{}, 0.6*g), disk(pinPen, geom.V(length, 0), 0.5*g)}, onRocker},
	}

	m.measure = m.measureFloating
}

// onLink places a floating follower's link.
func (m *Mechanism) onLink(st motion.State) (r2.Vec, float64) {
	pose := m.disc.Pose(st.S)
	return pose.P, geom.Heading(r2.Vec{}, pose.Normal)
}

func (m *Mechanism) measureFloating(v sheet.View, st motion.State, around geom.Box) {
	length, start, offset, z := m.size("arm_length"), m.size("start_angle"), m.size("offset"), m.size("roller_position")
	g, pivot, foot, tip := m.gauge, geom.V(m.size("pivot_distance"), 0), geom.V(z, 0), geom.V(z, -offset)
	m.measurePivot(v, pivot, around)
	on, hinge, beside := v.Placed(geom.Rigid(m.onLink(st))), v.At(pivot), g*v.Scale()+clearance
	v.Sheet.Aligned(dimensionPen, m.tag("Rocker", length), on.At(tip), hinge, -beside)
	if math.Abs(z)*v.Scale() > 0.01 {
		away := math.Copysign(max(m.roller, g)*v.Scale()+clearance, z*math.Copysign(1, offset))
		v.Sheet.Aligned(dimensionPen, m.tag("z", z), on.At(r2.Vec{}), on.At(foot), away)
	}
	if math.Abs(offset)*v.Scale() > 0.01 {
		v.Sheet.Aligned(dimensionPen, m.tag("Offset", offset), on.At(foot), on.At(tip), math.Copysign(beside, offset))
	}
	low, high := m.disc.Motion().Extent()
	angle := func(radius, from, to float64, label sheet.Label) {
		if from != to {
			measureAngle(v, label, pivot, radius, from*motion.Degree, to*motion.Degree)
		}
	}
	angle(length, start-low, start-high, m.liftTag("Swing"))
	angle(max(0.4*length, 4*g), 0, math.Remainder(start, 360), sheet.Tag("Start "+text.Measure(start, "deg")))
}
