// Package luabind runs camscript recipes: it holds the Lua runtime, the registry
// of modules, and the bindings of the engine and the drawings.
//
// A Go program makes a [Registry], may add a [Module] of its own, and runs a [Job].
// The built-in modules are declared with the same functions as any other.
package luabind

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine"
	"camscript/luabind/internal/vm"
)

// builtins lists the declarations of the module cam, one binding file at a time.
func builtins() [][]Declaration {
	return [][]Declaration{
		recipeBindings(), resultBindings(), saveBindings(), nestedBindings(), motionBindings(),
		planarBindings(), compoundBindings(), spatialBindings(), designBindings(), loadBindings(), criteriaBindings(), searchBindings(),
		servoBindings(), driveTableBindings(), readBindings(), pluginBindings(), solveBindings(),
		drawBindings(), spatialDrawBindings(), reportBindings(), tableBindings(), exportBindings(), noteBindings(),
	}
}

// A Runtime is one run of one script, as a module's functions see it.
type Runtime struct {
	ctx      context.Context
	cancel   context.CancelCauseFunc
	registry *Registry
	state    *vm.State
	classes  map[reflect.Type]*class

	job     Job
	outcome Outcome
	output  *output // nil when the script is only being described

	nesting int // how many runs this one lies inside
	plugins
	granted     []string                   // the files that the user gave as parameters
	resultIndex map[string]int             // where each result stands in the outcome
	solutions   map[engine.Design]solution // what searches know of the designs that they found
	tracking    bool                       // a task's progress is on display
}

func (r *Registry) newRuntime(ctx context.Context, job Job) *Runtime {
	ctx, cancel := context.WithCancelCause(ctx)
	rt := &Runtime{ctx: ctx, cancel: cancel, registry: r, classes: map[reflect.Type]*class{}, job: job,
		resultIndex: map[string]int{}, solutions: map[engine.Design]solution{}}
	rt.loadPlugins()
	budget := job.Budget.orDefaults()
	options := vm.Options{Require: rt.findModule, MaxDepth: budget.Depth, MaxString: budget.String}
	if job.Print != nil {
		options.Print = meteredWriter{job.Print, &meter{limit: budget.Output / printShare, what: "the script has printed", exceeded: rt.abort}}
	}
	rt.state = vm.New(options)
	rt.state.SetContext(ctx)
	for _, m := range r.modules {
		rt.state.Preload(m.Name, func() lua.LValue { return rt.open(m) })
	}
	return rt
}

// Context ends when the run is cancelled or out of time. Long work should watch it.
func (rt *Runtime) Context() context.Context { return rt.ctx }

// abort ends the run with an error that pcall cannot catch, and returns it.
func (rt *Runtime) abort(err error) error {
	rt.cancel(err)
	return err
}

// LengthUnit returns the recipe's unit of length, "mm" or "in".
func (rt *Runtime) LengthUnit() string {
	if recipe := rt.outcome.Recipe; recipe != nil {
		return recipe.Units
	}
	return "mm"
}

// Warn tells the user of something that does not fail the run, once.
func (rt *Runtime) Warn(message string) {
	if len(rt.outcome.Warnings) >= 100 {
		message = "there are more warnings than these"
	}
	if !slices.Contains(rt.outcome.Warnings, message) {
		rt.outcome.Warnings = append(rt.outcome.Warnings, message)
	}
}

// open builds a module's table.
func (rt *Runtime) open(m Module) lua.LValue {
	root := rt.namespace(m.Name)
	for _, d := range m.Declarations {
		if d.kind != functionKind {
			continue
		}
		table, path := root, strings.Split(d.name, ".")
		for i, key := range path[:len(path)-1] {
			if table.RawGetString(key) == lua.LNil {
				table.RawSetString(key, rt.namespace(m.Name+"."+strings.Join(path[:i+1], ".")))
			}
			table = table.RawGetString(key).(*lua.LTable)
		}
		table.RawSetString(path[len(path)-1], rt.declared(m.Name+"."+d.name, d))
	}
	return root
}

// declared makes a Lua function of a declaration, under the name that its errors give.
func (rt *Runtime) declared(name string, d Declaration) *lua.LFunction {
	return rt.function(name, func(args []lua.LValue) ([]lua.LValue, error) { return d.call(rt, nil, args) })
}

// namespace returns a table of functions, in which a misspelt name is an error.
func (rt *Runtime) namespace(name string) *lua.LTable {
	table := rt.state.L.CreateTable(0, 0)
	rt.guard(table, name, func(key string) error {
		known, _, _ := Value{rt, table, ""}.keys()
		return &engine.UnknownNameError{Kind: "function", Name: key, Known: known}
	})
	return table
}

// guard makes reading a name that a table lacks raise the error that missing returns, if any.
func (rt *Runtime) guard(table *lua.LTable, name string, missing func(key string) error) {
	meta := rt.state.L.CreateTable(0, 1)
	meta.RawSetString("__index", rt.function(name, func(args []lua.LValue) ([]lua.LValue, error) {
		if len(args) == 2 && args[1].Type() == lua.LTString {
			return nil, missing(args[1].String())
		}
		return nil, nil
	}))
	table.Metatable = meta
}

// function makes a Lua function of run, whose errors it raises under the given name.
func (rt *Runtime) function(name string, run func(args []lua.LValue) ([]lua.LValue, error)) *lua.LFunction {
	return rt.state.L.NewFunction(func(L *lua.LState) int {
		args := make([]lua.LValue, L.GetTop())
		for i := range args {
			args[i] = L.Get(i + 1)
		}
		results, err := run(args)
		if rt.pending != nil {
			err, rt.pending = rt.pending, nil
		}
		if inner := (*vm.Error)(nil); errors.As(err, &inner) {
			rt.state.Raise(L, inner)
		} else if err != nil {
			rt.state.Raise(L, fmt.Errorf("%s: %w", name, err))
		}
		for _, result := range results {
			L.Push(result)
		}
		return len(results)
	})
}
