package measured

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"camscript/engine/exchange/table"
	"camscript/engine/motion"
)

// measure returns the size of a unit as [table.Unit] spells it, from those of whole units, or 0.
func measure(unit string, sizes map[string]float64) float64 {
	number, whole, _ := strings.Cut(unit, " ")
	if fraction, err := strconv.ParseFloat(number, 64); err == nil && table.Unit(unit) == unit {
		return fraction * sizes[whole]
	}
	return sizes[unit]
}

// millimetres returns the length of a unit, or 0 if it is no length.
func millimetres(unit string) float64 {
	return measure(unit, map[string]float64{"mm": 1, "cm": 10, "m": 1000, "um": 0.001, "in": 25.4, "ft": 304.8, "thou": 0.0254})
}

// degrees returns the angle of a unit, or 0 if it is no angle.
func degrees(unit string) float64 {
	return measure(unit, map[string]float64{"deg": 1, "rad": 1 / motion.Degree})
}

// checkUnits refuses options that name no unit of their kind. Lifts may be lengths or angles.
func checkUnits(unit, angleUnit, resultUnit string, lifts bool) error {
	switch {
	case unit != "" && millimetres(unit) == 0 && (!lifts || degrees(unit) == 0):
		return fmt.Errorf(`unit = %q: must be a length such as "mm", "in" or "0.01 mm"`, unit)
	case angleUnit != "" && degrees(angleUnit) == 0:
		return fmt.Errorf(`angle unit = %q: must be "deg" or "rad"`, angleUnit)
	case millimetres(resultUnit) == 0:
		return fmt.Errorf(`result unit = %q: must be a length such as "mm" or "in"`, resultUnit)
	}
	return nil
}

// unit returns the unit of a column: the one that an option gives, or else that of its cells, or else what the
// file states. It is empty if there is none.
func (s *sheet) unit(column int, kind table.Kind, given, ofCells string) (string, error) {
	if unit := cmp.Or(given, ofCells); unit != "" {
		return unit, nil
	}
	option := "unit"
	if kind == table.Angle {
		option = "angle_unit"
	}
	unit, doubts, err := s.StatedUnit(column, kind)
	if err != nil {
		return "", fmt.Errorf("%w, or set the option %s", err, option)
	}
	for _, doubt := range doubts {
		s.warnf("%s; the option %s settles it", doubt, option)
	}
	return unit, nil
}
