package contour_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/contour"
)

// wave is one period of y = 5 sin(x/10).
var wave = contour.Curve{Spans: []contour.Span{{At: func(t float64) contour.Station {
	sin, cos := math.Sincos(2 * math.Pi * t)
	return contour.Station{Point: r2.Vec{X: 20 * math.Pi * t, Y: 5 * sin}, Tangent: r2.Unit(r2.Vec{X: 2, Y: cos}), Angle: 360 * t}
}}}}

func Example() {
	chain, _ := wave.Arcs(context.Background(), 0.005)
	hollow, _ := wave.Reach(context.Background(), 25)
	fmt.Println(len(chain.Arcs), "arcs; within tolerance:", chain.Deviation <= 0.005)
	fmt.Printf("a cutter below it may have a radius of %.3f, for the crest at %.0f°\n", hollow.Radius, hollow.Angle)
	// Output:
	// 20 arcs; within tolerance: true
	// a cutter below it may have a radius of 20.000, for the crest at 90°
}

// arc returns a span about a centre, between two directions in degrees.
func arc(centre r2.Vec, radius, from, to float64) contour.Span {
	return contour.Span{Circular: true, At: func(t float64) contour.Station {
		angle := from + t*(to-from)
		sin, cos := math.Sincos(angle * math.Pi / 180)
		return contour.Station{Point: r2.Add(centre, r2.Vec{X: radius * cos, Y: radius * sin}),
			Tangent: r2.Scale(math.Copysign(1, to-from), r2.Vec{X: -sin, Y: cos}), Angle: angle}
	}}
}

// horseshoe has a bay of radius 20, whose mouth lies between two round tips of radius 5.
func horseshoe(half float64) contour.Curve {
	tip := r2.Rotate(r2.Vec{X: 25}, half*math.Pi/180, r2.Vec{})
	return contour.Curve{Closed: true, Spans: []contour.Span{
		arc(r2.Vec{}, 30, half, 360-half), arc(r2.Vec{X: tip.X, Y: -tip.Y}, 5, -half, 180-half),
		arc(r2.Vec{}, 20, 360-half, half), arc(tip, 5, 180+half, 360+half),
	}}
}

func TestANeckBoundsTheCutter(t *testing.T) {
	reach := func(c contour.Curve, others ...contour.Curve) contour.Hollow {
		hollow, err := c.Reach(t.Context(), 13, others...)
		if err != nil {
			t.Fatal(err)
		}
		return hollow
	}
	for _, half := range []float64{12, 20, 45} {
		if got, want := reach(horseshoe(half)), 25*math.Sin(half*math.Pi/180)-5; !got.Neck || math.Abs(got.Radius/want-1) > 1e-6 {
			t.Errorf("the hollow is %+v, want a neck of radius %g", got, want)
		}
	}
	if got := reach(horseshoe(100)); got.Neck || math.Abs(got.Radius-20) > 1e-6 {
		t.Errorf("the hollow is %+v, want the bay of radius 20", got)
	}
	if got := reach(contour.Circle(10), contour.Circle(16).Reversed()); !got.Neck || math.Abs(got.Radius-3) > 1e-6 {
		t.Errorf("the hollow is %+v, want half the groove's width", got)
	}
	if got := reach(contour.Circle(10)); !math.IsInf(got.Radius, 1) {
		t.Errorf("a circle has the hollow %+v", got)
	}
}

