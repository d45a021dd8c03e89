package exchange

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/exchange/internal/contour"
	"camscript/engine/exchange/mesh"
	"camscript/engine/planar"
	"camscript/engine/spatial"
)

// A Part tells which piece of metal a file holds, and how deep it is. It applies to planar cams.
type Part struct {
	Flank int // which cam of a conjugate pair: 1 or 2
	// Thickness is by default the cam's width if it has one, else 10 mm or 3/8 in; with a groove, half as much again as its depth.
	Thickness float64
	// GrooveDepth is by default the cam's width if it has one, else two thirds of Thickness, else 10 mm or 3/8 in.
	GrooveDepth float64
}

// refuse returns an error if anything of the part was given for a spatial cam.
func (p Part) refuse() error {
	return refuse("a barrel or globoidal cam is one part, as long as its dimension cam_length",
		option{"flank", float64(p.Flank)}, option{"thickness", p.Thickness}, option{"groove_depth", p.GrooveDepth})
}

// A planarCam is the export of a cam that is cut from a plate.
type planarCam struct {
	*export
	compound *planar.Compound // nil for a plain disc
	flanks   []*planar.Disc
	traced   *[2]contour.Curve // the flanks traced so far: the bore and the walls both need them

	pair, grooved, slides bool
}

func (e *export) planar() (planarCam, error) {
	switch d := e.design.(type) {
	case *planar.Disc:
		return planarCam{export: e, flanks: []*planar.Disc{d}, traced: new([2]contour.Curve)}, nil
	case *planar.Compound:
		return planarCam{e, d, d.Flanks(), new([2]contour.Curve), d.Form() == planar.Conjugate, d.Form().Grooved(), d.Form().Slides()}, nil
	}
	return planarCam{}, fmt.Errorf("this format holds a planar cam, and the design is: %v", e.design)
}

// flank returns a flank, counted from 0, with the metal on its left.
func (c planarCam) flank(i int) (_ contour.Curve, err error) {
	switch {
	case c.traced[i].Spans != nil:
	case c.compound == nil:
		c.traced[i], err = contour.Profile(c.ctx, c.flanks[0])
	default:
		c.traced[i], err = contour.Flank(c.ctx, c.compound, i)
	}
	return c.traced[i], err
}

// pitch returns the path of the trace point along a flank.
func (c planarCam) pitch(i int) contour.Curve {
	if c.compound == nil {
		return contour.Pitch(c.flanks[0])
	}
	return contour.Path(c.compound, i)
}

// flankIndex returns the number, from 0, of the flank that an option names: by default the first.
func (c planarCam) flankIndex(flank int) (int, error) {
	switch {
	case flank == 0 || flank == 1:
		return 0, nil
	case len(c.flanks) == 1:
		return 0, fmt.Errorf("flank = %d: this cam has only flank 1", flank)
	case flank != 2:
		return 0, fmt.Errorf("flank = %d: must be 1 for the %s or 2 for the %s", flank, c.flankName(0), c.flankName(1))
	}
	return 1, nil
}

func (c planarCam) flankName(i int) string { return c.compound.Form().FlankName(i) }

// partIndex returns the number, from 0, of the cam that a file of one part is to hold.
func (c planarCam) partIndex(flank int) (int, error) {
	switch {
	case c.pair && flank == 0:
		return 0, errors.New("a conjugate pair is two parts: write each with the option flank = 1 or flank = 2")
	case !c.pair && flank != 0:
		return 0, errors.New("flank picks a cam of a conjugate pair, and this file holds the whole cam")
	}
	return c.flankIndex(flank)
}

// walls returns the working walls of one part: a profile, a groove's outer and inner flank, or a linear cam's slot.
func (c planarCam) walls(part int) ([]contour.Curve, error) {
	first, err := c.flank(part)
	if err != nil || !c.grooved {
		return []contour.Curve{first}, err
	}
	second, err := c.flank(1)
	if err != nil {
		return nil, err
	} else if c.slides {
		return []contour.Curve{contour.Slot(first, second)}, nil
	}
	return []contour.Curve{second, first}, nil
}

// blank returns the outline of the plate in which a groove is cut.
func (c planarCam) blank() contour.Curve {
	if c.slides {
		return contour.Rectangle(c.compound.Plate())
	}
	radius, _ := c.design.Dimension("outer_radius")
	return contour.Circle(radius)
}

