package planar_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

func half(law *motion.Law, lift, over float64) *motion.Motion {
	return must(motion.NewHalf([]motion.Segment{must(motion.NewRise(lift, over, law)), must(motion.NewDwell(motion.Rest))}, 0))
}

func compound(form planar.Form, m *motion.Motion, linkage *planar.Linkage, contact planar.Contact, dimensions ...any) *planar.Compound {
	return must(planar.NewCompound(form, planar.Spec{Motion: m, Linkage: linkage, Contact: contact, Dimensions: settings(dimensions...)}))
}

// everyForm runs a test for each form, follower and contact, with a source of designs in both senses.
func everyForm(t *testing.T, shortest float64, test func(t *testing.T, next func() *planar.Compound)) {
	both, roller := planar.Linkages()[:2], []planar.Contact{planar.Roller}
	for form, kinds := range map[planar.Form]struct {
		linkages []*planar.Linkage
		contacts []planar.Contact
	}{
		planar.Groove: {planar.Linkages(), roller}, planar.Conjugate: {both, append(roller, planar.Flat)},
		planar.ConstantBreadth: {both[:1], append(roller, planar.Flat)},
		planar.Linear:          {both, append(roller, planar.Knife)}, planar.LinearGroove: {both, roller},
	} {
		for _, linkage := range kinds.linkages {
			for _, contact := range kinds.contacts {
				name := fmt.Sprintf("%v %s %s", form, linkage.Name, contact)
				t.Run(name, func(t *testing.T) {
					t.Parallel()
					random, spec := rand.New(rand.NewPCG(uint64(len(name)), uint64(form))), planar.Spec{Linkage: linkage, Contact: contact}
					test(t, func() *planar.Compound { return randomCompound(random, form, spec, shortest) })
				})
			}
		}
	}
}

func randomCompound(random *rand.Rand, form planar.Form, spec planar.Spec, shortest float64) *planar.Compound {
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
	ratio := func(lo, hi float64) float64 { return math.Exp(between(math.Log(lo), math.Log(hi))) }
	for {
		law, lift, prime := motion.Laws()[1+random.IntN(len(motion.Laws())-1)], ratio(3, 40), ratio(15, 150)
		spec.Motion, spec.Counterclockwise = strokes(law, lift, ratio(shortest, 170), between(0.1, 19), ratio(shortest, 170)), random.IntN(2) == 0
		if form == planar.ConstantBreadth {
			spec.Motion = half(law, lift, ratio(shortest, 179))
		} else if form.Slides() && random.IntN(2) == 0 {
			spec.Motion = must(motion.New([]motion.Segment{must(motion.NewRise(lift, ratio(shortest, 300), law)), must(motion.NewDwell(motion.Rest))}, motion.Options{Indexing: true}))
		}
		start := map[bool]float64{false: between(110, 170), true: between(-40, 20)}[form.Slides()]
		spec.Dimensions = nil
		for i, s := range settings(
			"prime_radius", prime, "offset", between(-0.5, 0.5)*prime, "pivot_distance", between(60, 200), "arm_length", between(40, 160),
			"face_offset", between(-15, 15), "start_angle", start, "roller_radius", prime*between(0.05, 0.7), "travel", ratio(100, 900),
			// The rest are given only sometimes.
			"clearance", between(0, 0.5), "follower_spacing", between(1.5, 3)*prime+lift, "second_offset", between(-0.5, 0.5)*prime,
			"arm_angle", between(30, 140), "second_arm_length", between(40, 160), "second_face_offset", between(-15, 15), "second_roller_radius", prime*between(0.05, 0.7),
		) {
			if form.Takes(spec, s.Name) && (i < 8 || random.IntN(3) > 0) {
				spec.Dimensions = append(spec.Dimensions, s)
			}
		}
		if c, err := planar.NewCompound(form, spec); err == nil {
			return c
		}
	}
}

