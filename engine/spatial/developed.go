package spatial

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A Crossing is a point at which a flank meets a surface of revolution about the cam axis.
type Crossing struct {
	Point r3.Vec  // in the cam's frame
	Along float64 // where the roller touches it
	// Around and Across are its coordinates on the developed surface. Around is the cam
	// angle that brings it under the follower. Across is a length along the surface's
	// outline, towards the positive end of the axis.
	Around, Across float64
}

// Crossing returns the point of a flank that works at a state and lies at a radius. On a
// barrel that is the distance from the cam axis, so the surface is a cylinder. On a
// globoidal cam it is the distance from the turret's centre in the axial section.
// The place's Along is not used, and its flank may be 0 for the roller's axis.
func (c *Cam) Crossing(st motion.State, p Place, radius float64) (Crossing, error) {
	g := c.meshing(st, p.Roller)
	beyond := func(t float64) float64 {
		level, _ := c.locate(g.point(t, float64(p.Flank)))
		return level - radius
	}
	// A contact lies within one roller radius of the roller's axis. The outermost root is the flank's.
	outer := radius + 1.01*c.radius
	for step := c.radius / 2; outer > 1e-6*radius; step *= 1.2 {
		inner := max(outer-step, outer/2)
		if miss := beyond(inner); miss <= 0 {
			t := numeric.Root(beyond, inner, miss, outer, beyond(outer))
			point := g.point(t, float64(p.Flank))
			_, place := c.locate(point)
			if c.kind.Globoidal() {
				place *= radius
			}
			return Crossing{c.public(c.turning(st.Angle).apply(point)), t, st.Angle + c.sense*math.Atan2(point.Y, point.X)/motion.Degree, place}, nil
		}
		outer = inner
	}
	return Crossing{}, fmt.Errorf("radius = %g: at the cam angle %.6g° the flank does not come so near the axis", radius, st.Angle)
}

// Breadth returns the end faces' coordinates Across on the surface of a radius. See [Cam.Crossing].
func (c *Cam) Breadth(radius float64) (low, high float64) {
	if !c.kind.Globoidal() {
		return c.Ends()
	}
	half := radius * c.facePlace(radius)
	return -half, half
}
