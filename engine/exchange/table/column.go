package table

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Column is what the header says of one column. It may say nothing.
type Column struct {
	Text string // the heading as written: "Lift (mm)"
	Name string // the heading without its unit: "Lift"
	// Unit comes from the heading or from a row of units below it. Lengths and angles
	// are spelled "mm", "cm", "m", "um", "in", "ft", "thou", "deg" and "rad", maybe after a fraction
	// as in "0.01 mm"; others stay as written.
	Unit string
}

// Key returns the form in which names are compared: letters and digits in lower case.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
}

// bracket matches a part of a heading in brackets.
var bracket = pattern(`[(\[][^()\[\]]*[)\]]`)

// plainMarks makes wide brackets plain, and sets a degree sign apart.
var plainMarks = strings.NewReplacer("（", "(", "）", ")", "［", "[", "］", "]", "【", "[", "】", "]", "°", " °")

// parseHeading splits "lift (mm)", "lift [mm] intake", "lift / mm", "lift in mm" and "lift_mm" into name and unit.
func parseHeading(text string) Column {
	c := Column{Text: text, Name: text}
	plain := plainMarks.Replace(text)
	if i := strings.LastIndexAny(plain, "(["); i >= 0 && strings.ContainsAny(plain[len(plain)-1:], ")]") {
		c.Name, c.Unit = strings.Trim(plain[:i], " /"), spellUnit(plain[i:])
		if Unit(c.Unit) != "" {
			c.Name = strings.TrimSuffix(c.Name, " in")
			return c
		}
		plain = c.Name
	}
	for _, at := range bracket().FindAllStringIndex(plain, -1) {
		if unit := Unit(plain[at[0]:at[1]]); unit != "" && !scales(c.Unit) {
			c.Name, c.Unit = strings.Trim(strings.TrimSpace(plain[:at[0]])+plain[at[1]:], " /"), unit
			return c
		}
	}
	// The unit is the longest ending that spells one.
	for i := max(1, len(plain)-60); i < len(plain)-1 && !scales(c.Unit); i++ {
		if !strings.ContainsAny(plain[i:i+1], " _/,") || plain[i+1:] == "o" {
			continue
		}
		name, unit := strings.Trim(plain[:i], " _/,"), Unit(strings.ReplaceAll(plain[i+1:], "_", " "))
		// In "v mm/rad" the last word is not the unit, nor is the figure in "duration at 0.1 mm".
		if unit != "" && !strings.HasSuffix(name, " at") && Unit(name[strings.LastIndexAny(name, " _")+1:]) == "" {
			c.Name, c.Unit = name, unit
			break
		}
	}
	return c
}

// scales reports whether words in brackets may change a unit that stands before them, as "x 1000" does.
func scales(text string) bool { return strings.ContainsAny(text, "0123456789/") }

func spellUnit(text string) string {
	if unit := Unit(text); unit != "" {
		return unit
	}
	return strings.Trim(text, " ()[]")
}

// isUnits reports whether a record holds units, or the dashes that stand for none.
func isUnits(r record) bool {
	units, others, rules := 0, 0, 0
	for _, f := range r.fields {
		text := strings.ToLower(f.text)
		switch {
		case f.numeric():
			return false
		case text == "":
		case strings.Trim(text, "-=–—") == "":
			rules++
		case Unit(text) != "", strings.ContainsAny(text[:1], "(["), strings.Contains(text, "/") && text != "n/a" && text != "#n/a",
			slices.Contains([]string{"rpm", "n", "kg", "mpa", "nm", "n m", "%", "hz"}, text):
			units++
		default:
			others++
		}
	}
	return units > others || rules > 0 && others == 0
}
