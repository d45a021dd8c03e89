package gcode

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/contour"
)

// A move is one block in the XY plane, with its numbers as they are written.
type move struct {
	from, to r2.Vec
	sense    float64 // +1 for G3, −1 for G2, 0 for G1
	offset   r2.Vec  // of an arc's centre from its start: I and J
}

func (p *program) onGrid(v r2.Vec) r2.Vec { return r2.Vec{X: p.round(v.X), Y: p.round(v.Y)} }

// moves returns the blocks for an arc that starts at a point of the grid, leaving out what controls
// reject or misread. A very short arc could pass for a whole circle, and a very flat one has its
// centre out of range: both become lines. No arc exceeds half a turn.
func (p *program) moves(from r2.Vec, arc contour.Arc) (moves []move) {
	sweep, radius := math.Abs(arc.Sweep()), 1/math.Abs(arc.Curvature())
	chord := r2.Norm(r2.Sub(arc.To, arc.From))
	sagitta, least := math.Abs(arc.Bulge)*chord/2, max(10*p.resolution, p.millimetres(0.01))
	parts, sense := math.Ceil(sweep/(0.99*math.Pi)), math.Copysign(1, arc.Bulge)
	if sagitta < p.resolution/2 || radius < least || radius*sweep < least || radius > p.millimetres(9999) {
		parts, sense = math.Ceil(math.Sqrt(2*sagitta/max(p.resolution, p.Tolerance/20))), 0
	}
	parts = max(parts, 1)
	for i := 1.0; i <= parts; i++ {
		m := move{from: from, to: p.onGrid(arc.To), sense: sense}
		if i < parts {
			m.to = p.onGrid(arc.At(i / parts))
		}
		if m.to == from {
			continue
		}
		if sense != 0 {
			m.offset = p.centre(m, arc)
		}
		moves, from = append(moves, m), m.to
	}
	return moves
}

// centre returns the offset to a point of the grid near the arc's centre, whose distances
// from the move's two ends differ by no more than the last decimal.
func (p *program) centre(m move, arc contour.Arc) r2.Vec {
	chord := r2.Sub(m.to, m.from)
	mismatch := func(offset r2.Vec) float64 { return math.Abs(r2.Norm(offset) - r2.Norm(r2.Sub(chord, offset))) }
	exact := r2.Sub(arc.Center(), m.from)
	best := p.onGrid(exact)
	if mismatch(best) <= p.resolution {
		return best
	}
	bisecting := r2.Add(exact, r2.Scale(0.5-r2.Dot(exact, chord)/r2.Norm2(chord), chord))
	for _, corner := range []r2.Vec{{X: 1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: 1}, {X: -1, Y: -1}} {
		if offset := p.onGrid(r2.Add(bisecting, r2.Scale(p.resolution/2, corner))); mismatch(offset) < mismatch(best) {
			best = offset
		}
	}
	return best
}

// distance is that of a point from the move. An arc whose radii differ runs as a spiral from one to the other.
func (m move) distance(p r2.Vec) float64 {
	if m.sense == 0 {
		return contour.Arc{From: m.from, To: m.to}.Distance(p)
	}
	centre := r2.Add(m.from, m.offset)
	first, last, ray := r2.Sub(m.from, centre), r2.Sub(m.to, centre), r2.Sub(p, centre)
	angle := func(v r2.Vec) float64 {
		return math.Mod(m.sense*math.Atan2(r2.Cross(first, v), r2.Dot(first, v))+2*math.Pi, 2*math.Pi)
	}
	if share := angle(ray) / angle(last); share <= 1 {
		return math.Abs(r2.Norm(ray) - (1-share)*r2.Norm(first) - share*r2.Norm(last))
	}
	return min(r2.Norm(r2.Sub(p, m.from)), r2.Norm(r2.Sub(p, m.to)))
}

// words returns the move's block. Each names its own motion, so a program can be restarted at any line.
func (p *program) words(m move) []string {
	x, y := p.word('X', m.to.X), p.word('Y', m.to.Y)
	if m.sense == 0 {
		return []string{"G1", x, y}
	}
	code := "G2"
	if m.sense > 0 {
		code = "G3"
	}
	return []string{code, x, y, p.word('I', m.offset.X), p.word('J', m.offset.Y)}
}
