package scripts_test

import (
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"camscript/luabind"
	"camscript/scripts"
)

// A synthesis is a finished run of a recipe.
type synthesis struct {
	*testing.T
	luabind.Outcome
	dir, report string
}

// synthesize runs a recipe with parameters of the form name=value, and checks whether it fails an expectation.
func synthesize(t *testing.T, recipe string, solved bool, params ...string) synthesis {
	t.Helper()
	source, err := fs.ReadFile(scripts.Recipes(), recipe+".lua")
	if err != nil {
		t.Fatal(err)
	}
	job := luabind.Job{Script: luabind.Script{Name: recipe, Source: source, Folder: scripts.Recipes()}, OutDir: t.TempDir(), Modules: []fs.FS{scripts.Modules()}}
	for _, p := range params {
		name, value, _ := strings.Cut(p, "=")
		job.Params = append(job.Params, luabind.Argument{Name: name, Value: luabind.Datum{Value: value}})
	}
	outcome, err := luabind.NewRegistry().Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	if solved != (len(outcome.Failures) == 0) {
		t.Errorf("%v: the failures are %q", params, outcome.Failures)
	}
	report, err := os.ReadFile(filepath.Join(job.OutDir, "report.html"))
	if err != nil {
		t.Fatal(err)
	}
	return synthesis{t, outcome, job.OutDir, string(report)}
}

// at returns the result at a path such as "trials.2.undercut", or nothing.
func (s synthesis) at(path string) (d luabind.Datum) {
	keys := strings.Split(path, ".")
	for _, r := range s.Results {
		if r.Name == keys[0] {
			d = r.Value
		}
	}
	for _, key := range keys[1:] {
		list, _ := d.Value.([]luabind.Datum)
		fields, _ := d.Value.(luabind.Named[luabind.Datum])
		if i, err := strconv.Atoi(key); err == nil && i <= len(list) {
			d = list[i-1]
		} else {
			d, _ = fields.Get(key)
		}
	}
	return d
}

func (s synthesis) number(path string) float64 {
	s.Helper()
	x, ok := s.at(path).Value.(float64)
	if !ok {
		s.Fatalf("%s is %v, not a number", path, s.at(path))
	}
	return x
}

func (s synthesis) near(path string, want, tolerance float64) {
	s.Helper()
	if got := s.number(path); !(math.Abs(got-want) <= tolerance) {
		s.Errorf("%s is %.8g, want %g ± %g", path, got, want, tolerance)
	}
}

func (s synthesis) is(path, want string) {
	s.Helper()
	if got := s.at(path).String(); got != want {
		s.Errorf("%s is %s, want %s", path, got, want)
	}
}

func (s synthesis) says(phrases ...string) {
	s.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(s.report, phrase) {
			s.Errorf("the report lacks %q", phrase)
		}
	}
}

func TestRingFollowerOfThePaper(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "ring-follower", true)
	s.near("ring_radius", 172.388, 0.001)
	s.near("offset", -9.92, 0.01)
	s.near("prime_radius", 138.29, 0.1)
	for i, want := range [][2]float64{
		{176.179, 145.36}, {172.392, 138.69}, {179.395, 138.69}, {185.895, 144.74}, {191.280, 149.56}, {195.868, 153.54}, {199.838, 156.88},
	} {
		row := "by_offset." + strconv.Itoa(i+1)
		s.near(row+".offset", float64(5*i-15), 1e-12)
		s.near(row+".ring_radius", want[0], 0.001)
		s.near(row+".prime_radius", want[1], 0.1)
	}
	s.is("trials.1.undercut", "non_roller")
	s.is("trials.2.undercut", "roller")
	s.is("trials.3.undercut", "none")
	s.near("trials.2.least_ring_radius", 200.9801, 6e-5)
	s.near("trials.3.least_ring_radius", 220.2153, 6e-5)
	s.near("convex_prime_radius", 108.0912, 6e-5)
	s.says("Swallowtail of type I:", "Swallowtail of type II:", `class="surface"`, "held by the onset of undercut.", "Lift 75 mm", "Over 170°")
}

func TestRingFollowerUnderAPressureAngleLimit(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "ring-follower", true, "max_rise_pressure_angle=12", "min_offset=0", "max_offset=0")
	// Without an offset tan α = v / (r0 − s), so r0 is the greatest s + v / tan α.
	least := 0.0
	for u := 0.0; u < 1; u += 1e-5 {
		lift, v := 60*u*u*u*(10-15*u+6*u*u), 60*30*u*u*(1-u)*(1-u)/(150*math.Pi/180)
		least = max(least, lift+v/math.Tan(12*math.Pi/180))
	}
	s.near("fidelity_only.ring_radius", 185.895, 0.001)
	s.near("prime_radius", least, 1e-4)
	s.says("the pressure angle allowed on the rise")
}

