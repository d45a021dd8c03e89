package luabind

import (
	"fmt"
	"path/filepath"
	"slices"

	"camscript/engine"
)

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
			return nil, &ParamError{&engine.UnknownNameError{Kind: "preset", Name: job.Preset, Known: r.Presets.Names()}}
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
