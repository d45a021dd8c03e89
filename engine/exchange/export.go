package exchange

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/spatial"
)

// Options are those of every file from which a cam is made.
type Options struct {
	Inches    bool    // the design's lengths are inches, not millimetres
	Tolerance float64 // 0.005 mm by default, and 0.02 mm for STL and grids
	Unsound   bool    // write the file even if the cam is undercut or strikes something
}

// A Summary tells what a file holds.
type Summary struct {
	Tolerance float64
	Deviation float64 // the greatest distance measured between the file and the exact cam
	Bore      float64 // its diameter, or 0 for none
	Warnings  []string
}

// The default tolerances, in millimetres.
const (
	fineTolerance   = 0.005
	coarseTolerance = 0.02
)

// An export is the writing of one design to one file.
type export struct {
	Summary
	ctx    context.Context
	design engine.Design
	inches bool
}

// run has write make a file, unless the design is unsound. The format is its name in messages.
func (o Options) run(ctx context.Context, d engine.Design, format string, usualTolerance float64, write func(*export) error) (Summary, error) {
	if err := notNegative(option{"tolerance", o.Tolerance}); err != nil {
		return Summary{}, err
	}
	e := &export{ctx: ctx, design: d, inches: o.Inches}
	e.Tolerance = cmp.Or(o.Tolerance, e.usual(usualTolerance, usualTolerance/25.4))
	if fault := e.unsoundness(); fault != "" && !o.Unsound {
		return Summary{}, fmt.Errorf("the design is unsound (%s): mend it, or give the option unsound = true to write it as it is", fault)
	} else if fault != "" {
		e.warn("the %s file holds an unsound design (%s)", format, fault)
	}
	if err := write(e); err != nil {
		return Summary{}, err
	}
	e.warnOfDeviation(format, e.unit())
	return e.Summary, nil
}

// unsoundness says why the cam would not work if it were made, or returns "".
func (e *export) unsoundness() string {
	if f := e.design.Fidelity(); f.Kind != engine.NoUndercut {
		return criteria.DescribeFidelity(f, e.unit())
	}
	if c, ok := e.design.(*spatial.Cam); ok {
		if name, gap := c.Interference(); name != "" {
			return fmt.Sprintf("%s is %.6g %s, and must be above 0", name, gap, e.unit())
		}
	}
	return ""
}

func (s *Summary) warn(format string, args ...any) {
	s.Warnings = append(s.Warnings, fmt.Sprintf(format, args...))
}

func (s *Summary) warnOfDeviation(format, unit string) {
	if s.Deviation > s.Tolerance {
		s.warn("the %s file strays by %.3g %s from the exact cam, more than the tolerance of %.3g", format, s.Deviation, unit, s.Tolerance)
	}
}

func (e *export) unit() string {
	if e.inches {
		return "in"
	}
	return "mm"
}

// usual picks a default length for the design's unit.
func (e *export) usual(millimetres, inches float64) float64 {
	if e.inches {
		return inches
	}
	return millimetres
}

// An option has the name by which scripts know it, and the value 0 if it was left out.
type option struct {
	name  string
	value float64
}

// switched returns an option that is on or off.
func switched(name string, on bool) option {
	if on {
		return option{name, 1}
	}
	return option{name, 0}
}

func notNegative(options ...option) error {
	for _, o := range options {
		if !(o.value >= 0) || math.IsInf(o.value, 1) {
			return fmt.Errorf("%s = %g: must be a finite number of at least 0", o.name, o.value)
		}
	}
	return nil
}

// refuse returns an error for the first of the options that was given, and says why it does not apply.
func refuse(why string, options ...option) error {
	for _, o := range options {
		if o.value != 0 {
			return fmt.Errorf("%s does not apply: %s", o.name, why)
		}
	}
	return nil
}
