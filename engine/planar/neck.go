package planar

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A neck is the smallest circle inside the pitch curve that touches it at two cam angles.
// A roller of its radius cuts, from one side, the profile that the other side needs.
type neck struct {
	radius float64
	angles [2]float64
}

// narrowerNeck returns a neck that matters to the roller, if one is narrower than the least convex radius.
func (d *Disc) narrowerNeck(convex float64) (_ neck, ok bool) {
	n := d.neck(min(convex, d.roller))
	return n, n.radius < convex*(1-1e-6)
}

// neckReach is how much wider than the radius of interest a neck is still measured, so that a
// search sees it coming.
const neckReach = 1.02

// neck finds the pitch curve's narrowest neck, if it has one of at most the radius of interest;
// otherwise the radius may be infinite. That radius must not be above the least convex one.
//
// A neck's diameter is the shortest chord that leaves the curve inwards along a normal. No such
// chord is shorter than the diameter of the largest circle that fits there.
func (d *Disc) neck(interest float64) neck {
	best := neck{radius: math.Inf(1)}
	if d.neckless(interest) {
		return best
	}
	g := d.newGauge(interest)
	widest := 2 * neckReach * interest
	tight := make([]bool, len(g.line)+2) // counted from 1
	for i, v := range g.line {
		// Two edges are nearest at an end of one, so a vertex beside any neck has a foot this near.
		tight[i+1] = len(g.feetOf(v.Vec, v.Angle, widest+g.tolerance)) > 0
	}
	if !slices.Contains(tight, true) {
		return best
	}
	tight[1] = tight[1] || tight[len(g.line)] // on a disc they are one point
	tight[len(g.line)] = tight[1]
	var run []numeric.Sample // of neighbouring vertices, each of which has a chord
	reach := 0.0             // the longest chord that counts in the run
	measure := func() {
		narrowness := func(angle float64) float64 { return -2 * g.chord(g.at(angle).Pitch, angle, reach).radius }
		if peak := numeric.Max(narrowness, run); -peak.Y <= widest && numeric.Exceeds(peak.Y, -2*best.radius) {
			best = g.chord(g.at(peak.X).Pitch, peak.X, reach)
		}
		run, reach = run[:0], 0
	}
	for i, v := range g.line {
		// A chord grows no faster than its end moves, so both vertices beside a neck have one this short.
		longest := widest + 2*g.tolerance + max(distance(v.Vec, g.line[max(i-1, 0)].Vec), distance(v.Vec, g.line[min(i+1, len(g.line)-1)].Vec))
		chord := neck{radius: math.Inf(1)}
		if tight[i] || tight[i+1] || tight[i+2] {
			chord = g.chord(v.Vec, v.Angle, longest)
		}
		found := !math.IsInf(chord.radius, 1)
		if found {
			run, reach = append(run, numeric.Sample{X: v.Angle, Y: -2 * chord.radius}), max(reach, longest)
		}
		if len(run) > 0 && (!found || i == len(g.line)-1) {
			measure()
		}
	}
	slices.Sort(best.angles[:])
	return best
}

// neckless is a cheap proof that the pitch curve has no neck of at most the given radius. The tangents at
// a neck are parallel and run in opposite directions, and its diameter is the sum of their distances from the axis.
func (d *Disc) neckless(radius float64) bool {
	m := d.Motion()
	switch {
	case d.pace != 0:
		return criteria.Greatest(m, func(st motion.State) float64 { return d.sense * d.tangent(st).X }).Value < 0
	case d.far: // one of them would have to run backwards about the axis
		return d.tangentsClear(0) || criteria.Greatest(m, d.tangentDistance).Value < 0
	}
	return d.tangentsClear(radius) || criteria.Least(m, d.tangentDistance).Value > radius
}

// tangentsClear proves at no cost, for most cams, that the pitch curve's tangents pass the axis beyond a distance.
// The follower's own velocity P′v turns the tangent from the cam's, which keeps it √(|P|² − |P′v|²) away at least.
func (d *Disc) tangentsClear(distance float64) bool {
	if !d.movesEvenly() {
		return false
	}
	low, high := d.kind.motion.Extent()
	first, dp, _, _, _, _ := d.pose(low)
	last, _, _, _, _, _ := d.pose(high)
	speeds := d.kind.speeds()
	fastest := max(speeds.greatest.Value, -speeds.least.Value)
	return min(r2.Norm2(first), r2.Norm2(last))-r2.Norm2(dp)*fastest*fastest > distance*distance
}

// tangentDistance is the distance of the pitch curve's tangent from the cam axis.
func (d *Disc) tangentDistance(st motion.State) float64 {
	p, _, tangent, _ := d.trace(st)
	return r2.Dot(p, d.normal(tangent))
}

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
		// The curve's seam is nearest to itself, at no distance.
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
