package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// Oscillating is an arm pivoted at (pivot_distance, 0) that swings clockwise as
// s, in degrees, grows. Its tip is at (a − L cos ψ, L sin ψ) with ψ = ψ0 + s.
// For a ring ψ0 is negative, so that here too the cam drives the rise. A flat
// face is parallel to the arm, face_offset further from the cam axis than the pivot.
var Oscillating = &Linkage{
	Name:     "oscillating",
	LiftUnit: engine.Angle,
	Contacts: []Contact{Knife, Roller, Flat, Ring},
	Fields: []Field{
		{Dimension: length("pivot_distance", "Pivot distance"), Sign: engine.Positive,
			Help: "distance from the cam axis to the arm's pivot"},
		{Dimension: length("arm_length", "Arm length"), Sign: engine.Positive, FlatNeed: Optional,
			Help: "distance from the pivot to the arm's tip; it does not shape a flat face's cam"},
		{Dimension: length("face_offset", "Face offset"), Need: Unused, FlatNeed: Defaulted,
			Help: "distance of a flat face from the pivot; positive moves it away from the cam (default 0)"},
	},
	Assemble: assembleArm,
}

// An arm has its trace point at along and across from its pivot, and the angle psi0 + s.
type arm struct{ pivot, along, across, psi0 float64 }

func (f arm) Pose(s float64) Pose { return poseOf(f.pose(s)) }

func (f arm) pose(s float64) (p, dp, ddp, normal r2.Vec, turn, dturn float64) {
	const k = motion.Degree
	sin, cos := numeric.Sincos(f.psi0 + s*k)
	normal = r2.Vec{X: sin, Y: cos}
	reach := r2.Add(r2.Scale(f.along, perp(normal)), r2.Scale(f.across, normal))
	return r2.Vec{X: f.pivot + reach.X, Y: reach.Y}, r2.Scale(-k, perp(reach)), r2.Scale(-k*k, reach), normal, -k, 0
}

func assembleArm(c Setup) (Follower, error) {
	a, l, r0 := c.Values[0], c.Values[1], c.PrimeRadius
	if c.Contact == Flat {
		return assembleFlatArm(c)
	}
	if r0 <= math.Abs(a-l) {
		return nil, refuse("prime_radius", r0, "the arm cannot reach it: must be above %.6g, the difference of pivot_distance and arm_length", math.Abs(a-l))
	}
	if r0 >= a+l {
		return nil, refuse("prime_radius", r0, "the arm cannot reach it: must be below %.6g, the sum of pivot_distance and arm_length", a+l)
	}
	// The arm must stay to one side of the line of centres, on which it locks.
	low, high := c.Low*motion.Degree, c.High*motion.Degree
	least, most, side := -low, math.Pi-high, 1.0
	if c.Contact == Ring {
		least, most, side = high, math.Pi+low, -1
	}
	radius := func(psi float64) float64 { return math.Sqrt(a*a + l*l - 2*a*l*math.Cos(psi)) }
	psi0 := math.Acos(max(-1, min(1, (a*a+l*l-r0*r0)/(2*a*l))))
	switch {
	case least >= most:
		return nil, refuse("lift", c.High-c.Low, "an arm must swing less than %g degrees", 180)
	case psi0 <= least:
		return nil, refuse("prime_radius", r0, "must be above %.6g, or the arm swings through the line of centres", radius(least))
	case psi0 >= most:
		return nil, refuse("prime_radius", r0, "must be below %.6g, or the arm swings through the line of centres", radius(most))
	}
	return arm{pivot: a, along: l, psi0: side * psi0}, nil
}

// assembleFlatArm puts the face at a sin ψ + face_offset from the cam axis.
func assembleFlatArm(c Setup) (Follower, error) {
	a, offset, r0 := c.Values[0], c.Values[2], c.PrimeRadius
	least, most := -math.Pi/2-c.Low*motion.Degree, math.Pi/2-c.High*motion.Degree
	if least >= most {
		return nil, refuse("lift", c.High-c.Low, "an arm must swing less than %g degrees", 180)
	}
	least, most = max(least, -math.Pi/2), min(most, math.Pi/2)
	if bound := a*math.Sin(most) + offset; r0 >= bound {
		return nil, refuse("prime_radius", r0, "the face cannot reach it through the whole swing: must be below %.6g for this pivot_distance and face_offset", bound)
	}
	if bound := a*math.Sin(least) + offset; r0 <= bound {
		return nil, refuse("prime_radius", r0, "the face cannot reach it through the whole swing: must be above %.6g for this pivot_distance and face_offset", bound)
	}
	psi0 := math.Asin((r0 - offset) / a)
	return arm{pivot: a, along: a * math.Cos(psi0), across: offset, psi0: psi0}, nil
}
