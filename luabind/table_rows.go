package luabind

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"camscript/engine/exchange"
)

// rowsOf reads a plain table as rows of cells, the first of which may be headings.
func rowsOf(data Datum) ([][]Datum, error) {
	list, _ := data.Value.([]Datum)
	var headings []Datum
	if fields, ok := data.Value.(Named[Datum]); ok {
		columns, _ := fields.Get("columns")
		rows, _ := fields.Get("rows")
		headings, _ = columns.Value.([]Datum)
		if list, ok = rows.Value.([]Datum); !ok {
			return nil, errors.New("a CSV file takes a list of rows, or { columns = , rows = }")
		}
	}
	given := headings != nil
	var rows [][]Datum
	for i, item := range list {
		switch row := item.Value.(type) {
		case []Datum:
			rows = append(rows, row)
		case Named[Datum]:
			for _, name := range row.Names() {
				if !given && !slices.Contains(headings, Datum{name}) {
					headings = append(headings, Datum{name})
				}
			}
			cells := make([]Datum, len(headings))
			for k, heading := range headings {
				cells[k], _ = row.Get(heading.String())
			}
			rows = append(rows, cells)
		default:
			return nil, fmt.Errorf("row %d is %s: must be a list or a table of cells", i+1, item)
		}
	}
	if headings != nil {
		rows = slices.Insert(rows, 0, headings)
	}
	return rows, nil
}

func writeRows(_ *Runtime, w io.Writer, data Datum, _ None) error {
	rows, err := rowsOf(data)
	if err != nil {
		return err
	}
	width, unicode := 0, false
	for _, row := range rows {
		width = max(width, len(row))
		unicode = unicode || slices.ContainsFunc(row, func(d Datum) bool { return d.typeName() != "number" && exchange.NeedsUnicode(d.String()) })
	}
	table := exchange.NewCSV(w, unicode)
	for _, row := range rows {
		for _, cell := range append(row, make([]Datum, width-len(row))...) {
			cell.WriteCell(table)
		}
		if err := table.EndRow(); err != nil {
			return err
		}
	}
	return nil
}

// WriteCell adds the datum to a CSV table's row.
func (d Datum) WriteCell(table *exchange.CSV) {
	switch v := d.Value.(type) {
	case float64:
		table.Number(v)
	case nil:
		table.Text("")
	default:
		table.Text(d.String())
	}
}
