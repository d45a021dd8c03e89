package vm

import (
	"iter"
	"runtime"
	"slices"
	"sync"
	"weak"

	lua "github.com/yuin/gopher-lua"
)

// coroutine runs a function on a Go coroutine, so that yield is an ordinary
// call. gopher-lua's own yield corrupts the stack in a tail call or when a
// resume passes too few values.
type coroutine struct {
	body   *lua.LFunction
	handle weak.Pointer[lua.LState] // the value that scripts hold
	status string

	L       *lua.LState // nil until the first resume
	proceed func() (struct{}, bool)
	suspend func(struct{}) bool
	stop    func()
	values  []lua.LValue // on their way in or out
	failure *Error
}

// coroutines tracks those that hold a goroutine.
type coroutines struct {
	started map[*coroutine]bool

	mu        sync.Mutex
	abandoned []*coroutine // added to by the garbage collector
}

func (cs *coroutines) abandon(co *coroutine) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	cs.abandoned = append(cs.abandoned, co)
}

// stopAbandoned ends the coroutines that no script can resume any more.
func (cs *coroutines) stopAbandoned() {
	cs.mu.Lock()
	abandoned := cs.abandoned
	cs.abandoned = nil
	cs.mu.Unlock()
	for _, co := range abandoned {
		cs.stop(co)
	}
}

func (cs *coroutines) stopAll() {
	for co := range cs.started {
		cs.stop(co)
	}
}

func (cs *coroutines) stop(co *coroutine) {
	if cs.started[co] {
		co.stop()
		delete(cs.started, co)
	}
	*co = coroutine{status: "dead"}
}

func (s *State) openCoroutine() {
	s.coroutines.started = map[*coroutine]bool{}
	s.publish("coroutine", s.fill(s.L.CreateTable(0, 0), library{
		"create":  func(c invocation) int { return c.results(c.newCoroutine()) },
		"resume":  coroutineResume,
		"running": coroutineRunning,
		"status":  func(c invocation) int { return c.results(lua.LString(coroutineOf(c.handle(1)).status)) },
		"wrap":    coroutineWrap,
		"yield":   coroutineYield,
	}))
}

// newCoroutine returns a value of type thread that only carries a coroutine.
// The stack that runs is a different one, so the handle can be collected.
func (c invocation) newCoroutine() *lua.LState {
	body, ok := c.Get(1).(*lua.LFunction)
	if !ok || body.IsG {
		panic(c.badArgument(1, "Lua function expected"))
	}
	handle := &lua.LState{Env: c.CreateTable(1, 0)}
	handle.Env.Append(&lua.LUserData{Value: &coroutine{body: body, handle: weak.Make(handle), status: "suspended"}})
	return handle
}

func coroutineOf(handle *lua.LState) *coroutine {
	if carrier, ok := handle.Env.RawGetInt(1).(*lua.LUserData); ok {
		co, _ := carrier.Value.(*coroutine)
		return co
	}
	return nil
}

func (c invocation) handle(n int) *lua.LState {
	handle, ok := c.Get(n).(*lua.LState)
	if !ok || coroutineOf(handle) == nil {
		panic(c.badArgument(n, "coroutine expected"))
	}
	return handle
}

// running returns the innermost coroutine, or nil outside all of them.
func (s *State) running() *coroutine {
	for _, t := range slices.Backward(s.active) {
		if t.coroutine != nil {
			return t.coroutine
		}
	}
	return nil
}

func (s *State) start(handle *lua.LState, co *coroutine) {
	s.coroutines.stopAbandoned()
	s.coroutines.started[co] = true
	runtime.AddCleanup(handle, s.coroutines.abandon, co)
	co.L = s.acquire()
	co.proceed, co.stop = iter.Pull(func(suspend func(struct{}) bool) {
		co.suspend = suspend
		co.values, co.failure = s.run(co.L, co.body, co.values)
	})
}

// resume runs a coroutine until it yields, returns or fails.
func (s *State) resume(handle *lua.LState, args []lua.LValue) ([]lua.LValue, *Error) {
	defer runtime.KeepAlive(handle)
	co := coroutineOf(handle)
	switch {
	case co.status != "suspended":
		return nil, s.errorAt(0, "cannot resume "+co.status+" coroutine")
	case len(s.active) >= s.options.MaxDepth:
		return nil, s.errorAt(0, stackOverflow)
	case co.L == nil:
		s.start(handle, co)
	}
	if outer := s.running(); outer != nil {
		outer.status = "normal"
		defer func() { outer.status = "running" }()
	}
	s.enter(thread{co.L, co})
	defer s.exit()
	co.status, co.values = "running", args
	_, yielded := co.proceed()
	values, failure := co.values, co.failure
	if co.status, co.values = "suspended", nil; !yielded {
		s.coroutines.stop(co)
	}
	return values, failure
}

func coroutineResume(c invocation) int {
	return c.outcome(c.state.resume(c.handle(1), valuesFrom(c.LState, 2)))
}

func coroutineRunning(c invocation) int {
	if co := c.state.running(); co != nil {
		return c.results(co.handle.Value())
	}
	return c.results(lua.LNil)
}

func coroutineWrap(c invocation) int {
	handle := c.newCoroutine()
	return c.results(c.state.function(func(c invocation) int {
		values, failure := c.state.resume(handle, valuesFrom(c.LState, 1))
		if failure == nil {
			return c.results(values...)
		}
		if message, ok := toString(failure.value); ok {
			failure = failure.seenAs(c.failure(message).value)
		}
		panic(failure)
	}))
}

func coroutineYield(c invocation) int {
	co := c.state.running()
	if co == nil || co.L != c.LState {
		panic(c.state.errorAt(0, "attempt to yield across metamethod/C-call boundary"))
	}
	co.values = valuesFrom(c.LState, 1)
	if !co.suspend(struct{}{}) {
		panic(&Error{Message: "coroutine stopped"})
	}
	return c.results(co.values...)
}
