package luabind

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine"
)

// A Datum is plain data: nothing, a number, string or boolean, or a list or
// table of those. It outlives the run that made it.
type Datum struct {
	// Value is nil, or a float64, string, bool, []Datum or Named[Datum].
	Value any
}

// Bounds on a Datum from Lua, whose tables may share their parts or contain themselves.
const maxDatumDepth, maxDatumValues = 32, 10_000_000

// LuaType implements [Decoder].
func (*Datum) LuaType() string { return "number|string|boolean|table" }

// DecodeLua implements [Decoder]. A design stands for the table of its dimensions,
// and one that a search found for those and its objectives.
func (d *Datum) DecodeLua(v Value) error {
	budget := maxDatumValues
	return d.read(v, 0, &budget)
}

func (d *Datum) read(v Value, depth int, budget *int) error {
	if *budget--; *budget < 0 {
		return fmt.Errorf("the table holds more than %d values", maxDatumValues)
	}
	switch raw := v.raw.(type) {
	case lua.LBool:
		d.Value = bool(raw)
	case lua.LString:
		d.Value = string(raw)
	case lua.LNumber:
		if d.Value = float64(raw); math.IsNaN(float64(raw)) {
			return v.Mismatch("a number")
		}
	case *lua.LTable:
		return d.readTable(v, depth, budget)
	default:
		design, ok := Is[engine.Design](v)
		if !ok {
			return v.Mismatch("a number, string, boolean or table of them")
		}
		var table Named[Datum]
		for _, dim := range dimensionValues(design) {
			table = append(table, Entry[Datum]{dim.Name, Datum{dim.Value}})
		}
		for i, value := range v.rt.solutions[design].Values {
			table = append(table, Entry[Datum]{"objective" + strconv.Itoa(i+1), Datum{value}})
		}
		d.Value = table
	}
	return nil
}

func (d *Datum) readTable(v Value, depth int, budget *int) error {
	if depth == maxDatumDepth {
		return fmt.Errorf("tables nest more than %d deep; does one contain itself?", maxDatumDepth)
	}
	names, count, err := v.keys()
	if err != nil {
		return err
	}
	items := make([]Datum, count)
	for i := range items {
		if err := items[i].read(v.Item(i+1), depth+1, budget); err != nil {
			return err
		}
	}
	if d.Value = items; len(names) == 0 {
		return nil
	}
	table := make(Named[Datum], count+len(names))
	for i, item := range items {
		table[i] = Entry[Datum]{strconv.Itoa(i + 1), item}
	}
	for i, name := range names {
		table[count+i].Name = name
		if err := table[count+i].Value.read(v.Field(name), depth+1, budget); err != nil {
			return err
		}
	}
	d.Value = table
	return nil
}

// String writes the datum for people, with numbers in 7 digits.
func (d Datum) String() string {
	var parts []string
	switch v := d.Value.(type) {
	case nil:
		return "none"
	case float64:
		return strings.NewReplacer("+Inf", "inf", "-Inf", "-inf").Replace(strconv.FormatFloat(v, 'g', 7, 64))
	case []Datum:
		for _, item := range v {
			parts = append(parts, item.String())
		}
	case Named[Datum]:
		for _, e := range v {
			parts = append(parts, e.Name+" = "+e.Value.String())
		}
	default:
		return fmt.Sprint(v)
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

// MarshalJSON keeps a table's order. JSON has no infinity, so that is the string "inf" or "-inf".
func (d Datum) MarshalJSON() ([]byte, error) {
	switch v := d.Value.(type) {
	case float64:
		if math.IsInf(v, 0) {
			return json.Marshal(d.String())
		}
	case Named[Datum]:
		out := []byte{'{'}
		for _, e := range v {
			name, _ := json.Marshal(e.Name)
			value, err := e.Value.MarshalJSON()
			if err != nil {
				return nil, err
			}
			out = fmt.Appendf(out, "%s:%s,", name, value)
		}
		return append(bytes.TrimSuffix(out, []byte{','}), '}'), nil
	}
	return json.Marshal(d.Value)
}
