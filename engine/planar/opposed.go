package planar

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
)

// An underside is a slider's flat face that looks up at the cam.
type underside struct{ slider }

func (f underside) Pose(s float64) Pose {
	p := f.slider.Pose(s)
	p.Normal = r2.Vec{Y: -1}
	return p
}

// opposedFlank returns the flank of a second contact, which is fixed to the first on the other
// side of the cam axis. Its base circle is where it comes nearest to the axis, at the greatest s.
func (c *Compound) opposedFlank(first *Disc) (_ *Disc, err error) {
	second := *first
	low, high := c.spec.Motion.Extent()
	if c.form == Conjugate && c.spec.Contact == Roller {
		second.roller = c.settle("second_roller_radius", first.roller)
	}
	usual := first.standoff(low) - first.roller + second.roller
	switch f := first.follower.(type) {
	case slider:
		second.follower, err = c.opposedSlider(f, second.roller, usual)
	case arm:
		if c.spec.Contact == Flat {
			second.follower, err = c.opposedFace(f, usual)
		} else {
			second.follower, err = c.opposedArm(f, second.roller, usual)
		}
	}
	if err != nil {
		return nil, err
	}
	second.prime = second.standoff(high)
	second.base = second.prime - second.roller
	return &second, nil
}

// opposedSlider places a yoke's second contact. Unless told otherwise, it comes as near to the axis as usual.
func (c *Compound) opposedSlider(f slider, roller, usual float64) (Follower, error) {
	low, high := c.spec.Motion.Extent()
	x, spacing := f.x, 2*f.y0+low+high
	switch {
	case c.form == ConstantBreadth: // the second contact is the first, half a turn on
		if spacing = c.settle("breadth", spacing); c.spec.Contact == Roller {
			x = -x
		}
	case c.spec.Contact == Flat:
		spacing = c.settle("follower_spacing", spacing)
	default:
		side := -1.0
		if c.spec.Counterclockwise {
			side = 1
		}
		offset := c.settle("second_offset", side*x+0)
		x, spacing = side*offset, c.settle("follower_spacing", f.y0+high+math.Sqrt((usual-offset)*(usual+offset)))
		if math.IsNaN(spacing) {
			return nil, refuse("second_offset", offset, "must be nearer to 0 than %.6g, or else give follower_spacing", math.Copysign(usual, offset))
		}
	}
	if least := f.y0 + high + math.Sqrt(max(roller*roller-x*x, 0)); spacing < least+engine.LeastDimension {
		return nil, refuse("follower_spacing", spacing, "must be above %.6g, or the second contact runs over the cam axis", least)
	}
	second := slider{x, f.y0 - spacing}
	if c.spec.Contact == Flat {
		return underside{second}, nil
	}
	return second, nil
}

// opposedArm places a second roller, whose arm lies on the other side of the line of centres.
func (c *Compound) opposedArm(f arm, roller, usual float64) (Follower, error) {
	a, l := f.pivot, c.settle("second_arm_length", f.along)
	// opening is the arm's angle from the line of centres when the roller is at some distance from the axis.
	opening := func(distance float64) float64 { return math.Acos((a*a + l*l - distance*distance) / (2 * a * l)) }
	if _, given := lookUp(c.spec.Dimensions, "arm_angle"); !given && math.IsNaN(opening(usual)) {
		if l < math.Abs(a-usual) {
			return nil, refuse("second_arm_length", l, "must be above %.6g to reach a second cam as large as the first, or else give arm_angle", math.Abs(a-usual))
		}
		return nil, refuse("second_arm_length", l, "must be below %.6g to reach a second cam as large as the first, or else give arm_angle", a+usual)
	}
	least := 0.0
	if roller > math.Abs(a-l) {
		least = opening(min(roller, a+l))
	}
	angle, err := c.armAngle(f, opening(usual), least, math.Pi)
	return arm{pivot: a, along: l, psi0: f.psi0 - angle}, err
}

