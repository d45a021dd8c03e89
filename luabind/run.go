package luabind

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine/exchange"
	"camscript/luabind/internal/vm"
)

// Run runs a job. A failed cam.expect is no error, but one of the outcome's
// Failures. A mistake in the job's parameters is a [*ParamError], and a failure
// of the script a [*ScriptError]; the outcome then holds what was known by then.
func (r *Registry) Run(ctx context.Context, job Job) (Outcome, error) {
	if job.Inspect == nil {
		return r.newRuntime(ctx, job).run()
	}
	var t tracer
	t.rt = t.watch(r).newRuntime(ctx, job)
	return t.rt.runThen(t.inspect)
}

func (rt *Runtime) run() (Outcome, error) { return rt.runThen(func() error { return nil }) }

// runThen runs the script, and if that succeeds calls last, before the files are moved into place.
func (rt *Runtime) runThen(last func() error) (Outcome, error) {
	defer rt.close()
	limit := rt.job.Budget.orDefaults().Output
	rt.output = &output{dir: rt.job.OutDir, meter: meter{limit: limit, what: "the saved files take", exceeded: rt.abort}}
	defer rt.output.discard()
	err := rt.execute()
	switch recipe := rt.outcome.Recipe; {
	case err != nil:
	case recipe == nil:
		_, err = (&Recipe{}).resolve(rt.job)
	case rt.job.OutDir != "":
		if rt.job.Files != nil {
			rt.job.OutDir = "." // their names are no paths, and stand in the file as they were given
		}
		err = rt.scriptError(rt.output.save(ParamFile, rt.writeParams))
	}
	if err == nil {
		err = last()
	}
	if err == nil {
		if names := rt.output.leftovers(); names != nil {
			rt.Warn("the output folder still has " + strings.Join(names, ", ") + " from an earlier run with other parameters: do not take that for this design")
		}
		rt.outcome.Files, err = rt.output.commit()
		err = rt.scriptError(err)
	}
	return rt.outcome, err
}

// Describe runs a script only as far as its cam.recipe, and writes nothing. A
// script without one has no title and no parameters.
func (r *Registry) Describe(ctx context.Context, job Job) (*Recipe, error) {
	job.Print = nil
	rt := r.newRuntime(ctx, job)
	defer rt.close()
	var err error
	// A script that neither says "recipe" nor requires more than cam has none, and need not run.
	// Without its zero bytes, UTF-16 text can be searched like any other.
	source := bytes.ReplaceAll(job.Script.Source, []byte{0}, nil)
	if bytes.Contains(source, []byte("recipe")) || bytes.Count(source, []byte("require")) > 1 {
		err = rt.execute()
	} else {
		_, err = rt.load()
		err = rt.scriptError(err)
	}
	if rt.outcome.Recipe != nil {
		return rt.outcome.Recipe, nil
	}
	return &Recipe{Units: "mm"}, err
}

func (rt *Runtime) load() (*lua.LFunction, error) {
	script := rt.job.Script
	if err := rt.job.Budget.checkSource(script.Name, int64(len(script.Source))); err != nil {
		return nil, err
	}
	if _, err := exchange.DecodeText(script.Source); err != nil {
		rt.Warn(fmt.Sprintf("%s: %v; text beyond ASCII in its strings will be garbled", script.Name, err))
	}
	return rt.state.Load(vm.Source{Name: script.Name, Data: script.Source})
}

func (rt *Runtime) execute() error {
	main, err := rt.load()
	if err == nil {
		_, err = rt.state.Call(main)
	}
	if wrong := (*ParamError)(nil); errors.As(context.Cause(rt.ctx), &wrong) {
		return wrong
	}
	return rt.scriptError(cmp.Or(err, rt.ctx.Err()))
}

func (rt *Runtime) close() {
	rt.cancel(nil)
	rt.state.Close()
}

// findModule looks for a Lua module beside the script, then in the job's other folders.
func (rt *Runtime) findModule(name string) (*vm.Source, error) {
	path := strings.ReplaceAll(name, ".", "/")
	for _, folder := range append([]fs.FS{rt.job.Script.Folder}, rt.job.Modules...) {
		for _, file := range []string{path + ".lua", path + "/init.lua"} {
			if folder == nil || !fs.ValidPath(file) {
				continue
			}
			if data, err := rt.job.Budget.readSource(folder, file); err == nil {
				return &vm.Source{Name: file, Data: data}, nil
			} else if !errors.Is(err, fs.ErrNotExist) {
				return nil, fmt.Errorf("cannot read %s: %w", file, cmp.Or(errors.Unwrap(err), err))
			}
		}
	}
	return nil, nil
}
