package search

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"camscript/engine"
	"camscript/engine/internal/numeric"
	"camscript/engine/internal/shortcut"
)

// maxCells is the most cells that a map can have.
const maxCells = 100_000_000

// An Axis is a variable with the number of cells along it, both ends included.
type Axis struct {
	Variable
	Count int
}

// At returns the variable's value in the i-th cell.
func (a Axis) At(i int) float64 {
	return numeric.Lerp(a.Low, a.High, float64(i)/float64(max(a.Count-1, 1)))
}

func (a Axis) validate() error {
	if a.Count < 1 || a.Count == 1 && a.Low != a.High {
		return fmt.Errorf("%s has a count of %d: a range needs at least 2, for its ends", a.Name, a.Count)
	}
	return nil
}

// A Map tells, for each cell of a grid of two dimensions, whether the design there
// meets the limits, and if not, why. It is immutable.
type Map struct {
	Design engine.Design
	X, Y   Axis
	// Classes names the classes: "ok", "invalid" (it cannot be assembled), "roller",
	// "non_roller", then each name that has a bound. A cell that breaks several limits
	// belongs to the first.
	Classes []string

	cells  []uint8
	values []float64
}

// The classes that every map has.
const (
	classOK uint8 = iota
	classInvalid
	classRoller
	classNonRoller
)

// NewMap maps a problem's two variables with the given numbers of cells. If value
// is not nil, each cell that can be assembled also carries its result.
func NewMap(ctx context.Context, problem Problem, columns, rows int, value Objective) (*Map, error) {
	if len(problem.Vary) != 2 {
		return nil, fmt.Errorf("%d dimensions to vary: a map takes two", len(problem.Vary))
	}
	if err := problem.validate(); err != nil {
		return nil, err
	}
	m := &Map{Design: problem.Design, X: Axis{problem.Vary[0], columns}, Y: Axis{problem.Vary[1], rows},
		Classes: []string{"ok", "invalid", "roller", "non_roller"}}
	if err := cmp.Or(m.X.validate(), m.Y.validate()); err != nil {
		return nil, err
	}
	if cells := float64(columns) * float64(rows); cells > maxCells {
		return nil, fmt.Errorf("a map of %d by %d has %.3g cells, and the limit is %d", columns, rows, cells, maxCells)
	}
	classOf := make([]uint8, len(problem.Limits.Bounds))
	for i, limit := range problem.Limits.Bounds {
		if !slices.Contains(m.Classes, limit.Name) {
			m.Classes = append(m.Classes, limit.Name)
		}
		classOf[i] = uint8(slices.Index(m.Classes, limit.Name))
	}
	if len(m.Classes) > math.MaxUint8 {
		return nil, fmt.Errorf("a map takes at most %d limits", math.MaxUint8-4)
	}
	m.cells = make([]uint8, columns*rows)
	if value != nil {
		m.values = make([]float64, len(m.cells))
	}
	batch := max(16, min(len(m.cells)/200, 4096))
	p := &prober{ctx: ctx, Problem: &problem}
	p.each((len(m.cells)+batch-1)/batch, phase{0, 1}, func(p *prober, b int) {
		m.fill(p, b*batch, min((b+1)*batch, len(m.cells)), classOf, value)
	})
	if p.err != nil {
		return nil, p.err
	}
	return m, nil
}

// fill judges the cells numbered from first up to end, given the class of each bound.
func (m *Map) fill(p *prober, first, end int, classOf []uint8, value Objective) {
	var screen func(x, y float64) shortcut.Class
	if p.Limits.Fidelity && end-first >= 8 {
		screen = shortcut.Screen(m.Design, m.X.Name, m.Y.Name)
	}
	p.fail(p.ctx.Err())
	for k := first; k < end && p.err == nil; k++ {
		x, y, class := m.X.At(k%m.X.Count), m.Y.At(k/m.X.Count), shortcut.Unsure
		if screen != nil {
			class = screen(x, y)
		}
		var d engine.Design
		if class == shortcut.Unsure || class == shortcut.Sound && len(classOf) > 0 || class != shortcut.Invalid && value != nil {
			d = p.assemble(point{x, y}).design
		}
		m.cells[k] = p.classify(d, class, classOf)
		if value == nil {
			continue
		}
		if m.values[k] = math.NaN(); d != nil {
			var err error
			m.values[k], err = value(d)
			p.fail(err)
		}
	}
}

// classify returns a cell's class, from what a screen said of it and else from its design.
func (p *prober) classify(d engine.Design, screened shortcut.Class, classOf []uint8) uint8 {
	kind := engine.NoUndercut
	switch {
	case screened == shortcut.Invalid || screened == shortcut.Unsure && d == nil:
		return classInvalid
	case screened == shortcut.Unsure && p.Limits.Fidelity:
		kind = d.Fidelity().Kind
	}
	if screened == shortcut.RollerUndercut || kind == engine.RollerUndercut {
		return classRoller
	} else if screened == shortcut.NonRollerUndercut || kind == engine.NonRollerUndercut {
		return classNonRoller
	}
	for i, class := range classOf {
		if d == nil || p.excess(d, i) > 0 {
			return class
		}
	}
	return classOK
}

// Class returns the index in Classes of the cell in column i and row j.
func (m *Map) Class(i, j int) int { return int(m.cells[j*m.X.Count+i]) }

// HasValues reports whether the cells carry values.
func (m *Map) HasValues() bool { return m.values != nil }

// Value returns the value of the cell in column i and row j, or NaN if it has none.
func (m *Map) Value(i, j int) float64 {
	if m.values == nil {
		return math.NaN()
	}
	return m.values[j*m.X.Count+i]
}

// Count returns the number of cells of a class. "fidelity" stands for both kinds of undercut.
func (m *Map) Count(class string) (int, error) {
	from := slices.Index(m.Classes, class)
	to := from
	if class == "fidelity" {
		from, to = int(classRoller), int(classNonRoller)
	} else if from < 0 {
		return 0, &engine.UnknownNameError{Kind: "class", Name: class, Known: append(slices.Clone(m.Classes), "fidelity")}
	}
	n := 0
	for _, c := range m.cells {
		if int(c) >= from && int(c) <= to {
			n++
		}
	}
	return n, nil
}
