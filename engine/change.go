package engine

import (
	"errors"
	"slices"
	"strings"

	"camscript/engine/motion"
)

// ownNumber returns the number of a design's motion that a name stands for, unless the design has a dimension of that name.
func ownNumber(d Design, name string) (motion.Number, bool) {
	if name != "lift" && !strings.HasSuffix(name, "_over") && !strings.HasSuffix(name, "_skew") && !strings.Contains(name, "_point") {
		return motion.Number{}, false
	}
	n, ok := d.Motion().Number(name)
	return n, ok && (n.Kind == "point" || !slices.ContainsFunc(d.Dimensions(), func(dim Dimension) bool { return dim.Name == name }))
}

// Change is [Design.With] for dimensions and for the numbers of the design's motion alike.
func Change(d Design, changes ...Setting) (Design, error) {
	var numbers []motion.Number
	dimensions := changes
	for i, c := range changes {
		n, ok := ownNumber(d, c.Name)
		if ok && numbers == nil {
			dimensions = slices.Clone(changes[:i])
		}
		if ok {
			n.Value = c.Value
			numbers = append(numbers, n)
		} else if numbers != nil {
			dimensions = append(dimensions, c)
		}
	}
	if numbers == nil {
		changed, err := d.With(changes...)
		return changed, withNumbers(d, err)
	}
	m, err := d.Motion().With(numbers...)
	if e, ok := errors.AsType[*motion.RangeError](err); ok {
		return nil, &DimensionError{e.Name, e.Value, e.Rule, e.Bound}
	} else if err != nil {
		return nil, err
	}
	changed, err := d.WithMotion(m, dimensions...)
	return changed, withNumbers(d, err)
}

// Read is [Design.Dimension] for dimensions and for the numbers of the design's motion alike.
func Read(d Design, name string) (float64, error) {
	if n, ok := ownNumber(d, name); ok {
		return n.Value, nil
	}
	value, err := d.Dimension(name)
	return value, withNumbers(d, err)
}

// withNumbers adds the motion's numbers to the names that an error allows.
func withNumbers(d Design, err error) error {
	if e, ok := err.(*UnknownNameError); ok && e.Kind == "dimension" {
		for _, n := range d.Motion().Numbers() {
			e.Known = append(e.Known, n.Name)
		}
	}
	return err
}

// Describe returns the description of a dimension, or of one of the numbers of the design's motion.
func Describe(d Design, name string) (Dimension, bool) {
	n, ok := ownNumber(d, name)
	if !ok {
		dims := d.Dimensions()
		if i := slices.IndexFunc(dims, func(dim Dimension) bool { return dim.Name == name }); i >= 0 {
			return dims[i], true
		}
		return Dimension{}, false
	}
	s, _ := d.Quantity("s") // every design has it
	switch n.Kind {
	case "lift":
		return Dimension{Name: name, Label: "Lift", Unit: s.Unit}, true
	case "over":
		return Dimension{Name: name, Label: "Cam angle of the " + n.Segment, Unit: Angle}, true
	case "skew":
		return Dimension{Name: name, Label: "Skew of the " + n.Segment}, true
	}
	return Dimension{Name: name, Label: "Control value " + strings.TrimPrefix(name, n.Segment+"_point") + " of the " + n.Segment, Unit: s.Unit}, true
}
