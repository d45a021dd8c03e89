package planar

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestContourQueriesMatchBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{3, 4, 5, 9, 17, 100, 1025} {
		var star []r2.Vec
		for i := range n {
			star = append(star, r2.Rotate(r2.Vec{X: 5 + 5*random.Float64()}, -2*math.Pi*float64(i)/float64(n), r2.Vec{}))
		}
		c, err := NewContour(star)
		if err != nil {
			t.Fatal(err)
		}
		for range 200 {
			p := r2.Vec{X: 8 * random.NormFloat64(), Y: 8 * random.NormFloat64()}
			nearest, furthest, support, side := math.Inf(1), 0.0, math.Inf(-1), 1.0
			for i, a := range star {
				b := star[(i+1)%n]
				nearest = min(nearest, offChord(p, a, b))
				furthest, support = max(furthest, r2.Norm(r2.Sub(a, p))), max(support, r2.Dot(a, r2.Unit(p)))
				if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
					side = -side
				}
			}
			if miss := math.Abs(c.Distance(p)-side*nearest) + math.Abs(c.furthest(p)-furthest) + math.Abs(c.support(r2.Unit(p))-support); miss > 1e-12 {
				t.Fatalf("%d vertices, at %v: off by %g", n, p, miss)
			}
		}
	}
}
