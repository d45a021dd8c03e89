package luabind

import (
	"strings"

	"camscript/engine"
	"camscript/engine/search"
)

// A solution is what a search knows of a design that it found.
type solution struct {
	search.Solution
	objectives []objective
}

func solutionBindings() []Declaration {
	return []Declaration{
		solutionProperty("binding", `On a design that a search found, what it is pressed against: limits such as "pressure_angle.rise", "fidelity", "assembly", and ends of ranges such as "offset.max".`,
			func(s solution) []string { return s.Binding }),
		solutionProperty("held_by", `On a design that a search found, its binding in words for a report: "the onset of undercut and the greatest offset allowed".`, solution.heldBy),
		solutionProperty("objectives", "On a design that a search found, the value of each objective.", func(s solution) []float64 { return s.Values }),
	}
}

// solutionProperty declares a field that is nil on a design that no search found.
func solutionProperty[R any](name, help string, get func(solution) R) Declaration {
	return Property(name, help, func(rt *Runtime, d engine.Design) (*R, error) {
		if s, ok := rt.solutions[d]; ok {
			return new(get(s)), nil
		}
		return nil, nil
	})
}

// heldBy puts in words what the design is pressed against.
func (s solution) heldBy() string {
	words := "no limit"
	for i, name := range s.Binding {
		switch {
		case i == 0:
			words = ""
		case i == len(s.Binding)-1:
			words += " and "
		default:
			words += ", "
		}
		words += bindingInWords(s.Design, name)
	}
	return words
}

func bindingInWords(d engine.Design, binding string) string {
	name, part, _ := strings.Cut(binding, ".")
	label := strings.ReplaceAll(name, "_", " ")
	if q, err := d.Quantity(name); err == nil {
		label = q.Label
	}
	if dim, ok := engine.Describe(d, name); ok {
		label = dim.Label
	}
	switch label = strings.ToLower(label); {
	case name == "fidelity":
		return "the onset of undercut"
	case name == "assembly":
		return "the limit of assembly"
	case part == "min":
		return "the least " + label + " allowed"
	case part == "max":
		return "the greatest " + label + " allowed"
	case part != "":
		return "the " + label + " allowed on the " + part
	}
	return "the " + label + " allowed"
}
