package motion

import (
	"errors"
	"fmt"
	"slices"
)

// curveData is what a segment that meets conditions is made from. Degree 0 asks for one polynomial.
type curveData struct {
	conditions []Condition
	degree     int
	knots      []float64
	joined     bool
}

func (s *Segment) setCurve(d curveData) {
	s.curve, s.shape = &d, interpolation(d.conditions, d.degree, d.knots)
}

// Joined returns a segment of conditions that also takes its velocity and acceleration at both
// ends from its neighbours, wherever its own conditions leave them open. Where two joined
// segments meet and neither says, they meet at rest.
func (s Segment) Joined() (Segment, error) {
	if s.curve == nil {
		return s, errors.New("only a segment that is given by conditions can be joined to its neighbours")
	}
	d := *s.curve
	d.joined = true
	s.setCurve(d)
	return s, nil
}

// pin makes a joined segment keep the velocity and acceleration of a state at its start or [End], whatever its neighbour does.
func (s *Segment) pin(at float64, st State, over float64) {
	if s.curve == nil || !s.curve.joined {
		return
	}
	d := *s.curve
	for i, value := range [...]float64{st.V, st.A} {
		if _, ok := d.given(i+1, at == End, over); !ok {
			d.conditions = append(slices.Clip(d.conditions), Condition{at, i + 1, value})
		}
	}
	s.setCurve(d)
}

// given returns the condition of an order at a segment's start or end, if it has one.
func (d *curveData) given(order int, end bool, over float64) (float64, bool) {
	i := slices.IndexFunc(d.conditions, func(c Condition) bool {
		return c.Order == order && (end && (c.At == End || c.At == over) || !end && c.At == 0)
	})
	if i < 0 {
		return 0, false
	}
	return d.conditions[i].Value, true
}

// rate returns the derivative of order 1 or 2 at a segment's start or end.
func (s *Segment) rate(order int, end bool) (float64, error) {
	start := 0.0
	if s.curve != nil {
		value, ok := s.curve.given(order, end, s.over)
		if !ok && !s.curve.joined {
			return 0, fmt.Errorf("the %s beside it leaves %c open there: give it in one of them, or join that one too", s.kind, "sva"[order])
		}
		return value, nil
	} else if s.spline != nil {
		start = s.spline.points[0]
	}
	parts, err := s.shape(start, s.over)
	if err != nil {
		return 0, err
	}
	p, u := parts[0], 0.0
	if end {
		p, u = parts[len(parts)-1], 1
	}
	st := (&Piece{at: p.at, over: s.over}).state(0, u)
	return [...]float64{1: st.V, 2: st.A}[order], nil
}

// join gives each joined segment its neighbours' conditions. Every segment has its angle by now.
// Between the last and the first, conditions are multiplied by gain.
func join(segments []Segment, gain float64) ([]Segment, error) {
	out := slices.Clone(segments)
	for i, s := range segments {
		if s.curve == nil || !s.curve.joined {
			continue
		}
		d := *s.curve
		for order := 1; order <= 2; order++ {
			for side, at := range [...]float64{0, End} {
				if _, ok := s.curve.given(order, side == 1, s.over); ok {
					continue
				}
				beside := i + 2*side - 1
				value, err := segments[(beside+len(segments))%len(segments)].rate(order, side == 0)
				if err != nil {
					return nil, fmt.Errorf("%s cannot be joined: %w", s.name, err)
				} else if beside < 0 || beside == len(segments) {
					value *= gain
				}
				d.conditions = append(slices.Clip(d.conditions), Condition{at, order, value})
			}
		}
		out[i].setCurve(d)
	}
	return out, nil
}
