package spatial

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// thinnestRib solves for the least distance between the two flanks of any rib of a
// globoidal cam. It is negative if they pass through each other.
func (c *Cam) thinnestRib() criteria.Extreme {
	thinness := func(angle float64) float64 { return -c.ribAt(c.motion.At(angle)) }
	best := numeric.Sample{Y: math.Inf(-1)}
	for _, p := range c.motion.Pieces() {
		// Unlike a quantity, it changes near the ends of a dwell, where the other flank already moves.
		angles := numeric.Clustered(p.From, p.To, max(4, len(p.Samples())/2))
		if peak := numeric.Max(thinness, numeric.Tabulate(thinness, angles)); numeric.Exceeds(peak.Y, best.Y) {
			best = peak
		}
	}
	return criteria.Extreme{Value: -best.Y, Angle: best.X}
}

// ribSpan is the stretch of a roller's axis that faces a rib: the contact, and on to the rib's root.
func (c *Cam) ribSpan() (from, to float64) {
	floor := c.blank.floor
	if c.kind == External {
		return c.from, floor
	}
	return math.Sqrt(max(floor*floor-c.radius*c.radius, floor*floor/4)), c.to
}

// ribAt returns the least thickness of the ribs that flank 1 of any roller touches at an instant.
func (c *Cam) ribAt(st motion.State) float64 {
	from, to := c.ribSpan()
	least := c.size[camLength]
	first, last := c.inReach(st.S, st.S)
	for roller := first; roller <= last; roller++ {
		g := c.meshing(st, roller)
		if inner, outer, ok := g.onCamBetween(from, to, 1); ok {
			least = min(least, -across(inner, outer, func(t float64) float64 { return -g.rib(t, roller+1) }))
		}
	}
	return least
}

// rib returns the distance from the contact on flank 1 to the next roller's flank −1.
// A rib that runs out through an end face there has no second flank, and counts as far thicker.
func (g *meshing) rib(t float64, next int) float64 {
	from, to := g.ribSpan()
	centre, toward, _ := g.contact(t, 1)
	here := along(centre, g.radius, toward)
	other := func(lead float64) r3.Vec {
		n := g.meshing(g.motion.At(g.state.Angle+lead), next)
		turn := g.turning(lead)
		foot := r3.Dot(r3.Sub(turn.undo(here), n.origin), n.axis) // a flank's normal is square to the roller's axis
		return turn.apply(n.point(max(from, min(to, foot)), -1))
	}
	nearness := func(lead float64) float64 { return -r3.Norm2(r3.Sub(other(lead), here)) }
	span := min(60, (g.pitch*t+2*g.radius/motion.Degree)/max(centre.X, tiny))
	var samples [5]numeric.Sample
	best := 0
	for i := range samples {
		lead := span * float64(i-2) / 2
		if samples[i] = (numeric.Sample{X: lead, Y: nearness(lead)}); samples[i].Y > samples[best].Y {
			best = i
		}
	}
	nearest := samples[best]
	if best > 0 && best < len(samples)-1 {
		nearest = numeric.Climb(nearness, samples[best-1], nearest, samples[best+1], 1e-4)
	}
	there := other(nearest.X)
	thickness := r3.Dot(r3.Sub(there, here), toward)
	if thickness > 0 {
		thickness = math.Sqrt(-nearest.Y)
	}
	return thickness + 100*max(0, math.Abs(there.Z)-g.blank.high)
}