func TestATrimmedPathStaysOutOfTheBay(t *testing.T) {
	path, err := horseshoe(20).Offset(6).Outer(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	chain, err := path.Arcs(t.Context(), 0.005)
	if err != nil || len(chain.Arcs) != 3 {
		t.Fatalf("%d arcs, %v; want the back and the two tips", len(chain.Arcs), err)
	}
	sin, cos := math.Sincos(20 * math.Pi / 180)
	want := r2.Vec{X: 25*cos + math.Sqrt(11*11-25*sin*25*sin)}
	if got := chain.Arcs[1].To; r2.Norm(r2.Sub(got, want)) > 1e-8 {
		t.Errorf("the path turns at %v, want %v", got, want)
	}
}

func TestAnOpenCurveKeepsItsEndsAndItsTolerance(t *testing.T) {
	for _, tolerance := range []float64{0.1, 1e-3, 1e-6} {
		chain, err := wave.Arcs(t.Context(), tolerance)
		if err != nil {
			t.Fatal(err)
		}
		worst := 0.0
		for _, a := range chain.Arcs {
			for k := 0.0; k <= 1; k += 1.0 / 64 {
				p := a.At(k)
				worst = max(worst, math.Abs(p.Y-5*math.Sin(p.X/10))/math.Hypot(1, math.Cos(p.X/10)/2))
			}
		}
		ends := r2.Norm(chain.Arcs[0].From) + r2.Norm(r2.Sub(chain.Arcs[len(chain.Arcs)-1].To, r2.Vec{X: 20 * math.Pi}))
		if worst > tolerance || math.Abs(worst/chain.Deviation-1) > 0.01 || ends > 1e-11 {
			t.Errorf("tolerance %g: the arcs stray by %g, %g is reported, and the ends by %g", tolerance, worst, chain.Deviation, ends)
		}
	}
}

// An arc may take all of a short span and a small part of a long one, which is then most of its length.
func TestTheDeviationHoldsAcrossSpansOfUnlikeLength(t *testing.T) {
	exact := func(x float64) float64 { return 5*math.Sin(x/10) + math.Exp(-x) }
	span := func(from, to float64) contour.Span {
		return contour.Span{At: func(t float64) contour.Station {
			x := from + t*(to-from)
			return contour.Station{Point: r2.Vec{X: x, Y: exact(x)}, Tangent: r2.Unit(r2.Vec{X: 1, Y: math.Cos(x/10)/2 - math.Exp(-x)})}
		}}
	}
	for long := 20.0; long < 300; long *= 1.1 {
		chain, err := contour.Curve{Spans: []contour.Span{span(0, 0.01), span(0.01, long)}}.Arcs(t.Context(), 0.005)
		worst := 0.0
		for x := 0.0; x < 10; x += 0.01 {
			nearest := math.Inf(1)
			for _, a := range chain.Arcs {
				nearest = min(nearest, a.Distance(r2.Vec{X: x, Y: exact(x)}))
			}
			worst = max(worst, nearest)
		}
		if err != nil || worst > 1.001*chain.Deviation || chain.Deviation > 0.005 {
			t.Errorf("length %g: the arcs stray by %g, and %g is reported (%v)", long, worst, chain.Deviation, err)
		}
	}
}

// rosette returns the closed curve r = 2.5·lobes + 3 sin(lobes·θ + phase), with a span for each lobe.
func rosette(lobes int, phase float64) contour.Curve {
	c, n := contour.Curve{Closed: true}, float64(lobes)
	for i := range lobes {
		c.Spans = append(c.Spans, contour.Span{Detail: 16, At: func(t float64) contour.Station {
			theta := 2 * math.Pi * (float64(i) + t) / n
			sin, cos := math.Sincos(n*theta + phase)
			turn := func(v r2.Vec) r2.Vec { return r2.Rotate(v, theta, r2.Vec{}) }
			return contour.Station{Point: turn(r2.Vec{X: 2.5*n + 3*sin}), Tangent: turn(r2.Unit(r2.Vec{X: 3 * n * cos, Y: 2.5*n + 3*sin}))}
		}})
	}
	return c
}

// The path loses a loop in every valley, also in one in which it starts, and nothing else.
func TestATrimmedPathKeepsItsDistanceFromEveryLobe(t *testing.T) {
	for _, phase := range []float64{0, 1.5 * math.Pi, 1.6 * math.Pi} {
		wall := rosette(20, phase)
		path, err := wall.Offset(6).Outer(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		swept, seeds := 0.0, path.Seeds()
		for i, u := range seeds[1:] {
			before, p := path.At(seeds[i]).Point, path.At(u).Point
			swept += math.Atan2(r2.Cross(before, p), r2.Dot(before, p))
			if i%7 > 0 {
				continue
			}
			if gap, _ := wall.Greatest(func(s contour.Station) float64 { return -r2.Norm(r2.Sub(s.Point, p)) }); math.Abs(gap+6) > 1e-3 {
				t.Errorf("phase %g: at %v the path is %g from the wall", phase, p, -gap)
			}
		}
		if math.Abs(swept-2*math.Pi) > 1e-6 {
			t.Errorf("phase %g: the path goes %g of the way round", phase, swept/2/math.Pi)
		}
	}
}

func BenchmarkLobes(b *testing.B) {
	for _, lobes := range []int{20, 200} {
		b.Run(fmt.Sprint(lobes), func(b *testing.B) {
			for wall := rosette(lobes, 0); b.Loop(); {
				_, _ = wall.Reach(b.Context(), 6)
				_, _ = wall.Offset(6).Outer(b.Context())
			}
		})
	}
}
