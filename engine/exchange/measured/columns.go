package measured

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strconv"
	"strings"

	"camscript/engine"
	"camscript/engine/exchange/table"
)

// maxRows is the most rows in a table of lifts or points.
const maxRows = 10_000_000

// headRows is how many rows show what the columns hold.
const headRows = 800

// A sheet is a table with an idea of what its columns hold.
type sheet struct {
	*table.Table
	numeric  []int       // the columns that are mostly numbers
	head     [][]float64 // each column's numbers in the first rows
	warnings []string
}

func openSheet(ctx context.Context, file fs.File, options table.Options, names ...[]string) (*sheet, error) {
	options.Columns = slices.Concat(append(names, options.Columns)...)
	t, err := table.Open(ctx, file, options)
	if err != nil {
		return nil, err
	}
	if t.Len > maxRows {
		return nil, fmt.Errorf("the table has %d rows, and at most %d are allowed", t.Len, maxRows)
	}
	s := &sheet{Table: t, head: make([][]float64, len(t.Columns))}
	rows, first := 0, 0
	var fault error
	for row, err := range t.Rows(ctx) {
		if err != nil {
			return nil, err
		}
		for i, c := range row.Cells {
			if x, _, err := c.Measure(); err == nil {
				s.head[i] = append(s.head[i], x)
			} else if fault == nil && c.Text != "" {
				fault = err
			}
		}
		if rows, first = rows+1, cmp.Or(first, row.Number); rows == headRows {
			break
		}
	}
	most := 1
	for _, numbers := range s.head {
		most = max(most, len(numbers))
	}
	for i, numbers := range s.head {
		if 10*len(numbers) > 6*most {
			s.numeric = append(s.numeric, i)
		}
	}
	switch {
	case rows == 0:
		return nil, fmt.Errorf("%s: no rows of numbers follow", t.Place(max(t.Header, 1)))
	case len(s.numeric) >= 2 || t.Header > 0 && len(t.Columns) >= 2 && len(s.numeric) > 0:
		return s, nil
	case fault != nil:
		return nil, fault
	}
	return nil, fmt.Errorf("%s: the table needs two columns of numbers, and has %d", t.Place(first), len(s.numeric))
}

func (s *sheet) warnf(format string, args ...any) {
	if w := fmt.Sprintf(format, args...); !slices.Contains(s.warnings, w) {
		s.warnings = append(s.warnings, w)
	}
}

// given finds the column that an option names, by its heading or its number from 1. It is -1 for an empty option.
func (s *sheet) given(name string) (int, error) {
	if i := s.Index(name); i >= 0 || name == "" {
		return i, nil
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(s.Columns) {
		return n - 1, nil
	}
	var known []string
	for i, c := range s.Columns {
		known = append(known, cmp.Or(c.Name, strconv.Itoa(i+1)))
	}
	return -1, &engine.UnknownNameError{Kind: "column", Name: name, Known: known}
}

// named returns the column that has the first of some names, or -1.
func (s *sheet) named(names []string, except int) int {
	for _, name := range names {
		if i := s.Index(name); i >= 0 && i != except {
			return i
		}
	}
	return -1
}

// mentions reports whether a column's heading contains one of some words.
func (s *sheet) mentions(column int, words ...string) bool {
	return containsAny(s.Columns[column].Text, words...)
}

// containsAny reports whether a name, in lower case, contains one of some words.
func containsAny(name string, words ...string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

// steady reports whether a column's first numbers all rise or all fall, but for one step where angles wrap.
func (s *sheet) steady(column int) bool {
	numbers := s.head[column]
	var up, down int
	for i := 1; i < len(numbers); i++ {
		if numbers[i] > numbers[i-1] {
			up++
		} else if numbers[i] < numbers[i-1] {
			down++
		}
	}
	return max(up, down) >= len(numbers)-2 && len(numbers) > 3
}

// read passes on the numbers in two columns with their row, and returns the units that their cells have.
func (s *sheet) read(ctx context.Context, columns [2]int, use func(row int, a, b float64)) (units [2]string, err error) {
	var rows, skipped, first int
	for row, err := range s.Rows(ctx) {
		if err := cmp.Or(err, row.Err); err != nil {
			return units, err
		}
		rows++
		a, b := row.Cells[columns[0]], row.Cells[columns[1]]
		if a.Text == "" && b.Text == "" {
			continue
		}
		// A value may be left out, but in the last row alone that is the mark of a file cut short.
		if _, _, err := a.Measure(); b.Text == "" && err == nil && (rows < s.Len || skipped > 0) {
			skipped, first = skipped+1, cmp.Or(first, row.Number)
			continue
		}
		var values [2]float64
		for k, c := range [2]table.Cell{a, b} {
			x, unit, err := c.Measure()
			units[k] = cmp.Or(units[k], unit)
			if own := cmp.Or(s.Columns[columns[k]].Unit, units[k]); err == nil && unit != "" && unit != own {
				err = fmt.Errorf("%s: %.40q is not in %s, as its column is", s.Place(row.Number), c.Text, own)
			} else if err == nil && math.Abs(x) > engine.GreatestDimension {
				err = fmt.Errorf("%s: %.40q must be between %g and %g", s.Place(row.Number), c.Text, -engine.GreatestDimension, engine.GreatestDimension)
			}
			if err != nil {
				return units, err
			}
			values[k] = x
		}
		use(row.Number, values[0], values[1])
	}
	if skipped == rows {
		return units, fmt.Errorf("%s: column %s has no values", s.Place(first), s.Label(columns[1]))
	}
	if skipped > 0 {
		s.warnf("rows without a value in column %s are left out: %d, the first at %s", s.Label(columns[1]), skipped, s.Place(first))
	}
	return units, nil
}
