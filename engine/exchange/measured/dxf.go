package measured

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/exchange/measured/internal/curve"
	"camscript/engine/exchange/measured/internal/drawing"
	"camscript/engine/exchange/table"
)

func (p *Profile) readDrawing(ctx context.Context, r io.Reader, o ProfileOptions) (found outline, err error) {
	d, err := drawing.Read(ctx, r)
	if err != nil {
		return found, err
	}
	found.scale = p.drawingScale(d, o)
	gap := cmp.Or(o.Gap, 0.05/millimetres(o.ResultUnit)) / found.scale
	chain, err := findOutline(ctx, d, o, gap)
	if err != nil {
		return found, err
	}
	var lines []int
	if chain != nil {
		found.polygon = chain.Flatten(fineness * curve.Size(chain.Coarse))
		pieces := chain.Pieces()
		p.Layer, p.Count, p.Gap = pieces[0].Layer, len(pieces), chain.Gap*found.scale
		lines = slices.Repeat([]int{pieces[0].Line}, len(found.polygon))
	}
	// Measured points come as POINT entities, with at most a bore beside them.
	for _, point := range d.Points {
		if o.Layer == "" || strings.EqualFold(point.Layer, o.Layer) {
			found.points, lines = append(found.points, point.Vec), append(lines, point.Line)
		}
	}
	scattered := len(found.points) >= 12 && curve.Size(found.points) > 1.5*curve.Size(found.polygon)
	switch {
	case scattered:
		lines = lines[len(found.polygon):]
		found.polygon, p.Layer, p.Count, p.Gap = found.points, o.Layer, len(found.points), 0
	case chain == nil && d.Tilted > 0:
		return found, errors.New("the drawing has no closed outline in the XY plane; save the cam's face as a flat drawing")
	case chain == nil && d.Paper > 0:
		return found, errors.New("the drawing has no closed outline in model space, and its curves in paper space are not read; move the outline to model space")
	case chain == nil:
		return found, errors.New("the drawing has no closed outline of lines, arcs, ellipses, splines or polylines")
	default:
		found.points = nil
	}
	smooth := o.Smooth == nil && scattered || o.Smooth != nil && *o.Smooth
	if smooth {
		found.points = found.polygon
	} else if depth := facetDepth(found.polygon) * found.scale; o.Smooth == nil && depth*millimetres(o.ResultUnit) > 0.005 {
		p.warnf("the outline is followed as drawn, with facets about %.2g %s deep; the option smooth lays a curve through their corners", depth, o.ResultUnit)
	}
	if found.bores, found.named, err = findBores(ctx, d, chain, scattered, found, gap); err != nil {
		return found, err
	}
	s := &sheet{Table: &table.Table{}} // which words its faults by lines
	if smooth {
		err = s.smooth(ctx, &found, lines, o)
	} else if scattered {
		err = s.checkRound(found.points, lines)
	}
	p.Warnings = append(p.Warnings, s.warnings...)
	return found, err
}

// facetDepth estimates how far a polygon's typical edge lies from a smooth curve through its vertices.
func facetDepth(polygon []r2.Vec) float64 {
	points := curve.Distinct(polygon, true)
	depths := []float64{0}
	for i := 2; i < len(points); i++ {
		before, after := r2.Sub(points[i-1], points[i-2]), r2.Sub(points[i], points[i-1])
		depths = append(depths, min(r2.Norm(before), r2.Norm(after))*math.Abs(curve.Turn(before, after))/8)
	}
	slices.Sort(depths)
	return depths[len(depths)/2]
}

// drawingScale returns the factor from the drawing's unit to the result's.
func (p *Profile) drawingScale(d *drawing.Drawing, o ProfileOptions) float64 {
	size := 0.0
	for _, piece := range d.Pieces {
		size = max(size, curve.Size(piece.Coarse))
	}
	for _, piece := range d.Pieces {
		size = max(size, curve.Distance(piece.Coarse[0], d.Pieces[0].Coarse[0]))
	}
	for _, point := range d.Points {
		size = max(size, curve.Distance(point.Vec, d.Points[0].Vec))
	}
	switch {
	case o.Unit != "":
		return millimetres(o.Unit) / millimetres(o.ResultUnit)
	case d.Millimetres >= 1000 && size > 10:
		// Some programs write metres unless they are told otherwise.
		p.warnf("the drawing says that it is in metres, which would make it %.3g m wide, so it is read in %s; the option unit settles it", size, o.ResultUnit)
	case d.Millimetres >= 1000 && size > 1.5:
		p.warnf("the drawing says that it is in metres, and is read as %.3g m wide; the option unit names another", size)
		return d.Millimetres / millimetres(o.ResultUnit)
	case d.Millimetres > 0:
		return d.Millimetres / millimetres(o.ResultUnit)
	default:
		p.warnf("the drawing does not give its unit, so it is read in %s; the option unit settles it", o.ResultUnit)
	}
	return 1
}

