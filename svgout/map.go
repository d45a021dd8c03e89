package svgout

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/region"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// A ClassStyle changes how a class of a map is shown.
type ClassStyle struct {
	Name   string // in the legend
	Fill   string // a colour, as in a Style
	Hidden bool
}

// A Mark is a design to point out on a map.
type Mark struct {
	Design engine.Design
	Label  string
	Color  string   // as in a Style
	Height *float64 // on a surface; by default the map's value there
}

// MapOptions are the options of [Map].
type MapOptions struct {
	Title    string
	Unit     string
	Value    Axis // what the cells' value is; by default its range leaves out values that run far beyond the rest
	Classes  map[string]ClassStyle
	Marks    []Mark
	Levels   []float64 // of the contours
	Contours int       // without Levels, the most contours to draw at round values in the range
}

const mostContours = 50

// Map draws a map's classes as regions and its values as contours. Added shapes are in the map's coordinates.
func Map(ctx context.Context, m Survey, o MapOptions) (*Figure, error) {
	s, err := newSurveyor(ctx, m, o.Unit)
	if err := cmp.Or(err, checkRange("value_range", o.Value.Min, o.Value.Max)); err != nil {
		return nil, err
	}
	levels, err := s.levels(o)
	marks, marksErr := s.marks(o.Marks)
	if err := cmp.Or(err, marksErr); err != nil {
		return nil, err
	}
	drawClasses, keys, err := s.classes(o.Classes)
	if err != nil {
		return nil, err
	}
	var lines []chart.Contour
	if len(levels) > 0 {
		lines = s.contours(levels)
		keys = append(keys, sheet.Key{Name: text.Titled(o.Value.Label, o.Value.Unit), Pen: chart.ContourPen, Line: true})
	}
	return &Figure{panels: 1, layout: func(added additions, _ bool) *sheet.Sheet {
		page := sheet.New(o.Title)
		chart.Chart{
			X: s.axes[0], Panels: []chart.Panel{{Y: s.axes[1]}}, Keys: added.legend(keys), Frame: geom.Rect(0, 0, plotWidth, mapHeight),
		}.Draw(page, func(_ int, v sheet.View) {
			drawClasses(v)
			slices.Concat(added, marks).draw(v, "")
			page.Settle()
			chart.DrawContours(v, lines)
		})
		page.Heading()
		return page
	}}, s.err
}

// levels returns the values at which to draw contours, rising.
func (s *surveyor) levels(o MapOptions) ([]float64, error) {
	if max(len(o.Levels), o.Contours) > mostContours || o.Contours < 0 {
		return nil, fmt.Errorf("there are %d contours, but a map takes 0 to %d", cmp.Or(len(o.Levels), o.Contours), mostContours)
	}
	if len(o.Levels) > 0 && !s.HasValues() {
		return nil, errors.New("contours need a map that was made with a value")
	}
	for i, level := range o.Levels {
		if err := checkNumber(fmt.Sprintf("contours[%d]", i+1), level); err != nil {
			return nil, err
		}
	}
	levels := slices.Compact(slices.Sorted(slices.Values(o.Levels)))
	if len(levels) > 0 || o.Contours == 0 || !s.HasValues() {
		return levels, nil
	}
	low, high := o.Value.Min, o.Value.Max
	if low == high {
		low, high, _ = s.usualValues()
	}
	if flat(low, high) {
		return nil, nil
	}
	for _, t := range (chart.Axis{Min: low, Max: high}).Ticks(float64(o.Contours)) {
		if t.Value > low && t.Value < high {
			levels = append(levels, t.Value)
		}
	}
	return levels, nil
}

// marks returns the marked designs as points in the map's coordinates.
func (s *surveyor) marks(designs []Mark) (additions, error) {
	var marks additions
	for i, d := range designs {
		x, errX := d.Design.Dimension(s.X.Name)
		y, errY := d.Design.Dimension(s.Y.Name)
		pen, err := Style{Color: d.Color}.pen(sheet.Ink, sheet.Medium)
		if err := cmp.Or(errX, errY, err); err != nil {
			return nil, fmt.Errorf("marks[%d]: %w", i+1, err)
		}
		marks = append(marks, addition{Shape: Point(geom.V(x, y), d.Label), pen: pen})
	}
	return marks, nil
}

var (
	usualClasses = map[string]ClassStyle{
		"ok":         {Name: "Meets the limits", Fill: "#3fb58a"},
		"invalid":    {Name: "Cannot be assembled", Fill: "#b4bac1"},
		"roller":     {Name: "Undercut that another roller cures", Fill: "#f2b632"},
		"non_roller": {Name: "Undercut with any roller", Fill: sheet.Alert},
	}
	limitFills = []string{"#5b8fdb", "#a876c9", "#e8773c", "#8a5a2b", "#e78ac3", "#4fd0e0"}
	borderPen  = sheet.Pen{Class: "border", Color: sheet.Ink, Width: 1}
)

// classes returns the function that draws the regions of the classes, and their legend.
func (s *surveyor) classes(styles map[string]ClassStyle) (draw func(sheet.View), keys []sheet.Key, _ error) {
	for _, name := range slices.Sorted(maps.Keys(styles)) {
		if !slices.Contains(s.Classes, name) {
			return nil, nil, &engine.UnknownNameError{Kind: "class", Name: name, Known: s.Classes}
		}
	}
	borders := s.classBorders()
	var areas [][][]r2.Vec
	var names []string
	for class, name := range s.Classes {
		usual, builtIn := usualClasses[name]
		if !builtIn {
			label, _ := describe(s.Design, name)
			usual = ClassStyle{Name: label + " beyond its limit", Fill: limitFills[(class-len(usualClasses))%len(limitFills)]}
		}
		fill, err := paint("fill", styles[name].Fill, usual.Fill)
		if err != nil {
			return nil, nil, fmt.Errorf("classes.%s: %w", name, err)
		}
		if loops, _ := region.Around(borders, func(c int) bool { return c == class }); len(loops) > 0 && !styles[name].Hidden {
			pen := sheet.Pen{Class: "region", Fill: fill, Sheer: 0.55, Color: sheet.Muted, Width: sheet.Thin}
			keys = append(keys, sheet.Key{Name: cmp.Or(styles[name].Name, usual.Name), Pen: pen, Area: true})
			areas, names = append(areas, loops), append(names, name)
		}
	}
	var lines [][]r2.Vec
	for _, b := range borders {
		if b.Right != region.Outside && (slices.Contains(names, s.Classes[b.Left]) || slices.Contains(names, s.Classes[b.Right])) {
			lines = append(lines, b.Points)
		}
	}
	return func(v sheet.View) {
		for i, loops := range areas {
			v.Sheet.Group("class", func() { v.Area(keys[i].Pen, loops) }, [2]string{"class", names[i]})
		}
		v.Lines(borderPen, lines)
	}, slices.Clip(keys), nil
}
