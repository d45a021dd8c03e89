package sheet

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
)

// A Spot is one place for a label, with the leader that it needs there.
type Spot struct {
	Label Label
	Cost  float64 // how much worse this spot is than the best, in lines crossed by a leader

	corners [3]r2.Vec // of the leader, from the thing meant to the label
	count   int       // how many of them it has
	arrow   bool      // the leader starts with an arrowhead
}

// Led returns the spot with a leader of two or three points, from the thing meant to the label.
func (s Spot) Led(points ...r2.Vec) Spot {
	s.count = copy(s.corners[:], points)
	return s
}

func (s *Spot) leader() []r2.Vec { return s.corners[:s.count] }

// A Note is a label that takes the clearest of its spots. It never lies on another label.
type Note struct {
	Spots  iter.Seq[Spot]
	Within *geom.Box // where it should stay, if anywhere
}

// The costs of a spot's faults.
const (
	costOfLeaderCrossing = 1
	costOnSolid          = 3
	costOnLine           = 12
	costOutside          = 20
	costOfLeaderOnLabel  = 60
)

// Note queues a note until Settle, so that it also avoids the lines drawn after it.
func (s *Sheet) Note(n Note) { s.notes = append(s.notes, n) }

// Around returns spots for l near p: first next to it, starting in the given direction, then further off on leaders.
func Around(p r2.Vec, l Label, angle float64) iter.Seq[Spot] {
	return func(yield func(Spot) bool) {
		for ring, reach := range [...]float64{3, 18, 38, 70} {
			for i, eighths := range [...]float64{0, 1, -1, 2, -2, 3, -3, 4} {
				heading := angle + eighths*turn/8
				end := geom.Polar(p, reach, heading)
				spot := Spot{Label: l.Beside(end, heading), Cost: 2*float64(ring) + 0.1*float64(i)}
				if ring > 0 {
					spot = spot.Led(geom.Polar(p, 4, heading), end)
				}
				if !yield(spot) {
					return
				}
			}
		}
	}
}

// Prefer returns some spots, and then others at an extra cost.
func Prefer(spots []Spot, others iter.Seq[Spot], extra float64) iter.Seq[Spot] {
	return func(yield func(Spot) bool) {
		for _, spot := range spots {
			if !yield(spot) {
				return
			}
		}
		for spot := range others {
			if spot.Cost += extra; !yield(spot) {
				return
			}
		}
	}
}

// Settle places the queued notes in their order.
func (s *Sheet) Settle() {
	for _, n := range s.notes {
		spot, cost := s.clearest(n)
		if math.IsInf(cost, 1) {
			spot = s.aside(spot)
		}
		pen, leader := Pen{Class: "leader", Color: spot.Label.Color, Width: Thin}, slices.Clone(spot.leader())
		s.Line(pen, leader...)
		if spot.arrow {
			s.Arrowhead(pen, leader[1], leader[0])
		}
		spot.Label.backed = spot.Label.backed || s.onLine(spot.Label.Box())
		s.Label(spot.Label)
	}
	s.notes = nil
}

// aside moves a spot to the right of everything, where there is always room.
func (s *Sheet) aside(spot Spot) Spot {
	from := spot.Label.At
	if spot.count > 0 {
		from = spot.corners[0]
	}
	end := geom.V(s.bounds.Max.X+8, from.Y)
	return Spot{Label: spot.Label.Beside(end, 0)}.Led(from, end)
}

// clearest returns the spot of least cost, which is the first if all lie on labels.
func (s *Sheet) clearest(n Note) (best Spot, least float64) {
	first := true
	for spot := range n.Spots {
		if first {
			best, least, first = spot, s.cost(spot, n.Within), false
		} else if spot.Cost < least {
			if cost := s.cost(spot, n.Within); cost < least {
				best, least = spot, cost
			}
		}
	}
	return best, least
}

func (s *Sheet) cost(spot Spot, within *geom.Box) float64 {
	box, cost := spot.Label.Box(), spot.Cost
	for _, other := range s.labels {
		if other.Meets(box.Grow(1.5)) {
			return math.Inf(1)
		}
		if other.Cuts(spot.leader()) {
			cost += costOfLeaderOnLabel
		}
	}
	if within != nil && (!within.Holds(box.Min) || !within.Holds(box.Max)) {
		cost += costOutside
	}
	if s.onLine(box.Grow(1.5)) {
		cost += costOnLine
	}
	for _, solid := range s.solids {
		if solid.box.Holds(box.Center()) && geom.Inside(box.Center(), solid.points) {
			cost += costOnSolid
			break
		}
	}
	return cost + costOfLeaderCrossing*float64(s.crossings(spot.leader()))
}

func (s *Sheet) onLine(box geom.Box) bool {
	for _, line := range s.lines {
		if line.box.Meets(box) && box.Cuts(line.points) {
			return true
		}
	}
	return false
}

// crossings counts the lines that a leader crosses once it has left the thing that it points at.
func (s *Sheet) crossings(leader []r2.Vec) int {
	if len(leader) < 2 {
		return 0
	}
	a, b := geom.Polar(leader[0], 2, geom.Heading(leader[0], leader[1])), leader[1]
	box, count := geom.Bounds(a, b), 0
	for _, line := range s.lines {
		if !line.box.Meets(box) {
			continue
		}
		for i := 1; i < len(line.points); i++ {
			if geom.Crosses(a, b, line.points[i-1], line.points[i]) {
				count++
			}
		}
	}
	return count
}

// Clear reports whether no label or line so far meets the box.
func (s *Sheet) Clear(box geom.Box) bool {
	return !slices.ContainsFunc(s.labels, box.Meets) && !s.onLine(box)
}

// Labels returns the boxes of the labels so far.
func (s *Sheet) Labels() []geom.Box { return slices.Clone(s.labels) }
