package along

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// CurveWidth is the width of a plotted line, in pixels.
const CurveWidth = 1.8

var (
	jumpPen  = sheet.Pen{Class: "jump", Color: sheet.Ink, Width: 1, Dash: sheet.Dotted}
	polePen  = sheet.Pen{Class: "pole", Color: sheet.Muted, Width: sheet.Thin, Dash: sheet.Chain}
	leastPen = sheet.Pen{Class: "least", Color: sheet.Muted, Width: 1, Dash: sheet.Dashed}
)

// A Plot is a quantity to draw over one turn.
type Plot struct {
	Motion   *motion.Motion
	Quantity engine.Quantity
	Length   string           // the unit of length
	Limits   []criteria.Limit // on this quantity
	Min, Max float64          // of the axis; equal to fit the curve
}

func (p Plot) unit() string { return p.Quantity.Unit.In(p.Length) }

// isRadius tells whether the quantity is a radius of curvature, which matters where it is small.
func (p Plot) isRadius() bool { return strings.HasSuffix(p.Quantity.Name, "curvature_radius") }

// Panel draws the quantity piece by piece, in branches between its poles.
func (p Plot) Panel() (chart.Panel, error) {
	if at := p.Quantity.At; p.Quantity.Unit == engine.Angle {
		// An angle that is 0 all round must not be scaled up to show its rounding errors.
		p.Quantity.At = func(st motion.State) float64 { return denoise(at(st), 1) }
	}
	whole := p // criteria refine the motion by themselves
	p.Motion = p.Quantity.Detail.Refine(p.Motion)
	poles := p.crossings(p.Quantity.Pole)
	panel := chart.Panel{Y: chart.Axis{Label: p.Quantity.Label, Unit: p.unit(), Min: p.Min, Max: p.Max}}
	lo, hi, cut := p.window(len(poles) > 0)
	if p.Min < p.Max {
		lo, hi = p.Min, p.Max
	} else if cut {
		panel.Y.Min, panel.Y.Max = lo, hi
	}

	var err error
	if panel.Curves, err = p.curves(poles, lo, hi); err != nil {
		return panel, err
	}
	least, err := p.leastCurves(poles, lo, hi)
	if err != nil {
		return panel, err
	}
	panel.Curves = append(least, panel.Curves...)
	for _, angle := range poles {
		panel.Curves = append(panel.Curves, chart.Curve{Points: []r2.Vec{geom.V(angle, lo), geom.V(angle, hi)}, Pen: polePen, Line: true})
	}
	for _, j := range p.Motion.Jumps() {
		if p.Quantity.Impulse != nil && p.Quantity.Impulse(j) != 0 {
			panel.Spikes = append(panel.Spikes, chart.Spike{X: j.After.Angle, Down: p.Quantity.Impulse(j) < 0})
		}
	}
	for _, l := range p.Limits {
		panel.Limits = append(panel.Limits, p.limit(l))
	}
	panel.Marks = whole.marks(len(poles) > 0, max(math.Abs(lo), math.Abs(hi)))
	return panel, nil
}

// leastCurves returns the lower bound of a quantity that has many values at one cam angle. Its own curve is the upper.
func (p Plot) leastCurves(poles []float64, lo, hi float64) ([]chart.Curve, error) {
	if p.Quantity.Least == nil {
		return nil, nil
	}
	p.Quantity.At = p.Quantity.Least
	curves, err := p.curves(poles, lo, hi)
	for i := range curves {
		curves[i].Pen = leastPen
	}
	return curves, err
}

// denoise returns 0 for a value that is rounding error against the given size.
func denoise(v, size float64) float64 {
	if math.Abs(v) < 1e-7*size {
		return 0
	}
	return v
}

// crossings returns the cam angles inside the pieces at which f changes sign, in order. A nil f has none.
func (p Plot) crossings(f func(motion.State) float64) []float64 {
	if f == nil {
		return nil
	}
	var angles []float64
	for _, s := range criteria.Where(p.Motion, f, criteria.Over{}) {
		angles = append(angles, s.From, s.To)
	}
	slices.Sort(angles)
	return slices.DeleteFunc(angles, func(angle float64) bool {
		return angle == 360 || slices.ContainsFunc(p.Motion.Pieces(), func(piece motion.Piece) bool { return piece.From == angle })
	})
}

