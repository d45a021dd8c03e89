package solid

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange/mesh"
)

// The faces' triangles all look outwards, and add up to the area between ragged outlines on a coarse grid, which is rich in ties.
func TestCapsTileRaggedFaces(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		star := func(centre, least, most float64, turn int) (points []r2.Vec) {
			for i := range 24 {
				sin, cos := math.Sincos(float64(turn*i) * math.Pi / 12)
				r := least + (most-least)*rng.Float64()
				points = append(points, r2.Vec{X: centre + math.Round(r*cos), Y: math.Round(r * sin)})
			}
			return points
		}
		b, want := NewBuilder(0, 1, 0.01), 0.0
		for _, loop := range [][]r2.Vec{star(0, 50, 90, 1), star(-21, 10, 19, -1), star(21, 10, 19, -1)} {
			b.wall(loop, mesh.Flank)
			for i, p := range loop {
				want += r2.Cross(p, loop[(i+1)%len(loop)])
			}
		}
		m, err := b.Close(0)
		if err != nil {
			t.Fatal(err)
		}
		for _, triangle := range m.Triangles {
			if p, q, r := m.Corners(triangle); triangle.Surface == mesh.Face {
				half := r3.Cross(r3.Sub(q, p), r3.Sub(r, p)).Z * (p.Z - 0.5)
				if want -= half; half <= 0 {
					t.Fatalf("a triangle has the area %g", half)
				}
			}
		}
		if want != 0 {
			t.Fatalf("the faces miss the area %g", want)
		}
	}
}

func TestAnOpenSurfaceIsRefused(t *testing.T) {
	b := NewBuilder(0, 1, 0.01)
	b.Quad(r3.Vec{Z: -1}, r3.Vec{X: 1, Z: -1}, r3.Vec{X: 1, Z: 2}, r3.Vec{Z: 2}, mesh.Flank)
	if _, err := b.Close(0); !errors.Is(err, ErrNotClosed) {
		t.Errorf("error %v", err)
	}
}
