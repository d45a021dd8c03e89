package svgout_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/svgout"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// drawnProfile returns the working profile of a drawing or an animation, in the fixed frame.
func drawnProfile(svg *element, time float64) []r2.Vec {
	var line []r2.Vec
	for _, run := range svg.find("cam")[0].find("profile") {
		line = append(line, run.model(time)...)
	}
	return line
}

// gap returns how far the drawn follower is from a point of the fixed frame.
func gap(svg *element, contact planar.Contact, time float64, p r2.Vec) float64 {
	head := svg.find("follower")[0].find(string(contact))[0]
	switch points := head.model(time); contact {
	case planar.Knife:
		return geom.Distance(p, points[0])
	case planar.Flat:
		return distance(p, points[:2])
	default:
		return math.Abs(geom.Distance(p, points[0]) - head.number("r"))
	}
}

func TestProfileHoldsTheReferencePoint(t *testing.T) {
	svg := read(t, must(svgout.Profile(t.Context(), rollerCam, svgout.ProfileOptions{})))
	near(t, "distance from the rise", distance(geom.V(-30.17694, 19.65642), svg.find("rise")[0].model(0)), 0, 0.005)
	near(t, "base circle", svg.find("base-circle")[0].number("r"), 30, 1e-3)
	near(t, "prime circle", svg.find("prime-circle")[0].number("r"), 40, 1e-3)
	svg.mustSay(t, "|Base circle R 30 mm|", "|Prime circle R 40 mm|", "|Roller R 10 mm|", "|Offset 5 mm|", "|Lift 20 mm|", "|No undercut|", "|1:1|")

	var lengths []float64
	for _, line := range svg.find("dimension") {
		lengths = append(lengths, math.Round(100*geom.Distance(line.points()[0], line.points()[1]))/100)
	}
	if !slices.Equal(lengths, []float64{5, 20}) {
		t.Errorf("the dimension lines are %v long, want the offset and the lift", lengths)
	}
}

func TestProfileAgreesWithTheEngine(t *testing.T) {
	for name, d := range soundCams() {
		t.Run(name, func(t *testing.T) {
			tolerance := 3e-4 * must(d.Dimension("outer_radius"))
			for _, angle := range []float64{0, 70, -110} {
				svg := read(t, must(svgout.Profile(t.Context(), d, svgout.ProfileOptions{Angle: angle})))
				checkClean(t, svg)
				profile := drawnProfile(svg, 0)
				at := func(a float64) r2.Vec { return d.ToCam(d.Point(d.Motion().At(a)).Profile, -angle) }
				for a := 0.1; a < 360; a += 7 {
					near(t, fmt.Sprintf("distance of the point for %g°", a), distance(at(a), profile), 0, tolerance)
				}
				near(t, "gap at the follower", gap(svg, d.Spec().Contact, 0, at(angle)), 0, tolerance)

				arrow := svg.find("rotation")[0].model(0)
				if ccw := r2.Cross(arrow[0], arrow[1]) > 0; ccw != d.Spec().Counterclockwise {
					t.Errorf("the arrow shows counter-clockwise = %t", ccw)
				}
				if len(svg.find("undercut")) > 0 {
					t.Error("a sound cam is marked as undercut")
				}
			}
		})
	}
}

func TestDrawingsAreTrueToScale(t *testing.T) {
	for _, paper := range []svgout.Paper{{Unit: "mm", Scale: 1}, {Unit: "in", Scale: 1}, {Unit: "mm", Scale: 10}, {Unit: "mm", Scale: 0.2}} {
		for _, name := range []string{"tiny", "huge"} {
			svg := read(t, must(svgout.Profile(t.Context(), soundCams()[name], svgout.ProfileOptions{Paper: paper})))
			view := numbers(svg.get("viewBox"))
			for i, side := range []string{"width", "height"} {
				near(t, side+" over the view's", svg.number(side)/view[2+i], paper.Scale, 1e-9)
				if !strings.HasSuffix(svg.get(side), paper.Unit) {
					t.Errorf("%s = %q, want it in %s", side, svg.get(side), paper.Unit)
				}
			}
			for _, label := range svg.find("text") {
				if share := label.box(0).Height() / view[2]; share < 0.01 || share > 0.03 {
					t.Errorf("%s: %q is %.4f of the sheet's width high", name, label.Text, share)
				}
			}
		}
	}
}

