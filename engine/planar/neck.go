package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A neck is the smallest circle inside the pitch curve that touches it at two cam angles.
// A roller of its radius cuts, from one side, the profile that the other side needs.
type neck struct {
	radius float64
	angles [2]float64
}

// neck finds the pitch curve's narrowest neck, if that is narrower than its least convex radius. It
// does not look for one where a glance shows that the roller is too small for any to matter.
//
// A neck's diameter is the shortest chord that leaves the curve inwards along a normal. No such
// chord is shorter than the diameter of the largest circle that fits there.
func (d *Disc) neck(convex float64) (best neck, ok bool) {
	if d.neckless(min(convex, d.roller)) {
		return best, false
	}
	g := d.newGauge(min(convex, d.roller))
	best.radius = min(convex*(1-1e-6), max(g.scale, 2*d.roller))
	widest := 2 * best.radius
	var run []numeric.Sample // of neighbouring vertices, each of which has a chord
	reach := 0.0             // the longest chord that counts in the run
	measure := func() {
		chord := func(angle float64) neck { return g.chord(g.at(angle).Pitch, angle, reach) }
		if peak := numeric.Max(func(angle float64) float64 { return -chord(angle).radius }, run); numeric.Exceeds(peak.Y, -best.radius) {
			best, ok = chord(peak.X), true
		}
		run, reach = run[:0], 0
	}
	last := len(g.line) - 1
	for i, suspect := range g.suspects(widest) {
		v, chord := g.line[i], neck{radius: math.Inf(1)}
		// A chord grows no faster than its end moves, so both vertices beside a neck have one this short.
		longest := widest + 2*g.tolerance + max(distance(v.Vec, g.line[max(i-1, 0)].Vec), distance(v.Vec, g.line[min(i+1, last)].Vec))
		if suspect {
			chord = g.chord(v.Vec, v.Angle, longest)
		}
		found := !math.IsInf(chord.radius, 1)
		if found {
			run, reach = append(run, numeric.Sample{X: v.Angle, Y: -chord.radius}), max(reach, longest)
		}
		if len(run) > 0 && (!found || i == last) {
			measure()
		}
	}
	a, b := wrapped(best.angles[0]), wrapped(best.angles[1])
	best.angles = [2]float64{min(a, b), max(a, b)}
	return best, ok
}

// wrapped is [motion.Wrap] for an angle that was solved for, and may fall just short of a whole turn.
func wrapped(angle float64) float64 {
	if angle = motion.Wrap(angle); angle < 360-1e-7 {
		return angle
	}
	return 0
}

// neckless is a cheap proof that the pitch curve has no neck of at most the given radius. The tangents at
// a neck are parallel and run in opposite directions, and its diameter is the sum of their distances from the axis.
func (d *Disc) neckless(radius float64) bool {
	m := d.Motion()
	switch {
	case d.pace != 0:
		return criteria.Greatest(m, func(st motion.State) float64 { return d.sense * d.tangent(st).X }).Value < 0
	case d.far: // one of them would have to run backwards about the axis
		return d.tangentsClear(0) || criteria.Greatest(m, d.tangentDistance).Value < 0
	}
	return d.tangentsClear(radius) || criteria.Least(m, d.tangentDistance).Value > radius
}

// tangentsClear proves at no cost, for most cams, that the pitch curve's tangents pass the axis beyond a distance.
// The follower's own velocity P′v turns the tangent from the cam's, which keeps it √(|P|² − |P′v|²) away at least.
func (d *Disc) tangentsClear(distance float64) bool {
	if !d.movesEvenly() {
		return false
	}
	low, high := d.kind.motion.Extent()
	first, dp, _, _, _, _ := d.pose(low)
	last, _, _, _, _, _ := d.pose(high)
	speeds := d.kind.speeds()
	fastest := max(speeds.greatest.Value, -speeds.least.Value)
	return min(r2.Norm2(first), r2.Norm2(last))-r2.Norm2(dp)*fastest*fastest > distance*distance
}

// tangentDistance is the distance of the pitch curve's tangent from the cam axis.
func (d *Disc) tangentDistance(st motion.State) float64 {
	p, _, tangent, _ := d.trace(st)
	return r2.Dot(p, d.normal(tangent))
}
