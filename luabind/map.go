package luabind

import (
	"cmp"
	"errors"
	"io"
	"math"
	"strings"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/exchange"
	"camscript/engine/search"
)

// A designMap is a map with what its drawings need to know.
type designMap struct {
	*search.Map
	limits     criteria.Limits
	objective  search.Objective // of the values, unless a script's function gave them
	valueLabel string
	valueUnit  engine.Unit
}

func mapBindings() []Declaration {
	return []Declaration{
		Class[*designMap]("Map", "Which designs meet the limits, on a grid of two dimensions."),
		Method("map", "Judges the design on a grid of two dimensions, both ends included.", newMap),
		Method("count", `The number of cells of a class: "ok", "invalid", "roller", "non_roller", or a limit's name. A cell that breaks several limits belongs to the first, after fidelity.`,
			func(_ *Runtime, m *designMap, a struct {
				Class string `lua:"class"`
			}) (int, error) {
				return m.Count(a.Class)
			}),
		Method("cell", "One cell of the map.", mapCell),
		Format(".csv", "A map, with a row for each cell: x, y, the class and any value.", writeMap),
		getter("classes", "The names of its classes.", func(m *designMap) []string { return m.Classes }),
		getter("x", "Its first axis.", func(m *designMap) axisFields { return describeAxis(m.X) }),
		getter("y", "Its second axis.", func(m *designMap) axisFields { return describeAxis(m.Y) }),
	}
}

type axisFields struct {
	Name  string  `lua:"name" help:"a dimension"`
	From  float64 `lua:"from"`
	To    float64 `lua:"to"`
	Count int     `lua:"count" help:"the number of cells, both ends included"`
}

func describeAxis(a search.Axis) axisFields { return axisFields{a.Name, a.Low, a.High, a.Count} }

// A mapAxis is { name, low, high, count }, by position or by name.
type mapAxis axisFields

func (*mapAxis) LuaType() string { return "[string, number, number, integer]" }

func (a *mapAxis) DecodeLua(v Value) error {
	if v.Type() == "table" && v.Item(1).isNil() {
		fields, err := Decode[axisFields](v)
		*a = mapAxis(fields)
		return err
	}
	if _, err := Decode[[4]Value](v); err != nil {
		return v.Mismatch(`{ name, low, high, count }, such as { "offset", -10, 10, 101 }`)
	}
	var errs [4]error
	a.Name, errs[0] = Decode[string](v.Item(1))
	a.From, errs[1] = Decode[float64](v.Item(2))
	a.To, errs[2] = Decode[float64](v.Item(3))
	a.Count, errs[3] = Decode[int](v.Item(4))
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

type mapFields struct {
	X mapAxis `lua:"x" help:"{ name, low, high, count }"`
	Y mapAxis `lua:"y" help:"{ name, low, high, count }"`
	subjectTo
	Value *objective `lua:"value,optional" help:"a number for each cell that can be assembled, as an objective of design:minimize; a function may return nil for none"`
}

func newMap(rt *Runtime, d engine.Design, a struct {
	Fields mapFields `lua:"fields"`
}) (_ *designMap, err error) {
	f := a.Fields
	p, finish := rt.problem("map", d, Named[pair]{{f.X.Name, pair{f.X.From, f.X.To}}, {f.Y.Name, pair{f.Y.From, f.Y.To}}}, f.Limits)
	defer finish()
	m := &designMap{limits: p.Limits}
	var value search.Objective
	if f.Value != nil {
		if value, err = f.Value.bind(&p, true); err != nil {
			return nil, err
		}
		m.valueLabel, m.valueUnit = f.Value.label(d)
		m.valueLabel = cmp.Or(m.valueLabel, "Value")
		if f.Value.function == nil {
			m.objective = value
		}
	}
	m.Map, err = search.NewMap(rt.ctx, p, f.X.Count, f.Y.Count, value)
	return m, err
}

type cellArgs struct {
	I int `lua:"i" min:"1" help:"along x, from 1"`
	J int `lua:"j" min:"1" help:"along y, from 1"`
}

type cell struct {
	X     float64  `lua:"x"`
	Y     float64  `lua:"y"`
	Class string   `lua:"class"`
	Value *float64 `lua:"value" help:"if the cell has one"`
}

func mapCell(_ *Runtime, m *designMap, a cellArgs) (cell, error) {
	if a.I > m.X.Count || a.J > m.Y.Count {
		return cell{}, errors.New("the cell lies outside the map: i goes to map.x.count, and j to map.y.count")
	}
	i, j := a.I-1, a.J-1
	c := cell{X: m.X.At(i), Y: m.Y.At(j), Class: m.Classes[m.Class(i, j)]}
	if value := m.Value(i, j); !math.IsNaN(value) {
		c.Value = &value
	}
	return c, nil
}

func writeMap(rt *Runtime, w io.Writer, m *designMap, _ None) error {
	var headings []string
	for _, name := range []string{m.X.Name, m.Y.Name} {
		_, unit := (&objective{dimension: name}).label(m.Design)
		headings = append(headings, exchange.Heading(name, unit.In(rt.LengthUnit())))
	}
	if headings = append(headings, "class"); m.HasValues() {
		headings = append(headings, exchange.Heading("value", m.valueUnit.In(rt.LengthUnit())))
	}
	table := exchange.NewCSV(w, exchange.NeedsUnicode(strings.Join(headings, "")+strings.Join(m.Classes, "")))
	err := table.TextRow(headings)
	for k := 0; k < m.X.Count*m.Y.Count && err == nil; k++ {
		i, j := k%m.X.Count, k/m.X.Count
		table.Number(m.X.At(i))
		table.Number(m.Y.At(j))
		if table.Text(m.Classes[m.Class(i, j)]); m.HasValues() {
			table.Number(m.Value(i, j))
		}
		err = cmp.Or(table.EndRow(), rt.ctx.Err())
	}
	return err
}
