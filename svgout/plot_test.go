package svgout_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/svgout"
	"camscript/svgout/internal/geom"
)

func TestMotionDiagramAgreesWithTheMotion(t *testing.T) {
	for _, law := range motion.Laws() {
		m := strokes(law.Name(), 20, 100, 0.5, 130)
		svg := read(t, must(svgout.Motion(t.Context(), m, nil, svgout.PlotOptions{})))
		checkClean(t, svg)
		for order, panel := range svg.find("panel") {
			toPage := geom.Window(boxOf(panel.get("data-range")), boxOf(panel.get("data-frame")))
			for angle := 0.3; angle < 360; angle += 3.7 {
				st, least := m.At(angle), math.Inf(1)
				for _, curve := range panel.find("curve") {
					least = min(least, distance(toPage.At(geom.V(angle, []float64{st.S, st.V, st.A, st.J}[order])), curve.points()))
				}
				near(t, fmt.Sprintf("%s, derivative %d at %g°: pixels off the curve", law.Name(), order, angle), least, 0, 0.3)
			}
		}
	}
}

func TestMotionDiagramUnits(t *testing.T) {
	read(t, must(svgout.Motion(t.Context(), motionA, nil, svgout.PlotOptions{}))).
		mustSay(t, "|Jerk (mm/rad³)|", "|max 19.099 mm/rad at 60°|", "|min -28.648 mm/rad² at 90°|")
	// A cycloidal rise of 20 in 1/30 s peaks at 2 · 20 · 30 per second.
	read(t, must(svgout.Motion(t.Context(), motionA, nil, svgout.PlotOptions{RPM: 600, Unit: "deg"}))).
		mustSay(t, "at 600 rpm|", "|Acceleration (deg/s²)|", "|max 1200 deg/s at 60°|")
}

func TestJumpsAreDrawnAsJumps(t *testing.T) {
	panels := read(t, must(svgout.Motion(t.Context(), strokes("harmonic", 20, 90, 60, 120), nil, svgout.PlotOptions{}))).find("panel")
	angles := func(panel *element, class string) (found []float64) {
		for _, e := range panel.find(class) {
			found = append(found, math.Round(e.data(panel)[0].X))
		}
		slices.Sort(found)
		return found
	}
	joints := []float64{0, 90, 150, 270}
	if got := angles(panels[1], "jump"); got != nil {
		t.Errorf("the velocity jumps at %v", got)
	}
	if got := angles(panels[2], "jump"); !slices.Equal(got, joints) {
		t.Errorf("the acceleration jumps at %v, want %v", got, joints)
	}
	if got := angles(panels[3], "impulse"); !slices.Equal(got, joints) {
		t.Errorf("the jerk is infinite at %v, want %v", got, joints)
	}
}

func TestIndexingMotionDoesNotJumpBack(t *testing.T) {
	index := must(motion.NewRise(45, 120, motion.LawNamed("modified_sine")))
	m := must(motion.New([]motion.Segment{index, must(motion.NewDwell(motion.Rest))}, motion.Options{Start: -22.5, Indexing: true}))
	svg := read(t, must(svgout.Motion(t.Context(), m, nil, svgout.PlotOptions{Unit: "deg"})))
	checkClean(t, svg)
	svg.mustSay(t, "|max 22.5° at 120°|", "|min -22.5° at 0°|")
	if n := len(svg.find("panel")[0].find("jump")); n != 0 {
		t.Errorf("the displacement has %d jumps", n)
	}
}

func TestPlotMarksSolvedExtremesAndLimits(t *testing.T) {
	limits := criteria.Limits{Fidelity: true, Bounds: []criteria.Limit{
		{Name: "pressure_angle", Over: criteria.During(motion.Rise), Bound: 30},
		{Name: "pressure_angle", Over: criteria.During(motion.Fall), Bound: 45},
		{Name: "a", Bound: 99},
	}}
	svg := read(t, must(svgout.Plot(t.Context(), rollerCam, []string{"pressure_angle", "pitch_curvature_radius"}, svgout.PlotOptions{Limits: limits, Unit: "in"})))
	checkClean(t, svg)
	svg.mustSay(t, "|max 16.028° at", "|max 26.354° at", "|min 38.117 in at", "|rise ≤ 30°|", "|fall ≤ 45°|", "|limit ≥ 10 in|")
	panel := svg.find("panel")[0]
	want := [][]r2.Vec{{geom.V(0, 30), geom.V(120, 30)}, {geom.V(180, 45), geom.V(300, 45)}}
	if got := len(panel.find("limit")); got != len(want) {
		t.Fatalf("%d limit lines, want %d", got, len(want))
	}
	for i, line := range panel.find("limit") {
		for j, p := range line.data(panel) {
			near(t, "miss of a limit's end", geom.Distance(p, want[i][j]), 0, 0.01)
		}
	}
}

