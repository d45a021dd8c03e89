package batch

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"camscript/engine/exchange/table"
	"camscript/luabind"
)

// unitsOf returns the lengths and angles in which a parameter may be: both of "mm (deg for an arm)", and none of "N m".
func unitsOf(p *luabind.Param) (units []string) {
	usual, remark, _ := strings.Cut(p.Unit, "(")
	if unit := table.Unit(usual); unit != "" {
		units = append(units, unit)
		if other, _, _ := strings.Cut(remark, " "); table.Unit(other) != "" {
			units = append(units, table.Unit(other))
		}
	}
	return units
}

// checkColumn refuses a parameter's column if the table gives it another unit.
func (l *layout) checkColumn(column int) error {
	p, unit := l.params[column], l.table.Columns[column].Unit
	if own := unitsOf(p); own != nil {
		kind := table.Length
		if own[0] == "deg" || own[0] == "rad" {
			kind = table.Angle
		}
		stated, doubts, err := l.table.StatedUnit(column, kind)
		if err != nil {
			return err
		}
		for _, doubt := range doubts {
			if !slices.Contains(l.warnings, doubt) {
				l.warnings = append(l.warnings, doubt)
			}
		}
		unit = cmp.Or(stated, unit)
	}
	if err := checkUnit(unit, p); err != nil {
		return fmt.Errorf("the column %s: %w", l.table.Label(column), err)
	}
	return nil
}

// checkUnit refuses any unit but the parameter's own. One that states none takes any but a percentage.
func checkUnit(unit string, p *luabind.Param) error {
	switch {
	case unit == "" || unit == p.Unit:
	case p.Unit == "" && unit == "%":
		return fmt.Errorf(`its unit is "%%", but the recipe takes %s as a plain number`, p.Name)
	case p.Unit != "" && table.Key(unit) != table.Key(p.Unit) && !slices.Contains(unitsOf(p), unit):
		return fmt.Errorf("its unit is %q, but the recipe takes %s in %s", unit, p.Name, p.Unit)
	}
	return nil
}
