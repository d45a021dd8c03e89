package scripts_test

import (
	"math"
	"path/filepath"
	"testing"
)

func TestInspectCamFindsTheSamplesWear(t *testing.T) {
	s := synthesize(t, "inspect-cam", true)
	if len(s.Warnings) > 0 {
		t.Error(s.Warnings)
	}
	s.near("phase", 12, 0.005)
	s.near("profile_error", 0.03, 0.001)
	s.near("lift", 20, 0.001)
	s.says("Pass: the outline")
	synthesize(t, "inspect-cam", false, "max_profile_error=0.02").says("Fail: the outline")
}

func TestInspectCamReadsTheTableOfDiscCam(t *testing.T) {
	for _, follower := range [][]string{{"offset=5", "rotation=ccw"}, {"follower=oscillating"}, {"contact=flat"}, {"contact=ring", "ring_radius=140"}} {
		designed := synthesize(t, "disc-cam", true, append(follower, "base_radius=45")...)
		table := filepath.Join(designed.dir, "table.csv")
		s := synthesize(t, "inspect-cam", true, append(follower, "file="+table)...)
		s.near("base_radius", 45, 1e-4)
		s.near("lift", 20, 1e-3)
		s.near("rise_pressure_angle", designed.number("rise_pressure_angle"), 0.01)
		s = synthesize(t, "inspect-cam", true, append(follower, "file="+table, "nominal_file="+table, "find_center=true")...)
		if miss := math.Abs(s.number("phase")) + s.number("lift_error") + s.number("profile_error"); miss > 0.002 {
			t.Errorf("%v: the phase and the errors add up to %g", follower, miss)
		}
	}
}
