package train

import (
	"camscript/engine"
	"camscript/engine/motion"
)

// A Mechanism is a design as its loads see it. Two are equal only if they stand for the same design.
type Mechanism interface {
	Design() engine.Design
	Rig() Rig
}

// A Rig is all that the loads need to know of a mechanism. Only Touch is required.
type Rig struct {
	// Touch returns the contact at a state. If the mechanism is Closed, side is +1 for the flank or
	// follower that pushes towards a rise, and −1 for the other. along lies between From and To.
	Touch func(st motion.State, side, along float64) Touch

	Closed bool // by form: it drives both ways, so the follower cannot jump
	Turns  bool // s is an angle, so the loads on the follower are torques
	Rolls  bool // the contact is a roller or a ring
	Sharp  bool // the contact is a knife's edge, which has no Hertz stress
	Rubs   bool // a Touch may have a Loss
	// Incomplete, if not nil, says what the Loss needs before forces can be worked out.
	Incomplete error

	// Reach is for a follower that Turns and may have a mass at its trace point. It gives the
	// square of that point's travel for a radian of s, and the square's derivative by a radian of s.
	Reach func(s float64) (square, slope float64)
	// Across is for a contact that differs from one end, From, to the other, To. It solves for the greatest f.
	Across   func(f func(along float64) float64) float64
	From, To float64
	// Idle is the number of turns that a roller sits out for each in which it works.
	Idle int
	// Travel is for a cam that slides: how far, for a radian of cam angle. It has a cam_force in place of a torque.
	Travel float64
}

// A Touch is the geometry of a contact at one instant.
type Touch struct {
	// Leverage is the force on a slider, or the torque on an arm or turret in force times length,
	// for a unit of normal force. It is positive towards a rise: cos α for the usual slider.
	Leverage float64
	// Curvature is the sum of both bodies' curvatures across the line of contact. It is negative at an undercut.
	Curvature float64
	Loss      float64 // the guide's ξ
	Spin      float64 // the turns of a roller on its pin for one of the cam, not negative
}

// A Host is package load's.
type Host interface {
	LengthUnit() string
	Defined() []string
	Quantity(d engine.Design, name string) (engine.Quantity, error)
}
