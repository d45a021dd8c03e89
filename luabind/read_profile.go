package luabind

import (
	"io/fs"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured"
)

func readProfileBindings() []Declaration {
	return []Declaration{
		Func("read_profile", "Reads a cam's outline from a DXF drawing or a table of points, and puts the cam axis at the origin.", readProfile),
		Class[*measured.Profile]("Profile", "The outline of a cam that exists, about its axis. cam.inspect runs a follower over it."),
		Method("points", "A closed polygon within a tolerance of the outline, anticlockwise.", profilePoints),
		Method("distance", "How far a point lies outside the outline; negative inside it.", func(_ *Runtime, p *measured.Profile, a struct {
			Point drawPoint `lua:"point" help:"{ x, y }, or a table with the keys x and y"`
		}) (float64, error) {
			return p.Contour.Distance(r2.Vec(a.Point)), nil
		}),
		getter("base_radius", "Its least distance from the cam axis.", func(p *measured.Profile) float64 {
			least, _ := p.Contour.Radii()
			return least
		}),
		getter("outer_radius", "Its greatest.", func(p *measured.Profile) float64 {
			_, greatest := p.Contour.Radii()
			return greatest
		}),
		getter("center", "The cam axis, in the file's coordinates and unit.", func(p *measured.Profile) *coordinates { return inPlane(p.Center) }),
		getter("center_from", `What fixed the axis: "option", "origin", "bore" or "base circle".`, func(p *measured.Profile) string { return p.CenterFrom }),
		getter("layer", "The layer of a DXF's outline; empty for points.", func(p *measured.Profile) string { return p.Layer }),
		getter("count", "How many points or entities make the outline.", func(p *measured.Profile) int { return p.Count }),
		getter("gap", "The widest gap between a DXF's curves that was bridged.", func(p *measured.Profile) float64 { return p.Gap }),
		getter("residual", "The greatest distance of a point from the smooth outline.", func(p *measured.Profile) float64 { return p.Residual }),
	}
}

type readProfileOptions struct {
	Unit      string     `lua:"unit,optional" choices:"mm cm m um in ft thou" help:"of the file's lengths; by default what the file says, or else the recipe's"`
	Center    *drawPoint `lua:"center,optional" help:"the cam axis, in the file's coordinates and unit; by default the bore or the origin"`
	Mirror    bool       `lua:"mirror" default:"false" help:"the file shows the cam from behind"`
	Smooth    *bool      `lua:"smooth" help:"lay a smooth curve through a polygon's vertices; by default true for points, false for a DXF's curves"`
	Tolerance float64    `lua:"tolerance,optional" min:"1e-9" max:"1e9" help:"how far that curve may lie from a point; by default six times the points' scatter"`
	Layer     string     `lua:"layer,optional" help:"of a DXF; by default PROFILE, or else all but the auxiliary ones"`
	Outline   int        `lua:"outline,optional" min:"1" help:"which of a DXF's closed outlines, from 1 for the largest"`
	Gap       float64    `lua:"gap,optional" min:"1e-9" max:"1e9" help:"the widest gap to bridge between a DXF's curves; 0.05 mm by default"`
	X         selector   `lua:"x,optional" help:"a table's column of x; detected by default"`
	Y         selector   `lua:"y,optional" help:"its column of y"`
	Angle     selector   `lua:"angle,optional" help:"its column of polar angles, anticlockwise from +x"`
	Radius    selector   `lua:"radius,optional" help:"its column of radii"`
	angleUnitField
	tableFormat
}

func readProfile(rt *Runtime, a struct {
	fileArgument
	Options readProfileOptions `lua:"options,optional"`
}) (*measured.Profile, error) {
	o := a.Options
	return readFile(rt, a.File, func(file fs.File) (*measured.Profile, []string, error) {
		p, err := measured.ReadProfile(rt.ctx, file, measured.ProfileOptions{
			Unit: o.Unit, ResultUnit: rt.LengthUnit(), Center: (*r2.Vec)(o.Center), Mirror: o.Mirror, Smooth: o.Smooth, Tolerance: o.Tolerance,
			Table: o.options(), X: string(o.X), Y: string(o.Y), Angle: string(o.Angle), Radius: string(o.Radius), AngleUnit: o.AngleUnit,
			Layer: o.Layer, Outline: o.Outline, Gap: o.Gap,
		})
		if err != nil {
			return nil, nil, err
		}
		return p, p.Warnings, nil
	})
}

type contourTolerance struct {
	Tolerance float64 `lua:"tolerance,optional" min:"1e-9" max:"1e9" help:"a length; 0.005 mm by default"`
}

func (t contourTolerance) orDefault(rt *Runtime) float64 {
	switch {
	case t.Tolerance > 0:
		return t.Tolerance
	case rt.LengthUnit() == "in":
		return 0.005 / 25.4
	}
	return 0.005
}

func profilePoints(rt *Runtime, p *measured.Profile, a struct {
	Options contourTolerance `lua:"options,optional"`
}) (points []*coordinates, _ error) {
	for _, v := range p.Contour.Points(a.Options.orDefault(rt)) {
		points = append(points, inPlane(v))
	}
	return points, nil
}
