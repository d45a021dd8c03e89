package motion

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"sync"
)

const (
	// closeTolerance is the share of a turn, or of the lift, by which segments may fail to meet.
	closeTolerance = 1e-9
	// jumpTolerance is the share of its peak below which a step in a derivative is taken for rounding.
	jumpTolerance = 1e-6
)

// A Motion is a follower's displacement over one turn. It is immutable.
type Motion struct {
	segments []Segment
	options  Options
	halved   bool // the segments are those of the first half turn
	numbers  func() []Number

	pieces    []Piece
	spans     []Span
	jumps     []Jump
	low, high float64
	advance   float64
}

// A Span tells where a segment lies in its motion.
type Span struct {
	Name         string  // the segment's own, or its kind, counted if there are several: "rise", "dwell2"
	Kind         string  // "rise", "fall", "dwell", "polynomial", "bezier" or "bspline"
	Law          string  // of a rise or fall
	From, To     float64 // cam angles
	Start, Final float64 // lifts
}

// A Jump is a joint at which the velocity or the acceleration steps.
type Jump struct {
	Before, After State   // the joint's cam angle is After.Angle
	V, A          float64 // the steps; exactly 0 for one that is continuous
}

// Options change how a motion begins and ends.
type Options struct {
	Start    float64 // the lift at cam angle 0
	Indexing bool    // the motion may end at a new lift, from which the next turn goes on
	Repeats  int     // how many times the segments follow each other in a turn; 0 for once
}

const maxRepeats = 1000

// turn returns the cam angle that the segments must fill.
func (o Options) turn() float64 { return 360 / float64(max(o.Repeats, 1)) }

// New joins segments into a motion, which must close at 360 degrees and,
// unless it is indexing, at its starting lift.
func New(segments []Segment, options Options) (*Motion, error) {
	if !(math.Abs(options.Start) <= greatestLift) {
		return nil, fmt.Errorf("start = %g: must be a number between %g and %g", options.Start, -greatestLift, greatestLift)
	}
	if options.Repeats < 0 || options.Repeats > maxRepeats {
		return nil, fmt.Errorf("repeats = %d: must be from 1 to %d", options.Repeats, maxRepeats)
	}
	placed, err := place(segments, options.turn(), 1)
	if err != nil {
		return nil, err
	}
	m := &Motion{segments: slices.Clone(segments), options: options, low: options.Start, high: options.Start}
	m.numbers = sync.OnceValue(m.listNumbers)
	m.spans = make([]Span, 0, len(placed)*max(options.Repeats, 1))
	m.pieces = make([]Piece, 0, cap(m.spans))
	angle, lift := 0.0, options.Start
	for i, segment := range slices.Repeat(placed, max(options.Repeats, 1)) {
		over := segment.over
		start := lift
		if options.Indexing && i >= len(placed) { // a segment may give s itself, which holds in the first repeat
			start = m.spans[i%len(placed)].Start
		}
		parts, err := segment.shape(start, over)
		if err != nil {
			return nil, fmt.Errorf("segment %d (%s): %w", i+1, segment.kind, err)
		} else if start != lift {
			parts = mapParts(parts, 0, 1, lift-start, 1)
		}
		span := Span{segment.name, segment.kind, segment.law, angle, angle + over, lift, lift}
		for _, p := range parts {
			piece := newPiece(p, angle, over)
			m.pieces = append(m.pieces, piece)
			lift = tidy(piece.samples[len(piece.samples)-1].S, max(m.high, -m.low))
			m.low, m.high = min(m.low, lift), max(m.high, lift)
		}
		span.Final, angle = lift, span.To
		m.spans = append(m.spans, span)
	}
	m.seal()
	if miss := lift - options.Start; math.Abs(miss) > closeTolerance*(m.high-m.low)+1e-13*math.Abs(lift) {
		if !options.Indexing {
			return nil, fmt.Errorf("the motion ends at lift %.10g, which misses its starting lift %.10g by %.6g: "+
				"rises and falls must cancel, unless indexing = true", lift, options.Start, math.Abs(miss))
		}
		m.advance = miss
	}
	m.findJumps()
	return m, nil
}

// tidy removes the rounding error that evaluating a law leaves on a lift such as 20 or 0.
func tidy(lift, scale float64) float64 {
	if round := math.Round(lift*1e6) / 1e6; math.Abs(round-lift) <= 1e-14*max(scale, math.Abs(lift)) {
		return round + 0
	}
	return lift
}

