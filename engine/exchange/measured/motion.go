package measured

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"slices"

	"camscript/engine/exchange/table"
	"camscript/engine/motion"
)

// MotionOptions settle what a table of lifts leaves open. The zero value detects everything.
type MotionOptions struct {
	Table       table.Options
	Angle, Lift string  // the columns, by heading or by number from 1
	AngleUnit   string  // "deg" or "rad"
	Unit        string  // of the lifts in the file, as table.Unit spells it
	ResultUnit  string  // the unit that the motion is to have, if its lifts are lengths; "mm" if empty
	Period      float64 // the table's degrees to a turn of the cam: 720 for crank angle
	Shift       float64 // cam degrees to add to every angle
	Zero        bool    // make the lowest position s = 0
	Tolerance   float64 // in the motion's unit; 0 suits it to the lifts' scatter
}

// Lifts is a motion read from a table.
type Lifts struct {
	*motion.Fit
	Samples  []motion.Sample // in cam degrees and the motion's unit
	Rows     []int           // each sample's line or row
	Unit     string          // of the motion: a length, or "deg"
	Period   float64         // the table's degrees to a turn of the cam
	Warnings []string        // of what was guessed
}

// Headings that mean the cam angle and the lift, the surest first.
var (
	angleNames = []string{"cam angle", "angle", "theta", "θ", "phi", "φ", "crank angle", "crank", "winkel", "nockenwinkel", "凸轮转角", "转角", "角度", "master", "deg", "degrees"}
	liftNames  = []string{"lift", "s", "displacement", "hub", "升程", "位移", "slave"}
)

// ReadMotion fits a motion to a table of angle and lift.
func ReadMotion(ctx context.Context, file fs.File, o MotionOptions) (*Lifts, error) {
	o.ResultUnit = cmp.Or(o.ResultUnit, "mm")
	if err := checkUnits(o.Unit, o.AngleUnit, o.ResultUnit, true); err != nil {
		return nil, err
	}
	s, err := openSheet(ctx, file, o.Table, angleNames, liftNames, []string{o.Angle, o.Lift})
	if err != nil {
		return nil, err
	}
	columns, err := s.motionColumns(o)
	if err != nil {
		return nil, err
	}
	l := &Lifts{Samples: make([]motion.Sample, 0, s.Len), Rows: make([]int, 0, s.Len)}
	units, err := s.read(ctx, columns, func(row int, angle, lift float64) {
		l.Samples, l.Rows = append(l.Samples, motion.Sample{Angle: angle, S: lift}), append(l.Rows, row)
	})
	if err != nil {
		return nil, err
	}
	if len(l.Samples) < 3 {
		return nil, fmt.Errorf("%s: a motion needs 3 or more rows of angle and lift, and there are %d", s.Place(slices.Max(append(l.Rows, 1))), len(l.Samples))
	}
	if err := s.toDegrees(l.Samples, columns[0], o.AngleUnit, units[0]); err != nil {
		return nil, err
	}
	if l.Period = o.Period; l.Period == 0 {
		if l.Period, err = s.period(l.Samples, columns[0]); err != nil {
			return nil, err
		}
	}
	unit, err := s.unit(columns[1], table.Length, o.Unit, units[1])
	if err != nil {
		return nil, err
	}
	scale, err := l.liftScale(s, unit, o.ResultUnit)
	if err != nil {
		return nil, err
	}
	for i, p := range l.Samples {
		l.Samples[i] = motion.Sample{Angle: p.Angle*360/l.Period + o.Shift, S: p.S * scale}
	}
	if err := s.checkClosed(l.Samples, l.Rows, "lift"); err != nil {
		return nil, err
	}
	if l.Fit, err = s.fit(ctx, l.Samples, l.Rows, o.Tolerance); err != nil {
		return nil, err
	}
	s.warnOfGuesses(l, o)
	if low, _ := l.Motion.Extent(); o.Zero && low != 0 {
		for i := range l.Samples {
			l.Samples[i].S -= low
		}
		if err := l.Lower(low); err != nil {
			return nil, err
		}
	}
	l.Warnings = s.warnings
	return l, nil
}

// warnOfGuesses tells where the motion rests on less than the table's rows.
func (s *sheet) warnOfGuesses(l *Lifts, o MotionOptions) {
	first, last, travel := extent(l.Samples)
	// A table in crank angle commonly holds only the valve's one event, from seat to seat.
	seat := slices.MinFunc(l.Samples, func(a, b motion.Sample) int { return cmp.Compare(a.S, b.S) }).S
	event := l.Period == 720 && max(l.Samples[0].S, l.Samples[len(l.Samples)-1].S) <= seat+max(l.Tolerance, travel/1000)
	// A table that gives its other dwells by their ends may do so with the last one.
	if gap, moving, widest := uncovered(l.Samples); !event && gap > max(10, 3.5*moving, min(2*widest, 120)) {
		hint := ""
		if o.Period == 0 && l.Period == 360 && last-first < 360 {
			hint = ", or set period = 720 for crank angles"
		}
		s.warnf("the table ends at %s, and the other %.4g degrees of the cam's turn are taken for a dwell; if that is right add a closing row%s",
			s.Place(l.Rows[len(l.Rows)-1]), gap, hint)
	}
	if o.Tolerance == 0 && travel > 0 && l.Tolerance > travel/20 {
		s.warnf("the lifts scatter so much that the motion may lie %.3g from a row, %.0f%% of the travel; check the columns, or set the option tolerance",
			l.Tolerance, 100*l.Tolerance/travel)
	}
}

// liftScale sets the motion's unit, and returns the factor that takes the file's lifts into it.
func (l *Lifts) liftScale(s *sheet, unit, length string) (float64, error) {
	_, _, travel := extent(l.Samples)
	l.Unit = length
	switch {
	case degrees(unit) > 0:
		l.Unit = "deg"
		return degrees(unit), nil
	case millimetres(unit) > 0:
		return millimetres(unit) / millimetres(length), nil
	case travel > 0 && travel*millimetres(length) < 0.1:
		return 0, fmt.Errorf(`the lifts have no unit and vary by only %.4g; set the option unit to "m" if they are in metres, or else to %q`, travel, length)
	case travel > 0 && travel*millimetres(length) < 1:
		s.warnf("the lifts have no unit and vary by only %.4g, and are read in %s; the option unit settles it", travel, length)
	}
	return 1, nil
}
