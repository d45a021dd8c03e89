package luabind

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// plugins are the laws, followers and quantities that one run knows: the registry's, then the script's.
type plugins struct {
	laws       []*motion.Law
	linkages   []*planar.Linkage
	scripted   []*planar.Linkage // those that call Lua
	quantities []*scriptQuantity
	// absent is, while one of the quantities is worked out, the last thing that it asked for in vain.
	absent error
	// pending is the first error of a Lua function that the engine called, and that had no way to
	// return one. The binding in progress raises it.
	pending error
}

func (rt *Runtime) loadPlugins() {
	for _, d := range rt.registry.declared(lawKind) {
		rt.laws = append(rt.laws, d.law)
	}
	for _, d := range rt.registry.declared(followerKind) {
		rt.linkages = append(rt.linkages, d.linkage)
	}
}

func pluginBindings() []Declaration {
	return []Declaration{
		Constructor("define_law", "Defines a motion law by its shape alone, and returns it. Its name then works wherever a law's does.", defineLaw),
		Constructor("define_follower", "Defines a follower for cam.disc by its position alone.", defineFollower),
		Constructor("define_quantity", "Defines a quantity of every design, from what design:at gives.", defineQuantity),
	}
}

// callsLua reports whether changing or judging a design may call the script, which only one goroutine can.
func (rt *Runtime) callsLua(d engine.Design) bool {
	disc, ok := d.(interface{ Spec() planar.Spec })
	return len(rt.quantities) > 0 || ok && len(rt.scripted) > 0 && slices.Contains(rt.scripted, disc.Spec().Linkage)
}

// numbers calls a function for the engine, and fills out with its results. Nil is NaN, and
// so is everything once there is an error, which is left pending.
func (c Callback) numbers(out []float64, args ...any) {
	rt := c.value.rt
	var results []Value
	if rt.pending == nil {
		var err error
		if results, err = c.Call(args...); err != nil {
			rt.pending = err
		}
	}
	for i := range out {
		out[i] = math.NaN()
		if i >= len(results) || results[i].isNil() || i > 0 && results[0].isNil() {
			continue
		}
		if n, ok := results[i].raw.(lua.LNumber); ok {
			out[i] = float64(n)
		} else if rt.pending == nil {
			rt.pending = results[i].Mismatch("a number")
		}
	}
}

// number is numbers for a function of one number with one result.
func (c Callback) number(x float64) float64 {
	var out [1]float64
	c.numbers(out[:], x)
	return out[0]
}

// label puts a name in words: "lean_angle" becomes "Lean angle".
func label(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + strings.ReplaceAll(name[size:], "_", " ")
}

// checkNewName refuses a name that is malformed or taken.
func checkNewName(kind, name string, taken []string) error {
	if name == "" || len(name) > 100 {
		return fmt.Errorf("the name of a %s must have 1 to 100 characters", kind)
	}
	if slices.Contains(taken, name) {
		return fmt.Errorf("name = %q: there already is a %s of that name", name, kind)
	}
	return nil
}

type lawFields struct {
	Name   string    `lua:"name"`
	Shape  Callback  `lua:"shape" help:"function(u): the lift, from 0 to 1 as u goes from 0 to 1"`
	Breaks []float64 `lua:"breaks,optional" help:"each u at which the shape's formula changes"`
}

func defineLaw(rt *Runtime, f lawFields) (*motion.Law, error) {
	// The script's own law goes before a built-in one, so that a law added later cannot break it.
	own := rt.lawNames()[len(rt.registry.declared(lawKind)):]
	if err := checkNewName("law", f.Name, own); err != nil {
		return nil, err
	}
	law, err := motion.NewLaw(f.Name, f.Shape.number, f.Breaks)
	if err != nil {
		return nil, fmt.Errorf("law %s: %w", f.Name, err)
	}
	if i := slices.Index(rt.lawNames(), f.Name); i >= 0 {
		rt.laws[i] = law
	} else {
		rt.laws = append(rt.laws, law)
	}
	return law, nil
}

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
	if d.Name, err = Decode[string](name); err != nil || !identifier().MatchString(d.Name) {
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
		return &engine.UnknownName{Kind: "dimension", Name: key, Known: known}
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
