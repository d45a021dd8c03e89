package search_test

import (
	"testing"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/engine/search"
	"camscript/engine/spatial"
)

// BenchmarkCells maps mechanisms that have no closed forms, on one core, for fidelity and pressure angle.
func BenchmarkCells(b *testing.B) {
	m := strokes(motion.LawNamed("cycloidal"), 20, 120, 140)
	type sizes map[string]float64
	list := func(s sizes) (settings []engine.Setting) {
		for name, value := range s {
			settings = append(settings, engine.Setting{Name: name, Value: value})
		}
		return settings
	}
	disc := func(linkage *planar.Linkage, contact planar.Contact, s sizes) engine.Design {
		s["prime_radius"] = 60
		return must(planar.New(planar.Spec{Motion: m, Linkage: linkage, Contact: contact, Dimensions: list(s)}))
	}
	prime, offset := search.Variable{Name: "prime_radius", Low: 30, High: 100}, search.Variable{Name: "offset", Low: -20, High: 20}
	arm, pivot := search.Variable{Name: "arm_length", Low: 75, High: 100}, search.Variable{Name: "pivot_distance", Low: 120, High: 200}
	for _, c := range []struct {
		name   string
		design engine.Design
		x, y   search.Variable
	}{
		{"translating-roller", disc(planar.Translating, planar.Roller, sizes{"roller_radius": 10}), prime, offset},
		{"translating-flat", disc(planar.Translating, planar.Flat, sizes{}), prime, offset},
		{"oscillating-roller", disc(planar.Oscillating, planar.Roller, sizes{"roller_radius": 10, "pivot_distance": 100, "arm_length": 80}), prime, arm},
		{"oscillating-ring", disc(planar.Oscillating, planar.Ring, sizes{"roller_radius": 150, "pivot_distance": 100, "arm_length": 80}), prime, arm},
		{"oscillating-flat", disc(planar.Oscillating, planar.Flat, sizes{"pivot_distance": 120, "face_offset": 5}), prime, pivot},
		{"floating-roller", disc(planar.Floating, planar.Roller, sizes{"roller_radius": 5, "pivot_distance": 140, "arm_length": 50, "start_angle": 150}), prime, offset},
		{"barrel", must(spatial.New(spatial.Spec{Motion: m, Kind: spatial.Oscillating,
			Dimensions: list(sizes{"roller_radius": 10, "roller_from": 90, "roller_to": 100, "pivot_distance": 90, "arm_length": 90})})),
			search.Variable{Name: "roller_from", Low: 50, High: 95}, arm},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := search.Problem{Design: c.design, Vary: []search.Variable{c.x, c.y}, Serial: true,
				Limits: criteria.Limits{Fidelity: true, Bounds: []criteria.Limit{{Name: "pressure_angle", Bound: 30}}}}
			b.ReportAllocs()
			for b.Loop() {
				must(search.NewMap(b.Context(), p, 100, 100, nil))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/1e4, "ns/cell")
		})
	}
}
