package spatial_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/engine/spatial"
)

func TestOscillatingBarrelReferenceValues(t *testing.T) {
	c := rocker()
	for flank, want := range map[int]r3.Vec{1: {X: 74.84200, Y: 66.57936, Z: -6.09731}, -1: {X: 68.09687, Y: 73.32449, Z: -23.67589}} {
		near(t, "contact", r3.Norm(r3.Sub(c.Point(c.Motion().At(45), spatial.Place{Along: 100, Flank: flank}).Profile, want)), 0, 1e-5)
	}
	near(t, "pressure angle", must(c.QuantityAt("pressure_angle", c.Middle())).At(c.Motion().At(45)), 21.36038, 1e-5)
	near(t, "greatest from 90", greatest(c, "pressure_angle"), 35.36691, 1e-5)
	near(t, "greatest from 100", greatest(with(c, sizes{"roller_from": 100}), "pressure_angle"), 32.93012, 1e-5)
	near(t, "height for the rise", must(c.LeastHeight(motion.Rise, 35)).Value, 91.40236, 1e-5)
	near(t, "height for the fall", must(c.LeastHeight(motion.Fall, 45)).Value, 61.85517, 1e-5)
	near(t, "crossing height", size(c, "crossing_height"), 7.2295, 1e-4)
	near(t, "fold height", size(c, "fold_height"), 27.16, 0.005)
	near(t, "radius that folds", c.Fidelity().Value, 80.85, 0.005)
	for from, want := range map[float64]engine.Undercut{27.2: engine.NoUndercut, 27.1: engine.RollerUndercut, 7.2: engine.NonRollerUndercut} {
		if got := with(c, sizes{"roller_from": from}).Fidelity().Kind; got != want {
			t.Errorf("from %g: undercut %v, want %v", from, got, want)
		}
	}
}

func TestGloboidalReferenceValues(t *testing.T) {
	for law, want := range map[string][2]float64{"cycloidal": {33.27489, 35.3625}, "modified_sine": {30.00084, 31.98}} {
		external := build(spatial.External, indexing(law, 45, 120, 1), sizes{"center_distance": 180, "rollers": 8, "roller_radius": 10, "roller_from": 84, "roller_to": 84})
		near(t, law+", external", greatest(external, "pressure_angle"), want[0], 1e-5)
		internal := build(spatial.Internal, indexing(law, 60, 60, 1), sizes{"center_distance": 200, "rollers": 6, "roller_radius": 10, "roller_from": 110, "roller_to": 110})
		near(t, law+", internal", greatest(internal, "pressure_angle"), want[1], 0.005)
		if name, _ := internal.Interference(); name == "" {
			t.Error("a cam larger than its turret clears it")
		}
	}
}

// TestFlankIsTheEnvelope compares the normal, the line of contact and the curvatures with differences of flank points.
func TestFlankIsTheEnvelope(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 200 {
		c := random(rng, allKinds[i%4], sound)
		patches := c.Patches()
		patch := patches[rng.IntN(len(patches))]
		angle := patch.From + (patch.To-patch.From)*rng.Float64()
		place := spatial.Place{Along: c.Middle().Along, Flank: patch.Flank, Roller: patch.Roller}
		at := func(dAngle, dAlong float64) spatial.Point {
			p := place
			p.Along += dAlong
			return c.Point(patch.Piece.At(angle+dAngle), p)
		}
		const h = 1e-4
		p, r := at(0, 0), size(c, "roller_radius")
		pu, pv := r3.Sub(at(h, 0).Profile, at(-h, 0).Profile), r3.Sub(at(0, h).Profile, at(0, -h).Profile)
		nu, nv := r3.Sub(at(h, 0).Normal, at(-h, 0).Normal), r3.Sub(at(0, h).Normal, at(0, -h).Normal)
		near(t, "normal along the path", r3.Cos(p.Normal, pu), 0, 1e-6)
		near(t, "line of contact", r3.Norm(r3.Sub(p.Line, r3.Unit(pv))), 0, 1e-6)

		e, f, g := r3.Dot(pu, pu), r3.Dot(pu, pv), r3.Dot(pv, pv)
		l, m, n := r3.Dot(nu, pu), r3.Dot(nu, pv), r3.Dot(nv, pv)
		mean, gauss := (l*g-2*m*f+n*e)/(2*(e*g-f*f)), (l*n-m*m)/(e*g-f*f)
		near(t, "relative curvature", p.RelativeCurvature, 2*mean+1/r, 1e-5*p.RelativeCurvature)
		curvature := must(c.QuantityAt("profile_curvature", place)).At(patch.Piece.At(angle))
		near(t, "flank curvature", curvature, mean+math.Sqrt(max(0, mean*mean-gauss)), 1e-5*p.RelativeCurvature)

		// The power that goes into the follower comes out of the cam.
		speed := patch.Piece.At(angle).V
		if c.Kind() != spatial.Translating {
			speed *= motion.Degree
		}
		torque := r3.Dot(c.Axis(), r3.Cross(p.Profile, p.Normal))
		if !c.Spec().Counterclockwise {
			torque = -torque
		}
		near(t, "power", p.Leverage*speed, torque, 1e-9)
	}
}

