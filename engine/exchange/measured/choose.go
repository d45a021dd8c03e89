package measured

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// motionColumns finds the columns of angle and lift: by the options, by their headings, or by their numbers.
func (s *sheet) motionColumns(o MotionOptions) (columns [2]int, err error) {
	angle, err := s.given(o.Angle)
	if err != nil {
		return columns, err
	}
	lift, err := s.given(o.Lift)
	if err != nil {
		return columns, err
	}
	if angle < 0 {
		angle = s.named(angleNames, lift)
	}
	if lift < 0 {
		lift = s.named(liftNames, angle)
	}
	free := slices.DeleteFunc(slices.Clone(s.numeric), func(i int) bool { return i == angle || i == lift })
	if angle < 0 && len(free) > 0 {
		k := slices.IndexFunc(free, func(i int) bool {
			return s.steady(i) && (s.mentions(i, "angle", "winkel", "角") || s.Columns[i].Unit == "deg")
		})
		if k < 0 {
			k = max(slices.IndexFunc(free, s.steady), 0)
			if k+1 < len(free) && (len(free) > 2 || lift >= 0) && s.steady(free[k+1]) && s.counts(free[k]) {
				k++
			}
		}
		angle = free[k]
		free = slices.Delete(free, k, k+1)
	}
	if lift < 0 {
		if lift, err = s.guessLift(slices.DeleteFunc(free, s.steady)); err != nil {
			return columns, err
		}
	}
	if angle < 0 || lift < 0 || angle == lift {
		return columns, fmt.Errorf("%s: the table needs a column of angles and one of lifts that rise and fall; set the options angle and lift", s.Place(max(s.Header, 1)))
	}
	return [2]int{angle, lift}, nil
}

// counts reports whether a column numbers the rows.
func (s *sheet) counts(column int) bool {
	numbers := s.head[column]
	return numbers[len(numbers)-1]-numbers[0] == float64(len(numbers)-1)
}

// guessLift picks the lift among columns whose headings are not the usual ones.
func (s *sheet) guessLift(columns []int) (int, error) {
	if len(columns) == 0 && len(s.numeric) == 2 {
		return s.numeric[1], nil // it rises throughout, which checkClosed explains
	}
	likely := slices.DeleteFunc(slices.Clone(columns), func(i int) bool {
		return !s.mentions(i, "lift", "displ", "hub", "stroke", "升程", "位移") || s.mentions(i, "vel", "acc", "jerk", "rate")
	})
	switch {
	case len(likely) > 1:
		var labels []string
		for _, i := range likely {
			labels = append(labels, s.Label(i))
		}
		return -1, fmt.Errorf("%s: several columns hold lifts; set the option lift to one of %s", s.Place(s.Header), strings.Join(labels, ", "))
	case len(likely) == 1:
		return likely[0], nil
	case len(columns) == 0:
		return -1, nil
	case len(columns) > 1:
		s.warnf("column %s is taken for the lift; the option lift names another", s.Label(columns[0]))
	}
	return columns[0], nil
}

// pointColumns finds the columns of x and y, or else of angle and radius.
func (s *sheet) pointColumns(o ProfileOptions) (columns [2]int, polar bool, err error) {
	find := func(names []string, given string) int {
		i, fault := s.given(given)
		if err = cmp.Or(err, fault); given == "" {
			return s.named(names, -1)
		}
		return i
	}
	x, y, angle, radius := find(xNames, o.X), find(yNames, o.Y), find(polarNames, o.Angle), find(radiusNames, o.Radius)
	free := s.numeric
	switch {
	case err != nil:
		return columns, false, err
	case x >= 0 && y >= 0 && x != y && o.Angle+o.Radius == "":
		return [2]int{x, y}, false, nil
	case angle >= 0 && radius >= 0 && angle != radius && o.X+o.Y == "":
		return [2]int{angle, radius}, true, nil
	case o.X+o.Y+o.Angle+o.Radius != "" || len(free) < 2 || s.named(liftNames, -1) >= 0:
		return columns, false, fmt.Errorf("%s: an outline needs columns of x and y, or of angle and radius; set the options of those names", s.Place(max(s.Header, 1)))
	}
	// No outline moves one way throughout, so a column that does is a count or an angle.
	whole := s.Len <= len(s.head[free[0]]) || spread(s.head[free[0]]) > 3*spread(s.head[free[1]])
	if len(free) > 2 && s.steady(free[0]) && (s.counts(free[0]) || whole) && spread(s.head[free[2]]) > 0 {
		free = free[1:]
	} else if s.steady(free[0]) && slices.Min(s.head[free[1]]) > 0 && s.turns(free[0]) {
		return [2]int{free[0], free[1]}, true, nil
	} else if s.steady(free[1]) && slices.Min(s.head[free[0]]) > 0 && s.turns(free[1]) {
		return [2]int{free[1], free[0]}, true, nil
	}
	return [2]int{free[0], free[1]}, false, nil
}

// spread returns the difference between the greatest and the least of some numbers.
func spread(numbers []float64) float64 { return slices.Max(numbers) - slices.Min(numbers) }

// turns reports whether a column would cover about one turn, in degrees or radians, at the pace of its first rows.
func (s *sheet) turns(column int) bool {
	span := spread(s.head[column]) * float64(s.Len) / float64(len(s.head[column]))
	return math.Abs(span-345) < 30 || math.Abs(span-6.1) < 0.3
}
