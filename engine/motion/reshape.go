package motion

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Form is the kind of curve into which [Motion.Reshaped] turns a stroke.
type Form struct {
	Points int // control values
	Degree int // Points − 1 for a Bézier curve
	// Continuity is how many derivatives are 0 at both ends: 1 for the velocity, 2 for the acceleration too, 3 for jerk.
	Continuity int
}

func (f Form) check() error {
	fixed := f.Continuity + 1
	if f.Continuity < 0 || f.Continuity > 3 || f.Degree < fixed {
		return fmt.Errorf("continuity = %d: must be from 0 to 3, and below the degree, %d", f.Continuity, f.Degree)
	}
	if f.Points <= 2*fixed {
		return fmt.Errorf("points = %d: continuity %d fixes %d of them, so there must be more", f.Points, f.Continuity, 2*fixed)
	}
	return checkDegree(f.Degree, f.Points, "points")
}

// Reshaped returns the motion with the named segments, by default all that move, replaced by
// splines of about their shape that start and end at rest. It also returns, for each, the
// names of the control values that are free to change. The segments keep their names.
func (m *Motion) Reshaped(names []string, form Form) (*Motion, [][]string, error) {
	if err := form.check(); err != nil {
		return nil, nil, err
	}
	fixed := form.Continuity + 1
	segments, known := slices.Clone(m.segments), segmentNames(m.segments)
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, nil, fmt.Errorf("the motion has no segment %q (it has %s)", name, strings.Join(known, ", "))
		}
	}
	var free [][]string
	var joints []float64
	spans := m.spans
	for i, name := range known {
		if segments[i].name = name; len(spans) == 0 || spans[0].Name != name { // a dwell for which no angle is left has no span
			continue
		}
		span := spans[0]
		if spans = spans[1:]; names != nil && !slices.Contains(names, name) || names == nil && span.Start == span.Final {
			continue
		}
		if span.Start == span.Final {
			return nil, nil, fmt.Errorf("the segment %s ends at the lift at which it starts: only a rise or a fall can be reshaped", name)
		}
		segments[i].kind, segments[i].law, segments[i].stroke = "bspline", "", nil
		if form.Degree == form.Points-1 {
			segments[i].kind = "bezier"
		}
		segments[i].setSpline(splineData{form.Degree, nil, m.controlValues(span, form)})
		free, joints = append(free, nil), append(joints, span.From, Wrap(span.To))
		for k := fixed; k < form.Points-fixed; k++ {
			free[len(free)-1] = append(free[len(free)-1], fmt.Sprintf("%s_point%d", name, k+1))
		}
	}
	if free == nil {
		return nil, nil, errors.New("the motion has no rise or fall to reshape")
	}
	reshaped, err := m.rebuilt(segments, m.options)
	if err != nil {
		return nil, nil, err
	}
	for _, j := range reshaped.jumps {
		if (j.V != 0 && form.Continuity >= 1 || j.A != 0 && form.Continuity >= 2) &&
			slices.ContainsFunc(joints, func(angle float64) bool { return math.Abs(angle-j.After.Angle) < leastAngle/2 }) {
			return nil, nil, fmt.Errorf("at %g degrees a segment that keeps its shape is not at rest: reshape that one too, or ask for less continuity", j.After.Angle)
		}
	}
	return reshaped, free, nil
}

// controlValues returns control values in order of size that roughly follow a span of the motion.
func (m *Motion) controlValues(span Span, form Form) []float64 {
	points := make([]float64, form.Points)
	for k := range points {
		// The place at which the k-th value acts most: the mean of its knots.
		u := 0.0
		for i := k + 1; i <= k+form.Degree; i++ {
			u += min(max(float64(i-form.Degree)/float64(form.Points-form.Degree), 0), 1) / float64(form.Degree)
		}
		points[k] = min(max(m.At(span.From+u*(span.To-span.From)).S, min(span.Start, span.Final)), max(span.Start, span.Final))
		if k <= form.Continuity {
			points[k] = span.Start
		} else if k >= form.Points-1-form.Continuity {
			points[k] = span.Final
		}
	}
	if slices.Sort(points); span.Final < span.Start {
		slices.Reverse(points)
	}
	return points
}
