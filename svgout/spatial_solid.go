package svgout

import (
	"cmp"
	"context"

	"camscript/engine/exchange/mesh"
	"camscript/engine/motion"
	"camscript/engine/spatial"
	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/shaded"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// SolidOptions are the options of [Solid].
type SolidOptions struct {
	Paper
	Angle float64 // the cam angle to show
	Bore  float64 // its diameter, or 0 for none
	// Azimuth and Elevation turn the view. At 0 the cam axis points right and the working roller is on top.
	Azimuth, Elevation float64
	NoFollower         bool
}

var (
	bodyMaterial   = shaded.Material{Class: "cam", Red: 232, Green: 236, Blue: 241}
	flankMaterial  = shaded.Material{Class: "flank", Red: 255, Green: 200, Blue: 96}
	rollerMaterial = shaded.Material{Class: "roller", Red: 80, Green: 165, Blue: 230}
	holderMaterial = shaded.Material{Class: "follower", Red: 188, Green: 212, Blue: 232}
)

// Solid returns a shaded view of a barrel or globoidal cam with its follower, without hidden surfaces.
func Solid(ctx context.Context, c *spatial.Cam, o SolidOptions) (*Figure, error) {
	d := spatialCam{c}
	if err := cmp.Or(o.complete(), checkNumber("angle", o.Angle), checkNumber("azimuth", o.Azimuth), checkNumber("elevation", o.Elevation)); err != nil {
		return nil, err
	}
	o.Title = cmp.Or(o.Title, kindOf(c))
	angle := motion.Wrap(o.Angle)
	body, err := d.body(ctx, angle, o.Bore)
	if err != nil {
		return nil, err
	}
	var scene shaded.Scene
	addBody(&scene, body)
	keys := []sheet.Key{{Name: "Flanks", Pen: sheet.Pen{Color: "#e6b456", Width: 7}, Line: true}}
	if !o.NoFollower {
		for _, t := range FollowerTubes(c, angle) {
			material := holderMaterial
			if t.Roller {
				material = rollerMaterial
			}
			scene.Tube(material, t.From, t.To, t.Inner, t.Outer)
		}
		keys = append(keys, sheet.Key{Name: "Rollers, at the cam angle " + text.Angle(angle), Pen: sheet.Pen{Color: "#4894cf", Width: 7}, Line: true})
	}
	picture := scene.Picture(shaded.Camera{Right: c.Axis(), Up: pageUp}.Turned(o.Azimuth*motion.Degree, o.Elevation*motion.Degree))

	return &Figure{panels: 1, layout: func(added additions, _ bool) *sheet.Sheet {
		v := o.view(picture.Bounds.With(added.extent()...))
		picture.Draw(v)
		added.draw(v, o.Unit)
		middle := geom.V(v.Sheet.Bounds().Center().X, v.Sheet.Bounds().Min.Y)
		v.Sheet.Cover(geom.Rect(middle.X-200, middle.Y, 400, 0)) // a slender cam stands in the middle of its heading
		return finish(v.Sheet, added.legend(keys))
	}}, nil
}

func addBody(scene *shaded.Scene, body *mesh.Mesh) {
	var surfaces [mesh.Bore + 1][][3]int32
	for _, t := range body.Triangles {
		surfaces[t.Surface] = append(surfaces[t.Surface], t.Corners)
	}
	scene.Add(flankMaterial, body.Vertices, surfaces[mesh.Flank])
	for _, triangles := range surfaces[mesh.Outside:] {
		scene.Add(bodyMaterial, body.Vertices, triangles)
	}
}