// gaps returns, for each contact, how far it stands clear of its flank at a cam angle and a displacement.
// The followers are placed from the documented dimensions alone, and the flanks are polygons.
func gaps(c *planar.Compound, tolerance float64) []func(angle, s float64) float64 {
	get := func(name string) float64 {
		value, _ := c.Dimension(name)
		return value
	}
	const rad = math.Pi / 180
	flanks := c.Flanks()
	first, profile := newRig(flanks[0]), polygon(flanks[0].Profile(tolerance))
	if c.Form().Slides() {
		return slidingGaps(c, get, tolerance)
	}
	second, other := first, polygon(flanks[1].Profile(tolerance))
	flat, a := c.Spec().Contact == planar.Flat, get("pivot_distance")
	switch {
	case c.Form() == planar.Groove:
		second.radius = 0
	case c.Form() == planar.ConstantBreadth:
		other, second.place = profile, func(s float64) (complex128, complex128) {
			p, _ := first.place(s)
			return complex(-real(p), imag(p)-get("breadth")), -1i
		}
	case a == 0:
		second.radius, second.place = get("second_roller_radius"), func(s float64) (complex128, complex128) {
			p, _ := first.place(s)
			return complex(-first.sense()*get("second_offset"), imag(p)-get("follower_spacing")), -1i
		}
	default:
		second.radius, second.place = get("second_roller_radius"), func(s float64) (complex128, complex128) {
			p, n := first.place(s)
			turn := complex(math.Cos(get("arm_angle")*rad), math.Sin(get("arm_angle")*rad))
			if flat {
				return complex(a, 0) - complex(get("second_face_offset"), 0)*n*turn, -n * turn
			}
			return complex(a, 0) + (p-complex(a, 0))*turn*complex(get("second_arm_length")/get("arm_length"), 0), 0
		}
	}
	return []func(angle, s float64) float64{
		func(angle, s float64) float64 { return first.gap(profile, angle, s) },
		func(angle, s float64) float64 {
			if c.Form() == planar.Groove {
				return -second.gap(other, angle, s) - first.radius - get("clearance")
			}
			return second.gap(other, angle, s)
		},
	}
}

func slidingGaps(c *planar.Compound, get func(string) float64, tolerance float64) (all []func(angle, s float64) float64) {
	const rad = math.Pi / 180
	for i, flank := range c.Flanks() {
		out, back := c.RunOuts(i), complex(0, 1e4*float64(2*i-1))
		from, to, line := complex(out[0].X, out[0].Y), complex(out[1].X, out[1].Y), polygon(flank.Profile(tolerance))
		line = append(line[:len(line)-1], to, to+back, from+back, from, line[0])
		all = append(all, func(angle, s float64) float64 {
			p := complex(0, s)
			if l, psi := get("arm_length"), get("start_angle")*rad; l > 0 {
				p = complex(l*(math.Cos(psi)-math.Cos(psi+s*rad)), l*(math.Sin(psi+s*rad)-math.Sin(psi)))
			}
			r := rig{spec: c.Spec(), radius: get("roller_radius") + float64(i)*get("clearance")}
			r.place = func(float64) (complex128, complex128) { return p - complex(r.sense()*get("travel")*angle/360, 0), 0 }
			return r.gap(line, 0, s)
		})
	}
	return all
}

func TestEveryContactStaysOnItsFlank(t *testing.T) {
	everyForm(t, 60, func(t *testing.T, next func() *planar.Compound) {
		for done := 0; done < 5; {
			c := next()
			if criteria.Greatest(c.Motion(), must(c.Quantity("pressure_angle")).At).Value > 55 || c.Fidelity().Kind != engine.NoUndercut {
				continue
			}
			for i, gap := range gaps(c, 2e-5) {
				for angle := float64(done); angle < 360; angle += 17.3 {
					s := c.Motion().At(angle).S
					// The first contact stops a fall, and the second a rise.
					if touch, pushed := gap(angle, s), gap(angle, s+0.01*float64(2*i-1)); math.Abs(touch) > 3e-5 || pushed > -1e-3 {
						t.Fatalf("%v: at %g° contact %d has a gap of %g, and of %g when pushed", c.Spec().Dimensions, angle, i+1, touch, pushed)
					}
				}
			}
			done++
		}
	})
}

