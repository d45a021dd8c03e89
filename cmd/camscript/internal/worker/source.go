package worker

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/luabind"
	"camscript/scripts"
)

// BuiltinNames returns the names of the built-in recipes.
func BuiltinNames() []string {
	files, _ := fs.Glob(scripts.Recipes(), "*.lua") // the pattern is well formed
	for i, file := range files {
		files[i] = strings.TrimSuffix(file, ".lua")
	}
	return files
}

// locate returns the file that a recipe's name stands for, and "" for a built-in
// recipe, which goes before a file of the same name. ".lua" may be left out.
func locate(recipe string) string {
	if slices.Contains(BuiltinNames(), recipe) {
		return ""
	}
	if info, err := os.Stat(recipe); err != nil || info.IsDir() {
		if _, err := os.Stat(recipe + ".lua"); err == nil {
			return recipe + ".lua"
		}
	}
	return recipe
}

// openFolders holds the folders that one run has open.
type openFolders struct {
	roots []*os.Root
	watch *watch // nil if nobody asks what it reads
}

func (s *openFolders) close() {
	for _, root := range s.roots {
		_ = root.Close() // it was only read
	}
}

// folder opens a folder such that no path or link leads out of it.
func (s *openFolders) folder(dir string) (fs.FS, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot open the folder %s: %w", dir, errors.Unwrap(err))
	}
	s.roots = append(s.roots, root)
	if s.watch != nil {
		return watchedFolder{root.FS(), dir, s.watch}, nil
	}
	return root.FS(), nil
}

// job reads the files that a request names.
func (s *openFolders) job(r *Request) (luabind.Job, error) {
	job := luabind.Job{OutDir: r.OutDir, Budget: r.Limits.Budget, Recipes: scripts.Recipes(), Files: r.Files, Draft: r.Draft}
	var err error
	if job.Script, err = s.script(r.Recipe, r.sourceLimit()); err != nil {
		return job, err
	}
	for _, dir := range r.Path {
		folder, err := s.folder(dir)
		if err != nil {
			return job, err
		}
		job.Modules = append(job.Modules, folder)
	}
	job.Modules = append(job.Modules, scripts.Modules())
	plain, err := r.WithoutParamFile()
	job.Preset, job.Params = plain.Preset, plain.Params
	return job, err
}

// WithoutParamFile reads the request's parameter file, and returns a request that holds its values itself.
func (r Request) WithoutParamFile() (Request, error) {
	if r.ParamFile == "" {
		return r, nil
	}
	limit := r.sourceLimit()
	data, err := readStart(r.ParamFile, limit)
	if err != nil {
		return r, fmt.Errorf("cannot read the parameter file %s: %w", r.ParamFile, err)
	}
	if int64(len(data)) > limit {
		return r, fmt.Errorf("the parameter file %s is larger than the limit of %d bytes (--max-source)", r.ParamFile, limit)
	}
	job := luabind.Job{Preset: r.Preset}
	err = job.ReadParams(r.ParamFile, data)
	r.Preset, r.ParamFile, r.Params = job.Preset, "", append(job.Params, r.Params...)
	return r, err
}

func (s *openFolders) script(recipe string, limit int64) (script luabind.Script, err error) {
	if script.Name = locate(recipe); script.Name == "" && recipe != "" {
		script.Name, script.Folder = recipe, scripts.Recipes()
		script.Source, err = fs.ReadFile(script.Folder, recipe+".lua")
		return script, err
	}
	s.watch.note(script.Name)
	script.Source, err = readStart(script.Name, limit)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(recipe, `./\`) {
		return script, &engine.UnknownNameError{Kind: "recipe", Name: recipe, Known: BuiltinNames()}
	} else if err != nil {
		return script, fmt.Errorf("cannot read the recipe %s: %w", recipe, err)
	}
	script.Folder, err = s.folder(filepath.Dir(script.Name))
	return script, err
}

func (r Request) sourceLimit() int64 { return cmp.Or(r.Limits.Source, luabind.DefaultBudget().Source) }

// readStart reads a file up to one byte past a limit, which is enough to tell that it is too long.
func readStart(path string, limit int64) (data []byte, err error) {
	file, err := os.Open(path)
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(file, limit+1))
		_ = file.Close() // it was only read
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return data, err
}
