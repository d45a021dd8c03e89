package svgout_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/engine/search"
	"camscript/svgout"
	"camscript/svgout/internal/geom"
)

// sliderMap maps a knife's prime radius and offset. It can be assembled where the radius exceeds the offset.
func sliderMap(t *testing.T, count int, limits criteria.Limits, value search.Objective) svgout.Survey {
	problem := search.Problem{
		Design: slider(motionA, planar.Knife, sizes{"prime_radius": 40}), Limits: limits,
		Vary: []search.Variable{{Name: "prime_radius", Low: 1, High: 101}, {Name: "offset", Low: -40, High: 40}},
	}
	return svgout.Survey{Map: must(search.NewMap(t.Context(), problem, count, count, value)), Limits: limits, Objective: value}
}

func placeOf(d engine.Design) r2.Vec {
	return geom.V(must(d.Dimension("prime_radius")), must(d.Dimension("offset")))
}

func bowl(d engine.Design) (float64, error) { return geom.Distance(placeOf(d), geom.V(70, 0)), nil }

func TestMapBordersAreTrueOnACoarseGrid(t *testing.T) {
	limits := criteria.Limits{Bounds: []criteria.Limit{{Name: "pressure_angle", Bound: 30}}}
	m := sliderMap(t, 12, limits, bowl)
	mark := svgout.Mark{Design: rollerCam, Label: "Ours"}
	svg := read(t, must(svgout.Map(t.Context(), m, svgout.MapOptions{
		Value: svgout.Axis{Label: "Height", Unit: "mm"}, Levels: []float64{25}, Marks: []svgout.Mark{mark},
	})))
	checkClean(t, svg)
	svg.mustSay(t, "|Prime radius (mm)|", "|Offset (mm)|", "|Ours|", "|25|", "|Meets the limits|Cannot be assembled|Pressure angle beyond its limit|Height (mm)|")
	panel, pixel := svg.find("panel")[0], 80.0/440
	near(t, "miss of the mark", geom.Distance(svg.find("marker")[0].data(panel)[0], geom.V(40, 5)), 0, 0.01)
	contour, border := svg.find("contour")[0].data(panel), svg.find("border")[0].data(panel)
	if len(contour) < 30 || len(border) < 8 {
		t.Fatalf("the contour has %d points and the borders %d", len(contour), len(border))
	}
	for _, p := range contour {
		near(t, "radius of the contour", geom.Distance(p, geom.V(70, 0)), 25, 0.3*pixel)
	}
	// tan α = |v − e| / (√(r0² − e²) + s), so the least r0 follows from the greatest |v − e| / tan α − s.
	for _, p := range border {
		along := 0.0
		for angle := 0.0; angle < 360; angle += 0.1 {
			st := motionA.At(angle)
			along = max(along, math.Abs(st.V-p.Y)/math.Tan(30*motion.Degree)-st.S)
		}
		near(t, "miss of a border", min(math.Abs(p.X-math.Hypot(along, p.Y)), math.Abs(p.X-math.Abs(p.Y))), 0, 0.5*pixel)
	}
}

func TestFiguresOfAMillionNoisyCellsStaySmall(t *testing.T) {
	m := sliderMap(t, 1000, criteria.Limits{}, func(d engine.Design) (float64, error) {
		p := placeOf(d)
		return rand.New(rand.NewPCG(math.Float64bits(p.X), math.Float64bits(p.Y))).Float64(), nil
	})
	m.Objective = nil
	for name, figure := range map[string]*svgout.Figure{
		"map":     must(svgout.Map(t.Context(), m, svgout.MapOptions{Contours: 12})),
		"surface": must(svgout.Surface(t.Context(), m, svgout.SurfaceOptions{Azimuth: 20, Elevation: 30})),
	} {
		if size := len(written(t, figure)); size > 500_000 || size < 20_000 {
			t.Errorf("the %s takes %d bytes", name, size)
		}
	}
}

