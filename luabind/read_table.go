package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"

	"camscript/engine"
	"camscript/engine/exchange/table"
)

// maxCells bounds a table that a script reads whole.
const maxCells = 5_000_000

func readBindings() []Declaration {
	return slices.Concat([]Declaration{
		Func("read_table", "Reads a table from CSV, other delimited text or xlsx, however a spreadsheet saved it.", readTable),
	}, readMotionBindings(), readProfileBindings(), inspectBindings())
}

type fileArgument struct {
	File string `lua:"file" help:"a file in the recipe's folder, or the value of a parameter of type \"file\""`
}

// readFile opens a script's file for read, and puts the file's name before any error and warning.
func readFile[T any](rt *Runtime, name string, read func(fs.File) (result T, warnings []string, err error)) (result T, err error) {
	file, err := rt.Open(name)
	if err != nil {
		return result, err
	}
	result, warnings, err := read(file)
	if err := errors.Join(err, file.Close()); err != nil {
		return result, fmt.Errorf("%s: %w", name, err)
	}
	for _, w := range warnings {
		rt.Warn(name + ": " + w)
	}
	return result, nil
}

// A selector picks a column or a sheet, by its name or by its number from 1.
type selector string

func (*selector) LuaType() string { return "string|integer" }

func (s *selector) DecodeLua(v Value) error {
	if v.Type() == "string" {
		name, err := Decode[string](v)
		*s = selector(name)
		return err
	}
	n, err := Decode[int](v)
	if *s = selector(strconv.Itoa(n)); err != nil || n < 1 {
		return v.Mismatch("a name, or a number from 1")
	}
	return nil
}

// A headerRow is the number of the row that has the names, or false for none.
type headerRow int

func (*headerRow) LuaType() string { return "integer|false" }

func (h *headerRow) DecodeLua(v Value) error {
	if has, err := Decode[bool](v); err == nil && !has {
		*h = table.NoHeader
		return nil
	}
	n, err := Decode[int](v)
	if *h = headerRow(n); err != nil || n < 1 || n > 10000 {
		return v.Mismatch("the number of the row that has the names, from 1 to 10000, or false")
	}
	return nil
}

type tableFormat struct {
	Encoding  string    `lua:"encoding,optional" help:"of a text file, such as \"windows-1251\"; UTF-8, UTF-16, Windows-1252 and GBK are detected"`
	Delimiter string    `lua:"delimiter,optional" help:"one character, \"tab\" or \"space\"; detected by default"`
	Decimal   string    `lua:"decimal,optional" choices:". ," help:"the decimal mark; detected by default"`
	Sheet     selector  `lua:"sheet,optional" help:"of a workbook that has several tables"`
	Header    headerRow `lua:"header,optional" help:"the line or row that has the names, or false for none; detected by default"`
}

func (f tableFormat) options() table.Options {
	return table.Options{Encoding: f.Encoding, Delimiter: f.Delimiter, Decimal: f.Decimal, Sheet: string(f.Sheet), Header: int(f.Header)}
}

type readTableOptions struct {
	Numbers []string `lua:"numbers,optional" help:"columns that must be there with a number in every row; the rows use these spellings"`
	Text    []string `lua:"text,optional" help:"columns that must be there and stay text, such as part numbers"`
	tableFormat
}

type tableData struct {
	Columns []string       `lua:"columns" help:"the names, without their units; one that has none is column_1, column_2, …"`
	Units   Named[string]  `lua:"units" help:"by name, for the columns that give one"`
	Rows    []Named[Datum] `lua:"rows" help:"each row's numbers and strings by name; an empty cell is nil"`
	Lines   []int          `lua:"lines" help:"each row's line in the file or row in the sheet"`
	Title   []string       `lua:"title" help:"the lines above the header"`
}

func readTable(rt *Runtime, a struct {
	fileArgument
	Options readTableOptions `lua:"options,optional"`
}) (tableData, error) {
	return readFile(rt, a.File, func(file fs.File) (data tableData, _ []string, _ error) {
		options := a.Options.options()
		options.Columns = slices.Concat(a.Options.Numbers, a.Options.Text)
		t, err := table.Open(rt.ctx, file, options)
		if err != nil {
			return data, nil, err
		}
		if t.Len*len(t.Columns) > maxCells {
			return data, nil, fmt.Errorf("the table has %d rows of %d columns, and at most %d cells are allowed", t.Len, len(t.Columns), maxCells)
		}
		if err := data.name(t, options.Columns); err != nil {
			return data, nil, err
		}
		for row, err := range t.Rows(rt.ctx) {
			var cells Named[Datum]
			if err = cmp.Or(err, row.Err); err == nil {
				cells, err = a.Options.cells(t, row, data.Columns)
			}
			if err != nil {
				return data, nil, err
			}
			data.Rows, data.Lines = append(data.Rows, cells), append(data.Lines, row.Number)
		}
		return data, nil, nil
	})
}

// name gives each column a name of its own, which is the script's spelling for those that it requires.
func (d *tableData) name(t *table.Table, required []string) error {
	d.Title = t.Title
	taken := map[string]bool{"": true}
	for i, c := range t.Columns {
		name := c.Name
		if taken[table.Key(name)] && (name == "" || table.Key(name) != "") {
			name = "column_" + strconv.Itoa(i+1)
		}
		d.Columns, taken[table.Key(name)] = append(d.Columns, name), true
	}
	for _, name := range required {
		i := max(t.Index(name), slices.Index(d.Columns, name))
		if i < 0 {
			return &engine.UnknownNameError{Kind: "column", Name: name, Known: d.Columns}
		}
		d.Columns[i] = name
	}
	for i, c := range t.Columns {
		if c.Unit != "" {
			d.Units = append(d.Units, Entry[string]{d.Columns[i], c.Unit})
		}
	}
	return nil
}

func (o readTableOptions) cells(t *table.Table, row table.Row, names []string) (cells Named[Datum], err error) {
	for i, c := range row.Cells {
		value := Datum{c.Text}
		switch {
		case slices.Contains(o.Numbers, names[i]):
			value.Value, err = c.Number()
		case c.Text == "":
			continue
		case c.Numeric() && !slices.Contains(o.Text, names[i]):
			var x float64
			var unit string
			if x, unit, err = c.Measure(); unit == "" || unit == t.Columns[i].Unit {
				value.Value = x
			}
		}
		if err != nil {
			return nil, err
		}
		cells = append(cells, Entry[Datum]{names[i], value})
	}
	return cells, nil
}
