package table

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Cell is one value of a row.
type Cell struct {
	// Text is in UTF-8, without space around it. A workbook's booleans are "true" and "false".
	Text string

	value       float64
	exact       bool
	table       *Table
	row, column int
}

// Number reads the cell as a finite number, with the file's decimal mark. It
// may be followed by the unit of its column. The error names the row and the column.
func (c Cell) Number() (float64, error) {
	x, unit, err := c.Measure()
	if err == nil && unit != "" && unit != c.table.Columns[c.column].Unit {
		return 0, c.errorf("%.40q has a unit; write the number alone, or put the same unit in the heading", c.Text)
	}
	return x, err
}

// Numeric reports whether the cell is written as a number, with either decimal mark and maybe a unit.
func (c Cell) Numeric() bool { return field{text: c.Text, value: c.value, exact: c.exact}.numeric() }

// Measure reads a number that may be followed by a unit of length or angle,
// which it spells as Column.Unit does.
func (c Cell) Measure() (x float64, unit string, err error) {
	if c.exact {
		return c.value, "", nil
	}
	if c.Text == "" {
		return 0, "", c.errorf("the cell is empty; it needs a number")
	}
	text, unit := splitUnit(c.Text)
	d := c.table.decimal
	point, isPoint := parseNumber(text, '.')
	comma, isComma := parseNumber(text, ',')
	switch {
	case !isPoint && !isComma:
		return 0, "", c.errorf("%.40q is not a number", c.Text)
	case isPoint && isComma && point != comma && (d.mark == 0 || d.mixed):
		return 0, "", c.errorf(`%q could be %v or %v; set the option decimal to "." or ","`, c.Text, point, comma)
	case isPoint && d.mark != ',':
		return point, unit, nil
	case isComma && d.mark != '.':
		return comma, unit, nil
	}
	return 0, "", c.errorf("%.40q is not a number with the file's decimal mark %q; correct it, or set the option decimal", c.Text, string(d.mark))
}

func (c Cell) errorf(format string, args ...any) error {
	if c.table == nil {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf("%s, column %s: %s", c.table.Place(c.row), c.table.Label(c.column), fmt.Sprintf(format, args...))
}

// splitUnit parts a number from the unit of length or angle after it, and
// turns typographic and full-width characters into ASCII.
func splitUnit(text string) (number, unit string) {
	if !isASCII(text) {
		text = strings.Map(plainSign, norm.NFKC.String(text))
	}
	if i := strings.LastIndexAny(text, "0123456789"); i >= 0 && i < len(text)-1 {
		if unit := Unit(text[i+1:]); unit != "" {
			return text[:i+1], unit
		}
	}
	return text, ""
}

func plainSign(r rune) rune {
	switch r {
	case '−', '–':
		return '-'
	case '’':
		return '\''
	}
	return r
}

// parseNumber reads a decimal number that has the given decimal mark, and maybe its thousands in groups.
func parseNumber(text string, mark byte) (float64, bool) {
	other := '.' + ',' - mark
	grouped := false
	for i := range len(text) {
		switch c := text[i]; {
		case c == other || c == ' ' || c == '\'':
			grouped = true
		case c != mark && (c < '0' || c > '9') && c != '-' && c != '+' && c|0x20 != 'e':
			return 0, false
		}
	}
	if grouped {
		whole, fraction, _ := strings.Cut(text, string(mark))
		digits := strings.TrimLeft(whole, "+-")
		first := strings.IndexAny(digits, string(other)+" '")
		if first < 1 || first > 3 || digits[0] == '0' || (len(digits)-first)%4 != 0 || strings.ContainsAny(text, "eE") {
			return 0, false
		}
		for i := first; i < len(digits); i += 4 {
			if digits[i] != digits[first] || !allDigits(digits[i+1:i+4]) {
				return 0, false
			}
		}
		text = strings.ReplaceAll(whole, digits[first:first+1], "") + "." + fraction
	} else if mark == ',' {
		text = strings.Replace(text, ",", ".", 1)
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && !math.IsInf(x, 0)
}

// numeric reports whether a field is a number under either decimal mark.
func (f field) numeric() bool {
	if f.exact {
		return true
	}
	text, _ := splitUnit(f.text)
	_, isPoint := parseNumber(text, '.')
	_, isComma := parseNumber(text, ',')
	return isPoint || isComma
}

// decimal is what is known of a file's decimal mark.
type decimal struct {
	mark  byte // 0 if nothing shows it
	mixed bool // some numbers have the other mark
	given bool
}

// ballot counts the numbers that can be read with one decimal mark only, and
// those like 1,234 that read differently with each.
type ballot struct{ points, commas, openPoints, openCommas int }

func (b *ballot) add(f field) {
	if f.exact || !strings.ContainsAny(f.text, ".,") {
		return
	}
	text, _ := splitUnit(f.text)
	_, isPoint := parseNumber(text, '.')
	_, isComma := parseNumber(text, ',')
	switch {
	case isPoint && isComma && strings.Contains(text, "."):
		b.openPoints++
	case isPoint && isComma:
		b.openCommas++
	case isPoint:
		b.points++
	case isComma:
		b.commas++
	}
}

func (b ballot) settle(given string, delimiter rune) decimal {
	switch {
	case given != "":
		return decimal{mark: given[0], given: true}
	case b.commas > b.points+b.openPoints || b.commas > 0 && b.points == 0 && delimiter != ',':
		return decimal{mark: ',', mixed: b.points > 0}
	case b.points > 0:
		return decimal{mark: '.', mixed: b.commas > 0 && delimiter != ',' || b.openCommas > 0 && delimiter == ';'}
	case delimiter == ';' && b.openPoints == 0:
		// Spreadsheets write semicolons where the comma is the decimal mark.
		return decimal{mark: ','}
	case delimiter != ';' && b.openCommas == 0:
		return decimal{mark: '.'}
	}
	return decimal{}
}

func allDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// tidy trims a cell's text and composes its accents.
func tidy(text string) string {
	text = strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == 0 || r == 0x1A || r == '\uFEFF' || r == '\u200B' })
	if !isASCII(text) {
		return norm.NFC.String(text)
	}
	return text
}
