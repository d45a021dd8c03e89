package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// Floating is a roller on the coupler of a rocker and a swinging block. The rocker is
// pivoted at (pivot_distance, 0), at the angle start_angle − s. Its tip O2 carries a link
// that slides through a block pivoted on the cam axis. The link's guide line passes through
// the axis at the angle θ = arg O2 + asin(offset / |O2|), and the foot of the perpendicular
// from O2 lies p = √(|O2|² − offset²) along it. The roller is z from that foot, at τ = p − z.
var Floating = &Linkage{
	Name:     "floating",
	LiftUnit: engine.Angle,
	Contacts: []Contact{Knife, Roller},
	Fields: []Field{
		{Dimension: length("pivot_distance", "Pivot distance"), Sign: engine.Positive, Help: "distance from the cam axis to the rocker's pivot"},
		{Dimension: length("arm_length", "Rocker length"), Sign: engine.Positive, Help: "the rocker's length"},
		{Dimension: engine.Dimension{Name: "start_angle", Label: "Start angle", Unit: engine.Angle}, Help: "the rocker's angle from +x at s = 0, in degrees"},
		{Dimension: length("offset", "Offset"), Need: Defaulted, Help: "distance of the rocker's tip from the link's guide line (default 0)"},
	},
	Assemble: assembleCoupler,
}

// A coupler has its trace point at z from the foot, on a rocker that starts at the angle start.
type coupler struct{ pivot, rocker, start, offset, z float64 }

// tip returns the rocker from its pivot, and its tip from the cam axis.
func (f coupler) tip(s float64) (rocker, tip r2.Vec) {
	sin, cos := numeric.Sincos((f.start - s) * motion.Degree)
	rocker = r2.Vec{X: f.rocker * cos, Y: f.rocker * sin}
	return rocker, r2.Vec{X: f.pivot + rocker.X, Y: rocker.Y}
}

// foot returns p for a tip whose squared distance from the axis is reach2.
func (f coupler) foot(reach2 float64) float64 { return math.Sqrt(reach2 - f.offset*f.offset) }

func (f coupler) Pose(s float64) Pose { return poseOf(f.pose(s)) }

func (f coupler) pose(s float64) (_, _, _, _ r2.Vec, _, _ float64) {
	const k = motion.Degree
	rocker, o := f.tip(s)
	o1, o2 := r2.Scale(-k, perp(rocker)), r2.Scale(-k*k, rocker)
	reach2, e := r2.Norm2(o), f.offset
	p := f.foot(reach2)
	perP, perReach2 := 1/p, 1/reach2
	p1 := r2.Dot(o, o1) * perP
	p2 := (r2.Norm2(o1) + r2.Dot(o, o2) - p1*p1) * perP
	t1 := (r2.Cross(o, o1) - e*p1) * perReach2
	t2 := (r2.Cross(o, o2) - e*p2 - 2*t1*p*p1) * perReach2
	u := r2.Scale(perReach2, r2.Add(r2.Scale(p, o), r2.Scale(e, perp(o))))
	mix := func(along, across float64) r2.Vec { return r2.Add(r2.Scale(along, u), r2.Scale(across, perp(u))) }
	tau := p - f.z
	return r2.Scale(tau, u), mix(p1, tau*t1), mix(p2-tau*t1*t1, 2*p1*t1+tau*t2), u, t1, t2
}

func assembleCoupler(c Setup) (Follower, error) {
	f := coupler{pivot: c.Values[0], rocker: c.Values[1], start: c.Values[2], offset: c.Values[3]}
	reach2 := func(s float64) float64 {
		_, tip := f.tip(s)
		return r2.Norm2(tip)
	}
	low, high := min(c.Low, 0), max(c.High, 0)
	nearest := min(reach2(low), reach2(high))
	if low+motion.Wrap(f.start-low-180) <= high { // the rocker points at the cam axis on its way
		nearest = (f.pivot - f.rocker) * (f.pivot - f.rocker)
	}
	const rule = ": the rocker's tip comes that near the cam axis"
	if reach := math.Sqrt(nearest); f.offset >= reach {
		return nil, refuse("offset", f.offset, "must be below %.6g"+rule, reach)
	} else if f.offset <= -reach {
		return nil, refuse("offset", f.offset, "must be above %.6g"+rule, -reach)
	}
	f.z = f.foot(reach2(0)) - c.PrimeRadius
	if gap := f.foot(nearest) - f.z - c.RollerRadius; gap <= 0 {
		return nil, refuse("prime_radius", c.PrimeRadius, "must be above %.6g, or the follower runs over the cam axis", c.PrimeRadius-gap)
	}
	return f, nil
}

func isFloating(d *Disc) bool { return d.kind.linkage == Floating }

// splitAngle is the cam angle of the rise at which the rocker is square to the guide, and
// the link stops turning one way to turn the other. It is NaN if there is none.
func (d *Disc) splitAngle() float64 {
	m, rise := d.Motion(), criteria.During(motion.Rise)
	for _, s := range criteria.Where(m, func(st motion.State) float64 { return d.Pose(st.S).Turn }, rise) {
		for _, angle := range []float64{s.From, s.To} {
			if math.Abs(d.Pose(m.At(angle).S).Turn) < 1e-10 {
				return angle
			}
		}
	}
	return math.NaN()
}

// bestPressureAngle is the least pressure angle that any place of the roller on the
// link gives. tan α = |p′² + τ²A| / (τ|p′|) with A = θ′(θ′ + σ), whose least is 2√A or 0.
func (d *Disc) bestPressureAngle(st motion.State) float64 {
	turn := d.Pose(st.S).Turn * st.V
	return math.Atan(2*math.Sqrt(max(turn*(turn+d.sense), 0))) / motion.Degree
}
