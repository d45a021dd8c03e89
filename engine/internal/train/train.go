package train

import (
	"math"
	"sort"

	"camscript/engine"
	"camscript/engine/motion"
)

// A train is a mechanism's follower under its loads. Its efforts are in the units that a script gives them in.
type train struct {
	Loads
	Rig
	*system
	owner  Mechanism
	motion *motion.Motion
	cycle  *Cycle

	omega        float64 // the cam's speed, in rad/s
	rigid, point float64 // the effort for a unit of s̈: as it stands, and for each unit of Reach's square
	lever        float64 // the effort of a unit of force with a unit of Leverage
	perS         float64 // radians in a unit of s, or 1 for a slider
	// push is +1 if a cam that can only push drives the rise, and −1 if the spring does.
	push float64
}

func (c Loads) train(m Mechanism) *train {
	t := &train{Loads: c, Rig: m.Rig(), system: c.units(), owner: m, motion: m.Design().Motion(), lever: 1, perS: 1, push: 1}
	if c.given == nil {
		return t
	}
	orZero := func(i int) float64 {
		if c.has(i) {
			return c.value(i)
		}
		return 0
	}
	t.cycle, t.omega, t.rigid = c.given.cycle, orZero(rpm)*math.Pi/30, orZero(followerMass)*t.mass
	if t.Turns {
		t.lever, t.perS = t.torque, motion.Degree
		t.rigid, t.point = orZero(followerInertia)*t.inertia*t.perS, t.rigid*t.torque*t.perS
	}
	if !t.Closed && t.Touch(motion.State{S: t.midway()}, 1, t.middle()).Leverage < 0 {
		t.push = -1
	}
	return t
}

func (t *train) unit(k kind) engine.Unit { return t.system.unit(k, t.Turns) }

func (t *train) middle() float64 { return (t.From + t.To) / 2 }

func (t *train) midway() float64 {
	low, high := t.motion.Extent()
	return (low + high) / 2
}

// inertial returns the effort that accelerates the follower, at a cam speed of 1 rad/s.
func (t *train) inertial(st motion.State) float64 {
	if t.point == 0 {
		return t.rigid * st.A
	}
	square, slope := t.Reach(st.S)
	return t.rigid*st.A + t.point*(square*st.A+slope/2*t.perS*st.V*st.V)
}

func (t *train) working(st motion.State) float64 {
	if t.cycle != nil {
		return t.cycle.At(st.Angle)
	}
	return t.value(workingForce)
}

func (t *train) spring(st motion.State) float64 {
	return t.push*t.value(preload) + t.value(springRate)*st.S
}

// dynamic is the part of the load that grows with the speed, and static the rest.
func (t *train) dynamic(st motion.State) float64 {
	return (t.inertial(st)*t.omega + t.value(damping)*st.V) * t.omega
}

func (t *train) static(st motion.State) float64 { return t.spring(st) + t.working(st) }

// load returns Q, the effort with which the cam must drive the follower towards a rise.
func (t *train) load(st motion.State) float64 { return t.dynamic(st) + t.static(st) }

// heading is +1 on a rise, −1 on a fall and 0 in a dwell, also at their ends, where v is 0.
func (t *train) heading(st motion.State) float64 {
	pieces, angle := t.motion.Pieces(), motion.Wrap(st.Angle)
	i := sort.Search(len(pieces)-1, func(i int) bool { return angle < pieces[i].To })
	return [...]float64{motion.Rise: 1, motion.Fall: -1, motion.Dwell: 0}[pieces[i].Stroke]
}

// carry returns the normal force that delivers the load q, with the contact that carries it. The force is
// infinite where the follower locks, and negative where a cam that can only push would have to pull.
func (t *train) carry(q float64, st motion.State, along float64) (float64, Touch) {
	side := t.push
	if t.Closed && q < 0 {
		side = -1
	}
	touch := t.Touch(st, side, along)
	kept := 1.0
	if touch.Loss != 0 {
		kept -= side * t.heading(st) * touch.Loss
	}
	if !(kept > 0 && side*touch.Leverage > 0) {
		return math.Inf(1), touch
	}
	return q/(t.lever*touch.Leverage*kept) + 0, touch
}

func (t *train) contactForce(st motion.State, along float64) float64 {
	n, _ := t.carry(t.load(st), st, along)
	return n
}

// work returns what the cam does in a radian, in force times length.
func (t *train) work(st motion.State, along float64) float64 {
	n, touch := t.carry(t.load(st), st, along)
	if math.IsInf(n, 1) {
		return n
	}
	return n*touch.Leverage*st.V*t.perS + 0
}

// contactStress is Hertz's greatest pressure in a line contact.
func (t *train) contactStress(st motion.State, along float64) float64 {
	n, touch := t.carry(t.load(st), st, along)
	if !(touch.Curvature > 0) || math.IsInf(touch.Curvature, 1) {
		return math.Inf(1)
	}
	line := t.To - t.From
	if t.has(width) {
		line = t.value(width)
	}
	give := func(modulus, poisson int) float64 { return (1 - t.value(poisson)*t.value(poisson)) / t.value(modulus) }
	return math.Sqrt(max(n, 0) * touch.Curvature / (math.Pi * line * (give(camModulus, camPoisson) + give(followerModulus, followerPoisson))))
}

// detail tells how the load depends on the cam angle itself. Friction steps at the ends of a stroke.
func (t *train) detail() *engine.Detail {
	switch {
	case t.cycle != nil:
		return &t.cycle.detail
	case t.Rubs:
		return &engine.Detail{}
	}
	return nil
}
