package train

import (
	"cmp"
	"fmt"
	"math"

	"camscript/engine/motion"
)

// The elastic follower is one mass M, which the cam drives through a spring K, the stiffness, with a
// damper C beside it. If it is at s + e, then M ë + (C + c) ė + (K + k) e = −Q, the rigid follower's load.

const (
	mostPeriods     = 20000 // natural periods in a turn; it bounds the work
	samplesInPeriod = 8
)

// moving returns M, as it is midway through the travel.
func (t *train) moving() float64 { return t.inertial(motion.State{S: t.midway(), A: 1}) }

// natural returns the undamped natural frequency, in rad/s.
func (t *train) natural() float64 {
	return math.Sqrt((t.value(stiffness) + t.value(springRate)) / t.moving())
}

// damper returns C.
func (t *train) damper() float64 { return 2 * t.value(dampingRatio) * t.moving() * t.natural() }

// periods is how many natural periods a turn lasts. Under a heavy damper it counts the faster decay instead.
func (t *train) periods() float64 { return max(t.natural(), t.value(damping)/t.moving()) / t.omega }

// response solves for e, or reuses the last solution if that was this design's.
func (t *train) response() *response {
	if r := t.given.solved.Load(); r != nil && r.owner == t.owner {
		return r
	}
	m, ratio := t.moving(), t.natural()/t.omega
	o := oscillator{drag: (t.damper() + t.value(damping)) / (m * t.omega), spring: ratio * ratio}
	var breaks []float64
	if t.cycle != nil {
		breaks = t.cycle.edges
	}
	r := o.settle(o.steps(t.motion, breaks, 360, func(st motion.State) float64 { return -t.load(st) / (m * t.omega * t.omega) }))
	r.owner = t.owner
	t.given.solved.Store(r)
	return r
}

// vibration is the deflection without the part that the loads cause at a crawl.
func (t *train) vibration(r *response, st motion.State, _ float64) float64 {
	e, _, _ := r.at(st.Angle)
	return e + t.static(st)/(t.value(stiffness)+t.value(springRate))
}

// elasticForce is the contact force that K and C pass on.
func (t *train) elasticForce(r *response, st motion.State, along float64) float64 {
	if r.resonant {
		return math.Inf(1)
	}
	e, slope, _ := r.at(st.Angle)
	n, _ := t.carry(-t.value(stiffness)*e-t.damper()*slope*t.omega, st, along)
	return n
}

// Residual returns the ringing's envelope at the end of a stroke from rest, as a share of the lift.
func Residual(law *motion.Law, periods, dampingRatio float64) (float64, error) {
	if !(periods > 0 && periods <= mostPeriods) {
		return 0, fmt.Errorf("periods = %g: must be above 0 and at most %d", periods, mostPeriods)
	}
	if !(dampingRatio >= 0 && dampingRatio < 1) {
		return 0, fmt.Errorf("damping_ratio = %g: must be at least 0, and below 1 or the follower does not ring", dampingRatio)
	}
	m, err := strokeOf(law)
	if err != nil {
		return 0, err
	}
	w := 2 * periods // the stroke takes π radians
	o := oscillator{drag: 2 * dampingRatio * w, spring: w * w}
	end := o.run(o.steps(m, nil, 180, func(st motion.State) float64 { return -st.A }), phase{}, true)
	_, v, _, _ := law.At(1)
	end[1] += v / math.Pi
	return math.Hypot(end[0], (end[1]+dampingRatio*w*end[0])/(w*math.Sqrt(1-dampingRatio*dampingRatio))), nil
}

// strokeOf returns a motion that rises by 1 in its first half.
func strokeOf(law *motion.Law) (*motion.Motion, error) {
	rise, riseErr := motion.NewRise(1, 180, law)
	dwell, dwellErr := motion.NewDwell(180)
	if err := cmp.Or(riseErr, dwellErr); err != nil {
		return nil, err
	}
	return motion.New([]motion.Segment{rise, dwell}, motion.Options{Indexing: true})
}
