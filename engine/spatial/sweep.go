package spatial

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A sweep is the space that one roller, made as long as a milling cutter, clears in the cam.
// Its boundary is the envelope, less any part that an undercut removes.
//
// A point is given by its distance rho from the axis, its angle around it in radians
// and z. The angle is not wrapped: on an indexing cam, one more turn is the next groove.
type sweep struct {
	*Cam
	roller      int
	left, right float64 // bounds on y of the points that it can touch, with a margin
}

func (c *Cam) newSweep(roller int) sweep {
	least, greatest := c.sideways()
	return sweep{c, roller, least - 1.1*c.radius, greatest + 1.1*c.radius}
}

// gap returns how far a point stays from the roller as it passes; it is negative inside
// the groove. It is exact near the groove's wall, and has the right sign everywhere.
// It also returns where along the roller the point comes nearest.
func (s sweep) gap(rho, around, z float64) (gap, t float64) {
	best := math.Inf(-1)
	// The point lies at the angle bearing in the fixed frame.
	nearness := func(bearing float64) float64 {
		st := s.stance(s.displacement(around, bearing), s.roller)
		sin, cos := numeric.Sincos(bearing)
		d := r3.Sub(r3.Vec{X: rho * cos, Y: rho * sin, Z: z}, st.origin)
		foot := max(r3.Dot(d, st.axis), 0)
		value := -r3.Norm2(along(d, -foot, st.axis))
		if value > best {
			best, t = value, foot
		}
		return value
	}
	from, to := math.Asin(max(-1, min(1, s.left/rho))), math.Asin(max(-1, min(1, s.right/rho)))
	var buffer [64]numeric.Sample
	samples := buffer[:int(min(4*(s.right-s.left)/s.radius+1, float64(len(buffer))))]
	for i := range samples {
		bearing := numeric.Lerp(from, to, float64(i)/float64(len(samples)-1))
		samples[i] = numeric.Sample{X: bearing, Y: nearness(bearing)}
	}
	gap = math.Sqrt(-numeric.Max(nearness, samples).Y) - s.radius
	return gap, t
}

// displacement returns s at the instant when the cam's half-plane at the angle around has the given bearing.
func (s sweep) displacement(around, bearing float64) float64 {
	return s.motion.At(s.sense * (around - bearing) / motion.Degree).S
}

// middle returns the place at which the roller's axis passes through a level of the half-plane at the angle around.
func (s sweep) middle(level, around float64) float64 {
	if s.kind.Globoidal() {
		return s.rollerAngle(s.displacement(around, 0), s.roller) * motion.Degree
	}
	axis := func(bearing float64) r3.Vec { return s.stance(s.displacement(around, bearing), 0).origin }
	miss := func(bearing float64) float64 { return level*math.Sin(bearing) - axis(bearing).Y }
	if s.kind == Translating {
		return axis(0).Z
	}
	return axis(numeric.Root(miss, -math.Pi/2, miss(-math.Pi/2), math.Pi/2, miss(math.Pi/2))).Z
}

// wall returns the place of a flank on a level of that half-plane, held between two places.
func (s sweep) wall(level, around, flank, least, greatest float64) float64 {
	gap := func(place float64) float64 {
		rho, z := s.meridian(level, place)
		gap, _ := s.gap(rho, around, z)
		return gap
	}
	hold := func(place float64) float64 { return max(least, min(greatest, place)) }
	unit := 1.0 // a length as a place
	if s.kind.Globoidal() {
		unit /= level
	}
	in := hold(s.middle(level, around))
	// The wall is at least as far as the point is deep. Going little further leaps over no thin rib.
	for depth, extra := gap(in), s.radius/16; depth <= 0; extra *= 1.25 {
		out := hold(in + flank*unit*(extra-depth))
		if out == in {
			break
		}
		free := gap(out)
		if free > 0 {
			_, out = numeric.Cross(gap, in, depth, out, free, 1e-7*unit*s.radius)
			return out
		}
		in, depth = out, free
	}
	return in
}
