// Package svgout draws cams, motions and plots as SVG, and composes them into HTML reports.
//
// Each kind of [Figure] has one function, named as in the Lua table cam.draw. It takes a context if it evaluates a
// design or a motion, then what it draws, and then its options. Their zero values give the defaults, and a Unit is
// that of lengths, "mm" (the default) or "in". Angles are in degrees.
//
// A figure takes further shapes in its own coordinates, and writes itself to an [io.Writer]. The same input gives
// the same bytes.
package svgout

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// A Figure is a drawing, an animation or a plot.
type Figure struct {
	added  additions
	panels int
	layout layout
}

// A layout draws a figure with the shapes that were added. A fitted figure is scaled to a page, so it must not claim
// a scale.
type layout func(added additions, fitted bool) *sheet.Sheet

// Add draws a shape on a panel, counted from 0 at the top. Its coordinates are those of the model on a canvas, those
// of the cam's frame on a drawing or an animation, and those of the data on a plot. The figure grows to hold it,
// except along an axis with a fixed range.
func (f *Figure) Add(panel int, shape Shape, style Style) error {
	if panel < 0 || panel >= f.panels {
		return fmt.Errorf("there is no panel %d: the figure has %d", panel+1, f.panels)
	}
	pen, err := style.pen(sheet.Ink, sheet.Medium)
	if err := cmp.Or(shape.err, err); err != nil {
		return err
	}
	if shape.draw == nil {
		return errors.New("the shape is empty")
	}
	pen.Class = "added"
	f.added = append(f.added, addition{shape, pen, style.Name, panel})
	return nil
}

// WriteTo writes the figure as an SVG document.
func (f *Figure) WriteTo(w io.Writer) (int64, error) {
	return stream(w, func(out *bufio.Writer) error { return f.layout(f.added, false).WriteSVG(out, false) })
}

// An addition is a shape that was added to a figure.
type addition struct {
	Shape
	pen   sheet.Pen
	name  string // in the legend
	panel int
}

type additions []addition

// where returns the additions that pass a test.
func (all additions) where(test func(addition) bool) additions {
	return slices.DeleteFunc(slices.Clone(all), func(a addition) bool { return !test(a) })
}

func (all additions) on(panel int) additions {
	return all.where(func(a addition) bool { return a.panel == panel })
}

// extent returns points whose bounds hold all the shapes.
func (all additions) extent() (points []r2.Vec) {
	for _, a := range all {
		points = append(points, a.extent...)
	}
	return points
}

// draw draws the shapes. Their dimensions are in the given unit.
func (all additions) draw(v sheet.View, unit string) {
	for _, a := range all {
		a.draw(v, a.pen, unit)
	}
}

// legend returns the given keys, and one more for each name among the shapes.
func (all additions) legend(keys []sheet.Key) []sheet.Key {
	keys = slices.Clip(keys)
	for _, a := range all {
		if a.name == "" || slices.ContainsFunc(keys, func(k sheet.Key) bool { return k.Name == a.name }) {
			continue
		}
		key := sheet.Key{Name: a.name, Pen: a.pen}
		switch {
		case a.dot:
			key.Marker = 1
		case a.pen.Fill != "":
			key.Area = true
		default:
			key.Line = true
		}
		keys = append(keys, key)
	}
	return keys
}

// finish places the labels of a figure that has no frame, and gives it a legend and its heading.
func finish(s *sheet.Sheet, keys []sheet.Key) *sheet.Sheet {
	if s.Settle(); s.Bounds().Empty() {
		s.Cover(geom.Box{})
	}
	box := s.Bounds()
	s.Legend(keys, geom.V(box.Min.X, box.Max.Y+10), max(box.Width(), 300))
	s.Heading()
	return s
}
