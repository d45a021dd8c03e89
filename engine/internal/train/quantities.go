package train

import (
	"math"
	"sync"

	"camscript/engine"
	"camscript/engine/motion"
)

// A quantity has one of the three ways to work it out.
type quantity struct {
	name, label string
	kind        kind
	needs       needs
	whole       func(t *train, st motion.State) float64                             // of the follower as a whole
	local       func(t *train, st motion.State, along float64) float64              // of a place on the contact
	elastic     func(t *train, r *response, st motion.State, along float64) float64 // of the vibrating follower
	blow        func(t *train, j motion.Jump) float64                               // its impulse at a step in velocity
}

// usualQuantities is how many of the quantities an error lists for a design without loads.
const usualQuantities = 3

var quantities = []quantity{
	{name: "contact_force", label: "Contact force", kind: force, needs: needsForce, local: (*train).contactForce, blow: (*train).blow},
	{name: "contact_stress", label: "Contact stress", kind: stress, needs: needsForce | needsWidth, local: (*train).contactStress,
		blow: func(t *train, j motion.Jump) float64 { return max(t.blow(j), 0) }},
	{name: "torque", label: "Camshaft torque", kind: torque, needs: needsForce | needsShaft, blow: (*train).kick,
		local: func(t *train, st motion.State, along float64) float64 { return t.work(st, along) * t.torque }},
	{name: "cam_force", label: "Force that drives the cam", kind: force, needs: needsForce | needsSlide, blow: (*train).kick,
		local: func(t *train, st motion.State, along float64) float64 { return t.work(st, along) / t.Travel }},
	{name: "power", label: "Power", kind: power, needs: needsForce | needsSpeed, blow: (*train).kick,
		local: func(t *train, st motion.State, along float64) float64 {
			if t.omega == 0 {
				return 0
			}
			return t.work(st, along) * t.torque * t.omega * t.power
		}},
	{name: "follower_load", label: "Load on the follower", kind: effort, needs: needsLoad, whole: (*train).load,
		blow: func(_ *train, j motion.Jump) float64 { return j.V }},
	{name: "working_load", label: "Working load", kind: effort, needs: needsWork, whole: (*train).working},
	{name: "velocity", label: "Velocity", kind: perSecond, needs: needsSpeed, whole: func(t *train, st motion.State) float64 { return st.V * t.omega }},
	{name: "acceleration", label: "Acceleration", kind: perSecond2, needs: needsSpeed,
		whole: func(t *train, st motion.State) float64 { return st.A * t.omega * t.omega }},
	{name: "jerk", label: "Jerk", kind: perSecond3, needs: needsSpeed,
		whole: func(t *train, st motion.State) float64 { return st.J * t.omega * t.omega * t.omega }},
	{name: "roller_speed", label: "Roller speed", kind: speed, needs: needsRoller | needsSpeed, local: (*train).rollerSpeed},
	{name: "deflection", label: "Follower's deflection", kind: lift, needs: needsVibration,
		elastic: func(_ *train, r *response, st motion.State, _ float64) float64 {
			e, _, _ := r.at(st.Angle)
			return e
		}},
	{name: "vibration", label: "Vibration", kind: lift, needs: needsVibration, elastic: (*train).vibration},
	{name: "elastic_a", label: "Elastic follower's acceleration", kind: acceleration, needs: needsVibration,
		elastic: func(_ *train, r *response, st motion.State, _ float64) float64 {
			_, _, bend := r.at(st.Angle)
			return st.A + bend
		}},
	{name: "elastic_force", label: "Contact force, elastic follower", kind: force, needs: needsVibration | needsGuide, elastic: (*train).elasticForce},
}

// blow is the sign of the contact force's impulse at a step in velocity, and kick that of the power's.
func (t *train) blow(j motion.Jump) float64 {
	if t.Closed {
		return math.Abs(j.V)
	}
	return t.push * j.V
}

func (t *train) kick(j motion.Jump) float64 { return j.V * (j.Before.V + j.After.V) }

// rollerSpeed is that on the flank which carries the load, as far as the load is known.
func (t *train) rollerSpeed(st motion.State, along float64) float64 {
	_, touch := t.carry(t.load(st), st, along)
	return touch.Spin * t.value(rpm)
}

// quantity readies one for a place along the contact, or for NaN over all of it.
func (t *train) quantity(of *quantity, along float64) (engine.Quantity, error) {
	q := engine.Quantity{Name: of.name, Label: of.label, Unit: t.unit(of.kind), Detail: t.detail()}
	if err := t.lacks(of.name, of.needs); err != nil {
		return engine.Quantity{}, err
	}
	if of.blow != nil && t.heavy() && t.omega > 0 {
		q.Impulse = func(j motion.Jump) float64 { return of.blow(t, j) }
	}
	if of.kind >= perSecond && t.omega > 0 { // it is infinite wherever the same derivative by the cam angle is
		q.Impulse = engine.Kinematic("")[1+of.kind-perSecond].Impulse
	}
	if t.Closed && (of.name == "contact_force" || of.name == "contact_stress") {
		q.Zero = t.load // there the roller changes flanks
	}
	local := of.local
	switch {
	case of.whole != nil:
		q.At = func(st motion.State) float64 { return of.whole(t, st) }
		return q, nil
	case of.elastic != nil:
		solved := sync.OnceValue(t.response)
		local = func(t *train, st motion.State, along float64) float64 { return of.elastic(t, solved(), st, along) }
		q.Detail = q.Detail.And(&engine.Detail{Step: min(2, 360/(samplesInPeriod*t.periods()))})
	}
	// Without friction the torque is the same wherever on the contact the force acts.
	varies := of.kind == force || of.kind == stress || of.kind == speed || t.Rubs && of.elastic == nil
	if math.IsNaN(along) && (t.Across == nil || !varies || t.From == t.To) {
		along = t.middle()
	}
	if !math.IsNaN(along) {
		q.At = func(st motion.State) float64 { return local(t, st, along) }
		return q, nil
	}
	bound := func(sign float64) func(motion.State) float64 {
		return func(st motion.State) float64 {
			return sign*t.Across(func(along float64) float64 { return sign * local(t, st, along) }) + 0
		}
	}
	q.At, q.Least = bound(1), bound(-1)
	return q, nil
}
