package measured

import (
	"context"
	"errors"
	"fmt"
	"math"

	"camscript/engine/motion"
)

// extent returns the least and the greatest angle, and the travel.
func extent(samples []motion.Sample) (first, last, travel float64) {
	low, high := samples[0], samples[0]
	for _, p := range samples {
		low, high = motion.Sample{Angle: min(low.Angle, p.Angle), S: min(low.S, p.S)}, motion.Sample{Angle: max(high.Angle, p.Angle), S: max(high.S, p.S)}
	}
	return low.Angle, high.Angle, high.S - low.S
}

// uncovered returns the degrees of a turn that follow the last sample, the widest step on the move, and the widest of all.
func uncovered(samples []motion.Sample) (gap, moving, widest float64) {
	_, _, travel := extent(samples)
	gap = 360
	for i, p := range samples[1:] {
		step := math.Abs(p.Angle - samples[i].Angle)
		if step > 180 && math.Abs(p.Angle-samples[0].Angle) < 360 && (p.Angle-samples[i].Angle)*(samples[1].Angle-samples[0].Angle) < 0 {
			step = math.Abs(360 - step) // the angles wrap
		}
		if gap, widest = gap-step, max(widest, step); math.Abs(p.S-samples[i].S) > travel/1000 {
			moving = max(moving, step)
		}
	}
	return gap, moving, widest
}

// checkClosed refuses samples that stop on the move, far short of a turn.
func (s *sheet) checkClosed(samples []motion.Sample, rows []int, what string) error {
	_, _, travel := extent(samples)
	last := len(samples) - 1
	gap, moving, _ := uncovered(samples)
	if miss := math.Abs(samples[last].S - samples[0].S); gap > max(10, 3.5*moving) && miss > travel/100 {
		return fmt.Errorf("%s: the table ends at the %s %.6g, %.4g degrees before it starts again at %.6g; it is cut short, or needs its closing row",
			s.Place(rows[last]), what, samples[last].S, gap, samples[0].S)
	}
	return nil
}

// fit fits a motion, and words its faults with the rows of the table.
func (s *sheet) fit(ctx context.Context, samples []motion.Sample, rows []int, tolerance float64) (*motion.Fit, error) {
	f, err := motion.NewFit(ctx, samples, tolerance)
	if e, ok := errors.AsType[*motion.SampleError](err); ok && e.Other >= 0 {
		return nil, fmt.Errorf("%s and %s: %s", s.Place(rows[e.Other]), s.Place(rows[e.Index]), e.Reason)
	} else if ok {
		return nil, fmt.Errorf("%s: %s", s.Place(rows[e.Index]), e.Reason)
	} else if err != nil {
		return nil, err
	}
	if f.Spike >= 0 {
		s.warnf("%s lies far off its neighbours, and the curve follows it; correct or remove it if it is a slip", s.Place(rows[f.Spike]))
	}
	if f.Tolerance < 1.7*f.Scatter {
		s.warnf("the tolerance of %.3g is close to the values' scatter of %.2g, so the curve follows their noise", f.Tolerance, f.Scatter)
	}
	return f, nil
}
