package exchange

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/exchange/internal/contour"
	"camscript/engine/exchange/mesh"
	"camscript/engine/internal/solid"
	"camscript/engine/spatial"
)

// STLOptions are those of [WriteSTL].
type STLOptions struct {
	Options
	Part
	Bore *float64 // as in [DXFOptions]
}

// WriteSTL writes any cam with its bore as one watertight body, in binary STL.
func WriteSTL(ctx context.Context, w io.Writer, d engine.Design, o STLOptions) (Summary, error) {
	return o.run(ctx, d, "STL", coarseTolerance, func(e *export) (err error) {
		var m *mesh.Mesh
		if c, ok := d.(*spatial.Cam); ok {
			m, err = o.spatialMesh(e, c)
		} else {
			m, err = o.planarMesh(e)
		}
		if err != nil {
			return err
		}
		e.Deviation = m.Deviation
		return m.WriteSTL(w, e.unit())
	})
}

func (o STLOptions) spatialMesh(e *export, c *spatial.Cam) (*mesh.Mesh, error) {
	if err := o.refuse(); err != nil {
		return nil, err
	}
	usual, _ := DefaultBore(e.ctx, c) // a spatial cam always has one
	e.Bore = *cmp.Or(o.Bore, &usual)
	m, err := c.Solid(e.ctx, e.Tolerance, e.Bore)
	if err == nil && m.Loose > 0 {
		e.warn("the end faces cut %d pieces of rib loose, which the solid leaves out with their flanks: change cam_length", m.Loose)
	}
	return m, err
}

func (o STLOptions) planarMesh(e *export) (*mesh.Mesh, error) {
	plate, err := e.plate(o.Part, o.Bore)
	if err != nil {
		return nil, err
	}
	size := plate.Outline.Size()
	if err := solid.CheckTolerance(e.Tolerance, max(size, plate.Thickness)); err != nil {
		return nil, err
	} else if least := 1e-5 * size; plate.Thickness < least {
		return nil, fmt.Errorf("thickness = %g: must be at least %.2g for a cam of this size", plate.Thickness, 1.05*least)
	}
	m, err := plateMesh(e.ctx, plate, e.Tolerance)
	// Where metal is thinner than the tolerance, the polygons of its two sides may cross.
	for finer := e.Tolerance / 4; errors.Is(err, solid.ErrNotClosed) && finer > 1e-6*size; finer /= 4 {
		m, err = plateMesh(e.ctx, plate, finer)
	}
	return m, err
}

func plateMesh(ctx context.Context, plate contour.Plate, tolerance float64) (*mesh.Mesh, error) {
	var polygons [][]r2.Vec
	deviation := 0.0
	for _, curve := range slices.Concat([]contour.Curve{plate.Outline}, plate.Holes, plate.Groove) {
		polygon, missed, err := curve.Polygon(ctx, tolerance)
		if err != nil {
			return nil, err
		}
		polygons, deviation = append(polygons, polygon), max(deviation, missed)
	}
	through := 1 + len(plate.Holes)
	m, err := solid.Plate(polygons[:through], polygons[through:], plate.Floor, plate.Thickness)
	if err != nil {
		return nil, err
	}
	m.Deviation = deviation
	return m, nil
}