// radii returns the least and the greatest distance from the axis of the profiles around the bore.
// Those of both cams of a pair count, so that they get the same bore.
func (c planarCam) radii() (root, outer float64, _ error) {
	root = math.Inf(1)
	for i := 0; i == 0 || i == 1 && c.pair; i++ {
		profile, err := c.flank(i)
		if err != nil {
			return 0, 0, err
		}
		nearest, _ := profile.Greatest(func(s contour.Station) float64 { return -r2.Norm(s.Point) })
		root, outer = min(root, -nearest), max(outer, profile.Size())
	}
	return root, outer, nil
}

// drill settles the summary's bore: the diameter given, or a usual one for nil.
func (c planarCam) drill(given *float64) error {
	if given != nil && *given == 0 || given == nil && c.slides {
		return nil
	} else if c.slides {
		return errors.New("a linear cam has no bore")
	}
	root, outer, err := c.radii()
	if err != nil {
		return err
	}
	bore := *cmp.Or(given, new(mesh.UsualBore(root)))
	switch least, most := 1e-5*outer, 2*(root-2*min(c.Tolerance, outer/100)); {
	case bore >= least && bore < most:
		c.Bore = bore
	case given == nil: // there is no room for one
	case bore < least:
		return fmt.Errorf("bore = %g: must be 0 for none, or at least %.2g for a cam of this size", bore, 1.05*least)
	default:
		return fmt.Errorf("bore = %g: must be a diameter from 0 to below %.6g, or it breaks through the cam's surface", bore, max(most, 0))
	}
	return nil
}

// DefaultBore returns the diameter of the bore that a cam's files have unless their options say otherwise, or 0 for none.
func DefaultBore(ctx context.Context, d engine.Design) (float64, error) {
	if c, ok := d.(*spatial.Cam); ok {
		root, _ := c.Dimension("root_radius")
		return mesh.UsualBore(root), nil
	}
	c, err := (&export{ctx: ctx, design: d}).planar()
	if err != nil {
		return 0, err
	}
	err = c.drill(nil)
	return c.Bore, err
}

// throughShare is the share of the thickness from which a groove goes through.
const throughShare = 0.9999

// depths returns the cam's thickness, and the height of its flanks.
func (c planarCam) depths(p Part) (thickness, depth float64, _ error) {
	if err := notNegative(option{"thickness", p.Thickness}, option{"groove_depth", p.GrooveDepth}); err != nil {
		return 0, 0, err
	}
	width, _ := c.design.Dimension("width")
	if !c.grooved {
		thickness = cmp.Or(p.Thickness, width, c.usual(10, 0.375))
		return thickness, thickness, refuse("the cam has no groove", option{"groove_depth", p.GrooveDepth})
	}
	depth = cmp.Or(p.GrooveDepth, width, p.Thickness*2/3, c.usual(10, 0.375))
	switch thickness = cmp.Or(p.Thickness, 1.5*depth); {
	case depth > thickness:
		return 0, 0, fmt.Errorf("thickness = %g: less than the groove's depth, %.6g", thickness, depth)
	case depth > throughShare*thickness && !c.slides:
		return 0, 0, fmt.Errorf("thickness = %g: must be above the groove's depth, %.6g, or the groove cuts the cam in two", thickness, depth)
	}
	return thickness, depth, nil
}

// plate returns one part of a planar cam as a solid.
func (e *export) plate(p Part, bore *float64) (plate contour.Plate, _ error) {
	c, err := e.planar()
	if err != nil {
		return plate, err
	}
	part, unnamed := c.partIndex(p.Flank)
	thickness, depth, misfit := c.depths(p)
	if err := cmp.Or(unnamed, misfit, c.drill(bore)); err != nil {
		return plate, err
	}
	walls, err := c.walls(part)
	if err != nil {
		return plate, err
	}
	plate = contour.Plate{Outline: walls[0], Thickness: thickness, Floor: thickness - depth}
	switch {
	case c.grooved && depth > throughShare*thickness:
		plate.Outline, plate.Holes = c.blank(), walls
	case c.grooved:
		plate.Outline, plate.Groove = c.blank(), walls
	case c.slides:
		plate.Outline = plate.Outline.Standing(c.compound.Plate().Min.Y)
	}
	if c.Bore > 0 {
		plate.Holes = append(plate.Holes, contour.Circle(c.Bore/2).Reversed())
	}
	return plate, nil
}
