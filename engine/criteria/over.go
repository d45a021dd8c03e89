// Package criteria finds the extremes of a design's quantities and judges them against limits.
//
// Extremes are solved, not sampled: each smooth piece of the motion is searched
// on its own, every local peak among its samples is refined, and both sides of
// each joint count. Results are good to 1e-6, relative, however short the piece.
// A quantity that depends on the cam angle itself says so with an [engine.Detail],
// and is searched in the same way on finer pieces.
package criteria

import (
	"fmt"
	"sort"

	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// Over selects part of the turn. The zero value is the whole turn.
type Over struct {
	stroke   motion.Stroke
	ranged   bool
	from, to float64 // from in [0, 360), to in [from, from+360]
}

// During selects every piece of one stroke.
func During(stroke motion.Stroke) Over { return Over{stroke: stroke} }

// Between selects the cam angles from one to another, through 0 degrees if to is the less.
func Between(from, to float64) Over {
	length := to - from
	if length < 0 {
		length = motion.Wrap(length)
	}
	from = motion.Wrap(from)
	return Over{ranged: true, from: from, to: from + min(length, 360)}
}

// Stroke returns the stroke selected, or the zero Stroke if the selection is not one.
func (o Over) Stroke() motion.Stroke { return o.stroke }

// String returns "rise", "fall", "dwell", a range of angles, or "" for the whole turn.
func (o Over) String() string {
	if !o.ranged {
		return o.stroke.String()
	}
	to := o.to
	if to > 360 {
		to -= 360
	}
	return fmt.Sprintf("%g° to %g°", o.from, to)
}

// A Stretch is a range of cam angles, or of a dimension's values. From is the greater
// if it is one of cam angles that spans 0 degrees.
type Stretch struct{ From, To float64 }

// Stretches returns the selected cam angles of a motion in order, joined where they touch.
func (o Over) Stretches(m *motion.Motion) []Stretch {
	var out []Stretch
	o.each(m, func(_ *motion.Piece, states []motion.State) {
		out = join(out, Stretch{states[0].Angle, states[len(states)-1].Angle})
	})
	return out
}

func join(list []Stretch, next Stretch) []Stretch {
	if n := len(list); n > 0 && list[n-1].To == next.From {
		list[n-1].To = next.To
		return list
	}
	return append(list, next)
}

// each visits the selected part of every piece, with its samples.
func (o Over) each(m *motion.Motion, visit func(*motion.Piece, []motion.State)) {
	pieces := m.Pieces()
	if !o.ranged {
		for i := range pieces {
			if p := &pieces[i]; o.stroke == 0 || o.stroke == p.Stroke {
				visit(p, p.Samples())
			}
		}
		return
	}
	for _, turn := range [...]float64{360, 0} {
		start, end := o.from-turn, o.to-turn
		for i := sort.Search(len(pieces), func(i int) bool { return pieces[i].To >= start }); i < len(pieces) && pieces[i].From <= end; i++ {
			// A range that merely touches a piece leaves it out, unless it is a single angle.
			p := &pieces[i]
			if from, to := max(p.From, start), min(p.To, end); from < to || o.from == o.to {
				visit(p, resample(p, from, to))
			}
		}
	}
}

// manySamples is more than a piece has unless it follows a fine detail.
const manySamples = 64

func resample(p *motion.Piece, from, to float64) []motion.State {
	states := make([]motion.State, 0, len(p.Samples()))
	if cap(states) > manySamples { // clustering as many would spread them in the middle
		states = append(states, p.At(from))
		for _, st := range p.Samples() {
			if st.Angle > from+1e-9 && st.Angle < to-1e-9 {
				states = append(states, st)
			}
		}
		return append(states, p.At(to))
	}
	for _, angle := range numeric.Clustered(from, to, cap(states)-1) {
		states = append(states, p.At(angle))
	}
	return states
}

// covers reports whether a joint lies in one of the stretches, which are in order, or on its edge.
func covers(stretches []Stretch, j motion.Jump) bool {
	n := len(stretches)
	i := sort.Search(n, func(i int) bool { return stretches[i].To >= j.After.Angle })
	return i < n && stretches[i].From <= j.After.Angle || n > 0 && stretches[n-1].To == j.Before.Angle
}
