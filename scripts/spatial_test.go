package scripts_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestBarrelCamRecipe(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "barrel-cam", true)
	s.near("roller_from", 91.40236, 1e-5)
	s.near("least_height.fall", 61.85517, 1e-5)
	s.near("least_height.crossing", 7.2295, 1e-4)
	s.near("least_height.fold", 27.16, 0.005)
	s.near("stl_deviation", 0.01, 0.01)
	s.near("points_deviation", 0.01, 0.01)

	s = synthesize(t, "barrel-cam", true, "follower=translating", "lift=40", "files=")
	s.near("roller_from", 2*40/(2*math.Pi/3)/math.Tan(35*math.Pi/180), 1e-5)

	s = synthesize(t, "barrel-cam", false, "roller_from=20")
	if slices.Contains(s.Files, "cam.stl") || s.at("undercut").Value != "roller" {
		t.Errorf("a folded cam is %v, and gives %v", s.at("undercut"), s.Files)
	}
}

func TestGloboidalIndexerRecipe(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "globoidal-indexer", true, "law=cycloidal", "tolerance=0.1")
	s.near("center_distance", 96+96*0.75/math.Tan(35*math.Pi/180), 1e-3)
	s.near("rib_thickness", 10, 1e-3)
	s.near("stl_deviation", 0.05, 0.05)

	s = synthesize(t, "globoidal-indexer", false, "center_distance=180", "roller_radius=20", "files=")
	s.near("mid_roller_pressure_angle", 30.00084, 1e-5)

	s = synthesize(t, "globoidal-indexer", true, "mesh=internal", "stations=12", "index_angle=240", "pitch_radius=110", "files=")
	s.near("mesh_pressure_angle", 35, 1e-3)
}

func TestLossSizingOfABarrel(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "loss-sizing", true, "kind=barrel", "overhang=125", "guide_lengths=1,2", "overhangs=2.5,3.5")
	s.near("roller_from", 50*3.8087, 50*6e-5)
	for i, want := range []float64{3.8087, 5.2926, 2.2747, 3.0187} {
		s.near(fmt.Sprintf("radius_table.%d.value", i+1), want, 6e-5)
	}
}
