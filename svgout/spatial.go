package svgout

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange/mesh"
	"camscript/engine/spatial"
)

// A spatialCam is a barrel or globoidal cam to draw with its follower. On the page the cam
// axis points right, and x, the direction of the working roller, points up.
type spatialCam struct{ cam *spatial.Cam }

var pageUp = r3.Vec{X: 1}

// size returns a dimension, or 0 if the cam has none of that name.
func (d spatialCam) size(name string) float64 {
	value, _ := d.cam.Dimension(name)
	return value
}

// rollers returns how many rollers the follower has.
func (d spatialCam) rollers() int { return max(1, int(d.size("rollers"))) }

// body returns the cam in the fixed frame at a cam angle, as finely as a page can show it.
func (d spatialCam) body(ctx context.Context, angle, bore float64) (*mesh.Mesh, error) {
	low, high := d.cam.Ends()
	m, err := d.cam.Sketch(ctx, max(2*d.size("outer_radius"), math.Abs(low), math.Abs(high), high-low)/1200, bore)
	if err != nil {
		return nil, err
	}
	for i, v := range m.Vertices {
		m.Vertices[i] = d.cam.OnCam(-angle, v)
	}
	return m, nil
}

// stud returns where along its axis a roller's stud starts and ends. It reaches the turret, or just clears a barrel.
func (d spatialCam) stud() (from, to float64) {
	switch d.cam.Kind() {
	case spatial.External:
		return min(0.95*d.size("turret_radius"), d.size("roller_from")), d.size("roller_from")
	case spatial.Internal:
		return d.size("roller_to"), max(d.size("turret_radius")+d.size("roller_radius")/10, d.size("roller_to"))
	default:
		return d.size("roller_to"), d.size("outer_radius") + d.size("roller_radius")/2
	}
}

func alongRoller(p spatial.Pose, t float64) r3.Vec { return r3.Add(p.Origin, r3.Scale(t, p.Axis)) }
