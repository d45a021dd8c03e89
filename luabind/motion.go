package luabind

import (
	"errors"
	"fmt"

	"camscript/engine"
	"camscript/engine/motion"
)

func motionBindings() []Declaration {
	return append(lawBindings(), []Declaration{
		Class[*motion.Segment]("Segment", "One stretch of a motion."),
		Constructor("rise", "A segment that lifts the follower.", func(_ *Runtime, f strokeFields) (*motion.Segment, error) {
			return f.named(motion.NewRise(f.Lift, f.Over, f.Law.Law))
		}),
		Constructor("fall", "A segment that lowers the follower: the rise of the same law, run backwards.", func(_ *Runtime, f strokeFields) (*motion.Segment, error) {
			return f.named(motion.NewFall(f.Lift, f.Over, f.Law.Law))
		}),
		Constructor("dwell", "A segment in which the follower stands still.", func(_ *Runtime, f segmentFields) (*motion.Segment, error) {
			return f.named(motion.NewDwell(f.Over))
		}),
		Constructor("polynomial", "The segment of least degree that meets conditions at its ends and inside.", func(_ *Runtime, f polynomialFields) (*motion.Segment, error) {
			return f.finish(motion.NewPolynomial(f.Over, f.conditions()))
		}),
		Constructor("bezier", "A segment that follows a Bézier curve.", func(_ *Runtime, f bezierFields) (*motion.Segment, error) {
			return f.named(motion.NewBezier(f.Over, f.Points))
		}),
		Constructor("bspline", "A segment that follows a B-spline, given by its control values or by conditions.", bspline),

		Class[*motion.Motion]("Motion", "The follower's displacement over one turn."),
		Constructor("motion", "Joins segments into a motion, which closes at 360 degrees and at its starting lift.", newMotion),
		Constructor("half_motion", "A motion from segments that fill 180 degrees. Its second half is the first upside down, as a constant-breadth cam needs.", newHalfMotion),
		Method("at", "The displacement and its derivatives at a cam angle: per radian, or per second if rpm is given. At a joint, those just after it.", motionAt),
		Method("jumps", "The joints at which the velocity or the acceleration steps.", motionJumps),
		Method("segments", "Where each segment lies.", motionSegments),
		getter("lift", "The whole travel, from the least displacement to the greatest.", func(m *motion.Motion) float64 {
			low, high := m.Extent()
			return high - low
		}),
	}...)
}

type segmentFields struct {
	Name string  `lua:"name,optional" help:"by which searches know it; by default its kind, counted if there are several: rise, dwell2"`
	Over float64 `lua:"over,optional" above:"0" help:"the cam angle that it takes, in degrees; one segment of a motion may leave it out to take the rest of the turn"`
}

func (f segmentFields) named(s motion.Segment, err error) (*motion.Segment, error) {
	if f.Name != "" && !isIdentifier(f.Name) {
		return nil, fmt.Errorf("name = %q: must be of letters, digits and underscores", f.Name)
	}
	return new(s.Named(f.Name)), err
}

type strokeFields struct {
	Lift float64 `lua:"lift" help:"the travel: a length for a slider, degrees for an arm"`
	segmentFields
	Law lawValue `lua:"law" default:"cycloidal" help:"a law or its name"`
}

// derivatives are the conditions at one place.
type derivatives struct {
	S *float64 `lua:"s" help:"the displacement itself, not a change in it"`
	V *float64 `lua:"v" help:"per radian"`
	A *float64 `lua:"a" help:"per radian squared"`
	J *float64 `lua:"j" help:"per radian cubed"`
}

func (d derivatives) at(place float64) []motion.Condition {
	var conditions []motion.Condition
	for order, value := range []*float64{d.S, d.V, d.A, d.J} {
		if value != nil {
			conditions = append(conditions, motion.Condition{At: place, Order: order, Value: *value})
		}
	}
	return conditions
}

type innerCondition struct {
	At float64 `lua:"at" help:"degrees from the segment's start"`
	derivatives
}

type polynomialFields struct {
	segmentFields
	From    derivatives      `lua:"from,optional" help:"conditions at the start; s is where the segment before ends"`
	To      derivatives      `lua:"to,optional" help:"conditions at the end"`
	Through []innerCondition `lua:"through,optional" help:"conditions inside"`
	Join    bool             `lua:"join" default:"false" help:"take v and a at both ends from the neighbours, where from and to leave them out"`
}

func (f polynomialFields) finish(s motion.Segment, err error) (*motion.Segment, error) {
	if f.Join && err == nil {
		s, err = s.Joined()
	}
	return f.named(s, err)
}

func (f polynomialFields) conditions() []motion.Condition {
	conditions := append(f.From.at(0), f.To.at(motion.End)...)
	for _, c := range f.Through {
		conditions = append(conditions, c.at(c.At)...)
	}
	return conditions
}

type bezierFields struct {
	segmentFields
	Points []float64 `lua:"points" help:"evenly spaced control values of s; the first is where the segment before ends"`
}

