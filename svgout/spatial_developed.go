package svgout

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/motion"
	"camscript/engine/spatial"
	"camscript/svgout/internal/along"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// DevelopedOptions are the options of [Developed].
type DevelopedOptions struct {
	Title string
	Unit  string
	// Radii are distances from a barrel's axis, or from a turret's centre. By default they are the contact's two ends.
	Radii []float64
}

const mostRadii = 8

var (
	metalPen = sheet.Pen{Class: "cam", Fill: "#c9ced6", Sheer: 0.35, Quiet: true}
	pathPen  = sheet.Pen{Class: "pitch", Color: sheet.Muted, Width: sheet.Thin, Dash: sheet.Chain}
)

// A track is one roller's groove on a developed surface.
type track struct {
	roller int
	states []motion.State
	stroke []motion.Stroke // of the step to each state
	curves [3][]r2.Vec     // flank −1, the roller's axis, flank 1
}

// Developed returns the grooves and ribs of a spatial cam, cut at some radii and rolled out flat, a panel for each.
func Developed(ctx context.Context, c *spatial.Cam, o DevelopedOptions) (*Figure, error) {
	d := spatialCam{c}
	unit, err := lengthUnit(o.Unit)
	if err != nil {
		return nil, err
	}
	if len(o.Radii) == 0 {
		o.Radii = slices.Compact([]float64{d.size("roller_to"), d.size("roller_from")})
	} else if len(o.Radii) > mostRadii {
		return nil, fmt.Errorf("there are %d radii, but at most %d fit on a figure", len(o.Radii), mostRadii)
	}
	plot := chart.Chart{X: chart.Axis{Label: "Cam angle", Unit: "deg", Max: 360}, Keys: append(along.Keys(c.Motion(), along.CurveWidth),
		sheet.Key{Name: "Roller's axis", Pen: pathPen, Line: true}, sheet.Key{Name: "Cam", Pen: sheet.Pen{Color: "#dcdfe4", Width: 8}, Line: true})}
	tracks := make([][]track, len(o.Radii))
	for i, radius := range o.Radii {
		if err := cmp.Or(ctx.Err(), checkPositive(fmt.Sprintf("radii[%d]", i+1), radius)); err != nil {
			return nil, err
		}
		if tracks[i], err = d.tracks(radius); err != nil {
			return nil, err
		}
		low, high := c.Breadth(radius)
		plot.Panels = append(plot.Panels, chart.Panel{Y: chart.Axis{Label: "Across, at radius " + text.Number(radius), Unit: unit, Min: low, Max: high}})
	}
	plot.Frame = geom.Rect(0, 0, plotWidth, 190)

	return &Figure{panels: len(plot.Panels), layout: func(added additions, _ bool) *sheet.Sheet {
		s, plot := sheet.New(cmp.Or(o.Title, "Developed flanks")), plot
		plot.Keys = added.legend(plot.Keys)
		plot.Draw(s, func(panel int, v sheet.View) {
			y := plot.Panels[panel].Y
			d.drawTracks(v, tracks[panel], geom.Rect(0, y.Min, 360, y.Max-y.Min))
			added.on(panel).draw(v, "")
		})
		s.Heading()
		return s
	}}, nil
}

// tracks follows every roller that can show, for a little more than a turn.
func (d spatialCam) tracks(radius float64) ([]track, error) {
	var whole track
	for turn := -360.0; turn <= 360; turn += 360 {
		pieces := d.cam.Motion().Pieces()
		for i := range pieces {
			p := &pieces[i]
			for st := range along.Sample(p, p.From, p.To, func(a, _, b motion.State) bool { return b.Angle-a.Angle < 2 }) {
				if st.Angle, st.S = st.Angle+turn, st.S+turn/360*d.cam.Motion().Advance(); math.Abs(st.Angle-180) < 270 {
					whole.states, whole.stroke = append(whole.states, st), append(whole.stroke, p.Stroke)
				}
			}
		}
	}
	first, last := 0, 0
	if d.cam.Kind().Globoidal() {
		for _, e := range d.cam.Engagements() {
			first, last = min(first, e.Roller-1), max(last, e.Roller+1)
		}
	}
	var tracks []track
	for roller := first; roller <= last; roller++ {
		t := track{roller: roller, states: whole.states, stroke: whole.stroke}
		for _, st := range t.states {
			for k := range t.curves {
				p, err := d.developed(st, spatial.Place{Flank: k - 1, Roller: roller}, radius)
				if err != nil {
					return nil, err
				}
				t.curves[k] = append(t.curves[k], p)
			}
		}
		tracks = append(tracks, t)
	}
	return tracks, nil
}

// developed returns a flank's point on the developed surface. A roller that has left the cam stays just off the panel.
func (d spatialCam) developed(st motion.State, p spatial.Place, radius float64) (r2.Vec, error) {
	if d.cam.Kind().Globoidal() {
		low, high := d.cam.Motion().Extent()
		across := radius * motion.Degree * (st.S - (low+high)/2 + float64(p.Roller)*360/d.size("rollers"))
		if _, half := d.cam.Breadth(radius); math.Abs(across) > half+radius*math.Asin(min(1, 1.1*d.size("roller_radius")/radius)) {
			return geom.V(st.Angle, across), nil
		}
	}
	x, err := d.cam.Crossing(st, p, radius)
	return geom.V(x.Around, x.Across), err
}

func (d spatialCam) drawTracks(v sheet.View, tracks []track, panel geom.Box) {
	v.Polygon(metalPen, panel.Corners()...)
	for _, t := range tracks {
		back := slices.Clone(t.curves[2])
		slices.Reverse(back)
		v.Polygon(sheet.Pen{Class: "groove", Fill: sheet.White, Quiet: true}, slices.Concat(t.curves[0], back)...)
	}
	for _, t := range tracks {
		v.Line(pathPen, t.curves[1]...)
		for from, to := 0, 1; to <= len(t.stroke); to++ {
			if to == len(t.stroke) || t.stroke[to] != t.stroke[from] {
				pen := sheet.Pen{Class: "flank " + t.stroke[from].String(), Color: along.Color(t.stroke[from]), Width: along.CurveWidth}
				v.Lines(pen, [][]r2.Vec{t.curves[0][max(from-1, 0):to], t.curves[2][max(from-1, 0):to]})
				from = to
			}
		}
		inner := geom.Rect(30, panel.Min.Y+panel.Height()/20, 300, panel.Height()*0.9)
		if shown := slices.DeleteFunc(slices.Clone(t.curves[1]), func(p r2.Vec) bool { return !inner.Holds(p) }); len(shown) > 0 && d.cam.Kind().Globoidal() {
			label := sheet.Words("Roller "+text.Number(float64(t.roller)), sheet.Small, 100).Backed().Put(v.At(shown[len(shown)/2]), 0.5, 0.5)
			if !slices.ContainsFunc(v.Sheet.Labels(), label.Box().Meets) {
				v.Sheet.Label(label)
			}
		}
	}
	v.Sheet.Polygon(sheet.Pen{Color: sheet.Muted, Width: sheet.Thin, Quiet: true}, v.Frame.Corners()...)
}
