package svgout

import (
	"cmp"
	"context"
	"errors"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/svgout/internal/along"
	"camscript/svgout/internal/chart"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/mechanism"
	"camscript/svgout/internal/sheet"
)

// AnimationOptions are the options of [Animation].
type AnimationOptions struct {
	Paper
	Seconds float64 // that one turn takes; 6 by default
	Bore    float64 // its diameter, or 0 for none
}

// Animation returns a planar cam that turns and drives its follower, over a displacement diagram with a moving
// cursor. It is animated by SMIL, without script. The time t shows the cam angle 360° · t / Seconds.
func Animation(ctx context.Context, d engine.Design, o AnimationOptions) (*Figure, error) {
	seconds := cmp.Or(o.Seconds, 6)
	if err := cmp.Or(ctx.Err(), checkDrawn(d), o.complete(), checkWithin("seconds", seconds, 0.01, 3600)); err != nil {
		return nil, err
	}
	disc, planar := d.(mechanism.Cam)
	if !planar {
		return nil, errors.New("a barrel or globoidal cam has no animation: draw it as a solid or in section at chosen cam angles")
	}
	o.Title = cmp.Or(o.Title, kindOf(d))
	m, err := mechanism.New(disc, o.Unit).Bored(o.Bore)
	if err != nil {
		return nil, err
	}
	lift := engine.Kinematic(disc.Spec().Linkage.LiftUnit)[0]
	panel, err := along.Plot{Motion: disc.Motion(), Quantity: lift, Length: o.Unit}.Panel()
	if err != nil {
		return nil, err
	}
	panel.Y.Label, panel.Marks = "Lift", nil

	return &Figure{panels: 1, layout: func(added additions, _ bool) *sheet.Sheet {
		model := m.Bounds()
		for _, p := range added.extent() {
			model = model.Union(geom.Box{}.Grow(r2.Norm(p)))
		}
		v := o.view(model)
		s := v.Sheet
		m.Animate(v, seconds, func(cam sheet.View) { added.draw(cam, o.Unit) })

		frame := geom.Rect(s.Bounds().Center().X-modelPixels/2, s.Bounds().Max.Y+18, modelPixels, 84)
		diagram := along.Chart(disc.Motion(), []chart.Panel{panel}, frame)
		diagram.Keys = added.legend(m.Keys())
		diagram.Draw(s, func(int, sheet.View) {})
		sweep := []sheet.Keyframe{{Origin: frame.Min}, {Time: 1, Origin: geom.V(frame.Max.X, frame.Min.Y)}}
		s.Animate("cursor", seconds, sweep, func(cursor *sheet.Sheet) {
			cursor.Line(sheet.Pen{Color: sheet.Ink, Width: sheet.Medium}, r2.Vec{}, geom.V(0, frame.Height()))
		})
		s.Heading()
		return s
	}}, nil
}
