package train

import (
	"errors"
	"math"

	"camscript/engine"
	"camscript/engine/motion"
)

// A Guide is the bearing in which a translating follower slides. A number that is not known is NaN.
//
// A slider that is pushed at the pressure angle α tilts in its guide. With the
// friction μ, a guide of length lb and an overhang la at s = 0, the guide takes
// the share ξ = μ tan α · (1 + 2 max(la − s, 0) / lb) of the drive: the loss
// coefficient. At ξ ≥ 1 the follower locks, however hard the cam pushes.
type Guide struct {
	Friction float64 // μ
	Length   float64
	Overhang float64 // from the guide's near end to the trace point, at s = 0; none if not known
}

// Loss returns the quantity "loss" for a drive whose pressure angle has the tangent slope.
func (g Guide) Loss(slope func(motion.State) float64) (engine.Quantity, error) {
	return g.loss(g.Overhang > 0, slope, func(st motion.State) float64 { return g.Share(st.S, slope(st)) })
}

// Share returns ξ at the displacement s, for a pressure angle that has the tangent slope. It is 0 without friction.
func (g Guide) Share(s, slope float64) float64 {
	if !(g.Friction > 0) {
		return 0
	}
	tilt := 1.0
	if g.Overhang > 0 {
		tilt += 2 * max(g.Overhang-s, 0) / g.Length
	}
	return g.Friction * math.Abs(slope) * tilt
}

// FaceLoss returns the quantity "loss" for a flat face, which is pushed along its
// axis but at the distance x from it: ξ = 2μ|x| / lb.
func (g Guide) FaceLoss(x func(motion.State) float64) (engine.Quantity, error) {
	return g.loss(true, x, func(st motion.State) float64 { return 2 * g.Friction * math.Abs(x(st)) / g.Length })
}

func (g Guide) loss(needsLength bool, zero, at func(motion.State) float64) (engine.Quantity, error) {
	switch noLength := needsLength && math.IsNaN(g.Length); {
	case math.IsNaN(g.Friction) && noLength:
		return engine.Quantity{}, errors.New("loss needs friction and guide_length")
	case math.IsNaN(g.Friction):
		return engine.Quantity{}, errors.New("loss needs friction, and for an overhanging follower guide_length and overhang")
	case noLength:
		return engine.Quantity{}, errors.New("loss needs guide_length")
	}
	return engine.Quantity{Name: "loss", Label: "Loss coefficient", At: at, Zero: zero}, nil
}
