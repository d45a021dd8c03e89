package spatial

import (
	"errors"
	"fmt"
	"math"

	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

func (c *Cam) assembleBarrel() error {
	low, high := c.motion.Extent()
	if c.kind == Oscillating {
		if high-low >= 180 {
			return fmt.Errorf("the motion swings the arm by %g degrees: a barrel cam allows less than 180", high-low)
		}
		c.byDefault(startAngle, 0-(low+high)/2)
		if c.start = c.size[startAngle]; c.start+high >= 90 {
			return c.refuse(startAngle, "must be below %.6g, or the arm swings past the direction of the cam axis", 90-high)
		} else if c.start+low <= -90 {
			return c.refuse(startAngle, "must be above %.6g, or the arm swings past the direction of the cam axis", -90-low)
		}
	}
	first, last := c.stance(low, 0).origin.Z, c.stance(high, 0).origin.Z
	groove := last - first + 2*c.radius
	c.byDefault(camLength, groove+2*c.radius)
	if c.size[camLength] <= groove {
		return c.refuse(camLength, "must be above %.6g, or the groove breaks through the end faces", groove)
	}
	middle, half := (first+last)/2, c.size[camLength]/2
	c.blank = blank{top: c.topLevel(), floor: c.from - c.size[floorClearance], low: middle - half, high: middle + half}
	return nil
}

// sideways returns the least and the greatest y of the roller's axis.
func (c *Cam) sideways() (least, greatest float64) {
	if c.kind != Oscillating {
		return 0, 0
	}
	low, high := c.motion.Extent()
	y := func(s float64) float64 { return c.stance(s, 0).origin.Y }
	return y(max(low, min(high, -c.start))), max(y(low), y(high))
}

// overtaking is the height below which a swinging roller outruns the cam's surface, so that the flanks change sides.
func (c *Cam) overtaking(st motion.State) float64 {
	g := c.meshing(st, 0)
	_, _, relative := g.velocities(0)
	return 0 - c.sense*relative.Y
}

// crossingHeight is the height below which a barrel's two flanks cross.
func (c *Cam) crossingHeight() criteria.Extreme {
	if c.kind != Oscillating {
		return criteria.Extreme{}
	}
	return criteria.Greatest(c.motion, c.overtaking)
}

// foldHeight is the greatest height at which a barrel's flank folds, or 0 if none does.
func (c *Cam) foldHeight() float64 {
	folds := func(h float64) float64 {
		return c.radius*criteria.Greatest(c.motion, func(st motion.State) float64 {
			g := c.meshing(st, 0)
			b := g.bending()
			return max(b.at(h, 1).pitchCurvature(), b.at(h, -1).pitchCurvature())
		}).Value - 1
	}
	sound := 2 * max(c.to, c.radius)
	for i := 0; i < 200 && folds(sound) > 0; i++ {
		sound *= 2
	}
	for lowest := 1e-3 * min(c.from, c.radius); sound > lowest; sound *= 0.8 {
		if excess := folds(0.8 * sound); excess > 0 {
			h, _ := numeric.Cross(folds, sound, folds(sound), 0.8*sound, excess, 1e-11*sound)
			return h
		}
	}
	return 0
}

// LeastHeight returns the least height of contact at which a barrel's pressure angle
// keeps to a limit on one stroke, and the cam angle that decides it.
func (c *Cam) LeastHeight(stroke motion.Stroke, limit float64) (criteria.Extreme, error) {
	if c.kind.Globoidal() {
		return criteria.Extreme{}, errors.New("only a barrel cam has a height of contact")
	}
	tan, over := math.Tan(limit*motion.Degree), criteria.During(stroke)
	// The slope at the height h is lean + drive/h.
	parts := func(st motion.State) (lean, drive float64) {
		g := c.meshing(st, 0)
		near, far := g.slope(c.to), g.slope(2*c.to)
		return 2*far - near, 2 * c.to * (near - far)
	}
	arm, _ := greatest(c.motion, over, func(st motion.State) float64 {
		lean, _ := parts(st)
		return degrees(lean)
	})
	if arm.Value >= limit {
		return criteria.Extreme{}, fmt.Errorf("no height serves the %s: at %.2f° the arm itself leans by %.6g°, and the limit is %g°", stroke, arm.Angle, arm.Value, limit)
	}
	e, ok := greatest(c.motion, over, func(st motion.State) float64 {
		lean, drive := parts(st)
		return max(drive/(tan-lean), -drive/(tan+lean))
	})
	if !ok { // the motion has no such stroke
		return criteria.Extreme{}, nil
	}
	return e, nil
}

// unrolledError is how far from the true flank the usual approximation lies at the radius h: the
// cylinder of the radius drawn is unrolled, the groove is drawn there as that of a plane cam, the
// drawing is wrapped back, and the wall runs from there straight towards the axis.
func (g *meshing) unrolledError(drawn, h, flank float64) float64 {
	_, _, w := g.velocities(drawn)
	k := flank * g.sense * g.radius / max(math.Hypot(w.Y, w.Z), tiny)
	around := g.sense*g.state.Angle*motion.Degree + (g.origin.Y-k*w.Z)/drawn
	gap, _ := g.newSweep(0).gap(h, around, g.origin.Z+k*w.Y)
	return math.Abs(gap)
}