func TestExtremesCoverTheWholeContact(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 12 {
		c := random(rng, allKinds[i%4], sound)
		from, to := size(c, "roller_from"), size(c, "roller_to")
		for _, name := range []string{"pressure_angle", "contact_angle", "pitch_curvature", "relative_curvature", "radius"} {
			low, high := math.Inf(1), math.Inf(-1)
			for k := range 14 {
				q := must(c.QuantityAt(name, spatial.Place{Along: from + (to-from)*float64(k/2)/6, Flank: 1 - k%2*2}))
				least, _ := criteria.Min(c.Motion(), q, criteria.Over{})
				most, _ := criteria.Max(c.Motion(), q, criteria.Over{})
				low, high = min(low, least.Value), max(high, most.Value)
			}
			least, _ := criteria.Min(c.Motion(), must(c.Quantity(name)), criteria.Over{})
			most, slack := greatest(c, name), 1e-6*math.Abs(high)
			if least.Value > low+slack || most < high-slack || most-least.Value > 1.01*(high-low) {
				t.Errorf("%s is solved from %g to %g, and sampled from %g to %g: %s", name, least.Value, most, low, high, describe(c))
			}
		}
	}
}

func TestPeakInsideTheRollerIsSolved(t *testing.T) {
	c := build(spatial.Translating, swing("cycloidal", 60, 90, 60, 90), sizes{"roller_radius": 2, "roller_from": 5, "roller_to": 100})
	st := c.Motion().At(10)
	best, where := 0.0, 0.0
	for along := 5.0; along <= 100; along += 0.002 {
		if y := must(c.QuantityAt("relative_curvature", spatial.Place{Along: along, Flank: -1})).At(st); -1/y < best || best == 0 {
			best, where = -1/y, along
		}
	}
	if where < 6 || where > 99 {
		t.Fatalf("the peak lies at the end, %g", where)
	}
	near(t, "least relative curvature", must(c.Quantity("relative_curvature")).Least(st), -1/best, 1e-8)
}

func TestContactZoneAndHand(t *testing.T) {
	c := rocker()
	for _, want := range []struct {
		angle           float64
		flank, quadrant int
		hand            spatial.Hand
	}{{45, 1, 2, spatial.Left}, {45, -1, 4, spatial.Left}, {225, 1, 1, spatial.Right}, {225, -1, 3, spatial.Right}, {150, 1, 0, spatial.Straight}} {
		if p := c.Point(c.Motion().At(want.angle), spatial.Place{Along: 100, Flank: want.flank}); p.Quadrant != want.quadrant || p.Hand != want.hand {
			t.Errorf("quadrant %d and hand %v, want %+v", p.Quadrant, p.Hand, want)
		}
	}
}

