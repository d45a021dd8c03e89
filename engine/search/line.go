package search

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
)

// Interval returns the stretches of a problem's one variable on which the limits
// hold, in order. The designs at both ends of each meet them. If there are none, miss says why.
func Interval(ctx context.Context, problem Problem) (stretches []criteria.Stretch, miss *Miss, err error) {
	if len(problem.Vary) != 1 {
		return nil, nil, fmt.Errorf("%d dimensions to vary: an interval takes one", len(problem.Vary))
	}
	if err := cmp.Or(problem.validate(), problem.validateSmooth(problem.Vary...)); err != nil {
		return nil, nil, err
	}
	p := &prober{ctx: ctx, Problem: &problem}
	l := p.surveyLine(0, phase{0, 1})
	if stretches = l.stretches(); len(stretches) == 0 {
		miss = p.miss(bestOf(l.trials, nil), l)
	}
	return stretches, miss, p.err
}

// lineIntervals is the number of even steps in which a line is first surveyed.
const lineIntervals = 48

// A line is the survey of a problem in which only one variable has a range: trials
// in order, among which lie both sides of every edge of the feasible set.
type line struct {
	axis   int
	trials []trial
}

func (l *line) at(t *trial) float64 { return t.x[l.axis] }

func (p *prober) surveyLine(axis int, span phase) *line {
	v := p.Vary[axis]
	xs := numeric.Linspace(v.Low, v.High, lineIntervals+1)
	if v.wide() {
		for _, u := range numeric.Linspace(0, 1, lineIntervals+1) {
			xs = append(xs, v.at(u))
		}
	}
	slices.Sort(xs)
	var points []point
	for _, x := range slices.Compact(xs) {
		points = append(points, p.onLine(axis, x))
	}
	l := &line{axis, p.tryAll(points, span)}
	for _, refine := range []func(*line, func(float64) trial){p.findAssembly, findThinParts, findEdges} {
		var found []trial
		refine(l, func(x float64) trial {
			found = append(found, p.try(p.onLine(axis, x)))
			return found[len(found)-1]
		})
		l.trials = append(l.trials, found...)
		slices.SortStableFunc(l.trials, func(a, b trial) int { return cmp.Compare(a.x[axis], b.x[axis]) })
		l.trials = slices.CompactFunc(l.trials, func(a, b trial) bool { return a.x == b.x })
	}
	return l
}

func (p *prober) onLine(axis int, value float64) (x point) {
	for i, v := range p.Vary {
		x[i] = v.Low
	}
	x[axis] = value
	return x
}

// resolution is the distance to which an edge between a and b is located.
func resolution(a, b float64) float64 { return 1e-11 * max(math.Abs(a), math.Abs(b)) }

// findAssembly bisects towards each edge of the designs that can be assembled. Between
// two that cannot, for different reasons, may lie a narrow window of some that can.
func (p *prober) findAssembly(l *line, try func(float64) trial) {
	reason := func(t *trial) string {
		if t.invalid == nil {
			return ""
		}
		return t.invalid.Rule
	}
	var bisect func(a, b trial, tolerance float64, depth int)
	bisect = func(a, b trial, tolerance float64, depth int) {
		if reason(&a) == reason(&b) {
			return
		}
		// Judging costs far more than assembling, so only the edge itself and a few steps on the way to it are tried.
		if l.at(&b)-l.at(&a) <= tolerance {
			try(l.at(&a))
			try(l.at(&b))
			return
		}
		middle := p.assemble(p.onLine(l.axis, (l.at(&a)+l.at(&b))/2))
		if middle.design != nil && depth < 4 {
			try(l.at(&middle))
		}
		bisect(a, middle, tolerance, depth+1)
		bisect(middle, b, tolerance, depth+1)
	}
	for i := range len(l.trials) - 1 {
		a, b := l.trials[i], l.trials[i+1]
		bisect(a, b, 100*resolution(l.at(&a), l.at(&b)), 0)
	}
}

