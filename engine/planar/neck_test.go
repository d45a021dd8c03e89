package planar_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// leastCircle tries the circle that touches the pitch curve from inside at each of many points and passes through each other.
func leastCircle(d *planar.Disc) float64 {
	var points []planar.Point
	for _, p := range d.Motion().Pieces() {
		for i := range 200 {
			points = append(points, d.Point(p.At(p.From+(p.To-p.From)*(1-math.Cos(math.Pi*float64(i)/200))/2)))
		}
	}
	touching := slices.Clone(points)
	for _, j := range d.Motion().Jumps() { // a corner has a fan of normals
		before, after := d.Point(j.Before), d.Point(j.After)
		for share := 0.0; share < 1 && j.V != 0; share += 0.005 {
			touching = append(touching, planar.Point{Pitch: after.Pitch, Normal: r2.Unit(r2.Add(r2.Scale(share, before.Normal), r2.Scale(1-share, after.Normal)))})
		}
	}
	sharpest := 0.0
	for _, p := range touching {
		for _, q := range points {
			if chord := r2.Sub(p.Pitch, q.Pitch); r2.Norm2(chord) > 1e-6 {
				if k := 2 * r2.Dot(chord, p.Normal) / r2.Norm2(chord); k > sharpest {
					sharpest = k
				}
			}
		}
	}
	return 1 / sharpest
}

// tallLobes returns a cam of one to three round-tipped lobes, of which some start with a concave corner.
func tallLobes(random *rand.Rand) (*planar.Disc, error) {
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
	var segments []motion.Segment
	count := 1 + random.IntN(3)
	for range count {
		h, over := between(30, 90), between(15, 45)
		up := []float64{0, 0, between(0.5, 0.9) * h, h, h, h}[random.IntN(2):]
		down := []float64{h, h, h, between(0.5, 0.9) * h, 0, 0}[:5+random.IntN(2)]
		segments = append(segments, must(motion.NewBezier(over, up)), must(motion.NewBezier(over, down)), must(motion.NewDwell(360/float64(count)-2*over)))
	}
	prime := between(3, 12)
	spec := planar.Spec{Motion: must(motion.New(segments, motion.Options{})), Linkage: planar.Translating, Contact: planar.Roller,
		Counterclockwise: random.IntN(2) == 0, Dimensions: settings("prime_radius", prime, "roller_radius", between(0.3, 0.99)*prime, "offset", between(-0.3, 0.3)*prime)}
	if random.IntN(2) == 0 {
		spec.Linkage, spec.Dimensions = planar.Oscillating, append(spec.Dimensions[:2], settings("pivot_distance", 60.0, "arm_length", between(58, 62))...)
	}
	return planar.New(spec)
}

func TestNecksAgreeWithBruteForce(t *testing.T) {
	random, necks := rand.New(rand.NewPCG(7, 7)), 0
	for range 80 {
		d := must(tallLobes(random))
		f, want := d.Fidelity(), leastCircle(d)
		if (f.Kind == engine.NoUndercut) != (want > f.Limit) && math.Abs(want/f.Limit-1) > 0.01 {
			t.Errorf("%v: %+v, but the least circle has the radius %g", d.Spec().Dimensions, f, want)
		}
		// Trying points can miss the least circle, but never find a smaller one.
		neck := strings.Contains(f.Measure, "neck")
		if (neck || f.Kind != engine.NoUndercut) && (f.Value > want*(1+1e-6) || f.Value < want*0.99) {
			t.Errorf("%v: %+v, want a radius of %g", d.Spec().Dimensions, f, want)
		}
		if neck {
			necks++
		}
	}
	if necks < 20 {
		t.Errorf("only %d designs had a neck", necks)
	}
}

// comb returns a cam of many steep lobes. An offset makes them lean, so that no glance rules out a neck.
func comb(lobes int, linkage *planar.Linkage, dimensions ...any) *planar.Disc {
	law, over := motion.LawNamed("cycloidal"), 180/float64(lobes)
	lobe := []motion.Segment{must(motion.NewRise(10, over, law)), must(motion.NewFall(10, over, law))}
	return must(planar.New(planar.Spec{Motion: must(motion.New(slices.Repeat(lobe, lobes), motion.Options{})), Linkage: linkage,
		Contact: planar.Roller, Dimensions: settings(append(dimensions, "prime_radius", 60.0, "roller_radius", 5.0)...)}))
}

func TestManySteepLobesFailByTheirTips(t *testing.T) {
	d := comb(300, planar.Translating, "offset", 20.0)
	tip := 1 / criteria.Greatest(d.Motion(), must(d.Quantity("pitch_curvature")).At).Value
	if f := d.Fidelity(); f.Kind != engine.RollerUndercut || f.Value != tip {
		t.Errorf("got %+v, want the tips' radius of %g", f, tip)
	}
}

func BenchmarkSteepLobes(b *testing.B) {
	for _, lobes := range []int{1, 10, 100, 1000} {
		for _, d := range []*planar.Disc{
			comb(lobes, planar.Translating, "offset", 20.0),
			comb(lobes, planar.Oscillating, "pivot_distance", 100.0, "arm_length", 80.0),
		} {
			name := fmt.Sprintf("%s/%d", d.Spec().Linkage.Name, lobes)
			b.Run("fidelity/"+name, func(b *testing.B) {
				for b.Loop() {
					d.Fidelity()
				}
			})
			b.Run("diagnosis/"+name, func(b *testing.B) {
				for b.Loop() {
					d.Diagnose()
				}
			})
		}
	}
}

func TestASwallowtailDoesNotCrossItselfATurnLater(t *testing.T) {
	everyKind(t, 10, func(t *testing.T, next func() *planar.Disc) {
		for range 10 {
			for _, f := range next().Diagnose().Faults {
				if f.Crossing != nil && f.To-f.From > 1 && math.Abs(f.Crossing[0]-f.Crossing[1]) < 1e-3 {
					t.Errorf("%+v crosses at one cam angle", f)
				}
			}
		}
	})
}
