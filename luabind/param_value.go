package luabind

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"camscript/engine"
)

// accept returns a value in the parameter's own type, if it is allowed.
func (p *Param) accept(value Datum) (Datum, error) {
	text, isText := value.Value.(string)
	if p.Optional && (value.Value == nil || isText && text == "") {
		return Datum{}, nil
	}
	if p.Type != "list" {
		return p.acceptItem(value)
	}
	items, isList := value.Value.([]Datum)
	if isText {
		// Beside semicolons a comma may be a decimal mark, which must not split a number in two.
		separator := ','
		if strings.Contains(text, ";") {
			separator = ';'
		}
		for _, part := range strings.FieldsFunc(strings.Trim(text, "[]{} "), func(r rune) bool { return r == separator }) {
			items = append(items, Datum{strings.Trim(part, ` "`)})
		}
	} else if !isList {
		items = []Datum{value}
	}
	list := make([]Datum, len(items))
	for i, item := range items {
		var err error
		if list[i], err = p.acceptItem(item); err != nil {
			return Datum{}, err
		}
	}
	return Datum{list}, nil
}

func (p *Param) acceptItem(value Datum) (Datum, error) {
	value, err := p.convert(value)
	if err != nil {
		return value, err
	}
	if text, ok := value.Value.(string); ok && !slices.Contains(p.Choices, value) {
		// People type "Modified Sine" for modified_sine.
		plain := strings.NewReplacer(" ", "_", "-", "_")
		if i := slices.IndexFunc(p.Choices, func(c Datum) bool {
			return strings.EqualFold(plain.Replace(c.String()), plain.Replace(strings.TrimSpace(text)))
		}); i >= 0 {
			value = p.Choices[i]
		}
	}
	if p.Choices != nil && !slices.Contains(p.Choices, value) {
		var known []string
		for _, c := range p.Choices {
			known = append(known, c.String())
		}
		return value, &engine.UnknownNameError{Kind: p.Name, Name: value.String(), Known: known}
	}
	if x, ok := value.Value.(float64); ok && (p.Min != nil && x < *p.Min || p.Max != nil && x > *p.Max) {
		return value, fmt.Errorf("%s = %g: must be %s", p.Name, x, strings.TrimSpace(p.Range()+" "+p.Unit))
	}
	return value, nil
}

// parseDecimal reads a number in plain decimal notation, with any exponent. Too large a one is infinite.
func parseDecimal(text string) (float64, bool) {
	x, err := strconv.ParseFloat(text, 64)
	return x, strings.Trim(text, "+-.e0123456789") == "" && !errors.Is(err, strconv.ErrSyntax)
}

// convert returns a single value in the type of the parameter, or of its items.
func (p *Param) convert(value Datum) (Datum, error) {
	text, isText := value.Value.(string)
	word, shown, allowed := strings.ToLower(strings.TrimSpace(text)), value.String(), "a string"
	if isText {
		shown = strconv.Quote(text)
	}
	switch p.itemType() {
	case "boolean":
		if _, ok := value.Value.(bool); ok {
			return value, nil
		}
		if i := slices.Index([]string{"false", "true", "no", "yes", "off", "on", "0", "1"}, word); i >= 0 {
			return Datum{i%2 == 1}, nil
		}
		allowed = "true or false"
	case "number", "integer":
		x, ok := value.Value.(float64)
		if isText {
			x, ok = parseDecimal(word)
		}
		if ok && !math.IsInf(x, 0) && !math.IsNaN(x) && (p.itemType() == "number" || x == math.Trunc(x)) {
			return Datum{x}, nil
		}
		if allowed = "a finite number"; p.itemType() == "integer" {
			allowed = "a whole number"
		} else if isText && !ok {
			allowed = "a number such as 12.5, with a decimal point and no unit"
		}
	default:
		if isText {
			return value, nil
		}
	}
	return value, fmt.Errorf("%s = %s: must be %s", p.Name, shown, allowed)
}