func TestFidelityOfEachFlankAgreesWithBruteForce(t *testing.T) {
	everyForm(t, 15, func(t *testing.T, next func() *planar.Compound) {
		undercut := 0
		for range 20 {
			c := next()
			worst := engine.NoUndercut
			for i, gap := range gaps(c, 1e-3) {
				f, depth := c.Flanks()[i].Fidelity(), 0.0
				for _, p := range c.Motion().Pieces() {
					for k := range 24 {
						st := p.At(p.From + (p.To-p.From)*float64(k)/24)
						depth = max(depth, -gap(st.Angle, st.S))
					}
				}
				if worst = max(worst, f.Kind); f.Kind == engine.NoUndercut && depth > 2e-3 || f.Excess > 1 && depth < 1e-3 {
					t.Errorf("%v: flank %d has the fidelity %+v, but its follower cuts in by %g", c.Spec().Dimensions, i+1, f, depth)
				}
			}
			if got := c.Fidelity().Kind; got != worst {
				t.Errorf("%v: the undercut is %v, and the worse flank's %v", c.Spec().Dimensions, got, worst)
			}
			if worst != engine.NoUndercut {
				if undercut++; undercut <= 2 {
					checkCures(t, c)
				}
			}
		}
		if undercut == 0 && !strings.Contains(t.Name(), "knife") {
			t.Error("no design was undercut")
		}
	})
}

func checkCures(t *testing.T, c *planar.Compound) {
	diagnosis, held := c.Diagnose(), engine.Design(c)
	if len(diagnosis.Faults) == 0 {
		t.Errorf("%v: undercut without a fault", c.Spec().Dimensions)
	}
	for _, cure := range diagnosis.Cures {
		step := map[bool]float64{false: -1e-6, true: 1e-6}[cure.Above]
		cured, short := must(held.With(settings(cure.Dimension, cure.Value*(1+step))...)), must(held.With(settings(cure.Dimension, cure.Value*(1-step))...))
		if cured.Fidelity().Kind != engine.NoUndercut || short.Fidelity().Kind == engine.NoUndercut {
			t.Errorf("%v: %+v is not where the undercut ends", c.Spec().Dimensions, cure)
		}
	}
}

func TestAGrooveSurvivesNoStepInVelocity(t *testing.T) {
	c := compound(planar.Groove, bump(10, 150), planar.Translating, planar.Roller, "prime_radius", 80.0, "roller_radius", 10.0)
	if outer := c.Diagnose().Faults; len(outer) != 2 || outer[0].Flank != 2 || outer[1].Flank != 2 || outer[1].Cause != "corner" || c.Fidelity().Kind != engine.NonRollerUndercut {
		t.Errorf("two concave corners give the faults %v", outer)
	}
}

