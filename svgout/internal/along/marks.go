package along

import (
	"math"
	"slices"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/text"
)

// marks returns the solved extremes that are worth a label, on an axis that reaches to the given size.
func (p Plot) marks(hasPoles bool, size float64) []chart.Mark {
	var marks []chart.Mark
	add := func(name string, e criteria.Extreme, below bool) {
		e.Value = denoise(e.Value, size)
		at := geom.V(e.Angle, e.Value)
		if !(math.Abs(e.Value) < 1e100) || slices.ContainsFunc(marks, func(m chart.Mark) bool { return m.At == at }) {
			return
		}
		label := name + text.Measure(e.Value, p.unit()) + " at " + text.Angle(e.Angle)
		marks = append(marks, chart.Mark{At: at, Label: label, Below: below})
	}
	solve := func(over criteria.Over, lower bool) {
		find, name := criteria.Max, "max "
		if lower {
			find, name = criteria.Min, "min "
		}
		if e, ok := find(p.Motion, p.Quantity, over); ok && (denoise(e.Value, size) != 0 || over != criteria.Over{} && lower) {
			if p.Quantity.Impulse != nil && slices.ContainsFunc(p.Motion.Jumps(), func(j motion.Jump) bool { return p.Quantity.Impulse(j) != 0 }) {
				name = "finite " + name
			}
			add(name, e, lower)
		}
	}

	if p.isRadius() && hasPoles {
		cusps := p.crossings(func(st motion.State) float64 { return p.Quantity.At(st) * p.Quantity.Pole(st) })
		for _, angle := range cusps {
			add("cusp: ", criteria.Extreme{Angle: angle}, false)
		}
		if e, ok := Tightest(p.Motion, p.Quantity, true); ok && len(cusps) == 0 {
			add("tightest convex ", e, true)
		}
		if e, ok := Tightest(p.Motion, p.Quantity, false); ok && len(cusps) == 0 {
			add("tightest concave ", e, false)
		}
		return marks
	}
	solve(criteria.Over{}, false)
	if p.Quantity.Zero != nil { // a magnitude, such as the pressure angle, is judged stroke by stroke
		solve(criteria.During(motion.Rise), false)
		solve(criteria.During(motion.Fall), false)
	} else {
		solve(criteria.Over{}, true)
	}
	for _, l := range p.Limits {
		solve(l.Over, l.Lower)
	}
	return marks
}

// Tightest returns the radius of curvature that is nearest to 0 on the convex or on the concave side, if the curve
// has that side. The radius must not pass through 0.
func Tightest(m *motion.Motion, radius engine.Quantity, convex bool) (criteria.Extreme, bool) {
	curvature := func(st motion.State) float64 { return 1 / radius.At(st) }
	find := criteria.Least
	if convex {
		find = criteria.Greatest
	}
	e := find(m, curvature)
	return criteria.Extreme{Value: 1 / e.Value, Angle: e.Angle}, e.Value != 0 && e.Value > 0 == convex
}
