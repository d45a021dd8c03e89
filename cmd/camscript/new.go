package main

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"camscript/cmd/camscript/internal/atomicfile"
	"camscript/cmd/camscript/internal/worker"
	"camscript/engine"
	"camscript/luabind"
	"camscript/scripts"
)

// libraryFolder holds, beside a recipe, what an editor needs to know of camscript.
const libraryFolder = ".camscript"

const luarc = `{
  "runtime.version": "Lua 5.1",
  "runtime.builtin": { "io": "disable", "os": "disable", "debug": "disable" },
  "workspace.library": ["` + libraryFolder + `"]
}
`

func newCommand() *cobra.Command {
	var from string
	cmd := &cobra.Command{
		Use:   "new NAME",
		Short: "Start a recipe NAME.lua, with a test and editor completion",
		Long: "Start a working recipe NAME.lua and its test NAME_test.lua. Beside them go .luarc.json and the folder\n" +
			libraryFolder + ", which give completion and help in any editor that has the Lua language server.",
		Args: needs("NAME"),
		RunE: func(_ *cobra.Command, args []string) error {
			return startRecipe(strings.TrimSuffix(args[0], ".lua"), from)
		},
	}
	cmd.Flags().StringVar(&from, "from", "", "start from a copy of this built-in `recipe`, without a test")
	return cmd
}

func startRecipe(path, from string) error {
	dir, name := filepath.Split(path)
	if name == "" || strings.HasPrefix(name, ".") {
		return fmt.Errorf("%q: the name must be that of a file, such as my-cam", path)
	}
	files, err := recipeFiles(name, from)
	if err != nil {
		return err
	}
	exists := func(file string) bool {
		_, err := os.Lstat(filepath.Join(dir, filepath.FromSlash(file)))
		return err == nil
	}
	for _, file := range []string{name + ".lua", name + "_test.lua"} {
		if files[file] != nil && exists(file) {
			return fmt.Errorf("%s already exists", filepath.Join(dir, file))
		}
	}
	// The user's own settings and samples stay as they are; the library is always renewed.
	files[".luarc.json"] = []byte(luarc)
	maps.DeleteFunc(files, func(file string, _ []byte) bool { return exists(file) })
	maps.Copy(files, libraryFiles())
	for file, content := range files {
		if err := atomicfile.Write(filepath.Join(dir, filepath.FromSlash(file)), func(w io.Writer) error {
			_, err := w.Write(content)
			return err
		}); err != nil {
			return &exitError{exitFailed, err}
		}
	}
	say(os.Stdout, fmt.Sprintf("Started %s.lua. Run it with: camscript run %[1]s.lua\n", path))
	return nil
}

// recipeFiles returns the starter with its test, or else a built-in recipe with the samples that it reads.
func recipeFiles(name, from string) (map[string][]byte, error) {
	if from == "" {
		recipe, _ := fs.ReadFile(scripts.Starter(), "recipe.lua") // both are embedded
		test, _ := fs.ReadFile(scripts.Starter(), "recipe_test.lua")
		test = bytes.ReplaceAll(test, []byte(`"recipe.lua"`), []byte(strconv.Quote(name+".lua")))
		return map[string][]byte{name + ".lua": recipe, name + "_test.lua": test}, nil
	}
	recipe, err := fs.ReadFile(scripts.Recipes(), from+".lua")
	if err != nil {
		return nil, &engine.UnknownNameError{Kind: "recipe", Name: from, Known: worker.BuiltinNames()}
	}
	files := map[string][]byte{name + ".lua": recipe}
	samples, _ := fs.Glob(scripts.Recipes(), "samples/*") // the pattern is well formed
	for _, sample := range samples {
		if bytes.Contains(recipe, []byte(sample)) {
			files[sample], _ = fs.ReadFile(scripts.Recipes(), sample)
		}
	}
	return files, nil
}

// libraryFiles returns the definitions of the module cam, and the built-in Lua modules.
func libraryFiles() map[string][]byte {
	files := map[string][]byte{libraryFolder + "/cam.lua": []byte(luabind.NewRegistry().Definitions("cam"))}
	_ = fs.WalkDir(scripts.Modules(), ".", func(file string, _ fs.DirEntry, _ error) error {
		if source, err := fs.ReadFile(scripts.Modules(), file); err == nil { // a folder cannot be read
			files[libraryFolder+"/"+file] = source
		}
		return nil
	})
	return files
}
