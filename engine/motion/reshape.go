package motion

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
)

// A Form is the kind of curve into which [Motion.Reshaped] turns a stroke.
type Form struct {
	Points int // control values
	Degree int // Points − 1 for a Bézier curve
	// Continuity is how many derivatives are continuous at both ends: 1 for the velocity, 2 for the acceleration too, 3 for jerk.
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

// A Freedom tells how the control values of one reshaped segment may change.
type Freedom struct {
	Numbers   []string // their names, in order
	Low, High float64
	Stroke    Stroke // Rise or Fall if they must stay in that order, so that the segment never turns back; else 0
	Moving    bool   // an end is not at rest, so the joint holds only for the present angles and laws
}

// Reshaped returns the motion with the named segments replaced by splines of about their shape, and the
// freedom of each. By default they are all that move, except a constant velocity into which its neighbours blend.
//
// A spline meets a neighbour that keeps its shape with that one's derivatives. Two splines meet
// at rest, unless the follower now passes their joint at a speed. The segments keep their names.
func (m *Motion) Reshaped(names []string, form Form) (*Motion, []Freedom, error) {
	if err := form.check(); err != nil {
		return nil, nil, err
	}
	segments, known := slices.Clone(m.segments), segmentNames(m.segments)
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, nil, fmt.Errorf("the motion has no segment %q (it has %s)", name, strings.Join(known, ", "))
		}
	}
	var placed []int // the segment of each of the first spans; a dwell for which no angle is left has none
	for i, name := range known {
		if segments[i].name = name; len(placed) < len(m.spans) && m.spans[len(placed)].Name == name {
			placed = append(placed, i)
		}
	}
	chosen := func(k int) bool {
		span := m.spans[(k+len(placed))%len(placed)]
		return slices.Contains(names, span.Name) || names == nil && span.Start != span.Final && !m.blendedInto(span)
	}
	var free []Freedom
	for k, i := range placed {
		span := m.spans[k]
		before, first := m.sides(span.From)
		last, after := m.sides(span.To)
		if !chosen(k) {
			if chosen(k - 1) {
				segments[i].pin(0, first, span.To-span.From)
			}
			if chosen(k + 1) {
				segments[i].pin(End, last, span.To-span.From)
			}
			continue
		}
		points := form.endValues(span, m.high-m.low, m.meeting(first, before, chosen(k-1)), m.meeting(last, after, chosen(k+1)))
		f, err := m.fill(span, form, points)
		if err != nil {
			return nil, nil, err
		}
		segments[i], free = Segment{kind: "bspline", name: span.Name, over: segments[i].over}, append(free, f)
		if segments[i].setSpline(splineData{form.Degree, nil, points}); form.Degree == form.Points-1 {
			segments[i].kind = "bezier"
		}
	}
	if free == nil {
		return nil, nil, errors.New("the motion has no rise or fall to reshape")
	}
	reshaped, err := m.rebuilt(segments, m.options)
	return reshaped, free, err
}

// pieceFrom returns the index of the piece that starts at a joint, or the number of pieces at the cycle's end.
func (m *Motion) pieceFrom(joint float64) int {
	return sort.Search(len(m.pieces), func(i int) bool { return m.pieces[i].From > joint-leastAngle/2 })
}

// sides returns the states just before and just after a joint.
func (m *Motion) sides(angle float64) (before, after State) {
	n, i := len(m.pieces), m.pieceFrom(angle)
	samples := m.pieces[(i+n-1)%n].samples
	return samples[len(samples)-1], m.pieces[i%n].samples[0]
}

// movesThrough reports whether the follower goes through a joint at a speed that does not step.
func (m *Motion) movesThrough(before, after State) bool {
	return math.Abs(before.V) > jumpTolerance*(m.high-m.low) && math.Abs(after.V-before.V) <= jumpTolerance*math.Abs(before.V)
}

func (m *Motion) blendedInto(span Span) bool {
	return span.Law == "constant_velocity" && m.movesThrough(m.sides(span.From)) && m.movesThrough(m.sides(span.To))
}

