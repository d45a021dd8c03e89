// Package table reads a table however a spreadsheet or an instrument saved it:
// as delimited text or as an xlsx workbook.
//
// Open surveys the whole file once, to settle its encoding, delimiter, header
// and decimal mark. The rows then stream, so memory does not grow with their number.
package table

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"strconv"
	"strings"
)

// NoHeader as Options.Header says that the table has no row of names.
const NoHeader = -1

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	// Columns are names that the header may have, in any letter case and with or
	// without a unit in brackets. They help to find it; none has to be there.
	Columns   []string
	Encoding  string // such as "utf-8", "windows-1251" or "gbk"
	Delimiter string // one character, "tab" or "space"
	Decimal   string // "." or ","
	Sheet     string // the name of a workbook's sheet, or its number from 1
	Header    int    // the line or row that has the names, or NoHeader
}

// A Table is a surveyed file. It reads from that file, which must stay open.
type Table struct {
	// Columns has an entry for every column that has a name or a value.
	Columns []Column
	Header  int      // the line or row that has the names, or 0
	Title   []string // the lines above the header
	Len     int      // how many rows Rows yields

	source  source
	first   int // the number of the first row of data
	last    int
	named   int // how many fields the header has
	decimal decimal
	grid    grid // of a table that spaces divide
}

// A Row is a row of data that is not empty.
type Row struct {
	Number int    // its line in a text file or its row in a sheet, from 1
	Cells  []Cell // one for each column
	// Err is set if the cells may have slipped out of their columns.
	Err error
}

// record is a row as the file has it.
type record struct {
	number  int
	fields  []field
	comment bool
}

type field struct {
	text  string
	value float64
	exact bool // a workbook stored the number in value
	place span // where it stands in a line that spaces divide
}

// A source yields the records that are not empty. Their fields last until the next one.
type source struct {
	records   func(context.Context) iter.Seq2[record, error]
	sheet     string
	delimiter rune
}

// Open surveys a file. Its content tells the format, whatever its name is.
func Open(ctx context.Context, file fs.File, options Options) (*Table, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if at, ok := file.(io.ReaderAt); ok && info.Mode().IsRegular() {
		return read(ctx, at, info.Size(), options)
	}
	data, err := io.ReadAll(file)
	if err != nil {
		return nil, err
	}
	return read(ctx, bytes.NewReader(data), int64(len(data)), options)
}

// read is Open for the size bytes of r.
func read(ctx context.Context, r io.ReaderAt, size int64, options Options) (*Table, error) {
	if d := options.Decimal; d != "" && d != "." && d != "," {
		return nil, fmt.Errorf(`decimal = %q: must be "." or ","`, d)
	}
	head := make([]byte, min(size, 4096))
	if _, err := r.ReadAt(head, 0); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	open := openText
	switch {
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		open = openWorkbook
	case bytes.HasPrefix(head, []byte("\xD0\xCF\x11\xE0")):
		return nil, errors.New("the file is an old .xls workbook or has a password; save it as .xlsx or CSV, without a password")
	default:
		if err := checkText(head); err != nil {
			return nil, err
		}
	}
	found, err := open(ctx, io.NewSectionReader(r, 0, size), options)
	if err != nil {
		return nil, err
	}
	t := found.table()
	if err := t.survey(ctx, options.Decimal); err != nil {
		return nil, err
	}
	return t, nil
}

// survey counts the rows and columns and settles the decimal mark.
func (t *Table) survey(ctx context.Context, mark string) error {
	var votes ballot
	var before int
	var totals bool
	for r, err := range t.source.records(ctx) {
		if err != nil {
			return err
		}
		if r.number < t.first || r.comment {
			continue
		}
		t.Len++
		if t.source.delimiter == ' ' {
			t.grid.add(r)
		}
		before, t.last, totals = t.last, r.number, isTotals(r)
		for i, f := range r.fields {
			for f.text != "" && i >= len(t.Columns) {
				t.Columns = append(t.Columns, Column{})
			}
			votes.add(f)
		}
	}
	if totals && t.Len > 2 {
		t.Len, t.last = t.Len-1, before
	}
	t.decimal = votes.settle(mark, t.source.delimiter)
	return nil
}

// isTotals reports whether a record is labelled as the sum of those above it.
func isTotals(r record) bool {
	label := strings.TrimSuffix(r.fields[0].text, ":")
	for _, word := range [...]string{"total", "totals", "sum", "summe", "gesamt", "合计", "总计"} {
		if strings.EqualFold(label, word) {
			return true
		}
	}
	return false
}

// Rows yields the rows of data in order, and leaves out empty rows, comments
// and a last row of totals. The caller may keep them. An error ends the sequence.
func (t *Table) Rows(ctx context.Context) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for r, err := range t.source.records(ctx) {
			if err != nil {
				yield(Row{}, err)
				return
			}
			if r.number < t.first || r.number > t.last || r.comment {
				continue
			}
			fields, adrift := t.grid.align(r)
			row := Row{Number: r.number, Cells: make([]Cell, len(t.Columns)), Err: cmp.Or(adrift, t.slipped(r))}
			for i := range row.Cells {
				c := Cell{table: t, row: r.number, column: i}
				if i < len(fields) {
					c.Text, c.value, c.exact = fields[i].text, fields[i].value, fields[i].exact
				}
				row.Cells[i] = c
			}
			if !yield(row, nil) {
				return
			}
		}
	}
}

// slipped finds a row that is wider than the header because a comma may have cut a number in two.
func (t *Table) slipped(r record) error {
	if t.source.delimiter != ',' || t.named == 0 || t.decimal.given || r.width() <= t.named {
		return nil
	}
	for i, f := range r.fields[1:] {
		whole, _, _ := strings.Cut(f.text, ".")
		if before := r.fields[i].text; allDigits(strings.TrimPrefix(before, "-")) && allDigits(whole) && (whole == f.text || len(whole) == 3) {
			return fmt.Errorf(`%s has %d cells under %d names, so "%s,%s" may be one number: put it in quotes, or set the option decimal to "." if it is two`,
				t.Place(r.number), r.width(), t.named, before, f.text)
		}
	}
	return nil
}

// Place names a row for a message: "line 7" in a text file, "row 7" in a sheet.
func (t *Table) Place(number int) string {
	if t.source.sheet != "" {
		return fmt.Sprintf("row %d", number)
	}
	return fmt.Sprintf("line %d", number)
}

// Label names a column for a message: by its heading in quotes, or else by its number from 1.
func (t *Table) Label(column int) string {
	if text := t.Columns[column].Text; text != "" {
		return fmt.Sprintf("%.40q", text)
	}
	return strconv.Itoa(column + 1)
}

// Index returns the first column with the given name, or -1. Letter case, a
// unit in brackets, and spaces for underscores make no difference.
func (t *Table) Index(name string) int {
	for i, c := range t.Columns {
		if c.Text != "" && Key(c.Text) == Key(name) {
			return i
		}
	}
	for i, c := range t.Columns {
		if c.Name != "" && Key(c.Name) == Key(name) {
			return i
		}
	}
	return -1
}

// width counts the fields up to the last one that is filled.
func (r record) width() int {
	n := len(r.fields)
	for n > 0 && r.fields[n-1].text == "" {
		n--
	}
	return n
}