// findThinParts follows each dip of the excess towards a feasible stretch between
// two trials, and each peak towards a gap in one.
func findThinParts(l *line, try func(float64) trial) {
	for _, sign := range []float64{-1, 1} {
		height := func(t trial) float64 {
			if t.design == nil {
				return math.Inf(-1)
			}
			return sign * t.excess
		}
		samples := make([]numeric.Sample, len(l.trials))
		for i, t := range l.trials {
			samples[i] = numeric.Sample{X: l.at(&t), Y: height(t)}
		}
		f := func(x float64) float64 { return height(try(x)) }
		for i, s := range samples {
			if s.Y >= 0 || math.IsInf(s.Y, 0) {
				continue
			}
			// A dip that ends at a crease needs more digits than a smooth one.
			if peak, ok := numeric.PeakAt(f, samples, i); ok && sign < 0 && peak.Y < 0 && peak.Y > -1e-6 {
				reach := 1e-6 * (samples[min(i+1, len(samples)-1)].X - samples[max(i-1, 0)].X)
				lo, hi := max(peak.X-reach, samples[0].X), min(peak.X+reach, samples[len(samples)-1].X)
				numeric.Climb(f, numeric.Sample{X: lo, Y: f(lo)}, peak, numeric.Sample{X: hi, Y: f(hi)}, 1e-6)
			}
		}
	}
}

// findEdges closes in on each change between feasible and not.
func findEdges(l *line, try func(float64) trial) {
	excess := func(t trial) float64 {
		if t.design == nil {
			return math.Inf(1)
		}
		return t.excess
	}
	for i := range len(l.trials) - 1 {
		in, out := l.trials[i], l.trials[i+1]
		if in.feasible() == out.feasible() {
			continue
		} else if out.feasible() {
			in, out = out, in
		}
		numeric.Cross(func(x float64) float64 { return excess(try(x)) },
			l.at(&in), excess(in), l.at(&out), excess(out), resolution(l.at(&in), l.at(&out)))
	}
}

// runs returns the unbroken runs of feasible trials. A gap no wider than rounding does not break one.
func (l *line) runs() [][]trial {
	var runs [][]trial
	broken := true
	for _, t := range l.trials {
		if !t.feasible() {
			broken = true
			continue
		}
		if n := len(runs); n > 0 {
			last := l.at(&runs[n-1][len(runs[n-1])-1])
			broken = broken && l.at(&t)-last > 100*resolution(last, l.at(&t))
		}
		if broken {
			runs, broken = append(runs, nil), false
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], t)
	}
	return runs
}

func (l *line) stretches() (stretches []criteria.Stretch) {
	for _, run := range l.runs() {
		stretches = append(stretches, criteria.Stretch{From: l.at(&run[0]), To: l.at(&run[len(run)-1])})
	}
	return stretches
}

// descend returns the best trial on the line.
func (l *line) descend(p *prober, by score, _ phase) trial {
	best := bestOf(l.trials, by)
	for _, run := range l.runs() {
		from, to := l.at(&run[0]), l.at(&run[len(run)-1])
		height := func(t trial) float64 {
			if t.beats(&best, by) {
				best = t
			}
			if !t.feasible() {
				return math.Inf(-1)
			}
			return -by(t.values)
		}
		f := func(x float64) float64 { return height(p.try(p.onLine(l.axis, x))) }
		// The survey's trials crowd at the edges, where their order is rounding error. Take
		// them spaced apart, and fill in where a short stretch has too few.
		samples := []numeric.Sample{{X: from, Y: height(run[0])}}
		for i, t := range run[1:] {
			last, x := samples[len(samples)-1].X, l.at(&t)
			if apart := 1e-4 * (to - from); i+2 < len(run) && (x-last < apart || to-x < apart) {
				continue
			}
			between := numeric.Linspace(last, x, 2+int(16*(x-last)/(to-from)))
			samples = append(samples, numeric.Tabulate(f, between[1:len(between)-1])...)
			samples = append(samples, numeric.Sample{X: x, Y: height(t)})
		}
		numeric.Max(f, samples)
	}
	return best
}

// bestOf returns the first of the best trials. by may be nil if none is feasible.
func bestOf(trials []trial, by score) trial {
	best := &trials[0]
	for i := range trials {
		if trials[i].beats(best, by) {
			best = &trials[i]
		}
	}
	return *best
}