// A follower that starts sideways lays a notch's walls so flat that they come closer than any curvature shows.
func TestANeckBehindTheOuterFlankIsFound(t *testing.T) {
	notch := must(motion.New([]motion.Segment{
		must(motion.NewBezier(30, []float64{0, 0, 0, 30, 40, 40})), must(motion.NewBezier(30, []float64{40, 40, 30, 0, 0, 0})), must(motion.NewDwell(motion.Rest)),
	}, motion.Options{}))
	spiral := planar.NewLinkage("spiral", engine.Length, nil, func(planar.Setup) (planar.Path, error) {
		return func(s float64) (x, y, normal float64) {
			sin, cos := math.Sincos(2 * math.Tanh((s-18)/5))
			return (100 - s) * cos, (100 - s) * sin, math.NaN()
		}, nil
	})
	c := compound(planar.Groove, notch, spiral, planar.Roller, "roller_radius", 0.001)
	outer := func(radius float64) *planar.Disc {
		return must(c.With(settings("roller_radius", radius)...)).(*planar.Compound).Flanks()[1]
	}
	local := -1 / criteria.Least(notch, must(c.Quantity("pitch_curvature")).At).Value
	want := math.Inf(1)
	var walls [2][]planar.Point
	for angle := 5.0; angle < 18; angle += 0.005 {
		walls[0], walls[1] = append(walls[0], c.On(0).Point(notch.At(angle))), append(walls[1], c.On(0).Point(notch.At(60-angle)))
	}
	for _, p := range walls[0] {
		for _, q := range walls[1] {
			want = min(want, r2.Norm2(r2.Sub(p.Pitch, q.Pitch)))
		}
	}
	want = math.Sqrt(want) / 2
	if f := outer(0.99 * local).Fidelity(); f.Kind != engine.RollerUndercut || math.Abs(f.Value-want) > 1e-3*want {
		t.Errorf("got %+v, want a neck of %g, where the curvature allows %g", f, want, local)
	}
	if f := outer(0.99 * want).Fidelity(); f.Kind != engine.NoUndercut {
		t.Errorf("a roller that fits the neck is refused: %+v", f)
	}
}

func TestALinearCamHasNoCornerAtItsEnds(t *testing.T) {
	cv := motion.LawNamed("constant_velocity")
	vee := must(motion.New([]motion.Segment{must(motion.NewFall(20, 180, cv)), must(motion.NewRise(20, 180, cv))}, motion.Options{}))
	c := compound(planar.Linear, vee, planar.Translating, planar.Roller, "travel", 80.0, "roller_radius", 5.0)
	if f := c.Fidelity(); f.Kind != engine.NoUndercut {
		t.Errorf("a valley is undercut: %+v", f)
	}
	if f := must(criteria.Judge(c, criteria.Limit{Name: "a", Lower: true})); f.Value != 0 {
		t.Errorf("the least acceleration is %g", f.Value)
	}
	// The cam slides to the right, so its end lies at x = −80, on a slope of 1 in 2.
	if p := c.On(0).Point(vee.At(360)).Profile; math.Hypot(p.X+80+5/math.Sqrt(5), p.Y+10/math.Sqrt(5)) > 1e-12 {
		t.Errorf("the profile ends at %v", p)
	}
	if f := must(c.Rebuilt(planar.LinearGroove, c.Spec())).Diagnose().Faults; len(f) != 1 || f[0].From != 180 {
		t.Errorf("as a groove it has the faults %v", f)
	}
}

func TestAConstantBreadthNeedsMatchedHalves(t *testing.T) {
	law := motion.LawNamed("harmonic")
	spec := planar.Spec{Motion: strokes(law, 20, 120, 60, 90), Linkage: planar.Translating, Contact: planar.Flat, Dimensions: settings("breadth", 120.0)}
	want := 0.0
	for angle := 0.0; angle < 180; angle += 1e-3 {
		want = max(want, 20-spec.Motion.At(angle).S-spec.Motion.At(angle+180).S)
	}
	if _, err := planar.NewCompound(planar.ConstantBreadth, spec); err == nil || !strings.Contains(err.Error(), fmt.Sprintf("varies by %.6g", want)) {
		t.Errorf("got %v, want a play of %.6g", err, want)
	}
	// A harmonic motion without dwells makes an eccentric circle.
	spec.Motion = half(law, 20, 180)
	c := must(planar.NewCompound(planar.ConstantBreadth, spec))
	for angle := 0.0; angle < 360; angle += 7 {
		if p := c.On(1).Point(spec.Motion.At(angle)).Profile; math.Abs(math.Hypot(p.X, p.Y+10)-60) > 1e-9 {
			t.Fatalf("at %g° the second face touches at %v", angle, p)
		}
	}
	spec.Motion = half(motion.LawNamed("double_harmonic"), 20, 150)
	shorter := must(engine.Change(must(planar.NewCompound(planar.ConstantBreadth, spec)), settings("rise_over", 100.0, "rise_skew", 0.3, "lift", 12.0)...)).Motion()
	if s := shorter.At(40).S; math.Abs(s+shorter.At(220).S-12) > 1e-12 || shorter.At(100).S != 12 {
		t.Errorf("after a change s is %g at 40° and %g at 220°", s, shorter.At(220).S)
	}
}

