package luabind

import (
	"io"
	"slices"

	"camscript/engine"
	"camscript/engine/planar"
	"camscript/svgout"
)

func drawBindings() []Declaration {
	return slices.Concat([]Declaration{
		Class[*svgout.Figure]("Figure", "A drawing, an animation or a plot. Its methods add shapes: in the cam's frame on a drawing, in data coordinates on a plot. Each returns the figure."),
		Func("draw.profile", "The dimensioned drawing of a cam with its follower, true to scale, with any undercut marked. A barrel or globoidal cam is shown in axial section.", drawProfile),
		Func("draw.animation", "An animated drawing of a cam as it drives its follower. A barrel or globoidal cam has none.", drawAnimation),
		Func("draw.linkage", "A disc cam's follower without the cam, true to scale. Shapes added to it are in the fixed frame.", drawLinkage),
		Constructor("draw.canvas", "An empty figure in model coordinates, with y up. It is true to scale and grows to hold its shapes.",
			func(rt *Runtime, f paperFields) (*svgout.Figure, error) { return svgout.Canvas(f.paper(rt)) }),
		Format(".svg", "A figure as SVG.", func(_ *Runtime, w io.Writer, f *svgout.Figure, _ None) error {
			_, err := f.WriteTo(w)
			return err
		}),
	}, plotBindings(), mapFigureBindings(), shapeBindings())
}

type titleField struct {
	Title string `lua:"title,optional" help:"shown on the figure"`
}

type paperFields struct {
	titleField
	Scale float64 `lua:"scale" default:"1" min:"0.001" max:"1000" help:"length on paper over length in the model"`
}

func (f paperFields) paper(rt *Runtime) svgout.Paper {
	return svgout.Paper{Title: f.Title, Unit: rt.LengthUnit(), Scale: f.Scale}
}

type shownAngleField struct {
	Angle float64 `lua:"angle" default:"0" help:"the cam angle to show, in degrees"`
}

type shownBoreField struct {
	Bore float64 `lua:"bore,optional" min:"0" help:"its diameter; by default none is shown"`
}

type profileOptions struct {
	paperFields
	shownAngleField
	shownBoreField
}

func drawProfile(rt *Runtime, a struct {
	Design  engine.Design  `lua:"design" help:"the cam to draw"`
	Options profileOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	o := a.Options
	return svgout.Profile(rt.ctx, a.Design, svgout.ProfileOptions{Paper: o.paper(rt), Angle: o.Angle, Bore: o.Bore})
}

// A plainDisc is a design that must be a disc cam with one flank.
type plainDisc struct{ *planar.Disc }

func (*plainDisc) LuaType() string { return "Design" }

func (d *plainDisc) DecodeLua(v Value) error {
	var ok bool
	if d.Disc, ok = Is[*planar.Disc](v); !ok {
		return v.Mismatch("a design from cam.disc")
	}
	return nil
}

type linkageOptions struct {
	paperFields
	shownAngleField
	Dimensions bool `lua:"dimensions" default:"true" help:"false leaves them out"`
}

func drawLinkage(rt *Runtime, a struct {
	Design  plainDisc      `lua:"design" help:"the disc cam whose follower to draw"`
	Options linkageOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	o := a.Options
	return svgout.Linkage(rt.ctx, a.Design.Disc, svgout.LinkageOptions{Paper: o.paper(rt), Angle: o.Angle, NoDimensions: !o.Dimensions})
}

type animationOptions struct {
	paperFields
	Seconds float64 `lua:"seconds" default:"6" min:"0.01" max:"3600" help:"the time that one turn takes"`
	shownBoreField
}

func drawAnimation(rt *Runtime, a struct {
	Design  engine.Design    `lua:"design" help:"the cam to draw"`
	Options animationOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	o := a.Options
	return svgout.Animation(rt.ctx, a.Design, svgout.AnimationOptions{Paper: o.paper(rt), Seconds: o.Seconds, Bore: o.Bore})
}
