package spatial

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A blank is the body of revolution into which the grooves are cut.
//
// Its axial section has the coordinates level and place. On a barrel they are the
// distance from the axis and z. On a globoidal cam they are polar coordinates about
// the turret's centre: a distance, and the angle θ in radians.
type blank struct {
	top, floor float64 // the levels of the outside and of the grooves' floor
	low, high  float64 // z of the end faces
}

// locate returns the level and the place of a point.
func (c *Cam) locate(p r3.Vec) (level, place float64) {
	rho := math.Sqrt(p.X*p.X + p.Y*p.Y)
	if !c.kind.Globoidal() {
		return rho, p.Z
	}
	out := c.facing * (rho - c.size[centerDistance])
	return math.Sqrt(out*out + p.Z*p.Z), math.Atan2(p.Z, out)
}

// meridian is the inverse of locate: it returns the distance from the axis, and z.
func (c *Cam) meridian(level, place float64) (rho, z float64) {
	if !c.kind.Globoidal() {
		return level, place
	}
	sin, cos := numeric.Sincos(place)
	return c.size[centerDistance] + c.facing*level*cos, level * sin
}

// facePlace returns the place at which a level of a globoidal cam meets its upper end face.
func (c *Cam) facePlace(level float64) float64 { return math.Asin(min(c.blank.high/level, 1)) }

// topLevel returns the level of the leanest blank that holds the contact of the most central roller.
func (c *Cam) topLevel() float64 {
	t := c.to
	if c.facing < 0 {
		t = c.from
	}
	return c.facing * criteria.Greatest(c.motion, func(st motion.State) float64 {
		g := c.meshing(st, c.central(st.S))
		a, _ := c.locate(g.point(t, 1))
		b, _ := c.locate(g.point(t, -1))
		return max(c.facing*a, c.facing*b)
	}).Value
}

// radii returns the least and the greatest distance of a level from the axis, between the end faces.
func (c *Cam) radii(level float64) (least, greatest float64) {
	middle, _ := c.meridian(level, 0)
	end, _ := c.meridian(level, c.facePlace(level))
	return min(middle, end), max(middle, end)
}

func (c *Cam) outerRadius() float64 {
	_, r := c.radii(c.blank.top)
	return r
}

// rootRadius is the least distance of the grooves' floor from the axis.
func (c *Cam) rootRadius() float64 {
	r, _ := c.radii(c.blank.floor)
	return r
}

// BlankRadius returns the radius of the cam's outside at a place on its axis, between its end faces.
func (c *Cam) BlankRadius(z float64) float64 {
	rho, _ := c.meridian(c.blank.top, math.Asin(max(-1, min(1, z/c.blank.top))))
	return rho
}

// Ends returns where the cam's two end faces lie on its axis.
func (c *Cam) Ends() (low, high float64) { return c.blank.low, c.blank.high }
