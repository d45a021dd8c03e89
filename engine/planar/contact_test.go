package planar_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

func Example() {
	d, _ := planar.New(planar.Spec{
		Motion: strokes(motion.LawNamed("cycloidal"), 20, 120, 60, 120), Linkage: planar.Translating, Contact: planar.Roller,
		Dimensions: []engine.Setting{{Name: "prime_radius", Value: 40}, {Name: "roller_radius", Value: 10}, {Name: "offset", Value: 5}},
	})
	p := d.Point(d.Motion().At(45)).Profile
	fmt.Printf("contact (%.5f, %.5f), undercut: %v\n", p.X, p.Y, d.Fidelity().Kind)
	// Output: contact (-30.17694, 19.65642), undercut: none
}

// A rig is a follower built from the documented geometry alone, with none of the package's envelope.
type rig struct {
	spec   planar.Spec
	radius float64
	place  func(s float64) (point, faceNormal complex128)
}

func newRig(d *planar.Disc) rig {
	get := func(name string) float64 {
		value, _ := d.Dimension(name)
		return value
	}
	r := rig{spec: d.Spec(), radius: get("roller_radius")}
	r0, e, a, l := get("prime_radius"), get("offset"), get("pivot_distance"), get("arm_length")
	side := minusIf(r.spec.Contact == planar.Ring)
	flat := r.spec.Contact == planar.Flat
	r.place = func(s float64) (complex128, complex128) {
		switch name := r.spec.Linkage.Name; {
		case name == "translating" && flat:
			return complex(0, r0+s), 1i
		case name == "translating":
			return complex(-r.sense()*e, side*math.Sqrt(r0*r0-e*e)+s), 0
		case name == "oscillating" && flat:
			psi := math.Asin((r0-get("face_offset"))/a) + s*math.Pi/180
			n := complex(math.Sin(psi), math.Cos(psi))
			return complex(a, 0) + complex(get("face_offset"), 0)*n, n
		case name == "oscillating":
			psi := side*math.Acos((a*a+l*l-r0*r0)/(2*a*l)) + s*math.Pi/180
			return complex(a-l*math.Cos(psi), l*math.Sin(psi)), 0
		}
		guide := func(s float64) (foot, direction float64) {
			tip := complex(a, 0) + cmplx.Rect(l, (get("start_angle")-s)*math.Pi/180)
			return math.Sqrt(real(tip*cmplx.Conj(tip)) - e*e), cmplx.Phase(tip) + math.Asin(e/cmplx.Abs(tip))
		}
		start, _ := guide(0)
		foot, direction := guide(s)
		return cmplx.Rect(foot-(start-r0), direction), 0
	}
	return r
}

func (r rig) sense() float64 { return minusIf(r.spec.Counterclockwise) }

func minusIf(negative bool) float64 {
	if negative {
		return -1
	}
	return 1
}

// gap is how far the follower at s stands clear of a polygon in the cam's frame; it is negative if it cuts in.
func (r rig) gap(polygon []complex128, angle, s float64) float64 {
	point, normal := r.place(s)
	turn := cmplx.Rect(1, r.sense()*angle*math.Pi/180)
	point, normal = point*turn, normal*turn
	nearest, farthest, highest, inside := math.Inf(1), 0.0, math.Inf(-1), false
	for i, b := range polygon[1:] {
		a, b := polygon[i]-point, b-point
		farthest, highest = max(farthest, real(a)*real(a)+imag(a)*imag(a)), max(highest, real(a*cmplx.Conj(normal)))
		edge := b - a
		along := -real(a*cmplx.Conj(edge)) / (real(edge*cmplx.Conj(edge)) + 1e-300)
		foot := a + complex(max(0, min(1, along)), 0)*edge
		nearest = min(nearest, real(foot)*real(foot)+imag(foot)*imag(foot))
		if (imag(a) > 0) != (imag(b) > 0) && real(a)-imag(a)*real(edge)/imag(edge) > 0 {
			inside = !inside
		}
	}
	switch {
	case r.spec.Contact == planar.Flat:
		return -highest
	case r.spec.Contact == planar.Ring:
		return r.radius - math.Sqrt(farthest)
	case inside:
		return -math.Sqrt(nearest) - r.radius
	}
	return math.Sqrt(nearest) - r.radius
}

func polygon(runs []planar.Run) (points []complex128) {
	for _, run := range runs {
		for _, v := range run.Vertices {
			points = append(points, complex(v.X, v.Y))
		}
	}
	return append(points, points[0])
}

// checkRolling lowers the follower onto the profile at many cam angles, and compares where it stops with the motion.
func checkRolling(t *testing.T, d *planar.Disc, angles ...float64) {
	t.Helper()
	low, high := d.Motion().Extent()
	r, profile := newRig(d), polygon(d.Profile(1e-6*(high-low)))
	for _, angle := range angles {
		in, clear := low-0.01*(high-low), high+0.01*(high-low)
		for range 22 {
			if s := (in + clear) / 2; r.gap(profile, angle, s) < 0 {
				in = s
			} else {
				clear = s
			}
		}
		if want := d.Motion().At(angle).S; math.Abs(clear-want) > 1e-5*(high-low) {
			t.Fatalf("%v at %g°: the follower stops at %.8f, want %.8f", d.Spec().Dimensions, angle, clear, want)
		}
	}
}

