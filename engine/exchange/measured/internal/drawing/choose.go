package drawing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured/internal/curve"
)

// A look is what a chain most likely stands for.
type look uint8

const (
	boxy   look = iota // a frame, a title block, a side view
	round              // a circle, or a bore with a keyway
	shaped             // a cam
)

// Area returns the area that the chain encloses.
func (c *Chain) Area() (area float64) {
	for i, p := range c.Coarse[1:] {
		area += r2.Cross(r2.Sub(c.Coarse[i], c.Coarse[0]), r2.Sub(p, c.Coarse[0])) / 2
	}
	return math.Abs(area)
}

// Circle returns the circle on which the chain runs for more than half a turn, if there is one.
func (c *Chain) Circle() (Arc, bool) {
	sweeps := map[[3]float64]float64{}
	var best Arc
	cell := 1e-4 * curve.Size(c.Coarse)
	for _, e := range c.links {
		for _, a := range e.Arcs {
			// The odd shift keeps round numbers away from the borders between cells.
			key := [3]float64{math.Round(a.Center.X/cell + 0.137), math.Round(a.Center.Y/cell + 0.137), math.Round(a.Radius/cell + 0.137)}
			if sweeps[key] += a.Sweep; sweeps[key] > best.Sweep {
				best = Arc{a.Center, a.Radius, sweeps[key]}
			}
		}
	}
	return best, best.Sweep > 1.001*math.Pi
}

// Regular returns the circle round a closed chain that has its corners evenly about its middle, as a hexagonal or a square bore has.
func (c *Chain) Regular() (Arc, bool) {
	area, moment := 0.0, r2.Vec{}
	for i, p := range c.Coarse[1:] {
		a, b := r2.Sub(c.Coarse[i], c.Coarse[0]), r2.Sub(p, c.Coarse[0])
		area, moment = area+r2.Cross(a, b), r2.Add(moment, r2.Scale(r2.Cross(a, b)/3, r2.Add(a, b)))
	}
	if !c.Closed || area == 0 {
		return Arc{}, false
	}
	circle := Arc{Center: r2.Add(c.Coarse[0], r2.Scale(1/area, moment)), Sweep: 2 * math.Pi}
	for _, p := range c.Coarse {
		circle.Radius = max(circle.Radius, curve.Distance(p, circle.Center))
	}
	corners := slices.DeleteFunc(curve.Distinct(c.Coarse, true), func(p r2.Vec) bool { return curve.Distance(p, circle.Center) < 0.998*circle.Radius })
	var sum r2.Vec
	for _, p := range corners {
		sum = r2.Add(sum, r2.Sub(p, circle.Center))
	}
	// A square fills 2 r² of its circle, and a slot less.
	return circle, len(corners) >= 4 && r2.Norm(sum) < 0.05*float64(len(corners))*circle.Radius && c.Area() > 1.95*circle.Radius*circle.Radius
}

// sweeps reports whether the chain is a circle about a bore, round another circle that is eccentric to that bore.
func (c *Chain) sweeps(eccentric *Chain, chains []*Chain) bool {
	outer, _ := c.Circle()
	inner, _ := eccentric.Circle()
	near := 1e-3 * outer.Radius
	off := curve.Distance(outer.Center, inner.Center)
	return off > near && off < inner.Radius && slices.ContainsFunc(chains, func(b *Chain) bool {
		bore, ok := b.Circle()
		if !ok {
			bore, ok = b.Regular()
		}
		return ok && bore.Radius < inner.Radius && curve.Distance(bore.Center, outer.Center) < near
	})
}

func (c *Chain) look() look {
	points := curve.Distinct(c.Coarse, c.Closed)
	var square float64
	corners := 0
	for i, p := range points {
		edge := r2.Sub(points[(i+1)%len(points)], p)
		if min(math.Abs(edge.X), math.Abs(edge.Y)) < 1e-6*r2.Norm(edge) {
			square += r2.Norm(edge)
		}
		if next := r2.Sub(points[(i+2)%len(points)], points[(i+1)%len(points)]); min(r2.Norm(edge), r2.Norm(next)) > 2*c.Gap && math.Abs(curve.Turn(edge, next)) > math.Pi/6 {
			corners++
		}
	}
	length := curve.Length(c.Coarse)
	circle, _ := c.Circle()
	switch share := circle.Radius * circle.Sweep / length; {
	case len(points) <= 8 || square > 0.85*length:
		return boxy
	case share > 0.99 || share > 0.55 && corners >= 2 && curve.Size(points) < 3.6*circle.Radius:
		return round
	}
	return shaped
}

