package luabind

import (
	"cmp"
	"fmt"

	"camscript/engine"
	"camscript/engine/planar"
	"camscript/engine/spatial"
)

// flankOptions pick one flank of a cam that has several.
type flankOptions struct {
	Flank  *int `lua:"flank" help:"on a spatial cam: 1 (the default), towards which a rise moves the roller, or -1; on a planar cam with two: 1 (the default), which drives the rise, or 2"`
	Roller *int `lua:"roller" help:"on a globoidal cam: how many pitches ahead of the reference roller; 0 by default"`
}

// placeOptions pick a flank, and on a spatial cam one point of its contact.
type placeOptions struct {
	Along *float64 `lua:"along" help:"on a spatial cam: where on the roller's axis, measured as roller_from is; mid-roller by default"`
	flankOptions
}

func (o placeOptions) place(c *spatial.Cam) (spatial.Place, error) {
	p := c.Middle()
	p = spatial.Place{Along: *cmp.Or(o.Along, &p.Along), Flank: *cmp.Or(o.Flank, &p.Flank), Roller: *cmp.Or(o.Roller, &p.Roller)}
	return p, c.Check(p)
}

// on returns the design as it is at the place.
func (o placeOptions) on(d engine.Design) (engine.Design, error) {
	if c, ok := d.(*spatial.Cam); ok {
		p, err := o.place(c)
		return placedCam{c, p}, err
	}
	if c, ok := d.(*planar.Compound); ok {
		return o.onFlank(c)
	}
	if o != (placeOptions{}) {
		return nil, fmt.Errorf("along, flank and roller apply to barrel and globoidal cams, and the design is: %v", d)
	}
	return d, nil
}

// A placedCam is a spatial cam whose quantities are those of one place.
type placedCam struct {
	*spatial.Cam
	place spatial.Place
}

func (c placedCam) Quantity(name string) (engine.Quantity, error) {
	if loads := c.Spec().Loads; loads.Defines(name) {
		return loads.Host.Quantity(c, name)
	}
	return c.QuantityAt(name, c.place)
}

// flankOf returns the number, from 0, of the flank that an option names: by default the first.
func flankOf(c *planar.Compound, option *int) (int, error) {
	switch {
	case option == nil || *option == 1:
		return 0, nil
	case c.Form() == planar.Linear:
		return 0, fmt.Errorf("flank = %d: a linear cam without a groove has only flank 1", *option)
	case *option != 2:
		return 0, fmt.Errorf("flank = %d: must be 1 for the %s or 2 for the %s", *option, c.Form().FlankName(0), c.Form().FlankName(1))
	}
	return 1, nil
}

func (o placeOptions) onFlank(c *planar.Compound) (engine.Design, error) {
	if o.Along != nil || o.Roller != nil {
		return nil, fmt.Errorf("along and roller apply to barrel and globoidal cams, and the design is: %v", c)
	}
	flank, err := flankOf(c, o.Flank)
	return c.On(flank), err
}
