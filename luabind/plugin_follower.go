package luabind

import (
	"fmt"
	"math"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine"
	"camscript/engine/planar"
)

type followerFields struct {
	Name       string            `lua:"name"`
	Dimensions []dimensionOfUser `lua:"dimensions,optional" help:"the further numbers that cam.disc then takes: each a name, or { name, default, unit = , help = }"`
	Unit       string            `lua:"unit,optional" choices:"mm in deg" help:"of the displacement s; by default a length"`
	Position   Callback          `lua:"position" help:"function(s, d): x and y of the roller's centre in the fixed frame, or nil where it cannot be assembled; for a flat face a point of it, and its normal's direction in degrees. d holds the dimensions, contact and rotation"`
}

// A dimensionOfUser is a name, or { name, default, unit = , help = }.
type dimensionOfUser planar.Field

func (*dimensionOfUser) LuaType() string { return "string|table" }

func (d *dimensionOfUser) DecodeLua(v Value) (err error) {
	name := v
	if v.Type() == "table" {
		f, err := Decode[struct {
			Items []Value `lua:",items"`
			Unit  string  `lua:"unit,optional"`
			Help  string  `lua:"help,optional"`
		}](v)
		if err == nil && len(f.Items) > 1 {
			d.Need, d.FlatNeed = planar.Defaulted, planar.Defaulted
			d.Default, err = Decode[float64](f.Items[1])
		}
		if err != nil {
			return err
		}
		name, d.Unit, d.Help = v.Item(1), engine.Unit(f.Unit), f.Help
	}
	if d.Name, err = Decode[string](name); err != nil || !isIdentifier(d.Name) {
		return name.Mismatch("a name of letters, digits and underscores")
	}
	d.Label = label(d.Name)
	return nil
}

func defineFollower(rt *Runtime, f followerFields) (None, error) {
	var own []string
	for _, l := range rt.scripted {
		own = append(own, l.Name)
	}
	if err := checkNewName("follower", f.Name, own); err != nil {
		return None{}, err
	}
	var fields []planar.Field
	names := []string{"motion", "follower", "contact", "rotation", "outer_radius", "at", "with", "max", "min", "check", "minimize", "interval", "map", "pareto"}
	for _, d := range f.Dimensions {
		if slices.Contains(names, d.Name) {
			return None{}, fmt.Errorf("the dimension %q: that name is taken", d.Name)
		}
		if names = append(names, d.Name); indexOfField(radiusFields, d.Name) < 0 { // every disc has those
			fields = append(fields, planar.Field(d))
		}
	}
	unit := engine.Length
	if f.Unit == "deg" {
		unit = engine.Angle
	}
	linkage := planar.NewLinkage(f.Name, unit, fields, func(c planar.Setup) (planar.Path, error) {
		d := rt.setupTable(c, fields)
		return func(s float64) (x, y, normal float64) {
			var out [3]float64
			f.Position.numbers(out[:], s, d)
			return out[0], out[1], out[2]
		}, rt.pending
	})
	// It goes before a built-in one of the same name, so that a follower added later cannot break the script.
	rt.linkages, rt.scripted = slices.Insert(rt.linkages, 0, linkage), append(rt.scripted, linkage)
	return None{}, nil
}

// setupTable returns the table d that a follower's position gets.
func (rt *Runtime) setupTable(c planar.Setup, fields []planar.Field) Value {
	t := rt.state.L.CreateTable(0, len(fields)+5)
	set := func(name string, value float64) {
		if !math.IsNaN(value) {
			t.RawSetString(name, lua.LNumber(value))
		}
	}
	set("prime_radius", c.PrimeRadius)
	set("base_radius", math.Abs(c.PrimeRadius-c.RollerRadius))
	set("roller_radius", c.RollerRadius)
	for i, f := range fields {
		set(f.Name, c.Values[i])
	}
	t.RawSetString("contact", lua.LString(c.Contact))
	t.RawSetString("rotation", lua.LString(rotationName(!c.Clockwise)))
	d := Value{rt, t, "d"}
	rt.guard(t, "position", func(key string) error {
		known, _, _ := d.keys()
		if key == "prime_radius" || key == "base_radius" {
			return fmt.Errorf("it reads %s, so cam.disc needs prime_radius or base_radius", key)
		}
		return &engine.UnknownNameError{Kind: "dimension", Name: key, Known: known}
	})
	return d
}

// warnOfMisplacedStart tells of a user's follower whose prime_radius is only a parameter, not a radius.
func (rt *Runtime) warnOfMisplacedStart(d *planar.Disc) {
	if len(rt.scripted) == 0 || !slices.Contains(rt.scripted, d.Spec().Linkage) {
		return
	}
	spec, p := d.Spec(), d.Pose(0)
	prime, _ := d.Dimension("prime_radius")
	if spec.Contact != planar.Flat && math.Abs(math.Hypot(p.P.X, p.P.Y)-prime) > 1e-6*prime {
		rt.Warn(fmt.Sprintf("the follower %s does not start at prime_radius from the cam axis; base_radius is measured from where it does", spec.Linkage.Name))
	}
}
