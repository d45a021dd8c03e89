package vm

import (
	"fmt"
	"sync"

	lua "github.com/yuin/gopher-lua"
)

// modules is the state of require.
type modules struct {
	loaded, preload *lua.LTable
	loading         map[string]bool
}

func (s *State) openModules() {
	s.modules = modules{s.L.CreateTable(0, 0), s.L.CreateTable(0, 0), map[string]bool{}}
	pkg := s.publish("package", s.L.CreateTable(0, 0))
	pkg.RawSetString("loaded", s.modules.loaded)
	pkg.RawSetString("preload", s.modules.preload)
}

// Preload offers a Go module to require, which calls open at most once.
func (s *State) Preload(name string, open func() lua.LValue) {
	once := sync.OnceValue(open)
	s.modules.preload.RawSetString(name, s.function(func(c invocation) int { return c.results(once()) }))
}

func baseRequire(c invocation) int {
	name, m := c.text(1), c.state.modules
	if module := m.loaded.RawGetString(name); lua.LVAsBool(module) {
		return c.results(module)
	}
	if m.loading[name] {
		panic(c.failure("loop in loading module '" + name + "'"))
	}
	m.loading[name] = true
	defer delete(m.loading, name)

	module := c.apply(c.loader(name), lua.LString(name))
	if module == lua.LNil {
		module = m.loaded.RawGetString(name)
	}
	if module == lua.LNil {
		module = lua.LTrue
	}
	m.loaded.RawSetString(name, module)
	return c.results(module)
}

// loader returns the function that makes a module.
func (c invocation) loader(name string) *lua.LFunction {
	s := c.state
	if fn, ok := s.modules.preload.RawGetString(name).(*lua.LFunction); ok {
		return fn
	}
	var src *Source
	var err error
	if s.options.Require != nil {
		src, err = s.options.Require(name)
	}
	if err != nil {
		s.Raise(c.LState, fmt.Errorf("module '%s' not found: %w", name, err))
	}
	if src == nil {
		panic(c.failure("module '" + name + "' not found"))
	}
	fn, err := s.Load(*src)
	if err != nil {
		s.Raise(c.LState, err)
	}
	return fn
}
