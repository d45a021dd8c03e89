package svgout

import (
	"cmp"
	"context"
	"fmt"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/engine/spatial"
	"camscript/svgout/internal/mechanism"
	"camscript/svgout/internal/sheet"
)

// ProfileOptions are the options of [Profile].
type ProfileOptions struct {
	Paper
	Angle float64 // the cam angle to show
	Bore  float64 // its diameter, or 0 for none
}

// Profile returns the dimensioned drawing of a cam with its follower: for a barrel or globoidal cam, an axial section.
// It is true to scale, and the origin of the SVG is on the cam axis.
func Profile(ctx context.Context, d engine.Design, o ProfileOptions) (*Figure, error) {
	if err := cmp.Or(ctx.Err(), checkDrawn(d), o.complete(), checkNumber("angle", o.Angle)); err != nil {
		return nil, err
	}
	o.Title, o.Angle = cmp.Or(o.Title, kindOf(d)), motion.Wrap(o.Angle)
	if c, ok := d.(*spatial.Cam); ok {
		return section(ctx, spatialCam{c}, o)
	}
	m, err := mechanism.New(d.(mechanism.Cam), o.Unit).Bored(o.Bore)
	if err != nil {
		return nil, err
	}
	block := titleBlock(d, m.Sense(), m.Diagnosis, o)

	return &Figure{panels: 1, layout: func(added additions, fitted bool) *sheet.Sheet {
		v := o.view(m.BoundsAt(o.Angle).With(m.Turned(o.Angle).All(added.extent()...)...))
		cam, scale := v.Placed(m.Turned(o.Angle)), o.shownScale(fitted)
		m.Draw(v, o.Angle)
		added.draw(cam, o.Unit)
		v.Sheet.Settle()
		m.Details(cam, scale)
		return frame(v, added.legend(m.Keys()), block(scale), o.Unit)
	}}, nil
}

// checkDrawn refuses a design of a kind that this package does not know.
func checkDrawn(d engine.Design) error {
	switch d.(type) {
	case *planar.Disc, *planar.Compound, *spatial.Cam:
		return nil
	}
	return fmt.Errorf("there is no drawing of this kind of design: %v", d)
}
