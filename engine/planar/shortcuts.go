package planar

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/internal/shortcut"
	"camscript/engine/motion"
)

// Shortcuts offers the disc's closed forms to the engine's searches. Other callers have no use for it.
func (d *Disc) Shortcuts() shortcut.Set { return shortcuts{d} }

type shortcuts struct{ *Disc }

// Undercut is the excess of [Disc.localFidelity] at one state.
func (d shortcuts) Undercut(st motion.State) float64 {
	switch d.kind.contact {
	case Flat:
		radius, _ := d.face(st)
		return -radius / (d.prime + math.Abs(radius))
	case Ring:
		return 1 - d.roller*d.pitchCurvature(st)
	}
	return d.roller*d.pitchCurvature(st) - 1
}

// Screen covers a translating roller or ring, by prime_radius, offset and roller_radius.
func (d shortcuts) Screen(x, y string) func(x, y float64) shortcut.Class {
	names := []string{"prime_radius", "offset", "roller_radius"}
	i, j, m := slices.Index(names, x), slices.Index(names, y), d.kind.motion
	if d.kind.linkage != Translating || !d.kind.rolls() || i < 0 || j < 0 || d.byBase && i*j != 0 ||
		slices.ContainsFunc(m.Jumps(), func(j motion.Jump) bool { return j.V != 0 }) {
		return nil
	}
	s := newScreen(m)
	dims := [3]float64{d.prime, d.values[0], d.roller}
	return func(x, y float64) shortcut.Class {
		dims[i], dims[j] = x, y
		r0, e, r := dims[0], dims[1], dims[2]
		switch {
		case r0 <= math.Abs(e):
			return shortcut.Invalid
		case max(r0, r) > engine.GreatestDimension || min(r0, r, math.Abs(r0-r)) < 1e-6:
			return shortcut.Unsure
		case (r > r0) != (d.kind.contact == Ring):
			return shortcut.Invalid
		case d.kind.contact == Ring:
			return s.ring(math.Sqrt((r0-e)*(r0+e)), e, r)
		}
		return s.roller(math.Sqrt((r0-e)*(r0+e)), e, r)
	}
}

// Bounds covers a floating follower's prime_radius under an upper limit on the pressure angle.
// At each instant |c + Aτ²| ≤ bτ is a quadratic in the roller's distance τ from the axis.
func (d shortcuts) Bounds(x, y string, limit criteria.Limit) func(x float64) (low, high float64) {
	base, ok := d.follower.(coupler)
	i, stroke := slices.IndexFunc(Floating.Fields, func(f Field) bool { return f.Name == x }), limit.Over.Stroke()
	if !ok || i < 0 || y != "prime_radius" || limit.Name != "pressure_angle" || limit.Lower ||
		!(limit.Bound > 0 && limit.Bound < 90) || limit.Over != criteria.During(stroke) {
		return nil
	}
	slope := math.Tan(limit.Bound * motion.Degree)
	var pieces []*motion.Piece
	var swings [][]r2.Vec // the rocker's turn from its start, at each sample
	swing := func(st motion.State) (v r2.Vec) {
		v.Y, v.X = numeric.Sincos(-st.S * motion.Degree)
		return v
	}
	for k, p := range d.kind.motion.Pieces() {
		if stroke == 0 || p.Stroke == stroke {
			pieces, swings = append(pieces, &d.kind.motion.Pieces()[k]), append(swings, nil)
			for _, st := range p.Samples() {
				swings[len(swings)-1] = append(swings[len(swings)-1], swing(st))
			}
		}
	}
	return func(x float64) (low, high float64) {
		dims := [...]float64{base.pivot, base.rocker, base.start, base.offset}
		dims[i] = x
		f := coupler{pivot: dims[0], rocker: dims[1], start: dims[2], offset: dims[3]}
		first, tip := f.tip(0)
		start := f.foot(r2.Norm2(tip))
		radii := func(v float64, turn r2.Vec) (least, most float64) {
			rocker := r2.Add(r2.Scale(turn.X, first), r2.Scale(turn.Y, perp(first)))
			o := r2.Vec{X: f.pivot + rocker.X, Y: rocker.Y}
			reach2 := r2.Norm2(o)
			p := f.foot(reach2)
			p1 := motion.Degree * r2.Cross(o, rocker) / p
			t1 := (-motion.Degree*r2.Dot(o, rocker) - f.offset*p1) / reach2
			a, b, c := t1*(t1*v+d.sense), slope*math.Abs(p1), v*p1*p1
			root := b + math.Sqrt(max(b*b-4*a*c, 0))
			return start - p + 2*math.Abs(c)/root, start - p + root/(2*math.Abs(a))
		}
		low, high = math.Inf(-1), math.Inf(1)
		var buffers [2][40]numeric.Sample
		for k, p := range pieces {
			lows, highs := buffers[0][:0], buffers[1][:0]
			for n, st := range p.Samples() {
				least, most := radii(st.V, swings[k][n])
				if low, high = max(low, least), min(high, most); !(low <= high) {
					return low, high
				}
				lows, highs = append(lows, numeric.Sample{X: st.Angle, Y: least}), append(highs, numeric.Sample{X: st.Angle, Y: -most})
			}
			at := func(angle float64) (least, most float64) {
				st := p.At(angle)
				return radii(st.V, swing(st))
			}
			low = max(low, numeric.Max(func(angle float64) float64 { least, _ := at(angle); return least }, lows).Y)
			high = min(high, -numeric.Max(func(angle float64) float64 { _, most := at(angle); return -most }, highs).Y)
		}
		return low, high
	}
}
