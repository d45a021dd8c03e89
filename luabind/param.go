package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"unicode"
)

// A Param is a parameter of a recipe.
type Param struct {
	Name    string
	Default Datum // nothing if the user must give it, or if it is Optional
	ParamOptions
}

// ParamOptions are the named fields of a parameter's declaration.
type ParamOptions struct {
	Type     string   `lua:"type,optional" choices:"number integer boolean string list file" help:"by default, that of the default value"`
	Of       string   `lua:"of,optional" choices:"number integer boolean string" help:"the type of a list's items; by default, that of the first"`
	Min      *float64 `lua:"min" help:"the least value, of each item in a list"`
	Max      *float64 `lua:"max" help:"the greatest value"`
	Step     *float64 `lua:"step" above:"0" help:"a handy increment, for forms; other values are still allowed"`
	Choices  []Datum  `lua:"choices,optional" help:"the values allowed"`
	Unit     string   `lua:"unit,optional" help:"shown beside the value; {length} in it stands for the recipe's unit of length"`
	Help     string   `lua:"help,optional" help:"one line on what it means"`
	Optional bool     `lua:"optional,optional" help:"it may be left without a value, and is then nil"`
}

// paramFields is a parameter as a script declares it.
type paramFields struct {
	Items []Datum `lua:",items" help:"the name, then the default value"`
	ParamOptions
}

// isIdentifier reports whether a name is of letters, digits and underscores, with no digit first.
func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsNumber(r)) {
			return false
		}
	}
	return name != ""
}

// LuaType implements [Decoder].
func (*Param) LuaType() string { return "table" }

func (*Param) declaredBy() reflect.Type { return reflect.TypeFor[paramFields]() }

// DecodeLua implements [Decoder].
func (p *Param) DecodeLua(v Value) error {
	fields, err := Decode[paramFields](v)
	if err != nil {
		return err
	}
	if len(fields.Items) == 0 || len(fields.Items) > 2 {
		return v.Mismatch(`{ name, default, … }, such as { "lift", 20, min = 0 }`)
	}
	if p.Name, _ = fields.Items[0].Value.(string); !isIdentifier(p.Name) {
		return v.Item(1).Mismatch("a name of letters, digits and underscores")
	}
	if p.ParamOptions = fields.ParamOptions; len(fields.Items) == 2 {
		p.Default = fields.Items[1]
	}
	if err := p.complete(); err != nil {
		return fmt.Errorf("parameter %s: %w", p.Name, err)
	}
	return nil
}

// complete infers the types that were left out, and checks the declaration.
func (p *Param) complete() (err error) {
	var choice, item Datum
	if len(p.Choices) > 0 {
		choice = p.Choices[0]
	}
	if list, _ := p.Default.Value.([]Datum); len(list) > 0 {
		item = list[0]
	}
	if p.Type = cmp.Or(p.Type, p.Default.typeName(), choice.typeName()); p.Type == "list" {
		p.Of = cmp.Or(p.Of, item.typeName(), choice.typeName(), "number")
	}
	numeric := p.itemType() == "number" || p.itemType() == "integer"
	switch {
	case p.Type == "" || p.Of == "list":
		return errors.New("needs a default that is a number, string, boolean or a list of one of those, or a type")
	case p.Of != "" && p.Type != "list":
		return errors.New("`of` is for lists")
	case (p.Min != nil || p.Max != nil) && !numeric:
		return fmt.Errorf("min and max are for numbers, and this is a %s", p.itemType())
	case p.Min != nil && p.Max != nil && *p.Min > *p.Max:
		return fmt.Errorf("min = %g is above max = %g", *p.Min, *p.Max)
	case p.Choices != nil && len(p.Choices) == 0:
		return errors.New("choices is empty")
	}
	for i, c := range p.Choices {
		if p.Choices[i], err = p.convert(c); err != nil {
			return fmt.Errorf("among the choices, %w", err)
		}
	}
	if p.Default.Value != nil {
		if p.Default, err = p.accept(p.Default); err != nil {
			return fmt.Errorf("the default %w", err)
		}
	}
	return nil
}

func (d Datum) typeName() string {
	switch d.Value.(type) {
	case float64:
		return "number"
	case bool:
		return "boolean"
	case string:
		return "string"
	case []Datum:
		return "list"
	}
	return ""
}

func (p *Param) itemType() string { return cmp.Or(p.Of, p.Type) }

// Range puts the parameter's bounds in words, and is empty if it has none.
func (p *Param) Range() string {
	switch {
	case p.Min != nil && p.Max != nil:
		return fmt.Sprintf("from %g to %g", *p.Min, *p.Max)
	case p.Min != nil:
		return fmt.Sprintf("at least %g", *p.Min)
	case p.Max != nil:
		return fmt.Sprintf("at most %g", *p.Max)
	}
	return ""
}
