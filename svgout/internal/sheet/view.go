package sheet

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
)

// A View draws on a sheet in other coordinates: those of a model, a moving part or a plot.
type View struct {
	Sheet *Sheet
	geom.Affine
	Frame *geom.Box // what lies outside it is cut off; may be nil
}

// Placed returns the view of a part that m places in v's coordinates.
func (v View) Placed(m geom.Affine) View { return View{v.Sheet, v.Of(m), v.Frame} }

// Shows reports whether p is inside the frame.
func (v View) Shows(p r2.Vec) bool { return v.Frame == nil || v.Frame.Grow(0.01).Holds(v.At(p)) }

// Runs returns the visible stretches of a polyline, on the sheet.
func (v View) Runs(points ...r2.Vec) [][]r2.Vec {
	if v.Frame == nil {
		return [][]r2.Vec{v.All(points...)}
	}
	return v.Frame.Grow(0.01).ClipLine(v.All(points...))
}

// Line draws a polyline.
func (v View) Line(pen Pen, points ...r2.Vec) {
	pen.Fill = ""
	v.Sheet.Lines(pen, v.Runs(points...)...)
}

// Polygon draws a closed outline. Where the frame cuts it, the cut has no line.
func (v View) Polygon(pen Pen, points ...r2.Vec) {
	if !slices.ContainsFunc(points, func(p r2.Vec) bool { return !v.Shows(p) }) {
		v.Sheet.Polygon(pen, v.All(points...)...)
		return
	}
	if pen.Fill != "" {
		area := pen
		area.Color = ""
		v.Sheet.Polygon(area, v.Frame.ClipArea(v.All(points...))...)
	}
	if pen.Color != "" {
		v.Line(pen, append(slices.Clip(points), points[0])...)
	}
}

// Circle draws the circle of radius r about c, which is an ellipse where the axes differ in scale.
func (v View) Circle(pen Pen, c r2.Vec, r float64) {
	if v.Frame == nil {
		v.Sheet.Circle(pen, v.At(c), r*v.Scale())
		return
	}
	v.Polygon(pen, geom.Arc(c, r, 0, 2*math.Pi)...)
}

// Area fills loops as one element, without a line. A loop that runs against the one around it is a hole.
func (v View) Area(pen Pen, loops [][]r2.Vec) {
	var shown [][]r2.Vec
	for _, loop := range loops {
		if loop = v.All(loop...); v.Frame != nil {
			loop = v.Frame.ClipArea(loop)
		}
		if len(loop) > 2 {
			shown = append(shown, loop)
			v.Sheet.Cover(geom.Bounds(loop...))
		}
	}
	if pen.Color = ""; len(shown) > 0 && pen.Fill != "" {
		v.Sheet.items = append(v.Sheet.items, path{pen: pen, runs: shown, closed: true})
	}
}

// Lines draws several polylines as one element.
func (v View) Lines(pen Pen, lines [][]r2.Vec) {
	var runs [][]r2.Vec
	for _, line := range lines {
		runs = append(runs, v.Runs(line...)...)
	}
	pen.Fill = ""
	v.Sheet.Lines(pen, runs...)
}
