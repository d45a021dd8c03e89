package shortcut

import (
	"math"
	"slices"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// A Class is what a screen says of a design.
type Class uint8

// The classes.
const (
	Unsure Class = iota // too near a border to tell: the general path must
	Invalid
	Sound
	RollerUndercut
	NonRollerUndercut
)

// Screen returns a quick judge of assembly and fidelity at values of the dimensions x and y, for one goroutine.
// It covers a translating roller or ring, by prime_radius, offset and roller_radius.
func Screen(d engine.Design, x, y string) func(x, y float64) Class {
	names := []string{"prime_radius", "offset", "roller_radius"}
	i, j := slices.Index(names, x), slices.Index(names, y)
	if i < 0 || j < 0 {
		return nil
	}
	spec, ok := discSpec(d)
	ring, byBase := spec.Contact == planar.Ring, slices.ContainsFunc(spec.Dimensions, func(s engine.Setting) bool { return s.Name == "base_radius" })
	if !ok || spec.Linkage != planar.Translating || !ring && spec.Contact != planar.Roller || byBase && x != names[0] && y != names[0] ||
		slices.ContainsFunc(spec.Motion.Jumps(), func(j motion.Jump) bool { return j.V != 0 }) {
		return nil
	}
	s := newScreen(spec.Motion)
	dims := [3]float64{size(d, names[0]), size(d, names[1]), size(d, names[2])}
	return func(x, y float64) Class {
		dims[i], dims[j] = x, y
		r0, e, r := dims[0], dims[1], dims[2]
		switch {
		case r0 <= math.Abs(e):
			return Invalid
		case max(r0, r) > engine.GreatestDimension || min(r0, r, math.Abs(r0-r)) < 1e-6:
			return Unsure
		case (r > r0) != ring:
			return Invalid
		case ring:
			return s.ring(math.Sqrt((r0-e)*(r0+e)), e, r)
		}
		return s.roller(math.Sqrt((r0-e)*(r0+e)), e, r)
	}
}

// A screen judges a slider from the motion's samples alone. With y the height of its trace
// point, the pitch curvature is κ = N / D^1.5, where N = y(y − a) + (v − e)(2v − e) and
// D = y² + (v − e)². It works with κ|κ|, which needs no root.
type screen struct {
	samples           []sample
	low, high         float64
	stride            float64                               // the greatest change in v from one sample to the next
	fastest, briskest float64                               // bounds on |v|, and on |a| + |v|
	last              struct{ s0, e, least, floor float64 } // the last ring that was sampled, and its curvature
	witness           sample                                // where the last ring was concave: its neighbour most likely is too
	bends             []float64
}

type sample struct{ s, v, a float64 }

func newScreen(m *motion.Motion) *screen {
	s := &screen{}
	s.low, s.high = m.Extent()
	for _, p := range m.Pieces() {
		for _, st := range p.Samples() {
			next := sample{st.S, st.V, st.A}
			s.fastest, s.briskest = max(s.fastest, 1.05*math.Abs(st.V)), max(s.briskest, 1.05*(math.Abs(st.V)+math.Abs(st.A)))
			if n := len(s.samples); n > 0 {
				last := s.samples[n-1]
				if s.stride = max(s.stride, math.Abs(next.v-last.v)); math.Abs(next.s-last.s)+math.Abs(next.a-last.a) < 1e-12*(s.high-s.low) {
					continue
				}
			}
			s.samples = append(s.samples, next)
		}
	}
	s.witness, s.bends = s.samples[0], make([]float64, len(s.samples))
	return s
}

func (p sample) bend(y0, e float64) float64 {
	y, w := y0+p.s, p.v-e
	n, d := y*(y-p.a)+w*(w+p.v), y*y+w*w
	return n * math.Abs(n) / (d * d * d)
}

// least returns the least of sign·κ|κ| among the samples, where it lies, and a floor for it between
// them. A smooth dip reaches below its sample by a quarter of the step to its higher neighbour at
// most; the floor allows the whole step. nearest is a lower bound on √D.
func (s *screen) least(y0, e, sign, nearest float64) (least, floor float64, at int) {
	bends := s.bends[:len(s.samples)]
	for i, p := range s.samples {
		bends[i] = sign * p.bend(y0, e)
	}
	least, floor = math.Inf(1), math.Inf(1)
	before, here := bends[len(bends)-1], bends[0]
	for i := range bends {
		after := bends[0]
		if i+1 < len(bends) {
			after = bends[i+1]
		}
		if here <= before && here <= after {
			if floor = min(floor, 2*here-max(before, after)); here < least {
				least, at = here, i
			}
		}
		before, here = here, after
	}
	// Where the pitch curve's tangent swings far between two samples, a spike could hide.
	if s.stride > nearest/2 {
		floor = math.Inf(-1)
	}
	return least, floor, at
}

// margin keeps a screen's word clear of rounding error.
const margin = 1e-9

func (s *screen) ring(s0, e, r float64) Class {
	if s0 <= s.high {
		if s0 < s.high {
			return Invalid
		}
		return Unsure
	}
	// |∂κ/∂y| and |∂κ/∂e| are at most 1/D + 4(|a| + |v|)/D^1.5, so what is known of one design often settles its neighbours.
	limit, known := 1/r, &s.last
	near := max(min(s0, known.s0)-s.high, min(math.Abs(e), math.Abs(known.e))*math.Copysign(1, e*known.e)-s.fastest)
	if drift := (math.Abs(s0-known.s0) + math.Abs(e-known.e)) * (near + 4*s.briskest) / (near * near * near); near > 0 {
		if class := ringClass(known.least+drift, known.floor-drift, limit); class != Unsure {
			return class
		}
	}
	if s.witness.bend(-s0, e) < -margin*limit*limit {
		return NonRollerUndercut
	}
	least, floor, at := s.least(-s0, e, 1, max(s0-s.high, math.Abs(e)-s.fastest))
	if least < 0 {
		s.witness = s.samples[at]
	}
	root := func(bend float64) float64 { return math.Copysign(math.Sqrt(math.Abs(bend)), bend) }
	known.s0, known.e, known.least, known.floor = s0, e, root(least), root(floor)
	return ringClass(known.least, known.floor, limit)
}

// ringClass judges a least curvature that lies between floor and ceiling, against that of the ring.
func ringClass(ceiling, floor, limit float64) Class {
	switch {
	case floor > limit*(1+margin):
		return Sound
	case ceiling < -margin*limit:
		return NonRollerUndercut
	case floor > margin*limit && ceiling < limit*(1-margin):
		return RollerUndercut
	}
	return Unsure
}

func (s *screen) roller(s0, e, r float64) Class {
	if lowest := s0 + s.low; lowest <= 0 || lowest*lowest+e*e <= r*r*(1+margin) {
		return Unsure
	}
	limit := -1 / (r * r)
	least, floor, _ := s.least(s0, e, -1, s0+s.low)
	if least < limit*(1+margin) {
		return RollerUndercut
	}
	// A neck needs a tangent within the roller's radius of the axis.
	for _, p := range s.samples {
		if y, w := s0+p.s, p.v-e; y*y-e*w < 1.1*r*math.Sqrt(y*y+w*w) {
			return Unsure
		}
	}
	if floor > limit*(1-margin) {
		return Sound
	}
	return Unsure
}
