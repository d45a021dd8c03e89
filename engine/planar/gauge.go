package planar

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/internal/numeric"
)

// A gauge measures chords and circles inside a pitch curve.
type gauge struct {
	*Disc
	line      []Vertex
	tangents  []r2.Vec // at the vertices
	edges     edgeTree
	tolerance float64 // of the line
	scale     float64 // the cam's size
	feet      []foot  // scratch
}

// A foot is an edge on which the curve is locally nearest to some point, at about a distance.
type foot struct {
	edge     int
	distance float64
}

// newGauge returns a gauge that is fine enough for necks of about a radius.
func (d *Disc) newGauge(radius float64) *gauge {
	g := &gauge{Disc: d, scale: d.size()}
	g.tolerance = min(max(radius/10, 1e-4*g.scale), 1e-3*g.scale)
	g.line = flatten(d.PitchCurve(g.tolerance))
	g.line[len(g.line)-1].Angle = d.lastAngle()
	g.tangents = make([]r2.Vec, len(g.line))
	for i, v := range g.line {
		g.tangents[i] = g.heading(g.at(v.Angle))
	}
	g.edges = newEdgeTree(g.line, g.tangents)
	return g
}

func (g *gauge) at(angle float64) Point { return g.Point(g.kind.motion.At(angle)) }

// heading returns the direction in which the trace point moves on.
func (g *gauge) heading(p Point) r2.Vec { return r2.Scale(g.hand(), perp(p.Normal)) }

// leaving is the rate, by arc length, at which the curve at a vertex adds to half its squared distance from p.
func (g *gauge) leaving(p r2.Vec, vertex int) float64 {
	return r2.Dot(r2.Sub(g.line[vertex].Vec, p), g.tangents[vertex])
}

// suspects marks the vertices that may lie beside a neck of at most a diameter. Two edges
// are nearest at an end of one, so those are the vertices with a foot that near, and their neighbours.
func (g *gauge) suspects(diameter float64) []bool {
	marks, last := make([]bool, len(g.line)), len(g.line)-1
	for i, v := range g.line {
		if len(g.feetOf(v.Vec, v.Angle, diameter+g.tolerance)) > 0 {
			marks[max(i-1, 0)], marks[i], marks[min(i+1, last)] = true, true, true
		}
	}
	return marks
}

// feetOf returns, nearest first, the edges on which the curve may be locally nearest to its own point p at
// a cam angle, no further from it than longest. The slice is good until the next call.
func (g *gauge) feetOf(p r2.Vec, angle, longest float64) []foot {
	g.feet = g.feet[:0]
	g.edges.visit(func(n *edgeNode) bool { return n.within(p, longest+g.tolerance) && n.mayTurn(p) }, func(i int) {
		a, b := g.line[i], g.line[i+1]
		own := a.Angle <= angle && angle <= b.Angle
		if off := offChord(p, a.Vec, b.Vec); !own && off <= longest+g.tolerance && g.leaving(p, i) <= 0 && g.leaving(p, i+1) > 0 {
			g.feet = append(g.feet, foot{i, off})
		}
	})
	slices.SortFunc(g.feet, func(a, b foot) int { return cmp.Compare(a.distance, b.distance) })
	return g.feet
}

// chord returns, as a neck, the shortest chord from the curve's point p at a cam angle to where the curve
// is locally nearest to p and has it on the inside. The radius is infinite if none is as short as longest.
func (g *gauge) chord(p r2.Vec, angle, longest float64) neck {
	best := neck{radius: math.Inf(1)}
	for _, f := range g.feetOf(p, angle, longest) {
		if f.distance-g.tolerance > longest {
			break
		}
		// Across the seam, or a very short edge, p may be its own foot.
		if other, length, inside := g.nearest(p, f.edge); inside && length <= longest && length > 1e-7*g.scale {
			best, longest = neck{length / 2, [2]float64{angle, other}}, length
		}
	}
	return best
}

// nearest solves for the cam angle at which the curve along an edge is nearest to p.
func (g *gauge) nearest(p r2.Vec, edge int) (angle, length float64, inside bool) {
	leaving := func(angle float64) float64 {
		q := g.at(angle)
		return r2.Dot(r2.Sub(q.Pitch, p), g.heading(q))
	}
	from, to := g.line[edge].Angle, g.line[edge+1].Angle
	from, to = numeric.Cross(leaving, from, g.leaving(p, edge), to, g.leaving(p, edge+1), 1e-8*(to-from))
	// The place may be a concave corner, which has a fan of normals.
	before, after := g.at(from), g.at(to)
	return to, distance(after.Pitch, p), r2.Dot(r2.Sub(after.Pitch, p), r2.Add(before.Normal, after.Normal)) > 0
}

// circleAt returns the radius of the largest circle, up to most, that touches the pitch curve from inside at a cam angle.
func (g *gauge) circleAt(angle, most float64) float64 {
	p := g.at(angle)
	// The curvature of the tangent circle that passes through q, unless that is too close to measure by.
	curvature := func(q r2.Vec) float64 {
		chord := r2.Sub(p.Pitch, q)
		if length2 := r2.Norm2(chord); length2 > 1e-8*g.scale*g.scale {
			return 2 * r2.Dot(chord, p.Normal) / length2
		}
		return math.Inf(-1)
	}
	along := func(other float64) float64 { return curvature(g.at(other).Pitch) }
	g.edges.visit(func(n *edgeNode) bool { return n.within(r2.Sub(p.Pitch, r2.Scale(most, p.Normal)), most+g.tolerance) }, func(edge int) {
		first := max(edge-1, 0)
		samples := make([]numeric.Sample, 0, 4)
		for _, v := range g.line[first:min(edge+3, len(g.line))] {
			samples = append(samples, numeric.Sample{X: v.Angle, Y: curvature(v.Vec)})
		}
		for _, vertex := range [...]int{edge, edge + 1} {
			if peak, ok := numeric.PeakAt(along, samples, vertex-first); ok && peak.Y > 0 {
				most = min(most, 1/peak.Y)
			}
		}
	})
	return most
}
