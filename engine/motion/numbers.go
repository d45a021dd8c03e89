package motion

import (
	"fmt"
	"slices"
	"strconv"
)

// A Number is one of a motion's own numbers, which a search can vary like a dimension:
//
//	lift          the whole travel, to which every segment is scaled
//	NAME_over     a segment's angle, if another takes the rest of the turn
//	NAME_skew     the share of a rise, or of a fall run backwards, spent speeding up
//	NAME_point4   a control value of a Bézier curve or B-spline, other than its first and last
//
// NAME is the segment's own name, or else its kind, counted if there are several: "rise", "dwell2".
type Number struct {
	Name    string
	Value   float64
	Kind    string // "lift", "over", "skew" or "point"
	Segment string

	segment, point int
}

// Named returns the segment under a name, by which its numbers go.
func (s Segment) Named(name string) Segment {
	s.name = name
	return s
}

// segmentNames returns the name of each of the segments.
func segmentNames(segments []Segment) []string {
	total, seen := map[string]int{}, map[string]int{}
	for _, s := range segments {
		total[s.kind]++
	}
	names := make([]string, len(segments))
	for i, s := range segments {
		if seen[s.kind]++; s.name != "" {
			names[i] = s.name
		} else if names[i] = s.kind; total[s.kind] > 1 {
			names[i] += strconv.Itoa(seen[s.kind])
		}
	}
	return names
}

func (m *Motion) listNumbers() []Number {
	var numbers []Number
	if m.high > m.low {
		numbers = append(numbers, Number{Name: "lift", Value: m.high - m.low, Kind: "lift"})
	}
	for i, name := range segmentNames(m.segments) {
		s := m.segments[i]
		add := func(kind, suffix string, value float64, point int) {
			numbers = append(numbers, Number{name + "_" + kind + suffix, value, kind, name, i, point})
		}
		if s.over != Rest {
			add("over", "", s.over, 0)
		}
		if s.stroke != nil {
			add("skew", "", s.stroke.law.fastest, 0)
		}
		for k := 1; s.spline != nil && k < len(s.spline.points)-1; k++ {
			add("point", strconv.Itoa(k+1), s.spline.points[k], k)
		}
	}
	return numbers
}

// Numbers returns the motion's own numbers. The slice is shared: do not change it.
func (m *Motion) Numbers() []Number { return m.numbers() }

// Number returns one of the motion's own numbers by its name.
func (m *Motion) Number(name string) (Number, bool) {
	for _, n := range m.numbers() {
		if n.Name == name {
			return n, true
		}
	}
	return Number{}, false
}

// A RangeError says that one of a motion's numbers must lie on the other side of a bound.
type RangeError struct {
	Number
	Rule  string // with one formatting verb, for Bound
	Bound float64
}

func (e *RangeError) Error() string {
	return fmt.Sprintf("%s = %.10g: ", e.Name, e.Value) + fmt.Sprintf(e.Rule, e.Bound)
}

// With returns the motion with new values for some of its own [Motion.Numbers], of which
// it reads Name and Value. The lift is scaled last.
func (m *Motion) With(changes ...Number) (*Motion, error) {
	segments, options := slices.Clone(m.segments), m.options
	var lift, angle *Number
	for _, change := range changes {
		n, ok := m.Number(change.Name)
		if !ok {
			return nil, fmt.Errorf("the motion has no number %q", change.Name)
		}
		n.Value = change.Value
		if err := n.check(); err != nil {
			return nil, err
		}
		switch s := &segments[n.segment]; n.Kind {
		case "lift":
			lift = &n
		case "over":
			if s.spline != nil && s.spline.knots != nil {
				s.setSpline(splineData{s.spline.degree, scaled(s.spline.knots, n.Value/s.over), s.spline.points})
			}
			s.over, angle = n.Value, &n
		case "skew":
			law, _ := s.stroke.law.Skewed(n.Value) // the value has been checked
			s.setStroke(strokeData{s.stroke.lift, law})
		default:
			spline := *s.spline
			spline.points = slices.Clone(spline.points)
			spline.points[n.point] = n.Value
			s.setSpline(spline)
		}
	}
	if err := m.checkRoom(segments, angle); err != nil {
		return nil, err
	}
	changed, err := m.rebuilt(segments, options)
	if err != nil || lift == nil {
		return changed, err
	}
	gain := lift.Value / (changed.high - changed.low)
	for i := range segments {
		segments[i].scale(gain)
	}
	options.Start *= gain
	return m.rebuilt(segments, options)
}

func (n *Number) check() error {
	least, most := -greatestLift, greatestLift
	switch n.Kind {
	case "lift":
		least = leastLift
	case "over":
		least, most = leastAngle, 360
	case "skew":
		least, most = leastSkew, 1-leastSkew
	}
	if !(n.Value >= least) {
		return &RangeError{*n, "must be at least %g", least}
	} else if n.Value > most {
		return &RangeError{*n, "must be at most %g", most}
	}
	return nil
}

// checkRoom checks that the turn has room for a changed angle.
func (m *Motion) checkRoom(segments []Segment, changed *Number) error {
	if changed == nil {
		return nil
	}
	rest, open, whole := m.options.turn(), -1, "a turn"
	if m.halved {
		rest, whole = 180, "half a turn"
	}
	for i, s := range segments {
		if rest -= s.over; s.over == Rest {
			open = i
		}
	}
	switch {
	case open < 0 && (rest > 360*closeTolerance || rest < -360*closeTolerance):
		return fmt.Errorf("%s cannot change by itself: let one segment of the motion leave out `over`, to take the rest of the turn", changed.Name)
	case open >= 0 && (rest < -360*closeTolerance || rest < leastAngle && segments[open].kind != "dwell"):
		return &RangeError{*changed, "must be at most %.6g, or the segments take more than " + whole, changed.Value + rest}
	}
	return nil
}

func scaled(values []float64, factor float64) []float64 {
	out := make([]float64, len(values))
	for i, x := range values {
		out[i] = x * factor
	}
	return out
}

// scale multiplies the segment's lifts.
func (s *Segment) scale(gain float64) {
	switch shape := s.shape; {
	case s.stroke != nil:
		s.setStroke(strokeData{s.stroke.lift * gain, s.stroke.law})
	case s.spline != nil:
		s.setSpline(splineData{s.spline.degree, s.spline.knots, scaled(s.spline.points, gain)})
	case s.curve != nil:
		d := *s.curve
		d.conditions = slices.Clone(d.conditions)
		for i := range d.conditions {
			d.conditions[i].Value *= gain
		}
		s.setCurve(d)
	default:
		s.shape = func(start, over float64) ([]part, error) {
			parts, err := shape(start/gain, over)
			return mapParts(parts, 0, 1, 0, gain), err
		}
	}
}
