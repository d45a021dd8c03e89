package scripts_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"camscript/luabind"
	"camscript/scripts"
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

func TestSharedParametersFollowTheRecipesUnit(t *testing.T) {
	source := `local cam, shop, sizing = require "cam", require "cam.shop", require "cam.sizing"
		local p = cam.recipe { units = "in", params = shop.params({ files = { "dxf", "gcode" } }, { sizing.param("min_base_radius", 1) }) }
		local motion = require("cam.duty").motion { lift = 0.5, law = "cycloidal", rise = 120, dwell = 60, fall = 120 }
		local d = cam.disc { motion = motion, roller_radius = 0.4, base_radius = 1.5 }
		cam.result("drawn", shop.bore(d, p))
		shop.save(d, p)
		shop.save(d, p, { prefix = "b-" })
		cam.save("cam.dxf", d)`
	job := luabind.Job{Script: luabind.Script{Name: "inches", Source: []byte(source)}, Modules: []fs.FS{scripts.Modules()}, OutDir: t.TempDir()}
	outcome, err := luabind.NewRegistry().Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range outcome.Recipe.Params {
		if want := map[string]string{"min_base_radius": "in", "thickness": "in", "feed": "in/min"}[p.Name]; want != "" && p.Unit != want {
			t.Errorf("%s is in %q", p.Name, p.Unit)
		}
	}
	program, err := os.ReadFile(filepath.Join(job.OutDir, "b-cam.nc"))
	for _, word := range []string{" F8.\n", "Z-0.37500", "G0 Z1.00000"} {
		if !strings.Contains(string(program), word) {
			t.Errorf("the program lacks %q (%v)", word, err)
		}
	}
	if drawn, cut := outcome.Results[0], outcome.Results[1]; cut.Name != "default_bore" || drawn.Value != cut.Value {
		t.Errorf("the drawing has %v, and the files %v", drawn, cut)
	}
	if want := []string{"cam.dxf was saved more than once, and holds only the last"}; !slices.Equal(outcome.Warnings, want) {
		t.Errorf("the warnings are %q", outcome.Warnings)
	}
}
