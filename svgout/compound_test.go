package svgout_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/planar"
	"camscript/svgout"
)

func compoundCams() map[string]*planar.Compound {
	m, all := strokes("cycloidal", 14, 120, 60, 120), map[string]*planar.Compound{}
	dimensions := []engine.Setting{
		{Name: "prime_radius", Value: 75}, {Name: "roller_radius", Value: 10}, {Name: "offset", Value: 8}, {Name: "second_offset", Value: -5},
		{Name: "pivot_distance", Value: 150}, {Name: "arm_length", Value: 110}, {Name: "face_offset", Value: 6}, {Name: "travel", Value: 300},
	}
	for form := planar.Groove; form <= planar.LinearGroove; form++ {
		for _, linkage := range planar.Linkages()[:2] {
			for _, contact := range []planar.Contact{planar.Roller, planar.Flat} {
				spec := planar.Spec{Motion: m, Linkage: linkage, Contact: contact, Counterclockwise: len(all)%2 == 0}
				for _, s := range dimensions {
					if form.Takes(spec, s.Name) {
						spec.Dimensions = append(spec.Dimensions, s)
					}
				}
				if c, err := planar.NewCompound(form, spec); err == nil {
					all[c.String()] = c
				}
			}
		}
	}
	return all
}

// checkTouching checks that each drawn roller or face touches a drawn flank, and that both flanks are touched.
func checkTouching(t *testing.T, c *planar.Compound, svg *element, time float64) {
	t.Helper()
	var lines [2][]r2.Vec
	runs := svg.find("cam")[0].find("profile")
	for i, run := range runs {
		lines[i/4] = append(lines[i/4], run.model(time)...)
	}
	touches := 0
	for _, head := range svg.find(string(c.Spec().Contact)) {
		for _, line := range lines[:len(runs)/4] {
			points, gap := head.model(time), math.Inf(1)
			if c.Spec().Contact == planar.Roller {
				gap = math.Abs(distance(points[0], line) - head.number("r"))
			} else {
				for _, p := range line {
					gap = min(gap, distance(p, append(points, points[0])))
				}
			}
			if gap < 0.06 {
				touches++
			}
		}
	}
	if touches < len(c.Flanks()) {
		t.Errorf("at the time %g there are %d contacts", time, touches)
	}
}

func TestBothFlanksAreDrawnInContact(t *testing.T) {
	cams := compoundCams()
	if len(cams) != 12 {
		t.Fatalf("there are %d kinds of cam, want 12", len(cams))
	}
	for name, c := range cams {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			svg := read(t, must(svgout.Profile(t.Context(), c, svgout.ProfileOptions{Angle: 50})))
			checkClean(t, svg)
			checkTouching(t, c, svg, 0)
			if c.Form().Slides() {
				svg.mustSay(t, "|No undercut|Cam slides|", "|Travel 300 mm|")
			} else {
				svg.mustSay(t, "|No undercut|Rotation|")
			}
			moving := read(t, must(svgout.Animation(t.Context(), c, svgout.AnimationOptions{})))
			for _, time := range []float64{0.1, 0.45, 0.7, 0.999} {
				checkTouching(t, c, moving, time)
				checkUnclipped(t, moving, time)
			}
		})
	}
}

func TestAnUndercutIsDrawnOnItsFlank(t *testing.T) {
	c := must(planar.NewCompound(planar.Groove, planar.Spec{Motion: strokes("cycloidal", 20, 45, 60, 120), Linkage: planar.Translating, Contact: planar.Roller,
		Dimensions: []engine.Setting{{Name: "prime_radius", Value: 22}, {Name: "roller_radius", Value: 10}}}))
	svg := read(t, must(svgout.Profile(t.Context(), c, svgout.ProfileOptions{})))
	checkClean(t, svg)
	svg.mustSay(t, "Undercut A, inner flank", "Undercut B, outer flank", "Detail B")
}
