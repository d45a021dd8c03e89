package luabind

import (
	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout"
)

func shapeBindings() []Declaration {
	return []Declaration{
		shapeMethod[segmentShape]("line", "Adds a straight line."),
		shapeMethod[polylineShape]("polyline", "Adds straight lines through two or more points."),
		shapeMethod[polygonShape]("polygon", "Adds a closed outline through three or more points."),
		shapeMethod[circleShape]("circle", "Adds a circle."),
		shapeMethod[arcShape]("arc", "Adds part of a circle; with a fill, a sector."),
		shapeMethod[arrowShape]("arrow", "Adds an arrow with its head at to."),
		shapeMethod[pointShape]("point", "Adds a dot, with a label that finds a clear place near it."),
		shapeMethod[textShape]("text", "Adds text exactly where it is put."),
		shapeMethod[dimensionShape]("dimension", "Adds a dimension line between two points."),
	}
}

// shapeFields is the table that describes one kind of shape.
type shapeFields interface {
	shape() svgout.Shape
	style() svgout.Style
	panel() int
}

func shapeMethod[F shapeFields](name, help string) Declaration {
	return Method(name, help, func(_ *Runtime, figure *svgout.Figure, a struct {
		Fields F `lua:"fields"`
	}) (*svgout.Figure, error) {
		style := a.Fields.style()
		if named, ok := shapeFields(a.Fields).(interface{ legend() string }); ok {
			style.Name = named.legend()
		}
		return figure, figure.Add(a.Fields.panel(), a.Fields.shape(), style)
	})
}

// A drawPoint is { x, y }, by position or by name.
type drawPoint r2.Vec

func (*drawPoint) LuaType() string { return "number[]|{ x: number, y: number }" }

func (p *drawPoint) DecodeLua(v Value) error {
	if v.Type() != "table" {
		return v.Mismatch("a point, { x, y }")
	}
	if v.Item(1).isNil() {
		c, err := Decode[coordinates](v)
		*p = drawPoint{c.X, c.Y}
		return err
	}
	xy, err := Decode[[2]float64](v)
	*p = drawPoint{xy[0], xy[1]}
	return err
}

func vectors(points []drawPoint) []r2.Vec {
	var all []r2.Vec
	for _, p := range points {
		all = append(all, r2.Vec(p))
	}
	return all
}

type colorField struct {
	Color string `lua:"color,optional" help:"\"#rrggbb\", \"#rgb\", a name such as \"red\", a stroke such as \"rise\", or \"none\""`
}

func (f colorField) style() svgout.Style { return svgout.Style{Color: f.Color} }

type lineFields struct {
	colorField
	Width float64 `lua:"width,optional" above:"0" max:"100" help:"in pixels, of which ordinary text is 11.5 high"`
	Dash  string  `lua:"dash,optional" choices:"solid dashed dotted chain" help:"the pattern of the line"`
}

func (f lineFields) style() svgout.Style {
	return svgout.Style{Color: f.Color, Width: f.Width, Dash: f.Dash}
}

type areaFields struct {
	lineFields
	Fill    string  `lua:"fill,optional" help:"a colour, as for color"`
	Opacity float64 `lua:"opacity" default:"1" above:"0" max:"1" help:"of the fill"`
}

func (f areaFields) style() svgout.Style {
	return svgout.Style{Color: f.Color, Width: f.Width, Dash: f.Dash, Fill: f.Fill, Opacity: f.Opacity}
}

type panelField struct {
	Panel int `lua:"panel" default:"1" min:"1" help:"which of a plot's panels, from the top"`
}

func (f panelField) panel() int { return f.Panel - 1 }

type legendField struct {
	Name string `lua:"name,optional" help:"for the legend; shapes of one name share an entry"`
}

func (f legendField) legend() string { return f.Name }

type endFields struct {
	From drawPoint `lua:"from" help:"a point: { x, y }, or a table with the keys x and y"`
	To   drawPoint `lua:"to" help:"a point"`
}

type segmentShape struct {
	endFields
	lineFields
	legendField
	panelField
}

func (f segmentShape) shape() svgout.Shape { return svgout.Polyline(r2.Vec(f.From), r2.Vec(f.To)) }

type arrowShape segmentShape

func (f arrowShape) shape() svgout.Shape { return svgout.Arrow(r2.Vec(f.From), r2.Vec(f.To)) }

type polylineShape struct {
	Points []drawPoint `lua:"points" help:"a list of points"`
	lineFields
	legendField
	panelField
}

func (f polylineShape) shape() svgout.Shape { return svgout.Polyline(vectors(f.Points)...) }

type polygonShape struct {
	Points []drawPoint `lua:"points" help:"a list of points"`
	areaFields
	legendField
	panelField
}

func (f polygonShape) shape() svgout.Shape { return svgout.Polygon(vectors(f.Points)...) }

type circleShape struct {
	Center drawPoint `lua:"center,optional" help:"a point; the origin by default"`
	Radius float64   `lua:"radius" above:"0" help:"in the figure's coordinates"`
	areaFields
	legendField
	panelField
}

func (f circleShape) shape() svgout.Shape {
	return svgout.Circle(r2.Vec(f.Center), f.Radius)
}

type arcShape struct {
	From float64 `lua:"from" help:"the angle at which it starts, in degrees counter-clockwise from the x axis"`
	To   float64 `lua:"to" help:"the angle at which it ends"`
	circleShape
}

func (f arcShape) shape() svgout.Shape {
	return svgout.Arc(r2.Vec(f.Center), f.Radius, f.From, f.To)
}

type pointShape struct {
	At    drawPoint `lua:"at" help:"a point: { x, y }, or a table with the keys x and y"`
	Label string    `lua:"label,optional" help:"written near it"`
	colorField
	legendField
	panelField
}

func (f pointShape) shape() svgout.Shape { return svgout.Point(r2.Vec(f.At), f.Label) }

type textShape struct {
	At    drawPoint `lua:"at" help:"a point, level with the middle of the text"`
	Text  string    `lua:"text" help:"the words, which may have line breaks"`
	Align string    `lua:"align" default:"left" choices:"left center right" help:"which part of the text lies at the point"`
	Size  float64   `lua:"size" default:"11.5" min:"1" max:"200" help:"in pixels"`
	colorField
	panelField
}

func (f textShape) shape() svgout.Shape {
	return svgout.Text(r2.Vec(f.At), f.Text, f.Align, f.Size)
}

type dimensionShape struct {
	endFields
	Offset float64 `lua:"offset" default:"0" help:"how far the line lies to the left of the way between the points; negative for the right"`
	Label  string  `lua:"label,optional" help:"by default, the distance with its unit"`
	lineFields
	panelField
}

func (f dimensionShape) shape() svgout.Shape {
	return svgout.Dimension(r2.Vec(f.From), r2.Vec(f.To), f.Offset, f.Label)
}
