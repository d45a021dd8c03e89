package spatial

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

var unitX, unitY, unitZ = r3.Vec{X: 1}, r3.Vec{Y: 1}, r3.Vec{Z: 1}

// tiny stands in for a divisor of 0, so that a singular contact gives a huge number and no NaN.
const tiny = 1e-100

// along returns p + t·d.
func along(p r3.Vec, t float64, d r3.Vec) r3.Vec { return r3.Add(p, r3.Scale(t, d)) }

func length(v r3.Vec) float64 { return math.Sqrt(r3.Norm2(v)) }

// A stance is all that the envelope knows of a mechanism: the roller's axis O + tA
// in the fixed working axes, and the velocity slide + spin×P of the follower's
// point P for a unit of s.
type stance struct{ origin, axis, slide, spin r3.Vec }

func (c *Cam) stance(s float64, roller int) stance {
	if c.kind == Translating {
		return stance{origin: r3.Vec{Z: s}, axis: unitX, slide: unitZ}
	}
	sin, cos := numeric.Sincos(c.rollerAngle(s, roller) * motion.Degree)
	if c.kind == Oscillating {
		b, l := c.size[pivotDistance], c.size[armLength]
		return stance{r3.Vec{Y: b - l*cos, Z: l * sin}, unitX, r3.Vec{Z: b * motion.Degree}, r3.Vec{X: -motion.Degree}}
	}
	centre, turn := c.size[centerDistance], -c.facing*motion.Degree
	return stance{r3.Vec{X: centre}, r3.Vec{X: c.facing * cos, Z: sin}, r3.Vec{Z: turn * centre}, r3.Vec{Y: turn}}
}

// rollerAngle is θ in degrees: an arm's angle, or a roller's from the line of centres.
func (c *Cam) rollerAngle(s float64, roller int) float64 {
	return c.start + s + float64(roller)*c.pitch
}

// A meshing is one roller on the cam at one instant.
type meshing struct {
	*Cam
	stance
	state motion.State
}

func (c *Cam) meshing(st motion.State, roller int) meshing {
	return meshing{c, c.stance(st.S, roller), st}
}

// velocities returns, at t along the roller, the point C of its axis, the velocity F of C for a
// unit of s, and the velocity W of C over the cam. All are in the fixed working axes.
func (g *meshing) velocities(t float64) (centre, travel, relative r3.Vec) {
	centre = along(g.origin, t, g.axis)
	travel = r3.Add(g.slide, r3.Cross(g.spin, centre))
	return centre, travel, along(r3.Scale(g.state.V, travel), g.sense, aboutZ(centre))
}

// aboutZ returns z×v.
func aboutZ(v r3.Vec) r3.Vec { return r3.Vec{X: -v.Y, Y: v.X} }

// contact solves the envelope at t along the roller, for the flank +1 or −1. It returns C, the
// unit vector m from there to the flank, and F.
func (g *meshing) contact(t, flank float64) (centre, toward, travel r3.Vec) {
	centre, travel, relative := g.velocities(t)
	normal := r3.Cross(g.axis, relative)
	return centre, r3.Scale(flank*g.facing*g.sense/max(length(normal), tiny), normal), travel
}

// point returns where the roller touches a flank, in the fixed working axes.
func (g *meshing) point(t, flank float64) r3.Vec {
	centre, toward, _ := g.contact(t, flank)
	return along(centre, g.radius, toward)
}

// slope returns the tangent of the pressure angle, with a sign. It is the same on
// both flanks, and a ratio of two linear functions of t.
func (g *meshing) slope(t float64) float64 {
	_, travel, relative := g.velocities(t)
	normal := r3.Scale(g.facing*g.sense, r3.Cross(g.axis, relative))
	return r3.Dot(g.axis, r3.Cross(travel, normal)) / max(math.Abs(r3.Dot(travel, normal)), tiny)
}

// bearing returns the direction m of a contact around the roller: its parts along
// the working y, and towards the place of flank 1's contact in a dwell.
func (g *meshing) bearing(toward r3.Vec) (sideways, ahead float64) {
	return toward.Y, g.facing * r3.Dot(toward, r3.Cross(g.axis, unitY))
}

