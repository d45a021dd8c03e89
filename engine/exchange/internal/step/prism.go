package step

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange/internal/contour"
	"camscript/engine/exchange/internal/stride"
)

// WritePlate writes a solid, and returns the greatest distance measured between its curves and its side faces.
func (p Part) WritePlate(ctx context.Context, w io.Writer, plate contour.Plate) (deviation float64, _ error) {
	var f file
	var faces []ref
	var bottom, floor, top, island []loop
	through := slices.Concat([]contour.Curve{plate.Outline}, plate.Holes)
	for i, curve := range slices.Concat(through, plate.Groove) {
		edges, missed, err := curve.Edges(ctx, p.Tolerance)
		if err != nil {
			return 0, err
		} else if !curve.Closed || len(edges) < 2 {
			return 0, errors.New("a solid needs closed outlines")
		}
		levels := [2]float64{0, plate.Thickness}
		if i >= len(through) {
			levels[0] = plate.Floor
		}
		sides, below, above := f.wall(edges, levels)
		if faces, deviation = append(faces, sides...), max(deviation, missed); i < len(through) {
			bottom = append(bottom, below.reversed())
		} else {
			floor = append(floor, below.reversed())
		}
		switch {
		case i > len(through):
			island = slices.Insert(island, 0, above)
		case i > 0 && i < len(through) && len(plate.Groove) == 2:
			island = append(island, above)
		default:
			top = append(top, above)
		}
	}
	upwards := func(name string, z float64, loops []loop) {
		if loops != nil {
			faces = append(faces, f.face(name, f.plane(r3.Vec{Z: z}, unitZ, unitX), true, loops...))
		}
	}
	faces = append(faces, f.face("bottom", f.plane(r3.Vec{}, r3.Vec{Z: -1}, unitX), true, bottom...))
	upwards("top", plate.Thickness, top)
	upwards("floor", plate.Floor, floor)
	upwards("island", plate.Thickness, island)
	solid := f.add("MANIFOLD_SOLID_BREP('',%v)", f.add("CLOSED_SHELL('',%s)", list(faces...)))
	return deviation, p.write(w, &f, "ADVANCED_BREP_SHAPE_REPRESENTATION", solid)
}

func lifted(p r2.Vec, z float64) r3.Vec { return r3.Vec{X: p.X, Y: p.Y, Z: z} }

// wall returns a face for each edge of a closed curve, and the loops along their lower and upper rims.
func (f *file) wall(edges []contour.Edge, levels [2]float64) (faces []ref, below, above loop) {
	var feet, heads, posts []ref
	for i, e := range edges {
		foot, head := lifted(e.From, levels[0]), lifted(e.From, levels[1])
		feet, heads = append(feet, f.vertex(foot)), append(heads, f.vertex(head))
		posts = append(posts, f.edge(feet[i], heads[i], f.line(foot, head), true))
	}
	for i, e := range edges {
		surface, rims, forward := f.side(e, levels)
		next := (i + 1) % len(edges)
		below, above = append(below, f.edge(feet[i], feet[next], rims[0], forward)), append(above, f.edge(heads[i], heads[next], rims[1], forward))
		faces = append(faces, f.face("", surface, forward, loop{below[i], posts[next], -above[i], -posts[i]}))
	}
	return faces, below, above
}

// side returns the surface that an edge sweeps, and its curves at the bottom and the top.
// They run the way of the edge, unless that is a clockwise arc.
func (f *file) side(e contour.Edge, levels [2]float64) (surface ref, rims [2]ref, forward bool) {
	switch {
	case e.Knots != nil:
		k, control := knots{3, 2, e.Knots}, slices.Concat([]r2.Vec{e.From}, e.Inner, []r2.Vec{e.To})
		net := make([][]ref, len(control))
		for level, z := range levels {
			row := make([]ref, len(control))
			for i, p := range control {
				row[i] = f.point(lifted(p, z))
				net[i] = append(net[i], row[i])
			}
			rims[level] = f.splineCurve(row, k)
		}
		return f.splineSurface(net, k, knots{1, 1, levels[:]}), rims, true
	case math.Abs(e.Bulge) < 1e-12:
		for level, z := range levels {
			rims[level] = f.line(lifted(e.From, z), lifted(e.To, z))
		}
		chord := lifted(r2.Sub(e.To, e.From), 0)
		return f.plane(lifted(e.From, 0), r3.Cross(chord, unitZ), chord), rims, true
	}
	// The circle's seam lies opposite the arc.
	centre := r2.Vec{X: stride.Round(e.Center().X, 9), Y: stride.Round(e.Center().Y, 9)}
	radius, seam := number(stride.Round(1/math.Abs(e.Curvature()), 9)), lifted(r2.Sub(centre, e.At(0.5)), 0)
	for level, z := range levels {
		rims[level] = f.add("CIRCLE('',%v,%v)", f.placement(lifted(centre, z), unitZ, seam), radius)
	}
	return f.add("CYLINDRICAL_SURFACE('',%v,%v)", f.placement(lifted(centre, 0), unitZ, seam), radius), rims, e.Bulge > 0
}
