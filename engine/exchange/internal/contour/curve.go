// Package contour fits arcs and splines to plane curves, and finds a cutter's path along them.
//
// A [Curve] is a chain of smooth spans, each of which gives a point and a tangent. It may be open
// or closed, and may have corners between spans. Where it bounds a part, the metal lies on its
// left: an outline runs counter-clockwise, and a hole clockwise.
//
// A biarc joins two points with their tangents by two arcs that are tangent to each other. If the
// tangents make the angles α and β with the chord, the arcs with equal chords sweep (3α − β)/2 and
// (3β − α)/2. Its error falls with the cube of its length.
package contour

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/stride"
	"camscript/engine/internal/numeric"
)

// A Station is a point of a curve.
type Station struct {
	Point   r2.Vec
	Tangent r2.Vec  // a unit vector in the direction of travel
	Angle   float64 // the cam angle at which the point works, for messages
}

// A Span is a smooth part of a curve.
type Span struct {
	At func(t float64) Station // for t from 0 to 1
	// Detail is the number of even steps in t that show all its features. At least 8 are taken.
	Detail int
	// Circular says that it is exactly an arc or a straight line.
	Circular bool
}

// A Curve is a chain of spans, each of which starts where the one before ends.
type Curve struct {
	Spans  []Span
	Closed bool
}

// leastCorner is the turn, in radians, from which a joint counts as a corner.
const leastCorner = 1e-6

// Circle returns a counter-clockwise circle about the origin.
func Circle(radius float64) Curve {
	return Curve{[]Span{swing(Station{Point: r2.Vec{X: radius}, Tangent: r2.Vec{Y: 1}}, r2.Vec{}, 2*math.Pi)}, true}
}

// swing returns the arc on which a station turns about a centre.
func swing(from Station, centre r2.Vec, sweep float64) Span {
	return Span{Circular: true, At: func(t float64) Station {
		return Station{r2.Rotate(from.Point, t*sweep, centre), r2.Rotate(from.Tangent, t*sweep, r2.Vec{}), from.Angle}
	}}
}

// left turns a vector by a quarter turn counter-clockwise.
func left(v r2.Vec) r2.Vec { return r2.Vec{X: -v.Y, Y: v.X} }

// turn returns the angle from one direction to another, counter-clockwise.
func turn(from, to r2.Vec) float64 { return math.Atan2(r2.Cross(from, to), r2.Dot(from, to)) }

func distance(a, b r2.Vec) float64 { return math.Sqrt(r2.Norm2(r2.Sub(a, b))) }

// along returns p + t·d.
func along(p r2.Vec, t float64, d r2.Vec) r2.Vec { return r2.Add(p, r2.Scale(t, d)) }

func (s Span) steps() int { return max(s.Detail, 8) }

// part returns the span from one t to another.
func (s Span) part(from, to float64) Span {
	return Span{func(t float64) Station { return s.At(numeric.Lerp(from, to, t)) }, s.Detail, s.Circular}
}

// At returns the station at u, whose whole part counts spans and whose fraction is t in the next.
func (c Curve) At(u float64) Station {
	i := max(0, min(int(u), len(c.Spans)-1))
	return c.Spans[i].At(u - float64(i))
}

func (c Curve) end() float64 { return float64(len(c.Spans)) }

// Seeds returns values of u from one end to the other, close enough to show every feature.
func (c Curve) Seeds() []float64 { return append(c.seedsIn([]float64{0}, 0, c.end()), c.end()) }

// seedsIn appends the seeds that lie strictly between a and b.
func (c Curve) seedsIn(seeds []float64, a, b float64) []float64 {
	for i := int(a); i < len(c.Spans) && float64(i) < b; i++ {
		n := float64(c.Spans[i].steps())
		for k := max(0, math.Floor((a-float64(i))*n)); k < n && float64(i)+k/n < b; k++ {
			if u := float64(i) + k/n; u > a {
				seeds = append(seeds, u)
			}
		}
	}
	return seeds
}

// Size returns about the greatest distance of the curve from the origin.
func (c Curve) Size() (size float64) {
	for _, u := range c.Seeds() {
		size = max(size, r2.Norm(c.At(u).Point))
	}
	return size
}

// Reversed returns the curve run backwards, which puts the metal on its other side.
func (c Curve) Reversed() Curve {
	spans := make([]Span, len(c.Spans))
	for i, s := range c.Spans {
		spans[len(spans)-1-i] = Span{func(t float64) Station {
			st := s.At(1 - t)
			st.Tangent = r2.Scale(-1, st.Tangent)
			return st
		}, s.Detail, s.Circular}
	}
	return Curve{spans, c.Closed}
}

