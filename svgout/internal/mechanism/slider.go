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

// slider adds a translating follower and its guide, which clears the cam and the follower's head.
func (m *Mechanism) slider() {
	g := m.gauge
	low, high := m.disc.Motion().Extent()
	bottom, top := m.disc.Pose(low).P, m.disc.Pose(high).P

	neck := knifeHeight * g // where the stem has its full width, above the trace point
	switch m.spec.Contact {
	case planar.Roller:
		neck = max(m.roller, 2*g)
	case planar.Ring:
		neck = m.roller + thickness*g
	case planar.Flat:
		neck = thickness * g
	}
	guideFrom := max(top.Y+neck, m.top) + g
	if m.spec.Contact == planar.Flat {
		guideFrom += 3 * g // room for the face's dimension
	}
	guideTo := guideFrom + 4*g
	length := guideTo + g - bottom.Y

	stem := []r2.Vec{geom.V(g, neck), geom.V(g, length), geom.V(-g, length), geom.V(-g, neck)}
	if m.spec.Contact == planar.Roller {
		stem = append(stem, geom.Arc(r2.Vec{}, m.boss(), math.Pi, 2*math.Pi)...)
	}
	m.parts = []part{
		m.guide(bottom.X, guideFrom, guideTo),
		{"follower", slices.Concat(m.head(r2.Vec{}, -2*g, 2*g), []piece{shape(bodyPen, stem...)}, m.pin(r2.Vec{})), m.onTrace},
	}

	m.measure = func(v sheet.View, st motion.State, around geom.Box) {
		axis, from, to := v.At(r2.Vec{}), v.At(bottom), v.At(top)
		below := around.Max.Y + clearance
		end := v.At(geom.V(bottom.X, m.disc.Pose(st.S).P.Y+length+g))
		if offset := m.size("offset"); math.Abs(from.X-axis.X) > 0.01 {
			v.Sheet.Line(centerPen, end, geom.V(end.X, below+4))
			v.Sheet.Line(centerPen, axis, geom.V(axis.X, below+4))
			v.Sheet.Dimension(dimensionPen, m.tag("Offset", offset), math.Pi/2, geom.V(axis.X, below), geom.V(end.X, below))
		} else {
			v.Sheet.Line(centerPen, end, geom.V(end.X, min(from.Y, v.At(geom.V(0, m.inner)).Y)))
		}
		if high > low {
			// The lift goes on the side to which the follower is offset, or at a linear cam's nearer end.
			offset := around.Min.X - clearance - from.X
			if m.slides() && from.X >= around.Center().X || !m.slides() && from.X >= axis.X {
				offset = around.Max.X + clearance - from.X
			}
			v.Sheet.Aligned(dimensionPen, m.liftTag("Lift"), from, to, -offset)
		}
		m.measureFace(v, st, neck*v.Scale()+10)
	}
}

// guide returns the walls between which a stem slides on the line of some x.
func (m *Mechanism) guide(x, from, to float64) part {
	left, right := x-1.3*m.gauge, x+1.3*m.gauge
	return part{class: "guide", pieces: slices.Concat(
		ground(geom.V(right, from), geom.V(right, to), 0.65*m.gauge),
		ground(geom.V(left, to), geom.V(left, from), 0.65*m.gauge))}
}