// Outline picks the cam among chains: the one shaped like a cam, or else the largest round one.
// If rank is above 0, it is the rank-th largest of those that are not frames.
func Outline(chains []*Chain, rank int) (*Chain, error) {
	type loop struct {
		*Chain
		look look
		area float64
	}
	var loops, boxes []loop
	for _, c := range chains {
		if !c.Closed {
			continue
		}
		if l := (loop{c, c.look(), c.Area()}); l.look == boxy {
			boxes = append(boxes, l)
		} else {
			loops = append(loops, l)
		}
	}
	if len(loops) == 0 {
		if err := checkOpen(chains, 0, false); err != nil {
			return nil, err
		}
		loops = boxes
	}
	slices.SortStableFunc(loops, func(a, b loop) int { return cmp.Compare(b.area, a.area) })
	loops = slices.CompactFunc(loops, func(a, b loop) bool { // drawn twice
		return a.look == b.look && math.Abs(a.area-b.area) < 1e-9*a.area && slices.Contains(a.Coarse, b.Coarse[0])
	})
	switch {
	case len(loops) == 0:
		return nil, nil
	case rank > len(loops):
		return nil, fmt.Errorf("outline = %d: the drawing has only %d", rank, len(loops))
	case rank > 0:
		return loops[rank-1].Chain, nil
	}
	// A loop of less than this share of another's area is a hole or a detail.
	const detail = 0.15
	best := loops[0]
	if i := slices.IndexFunc(loops, func(l loop) bool { return l.look == shaped }); i >= 0 && (loops[i].area > detail*best.area || curve.Winding(best.Coarse, loops[i].Coarse[0]) == 0) {
		best = loops[i]
	}
	var rivals []string
	for i, l := range loops {
		if l.look != best.look || l.area <= detail*best.area || len(rivals) == 6 {
			continue
		}
		if l.look == shaped || l.look == round && (l.Chain == best.Chain || best.sweeps(l.Chain, chains)) {
			rivals = append(rivals, fmt.Sprintf("%d (layer %q, line %d, area %.5g)", i+1, l.links[0].Layer, l.links[0].Line, l.area))
		}
	}
	if len(rivals) > 1 {
		return nil, fmt.Errorf("several outlines could be the cam; set the option layer, or the option outline to one of %s", strings.Join(rivals, ", "))
	}
	return best.Chain, checkOpen(chains, curve.Size(best.Coarse), best.look != shaped)
}

// checkOpen finds a chain larger than size that would be the cam if it were closed. Beside a
// plain loop, which may be the bore or the blank, a smaller or a flatter chain is enough.
func checkOpen(chains []*Chain, size float64, plain bool) error {
	var err error
	straightest := 0.75
	if plain {
		size, straightest = 0.6*size, 0.95
	}
	for _, c := range chains {
		from, to := c.Coarse[0], c.Coarse[len(c.Coarse)-1]
		gap, own := curve.Distance(from, to), curve.Size(c.Coarse)
		arc := len(c.links) == 1 && len(c.links[0].Arcs) == 1 && c.links[0].Arcs[0].Sweep < math.Pi // as of a dimension
		if !c.Closed && !arc && own > size && gap < straightest*curve.Length(c.Coarse) && c.look() != boxy {
			size, err = own, fmt.Errorf("the outline is open: its ends at (%.6g, %.6g), line %d, and (%.6g, %.6g), line %d, are %.3g apart in the drawing's unit; close it, or set the option gap",
				from.X, from.Y, c.links[0].Line, to.X, to.Y, c.links[len(c.links)-1].Line, gap)
		}
	}
	return err
}
