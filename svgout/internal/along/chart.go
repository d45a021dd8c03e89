package along

import (
	"slices"

	"camscript/engine/motion"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// Chart stacks panels over one turn of the cam, with the strokes tinted and a legend of what appears.
func Chart(m *motion.Motion, panels []chart.Panel, frame geom.Box) chart.Chart {
	c := chart.Chart{
		X:      chart.Axis{Label: "Cam angle", Unit: "deg", Max: 360},
		Panels: panels, Frame: frame, Keys: Keys(m, CurveWidth),
	}
	var last motion.Stroke
	for _, p := range m.Pieces() {
		switch p.Stroke {
		case motion.Dwell:
		case last:
			c.Bands[len(c.Bands)-1].To = p.To
		default:
			c.Bands = append(c.Bands, chart.Band{From: p.From, To: p.To, Pen: sheet.Pen{Fill: Color(p.Stroke), Sheer: 0.94}})
		}
		last = p.Stroke
	}
	key := func(k sheet.Key, appears func(chart.Panel) bool) {
		if slices.ContainsFunc(panels, appears) {
			c.Keys = append(c.Keys, k)
		}
	}
	line := func(name string, pen sheet.Pen) {
		key(sheet.Key{Name: name, Pen: pen, Line: true}, func(p chart.Panel) bool {
			return slices.ContainsFunc(p.Curves, func(c chart.Curve) bool { return c.Pen.Class == pen.Class })
		})
	}
	line("Jump", jumpPen)
	line("Passes through infinity", polePen)
	key(sheet.Key{Name: "Infinite for an instant", Pen: chart.SpikePen, Arrow: true}, func(p chart.Panel) bool { return len(p.Spikes) > 0 })
	key(sheet.Key{Name: "Limit", Pen: chart.LimitPen, Line: true}, func(p chart.Panel) bool { return len(p.Limits) > 0 })
	line("Least over the contact; the full line is the greatest", leastPen)
	return c
}
