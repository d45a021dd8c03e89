package svgout

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"camscript/svgout/internal/text"
)

// A Table is a table in a report.
type Table struct {
	Caption string
	Columns []string // the headings, if any
	Rows    [][]Cell
}

// A Cell is an entry of a table. The zero Cell is empty.
type Cell struct{ words, class string }

// TextCell returns a cell of plain text.
func TextCell(words string) Cell {
	if slices.ContainsFunc(strings.Fields(words), func(word string) bool { return len(word) > 30 }) {
		return Cell{words, "long"}
	}
	return Cell{words: words}
}

// NumberCell returns a cell that shows v to the given number of significant digits, set to the right.
func NumberCell(v float64, digits int) Cell {
	return Cell{text.Digits(v, min(max(digits, 1), 17)), "number"}
}

func measureCell(v float64, unit string) Cell { return Cell{text.Measure(v, unit), "number"} }

// AddTable adds a table. A row may be shorter than the headings, but not longer.
func (r *Report) AddTable(t Table) error {
	if len(t.Rows) == 0 && len(t.Columns) == 0 {
		return errors.New("the table has neither columns nor rows")
	}
	for i, row := range t.Rows {
		if len(t.Columns) > 0 && len(row) > len(t.Columns) {
			return fmt.Errorf("row %d has %d cells, but there are %d columns", i+1, len(row), len(t.Columns))
		}
	}
	r.markup(t.html())
	return nil
}

// has reports whether any cell in a column passes the test.
func (t Table) has(column int, test func(Cell) bool) bool {
	return slices.ContainsFunc(t.Rows, func(row []Cell) bool { return column < len(row) && test(row[column]) })
}

// withoutEmptyColumns drops the columns that have only a heading.
func (t Table) withoutEmptyColumns() Table {
	if len(t.Columns) == 0 {
		return t
	}
	kept := Table{Caption: t.Caption, Rows: make([][]Cell, len(t.Rows))}
	for i, heading := range t.Columns {
		if t.has(i, func(c Cell) bool { return c.words != "" }) {
			kept.Columns = append(kept.Columns, heading)
			for j, row := range t.Rows {
				if i < len(row) {
					kept.Rows[j] = append(kept.Rows[j], row[i])
				}
			}
		}
	}
	return kept
}

func (t Table) html() string {
	var b strings.Builder
	width := len(t.Columns)
	for _, row := range t.Rows {
		width = max(width, len(row))
	}
	// A column with any number in it is set to the right as a whole.
	numeric := make([]bool, width)
	for i := range numeric {
		numeric[i] = t.has(i, func(c Cell) bool { return c.class == "number" })
	}
	writeRow := func(tag string, row []Cell) {
		b.WriteString("<tr>")
		for i := range width {
			var c Cell
			if i < len(row) {
				c = row[i]
			}
			if b.WriteString("<" + tag); c.class != "" {
				b.WriteString(` class="` + c.class + `"`)
			} else if numeric[i] {
				b.WriteString(` class="right"`)
			}
			b.WriteString(">" + escape(c.words) + "</" + tag + ">")
		}
		b.WriteString("</tr>\n")
	}

	if b.WriteString(`<div class="table`); len(t.Rows) <= 20 {
		b.WriteString(" short")
	}
	b.WriteString("\"><table>\n")
	if t.Caption != "" {
		b.WriteString("<caption>" + escape(t.Caption) + "</caption>\n")
	}
	if len(t.Columns) > 0 {
		headings := make([]Cell, len(t.Columns))
		for i, heading := range t.Columns {
			headings[i] = TextCell(heading)
		}
		b.WriteString("<thead>")
		writeRow("th", headings)
		b.WriteString("</thead>\n")
	}
	for _, row := range t.Rows {
		writeRow("td", row)
	}
	b.WriteString("</table></div>\n")
	return b.String()
}
