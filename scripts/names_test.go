package scripts_test

import (
	"io/fs"
	"slices"
	"strings"
	"testing"

	"camscript/luabind"
	"camscript/scripts"
)

func TestAParameterMeansTheSameInEveryRecipe(t *testing.T) {
	type use struct{ recipe, kind string }
	first := map[string]use{}
	files, _ := fs.Glob(scripts.Recipes(), "*.lua")
	for _, file := range files {
		source, _ := fs.ReadFile(scripts.Recipes(), file)
		job := luabind.Job{Script: luabind.Script{Name: file, Source: source}, Modules: []fs.FS{scripts.Modules()}}
		recipe, err := luabind.NewRegistry().Describe(t.Context(), job)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range recipe.Params {
			if p.Help == "" || slices.Contains([]string{"pressure_angle", "rise_pressure_angle", "fall_pressure_angle", "loss"}, p.Name) {
				t.Errorf("%s: %s has no help, or is a limit without max_", file, p.Name)
			}
			this := use{file, p.Type + " " + p.Unit}
			if other, seen := first[p.Name]; !seen {
				first[p.Name] = this
			} else if other.kind != this.kind && p.Name != "lift" { // a lift is in degrees for an arm
				t.Errorf("%s is %v, but %v", p.Name, other, this)
			}
		}
	}
}

func TestEveryRecipeWarnsOfASharpEdgeAndRoundsIt(t *testing.T) {
	t.Parallel()
	const steep = "rise=40 max_rise_pressure_angle=80 max_fall_pressure_angle=80 roller_radius=20"
	for recipe, params := range map[string]string{
		"disc-cam":        "contact=flat",
		"form-closed-cam": "kind=conjugate contact=flat min_base_radius=1",
		"linear-cam":      "max_pressure_angle=80",
		"barrel-cam":      steep + " follower=translating files=",
		"ring-follower":   "offset_count=2",
	} {
		s := synthesize(t, recipe, true, strings.Fields(params+" min_edge_radius=0")...)
		s.near("edge_radius", 0, 1e-3)
		s.says("sharp edge")
		s = synthesize(t, recipe, true, strings.Fields(params+" min_edge_radius=2")...)
		s.near("edge_radius", 2, 1e-3)
		if len(s.Warnings) > 0 {
			t.Errorf("%s warns of a rounded cam: %q", recipe, s.Warnings)
		}
	}
}