func TestRingFollowerShowsBothSwallowtailsWithoutUsableTrials(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "ring-follower", true, "lift=10", "law=cycloidal", "trial_offset=0", "offset_count=2", "trial_prime_radii=5", "trial_ring_radii=50")
	s.is("trials.1.undercut", "invalid")
	s.says("It cannot be assembled", "Swallowtail of type I:", "Swallowtail of type II:")
}

func TestFloatingFollowerOfThePaper(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "floating-follower", true)
	s.is("interval.kind", "stretch")
	for path, want := range map[string]float64{
		"interval.roller_position.from": 18.7609, "interval.roller_position.to": 50.3294, "interval.prime_radius.from": 49.0469,
		"interval.prime_radius.to": 80.6154, "prime_radius": 49.0469, "split.s": 34.6231, "offsets.from": 3.6625,
		"offsets.to": 81.3045, "smallest.prime_radius": 35.2470,
	} {
		s.near(path, want, 6e-5)
	}
	s.near("split.angle", 69.940, 6e-4)
	s.says("Non-inferior", "Ridge line", "Link and cam")

	s = synthesize(t, "floating-follower", true, "offset=0", "rotation=ccw")
	s.near("interval.roller_position.from", 17.5333, 6e-5)
	s.near("interval.roller_position.to", 66.8231, 6e-5)

	s = synthesize(t, "floating-follower", true, "start_angle=148", "goal=pressure_angle", "best_offset=true")
	s.near("ridge.rise_pressure_angle", 36.6834, 6e-5)
	s.near("smallest.prime_radius", 34.8542, 6e-5)
	s.near("lowest_pressure_angle.rise_pressure_angle", 34.3436, 6e-5)
	s.near("offset", 25.64, 0.02)
}

func TestFloatingFollowerTellsItsIntervalsApart(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "floating-follower", false, "offset=0")
	s.is("interval.kind", "empty")
	s.near("interval.blocked.1.from", 38.56, 0.006)
	s.near("interval.blocked.1.to", 51.03, 0.006)

	ridge := strconv.FormatFloat(s.number("ridge.rise_pressure_angle")+1e-6, 'g', -1, 64)
	synthesize(t, "floating-follower", true, "offset=0", "max_rise_pressure_angle="+ridge).is("interval.kind", "point")

	s = synthesize(t, "floating-follower", false, "max_fall_pressure_angle=36")
	s.says("no place of the roller keeps the limit", "<td>fall</td>")
	synthesize(t, "floating-follower", false, "offset=90").says("no place serves all")

	s = synthesize(t, "floating-follower", false, "start_angle=115")
	s.is("offsets", "false")
	s.near("lowest_pressure_angle.rise_pressure_angle", 41.590, 6e-4)

	s = synthesize(t, "floating-follower", true, "start_angle=119.22", "best_offset=true")
	s.near("lowest_pressure_angle.rise_pressure_angle", 39.998, 6e-4)
}

func TestLossSizingOfThePaper(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "loss-sizing", true)
	s.near("prime_radius", 50*2.0606, 50*6e-5)
	s.near("trial.start_loss", 0.19365, 6e-6)
	s.near("trial.loss", 0.42895, 6e-6)
	for row, want := range map[int]float64{4: 2.0606, 5: 0.8584, 6: 1.0285, 7: 1.2939, 9: 0.7405, 10: 0.8746, 11: 1.0843, 13: 0.6241, 14: 0.7226, 15: 0.8767} {
		s.near("radius_table."+strconv.Itoa(row)+".value", want, 6e-5)
	}
	if len(s.Warnings) > 0 {
		t.Errorf("no cam locks, but the warnings are %q", s.Warnings)
	}

	s = synthesize(t, "loss-sizing", true, "law=constant_velocity", "roller_radius=0", "offset=0", "overhang=275")
	s.near("by_pressure_angle.loss", 1.039, 6e-4)
	s.says("the follower locks: the loss coefficient reaches 1.039, despite a lawful pressure angle of 30°")
}

func TestSynthesisWithoutASolutionStillReports(t *testing.T) {
	t.Parallel()
	synthesize(t, "ring-follower", false, "law=constant_velocity", "offset_count=2").says("No cam meets the limits", "Corner from a step in velocity")
	synthesize(t, "ring-follower", false, "max_ring_radius=20", "offset_count=2").says("None can be assembled")
	synthesize(t, "floating-follower", false, "law=constant_velocity", "offset=50").says("Corner from a step in velocity")
	synthesize(t, "loss-sizing", false, "max_radius=50").says("This is the one that comes nearest")
}