func TestSurfaceHidesWhatLiesBehind(t *testing.T) {
	// A ridge along y, with a slit of infinite values. From the front, only the slope that faces the eye is in sight.
	ridge := func(d engine.Design) (float64, error) {
		if p := placeOf(d); p.Y < 20 || p.Y > 30 {
			return max(0, 1-math.Abs(p.X-76)/10), nil
		}
		return math.Inf(1), nil
	}
	for _, azimuth := range []float64{0, 180} {
		svg := read(t, must(svgout.Surface(t.Context(), sliderMap(t, 5, criteria.Limits{}, ridge),
			svgout.SurfaceOptions{Azimuth: azimuth, Elevation: 30, Value: svgout.Axis{Max: 1}})))
		checkClean(t, svg)
		// seen counts the tiles over the ridge's flank at a height, and gives the brightness of the last.
		seen := func(offset, height float64) (layers int, green string) {
			sign := math.Cos(azimuth * motion.Degree)
			x := (75 + sign*10*(1-height)) / 100
			p := geom.V(420*sign*(offset+40)/80, 420*(sign*x*0.5-0.62*height*math.Sqrt(0.75)))
			for _, tile := range svg.find("surface")[0].find("path") {
				if geom.Inside(p, tile.points()) {
					layers, green = layers+1, tile.get("fill")[3:5]
				}
			}
			return layers, green
		}
		_, low := seen(-9, 0.1)
		if layers, high := seen(-9, 0.7); layers < 2 || high <= low {
			t.Errorf("from %g°, the flank lies on %d layers, and its green is %s high up and %s low down", azimuth, layers, high, low)
		}
		if layers, _ := seen(25.5, 0.7); layers != 0 {
			t.Errorf("from %g°, the hole has %d tiles", azimuth, layers)
		}
	}
}

func TestMapFiguresRefuse(t *testing.T) {
	m, none := sliderMap(t, 5, criteria.Limits{}, nil), svgout.MapOptions{}
	of := func(_ *svgout.Figure, err error) error { return err }
	regionErr := must(svgout.Canvas(svgout.Paper{})).Add(0, svgout.Region(t.Context(), m, "okk"), svgout.Style{})
	for want, err := range map[string]error{
		"a surface needs a map":  of(svgout.Surface(t.Context(), m, svgout.SurfaceOptions{})),
		"contours need a map":    of(svgout.Map(t.Context(), m, svgout.MapOptions{Levels: []float64{1}})),
		"takes 0 to 50":          of(svgout.Map(t.Context(), m, svgout.MapOptions{Contours: 51})),
		`did you mean "invalid"`: of(svgout.Map(t.Context(), m, svgout.MapOptions{Classes: map[string]svgout.ClassStyle{"invalit": {}}})),
		`did you mean "ok"`:      regionErr,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if err := of(svgout.Map(stopped, m, none)); !errors.Is(err, context.Canceled) {
		t.Errorf("a stopped run gives %v", err)
	}
}

func TestFloatingLinkageHangsTogether(t *testing.T) {
	for name, d := range soundCams() {
		if d.Spec().Linkage != planar.Floating {
			continue
		}
		svg := read(t, must(svgout.Animation(t.Context(), d, svgout.AnimationOptions{})))
		offset, z := must(d.Dimension("offset")), must(d.Dimension("roller_position"))
		for _, angle := range []float64{0, 33, 77, 150, 250} {
			time := angle / 360
			tip := geom.Polar(geom.V(140, 0), 50, (150-motionA.At(angle).S)*motion.Degree)
			near(t, name+": miss of the rocker's tip", geom.Distance(svg.find("rocker")[0].find("circle")[1].model(time)[0], tip), 0, 0.03)
			// The block's long sides lie along the guide line, which passes the tip at the offset.
			block := svg.find("block")[0].find("path")[0].model(time)
			guide := r2.Unit(r2.Sub(block[1], block[0]))
			near(t, name+": offset", r2.Cross(tip, guide), offset, 0.1)
			near(t, name+": z", r2.Dot(r2.Sub(tip, d.Pose(motionA.At(angle).S).P), guide), z, 0.1)
		}
	}
}
