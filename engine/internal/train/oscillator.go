package train

import (
	"math"
	"sort"
	"sync"

	"gonum.org/v1/gonum/mat"

	"camscript/engine/motion"
)

// An oscillator obeys e″ + drag·e′ + spring·e = f, by cam angle in radians. It is solved in
// steps: on each, f is a polynomial, and e a power series that has converged to rounding error.
type oscillator struct{ drag, spring float64 }

const (
	forcingTerms = 6
	seriesTerms  = 20 // enough for a step in which the oscillator moves on by a radian
)

// A step is a stretch of cam angle. Its series are in the share of the way through it.
type step struct {
	from, to float64 // in degrees
	kick     float64 // added to e′ at its start
	forcing  [forcingTerms]float64
	start    phase
}

// A phase is e and e′.
type phase [2]float64

// node returns one of the shares of a step at which f is sampled. None is an end, where f may jump.
func node(i int) float64 { return (1 - math.Cos(math.Pi*(float64(i)+0.5)/forcingTerms)) / 2 }

// toPowers takes the values at the nodes to the coefficients of their polynomial.
var toPowers = sync.OnceValue(func() *mat.Dense {
	m := mat.NewDense(forcingTerms, forcingTerms, nil)
	m.Apply(func(i, k int, _ float64) float64 { return math.Pow(node(i), float64(k)) }, m)
	_ = m.Inverse(m) // distinct nodes make it regular
	return m
})

// steps cuts the motion up to a cam angle into steps for the forcing f. The follower's
// mass cannot follow a step in velocity, so e′ takes that up.
func (o oscillator) steps(m *motion.Motion, breaks []float64, until float64, f func(motion.State) float64) (steps []step) {
	kicks, powers := map[float64]float64{}, toPowers()
	for _, j := range m.Jumps() {
		kicks[j.After.Angle] = -j.V
	}
	for _, p := range m.Refined(breaks, min(2, 1/(math.Sqrt(o.spring)+o.drag)/motion.Degree)).Pieces() {
		samples := p.Samples()
		for i := 1; i < len(samples) && p.From < until; i++ {
			s := step{from: samples[i-1].Angle, to: samples[i].Angle, kick: kicks[samples[i-1].Angle]}
			for n := range forcingTerms {
				value := f(p.At(s.from + node(n)*(s.to-s.from)))
				for k := range s.forcing {
					s.forcing[k] += powers.At(k, n) * value
				}
			}
			steps = append(steps, s)
		}
	}
	return steps
}

// within returns e and its two derivatives at the share x of a step that starts from a phase.
func (o oscillator) within(s *step, start phase, forcing *[forcingTerms]float64, x float64) (e, slope, bend float64) {
	h := (s.to - s.from) * motion.Degree
	this, next, power := start[0], start[1]*h, 1.0
	for k := range seriesTerms {
		second := -o.drag*next*float64(k+1)/h - o.spring*this // the coefficient of e″
		if k < forcingTerms {
			second += forcing[k]
		}
		e, slope, bend = e+this*power, slope+next*float64(k+1)*power, bend+second*power
		this, next, power = next, second*h*h/float64((k+1)*(k+2)), power*x
	}
	return e, slope / h, bend
}

// run follows the oscillator through the steps, with or without their forcing, and notes where each starts.
func (o oscillator) run(steps []step, p phase, forced bool) phase {
	for i := range steps {
		s, forcing := &steps[i], &[forcingTerms]float64{}
		if forced {
			p[1], forcing = p[1]+s.kick, &s.forcing
		}
		s.start = p
		p[0], p[1], _ = o.within(s, p, forcing, 1)
	}
	return p
}

// A response is the motion of an oscillator that repeats with each turn.
type response struct {
	oscillator
	steps    []step
	resonant bool // it grows without bound
	owner    Mechanism
}

// settle finds the phase that a turn brings back to itself.
func (o oscillator) settle(steps []step) *response {
	forced, u, w := o.run(steps, phase{}, true), o.run(steps, phase{1, 0}, false), o.run(steps, phase{0, 1}, false)
	det := (1-u[0])*(1-w[1]) - w[0]*u[1]
	o.run(steps, phase{((1-w[1])*forced[0] + w[0]*forced[1]) / det, (u[1]*forced[0] + (1-u[0])*forced[1]) / det}, true)
	return &response{oscillator: o, steps: steps, resonant: math.Abs(det) < 1e-18*min(1, o.spring)}
}

// at returns e and its two derivatives at a cam angle.
func (r *response) at(angle float64) (e, slope, bend float64) {
	if r.resonant {
		return math.Inf(1), math.Inf(1), math.Inf(1)
	}
	angle = motion.Wrap(angle)
	s := &r.steps[sort.Search(len(r.steps)-1, func(i int) bool { return angle < r.steps[i].to })]
	return r.within(s, s.start, &s.forcing, (angle-s.from)/(s.to-s.from))
}
