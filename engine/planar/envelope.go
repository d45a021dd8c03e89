package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// pose returns the fields of the follower's [Pose]. The envelope works with these, and not with
// structs of them, because the compiler keeps them in registers: that halves the cost of a search.
func (d *Disc) pose(s float64) (p, dp, ddp, normal r2.Vec, turn, dturn float64) {
	switch f := d.follower.(type) {
	case slider:
		return f.pose(s)
	case arm:
		return f.pose(s)
	case coupler:
		return f.pose(s)
	}
	q := d.follower.Pose(s)
	return q.P, q.DP, q.DDP, q.Normal, q.Turn, q.DTurn
}

func poseOf(p, dp, ddp, normal r2.Vec, turn, dturn float64) Pose {
	return Pose{p, dp, ddp, normal, turn, dturn}
}

// trace returns the trace point and its derivative by s, and the first two derivatives, by cam
// angle, of its path over the cam. All are in the fixed frame.
func (d *Disc) trace(st motion.State) (p, dp, tangent, bend r2.Vec) {
	p, dp, ddp, _, _, _ := d.pose(st.S)
	tangent, bend = r2.Scale(st.V, dp), r2.Add(r2.Scale(st.V*st.V, ddp), r2.Scale(st.A, dp))
	if d.pace != 0 { // a linear cam's own velocity is the same everywhere
		return p, dp, r2.Vec{X: tangent.X - d.sense*d.pace, Y: tangent.Y}, bend
	}
	return p, dp, r2.Add(tangent, r2.Scale(d.sense, perp(p))), r2.Sub(r2.Add(bend, r2.Scale(2*d.sense, perp(tangent))), p)
}

// tangent is the velocity of the trace point over the cam.
func (d *Disc) tangent(st motion.State) r2.Vec {
	_, _, tangent, _ := d.trace(st)
	return tangent
}

// normal returns the outward unit normal of the pitch curve where it has a tangent.
func (d *Disc) normal(tangent r2.Vec) r2.Vec {
	return r2.Scale(-d.hand()/math.Sqrt(r2.Norm2(tangent)), perp(tangent))
}

// pitchCurvature is positive where the pitch curve is convex.
func (d *Disc) pitchCurvature(st motion.State) float64 {
	if f, ok := d.follower.(slider); ok && !d.far { // the same, written out, for the commonest follower
		y, w := f.y0+st.S, st.V+d.sense*f.x
		speed2 := y*y + w*w
		return (y*(y-st.A) + w*(w+st.V)) / (speed2 * math.Sqrt(speed2))
	}
	_, _, tangent, bend := d.trace(st)
	speed2 := r2.Norm2(tangent)
	return d.hand() * r2.Cross(tangent, bend) / (speed2 * math.Sqrt(speed2))
}

// face takes the envelope of lines at the distance h whose normal has the
// direction γ in the cam's frame: the contact lies dh/dγ along the line, and the
// radius of curvature is h + d²h/dγ². It returns that radius, and the rate at which
// the face turns about the cam, which is 1 in a dwell.
func (d *Disc) face(st motion.State) (radius, rate float64) {
	p, dp, ddp, n, turn, dturn := d.pose(st.S)
	t, v := perp(n), st.V
	h, along := r2.Dot(p, n), r2.Dot(p, t)
	hs := r2.Dot(dp, n) + turn*along
	hss := r2.Dot(ddp, n) + 2*turn*r2.Dot(dp, t) + dturn*along - turn*turn*h
	h1, h2 := hs*v, hss*v*v+hs*st.A
	g1, g2 := d.faceRate(turn, v), dturn*v*v+turn*st.A
	return h + (h2*g1-h1*g2)/(g1*g1*g1), d.sense * g1
}

// faceRate is dγ by cam angle.
func (d *Disc) faceRate(turn, v float64) float64 {
	if rate := turn*v + d.sense; rate != 0 {
		return rate
	}
	return 1e-30 // the contact is at infinity; keep it a number
}

// touch returns the trace point, the contact and the common normal, in the
// fixed frame, with the direction in which the follower is driven.
func (d *Disc) touch(st motion.State) (pitch, contact, normal, drive r2.Vec) {
	if d.kind.contact == Flat {
		p, dp, _, n, turn, _ := d.pose(st.S)
		t := perp(n)
		aside := (r2.Dot(dp, n)+turn*r2.Dot(p, t))*st.V/d.faceRate(turn, st.V) - r2.Dot(p, t)
		return p, r2.Add(p, r2.Scale(aside, t)), n, r2.Sub(dp, r2.Scale(turn*aside, n))
	}
	pitch, drive, tangent, _ := d.trace(st)
	normal = d.normal(tangent)
	contact = r2.Sub(pitch, r2.Scale(d.roller, normal))
	if d.kind.contact == Ring {
		normal = r2.Scale(-1, normal)
	}
	return pitch, contact, normal, drive
}