// meeting returns the derivatives, by their order, with which a spline is to meet its neighbour.
func (m *Motion) meeting(own, other State, bothChange bool) [4]float64 {
	switch {
	case !bothChange:
		return [4]float64{1: other.V, 2: other.A, 3: other.J}
	case m.movesThrough(own, other):
		return [4]float64{1: (own.V + other.V) / 2, 2: (own.A + other.A) / 2, 3: (own.J + other.J) / 2}
	}
	return [4]float64{}
}

// endValues returns control values of which those at both ends give a span's lifts and some derivatives there.
func (f Form) endValues(span Span, travel float64, start, end [4]float64) []float64 {
	inner := make([]float64, f.Points-f.Degree-1)
	for i := range inner {
		inner[i] = float64(i+1) / float64(len(inner)+1)
	}
	// The knots are even, so the end is the start of the spline run backwards.
	leading := func(lift float64, rates [4]float64, radians float64) []float64 {
		points := make([]float64, f.Points) // less the lift
		derivative := func(order int) float64 {
			b := clamped(f.Degree, inner, points)
			for range order {
				b = b.derivative()
			}
			return b.points[0]
		}
		for k := 1; k <= f.Continuity; k++ { // the k-th derivative is linear in the first k + 1 values
			want := rates[k] * math.Pow(radians, float64(k))
			if math.Abs(want) < closeTolerance*travel { // rounding must not pass for a speed
				want = 0
			}
			without := derivative(k)
			points[k] = 1
			points[k] = (want - without) / (derivative(k) - without)
		}
		for k := range points {
			points[k] += lift
		}
		return points
	}
	radians := (span.To - span.From) * Degree
	points, backwards := leading(span.Start, start, radians), leading(span.Final, end, -radians)
	for k := range f.Continuity + 1 {
		points[f.Points-1-k] = backwards[k]
	}
	return points
}

// fill gives the control values between the fixed ones about the shape of a span, and returns their freedom.
func (m *Motion) fill(span Span, form Form, points []float64) (Freedom, error) {
	fixed := form.Continuity + 1
	first, last, inner := points[fixed-1], points[form.Points-fixed], points[fixed:form.Points-fixed]
	still := func(lift float64, values []float64) bool {
		return slices.Min(values) == lift && slices.Max(values) == lift
	}
	f := Freedom{Low: min(first, last), High: max(first, last), Stroke: Rise}
	f.Moving = !still(span.Start, points[:fixed]) || !still(span.Final, points[form.Points-fixed:])
	if span.Final < span.Start {
		f.Stroke = Fall
	}
	if !f.Moving && span.Start == span.Final {
		return f, fmt.Errorf("the segment %s ends at the lift at which it starts: only a rise or a fall can be reshaped", span.Name)
	} else if f.Moving && (m.turnsBack(span) || (last-first)*(span.Final-span.Start) <= 0) {
		f.Low, f.High, f.Stroke = min(f.Low, m.low)-(m.high-m.low), max(f.High, m.high)+(m.high-m.low), 0
	}
	for i := range inner {
		// The place at which a value acts most: the mean of its knots.
		k, u := fixed+i, 0.0
		for knot := k + 1; knot <= k+form.Degree; knot++ {
			u += min(max(float64(knot-form.Degree)/float64(form.Points-form.Degree), 0), 1) / float64(form.Degree)
		}
		inner[i] = min(max(m.At(span.From+u*(span.To-span.From)).S, f.Low), f.High)
		f.Numbers = append(f.Numbers, fmt.Sprintf("%s_point%d", span.Name, k+1))
	}
	if f.Stroke != 0 {
		slices.Sort(inner)
	}
	if f.Stroke == Fall {
		slices.Reverse(inner)
	}
	return f, nil
}

// turnsBack reports whether the follower both rises and falls in a span.
func (m *Motion) turnsBack(span Span) bool {
	var does [Dwell + 1]bool
	for i := m.pieceFrom(span.From); i < len(m.pieces) && m.pieces[i].From < span.To-leastAngle/2; i++ {
		does[m.pieces[i].Stroke] = true
	}
	return does[Rise] && does[Fall]
}
