package contour

import (
	"iter"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// A neighbourhood finds a curve's samples near a point, by the square cells in which they lie.
type neighbourhood struct {
	side  float64
	cells map[[2]int][]int
}

// newNeighbourhood serves searches that reach some distance, and two steps between samples further.
func newNeighbourhood(samples []sample, reach float64) neighbourhood {
	step := math.SmallestNonzeroFloat64
	for i, s := range samples[1:] {
		step = max(step, distance(samples[i].Point, s.Point))
	}
	n := neighbourhood{reach + 2*step, map[[2]int][]int{}}
	for i, s := range samples {
		cell := n.cell(s.Point)
		n.cells[cell] = append(n.cells[cell], i)
	}
	return n
}

func (n neighbourhood) cell(p r2.Vec) [2]int {
	return [2]int{int(math.Floor(p.X / n.side)), int(math.Floor(p.Y / n.side))}
}

// around yields the index of every sample within reach of a point, and of some others.
func (n neighbourhood) around(p r2.Vec) iter.Seq[int] {
	return func(yield func(int) bool) {
		middle := n.cell(p)
		for k := range 9 {
			for _, i := range n.cells[[2]int{middle[0] + k%3 - 1, middle[1] + k/3 - 1}] {
				if !yield(i) {
					return
				}
			}
		}
	}
}
