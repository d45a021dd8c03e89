package exchange

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/spatial"
)

// GridOptions are those of [WriteGrids].
type GridOptions struct {
	Options
	Patch      int  // write only the patch of this number, from 1
	Row        int  // and only its curve of this number, counted from 1 at roller_from
	NoComments bool // leave out the lines that start with #
}

// WriteGrids writes a spatial cam's flanks as grids of points for CAD to loft: a patch for each
// roller, flank and smooth piece of the motion.
func WriteGrids(ctx context.Context, w io.Writer, c *spatial.Cam, o GridOptions) (Summary, error) {
	return o.run(ctx, c, "point grid", coarseTolerance, func(e *export) error {
		patches := c.Patches()
		switch err := notNegative(option{"patch", float64(o.Patch)}, option{"row", float64(o.Row)}); {
		case err != nil:
			return err
		case o.Patch > len(patches):
			return fmt.Errorf("patch = %d: the cam has %d", o.Patch, len(patches))
		case o.Row > 0 && o.Patch == 0:
			return errors.New("row needs patch")
		}
		err := o.comment(w, "%v: %d flank patches, x y z in %s", c, len(patches), e.unit())
		for i := 0; i < len(patches) && err == nil; i++ {
			if o.Patch == 0 || o.Patch == i+1 {
				err = o.writePatch(e, w, c, i+1, patches[i])
			}
		}
		return err
	})
}

func (o GridOptions) comment(w io.Writer, format string, args ...any) (err error) {
	if !o.NoComments {
		_, err = fmt.Fprintf(w, "# "+format+"\n", args...)
	}
	return err
}

func (o GridOptions) writePatch(e *export, w io.Writer, c *spatial.Cam, number int, p spatial.Patch) error {
	grid, err := c.Grid(e.ctx, p, e.Tolerance)
	switch {
	case err != nil:
		return err
	case o.Row > len(grid.Curves):
		return fmt.Errorf("row = %d: at this tolerance the patch has %d", o.Row, len(grid.Curves))
	case o.Row > 0:
		grid.Curves, grid.Along = grid.Curves[o.Row-1:o.Row], grid.Along[o.Row-1:o.Row]
	}
	e.Deviation = max(e.Deviation, grid.Deviation)
	err = o.comment(w, "patch %d roller %d flank %d from %.8g to %.8g along %.8g %.8g rows %d points %d",
		number, p.Roller, p.Flank, p.From, p.To, grid.Along[0], grid.Along[len(grid.Along)-1], len(grid.Curves), len(grid.Curves[0]))
	for i := 0; i < len(grid.Curves) && err == nil; i++ {
		err = writeRow(w, grid.Curves[i], e.Tolerance)
	}
	return err
}

// writeRow writes points as lines of x, y and z, and then an empty line. The numbers
// have a hundredth of the tolerance as their last digit, and at least six decimals.
func writeRow(w io.Writer, row []r3.Vec, tolerance float64) error {
	decimals := max(6, min(15, int(math.Ceil(2-math.Log10(tolerance)))))
	scale := math.Pow10(decimals)
	tidy := func(x float64) float64 { return math.Round(x*scale)/scale + 0 }
	var text []byte
	for _, p := range row {
		text = fmt.Appendf(text, "%.*f %.*f %.*f\n", decimals, tidy(p.X), decimals, tidy(p.Y), decimals, tidy(p.Z))
	}
	_, err := w.Write(append(text, '\n'))
	return err
}
