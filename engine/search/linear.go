package search

import (
	"cmp"
	"math"
	"slices"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/internal/shortcut"
	"camscript/engine/motion"
)

// A gauge measures the objective, or the excess of one limit, in one or many places.
type gauge struct {
	objective bool
	// along returns the measure as a function of the state; without it, whole gives one number.
	along  func(engine.Design) (func(motion.State) float64, error)
	over   criteria.Over
	whole  func(*prober, engine.Design) float64
	places []place
}

// A place is a share of the way through one of a motion's spans. It moves with the span's angle.
type place struct {
	span  int
	share float64
}

func (p place) state(m *motion.Motion) motion.State {
	span := m.Spans()[min(p.span, len(m.Spans())-1)]
	return m.At(numeric.Lerp(span.From, span.To, min(max(p.share, 1e-9), 1-1e-9)))
}

// quantityGauge measures (±q − bound) / scale.
func quantityGauge(limit criteria.Limit, bound, scale float64) gauge {
	return gauge{over: limit.Over, along: func(d engine.Design) (func(motion.State) float64, error) {
		q, err := d.Quantity(limit.Name)
		if !limit.Lower && q.Pole != nil && bound > 0 {
			// Near its pole a curvature is far from linear. Its reciprocal, the radius, is not, and passes through 0 there.
			return func(st motion.State) float64 {
				if value := q.At(st); value*q.Pole(st) > 0 {
					return 1 - bound/value
				}
				return math.Inf(-1)
			}, err
		}
		if !limit.Lower {
			return func(st motion.State) float64 { return (q.At(st) - bound) / scale }, err
		}
		if q.Least != nil {
			q.At = q.Least
		}
		return func(st motion.State) float64 { return (bound - q.At(st)) / scale }, err
	}}
}

func (s *shaper) gauges(d engine.Design) (gauges []gauge) {
	for _, peak := range s.peaks {
		g := quantityGauge(peak, 0, s.scale)
		g.objective = true
		gauges = append(gauges, g)
	}
	if gauges == nil {
		gauges = []gauge{{objective: true, whole: func(p *prober, d engine.Design) float64 { return p.evaluate(d)[0] / s.scale }}}
	}
	excessOf := func(limit int) gauge {
		return gauge{whole: func(p *prober, d engine.Design) float64 { return p.excess(d, limit) }}
	}
	bend := shortcut.Undercut(d)
	if bend != nil && s.Limits.Fidelity {
		gauges = append(gauges, gauge{along: func(d engine.Design) (func(motion.State) float64, error) { return shortcut.Undercut(d), nil }})
	}
	// The slope of a greatest value is false where peaks tie, so the whole counts only where curvature does not decide it.
	if s.Limits.Fidelity && (bend == nil || s.excess(d, fidelityIndex) > criteria.Greatest(d.Motion(), bend).Value+1e-9) {
		gauges = append(gauges, excessOf(fidelityIndex))
	}
	for i, limit := range s.Limits.Bounds {
		if _, err := d.Quantity(limit.Name); err == nil {
			gauges = append(gauges, quantityGauge(limit, limit.Bound, cmp.Or(math.Abs(limit.Bound), 1)))
		} else {
			gauges = append(gauges, excessOf(i))
		}
	}
	return gauges
}

// choosePlaces returns the places at which a measure is highest, among even steps and its solved peaks.
func choosePlaces(m *motion.Motion, f func(motion.State) float64, over criteria.Over, steps int) []place {
	stretches := over.Stretches(m)
	var places []place
	var heights []float64
	for k, span := range m.Spans() {
		at := func(share float64) float64 { return f(place{k, share}.state(m)) }
		for _, s := range stretches {
			from, to := max(s.From-span.From, 0)/(span.To-span.From), min((s.To-span.From)/(span.To-span.From), 1)
			if to-from < 1e-9 {
				continue
			}
			samples := numeric.Tabulate(at, numeric.Clustered(from, to, steps))
			if span.Kind == "dwell" && !slices.ContainsFunc(samples, func(s numeric.Sample) bool { return s.Y != samples[0].Y }) {
				samples = samples[:1]
			}
			for i, sample := range samples {
				if peak, ok := numeric.PeakAt(at, samples, i); ok && peak != sample {
					// A step moves the peak, so it must be held down on either side too.
					for _, aside := range [...]float64{0, -0.1, 0.1, -0.3, 0.3, -0.7, 0.7} {
						share := min(max(peak.X+aside*(to-from)/float64(steps), from), to)
						places, heights = append(places, place{k, share}), append(heights, peak.Y)
					}
				}
				places, heights = append(places, place{k, sample.X}), append(heights, sample.Y)
			}
		}
	}
	if places == nil {
		return nil
	}
	// A place far below the highest cannot overtake it within one step; if it does, the step is refused.
	top, i := slices.Max(heights), -1
	depth := max(0.6, math.Abs(top)/2, top-slices.Sorted(slices.Values(heights))[len(heights)/2])
	return slices.DeleteFunc(places, func(place) bool { i++; return heights[i] < top-depth })
}

