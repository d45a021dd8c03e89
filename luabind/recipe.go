package luabind

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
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

func checkVersion(v Value) error {
	text, _ := v.raw.(lua.LString)
	wanted, ok := parseVersion(string(text))
	if !ok {
		return v.Mismatch(`a version in a string, such as "1.0"`)
	}
	if have, _ := parseVersion(Version); slices.Compare(have[:], wanted[:]) < 0 {
		return fmt.Errorf("this recipe needs camscript %s or later, and this is %s", string(text), Version)
	}
	return nil
}

func parseVersion(text string) (version [3]int, ok bool) {
	for i, part := range strings.Split(strings.TrimPrefix(text, "v"), ".") {
		n, err := strconv.Atoi(part)
		if err != nil || n < 0 || i == len(version) {
			return version, false
		}
		version[i] = n
	}
	return version, true
}

func (rt *Runtime) declare(r *Recipe) (Value, error) {
	if rt.outcome.Recipe != nil {
		return Value{}, errors.New("a script can call it only once")
	}
	if err := r.check(); err != nil {
		return Value{}, err
	}
	rt.outcome.Recipe = r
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

// grantFiles lets the script read the files that the user named. A default or a
// preset is the author's word, and grants nothing.
func (rt *Runtime) grantFiles(r *Recipe) error {
	if rt.nesting > 0 {
		return nil // the values come from a script
	}
	for i, p := range r.Params {
		name, _ := rt.outcome.Params[i].Value.Value.(string)
		if p.Type != "file" || name == "" || !slices.ContainsFunc(rt.job.Params, func(a Argument) bool { return a.Name == p.Name }) {
			continue
		}
		rt.granted = append(rt.granted, name)
		file, err := rt.Open(name)
		if err == nil {
			err = file.Close()
		}
		if err != nil {
			return &ParamError{fmt.Errorf("%s: %w", p.Name, err)}
		}
	}
	return nil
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
	return nil, &engine.UnknownName{Kind: "parameter", Name: name, Known: known}
}

// An Argument gives a parameter its value.
type Argument struct {
	Name string
	// Value is of the parameter's type, or a string that spells one as on the command line.
	Value  Datum
	Origin string // for errors, such as a parameter file's name; may be empty
	Dir    string // the folder from which a relative file name is found; by default the working one
}

// A ParamError is a mistake in the parameters or the preset that a job gives.
type ParamError struct{ Err error }

func (e *ParamError) Error() string { return e.Err.Error() }

// Unwrap returns the mistake.
func (e *ParamError) Unwrap() error { return e.Err }

// resolve returns the value of each parameter: its default, then the preset's, then the job's own.
func (r *Recipe) resolve(job Job) (Named[Datum], error) {
	var arguments []Argument
	if job.Preset != "" {
		preset, ok := r.Presets.Get(job.Preset)
		if !ok {
			return nil, &ParamError{&engine.UnknownName{Kind: "preset", Name: job.Preset, Known: r.Presets.Names()}}
		}
		for _, e := range preset {
			arguments = append(arguments, Argument{Name: e.Name, Value: e.Value})
		}
	}
	values := make(Named[Datum], len(r.Params))
	for i, p := range r.Params {
		values[i] = Entry[Datum]{p.Name, p.Default}
	}
	for _, a := range append(arguments, job.Params...) {
		p, err := r.param(a.Name)
		if err == nil {
			values[slices.Index(values.Names(), a.Name)].Value, err = p.accept(a.Value)
		}
		if err == nil && p.Type == "file" {
			value := &values[slices.Index(values.Names(), a.Name)].Value
			if name, _ := value.Value.(string); a.Dir != "" && name != "" && !filepath.IsAbs(name) {
				value.Value = filepath.Join(a.Dir, filepath.FromSlash(name))
			}
		}
		if err != nil && a.Origin != "" {
			return nil, &ParamError{fmt.Errorf("%s: %w", a.Origin, err)}
		} else if err != nil {
			return nil, &ParamError{err}
		}
	}
	for i, p := range r.Params {
		if values[i].Value.Value == nil && !p.Optional {
			return nil, &ParamError{fmt.Errorf("the parameter %s has no default: give it with -p %[1]s=…", p.Name)}
		}
	}
	return values, nil
}
