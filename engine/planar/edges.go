package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// An edgeTree finds the edges of a polyline that lie in some place, in logarithmic time. It groups
// them by where they are, not by their order: along the line, the steep flanks of many lobes
// would make groups that all overlap. Its nodes are listed with each before its descendants.
type edgeTree []edgeNode

type edgeNode struct {
	places   r2.Box // holds the ends of its edges
	tangents r2.Box // holds the tangents there
	edge     int    // the number of a leaf's first vertex, and otherwise −1
	size     int    // of its subtree
}

// newEdgeTree takes the curve's unit tangents at the vertices, or nil.
func newEdgeTree(line []Vertex, tangents []r2.Vec) edgeTree {
	type item struct {
		edge   int
		middle [2]float64
	}
	items := make([]item, len(line)-1)
	for i := range items {
		items[i] = item{i, [2]float64{(line[i].X + line[i+1].X) / 2, (line[i].Y + line[i+1].Y) / 2}}
	}
	tree := make(edgeTree, 2*len(items)-1)
	var grow func(at int, items []item)
	grow = func(at int, items []item) {
		if i := items[0].edge; len(items) == 1 {
			tree[at] = edgeNode{places: boxOf(line[i].Vec, line[i+1].Vec), edge: i, size: 1}
			if tangents != nil {
				tree[at].tangents = boxOf(tangents[i], tangents[i+1])
			}
			return
		}
		low, high := items[0].middle, items[0].middle
		for _, it := range items {
			low = [2]float64{min(low[0], it.middle[0]), min(low[1], it.middle[1])}
			high = [2]float64{max(high[0], it.middle[0]), max(high[1], it.middle[1])}
		}
		axis, n := 0, 0
		if high[1]-low[1] > high[0]-low[0] {
			axis = 1
		}
		for i, it := range items {
			if it.middle[axis] < (low[axis]+high[axis])/2 {
				items[i], items[n] = items[n], it
				n++
			}
		}
		if n == 0 { // they all lie in one place
			n = len(items) / 2
		}
		grow(at+1, items[:n])
		grow(at+2*n, items[n:])
		a, b := &tree[at+1], &tree[at+2*n]
		tree[at] = edgeNode{both(a.places, b.places), both(a.tangents, b.tangents), -1, 2*len(items) - 1}
	}
	grow(0, items)
	return tree
}

// visit calls found for each edge that is wanted, and lies only in nodes that are.
func (t edgeTree) visit(wanted func(*edgeNode) bool, found func(edge int)) {
	for i := 0; i < len(t); i++ {
		switch n := &t[i]; {
		case !wanted(n):
			i += n.size - 1
		case n.edge >= 0:
			found(n.edge)
		}
	}
}

// within reports whether the node comes within a distance of p.
func (n *edgeNode) within(p r2.Vec, distance float64) bool {
	x, y := max(n.places.Min.X-p.X, p.X-n.places.Max.X, 0), max(n.places.Min.Y-p.Y, p.Y-n.places.Max.Y, 0)
	return x*x+y*y <= distance*distance
}

// mayTurn is false if at all of the node's vertices the curve approaches p, or at all of them leaves it.
func (n *edgeNode) mayTurn(p r2.Vec) bool {
	from, to, t := r2.Sub(n.places.Min, p), r2.Sub(n.places.Max, p), &n.tangents
	xLow, xHigh := products(from.X, to.X, t.Min.X, t.Max.X)
	yLow, yHigh := products(from.Y, to.Y, t.Min.Y, t.Max.Y)
	return xLow+yLow <= 0 && xHigh+yHigh >= 0
}

// products bounds the product of a number from a to b and one from c to d.
func products(a, b, c, d float64) (low, high float64) {
	return min(a*c, a*d, b*c, b*d), max(a*c, a*d, b*c, b*d)
}

func boxOf(a, b r2.Vec) r2.Box { return both(r2.Box{Min: a, Max: a}, r2.Box{Min: b, Max: b}) }

// both is the box that holds two others. Unlike [r2.Box.Union], it counts one without area.
func both(a, b r2.Box) r2.Box {
	return r2.Box{
		Min: r2.Vec{X: min(a.Min.X, b.Min.X), Y: min(a.Min.Y, b.Min.Y)},
		Max: r2.Vec{X: max(a.Max.X, b.Max.X), Y: max(a.Max.Y, b.Max.Y)},
	}
}

func overlap(a, b r2.Box) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y
}

func distance(a, b r2.Vec) float64 { return math.Sqrt(r2.Norm2(r2.Sub(a, b))) }
