package luabind

import (
	"cmp"
	"math"

	"camscript/engine/criteria"
	"camscript/engine/exchange/mesh"
	"camscript/engine/motion"
	"camscript/engine/spatial"
	"camscript/svgout"
)

func spatialDrawBindings() []Declaration {
	return []Declaration{
		Func("draw.solid", "A shaded view of a barrel or globoidal cam with its follower, without hidden surfaces.", drawSolid),
		Func("draw.developed", "The grooves and ribs of a barrel or globoidal cam, cut at chosen radii and rolled out flat.", drawDeveloped),
	}
}

// A spatialCam is a design that must be a barrel or globoidal cam.
type spatialCam struct{ *spatial.Cam }

func (*spatialCam) LuaType() string { return "Design" }

func (c *spatialCam) DecodeLua(v Value) error {
	var ok bool
	if c.Cam, ok = Is[*spatial.Cam](v); !ok {
		return v.Mismatch("a design from cam.barrel or cam.globoidal")
	}
	return nil
}

type solidViewOptions struct {
	paperFields
	Angle     *float64 `lua:"angle" help:"the cam angle to show, in degrees; by default one that turns the fastest stroke to the front"`
	Bore      *float64 `lua:"bore" min:"0" help:"its diameter, or 0 for none; by default the round size that an STL file gets"`
	Azimuth   float64  `lua:"azimuth" default:"25" help:"degrees from square to the cam axis, towards its positive end"`
	Elevation float64  `lua:"elevation" default:"20" help:"degrees upwards, towards the working roller"`
	Follower  bool     `lua:"follower" default:"true" help:"false leaves it out"`
}

func drawSolid(rt *Runtime, a struct {
	Design  spatialCam       `lua:"design" help:"the cam to draw"`
	Options solidViewOptions `lua:"options,optional"`
}) (*svgout.Figure, error) {
	o := a.Options
	c := a.Design.Cam
	root, err := c.Dimension("root_radius")
	if err != nil {
		return nil, err
	}
	return svgout.Solid(rt.ctx, c, svgout.SolidOptions{
		Paper: o.paper(rt), Angle: *cmp.Or(o.Angle, new(showingStroke(c))), Bore: *cmp.Or(o.Bore, new(mesh.UsualBore(root))),
		Azimuth: o.Azimuth, Elevation: o.Elevation, NoFollower: !o.Follower,
	})
}

// showingStroke returns a cam angle at which the fastest stroke faces the usual view of a solid.
func showingStroke(c *spatial.Cam) float64 {
	fastest := criteria.Greatest(c.Motion(), func(st motion.State) float64 { return math.Abs(st.V) })
	if c.Spec().Counterclockwise {
		return math.Round(fastest.Angle + 50)
	}
	return math.Round(fastest.Angle - 50)
}

func drawDeveloped(rt *Runtime, a struct {
	Design  spatialCam `lua:"design" help:"the cam to draw"`
	Options struct {
		titleField
		Radii []float64 `lua:"radii,optional" help:"up to 8, measured as roller_from is; by default the two ends of the contact"`
	} `lua:"options,optional"`
}) (*svgout.Figure, error) {
	return svgout.Developed(rt.ctx, a.Design.Cam, svgout.DevelopedOptions{Title: a.Options.Title, Unit: rt.LengthUnit(), Radii: a.Options.Radii})
}
