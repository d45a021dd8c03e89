package measured

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured/internal/curve"
	"camscript/engine/exchange/measured/internal/drawing"
	"camscript/engine/exchange/table"
	"camscript/engine/planar"
)

// fineness is the share of an outline's size within which its contour follows it.
const fineness = 1e-7

// ProfileOptions settle what an outline's file leaves open. The zero value detects everything.
type ProfileOptions struct {
	Unit       string  // of the file's lengths, as table.Unit spells it
	ResultUnit string  // the unit of the result and of the lengths below; "mm" if empty
	Center     *r2.Vec // the cam axis in the file's coordinates and unit
	Mirror     bool    // the file shows the cam from behind
	// Smooth lays a smooth curve through a polygon's vertices. If nil, that is done for points and not for a DXF's curves.
	Smooth    *bool
	Tolerance float64 // within which that curve keeps; 0 suits it to the points' scatter

	Table         table.Options
	X, Y          string // the columns, by heading or by number from 1
	Angle, Radius string // likewise, for polar points
	AngleUnit     string // "deg" or "rad"

	Layer   string  // of a DXF
	Outline int     // which of its outlines, from 1 for the largest
	Gap     float64 // the widest to bridge between its curves; 0 for 0.05 mm
}

// A Profile is an outline read from a file.
type Profile struct {
	Contour *planar.Contour
	Center  r2.Vec // the cam axis in the file's coordinates and unit
	// CenterFrom says what fixed it: "option", "origin", "bore" or "base circle".
	CenterFrom string
	Layer      string   // of a DXF's outline
	Count      int      // of the points or the entities that make the outline
	Gap        float64  // the widest that was bridged
	Residual   float64  // the greatest distance of a point from the contour
	Scatter    float64  // the estimated standard deviation of the points' noise
	Warnings   []string // of what was guessed
}

// An outline is a closed polygon in the file's coordinates and unit.
type outline struct {
	polygon []r2.Vec
	points  []r2.Vec      // that it was fitted to
	bores   []drawing.Arc // holes inside it, the likeliest bore first
	named   bool          // those are on a layer for the bore
	scatter float64       // of the points
	scale   float64       // from the file's unit to the result's
}

// ReadProfile reads a cam's outline from a DXF drawing or a table of points.
func ReadProfile(ctx context.Context, file fs.File, o ProfileOptions) (*Profile, error) {
	o.ResultUnit = cmp.Or(o.ResultUnit, "mm")
	if err := checkUnits(o.Unit, o.AngleUnit, o.ResultUnit, false); err != nil {
		return nil, err
	}
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	data, ok := file.(io.ReaderAt)
	if !ok {
		return nil, errors.New("the file cannot be read twice, as a pipe cannot")
	}
	head := make([]byte, 1024)
	n, err := data.ReadAt(head, 0)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	p := &Profile{}
	var found outline
	if drawing.Is(head[:n]) || strings.EqualFold(path.Ext(info.Name()), ".dxf") && !bytes.HasPrefix(head, []byte("PK")) {
		found, err = p.readDrawing(ctx, io.NewSectionReader(data, 0, info.Size()), o)
	} else {
		found, err = p.readPoints(ctx, file, o)
	}
	if err == nil {
		err = p.place(found, o)
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Profile) warnf(format string, args ...any) {
	p.Warnings = append(p.Warnings, fmt.Sprintf(format, args...))
}

// place puts the cam axis at the origin, and makes the contour.
func (p *Profile) place(found outline, o ProfileOptions) (err error) {
	if p.CenterFrom = "option"; o.Center != nil {
		p.Center = *o.Center
	} else if err := p.findAxis(found); err != nil {
		return err
	}
	if curve.Winding(found.polygon, p.Center) == 0 {
		return fmt.Errorf("center = (%.6g, %.6g): the cam axis must lie inside the outline", p.Center.X, p.Center.Y)
	}
	p.Scatter = found.scatter * found.scale
	move := func(v r2.Vec) r2.Vec {
		if v = r2.Scale(found.scale, r2.Sub(v, p.Center)); o.Mirror {
			v.X = -v.X
		}
		return v
	}
	vertices := make([]r2.Vec, len(found.polygon))
	for i, v := range found.polygon {
		vertices[i] = move(v)
	}
	if p.Contour, err = planar.NewContour(vertices); err != nil {
		return err
	}
	if least, greatest := p.Contour.Radii(); greatest-least < 1e-5*greatest {
		p.warnf("the outline is a circle about the cam axis, so its lift is 0; the option center names another axis, and layer or outline another curve of a drawing")
	}
	for _, v := range found.points {
		p.Residual = max(p.Residual, math.Abs(p.Contour.Distance(move(v))))
	}
	return nil
}