func TestCrossingLiesOnItsCylinder(t *testing.T) {
	c := rocker()
	for angle := 0.0; angle < 360; angle += 7 {
		st := c.Motion().At(angle)
		x := must(c.Crossing(st, spatial.Place{Flank: -1}, 95))
		near(t, "radius", math.Hypot(x.Point.X, x.Point.Y), 95, 1e-9)
		near(t, "angle", math.Remainder(math.Atan2(x.Point.Y, x.Point.X)/motion.Degree-x.Around, 360), 0, 1e-9)
		near(t, "distance from the flank", r3.Norm(r3.Sub(x.Point, c.Point(st, spatial.Place{Along: x.Along, Flank: -1}).Profile)), 0, 1e-9)
	}
}

func TestUnrolledErrorAgainstBruteForce(t *testing.T) {
	c := rocker()
	const h, r = 90, 10
	st := c.Motion().At(70)
	centre := func(angle float64) (x, z float64) {
		theta := (c.Motion().At(angle).S - 15) * motion.Degree
		return h*angle*motion.Degree + 118 - 120*math.Cos(theta), 120 * math.Sin(theta)
	}
	x0, z0 := centre(70 - 1e-5)
	x1, z1 := centre(70 + 1e-5)
	sin, cos := math.Sincos(math.Atan2(z1-z0, x1-x0))
	x, z := (x0+x1)/2-r*sin, (z0+z1)/2+r*cos
	wrapped, nearest := r3.Vec{X: h * math.Cos(x/h), Y: h * math.Sin(x/h), Z: z}, math.Inf(1)
	for angle := 60.0; angle < 80; angle += 0.001 {
		nearest = min(nearest, rollerAt(c, angle, 0).distance(wrapped))
	}
	got := must(c.QuantityAt("unrolled_error", spatial.Place{Along: h, Flank: 1})).At(st)
	near(t, "error", got, math.Abs(nearest-r), 1e-6)
	if got < 1e-4 {
		t.Errorf("the error is only %g", got)
	}
}

func TestRibThickness(t *testing.T) {
	// A slow index leaves the rib of the dwell almost as it is.
	slow := build(spatial.External, indexing("cycloidal", 45, 350, 1), sizes{"center_distance": 5000, "rollers": 8, "roller_radius": 22, "roller_from": 72, "roller_to": 96})
	near(t, "in the dwell", size(slow, "rib_thickness"), 2*(72*math.Sin(math.Pi/8)-22*math.Cos(math.Pi/8)), 2e-3)

	c := indexer()
	edge := func(roller, flank int) (points []r3.Vec) {
		for angle := -40.0; angle < 160; angle += 0.1 {
			if p := c.Point(c.Motion().At(angle), spatial.Place{Along: 72, Flank: flank, Roller: roller}).Profile; math.Abs(p.Y) < size(c, "cam_length")/2 {
				points = append(points, p)
			}
		}
		return points
	}
	least, others := math.Inf(1), edge(1, -1)
	for _, p := range edge(0, 1) {
		for _, q := range others {
			least = min(least, r3.Norm2(r3.Sub(p, q)))
		}
	}
	near(t, "in the index", size(c, "rib_thickness"), math.Sqrt(least), 2e-3)

	merged := with(c, sizes{"roller_radius": 29})
	if f, d := merged.Fidelity(), merged.Diagnose(); f.Kind != engine.RollerUndercut || f.Value >= 0 || d.Faults[0].Cause != "rib" {
		t.Errorf("grooves that merge give %+v and %+v", f, d)
	} else {
		near(t, "rib at the cure", size(with(c, sizes{d.Cures[0].Dimension: d.Cures[0].Value}), "rib_thickness"), 0, 1e-3)
	}
}

func TestShortCamLetsGoOfTheTurret(t *testing.T) {
	c := with(indexer(), sizes{"cam_length": 30})
	if d := c.Diagnose(); c.Fidelity().Kind != engine.NonRollerUndercut || d.Faults[0].Cause != "unguided" {
		t.Errorf("diagnosis %+v", d)
	}
}

