package engine

import (
	"fmt"
	"strings"
)

// A DimensionError says that a design cannot be assembled because of one dimension's value.
type DimensionError struct {
	Name  string
	Value float64
	// Rule says what is allowed, with one formatting verb for Bound. Searches meet
	// these errors by the million, so the text is put together only when read.
	Rule  string
	Bound float64
}

func (e *DimensionError) Error() string {
	return fmt.Sprintf("%s = %.10g: ", e.Name, e.Value) + fmt.Sprintf(e.Rule, e.Bound)
}

// An UnknownNameError says that a name is not among those allowed. Its text suggests the nearest.
type UnknownNameError struct {
	Kind  string // "field", "law", …
	Name  string
	Known []string
}

func (e *UnknownNameError) Error() string {
	text := fmt.Sprintf("unknown %s %q", e.Kind, e.Name)
	if near := e.Nearest(); near != "" {
		text += fmt.Sprintf(": did you mean %q?", near)
	}
	if len(e.Known) == 0 {
		return text + " (there are none)"
	}
	return text + " (allowed: " + strings.Join(e.Known, ", ") + ")"
}

// Nearest returns the known name that Name most likely stands for, or "" if none is close.
func (e *UnknownNameError) Nearest() string {
	fold := strings.NewReplacer("_", "", "-", "", " ", "")
	name := fold.Replace(strings.ToLower(e.Name))
	if len(name) > 100 {
		return ""
	}
	best, least := "", max(len(name)/3, 1)+1
	for _, known := range e.Known {
		k := fold.Replace(strings.ToLower(known))
		d := editDistance(name, k)
		if min(len(name), len(k)) >= 3 && (strings.Contains(k, name) || strings.Contains(name, k)) {
			d = min(d, max(len(name)/3, 1))
		}
		if d < least && d < len(k) {
			best, least = known, d
		}
	}
	return best
}

// editDistance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			d[i][j] = min(d[i-1][j]+1, d[i][j-1]+1, d[i-1][j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
