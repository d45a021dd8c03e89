package luabind

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
