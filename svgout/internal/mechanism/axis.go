package mechanism

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

var borePen = sheet.Pen{Class: "bore", Color: sheet.Ink, Width: sheet.Medium, Fill: sheet.White}

// Bored returns the mechanism with a bore of some diameter, or with none for 0.
func (m *Mechanism) Bored(diameter float64) (*Mechanism, error) {
	switch {
	case diameter == 0:
		return m, nil
	case m.slides():
		return nil, errors.New("a linear cam has no bore")
	case !(diameter > 0 && diameter < 2*m.core()):
		return nil, fmt.Errorf("bore = %g: must be a diameter from 0 to below %.6g, or it breaks through the cam's surface", diameter, 2*m.core())
	}
	bored := *m
	bored.bore = diameter / 2
	return &bored, nil
}

// core returns the least radius of any flank.
func (m *Mechanism) core() float64 {
	if m.second != nil {
		return min(m.inner, m.second.inner)
	}
	return m.inner
}

// Rotation returns the field of a title block that says which way a cam turns.
func Rotation(counterclockwise bool) sheet.Field {
	if counterclockwise {
		return sheet.Field{Caption: "Rotation", Value: "Counter-clockwise"}
	}
	return sheet.Field{Caption: "Rotation", Value: "Clockwise"}
}

// Sense returns the field of a title block that says which way the cam turns or slides.
func (m *Mechanism) Sense() sheet.Field {
	switch {
	case !m.slides():
		return Rotation(m.spec.Counterclockwise)
	case m.spec.Counterclockwise:
		return sheet.Field{Caption: "Cam slides", Value: "To the left"}
	}
	return sheet.Field{Caption: "Cam slides", Value: "To the right"}
}

// drawAxis draws the centre lines across a box of the sheet, and the sense of rotation: inside the cam if that is
// large enough.
func (m *Mechanism) drawAxis(v sheet.View, across geom.Box) {
	if m.slides() {
		m.drawDirection(v, across)
		return
	}
	axis, box := v.At(r2.Vec{}), across.Grow(6)
	v.Sheet.Lines(centerPen,
		[]r2.Vec{axis, geom.V(box.Min.X, axis.Y)}, []r2.Vec{axis, geom.V(box.Max.X, axis.Y)},
		[]r2.Vec{axis, geom.V(axis.X, box.Min.Y)}, []r2.Vec{axis, geom.V(axis.X, box.Max.Y)})
	v.Sheet.Circle(axisPen, axis, 3)

	radius, middle, half := min(0.5*m.inner*v.Scale(), 46), 0.75*math.Pi, 1.15
	if prime := m.size("prime_radius"); prime < 0.7*m.inner { // a ring's pitch curve may lie inside the cam
		radius = max(radius, prime*v.Scale()+12)
	}
	cramped := radius < 13
	if clear := m.bore*v.Scale() + 10; m.bore > 0 && clear > radius {
		radius, half = clear, min(half, 50/clear)
		cramped = cramped || clear+10 > m.core()*v.Scale()
	}
	if cramped {
		radius = m.outer*v.Scale() + 14
		half = min(30/radius, half)
	}
	if m.spec.Counterclockwise {
		half = -half
	}
	v.Sheet.Arrow(sheet.Pen{Class: "rotation", Color: sheet.Ink, Width: sheet.Medium}, geom.Arc(axis, radius, middle-half, middle+half)...)
}
