package luabind

import (
	"fmt"
	"math"
	"reflect"
	"strconv"

	lua "github.com/yuin/gopher-lua"

	"camscript/luabind/internal/vm"
)

// A Value is a Lua value that has not been decoded yet. The zero Value is nil.
type Value struct {
	rt   *Runtime
	raw  lua.LValue
	path string // how an error names it: "vary.offset[2]"
}

// A Decoder is a type that reads itself from Lua, such as one that takes several forms.
type Decoder interface {
	// LuaType returns the forms as a LuaLS type: `"rise"|"fall"|number[]`.
	LuaType() string
	DecodeLua(Value) error
}

// Decode converts a Lua value to a T, by the rules under [Declaration].
func Decode[T any](v Value) (T, error) {
	var out T
	err := v.decode(reflect.ValueOf(&out).Elem())
	return out, err
}

// Type returns the value's Lua type: "nil", "number", "table", and so on.
func (v Value) Type() string {
	if v.raw == nil {
		return "nil"
	}
	return v.raw.Type().String()
}

// Is reports whether the value is an object whose Go value is a T, and returns that.
func Is[T any](v Value) (T, bool) {
	object, ok := objectOf(v.raw).(T)
	return object, ok
}

// Field returns the value under a key of a table, and nil if v is no table.
func (v Value) Field(key string) Value {
	child := Value{v.rt, lua.LNil, key}
	if v.path != "" {
		child.path = v.path + "." + key
	}
	if t, ok := v.raw.(*lua.LTable); ok {
		child.raw = t.RawGetString(key)
	}
	return child
}

// Item returns the i-th value of a list, counting from 1, and nil if v is no table.
func (v Value) Item(i int) Value {
	child := Value{v.rt, lua.LNil, v.path + "[" + strconv.Itoa(i) + "]"}
	if v.path == "" {
		child.path = "item " + strconv.Itoa(i)
	}
	if t, ok := v.raw.(*lua.LTable); ok {
		child.raw = t.RawGet(lua.LNumber(i))
	}
	return child
}

// Mismatch returns the error for a value that is not what is allowed: "a number".
func (v Value) Mismatch(allowed string) error {
	if v.path == "" {
		return fmt.Errorf("needs %s, not %s", allowed, v)
	}
	return fmt.Errorf("%s = %s: must be %s", v.path, v, allowed)
}

// String shows the value briefly, for an error.
func (v Value) String() string {
	if object := objectOf(v.raw); object != nil {
		return "a " + v.rt.registry.className(reflect.TypeOf(object))
	}
	switch raw := v.raw.(type) {
	case lua.LNumber:
		if math.IsNaN(float64(raw)) {
			return "NaN (as from 0/0)"
		}
		return vm.FormatNumber(float64(raw))
	case lua.LString:
		if len(raw) > 60 {
			return fmt.Sprintf("%.40q…", string(raw))
		}
		return strconv.Quote(string(raw))
	case lua.LBool:
		return raw.String()
	case nil, *lua.LNilType:
		return "nil"
	}
	return "a " + v.Type()
}

func (v Value) isNil() bool { return v.raw == nil || v.raw == lua.LNil }

// orEmpty returns an empty table for nil, so that a table's defaults apply.
func (v Value) orEmpty() Value {
	if v.isNil() {
		v.raw = v.rt.state.L.CreateTable(0, 0)
	}
	return v
}

// keys returns a table's names in the order in which they were set, and the length of its list part.
func (v Value) keys() (names []string, items int, err error) {
	t := v.raw.(*lua.LTable)
	last := 0
	for key, _ := t.Next(lua.LNil); key != lua.LNil; key, _ = t.Next(key) {
		if name, ok := key.(lua.LString); ok {
			names = append(names, string(name))
		} else if n, ok := key.(lua.LNumber); ok && n >= 1 && n < math.MaxInt32 && n == lua.LNumber(int(n)) {
			items, last = items+1, max(last, int(n))
		} else {
			return nil, 0, v.Mismatch(fmt.Sprintf("a table of names and list items, but it has the key %s", Value{v.rt, key, ""}))
		}
	}
	for i := 1; items < last; i++ {
		if item := v.Item(i); item.isNil() {
			return nil, 0, fmt.Errorf("%s is nil, but the list goes on after it", item.path)
		}
	}
	return names, items, nil
}
