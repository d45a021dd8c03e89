package planar

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/internal/train"
	"camscript/engine/motion"
)

// Translating is a follower that slides along +y, on the line x = −offset for a
// clockwise cam and x = +offset otherwise, so that a positive offset lowers the
// rise's pressure angle. A ring's centre lies below the cam axis and rises towards it.
var Translating = &Linkage{
	Name:     "translating",
	LiftUnit: engine.Length,
	Contacts: []Contact{Knife, Roller, Flat, Ring},
	Fields: []Field{
		{Dimension: length("offset", "Offset"), Need: Defaulted, FlatNeed: Defaulted,
			Help: "distance of the follower's line from the cam axis; positive lowers the rise's pressure angle (default 0)"},
		{Dimension: engine.Dimension{Name: "friction", Label: "Friction in the guide"}, Sign: engine.NotNegative, Need: Optional, FlatNeed: Optional,
			Help: "the guide's coefficient of friction, for the loss coefficient"},
		{Dimension: length("guide_length", "Guide length"), Sign: engine.Positive, Need: Optional, FlatNeed: Optional,
			Help: "the guide's length"},
		{Dimension: length("overhang", "Overhang"), Sign: engine.NotNegative, Need: Optional, FlatNeed: Optional,
			Help: "from the guide to the roller's centre at s = 0; none if left out"},
	},
	Assemble: assembleSlider,
}

// loss returns a translating follower's loss coefficient.
func (d *Disc) loss() (engine.Quantity, error) {
	if d.kind.linkage != Translating {
		return engine.Quantity{}, errors.New(`loss is the friction in a slider's guide, and needs follower = "translating"`)
	}
	guide := train.Guide{Friction: d.values[1], Length: d.values[2], Overhang: d.values[3]}
	if d.kind.contact == Flat {
		return guide.FaceLoss(d.facePosition)
	}
	return guide.Loss(func(st motion.State) float64 {
		across, along := d.lean(st)
		return across / along
	})
}

// A slider has its trace point at (x, y0 + s).
type slider struct{ x, y0 float64 }

func (f slider) Pose(s float64) Pose { return poseOf(f.pose(s)) }

func (f slider) pose(s float64) (p, dp, ddp, normal r2.Vec, turn, dturn float64) {
	return r2.Vec{X: f.x, Y: f.y0 + s}, r2.Vec{Y: 1}, r2.Vec{}, r2.Vec{Y: 1}, 0, 0
}

func assembleSlider(c Setup) (Follower, error) {
	e, r0 := c.Values[0], c.PrimeRadius
	f := slider{x: e, y0: r0}
	if c.Clockwise {
		f.x = -e
	}
	if c.Contact == Flat {
		return f, nil
	}
	if math.Abs(e) >= r0 {
		if e < 0 {
			return nil, refuse("offset", e, "must be above %.6g: the follower's line has to cross the prime circle (prime_radius)", -r0)
		}
		return nil, refuse("offset", e, "must be below %.6g: the follower's line has to cross the prime circle (prime_radius)", r0)
	}
	f.y0 = math.Sqrt((r0 - e) * (r0 + e))
	if c.Contact == Ring {
		if f.y0 < c.High || f.y0 == c.High && e == 0 {
			return nil, refuse("prime_radius", r0, "must be above %.6g for this lift and offset, or the ring's centre passes the cam axis", math.Hypot(e, c.High))
		}
		f.y0 = -f.y0
	} else if f.y0+c.Low <= 0 {
		return nil, refuse("prime_radius", r0, "must be above %.6g, or the follower falls past the cam axis", math.Hypot(e, c.Low))
	}
	return f, nil
}
