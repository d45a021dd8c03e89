package exchange

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"camscript/engine"
	"camscript/engine/exchange/internal/step"
	"camscript/engine/spatial"
)

// STEPOptions are those of [WriteSTEP].
type STEPOptions struct {
	Options
	Part
	Bore *float64 // of a planar cam, as in [DXFOptions]
	// RollerFrom and RollerTo are where on the roller a spatial cam's surfaces start and end; by default where the contact does.
	RollerFrom, RollerTo float64
}

// WriteSTEP writes a planar cam as a solid, or a spatial cam's flanks as B-spline surfaces, in STEP AP214.
func WriteSTEP(ctx context.Context, w io.Writer, d engine.Design, o STEPOptions) (Summary, error) {
	return o.run(ctx, d, "STEP", fineTolerance, func(e *export) (err error) {
		file := step.Part{Name: d.String(), Inches: e.inches, Tolerance: e.Tolerance}
		if c, ok := d.(*spatial.Cam); ok {
			from, to, err := o.height(c)
			if err == nil {
				e.Deviation, err = file.WriteFlanks(ctx, w, c, from, to)
			}
			return err
		}
		if err := refuse("only a barrel or globoidal cam has it", option{"roller_from", o.RollerFrom}, option{"roller_to", o.RollerTo}); err != nil {
			return err
		}
		plate, err := e.plate(o.Part, o.Bore)
		if err == nil {
			e.Deviation, err = file.WritePlate(ctx, w, plate)
		}
		return err
	})
}

// height returns where on the roller a spatial cam's surfaces start and end.
func (o STEPOptions) height(c *spatial.Cam) (from, to float64, _ error) {
	err := cmp.Or(o.refuse(), notNegative(option{"roller_from", o.RollerFrom}, option{"roller_to", o.RollerTo}),
		refuse("a barrel or globoidal cam's STEP file holds only its flanks", switched("bore", o.Bore != nil)))
	if err != nil {
		return 0, 0, err
	}
	from, _ = c.Dimension("roller_from")
	to, _ = c.Dimension("roller_to")
	if from, to = cmp.Or(o.RollerFrom, from), cmp.Or(o.RollerTo, to); to-from < 1e-5*to {
		return 0, 0, fmt.Errorf("roller_from = %g and roller_to = %g leave the flanks no height: give these options with the second above the first", from, to)
	}
	for _, along := range []float64{o.RollerFrom, o.RollerTo} {
		if along == 0 || o.Unsound {
			continue
		}
		if angle, folds := foldAt(c, along); folds {
			return 0, 0, fmt.Errorf("a flank folds at %g on the roller, at the cam angle %.2f°: keep roller_from and roller_to nearer to the contact", along, angle)
		}
	}
	return from, to, nil
}

// foldAt returns a cam angle at which a flank is folded at a place on the roller, if there is one.
func foldAt(c *spatial.Cam, along float64) (angle float64, folds bool) {
	for _, p := range c.Patches() {
		for _, st := range p.Piece.Samples() {
			place := spatial.Place{Along: along, Flank: p.Flank, Roller: p.Roller}
			if st.Angle >= p.From && st.Angle <= p.To && c.Point(st, place).RelativeCurvature < 0 {
				return st.Angle, true
			}
		}
	}
	return 0, false
}
