package luabind

import (
	"math"
	"reflect"

	lua "github.com/yuin/gopher-lua"
)

// A Callback is a Lua function. Call it only from the goroutine that runs the script.
type Callback struct{ value Value }

// LuaType implements [Decoder].
func (*Callback) LuaType() string { return "function" }

// DecodeLua implements [Decoder].
func (c *Callback) DecodeLua(v Value) error {
	if v.Type() != "function" {
		return v.Mismatch("a function")
	}
	c.value = v
	return nil
}

// Call calls the function and returns its results, of which there is at least one.
// An error in it is returned with its own file and line.
func (c Callback) Call(args ...any) ([]Value, error) {
	rt := c.value.rt
	raw := make([]lua.LValue, len(args))
	for i, arg := range args {
		var err error
		if raw[i], err = rt.encode(reflect.ValueOf(arg)); err != nil {
			return nil, err
		}
	}
	results, err := rt.state.Call(c.value.raw, raw...)
	if err != nil {
		return nil, err
	}
	values := make([]Value, max(len(results), 1))
	for i := range values {
		values[i] = Value{rt, lua.LNil, "the result of " + c.value.path}
		if i < len(results) {
			values[i].raw = results[i]
		}
	}
	return values, nil
}

// numbers calls a function for the engine, and fills out with its results. Nil is NaN, and
// so is everything once there is an error, which is left pending.
func (c Callback) numbers(out []float64, args ...any) {
	rt := c.value.rt
	var results []Value
	if rt.pending == nil {
		var err error
		if results, err = c.Call(args...); err != nil {
			rt.pending = err
		}
	}
	for i := range out {
		out[i] = math.NaN()
		if i >= len(results) || results[i].isNil() || i > 0 && results[0].isNil() {
			continue
		}
		if n, ok := results[i].raw.(lua.LNumber); ok {
			out[i] = float64(n)
		} else if rt.pending == nil {
			rt.pending = results[i].Mismatch("a number")
		}
	}
}

// number is numbers for a function of one number with one result.
func (c Callback) number(x float64) float64 {
	var out [1]float64
	c.numbers(out[:], x)
	return out[0]
}