func TestClearances(t *testing.T) {
	c := indexer()
	// In the dwell, the inner side of the roller at 67.5 degrees faces the cam's edge.
	half, top := size(c, "cam_length")/2, size(c, "turret_radius")+size(c, "turret_clearance")
	sin, cos := math.Sincos(67.5 * motion.Degree)
	out := math.Sqrt(top*top - half*half)
	along, aside := out*cos+half*sin, out*sin-half*cos
	near(t, "idle clearance", size(c, "idle_clearance"), math.Hypot(max(72-along, 0), aside-22), 1e-6)

	// Across the ring, the cam's rim faces the end of a roller.
	ring := build(spatial.Internal, indexing("cycloidal", 30, 240, 1), sizes{"center_distance": -20, "rollers": 12, "roller_radius": 10, "roller_from": 100, "roller_to": 115})
	if gap := size(ring, "idle_clearance"); gap <= 0 || gap > 100-(size(ring, "outer_radius")-20)+1e-9 {
		t.Errorf("idle clearance %g", gap)
	}
	if name, _ := with(ring, sizes{"center_distance": -5}).Interference(); name != "idle_clearance" {
		t.Errorf("a cam that reaches the far rollers interferes with %q", name)
	}
}

func BenchmarkFidelity(b *testing.B) {
	for _, c := range []*spatial.Cam{rocker(), indexer()} {
		b.Run(c.Kind().String(), func(b *testing.B) {
			for b.Loop() {
				with(c, nil).Fidelity()
			}
		})
	}
}

func TestGridsHoldTheirTolerance(t *testing.T) {
	for _, c := range []*spatial.Cam{rocker(), indexer()} {
		for _, patch := range c.Patches() {
			grid := must(c.Grid(t.Context(), patch, 0.02))
			rows, columns := len(grid.Curves), len(grid.Curves[0])
			for k := range (rows - 1) * (columns - 1) {
				i, j := k/(columns-1), k%(columns-1)
				const u, v = 0.3, 0.6
				lerp := func(a, b r3.Vec, t float64) r3.Vec { return r3.Add(a, r3.Scale(t, r3.Sub(b, a))) }
				p := lerp(lerp(grid.Curves[i][j], grid.Curves[i][j+1], v), lerp(grid.Curves[i+1][j], grid.Curves[i+1][j+1], v), u)
				angle := patch.From + (patch.To-patch.From)*(float64(j)+v)/float64(columns-1)
				near(t, "distance from the roller", rollerAt(c, angle, patch.Roller).distance(p), size(c, "roller_radius"), 0.02)
			}
		}
	}
}

func TestAFaultNamesTheFlankThatFolds(t *testing.T) {
	for _, ccw := range []bool{false, true} {
		for _, kind := range []spatial.Kind{spatial.Translating, spatial.Oscillating} {
			s := sizes{"roller_radius": 15, "roller_from": 40, "roller_to": 50}
			if kind == spatial.Oscillating {
				s["pivot_distance"], s["arm_length"] = 100, 100
			}
			cam := func(law string) *spatial.Cam {
				return must(spatial.New(spatial.Spec{Motion: swing(law, 15, 30, 60, 30), Kind: kind, Counterclockwise: ccw, Dimensions: s.settings()}))
			}
			smooth := cam("cycloidal")
			folds, corners := smooth.Diagnose().Faults, cam("constant_velocity").Diagnose().Faults
			if len(folds) != 4 || len(corners) != 4 {
				t.Fatalf("%v: the faults are %v and %v", kind, folds, corners)
			}
			for i, f := range folds {
				st := smooth.Motion().At((f.From + f.To) / 2)
				if smooth.Point(st, spatial.Place{Along: 40, Flank: f.Flank}).RelativeCurvature > 0 ||
					smooth.Point(st, spatial.Place{Along: 40, Flank: -f.Flank}).RelativeCurvature < 0 || corners[i].Flank != f.Flank {
					t.Errorf("%v: %+v or %+v is on the wrong flank", kind, f, corners[i])
				}
			}
		}
	}
}
