package vm

import (
	"strings"

	lua "github.com/yuin/gopher-lua"

	"camscript/luabind/internal/vm/internal/codegen"
	"camscript/luabind/internal/vm/internal/number"
)

// operator wraps a function that stands in for an instruction. It has no
// environment, by which the stack's levels know to pass over it.
func (s *State) operator(body func(invocation) int) *lua.LFunction {
	fn := s.function(body)
	fn.Env = nil
	return fn
}

func isOperator(fn *lua.LFunction) bool { return fn != nil && fn.IsG && fn.Env == nil }

func (s *State) openOperators() {
	s.operators = codegen.Operators{
		Concat:    s.operator(concatenate),
		Modulo:    s.operator(arithmetic("__mod", number.Modulo)),
		Power:     s.operator(arithmetic("__pow", number.Pow)),
		Length:    s.operator(lengthOperator),
		ForBounds: s.operator(forBounds),
	}
}

// stringMetatable gives strings their methods and their arithmetic. The machine
// tries metamethods before its own conversion, which reads "010" as eight.
func (s *State) stringMetatable(methods *lua.LTable) *lua.LTable {
	meta := s.L.CreateTable(0, 0)
	meta.RawSetString("__index", methods)
	set := func(event string, op func(a, b float64) float64) {
		meta.RawSetString(event, s.operator(arithmetic(event, op)))
	}
	set("__add", func(a, b float64) float64 { return a + b })
	set("__sub", func(a, b float64) float64 { return a - b })
	set("__mul", func(a, b float64) float64 { return a * b })
	set("__div", func(a, b float64) float64 { return a / b })
	meta.RawSetString("__unm", s.operator(negate))
	return meta
}

func arithmetic(event string, op func(a, b float64) float64) func(invocation) int {
	return func(c invocation) int {
		left, right := c.Get(1), c.Get(2)
		a, leftOK := toNumber(left)
		b, rightOK := toNumber(right)
		if leftOK && rightOK {
			return c.results(lua.LNumber(op(a, b)))
		}
		if handler := c.handler(event, left, right); handler != nil {
			return c.results(c.apply(handler, left, right))
		}
		if leftOK {
			panic(c.state.operandError(doArithmetic, 1, right))
		}
		panic(c.state.operandError(doArithmetic, 0, left))
	}
}

// handler returns the first metamethod for event that is not an operator.
func (c invocation) handler(event string, operands ...lua.LValue) *lua.LFunction {
	for _, v := range operands {
		if fn, ok := c.state.metamethod(v, event).(*lua.LFunction); ok && !isOperator(fn) {
			return fn
		}
	}
	return nil
}

func negate(c invocation) int {
	x, ok := toNumber(c.Get(1))
	if !ok {
		panic(c.state.operandError(doArithmetic, 0, c.Get(1)))
	}
	return c.results(lua.LNumber(-x))
}

// concatenate works from the right, joining each run of strings and numbers at once.
func concatenate(c invocation) int {
	for last := c.GetTop(); last > 1; last = c.GetTop() {
		first := last + 1
		for first > 1 && lua.LVCanConvToString(c.Get(first-1)) {
			first--
		}
		if first < last {
			c.Replace(first, c.join(first, last))
		} else {
			first = last - 1
			c.Replace(first, c.concatenateObjects(first))
		}
		c.SetTop(first)
	}
	return 1
}

func (c invocation) join(first, last int) lua.LString {
	words, size := make([]string, 0, 8), 0.0
	for i := first; i <= last; i++ {
		word := c.text(i)
		words, size = append(words, word), size+float64(len(word))
	}
	c.checkSize(size)
	return lua.LString(strings.Join(words, ""))
}

// concatenateObjects joins the arguments n and n+1 by their metamethod.
func (c invocation) concatenateObjects(n int) lua.LValue {
	left, right := c.Get(n), c.Get(n+1)
	if handler := c.handler("__concat", left, right); handler != nil {
		return c.apply(handler, left, right)
	}
	if lua.LVCanConvToString(left) {
		panic(c.state.operandError("concatenate", n, right))
	}
	panic(c.state.operandError("concatenate", n-1, left))
}

func lengthOperator(c invocation) int {
	switch v := c.Get(1).(type) {
	case *lua.LTable:
		return c.results(lua.LNumber(length(v)))
	case lua.LString:
		return c.results(lua.LNumber(len(v)))
	default:
		if handler := c.handler("__len", v); handler != nil {
			return c.results(c.apply(handler, v))
		}
		panic(c.state.operandError("get length of", 0, v))
	}
}

func forBounds(c invocation) int {
	for i, what := range [...]string{"initial value", "limit", "step"} {
		if v := c.Get(i + 1); v.Type() != lua.LTNumber {
			x, ok := toNumber(v)
			if !ok {
				panic(c.state.errorAt(0, "'for' "+what+" must be a number"))
			}
			c.Replace(i+1, lua.LNumber(x))
		}
	}
	return 3
}
