package sheet

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
)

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

// Clear reports whether no label or line so far meets the box.
func (s *Sheet) Clear(box geom.Box) bool {
	return !slices.ContainsFunc(s.labels, box.Meets) && !s.onLine(box)
}

// Labels returns the boxes of the labels so far.
func (s *Sheet) Labels() []geom.Box { return slices.Clone(s.labels) }

// Backed returns l on a white ground, for a place that may be dark.
func (l Label) Backed() Label {
	l.backed = true
	return l
}

// A Tile is one of the many small polygons of a shaded surface.
type Tile struct {
	Points []r2.Vec
	Color  string // "#rrggbb"
}

// Tiles paints tiles in their order, in few bytes. Each has an edge of its own colour, so that no seam shows.
func (s *Sheet) Tiles(class string, all []Tile) {
	for _, t := range all {
		s.Cover(geom.Bounds(t.Points...))
	}
	s.items = append(s.items, tiles{class, all})
}

type tiles struct {
	class string
	all   []Tile
}

func (t tiles) write(w *writer) {
	w.attribute("class", t.class)
	w.lengths("stroke-width", 0.7)
	w.svg.Group(w.take())
	for _, tile := range t.all {
		lead := "M"
		for _, p := range tile.Points {
			w.put(lead)
			w.point(p, w.svg.Decimals-1)
			lead = " "
		}
		w.put("Z")
		d := w.take()
		w.attribute("fill", tile.Color)
		w.attribute("stroke", tile.Color)
		w.svg.Path(d, w.take())
	}
	w.svg.Gend()
}
