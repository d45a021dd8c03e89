package svgout_test

import (
	"bytes"
	"context"
	"errors"
	"strings"
	"testing"

	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/svgout"
)

// recipeReport makes what a usual recipe does: five figures and a report.
func recipeReport(ctx context.Context) (*svgout.Report, []*svgout.Figure) {
	limits := criteria.Limits{Fidelity: true, Bounds: []criteria.Limit{
		{Name: "pressure_angle", Over: criteria.During(motion.Rise), Bound: 30},
		{Name: "pressure_angle", Over: criteria.During(motion.Fall), Bound: 26.3539},
	}}
	figures := []*svgout.Figure{
		must(svgout.Profile(ctx, rollerCam, svgout.ProfileOptions{})),
		must(svgout.Animation(ctx, rollerCam, svgout.AnimationOptions{})),
		must(svgout.Motion(ctx, motionA, nil, svgout.PlotOptions{})),
		must(svgout.Plot(ctx, rollerCam, []string{"pressure_angle"}, svgout.PlotOptions{Limits: limits})),
		must(svgout.Plot(ctx, rollerCam, []string{"profile_curvature_radius"}, svgout.PlotOptions{})),
	}
	r := &svgout.Report{Title: "Infeed cam", Version: "1.2.3", Params: svgout.Table{
		Columns: []string{"Name", "Value", "Unit", "Meaning"}, Rows: [][]svgout.Cell{{svgout.TextCell("lift"), svgout.NumberCell(20, 15), svgout.TextCell("mm"), {}}},
	}}
	if err := errors.Join(r.AddVerdict(rollerCam, must(criteria.Check(rollerCam, limits))), r.AddDesign(ctx, rollerCam, svgout.ProfileOptions{}), r.AddMotion(ctx, motionA, svgout.PlotOptions{})); err != nil {
		panic(err)
	}
	for _, f := range figures[3:] {
		r.AddFigure(f, "")
	}
	return r, figures
}

func TestReportTellsTheDesign(t *testing.T) {
	r, _ := recipeReport(t.Context())
	page := read(t, r)
	page.mustSay(t, "|Infeed cam|", "|Limits not met: 1 of 3|",
		"|Pressure angle, rise|≤ 30°|16.028°|56.35°|Pass|", "|≤ 26.3539°|26.354°|246.25°|Fail|",
		"|Base radius|30 mm|", "|Least convex pitch radius|38.117 mm|", "|Fall|cycloidal|180°|300°|20 mm|0 mm|")
	if !strings.HasSuffix(page.words(), "|lift|20|mm|Made with camscript 1.2.3.|") {
		t.Errorf("the page ends with %s", page.find("footer")[0].words())
	}
	if strings.Contains(page.words(), "|1:1|") {
		t.Error("a drawing that is fitted to the page claims a scale")
	}
	if n := len(page.find("svg")); n != 4 {
		t.Errorf("the page has %d figures, want 4", n)
	}
	for _, e := range page.all() {
		if e.get("id")+e.get("href")+e.get("src") != "" || e.XMLName.Local == "script" {
			t.Errorf("the page is not self-contained and free of ids: it has %s %v", e.XMLName.Local, e.Attributes)
		}
	}
}

func TestReportGivesTheCure(t *testing.T) {
	r := &svgout.Report{}
	if err := r.AddDesign(t.Context(), undercutCams()["ring II"], svgout.ProfileOptions{}); err != nil {
		t.Fatal(err)
	}
	read(t, r).mustSay(t, "|Undercut from 118.83° to 122.78°|Fault|",
		"|Swallowtail of type II: one concave arc|yes|118.83° and 122.78°|117.37° and 124.22°|Use a ring radius above 200.981 mm")
}

func TestSameInputGivesSameBytes(t *testing.T) {
	first, figures := recipeReport(t.Context())
	second, others := recipeReport(t.Context())
	if page := written(t, first); !bytes.Equal(page, written(t, second)) || !bytes.Equal(page, written(t, first)) {
		t.Error("the reports differ")
	}
	for i := range figures {
		if !bytes.Equal(written(t, figures[i]), written(t, others[i])) {
			t.Errorf("figure %d differs", i)
		}
	}
}

func BenchmarkRecipe(b *testing.B) {
	for b.Loop() {
		var out bytes.Buffer
		r, figures := recipeReport(b.Context())
		must(r.WriteTo(&out))
		for _, f := range figures {
			must(f.WriteTo(&out))
		}
	}
}