// between returns the spans from one u to a greater one.
func (c Curve) between(from, to float64) (spans []Span) {
	for i := max(int(from), 0); i < len(c.Spans) && float64(i) < to; i++ {
		if a, b := max(from-float64(i), 0), min(to-float64(i), 1); b-a > 1e-12 {
			spans = append(spans, c.Spans[i].part(a, b))
		}
	}
	return spans
}

// Opened cuts a closed curve where it is furthest from the origin, or in the middle of an arc that is.
func (c Curve) Opened() Curve {
	if !c.Closed {
		return c
	}
	cut, furthest := 0.0, 0.0
	for _, s := range c.samples() {
		if r := r2.Norm(s.Point); r > furthest {
			cut, furthest = s.u, r
		}
	}
	for i, s := range c.Spans {
		if s.Circular && r2.Norm(s.At(0.5).Point) >= furthest*(1-1e-9) {
			cut = float64(i) + 0.5
		}
	}
	return Curve{Spans: slices.Concat(c.between(cut, c.end()), c.between(0, cut))}
}

// A sample is a station with its place on the curve.
type sample struct {
	Station
	u float64
}

// samples returns both ends of every span, and between them stations so close
// that a chord is short and the curve turns by less than a degree along it.
func (c Curve) samples() []sample { return c.samplesTurning(0.015) }

// samplesTurning is [Curve.samples] for any greatest turn, in radians.
func (c Curve) samplesTurning(most float64) (all []sample) {
	longest := c.Size() / 50
	for i, s := range c.Spans {
		at := func(t float64) sample { return sample{s.At(t), float64(i) + t} }
		var halve func(t0, t1 float64, end sample, depth int)
		halve = func(t0, t1 float64, end sample, depth int) {
			start := all[len(all)-1]
			if depth < 10 && (distance(start.Point, end.Point) > longest || distance(start.Tangent, end.Tangent) > most) {
				halve(t0, (t0+t1)/2, at((t0+t1)/2), depth+1)
				halve((t0+t1)/2, t1, end, depth+1)
			} else {
				all = append(all, end)
			}
		}
		all = append(all, at(0))
		for ts := numeric.Linspace(0, 1, s.steps()+1); len(ts) > 1; ts = ts[1:] {
			halve(ts[0], ts[1], at(ts[1]), 0)
		}
	}
	return all
}

// Greatest solves for the greatest value of a function along the curve, and returns where it is.
func (c Curve) Greatest(f func(Station) float64) (float64, Station) {
	return c.greatest(c.samples(), f)
}

func (c Curve) greatest(samples []sample, f func(Station) float64) (float64, Station) {
	best, value := 0, math.Inf(-1)
	for i, s := range samples {
		if y := f(s.Station); y > value {
			best, value = i, y
		}
	}
	return c.refined(samples, best, f)
}

// refined solves for the greatest value of a function near the sample at which it is greatest.
func (c Curve) refined(samples []sample, best int, f func(Station) float64) (float64, Station) {
	value := f(samples[best].Station)
	// Two samples either way reach past the twin that a sample has at a joint.
	from, to := samples[max(best-2, 0)].u, samples[min(best+2, len(samples)-1)].u
	at := func(u float64) float64 { return f(c.At(u)) }
	if peak := numeric.Max(at, numeric.Tabulate(at, numeric.Linspace(from, to, 9))); peak.Y > value {
		return peak.Y, c.At(peak.X)
	}
	return value, samples[best].Station
}

// probesIn appends the seeds between a and b, and more places in the spans that those two cut.
// A small part of a long span may be most of the way from a to b.
func (c Curve) probesIn(places []float64, a, b float64) []float64 {
	if first, last := math.Floor(a)+1, math.Ceil(b)-1; first <= last {
		for k := 1.0; k < 8; k++ {
			places = append(places, numeric.Lerp(a, first, k/8), numeric.Lerp(last, b, k/8))
		}
	}
	return c.seedsIn(places, a, b)
}

// follows reports whether a function of the curve's points stays below a limit from a to b.
func (c Curve) follows(f func(r2.Vec) float64, a, b, limit float64) bool {
	at := func(u float64) float64 { return f(c.At(u).Point) }
	return stride.Below(at, a, b, limit) &&
		!slices.ContainsFunc(c.probesIn(nil, a, b), func(u float64) bool { return at(u) > limit })
}

// strays solves for the greatest value of a function of the curve's points from a to b.
func (c Curve) strays(f func(r2.Vec) float64, a, b float64) float64 {
	places := c.probesIn(numeric.Linspace(a, b, 17), a, b)
	slices.Sort(places)
	places = slices.CompactFunc(places, func(u, v float64) bool { return math.Abs(u-v) < 1e-6*(b-a) })
	return stride.Peak(func(u float64) float64 { return f(c.At(u).Point) }, places)
}
