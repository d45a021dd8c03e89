package step

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange/internal/stride"
	"camscript/engine/internal/numeric"
)

// A net is the control points of a bicubic B-spline with even knots on the unit square, by their place in u and then in v.
type net [][]r3.Vec

// leastSpans is the number of knot spans in each direction with which a fit starts.
const leastSpans = 4

// nudge is the step, in u or v, by which the slope at an end is found.
const nudge = 1e-4

// sites returns the knots of n spans, and then two more places beside each end.
func sites(n int) []float64 {
	return append(numeric.Linspace(0, 1, n+1), nudge, 2*nudge, 1-nudge, 1-2*nudge)
}

// interpolate returns the control points of the cubic spline that has the values given at the sites, and their slopes at the ends.
func interpolate(y []r3.Vec) []r3.Vec {
	n := len(y) - 5
	handle := func(end, near, far r3.Vec) r3.Vec {
		return r3.Add(end, r3.Scale(1/(6*nudge*float64(n)), r3.Sub(r3.Scale(4, r3.Sub(near, end)), r3.Sub(far, end))))
	}
	values := slices.Concat([]r3.Vec{handle(y[0], y[n+1], y[n+2])}, y[1:n], []r3.Vec{handle(y[n], y[n+3], y[n+4])})
	below, on, above := slices.Repeat([]float64{1.0 / 6}, n), slices.Repeat([]float64{4.0 / 6}, n+1), slices.Repeat([]float64{1.0 / 6}, n)
	on[0], above[0], below[0], on[1] = 1, 0, 1.0/4, 7.0/12
	on[n], below[n-1], above[n-1], on[n-1] = 1, 0, 1.0/4, 7.0/12
	right := mat.NewDense(n+1, 3, nil)
	for i, v := range values {
		right.SetRow(i, []float64{v.X, v.Y, v.Z})
	}
	var solved mat.Dense
	_ = mat.NewTridiag(n+1, below, on, above).SolveTo(&solved, false, right) // the diagonal dominates
	control := []r3.Vec{y[0]}
	for i := range n + 1 {
		control = append(control, r3.Vec{X: solved.At(i, 0), Y: solved.At(i, 1), Z: solved.At(i, 2)})
	}
	return append(control, y[n])
}

// newNet interpolates a surface on a grid of spans.
func newNet(ctx context.Context, exact func(u, v float64) r3.Vec, uSpans, vSpans int) (net, error) {
	columns, vs := make([][]r3.Vec, vSpans+3), sites(vSpans)
	for _, u := range sites(uSpans) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row := make([]r3.Vec, len(vs))
		for j, v := range vs {
			row[j] = exact(u, v)
		}
		for j, p := range interpolate(row) {
			columns[j] = append(columns[j], p)
		}
	}
	control := make(net, uSpans+3)
	for _, column := range columns {
		for i, p := range interpolate(column) {
			control[i] = append(control[i], r3.Vec{X: stride.Round(p.X, 10), Y: stride.Round(p.Y, 10), Z: stride.Round(p.Z, 10)})
		}
	}
	return control, nil
}

// deBoor evaluates a cubic spline of n even spans, whose control points a function gives.
func deBoor(n int, t float64, control func(i int) r3.Vec) r3.Vec {
	x := t * float64(n)
	span := min(int(x), n-1)
	knot := func(i int) float64 { return float64(max(0, min(n, i))) }
	d := [4]r3.Vec{control(span), control(span + 1), control(span + 2), control(span + 3)}
	for r := 1; r <= 3; r++ {
		for j := 3; j >= r; j-- {
			low, high := knot(span+j-3), knot(span+j+1-r)
			d[j] = r3.Add(d[j-1], r3.Scale((x-low)/(high-low), r3.Sub(d[j], d[j-1])))
		}
	}
	return d[3]
}

func (c net) spans() (u, v int) { return len(c) - 3, len(c[0]) - 3 }

func (c net) at(u, v float64) r3.Vec {
	uSpans, vSpans := c.spans()
	return deBoor(uSpans, u, func(i int) r3.Vec { return deBoor(vSpans, v, func(j int) r3.Vec { return c[i][j] }) })
}

// misses returns the greatest distances from the exact surface at the same u and v:
// on the lines of v's knots, where only the spans in u are to blame, and everywhere.
func (c net) misses(ctx context.Context, exact func(u, v float64) r3.Vec) (inU, anywhere float64, _ error) {
	uSpans, vSpans := c.spans()
	us := numeric.Linspace(0, 1, 4*uSpans+1)
	for j, v := range numeric.Linspace(0, 1, 2*vSpans+1) {
		if err := ctx.Err(); err != nil {
			return 0, 0, err
		}
		miss := stride.Peak(func(u float64) float64 { return r3.Norm(r3.Sub(c.at(u, v), exact(u, v))) }, us)
		if anywhere = max(anywhere, miss); j%2 == 0 {
			inU = max(inU, miss)
		}
	}
	return inU, anywhere, nil
}