// place returns the segments with their names, their angles and the conditions that join them,
// and without a dwell for which no angle is left. Those of the next turn are the same times gain, 1 or −1.
func place(segments []Segment, turn, gain float64) ([]Segment, error) {
	rest, err := restOfTurn(segments, turn)
	if err != nil {
		return nil, err
	}
	names := segmentNames(segments)
	if sorted := slices.Sorted(slices.Values(names)); len(slices.Compact(sorted)) < len(names) {
		return nil, errors.New("two segments have the same name")
	}
	placed := make([]Segment, 0, len(segments))
	for i, s := range segments {
		if s.name, s.over = names[i], cmp.Or(s.over, rest); s.over > 0 {
			placed = append(placed, s)
		}
	}
	return join(placed, gain)
}

// restOfTurn checks that the segments fill a turn, and returns the angle left for one without its own.
func restOfTurn(segments []Segment, turn float64) (float64, error) {
	if len(segments) == 0 {
		return 0, errors.New("a motion needs at least one segment")
	}
	sum, open := 0.0, 0
	for i, s := range segments {
		switch {
		case s.shape == nil:
			return 0, fmt.Errorf("segment %d is empty", i+1)
		case s.over != Rest:
			sum += s.over
		case open > 0:
			return 0, fmt.Errorf("segments %d and %d both leave out `over`: only one can take the rest of the turn", open, i+1)
		default:
			open = i + 1
		}
	}
	whole := "a turn of 360"
	if turn != 360 {
		whole = fmt.Sprintf("the %.10g of one repeat", turn)
	}
	switch rest := turn - sum; {
	case rest < -360*closeTolerance:
		return 0, fmt.Errorf("the segments add up to %.10g degrees, %.6g more than %s", sum, -rest, whole)
	case open == 0 && rest > 360*closeTolerance:
		return 0, fmt.Errorf("the segments add up to %.10g degrees, %.6g short of %s; one may leave out `over` to take the rest", sum, rest, whole)
	case rest > 360*closeTolerance:
		return rest, nil
	case open > 0 && segments[open-1].kind != "dwell":
		return 0, fmt.Errorf("the other segments fill %s and leave nothing for segment %d (%s)", whole, open, segments[open-1].kind)
	}
	return 0, nil
}

// seal makes each piece end exactly where the next begins, and the last at 360.
func (m *Motion) seal() {
	end := 360.0
	m.spans[len(m.spans)-1].To = end
	for i := len(m.pieces) - 1; i >= 0; i-- {
		p := &m.pieces[i]
		p.To, p.samples[len(p.samples)-1].Angle = end, end
		end = p.From
	}
}

func (m *Motion) findJumps() {
	step := func(before, after, peak float64) float64 {
		if math.Abs(after-before) > jumpTolerance*peak {
			return after - before
		}
		return 0
	}
	for i := range m.pieces {
		p, q := &m.pieces[(i+len(m.pieces)-1)%len(m.pieces)], &m.pieces[i]
		before, after := p.samples[len(p.samples)-1], q.samples[0]
		pv, pa := p.peaks()
		qv, qa := q.peaks()
		// A peak velocity is also an acceleration per radian: it sets the scale where a is all but 0.
		v, a := max(pv, qv), max(pa, qa, pv, qv)
		if j := (Jump{before, after, step(before.V, after.V, v), step(before.A, after.A, a)}); j.V != 0 || j.A != 0 {
			m.jumps = append(m.jumps, j)
		}
	}
}

// At returns the state at any cam angle; at a joint, that just after it.
// An indexing motion adds its advance for each whole turn.
func (m *Motion) At(angle float64) State {
	within := Wrap(angle)
	st := m.pieces[m.locate(within)].At(within)
	st.Angle, st.S = angle, st.S+m.advance*math.Round((angle-within)/360)
	return st
}

// locate returns the number of the piece that holds a cam angle of the first turn, or else of the nearest.
func (m *Motion) locate(angle float64) int {
	return sort.Search(len(m.pieces)-1, func(i int) bool { return angle < m.pieces[i].To })
}

// Wrap returns the angle in [0, 360) that is a whole number of turns from angle.
func Wrap(angle float64) float64 {
	if angle >= 0 && angle < 360 {
		return angle
	}
	return math.Mod(math.Mod(angle, 360)+360, 360)
}

// Pieces returns the motion's pieces in order. The slice is shared: do not change it.
func (m *Motion) Pieces() []Piece { return m.pieces }

// Spans returns the motion's segments in order. The slice is shared: do not change it.
func (m *Motion) Spans() []Span { return m.spans }

// Jumps returns the joints at which velocity or acceleration steps, in order.
// The slice is shared: do not change it.
func (m *Motion) Jumps() []Jump { return m.jumps }

// Extent returns the least and the greatest displacement in a turn.
func (m *Motion) Extent() (low, high float64) { return m.low, m.high }

// Advance returns how far an indexing motion moves on in a turn, and 0 for one that closes.
func (m *Motion) Advance() float64 { return m.advance }
