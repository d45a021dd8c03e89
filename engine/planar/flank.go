package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/motion"
)

// A variant is how one flank of a groove or of a linear cam differs from a disc's profile.
type variant struct {
	// far says that the metal lies beyond the roller, as behind a groove's outer flank.
	far bool
	// pace is how far a linear cam slides in a radian of cam angle, towards +x if σ is +1.
	// It is 0 for a cam that turns.
	pace float64
}

// hand is +1 if the metal lies to the left of the trace point's path over the cam, and −1 otherwise.
func (d *Disc) hand() float64 {
	if d.far {
		return -d.sense
	}
	return d.sense
}

// atEnds reports whether a jump is only the gap between a linear cam's two ends.
func (d *Disc) atEnds(j motion.Jump) bool { return d.pace != 0 && j.After.Angle == 0 }

// lastAngle is the cam angle of the pitch curve's end. On a linear cam it must not wrap to the start.
func (d *Disc) lastAngle() float64 {
	if d.pace != 0 {
		return math.Nextafter(360, 0)
	}
	return 360
}

// A shifted follower is a slider or an arm that stands elsewhere in the fixed frame.
type shifted struct {
	Follower
	by r2.Vec
}

func (f shifted) Pose(s float64) Pose {
	p := f.Follower.Pose(s)
	p.P = r2.Add(p.P, f.by)
	return p
}
