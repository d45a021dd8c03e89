package geom

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Cut returns the shares of the way from p to q at which the segment enters and leaves b, if it meets b.
func (b Box) Cut(p, q r2.Vec) (enter, leave float64, meets bool) {
	enter, leave = 0, 1
	for _, axis := range [2][4]float64{{p.X, q.X - p.X, b.Min.X, b.Max.X}, {p.Y, q.Y - p.Y, b.Min.Y, b.Max.Y}} {
		start, step, lo, hi := axis[0], axis[1], axis[2], axis[3]
		if step == 0 {
			if start < lo || start > hi {
				return 0, 0, false
			}
			continue
		}
		t0, t1 := (lo-start)/step, (hi-start)/step
		enter, leave = max(enter, min(t0, t1)), min(leave, max(t0, t1))
	}
	return enter, leave, enter <= leave
}

// Cuts reports whether a polyline meets b.
func (b Box) Cuts(points []r2.Vec) bool {
	for i := 1; i < len(points); i++ {
		if _, _, meets := b.Cut(points[i-1], points[i]); meets {
			return true
		}
	}
	return false
}

// ClipLine returns the stretches of a polyline that lie in b. One that lies wholly in b is not copied.
func (b Box) ClipLine(points []r2.Vec) [][]r2.Vec {
	if len(points) > 1 && !slices.ContainsFunc(points, func(p r2.Vec) bool { return !b.Holds(p) }) {
		return [][]r2.Vec{points}
	}
	var runs [][]r2.Vec
	for i := 1; i < len(points); i++ {
		p, q := points[i-1], points[i]
		enter, leave, meets := b.Cut(p, q)
		if !meets {
			continue
		}
		if len(runs) == 0 || !b.Holds(p) {
			runs = append(runs, []r2.Vec{b.Nearest(Between(p, q, enter))})
		}
		if !b.Holds(q) {
			q = b.Nearest(Between(p, q, leave))
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], q)
	}
	return runs
}

// ClipArea returns the part of a polygon that lies in b, cutting it by one side of b after another.
func (b Box) ClipArea(points []r2.Vec) []r2.Vec {
	for _, depth := range []func(r2.Vec) float64{
		func(p r2.Vec) float64 { return p.X - b.Min.X },
		func(p r2.Vec) float64 { return b.Max.X - p.X },
		func(p r2.Vec) float64 { return p.Y - b.Min.Y },
		func(p r2.Vec) float64 { return b.Max.Y - p.Y },
	} {
		var kept []r2.Vec
		for i, p := range points {
			q := points[(i+1)%len(points)]
			dp, dq := depth(p), depth(q)
			if dp >= 0 {
				kept = append(kept, p)
			}
			if (dp >= 0) != (dq >= 0) {
				kept = append(kept, Between(p, q, dp/(dp-dq)))
			}
		}
		points = kept
	}
	for i, p := range points {
		points[i] = b.Nearest(p)
	}
	return points
}

// Inside reports whether p lies inside the polygon, by the even-odd rule.
func Inside(p r2.Vec, polygon []r2.Vec) bool {
	inside := false
	a := polygon[len(polygon)-1]
	for _, b := range polygon {
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
		a = b
	}
	return inside
}

// Crosses reports whether the segments ab and cd cross each other.
func Crosses(a, b, c, d r2.Vec) bool {
	ab, cd := r2.Sub(b, a), r2.Sub(d, c)
	return r2.Cross(ab, r2.Sub(c, a))*r2.Cross(ab, r2.Sub(d, a)) < 0 &&
		r2.Cross(cd, r2.Sub(a, c))*r2.Cross(cd, r2.Sub(b, c)) < 0
}
