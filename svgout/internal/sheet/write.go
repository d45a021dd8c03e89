package sheet

import (
	"bytes"
	"errors"
	"html"
	"io"
	"math"
	"strings"

	svg "github.com/ajstarks/svgo/float"
	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/text"
)

const margin = 12

// A writer guards svgo, which neither escapes attributes nor refuses NaN.
type writer struct {
	svg      *svg.SVG
	inPixels *svg.SVG // for text
	pixel    float64
	scaling  string // the transform from pixels to user units
	err      error

	pending []byte // what has been put together since the last take
}

// Page returns the part of the sheet that the SVG shows.
func (s *Sheet) Page() geom.Box {
	b := s.bounds
	if b.Empty() {
		b = geom.Box{}
	}
	b = b.Grow(margin)
	return geom.Box{Min: geom.V(math.Floor(b.Min.X), math.Floor(b.Min.Y)), Max: geom.V(math.Ceil(b.Max.X), math.Ceil(b.Max.Y))}
}

// WriteSVG writes the sheet as a document, or if inline as an element of an HTML page. Since svgo discards the
// errors of out, that must keep them, as a [bufio.Writer] does.
func (s *Sheet) WriteSVG(out io.Writer, inline bool) error {
	var opening bytes.Buffer
	w := &writer{svg: svg.New(&opening), inPixels: svg.New(out), pixel: s.Pixel, pending: make([]byte, 0, 4096)}
	w.svg.Decimals = max(0, int(math.Ceil(2-math.Log10(s.Pixel)))) // a hundredth of a pixel or finer
	if s.Pixel != 1 {
		w.scaling = "scale(" + text.Digits(s.Pixel, 12) + ")"
	}

	page := s.Page()
	size := func(name string, pixels float64) string {
		step := math.Pow10(w.svg.Decimals)
		w.attribute(name, text.Fixed(w.finite(math.Round(pixels*s.Pixel*step)/step*s.Zoom), w.svg.Decimals+6)+s.Unit)
		return w.take()
	}
	width, height := size("width", page.Width()), size("height", page.Height())
	w.lengths("viewBox", page.Min.X, page.Min.Y, page.Width(), page.Height())
	w.svg.Startraw(width, height, w.take(),
		`role="img" fill="none" stroke-linejoin="round" stroke-linecap="round" text-rendering="geometricPrecision"`,
		`font-family="`+html.EscapeString(text.Font)+`"`)
	if inline {
		opening.Next(bytes.Index(opening.Bytes(), []byte("<svg")))
	}
	if _, err := opening.WriteTo(out); err != nil {
		return err
	}

	w.svg.Writer = out
	if s.Title != "" {
		w.svg.Title(text.Clean(s.Title))
	}
	path{pen: Pen{Class: "paper", Fill: White}, runs: [][]r2.Vec{page.Corners()}, closed: true}.write(w)
	for _, it := range s.items {
		it.write(w)
	}
	w.svg.End()
	return w.err
}

// take returns what is pending, and starts afresh.
func (w *writer) take() string {
	s := string(w.pending)
	w.pending = w.pending[:0]
	return s
}

func (w *writer) put(s string) { w.pending = append(w.pending, s...) }

// finite returns v, and fails the document if v is NaN or infinite.
func (w *writer) finite(v float64) float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		w.err = errors.New("the figure has a point that is not finite")
		return 0
	}
	return v
}

func (w *writer) number(v float64, decimals int) {
	w.pending = text.AppendFixed(w.pending, w.finite(v), decimals)
}

// point puts a point of the sheet in the user units of the SVG.
func (w *writer) point(p r2.Vec, decimals int) {
	w.number(p.X*w.pixel, decimals)
	w.put(" ")
	w.number(p.Y*w.pixel, decimals)
}

// open starts an attribute, up to its opening quote.
func (w *writer) open(name string) {
	if len(w.pending) > 0 {
		w.put(" ")
	}
	w.put(name)
	w.put(`="`)
}

func (w *writer) attribute(name, value string) {
	w.open(name)
	w.put(html.EscapeString(text.Clean(value)))
	w.put(`"`)
}

func (w *writer) numeric(name string, v float64, decimals int) {
	w.open(name)
	w.number(v, decimals)
	w.put(`"`)
}

// lengths puts an attribute of lengths, which are given in pixels.
func (w *writer) lengths(name string, pixels ...float64) {
	w.open(name)
	for i, v := range pixels {
		if i > 0 {
			w.put(" ")
		}
		w.number(v*w.pixel, w.svg.Decimals)
	}
	w.put(`"`)
}

// style returns the attributes of a pen, as svgo takes them.
func (w *writer) style(pen Pen) []string {
	if pen.Class != "" {
		w.attribute("class", pen.Class)
	}
	if pen.Fill != "" {
		w.attribute("fill", pen.Fill)
		if pen.Sheer > 0 {
			w.numeric("fill-opacity", 1-pen.Sheer, 3)
		}
	}
	if pen.Color != "" {
		w.attribute("stroke", pen.Color)
		w.lengths("stroke-width", pen.Width)
		if pen.Dash != nil {
			w.lengths("stroke-dasharray", pen.Dash...)
		}
	}
	if len(w.pending) == 0 {
		return nil
	}
	return []string{w.take()}
}

type path struct {
	pen    Pen
	runs   [][]r2.Vec
	closed bool
}

func (p path) write(w *writer) {
	for _, run := range p.runs {
		var last r2.Vec
		for i, point := range run {
			switch {
			case i == 0:
				w.put("M")
			case i < len(run)-1 && math.Abs(point.X-last.X)+math.Abs(point.Y-last.Y) < 0.05:
				continue
			default:
				w.put("L")
			}
			w.point(point, w.svg.Decimals)
			last = point
		}
		if p.closed {
			w.put("Z")
		}
	}
	d := w.take()
	w.svg.Path(d, w.style(p.pen)...)
}

type circle struct {
	pen    Pen
	center r2.Vec
	radius float64
}

func (c circle) write(w *writer) {
	w.svg.Circle(w.finite(c.center.X*w.pixel), w.finite(c.center.Y*w.pixel), w.finite(c.radius*w.pixel), w.style(c.pen)...)
}

type group struct {
	class string
	data  [][2]string
}

func (g group) write(w *writer) {
	w.attribute("class", g.class)
	for _, pair := range g.data {
		w.attribute("data-"+pair[0], pair[1])
	}
	w.svg.Group(w.take())
}

type end struct{}

func (end) write(w *writer) { w.svg.Gend() }

// write sets the text in pixels and scales it, because viewers distort fonts that are a fraction of a unit high.
func (l Label) write(w *writer) {
	box, side, transform := l.Box(), l.Anchor.X, w.scaling
	start := geom.V(l.At.X, box.Min.Y)
	if l.Upward {
		transform = strings.TrimSpace(transform + " rotate(-90)")
		start, side = geom.V(-l.At.Y, box.Min.X), 1-l.Anchor.Y
	}
	w.numeric("font-size", l.size, 2)
	w.attribute("fill", l.Color)
	if side > 0 {
		w.attribute("text-anchor", [...]string{"middle", "end"}[int(side)])
	}
	if l.bold {
		w.attribute("font-weight", "bold")
	}
	if transform != "" {
		w.attribute("transform", transform)
	}
	attributes := w.take()
	for i, line := range l.lines {
		w.inPixels.Text(w.finite(start.X), w.finite(start.Y+(float64(i)*leading+0.97)*l.size), line, attributes)
	}
}
