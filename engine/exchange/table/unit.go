package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// pattern compiles a regular expression when it is first used, so that a program that reads no table does not wait for it.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// Unit returns the standard spelling of a unit of length or angle, or "" for any other text.
// A decimal fraction of a unit, such as "1/100 mm", is spelled "0.01 mm".
func Unit(text string) string {
	text = strings.TrimRight(strings.TrimLeft(strings.ToLower(norm.NFKC.String(text)), " (["), " .)]")
	text = strings.TrimPrefix(text, "in ")
	if unit := wholeUnit(strings.TrimLeft(text, ". ")); unit != "" {
		return unit
	}
	parts := fractionOfUnit().FindStringSubmatch(text)
	if parts == nil || wholeUnit(parts[5]) == "" {
		return ""
	}
	places := len(parts[1]) + len(parts[2]) + slices.Index([]string{"", "tenth", "hundredth", "thousandth"}, parts[4])
	if power, err := strconv.Atoi(parts[3]); err == nil {
		places = power
	}
	return strconv.FormatFloat(math.Pow10(-places), 'f', -1, 64) + " " + wholeUnit(parts[5])
}

// fractionOfUnit matches "0.01 mm", "1/100 mm", "10^-2 mm" and "hundredths of a mm".
var fractionOfUnit = pattern(`^(?:0?[.,](0{0,8}1)|1/1(0{1,9})|(?:10\^?|1e)[-−]([1-9])|(tenth|hundredth|thousandth)s?)(?: of)?(?: an?)? ?(\D+)$`)

func wholeUnit(text string) string {
	switch text {
	case "mm", "millimetre", "millimetres", "millimeter", "millimeters", "毫米", "мм":
		return "mm"
	case "cm", "centimetre", "centimetres", "centimeter", "centimeters", "厘米":
		return "cm"
	case "m", "metre", "metres", "meter", "meters", "米":
		return "m"
	case "um", "μm", "micron", "microns", "micrometre", "micrometres", "micrometer", "micrometers", "微米":
		return "um"
	case "in", "inch", "inches", `"`, "zoll", "英寸":
		return "in"
	case "ft", "foot", "feet":
		return "ft"
	case "thou", "mil", "mils":
		return "thou"
	case "deg", "degree", "degrees", "°", "o", "grad", "度", "град":
		return "deg"
	case "rad", "radian", "radians", "弧度":
		return "rad"
	}
	return ""
}

var (
	// namesUnits matches a line such as "Units: inches".
	namesUnits = pattern(`(?i)^\W*(\w+ )?(units|einheit(en)?|单位)([^a-z]|$)`)
	// namesValues matches a line that speaks of a table's values.
	namesValues = pattern(`(?i)\b(units?|dimensions?|values|lengths|coordinates|lifts?|displacements?|hub|angles?|in (inch|mm|cm|milli|centi|met|micro|thou|rad)\w*)\b`)
	// namesDegrees matches the unit of a crank's or a cam's angle.
	namesDegrees = pattern(`(?i)°|deg|grad|crank|cam|^(ca|kw|nw|[ab][tb]dc)$`)
	// namesFactor matches a heading whose numbers are scaled, as in "lift x1000".
	namesFactor = pattern(`(?i)(\bx|[×*/]) ?(10|0?[.,]\d)|\b10{2,} ?(mm|in)|\b(ten|hundred|thousand)ths?\b`)
)

// unitsIn lists the units that a text names, but not those of figures such as "30 mm".
func unitsIn(text string) (units []string) {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("()[]:：=;_", r) })
	figure := func(i int) bool { return i >= 0 && i < len(words) && strings.ContainsAny(words[i], "0123456789") }
	for i, word := range words {
		if i > 0 && len(words)-i <= 4 && (words[i-1] == "in" || strings.HasPrefix(words[i-1], "unit")) {
			if unit := Unit(strings.Join(words[i:], " ")); unit != "" {
				return append(units, unit)
			}
		}
		word = strings.Trim(word, ",.")
		// Inside a sentence these are other words.
		vague := word == "o" || (word == "in" || word == "m") && i < len(words)-1 && words[i] == word
		if unit := Unit(word); unit != "" && !vague && !figure(i-1) && !figure(i) && (!figure(i+1) || i > 0 && words[i-1] == "in") {
			units = append(units, unit)
		}
	}
	return units
}

// A Kind is what a column measures.
type Kind uint8

// The kinds of unit that the reader knows.
const (
	Length Kind = iota
	Angle
)

// kindOf returns the kind of a unit that [Unit] has spelled.
func kindOf(unit string) Kind {
	if strings.HasSuffix(unit, "deg") || strings.HasSuffix(unit, "rad") {
		return Angle
	}
	return Length
}

// StatedUnit returns the unit that the file states for a column of lengths or of angles, as [Unit] spells it: the
// heading's own, which may be of the other kind, or else one that the heading or the title names. It is empty if
// there is none. A doubt tells of words that may mean a unit and were passed over. A factor such as "mm x 100",
// or a choice of several units, is an error.
func (t *Table) StatedUnit(column int, kind Kind) (unit string, doubts []string, err error) {
	c, place := t.Columns[column], t.Place(max(t.Header, 1))
	switch unknown := c.Unit != "" && Unit(c.Unit) == ""; {
	case unknown && kind == Angle && namesDegrees().MatchString(c.Unit) && !strings.ContainsAny(c.Unit, "0123456789"):
		return "", nil, nil
	case namesFactor().MatchString(c.Name) || unknown && (namesFactor().MatchString(c.Unit) || len(unitsIn(strings.ReplaceAll(c.Unit, "/", " "))) > 0):
		return "", nil, fmt.Errorf("%s: the unit of column %s is not understood; write it as in (mm), (0.01 mm) or (deg)", place, t.Label(column))
	case c.Unit != "" && !unknown:
		return Unit(c.Unit), nil, nil
	}
	units := unitsIn(c.Text)
	if len(units) > 0 {
		units = only(kind, units)
	} else {
		units, doubts = t.titleUnits(kind)
	}
	slices.Sort(units)
	switch units = slices.Compact(units); {
	case len(units) > 1:
		return "", nil, fmt.Errorf("%s: the file names the units %s for column %s; put one in its heading", place, strings.Join(units, " and "), t.Label(column))
	case len(units) == 1:
		return units[0], doubts, nil
	case c.Unit != "" || strings.ContainsAny(c.Text, "(["):
		doubts = append(doubts, fmt.Sprintf("column %s has no known unit in its brackets, and is read as if it had none", t.Label(column)))
	}
	return "", doubts, nil
}

// titleUnits returns the units that the title gives to the columns of a kind.
func (t *Table) titleUnits(kind Kind) (units, doubts []string) {
	for _, line := range t.Title {
		named, lower := unitsIn(line), strings.ToLower(line)
		switch {
		case namesUnits().MatchString(line) && len(named) == 0 && kind == Length:
			doubts = append(doubts, fmt.Sprintf("the unit in %.60q is not understood and is ignored", line))
		case !namesUnits().MatchString(line) && !namesValues().MatchString(line):
		case len(named) != 1 || !strings.Contains(lower, "lift") || strings.Contains(lower, "angle"):
			units = append(units, only(kind, named)...)
		case kind == Length: // "Lift in radians" says nothing of the cam angle
			units = append(units, named...)
		}
	}
	return units, doubts
}

func only(kind Kind, units []string) []string {
	return slices.DeleteFunc(units, func(unit string) bool { return kindOf(unit) != kind })
}
