package luabind_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"camscript/engine/motion"
)

// driven returns the polynomial in t from 0 to 1 that a drive lays between two rows of x, y and any derivatives.
func driven(t *testing.T, from, to []float64) func(t float64, order int) float64 {
	orders, width := len(from)-1, to[0]-from[0]
	term := func(power, order int, t float64) float64 {
		factor := 1.0
		for k := range order {
			factor *= float64(power - k)
		}
		return factor * math.Pow(t, float64(max(power-order, 0)))
	}
	system, values := mat.NewDense(2*orders, 2*orders, nil), mat.NewVecDense(2*orders, nil)
	for row := range 2 * orders {
		values.SetVec(row, [][]float64{from, to}[row%2][1+row/2]*math.Pow(width, float64(row/2)))
		for power := range 2 * orders {
			system.Set(row, power, term(power, row/2, float64(row%2)))
		}
	}
	var c mat.VecDense
	if err := c.SolveVec(system, values); err != nil {
		t.Fatal(err)
	}
	return func(t float64, order int) (y float64) {
		for power := range 2 * orders {
			y += c.AtVec(power) * term(power, order, t) / math.Pow(width, float64(order))
		}
		return y
	}
}

func TestADriveThatFollowsATablePerformsTheMotion(t *testing.T) {
	names := strings.Fields("slider arm inches huge circle split_dwell short_stroke kicked_roller heart barrel_ccw globoidal")
	eachCam(t, names, func(t *testing.T, name string) {
		for _, layout := range []string{"points", "equidistant", "segments", "xyva"} {
			const master, perRadian = 1000, 1000 / (2 * math.Pi)
			run := shop(t, name, fmt.Sprintf(`cam.save("a.csv", cam.drive_table { motion = d, master = %d }, { layout = %q, header = false })`, master, layout))
			rows, m := run.rows(run.read("a.csv"), ","), run.design.Motion()
			var segments [][2][]float64
			for i, row := range rows {
				if layout == "segments" {
					segments = append(segments, [2][]float64{row[:4], row[4:]})
				} else if i > 0 {
					segments = append(segments, [2][]float64{rows[i-1], row})
				}
			}
			var end, worst, worstA, peakA float64
			for _, s := range segments {
				if s[0][0] != end || s[1][0] <= end || layout == "equidistant" && math.Abs(s[1][0]-end-segments[0][1][0]) > 1e-8 {
					t.Fatalf("%s: the segment %v follows %g", layout, s, end)
				}
				at, steps := driven(t, s[0], s[1]), float64(9+8*(500/len(segments)))
				if end < 1 {
					steps = max(steps, 99) // the shortest stroke lies here
				}
				for k := 0.5; k < steps; k++ {
					angle := (end + k/steps*(s[1][0]-end)) * 360 / master
					st := m.At(angle)
					miss := math.Abs(at(k/steps, 0) - st.S)
					worst, peakA = max(worst, miss), max(peakA, math.Abs(st.A))
					worstA = max(worstA, math.Abs(at(k/steps, 2)*perRadian*perRadian-st.A))
					dwells := slices.ContainsFunc(m.Pieces(), func(p motion.Piece) bool { return p.Stroke == motion.Dwell && p.From < angle && angle < p.To })
					if dwells && miss > 1e-10 && layout != "equidistant" {
						t.Fatalf("%s: the slave moves by %g in the dwell at %g degrees", layout, miss, angle)
					}
				}
				end = s[1][0]
			}
			t.Logf("%s: %d rows", layout, len(rows))
			if run.agrees("drive_deviation", worst); end != master || layout == "segments" && worstA > 0.01*peakA+1e-6 {
				t.Errorf("%s: the table ends at %g, and misses the acceleration by %g of %g", layout, end, worstA, peakA)
			}
		}
	})
}

func TestServoTablesNameTheirUnits(t *testing.T) {
	run := shop(t, "arm", `cam.save("a.csv", cam.drive_table { motion = d, master_unit = "mm" }, { layout = "xyva" })`)
	if want := "master (mm),slave (deg),v (deg/mm),a (deg/mm^2)\n0,0,0,0\n"; !strings.HasPrefix(run.read("a.csv"), want) || run.Results[0].Unit != "deg" {
		t.Errorf("the table is %q, and the results %v", run.read("a.csv"), run.Results)
	}
}
