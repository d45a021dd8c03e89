// Package svgout draws cams, motions and plots as SVG, and composes them into HTML reports.
//
// Every constructor returns a Figure, which takes further shapes in its own coordinates and writes itself to an
// io.Writer. The same input gives the same bytes. Angles are in degrees.
package svgout

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"camscript/svgout/internal/sheet"
)

// A Figure is a drawing, an animation or a plot.
type Figure struct {
	added [][]addition // for each panel

	// layout draws the figure. A fitted figure is scaled to a page, so it must not claim a scale.
	layout func(added [][]addition, fitted bool) *sheet.Sheet
}

// An addition is a shape that was added to a figure.
type addition struct {
	shape Shape
	pen   sheet.Pen
	name  string // in the legend
}

// Add draws a shape on a panel, counted from 0 at the top. Its coordinates are those of the model on a canvas, those
// of the cam's frame on a drawing or an animation, and those of the data on a plot. The figure grows to hold it,
// except along an axis with a fixed range.
func (f *Figure) Add(panel int, shape Shape, style Style) error {
	if panel < 0 || panel >= len(f.added) {
		return fmt.Errorf("there is no panel %d: the figure has %d", panel+1, len(f.added))
	}
	shape, err := shape.checked()
	if err != nil {
		return err
	}
	pen, err := style.pen(sheet.Ink, sheet.Medium)
	if err != nil {
		return err
	}
	pen.Class = "added"
	f.added[panel] = append(f.added[panel], addition{shape, pen, style.Name})
	return nil
}

// WriteTo writes the figure as an SVG document.
func (f *Figure) WriteTo(w io.Writer) (int64, error) {
	return stream(w, func(out *bufio.Writer) error { return f.layout(f.added, false).WriteSVG(out, false) })
}

// stream lets write fill a buffer that drains into w, and that keeps the first error of w for the end.
func stream(w io.Writer, write func(*bufio.Writer) error) (int64, error) {
	counted := &counter{Writer: w}
	out := bufio.NewWriter(counted)
	err := write(out)
	if err == nil {
		err = out.Flush()
	}
	return counted.bytes, err
}

type counter struct {
	io.Writer
	bytes int64
}

func (c *counter) Write(p []byte) (int, error) {
	n, err := c.Writer.Write(p)
	c.bytes += int64(n)
	return n, err
}

// drawAll draws added shapes. Their dimensions are in the given unit.
func drawAll(v sheet.View, added []addition, unit string) {
	for _, a := range added {
		a.shape.draw(v, a.pen, unit)
	}
}

// withKeys returns a legend with a further entry for each name among the added shapes.
func withKeys(keys []sheet.Key, added [][]addition) []sheet.Key {
	keys = slices.Clip(keys)
	for _, a := range slices.Concat(added...) {
		if a.name == "" || slices.ContainsFunc(keys, func(k sheet.Key) bool { return k.Name == a.name }) {
			continue
		}
		key := sheet.Key{Name: a.name, Pen: a.pen, Area: a.pen.Fill != "", Line: a.pen.Fill == ""}
		if _, isPoint := a.shape.(Point); isPoint {
			key.Area, key.Line, key.Marker = false, false, 1
		}
		keys = append(keys, key)
	}
	return keys
}
