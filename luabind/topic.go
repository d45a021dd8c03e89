package luabind

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// A topic is the help on one declaration.
type topic struct {
	name      string // "cam.disc", "Design:at", "Design.offset", "Design" or ".csv"
	group     string // the module, class or "Formats"
	signature string
	also      []string // the other extensions of a format
	fieldType string   // set for a property
	unlisted  bool     // in the reference
	help      string
	args      []helpRow
	results   []helpRow
}

// A helpRow describes an argument, a result, or a field of one.
type helpRow struct{ name, typ, help string }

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

// explanation is a field's help with its bounds and default.
func (f field) explanation() string {
	parts := []string{f.help, f.allowed()}
	if f.fallback != "" {
		if literal(f.fallback).Type().String() == "string" {
			f.fallback = strconv.Quote(f.fallback)
		}
		parts = append(parts, "default "+f.fallback)
	}
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), "; ")
}

// mark returns the "?" of a field that may be left out.
func (f field) mark() string {
	if f.optional && !f.items && !f.rest {
		return "?"
	}
	return ""
}

// element returns the field with the type of one value: for a list part or a "rest", that of an item.
func (f field) element() field {
	if f.items {
		f.typ = f.typ.Elem()
	} else if f.rest {
		f.typ = f.typ.Elem().Field(1).Type
	}
	return f
}

// rows lists fields, and under each the fields of its own table. A named set takes one row, at the end.
func (r *Registry) rows(fields []field, prefix string, within []reflect.Type) (rows []helpRow) {
	var sets []helpRow
	for _, f := range fields {
		if f.set == "" {
			rows = append(rows, r.fieldRows(f, prefix, within)...)
		} else if row := (helpRow{prefix + "…", f.set, "any of the fields under " + f.set}); !slices.Contains(sets, row) {
			sets = append(sets, row)
		}
	}
	return append(rows, sets...)
}

func (r *Registry) fieldRows(f field, prefix string, within []reflect.Type) (rows []helpRow) {
	name := prefix + f.name
	if f.items {
		name = prefix + "[i]"
	} else if f.rest {
		name = prefix + "NAME"
	}
	var inner reflect.Type
	typ := r.fieldType(f.element(), func(t reflect.Type) string { inner = t; return "table" }) + f.mark()
	next := name + "."
	if strings.Contains(typ, "[]") {
		next = name + "[i]."
	}
	if prefix == "" && (name == "fields" || name == "") && inner != nil { // its fields go by their own names
		next = strings.TrimPrefix(next[len(name):], ".")
	} else if name != "" {
		rows = append(rows, helpRow{name, typ, f.explanation()})
	}
	if inner != nil && !slices.Contains(within, inner) && len(within) < 3 {
		rows = append(rows, r.rows(documentedFields(inner), next, append(within, inner))...)
	}
	return rows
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

// resultFields returns a declaration's results; a single one has no name.
func (d Declaration) resultFields() []field {
	switch {
	case d.result == nil || d.result == noneType:
		return nil
	case isMultiple(d.result):
		return fieldsOf(d.result)
	}
	optional := d.result.Kind() == reflect.Pointer && d.result.Elem().Kind() != reflect.Struct
	return []field{{typ: d.result, optional: optional}}
}

func plainTable(reflect.Type) string { return "table" }

// topics returns the help on everything declared, module by module.
func (r *Registry) topics() (topics []topic) {
	for _, m := range r.modules {
		for _, d := range m.Declarations {
			if d.kind == lawKind || d.kind == followerKind {
				continue
			}
			t := r.topic(m, d)
			// One entry serves a format's several extensions.
			if last := len(topics) - 1; d.kind == formatKind && last >= 0 && topics[last].group == t.group && topics[last].help == t.help {
				topics[last].also = append(topics[last].also, t.name)
			} else {
				topics = append(topics, t)
			}
		}
	}
	return topics
}

func (r *Registry) topic(m Module, d Declaration) topic {
	t := topic{name: m.Name + "." + d.name, group: m.Name, help: d.help, unlisted: d.unlisted}
	switch d.kind {
	case noteKind:
		t.name, _, _ = strings.Cut(d.name, "(")
		if t.group, t.signature = d.group, d.name; d.fields != nil {
			t.args = r.rows(fieldsOf(d.fields), "", nil)
		}
	case classKind:
		t.name, t.group, t.signature = d.name, d.name, d.name
		if table := r.tableOfClass(d.name); table != nil {
			t.results = r.rows(fieldsOf(table), "", []reflect.Type{table})
		}
	case formatKind:
		t.name, t.group = d.name, "Formats"
		t.signature = `cam.save("NAME` + d.name + `", ` + strings.TrimPrefix(r.luaType(d.receiver, plainTable), "number|string|boolean|") + ")"
		t.args = r.rows(documentedFields(d.args), "options.", nil)
	case propertyKind:
		t.group, t.fieldType = r.className(d.receiver), r.luaType(d.result, plainTable)
		t.name = t.group + "." + d.name
		t.signature, t.results = t.name+" → "+t.fieldType, r.rows(d.resultFields(), "", nil)
	case methodKind:
		t.group = r.className(d.receiver)
		t.name = t.group + ":" + d.name
		r.describeCall(&t, d)
	default:
		r.describeCall(&t, d)
	}
	return t
}

// describeCall fills in the signature, arguments and results of a function or method.
func (r *Registry) describeCall(t *topic, d Declaration) {
	var args, results []string
	for _, f := range fieldsOf(d.args) {
		args = append(args, f.name+f.mark())
	}
	if t.signature = t.name + "(" + strings.Join(args, ", ") + ")"; slices.Equal(args, []string{"fields"}) {
		t.signature = t.name + " { … }"
	}
	t.args = r.rows(fieldsOf(d.args), "", nil)
	for _, f := range d.resultFields() {
		if f.typ.Kind() == reflect.Struct {
			f.luaType = cmp.Or(f.luaType, r.backedClass(f.typ)) // the class's own entry has its fields
		}
		results = append(results, cmp.Or(f.name, r.fieldType(f, plainTable)))
		t.results = append(t.results, r.fieldRows(f, "", nil)...)
	}
	if len(results) > 0 {
		t.signature += " → " + strings.Join(results, ", ")
	}
	if isMultiple(d.result) && !slices.ContainsFunc(t.results, func(row helpRow) bool { return row.help != "" }) {
		t.results = nil
	}
}
