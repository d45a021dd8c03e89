package scripts_test

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func (s synthesis) wrote(t *testing.T, files string) {
	t.Helper()
	for _, file := range strings.Fields(files) {
		if !slices.Contains(s.Files, file) {
			t.Errorf("%s is not among %q", file, s.Files)
		}
	}
}

func TestFormClosedCamRecipe(t *testing.T) {
	t.Parallel()
	const files = "files=dxf,step,stl,gcode,solidworks,polar,drive_points"
	s := synthesize(t, "form-closed-cam", true, files)
	s.near("prime_radius", 24.29011, 1e-5)
	s.wrote(t, "cam.dxf cam.step cam.stl cam.nc cam-1.sldcrv cam-2.sldcrv polar-2.txt drive-points.csv")
	if len(s.Warnings) > 0 {
		t.Errorf("it warns: %q", s.Warnings)
	}

	s = synthesize(t, "form-closed-cam", true, "kind=conjugate", files)
	s.near("follower_spacing", 2*24.29011+20, 2e-5)
	s.wrote(t, "cam.dxf cam-1.step cam-2.step cam-2.stl cam-2.nc cam-2.sldcrv drive-points.csv")

	s = synthesize(t, "form-closed-cam", true, "kind=constant_breadth", "contact=flat", files)
	s.near("breadth", 2*(10.66399+3)+20, 2e-5)
	s.near("face_width", 38.19719, 1e-5)
	s.wrote(t, "cam.dxf cam.step cam.stl cam.nc cam.sldcrv")

	for _, kind := range []string{"kind=groove", "kind=conjugate"} {
		synthesize(t, "form-closed-cam", true, kind, "follower=oscillating", "rotation=ccw").near("pressure_angle", 30, 1e-5)
	}
	s = synthesize(t, "form-closed-cam", false, "base_radius=20", "rise=45")
	s.is("undercut", "roller")
	s.says("outer flank")
}

func TestLinearCamRecipe(t *testing.T) {
	t.Parallel()
	// A cycloidal stroke's steepest slope is twice its mean.
	s := synthesize(t, "linear-cam", true, "files=dxf,step,stl,gcode,solidworks")
	s.near("travel", 3*2*20*math.Sqrt(3), 1e-4)
	s.wrote(t, "cam.dxf cam.step cam.stl cam.nc cam.sldcrv")

	s = synthesize(t, "linear-cam", true, "one_way=true", "groove=true", "rise=360", "law=constant_velocity", "files=step,stl,gcode", "groove_depth=8", "thickness=8")
	s.near("travel", 20*math.Sqrt(3), 1e-4)

	synthesize(t, "linear-cam", true, "follower=oscillating", "contact=knife").near("pressure_angle", 30, 1e-5)
	synthesize(t, "linear-cam", false, "travel=60").is("undercut", "roller")
}
