package svgout

import (
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/spatial"
)

// A Tube is a cylinder, which is hollow if its inner radius is above 0.
type Tube struct {
	From, To     r3.Vec
	Inner, Outer float64
	Roller       bool
}

// FollowerTubes returns the follower that [Solid] shows, in the fixed frame at a cam angle: the rollers, of which the
// reference roller is first, and a plain turret, slider or arm to carry them.
func FollowerTubes(c *spatial.Cam, angle float64) (tubes []Tube) {
	d := spatialCam{c}
	r, from, to := d.size("roller_radius"), d.size("roller_from"), d.size("roller_to")
	part := func(a, b r3.Vec, inner, outer float64) {
		if a != b {
			tubes = append(tubes, Tube{From: a, To: b, Inner: inner, Outer: outer})
		}
	}
	around := func(centre, half r3.Vec, inner, outer float64) {
		part(r3.Sub(centre, half), r3.Add(centre, half), inner, outer)
	}
	studFrom, studTo := d.stud()
	pad := max(0, r/10-(to-from)) // a contact of no length still needs a roller to be seen
	for number := range d.rollers() {
		pose := c.Roller(angle, number)
		tubes = append(tubes, Tube{From: alongRoller(pose, from-pad), To: alongRoller(pose, to+pad), Outer: r, Roller: true})
		part(alongRoller(pose, studFrom), alongRoller(pose, studTo), 0, r/2)
	}
	pose := c.Roller(angle, 0)
	switch turret, head := d.size("turret_radius"), alongRoller(pose, studTo+0.7*r); c.Kind() {
	case spatial.External:
		around(pose.Origin, r3.Vec{Z: 0.8 * r}, turret/4, turret)
	case spatial.Internal:
		around(pose.Origin, r3.Vec{Z: 0.8 * r}, turret, turret+0.8*r)
	case spatial.Translating:
		around(head, r3.Scale(0.7*r, pose.Axis), 0, 0.9*r)
		around(head, r3.Vec{Z: 0.6 * d.size("cam_length")}, 0, r/2)
	case spatial.Oscillating:
		pivot := r3.Vec{X: head.X, Y: d.size("pivot_distance")}
		around(head, r3.Scale(0.7*r, pose.Axis), 0, 0.9*r)
		part(head, r3.Add(pivot, r3.Scale(0.9*r, r3.Unit(r3.Sub(head, pivot)))), 0, r/2)
		around(pivot, r3.Scale(0.7*r, pageUp), r/2, 1.2*r)
	}
	return tubes
}
