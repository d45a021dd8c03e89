package train

import (
	"fmt"
	"math"
	"sort"

	"camscript/engine"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A Cycle is a working force that varies with the cam angle and repeats with each turn. It is immutable.
type Cycle struct {
	edges  []float64 // where each cell starts; the first is 0
	cells  []cell
	detail engine.Detail
}

// A cell is a cubic in Newton's form, by the share of the way from one cam angle to another.
type cell struct {
	from, to float64
	terms    [4]float64
}

var cellNodes = [4]float64{0.04, 0.96, 0.31, 0.69}

func newCell(f func(float64) float64, from, to float64) cell {
	c := cell{from: from, to: to}
	for i, x := range cellNodes {
		c.terms[i] = f(numeric.Lerp(from, to, x))
		for k := range i {
			c.terms[i] = (c.terms[i] - c.terms[k]) / (x - cellNodes[k])
		}
	}
	return c
}

func (c *cell) at(angle float64) float64 {
	x := (angle - c.from) / (c.to - c.from)
	return c.terms[0] + (x-cellNodes[0])*(c.terms[1]+(x-cellNodes[1])*(c.terms[2]+(x-cellNodes[2])*c.terms[3]))
}

// At returns the force at any cam angle; at a step, that just after it.
func (c *Cycle) At(angle float64) float64 {
	angle = motion.Wrap(angle)
	return c.cells[sort.Search(len(c.edges)-1, func(i int) bool { return angle < c.edges[i+1] })].at(angle)
}

// mostCells bounds the rows of a table, and the cells that are tried for a function.
const mostCells = 100000

func checkForce(angle, force float64) error {
	if !(math.Abs(force) <= engine.GreatestDimension) {
		return fmt.Errorf("at %.6g° it must be a number between %g and %g", angle, -engine.GreatestDimension, engine.GreatestDimension)
	}
	return nil
}

// NewCycle joins rows of cam angle and force by straight lines.
func NewCycle(rows [][2]float64) (*Cycle, error) {
	if len(rows) == 0 || len(rows) > mostCells {
		return nil, fmt.Errorf("it has %d rows, and must have 1 to %d", len(rows), mostCells)
	}
	for i, row := range rows {
		if least := rows[max(i-1, 0)][0]; !(row[0] >= max(least, 0) && row[0] <= 360) {
			return nil, fmt.Errorf("row %d has the cam angle %g: the angles must be in order, from 0 to 360", i+1, row[0])
		}
		if err := checkForce(row[0], row[1]); err != nil {
			return nil, err
		}
	}
	c, first, last := &Cycle{}, rows[0], rows[len(rows)-1]
	a := [2]float64{last[0] - 360, last[1]}
	for _, b := range append(rows[:len(rows):len(rows)], [2]float64{first[0] + 360, first[1]}) {
		if max(a[0], 0) < min(b[0], 360) {
			c.edges = append(c.edges, max(a[0], 0))
			c.cells = append(c.cells, cell{a[0], b[0], [4]float64{numeric.Lerp(a[1], b[1], cellNodes[0]), b[1] - a[1]}})
		}
		a = b
	}
	c.detail.Breaks = c.edges
	return c, nil
}

const (
	fitTolerance = 1e-9  // as a share of the greatest force
	leastCell    = 1e-10 // in degrees; a cell that is so short and does not fit holds a step
)

// FitCycle tabulates a function of the cam angle. It halves each cell of a degree until a cubic fits.
func FitCycle(force func(angle float64) float64) (*Cycle, error) {
	var err error
	size := 0.0
	f := func(angle float64) float64 {
		if err != nil {
			return 0
		}
		value := force(angle)
		size, err = max(size, math.Abs(value)), checkForce(angle, value)
		return value
	}
	var coarse []cell
	for angle := range 360 {
		coarse = append(coarse, newCell(f, float64(angle), float64(angle+1)))
	}
	c, from, tried := &Cycle{detail: engine.Detail{Step: 1}}, 0.0, 0
	var refine func(cell)
	refine = func(k cell) {
		if tried++; tried > mostCells && err == nil {
			err = fmt.Errorf("it is too rough to tabulate near %.6g°: give it as a table", k.from)
		}
		if err != nil || k.to-k.from < leastCell {
			return
		}
		for _, angle := range [...]float64{k.from + leastCell/8, (k.from + k.to) / 2, k.to - leastCell/8} {
			if math.Abs(k.at(angle)-f(angle)) > fitTolerance*size {
				refine(newCell(f, k.from, (k.from+k.to)/2))
				refine(newCell(f, (k.from+k.to)/2, k.to))
				return
			}
		}
		c.add(k, from, size)
		from = k.to
	}
	for _, k := range coarse {
		refine(k)
	}
	if err != nil {
		return nil, err
	}
	return c, nil
}

// add appends a cell that takes over at a cam angle, which is a break if the force steps or kinks there.
func (c *Cycle) add(k cell, from, size float64) {
	if from != k.from { // a step lies between, and most likely at a round angle
		if round := math.Round(from*1e6) / 1e6; math.Abs(round-from) < 2*leastCell {
			from = round
		}
	}
	for n := len(c.edges) - 1; n >= 0 && c.edges[n] >= from; n-- {
		c.edges, c.cells = c.edges[:n], c.cells[:n]
	}
	if n := len(c.cells) - 1; n >= 0 {
		last := &c.cells[n]
		h := min(k.to-k.from, last.to-last.from) / 100
		step, kink := k.at(from)-last.at(from), (k.at(from+h)-last.at(from+h)-k.at(from-h)+last.at(from-h))/(2*h)
		if breaks := c.detail.Breaks; (math.Abs(step) > 1e-7*size || math.Abs(kink) > 1e-4*size) && (breaks == nil || breaks[len(breaks)-1] < from) {
			c.detail.Breaks = append(breaks, from)
		}
	}
	c.edges, c.cells = append(c.edges, from), append(c.cells, k)
}
