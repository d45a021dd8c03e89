package luabind

import (
	"cmp"
	"io/fs"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured"
	"camscript/engine/motion"
	"camscript/svgout"
)

func readMotionBindings() []Declaration {
	return []Declaration{
		Func("read_motion", "Fits a smooth periodic motion to a table of angle and lift. Dwells stay flat, and the motion turns back only where the table does.", readMotion),
		Class[*measured.Lifts]("Fit", "How well a motion meets the table that it was read from."),
		Func("draw.residuals", "Each row of a table less the motion fitted to it, between the lines of the tolerance.", drawResiduals),
	}
}

type angleUnitField struct {
	AngleUnit string `lua:"angle_unit,optional" choices:"deg rad" help:"by default the heading's, or else degrees"`
}

type readMotionOptions struct {
	Tolerance float64  `lua:"tolerance,optional" min:"1e-9" max:"1e9" help:"how far the motion may lie from a row, in the motion's unit; by default six times the lifts' scatter"`
	Angle     selector `lua:"angle,optional" help:"the column of angles; detected by default"`
	Lift      selector `lua:"lift,optional" help:"the column of lifts; detected by default"`
	Unit      string   `lua:"unit,optional" choices:"mm cm m um in ft thou deg rad" help:"of the file's lifts; by default the heading's, or else the recipe's"`
	angleUnitField
	Period float64 `lua:"period,optional" min:"1e-6" max:"1e9" help:"the table's degrees to one turn of the cam: 720 for crank angle; detected by default"`
	Shift  float64 `lua:"shift" default:"0" min:"-1e6" max:"1e6" help:"cam degrees to add to every angle"`
	Zero   bool    `lua:"zero" default:"false" help:"make the lowest position s = 0, as for readings of a dial or a radius"`
	tableFormat
}

type fitReport struct {
	lifts     *measured.Lifts
	Tolerance float64 `lua:"tolerance" help:"no row lies further from the motion"`
	Residual  float64 `lua:"residual" help:"the greatest distance of a row from the motion"`
	RMS       float64 `lua:"rms" help:"the root mean square of those distances"`
	Angle     float64 `lua:"angle" help:"the cam angle of the row that lies furthest"`
	Line      int     `lua:"line" help:"its line in the file or row in the sheet"`
	Scatter   float64 `lua:"scatter" help:"the estimated standard deviation of the lifts' noise and rounding"`
	Rows      int     `lua:"rows" help:"how many were read"`
	Period    float64 `lua:"period" help:"the table's degrees to one turn of the cam"`
	Unit      string  `lua:"unit" help:"of the motion: the recipe's unit of length, or \"deg\""`
}

func (f fitReport) backing() any { return f.lifts }

type fittedMotion struct {
	Multiple
	Motion *motion.Motion `lua:"motion"`
	Fit    fitReport      `lua:"fit"`
}

func readMotion(rt *Runtime, a struct {
	fileArgument
	Options readMotionOptions `lua:"options,optional"`
}) (fittedMotion, error) {
	o := a.Options
	return readFile(rt, a.File, func(file fs.File) (fittedMotion, []string, error) {
		l, err := measured.ReadMotion(rt.ctx, file, measured.MotionOptions{
			Table: o.options(), Angle: string(o.Angle), Lift: string(o.Lift), AngleUnit: o.AngleUnit, Unit: o.Unit, ResultUnit: rt.LengthUnit(),
			Period: o.Period, Shift: o.Shift, Zero: o.Zero, Tolerance: o.Tolerance,
		})
		if err != nil {
			return fittedMotion{}, nil, err
		}
		return fittedMotion{Motion: l.Motion, Fit: fitReport{
			l, l.Tolerance, l.Residual, l.RMS, motion.Wrap(l.Samples[l.Worst].Angle), l.Rows[l.Worst], l.Scatter, len(l.Rows), l.Period, l.Unit,
		}}, l.Warnings, nil
	})
}

// overTheTurn is the x axis of a plot along the cam angle.
var overTheTurn = svgout.Axis{Label: "Cam angle", Unit: "deg", Max: 360}

func drawResiduals(_ *Runtime, a struct {
	Fit     *measured.Lifts `lua:"fit" help:"the second result of cam.read_motion"`
	Options titleField      `lua:"options,optional"`
}) (*svgout.Figure, error) {
	// Of a long table, the worst row in each small stretch of angle is drawn.
	const stretches = 1440
	var worst [stretches]*r2.Vec
	for _, s := range a.Fit.Samples {
		p := r2.Vec{X: motion.Wrap(s.Angle), Y: s.S - a.Fit.Motion.At(s.Angle).S}
		if at := &worst[int(p.X*stretches/360)%stretches]; *at == nil || math.Abs(p.Y) > math.Abs((*at).Y) {
			*at = &r2.Vec{X: p.X, Y: p.Y}
		}
	}
	series := svgout.Curve{Draw: "markers"}
	for _, p := range slices.DeleteFunc(worst[:], func(p *r2.Vec) bool { return p == nil }) {
		series.Points = append(series.Points, *p)
	}
	return svgout.Series([]svgout.Curve{series}, svgout.SeriesOptions{
		Title: cmp.Or(a.Options.Title, "Residuals of the fit"), X: overTheTurn, Y: svgout.Axis{Label: "Table less motion", Unit: a.Fit.Unit},
		Limits: []svgout.Level{{Value: a.Fit.Tolerance}, {Value: -a.Fit.Tolerance}},
	})
}
