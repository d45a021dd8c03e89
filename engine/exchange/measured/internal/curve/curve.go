// Package curve holds the plane curves that outlines are drawn with.
package curve

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/r2"
)

// A Curve is smooth between its Breaks, which increase, and turns little from one to the next.
type Curve struct {
	At     func(t float64) r2.Vec
	Breaks []float64
}

// Distance returns the distance between two points.
func Distance(a, b r2.Vec) float64 { return r2.Norm(r2.Sub(a, b)) }

// Turn returns the angle from the direction a to b, from −π to π.
func Turn(a, b r2.Vec) float64 { return math.Atan2(r2.Cross(a, b), r2.Dot(a, b)) }

// Polar returns the point at a radius and an angle in radians.
func Polar(radius, angle float64) r2.Vec {
	sin, cos := math.Sincos(angle)
	return r2.Vec{X: radius * cos, Y: radius * sin}
}

// Flatten returns a polyline within tolerance of the curve. An infinite tolerance gives the points at its breaks.
func (c Curve) Flatten(tolerance float64) []r2.Vec {
	points := []r2.Vec{c.At(c.Breaks[0])}
	var reach func(from, to float64, end r2.Vec, depth int)
	reach = func(from, to float64, end r2.Vec, depth int) {
		start := points[len(points)-1]
		off := func(share float64) bool {
			p := r2.Sub(c.At(from+share*(to-from)), start)
			if chord := r2.Sub(end, start); r2.Norm(chord) > tolerance {
				return math.Abs(r2.Cross(p, chord)) > tolerance*r2.Norm(chord)
			}
			return r2.Norm(p) > 2*tolerance
		}
		if middle := (from + to) / 2; depth < 10 && !math.IsInf(tolerance, 1) && (off(0.5) || off(0.25)) {
			reach(from, middle, c.At(middle), depth+1)
			reach(middle, to, end, depth+1)
			return
		}
		points = append(points, end)
	}
	for i, t := range c.Breaks[1:] {
		reach(c.Breaks[i], t, c.At(t), 0)
	}
	return points
}

// Divide returns the different values of knots, with each gap between them cut into n.
func Divide(knots []float64, n int) []float64 {
	breaks := []float64{knots[0]}
	for i, b := range knots[1:] {
		for k := n - 1; k >= 0 && b > knots[i]; k-- {
			breaks = append(breaks, b-(b-knots[i])*float64(k)/float64(n))
		}
	}
	return breaks
}

// NURBS returns a rational B-spline. It needs len(points)+degree+1 knots in order, and positive weights.
func NURBS(degree int, knots []float64, points []r2.Vec, weights []float64) Curve {
	n := len(points)
	return Curve{func(t float64) r2.Vec {
		first := sort.Search(n-degree-1, func(i int) bool { return t < knots[i+degree+1] || knots[i+degree+1] == knots[n] })
		d := make([][3]float64, degree+1)
		for i := range d {
			p, w := points[first+i], weights[first+i]
			d[i] = [3]float64{w * p.X, w * p.Y, w}
		}
		for r := 1; r <= degree; r++ {
			for i := degree; i >= r; i-- {
				lo, hi := knots[first+i], knots[first+i+degree+1-r]
				for k := range 3 {
					d[i][k] = d[i-1][k] + (d[i][k]-d[i-1][k])*(t-lo)/(hi-lo)
				}
			}
		}
		return r2.Vec{X: d[degree][0] / d[degree][2], Y: d[degree][1] / d[degree][2]}
	}, Divide(knots[degree:n+1], min(max(2*degree-1, 1), 2+400/n))}
}

