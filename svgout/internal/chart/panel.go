package chart

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// The pens of limits and spikes.
var (
	LimitPen = sheet.Pen{Class: "limit", Color: sheet.Alert, Width: sheet.Medium, Dash: sheet.Dashed}
	SpikePen = sheet.Pen{Class: "impulse", Color: sheet.Ink, Width: sheet.Medium}
)

// extent returns the bounds of the panel's data.
func (p Panel) extent() geom.Box {
	box := geom.Bounds(p.Holds...)
	for _, c := range p.Curves {
		box = box.With(c.Points...)
	}
	for _, m := range p.Marks {
		box = box.With(m.At)
	}
	return box
}

// yRange fits the data and the limits, and leaves room for a label where there is one.
func (p Panel) yRange(height float64) (bottom, top float64) {
	const plain, labelled = 8.0, 25.0
	box := p.extent()
	lo, hi, below, above := box.Min.Y, box.Max.Y, plain, plain
	for _, l := range p.Limits {
		lo, hi, above = min(lo, l.Value), max(hi, l.Value), labelled
	}
	for _, m := range p.Marks {
		if m.Below {
			below = labelled
		} else {
			above = labelled
		}
	}
	for _, s := range p.Spikes {
		lo, hi = min(lo, 0), max(hi, 0)
		if s.Down {
			below = labelled
		} else {
			above = labelled
		}
	}
	return p.Y.fit(lo, hi, below/height, above/height)
}

func (p Panel) draw(v sheet.View, data geom.Box) {
	for _, c := range p.Curves {
		if c.Line {
			v.Line(c.Pen, c.Points...)
		}
		for _, point := range c.Points {
			if c.Marker > 0 && v.Shows(point) {
				v.Sheet.Marker(c.Marker, c.Pen.Color, v.At(point))
			}
		}
	}
	for _, s := range p.Spikes {
		tip := geom.V(s.X, data.Max.Y)
		if s.Down {
			tip.Y = data.Min.Y
		}
		if foot := data.Nearest(geom.V(s.X, 0)); foot.X == s.X && foot != tip {
			v.Sheet.Arrow(SpikePen, v.All(foot, tip)...)
		}
	}
	for _, m := range p.Marks {
		m.draw(v, data)
	}
	for _, l := range p.Limits {
		l.draw(v, data)
	}
}

func (m Mark) draw(v sheet.View, data geom.Box) {
	shown := data.Nearest(m.At)
	if shown.X != m.At.X {
		return
	}
	at, side, label := v.At(shown), -math.Pi/2, m.Label
	if m.Below {
		side = math.Pi / 2
	}
	if v.Shows(m.At) {
		v.Sheet.Circle(sheet.Pen{Class: "extreme", Color: sheet.Ink, Width: sheet.Medium, Fill: sheet.White}, at, 2.8)
	} else {
		label += " (off scale)"
	}
	v.Sheet.Note(sheet.Note{Spots: sheet.Around(at, sheet.Words(label, sheet.Small, 300), side), Within: v.Frame})
}

func (l Limit) draw(v sheet.View, data geom.Box) {
	ranges := l.Ranges
	if ranges == nil {
		ranges = [][2]float64{{data.Min.X, data.Max.X}}
	}
	var runs [][]r2.Vec
	for _, r := range ranges {
		runs = append(runs, v.Runs(geom.V(r[0], l.Value), geom.V(r[1], l.Value))...)
	}
	if len(runs) == 0 {
		return
	}
	v.Sheet.Lines(LimitPen, runs...)

	label := sheet.Words(l.Label, sheet.Small, 300).In(sheet.Alert)
	spots := make([]sheet.Spot, 0, 6*len(runs))
	for _, run := range runs {
		for i, share := range []float64{1, 0, 0.5} {
			p := geom.Between(run[0], run[1], share)
			p.X += 4 - 8*share
			spots = append(spots,
				sheet.Spot{Label: label.Put(geom.V(p.X, p.Y-2.5), share, 1), Cost: 0.1 * float64(i)},
				sheet.Spot{Label: label.Put(geom.V(p.X, p.Y+2.5), share, 0), Cost: 0.5 + 0.1*float64(i)})
		}
	}
	further := sheet.Around(geom.Between(runs[0][0], runs[0][1], 0.5), label, -math.Pi/2)
	v.Sheet.Note(sheet.Note{Spots: sheet.Prefer(spots, further, 1), Within: v.Frame})
}
