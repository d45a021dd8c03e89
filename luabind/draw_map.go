package luabind

import (
	"cmp"

	"camscript/engine"
	"camscript/svgout"
)

func mapFigureBindings() []Declaration {
	return []Declaration{
		Func("draw.map", "A map's classes as regions and its value as contours. Shapes added to it are in the map's coordinates.", drawMap),
		Func("draw.surface", "A map's value as a shaded surface over a floor of its classes. Shapes added to it lie on the floor.", drawSurface),
		Method("region", "Adds the part of a map that has a class, with its x and y as the figure's.", addRegion),
	}
}

// A classStyle is false, a name for the legend, or { name = , fill = }.
type classStyle svgout.ClassStyle

func (*classStyle) LuaType() string { return "boolean|string|{ name?: string, fill?: string }" }

func (c *classStyle) DecodeLua(v Value) (err error) {
	switch v.Type() {
	case "boolean":
		shown, err := Decode[bool](v)
		c.Hidden = !shown
		return err
	case "string":
		c.Name, err = Decode[string](v)
		return err
	case "table":
		f, err := Decode[struct {
			Name string `lua:"name,optional"`
			Fill string `lua:"fill,optional"`
		}](v)
		c.Name, c.Fill = f.Name, f.Fill
		return err
	}
	return v.Mismatch("false, a name, or { name = , fill = }")
}

// A markedDesign is a design, or { design = , label = , color = , height = }.
type markedDesign svgout.Mark

func (*markedDesign) LuaType() string {
	return "Design|{ design: Design, label?: string, color?: string, height?: number }"
}

func (m *markedDesign) DecodeLua(v Value) error {
	if d, ok := Is[engine.Design](v); ok {
		m.Design = d
		return nil
	}
	if v.Type() != "table" {
		return v.Mismatch("a design, or { design = , label = }")
	}
	f, err := Decode[struct {
		Design engine.Design `lua:"design"`
		Label  string        `lua:"label,optional"`
		Color  string        `lua:"color,optional"`
		Height *float64      `lua:"height"`
	}](v)
	*m = markedDesign(f)
	return err
}

// contours is false, the most contours to draw, or a list of their levels.
type contours struct {
	levels []float64
	count  int
	given  bool
}

func (*contours) LuaType() string { return "boolean|integer|number[]" }

func (c *contours) DecodeLua(v Value) (err error) {
	switch c.given = true; v.Type() {
	case "boolean":
		shown, err := Decode[bool](v)
		c.given = !shown
		return err
	case "number":
		c.count, err = Decode[int](v)
	case "table":
		c.levels, err = Decode[[]float64](v)
	default:
		err = v.Mismatch("false, a count, or a list of levels")
	}
	return err
}

type mapFigureFields struct {
	titleField
	Classes    Named[classStyle] `lua:"classes,optional" help:"by a class's name: its words in the legend, { name = , fill = }, or false to leave it blank"`
	Marks      []markedDesign    `lua:"marks,optional" help:"a list of designs, or of { design = , label = , color = }; on a surface, height = lifts a mark off it"`
	ValueLabel string            `lua:"value_label,optional" help:"what the cells' value is"`
	ValueUnit  string            `lua:"value_unit,optional" help:"its unit"`
	ValueRange axisRange         `lua:"value_range,optional" help:"{ from, to } of the round contours, or of a surface's height, beyond which it is cut off; by default it fits all values but those that run far beyond the rest"`
}

// options returns those that a map and a surface share.
func (f mapFigureFields) options(rt *Runtime, m *designMap) svgout.MapOptions {
	o := svgout.MapOptions{Title: f.Title, Unit: rt.LengthUnit(), Classes: map[string]svgout.ClassStyle{}, Value: svgout.Axis{
		Label: cmp.Or(f.ValueLabel, m.valueLabel), Unit: cmp.Or(f.ValueUnit, m.valueUnit.In(rt.LengthUnit())),
		Min: f.ValueRange.From, Max: f.ValueRange.To,
	}}
	for _, c := range f.Classes {
		o.Classes[c.Name] = svgout.ClassStyle(c.Value)
	}
	for _, mark := range f.Marks {
		o.Marks = append(o.Marks, svgout.Mark(mark))
	}
	return o
}

func (m *designMap) survey() svgout.Survey {
	return svgout.Survey{Map: m.Map, Limits: m.limits, Objective: m.objective}
}

type mapOptions struct {
	mapFigureFields
	Contours contours `lua:"contours,optional" help:"a list of levels, the most to draw at round values (12 by default, up to 50), or false"`
}

func (o mapOptions) plot(rt *Runtime, m *designMap) (*svgout.Figure, error) {
	options := o.options(rt, m)
	if options.Levels, options.Contours = o.Contours.levels, o.Contours.count; !o.Contours.given {
		options.Contours = 12
	}
	return svgout.Map(rt.ctx, m.survey(), options)
}

func drawMap(rt *Runtime, a struct {
	Map     *designMap `lua:"map" help:"from design:map"`
	Options mapOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	return a.Options.plot(rt, a.Map)
}

type surfaceOptions struct {
	mapFigureFields
	Azimuth   float64 `lua:"azimuth" default:"-55" help:"from where it is seen, in degrees counter-clockwise from the x axis"`
	Elevation float64 `lua:"elevation" default:"28" min:"5" max:"85" help:"degrees above the floor"`
}

func drawSurface(rt *Runtime, a struct {
	Map     *designMap     `lua:"map" help:"from design:map, with a value"`
	Options surfaceOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	o := a.Options.options(rt, a.Map)
	return svgout.Surface(rt.ctx, a.Map.survey(), svgout.SurfaceOptions{
		Title: o.Title, Unit: o.Unit, Value: o.Value, Classes: o.Classes, Marks: o.Marks, Azimuth: a.Options.Azimuth, Elevation: a.Options.Elevation,
	})
}

type regionShape struct {
	Map   *designMap `lua:"map" help:"from design:map"`
	Class string     `lua:"class" default:"ok" help:"as for map:count"`
	areaFields
	legendField
	panelField
}

func addRegion(rt *Runtime, figure *svgout.Figure, a struct {
	Fields regionShape `lua:"fields"`
}) (*svgout.Figure, error) {
	f := a.Fields
	style := f.style()
	style.Name = f.Name
	return figure, figure.Add(f.panel(), svgout.Region(rt.ctx, f.Map.survey(), f.Class), style)
}
