package luabind

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Definitions returns a module's types and help as annotations for the Lua language server.
func (r *Registry) Definitions(module string) string {
	w := &definitionWriter{registry: r, names: map[reflect.Type]string{}}
	var declarations []Declaration
	for _, m := range r.modules {
		if m.Name == module {
			declarations = m.Declarations
		}
	}
	root := strings.NewReplacer(".", "_", "-", "_").Replace(module)
	fmt.Fprintf(&w.text, "---@meta %s\n-- Written by camscript %s, for editors only.\n\nlocal %s = {}\n", module, Version, root)
	for _, d := range declarations {
		if d.kind == classKind {
			w.class(d, declarations)
		}
	}
	var namespaces []string
	for _, d := range declarations {
		switch d.kind {
		case methodKind:
			w.function(r.className(d.receiver)+":"+d.name, d)
		case functionKind:
			if i := strings.LastIndex(d.name, "."); i > 0 && !slices.Contains(namespaces, d.name[:i]) {
				namespaces = append(namespaces, d.name[:i])
				fmt.Fprintf(&w.text, "\n%s.%s = {}\n", root, d.name[:i])
			}
			w.function(root+"."+d.name, d)
		}
	}
	for i := 0; i < len(w.tables); i++ { // writing one table may name another
		fmt.Fprintf(&w.text, "\n---@class %s\n", w.names[w.tables[i]])
		w.fields(w.tables[i], w.names[w.tables[i]])
	}
	return w.text.String() + "\nreturn " + root + "\n"
}

type definitionWriter struct {
	registry *Registry
	text     strings.Builder
	names    map[reflect.Type]string // of the classes that stand for tables
	tables   []reflect.Type
}

// typeOf returns a field's type, and names any table in it after the place where it first occurs.
func (w *definitionWriter) typeOf(f field, place string) string {
	return w.registry.fieldType(f, func(t reflect.Type) string {
		if class := w.registry.backedClass(t); class != "" {
			return class
		}
		if w.names[t] == "" {
			w.names[t], w.tables = strings.ReplaceAll(place, ":", "."), append(w.tables, t)
		}
		return w.names[t]
	})
}

func (w *definitionWriter) fields(t reflect.Type, class string) {
	for _, f := range documentedFields(t) {
		key := f.name + f.mark()
		if f.items {
			key = "[integer]"
		} else if f.rest {
			key = "[string]"
		}
		w.line("---@field", key, w.typeOf(f.element(), class+"."+cmp.Or(f.name, "item")), f.explanation())
	}
}

func (w *definitionWriter) line(words ...string) {
	w.text.WriteString(strings.TrimSpace(strings.Join(words, " ")) + "\n")
}

func (w *definitionWriter) class(class Declaration, declarations []Declaration) {
	fmt.Fprintf(&w.text, "\n--- %s\n---@class %s\n", class.help, class.name)
	if table := w.registry.tableOfClass(class.name); table != nil {
		w.fields(table, class.name)
	}
	for _, d := range declarations {
		if d.kind == propertyKind && w.registry.className(d.receiver) == class.name {
			w.line("---@field", d.name, w.typeOf(d.resultFields()[0], class.name+"."+d.name), d.help)
		}
	}
	fmt.Fprintf(&w.text, "local %s = {}\n", class.name)
}

func (w *definitionWriter) function(name string, d Declaration) {
	fmt.Fprintf(&w.text, "\n--- %s\n", d.help)
	var args []string
	for _, f := range fieldsOf(d.args) {
		args = append(args, f.name)
		w.line("---@param", f.name+f.mark(), w.typeOf(f, name+"."+f.name), f.explanation())
	}
	for _, f := range d.resultFields() {
		w.line("---@return", w.typeOf(f, name+"."+cmp.Or(f.name, "result"))+f.mark(), f.name, f.help)
	}
	fmt.Fprintf(&w.text, "function %s(%s) end\n", name, strings.Join(args, ", "))
}
