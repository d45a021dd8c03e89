package svgout

import (
	"cmp"
	"fmt"
	"strings"

	"camscript/svgout/internal/sheet"
)

// A Style says how a line or a shape is drawn. The zero Style is a plain line without a fill.
type Style struct {
	// Color and Fill are "#rgb", "#rrggbb", "none", a basic name such as "red", or one of "rise", "fall" and "dwell".
	Color, Fill string
	// Width is in pixels, of which ordinary text is 11.5 high, so it does not depend on the size of the model.
	Width float64
	// Dash is "solid", "dashed", "dotted" or "chain".
	Dash string
	// Opacity is that of the fill, above 0 and at most 1, which is the default.
	Opacity float64
	// Name, if not empty, gives a shape an entry in the legend. Shapes of one name share it.
	Name string
}

// palette holds the named colours. The first six are those of successive series in a plot.
var palette = []struct{ name, color string }{
	{"blue", sheet.Rise}, {"orange", sheet.Fall}, {"green", sheet.Accent}, {"pink", "#cc79a7"}, {"cyan", "#56b4e9"},
	{"black", sheet.Ink}, {"red", sheet.Alert}, {"yellow", "#f0d722"}, {"purple", "#6f42a8"}, {"brown", "#8a5a2b"},
	{"grey", sheet.Dwell}, {"gray", sheet.Dwell}, {"white", sheet.White},
	{"rise", sheet.Rise}, {"fall", sheet.Fall}, {"dwell", sheet.Dwell}, {"none", ""},
}

func isHexColor(s string) bool {
	digits, ok := strings.CutPrefix(s, "#")
	return ok && (len(digits) == 3 || len(digits) == 6) && strings.Trim(digits, "0123456789abcdefABCDEF") == ""
}

// paint returns the SVG colour that the value of a field stands for.
func paint(field, value, fallback string) (string, error) {
	if value == "" || isHexColor(value) {
		return cmp.Or(value, fallback), nil
	}
	var names []string
	for _, entry := range palette {
		if entry.name == value {
			return entry.color, nil
		}
		names = append(names, entry.name)
	}
	return "", fmt.Errorf(`%s = %q: must be "#rgb", "#rrggbb" or one of %s`, field, value, strings.Join(names, ", "))
}

// pen checks the style and fills in the given defaults.
func (s Style) pen(color string, width float64) (sheet.Pen, error) {
	pen := sheet.Pen{Width: cmp.Or(s.Width, width), Sheer: 1 - cmp.Or(s.Opacity, 1)}
	dash, err := choose("dash", s.Dash, "solid", "dashed", "dotted", "chain")
	if err := cmp.Or(err, checkWithin("opacity", s.Opacity, 0, 1), checkWithin("width", s.Width, 0, 100)); err != nil {
		return pen, err
	}
	pen.Dash = [...][]float64{nil, sheet.Dashed, sheet.Dotted, sheet.Chain}[dash]
	if pen.Dash != nil && pen.Width > sheet.Medium {
		pattern := make([]float64, len(pen.Dash))
		for i, length := range pen.Dash {
			pattern[i] = length * pen.Width / sheet.Medium
		}
		pen.Dash = pattern
	}
	if pen.Color, err = paint("color", s.Color, color); err != nil {
		return pen, err
	}
	pen.Fill, err = paint("fill", s.Fill, "")
	return pen, err
}