func TestTheForceChangesFlank(t *testing.T) {
	everyForm(t, 90, func(t *testing.T, next func() *planar.Compound) {
		c := next()
		for criteria.Greatest(c.Motion(), must(c.Quantity("pressure_angle")).At).Value > 55 || c.Fidelity().Kind != engine.NoUndercut {
			c = next()
		}
		// The follower's mass sits at its trace point, or its inertia is 1 kg m².
		body, unit := settings("mass", 2.0, "rpm", 300.0), 2e-3
		if c.Spec().Linkage.LiftUnit == engine.Angle {
			body, unit = settings("inertia", 1.0, "rpm", 300.0), 1000*motion.Degree*motion.Degree
		}
		loaded, effort, scale := must(c.With(body...)), "torque", 1000.0
		if travel, err := c.Dimension("travel"); err == nil {
			effort, scale = "cam_force", travel/(2*math.Pi)
		}
		force, drive := must(loaded.Quantity("contact_force")), must(loaded.Quantity(effort))
		for angle := 3.0; angle < 360; angle += 11 {
			st, flank := c.Motion().At(angle), 0
			if st.A < 0 {
				flank = len(c.Flanks()) - 1
			}
			// The work of the normal force on the contact's true path is the follower's gain in energy.
			d, inertial := c.Flanks()[flank], unit*st.A*100*math.Pi*math.Pi
			p, pose := d.Point(st), d.Pose(st.S)
			n, at := d.ToCam(p.Normal, -angle), d.ToCam(p.Profile, -angle)
			if c.Form().Slides() {
				n = p.Normal
			}
			lever := n.X*(pose.DP.X-pose.Turn*(at.Y-pose.P.Y)) + n.Y*(pose.DP.Y+pose.Turn*(at.X-pose.P.X))
			if got := force.At(st); math.Abs(got*lever-inertial) > 1e-9*(1+math.Abs(inertial)) || got < 0 && c.Form() != planar.Linear {
				t.Fatalf("at %g° the force is %g, want %g", angle, got, inertial/lever)
			}
			if got := drive.At(st) * scale; math.Abs(got-inertial*st.V) > 1e-9*(1+math.Abs(got)) {
				t.Fatalf("at %g° the cam does %g of work, and the follower takes %g", angle, got, inertial*st.V)
			}
		}
		if _, err := loaded.Dimension("jump_speed"); (err == nil) != (c.Form() == planar.Linear) {
			t.Errorf("jump_speed: %v", err)
		}
	})
}

func TestAFollowerThatCannotBePlacedNamesTheDimension(t *testing.T) {
	m := strokes(motion.LawNamed("cycloidal"), 20, 120, 60, 120)
	yoke := compound(planar.Conjugate, m, planar.Translating, planar.Roller, "prime_radius", 40.0, "roller_radius", 10.0)
	arms := compound(planar.Conjugate, m, planar.Oscillating, planar.Roller, "prime_radius", 50.0, "roller_radius", 10.0, "pivot_distance", 100.0, "arm_length", 95.0)
	faces := compound(planar.Conjugate, m, planar.Oscillating, planar.Flat, "prime_radius", 50.0, "pivot_distance", 100.0)
	for _, c := range []struct {
		design *planar.Compound
		name   string
		value  float64
	}{
		{yoke, "follower_spacing", 65}, {yoke, "second_offset", -45}, {arms, "arm_angle", 30}, {arms, "arm_angle", 250},
		{arms, "second_arm_length", 20}, {arms, "second_arm_length", 200}, {faces, "arm_angle", 40}, {faces, "arm_angle", 150},
		{compound(planar.ConstantBreadth, m, planar.Translating, planar.Roller, "breadth", 90.0, "roller_radius", 10.0), "breadth", 30},
		{compound(planar.Linear, m, planar.Oscillating, planar.Knife, "travel", 200.0, "arm_length", 80.0), "start_angle", 75},
	} {
		_, err := c.design.With(settings(c.name, c.value)...)
		e, ok := errors.AsType[*engine.DimensionError](err)
		if !ok || e.Name != c.name {
			t.Errorf("%s = %g: got %v", c.name, c.value, err)
			continue
		}
		inside := e.Bound + math.Copysign(1e-3, e.Bound-c.value)
		if _, err := c.design.With(settings(c.name, inside)...); errors.As(err, &e) && e.Name == c.name {
			t.Errorf("just inside the bound: %v", err)
		}
	}
}

