// Package ecam makes the tables from which a servo drive performs a motion as an electronic cam.
//
// A table gives the slave's position y over the master's position x, with v = dy/dx and a = d²y/dx².
// The drive joins points by straight lines, or by the quintic that meets y, v and a at both ends.
package ecam

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"camscript/engine/exchange/internal/stride"
	"camscript/engine/motion"
)

// A Cam is a motion whose turn stands for one cycle of a master axis.
type Cam struct {
	Motion *motion.Motion
	Master float64 // the master's travel in a cycle
}

// A Knot is a row of a table. Its numbers have the 12 significant digits in which they are written.
type Knot struct{ X, Y, V, A float64 }

// A Segment is the stretch between two knots.
type Segment struct{ From, To Knot }

// A Table is a cycle as segments, each of which starts at the position at which the one before ends.
type Table struct {
	Segments  []Segment
	Deviation float64 // the greatest distance measured between its slave and the motion
}

// accelerationShare bounds a quintic's error in acceleration, as a share of the motion's peak.
const accelerationShare = 0.01

func (s Segment) line(x float64) (y, a float64) {
	return s.From.Y + (s.To.Y-s.From.Y)*(x-s.From.X)/(s.To.X-s.From.X), 0
}

func (s Segment) quintic(x float64) (y, a float64) {
	h := s.To.X - s.From.X
	t, c1, c2 := (x-s.From.X)/h, s.From.V*h, s.From.A*h*h/2
	// What the start's own parabola lacks at the end, in position, slope and bend.
	p, q, r := s.To.Y-s.From.Y-c1-c2, s.To.V*h-c1-2*c2, s.To.A*h*h-2*c2
	c3, c4, c5 := 10*p-4*q+r/2, -15*p+7*q-r, 6*p-3*q+r/2
	return s.From.Y + t*(c1+t*(c2+t*(c3+t*(c4+t*c5)))), (2*c2 + t*(6*c3+t*(12*c4+t*20*c5))) / (h * h)
}

// A tabulator makes a cam's tables.
type tabulator struct {
	Cam
	peak motion.State // the greatest magnitudes
}

func (c Cam) tabulator(tolerance float64) (tabulator, error) {
	t := tabulator{Cam: c}
	for _, p := range c.Motion.Pieces() {
		for _, st := range p.Samples() {
			t.peak = motion.State{S: max(t.peak.S, math.Abs(st.S)), V: max(t.peak.V, math.Abs(st.V)), A: max(t.peak.A, math.Abs(st.A))}
		}
	}
	return t, stride.Check(tolerance, max(t.peak.S, t.peak.V))
}

// written rounds a number to 12 digits, and to 0 if it is the rounding error of a quantity with that peak.
func written(x, peak float64) float64 {
	if math.Abs(x) < 1e-13*peak {
		return 0
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64)
	return x
}

// rate is the radians of cam angle in a unit of the master's travel.
func (c Cam) rate() float64 { return 2 * math.Pi / c.Master }

func (t tabulator) knot(st motion.State) Knot {
	k := t.rate()
	return Knot{written(st.Angle/360*t.Master, 0), written(st.S, t.peak.S), written(st.V*k, t.peak.V*k), written(st.A*k*k, t.peak.A*k*k)}
}

// A shape gives a segment's slave position and acceleration.
type shape func(Segment, float64) (y, a float64)

// miss returns a segment's distance from the motion as a function of the master's position.
func (t tabulator) miss(s Segment, at shape) func(float64) float64 {
	return func(x float64) float64 {
		y, _ := at(s, x)
		return math.Abs(y - t.Motion.At(x/t.Master*360).S)
	}
}

// divide cuts each piece of the motion into segments. At a piece's ends it takes the states that rim gives.
func (t tabulator) divide(ctx context.Context, tolerance float64, at shape, rim func(motion.State) motion.State, smooth bool) (table Table, err error) {
	table.Deviation, err = stride.Within(tolerance, func(aim float64) (deviation float64, _ error) {
		table.Segments = nil
		for _, p := range t.Motion.Pieces() {
			state := func(angle float64) motion.State {
				if angle == p.From || angle == p.To {
					return rim(p.At(angle))
				}
				return p.At(angle)
			}
			ends, err := stride.Divide(ctx, p.From, p.To, func(a, b float64) bool {
				from, to := state(a), state(b)
				s := Segment{t.knot(from), t.knot(to)}
				return stride.Below(t.miss(s, at), s.From.X, s.To.X, aim) && (!smooth || from != p.At(a) || to != p.At(b) || t.accelerates(s, &p))
			})
			if err != nil {
				return 0, err
			}
			for i, end := range ends[1:] {
				if s := (Segment{t.knot(state(ends[i])), t.knot(state(end))}); s.To.X > s.From.X {
					table.Segments, deviation = append(table.Segments, s), max(deviation, stride.Greatest(t.miss(s, at), s.From.X, s.To.X))
				}
			}
		}
		return deviation, nil
	})
	return table, err
}

