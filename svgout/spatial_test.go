package svgout_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/spatial"
	"camscript/svgout"
)

func spatialCam(t *testing.T, kind spatial.Kind, sizes map[string]float64) *spatial.Cam {
	t.Helper()
	rise, _ := motion.NewRise(30, 150, motion.LawNamed("cycloidal"))
	rest, _ := motion.NewFall(30, motion.Rest, motion.LawNamed("cycloidal"))
	if kind.Globoidal() {
		rest, _ = motion.NewDwell(motion.Rest)
	}
	m, _ := motion.New([]motion.Segment{rise, rest}, motion.Options{Indexing: true})
	spec := spatial.Spec{Motion: m, Kind: kind}
	for name, value := range sizes {
		spec.Dimensions = append(spec.Dimensions, engine.Setting{Name: name, Value: value})
	}
	c, err := spatial.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// pathsOf returns the points of each path of a class in a figure.
func pathsOf(t *testing.T, f *svgout.Figure, err error) func(class string) [][][2]float64 {
	t.Helper()
	var out strings.Builder
	if err == nil {
		_, err = f.WriteTo(&out)
	}
	if err != nil {
		t.Fatal(err)
	}
	return func(class string) (paths [][][2]float64) {
		for _, path := range regexp.MustCompile(`d="([^"]*)" class="`+class+`"`).FindAllStringSubmatch(out.String(), -1) {
			var points [][2]float64
			for _, p := range regexp.MustCompile(`[ML](\S+) ([-0-9.]+)`).FindAllStringSubmatch(path[1], -1) {
				x, _ := strconv.ParseFloat(p[1], 64)
				y, _ := strconv.ParseFloat(p[2], 64)
				points = append(points, [2]float64{x, -y})
			}
			paths = append(paths, points)
		}
		return paths
	}
}

var plainBarrel = map[string]float64{"roller_radius": 8, "roller_from": 40, "roller_to": 50}

func TestSectionShowsTheGrooveAroundTheRoller(t *testing.T) {
	f, err := svgout.Profile(t.Context(), spatialCam(t, spatial.Translating, plainBarrel), svgout.ProfileOptions{Angle: 150, Bore: 20})
	loops := pathsOf(t, f, err)("section")
	left, right := math.Inf(1), math.Inf(-1)
	for _, loop := range loops {
		for _, p := range loop {
			if math.Abs(p[1]-39.2) < 0.1 && math.Abs(p[0]-15) < 30 { // on the upper groove's floor, not on an end face
				left, right = min(left, p[0]), max(right, p[0])
			}
		}
	}
	if len(loops) != 2 || math.Abs(left-22) > 0.1 || math.Abs(right-38) > 0.1 {
		t.Errorf("%d loops, with a groove from %g to %g", len(loops), left, right)
	}
}

func TestSolidViewHidesWhatLiesBehind(t *testing.T) {
	c := spatialCam(t, spatial.Translating, plainBarrel)
	for elevation, seen := range map[float64]bool{30: true, -90: false} {
		f, err := svgout.Solid(t.Context(), c, svgout.SolidOptions{Angle: 25, Elevation: elevation})
		paths := pathsOf(t, f, err)
		if seen != (len(paths("roller")) > 0) || len(paths("cam")) < 5 || len(paths("edge")) != 1 {
			t.Errorf("from %g°: %d shades of roller and %d of cam", elevation, len(paths("roller")), len(paths("cam")))
		}
	}
}

func TestGloboidalDrawingsShowTheRollersInMesh(t *testing.T) {
	for kind, centre := range map[spatial.Kind]float64{spatial.External: 200, spatial.Internal: -40} {
		c := spatialCam(t, kind, map[string]float64{"center_distance": centre, "rollers": 12, "roller_radius": 12, "roller_from": 90, "roller_to": 105})
		f, err := svgout.Profile(t.Context(), c, svgout.ProfileOptions{Angle: 200})
		if paths := pathsOf(t, f, err); len(paths("roller working")) != 2 || len(paths("roller idle")) != 10 {
			t.Errorf("%v: %d rollers work in the dwell", kind, len(paths("roller working")))
		}
		f, err = svgout.Developed(t.Context(), c, svgout.DevelopedOptions{Radii: []float64{95}})
		if n := len(pathsOf(t, f, err)("flank dwell")); n < 2 {
			t.Errorf("%v: %d flanks in the dwell", kind, n)
		}
	}
}
