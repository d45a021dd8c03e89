package svgout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
)

// largest bounds the numbers in a figure, so that their squares and differences stay finite.
const largest = 1e100

func drawable(v float64) bool { return math.Abs(v) <= largest }

func checkWithin(name string, v, least, most float64) error {
	if !(v >= least && v <= most) {
		return fmt.Errorf("%s = %g: must be from %g to %g", name, v, least, most)
	}
	return nil
}

func checkNumber(name string, v float64) error { return checkWithin(name, v, -largest, largest) }

func checkPositive(name string, v float64) error {
	if v <= 0 {
		return fmt.Errorf("%s = %g: must be above 0", name, v)
	}
	return checkNumber(name, v)
}

// checkRange checks the ends of an axis, which are both 0 if it fits its data.
func checkRange(name string, from, to float64) error {
	if fitted := from == 0 && to == 0; !fitted && to-from <= max(1e-10*math.Abs(to), 1/largest) {
		return fmt.Errorf("%s = { %g, %g }: must end above its start", name, from, to)
	}
	return cmp.Or(checkNumber(name+".from", from), checkNumber(name+".to", to))
}

func checkPoint(name string, p r2.Vec) error {
	return cmp.Or(checkNumber(name+".x", p.X), checkNumber(name+".y", p.Y))
}

func checkPoints(points []r2.Vec, least int) error {
	if len(points) < least {
		return fmt.Errorf("there are %d points, but it takes at least %d", len(points), least)
	}
	for i, p := range points {
		if !drawable(p.X) || !drawable(p.Y) {
			return checkPoint(fmt.Sprintf("points[%d]", i+1), p)
		}
	}
	return nil
}

// checkEnds checks the two ends of something that has a direction.
func checkEnds(from, to r2.Vec) error {
	if from == to {
		return fmt.Errorf("from and to are both (%g, %g), but must differ", from.X, from.Y)
	}
	return cmp.Or(checkPoint("from", from), checkPoint("to", to))
}

// choose returns the index of a field's value among those allowed, of which the first is the default.
func choose(name, value string, allowed ...string) (int, error) {
	i := slices.Index(allowed, cmp.Or(value, allowed[0]))
	if i < 0 {
		return 0, &engine.UnknownNameError{Kind: name, Name: value, Known: allowed}
	}
	return i, nil
}

// lengthUnit checks a unit of length, and supplies the default.
func lengthUnit(unit string) (string, error) {
	_, err := choose("unit", unit, "mm", "in")
	return cmp.Or(unit, "mm"), err
}
