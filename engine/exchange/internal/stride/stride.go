// Package stride cuts a range into few steps, each of which keeps within a tolerance.
package stride

import (
	"context"
	"fmt"
	"math"
	"slices"

	"camscript/engine/internal/numeric"
)

// Most bounds the number of steps in a range.
const Most = 200_000

// ErrTooMany says that a tolerance needs more than [Most] steps.
var ErrTooMany = fmt.Errorf("the tolerance would need more than %d segments: give a larger one", Most)

// Divide returns the ends of steps from one value to a greater one, both included. Each step is
// about the longest that fits. Where none does, it takes a very short one all the same.
func Divide(ctx context.Context, from, to float64, fits func(a, b float64) bool) ([]float64, error) {
	ends, least := []float64{from}, max(1e-7*(to-from), 1e-13*math.Abs(to))
	for a, step := from, to-from; a < to; a = ends[len(ends)-1] {
		if err := ctx.Err(); err != nil {
			return nil, err
		} else if len(ends) > Most {
			return nil, ErrTooMany
		}
		b := longest(a, to, step, least, fits)
		// Two even steps are better than a long one and a sliver.
		if middle := (a + to) / 2; middle < b && b < to && fits(a, middle) && fits(middle, to) {
			return append(ends, middle, to), nil
		}
		ends, step = append(ends, b), b-a
	}
	return ends, nil
}

// longest returns the end of a step from a, to 3 percent, starting from a guess at its length.
func longest(a, to, guess, least float64, fits func(a, b float64) bool) float64 {
	good, bad := 0.0, math.Inf(1)
	for step := 1.1 * guess; bad-good > 0.03*good; {
		if a+step >= to {
			if step = to - a; step <= least || fits(a, to) {
				return to
			}
			bad = step
		} else if fits(a, a+step) {
			good = step
		} else if bad = step; step <= least {
			return a + least
		}
		step = min(1.4*step, (good+bad)/2)
	}
	return a + good
}

// Within calls fit with ever smaller aims, until the deviation that it measures keeps to the
// tolerance. It returns the last deviation, which is greater if no aim would do.
func Within(tolerance float64, fit func(aim float64) (float64, error)) (deviation float64, err error) {
	for _, share := range []float64{0.95, 0.8, 0.6, 0.3} {
		if deviation, err = fit(share * tolerance); err != nil || deviation <= tolerance {
			break
		}
	}
	return deviation, err
}

// probes is the number of parts in which a step is sampled.
const probes = 16

// Below reports whether f stays below a limit at even places between a and b.
func Below(f func(float64) float64, a, b, limit float64) bool {
	for i := 1; i < probes; i++ {
		// Steps of 5 scatter the probes, so that a misfit shows early.
		if !(f(numeric.Lerp(a, b, float64(5*i%probes)/probes)) <= limit) {
			return false
		}
	}
	return true
}

// Greatest solves for the greatest value of f from a to b.
func Greatest(f func(float64) float64, a, b float64) float64 {
	return Peak(f, numeric.Linspace(a, b, probes+1))
}

// Peak solves for the greatest value of f, whose humps show at the increasing places given.
func Peak(f func(float64) float64, places []float64) float64 {
	// Between an end and its neighbour, a hump would pass for a slope up to that end.
	last := len(places) - 1
	places = slices.Concat(places[:1], []float64{numeric.Lerp(places[0], places[1], 0.25)}, places[1:last],
		[]float64{numeric.Lerp(places[last], places[last-1], 0.25)}, places[last:])
	samples, highest := numeric.Tabulate(f, places), 0.0
	for _, s := range samples {
		highest = max(highest, s.Y)
	}
	peak := highest
	for i := 1; i < len(samples)-1; i++ {
		if s := samples[i]; s.Y > 0.7*highest && s.Y > samples[i-1].Y && s.Y >= samples[i+1].Y {
			peak = max(peak, numeric.Climb(f, samples[i-1], s, samples[i+1], 1e-3).Y)
		}
	}
	return peak
}

// Check returns an error for a tolerance that rounding errors would swamp in something of that size.
func Check(tolerance, size float64) error {
	if least := 1e-9 * size; !(tolerance >= least) {
		return fmt.Errorf("tolerance = %g: must be at least %.2g at this size", tolerance, 1.05*least)
	}
	return nil
}

// Round returns the number that is read back when x is written with some decimals.
func Round(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	if math.Abs(x*scale) >= 1<<52 {
		return x
	}
	return math.Round(x*scale)/scale + 0
}
