package svgout

import (
	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// sheetWidth is the least width of a drawing's frame, in pixels.
const sheetWidth = 690

// frame finishes a drawing with a legend, a scale bar and a title block, and a line around it all.
func frame(v sheet.View, keys []sheet.Key, block [][]sheet.Field, unit string) *sheet.Sheet {
	const pad = 16
	s := v.Sheet
	content := s.Bounds().Grow(pad)
	width := max(content.Width(), sheetWidth)
	left := content.Center().X - width/2
	scaleBar(v, geom.V(left+width-pad, content.Max.Y+8), unit)
	s.Legend(keys, geom.V(left+pad, content.Max.Y), width-3*pad-scaleBarRoom)
	box := s.Block(block, geom.V(left, s.Bounds().Max.Y+10), width)
	s.Polygon(sheet.Pen{Color: sheet.Ink, Width: sheet.Medium, Quiet: true}, box.With(content.Min).Corners()...)
	return s
}

const scaleBarRoom = 120

// scaleBar draws a bar of a round length that ends at the given point. It stays true however the figure is resized.
func scaleBar(v sheet.View, end r2.Vec, unit string) {
	length := chart.Round(scaleBarRoom / 2.5 / v.Scale())
	start := geom.V(end.X-length*v.Scale(), end.Y)
	v.Sheet.Line(sheet.Pen{Class: "scale-bar", Color: sheet.Ink, Width: sheet.Medium}, geom.V(start.X, end.Y-5), start, end, geom.V(end.X, end.Y-5))
	v.Sheet.Label(sheet.Words(text.Measure(length, unit), sheet.Small, scaleBarRoom).Put(geom.V((start.X+end.X)/2, end.Y+3), 0.5, 0))
}
