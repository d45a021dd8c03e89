package mechanism

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/planar"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// layPlate takes a linear cam's sizes from its plate.
func (m *Mechanism) layPlate() {
	plate := geom.Box(m.whole.Plate())
	for _, f := range m.flanks() {
		f.plate, f.top, f.gauge = plate, plate.Max.Y, max(plate.Size()/70, m.roller/4)
		f.inner, _ = m.disc.Motion().Extent()
	}
}

func (m *Mechanism) drawPlate(v sheet.View) {
	line, out := m.line, m.whole.RunOuts(0)
	if m.is(planar.Linear) {
		m.drawMetal(v, line)
		v.Line(edgePen, line[0], out[0], geom.V(out[0].X, m.plate.Min.Y), geom.V(out[1].X, m.plate.Min.Y), out[1], line[len(line)-1])
		return
	}
	upper, upperOut := slices.Clone(m.second.line), m.whole.RunOuts(1)
	end := func(from, to r2.Vec) []r2.Vec {
		heading := geom.Heading(to, from)
		return geom.Arc(geom.Between(from, to, 0.5), geom.Distance(from, to)/2, heading, heading-math.Copysign(math.Pi, m.Turned(360).Origin.X))
	}
	slices.Reverse(upper)
	first := slices.Concat(upper[len(upper)-1:], end(upperOut[0], out[0]), line[:1])
	last := slices.Concat(line[len(line)-1:], end(out[1], upperOut[1]), upper[:1])
	v.Polygon(camPen, m.plate.Corners()...)
	v.Polygon(floorPen, slices.Concat(line, last, upper, first)...)
	v.Polygon(edgePen, m.plate.Corners()...)
	v.Lines(edgePen, [][]r2.Vec{first, last})
}

// drawDirection draws an arrow in the direction of travel, under a box of the sheet.
func (m *Mechanism) drawDirection(v sheet.View, above geom.Box) {
	half := math.Copysign(30, m.Turned(360).Origin.X)
	middle := geom.V(above.Center().X, above.Max.Y+12)
	v.Sheet.Arrow(sheet.Pen{Class: "direction", Color: sheet.Ink, Width: sheet.Medium}, geom.V(middle.X-half, middle.Y), geom.V(middle.X+half, middle.Y))
}

// measurePlate dimensions the travel and the plate, on the cam's view.
func (m *Mechanism) measurePlate(cam sheet.View) {
	s, box := cam.Sheet, geom.Bounds(cam.All(m.plate.Corners()...)...)
	across := func(name string, value, y float64, from, to r2.Vec) {
		s.Witness(dimensionPen, from, geom.V(from.X, y))
		s.Witness(dimensionPen, to, geom.V(to.X, y))
		s.Dimension(dimensionPen, m.tag(name, value), -math.Pi/2, geom.V(from.X, y), geom.V(to.X, y))
	}
	travel := m.size("travel")
	below, start := s.Bounds().Max.Y+1.5*clearance, m.pitch[0]
	across("Travel", travel, below, cam.At(start), cam.At(m.disc.ToCam(start, 360)))
	across("Length", m.plate.Width(), below+1.5*clearance, geom.V(box.Min.X, box.Max.Y), box.Max)

	// The height goes at the end that is further from the follower.
	x, offset := box.Max.X, s.Bounds().Max.X-box.Max.X+clearance
	if box.Center().X < 0 {
		x, offset = box.Min.X, s.Bounds().Min.X-box.Min.X-clearance
	}
	s.Aligned(dimensionPen, m.tag("Height", m.plate.Height()), geom.V(x, box.Min.Y), geom.V(x, box.Max.Y), offset)
}
