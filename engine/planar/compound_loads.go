package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/internal/train"
	"camscript/engine/motion"
)

// A loadedCompound is a compound as a [train.Mechanism].
type loadedCompound struct {
	compound *Compound
	design   engine.Design // that, or one of its sides
}

func (m loadedCompound) Design() engine.Design { return m.design }
func (m loadedCompound) Rig() train.Rig        { return m.compound.rig() }

// rig lets the first of two flanks carry a load that opposes a rise, and the second one that
// helps it. A groove's clearance plays no part.
func (c *Compound) rig() train.Rig {
	first := c.flanks[0]
	rig := first.flankRig()
	rig.Travel = first.pace
	if c.form == Linear {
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
	rig.Closed, rig.Touch = true, func(st motion.State, side, along float64) train.Touch {
		if side < 0 {
			return down(st, side, along)
		}
		return up(st, side, along)
	}
	return rig
}

// flankRig is the rig of one flank. On a linear cam the roller keeps pace with a surface that slides.
func (d *Disc) flankRig() train.Rig {
	rig := d.rig()
	if touch := rig.Touch; d.pace != 0 && rig.Rolls {
		rig.Touch = func(st motion.State, side, along float64) train.Touch {
			t := touch(st, side, along)
			t.Spin = math.Abs(d.hand()*r2.Norm(d.tangent(st))/d.roller - d.Pose(st.S).Turn*st.V)
			return t
		}
	}
	return rig
}
