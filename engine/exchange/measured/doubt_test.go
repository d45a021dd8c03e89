package measured_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured"
)

// says checks that the warnings or the error have some words, or that there are none.
func says(t *testing.T, name string, warnings []string, err error, want string) {
	t.Helper()
	said := strings.Join(warnings, "; ")
	if err != nil {
		said = "error: " + err.Error()
	}
	if !strings.Contains(said, want) || want == "" && said != "" {
		t.Errorf("%q says %q, want %q", name, said, want)
	}
}

func TestStatedUnits(t *testing.T) {
	for _, c := range []struct {
		head        string
		degrees, mm float64 // in the file's units; 0 mm for an error
		says        string
	}{
		{"angle,lift in inches", 1, 25.4, ""},
		{"angle,inches", 1, 25.4, ""},
		{"angle,lift in cm measured", 1, 10, ""},
		{"angle (0.1 deg),lift (1/100 mm)", 0.1, 0.01, ""},
		{"angle in radians,lift (ft)", 180 / math.Pi, 304.8, ""},
		{"Units: inches\nangle,lift", 1, 25.4, ""},
		{"Units: rad, cm\nangle,lift", 180 / math.Pi, 10, ""},
		{"All values in 0.001 in\nangle,lift", 1, 0.0254, ""},
		{"Units: inches\nangle,lift (mm)", 1, 1, ""},
		{"Lift of cam 7 with a 0.75 inch roller\nangle,lift", 1, 1, ""},
		{"Lift measured in the shop\nangle (°KW cam),lift", 0.5, 1, ""},
		{"Units: cubits\nangle,lift", 1, 1, "not understood"},
		{"angle,lift (counts)", 1, 1, "no known unit"},
		{"angle (steps),lift", 1, 1, "option angle_unit"},
		{"angle,lift", 1, 25.4, "vary by only"},
		{"angle,lift (mm x 100)", 1, 0, "error: line 1: the unit"},
		{"angle,lift x1000 (in)", 1, 0, "error: line 1: the unit"},
		{"Units: mm or inches\nangle,lift", 1, 0, "error: line 2: the file names the units in and mm"},
	} {
		text := c.head + "\n" + lines(0, 360, 5, func(angle, s float64) string { return fmt.Sprintf("%.9f,%.9f", angle/c.degrees, s/max(c.mm, 0.001)) })
		l, err := measured.ReadMotion(t.Context(), file("a.csv", text), measured.MotionOptions{})
		if err != nil {
			says(t, c.head, nil, err, c.says)
			continue
		}
		if says(t, c.head, l.Warnings, nil, c.says); c.says == "" {
			near(t, c.head, l.Motion.At(55).S, 10, 1e-3)
		}
	}
}

func TestWideToleranceWarns(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := lines(0, 358, 2, func(angle, s float64) string { return plain(angle, s+0.5*random.NormFloat64()) })
	says(t, "noise", must(measured.ReadMotion(t.Context(), file("a.csv", text), measured.MotionOptions{})).Warnings, nil, "% of the travel")
}

func TestDoubtfulOutlines(t *testing.T) {
	points := pointsOf(slider(), 1)
	list := func(head string, scale float64, points []r2.Vec) string {
		return head + "\n" + rowsOf(points, func(_ int, p r2.Vec) string { return fmt.Sprintf("%.5f,%.5f", p.X/scale, p.Y/scale) })
	}
	moved := func(entities string) string {
		return dxf("0 BLOCK 2 C 10 0 20 0"+entities+" 0 ENDBLK", " 0 INSERT 2 C 10 200 20 100")
	}
	const (
		pin    = " 0 CIRCLE 10 -15 20 9 40 2"
		square = " 0 LWPOLYLINE 70 1 10 6 20 6 10 -6 20 6 10 -6 20 -6 10 6 20 -6"
		oval   = " 0 ELLIPSE 10 5 20 0 11 40 21 0 40 0.75"
		disc   = " 0 CIRCLE 10 5 20 0 40 35 0 CIRCLE 10 0 20 0 40 6"
	)
	for name, c := range map[string]struct {
		text  string
		outer float64 // the greatest radius, or 0 for an error
		says  string
	}{
		"inches in words":  {list("x in inches,y in inches", 25.4, points), 54, ""},
		"title":            {list("Units: cm\nx,y", 10, points), 54, ""},
		"dwells left out":  {list("x,y", 1, slices.Concat(points[:111], points[160:291])), 54, ""},
		"cut on the fall":  {list("x,y", 1, points[:280]), 0, "cut short"},
		"gap in the rise":  {list("x,y", 1, slices.Concat(points[:40], points[60:291])), 54, "is a guess"},
		"square bore":      {moved(bulged + square + pin), 42, ""},
		"pin and dwell":    {moved(bulged + pin), 42, "longest arc"},
		"square, no dwell": {moved(oval + square + pin), 45, "(200, 100)"},
		"pin and origin":   {dxf("", oval+pin), 45, "the origin is taken"},
		"swept circle":     {dxf("", disc+" 0 CIRCLE 10 0 20 0 40 40"), 0, "several outlines"},
		"base circle":      {dxf("", disc+" 0 CIRCLE 10 0 20 0 40 30"), 40, ""},
		"no lift":          {dxf("", " 0 CIRCLE 10 0 20 0 40 40"), 40, "its lift is 0"},
		"paper space":      {dxf("", bulged+" 67 1"), 0, "paper space"},
		"metres":           {strings.Replace(dxf("", " 0 CIRCLE 10 0.2 20 0 40 1.5"), "70\r\n4", "70\r\n6", 1), 1700, "in metres"},
	} {
		p, err := measured.ReadProfile(t.Context(), file("a", c.text), measured.ProfileOptions{})
		if err != nil {
			says(t, name, nil, err, c.says)
			near(t, name+", refused", 0, c.outer, 0)
			continue
		}
		says(t, name, p.Warnings, nil, c.says)
		_, outer := p.Contour.Radii()
		near(t, name, outer, c.outer, 0.01)
	}
}

func TestUnknownUnitsInOptionsAreRefused(t *testing.T) {
	_, err := measured.ReadMotion(t.Context(), file("a.csv", lines(0, 360, 5, plain)), measured.MotionOptions{Unit: "cubit"})
	says(t, "lifts", nil, err, `unit = "cubit"`)
	_, err = measured.ReadProfile(t.Context(), file("a.dxf", dxf("", bulged)), measured.ProfileOptions{ResultUnit: "deg"})
	says(t, "outline", nil, err, `result unit = "deg"`)
}

func TestDoubtfulColumns(t *testing.T) {
	for text, want := range map[string]string{
		"angle;radius\n0.5;40,125\n90.5;45,250\n180.5;41,500\n270.5;40,125\n": `"40,125" could be 40125 or 40.125`,
		"angle,radius\n0,\n90,\n180,\n270,\n":                                 `line 2: column "radius" has no values`,
	} {
		_, err := measured.ReadProfile(t.Context(), file("a.csv", text), measured.ProfileOptions{})
		says(t, text, nil, err, want)
	}
}
