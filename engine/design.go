// Package engine defines what every cam mechanism has in common.
//
// A [Design] is an immutable value with named dimensions, and named quantities
// along the cam angle. Criteria, searches, plots and reports see only that, so
// a new mechanism gets all of them for nothing.
//
// Angles are in degrees. Lengths may be in any one unit; a [Unit] spells it "mm".
package engine

import (
	"cmp"
	"slices"
	"strings"

	"camscript/engine/motion"
)

// A Design is a cam mechanism with all its dimensions fixed. It is immutable,
// and safe for concurrent use.
type Design interface {
	// String names the kind of mechanism, as in a drawing's title.
	String() string
	Motion() *motion.Motion

	// Dimensions lists what Dimension can read.
	Dimensions() []Dimension
	Dimension(name string) (float64, error)
	// With returns a copy with some dimensions changed. If the copy cannot be
	// assembled, the error is a [*DimensionError].
	With(changes ...Setting) (Design, error)
	// WithMotion is With for a copy that performs another motion.
	WithMotion(m *motion.Motion, changes ...Setting) (Design, error)

	// Quantities lists the names that Quantity knows.
	Quantities() []string
	Quantity(name string) (Quantity, error)

	// Fidelity tells whether the follower really performs the motion.
	Fidelity() Fidelity
	// Diagnose tells where and why it does not. It costs far more than Fidelity.
	Diagnose() Diagnosis
}

// A Setting gives a dimension a value.
type Setting struct {
	Name  string
	Value float64
}

// A Dimension describes one number of a design.
type Dimension struct {
	Name    string
	Label   string // in words, starting with a capital
	Unit    Unit
	Whole   bool // it is a count, which a search cannot vary smoothly
	Derived bool // it follows from the others, and cannot be set
}

// A Quantity is a number that varies along the cam angle.
type Quantity struct {
	Name  string
	Label string // in words, starting with a capital
	Unit  Unit
	At    func(motion.State) float64

	// Least is set if the quantity has many values at one cam angle, as it has along
	// a line of contact. It gives the least of them, and At gives the greatest.
	Least func(motion.State) float64
	// Pole, if not nil, changes sign exactly where At passes through infinity.
	Pole func(motion.State) float64
	// Zero, if not nil, changes sign exactly where At, a magnitude, touches 0.
	Zero func(motion.State) float64
	// Impulse, if not nil, is positive or negative if the jump makes the quantity
	// infinite with that sign for an instant, as a step in velocity does acceleration.
	Impulse func(motion.Jump) float64
	// Detail is nil if the quantity is a smooth function of s and its derivatives alone.
	Detail *Detail
}

// A Detail tells how to sample a quantity that depends on the cam angle itself, as a
// working force and a vibration do. It may vary in a dwell, and step at any joint.
type Detail struct {
	Breaks []float64 // further cam angles at which it may step or kink, in order, from 0 to 360
	Step   float64   // samples this many degrees apart bracket its peaks; 0 if the motion's own do
}

// And returns the detail of a quantity that is made of two others. Either may be nil.
func (d *Detail) And(other *Detail) *Detail {
	if d == nil || other == nil || d == other {
		return cmp.Or(d, other)
	}
	breaks := slices.Concat(d.Breaks, other.Breaks)
	slices.Sort(breaks)
	return &Detail{slices.Compact(breaks), min(cmp.Or(d.Step, other.Step), cmp.Or(other.Step, d.Step))}
}

// Refine returns the motion in pieces on which the quantity is smooth, with samples that suit it.
func (d *Detail) Refine(m *motion.Motion) *motion.Motion {
	if d == nil {
		return m
	}
	return m.Refined(d.Breaks, d.Step)
}

// Inside returns the quantity with, at each end of a piece, its limit from inside that piece.
func (q Quantity) Inside(p *motion.Piece) Quantity {
	if q.Detail != nil {
		q.At, q.Least, q.Pole, q.Zero = inside(p, q.At), inside(p, q.Least), inside(p, q.Pole), inside(p, q.Zero)
	}
	return q
}

// inside returns f with the cam angle kept just off a piece's ends. A nil f stays nil.
func inside(p *motion.Piece, f func(motion.State) float64) func(motion.State) float64 {
	if f == nil {
		return nil
	}
	gap := min(2e-11, (p.To-p.From)/2) // twice the distance within which a break counts as the joint itself
	return func(st motion.State) float64 {
		st.Angle = max(p.From+gap, min(p.To-gap, st.Angle))
		return f(st)
	}
}

// A Unit is the unit of a dimension or quantity, such as "deg" or "mm/rad".
// It is empty for a pure number.
type Unit string

// The units of lengths and angles.
const (
	Length Unit = "mm"
	Angle  Unit = "deg"
)

// In spells the unit for a design whose lengths are in length, "mm" or "in".
func (u Unit) In(length string) string { return strings.ReplaceAll(string(u), "mm", length) }

// Kinematic returns the quantities s, v, a and j of a motion whose lift has the given unit.
func Kinematic(lift Unit) []Quantity {
	return []Quantity{
		{Name: "s", Label: "Displacement", Unit: lift, At: func(st motion.State) float64 { return st.S }},
		{Name: "v", Label: "Velocity", Unit: lift + "/rad", At: func(st motion.State) float64 { return st.V }},
		{Name: "a", Label: "Acceleration", Unit: lift + "/rad²", At: func(st motion.State) float64 { return st.A },
			Impulse: func(j motion.Jump) float64 { return j.V }},
		{Name: "j", Label: "Jerk", Unit: lift + "/rad³", At: func(st motion.State) float64 { return st.J },
			Impulse: func(j motion.Jump) float64 {
				if j.V != 0 {
					return j.V
				}
				return j.A
			}},
	}
}