func TestUndercutsAreMarked(t *testing.T) {
	for name, d := range undercutCams() {
		t.Run(name, func(t *testing.T) {
			svg := read(t, must(svgout.Profile(t.Context(), d, svgout.ProfileOptions{})))
			checkClean(t, svg)
			checkClean(t, read(t, must(svgout.Animation(t.Context(), d, svgout.AnimationOptions{}))))
			svg.mustSay(t, "|Undercut A|")
			faults, marks := d.Diagnose().Faults, svg.find("cam")[0].find("undercut")
			if len(marks) != len(faults) {
				t.Fatalf("%d marks for %d faults", len(marks), len(faults))
			}
			for i, f := range faults {
				near(t, "distance of the cusp from its mark", distance(d.Point(d.Motion().At(f.To)).Profile, marks[i].model(0)), 0, 0.05)
			}

			// Either the drawing or an enlarged view shows the swallowtail at a size that can be seen.
			var largest float64
			for _, mark := range svg.find("undercut") {
				largest = max(largest, mark.box(0).Size()/numbers(svg.get("viewBox"))[2])
			}
			if largest < 0.05 {
				t.Errorf("the largest mark covers %.3f of the sheet's width", largest)
			}
		})
	}
}

func TestRandomCamsDrawCleanly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
	for drawn := 0; drawn < 60; {
		laws, linkage := motion.Laws(), planar.Linkages()[random.IntN(2)]
		m := strokes(laws[random.IntN(len(laws))].Name(), between(1, 40), between(20, 150), between(1, 50), between(20, 150))
		spec := planar.Spec{Motion: m, Linkage: linkage, Contact: linkage.Contacts[random.IntN(4)], Counterclockwise: random.IntN(2) == 0}
		set := func(name string, lo, hi float64) {
			spec.Dimensions = append(spec.Dimensions, engine.Setting{Name: name, Value: between(lo, hi)})
		}
		set("base_radius", 3, 120)
		if spec.Contact == planar.Roller || spec.Contact == planar.Ring {
			set("roller_radius", 1, 200)
		}
		if linkage == planar.Translating {
			set("offset", -40, 40)
		} else {
			set("pivot_distance", 30, 400)
			set("arm_length", 30, 400)
		}
		d, err := planar.New(spec)
		if err != nil {
			continue
		}
		drawn++
		t.Run(fmt.Sprint(d, spec.Dimensions), func(t *testing.T) {
			svg := read(t, must(svgout.Profile(t.Context(), d, svgout.ProfileOptions{Angle: between(0, 360)})))
			checkClean(t, svg)
			labels := slices.DeleteFunc(svg.find("text"), func(e *element) bool {
				return e.get("fill") != sheet.Muted || !strings.HasSuffix(e.Text, "°") || strings.Contains(e.Text, " ")
			})
			if joints := len(svg.find("joint")); len(labels) != joints {
				t.Errorf("%d of %d joints are labelled", len(labels), joints)
			}
			checkClean(t, read(t, must(svgout.Plot(t.Context(), d, d.Quantities(), svgout.PlotOptions{}))))
		})
	}
}

