package svgout_test

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout"
	"camscript/svgout/internal/geom"
)

func TestCanvasGrowsAndKeepsModelCoordinates(t *testing.T) {
	for _, k := range []float64{1e-4, 1, 1e5} {
		f := must(svgout.Canvas(svgout.Paper{Title: "Bracket"}))
		checkClean(t, read(t, f))
		for _, shape := range []svgout.Shape{
			svgout.Polygon(geom.V(0, 0), geom.V(80*k, 0), geom.V(0, 50*k)),
			svgout.Arc(geom.V(80*k, 0), 15*k, 0, 90),
			svgout.Circle(geom.V(-30*k, 10*k), 6*k),
			svgout.Arrow(geom.V(60*k, 60*k), geom.V(50*k, 35*k)),
			svgout.Text(geom.V(-36*k, 40*k), "two\nlines", "right", 0),
			svgout.Point(geom.V(0, 0), "first"), svgout.Point(geom.V(0, 0), "second"),
			svgout.Dimension(geom.V(0, 0), geom.V(80*k, 0), -12*k, ""),
		} {
			if err := f.Add(0, shape, svgout.Style{Color: "#123", Fill: "rise", Dash: "dashed", Width: 2}); err != nil {
				t.Fatal(err)
			}
		}
		svg := read(t, f)
		checkClean(t, svg)
		near(t, "width over the view's", svg.number("width")/numbers(svg.get("viewBox"))[2], 1, 1e-9)
		shapes := svg.find("added")
		arc := shapes[1].model(0)
		near(t, "top of the triangle", shapes[0].model(0)[2].Y, 50*k, 0.01*k)
		near(t, "miss of the arc's end", geom.Distance(arc[len(arc)-1], geom.V(80*k, 15*k)), 0, 0.01*k)
		near(t, "height of the dimension line", svg.find("dimension")[0].model(0)[0].Y, -12*k, 0.01*k)
		svg.mustSay(t, "|two|lines|", map[float64]string{1e-4: "|0.008 mm|", 1: "|80 mm|", 1e5: "|8000000 mm|"}[k])
	}
}

func TestFigureKeepsItsOwnCopyOfPoints(t *testing.T) {
	f, line := must(svgout.Canvas(svgout.Paper{})), []r2.Vec{geom.V(0, 0), geom.V(3, 4)}
	if err := f.Add(0, svgout.Polyline(line...), svgout.Style{}); err != nil {
		t.Fatal(err)
	}
	line[1].Y = 9
	near(t, "y", read(t, f).find("added")[0].model(0)[1].Y, 4, 1e-3)
}
