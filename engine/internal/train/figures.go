package train

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
)

// A figure is a dimension that follows from the loads.
type figure struct {
	name, label string
	kind        kind
	needs       needs
	of          func(*train) float64
}

var figures = []figure{
	{"jump_speed", "Follower jumps from", speed, needsMass | needsSpring, (*train).jumpSpeed},
	{"least_preload", "Least preload", effort, needsLoad | needsSpring, (*train).leastPreload},
	{"least_spring_rate", "Least spring rate", rate, needsLoad | needsSpring, (*train).leastSpringRate},
	{"bearing_life", "Roller's bearing life, L10", hours, needsForce | needsSpeed | needsRoller | needsRating, (*train).bearingLife},
	{"natural_frequency", "Natural frequency", frequency, needsMass | needsStiffness, func(t *train) float64 { return t.natural() / (2 * math.Pi) }},
}

func (t *train) greatest(f func(motion.State) float64) float64 {
	e, _ := criteria.Max(t.motion, engine.Quantity{At: f, Detail: t.detail()}, criteria.Over{})
	return e.Value
}

// thrown reports whether a step in velocity leaves the follower behind, however slow the cam and stiff the spring.
func (t *train) thrown() bool {
	return t.heavy() && slices.ContainsFunc(t.motion.Jumps(), func(j motion.Jump) bool { return t.blow(j) < 0 })
}

// noise is the size below which f is rounding error.
func (t *train) noise(f func(motion.State) float64) float64 {
	size := 0.0
	for _, p := range t.motion.Pieces() {
		for _, st := range p.Samples() {
			size = max(size, math.Abs(f(st)))
		}
	}
	return 1e-12 * size
}

// jumpSpeed is the least speed at which the load aω² + bω + c on the contact falls to 0 anywhere.
// The guide's friction vanishes with the contact force, so it plays no part.
func (t *train) jumpSpeed() float64 {
	if t.thrown() {
		return 0
	}
	tinyA, tinyC := t.noise(t.inertial), t.noise(t.static)
	slowness := t.greatest(func(st motion.State) float64 { // the greater root in 1/ω, which is negative if no speed will do
		a, b, c := t.push*t.inertial(st), t.push*t.value(damping)*st.V, t.push*t.static(st)
		if c < -tinyC || c <= tinyC && (a < -tinyA || b < 0 && !t.heavy()) {
			return math.Inf(1)
		} else if c <= tinyC {
			return -1
		}
		root := b*b - 4*a*c
		if root < 0 {
			return -math.Sqrt(a / c)
		} else if b > 0 {
			return -2 * a / (b + math.Sqrt(root))
		}
		return (math.Sqrt(root) - b) / (2 * c)
	})
	return 30 / math.Pi / max(slowness, 0)
}

// pull is what the spring must give at a state: the effort that parts follower and cam, with the margin.
func (t *train) pull(st motion.State) float64 {
	return -t.push * (t.dynamic(st) + t.working(st)) * (1 + t.value(springMargin))
}

// leastPreload goes with the spring rate as it is.
func (t *train) leastPreload() float64 {
	if t.thrown() && t.omega > 0 {
		return math.Inf(1)
	}
	return max(0, t.greatest(func(st motion.State) float64 { return t.pull(st) - t.push*t.value(springRate)*st.S }))
}

// leastSpringRate goes with the preload as it is. It is infinite if that is too low for any rate.
func (t *train) leastSpringRate() float64 {
	low, high := t.motion.Extent()
	short := func(st motion.State) float64 { return t.pull(st) - t.value(preload) }
	k := max(0, t.greatest(func(st motion.State) float64 {
		if s := t.push * st.S; s > 1e-9*(high-low) {
			return short(st) / s
		}
		return -math.MaxFloat64
	}))
	if t.thrown() && t.omega > 0 || t.greatest(func(st motion.State) float64 { return short(st) - k*t.push*st.S }) > 1e3*t.noise(short) {
		return math.Inf(1)
	}
	return k
}

// bearingLife is the basic rating life in hours. Each turn of the roller under the force N
// uses up (N/C)^p millionths of it, for the load rating C.
func (t *train) bearingLife() float64 {
	if t.omega == 0 {
		return math.Inf(1)
	}
	blows := t.heavy() && slices.ContainsFunc(t.motion.Jumps(), func(j motion.Jump) bool { return j.V != 0 })
	if blows || math.IsInf(t.greatest(func(st motion.State) float64 { return t.contactForce(st, t.middle()) }), 1) {
		return 0
	}
	wear := integrate(t.detail().Refine(t.motion), func(st motion.State) float64 {
		n, touch := t.carry(t.load(st), st, t.middle())
		return touch.Spin * math.Pow(max(n, 0)/t.value(loadRating), t.value(lifeExponent))
	}) / 360
	return 1e6 * float64(1+t.Idle) / (60 * t.value(rpm) * wear)
}

// integrate sums f over the turn, by degrees.
func integrate(m *motion.Motion, f func(motion.State) float64) (sum float64) {
	var nodes, weights [5]float64
	quad.Legendre{}.FixedLocations(nodes[:], weights[:], 0, 1)
	for _, p := range m.Pieces() {
		samples := p.Samples()
		for i, st := range samples[1:] {
			from := samples[i].Angle
			for k, x := range nodes {
				sum += weights[k] * (st.Angle - from) * f(p.At(from+x*(st.Angle-from)))
			}
		}
	}
	return sum
}
