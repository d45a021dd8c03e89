// Package dxfout writes chains of arcs as a drawing in the DXF of AutoCAD 2000.
//
// Each chain is one LWPOLYLINE in the plane z = 0. Its vertices carry the arcs as bulges, so
// neighbours share a vertex and no rounding can open a gap between them.
package dxfout

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/contour"
)

// A Layer is a named group of curves.
type Layer struct {
	Name    string // in ASCII letters, digits and underscores
	Color   int    // AutoCAD's index: 1 is red, 5 blue, 7 black or white
	Dashed  bool
	Chains  []contour.Chain
	Circles []float64 // the radii of circles about the origin
}

// A file is the text of a drawing.
type file struct {
	text    []byte
	handles int
}

func (f *file) word(code int, text string) { f.text = fmt.Appendf(f.text, "%3d\r\n%s\r\n", code, text) }

func (f *file) whole(code, n int) { f.word(code, strconv.Itoa(n)) }

// number writes as many digits as read back to the same value.
func (f *file) number(code int, x float64) {
	decimals := -1
	if x == math.Trunc(x) {
		decimals = 1
	}
	f.word(code, strconv.FormatFloat(x+0, 'f', decimals, 64))
}

func (f *file) point(code int, p r2.Vec) {
	f.number(code, p.X)
	f.number(code+10, p.Y)
}

func (f *file) point3(code int, p r2.Vec) {
	f.point(code, p)
	f.number(code+20, 0)
}

// identify gives the object that was just begun a handle, its owner and its classes.
func (f *file) identify(code int, owner string, classes ...string) (handle string) {
	f.handles++
	handle = fmt.Sprintf("%X", f.handles)
	f.word(code, handle)
	f.word(330, owner)
	for _, class := range classes {
		f.word(100, class)
	}
	return handle
}

func (f *file) entity(kind, owner, layer, class string) {
	f.word(0, kind)
	f.identify(5, owner, "AcDbEntity")
	f.word(8, layer)
	f.word(100, class)
}

func (f *file) section(name string, body func()) {
	f.word(0, "SECTION")
	f.word(2, name)
	body()
	f.word(0, "ENDSEC")
}

// Write writes a drawing whose lengths are in unit, "mm" or "in".
func Write(w io.Writer, unit string, layers ...Layer) error {
	box := extent(layers)
	head, body := file{}, file{handles: fixedHandles}
	var spaces [2]string
	body.section("CLASSES", func() {})
	body.section("TABLES", func() { spaces = body.tables(layers, box) })
	body.section("BLOCKS", func() { body.blocks(spaces) })
	body.section("ENTITIES", func() {
		for _, layer := range layers {
			body.draw(layer, spaces[0])
		}
	})
	body.section("OBJECTS", body.dictionaries)
	body.word(0, "EOF")
	head.section("HEADER", func() { head.header(unit, box, body.handles+1) })
	_, err := w.Write(append(head.text, body.text...))
	return err
}

func (f *file) draw(layer Layer, space string) {
	for _, chain := range layer.Chains {
		// The flag 128 runs a dashed line's pattern through the vertices.
		vertices, flags := chain.Arcs, 1
		if !chain.Closed {
			last := len(vertices)
			vertices, flags = append(vertices[:last:last], contour.Arc{From: vertices[last-1].To}), 0
		}
		if layer.Dashed {
			flags += 128
		}
		f.entity("LWPOLYLINE", space, layer.Name, "AcDbPolyline")
		f.whole(90, len(vertices))
		f.whole(70, flags)
		for _, arc := range vertices {
			f.point(10, arc.From)
			f.number(42, arc.Bulge)
		}
	}
	for _, radius := range layer.Circles {
		f.entity("CIRCLE", space, layer.Name, "AcDbCircle")
		f.point3(10, r2.Vec{})
		f.number(40, radius)
	}
}

// extent returns about the box that holds the origin and all curves.
func extent(layers []Layer) (box r2.Box) {
	hold := func(p r2.Vec) {
		box.Min = r2.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)}
		box.Max = r2.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)}
	}
	for _, layer := range layers {
		for _, r := range layer.Circles {
			hold(r2.Vec{X: r, Y: r})
			hold(r2.Vec{X: -r, Y: -r})
		}
		for _, chain := range layer.Chains {
			for _, arc := range chain.Arcs {
				steps := 1 + math.Ceil(50*math.Abs(arc.Sweep()))
				for i := 0.0; i <= steps; i++ {
					hold(arc.At(i / steps))
				}
			}
		}
	}
	return box
}
