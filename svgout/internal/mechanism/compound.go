package mechanism

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/planar"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

var (
	floorPen  = sheet.Pen{Class: "floor", Fill: "#ddd7c8"}
	edgePen   = sheet.Pen{Class: "edge", Color: sheet.Ink, Width: sheet.Medium}
	secondPen = sheet.Pen{Class: "second-body", Fill: "#e2dccd"}
)

// secondWidth is that of the profile of a conjugate pair's second cam, which lies behind the first.
const secondWidth = 1.6

// compound is what a mechanism knows of a cam other than a plain disc. It is zero for one.
type compound struct {
	whole        *planar.Compound
	second       *Mechanism // the second flank, if this is the first of two
	isSecond     bool
	faultsBefore int      // how many the first flank has, if this is the second
	plate        geom.Box // of a linear cam
}

func (c compound) is(form planar.Form) bool { return c.whole != nil && c.whole.Form() == form }

func (c compound) slides() bool { return c.whole != nil && c.whole.Form().Slides() }

func newCompound(c *planar.Compound, unit string) *Mechanism {
	flanks := c.Flanks()
	m := newFlank(flanks[0], unit)
	m.design, m.Diagnosis, m.whole = c, c.Diagnose(), c
	all := m.Diagnosis.Faults // those of the first flank come first
	m.faults = slices.DeleteFunc(slices.Clone(all), func(f engine.Fault) bool { return f.Flank == 2 })
	if len(flanks) == 2 {
		m.second = newFlank(flanks[1], unit)
		m.second.faults, m.second.compound = all[len(m.faults):], compound{whole: c, isSecond: true, faultsBefore: len(m.faults)}
		rim := m.size("rim_width")
		m.outer = max(m.outer, m.second.outer) + rim
		m.top, m.gauge = m.outer, max(m.gauge, m.second.gauge)
		m.second.outer = m.outer
	}
	if m.slides() {
		m.layPlate()
	}
	switch {
	case m.second == nil || c.Form().Grooved():
		m.addFollower()
	case m.spec.Linkage.Name == planar.Translating.Name:
		m.yoke()
	default:
		m.fork()
	}
	return m
}

// flanks returns the mechanism's one or two flanks.
func (m *Mechanism) flanks() []*Mechanism {
	if m.second == nil {
		return []*Mechanism{m}
	}
	return []*Mechanism{m, m.second}
}

// onFlank names the flank in a label, if the cam has two.
func (m *Mechanism) onFlank() string {
	switch {
	case m.is(planar.ConstantBreadth):
	case m.isSecond:
		return ", " + m.whole.Form().FlankName(1)
	case m.second != nil:
		return ", " + m.whole.Form().FlankName(0)
	}
	return ""
}

func (m *Mechanism) blank() []r2.Vec { return geom.Arc(r2.Vec{}, m.outer, 0, 2*math.Pi) }

// outline returns points of the cam's frame that bound the cam.
func (m *Mechanism) outline() []r2.Vec {
	switch {
	case m.slides():
		return m.plate.Corners()
	case m.is(planar.Groove):
		return m.blank()
	case m.second != nil:
		return slices.Concat(m.line, m.second.line)
	}
	return m.line
}

// drawBody fills the cam, and draws those of its edges that no follower touches.
func (m *Mechanism) drawBody(v sheet.View) {
	switch {
	case m.slides():
		m.drawPlate(v)
		return
	case m.is(planar.Groove):
		m.second.drawMetal(v, m.second.line)
		v.Circle(edgePen, r2.Vec{}, m.outer)
	case m.is(planar.Conjugate):
		m.second.drawMetal(v, m.second.line)
	}
	m.drawMetal(v, m.line)
	if m.is(planar.Conjugate) && m.roller > 0 {
		pen := pitchPen
		pen.Class, pen.Width = "second-pitch", 0.5
		v.Line(pen, m.second.pitch...)
	}
}

// drawMetal fills what lies behind a line that runs along the flank.
func (m *Mechanism) drawMetal(v sheet.View, line []r2.Vec) {
	switch {
	case m.slides():
		back, out := m.plate.Min.Y, m.whole.RunOuts(0)
		if m.isSecond {
			back, out = m.plate.Max.Y, m.whole.RunOuts(1)
		}
		v.Polygon(camPen, append(slices.Clip(line), out[1], geom.V(out[1].X, back), geom.V(out[0].X, back), out[0])...)
	case m.isSecond && m.is(planar.Groove):
		v.Polygon(camPen, m.blank()...)
		v.Polygon(floorPen, line...)
	case m.isSecond:
		v.Polygon(secondPen, line...)
	default:
		v.Polygon(camPen, line...)
	}
}
