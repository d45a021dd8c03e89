package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A Vertex is a point of an outline in the cam's frame, with the cam angle at which it works.
type Vertex struct {
	r2.Vec
	Angle float64
}

// A Run is the part of an outline that belongs to one stroke. Each starts where
// the one before ends, and the last ends where the first starts.
type Run struct {
	Stroke   motion.Stroke
	Vertices []Vertex
}

// PitchCurve returns the path of the trace point, as polylines within tolerance of it.
func (d *Disc) PitchCurve(tolerance float64) []Run {
	return d.outline(tolerance, func(p Point) r2.Vec { return p.Pitch }, false)
}

// Profile returns the working profile, as polylines within tolerance of it. Where
// the velocity steps, the contact's own shape joins the two sides. An undercut
// profile has its swallowtails, and one that runs off to infinity is held at
// three times the cam's size.
func (d *Disc) Profile(tolerance float64) []Run {
	far := 3 * (d.size() + d.roller)
	return d.outline(tolerance, func(p Point) r2.Vec {
		if r := r2.Norm(p.Profile); r > far && d.kind.contact == Flat {
			return r2.Scale(far/r, p.Profile)
		}
		return p.Profile
	}, d.kind.contact != Knife)
}

func (d *Disc) outline(tolerance float64, pick func(Point) r2.Vec, bridge bool) []Run {
	tolerance = max(tolerance, 1e-9*d.size())
	var runs []Run
	pieces, jumps := d.Motion().Pieces(), d.kind.motion.Jumps()
	for i := range pieces {
		p := &pieces[i]
		if len(runs) == 0 || runs[len(runs)-1].Stroke != p.Stroke {
			runs = append(runs, Run{Stroke: p.Stroke})
		}
		run := &runs[len(runs)-1]
		if len(jumps) > 0 && jumps[0].After.Angle == p.From {
			if bridge && jumps[0].V != 0 && !d.atEnds(jumps[0]) {
				run.extend(d.bridge(jumps[0], pick), []float64{0, 0.5, 1}, tolerance)
			}
			jumps = jumps[1:]
		}
		at := func(angle float64) Vertex { return Vertex{pick(d.Point(p.At(angle))), angle} }
		seeds := numeric.Linspace(p.From, p.To, 2+int((p.To-p.From)/20))
		if p.Stroke != motion.Dwell {
			seeds = numeric.Clustered(p.From, p.To, len(p.Samples())-1)
		}
		run.extend(at, seeds, tolerance)
	}
	return runs
}

// bridge returns the curve, over t in [0, 1], that joins the profile's two sides
// at a step in velocity: an arc of the roller or ring, or a stretch of the flat face.
func (d *Disc) bridge(j motion.Jump, pick func(Point) r2.Vec) func(t float64) Vertex {
	before, after := d.Point(j.Before), d.Point(j.After)
	from, to := pick(before), pick(after)
	turn := math.Atan2(r2.Cross(before.Normal, after.Normal), r2.Dot(before.Normal, after.Normal))
	return func(t float64) Vertex {
		if d.kind.contact == Flat {
			return Vertex{r2.Add(from, r2.Scale(t, r2.Sub(to, from))), j.After.Angle}
		}
		return Vertex{r2.Rotate(from, t*turn, after.Pitch), j.After.Angle}
	}
}

// extend appends a curve, halving each interval between seeds until its chord is within tolerance.
func (r *Run) extend(at func(float64) Vertex, seeds []float64, tolerance float64) {
	if len(r.Vertices) == 0 {
		r.Vertices = append(r.Vertices, at(seeds[0]))
	}
	var split func(t0, t1 float64, middle, end Vertex, depth int)
	split = func(t0, t1 float64, middle, end Vertex, depth int) {
		start := r.Vertices[len(r.Vertices)-1]
		early, late := at(t0+(t1-t0)/4), at(t1-(t1-t0)/4)
		off := func(v Vertex) float64 { return offChord(v.Vec, start.Vec, end.Vec) }
		// Three probes see at least nine tenths of a smooth arc's deviation.
		if depth < 20 && max(off(early), off(middle), off(late)) > 0.9*tolerance {
			split(t0, (t0+t1)/2, early, middle, depth+1)
			split((t0+t1)/2, t1, late, end, depth+1)
			return
		}
		r.Vertices = append(r.Vertices, end)
	}
	for i, t := range seeds[1:] {
		split(seeds[i], t, at((seeds[i]+t)/2), at(t), 0)
	}
}

// offChord is the distance of p from the segment between a and b.
func offChord(p, a, b r2.Vec) float64 { return distance(p, footOn(p, a, b)) }

// flatten joins runs into one polyline, whose last vertex repeats its first.
func flatten(runs []Run) []Vertex {
	count := 1
	for _, run := range runs {
		count += len(run.Vertices) - 1
	}
	all := append(make([]Vertex, 0, count), runs[0].Vertices[0])
	for _, run := range runs {
		all = append(all, run.Vertices[1:]...)
	}
	return all
}