func TestCamOfManySegments(t *testing.T) {
	var segments []motion.Segment
	for range 30 {
		law := motion.LawNamed("cycloidal")
		segments = append(segments, must(motion.NewFall(1, 6, law)), must(motion.NewRise(1, 6, law)))
	}
	d := slider(must(motion.New(segments, motion.Options{})), planar.Roller, sizes{"prime_radius": 40, "roller_radius": 10})
	svg := read(t, must(svgout.Profile(t.Context(), d, svgout.ProfileOptions{})))
	checkClean(t, svg)
	svg.mustSay(t, "|60 segments, over a range of 1 mm|", "|Undercut F|", "|Detail C")
	if rings, faults := len(svg.find("undercut-ring")), len(d.Diagnose().Faults); rings != faults {
		t.Errorf("%d rings for %d faults", rings, faults)
	}
}

func TestCamThatNeverLifts(t *testing.T) {
	still := must(motion.New([]motion.Segment{must(motion.NewDwell(motion.Rest))}, motion.Options{}))
	d := slider(still, planar.Flat, sizes{"base_radius": 20})
	svg := read(t, must(svgout.Profile(t.Context(), d, svgout.ProfileOptions{})))
	checkClean(t, svg)
	for _, p := range drawnProfile(svg, 0) {
		near(t, "radius", r2.Norm(p), 20, 0.002)
	}
	checkClean(t, read(t, must(svgout.Animation(t.Context(), d, svgout.AnimationOptions{}))))
	checkClean(t, read(t, must(svgout.Plot(t.Context(), d, d.Quantities(), svgout.PlotOptions{}))))
}

func TestShapesTurnWithTheCam(t *testing.T) {
	drawing := must(svgout.Profile(t.Context(), rollerCam, svgout.ProfileOptions{Angle: 90}))
	animation := must(svgout.Animation(t.Context(), rollerCam, svgout.AnimationOptions{}))
	for _, f := range []*svgout.Figure{drawing, animation} {
		if err := f.Add(0, svgout.Circle(geom.V(0, 150), 4), svgout.Style{}); err != nil {
			t.Fatal(err)
		}
		svg := read(t, f)
		checkUnclipped(t, svg, 0.25)
		near(t, "miss after a quarter turn clockwise", geom.Distance(svg.find("added")[0].model(0.25)[0], geom.V(150, 0)), 0, 0.01)
	}
}

func TestBoreIsDrawnAndClearsTheArrow(t *testing.T) {
	cams := []engine.Design{rollerCam}
	for _, c := range compoundCams() {
		if !c.Form().Slides() {
			cams = append(cams, c)
		} else if _, err := svgout.Profile(t.Context(), c, svgout.ProfileOptions{Bore: 10}); err == nil {
			t.Errorf("%v takes a bore", c)
		}
	}
	for _, d := range cams {
		for _, bore := range []float64{8, 57} {
			drawing := read(t, must(svgout.Profile(t.Context(), d, svgout.ProfileOptions{Bore: bore})))
			checkClean(t, drawing)
			drawing.mustSay(t, fmt.Sprintf("|Bore Ø %g mm|", bore))
			for _, svg := range []*element{drawing, read(t, must(svgout.Animation(t.Context(), d, svgout.AnimationOptions{Bore: bore})))} {
				near(t, "radius of the bore", svg.find("bore")[0].number("r"), bore/2, 0.005)
				if r := r2.Norm(svg.find("rotation")[0].model(0)[0]); r < bore/2+1 {
					t.Errorf("%v: the arrow has the radius %g, by a bore of %g", d, r, bore)
				}
			}
		}
		if n := len(read(t, must(svgout.Profile(t.Context(), d, svgout.ProfileOptions{}))).find("bore")); n > 0 {
			t.Errorf("%v keeps the bore of an earlier drawing", d)
		}
	}
}

func TestAPluginsFollowerIsNamedInWords(t *testing.T) {
	own := *planar.Translating
	own.Name = "leaning_slider"
	d := disc(motionA, &own, planar.Knife, false, sizes{"prime_radius": 40})
	read(t, must(svgout.Profile(t.Context(), d, svgout.ProfileOptions{}))).mustSay(t, "|Disc cam, leaning slider knife-edge follower|")
}
