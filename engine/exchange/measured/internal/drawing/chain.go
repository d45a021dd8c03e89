package drawing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured/internal/curve"
)

// A Chain is pieces that follow each other, each in either direction.
type Chain struct {
	links  []end    // the end at which each piece is entered
	Coarse []r2.Vec // a rough polygon
	Closed bool
	Gap    float64 // the widest between two pieces
}

// An end is where a piece starts, or if far is set, where it stops.
type end struct {
	*strand
	far bool
}

// A strand is a piece while chains are made.
type strand struct {
	*Piece
	length float64
	used   bool
	loose  bool // one of its ends meets no other piece
}

func (e end) other() end { return end{e.strand, !e.far} }

func (e end) point() r2.Vec {
	if e.far {
		return e.Coarse[len(e.Coarse)-1]
	}
	return e.Coarse[0]
}

// inward is the direction in which the piece leaves the end.
func (e end) inward() r2.Vec {
	if e.far {
		return r2.Sub(e.Coarse[len(e.Coarse)-2], e.point())
	}
	return r2.Sub(e.Coarse[1], e.point())
}

// crowd bounds the ends that are weighed at one place.
const crowd = 2000

// A joiner finds the ends near a point, in a grid of cells as wide as the gap allowed.
type joiner struct {
	gap   float64
	cells map[[2]int64][]end
}

func (j joiner) cell(p r2.Vec) [2]int64 {
	return [2]int64{int64(math.Floor(p.X / j.gap)), int64(math.Floor(p.Y / j.gap))}
}

// near calls visit with each end of another unused piece within the gap of e, until that returns false.
func (j joiner) near(e end, visit func(end) bool) {
	at := j.cell(e.point())
	for i := range int64(9) { // its own cell first, then the eight around it
		cell := j.cells[[2]int64{at[0] + (i/3+1)%3 - 1, at[1] + (i+1)%3 - 1}]
		for _, other := range cell[:min(len(cell), crowd)] {
			if !other.used && other.strand != e.strand && r2.Norm2(r2.Sub(e.point(), other.point())) <= j.gap*j.gap && !visit(other) {
				return
			}
		}
	}
}

// cost is low for ends that meet closely and smoothly, on one layer, and lead on.
func (j joiner) cost(from, to end) float64 {
	cost := curve.Distance(from.point(), to.point())/j.gap + math.Abs(curve.Turn(r2.Scale(-1, from.inward()), to.inward()))
	if to.loose {
		cost += 4
	}
	if to.loose && !to.Curved {
		cost += 0.5
	}
	if to.Layer != from.Layer {
		cost += 2
	}
	return cost
}

// Chains joins pieces whose ends lie within gap of each other. Of a piece that is drawn twice, one counts.
func Chains(ctx context.Context, pieces []*Piece, gap float64) ([]*Chain, error) {
	j := joiner{gap, map[[2]int64][]end{}}
	var chains []*Chain
	var strands []*strand
	for _, p := range pieces {
		s := &strand{Piece: p, length: curve.Length(p.Coarse)}
		start, stop := end{s, false}, end{s, true}
		if miss := curve.Distance(start.point(), stop.point()); miss <= gap && s.length > 10*gap {
			chains = append(chains, &Chain{[]end{start}, p.Coarse, true, miss})
		} else if s.length > 0 && !j.repeats(start) {
			strands = append(strands, s)
			for _, e := range []end{start, stop} {
				j.cells[j.cell(e.point())] = append(j.cells[j.cell(e.point())], e)
			}
		}
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	for _, s := range strands {
		for _, e := range []end{{s, false}, {s, true}} {
			alone := true
			j.near(e, func(end) bool { alone = false; return false })
			s.loose = s.loose || alone
		}
	}
	// A chain starts from a piece that is likely part of an outline, not from a line that only touches one.
	rank := func(s *strand) float64 {
		switch {
		case s.loose:
			return math.Inf(1)
		case s.Curved:
			return -s.length
		}
		return s.length
	}
	slices.SortStableFunc(strands, func(a, b *strand) int { return cmp.Compare(rank(a), rank(b)) })
	for _, s := range strands {
		if !s.used {
			chains = append(chains, j.follow(ctx, s))
		}
	}
	return chains, context.Cause(ctx)
}

// repeats reports whether a piece with the same ends and the same course is already in the grid.
func (j joiner) repeats(e end) (found bool) {
	within := min(j.gap, e.length/100)
	middle := func(s *strand) r2.Vec { return s.At((s.Breaks[0] + s.Breaks[len(s.Breaks)-1]) / 2) }
	j.near(e, func(o end) bool {
		found = r2.Norm2(r2.Sub(e.other().point(), o.other().point())) <= within*within &&
			curve.Distance(e.point(), o.point()) <= within && math.Abs(e.length-o.length) <= e.length/100 &&
			curve.Distance(middle(e.strand), middle(o.strand)) <= e.length/10
		return !found
	})
	return found
}

func (j joiner) follow(ctx context.Context, first *strand) *Chain {
	c := &Chain{links: []end{{first, false}}}
	first.used = true
	length := first.length
	for reversed := false; !c.Closed && ctx.Err() == nil; {
		tip, next, least := c.links[len(c.links)-1].other(), end{}, math.Inf(1)
		j.near(tip, func(e end) bool {
			if cost := j.cost(tip, e); cost < least {
				next, least = e, cost
			}
			return true
		})
		if home := c.links[0]; length > 10*j.gap && curve.Distance(tip.point(), home.point()) <= j.gap && j.cost(tip, home) <= least {
			next, c.Closed = home, true
		} else if next.strand != nil {
			next.used, c.links, length = true, append(c.links, next), length+next.length
		} else if reversed {
			break
		} else {
			reversed = true
			slices.Reverse(c.links)
			for i, e := range c.links {
				c.links[i] = e.other()
			}
			continue
		}
		c.Gap = max(c.Gap, curve.Distance(tip.point(), next.point()))
	}
	c.Coarse = c.Flatten(math.Inf(1))
	return c
}

// Flatten returns a polyline within tolerance of the chain. Where two pieces overlap a little, it does not double back.
func (c *Chain) Flatten(tolerance float64) (all []r2.Vec) {
	retreat := func(to, heading r2.Vec) {
		for n := len(all); n > 1 && curve.Distance(all[n-1], to) <= c.Gap*1.001 && r2.Dot(r2.Sub(to, all[n-1]), heading) <= 0; n-- {
			all = all[:n-1]
		}
	}
	for _, e := range c.links {
		points := e.Flatten(tolerance)
		if e.far {
			slices.Reverse(points)
		}
		retreat(points[0], e.inward())
		all = append(all, points...)
	}
	if c.Closed {
		retreat(all[0], c.links[0].inward())
	}
	return all
}

// Pieces returns the chain's pieces in order.
func (c *Chain) Pieces() []*Piece {
	pieces := make([]*Piece, len(c.links))
	for i, e := range c.links {
		pieces[i] = e.Piece
	}
	return pieces
}