// findOutline searches the layer asked for, or else the likeliest layers first. It returns nil if nothing is closed.
func findOutline(ctx context.Context, d *drawing.Drawing, o ProfileOptions, gap float64) (*drawing.Chain, error) {
	aside := func(p *drawing.Piece) bool {
		return p.Faint || containsAny(p.Layer, "pitch", "bore", "construct", "center", "centre", "dim", "frame", "border", "title", "hatch", "defpoints", "理论", "中心")
	}
	searches := []func(*drawing.Piece) bool{
		func(p *drawing.Piece) bool { return strings.EqualFold(p.Layer, "PROFILE") },
		func(p *drawing.Piece) bool { return !aside(p) },
	}
	if o.Layer != "" {
		var layers []string
		for _, p := range d.Pieces {
			layers = append(layers, p.Layer)
		}
		for _, p := range d.Points {
			layers = append(layers, p.Layer)
		}
		slices.Sort(layers)
		if layers = slices.Compact(layers); !slices.ContainsFunc(layers, func(l string) bool { return strings.EqualFold(l, o.Layer) }) {
			return nil, &engine.UnknownNameError{Kind: "layer", Name: o.Layer, Known: layers}
		}
		searches = []func(*drawing.Piece) bool{func(p *drawing.Piece) bool { return strings.EqualFold(p.Layer, o.Layer) }}
	}
	for _, takes := range searches {
		chains, err := drawing.Chains(ctx, slices.DeleteFunc(slices.Clone(d.Pieces), func(p *drawing.Piece) bool { return !takes(p) }), gap)
		if err != nil {
			return nil, err
		}
		if chain, err := drawing.Outline(chains, o.Outline); chain != nil || err != nil {
			return chain, err
		}
	}
	if i := slices.IndexFunc(d.Pieces, func(p *drawing.Piece) bool { return p.Curved && aside(p) }); i >= 0 && o.Layer == "" && len(d.Points) < 12 {
		return nil, fmt.Errorf("no outline is closed but for dashed, hidden or auxiliary lines, as on the layer %q; set the option layer to read those", d.Pieces[i].Layer)
	}
	return nil, nil
}

// findBores returns the round and the regular holes inside the outline, the largest first.
// If some are on a layer BORE, it returns only those, and true.
func findBores(ctx context.Context, d *drawing.Drawing, cam *drawing.Chain, scattered bool, found outline, gap float64) ([]drawing.Arc, bool, error) {
	own := map[*drawing.Piece]bool{}
	if !scattered {
		for _, p := range cam.Pieces() {
			own[p] = true
		}
	}
	chains, err := drawing.Chains(ctx, slices.DeleteFunc(slices.Clone(d.Pieces), func(p *drawing.Piece) bool { return own[p] || len(p.Arcs) == 0 }), gap)
	if err != nil {
		return nil, false, err
	}
	loops, err := drawing.Chains(ctx, slices.DeleteFunc(slices.Clone(d.Pieces), func(p *drawing.Piece) bool { return own[p] }), gap)
	edge := resample(found.polygon, 360)
	var named, others []drawing.Arc
	for i, c := range slices.Concat(chains, loops) {
		circle, ok := c.Circle()
		if i >= len(chains) {
			if ok {
				continue
			}
			circle, ok = c.Regular()
		}
		if !ok || len(edge) == 0 || curve.Winding(edge, circle.Center) == 0 || 2*circle.Radius > 0.7*curve.Size(edge) {
			continue
		}
		if containsAny(c.Pieces()[0].Layer, "bore") {
			named = append(named, circle)
		} else {
			others = append(others, circle)
		}
	}
	if len(named) > 0 {
		others = named
	}
	slices.SortStableFunc(others, func(a, b drawing.Arc) int { return cmp.Compare(b.Radius, a.Radius) })
	return others, len(named) > 0, err
}
