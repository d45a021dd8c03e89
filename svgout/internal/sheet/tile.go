package sheet

import (
	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
)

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
