package svgout

import (
	"cmp"
	"context"

	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/mechanism"
	"camscript/svgout/internal/sheet"
)

// LinkageOptions are the options of [Linkage].
type LinkageOptions struct {
	Paper
	Angle        float64 // the cam angle to show
	NoDimensions bool
}

// Linkage returns a disc cam's follower without the cam, true to scale. Added shapes are in the fixed frame, and all
// but points lie behind the follower.
func Linkage(ctx context.Context, d *planar.Disc, o LinkageOptions) (*Figure, error) {
	if err := cmp.Or(ctx.Err(), o.complete(), checkNumber("angle", o.Angle)); err != nil {
		return nil, err
	}
	m := mechanism.New(d, o.Unit)
	return &Figure{panels: 1, layout: func(added additions, _ bool) *sheet.Sheet {
		// Without the cam's labels around it, the model can be larger against the text than on a drawing.
		model := m.FollowerBounds().With(added.extent()...)
		v := o.view(geom.Rect(0, 0, 0.72*model.Width(), model.Height()))
		added.where(func(a addition) bool { return !a.dot }).draw(v, o.Unit)
		m.DrawFollower(v, motion.Wrap(o.Angle), !o.NoDimensions)
		added.where(func(a addition) bool { return a.dot }).draw(v, o.Unit)
		return finish(v.Sheet, added.legend(nil))
	}}, nil
}
