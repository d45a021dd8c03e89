// Package sheet is a page of lines and labels that grows to fit them and writes itself as SVG.
//
// A sheet is laid out in pixels, with y down. Everything is clipped and animated without references, so a sheet has
// no ids and any number of them can share an HTML page.
package sheet

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
)

// The colours of the page. Rise, Fall, Dwell and Alert stay apart under the common colour-vision deficiencies.
const (
	Ink    = "#1b1f24"
	Muted  = "#59636e"
	Faint  = "#dfe3e8"
	White  = "#ffffff"
	Rise   = "#0072b2"
	Fall   = "#e69f00"
	Dwell  = "#6f7780"
	Alert  = "#c1121f"
	Accent = "#00805e"
)

// Dash patterns, in pixels.
var (
	Dashed = []float64{6, 3.5}
	Dotted = []float64{0.6, 3.2}
	Chain  = []float64{12, 3, 1.5, 3}
)

// A Pen says how a shape is drawn. An empty colour draws nothing.
type Pen struct {
	Class string // what the shape is, for programs that read the SVG
	Color string
	Width float64
	Dash  []float64
	Fill  string
	Sheer float64 // transparency of the fill, from 0 to 1
	Quiet bool    // labels may lie on the shape, as on a grid
}

// A Sheet is a list of shapes in the order of painting. Use New.
type Sheet struct {
	Title string  // names the picture for screen readers and browser tabs
	Pixel float64 // the length of a pixel in the user units of the SVG
	Unit  string  // the unit of the SVG's width and height: "mm", "in" or none
	Zoom  float64 // the length of a user unit, in Unit

	items  []item
	bounds geom.Box
	labels []geom.Box
	lines  []stretch
	solids []stretch
	notes  []Note
}

// A stretch is a polyline or polygon with its bounds.
type stretch struct {
	box    geom.Box
	points []r2.Vec
}

// An item is an element of the SVG.
type item interface{ write(*writer) }

// New returns an empty sheet, measured in pixels.
func New(title string) *Sheet { return &Sheet{Title: title, Pixel: 1, Zoom: 1, bounds: geom.Bounds()} }

// Bounds returns the box that holds everything so far.
func (s *Sheet) Bounds() geom.Box { return s.bounds }

// Cover makes the sheet hold b.
func (s *Sheet) Cover(b geom.Box) { s.bounds = s.bounds.Union(b) }

// Reserve makes the sheet hold b and keeps notes out of it.
func (s *Sheet) Reserve(b geom.Box) {
	s.Cover(b)
	s.labels = append(s.labels, b)
}

// Line draws a polyline.
func (s *Sheet) Line(pen Pen, points ...r2.Vec) {
	pen.Fill = ""
	s.Lines(pen, points)
}

// Lines draws several polylines as one element.
func (s *Sheet) Lines(pen Pen, runs ...[]r2.Vec) {
	if short := func(run []r2.Vec) bool { return len(run) < 2 }; slices.ContainsFunc(runs, short) {
		runs = slices.DeleteFunc(slices.Clone(runs), short)
	}
	if len(runs) == 0 {
		return
	}
	s.items = append(s.items, path{pen: pen, runs: runs})
	for _, run := range runs {
		s.occupy(pen, run)
	}
}

// Polygon draws a closed outline.
func (s *Sheet) Polygon(pen Pen, points ...r2.Vec) {
	if len(points) < 2 {
		return
	}
	s.items = append(s.items, path{pen: pen, runs: [][]r2.Vec{points}, closed: true})
	s.occupy(pen, points)
	pen.Fill = ""
	s.occupy(pen, []r2.Vec{points[len(points)-1], points[0]})
}

// Circle draws the circle of radius r about c.
func (s *Sheet) Circle(pen Pen, c r2.Vec, r float64) {
	s.items = append(s.items, circle{pen, c, r})
	box := geom.Bounds(c).Grow(r)
	s.Cover(box.Grow(pen.Width / 2))
	if r < 6 {
		s.occupy(pen, []r2.Vec{box.Min, box.Max})
		return
	}
	s.occupy(pen, geom.Arc(c, r, 0, turn))
}

// occupy records a shape as something for notes to avoid. Short stretches let a search skip most of a long curve.
func (s *Sheet) occupy(pen Pen, points []r2.Vec) {
	const span = 12
	box := geom.Bounds(points...)
	s.Cover(box.Grow(pen.Width / 2))
	if pen.Quiet {
		return
	}
	if pen.Fill != "" {
		s.solids = append(s.solids, stretch{box, points})
	}
	for i := 0; i+1 < len(points); i += span {
		part := points[i:min(i+span+1, len(points))]
		s.lines = append(s.lines, stretch{geom.Bounds(part...), part})
	}
}

// Group wraps what draw adds in an element of the given class. The data are pairs of a name and a value, for
// data- attributes.
func (s *Sheet) Group(class string, draw func(), data ...[2]string) {
	s.items = append(s.items, group{class, data})
	draw()
	s.items = append(s.items, end{})
}
