package luabind

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine"
)

// A Recipe is what a script says of itself with cam.recipe.
type Recipe struct {
	Title       string              `lua:"title,optional" help:"one line, for lists and reports"`
	Description string              `lua:"description,optional" help:"what the recipe does"`
	Units       string              `lua:"units" default:"mm" choices:"mm in" help:"the unit of every length"`
	Requires    string              `lua:"requires,optional" help:"the least camscript version, such as \"1.0\""`
	Params      []Param             `lua:"params,optional" help:"a list of { name, default, … }"`
	Presets     Named[Named[Datum]] `lua:"presets,optional" help:"named sets of parameter values, for --preset"`
}

// errDescribed stops a script that is only being described.
var errDescribed = errors.New("the recipe has been read")

func recipeBindings() []Declaration {
	type args struct {
		Fields declaredRecipe `lua:"fields"`
	}
	type values struct {
		Multiple
		Params Value `lua:"params" type:"table"`
	}
	return []Declaration{
		Func("recipe", "Declares the script's title and parameters, and returns the parameters' values. Call it once, before any design work.",
			func(rt *Runtime, a args) (v values, err error) {
				v.Params, err = rt.declare(&a.Fields.Recipe)
				return v, err
			}),
		Func("units", `Returns the recipe's unit of length, "mm" or "in".`, func(rt *Runtime, _ None) (string, error) { return rt.LengthUnit(), nil }),
		Func("version", "Returns the version of camscript.", func(*Runtime, None) (string, error) { return Version, nil }),
	}
}

// declaredRecipe checks the version first: a newer recipe may have fields that this version does not know.
type declaredRecipe struct{ Recipe }

func (*declaredRecipe) LuaType() string { return "table" }

func (*declaredRecipe) declaredBy() reflect.Type { return reflect.TypeFor[Recipe]() }

func (r *declaredRecipe) DecodeLua(v Value) (err error) {
	if requires := v.Field("requires"); !requires.isNil() {
		if err := checkVersion(requires); err != nil {
			return err
		}
	}
	r.Recipe, err = Decode[Recipe](v)
	return err
}

func (rt *Runtime) declare(r *Recipe) (Value, error) {
	if rt.outcome.Recipe != nil {
		return Value{}, errors.New("a script can call it only once")
	}
	for i, p := range r.Params {
		r.Params[i].Unit = strings.ReplaceAll(p.Unit, "{length}", r.Units)
	}
	if err := r.check(); err != nil {
		return Value{}, err
	}
	r.Description, rt.outcome.Recipe = unwrapped(r.Description), r
	if rt.output == nil {
		return Value{}, rt.abort(errDescribed)
	}
	values, err := r.resolve(rt.job)
	if err != nil {
		return Value{}, rt.abort(err)
	}
	rt.outcome.Params = values
	if err := rt.grantFiles(r); err != nil {
		return Value{}, rt.abort(err)
	}
	table, err := rt.encode(reflect.ValueOf(values))
	if err != nil {
		return Value{}, err
	}
	rt.guard(table.(*lua.LTable), "parameters", func(key string) error {
		_, err := r.param(key)
		return err
	})
	return Value{rt, table, ""}, nil
}

// unwrapped puts each paragraph of a long string on one line, without the indentation of the source.
func unwrapped(text string) string {
	var paragraphs []string
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		paragraphs = append(paragraphs, strings.Join(strings.Fields(paragraph), " "))
	}
	return strings.TrimSpace(strings.Join(paragraphs, "\n\n"))
}

// check finds the mistakes of the recipe's author.
func (r *Recipe) check() error {
	for i := range r.Params {
		p := &r.Params[i]
		if slices.ContainsFunc(r.Params[:i], func(other Param) bool { return other.Name == p.Name }) {
			return fmt.Errorf("the parameter %s is declared twice", p.Name)
		}
	}
	for _, preset := range r.Presets {
		for _, e := range preset.Value {
			p, err := r.param(e.Name)
			if err == nil {
				_, err = p.accept(e.Value)
			}
			if err != nil {
				return fmt.Errorf("preset %s: %w", preset.Name, err)
			}
		}
	}
	return nil
}

func (r *Recipe) param(name string) (*Param, error) {
	var known []string
	for i := range r.Params {
		if r.Params[i].Name == name {
			return &r.Params[i], nil
		}
		known = append(known, r.Params[i].Name)
	}
	return nil, &engine.UnknownNameError{Kind: "parameter", Name: name, Known: known}
}
