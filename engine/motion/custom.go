package motion

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"camscript/engine/internal/numeric"
)

// NewLaw makes a law of a function that goes from 0 to 1 as u does, and is smooth except
// at the breaks. The function is called only here: a Chebyshev series fitted to it gives
// the derivatives, to about 1e-8.
func NewLaw(name string, shape func(u float64) float64, breaks []float64) (*Law, error) {
	if i := slices.IndexFunc(breaks, func(u float64) bool { return !(u >= 0 && u <= 1) }); i >= 0 {
		return nil, fmt.Errorf("breaks[%d] = %g: must be between 0 and 1", i+1, breaks[i])
	}
	if len(breaks) > maxPoints {
		return nil, fmt.Errorf("%d breaks: a law takes at most %d", len(breaks), maxPoints)
	}
	pieces, err := numeric.FitBetween(shape, 0, 1, breaks, 1)
	if rough, ok := errors.AsType[*numeric.RoughnessError](err); ok && rough.Undefined {
		return nil, fmt.Errorf("the shape is not a finite number at u = %.6g", rough.At)
	} else if ok {
		return nil, fmt.Errorf("the shape is not smooth near u = %.4g: it must not jump, and where its formula changes, "+
			"that u must be listed exactly in breaks", rough.At)
	}
	first, last := shape(0), shape(1)
	if math.Abs(first) > 1e-7 || math.Abs(last-1) > 1e-7 {
		return nil, fmt.Errorf("the shape goes from %.9g at u = 0 to %.9g at u = 1: it must go from 0 to 1", first, last)
	}
	law := &Law{name: name}
	for _, c := range pieces {
		p := part{c.From, c.To, c.At, c.Degree() * 3 / 2}
		law.parts = append(law.parts, p.mapped(0, 1, -first/(last-first), 1/(last-first)).monotone()...)
	}
	// The velocity may peak on a plateau, whose middle then counts.
	early, late := law.peakSpeed(1), 1-law.peakSpeed(-1)
	law.fastest = min(max((early+late)/2, leastSkew), 1-leastSkew)
	return law, nil
}

// peakSpeed returns how far from the law's start, or for direction −1 from its end, the velocity first peaks.
func (l *Law) peakSpeed(direction float64) float64 {
	speed := func(t float64) float64 {
		_, v, _, _ := l.At(0.5 + direction*(t-0.5))
		return v
	}
	return numeric.Max(speed, numeric.Tabulate(speed, numeric.Linspace(0, 1, 129))).X
}