// lean returns the components of the common normal across and along the
// direction in which the follower is driven, to a common factor.
func (d *Disc) lean(st motion.State) (across, along float64) {
	if d.kind.contact == Flat {
		_, _, n, drive := d.touch(st)
		if across, along = r2.Cross(n, drive), r2.Dot(n, drive); math.Abs(across) < 1e-13*math.Abs(along) {
			across = 0 // a face through its pivot leans only by rounding error
		}
		return across, along
	}
	if f, ok := d.follower.(slider); ok {
		return st.V + d.sense*f.x, -d.sense * (f.y0 + st.S)
	}
	_, drive, tangent, _ := d.trace(st)
	return r2.Dot(tangent, drive), r2.Cross(tangent, drive)
}

func (d *Disc) pressureAngle(st motion.State) float64 {
	across, along := d.lean(st)
	if across == 0 {
		return 0
	}
	return math.Atan(math.Abs(across/along)) / motion.Degree
}

// profileRadius is the profile's radius of curvature as a fraction, positive where convex.
func (d *Disc) profileRadius(st motion.State) (numerator, denominator float64) {
	if d.kind.contact == Flat {
		radius, rate := d.face(st)
		rate3 := rate * rate * rate
		return radius * rate3, rate3
	}
	k := d.pitchCurvature(st)
	if d.kind.contact == Ring {
		return d.roller*k - 1, k
	}
	return 1 - d.roller*k, k
}

// facePosition tells where on a flat face the contact lies: from a slider's
// axis towards the side that a rise uses, or from an arm's pivot.
func (d *Disc) facePosition(st motion.State) float64 {
	pitch, contact, normal, _ := d.touch(st)
	along := r2.Cross(normal, r2.Sub(contact, pitch))
	if a, ok := d.follower.(arm); ok {
		return a.along + along
	}
	return d.sense * along
}

// corner returns how the pitch curve turns at a jump: positive for a convex
// corner, negative for a concave one, and 0 for none.
func (d *Disc) corner(j motion.Jump) float64 {
	if j.V == 0 || d.atEnds(j) {
		return 0
	}
	return d.hand() * r2.Cross(d.tangent(j.Before), d.tangent(j.After))
}

// backtrack is positive if a jump throws the contact backwards along the profile,
// which no cam can do, and negative if it leaves a gap for the contact's own shape to fill.
func (d *Disc) backtrack(j motion.Jump) float64 {
	switch {
	case j.V == 0 || d.kind.contact == Knife:
		return 0
	case d.kind.contact == Flat:
		_, before, _, _ := d.touch(j.Before)
		_, after, normal, _ := d.touch(j.After)
		return d.sense * r2.Cross(normal, r2.Sub(before, after))
	case d.kind.contact == Ring:
		return -d.corner(j)
	}
	return d.corner(j)
}

func (d *Disc) throwsBack(j motion.Jump) bool { return d.backtrack(j) > 0 }

// A Point is the contact between cam and follower at one cam angle, in the cam's frame.
type Point struct {
	Pitch   r2.Vec // the trace point
	Profile r2.Vec // the contact
	Normal  r2.Vec // of the profile: a unit vector out of the cam
}

// Point returns the contact at a state of the design's motion.
func (d *Disc) Point(st motion.State) Point {
	pitch, contact, normal, _ := d.touch(st)
	if d.pace != 0 {
		return Point{d.ToCam(pitch, st.Angle), d.ToCam(contact, st.Angle), normal}
	}
	x := d.ToCam(r2.Vec{X: 1}, st.Angle)
	turn := func(v r2.Vec) r2.Vec { return r2.Add(r2.Scale(v.X, x), r2.Scale(v.Y, perp(x))) }
	return Point{turn(pitch), turn(contact), turn(normal)}
}

// ToCam takes a point of the fixed frame into the cam's frame at a cam angle.
// The opposite angle takes it back.
func (d *Disc) ToCam(v r2.Vec, angle float64) r2.Vec {
	if d.pace != 0 {
		return r2.Vec{X: v.X - d.sense*d.pace*angle*motion.Degree, Y: v.Y}
	}
	sin, cos := numeric.Sincos(d.sense * math.Mod(angle, 360) * motion.Degree)
	return r2.Vec{X: v.X*cos - v.Y*sin, Y: v.X*sin + v.Y*cos}
}

// standoff is the distance of the trace point from the cam axis at a displacement; for a flat face, the face's.
func (d *Disc) standoff(s float64) float64 {
	p, _, _, normal, _, _ := d.pose(s)
	if d.kind.contact == Flat {
		return r2.Dot(p, normal)
	}
	return math.Sqrt(r2.Norm2(p))
}

// Pose returns the follower's pose at a displacement, in the fixed frame.
func (d *Disc) Pose(s float64) Pose { return d.follower.Pose(s) }