// opposedFace places an arm's second flat face, which is at a sin ψ + offset from the axis for the opening ψ.
func (c *Compound) opposedFace(f arm, usual float64) (Follower, error) {
	a, offset := f.pivot, c.settle("second_face_offset", f.across)
	opening := func(distance float64) float64 { return math.Asin(max(-1, min(1, (distance-offset)/a))) }
	if _, given := lookUp(c.spec.Dimensions, "arm_angle"); !given && math.Abs(usual-offset) >= a {
		return nil, refuse("second_face_offset", offset, "must be nearer to the first's than %.6g to reach a second cam as large, or else give arm_angle", usual+math.Copysign(a, offset-usual))
	}
	angle, err := c.armAngle(f, opening(usual), opening(0), math.Pi/2)
	psi := f.psi0 - angle
	return arm{pivot: a, along: -a * math.Cos(psi), across: offset, psi0: psi + math.Pi}, err
}

// armAngle settles the angle between two arms, and returns it in radians. The second arm's opening
// is usual at the greatest s, and must stay between least and most.
func (c *Compound) armAngle(f arm, usual, least, most float64) (float64, error) {
	low, high := c.spec.Motion.Extent()
	start := f.psi0 / motion.Degree
	angle := c.settle("arm_angle", start+high+usual/motion.Degree)
	if bound := start + high + least/motion.Degree; !(angle > bound+engine.LeastDimension) {
		return 0, refuse("arm_angle", angle, "must be above %.6g, or the second contact runs over the cam axis or through the line of centres", bound)
	}
	if bound := start + low + most/motion.Degree; angle >= bound {
		return 0, refuse("arm_angle", angle, "must be below %.6g, or the second arm swings through its dead point", bound)
	}
	return angle * motion.Degree, nil
}

// flankOfBreadth returns the first flank of a constant-breadth cam, which may be sized by its breadth.
func (c *Compound) flankOfBreadth(spec Spec) (*Disc, error) {
	breadth, given := lookUp(c.spec.Dimensions, "breadth")
	if given {
		low, high := spec.Motion.Extent()
		offset, _ := lookUp(spec.Dimensions, "offset")
		roller, _ := lookUp(spec.Dimensions, "roller_radius")
		if spec.Contact == Flat {
			offset = 0
		}
		if least := 2*math.Sqrt(max(roller*roller-offset*offset, 0)) + high + math.Abs(low); breadth < least+4*engine.LeastDimension {
			return nil, refuse("breadth", breadth, "must be above %.6g, or the follower runs over the cam axis", least)
		}
		spec.Dimensions = append(spec.Dimensions, engine.Setting{Name: "prime_radius", Value: math.Hypot(offset, (breadth-low-high)/2)})
	}
	for _, name := range sizes {
		if _, sized := lookUp(spec.Dimensions, name); sized {
			return New(spec)
		}
	}
	return nil, errors.New("the cam has no size: give breadth, prime_radius or base_radius")
}

// checkHalves says by how much a motion's second half is not its first upside down.
func checkHalves(m *motion.Motion) error {
	if err := checkCloses(m); err != nil {
		return err
	}
	// The sum is the same half a turn on, so what lies opposite a dwell is seen from the other side.
	sum := func(st motion.State) float64 { return st.S + m.At(st.Angle+180).S }
	least, most := criteria.Least(m, sum), criteria.Greatest(m, sum)
	if low, high := m.Extent(); most.Value-least.Value > 1e-7*(high-low) {
		return fmt.Errorf("the motion allows no constant breadth: s(φ) + s(φ + 180°) must be the same at every cam angle, but it varies by %.6g, "+
			"from %.6g at %.2f° to %.6g at %.2f°; give half the motion and have it completed (cam.half_motion), or use a conjugate pair",
			most.Value-least.Value, least.Value, math.Mod(least.Angle, 180), most.Value, math.Mod(most.Angle, 180))
	}
	return nil
}
