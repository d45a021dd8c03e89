package luabind

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
)

// A proxy is a [Decoder] that reads the fields of some struct.
type proxy interface{ declaredBy() reflect.Type }

// An openTable is a struct whose "rest" takes keys that are known elsewhere.
type openTable interface{ restFields() []field }

// tableOf returns the struct that declares the fields of a type's table, or nil if it has none.
func (r *Registry) tableOf(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer && r.className(t) == "" {
		return r.tableOf(t.Elem())
	}
	if p, ok := reflect.New(t).Interface().(proxy); ok {
		return p.declaredBy()
	}
	if t.Kind() != reflect.Struct || t == valueType || t == noneType || reflect.PointerTo(t).Implements(decoderType) {
		return nil
	}
	return t
}

// documentedFields returns a struct's fields, with those that its "rest" is known to take.
func documentedFields(t reflect.Type) []field {
	fields := fieldsOf(t)
	if open, ok := reflect.New(t).Elem().Interface().(openTable); ok {
		at := slices.IndexFunc(fields, func(f field) bool { return f.rest })
		return slices.Concat(fields[:at], open.restFields(), fields[at+1:])
	}
	return fields
}

// luaType spells a Go type as a LuaLS type, and leaves tables of fields to nameTable.
func (r *Registry) luaType(t reflect.Type, nameTable func(reflect.Type) string) string {
	if table := r.tableOf(t); table != nil {
		return nameTable(table)
	}
	if d, ok := reflect.New(t).Interface().(Decoder); ok {
		return d.LuaType()
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Interface:
		if class := r.className(t); class != "" || t.Kind() == reflect.Interface {
			return cmp.Or(class, "any")
		}
		return r.luaType(t.Elem(), nameTable)
	case reflect.Slice, reflect.Array:
		if t.Implements(namedType) {
			return "table<string, " + r.luaType(t.Elem().Field(1).Type, nameTable) + ">"
		}
		item := r.luaType(t.Elem(), nameTable)
		if strings.Contains(item, "|") {
			item = "(" + item + ")"
		}
		return item + "[]"
	case reflect.Bool:
		return "boolean"
	case reflect.String:
		return "string"
	case reflect.Float64:
		return "number"
	case reflect.Int:
		return "integer"
	}
	return "any"
}

func (r *Registry) fieldType(f field, nameTable func(reflect.Type) string) string {
	if f.luaType != "" {
		return f.luaType
	} else if len(f.choices) == 0 {
		return r.luaType(f.typ, nameTable)
	}
	return `"` + strings.Join(f.choices, `"|"`) + `"`
}

// backedClass returns the name of the class that goes to Lua as a plain table of some type, or "".
func (r *Registry) backedClass(t reflect.Type) string {
	if b, ok := reflect.Zero(t).Interface().(backed); ok {
		return r.className(reflect.TypeOf(b.backing()))
	}
	return ""
}

// tableOfClass returns the type of the plain table in which a class goes to Lua, or nil.
func (r *Registry) tableOfClass(class string) reflect.Type {
	for _, d := range slices.Concat(r.declared(functionKind), r.declared(methodKind)) {
		for _, f := range d.resultFields() {
			if f.typ.Kind() == reflect.Struct && r.backedClass(f.typ) == class {
				return f.typ
			}
		}
	}
	return nil
}
