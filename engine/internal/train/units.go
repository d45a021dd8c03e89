package train

import "camscript/engine"

// A kind is what a number measures. Those from effort on depend on whether the follower slides or turns.
type kind uint8

const (
	pure kind = iota
	speed
	frequency
	hours
	length
	mass
	inertia
	force
	torque
	power
	stress
	effort // a force on a slider, a torque on an arm
	rate   // effort for a unit of s
	drag   // effort for a unit of s per second
	lift
	acceleration
	perSecond // of s, and its second and third derivatives in time
	perSecond2
	perSecond3
)

// A system of units has the factors that take products of its own units to others of them.
type system struct {
	mass    float64 // mass × length/s² to force
	inertia float64 // inertia × rad/s² to torque
	torque  float64 // force × length to torque
	power   float64 // torque × rad/s to power
	steel   float64 // Young's modulus
	names   [effort]engine.Unit
}

const (
	gravity  = 9.80665 / 0.0254                     // in in/s²: a pound weighs a pound-force under it
	psi      = 0.45359237 * 9.80665 / (25.4 * 25.4) // in MPa
	steelMPa = 206000
)

var (
	metric = system{1e-3, 1, 1e-3, 1, steelMPa, [...]engine.Unit{"", "rpm", "Hz", "h", "mm", "kg", "kg m²", "N", "N m", "W", "MPa"}}
	us     = system{1 / gravity, 1 / gravity, 1, 1.0 / 6600, steelMPa / psi, [...]engine.Unit{"", "rpm", "Hz", "h", "in", "lb", "lb in²", "lbf", "lbf in", "hp", "psi"}}
)

func (u *system) unit(k kind, turns bool) engine.Unit {
	push, s := u.names[force], u.names[length]
	if turns {
		push, s = u.names[torque], engine.Angle
	}
	switch k {
	case effort:
		return push
	case rate:
		return push + "/" + s
	case drag:
		return push + " s/" + s
	case lift:
		return s
	case acceleration:
		return s + "/rad²"
	case perSecond, perSecond2, perSecond3:
		return s + [...]engine.Unit{"/s", "/s²", "/s³"}[k-perSecond]
	}
	return u.names[k]
}
