package exchange

import (
	"cmp"
	"context"
	"io"
	"slices"

	"camscript/engine"
	"camscript/engine/exchange/internal/ecam"
	"camscript/engine/motion"
)

// DriveTableOptions are those of [WriteDriveTable].
type DriveTableOptions struct {
	// Layout is "points" to join by lines (the default), "equidistant" for the same at an even step,
	// "segments" for quintics with the values at both ends, or "xyva" for the knots between quintics.
	Layout     string
	Master     float64 // the master's travel in one cycle; 360 by default
	MasterUnit string  // for the headings; "deg" by default
	Unit       string  // of the lift: "mm" (the default), "in" or "deg"
	Tolerance  float64 // in that unit; 0.005 mm or degrees by default
	NoHeader   bool    // leave out the row of headings
}

// A layout is one form of a drive's table.
type layout struct {
	name    string
	divide  func(ecam.Cam, context.Context, float64) (ecam.Table, error)
	columns int // the first of master, slave, v and a; or all four at both ends of a segment
}

var layouts = []layout{
	{"points", ecam.Cam.Lines, 2}, {"equidistant", ecam.Cam.EvenLines, 2}, {"segments", ecam.Cam.Quintics, 8}, {"xyva", ecam.Cam.JoinedQuintics, 4},
}

// WriteDriveTable writes a motion as CSV from which a servo drive performs it, as the slave of a master axis.
func WriteDriveTable(ctx context.Context, w io.Writer, m *motion.Motion, o DriveTableOptions) (Summary, error) {
	l, err := layoutNamed(cmp.Or(o.Layout, "points"))
	if err := cmp.Or(err, notNegative(option{"tolerance", o.Tolerance}, option{"master", o.Master})); err != nil {
		return Summary{}, err
	}
	o.Unit, o.MasterUnit = cmp.Or(o.Unit, "mm"), cmp.Or(o.MasterUnit, "deg")
	s := Summary{Tolerance: cmp.Or(o.Tolerance, fineTolerance)}
	if o.Unit == "in" {
		s.Tolerance = cmp.Or(o.Tolerance, fineTolerance/25.4)
	}
	table, err := l.divide(ecam.Cam{Motion: m, Master: cmp.Or(o.Master, 360)}, ctx, s.Tolerance)
	if err != nil {
		return Summary{}, err
	}
	jumps := m.Jumps()
	if i := slices.IndexFunc(jumps, func(j motion.Jump) bool { return j.V != 0 }); i >= 0 {
		s.warn("the velocity steps at %g degrees, which no drive can follow", jumps[i].After.Angle)
	}
	s.Deviation = table.Deviation
	s.warnOfDeviation("drive table", o.Unit)
	var headings []string
	if !o.NoHeader {
		headings = l.headings(o.MasterUnit, o.Unit)
	}
	return s, l.write(w, headings, table)
}

func layoutNamed(name string) (layout, error) {
	var known []string
	for _, l := range layouts {
		if l.name == name {
			return l, nil
		}
		known = append(known, l.name)
	}
	return layout{}, &engine.UnknownNameError{Kind: "layout", Name: name, Known: known}
}

// bothEnds reports whether a row holds a whole segment.
func (l layout) bothEnds() bool { return l.columns == 8 }

func (l layout) headings(masterUnit, unit string) (headings []string) {
	suffixes, per := []string{""}, unit+"/"+masterUnit
	if l.bothEnds() {
		suffixes = []string{"_from", "_to"}
	}
	for _, suffix := range suffixes {
		headings = append(headings, Heading("master"+suffix, masterUnit), Heading("slave"+suffix, unit), Heading("v"+suffix, per), Heading("a"+suffix, per+"²"))
	}
	return headings[:l.columns]
}

func (l layout) write(w io.Writer, headings []string, table ecam.Table) (err error) {
	csv := NewCSV(w, slices.ContainsFunc(headings, NeedsUnicode))
	if headings != nil {
		err = csv.TextRow(headings)
	}
	rows := table.Segments
	if !l.bothEnds() {
		rows = append(rows, ecam.Segment{From: rows[len(rows)-1].To})
	}
	for i := 0; i < len(rows) && err == nil; i++ {
		from, to := rows[i].From, rows[i].To
		for _, x := range []float64{from.X, from.Y, from.V, from.A, to.X, to.Y, to.V, to.A}[:l.columns] {
			csv.Number(x)
		}
		err = csv.EndRow()
	}
	return err
}
