package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// pitchCrossing returns two cam angles at which the pitch curve crosses itself, or nil.
func (d *Disc) pitchCrossing() []float64 {
	if d.movesOneWay() {
		return nil
	}
	line := flatten(d.PitchCurve(1e-5 * d.size()))
	edges, count := newEdgeTree(line, nil), len(line)-1
	for i := range count {
		var crossing []float64
		box, end := boxOf(line[i].Vec, line[i+1].Vec), min(count, i+count-1) // the last edge joins the first
		edges.visit(func(n *edgeNode) bool { return overlap(n.places, box) }, func(j int) {
			if a, b, ok := meet(line[i], line[i+1], line[j], line[j+1]); ok && j > i+1 && j < end {
				crossing, end = []float64{a, b}, j
			}
		})
		if crossing != nil {
			return crossing
		}
	}
	return nil
}

// movesOneWay reports whether the trace point's distance from the axis tells its
// displacement. Then a point of the pitch curve tells its cam angle, and the
// curve cannot cross itself.
func (d *Disc) movesOneWay() bool {
	if d.movesEvenly() || d.pace != 0 {
		return true
	}
	low, high := d.kind.motion.Extent()
	if f, ok := d.follower.(coupler); ok { // it turns back where its rocker lies on the line of centres
		return math.Floor((f.start-high)/180)+1 >= (f.start-low)/180
	}
	var out, in bool
	for i := range 33 {
		p, dp, _, _, _, _ := d.pose(numeric.Lerp(low, high, float64(i)/32))
		rate := r2.Dot(p, dp)
		out, in = out || rate >= 0, in || rate <= 0
	}
	return out != in
}

// movesEvenly reports whether the follower is a slider or an arm. Those move one way, and
// travel and turn as far for each unit of displacement.
func (d *Disc) movesEvenly() bool {
	switch d.follower.(type) {
	case slider, arm, underside:
		return true
	}
	return false
}

// meet returns the cam angles at which the lines through a, b and through c, d
// meet, and whether that is within both segments.
func meet(a, b, c, d Vertex) (first, second float64, within bool) {
	u, v, w := r2.Sub(b.Vec, a.Vec), r2.Sub(d.Vec, c.Vec), r2.Sub(c.Vec, a.Vec)
	s, t := r2.Cross(w, v)/r2.Cross(u, v), r2.Cross(w, u)/r2.Cross(u, v)
	return numeric.Lerp(a.Angle, b.Angle, s), numeric.Lerp(c.Angle, d.Angle, t), s >= 0 && s <= 1 && t >= 0 && t <= 1
}

// swallowtailCrossing returns the cam angles at which the profile before a
// swallowtail's first cusp crosses the profile after its second, or nil.
func (d *Disc) swallowtailCrossing(from, to float64) []float64 {
	if to < from {
		to += 360
	}
	at := func(angle float64) Vertex { return Vertex{d.Point(d.kind.motion.At(angle)).Profile, angle} }
	// Steps grow away from the cusps, to find a tiny swallowtail and a huge one alike.
	var before, after []Vertex
	gap := max(to-from, 1e-4) / 20
	for sum := 0; sum <= 2*len(before); sum++ {
		for ; len(before) < sum+2 && gap < (360-(to-from))/2; gap += min(gap/8, 1) {
			before, after = append(before, at(from-gap)), append(after, at(to+gap))
		}
		for i := max(0, sum-len(after)+2); i <= min(sum, len(before)-2); i++ {
			j := sum - i
			a, b, ok := meet(before[i], before[i+1], after[j], after[j+1])
			if !ok {
				continue
			}
			// Newton's method, on chords short enough to stand for tangents.
			h := 1e-4 * (before[i].Angle - before[i+1].Angle)
			for range 8 {
				a, b, _ = meet(at(a-h), at(a+h), at(b-h), at(b+h))
			}
			// A whole turn apart, the profile meets itself without crossing.
			if a < from && b > to && b-a < 360-1e-3 && distance(at(a).Vec, at(b).Vec) < 1e-7*d.size() {
				return []float64{motion.Wrap(a), motion.Wrap(b)}
			}
		}
	}
	return nil
}