func TestRollingGivesTheMotionBack(t *testing.T) {
	everyKind(t, 60, func(t *testing.T, next func() *planar.Disc) {
		for done := 0; done < 3; {
			d := next()
			if criteria.Greatest(d.Motion(), must(d.Quantity("pressure_angle")).At).Value > 55 || d.Fidelity().Kind != engine.NoUndercut {
				continue
			}
			var angles []float64
			for angle := float64(done); angle < 360; angle += 23.7 {
				angles = append(angles, angle)
			}
			checkRolling(t, d, angles...)
			done++
		}
	})
}

// bump is a motion whose velocity steps up at both its ends, so that the pitch curve has two concave corners.
func bump(lift, over float64) *motion.Motion {
	return must(motion.New([]motion.Segment{must(motion.NewBezier(over, []float64{0, lift, lift, 0})), must(motion.NewDwell(motion.Rest))}, motion.Options{}))
}

func TestTheContactsShapeFillsAStepUpInVelocity(t *testing.T) {
	for contact, dimensions := range map[planar.Contact][]engine.Setting{
		planar.Roller: settings("roller_radius", 10.0), planar.Flat: nil, planar.Ring: settings("roller_radius", 200.0),
	} {
		d := must(planar.New(planar.Spec{Motion: bump(10, 150), Linkage: planar.Translating, Contact: contact,
			Dimensions: append(dimensions, settings("prime_radius", 80.0)...)}))
		if f := d.Fidelity(); f.Kind != engine.NoUndercut {
			t.Fatalf("%s: %+v", contact, f)
		}
		checkRolling(t, d, 359, 0, 0.5, 75, 149.5, 150, 151)
	}
}

// deepestCut returns how far the follower, moved as the motion says, cuts into the profile at worst.
func deepestCut(d *planar.Disc) (depth float64) {
	r, profile := newRig(d), polygon(d.Profile(1e-3))
	for _, p := range d.Motion().Pieces() {
		for i := range 24 {
			st := p.At(p.From + (p.To-p.From)*float64(i)/24)
			depth = max(depth, -r.gap(profile, st.Angle, st.S))
		}
	}
	return depth
}

// crossesItself tells of a polygon with a loop, which a knife follows without cutting in although no cam has that shape.
func crossesItself(polygon []complex128) bool {
	left := func(a, b, p complex128) float64 { return imag((p - a) * cmplx.Conj(b-a)) }
	for i, b := range polygon[1:] {
		for j := i + 2; j+1 < len(polygon); j++ {
			if a, c, d := polygon[i], polygon[j], polygon[j+1]; left(a, b, c)*left(a, b, d) < -1e-20 && left(c, d, a)*left(c, d, b) < -1e-20 {
				return true
			}
		}
	}
	return false
}

func TestFidelityAgreesWithBruteForce(t *testing.T) {
	everyKind(t, 15, func(t *testing.T, next func() *planar.Disc) {
		for range 25 {
			d := next()
			f, depth := d.Fidelity(), deepestCut(d)
			// A swallowtail just past the limit is too shallow for the polygon to show.
			if f.Kind == engine.NoUndercut && depth > 2e-3 || f.Excess > 1 && depth < 1e-3 && !crossesItself(polygon(d.Profile(1e-3))) {
				t.Errorf("%v: fidelity %+v, but the follower cuts in by %g", d.Spec().Dimensions, f, depth)
			}
			if faults := d.Diagnose().Faults; (len(faults) == 0) != (f.Kind == engine.NoUndercut) {
				t.Errorf("%v: fidelity %+v, with the faults %v", d.Spec().Dimensions, f, faults)
			}
		}
	})
}

// A tall lobe with a round tip can be narrower at its foot than the roller, though no curvature shows it.
func TestANeckIsFound(t *testing.T) {
	sharp := motion.LawNamed("harmonic")
	rounded := must(motion.New([]motion.Segment{
		must(motion.NewBezier(25, []float64{0, 0, 60, 90, 90, 90})), must(motion.NewBezier(25, []float64{90, 90, 90, 60, 0, 0})), must(motion.NewDwell(motion.Rest)),
	}, motion.Options{}))
	for name, m := range map[string]*motion.Motion{"smooth": rounded, "corners": bump(80, 50), "flat top": strokes(sharp, 100, 20, 10, 20)} {
		d := must(planar.New(planar.Spec{Motion: m, Linkage: planar.Translating, Contact: planar.Roller, Dimensions: settings("prime_radius", 6.0, "roller_radius", 0.1)}))
		local := d.Fidelity().Value
		d = must(d.With(settings("roller_radius", min(0.95*local, 5.9))...)).(*planar.Disc)
		f, diagnosis := d.Fidelity(), d.Diagnose()
		if f.Kind != engine.RollerUndercut || diagnosis.Faults[0].Cause != "crossing" {
			t.Errorf("%s: %+v, want a crossing", name, f)
			continue
		}
		// The neck's radius is the least distance between the two flanks, halved.
		want := math.Inf(1)
		for angle := 0.0; angle < 20; angle += 1e-3 {
			left, right := d.Point(m.At(angle)).Pitch, d.Point(m.At(50-angle)).Pitch
			want = min(want, math.Hypot(left.X-right.X, left.Y-right.Y)/2)
		}
		if math.Abs(f.Value-want) > 1e-6*want {
			t.Errorf("%s: the neck's radius is %.8f, want %.8f", name, f.Value, want)
		}
		if cured := must(d.With(settings("roller_radius", want*0.999)...)); cured.Fidelity().Kind != engine.NoUndercut {
			t.Errorf("%s: a roller that fits the neck is refused: %+v", name, cured.Fidelity())
		}
	}
}
