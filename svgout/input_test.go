package svgout_test

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/criteria"
	"camscript/svgout"
	"camscript/svgout/internal/geom"
)

func TestTextStaysText(t *testing.T) {
	const given, shown = "<b x=\"1\">&lt;]]>'\x00\x1b\xff%d", "<b x=\"1\">&lt;]]>'\ufffd\ufffd\ufffd%d"
	canvas := must(svgout.Canvas(svgout.Paper{Title: given}))
	plot := must(svgout.Series([]svgout.Curve{{Style: svgout.Style{Name: given}, Points: []r2.Vec{{}}}},
		svgout.SeriesOptions{Title: given, X: svgout.Axis{Label: given}, Y: svgout.Axis{Unit: given}, Limits: []svgout.Level{{Label: given}}}))
	r := &svgout.Report{Title: given, Version: given, Params: svgout.Table{Caption: given, Columns: []string{given, given}, Rows: [][]svgout.Cell{{svgout.TextCell(given)}, {svgout.TextCell(given)}}}}
	r.AddHeading(given)
	r.AddText(given)
	r.AddFigure(plot, given)
	if err := errors.Join(
		canvas.Add(0, svgout.Text(r2.Vec{}, given, "", 0), svgout.Style{}),
		canvas.Add(0, svgout.Point(geom.V(9, 9), given), svgout.Style{}),
		canvas.Add(0, svgout.Dimension(r2.Vec{}, geom.V(9, 0), 0, given), svgout.Style{}),
		r.AddTable(svgout.Table{Caption: given, Columns: []string{given}, Rows: [][]svgout.Cell{{svgout.TextCell(given)}}}),
	); err != nil {
		t.Fatal(err)
	}
	drawing := must(svgout.Profile(t.Context(), rollerCam, svgout.ProfileOptions{Paper: svgout.Paper{Title: given}}))
	for thing, want := range map[io.WriterTo]int{canvas: 5, plot: 6, drawing: 2, r: 19} {
		if words := read(t, thing).words(); strings.Count(words, shown) != want {
			t.Errorf("the text appears %d times, want %d, in %s", strings.Count(words, shown), want, words)
		}
	}
}