// The greater of two flanks' values has a peak for each, however close together they lie.
func TestAnExtremeOverBothFlanksIsThatOfOne(t *testing.T) {
	everyForm(t, 30, func(t *testing.T, next func() *planar.Compound) {
		for range 60 {
			c := next()
			for _, name := range []string{"pressure_angle", "profile_curvature"} {
				first, err := c.Quantity("first_" + name)
				if err != nil || c.Fidelity().Kind != engine.NoUndercut {
					continue
				}
				over := criteria.During(motion.Rise)
				a, _ := criteria.Max(c.Motion(), first, over)
				b, _ := criteria.Max(c.Motion(), must(c.Quantity("second_"+name)), over)
				got, _ := criteria.Max(c.Motion(), must(c.Quantity(name)), over)
				if want := max(a.Value, b.Value); math.Abs(got.Value-want) > 1e-8*math.Abs(want) {
					t.Errorf("%v: the greatest %s is %.9g, want %.9g", c.Spec().Dimensions, name, got.Value, want)
				}
			}
		}
	})
}

// On a large pair whose cams are about equally steep, the two pressure angles peak between the same two samples.
func TestTwinPeaksAreToldApart(t *testing.T) {
	m := strokes(motion.LawNamed("double_harmonic"), 20, 120, 60, 120)
	even := 2*m.At(80).S - 20 // the velocity peaks at 80°
	for _, prime := range []float64{150, 250, 400} {
		for more := even - 0.4; more < even+0.4; more += 0.01 {
			c := compound(planar.Conjugate, m, planar.Translating, planar.Roller, "prime_radius", prime, "roller_radius", 10.0, "follower_spacing", 2*prime+20+more)
			peak := func(name string) float64 {
				e, _ := criteria.Max(m, must(c.Quantity(name)), criteria.During(motion.Rise))
				return e.Value
			}
			if got, want := peak("pressure_angle"), max(peak("first_pressure_angle"), peak("second_pressure_angle")); math.Abs(got-want) > 1e-8*want {
				t.Errorf("%v: the greatest pressure angle is %.9g, want %.9g", c.Spec().Dimensions, got, want)
			}
		}
	}
}

func TestAFaultNamesItsFlank(t *testing.T) {
	// A step up in velocity is a concave corner of the pitch curve, which the outer flank cannot follow.
	m := strokes(motion.LawNamed("constant_velocity"), 10, 90, 90, 90)
	for form, want := range map[planar.Form]string{planar.Groove: "1@90 1@180 2@0 2@270 ", planar.Linear: "0@90 0@180 "} {
		size, got := "prime_radius", ""
		if form.Slides() {
			size = "travel"
		}
		for _, f := range compound(form, m, planar.Translating, planar.Roller, "roller_radius", 5.0, size, 100.0).Diagnose().Faults {
			got += fmt.Sprintf("%d@%g ", f.Flank, f.From)
		}
		if got != want {
			t.Errorf("%v: got %q, want %q", form, got, want)
		}
	}
}