// curves returns the branches of the quantity and the jumps between them, fine enough for an axis from lo to hi.
func (p Plot) curves(poles []float64, lo, hi float64) ([]chart.Curve, error) {
	span := max(hi-lo, 1e-6*max(math.Abs(lo), math.Abs(hi)))
	far := 1e4 * max(span, math.Abs(lo), math.Abs(hi), 1e-90)
	var at func(motion.State) float64 // in the piece at hand
	value := func(st motion.State) float64 { return max(-far, min(far, at(st))) }
	straight := func(a, middle, b motion.State) bool {
		ya, ym, yb := value(a), value(middle), value(b)
		hidden := min(ya, ym, yb) > hi+span || max(ya, ym, yb) < lo-span
		return hidden || !(math.Abs(ym-(ya+yb)/2) > 4e-4*span)
	}

	var curves, jumps []chart.Curve
	points := make([]r2.Vec, 0, 128) // of the branch at hand
	pieces := p.Motion.Pieces()
	for i := range pieces {
		piece := &pieces[i]
		at = p.Quantity.Inside(piece).At
		pen := sheet.Pen{Class: "curve " + piece.Stroke.String(), Color: Color(piece.Stroke), Width: CurveWidth}
		for n, branch := range branches(piece, poles) {
			points = points[:0]
			for st := range Sample(piece, branch.From, branch.To, straight) {
				y := value(st)
				if math.IsNaN(y) {
					return nil, fmt.Errorf("%s is not a number at the cam angle %s", p.Quantity.Name, text.Angle(st.Angle))
				}
				points = append(points, geom.V(st.Angle, y))
			}
			if n == 0 && i > 0 {
				before := &curves[len(curves)-1]
				if end := before.Points[len(before.Points)-1]; math.Abs(end.Y-points[0].Y) > 1e-4*span {
					jumps = append(jumps, chart.Curve{Points: []r2.Vec{end, points[0]}, Pen: jumpPen, Line: true})
				} else if before.Pen.Class == pen.Class {
					before.Points = append(before.Points, points[1:]...)
					continue
				}
			}
			curves = append(curves, chart.Curve{Points: slices.Clone(points), Pen: pen, Line: true})
		}
	}
	for i := range curves {
		if p.Quantity.Detail != nil {
			curves[i].Points = thin(curves[i].Points)
		}
	}
	// The turn's end meets its start, except in the displacement of an indexing motion.
	last := curves[len(curves)-1].Points
	if start, end := curves[0].Points[0], last[len(last)-1]; math.Abs(end.Y-start.Y) > 1e-4*span && p.Quantity.Name != "s" {
		jumps = append(jumps, chart.Curve{Points: []r2.Vec{geom.V(0, end.Y), start}, Pen: jumpPen, Line: true})
	}
	return append(jumps, curves...), nil
}

// branches cuts a piece at its poles, and stops just short of each.
func branches(piece *motion.Piece, poles []float64) []criteria.Stretch {
	gap := 1e-7 * (piece.To - piece.From)
	stretches := []criteria.Stretch{{From: piece.From, To: piece.To}}
	for _, pole := range poles {
		if last := &stretches[len(stretches)-1]; pole > last.From && pole < piece.To {
			last.To = max(last.From, pole-gap)
			stretches = append(stretches, criteria.Stretch{From: min(pole+gap, piece.To), To: piece.To})
		}
	}
	return stretches
}

func (p Plot) limit(l criteria.Limit) chart.Limit {
	side := " ≤ "
	if l.Lower {
		side = " ≥ "
	}
	name := l.Over.Stroke().String()
	if name == "" {
		name = "limit"
	}
	limit := chart.Limit{Value: l.Bound, Label: name + side + text.Measure(l.Bound, p.unit()), Ranges: [][2]float64{}}
	for _, s := range l.Over.Stretches(p.Motion) {
		limit.Ranges = append(limit.Ranges, [2]float64{s.From, s.To})
	}
	return limit
}