func TestLongTitlesWrap(t *testing.T) {
	width := func(title string) float64 {
		svg := read(t, must(svgout.Profile(t.Context(), rollerCam, svgout.ProfileOptions{Paper: svgout.Paper{Title: title}})))
		checkClean(t, svg)
		return svg.number("width")
	}
	for _, title := range []string{strings.Repeat("Wide words ", 40), strings.Repeat("W", 300), strings.Repeat("凸轮", 80)} {
		near(t, "width", width(title), width("Short"), 0)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteErrorsAreReturned(t *testing.T) {
	for _, thing := range []io.WriterTo{must(svgout.Canvas(svgout.Paper{})), &svgout.Report{}} {
		if _, err := thing.WriteTo(fullDisk{}); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%T gives %v", thing, err)
		}
	}
}

func TestBadInputNamesItsCause(t *testing.T) {
	nan, dot := math.NaN(), svgout.Point(r2.Vec{}, "")
	canvas := must(svgout.Canvas(svgout.Paper{}))
	empty := written(t, canvas)
	of := func(_ *svgout.Figure, err error) error { return err }
	series := func(s svgout.Curve, o svgout.SeriesOptions) error {
		return of(svgout.Series([]svgout.Curve{s}, o))
	}
	one := svgout.Curve{Points: []r2.Vec{{}}}
	for want, err := range map[string]error{
		`unknown unit "ft"`:            of(svgout.Canvas(svgout.Paper{Unit: "ft"})),
		"scale = -1":                   of(svgout.Canvas(svgout.Paper{Scale: -1})),
		"angle = NaN":                  of(svgout.Profile(t.Context(), rollerCam, svgout.ProfileOptions{Angle: nan})),
		"no drawing of this kind":      of(svgout.Profile(t.Context(), nil, svgout.ProfileOptions{})),
		"seconds = -2":                 of(svgout.Animation(t.Context(), rollerCam, svgout.AnimationOptions{Seconds: -2})),
		"rpm = -5":                     of(svgout.Motion(t.Context(), motionA, nil, svgout.PlotOptions{RPM: -5})),
		"there are 0 quantities":       of(svgout.Plot(t.Context(), rollerCam, nil, svgout.PlotOptions{})),
		`mean "pressure_angle"`:        of(svgout.Plot(t.Context(), rollerCam, []string{"presure_angle"}, svgout.PlotOptions{})),
		`unknown limit "speed"`:        of(svgout.Plot(t.Context(), rollerCam, []string{"s"}, svgout.PlotOptions{Limits: criteria.Limits{Bounds: []criteria.Limit{{Name: "speed"}}}})),
		"no series":                    of(svgout.Series(nil, svgout.SeriesOptions{})),
		"series 1: points[2].y = +Inf": series(svgout.Curve{Points: []r2.Vec{{}, {Y: math.Inf(1)}}}, svgout.SeriesOptions{}),
		"there are 0 points":           series(svgout.Curve{}, svgout.SeriesOptions{}),
		"x_range = { 2, 1 }":           series(one, svgout.SeriesOptions{X: svgout.Axis{Min: 2, Max: 1}}),
		"limits[1] = NaN":              series(one, svgout.SeriesOptions{Limits: []svgout.Level{{Value: nan}}}),
		"no panel 2":                   canvas.Add(1, dot, svgout.Style{}),
		`color = "red\" x=\""`:         canvas.Add(0, dot, svgout.Style{Color: `red" x="`}),
		`fill = "url(#a)"`:             canvas.Add(0, dot, svgout.Style{Fill: "url(#a)"}),
		`unknown dash "wavy"`:          canvas.Add(0, dot, svgout.Style{Dash: "wavy"}),
		"width = -1":                   canvas.Add(0, dot, svgout.Style{Width: -1}),
		"opacity = 2":                  canvas.Add(0, dot, svgout.Style{Opacity: 2}),
		"radius = 0":                   canvas.Add(0, svgout.Circle(r2.Vec{}, 0), svgout.Style{}),
		"at most 360°":                 canvas.Add(0, svgout.Arc(r2.Vec{}, 1, 0, 1e9), svgout.Style{}),
		"must differ":                  canvas.Add(0, svgout.Arrow(r2.Vec{}, r2.Vec{}), svgout.Style{}),
		"at least 3":                   canvas.Add(0, svgout.Polygon(r2.Vec{}, r2.Vec{}), svgout.Style{}),
		"at.x = NaN":                   canvas.Add(0, svgout.Text(geom.V(nan, 0), "", "", 0), svgout.Style{}),
		"shape is empty":               canvas.Add(0, svgout.Shape{}, svgout.Style{}),
		`color = "#12"`:                canvas.Add(0, dot, svgout.Style{Color: "#12"}),
		`color = "#1g3"`:               canvas.Add(0, dot, svgout.Style{Color: "#1g3"}),
		"bore = 60: must be a diameter from 0 to below 60,": of(svgout.Profile(t.Context(), rollerCam, svgout.ProfileOptions{Bore: 60})),
		"bore = NaN":           of(svgout.Animation(t.Context(), rollerCam, svgout.AnimationOptions{Bore: nan})),
		`of a motion "torque"`: of(svgout.Motion(t.Context(), motionA, []string{"torque"}, svgout.PlotOptions{})),
		"row 1 has 2 cells":    new(svgout.Report).AddTable(svgout.Table{Columns: []string{"a"}, Rows: [][]svgout.Cell{{{}, {}}}}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if string(written(t, canvas)) != string(empty) {
		t.Error("a refused shape changed the canvas")
	}
}
