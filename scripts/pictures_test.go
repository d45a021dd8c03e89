package scripts_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"camscript/luabind"
	"camscript/scripts"
)

// runWell runs a script, requires that it ends well, and returns its outcome and output folder.
func runWell(t *testing.T, name string, source []byte, preset string) (luabind.Outcome, string) {
	t.Helper()
	job := luabind.Job{
		Script: luabind.Script{Name: name, Source: source, Folder: scripts.Recipes()}, Preset: preset,
		Modules: []fs.FS{scripts.Modules()}, OutDir: t.TempDir(),
	}
	outcome, err := luabind.NewRegistry().Run(t.Context(), job)
	if err != nil {
		t.Fatalf("%s %s: %v", name, preset, err)
	}
	return outcome, job.OutDir
}

// publish requires that a run made a picture, and with -update copies it into the manual.
func publish(t *testing.T, from, name string) {
	t.Helper()
	data, err := os.ReadFile(from)
	if err == nil && *update {
		err = os.WriteFile(filepath.Join("../docs/images", name), data, 0o666)
	}
	if err != nil {
		t.Error(err)
	}
}

// TestRecipesMakeTheGallerysPictures runs every built-in recipe, with its defaults and with each preset.
func TestRecipesMakeTheGallerysPictures(t *testing.T) {
	gallery := manual(t)["../docs/gallery.md"]
	files, _ := fs.Glob(scripts.Recipes(), "*.lua")
	for _, file := range files {
		name := strings.TrimSuffix(file, ".lua")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, _ := fs.ReadFile(scripts.Recipes(), file)
			outcome, dir := runWell(t, name, source, "")
			if len(outcome.Failures) > 0 || len(outcome.Results) == 0 {
				t.Errorf("its defaults give the failures %q and %d results", outcome.Failures, len(outcome.Results))
			}
			picture := regexp.MustCompile(`images/(` + name + `\.([\w-]+\.svg))`).FindStringSubmatch(gallery)
			if picture == nil {
				t.Fatal("the gallery has no picture of it")
			}
			publish(t, filepath.Join(dir, picture[2]), picture[1])
			for _, preset := range outcome.Recipe.Presets.Names() {
				runWell(t, name, source, preset)
			}
		})
	}
}

func TestPicturesOfConventions(t *testing.T) {
	source, err := os.ReadFile("../docs/images/figures.lua")
	if err != nil {
		t.Fatal(err)
	}
	outcome, dir := runWell(t, "figures.lua", source, "")
	for _, file := range outcome.Files {
		publish(t, filepath.Join(dir, file), file)
	}
}

func TestAnOptimisedStrokeShrinksThePapersRing(t *testing.T) {
	for ratio, want := range map[string]float64{"1.25": 126.87, "1": 135.00} {
		s := synthesize(t, "optimize-stroke", true, "max_acceleration_ratio="+ratio)
		s.near("standard.ring_radius", 172.3885, 0.0005)
		s.near("ring_radius", want-0.005, 0.005)
	}
}
