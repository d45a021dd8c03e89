package luabind

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/engine/spatial"
)

type engagement struct {
	Roller        int     `lua:"roller" help:"how many pitches it runs ahead of the reference roller"`
	Flank         int     `lua:"flank" help:"1 or -1"`
	From          float64 `lua:"from" help:"the cam angle at which it comes into mesh"`
	To            float64 `lua:"to" help:"the cam angle at which it leaves"`
	PressureAngle float64 `lua:"pressure_angle" help:"the greatest in that time"`
}

type heightResult struct {
	Multiple
	Height *float64 `lua:"height"`
	Angle  Datum    `lua:"angle" type:"number|string" help:"the cam angle that decides, or the reason why no height serves"`
}

func leastHeight(_ *Runtime, c *spatial.Cam, a struct {
	Limits limits `lua:"limits" help:"on the pressure angle alone, such as { pressure_angle = { rise = 30, fall = 45 } }"`
}) (best heightResult, _ error) {
	if err := checkHeightLimits(c, a.Limits.Limits); err != nil {
		return best, err
	}
	for _, limit := range a.Limits.Bounds {
		for _, stroke := range []motion.Stroke{motion.Rise, motion.Fall} {
			if limit.Over != (criteria.Over{}) && limit.Over.Stroke() != stroke {
				continue
			}
			e, err := c.LeastHeight(stroke, limit.Bound)
			if err != nil {
				return heightResult{Angle: Datum{err.Error()}}, nil //nolint:nilerr // a search without a solution returns nil and a reason
			}
			if best.Height == nil || e.Value > *best.Height {
				best.Height, best.Angle = &e.Value, Datum{e.Angle}
			}
		}
	}
	return best, nil
}

func checkHeightLimits(c *spatial.Cam, l criteria.Limits) error {
	if c.Kind().Globoidal() {
		return errors.New("only a barrel cam has a height of contact; size a globoidal cam with minimize")
	}
	other := func(b criteria.Limit) bool {
		stroke := b.Over.Stroke()
		return b.Name != "pressure_angle" || b.Lower || b.Over != (criteria.Over{}) && stroke != motion.Rise && stroke != motion.Fall
	}
	if l.Fidelity || len(l.Bounds) == 0 || slices.ContainsFunc(l.Bounds, other) {
		return errors.New("it takes only upper limits on pressure_angle, such as { pressure_angle = { rise = 30, fall = 45 } }; minimize takes any others")
	}
	for _, b := range l.Bounds {
		if b.Bound <= 0 || b.Bound >= 90 {
			return fmt.Errorf("pressure_angle = %g: must be above 0 and below 90", b.Bound)
		}
	}
	return nil
}

type curvePoint struct {
	Angle  float64 `lua:"angle" help:"the cam angle at which the roller touches it"`
	X      float64 `lua:"x" help:"in the cam's frame"`
	Y      float64 `lua:"y"`
	Z      float64 `lua:"z"`
	Along  float64 `lua:"along" help:"where on the roller"`
	Around float64 `lua:"around" help:"on the developed surface: the cam angle that brings it under the follower"`
	Across float64 `lua:"across" help:"on the developed surface: the length towards the positive end of the cam axis"`
}

func flankCurve(rt *Runtime, c *spatial.Cam, a struct {
	Radius  float64 `lua:"radius" above:"0" max:"1e9" help:"of the cylinder"`
	Options struct {
		flankOptions
		Step float64 `lua:"step" default:"1" min:"0.001" help:"degrees between points"`
	} `lua:"options,optional"`
}) (points []curvePoint, _ error) {
	place, err := placeOptions{flankOptions: a.Options.flankOptions}.place(c)
	for i := 0.0; err == nil && i <= math.Ceil(360/a.Options.Step-1e-9); i++ {
		angle := min(i*a.Options.Step, 360)
		x, missed := c.Crossing(c.Motion().At(angle), place, a.Radius)
		points = append(points, curvePoint{angle, x.Point.X, x.Point.Y, x.Point.Z, x.Along, x.Around, x.Across})
		err = errors.Join(missed, rt.ctx.Err())
	}
	return points, err
}
