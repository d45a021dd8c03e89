package planar

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/motion"
)

var commonQuantities = []string{
	"s", "v", "a", "j", "pressure_angle", "pitch_curvature", "profile_curvature",
	"pitch_curvature_radius", "profile_curvature_radius", "radius",
}

// Quantities implements [engine.Design].
func (d *Disc) Quantities() []string { return d.loads.Quantities(loadedDisc{d}, d.quantities()) }

// quantities lists those of the geometry.
func (d *Disc) quantities() []string {
	names := slices.Clone(commonQuantities)
	if d.kind.contact == Flat {
		names = append(names, "face_position")
	}
	if isFloating(d) {
		names = append(names, "best_pressure_angle")
	}
	if _, err := d.loss(); err == nil {
		names = append(names, "loss")
	}
	return names
}

// Quantity implements [engine.Design].
func (d *Disc) Quantity(name string) (engine.Quantity, error) {
	if q, ok, err := d.loads.Quantity(loadedDisc{d}, name); ok {
		return q, err
	}
	return d.quantity(name)
}

// quantity returns one of the geometry's.
func (d *Disc) quantity(name string) (engine.Quantity, error) {
	q := engine.Quantity{Name: name, Unit: engine.Length}
	switch {
	case name == "s" || name == "v" || name == "a" || name == "j":
		q = engine.Kinematic(d.kind.linkage.LiftUnit)[slices.Index(commonQuantities, name)]
	case name == "pressure_angle":
		q.Label, q.Unit, q.At, q.Zero = "Pressure angle", engine.Angle, d.pressureAngle, first(d.lean)
	case name == "pitch_curvature":
		q.Label, q.Unit, q.At, q.Impulse = "Pitch curvature", "1/mm", d.pitchCurvature, d.corner
	case name == "profile_curvature":
		q.Label, q.Unit, q.Pole, q.Impulse = "Profile curvature", "1/mm", first(d.profileRadius), d.profileCorner
		q.At = func(st motion.State) float64 {
			numerator, denominator := d.profileRadius(st)
			return denominator / numerator
		}
	case name == "pitch_curvature_radius":
		q.Label, q.Pole = "Pitch radius of curvature", d.pitchCurvature
		q.At = func(st motion.State) float64 { return 1 / d.pitchCurvature(st) }
	case name == "profile_curvature_radius":
		q.Label, q.Pole = "Profile radius of curvature", second(d.profileRadius)
		q.At = func(st motion.State) float64 {
			numerator, denominator := d.profileRadius(st)
			return numerator / denominator
		}
	case name == "radius":
		q.Label, q.Pole = "Profile's distance from the axis", d.facePole()
		q.At = func(st motion.State) float64 {
			_, contact, _, _ := d.touch(st)
			return r2.Norm(contact)
		}
	case name == "face_position" && d.kind.contact == Flat:
		q.Label, q.At, q.Pole = "Contact position on the face", d.facePosition, d.facePole()
	case name == "best_pressure_angle" && isFloating(d):
		q.Label, q.Unit, q.At = "Least pressure angle of any roller position", engine.Angle, d.bestPressureAngle
	case name == "loss":
		return d.loss()
	default:
		return q, &engine.UnknownNameError{Kind: "quantity", Name: name, Known: d.loads.Known(d.quantities())}
	}
	return q, nil
}

// facePole changes sign where a swinging flat face keeps pace with the cam, so
// that the contact runs off to infinity. Other contacts have no such place.
func (d *Disc) facePole() func(motion.State) float64 {
	if d.kind.contact != Flat {
		return nil
	}
	return second(d.face)
}

// profileCorner is positive where a jump leaves a sharp edge on the profile, and
// negative where it leaves a sharp notch.
func (d *Disc) profileCorner(j motion.Jump) float64 {
	if d.kind.contact == Knife {
		return d.corner(j)
	}
	return max(d.backtrack(j), 0)
}

func first(f func(motion.State) (float64, float64)) func(motion.State) float64 {
	return func(st motion.State) float64 {
		x, _ := f(st)
		return x
	}
}

func second(f func(motion.State) (float64, float64)) func(motion.State) float64 {
	return func(st motion.State) float64 {
		_, y := f(st)
		return y
	}
}
