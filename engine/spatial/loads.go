package spatial

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/load"
	"camscript/engine/motion"
)

// Rig implements [load.Mechanism]. The reference roller alone carries the load: on flank −1 while
// the cam pushes it towards a rise, and on flank 1 otherwise.
func (c *Cam) Rig() load.Rig { return c.rig(0) }

func (c *Cam) rig(roller int) load.Rig {
	rig := load.Rig{Closed: true, Rolls: true, Turns: c.kind != Translating, From: c.from, To: c.to,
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
	rig.Touch = func(st motion.State, side, along float64) load.Touch {
		g := c.meshing(st, roller)
		_, toward, travel := g.contact(along, -side)
		b := g.bend(along, -side)
		omega := r3.Dot(g.spin, g.axis)*st.V + g.sense*g.axis.Z // of the follower on the cam, about the roller's axis
		t := load.Touch{Leverage: -r3.Dot(toward, travel) * perS, Curvature: b.relativeCurvature(c.radius), Spin: math.Abs(b.speed/c.radius + omega)}
		if rig.Rubs {
			t.Loss = c.guide().Share(st.S, g.slope(along))
		}
		return t
	}
	return rig
}

// A neighbour is a cam whose loads are carried by another roller than the reference roller.
type neighbour struct {
	*Cam
	roller int
}

func (n *neighbour) Rig() load.Rig { return n.rig(n.roller) }

// carrier returns the mechanism in which a roller carries the load.
func (c *Cam) carrier(roller int) load.Mechanism {
	if roller == 0 {
		return c
	}
	return &neighbour{c, roller}
}

// Greatest solves for the greatest value of f over both flanks of the reference roller, from one end of the contact to the other.
func (c *Cam) Greatest(f func(Place) float64) float64 {
	best := math.Inf(-1)
	for _, flank := range flanks {
		best = max(best, across(c.from, c.to, func(t float64) float64 { return f(Place{Along: t, Flank: int(flank)}) }))
	}
	return best
}
