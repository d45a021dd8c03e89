package motion

import (
	"errors"
	"fmt"
	"slices"
)

// secondHalf ends the name of each segment that [NewHalf] adds.
const secondHalf = " (second half)"

// NewHalf makes a motion of segments that fill half a turn. The second half is the first upside
// down, so that s(φ) + s(φ + 180°) is the same for every φ, as a constant-breadth cam needs.
// Its numbers are those of the first half, and the second follows any change to them.
func NewHalf(segments []Segment, start float64) (*Motion, error) {
	if err := checkHalf(segments); err != nil {
		return nil, err
	}
	named := slices.Clone(segments)
	for i, name := range segmentNames(segments) {
		named[i].name = name
	}
	all, err := place(named, 180, -1)
	if err != nil {
		return nil, err
	}
	filler, _ := NewDwell(180)
	first, err := New(append(slices.Clone(all), filler.Named(secondHalf)), Options{Start: start, Indexing: true})
	if err != nil {
		return nil, err
	}
	for i, s := range all {
		all = append(all, s.inverted(first.spans[i]))
	}
	m, err := New(all, Options{Start: start})
	if err != nil {
		return nil, err
	}
	m.segments, m.halved = named, true
	return m, nil
}

func checkHalf(segments []Segment) error {
	if len(segments) == 0 {
		return errors.New("a motion needs at least one segment")
	}
	sum, open := 0.0, false
	for _, s := range segments {
		sum, open = sum+s.over, open || s.over == Rest
	}
	if miss := sum - 180; miss > 360*closeTolerance {
		return fmt.Errorf("the segments add up to %.10g degrees, %.6g more than half a turn of 180", sum, miss)
	} else if !open && miss < -360*closeTolerance {
		return fmt.Errorf("the segments add up to %.10g degrees, %.6g short of half a turn of 180; one may leave out `over` to take the rest", sum, -miss)
	}
	return nil
}

// inverted returns the segment that undoes what s does in its span.
func (s Segment) inverted(span Span) Segment {
	kind, over := s.kind, span.To-span.From
	switch kind {
	case "rise":
		kind = "fall"
	case "fall":
		kind = "rise"
	}
	return Segment{kind: kind, law: s.law, name: s.name + secondHalf, over: over, shape: func(start, _ float64) ([]part, error) {
		parts, err := s.shape(span.Start, over)
		return mapParts(parts, 0, 1, start+span.Start, -1), err
	}}
}

// rebuilt returns the motion that other segments and options give in the place of its own.
func (m *Motion) rebuilt(segments []Segment, options Options) (*Motion, error) {
	if m.halved {
		return NewHalf(segments, options.Start)
	}
	return New(segments, options)
}
