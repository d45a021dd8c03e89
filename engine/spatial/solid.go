package spatial

import (
	"context"
	"errors"
	"fmt"

	"camscript/engine"
	"camscript/engine/exchange/mesh"
	"camscript/engine/internal/solid"
)

// Solid returns the whole cam as one closed mesh in the cam's frame, with a bore of the
// given diameter, or none for 0. The mesh's Deviation is measured on its flanks. It is
// within tolerance unless an undercut leaves creases that the triangles cannot follow.
//
// The cam is cut into axial half-planes. In each, the walls of every groove are solved
// on the same levels between floor and top, so that neighbouring half-planes join without
// a search. The grooves go on past the end faces, where the mesh is cut off and capped.
func (c *Cam) Solid(ctx context.Context, tolerance, bore float64) (*mesh.Mesh, error) {
	creased := c.Fidelity().Kind != engine.NoUndercut
	var best *mesh.Mesh
	for aim, rows := tolerance, 1; rows <= 8; aim, rows = 0.85*aim, 2*rows {
		l, m, err := c.turned(ctx, aim, bore, rows)
		if err != nil && (best == nil || ctx.Err() != nil) {
			return nil, err
		} else if err != nil {
			break
		}
		if m.Deviation = l.measure(m); best == nil || m.Deviation < best.Deviation {
			best = m
		}
		if m.Deviation <= 0.95*tolerance || creased && rows > 1 {
			break
		}
	}
	return c.inPublicAxes(best), ctx.Err()
}

// Sketch is like [Cam.Solid], for a picture: it aims at the tolerance, but spends no time on measuring the result.
func (c *Cam) Sketch(ctx context.Context, tolerance, bore float64) (*mesh.Mesh, error) {
	_, m, err := c.turned(ctx, tolerance, bore, 1)
	if err != nil {
		return nil, err
	}
	return c.inPublicAxes(m), nil
}

// turned makes one mesh. If rounding has pinched it, other triangles will do.
func (c *Cam) turned(ctx context.Context, tolerance, bore float64, refinement int) (l *lathe, m *mesh.Mesh, err error) {
	if err := c.checkSolid(tolerance, bore); err != nil {
		return nil, nil, err
	}
	for range 4 {
		l = c.newLathe(ctx, tolerance, refinement)
		if m, err = l.turn(bore); !errors.Is(err, solid.ErrNotClosed) {
			break
		}
		tolerance *= 0.93
	}
	return l, m, err
}

func (c *Cam) inPublicAxes(m *mesh.Mesh) *mesh.Mesh {
	for i, v := range m.Vertices {
		m.Vertices[i] = c.public(v)
	}
	return m
}

func (c *Cam) checkSolid(tolerance, bore float64) error {
	root := c.rootRadius()
	left, right := c.sideways()
	if reach := max(-left, right) + c.radius; !c.kind.Globoidal() && root <= reach {
		return fmt.Errorf("the cam has no core: root_radius is %.6g, and the roller passes up to %.6g beside the axis; raise roller_from", root, reach)
	}
	if root <= c.radius/2 {
		return fmt.Errorf("the cam has no core: root_radius is %.6g, and must be above half the roller's radius; raise center_distance or shorten the cam", root)
	}
	size := max(c.outerRadius(), -c.blank.low, c.blank.high)
	if c.radius < size/1000 {
		return fmt.Errorf("roller_radius = %g: must be at least %.3g, a thousandth of the cam's size, for its groove to be cut", c.radius, size/1000)
	}
	return solid.Check(tolerance, bore, root, size)
}
