package batch

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"camscript/engine"
	"camscript/engine/exchange/table"
	"camscript/luabind"
)

// The columns that mean something without being parameters.
var (
	nameColumns  = []string{"name", "id", "part"}
	presetColumn = "preset"
)

// A layout tells what each column of a table is for.
type layout struct {
	table        *table.Table
	params       []*luabind.Param // by column; nil for one that is no parameter
	name, preset int              // columns, or -1
	warnings     []string
}

// expectedColumns returns the headings by which a table's header is found.
func expectedColumns(recipe *luabind.Recipe) []string {
	return slices.Concat(nameColumns, []string{presetColumn}, paramNames(recipe))
}

func paramNames(recipe *luabind.Recipe) (names []string) {
	for _, p := range recipe.Params {
		names = append(names, p.Name)
	}
	return names
}

func newLayout(t *table.Table, recipe *luabind.Recipe) (*layout, error) {
	l := &layout{table: t, params: make([]*luabind.Param, len(t.Columns)), name: -1, preset: -1}
	known := paramNames(recipe)
	for i, c := range t.Columns {
		// The whole heading goes first, for a parameter such as lead_in that seems to end in a unit.
		k, whole := find(known, c.Text), true
		if k < 0 {
			k, whole = find(known, c.Name), false
		}
		switch key := table.Key(c.Name); {
		case k >= 0 && slices.Contains(l.params, &recipe.Params[k]):
			return nil, fmt.Errorf("two columns give the parameter %s", known[k])
		case k >= 0:
			l.params[i] = &recipe.Params[k]
			if whole && c.Name != c.Text {
				continue
			}
			if err := l.checkColumn(i); err != nil {
				return nil, err
			}
		case key == presetColumn && l.preset < 0:
			l.preset = i
		case slices.Contains(nameColumns, key) && l.name < 0:
			l.name = i
		default:
			// Passing over a misspelt parameter would make every design with its default.
			if near := nearest(known, c.Name); near != "" && t.Index(near) < 0 {
				return nil, fmt.Errorf("the column %q is no parameter: did you mean %q? If it is only a note, give it a name unlike a parameter's", c.Text, near)
			}
			l.warnings = append(l.warnings, fmt.Sprintf("the column %q is no parameter; it is only copied to the summary", l.heading(i)))
		}
	}
	if l.preset < 0 && !slices.ContainsFunc(l.params, func(p *luabind.Param) bool { return p != nil }) {
		return nil, fmt.Errorf("no column is headed by the name of a parameter (%s)", cmp.Or(strings.Join(known, ", "), "the recipe has none"))
	}
	return l, nil
}

// find returns the index of the name that a heading spells, or -1.
func find(names []string, heading string) int {
	if i := slices.Index(names, heading); i >= 0 {
		return i
	}
	key := table.Key(heading)
	return slices.IndexFunc(names, func(name string) bool { return table.Key(name) == key })
}

// nearest returns the name of which a heading may be a misspelling, or a limit's name without its max_ or min_.
func nearest(names []string, heading string) string {
	if i := max(find(names, "max_"+heading), find(names, "min_"+heading)); i >= 0 && heading != "" {
		return names[i]
	}
	return (&engine.UnknownNameError{Name: heading, Known: names}).Nearest()
}

// arguments returns the parameters that a row gives. An empty cell gives none.
func (l *layout) arguments(row table.Row, dir string) (arguments []luabind.Argument, _ error) {
	if row.Err != nil {
		return nil, row.Err
	}
	for i, p := range l.params {
		if p == nil || row.Cells[i].Text == "" {
			continue
		}
		value, err := valueOf(row.Cells[i], p)
		if err != nil {
			return nil, err
		}
		arguments = append(arguments, luabind.Argument{Name: p.Name, Value: value, Dir: dir})
	}
	return arguments, nil
}

// valueOf reads a number as the table writes it. Anything else stays text, which the recipe reads as it does on the command line.
func valueOf(cell table.Cell, p *luabind.Param) (luabind.Datum, error) {
	x, unit, err := cell.Measure()
	switch {
	case p.Type == "number" || p.Type == "integer":
		return luabind.Datum{Value: x}, cmp.Or(err, checkUnit(unit, p))
	case p.Type == "list" && p.Of != "string" && err == nil && strings.Count(cell.Text, ",") == 1:
		if asDecimal, _ := strconv.ParseFloat(strings.Replace(cell.Text, ",", ".", 1), 64); asDecimal == x {
			return luabind.Datum{}, fmt.Errorf("%s = %s could be one number or two; write one with a point, or two with a space after the comma", p.Name, cell.Text)
		}
	}
	return luabind.Datum{Value: cell.Text}, nil
}

func cellText(row table.Row, column int) string {
	if column < 0 || column >= len(row.Cells) {
		return ""
	}
	return row.Cells[column].Text
}

// folderName returns the name of a row's folder: its number, then what is safe of its name.
func folderName(number int, name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	safe := []rune(strings.Join(words, "-"))
	return strings.TrimSuffix(fmt.Sprintf("row-%04d-%s", number, string(safe[:min(len(safe), 40)])), "-")
}

// heading returns a column's heading in the summary.
func (l *layout) heading(i int) string {
	if p := l.params[i]; p != nil {
		return p.Name
	}
	text := l.table.Columns[i].Text
	if text == "" || slices.Contains(fixedColumns, text) || slices.ContainsFunc(l.table.Columns[:i], func(c table.Column) bool { return c.Text == text }) {
		return fmt.Sprintf("%s (column %d)", text, i+1)
	}
	return text
}
