package spatial

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine"
	"camscript/engine/internal/train"
	"camscript/engine/motion"
)

// A carrier is a cam as a [train.Mechanism] in which one roller alone carries the load: on flank −1
// while the cam pushes it towards a rise, and on flank 1 otherwise.
type carrier struct {
	cam    *Cam
	roller int
}

func (m carrier) Design() engine.Design { return m.cam }
func (m carrier) Rig() train.Rig        { return m.cam.rig(m.roller) }

func (c *Cam) rig(roller int) train.Rig {
	rig := train.Rig{Closed: true, Rolls: true, Turns: c.kind != Translating, From: c.from, To: c.to,
		Across: func(f func(float64) float64) float64 { return across(c.from, c.to, f) }}
	perS := 1.0
	if rig.Turns {
		perS = 1 / motion.Degree
		reach := c.Middle().Along
		if c.kind == Oscillating {
			reach = c.size[armLength]
		}
		rig.Reach = func(float64) (square, slope float64) { return reach * reach, 0 }
	}
	if rig.Rubs = c.size[friction] > 0; rig.Rubs {
		_, rig.Incomplete = c.loss(c.from)
	}
	if c.kind.Globoidal() {
		for pitches := int(math.Round(c.motion.Advance() / c.pitch)); (rig.Idle+1)*pitches%int(c.size[rollers]) != 0; {
			rig.Idle++
		}
	}
	rig.Touch = func(st motion.State, side, along float64) train.Touch {
		g := c.meshing(st, roller)
		_, toward, travel := g.contact(along, -side)
		b := g.bend(along, -side)
		omega := r3.Dot(g.spin, g.axis)*st.V + g.sense*g.axis.Z // of the follower on the cam, about the roller's axis
		t := train.Touch{Leverage: -r3.Dot(toward, travel) * perS, Curvature: b.relativeCurvature(c.radius), Spin: math.Abs(b.speed/c.radius + omega)}
		if rig.Rubs {
			t.Loss = c.guide().Share(st.S, g.slope(along))
		}
		return t
	}
	return rig
}
