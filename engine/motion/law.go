package motion

import (
	"fmt"
	"math"

	"camscript/engine/internal/numeric"
)

// A curve gives a value and its first three derivatives at u.
type curve func(u float64) (s, v, a, j float64)

// A part is a stretch of [0, 1] on which a curve is smooth.
type part struct {
	from, to float64
	at       curve
	detail   int // sample intervals that bracket its extremes; 0 for its share of strokeDetail
}

// strokeDetail is the number of sample intervals over a whole stroke.
const strokeDetail = 32

func (p part) intervals() int {
	return max(p.detail, 10, int(math.Ceil(strokeDetail*(p.to-p.from))))
}

// mapped returns the part that takes the values offset + gain·s(w) at u = origin + width·w.
// A negative width runs it backwards.
func (p part) mapped(origin, width, offset, gain float64) part {
	from, to := origin+width*p.from, origin+width*p.to
	k := 1 / width
	return part{min(from, to), max(from, to), func(u float64) (s, v, a, j float64) {
		s, v, a, j = p.at((u - origin) * k)
		return offset + gain*s, gain * k * v, gain * k * k * a, gain * k * k * k * j
	}, p.detail}
}

// mapParts applies [part.mapped] to each of parts, and keeps them in increasing u.
func mapParts(parts []part, origin, width, offset, gain float64) []part {
	out := make([]part, len(parts))
	for i, p := range parts {
		if width < 0 {
			i = len(parts) - 1 - i
		}
		out[i] = p.mapped(origin, width, offset, gain)
	}
	return out
}

// A Law is the shape of a stroke: a rise from 0 to 1 as u goes from 0 to 1.
type Law struct {
	name     string
	parts    []part
	fastest  float64 // the u at which the velocity peaks
	unskewed *Law    // nil unless this is a skewed one
}

// Name returns the law's name, with its parameters if it has any.
func (l *Law) Name() string { return l.name }

// At returns the lift and its derivatives by u, for u in [0, 1].
func (l *Law) At(u float64) (s, v, a, j float64) {
	for _, p := range l.parts[:len(l.parts)-1] {
		if u < p.to {
			return p.at(u)
		}
	}
	return l.parts[len(l.parts)-1].at(u)
}

// Peaks returns the greatest magnitudes of velocity, acceleration and jerk for
// a stroke between two dwells. A step in one makes those after it infinite.
func (l *Law) Peaks() (cv, ca, cj float64) {
	var peak, step, before [3]float64
	derivatives := func(p part, u float64) [3]float64 {
		_, v, a, j := p.at(u)
		return [3]float64{v, a, j}
	}
	for _, p := range l.parts {
		for k, start := range derivatives(p, p.from) {
			f := func(u float64) float64 { return math.Abs(derivatives(p, u)[k]) }
			peak[k] = max(peak[k], numeric.Max(f, numeric.Tabulate(f, numeric.Clustered(p.from, p.to, p.intervals()))).Y)
			step[k] = max(step[k], math.Abs(start-before[k]))
		}
		before = derivatives(p, p.to)
	}
	for k := range 2 {
		if max(step[k], math.Abs(before[k])) > jumpTolerance*peak[k] || math.IsInf(peak[k], 1) {
			peak[k+1] = math.Inf(1)
		}
	}
	return peak[0], peak[1], peak[2]
}

// leastSkew is the least share of a stroke in which it may speed up, or slow down.
const leastSkew = 0.001

// Skewed returns the law with its peak velocity moved to the share skew of the
// stroke. The speeding-up and slowing-down halves are each stretched in both
// time and lift, so the velocity stays continuous.
func (l *Law) Skewed(skew float64) (*Law, error) {
	if !(skew >= leastSkew && skew <= 1-leastSkew) {
		return nil, fmt.Errorf("skew = %g: must be between 0.001 and 0.999, the share of the stroke spent speeding up", skew)
	}
	if l.unskewed != nil {
		return l.unskewed.Skewed(skew)
	}
	var early, late []part
	for _, p := range l.parts {
		if p.from < l.fastest {
			early = append(early, part{p.from, min(p.to, l.fastest), p.at, p.intervals()})
		}
		if p.to > l.fastest {
			late = append(late, part{max(p.from, l.fastest), p.to, p.at, p.intervals()})
		}
	}
	middle, _, _, _ := l.At(l.fastest)
	k1, k2 := skew/l.fastest, (1-skew)/(1-l.fastest)
	c := 1 / (k1*middle + k2*(1-middle))
	parts := append(mapParts(early, 0, k1, 0, c*k1), mapParts(late, 1-k2, k2, 1-c*k2, c*k2)...)
	return &Law{fmt.Sprintf("%s, skew %.6g", l.name, skew), parts, skew, l}, nil
}
