package sheet

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/text"
)

// Font sizes, in pixels.
const (
	Small  = 10.0
	Normal = 11.5
	Large  = 15.0
)

const (
	turn    = 2 * math.Pi
	leading = 1.25 // the height of a line, in font sizes
)

// A Label is a block of text.
type Label struct {
	Color  string
	At     r2.Vec // where the anchor lies
	Anchor r2.Vec // the anchor's place in the block: (0, 0) is top left, (1, 1) bottom right
	Upward bool   // turned to read from the bottom up

	backed bool // on a white ground, because lines pass behind it
	*block
}

// A block is what a label says, which all its trial places share.
type block struct {
	lines       []string
	size, width float64
	bold        bool
}

// Words returns a label that wraps at the given width.
func Words(s string, size, width float64) Label { return newLabel(s, size, width, false) }

// Bold returns a bold label that wraps at the given width.
func Bold(s string, size, width float64) Label { return newLabel(s, size, width, true) }

func newLabel(s string, size, width float64, bold bool) Label {
	b := &block{lines: text.Wrap(s, width/size, bold), size: size, bold: bold}
	for _, line := range b.lines {
		b.width = max(b.width, text.Width(line, bold)*size)
	}
	return Label{Color: Ink, block: b}
}

// Tag returns a label for an annotation.
func Tag(s string) Label { return Words(s, Normal, 260) }

// In returns l in another colour.
func (l Label) In(color string) Label {
	l.Color = color
	return l
}

// Backed returns l on a white ground, for a place that may be dark.
func (l Label) Backed() Label {
	l.backed = true
	return l
}

// Put returns l with the point (ax, ay) of its block at p.
func (l Label) Put(p r2.Vec, ax, ay float64) Label {
	l.At, l.Anchor = p, geom.V(ax, ay)
	return l
}

// Beside returns l next to p, on the side that angle points to.
func (l Label) Beside(p r2.Vec, angle float64) Label {
	sin, cos := math.Sincos(angle)
	edge := max(math.Abs(sin), math.Abs(cos))
	return l.Put(geom.Polar(p, 3, angle), 0.5-math.Round(1.3*cos/edge)/2, 0.5-math.Round(1.3*sin/edge)/2)
}

// Box returns the space that l takes.
func (l Label) Box() geom.Box {
	w, h := l.width, float64(len(l.lines))*leading*l.size
	if l.Upward {
		w, h = h, w
	}
	return geom.Rect(l.At.X-l.Anchor.X*w, l.At.Y-l.Anchor.Y*h, w, h)
}

// Label writes l exactly where it says, and returns its box.
func (s *Sheet) Label(l Label) geom.Box {
	box := l.Box()
	if box.Width() == 0 || box.Height() == 0 {
		return box
	}
	if l.backed {
		s.Polygon(Pen{Fill: White, Sheer: 0.12, Quiet: true}, box.Corners()...)
	}
	s.items = append(s.items, l)
	s.Reserve(box)
	return box
}

// Heading writes the sheet's title over everything so far, from the left edge.
func (s *Sheet) Heading() {
	s.Label(Bold(s.Title, Large, max(s.bounds.Width(), 300)).Put(geom.V(s.bounds.Min.X, s.bounds.Min.Y-10), 0, 1))
}
