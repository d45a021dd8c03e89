package luabind

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A field is one field of a table or one argument, as its struct tags declare it.
type field struct {
	name, help string
	index      []int
	typ        reflect.Type
	luaType    string // as the help spells it, if not as typ does
	set        string // the name of the [namedSet] to which it belongs, if any
	optional   bool
	items      bool
	rest       bool
	fallback   string // the default, as its tag spells it
	choices    []string
	bounds     []bound
}

// A bound is one of the tags min, max and above.
type bound struct {
	tag   string
	value float64
}

func (b bound) holds(x float64) bool {
	return b.tag == "min" && x >= b.value || b.tag == "max" && x <= b.value || b.tag == "above" && x > b.value
}

func (b bound) String() string {
	words := b.tag
	switch b.tag {
	case "min":
		words = "at least"
	case "max":
		words = "at most"
	}
	return fmt.Sprintf("%s %g", words, b.value)
}

// allowed puts the field's bounds in words.
func (f field) allowed() string {
	var words []string
	for _, b := range f.bounds {
		words = append(words, b.String())
	}
	return strings.Join(words, " and ")
}

// A namedSet is a struct of fields that many tables embed, and that the reference describes once.
type namedSet interface{ setName() (name, help string) }

// fieldSet declares the help on a set of fields.
func fieldSet[T namedSet]() Declaration {
	var set T
	name, help := set.setName()
	return Declaration{kind: noteKind, name: name, help: help, group: name, fields: reflect.TypeFor[T]()}
}

// setNameOf returns the name of the set that a struct is, or "". One that only embeds a set is none.
func setNameOf(t reflect.Type) string {
	set, ok := reflect.Zero(t).Interface().(namedSet)
	if !ok || slices.ContainsFunc(fieldsOf(t), func(f field) bool { return f.set != "" }) {
		return ""
	}
	name, _ := set.setName()
	return name
}

// structFields caches fieldsOf, whose answers never change.
var structFields sync.Map

// fieldsOf returns the declared fields of a struct type, in order.
func fieldsOf(t reflect.Type) []field {
	if cached, ok := structFields.Load(t); ok {
		return cached.([]field)
	}
	var fields []field
	for i := range t.NumField() {
		f := t.Field(i)
		tag, tagged := f.Tag.Lookup("lua")
		if !tagged && f.Anonymous && f.Type.Kind() == reflect.Struct {
			set := setNameOf(f.Type)
			for _, inner := range fieldsOf(f.Type) {
				inner.set = cmp.Or(inner.set, set)
				inner.index = slices.Concat([]int{i}, inner.index)
				fields = append(fields, inner)
			}
		} else if tagged && f.IsExported() {
			fields = append(fields, parseField(f, tag))
		}
	}
	structFields.Store(t, fields)
	return fields
}

func parseField(f reflect.StructField, tag string) field {
	name, flag, _ := strings.Cut(tag, ",")
	out := field{
		name: name, help: f.Tag.Get("help"), index: f.Index, typ: f.Type, luaType: f.Tag.Get("type"),
		items: flag == "items", rest: flag == "rest",
		fallback: f.Tag.Get("default"), choices: strings.Fields(f.Tag.Get("choices")),
	}
	scalar := f.Type.Kind() == reflect.Pointer && f.Type.Elem().Kind() != reflect.Struct
	out.optional = flag != "" || scalar || out.fallback != ""
	for _, tag := range []string{"min", "above", "max"} {
		if value, err := strconv.ParseFloat(f.Tag.Get(tag), 64); err == nil {
			out.bounds = append(out.bounds, bound{tag, value})
		}
	}
	return out
}

func indexOfField(fields []field, name string) int {
	return slices.IndexFunc(fields, func(f field) bool { return f.name == name })
}

func fieldNames(fields []field) []string {
	var names []string
	for _, f := range fields {
		if f.name != "" {
			names = append(names, f.name)
		}
	}
	return names
}
