package measured_test

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured"
)

// dxf writes a drawing in millimetres. Its entities are given as codes and values between spaces.
func dxf(blocks, entities string) string {
	all := "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 BLOCKS " + blocks + " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF"
	return strings.Join(strings.Fields(all), "\r\n") + "\r\n"
}

// The tangent cam has a base circle of radius 30 and a nose of radius 12 at (30, 0), joined by straight flanks.
const (
	base   = " 0 ARC 10 0 20 0 40 30 50 53.130102354 51 306.869897646"
	nose   = " 0 ARC 10 30 20 0 40 12 50 -53.130102354 51 53.130102354"
	upper  = " 0 LINE 10 18 20 24 11 37.2 21 9.6"
	lower  = " 0 LINE 10 18 20 -24 11 37.2 21 -9.6"
	bulged = " 0 LWPOLYLINE 70 1 10 18 20 24 42 2 10 18 20 -24 10 37.2 20 -9.6 42 0.5 10 37.2 20 9.6"
	pitch  = " 0 LWPOLYLINE 70 1 10 21 20 28 42 2 10 21 20 -28 10 40.2 20 -13.6 42 0.5 10 40.2 20 13.6"
	// A bore, a lightening hole, a frame, a centre line, a line that ends on a joint, and words.
	clutter = " 0 CIRCLE 10 0 20 0 40 6 0 CIRCLE 10 22 20 0 40 8 0 LWPOLYLINE 70 1 10 -99 20 -99 10 99 20 -99 10 99 20 99 10 -99 20 99" +
		" 0 LINE 10 -40 20 0 11 50 21 0 0 LINE 10 18 20 24 11 2 21 36 0 TEXT 10 0 20 0 1 cam"
)

// offTangentCam returns how far a profile lies from the tangent cam at most.
func offTangentCam(p *measured.Profile) (worst float64) {
	for angle := 0.0; angle < 2*math.Pi; angle += 0.01 {
		n := r2.Vec{X: math.Cos(angle), Y: math.Sin(angle)}
		on := r2.Scale(30, n)
		if n.X > 0.6 {
			on = r2.Add(r2.Vec{X: 30}, r2.Scale(12, n))
		}
		worst = max(worst, math.Abs(p.Contour.Distance(on)))
	}
	return max(worst, math.Abs(p.Contour.Distance(r2.Vec{X: 27.6, Y: 16.8})), math.Abs(p.Contour.Distance(r2.Vec{X: 27.6, Y: -16.8})))
}

func onLayer(layer, entity string) string { return entity + " 8 " + layer }

func tangentCams() map[string]string {
	return map[string]string{
		"loose":       dxf("", upper+nose+clutter+lower+base),
		"drawn twice": dxf("", upper+nose+upper+lower+base+nose+base+lower),
		"gap":         dxf("", " 0 LINE 10 18.016 20 23.988 11 37.216 21 9.588"+nose+lower+base),
		"bulges":      dxf("", clutter+bulged),
		"old style":   dxf("", " 0 POLYLINE 66 1 70 1 0 VERTEX 10 18 20 -24 42 -2 0 VERTEX 10 18 20 24 0 VERTEX 10 37.2 20 9.6 42 -0.5 0 VERTEX 10 37.2 20 -9.6 0 SEQEND"),
		"mirrored":    dxf("", upper+lower+base+" 0 ARC 10 -30 20 0 40 12 50 126.869897646 51 233.130102354 210 0 220 0 230 -1"),
		"rational": dxf("", upper+lower+base+
			" 0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.6 41 1 10 37.2 20 9.6 10 50 20 0 10 37.2 20 -9.6"),
		"ellipse": dxf("", upper+lower+base+" 0 ELLIPSE 10 30 20 0 11 12 21 0 40 1 41 5.355890089 42 0.927295218"),
		"block":   dxf("0 BLOCK 2 CAM 10 0 20 0"+bulged+clutter+" 0 ENDBLK", " 0 INSERT 2 cam 10 200 20 150 41 -1 42 -1 50 180"),
		"near":    dxf("0 BLOCK 2 CAM 10 3 20 4"+bulged+clutter+" 0 ENDBLK", " 0 INSERT 2 CAM 10 10 20 10"),
		"no bore": dxf("0 BLOCK 2 CAM"+bulged+" 0 ENDBLK", " 0 INSERT 2 CAM 10 200 20 150"),
		"layers":  dxf("", pitch+onLayer("Profile", bulged)),
		"pitch":   dxf("", onLayer("PITCH", pitch)+bulged),
		"dashed":  dxf("", pitch+" 6 DASHDOT"+bulged+" 0 CIRCLE 10 0 20 0 40 42"),
	}
}

