package exchange

import (
	"bytes"
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A CSV writes a table that spreadsheets and programs read alike.
type CSV struct {
	out    io.Writer
	line   bytes.Buffer
	writer *csv.Writer
	cells  []string
}

// NewCSV starts a table. With unicode set it begins with a byte-order mark,
// without which Excel misreads text beyond ASCII.
func NewCSV(w io.Writer, unicode bool) *CSV {
	c := &CSV{out: w}
	c.writer = csv.NewWriter(&c.line)
	if unicode {
		c.line.WriteString("\uFEFF")
	}
	return c
}

// NeedsUnicode reports whether text goes beyond ASCII.
func NeedsUnicode(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// Heading names a column, with its unit, if it has one, in ASCII.
func Heading(name, unit string) string {
	if unit == "" {
		return name
	}
	return name + " (" + strings.ReplaceAll(strings.ReplaceAll(unit, "²", "^2"), "³", "^3") + ")"
}

// TextRow writes a whole row of text, such as the headings.
func (c *CSV) TextRow(cells []string) error {
	for _, cell := range cells {
		c.Text(cell)
	}
	return c.EndRow()
}

// Text adds a cell of text. One that a spreadsheet would run as a formula gets
// an apostrophe in front.
func (c *CSV) Text(text string) {
	if trimmed := strings.TrimLeft(text, " \t\r\n"); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		text = "'" + text
	}
	c.cells = append(c.cells, strings.ToValidUTF8(text, "\uFFFD"))
}

// Number adds a cell with a number in 12 significant digits. One that is not finite leaves it empty.
func (c *CSV) Number(x float64) {
	text := ""
	if !math.IsNaN(x) && !math.IsInf(x, 0) {
		text = strconv.FormatFloat(x+0, 'g', 12, 64)
	}
	c.cells = append(c.cells, text)
}

// EndRow writes the cells added since the last row.
func (c *CSV) EndRow() error {
	if err := c.writer.Write(c.cells); err != nil {
		return err
	}
	c.writer.Flush()
	c.cells = c.cells[:0]
	_, err := c.line.WriteTo(c.out)
	return err
}
