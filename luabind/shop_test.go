package luabind_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine"
	"camscript/engine/planar"
	"camscript/engine/spatial"
	"camscript/luabind"
)

// This file holds what the tests of the files for the shop floor share. The cams are those of testdata/shop_cams.lua.

var randomCams = flag.Int("cams", 3, "random disc cams in the tests of DXF, G-code, STEP and point lists")

var (
	smoothDiscs = strings.Fields(`slider slider_ccw arm arm_ccw ring ring_ccw flat flat_arm floating users_own tiny huge inches concave
		circle eccentric split_dwell short_stroke edge_roller edge_flat edge_ring kicked_roller kicked_flat`)
	undercutDiscs = strings.Fields(`undercut undercut_flat undercut_ring undercut_corner`)
	barrelCams    = strings.Fields(`barrel barrel_ccw barrel_arm barrel_arm_ccw barrel_inches`)
)

// eachCam runs a test for each of some cams.
func eachCam(t *testing.T, names []string, test func(*testing.T, string)) {
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, name)
		})
	}
}

// soundDiscs returns the names of all sound disc cams.
func soundDiscs() []string {
	names := append([]string{"heart", "slot"}, smoothDiscs...)
	for seed := range *randomCams {
		names = append(names, "random "+strconv.Itoa(seed))
	}
	return names
}

// A shopRun is a script that has saved files of a cam.
type shopRun struct {
	*testing.T
	luabind.Outcome
	design    engine.Design
	dir       string
	tolerance float64 // the default
	inches    bool
}

// tryShop runs statements in which d is the cam of that name.
func tryShop(t *testing.T, name, statements string) (shopRun, error) {
	t.Helper()
	name, seed, _ := strings.Cut(name, " ")
	j := job(t, fmt.Sprintf(`local cam, d = require "cam", require "shop_cams".%s(%s) require "probe".keep(d) %s`, name, seed, statements))
	run, registry := shopRun{T: t, dir: j.OutDir, tolerance: 0.005}, luabind.NewRegistry()
	keep := luabind.Func("keep", "", func(rt *luabind.Runtime, a struct {
		Design engine.Design `lua:"design"`
	}) (luabind.None, error) {
		if run.design, run.inches = a.Design, rt.LengthUnit() == "in"; run.inches {
			run.tolerance /= 25.4
		}
		return luabind.None{}, nil
	})
	err := registry.Register(luabind.Module{Name: "probe", Declarations: []luabind.Declaration{keep}})
	if err == nil {
		run.Outcome, err = registry.Run(t.Context(), j)
	}
	return run, err
}

