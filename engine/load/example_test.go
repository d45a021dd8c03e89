package load_test

import (
	"fmt"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/load"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// A working force of 200 N acts all through the rise.
func Example() {
	law := motion.LawNamed("cycloidal")
	rise, _ := motion.NewRise(20, 180, law)
	fall, _ := motion.NewFall(20, 180, law)
	m, _ := motion.New([]motion.Segment{rise, fall}, motion.Options{})
	force, _ := load.NewCycle([][2]float64{{0, 200}, {180, 200}, {180, 0}, {360, 0}})
	spec := planar.Spec{Motion: m, Linkage: planar.Translating, Contact: planar.Flat,
		Dimensions: []engine.Setting{{Name: "base_radius", Value: 40}, {Name: "mass", Value: 0}, {Name: "preload", Value: 50}}}
	spec.Loads.SetForce(force)
	d, _ := planar.New(spec)
	torque, _ := d.Quantity("torque")
	most, _ := criteria.Max(m, torque, criteria.Over{})
	fmt.Printf("%.4f %s at %.0f°\n", most.Value, torque.Unit, most.Angle)
	// Output: 3.1831 N m at 90°
}
