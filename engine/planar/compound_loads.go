package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/load"
	"camscript/engine/motion"
)

// Rig implements [load.Mechanism]. Of two flanks, the first carries a load that opposes a rise, and
// the second one that helps it. A groove's clearance plays no part.
func (c *Compound) Rig() load.Rig {
	first := c.flanks[0]
	rig := first.flankRig()
	if rig.Travel = first.pace; c.form == Linear {
		return rig
	}
	second := *c.flanks[1]
	if c.form.Grooved() {
		second.roller = first.roller
	}
	up, down := rig.Touch, second.flankRig().Touch
	if up(motion.State{}, 1, 0).Leverage < 0 { // a user's follower may rise towards the axis
		up, down = down, up
	}
	rig.Closed, rig.Touch = true, func(st motion.State, side, along float64) load.Touch {
		if side < 0 {
			return down(st, side, along)
		}
		return up(st, side, along)
	}
	return rig
}

// flankRig is the rig of one flank. On a linear cam the roller keeps pace with a surface that slides.
func (d *Disc) flankRig() load.Rig {
	rig := d.Rig()
	if touch := rig.Touch; d.pace != 0 && rig.Rolls {
		rig.Touch = func(st motion.State, side, along float64) load.Touch {
			t := touch(st, side, along)
			t.Spin = math.Abs(d.hand()*r2.Norm(d.tangent(st))/d.roller - d.Pose(st.S).Turn*st.V)
			return t
		}
	}
	return rig
}