func shop(t *testing.T, name, statements string) shopRun {
	t.Helper()
	run, err := tryShop(t, name, statements)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func (r shopRun) path(file string) string { return filepath.Join(r.dir, file) }

func (r shopRun) read(file string) string {
	data, err := os.ReadFile(r.path(file))
	if err != nil {
		r.Fatal(err)
	}
	return string(data)
}

func (r shopRun) result(name string) float64 {
	for _, result := range r.Results {
		if x, ok := result.Value.Value.(float64); ok && result.Name == name {
			return x
		}
	}
	r.Fatalf("there is no result %s", name)
	return 0
}

func (r shopRun) numbers(words ...string) (xs []float64) {
	for _, word := range words {
		x, err := strconv.ParseFloat(word, 64)
		if err != nil {
			r.Fatal(err)
		}
		xs = append(xs, x)
	}
	return xs
}

// agrees checks a deviation that the test measured against the tolerance, and against the one that the run reported.
// The test's polylines blur its own figure by up to a hundredth of the tolerance.
func (r shopRun) agrees(result string, measured float64) {
	r.Helper()
	reported := r.result(result)
	r.Logf("%s: reported %.6f, measured %.6f", result, reported, measured)
	if !(reported <= r.tolerance && math.Abs(measured-reported) <= r.tolerance/100) {
		r.Errorf("%s is %g, and %g was measured; the tolerance is %g", result, reported, measured, r.tolerance)
	}
}

// fine is the error of the test's polylines.
func (r shopRun) fine() float64 { return r.tolerance / 300 }

func (r shopRun) profile() polyline { return joinRuns(r.design.(*planar.Disc).Profile(r.fine())) }

func (r shopRun) pitch() polyline { return joinRuns(r.design.(*planar.Disc).PitchCurve(r.fine())) }

type polyline []r2.Vec

func joinRuns(runs []planar.Run) (line polyline) {
	for _, run := range runs {
		for _, v := range run.Vertices {
			line = append(line, v.Vec)
		}
	}
	return line
}

// arcTo continues the line about a centre, by a radius that changes evenly.
func (l polyline) arcTo(to, centre r2.Vec, counterclockwise bool, within float64) polyline {
	a, b := r2.Sub(l[len(l)-1], centre), r2.Sub(to, centre)
	sweep := math.Atan2(r2.Cross(a, b), r2.Dot(a, b))
	if counterclockwise && sweep <= 0 {
		sweep += 2 * math.Pi
	} else if !counterclockwise && sweep >= 0 {
		sweep -= 2 * math.Pi
	}
	n := math.Ceil(math.Abs(sweep) * math.Sqrt(r2.Norm(a)/(8*within)))
	for i := 1.0; i < n; i++ {
		l = append(l, r2.Add(centre, r2.Scale(1+i/n*(r2.Norm(b)/r2.Norm(a)-1), r2.Rotate(a, sweep*i/n, r2.Vec{}))))
	}
	return append(l, to)
}

// area is positive for a loop that runs counter-clockwise.
func (l polyline) area() (sum float64) {
	for i, p := range l {
		sum += r2.Cross(p, l[(i+1)%len(l)]) / 2
	}
	return sum
}

func (l polyline) length() (sum float64) {
	for i, p := range l[1:] {
		sum += r2.Norm(r2.Sub(p, l[i]))
	}
	return sum
}

// vertexGaps returns the least and the greatest distance from the line's vertices to another.
func (l polyline) vertexGaps(other polyline) (least, greatest float64) {
	type block struct {
		points polyline
		reach  float64
	}
	var blocks []block
	size := int(math.Sqrt(float64(len(other))))/2 + 1
	for i := 0; i < len(other)-1; i += size {
		points := other[i:min(i+size+1, len(other))]
		blocks = append(blocks, block{points, points.length()})
	}
	least, hint := math.Inf(1), 0
	measure := func(p r2.Vec) {
		gap := math.Inf(1)
		for k, first := 0, hint; k < len(blocks); k++ {
			i := (first + k) % len(blocks)
			b := blocks[i]
			if r2.Norm2(r2.Sub(p, b.points[0])) > (gap+b.reach)*(gap+b.reach) {
				continue
			}
			for j, to := range b.points[1:] {
				side, d := r2.Sub(to, b.points[j]), r2.Sub(p, b.points[j])
				if off := r2.Norm2(r2.Sub(d, r2.Scale(max(0, min(1, r2.Dot(d, side)/(r2.Norm2(side)+1e-300))), side))); off < gap*gap {
					gap, hint = math.Sqrt(off), i
				}
			}
		}
		least, greatest = min(least, gap), max(greatest, gap)
	}
	for _, p := range l {
		measure(p)
	}
	return least, greatest
}

// gaps is like vertexGaps, but also measures from points on the longer sides.
func (l polyline) gaps(other polyline) (least, greatest float64) {
	var points polyline
	longest := l.length() / float64(len(l))
	for i, p := range l {
		side := r2.Sub(l[min(i+1, len(l)-1)], p)
		for k, n := 0.0, max(1, math.Ceil(r2.Norm(side)/longest)); k < n; k++ {
			points = append(points, r2.Add(p, r2.Scale(k/n, side)))
		}
	}
	return points.vertexGaps(other)
}

// hausdorff is the greatest distance of either line from the other.
func hausdorff(a, b polyline) float64 {
	_, there := a.gaps(b)
	_, back := b.gaps(a)
	return max(there, back)
}

// rollerGap returns, by brute force, how near any roller comes to a point of a spatial cam. It is 0 on a flank.
func rollerGap(c *spatial.Cam, p r3.Vec) float64 {
	radius, _ := c.Dimension("roller_radius")
	to, _ := c.Dimension("roller_to")
	least, others := math.Inf(1), 0
	if c.Kind().Globoidal() {
		others = 2
	}
	for roller := -others; roller <= others; roller++ {
		best, gap := 180.0, math.Inf(1)
		for step, reach := 2.0, 90.0; step > 1e-5; step, reach = step/4, 4 {
			for k, middle := -reach, best; k <= reach; k++ {
				angle := middle + k*step
				pose := c.Roller(angle, roller)
				d := r3.Sub(c.OnCam(-angle, p), pose.Origin)
				if off := r3.Norm(r3.Cross(d, pose.Axis)); math.Abs(r3.Dot(d, pose.Axis)-to) < to/2 && off < gap {
					best, gap = angle, off
				}
			}
		}
		least = min(least, gap-radius)
	}
	return least
}

func TestUnsoundCamsAreRefusedUnlessTheScriptInsists(t *testing.T) {
	for file, options := range map[string]string{"a.dxf": "", "a.step": "", "a.nc": "tool_radius = 2,", "a.sldcrv": "", "a.xlsx": ""} {
		save := fmt.Sprintf("cam.save(%q, d, { %s", file, options)
		if _, err := tryShop(t, "undercut", save+"})"); err == nil || !strings.Contains(err.Error(), "the design is unsound") {
			t.Errorf("%s: the error is %v", file, err)
		}
		if run := shop(t, "undercut", save+"unsound = true })"); len(run.Warnings) != 1 || !strings.Contains(run.Warnings[0], "unsound") {
			t.Errorf("%s: the warnings are %q", file, run.Warnings)
		}
	}
}

func TestMistakesInSavingNameTheirCause(t *testing.T) {
	for _, c := range [][3]string{
		{"slider", `"a.dxf", d, { bore = 60 }`, "bore = 60: must be a diameter from 0 to below 59.9"},
		{"slider", `"a.step", d, { bore = 1e-9 }`, "must be 0 for none, or at least"},
		{"slider", `"a.dxf", d, { tolerance = 1e-12 }`, "tolerance = 1e-12: must be at least"},
		{"slider", `"a.sldcrv", d, { tolerance = 1e-12 }`, "tolerance = 1e-12: must be at least"},
		{"slider", `"a.nc", d`, "tool_radius"},
		{"slider", `"a.nc", d, { tool_radius = 3, decimals = 2 }`, "the program needs more than 2 decimals"},
		{"slider", `"a.nc", d, { tool_radius = 3, depth_step = 1e-4 }`, "at most 1000 passes"},
		{"heart", `"a.nc", d, { tool_radius = 1 }`, "sharp inside corner at the cam angle"},
		{"kicked_roller", `"a.nc", d, { tool_radius = 8, allowance = 0.1 }`, "whose radius is 8;"},
		{"slot", `"a.nc", d, { tool_radius = 3 }`, "too large for the concave stretch"},
		{"barrel", `"a.nc", d, { tool_radius = 6 }`, "must be the roller's, 8"},
		{"barrel", `"a.nc", d, { stock_radius = 6 }`, "above the radius of the groove's floor"},
		{"barrel", `"a.step", d:with { roller_to = 40 }`, "leave the flanks no height"},
		{"barrel", `"a.step", d, { roller_from = 1 }`, "a flank folds at 1 on the roller"},
		{"globoidal", `"a.nc", d`, "save its flanks as .step"},
		{"flat_arm", `"a.dxf", d:with { motion = require "fixtures".motion("cycloidal", 30, 20, 9, 20) }, { unsound = true }`, "runs off to infinity"},
	} {
		if _, err := tryShop(t, c[0], "cam.save("+c[1]+")"); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s, %s: the error is %v, want one with %q", c[0], c[1], err, c[2])
		}
	}
}