// measure returns every gauge's measures of a design in one list.
func measure(p *prober, d engine.Design, gauges []gauge) (values []float64) {
	for _, g := range gauges {
		if g.along == nil {
			values = append(values, g.whole(p, d))
			continue
		}
		f, err := g.along(d)
		if p.fail(err) {
			return nil
		}
		for _, place := range g.places {
			values = append(values, f(place.state(d.Motion())))
		}
	}
	return values
}

// A linearModel holds a shape's measures, with their slopes by each variable's share of its range.
type linearModel struct {
	*shaper
	x    []float64
	rows []linearRow
}

type linearRow struct {
	objective bool
	value     float64
	slopes    []float64
}

func (s *shaper) linearize(t shape) *linearModel {
	gauges := s.gauges(t.design)
	model := &linearModel{shaper: s, x: t.x}
	for i := range gauges {
		g, count := &gauges[i], 1
		if g.along != nil {
			f, err := g.along(t.design)
			if s.fail(err) {
				return model
			}
			g.places = choosePlaces(t.design.Motion(), f, g.over, 32+2*len(t.x))
			count = len(g.places)
		}
		for range count {
			model.rows = append(model.rows, linearRow{g.objective, 0, make([]float64, len(t.x))})
		}
	}
	values, progress := measure(s.prober, t.design, gauges), s.Progress
	s.Progress = nil
	s.each(len(t.x), phase{}, func(p *prober, k int) {
		width := s.variables[k].High - s.variables[k].Low
		for _, h := range []float64{1e-7, -1e-7} {
			x := slices.Clone(t.x)
			x[k] += h * width
			if d := s.build(p, x); d != nil && width > 0 && values != nil {
				for i, value := range measure(p, d, gauges) {
					model.rows[i].slopes[k] = (value - values[i]) / h
				}
				return
			}
		}
	})
	s.Progress = progress
	for i, value := range values {
		model.rows[i].value = value
	}
	model.rows = slices.DeleteFunc(model.rows, func(r linearRow) bool {
		return !numeric.Finite(r.value + slices.Max(r.slopes) + slices.Min(r.slopes))
	})
	return model
}

// step returns the best point within radius, as a share of each range, and the gain in merit that it promises.
func (m *linearModel) step(radius, penalty float64) (x []float64, promise float64) {
	// The programme's variables are the step, the change in the objective and that in the excess, all in units of radius.
	n := len(m.x)
	top, excess := math.Inf(-1), 0.0
	for _, r := range m.rows {
		if r.objective {
			top = max(top, r.value)
		} else {
			excess = max(excess, r.value+clearance)
		}
	}
	lp := numeric.Program{Cost: append(make([]float64, n), 1, penalty)}
	only := func(k int, factor, bound float64) {
		row := make([]float64, n+2)
		row[k] = factor
		lp.Add(row, bound)
	}
	steepest := 1.0
	for _, r := range m.rows {
		reach := 0.0
		for _, slope := range r.slopes {
			reach += math.Abs(slope)
		}
		row, room := append(slices.Clone(r.slopes), 0, -1), (excess-r.value-clearance)/radius
		if r.objective {
			row[n], row[n+1], room = -1, 0, (top-r.value)/radius
		}
		if steepest = max(steepest, reach); room < 4*steepest {
			lp.Add(row, room)
		}
	}
	if numeric.Finite(top) {
		only(n, -1, steepest)
	} else { // no row measures the objective, so it must not seem to fall
		only(n, -1, 0)
	}
	only(n+1, -1, min(excess/radius, steepest))
	width := func(k int) float64 { return m.variables[k].High - m.variables[k].Low }
	for k, v := range m.variables {
		only(k, 1, min(1, (v.High-m.x[k])/max(width(k)*radius, 1e-300)+1e-9))
		only(k, -1, min(1, (m.x[k]-v.Low)/max(width(k)*radius, 1e-300)+1e-9))
	}
	for _, pair := range m.order {
		only(pair[0], 1, min((m.x[pair[1]]-m.x[pair[0]])/(width(pair[0])*radius)+1e-9, 3))
		lp.Rows[len(lp.Rows)-1][pair[1]] = -1
	}
	z := lp.Solve()
	x = make([]float64, n)
	for k, v := range m.variables {
		x[k] = min(max(m.x[k]+z[k]*radius*width(k), v.Low), v.High)
	}
	for _, pair := range m.order { // rounding must not turn a stroke back
		if pair[0] < pair[1] {
			x[pair[1]] = max(x[pair[0]], x[pair[1]])
		} else {
			x[pair[0]] = min(x[pair[0]], x[pair[1]])
		}
	}
	return x, -radius * (z[n] + penalty*z[n+1])
}