func TestPlotShowsAShortSegment(t *testing.T) {
	panel := read(t, must(svgout.Plot(t.Context(), soundCams()["short segment"], []string{"v"}, svgout.PlotOptions{}))).find("panel")[0]
	near(t, "peak of the curve", geom.Bounds(panel.find("rise")[0].data(panel)...).Max.Y, 2*2/(0.2*motion.Degree), 1)
}

func TestRadiusIsDrawnInBranches(t *testing.T) {
	d := slider(strokes("cycloidal", 20, 70, 60, 120), planar.Roller, sizes{"prime_radius": 40, "roller_radius": 8})
	svg := read(t, must(svgout.Plot(t.Context(), d, []string{"pitch_curvature_radius"}, svgout.PlotOptions{})))
	checkClean(t, svg)
	svg.mustSay(t, fmt.Sprintf("|tightest convex %.3f mm", d.Fidelity().Value), "|tightest concave -")
	panel := svg.find("panel")[0]
	if top := boxOf(panel.get("data-range")).Max.Y; top < 60 || top > 400 {
		t.Errorf("the axis reaches to %g for a cam of radius 40 to 60", top)
	}
	var signs []bool
	for _, branch := range panel.find("rise") {
		box := geom.Bounds(branch.data(panel)...)
		if box.Min.Y*box.Max.Y < 0 {
			t.Errorf("a branch crosses zero: %v", box)
		}
		signs = append(signs, box.Min.Y > 0)
	}
	if !slices.Equal(signs, []bool{true, false, true}) || len(panel.find("pole")) != 2 {
		t.Errorf("the branches are positive: %v, with %d poles", signs, len(panel.find("pole")))
	}
}

func TestSeriesOfAnySizeHaveRoundTicks(t *testing.T) {
	for _, c := range []struct {
		lo, hi float64
		ticks  string
	}{
		{0, 1, "|0.2|0.3|0.4|"}, {-3e7, 5e7, "|-1e7|0|1e7|2e7|"}, {1000.001, 1000.002, "|1000.0012|1000.0013|"},
		{2e-9, 9e-9, "|3e-9|4e-9|"}, {5, 5, "|5|"}, {0, 0, "|0|"}, {-1e100, 1e100, "|0|"},
	} {
		line := []r2.Vec{geom.V(c.lo, c.lo), geom.V(c.hi, c.hi)}
		svg := read(t, must(svgout.Series([]svgout.Curve{{Points: line}}, svgout.SeriesOptions{Extremes: true})))
		checkClean(t, svg)
		panel := svg.find("panel")[0]
		panel.mustSay(t, c.ticks)
		near(t, "end of the line", panel.find("curve")[0].data(panel)[1].Y, c.hi, 1e-4*max(c.hi-c.lo, 1e-9*c.hi, 1e-12))
	}
}

func TestCrowdedSeriesKeepTheirLabelsApart(t *testing.T) {
	var series []svgout.Curve
	for i := range 25 {
		series = append(series, svgout.Curve{Style: svgout.Style{Name: strings.Repeat("name ", i*2)}, Draw: "both", Points: []r2.Vec{geom.V(0, 1), geom.V(1, 2+float64(i)/100)}})
	}
	long := strings.Repeat("a long caption ", 15)
	svg := read(t, must(svgout.Series(series, svgout.SeriesOptions{
		Title: long, X: svgout.Axis{Label: long}, Y: svgout.Axis{Label: long}, Extremes: true, Limits: []svgout.Level{{Value: 2}, {Value: 2.001}},
	})))
	checkClean(t, svg)
	if n := strings.Count(svg.words(), "|max "); n != len(series) {
		t.Errorf("%d maxima are labelled, want %d", n, len(series))
	}
}

func TestFixedAxesCutCurvesAndShapes(t *testing.T) {
	f := must(svgout.Series([]svgout.Curve{{Points: []r2.Vec{geom.V(-10, -10), geom.V(10, 10)}}},
		svgout.SeriesOptions{X: svgout.Axis{Min: 0, Max: 4}, Y: svgout.Axis{Min: 1, Max: 3}}))
	if err := f.Add(0, svgout.Circle(geom.V(4, 3), 1), svgout.Style{Fill: "red"}); err != nil {
		t.Fatal(err)
	}
	panel := read(t, f).find("panel")[0]
	line, disc := geom.Bounds(panel.find("curve")[0].data(panel)...), geom.Bounds(panel.find("added")[0].data(panel)...)
	near(t, "miss of the line", geom.Distance(line.Min, geom.V(1, 1))+geom.Distance(line.Max, geom.V(3, 3)), 0, 1e-3)
	near(t, "miss of the circle", geom.Distance(disc.Min, geom.V(3, 2))+geom.Distance(disc.Max, geom.V(4, 3)), 0, 1e-3)
}
