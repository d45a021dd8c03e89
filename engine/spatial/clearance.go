package spatial

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// turretClearance is the gap between the cam and the hub or ring that carries the rollers.
func (c *Cam) turretClearance() float64 {
	if c.kind == External {
		return c.blank.top - c.size[turretRadius]
	}
	// A cam whose axis lies behind the turret's reaches furthest on the far side.
	return c.size[turretRadius] - c.blank.top - 2*max(c.size[centerDistance], 0)
}

// idleClearance is the least gap between the cam and the rollers that have no groove: those
// that stay out of mesh for the whole turn, and any on the far side of the turret.
func (c *Cam) idleClearance() float64 {
	low, high := c.motion.Extent()
	nearest := func(from, to float64) float64 {
		f := func(theta float64) float64 { return -c.rollerGap(theta) }
		return -numeric.Max(f, numeric.Tabulate(f, numeric.Linspace(from, to, 3+int((to-from)/10)))).Y
	}
	least := nearest(min(max(120, c.reach+10), 180), 180)
	first, last := c.inReach(low, high)
	for roller := last + 1; roller < first+int(c.size[rollers]); roller++ {
		least = min(least, nearest(c.rollerAngle(low, roller), c.rollerAngle(high, roller)))
	}
	return least
}

// rollerGap is the distance of a roller at the angle theta from the blank, or how deep it lies in it.
// The nearest points are in the plane of the rollers' axes, where the roller is a rectangle.
func (c *Cam) rollerGap(theta float64) float64 {
	sin, cos := math.Sincos(theta * motion.Degree)
	corners := [...]r2.Vec{{X: c.from, Y: c.radius}, {X: c.to, Y: c.radius}, {X: c.to, Y: -c.radius}, {X: c.from, Y: -c.radius}}
	least := math.Inf(1)
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		depth := func(share float64) float64 {
			t, side := numeric.Lerp(a.X, b.X, share), numeric.Lerp(a.Y, b.Y, share)
			return -c.blankDistance(math.Abs(c.size[centerDistance]+c.facing*(t*cos-side*sin)), math.Abs(t*sin+side*cos))
		}
		least = min(least, -numeric.Max(depth, numeric.Tabulate(depth, []float64{0, 0.5, 1})).Y)
	}
	return least
}

// blankDistance is the signed distance of the point (rho, z) from the blank's axial section, for z ≥ 0.
func (c *Cam) blankDistance(rho, z float64) float64 {
	top, half := c.blank.top, c.blank.high
	out, corner := c.facing*(rho-c.size[centerDistance]), math.Sqrt(top*top-half*half)
	pastCorner := c.facing * (out - corner)
	toFace := math.Hypot(max(pastCorner, 0), z-half)
	level := math.Hypot(out, z)
	distance := toFace
	if out*half > z*corner {
		distance = min(distance, math.Abs(level-top))
	}
	if z < half && c.facing*(out-math.Sqrt(top*top-z*z)) < 0 {
		return -distance
	}
	return distance
}