type bsplineFields struct {
	polynomialFields
	Points []float64 `lua:"points,optional" help:"control values of s, in place of conditions; the first is where the segment before ends"`
	Degree int       `lua:"degree" default:"5" help:"of the polynomial pieces"`
	Knots  []float64 `lua:"knots,optional" help:"the inner knots, in degrees from the segment's start; by default evenly spaced, or placed among the conditions"`
}

func bspline(_ *Runtime, f bsplineFields) (*motion.Segment, error) {
	conditions := f.conditions()
	if (f.Points == nil) == (conditions == nil) {
		return nil, errors.New("give either points, or conditions in from, to and through")
	}
	if f.Points != nil {
		return f.finish(motion.NewSpline(f.Over, f.Degree, f.Knots, f.Points))
	}
	return f.finish(motion.NewSplineThrough(f.Over, f.Degree, f.Knots, conditions))
}

type motionFields struct {
	Segments []*motion.Segment `lua:",items" help:"the segments, in order"`
	Start    float64           `lua:"start" default:"0" help:"the displacement at cam angle 0"`
	Repeats  int               `lua:"repeats" default:"1" min:"1" help:"how many times they follow each other in a turn: the number of lobes"`
	Indexing bool              `lua:"indexing" default:"false" help:"it may end at a new lift, from which the next turn goes on"`
}

func newMotion(_ *Runtime, f motionFields) (*motion.Motion, error) {
	return motion.New(segmentValues(f.Segments), motion.Options{Start: f.Start, Indexing: f.Indexing, Repeats: f.Repeats})
}

func newHalfMotion(_ *Runtime, f struct {
	Segments []*motion.Segment `lua:",items" help:"the segments of the first half, in order"`
	Start    float64           `lua:"start" default:"0" help:"the displacement at cam angle 0"`
}) (*motion.Motion, error) {
	return motion.NewHalf(segmentValues(f.Segments), f.Start)
}

func segmentValues(objects []*motion.Segment) []motion.Segment {
	segments := make([]motion.Segment, len(objects))
	for i, s := range objects {
		segments[i] = *s
	}
	return segments
}

type speedOption struct {
	RPM float64 `lua:"rpm,optional" above:"0" max:"1e9" help:"the cam's speed, for derivatives per second"`
}

// timed returns a state with its derivatives in time, if the option has a speed.
func (o speedOption) timed(st motion.State) motion.State {
	if o.RPM > 0 {
		return st.InTime(o.RPM)
	}
	return st
}

// quantity returns one of a motion's s, v, a and j, in time if the option has a speed.
func (o speedOption) quantity(m *motion.Motion, name string) (engine.Quantity, error) {
	q, err := engine.Bare(m).Quantity(name)
	perRadian := q.At
	q.At = func(st motion.State) float64 { return perRadian(o.timed(st)) }
	return q, err
}

type motionAtArgs struct {
	Angle   float64     `lua:"angle" help:"the cam angle, in degrees"`
	Options speedOption `lua:"options,optional"`
}

type kinematics struct {
	Multiple
	S float64 `lua:"s"`
	V float64 `lua:"v"`
	A float64 `lua:"a"`
	J float64 `lua:"j"`
}

func motionAt(_ *Runtime, m *motion.Motion, a motionAtArgs) (kinematics, error) {
	st := a.Options.timed(m.At(a.Angle))
	return kinematics{S: st.S, V: st.V, A: st.A, J: st.J}, nil
}

type jump struct {
	Angle float64 `lua:"angle" help:"the joint's cam angle"`
	Kind  string  `lua:"kind" choices:"velocity acceleration" help:"the first derivative that steps"`
	V     float64 `lua:"v" help:"the step in velocity, after less before; 0 if there is none"`
	A     float64 `lua:"a" help:"the step in acceleration"`
}

func motionJumps(_ *Runtime, m *motion.Motion, _ None) ([]jump, error) {
	var jumps []jump
	for _, j := range m.Jumps() {
		kind := "acceleration"
		if j.V != 0 {
			kind = "velocity"
		}
		jumps = append(jumps, jump{j.After.Angle, kind, j.V, j.A})
	}
	return jumps, nil
}

type span struct {
	Name  string  `lua:"name" help:"its own, or its kind, counted if there are several"`
	Kind  string  `lua:"kind" help:"the constructor that made it"`
	Law   string  `lua:"law,optional" help:"of a rise or fall"`
	From  float64 `lua:"from" help:"the cam angle at its start"`
	To    float64 `lua:"to" help:"the cam angle at its end"`
	Start float64 `lua:"s_from" help:"the displacement at its start"`
	Final float64 `lua:"s_to" help:"the displacement at its end"`
}

func motionSegments(_ *Runtime, m *motion.Motion, _ None) ([]span, error) {
	var spans []span
	for _, s := range m.Spans() {
		spans = append(spans, span(s))
	}
	return spans, nil
}
