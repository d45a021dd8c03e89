// Package drawing reads the curves of a DXF file and finds the closed outlines among them.
package drawing

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/charset"
)

// A tag is a group code with its value, which is a number if the code calls for one.
type tag struct {
	code   int
	text   string
	number float64
}

// An entity is a tag of code 0 with those that follow it.
type entity struct {
	kind     string
	line     int
	tags     []tag
	vertices []*entity // of a POLYLINE
}

func (e *entity) find(code int) (tag, bool) {
	i := slices.IndexFunc(e.tags, func(t tag) bool { return t.code == code })
	if i < 0 {
		return tag{}, false
	}
	return e.tags[i], true
}

func (e *entity) text(code int) string {
	t, _ := e.find(code)
	return t.text
}

func (e *entity) number(code int, otherwise float64) float64 {
	if t, ok := e.find(code); ok {
		return t.number
	}
	return otherwise
}

func (e *entity) flag(bit int) bool     { return int(e.number(70, 0))&bit != 0 }
func (e *entity) point(code int) r2.Vec { return r2.Vec{X: e.number(code, 0), Y: e.number(code+10, 0)} }

func (e *entity) numbers(code int) (all []float64) {
	for _, t := range e.tags {
		if t.code == code {
			all = append(all, t.number)
		}
	}
	return all
}

func (e *entity) points(code int) (all []r2.Vec) {
	for _, t := range e.tags {
		if t.code == code {
			all = append(all, r2.Vec{X: t.number})
		} else if t.code == code+10 && len(all) > 0 {
			all[len(all)-1].Y = t.number
		}
	}
	return all
}

func (e *entity) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: the %s %s", e.line, e.kind, fmt.Sprintf(format, args...))
}

// A block is a named group of entities, or the model itself.
type block struct {
	base     r2.Vec
	entities []*entity
}

// document is what matters of a DXF file. Names are in upper case.
type document struct {
	units  int // $INSUNITS
	model  block
	blocks map[string]*block
	layers map[string]*entity
}

// Is reports whether a file that starts with head is a CAD drawing of some kind.
func Is(head []byte) bool {
	words := strings.Fields(strings.ToUpper(string(bytes.TrimLeft(bytes.ReplaceAll(head, []byte{0}, nil), "\uFEFF\xFF\xFE"))))
	return foreign(head) != nil || len(words) > 1 && (words[0] == "0" || words[0] == "999") && slices.Contains(words, "SECTION")
}

func foreign(head []byte) error {
	switch {
	case bytes.HasPrefix(head, []byte("AutoCAD Binary DXF")):
		return errors.New("line 1: the DXF is binary; save it as ASCII DXF")
	case bytes.HasPrefix(head, []byte("AC10")):
		return errors.New("line 1: the file is a DWG drawing; save it as ASCII DXF")
	case bytes.HasPrefix(head, []byte("ISO-10303")):
		return errors.New("line 1: the file is a STEP model; save the cam's face as DXF")
	}
	return nil
}

// scanner reads tags.
type scanner struct {
	lines *bufio.Scanner
	line  int
}

// text returns the next line, or io.EOF.
func (s *scanner) text() (string, error) {
	if !s.lines.Scan() {
		return "", cmp.Or(charset.LineError(s.lines.Err(), s.line+1), io.EOF)
	}
	s.line++
	return strings.Trim(s.lines.Text(), " \t\uFEFF\x1A"), nil
}

// next returns the next tag that is no comment, or io.EOF.
func (s *scanner) next() (t tag, err error) {
	const comment = 999
	for {
		code, err := s.text()
		if err != nil {
			return t, err
		}
		if code == "" {
			continue
		}
		if t.code, err = strconv.Atoi(code); err != nil {
			return t, fmt.Errorf("line %d: %.30q is not a DXF group code; the file is damaged or is no DXF", s.line, code)
		}
		if t.text, err = s.text(); err != nil || t.code != comment {
			return t, err
		}
	}
}

// drawn reports whether entities of a kind can matter to an outline.
func drawn(kind string) bool {
	switch kind {
	case "LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "VERTEX", "INSERT", "POINT", "BLOCK", "LAYER", "SECTION":
		return true
	}
	return false
}

func parse(ctx context.Context, r io.Reader) (*document, error) {
	in := bufio.NewReader(r)
	head, _ := in.Peek(4096) // a read error comes again below
	if err := foreign(head); err != nil {
		return nil, err
	}
	if r = in; charset.UTF16Order(head) != nil {
		name, _ := charset.Detect(bytes.NewReader(head)) // it cannot fail on UTF-16
		encoding, _ := charset.Named(name)
		r = encoding.NewDecoder().Reader(in)
	}
	s := scanner{lines: charset.Lines(r)}
	b := builder{document: &document{blocks: map[string]*block{}, layers: map[string]*entity{}}}
	e := &entity{}
	for ctx.Err() == nil {
		t, err := s.next()
		switch {
		case errors.Is(err, io.EOF) && e.kind == "ENDSEC" && b.complete:
			return b.document, nil
		case errors.Is(err, io.EOF):
			return nil, fmt.Errorf("line %d: the file ends before the drawing does; it is cut short or is no DXF", max(s.line, 1))
		case err != nil:
			return nil, err
		case t.code == 0:
			b.add(e)
			if e = (&entity{kind: strings.ToUpper(t.text), line: s.line}); e.kind == "EOF" {
				return b.document, nil
			}
			b.complete = b.complete || e.kind == "ENDSEC" && b.section == "ENTITIES"
		case drawn(e.kind) && t.code < 240:
			if t.code >= 10 && t.code < 100 || t.code >= 210 {
				t.number, err = strconv.ParseFloat(strings.Replace(t.text, ",", ".", 1), 64)
				if e.kind != "SECTION" && (err != nil || !(math.Abs(t.number) <= 1e15)) {
					return nil, fmt.Errorf("line %d: %.30q is not a number that a %s can have", s.line, t.text, e.kind)
				}
				t.text = ""
			}
			e.tags = append(e.tags, t)
		}
	}
	return nil, context.Cause(ctx)
}

// builder sorts entities into a document.
type builder struct {
	*document
	section  string
	into     *block
	complete bool // the section of entities has ended
}

func (b *builder) add(e *entity) {
	name := strings.ToUpper(e.text(2))
	switch {
	case e.kind == "SECTION":
		if b.section, b.into = name, nil; name == "ENTITIES" {
			b.into = &b.model
		}
		if i := slices.IndexFunc(e.tags, func(t tag) bool { return t.text == "$INSUNITS" }); i >= 0 && i+1 < len(e.tags) {
			b.units = int(e.tags[i+1].number)
		}
	case e.kind == "LAYER":
		b.layers[name] = e
	case e.kind == "BLOCK":
		b.into = &block{base: e.point(10)}
		b.blocks[name] = b.into
	case b.into == nil || !drawn(e.kind):
	case e.kind != "VERTEX":
		b.into.entities = append(b.into.entities, e)
	case len(b.into.entities) > 0:
		owner := b.into.entities[len(b.into.entities)-1]
		owner.vertices = append(owner.vertices, e)
	}
}
