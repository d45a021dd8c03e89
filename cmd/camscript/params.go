package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"camscript/cmd/camscript/internal/worker"
	"camscript/engine"
	"camscript/luabind"
)

// paramFlags are the flags that choose a run's parameters and its output folder.
type paramFlags struct {
	sandboxFlags
	params       []string
	preset, file string
	out          string
}

func (f *paramFlags) register(cmd *cobra.Command) {
	f.sandboxFlags.register(cmd)
	flags := cmd.Flags()
	flags.StringArrayVarP(&f.params, "param", "p", nil, "give a parameter a value, as `name=value`; may be repeated")
	flags.StringVar(&f.preset, "preset", "", "start from the recipe's preset of this `name`")
	flags.StringVar(&f.file, "params", "", "read parameters from a JSON or TOML `file`")
	flags.StringVarP(&f.out, "out", "o", "", "the output `folder` (default out/RECIPE)")
}

// request returns a request for a recipe under these flags.
func (f *paramFlags) request(recipe string) (worker.Request, error) {
	r, err := f.sandboxFlags.request(recipe)
	if err != nil {
		return r, err
	}
	r.Preset, r.ParamFile = f.preset, f.file
	r.OutDir = cmp.Or(f.out, filepath.Join("out", strings.TrimSuffix(filepath.Base(recipe), ".lua")))
	for _, param := range f.params {
		name, value, ok := strings.Cut(param, "=")
		if name = strings.TrimSpace(name); !ok || name == "" {
			return r, fmt.Errorf("-p %s: must be name=value", param)
		}
		r.Params = append(r.Params, luabind.Argument{Name: name, Value: luabind.Datum{Value: value}})
	}
	return r, nil
}

// checkNames refuses a preset or a parameter that a recipe does not have, ahead of the many runs that would each refuse it.
func checkNames(r worker.Request, recipe *luabind.Recipe) error {
	if presets := recipe.Presets.Names(); r.Preset != "" && !slices.Contains(presets, r.Preset) {
		return &engine.UnknownNameError{Kind: "preset", Name: r.Preset, Known: presets}
	}
	var names []string
	for _, p := range recipe.Params {
		names = append(names, p.Name)
	}
	for _, a := range r.Params {
		if !slices.Contains(names, a.Name) {
			return &engine.UnknownNameError{Kind: "parameter", Name: a.Name, Known: names}
		}
	}
	return nil
}
