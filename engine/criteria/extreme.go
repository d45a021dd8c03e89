package criteria

import (
	"cmp"
	"math"
	"slices"

	"camscript/engine"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// An Extreme is a quantity's greatest or least value, and the first cam angle at which it has it.
type Extreme struct{ Value, Angle float64 }

// Max returns the greatest value of q over part of a motion; it is infinite if q
// passes through a pole there. If the motion has no such part, ok is false.
func Max(m *motion.Motion, q engine.Quantity, over Over) (e Extreme, ok bool) {
	return extreme(m, q, over, 1)
}

// Min is like [Max] for the least value.
func Min(m *motion.Motion, q engine.Quantity, over Over) (e Extreme, ok bool) {
	return extreme(m, q, over, -1)
}

// Greatest returns the greatest value of f over the whole turn.
func Greatest(m *motion.Motion, f func(motion.State) float64) Extreme {
	e, _ := extreme(m, engine.Quantity{At: f}, Over{}, 1)
	return e
}

// Least returns the least value of f over the whole turn.
func Least(m *motion.Motion, f func(motion.State) float64) Extreme {
	e, _ := extreme(m, engine.Quantity{At: f}, Over{}, -1)
	return e
}

func extreme(m *motion.Motion, q engine.Quantity, over Over, sign float64) (e Extreme, ok bool) {
	if sign < 0 && q.Least != nil {
		q.At = q.Least
	}
	best := numeric.Sample{Y: math.Inf(-1)}
	var buffer [manySamples]numeric.Sample
	over.each(q.Detail.Refine(m), func(p *motion.Piece, states []motion.State) {
		if peak := peakOn(p, states, q.Inside(p), sign, buffer[:0]); !ok || numeric.Exceeds(peak.Y, best.Y) {
			best, ok = peak, true
		}
	})
	return Extreme{sign*best.Y + 0, best.X}, ok
}

// steady reports whether one state stands for a whole piece: it is a dwell, and not a refined one.
func steady(p *motion.Piece) bool { return p.Stroke == motion.Dwell && len(p.Samples()) == 2 }

// peakOn returns the greatest value of sign·q among the states of a piece. It may use the room in samples.
func peakOn(p *motion.Piece, states []motion.State, q engine.Quantity, sign float64, samples []numeric.Sample) numeric.Sample {
	if poles := zeros(p, states, q.Pole); len(poles) > 0 {
		return numeric.Sample{X: poles[0], Y: math.Inf(1)}
	}
	if sign < 0 {
		if roots := zeros(p, states, q.Zero); len(roots) > 0 {
			return numeric.Sample{X: roots[0]}
		}
	}
	if steady(p) {
		return numeric.Sample{X: states[0].Angle, Y: sign * q.At(states[0])}
	}
	for _, st := range states {
		samples = append(samples, numeric.Sample{X: st.Angle, Y: sign * q.At(st)})
	}
	return numeric.Max(func(angle float64) float64 { return sign * q.At(p.At(angle)) }, samples)
}

// zeros returns the cam angles among states at which f passes between positive
// and not, however briefly. A nil f has none.
func zeros(p *motion.Piece, states []motion.State, f func(motion.State) float64) []float64 {
	if f == nil || steady(p) {
		return nil
	}
	up := func(angle float64) float64 { return f(p.At(angle)) }
	down := func(angle float64) float64 { return -up(angle) }
	var buffers [3][manySamples]numeric.Sample
	samples, negated := buffers[0][:0], buffers[1][:0]
	for _, st := range states {
		y := f(st)
		samples, negated = append(samples, numeric.Sample{X: st.Angle, Y: y}), append(negated, numeric.Sample{X: st.Angle, Y: -y})
	}
	// A peak or a dip may reach through zero between two samples.
	all := append(buffers[2][:0], samples...)
	for i, s := range samples {
		if s.Y <= 0 {
			if peak, ok := numeric.PeakAt(up, samples, i); ok && peak.Y > 0 {
				all = append(all, peak)
			}
		} else if dip, ok := numeric.PeakAt(down, negated, i); ok && dip.Y > 0 {
			all = append(all, numeric.Sample{X: dip.X, Y: -dip.Y})
		}
	}
	if len(all) > len(samples) {
		slices.SortFunc(all, func(a, b numeric.Sample) int { return cmp.Compare(a.X, b.X) })
	}
	var roots []float64
	for i, b := range all[1:] {
		if a := all[i]; (a.Y > 0) != (b.Y > 0) {
			roots = append(roots, numeric.Root(up, a.X, a.Y, b.X, b.Y))
		}
	}
	return roots
}

// Where returns the stretches of part of a motion on which f is above 0, in order.
// If f comes from a quantity that has an [engine.Detail], give the motion as that refines it.
func Where(m *motion.Motion, f func(motion.State) float64, over Over) []Stretch {
	var out []Stretch
	stepping := engine.Quantity{At: f, Detail: &engine.Detail{}} // f may step at a joint
	over.each(m, func(p *motion.Piece, states []motion.State) {
		f := stepping.Inside(p).At
		from, inside := states[0].Angle, f(states[0]) > 0
		for _, angle := range append(zeros(p, states, f), states[len(states)-1].Angle) {
			if inside {
				out = join(out, Stretch{from, angle})
			}
			from, inside = angle, !inside
		}
	})
	if last := len(out) - 1; last > 0 && out[0].From == 0 && out[last].To == 360 {
		out[last].To = out[0].To
		out = out[1:]
	}
	return out
}
