package luabind

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine"
)

var (
	valueType   = reflect.TypeFor[Value]()
	decoderType = reflect.TypeFor[Decoder]()
	namedType   = reflect.TypeFor[named]()
)

// decodeArguments fills a struct from positional arguments.
func (rt *Runtime) decodeArguments(values []lua.LValue, out reflect.Value) error {
	fields := fieldsOf(out.Type())
	if len(values) > len(fields) && slices.ContainsFunc(values[len(fields):], func(v lua.LValue) bool { return v != lua.LNil }) {
		if len(fields) == 1 && fields[0].name == "fields" {
			return errors.New("takes one table of named fields, in braces: { name = value, … }")
		}
		return fmt.Errorf("takes at most %d arguments (%s), not %d", len(fields), strings.Join(fieldNames(fields), ", "), len(values))
	}
	for i, f := range fields {
		v := Value{rt, lua.LNil, f.name}
		if i < len(values) {
			v.raw = values[i]
		}
		// The fields of a constructor's table and of options go by their own names.
		if (f.name == "fields" || f.name == "options") && (v.Type() == "table" || v.isNil()) && f.typ.Kind() == reflect.Struct {
			v = v.orEmpty()
			v.path = ""
		} else if f.name == "fields" {
			v.path = ""
		}
		if err := v.decodeField(f, out); err != nil {
			return err
		}
	}
	return nil
}

// decodeField fills one field of a struct, and checks it against its tags.
func (v Value) decodeField(f field, out reflect.Value) error {
	target := out.FieldByIndex(f.index)
	if v.isNil() {
		switch {
		case f.fallback != "":
			v.raw = literal(f.fallback)
		case f.typ == valueType && f.optional:
		case f.optional:
			return nil
		case f.help != "":
			return fmt.Errorf("%s is missing: %s", v.path, f.help)
		default:
			return fmt.Errorf("%s is missing", v.path)
		}
	}
	if err := v.decode(target); err != nil {
		return err
	}
	if s, ok := v.raw.(lua.LString); ok && len(f.choices) > 0 && !slices.Contains(f.choices, string(s)) {
		return &engine.UnknownNameError{Kind: v.path, Name: string(s), Known: f.choices}
	}
	if n, ok := v.raw.(lua.LNumber); ok && slices.ContainsFunc(f.bounds, func(b bound) bool { return !b.holds(float64(n)) }) {
		return v.Mismatch(f.allowed())
	}
	return nil
}

// literal reads a default's tag.
func literal(text string) lua.LValue {
	if n, err := strconv.ParseFloat(text, 64); err == nil {
		return lua.LNumber(n)
	}
	if text == "true" || text == "false" {
		return lua.LBool(text == "true")
	}
	return lua.LString(text)
}

func (v Value) decode(out reflect.Value) error {
	t := out.Type()
	if t == valueType {
		out.Set(reflect.ValueOf(v))
		return nil
	}
	if reflect.PointerTo(t).Implements(decoderType) {
		return out.Addr().Interface().(Decoder).DecodeLua(v)
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Interface:
		return v.decodeReference(out)
	case reflect.Bool, reflect.String, reflect.Float64, reflect.Int:
		return v.decodeScalar(out)
	case reflect.Slice, reflect.Array, reflect.Struct:
		return v.decodeTable(out)
	}
	return fmt.Errorf("%s: the Go type %s cannot come from Lua", v.path, t)
}

func (v Value) decodeReference(out reflect.Value) error {
	t := out.Type()
	if object := objectOf(v.raw); object != nil && reflect.TypeOf(object).AssignableTo(t) {
		out.Set(reflect.ValueOf(object))
		return nil
	}
	if class := v.rt.class(t).name; class != "" || t.Kind() == reflect.Interface {
		return v.Mismatch("a " + class)
	}
	out.Set(reflect.New(t.Elem()))
	return v.decode(out.Elem())
}

func (v Value) decodeScalar(out reflect.Value) error {
	n, isNumber := v.raw.(lua.LNumber)
	switch x := float64(n); out.Kind() {
	case reflect.Bool:
		b, ok := v.raw.(lua.LBool)
		if !ok {
			return v.Mismatch("true or false")
		}
		out.SetBool(bool(b))
	case reflect.String:
		s, ok := v.raw.(lua.LString)
		if !ok {
			return v.Mismatch("a string")
		}
		out.SetString(string(s))
	case reflect.Int:
		if !isNumber || x != math.Trunc(x) || math.Abs(x) > 1<<53 {
			return v.Mismatch("a whole number")
		}
		out.SetInt(int64(x))
	default:
		if !isNumber {
			return v.Mismatch("a number")
		} else if math.IsNaN(x) || math.IsInf(x, 0) {
			return v.Mismatch("a finite number")
		}
		out.SetFloat(x)
	}
	return nil
}

func (v Value) decodeTable(out reflect.Value) error {
	t := out.Type()
	allowed := "a table of named fields"
	if t.Kind() == reflect.Array {
		allowed = fmt.Sprintf("a list of %d values", t.Len())
	} else if t.Kind() == reflect.Slice && !t.Implements(namedType) {
		allowed = "a list"
	}
	if v.Type() != "table" {
		return v.Mismatch(allowed)
	}
	names, items, err := v.keys()
	switch {
	case err != nil:
		return err
	case t.Kind() == reflect.Struct:
		return v.decodeStruct(out, names, items)
	case t.Implements(namedType) && items == 0:
		return v.decodeNamed(out, names)
	case t.Implements(namedType) || len(names) > 0 || t.Kind() == reflect.Array && items != t.Len():
		return v.Mismatch(allowed)
	}
	return v.decodeItems(out, items)
}

func (v Value) decodeItems(out reflect.Value, count int) error {
	if out.Kind() == reflect.Slice {
		out.Set(reflect.MakeSlice(out.Type(), count, count))
	}
	for i := range count {
		if err := v.Item(i + 1).decode(out.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func (v Value) decodeNamed(out reflect.Value, names []string) error {
	out.Set(reflect.MakeSlice(out.Type(), len(names), len(names)))
	for i, name := range names {
		out.Index(i).Field(0).SetString(name)
		if err := v.Field(name).decode(out.Index(i).Field(1)); err != nil {
			return err
		}
	}
	return nil
}

func (v Value) decodeStruct(out reflect.Value, names []string, items int) error {
	fields := fieldsOf(out.Type())
	known := fieldNames(fields)
	others := slices.DeleteFunc(names, func(name string) bool { return slices.Contains(known, name) })
	if len(others) > 0 && !slices.ContainsFunc(fields, func(f field) bool { return f.rest }) {
		return v.within(&engine.UnknownNameError{Kind: "field", Name: others[0], Known: known})
	}
	if items > 0 && !slices.ContainsFunc(fields, func(f field) bool { return f.items }) {
		return v.within(fmt.Errorf("a value (%s) has no name: write name = value (allowed: %s)", v.Item(1), strings.Join(known, ", ")))
	}
	for _, f := range fields {
		var err error
		switch {
		case f.items:
			err = v.decodeItems(out.FieldByIndex(f.index), items)
		case f.rest:
			err = v.decodeNamed(out.FieldByIndex(f.index), others)
		default:
			err = v.Field(f.name).decodeField(f, out)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// within says in which table an error lies, unless that is the call's own.
func (v Value) within(err error) error {
	if v.path == "" {
		return err
	}
	return fmt.Errorf("%s: %w", v.path, err)
}
