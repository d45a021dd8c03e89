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
