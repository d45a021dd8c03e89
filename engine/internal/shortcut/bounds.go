package shortcut

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// Bounds returns the one range of the dimension y in which a limit holds at a value of the dimension x, if
// the design can be assembled there. The range is empty if low is not at most high.
//
// It covers a floating follower's prime_radius under an upper limit on the pressure angle.
func Bounds(d engine.Design, x, y string, limit criteria.Limit) func(x float64) (low, high float64) {
	names := []string{"pivot_distance", "arm_length", "start_angle", "offset"}
	spec, ok := discSpec(d, limit.Name)
	varied, stroke := slices.Index(names, x), limit.Over.Stroke()
	if !ok || spec.Linkage != planar.Floating || varied < 0 || y != "prime_radius" || limit.Name != "pressure_angle" || limit.Lower ||
		!(limit.Bound > 0 && limit.Bound < 90) || limit.Over != criteria.During(stroke) {
		return nil
	}
	var given [4]float64
	for i, name := range names {
		given[i] = size(d, name)
	}
	slope, sense, pieces := math.Tan(limit.Bound*motion.Degree), 1.0, swingsOf(spec.Motion, stroke)
	if spec.Counterclockwise {
		sense = -1
	}
	return func(x float64) (low, high float64) {
		dims := given
		dims[varied] = x
		f := floating{pivot: dims[0], first: r2.Scale(dims[1], swing(-dims[2])), offset: dims[3], slope: slope, sense: sense}
		f.start = f.foot(r2.Norm2(r2.Vec{X: f.pivot + f.first.X, Y: f.first.Y}))
		return f.bounds(pieces)
	}
}

// swing returns the rocker's turn from its start at a displacement, as a unit vector.
func swing(s float64) (v r2.Vec) {
	v.Y, v.X = numeric.Sincos(-s * motion.Degree)
	return v
}

// A swungPiece is a piece of a motion with the swing at each of its samples.
type swungPiece struct {
	*motion.Piece
	swings []r2.Vec
}

// swingsOf returns the pieces of one stroke, or all for the zero Stroke.
func swingsOf(m *motion.Motion, stroke motion.Stroke) (pieces []swungPiece) {
	for i := range m.Pieces() {
		if p := (swungPiece{Piece: &m.Pieces()[i]}); stroke == 0 || p.Stroke == stroke {
			for _, st := range p.Samples() {
				p.swings = append(p.swings, swing(st.S))
			}
			pieces = append(pieces, p)
		}
	}
	return pieces
}

// A floating is the linkage of [planar.Floating], under a limit whose tangent is slope.
type floating struct {
	first                r2.Vec  // the rocker at s = 0
	start                float64 // p there
	pivot, offset, sense float64
	slope                float64
}

// foot returns p for a tip whose squared distance from the axis is reach2.
func (f *floating) foot(reach2 float64) float64 { return math.Sqrt(reach2 - f.offset*f.offset) }

// radii returns the prime radii that keep the limit at one instant. There |c + aτ²| ≤ bτ is a
// quadratic in the roller's distance τ from the axis.
func (f *floating) radii(v float64, turn r2.Vec) (least, most float64) {
	rocker := r2.Vec{X: turn.X*f.first.X - turn.Y*f.first.Y, Y: turn.X*f.first.Y + turn.Y*f.first.X}
	tip := r2.Vec{X: f.pivot + rocker.X, Y: rocker.Y}
	reach2 := r2.Norm2(tip)
	p := f.foot(reach2)
	p1 := motion.Degree * r2.Cross(tip, rocker) / p
	t1 := (-motion.Degree*r2.Dot(tip, rocker) - f.offset*p1) / reach2
	a, b, c := t1*(t1*v+f.sense), f.slope*math.Abs(p1), v*p1*p1
	root := b + math.Sqrt(max(b*b-4*a*c, 0))
	return f.start - p + 2*math.Abs(c)/root, f.start - p + root/(2*math.Abs(a))
}

// bounds returns the prime radii that keep the limit all through some pieces.
func (f *floating) bounds(pieces []swungPiece) (low, high float64) {
	low, high = math.Inf(-1), math.Inf(1)
	var buffers [2][40]numeric.Sample
	for _, p := range pieces {
		lows, highs := buffers[0][:0], buffers[1][:0]
		for i, st := range p.Samples() {
			least, most := f.radii(st.V, p.swings[i])
			if low, high = max(low, least), min(high, most); !(low <= high) {
				return low, high
			}
			lows, highs = append(lows, numeric.Sample{X: st.Angle, Y: least}), append(highs, numeric.Sample{X: st.Angle, Y: -most})
		}
		at := func(angle float64) (least, most float64) {
			st := p.At(angle)
			return f.radii(st.V, swing(st.S))
		}
		low = max(low, numeric.Max(func(angle float64) float64 { least, _ := at(angle); return least }, lows).Y)
		high = min(high, -numeric.Max(func(angle float64) float64 { _, most := at(angle); return -most }, highs).Y)
	}
	return low, high
}
