package planar

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
)

// slidingFlank returns the first flank of a linear cam. The trace point is at the origin for s = 0.
// A slider moves along +y, and an arm reaches from its pivot towards −x and swings clockwise.
func (c *Compound) slidingFlank(spec Spec) (*Disc, error) {
	travel, given := lookUp(c.spec.Dimensions, "travel")
	if !given {
		return nil, errors.New("travel is missing: a linear cam needs it")
	}
	c.settle("travel", travel)
	d, err := standIn(spec)
	if err != nil {
		return nil, err
	}
	var f Follower = slider{}
	if spec.Linkage.Name == Oscillating.Name {
		if f, err = c.slidingArm(); err != nil {
			return nil, err
		}
	}
	d.kind, d.follower = d.kind.with(spec.Motion), shifted{f, r2.Scale(-1, f.Pose(0).P)}
	d.prime, d.base, d.pace = travel, travel, travel/(2*math.Pi) // the radii only set the scale of tolerances
	c.settle("overrun", max(2*d.roller, travel/20))
	c.settle("rim_width", max(d.roller, travel/20))
	for _, end := range d.ends() {
		if speed := d.tangent(end).X * d.sense; speed >= 0 {
			return nil, refuse("travel", travel, "must be above %.6g, or the arm outruns the cam at an end of its travel", travel+2*math.Pi*speed)
		}
	}
	return d, nil
}

// standIn returns a disc that holds the dimensions which a linear cam shares with discs. It stands
// still and has room for any roller, so that only those dimensions can be at fault.
func standIn(spec Spec) (*Disc, error) {
	roller, _ := lookUp(spec.Dimensions, "roller_radius")
	size := min(2*math.Abs(roller)+1, engine.GreatestDimension)
	spec.Motion, spec.Dimensions = standstill, append(spec.Dimensions, engine.Setting{Name: "prime_radius", Value: size})
	if spec.Linkage.Name == Oscillating.Name {
		length, _ := lookUp(spec.Dimensions, "arm_length")
		spec.Dimensions = append(spec.Dimensions, engine.Setting{Name: "pivot_distance", Value: min(math.Hypot(length, size), engine.GreatestDimension)})
	}
	return New(spec)
}

var standstill = func() *motion.Motion {
	dwell, _ := motion.NewDwell(360)
	m, _ := motion.New([]motion.Segment{dwell}, motion.Options{})
	return m
}()

func (c *Compound) slidingArm() (Follower, error) {
	low, high := c.spec.Motion.Extent()
	length, _ := lookUp(c.spec.Dimensions, "arm_length")
	switch start := c.settle("start_angle", -(low+high)/2+0); {
	case high-low >= 180:
		return nil, refuse("lift", high-low, "an arm must swing less than %g degrees", 180)
	case start+low <= -90:
		return nil, refuse("start_angle", start, "must be above %.6g, or the arm stands square to the line of travel and locks", -90-low)
	case start+high >= 90:
		return nil, refuse("start_angle", start, "must be below %.6g, or the arm stands square to the line of travel and locks", 90-high)
	default:
		return arm{along: length, psi0: start * motion.Degree}, nil
	}
}

// ends returns the states at 0 and at 360 degrees, each from inside the motion.
func (d *Disc) ends() [2]motion.State {
	pieces := d.kind.motion.Pieces()
	return [2]motion.State{pieces[0].At(0), pieces[len(pieces)-1].At(360)}
}

// extent returns the box that holds the flank's profile.
func (d *Disc) extent() r2.Box {
	m := d.kind.motion
	x := func(st motion.State) float64 { return d.Point(st).Profile.X }
	y := func(st motion.State) float64 { return d.Point(st).Profile.Y }
	first, last := x(d.ends()[0]), x(d.ends()[1]) // x changes in a dwell too, of which only the start is looked at
	return r2.Box{
		Min: r2.Vec{X: min(criteria.Least(m, x).Value, first, last), Y: criteria.Least(m, y).Value},
		Max: r2.Vec{X: max(criteria.Greatest(m, x).Value, first, last), Y: criteria.Greatest(m, y).Value},
	}
}

// Plate returns the box of a linear cam's blank, in the cam's frame. A groove has round ends inside it.
func (c *Compound) Plate() r2.Box {
	box := c.flanks[0].extent()
	hold := func(p r2.Vec, margin float64) {
		box.Min = r2.Vec{X: min(box.Min.X, p.X-margin), Y: min(box.Min.Y, p.Y-margin)}
		box.Max = r2.Vec{X: max(box.Max.X, p.X+margin), Y: max(box.Max.Y, p.Y+margin)}
	}
	rim, _ := lookUp(c.own, "rim_width")
	if c.form == Linear {
		for _, p := range c.runOuts(0, box) {
			hold(p, 0)
		}
		box.Min.Y -= rim
		return box
	}
	far, lower, upper := c.flanks[1].extent(), c.RunOuts(0), c.RunOuts(1)
	hold(far.Min, 0)
	hold(far.Max, 0)
	for i := range lower {
		hold(r2.Scale(0.5, r2.Add(lower[i], upper[i])), (c.flanks[0].roller+c.flanks[1].roller)/2)
	}
	return r2.Box{Min: r2.Sub(box.Min, r2.Vec{X: rim, Y: rim}), Max: r2.Add(box.Max, r2.Vec{X: rim, Y: rim})}
}

// RunOuts returns where one flank of a linear cam, counted from 0, ends: beyond 0 and beyond 360
// degrees. It runs on along its tangent for the overrun, and an open one at least to the edge of the plate.
func (c *Compound) RunOuts(flank int) [2]r2.Vec {
	var extent r2.Box
	if c.form == Linear {
		extent = c.flanks[flank].extent()
	}
	return c.runOuts(flank, extent)
}

// runOuts takes the flank's extent, which only an open flank needs.
func (c *Compound) runOuts(flank int, box r2.Box) (out [2]r2.Vec) {
	d := c.flanks[flank]
	overrun, _ := lookUp(c.own, "overrun")
	for i, st := range d.ends() {
		p := d.Point(st)
		onwards, length := r2.Scale(d.hand()*float64(2*i-1), perp(p.Normal)), overrun
		if c.form == Linear {
			length = max(length, (box.Min.X-p.Profile.X)/onwards.X, (box.Max.X-p.Profile.X)/onwards.X)
		}
		out[i] = r2.Add(p.Profile, r2.Scale(length, onwards))
	}
	return out
}
