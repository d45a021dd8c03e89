package spatial

import (
	"context"
	"fmt"
	"math"
	"sort"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A Patch is a smooth four-sided part of a flank. It spans the whole length of the
// contact, also where an end face cuts some of that away.
type Patch struct {
	Roller, Flank int
	From, To      float64       // cam angles
	Piece         *motion.Piece // gives the states for [Cam.Point], at both ends too
}

// Patches returns the flanks of every roller in mesh, cut at the motion's joints.
func (c *Cam) Patches() []Patch {
	var patches []Patch
	pieces := c.motion.Pieces()
	first, last := c.inReach(c.motion.Extent())
	for roller := first; roller <= last; roller++ {
		for _, flank := range flanks {
			for _, s := range c.engaged(roller, flank) {
				for i := sort.Search(len(pieces), func(i int) bool { return pieces[i].To > s.From }); i < len(pieces) && pieces[i].From < s.To; i++ {
					if from, to := max(s.From, pieces[i].From), min(s.To, pieces[i].To); to-from > 1e-9 {
						patches = append(patches, Patch{roller, int(flank), from, to, &pieces[i]})
					}
				}
			}
		}
	}
	return patches
}

// A Grid is a patch as points in the cam's frame, evenly spaced along the roller and in cam angle.
type Grid struct {
	Along  []float64
	Curves [][]r3.Vec // one for each of Along, all of the same length
	// Deviation is the greatest distance measured between the flank and the ruled cells of the grid.
	Deviation float64
}

// mostGridPoints bounds the size of a grid.
const mostGridPoints = 2_000_000

// Grid returns points of a patch, so close that the cells between them stay within tolerance of it.
func (c *Cam) Grid(ctx context.Context, p Patch, tolerance float64) (Grid, error) {
	rows, columns := 3, 5
	if c.from == c.to {
		rows = 1
	}
	for rows*columns <= mostGridPoints && tolerance > 0 {
		// The grid is every second point of a finer one, whose other points are the probes.
		ts, angles := numeric.Linspace(c.from, c.to, 2*rows-1), numeric.Linspace(p.From, p.To, 2*columns-1)
		exact := func(i, j int) r3.Vec {
			g := c.meshing(p.Piece.At(angles[j]), p.Roller)
			return c.public(c.turning(angles[j]).apply(g.point(ts[i], float64(p.Flank))))
		}
		grid := Grid{Curves: make([][]r3.Vec, rows)}
		for i := range rows {
			grid.Along = append(grid.Along, ts[2*i])
			for j := range columns {
				grid.Curves[i] = append(grid.Curves[i], exact(2*i, 2*j))
			}
		}
		var miss [2][2]float64 // by whether the probe lies between rows, and between columns
		for i := range ts {
			if err := ctx.Err(); err != nil {
				return Grid{}, err
			}
			for j := range angles {
				a, b := grid.Curves[i/2], grid.Curves[(i+1)/2]
				mean := r3.Scale(0.25, r3.Add(r3.Add(a[j/2], a[(j+1)/2]), r3.Add(b[j/2], b[(j+1)/2])))
				miss[i%2][j%2] = max(miss[i%2][j%2], length(r3.Sub(mean, exact(i, j))))
			}
		}
		if grid.Deviation = max(miss[0][1], miss[1][0], miss[1][1]); grid.Deviation <= 0.9*tolerance {
			return grid, nil
		}
		finer := func(n int, miss float64) int {
			return 1 + int(math.Ceil(float64(n-1)*min(8, max(1.1, math.Sqrt(miss/tolerance/0.6)))))
		}
		if miss[1][0] > miss[0][1] {
			rows = finer(rows, miss[1][0])
		} else {
			columns = finer(columns, miss[0][1])
		}
	}
	return Grid{}, fmt.Errorf("tolerance = %g: a flank would need more than %d points", tolerance, mostGridPoints)
}
