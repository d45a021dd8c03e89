// Package shortcut holds closed forms for the searches that visit many disc cams. Each gives
// what the general path would, and is tested against it. Each is nil for a case that it does not cover.
package shortcut

import (
	"math"
	"slices"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// discSpec describes a design if it is a disc cam on which no script has redefined the named quantities.
func discSpec(d engine.Design, quantities ...string) (spec planar.Spec, ok bool) {
	disc, ok := d.(*planar.Disc)
	if !ok {
		return spec, false
	}
	spec = disc.Spec()
	return spec, !slices.ContainsFunc(quantities, spec.Loads.Defines)
}

// size returns a dimension, or 0 if the design lacks it.
func size(d engine.Design, name string) float64 {
	value, _ := d.Dimension(name)
	return value
}

// Undercut returns the excess of a design's fidelity as far as its curvature at one state decides it.
func Undercut(d engine.Design) func(motion.State) float64 {
	spec, ok := discSpec(d, "pitch_curvature", "profile_curvature_radius")
	if !ok {
		return nil
	}
	prime, roller := size(d, "prime_radius"), size(d, "roller_radius")
	pitch, _ := d.Quantity("pitch_curvature") // every disc has both
	profile, _ := d.Quantity("profile_curvature_radius")
	return func(st motion.State) float64 {
		switch spec.Contact {
		case planar.Flat:
			radius := profile.At(st)
			return -radius / (prime + math.Abs(radius))
		case planar.Ring:
			return 1 - roller*pitch.At(st)
		}
		return roller*pitch.At(st) - 1
	}
}