// accelerates reports whether a quintic keeps close to the acceleration of its piece.
func (t tabulator) accelerates(s Segment, p *motion.Piece) bool {
	k := t.rate()
	return stride.Below(func(x float64) float64 {
		_, a := s.quintic(x)
		return math.Abs(a/(k*k) - p.At(x/t.Master*360).A)
	}, s.From.X, s.To.X, 0.9*accelerationShare*max(t.peak.A, t.peak.V))
}

func asItIs(st motion.State) motion.State { return st }

// Lines returns few points, to be joined by straight lines. Every joint of the motion is one of them.
func (c Cam) Lines(ctx context.Context, tolerance float64) (Table, error) {
	t, err := c.tabulator(tolerance)
	if err != nil {
		return Table{}, err
	}
	return t.divide(ctx, tolerance, Segment.line, asItIs, false)
}

// EvenLines returns evenly spaced points, to be joined by straight lines. Their step is the
// longest of 10, 5, 2, 1, 0.5 and so on degrees that keeps within the tolerance.
func (c Cam) EvenLines(ctx context.Context, tolerance float64) (Table, error) {
	t, err := c.tabulator(tolerance)
	if err != nil {
		return Table{}, err
	}
	for decade := 36; ; decade *= 10 {
		for _, n := range []int{decade, 2 * decade, 5 * decade} {
			if n > stride.Most {
				return Table{}, fmt.Errorf("tolerance = %g: %w", tolerance, stride.ErrTooMany)
			}
			if table := t.even(n, tolerance); table.Deviation <= tolerance || ctx.Err() != nil {
				return table, ctx.Err()
			}
		}
	}
}

// even returns n equal segments, or fewer once one misses the tolerance.
func (t tabulator) even(n int, tolerance float64) (table Table) {
	knot := func(i int) Knot {
		st := t.Motion.At(360 * float64(i) / float64(n))
		st.Angle = 360 * float64(i) / float64(n)
		return t.knot(st)
	}
	pieces := t.Motion.Pieces()
	for i, from := 0, knot(0); i < n && table.Deviation <= tolerance; i++ {
		s := Segment{from, knot(i + 1)}
		// A whole stroke can hide between two points, so each piece is measured by itself.
		for x := s.From.X; x < s.To.X; {
			end := s.To.X
			if joint := pieces[0].To / 360 * t.Master; joint < end && len(pieces) > 1 {
				end, pieces = max(joint, x), pieces[1:]
			}
			table.Deviation, x = max(table.Deviation, stride.Greatest(t.miss(s, Segment.line), x, end)), end
		}
		table.Segments, from = append(table.Segments, s), s.To
	}
	return table
}

// Quintics returns few quintic segments. Their acceleration is within a hundredth of the motion's
// peak, and steps wherever the motion's velocity or acceleration does.
func (c Cam) Quintics(ctx context.Context, tolerance float64) (Table, error) {
	t, err := c.tabulator(tolerance)
	if err != nil {
		return Table{}, err
	}
	return t.divide(ctx, tolerance, Segment.quintic, asItIs, true)
}

// JoinedQuintics is like [Cam.Quintics], for drives that take one velocity and acceleration at each
// knot. A step is spread over the segments beside it, but never into a dwell.
func (c Cam) JoinedQuintics(ctx context.Context, tolerance float64) (Table, error) {
	t, err := c.tabulator(tolerance)
	if err != nil {
		return Table{}, err
	}
	pieces, jumps := c.Motion.Pieces(), c.Motion.Jumps()
	return t.divide(ctx, tolerance, Segment.quintic, func(st motion.State) motion.State {
		k := slices.IndexFunc(jumps, func(j motion.Jump) bool { return j.After.Angle == st.Angle || j.After.Angle == 0 && st.Angle == 360 })
		if k < 0 {
			return st
		}
		j := jumps[k]
		st.V, st.A = (j.Before.V+j.After.V)/2, (j.Before.A+j.After.A)/2
		i := slices.IndexFunc(pieces, func(p motion.Piece) bool { return p.From == j.After.Angle })
		if pieces[i].Stroke == motion.Dwell || pieces[(i+len(pieces)-1)%len(pieces)].Stroke == motion.Dwell {
			st.V, st.A = 0, 0
		}
		return st
	}, true)
}
