package measured

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"camscript/engine/exchange/table"
	"camscript/engine/motion"
)

// toDegrees converts the samples' angles from the unit of their column, which it guesses if nothing states it.
func (s *sheet) toDegrees(samples []motion.Sample, column int, given, ofCells string) error {
	unit, err := s.unit(column, table.Angle, given, ofCells)
	if err != nil {
		return err
	}
	if size := degrees(unit); size > 0 && unit != "deg" && unit != "rad" {
		for i := range samples {
			samples[i].Angle *= size
		}
		return nil
	}
	first, last, _ := extent(samples)
	switch {
	case millimetres(unit) > 0:
		return fmt.Errorf("column %s is in %s, so it holds no angles; set the option angle or angle_unit", s.Label(column), unit)
	case unit == "deg" || unit != "rad" && last-first > 4*math.Pi+0.01:
		return nil
	case unit != "rad" && math.Abs(last-first-6) > 0.3:
		return fmt.Errorf(`the angles in column %s span only %.4g; set the option angle if another column holds them, or else angle_unit to "deg" or "rad", and period if a turn is not 360 degrees`, s.Label(column), last-first)
	case unit != "rad":
		s.warnf(`the angles span %.4g and are taken for radians; angle_unit = "rad" says so`, last-first)
	}
	for i := range samples {
		// A closing row such as 6.2832 means a whole turn.
		if math.Abs(samples[i].Angle-first-2*math.Pi) < 0.004 && samples[i].Angle == last && last-first > 2*math.Pi-2e-4 {
			samples[i].Angle = first + 2*math.Pi
		}
		samples[i].Angle /= motion.Degree
	}
	return nil
}

// period tells cam angles from the crank angles of a four-stroke engine.
func (s *sheet) period(samples []motion.Sample, column int) (float64, error) {
	first, last, travel := extent(samples)
	span := last - first
	switch {
	case s.mentions(column, "crank", "kurbel", "°kw", "曲轴") || table.Key(s.Columns[column].Name) == "ca":
		return 720, nil
	case span <= 360+1e-6:
		if span < 300 && max(last, -first) > 400 && !s.mentions(column, "cam") {
			s.warnf("the angles, from %.6g to %.6g, are taken for cam angles; for crank angles set period = 720", first, last)
		}
		return 360, nil
	}
	sorted := slices.SortedFunc(slices.Values(samples), func(a, b motion.Sample) int { return cmp.Compare(a.Angle, b.Angle) })
	// repeats reports whether the lifts a period apart agree, and whether they move there.
	repeats := func(period float64) (agree, move bool) {
		for _, p := range sorted {
			if p.Angle+period > last {
				break
			}
			i := max(sort.Search(len(sorted), func(i int) bool { return sorted[i].Angle >= p.Angle+period }), 1)
			if a, b := sorted[i-1].S, sorted[i].S; p.S < min(a, b)-travel/25 || p.S > max(a, b)+travel/25 {
				return false, true
			}
			move = move || math.Abs(p.S-sorted[0].S) > travel/10
		}
		return true, move
	}
	if agree, move := repeats(360); agree && (move || span < 400) || span < 380 || s.mentions(column, "cam") {
		if span > 500 {
			s.warnf("the lifts repeat after 360 degrees and are taken for several turns of the cam; for crank angles set period = 720")
		}
		return 360, nil
	}
	if agree, _ := repeats(720); !agree {
		return 0, fmt.Errorf("the angles run from %.6g to %.6g, and the lifts repeat neither after 360 nor after 720; set the option period to the angle of one turn", first, last)
	}
	if span < 700 {
		s.warnf("the angles span %.6g and are taken for crank angles, 720 to a turn of the cam; the option period says otherwise", span)
	}
	return 720, nil
}
