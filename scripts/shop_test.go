package scripts_test

import (
	"slices"
	"strings"
	"testing"
)

func TestRecipesOfferTheShopsFiles(t *testing.T) {
	for _, recipe := range []string{"disc-cam", "ring-follower", "floating-follower", "four-bar-cam", "loss-sizing"} {
		s := synthesize(t, recipe, true, "files=dxf,step,stl,gcode,solidworks,inventor,polar,drive_points,drive_segments,drive_xyva", "tolerance=0.002")
		for _, file := range strings.Fields("cam.dxf cam.step cam.stl cam.nc cam.sldcrv cam.xlsx polar.txt drive-points.csv drive-segments.csv drive-xyva.csv") {
			if !slices.Contains(s.Files, file) {
				t.Errorf("%s did not write %s", recipe, file)
			}
		}
		for _, format := range []string{"dxf", "step", "stl", "gcode", "points", "drive"} {
			if deviation, _ := s.at(format + "_deviation").Value.(float64); !(deviation > 0.001 && deviation <= 0.002) {
				t.Errorf("%s: %s_deviation is %g", recipe, format, deviation)
			}
		}
	}
}

func TestSpatialRecipesOfferTheirFiles(t *testing.T) {
	for _, c := range [][3]string{
		{"barrel-cam", "files=gcode,step", "cam.nc"}, {"globoidal-indexer", "files=step,drive_xyva", "drive-xyva.csv"},
	} {
		if s := synthesize(t, c[0], true, c[1]); !slices.Contains(s.Files, c[2]) || !slices.Contains(s.Files, "cam.step") || slices.Contains(s.Files, "cam.stl") {
			t.Errorf("%s with %s wrote %q", c[0], c[1], s.Files)
		}
	}
}

func TestARefusedFileDoesNotStopARecipe(t *testing.T) {
	if s := synthesize(t, "disc-cam", true); !slices.Contains(s.Files, "cam.dxf") {
		t.Errorf("by default the files are %q", s.Files)
	}
	s := synthesize(t, "disc-cam", false, "base_radius=2", "rise=40")
	if slices.Contains(s.Files, "cam.dxf") || !slices.Contains(s.Warnings, "the cam is unsound, so this run did not write cam.dxf") {
		t.Errorf("an undercut cam has the files %q and the warnings %q", s.Files, s.Warnings)
	}
	s = synthesize(t, "disc-cam", false, "rise=60", "max_rise_pressure_angle=55", "files=gcode,step", "tool_radius=40")
	if !slices.Contains(s.Files, "cam.step") || !strings.HasSuffix(s.Failures[0], "at the cam angle 8.21°, whose radius is 16.4939; take a smaller cutter") {
		t.Errorf("with a large cutter the files are %q and the failures %q", s.Files, s.Failures)
	}
	for _, recipe := range []string{"disc-cam", "barrel-cam"} {
		s = synthesize(t, recipe, false, "bore=900")
		if !slices.Contains(s.Files, "report.html") || !strings.Contains(s.Failures[0], "bore = 900: must be") {
			t.Errorf("with too large a bore %s has the files %q and the failures %q", recipe, s.Files, s.Failures)
		}
	}
}
