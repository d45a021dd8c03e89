package search

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"camscript/engine/criteria"
	"camscript/engine/internal/shortcut"
)

// maxSlices is the most slices that a region can have.
const maxSlices = 1_000_000

// A Slice is a stretch of a region's second variable, at one value of its first.
type Slice struct {
	At float64
	criteria.Stretch
}

// Region is [Interval] on a problem's second variable, at each of count values of its
// first, both ends included. It returns the stretches in order of both.
func Region(ctx context.Context, problem Problem, count int) ([]Slice, error) {
	if len(problem.Vary) != 2 {
		return nil, fmt.Errorf("%d dimensions to vary: a region takes two", len(problem.Vary))
	}
	if err := problem.validate(); err != nil {
		return nil, err
	}
	x, y := Axis{problem.Vary[0], count}, problem.Vary[1]
	if err := cmp.Or(x.validate(), problem.validateSmooth(y)); err != nil {
		return nil, err
	} else if count > maxSlices {
		return nil, fmt.Errorf("%s has a count of %d, and the limit is %d", x.Name, count, maxSlices)
	}
	var bounds []func(float64) (low, high float64)
	for _, limit := range problem.Limits.Bounds {
		if b := shortcut.Bounds(problem.Design, x.Name, y.Name, limit); b != nil {
			bounds = append(bounds, b)
		}
	}
	closed := len(bounds) > 0 && len(bounds) == len(problem.Limits.Bounds) && !problem.Limits.Fidelity
	batch := max(1, min(count/64, 128))
	found := make([][]Slice, (count+batch-1)/batch)
	p := &prober{ctx: ctx, Problem: &problem}
	p.each(len(found), phase{0, 1}, func(p *prober, b int) {
		for i := b * batch; i < min((b+1)*batch, count) && !p.fail(ctx.Err()); i++ {
			at, low, high := x.At(i), y.Low, y.High
			for _, allowed := range bounds {
				// A little inside the closed form, so that the ends pass the general check.
				least, most := allowed(at)
				low, high = max(low, least*(1+math.Copysign(1e-10, least))), min(high, most*(1-math.Copysign(1e-10, most)))
			}
			if !(low <= high) {
				continue
			}
			if closed && p.assemble(point{at, low}).design != nil && p.assemble(point{at, high}).design != nil {
				found[b] = append(found[b], Slice{at, criteria.Stretch{From: low, To: high}})
				continue
			}
			p.Vary = []Variable{{x.Name, at, at}, {y.Name, low, high}}
			for _, s := range p.surveyLine(1, phase{}).stretches() {
				found[b] = append(found[b], Slice{at, s})
			}
		}
	})
	return slices.Concat(found...), p.err
}
