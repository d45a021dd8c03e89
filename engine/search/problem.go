// Package search explores the dimensions of any [engine.Design]: for the best
// design, for the stretches and regions that meet limits, and for trade-offs.
//
// Every search first surveys its whole range on a grid, and then refines each
// promising place, including those where a limit is only nearly met. That finds
// feasible sets that are thin, split, or surrounded by designs that cannot be
// assembled. Results are the same on any number of cores.
package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/internal/undercut"
)

// A Variable is a dimension, or a number of the motion, and the range over which it may vary, ends included.
type Variable struct {
	Name      string
	Low, High float64
}

// An Objective gives the number to be made least.
type Objective func(engine.Design) (float64, error)

// A Problem is a design, the dimensions that may vary, and the limits to meet.
type Problem struct {
	Design engine.Design
	Vary   []Variable
	Limits criteria.Limits
	// Serial keeps all work on the calling goroutine, for objectives or quantities
	// that are not safe for concurrent use.
	Serial bool
	// Progress, if not nil, is told the share of the work done, from one goroutine at a time.
	Progress func(done float64)
}

// maxVariables is the most dimensions that a search can vary at once.
const maxVariables = 4

func (p *Problem) validate() error {
	if len(p.Vary) == 0 || len(p.Vary) > maxVariables {
		return fmt.Errorf("%d dimensions to vary: a search takes 1 to %d", len(p.Vary), maxVariables)
	}
	return p.validateRanges()
}

func (p *Problem) validateRanges() error {
	for i, v := range p.Vary {
		if !numeric.Finite(v.High-v.Low) || v.Low > v.High {
			return fmt.Errorf("%s from %g to %g: a range goes from its lower end to its upper", v.Name, v.Low, v.High)
		}
		if slices.ContainsFunc(p.Vary[:i], func(other Variable) bool { return other.Name == v.Name }) {
			return fmt.Errorf("%s is varied twice", v.Name)
		}
	}
	// A mistaken limit is an error even if no design in the range can be assembled.
	for _, limit := range p.Limits.Bounds {
		if _, err := criteria.Judge(p.Design, limit); err != nil && !isIncomplete(err) {
			return err
		}
	}
	return nil
}

// validateSmooth refuses a count among variables that a search moves in fractions.
func (p *Problem) validateSmooth(vary ...Variable) error {
	for _, v := range vary {
		if dim, _ := engine.Describe(p.Design, v.Name); dim.Whole && v.Low < v.High {
			return fmt.Errorf("%s is a whole number, which this search cannot vary: try each value in a loop, or use a map", v.Name)
		}
	}
	return nil
}

// isIncomplete reports whether an error may go away once the varied dimensions are set.
func isIncomplete(err error) bool {
	_, unknown := errors.AsType[*engine.UnknownNameError](err)
	return !unknown
}

// shortfall returns how far a dimension's value is from being allowed.
func shortfall(e *engine.DimensionError) float64 { return math.Abs(e.Value - e.Bound) }

// A point holds a value for each variable.
type point [maxVariables]float64

// A trial is the outcome of trying one point.
type trial struct {
	x       point
	design  engine.Design          // nil if it cannot be assembled
	invalid *engine.DimensionError // why not
	excess  float64                // the greatest among the limits, or the shortfall of an invalid design
	worst   int                    // the limit with that excess
	values  []float64              // of the objectives, if it is feasible
}

func (t *trial) feasible() bool { return t.design != nil && t.excess <= 0 }

// grade is 0 for a feasible trial, 1 for one that breaks a limit, and 2 for one that cannot be assembled.
func (t *trial) grade() int {
	switch {
	case t.design == nil:
		return 2
	case t.excess > 0:
		return 1
	}
	return 0
}

// A score turns the objectives' values into the one number to be made least.
type score func(values []float64) float64

func firstValue(values []float64) float64 { return values[0] }

// beats reports whether t is better than other: by grade, then by score or by excess.
func (t *trial) beats(other *trial, by score) bool {
	if g, h := t.grade(), other.grade(); g != h {
		return g < h
	} else if g == 0 {
		return by(t.values) < by(other.values)
	}
	return t.excess < other.excess
}

// A prober tries points on one goroutine. After its first error every trial is
// hopeless and costs nothing, so a solver need look for the error only at its end.
type prober struct {
	ctx context.Context
	*Problem
	objectives []Objective
	err        error
}

// fidelityIndex is the number of the fidelity limit; the bounds count from 0.
const fidelityIndex = -1

// assemble builds the design at a point, without judging it.
func (p *prober) assemble(x point) trial {
	t := trial{x: x, excess: math.Inf(1)}
	if p.fail(p.ctx.Err()) {
		return t
	}
	settings := make([]engine.Setting, len(p.Vary))
	for i, v := range p.Vary {
		settings[i] = engine.Setting{Name: v.Name, Value: x[i]}
	}
	d, err := engine.Change(p.Design, settings...)
	if invalid, ok := errors.AsType[*engine.DimensionError](err); ok {
		t.invalid, t.excess = invalid, shortfall(invalid)
	} else if !p.fail(err) {
		t.design = d
	}
	return t
}

func (p *prober) fail(err error) bool {
	if p.err == nil {
		p.err = err
	}
	return p.err != nil
}

// try assembles and judges the design at a point.
func (p *prober) try(x point) trial {
	t := p.assemble(x)
	if t.design == nil {
		return t
	}
	if t.excess, t.worst = p.worst(t.design); t.feasible() {
		t.values = p.evaluate(t.design)
	}
	return t
}

// worst returns the greatest excess among a design's limits, and the number of the limit that has it.
func (p *prober) worst(d engine.Design) (greatest float64, limit int) {
	greatest = math.Inf(-1)
	for i := fidelityIndex; i < len(p.Limits.Bounds); i++ {
		if excess := p.excess(d, i); excess > greatest {
			greatest, limit = excess, i
		}
	}
	return greatest, limit
}

// excess is above 0 exactly if the design breaks the i-th limit.
func (p *prober) excess(d engine.Design, i int) float64 {
	if i != fidelityIndex {
		f, err := criteria.Judge(d, p.Limits.Bounds[i])
		if p.fail(err) {
			return math.Inf(1)
		}
		return f.Excess()
	}
	if !p.Limits.Fidelity {
		return math.Inf(-1)
	}
	return undercut.Excess(d.Fidelity())
}

func (p *prober) evaluate(d engine.Design) []float64 {
	values := make([]float64, len(p.objectives))
	for i, objective := range p.objectives {
		values[i] = math.Inf(1)
		if p.err != nil {
			continue
		}
		if value, err := objective(d); !p.fail(err) && !math.IsNaN(value) {
			values[i] = value
		}
	}
	return values
}