// Through returns the cubic spline through 2 or more points, each different from the one before, over their
// chord lengths. An end has the given unit tangent, or no curvature if that is the zero vector.
func Through(points []r2.Vec, start, end r2.Vec) Curve {
	n := len(points)
	t := make([]float64, n)
	for i := 1; i < n; i++ {
		t[i] = t[i-1] + Distance(points[i-1], points[i])
	}
	// The tangents solve a tridiagonal system, by elimination downwards and substitution upwards.
	tangents, upper := make([]r2.Vec, n), make([]float64, n)
	for i := range n {
		var before, after float64
		var right r2.Vec
		if i > 0 {
			before = 1 / (t[i] - t[i-1])
			right = r2.Scale(3*before*before, r2.Sub(points[i], points[i-1]))
		}
		if i < n-1 {
			after = 1 / (t[i+1] - t[i])
			right = r2.Add(right, r2.Scale(3*after*after, r2.Sub(points[i+1], points[i])))
		}
		switch diagonal := 2 * (before + after); {
		case i == 0 && start != r2.Vec{}:
			tangents[i] = start
		case i == n-1 && end != r2.Vec{}:
			tangents[i] = end
		default:
			if i > 0 {
				diagonal, right = diagonal-before*upper[i-1], r2.Sub(right, r2.Scale(before, tangents[i-1]))
			}
			tangents[i], upper[i] = r2.Scale(1/diagonal, right), after/diagonal
		}
	}
	for i := n - 2; i >= 0; i-- {
		tangents[i] = r2.Sub(tangents[i], r2.Scale(upper[i], tangents[i+1]))
	}
	return Curve{func(x float64) r2.Vec {
		i := sort.Search(n-2, func(i int) bool { return x < t[i+1] })
		h := t[i+1] - t[i]
		u := (x - t[i]) / h
		bend := r2.Sub(r2.Scale(1-u, tangents[i]), r2.Scale(u, tangents[i+1]))
		return r2.Add(r2.Add(points[i], r2.Scale(u*u*(3-2*u), r2.Sub(points[i+1], points[i]))), r2.Scale(h*u*(1-u), bend))
	}, Divide(t, 1)}
}

// Around is like Through for a closed curve, whose last point is not its first again.
func Around(points []r2.Vec) Curve {
	// An end's influence falls below rounding error within this many points.
	const run = 50
	n := len(points)
	laps := 1 + run/n
	all := slices.Repeat(points, 2*laps+1)[laps*n-run : (laps+1)*n+run]
	c := Through(all, r2.Vec{}, r2.Vec{})
	breaks := []float64{0}
	for i := 1; i <= run+n; i++ {
		breaks = append(breaks, breaks[i-1]+Distance(all[i-1], all[i]))
	}
	c.Breaks = Divide(breaks[run:], 1)
	return c
}

// Distinct drops each point that repeats the one before, and if closed is set, a last one that repeats the first.
func Distinct(points []r2.Vec, closed bool) []r2.Vec {
	same := func(a, b r2.Vec) bool { return Distance(a, b) <= 1e-9*(r2.Norm(a)+r2.Norm(b)) }
	points = slices.CompactFunc(slices.Clone(points), same)
	for closed && len(points) > 1 && same(points[0], points[len(points)-1]) {
		points = points[:len(points)-1]
	}
	return points
}

// Size returns the diagonal of the points' bounding box.
func Size(points []r2.Vec) float64 {
	if len(points) == 0 {
		return 0
	}
	return Distance(Bounds(points))
}

// Bounds returns the corners of the bounding box of one or more points.
func Bounds(points []r2.Vec) (low, high r2.Vec) {
	low, high = points[0], points[0]
	for _, p := range points {
		low, high = r2.Vec{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, r2.Vec{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return low, high
}

// Length returns the length of a polyline.
func Length(points []r2.Vec) (length float64) {
	for i := 1; i < len(points); i++ {
		length += Distance(points[i-1], points[i])
	}
	return length
}

// Winding returns how many times a closed polygon runs anticlockwise round p.
func Winding(polygon []r2.Vec, p r2.Vec) int {
	turn := 0.0
	for i, a := range polygon {
		turn += Turn(r2.Sub(a, p), r2.Sub(polygon[(i+1)%len(polygon)], p))
	}
	return int(math.Round(turn / (2 * math.Pi)))
}
