package luabind

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/exchange"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

func tableBindings() []Declaration {
	return []Declaration{
		Format(".csv", "Quantities along the cam angle. Beside the quantities, the columns can be pitch_x, pitch_y, profile_x and profile_y, and on a spatial cam pitch_z and profile_z.",
			func(rt *Runtime, w io.Writer, d engine.Design, o struct {
				sampleOptions
				placeOptions
			}) error {
				placed, err := o.on(d)
				if err != nil {
					return err
				}
				return o.write(rt, w, d.Motion(), columnsOf(placed))
			}),
		Format(".csv", "s, v, a and j along the cam angle.", func(rt *Runtime, w io.Writer, m *motion.Motion, o struct {
			sampleOptions
			Unit string `lua:"unit,optional" choices:"mm in deg" help:"of the lift; by default the recipe's unit of length"`
		}) error {
			return o.write(rt, w, m, engine.Kinematic(engine.Unit(cmp.Or(o.Unit, "mm"))))
		}),
		Format(".csv", "A list of rows, each a list or a table of named cells; or { columns = , rows = }.", writeRows),
	}
}

// columnsOf returns a design's quantities, and the coordinates of its curves.
func columnsOf(d engine.Design) []engine.Quantity {
	var columns []engine.Quantity
	for _, name := range d.Quantities() {
		if q, err := d.Quantity(name); err == nil {
			columns = append(columns, q)
		}
	}
	if disc, ok := d.(interface {
		Point(motion.State) planar.Point
	}); ok {
		for i, name := range []string{"pitch_x", "pitch_y", "profile_x", "profile_y"} {
			columns = append(columns, engine.Quantity{Name: name, Unit: engine.Length, At: func(st motion.State) float64 {
				p := disc.Point(st)
				return [...]float64{p.Pitch.X, p.Pitch.Y, p.Profile.X, p.Profile.Y}[i]
			}})
		}
	}
	if c, ok := d.(placedCam); ok {
		for i, name := range []string{"pitch_x", "pitch_y", "pitch_z", "profile_x", "profile_y", "profile_z"} {
			columns = append(columns, engine.Quantity{Name: name, Unit: engine.Length, At: func(st motion.State) float64 {
				p := c.Point(st, c.place)
				return [...]float64{p.Pitch.X, p.Pitch.Y, p.Pitch.Z, p.Profile.X, p.Profile.Y, p.Profile.Z}[i]
			}})
		}
	}
	return columns
}

type sampleOptions struct {
	Quantities []string `lua:"quantities,optional" help:"the columns after the cam angle; by default all"`
	Step       float64  `lua:"step" default:"1" min:"1e-5" help:"degrees between rows"`
	From       float64  `lua:"from" default:"0" help:"the first cam angle"`
	To         float64  `lua:"to" default:"360" help:"the last cam angle"`
	speedOption
}

// pick returns the columns that the options ask for.
func (o sampleOptions) pick(all []engine.Quantity) ([]engine.Quantity, error) {
	var known []string
	for _, q := range all {
		known = append(known, q.Name)
	}
	if o.Quantities == nil {
		return all, nil
	}
	var picked []engine.Quantity
	for _, name := range o.Quantities {
		if i := slices.Index(known, name); i >= 0 {
			picked = append(picked, all[i])
		} else if name != "angle" {
			return nil, &engine.UnknownNameError{Kind: "quantity", Name: name, Known: known}
		}
	}
	return picked, nil
}

func (o sampleOptions) write(rt *Runtime, w io.Writer, m *motion.Motion, all []engine.Quantity) error {
	columns, err := o.pick(all)
	if err != nil {
		return err
	}
	steps := math.Ceil((o.To-o.From)/o.Step - 1e-9)
	if o.To < o.From || steps > 1e8 {
		return fmt.Errorf("from %g to %g in steps of %g: must run forwards, in at most 1e8 rows", o.From, o.To, o.Step)
	}
	inTime := func(q engine.Quantity) bool { return o.RPM > 0 && slices.Contains([]string{"v", "a", "j"}, q.Name) }
	headings := []string{"angle (deg)"}
	for _, q := range columns {
		unit := q.Unit.In(rt.LengthUnit())
		if inTime(q) {
			unit = strings.Replace(unit, "/rad", "/s", 1)
		}
		headings = append(headings, exchange.Heading(q.Name, unit))
	}
	table := exchange.NewCSV(w, slices.ContainsFunc(headings, exchange.NeedsUnicode))
	err = table.TextRow(headings)
	for i := 0.0; i <= steps && err == nil; i++ {
		angle := min(o.From+i*o.Step, o.To)
		table.Number(angle)
		st := m.At(angle)
		for _, q := range columns {
			if inTime(q) {
				table.Number(q.At(st.InTime(o.RPM)))
			} else {
				table.Number(q.At(st))
			}
		}
		err = cmp.Or(table.EndRow(), rt.ctx.Err())
	}
	return err
}
