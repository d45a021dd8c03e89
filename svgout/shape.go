package svgout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/motion"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// A Shape is something that can be added to a figure. If it cannot be drawn, [Figure.Add] says why.
type Shape struct {
	err    error
	extent []r2.Vec // points whose bounds hold it
	dot    bool     // it is a Point
	draw   func(v sheet.View, pen sheet.Pen, unit string)
}

// Polyline returns straight lines through two or more points.
func Polyline(points ...r2.Vec) Shape {
	points = slices.Clone(points)
	return Shape{err: checkPoints(points, 2), extent: points, draw: func(v sheet.View, pen sheet.Pen, _ string) { v.Line(pen, points...) }}
}

// Polygon returns a closed outline through three or more points.
func Polygon(points ...r2.Vec) Shape {
	points = slices.Clone(points)
	return Shape{err: checkPoints(points, 3), extent: points, draw: func(v sheet.View, pen sheet.Pen, _ string) { v.Polygon(pen, points...) }}
}

// Circle returns a circle, which is an ellipse on a plot whose axes differ in scale.
func Circle(center r2.Vec, radius float64) Shape {
	s := Arc(center, radius, 0, 360)
	s.draw = func(v sheet.View, pen sheet.Pen, _ string) { v.Circle(pen, center, radius) }
	return s
}

// Arc returns the part of a circle between two angles from the x axis, counter-clockwise if to is above from. With a
// fill it is a sector.
func Arc(center r2.Vec, radius, from, to float64) Shape {
	if err := cmp.Or(checkPoint("center", center), checkPositive("radius", radius), checkNumber("from", from), checkNumber("to", to)); err != nil {
		return Shape{err: err}
	}
	if sweep := math.Abs(to - from); sweep == 0 || sweep > 360 {
		return Shape{err: fmt.Errorf("from = %g, to = %g: the arc must span more than 0° and at most 360°", from, to)}
	}
	points := geom.Arc(center, radius, from*motion.Degree, to*motion.Degree)
	return Shape{extent: points, draw: func(v sheet.View, pen sheet.Pen, _ string) {
		if pen.Fill != "" {
			v.Polygon(sheet.Pen{Fill: pen.Fill, Sheer: pen.Sheer}, append(slices.Clip(points), center)...)
		}
		v.Line(pen, points...)
	}}
}

// Arrow returns an arrow with its head at to.
func Arrow(from, to r2.Vec) Shape {
	return Shape{err: checkEnds(from, to), extent: []r2.Vec{from, to}, draw: func(v sheet.View, pen sheet.Pen, _ string) {
		for _, run := range v.Runs(from, to) {
			if v.Shows(to) {
				v.Sheet.Arrow(pen, run...)
			} else {
				v.Sheet.Line(pen, run...)
			}
		}
	}}
}

// Point returns a dot, with a label that finds a clear place near it. The label may be empty.
func Point(at r2.Vec, label string) Shape {
	return Shape{err: checkPoint("at", at), extent: []r2.Vec{at}, dot: true, draw: func(v sheet.View, pen sheet.Pen, _ string) {
		if !v.Shows(at) {
			return
		}
		v.Sheet.Marker(1, cmp.Or(pen.Fill, pen.Color), v.At(at))
		if label != "" {
			tag := sheet.Tag(label).In(cmp.Or(pen.Color, sheet.Ink))
			v.Sheet.Note(sheet.Note{Spots: sheet.Around(v.At(at), tag, -math.Pi/4), Within: v.Frame})
		}
	}}
}

// Text returns words that stay exactly where they are put, centred in height on at. The align is "left" (the
// default), "center" or "right". The size is in pixels, 11.5 by default.
func Text(at r2.Vec, words, align string, size float64) Shape {
	side, err := choose("align", align, "left", "center", "right")
	size = cmp.Or(size, sheet.Normal)
	err = cmp.Or(err, checkWithin("size", size, 1, 200), checkPoint("at", at))
	return Shape{err: err, extent: []r2.Vec{at}, draw: func(v sheet.View, pen sheet.Pen, _ string) {
		if v.Shows(at) && pen.Color != "" {
			v.Sheet.Label(sheet.Words(words, size, 40*size).In(pen.Color).Put(v.At(at), float64(side)/2, 0.5))
		}
	}}
}

// Dimension returns a dimension line between two points, at an offset to the left of the way from one to the other.
// The label is by default the distance with its unit.
func Dimension(from, to r2.Vec, offset float64, label string) Shape {
	left := geom.Heading(from, to) + math.Pi/2
	points := []r2.Vec{from, to, geom.Polar(from, offset, left), geom.Polar(to, offset, left)}
	return Shape{err: cmp.Or(checkEnds(from, to), checkNumber("offset", offset)), extent: points, draw: func(v sheet.View, pen sheet.Pen, unit string) {
		if pen.Color == "" || slices.ContainsFunc(points, func(p r2.Vec) bool { return !v.Shows(p) }) {
			return
		}
		a, b := v.At(points[2]), v.At(points[3])
		pen.Width *= sheet.Thin / sheet.Medium
		v.Sheet.Witness(pen, v.At(from), a)
		v.Sheet.Witness(pen, v.At(to), b)
		tag := sheet.Tag(cmp.Or(label, text.Measure(geom.Distance(from, to), unit)))
		v.Sheet.Dimension(pen, tag, geom.Heading(a, b)-math.Copysign(math.Pi/2, offset), a, b)
	}}
}
