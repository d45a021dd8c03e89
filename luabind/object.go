package luabind

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine"
)

// A class is how one runtime presents the values of one Go type.
type class struct {
	name      string // empty if the type is not an object's
	metatable *lua.LTable
}

// class returns a Go type's class, which it works out once.
func (rt *Runtime) class(t reflect.Type) *class {
	c, ok := rt.classes[t]
	if !ok {
		c = &class{name: rt.registry.className(t)}
		rt.classes[t] = c
	}
	return c
}

// newObject wraps a Go value whose type belongs to a class.
func (rt *Runtime) newObject(value any) lua.LValue {
	t := reflect.TypeOf(value)
	c := rt.class(t)
	if c.metatable == nil {
		c.metatable = rt.newMetatable(c.name, t)
	}
	object := rt.state.L.NewUserData()
	object.Value, object.Metatable = value, c.metatable
	return object
}

func (rt *Runtime) newMetatable(class string, t reflect.Type) *lua.LTable {
	methods, properties := map[string]lua.LValue{}, map[string]*Declaration{}
	var names []string
	for _, d := range slices.Concat(rt.registry.declared(propertyKind), rt.registry.declared(methodKind)) {
		if !t.AssignableTo(d.receiver) {
			continue
		}
		names = append(names, d.name)
		if d.kind == propertyKind {
			properties[d.name] = d
			continue
		}
		methods[d.name] = rt.function(class+":"+d.name, func(args []lua.LValue) ([]lua.LValue, error) {
			if len(args) == 0 || reflect.TypeOf(objectOf(args[0])) != t {
				return nil, fmt.Errorf("call it with a colon, as in x:%s(…)", d.name)
			}
			return d.call(rt, objectOf(args[0]), args[1:])
		})
	}
	meta := rt.state.L.CreateTable(0, 4)
	meta.RawSetString("__metatable", lua.LString(class))
	meta.RawSetString("__index", rt.function(class, func(args []lua.LValue) ([]lua.LValue, error) {
		self, key := objectOf(args[0]), args[1].String()
		d, isDesign := self.(engine.Design)
		if value, ok := followersOwn(d, key); ok {
			return []lua.LValue{lua.LNumber(value)}, nil
		}
		if method, ok := methods[key]; ok {
			return []lua.LValue{method}, nil
		}
		if property, ok := properties[key]; ok {
			return property.call(rt, self, nil)
		}
		known := names
		if isDesign { // it also has its motion's numbers
			if value, err := engine.Read(d, key); err == nil {
				return []lua.LValue{lua.LNumber(value)}, nil
			}
			known = append(dimensionNames(d), rt.registry.methodNames(t)...)
		}
		return nil, &engine.UnknownNameError{Kind: "field", Name: key, Known: known}
	}))
	meta.RawSetString("__newindex", rt.function(class, func(args []lua.LValue) ([]lua.LValue, error) {
		if _, ok := methods["with"]; ok {
			return nil, fmt.Errorf("it cannot be changed: x:with { %s = … } gives a changed copy", args[1])
		}
		return nil, errors.New("it cannot be changed")
	}))
	meta.RawSetString("__tostring", rt.describer(class))
	meta.RawSetString("__eq", rt.function(class, func(args []lua.LValue) ([]lua.LValue, error) {
		return []lua.LValue{lua.LBool(objectOf(args[0]) == objectOf(args[1]))}, nil
	}))
	return meta
}

func (r *Registry) methodNames(t reflect.Type) []string {
	var names []string
	for _, d := range r.declared(methodKind) {
		if t.AssignableTo(d.receiver) && !slices.Contains(names, d.name) {
			names = append(names, d.name)
		}
	}
	return names
}

// describer returns the __tostring of a class.
func (rt *Runtime) describer(class string) lua.LValue {
	return rt.function(class, func(args []lua.LValue) ([]lua.LValue, error) {
		if s, ok := objectOf(args[0]).(fmt.Stringer); ok {
			return []lua.LValue{lua.LString(s.String())}, nil
		}
		return []lua.LValue{lua.LString(class)}, nil
	})
}

// backed is a struct that goes to Lua as a plain table, yet comes back as an object.
type backed interface{ backing() any }

const backingKey = "object"

// attach hides an object behind a plain table.
func (rt *Runtime) attach(t *lua.LTable, value any) {
	object := rt.newObject(value).(*lua.LUserData)
	meta := rt.state.L.CreateTable(0, 3)
	meta.RawSetString(backingKey, object)
	for _, key := range []string{"__metatable", "__tostring"} {
		meta.RawSetString(key, object.Metatable.(*lua.LTable).RawGetString(key))
	}
	t.Metatable = meta
}

// objectOf returns the Go value behind a Lua object, and nil for any other Lua value.
func objectOf(v lua.LValue) any {
	if t, ok := v.(*lua.LTable); ok {
		if meta, ok := t.Metatable.(*lua.LTable); ok {
			v = meta.RawGetString(backingKey)
		}
	}
	if object, ok := v.(*lua.LUserData); ok {
		return object.Value
	}
	return nil
}
