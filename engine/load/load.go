// Package load works out what a cam's motion costs in force, stress, life and vibration.
//
// At a steady cam speed the follower asks for the load Q = M s̈ + c ṡ + preload + k s + force:
// a force if s is a length, and a torque if it is an angle. A contact whose unit normal force gives
// the drive L, of which the guide takes the share ξ, then carries N = Q / (L (1 ∓ ξ)), with the upper
// sign while the cam drives the follower. By virtual work the camshaft's torque is N L v.
//
// A design takes its loads as dimensions, such as rpm, mass and preload, and then has quantities such as
// contact_force, contact_stress and torque. A [Case] holds them in the design's description.
package load

import (
	"camscript/engine"
	"camscript/engine/internal/train"
	"camscript/engine/motion"
)

// A Case holds the loads of a design, so that another can be built with them. The zero Case has
// none, and is metric. A copy is independent of its original.
type Case struct {
	Host Host // may be nil

	sealed
}

// sealed lets the engine's designs, and nothing else, reach the loads.
type sealed = train.Sealed

// A Host is the script run to which a design belongs.
type Host interface {
	// LengthUnit returns "mm" for metric loads, or "in" for US ones.
	LengthUnit() string
	// Defined lists the quantities that the script has defined so far.
	Defined() []string
	// Quantity returns one of them, or says what the design lacks for it.
	Quantity(d engine.Design, name string) (engine.Quantity, error)
}

// SetForce gives a working force that varies with the cam angle.
func (c *Case) SetForce(cycle *Cycle) {
	loads := train.Open(&c.sealed, c.Host)
	loads.SetForce(cycle.table)
	loads.Seal(&c.sealed)
}

// Defines reports whether the host has a quantity of that name, which goes before any other.
func (c Case) Defines(name string) bool { return train.Loads{Host: c.Host}.Defines(name) }

// A Cycle is a working force that varies with the cam angle and repeats with each turn. It is immutable.
type Cycle struct{ table *train.Cycle }

// NewCycle joins rows of cam angle and force by straight lines, and the last to the first of the
// next turn. The angles are in order, from 0 to 360. One that stands twice makes a step.
func NewCycle(rows [][2]float64) (*Cycle, error) { return cycleOf(train.NewCycle(rows)) }

// FitCycle tabulates a function of the cam angle from 0 to 360, to about 1e-9 of its greatest
// value. It finds steps and kinks by itself, but may miss a pulse shorter than a quarter of a degree.
func FitCycle(force func(angle float64) float64) (*Cycle, error) {
	return cycleOf(train.FitCycle(force))
}

func cycleOf(table *train.Cycle, err error) (*Cycle, error) {
	if err != nil {
		return nil, err
	}
	return &Cycle{table}, nil
}

// At returns the force at any cam angle; at a step, that just after it.
func (c *Cycle) At(angle float64) float64 { return c.table.At(angle) }

// Residual returns the amplitude, as a share of the lift, with which an elastic follower rings on
// after a stroke from rest that lasts some natural periods. With damping, whose ratio must be
// below 1, it is the ringing's envelope at the end of the stroke.
func Residual(law *motion.Law, periods, dampingRatio float64) (float64, error) {
	return train.Residual(law, periods, dampingRatio)
}
