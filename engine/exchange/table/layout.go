package table

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
)

// sampled is how many records show a table's layout.
const sampled = 400

// A layout says which of the first records are title, header and data.
type layout struct {
	source  source
	sample  []record
	header  int // index in sample, or -1
	units   int // likewise
	data    int // index of the first record of data
	matches int // how many headings the caller expected
}

func findLayout(ctx context.Context, s source, options Options) (*layout, error) {
	l := &layout{source: s, header: -1, units: -1}
	for r, err := range s.records(ctx) {
		if err != nil {
			return nil, err
		}
		r.fields = slices.Clone(r.fields)
		l.sample = append(l.sample, r)
		if len(l.sample) >= sampled && r.number > options.Header+1 {
			break
		}
	}
	expected := map[string]bool{}
	for _, name := range options.Columns {
		expected[Key(name)] = Key(name) != ""
	}
	switch {
	case options.Header > 0:
		l.header = slices.IndexFunc(l.sample, func(r record) bool { return r.number == options.Header })
		if l.header < 0 {
			return nil, fmt.Errorf("header = %d: that row is empty", options.Header)
		}
	case options.Header < 0:
		l.data = l.skipTitle(0, l.firstNumbers())
		return l, nil
	default:
		l.byShape()
		l.byNames(expected)
	}
	if l.header >= 0 {
		l.matches, l.data = l.sample[l.header].matches(expected), l.header+1
		if l.data < len(l.sample) && isUnits(l.sample[l.data]) {
			l.units, l.data = l.data, l.data+1
		}
	}
	return l, nil
}

// byShape takes for the header the last row of words above the numbers.
func (l *layout) byShape() {
	first := l.firstNumbers()
	if first == len(l.sample) { // words only: the header is the first of the widest rows
		for i, r := range l.sample {
			if !r.comment && (l.header < 0 || r.filled() > l.sample[l.header].filled()) {
				l.header = i
			}
		}
		return
	}
	data, widest := l.sample[first], l.widest(first)
	heads := func(r record) bool {
		if r.comment || l.source.delimiter == ' ' {
			return r.numbers() == 0 && (r.width() == data.width() || !r.comment && r.width() == widest)
		}
		return r.numbers() == 0 && r.filled() >= min(2, data.filled()) && !r.labelled()
	}
	i := first - 1
	for i >= 0 && !heads(l.sample[i]) {
		i--
	}
	if i > 0 && isUnits(l.sample[i]) && heads(l.sample[i-1]) {
		i--
	}
	l.header, l.data = i, l.skipTitle(i+1, first)
}

// widest returns how many columns the records from first on fill, up to their last number.
func (l *layout) widest(first int) (width int) {
	for _, r := range l.sample[first:] {
		width = max(width, r.reach())
	}
	return width
}

// byNames moves the header to the row that has most of the expected names.
func (l *layout) byNames(expected map[string]bool) {
	best, width := 0, 1
	if l.header >= 0 {
		best = l.sample[l.header].matches(expected)
	}
	if first := l.firstNumbers(); first < len(l.sample) {
		width = l.sample[first].filled()
	}
	for i, r := range l.sample {
		n := r.matches(expected)
		lone := r.filled() < min(2, width) || n == 1 && (r.numbers() > 0 || r.labelled())
		if n > best && !lone && (l.source.delimiter != ' ' || r.filled() == width) {
			l.header, best = i, n
		}
	}
}

// firstNumbers finds the first record that has numbers where the rest of the table has them.
func (l *layout) firstNumbers() int {
	var votes []int
	for _, r := range l.sample[len(l.sample)/2:] {
		for i, f := range r.fields {
			if i == len(votes) {
				votes = append(votes, 0)
			}
			if f.numeric() {
				votes[i]++
			} else if f.text != "" {
				votes[i]--
			}
		}
	}
	columns := 0
	for _, v := range votes {
		if v > 0 {
			columns++
		}
	}
	for _, need := range []int{min(columns, 2), 1} {
		for i, r := range l.sample {
			fit := 0
			for k, f := range r.fields[:min(len(votes), len(r.fields))] {
				if votes[k] > 0 && f.numeric() {
					fit++
				} else if votes[k] > 0 && f.text != "" {
					fit--
				}
			}
			if fit >= max(need, 1) && !r.comment && !r.labelled() {
				return i
			}
		}
	}
	if i := slices.IndexFunc(l.sample, func(r record) bool { return r.numbers() > 0 && !r.comment && !r.labelled() }); i >= 0 {
		return i
	}
	return len(l.sample)
}

// skipTitle passes the records from i on that cannot be faulty rows of the data at first.
func (l *layout) skipTitle(i, first int) int {
	if first == len(l.sample) {
		return i
	}
	for ; i < first; i++ {
		if r := l.sample[i]; r.numbers() > 0 && r.width() == l.sample[first].width() && !r.labelled() && !r.comment {
			break
		}
	}
	return i
}

func (l *layout) table() *Table {
	t := &Table{source: l.source, first: math.MaxInt}
	title := l.data
	if l.data < len(l.sample) {
		t.first = l.sample[l.data].number
	}
	if l.header >= 0 {
		title = l.header
		header := l.sample[l.header]
		t.Header, t.named = header.number, len(header.fields)
		for i, f := range header.fields[:header.width()] {
			c := parseHeading(f.text)
			if Unit(f.text) != "" && isUnits(header) {
				c.Unit = Unit(f.text)
			}
			if l.units >= 0 && i < len(l.sample[l.units].fields) && c.Unit == "" {
				c.Unit = strings.Trim(spellUnit(l.sample[l.units].fields[i].text), "-=–—")
			}
			t.Columns = append(t.Columns, c)
		}
	}
	for _, r := range l.sample[:title] {
		var words []string
		for _, f := range r.fields[:r.width()] {
			words = append(words, f.text)
		}
		t.Title = append(t.Title, strings.Join(words, " "))
	}
	return t
}

func (r record) count(is func(field) bool) int {
	n := 0
	for _, f := range r.fields {
		if is(f) {
			n++
		}
	}
	return n
}

func (r record) filled() int  { return r.count(func(f field) bool { return f.text != "" }) }
func (r record) numbers() int { return r.count(field.numeric) }

// labelled reports whether a record is a detail such as "Operator:, Kim".
func (r record) labelled() bool {
	return strings.HasSuffix(r.fields[0].text, ":") || strings.HasSuffix(r.fields[0].text, "=")
}

func (r record) matches(expected map[string]bool) int {
	return r.count(func(f field) bool {
		return len(expected) > 0 && f.text != "" && !f.numeric() && (expected[Key(f.text)] || expected[Key(parseHeading(f.text).Name)])
	})
}