// A bend holds the second-order geometry of a contact. With Ω the roller's spin on
// the cam and u = A×m, a flank made by a roller of radius r is regular while
// speed² + r·lean − r²·twist² is above 0.
type bend struct {
	speed float64 // W·u
	twist float64 // Ω·u
	lean  float64
}

// A bending gives the bends all along a roller at one instant. Its vectors have the parts along
// A, y and A×y. The drift D is such that m·W changes at the rate m·D for a point that is fixed on
// the roller. Both W and D are linear in t.
type bending struct {
	omega                 r3.Vec
	relative, relativePer r3.Vec // at t = 0, and for each unit of t
	drift, driftPer       r3.Vec
	side                  float64 // of flank 1's m, against A×W
}

func (g *meshing) bending() bending {
	axis, third, v := g.axis, r3.Cross(g.axis, unitY), g.state.V
	own := func(v r3.Vec) r3.Vec { return r3.Vec{X: r3.Dot(v, axis), Y: v.Y, Z: r3.Dot(v, third)} }
	rates := func(centre, travel r3.Vec) (relative, drift r3.Vec) {
		carried := r3.Add(r3.Cross(aboutZ(centre), g.spin), aboutZ(travel))
		return own(along(r3.Scale(v, travel), g.sense, aboutZ(centre))), own(along(r3.Scale(g.state.A, travel), g.sense*v, carried))
	}
	relative, drift := rates(g.origin, r3.Add(g.slide, r3.Cross(g.spin, g.origin)))
	relativePer, driftPer := rates(axis, r3.Cross(g.spin, axis))
	return bending{own(along(r3.Scale(v, g.spin), g.sense, unitZ)), relative, relativePer, drift, driftPer, g.facing * g.sense}
}

func (b *bending) at(t, flank float64) bend {
	w, drift := along(b.relative, t, b.relativePer), along(b.drift, t, b.driftPer)
	across2 := w.Y*w.Y + w.Z*w.Z
	k := -flank * b.side / max(math.Sqrt(across2), tiny) // u is k times the part of W across the axis
	speed, twist := k*across2, k*(b.omega.Y*w.Y+b.omega.Z*w.Z)
	return bend{speed, twist, speed*b.omega.X + twist*w.X + k*(w.Y*drift.Z-w.Z*drift.Y)}
}

// bend returns the bend of one contact.
func (g *meshing) bend(t, flank float64) bend {
	b := g.bending()
	return b.at(t, flank)
}

// pitchCurvature is the greater principal curvature of the surface that the roller's
// axis sweeps, as seen from the flank: 1 over the roller radius at which the flank folds.
func (b bend) pitchCurvature() float64 {
	cross := 2 * b.twist * b.speed
	root := math.Sqrt(b.lean*b.lean + cross*cross)
	if b.lean > 0 {
		return 2 * b.twist * b.twist / (root + b.lean)
	}
	return (root - b.lean) / max(2*b.speed*b.speed, tiny)
}

// relativeCurvature is the sum of the roller's and the flank's curvatures across the line of contact.
func (b bend) relativeCurvature(r float64) float64 {
	speed2, twist2 := b.speed*b.speed, r*r*b.twist*b.twist
	return (speed2 + twist2 + tiny) / (r * (speed2 + r*b.lean - twist2))
}

// A turning takes vectors from the fixed working axes into the cam's.
type turning struct{ sin, cos float64 }

func (c *Cam) turning(angle float64) turning {
	sin, cos := numeric.Sincos(c.sense * angle * motion.Degree)
	return turning{sin, cos}
}

func (t turning) apply(v r3.Vec) r3.Vec {
	return r3.Vec{X: t.cos*v.X - t.sin*v.Y, Y: t.sin*v.X + t.cos*v.Y, Z: v.Z}
}

func (t turning) undo(v r3.Vec) r3.Vec { return turning{-t.sin, t.cos}.apply(v) }

// public turns a vector in the working axes into the axes that callers see.
func (c *Cam) public(v r3.Vec) r3.Vec {
	if c.kind.Globoidal() {
		return r3.Vec{X: v.X, Y: v.Z, Z: 0 - v.Y}
	}
	return v
}
