package measured

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured/internal/curve"
	"camscript/engine/exchange/table"
	"camscript/engine/motion"
)

// Headings that mean a point's coordinates, the surest first.
var (
	xNames      = []string{"profile x", "x profile", "x", "x coordinate", "x坐标"}
	yNames      = []string{"profile y", "y profile", "y", "y coordinate", "y坐标"}
	radiusNames = []string{"radius", "r", "rho", "ρ", "半径", "向径", "极径"}
	polarNames  = slices.Concat([]string{"polar angle", "极角"}, angleNames)
)

func (p *Profile) readPoints(ctx context.Context, file fs.File, o ProfileOptions) (found outline, err error) {
	s, err := openSheet(ctx, file, o.Table, xNames, yNames, radiusNames, polarNames, []string{o.X, o.Y, o.Angle, o.Radius})
	if err != nil {
		return found, err
	}
	columns, polar, err := s.pointColumns(o)
	if err != nil {
		return found, err
	}
	pairs, rows := make([]motion.Sample, 0, s.Len), make([]int, 0, s.Len)
	units, err := s.read(ctx, columns, func(row int, a, b float64) {
		pairs, rows = append(pairs, motion.Sample{Angle: a, S: b}), append(rows, row)
	})
	if err != nil {
		return found, err
	}
	if len(pairs) < 3 {
		return found, fmt.Errorf("%s: an outline needs 3 or more points, and there are %d", s.Place(slices.Max(append(rows, 1))), len(pairs))
	}
	unit, err := s.pointUnit(columns, units, polar, o.Unit)
	if err == nil && polar {
		err = s.toDegrees(pairs, columns[0], o.AngleUnit, units[0])
	}
	if err != nil {
		return found, err
	}
	found.points = make([]r2.Vec, len(pairs))
	for i, pair := range pairs {
		if found.points[i] = (r2.Vec{X: pair.Angle, Y: pair.S}); polar {
			found.points[i] = curve.Polar(pair.S, pair.Angle*motion.Degree)
		}
	}
	found.scale = cmp.Or(millimetres(unit)/millimetres(o.ResultUnit), 1)
	if size := curve.Size(found.points); millimetres(unit) == 0 && size*millimetres(o.ResultUnit) < 1 {
		return found, fmt.Errorf(`the points have no unit and span only %.4g; set the option unit to "m" if they are in metres, or else to %q`, size, o.ResultUnit)
	}
	p.Count, found.polygon = len(pairs), found.points
	if o.Smooth == nil || *o.Smooth {
		err = s.smooth(ctx, &found, rows, o)
	} else {
		err = s.checkRound(found.points, rows)
	}
	p.Warnings = append(p.Warnings, s.warnings...)
	return found, err
}

// pointUnit returns the unit of the points' lengths, which is empty if nothing gives it.
func (s *sheet) pointUnit(columns [2]int, units [2]string, polar bool, given string) (unit string, err error) {
	for k, column := range columns {
		if polar && k == 0 {
			continue
		}
		own, err := s.unit(column, table.Length, given, units[k])
		switch {
		case err != nil:
			return "", err
		case degrees(own) > 0 && table.Key(s.Columns[column].Text) != "rad":
			return "", fmt.Errorf("column %s is in %s, so it holds no lengths; set the options x and y, or angle and radius, or unit", s.Label(column), own)
		case own != "" && unit != "" && own != unit:
			return "", fmt.Errorf("column %s is in %s and column %s in %s; set the option unit", s.Label(columns[0]), unit, s.Label(column), own)
		}
		unit = cmp.Or(unit, own)
	}
	return unit, nil
}
