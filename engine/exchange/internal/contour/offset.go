package contour

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/internal/numeric"
)

// corners calls visit with each span, and with the turn at its end if there is a corner, or else 0.
func (c Curve) corners(visit func(s Span, corner float64)) {
	for i, s := range c.Spans {
		corner := turn(s.At(1).Tangent, c.Spans[(i+1)%len(c.Spans)].At(0).Tangent)
		if math.Abs(corner) < leastCorner || i == len(c.Spans)-1 && !c.Closed {
			corner = 0
		}
		visit(s, corner)
	}
}

// fanned returns the curve with a span at each corner, in which the tangent turns on the spot.
func (c Curve) fanned() Curve {
	fanned := Curve{Closed: c.Closed}
	c.corners(func(s Span, corner float64) {
		if fanned.Spans = append(fanned.Spans, s); corner != 0 {
			fanned.Spans = append(fanned.Spans, swing(s.At(1), s.At(1).Point, corner))
		}
	})
	return fanned
}

// Offset returns the path of a circle's centre as it rolls along the curve's right side, and
// around its corners. Beyond the radius that [Curve.Reach] returns, the path has loops.
func (c Curve) Offset(radius float64) Curve {
	path, least := c.fanned(), 1e-9*c.Size()
	for i, s := range path.Spans {
		path.Spans[i].At = func(t float64) Station {
			st := s.At(t)
			st.Point = along(st.Point, -radius, left(st.Tangent))
			return st
		}
	}
	path.Spans = slices.DeleteFunc(path.Spans, func(s Span) bool { return s.Circular && distance(s.At(0).Point, s.At(0.5).Point) < least })
	return path
}

// A Hollow is the tightest place on the free side of a curve.
type Hollow struct {
	Radius float64 // of the largest cutter that reaches it: 0 in a corner, infinite on a convex curve
	Angle  float64 // the cam angle there
	Neck   bool    // the cutter is held off by a wall across the gap, not by the curve's own bend
	Across float64 // the cam angle of that wall
}

// Reach returns the hollow that bounds the size of a cutter, which must touch every point of the
// curve from the right without cutting into it or into other walls. It may miss a neck that admits a cutter of the given radius.
func (c Curve) Reach(ctx context.Context, radius float64, others ...Curve) (Hollow, error) {
	tightest := Hollow{Radius: math.Inf(1)}
	c.corners(func(s Span, corner float64) {
		concavity := func(t float64) float64 { return -s.curvature(t, 1e-5) }
		peak := numeric.Max(concavity, numeric.Tabulate(concavity, numeric.Linspace(0, 1, 4*s.steps()+1)))
		if peak.Y > 1/tightest.Radius {
			tightest = Hollow{Radius: 1 / peak.Y, Angle: s.At(peak.X).Angle}
		}
		if corner < 0 && tightest.Radius > 0 {
			tightest = Hollow{Angle: s.At(1).Angle}
		}
	})
	own := c.fanned()
	samples, near := own.samples(), 1e-4*c.Size()
	for _, wall := range append([]Curve{c}, others...) {
		points := wall.samples()
		nearby := newNeighbourhood(points, 2*radius)
		// The curvature of the smallest circle that touches at p and passes through the wall.
		across := func(p Station) (float64, Station) {
			through := func(q Station) float64 {
				chord := r2.Sub(q.Point, p.Point)
				return 2 * r2.Cross(chord, p.Tangent) / max(r2.Norm2(chord), near*near)
			}
			best, most := -1, math.Inf(-1)
			for i := range nearby.around(p.Point) {
				if k := through(points[i].Station); k > most {
					best, most = i, k
				}
			}
			if best < 0 {
				return 0, p
			}
			return wall.refined(points, best, through)
		}
		k, p := own.greatest(samples, func(p Station) float64 {
			if ctx.Err() != nil {
				return 0
			}
			k, _ := across(p)
			return k
		})
		if k > (1+1e-3)/tightest.Radius && k*near > 1e-9 {
			_, q := across(p)
			tightest = Hollow{1 / k, p.Angle, true, q.Angle}
		}
	}
	return tightest, ctx.Err()
}
