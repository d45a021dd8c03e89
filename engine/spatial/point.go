package spatial

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine"
	"camscript/engine/motion"
)

// A Place picks one point of contact at a cam angle.
type Place struct {
	Along  float64 // on the roller's axis: from the cam axis on a barrel, from the turret's otherwise
	Flank  int     // +1 or −1
	Roller int     // on a turret, how many pitches it runs ahead of the reference roller
}

// Middle returns the place at mid-roller on flank 1 of the reference roller.
func (c *Cam) Middle() Place { return Place{Along: (c.from + c.to) / 2, Flank: 1} }

// Check returns an error for a place that the mechanism does not have. A place may
// lie beyond the ends of the contact, where the flank is continued.
func (c *Cam) Check(p Place) error {
	switch most := int(c.size[rollers]); {
	case p.Flank != 1 && p.Flank != -1:
		return fmt.Errorf("flank = %d: must be 1 or -1", p.Flank)
	case p.Roller != 0 && !c.kind.Globoidal():
		return fmt.Errorf("roller = %d: a barrel cam has only roller 0", p.Roller)
	case c.kind.Globoidal() && (p.Roller <= -most || p.Roller >= most):
		return fmt.Errorf("roller = %d: must be from %d to %d", p.Roller, 1-most, most-1)
	}
	return engine.Positive.Check(engine.Setting{Name: "along", Value: p.Along})
}

// A Hand is the sense of a helix.
type Hand int8

// The hands.
const (
	Left Hand = iota - 1
	Straight
	Right
)

// String returns "left", "straight" or "right".
func (h Hand) String() string { return [...]string{"left", "straight", "right"}[h+1] }

// handOf returns the hand of a helix that turns by the given angle, of the order of 1, as it advances.
func handOf(turn float64) Hand {
	if math.Abs(turn) < 1e-12 {
		return Straight
	}
	return Hand(math.Copysign(1, turn))
}

// Hand returns the hand of an indexing cam's thread, and Straight if the motion returns to its start.
func (c *Cam) Hand() Hand { return handOf(c.sense * c.motion.Advance()) }

// A Point is a point of contact, with its vectors in the cam's frame.
type Point struct {
	Pitch   r3.Vec // on the roller's axis
	Profile r3.Vec // on the flank
	Normal  r3.Vec // the flank's unit normal, out of the cam
	Line    r3.Vec // the unit tangent of the line of contact

	// RelativeCurvature is the sum of the roller's and the flank's curvatures across
	// the line of contact, as Hertz's formula takes it. Along the line the sum is 0.
	// It is negative where the flank is folded.
	RelativeCurvature float64
	// Leverage is the force on a slider, or the torque on an arm or turret, for a
	// unit of normal force. It is positive in the direction of a rise.
	Leverage float64

	// Quadrant is that of the roller, 1 to 4, in which the contact lies: flank 1 has
	// 1 and 2, flank −1 has 3 and 4. It is 0 on the border between two, as in a dwell.
	Quadrant int
	Hand     Hand // of the line of contact, as it winds around the roller
}

// Point returns the contact at a place.
func (c *Cam) Point(st motion.State, p Place) Point {
	g := c.meshing(st, p.Roller)
	centre, toward, travel := g.contact(p.Along, float64(p.Flank))
	b := g.bend(p.Along, float64(p.Flank))
	winding := -b.twist * b.speed / max(b.speed*b.speed, tiny) // radians for a unit of t
	line := along(g.axis, c.radius*winding, r3.Cross(g.axis, toward))
	out := func(v r3.Vec) r3.Vec { return c.OnCam(st.Angle, c.public(v)) }
	point := Point{
		Pitch: out(centre), Profile: out(along(centre, c.radius, toward)), Normal: out(r3.Scale(-1, toward)), Line: out(r3.Unit(line)),
		RelativeCurvature: b.relativeCurvature(c.radius), Leverage: -r3.Dot(toward, travel), Hand: handOf(winding * p.Along),
	}
	if c.kind != Translating {
		point.Leverage /= motion.Degree
	}
	if sideways, ahead := g.bearing(toward); math.Abs(sideways) > 1e-12 {
		point.Quadrant = 1 + int(motion.Wrap(math.Atan2(ahead, sideways)/motion.Degree)/90)%4
	}
	return point
}

// A Pose is where a roller stands, in the fixed frame. The place Along lies at
// Origin + Along·Axis.
type Pose struct{ Origin, Axis r3.Vec }

// Roller returns the pose of a roller at a cam angle. Roller 0 is the reference roller.
func (c *Cam) Roller(angle float64, roller int) Pose {
	s := c.stance(c.motion.At(angle).S, roller)
	return Pose{c.public(s.origin), c.public(s.axis)}
}

// Axis returns the direction of the cam axis, which passes through the origin.
func (c *Cam) Axis() r3.Vec { return c.public(unitZ) }

// OnCam turns a vector of the fixed frame into the cam's frame at a cam angle.
// The opposite angle turns it back.
func (c *Cam) OnCam(angle float64, v r3.Vec) r3.Vec {
	if c.kind.Globoidal() {
		v = r3.Vec{X: v.X, Y: -v.Z, Z: v.Y}
	}
	return c.public(c.turning(angle).apply(v))
}
