package contour

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/stride"
)

// An Edge is a true arc or line, or a cubic B-spline with the same two ends.
type Edge struct {
	Arc
	// Knots are those of a spline, or nil. The first and last count four times, and the others twice.
	Knots []float64
	// Inner holds the spline's control points between From and To.
	Inner []r2.Vec
}

// Edges fits a spline with a continuous tangent to each stretch between corners and arcs.
// A closed curve gets at least two edges.
func (c Curve) Edges(ctx context.Context, tolerance float64) (edges []Edge, deviation float64, err error) {
	tolerance, size, err := c.prepare(tolerance)
	if err != nil {
		return nil, 0, err
	}
	runs := c.runs(size)
	if only := runs[0]; c.Closed && len(runs) == 1 {
		runs = []Curve{{Spans: only.between(0, only.end()/2)}, {Spans: only.between(only.end()/2, only.end())}}
	}
	for _, run := range runs {
		var edge Edge
		missed, err := stride.Within(tolerance, func(aim float64) (missed float64, err error) {
			edge, missed, err = run.edge(ctx, aim)
			return missed, err
		})
		if err != nil {
			return nil, 0, err
		}
		edges, deviation = append(edges, edge), max(deviation, missed)
	}
	// CAD takes points that are this close for one.
	edges = slices.DeleteFunc(edges, func(e Edge) bool { return distance(e.From, e.To) < 1e-8*size && len(e.Knots) <= 2 })
	for i := range edges {
		if before := edges[(i+len(edges)-1)%len(edges)].To; i > 0 || c.Closed {
			deviation, edges[i].From = max(deviation, distance(before, edges[i].From)), before
		}
	}
	return edges, deviation, nil
}

// edge fits a run.
func (c Curve) edge(ctx context.Context, aim float64) (e Edge, deviation float64, _ error) {
	if c.Spans[0].Circular {
		if arcs := c.exactArcs(); len(arcs) == 1 {
			return Edge{Arc: arcs[0]}, arcs[0].Strays(arcs[0].Distance), nil
		}
	}
	ends, err := stride.Divide(ctx, 0, c.end(), func(a, b float64) bool {
		h, ok := c.hop(a, b)
		return ok && c.follows(h.cubic().distance, a, b, aim)
	})
	if err != nil {
		return e, 0, err
	}
	e.From, e.To, e.Knots = tidy(c.At(0).Point), tidy(c.At(c.end()).Point), []float64{0}
	for i, end := range ends[1:] {
		// With knots as far apart as the handles are long, the spline passes through the cubics' ends.
		h, _ := c.hop(ends[i], end)
		q := h.cubic()
		e.Knots, e.Inner = append(e.Knots, e.Knots[i]+max(3*h.handle(), aim/100)), append(e.Inner, q[1], q[2])
	}
	for i, q := range e.cubics() {
		deviation = max(deviation, c.strays(q.distance, ends[i], ends[i+1]))
	}
	return e, deviation, nil
}

// cubics returns the pieces of the spline that an edge's knots and control points make.
func (e Edge) cubics() []cubic {
	cubics := make([]cubic, len(e.Knots)-1)
	for i := range cubics {
		cubics[i] = cubic{e.From, e.Inner[2*i], e.Inner[2*i+1], e.To}
		if i > 0 {
			before := &cubics[i-1]
			share := (e.Knots[i] - e.Knots[i-1]) / (e.Knots[i+1] - e.Knots[i-1])
			before[3] = along(before[2], share, r2.Sub(cubics[i][1], before[2]))
			cubics[i][0] = before[3]
		}
	}
	return cubics
}

// A cubic is the four control points of a Bézier curve.
type cubic [4]r2.Vec

// handle is the distance from a cubic's end to its next control point, which makes it follow a circle best.
func (h hop) handle() float64 {
	cos := math.Cos((h.alpha + h.beta) / 4)
	return distance(h.from, h.to) / (3 * cos * cos)
}

func (h hop) cubic() cubic {
	handle := r2.Scale(h.handle()/max(distance(h.from, h.to), 1e-100), r2.Sub(h.to, h.from))
	return cubic{h.from, tidy(r2.Add(h.from, r2.Rotate(handle, -h.alpha, r2.Vec{}))), tidy(r2.Sub(h.to, r2.Rotate(handle, h.beta, r2.Vec{}))), h.to}
}

// at returns a point and its derivative, by de Casteljau's rule.
func (q cubic) at(t float64) (p, dp r2.Vec) {
	for n := 3; n > 1; n-- {
		for i := range n {
			q[i] = along(q[i], t, r2.Sub(q[i+1], q[i]))
		}
	}
	dp = r2.Sub(q[1], q[0])
	return along(q[0], t, dp), r2.Scale(3, dp)
}

// distance is that of a point near the cubic, by the Gauss-Newton method. It errs upwards only.
func (q cubic) distance(p r2.Vec) float64 {
	t := 0.5
	for range 5 {
		on, dp := q.at(t)
		t = max(0, min(1, t+r2.Dot(r2.Sub(p, on), dp)/max(r2.Norm2(dp), 1e-200)))
	}
	on, _ := q.at(t)
	return distance(p, on)
}
