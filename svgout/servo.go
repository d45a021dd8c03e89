package svgout

import (
	"cmp"
	"context"
	"strings"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/svgout/internal/along"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// ServoOptions are the options of [Servo].
type ServoOptions struct {
	Title string
	Unit  string // of the follower's lift, which may also be "deg"
}

// Servo plots the cam's speed and the follower's displacement, velocity and acceleration over one cycle of a servo.
func Servo(ctx context.Context, s *motion.Servo, o ServoOptions) (*Figure, error) {
	if _, err := choose("unit", o.Unit, "mm", "in", "deg"); err != nil {
		return nil, err
	}
	const degreesPerSecond = 6 // at 1 rpm
	speed := engine.Quantity{Name: "v", Label: "Cam speed", Unit: "rpm", At: func(st motion.State) float64 { return st.V / degreesPerSecond }}
	plots := []along.Plot{{Motion: s.Drive, Quantity: speed}}
	for _, q := range engine.Kinematic(engine.Unit(cmp.Or(o.Unit, "mm")))[:3] {
		plots = append(plots, along.Plot{Motion: s.Follower, Quantity: q, Length: "mm"})
	}
	c := chart.Chart{X: chart.Axis{Label: "Time", Unit: "s", Max: s.Period}, Keys: along.Keys(s.Follower, along.CurveWidth), Frame: geom.Rect(0, 0, plotWidth, 150)}
	seconds := s.Period / 360
	for _, p := range plots {
		panel, err := inTime(p, s.InTime).Panel()
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		for i, curve := range panel.Curves {
			panel.Curves[i].Points = geom.Affine{X: geom.V(seconds, 0), Y: geom.V(0, 1)}.All(curve.Points...)
			if p.Motion == s.Drive { // its strokes are not the follower's
				panel.Curves[i].Pen.Class, panel.Curves[i].Pen.Color = "curve", sheet.Accent
			}
		}
		for i := range panel.Spikes {
			panel.Spikes[i].X *= seconds
		}
		for i, m := range panel.Marks {
			value, _, _ := strings.Cut(m.Label, " at ")
			panel.Marks[i].At.X, panel.Marks[i].Label = m.At.X*seconds, value+" at "+text.Measure(m.At.X*seconds, "s")
		}
		c.Panels = append(c.Panels, panel)
	}
	return chartFigure(cmp.Or(o.Title, "Servo-driven cam"), c), nil
}
