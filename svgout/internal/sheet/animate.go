package sheet

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/text"
)

// A Keyframe is where a rigid part is at one instant.
type Keyframe struct {
	Time   float64 // the share of the period, from 0 to 1
	Origin r2.Vec
	Angle  float64 // radians, clockwise on the sheet
}

// Animate makes what draw adds a rigid part that moves evenly from one keyframe to the next, once in every period of
// the given seconds. The sheet grows to hold the part all the way. A viewer without animation shows the first keyframe.
func (s *Sheet) Animate(class string, seconds float64, frames []Keyframe, draw func(*Sheet)) {
	part := New("")
	draw(part)
	part.Settle()
	s.items = append(s.items, group{class: class}, mover{seconds, frames})
	s.items = append(s.items, part.items...)
	s.items = append(s.items, end{}, end{}, end{})
	if !part.bounds.Empty() {
		s.sweep(part, frames)
	}
}

// sweep makes the sheet hold a part in every position.
func (s *Sheet) sweep(part *Sheet, frames []Keyframe) {
	points := make([]r2.Vec, 0, 4*(len(part.lines)+len(part.labels)))
	for _, line := range part.lines {
		points = append(points, line.box.Corners()...)
	}
	for _, box := range part.labels {
		points = append(points, box.Corners()...)
	}
	reach := 0.0
	for _, p := range points {
		reach = max(reach, r2.Norm(p))
	}
	swept := geom.Bounds()
	for i, f := range frames {
		if i > 0 && math.Abs(f.Angle-frames[i-1].Angle) > 0.2 {
			swept = swept.Union(geom.Bounds(f.Origin, frames[i-1].Origin).Grow(reach))
		}
		m := geom.Rigid(f.Origin, f.Angle)
		for _, p := range points {
			swept = swept.With(m.At(p))
		}
	}
	s.Cover(swept.Grow(Thick))
}

// A mover opens two groups: one that shifts, and inside it one that turns.
type mover struct {
	seconds float64
	frames  []Keyframe
}

func (m mover) write(w *writer) {
	m.track(w, "translate", func(f Keyframe) { w.point(f.Origin, w.svg.Decimals) })
	m.track(w, "rotate", func(f Keyframe) { w.number(f.Angle*180/math.Pi, 4) })
}

// track opens a group with one transform, whose value at each keyframe is put by value.
func (m mover) track(w *writer, kind string, value func(Keyframe)) {
	list := func(put func(Keyframe)) string {
		for i, f := range m.frames {
			if i > 0 {
				w.put(";")
			}
			put(f)
		}
		return w.take()
	}
	values := list(value)
	first, _, _ := strings.Cut(values, ";")
	w.svg.Gtransform(kind + "(" + first + ")")
	for v := range strings.SplitSeq(values, ";") {
		if v != first {
			// svgo animates only between two values, and only through an id.
			_, _ = fmt.Fprintf(w.svg.Writer, `<animateTransform attributeName="transform" type="%s" dur="%ss" repeatCount="indefinite" keyTimes="%s" values="%s"/>`+"\n",
				kind, text.Fixed(m.seconds, 6), list(func(f Keyframe) { w.number(f.Time, 10) }), values)
			return
		}
	}
}
