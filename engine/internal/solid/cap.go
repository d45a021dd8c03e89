package solid

import (
	"cmp"
	"slices"

	"camscript/engine/exchange/mesh"
)

// A gap is a part of an end face that a line, sweeping along x, is passing through.
type gap struct {
	// front bounds the triangles made so far, from the start of the gap's lower edge to that of its upper.
	front        []int32
	lower, upper int32 // where those edges end
}

// A sweep triangulates an end face, which may have holes and islands.
type sweep struct {
	*body
	side float64 // +1 for the face that looks up
	gaps []*gap
}

// cap closes the open edges that lie at z with a face that looks to the given side.
// It fails if they are not simple loops.
func (m *body) cap(open [][2]int32, z, side float64) bool {
	next, previous := map[int32]int32{}, map[int32]int32{} // with the face on the left, seen from above
	var order []int32
	for _, edge := range open {
		if m.Vertices[edge[0]].Z != z || m.Vertices[edge[1]].Z != z {
			continue
		}
		from, to := edge[0], edge[1]
		if side > 0 {
			from, to = to, from
		}
		next[from], previous[to], order = to, from, append(order, from)
	}
	if len(next) != len(order) || len(previous) != len(order) {
		return false
	}
	s := sweep{body: m, side: side}
	slices.SortFunc(order, s.compare)
	for _, v := range order {
		if before, ok := previous[v]; !ok || !s.visit(before, v, next[v]) {
			return false
		}
	}
	return len(s.gaps) == 0
}

func (s *sweep) compare(i, j int32) int {
	return cmp.Or(cmp.Compare(s.Vertices[i].X, s.Vertices[j].X), cmp.Compare(s.Vertices[i].Y, s.Vertices[j].Y))
}

// turn is positive if three vertices run counter-clockwise.
func (s *sweep) turn(i, j, k int32) float64 {
	a, b, c := s.Vertices[i], s.Vertices[j], s.Vertices[k]
	return float64((b.X-a.X)*(c.Y-a.Y)) - float64((b.Y-a.Y)*(c.X-a.X))
}

// visit passes the vertex v of a loop.
func (s *sweep) visit(before, v, after int32) bool {
	above := slices.IndexFunc(s.gaps, func(g *gap) bool { return g.lower == v })
	below := slices.IndexFunc(s.gaps, func(g *gap) bool { return g.upper == v })
	if above >= 0 {
		s.fromBelow(s.gaps[above], v, after)
	}
	if below >= 0 && below != above {
		s.fromAbove(s.gaps[below], v, before)
	}
	switch {
	case above >= 0 && below >= 0: // a gap ends, or two become one
		if g, h := s.gaps[below], s.gaps[above]; g != h {
			g.front, g.upper = append(g.front, h.front[1:]...), h.upper
		}
		s.gaps = slices.Delete(s.gaps, above, above+1)
	case above >= 0 || below >= 0:
	case s.turn(before, v, after) > 0:
		s.gaps = append(s.gaps, &gap{[]int32{v}, after, before})
	default: // a gap parts in two
		i := slices.IndexFunc(s.gaps, func(g *gap) bool {
			return s.turn(g.front[0], g.lower, v) > 0 && s.turn(g.front[len(g.front)-1], g.upper, v) < 0
		})
		if i < 0 {
			return false
		}
		g := s.gaps[i]
		tip := slices.Index(g.front, slices.MaxFunc(g.front, s.compare))
		h := &gap{front: slices.Clone(g.front[tip:]), upper: g.upper}
		g.front = g.front[:tip+1]
		s.fromAbove(g, v, before)
		s.fromBelow(h, v, after)
		s.gaps = append(s.gaps, h)
	}
	return true
}

// fromBelow moves a gap's lower edge on to the one from v to end, and makes the triangles that v can see.
func (s *sweep) fromBelow(g *gap, v, end int32) {
	for ; len(g.front) > 1 && s.turn(g.front[0], v, g.front[1]) > 0; g.front = g.front[1:] {
		s.add(g.front[0], v, g.front[1])
	}
	g.front, g.lower = append([]int32{v}, g.front...), end
}

// fromAbove does the same for the upper edge.
func (s *sweep) fromAbove(g *gap, v, end int32) {
	n := len(g.front) - 1
	for ; n > 0 && s.turn(g.front[n-1], v, g.front[n]) > 0; n-- {
		s.add(g.front[n-1], v, g.front[n])
	}
	g.front, g.upper = append(g.front[:n+1], v), end
}

func (s *sweep) add(a, b, c int32) {
	if s.side < 0 {
		b, c = c, b
	}
	s.Triangles = append(s.Triangles, mesh.Triangle{Corners: [3]int32{a, b, c}, Surface: mesh.Face})
}