func TestDrawings(t *testing.T) {
	for name, text := range tangentCams() {
		p, err := measured.ReadProfile(t.Context(), file("drawing", text), measured.ProfileOptions{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		near(t, name+": the deviation", offTangentCam(p), 0, 2e-5)
		if name == "gap" {
			near(t, "the gap", p.Gap, 0.02, 1e-6)
		}
	}
	inner := must(measured.ReadProfile(t.Context(), file("a.dxf", dxf("", pitch+bulged)), measured.ProfileOptions{Outline: 2}))
	near(t, "the second outline", offTangentCam(inner), 0, 2e-5)
	inches := must(measured.ReadProfile(t.Context(), file("a.dxf", dxf("", bulged)), measured.ProfileOptions{ResultUnit: "in"}))
	_, greatest := inches.Contour.Radii()
	near(t, "the radius in inches", greatest, 42/25.4, 1e-6)
}

func TestDrawnPoints(t *testing.T) {
	d := slider()
	each := func(format string) string {
		return rowsOf(pointsOf(d, 5), func(_ int, p r2.Vec) string { return fmt.Sprintf(format, p.X, p.Y) })
	}
	read := func(entities string, smooth *bool) *measured.Profile {
		return must(measured.ReadProfile(t.Context(), file("a.dxf", dxf("", "0 CIRCLE 40 8 "+entities)), measured.ProfileOptions{Smooth: smooth}))
	}
	polygon := "0 LWPOLYLINE 70 1 " + each("10 %f 20 %f")
	drawn := read(polygon, nil)
	near(t, "the depth of the facets", offProfile(drawn.Contour, d), 0.06, 0.02)
	if len(drawn.Warnings) != 1 || !strings.Contains(drawn.Warnings[0], "option smooth") {
		t.Errorf("the facets give the warnings %q", drawn.Warnings)
	}
	near(t, "the smoothed polygon", offProfile(read(polygon, new(true)).Contour, d), 0, 0.001)
	near(t, "the points", offProfile(read(each("0 POINT 10 %f 20 %f"), nil).Contour, d), 0, 0.001)
}

func TestAnEccentricTurnsAboutItsKeyedBore(t *testing.T) {
	const bore = " 0 LWPOLYLINE 70 1 10 2 20 8 42 3 10 2 20 -8 10 16 20 -3 10 16 20 3"
	p := must(measured.ReadProfile(t.Context(), file("a.dxf", dxf("", " 0 CIRCLE 10 0 20 0 40 30"+bore)), measured.ProfileOptions{}))
	near(t, "the axis", p.Center.X, 2-32.0/3, 1e-9)
	least, greatest := p.Contour.Radii()
	near(t, "the throw", greatest-least, 2*(32.0/3-2), 1e-4)
}

func TestFaultyDrawings(t *testing.T) {
	for says, text := range map[string]string{
		"the outline is open: its ends at":  dxf("", clutter+upper+nose+base),
		"are 0.5 apart":                     dxf("", " 0 CIRCLE 10 0 20 0 40 6 0 LINE 10 18.4 20 23.7 11 37.2 21 9.6"+nose+lower+base),
		"several outlines could be the cam": dxf("", pitch+bulged),
		"no closed outline":                 dxf("", upper),
		"in the XY plane":                   dxf("", bulged+" 210 0 220 1 230 0"),
		`line 24: "x" is not a number`:      dxf("", " 0 LINE 10 x"),
		"line 22: the SPLINE has 2 knots":   dxf("", " 0 SPLINE 71 1 40 0 40 1 10 0 20 0 10 1 20 1"),
		"nests blocks":                      dxf("0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK", " 0 INSERT 2 A"),
		"copies":                            dxf("0 BLOCK 2 A 0 ENDBLK", " 0 INSERT 2 A 70 30000 71 30000"),
		"line 1: the file is a DWG":         "AC1027\x00\x00",
		"line 1: the DXF is binary":         "AutoCAD Binary DXF\r\n\x1a\x00",
		`line 1: "hello" is not a DXF`:      "hello\nworld\n",
	} {
		if _, err := measured.ReadProfile(t.Context(), file("a.dxf", text), measured.ProfileOptions{}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error with %q", err, says)
		}
	}
	whole, line := dxf("", bulged+clutter), regexp.MustCompile(`^line \d+: `)
	for cut := range strings.LastIndex(whole, "ENDSEC") {
		if _, err := measured.ReadProfile(t.Context(), file("a.dxf", whole[:cut]), measured.ProfileOptions{}); !line.MatchString(fmt.Sprint(err)) {
			t.Fatalf("cut after %d bytes: %v", cut, err)
		}
	}
}

func FuzzReadDrawing(f *testing.F) {
	for _, text := range tangentCams() {
		f.Add(text)
	}
	f.Add(dxf("", " 0 SPLINE 70 1 11 9 21 0 11 0 21 8 11 -7 21 0 11 0 21 -9 0 POINT 10 1 20 2"))
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, "a.dxf", text) })
}
