package svgout

import (
	"strings"

	"camscript/engine"
	"camscript/svgout/internal/text"
)

// kindOf names a design's kind of mechanism in words, although a plugin's follower has a name as in a script.
func kindOf(d engine.Design) string { return strings.ReplaceAll(d.String(), "_", " ") }

// segmentKind names a kind of segment in words.
func segmentKind(kind string) string {
	switch kind {
	case "bspline":
		return "B-spline"
	case "bezier":
		return "Bézier"
	}
	return text.Caption(kind)
}

// describe returns the label and the unit of a design's dimension or quantity.
func describe(d engine.Design, name string) (string, engine.Unit) {
	if dim, ok := engine.Describe(d, name); ok {
		return dim.Label, dim.Unit
	}
	if q, err := d.Quantity(name); err == nil {
		return q.Label, q.Unit
	}
	return text.Caption(name), ""
}

func upperFirst(s string) string {
	if s == "" || s[0] > 'z' {
		return s
	}
	return strings.ToUpper(s[:1]) + s[1:]
}
