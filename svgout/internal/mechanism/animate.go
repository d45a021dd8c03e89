package mechanism

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/motion"
	"camscript/svgout/internal/along"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// slack is how many pixels a part may stray from its true place between two keyframes.
const slack = 0.04

// Animate draws the mechanism turning once in the given seconds, on a view whose origin is that of the sheet. What
// onCam draws turns with the cam.
func (m *Mechanism) Animate(v sheet.View, seconds float64, onCam func(sheet.View)) {
	on := func(s *sheet.Sheet) sheet.View { return sheet.View{Sheet: s, Affine: v.Affine} }
	turn := 2 * math.Pi
	if m.spec.Counterclockwise {
		turn = -turn
	}
	end := sheet.Keyframe{Time: 1, Angle: turn}
	if m.slides() {
		end = sheet.Keyframe{Time: 1, Origin: v.At(m.Turned(360).Origin)}
	}
	v.Sheet.Animate("cam", seconds, []sheet.Keyframe{{}, end}, func(s *sheet.Sheet) {
		m.drawCam(on(s))
		onCam(on(s))
	})
	for _, p := range m.parts {
		if p.place == nil {
			v.Sheet.Group(p.class, func() { p.draw(v) })
			continue
		}
		v.Sheet.Animate(p.class, seconds, m.keyframes(v, p), func(s *sheet.Sheet) { p.draw(on(s)) })
	}
	swept := geom.Box{}.Grow(m.outer * v.Scale())
	if m.slides() {
		swept = geom.Bounds(v.All(m.Bounds().Corners()...)...)
	}
	m.drawAxis(v, swept)
	for _, f := range m.flanks() {
		if f.drawTravel(v); len(m.Diagnosis.Faults) > 0 { // an undercut has no true contact
			continue
		}
		dot := part{place: func(st motion.State) (r2.Vec, float64) {
			return f.disc.ToCam(f.disc.Point(st).Profile, -st.Angle), 0
		}}
		v.Sheet.Animate("contact-point", seconds, m.keyframes(v, dot), func(s *sheet.Sheet) { s.Circle(contactPen, r2.Vec{}, contactRadius) })
	}
}

// keyframes follows a part through every piece of the motion, however short.
func (m *Mechanism) keyframes(v sheet.View, p part) []sheet.Keyframe {
	var reach float64
	for _, piece := range p.pieces {
		for _, point := range piece.points {
			reach = max(reach, (r2.Norm(point)+piece.radius)*v.Scale())
		}
	}
	at := func(st motion.State, near float64) sheet.Keyframe {
		origin, angle := p.place(st)
		return sheet.Keyframe{Time: st.Angle / 360, Origin: v.At(origin), Angle: near + math.Remainder(-angle-near, 2*math.Pi)}
	}
	straight := func(first, middle, last motion.State) bool {
		a := at(first, 0)
		half, b := at(middle, a.Angle), at(last, a.Angle)
		return geom.Distance(half.Origin, geom.Between(a.Origin, b.Origin, 0.5))+reach*math.Abs(half.Angle-(a.Angle+b.Angle)/2) <= slack
	}
	var frames []sheet.Keyframe
	var last sheet.Keyframe
	pieces := m.disc.Motion().Pieces()
	for i := range pieces {
		for st := range along.Sample(&pieces[i], pieces[i].From, pieces[i].To, straight) {
			last = at(st, last.Angle)
			frames = append(frames, last)
		}
	}
	return frames
}
