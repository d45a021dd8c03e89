package luabind

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"camscript/engine"
	"camscript/engine/exchange"
	"camscript/engine/spatial"
)

func exportBindings() []Declaration {
	const list = "The points of one curve, for SolidWorks or, as .xlsx, for Inventor. Records the result points_deviation."
	return slices.Concat(
		[]Declaration{Property("default_bore", "The diameter of the bore that its files have unless you give one; nil if they have none.", defaultBore)},
		formats("A planar cam as arcs, on the layers PROFILE, PITCH, BORE and BLANK. Records the result dxf_deviation.", writeDXF, ".dxf"),
		formats("G-code that mills a planar cam's flanks, or a barrel cam's groove on a rotary axis. Records the result gcode_deviation.", writeGCode, ".nc", ".ngc", ".gcode"),
		formats("A planar cam as a solid, or a spatial cam's flanks as surfaces, in STEP AP214. Records the result step_deviation.", writeSTEP, ".step", ".stp"),
		formats("The whole cam with its bore, as one watertight body in binary STL. Records the result stl_deviation.", writeSTL, ".stl"),
		formats(list, pointsWriter(false), ".sldcrv", ".txt"),
		formats(list, pointsWriter(true), ".xlsx"),
		formats("A spatial cam's flanks as grids of points for CAD to loft, or a planar cam's profile as points. Records the result points_deviation.", writeXYZ, ".xyz"),
	)
}

// formats declares a format that goes by several extensions.
func formats[T, O any](help string, write func(*Runtime, io.Writer, T, O) error, extensions ...string) (all []Declaration) {
	for _, ext := range extensions {
		all = append(all, Format(ext, help, write))
	}
	return all
}

// exportOptions are those of every format from which a cam is made.
type exportOptions struct {
	Tolerance float64 `lua:"tolerance,optional" above:"0" help:"how far the file may stray from the exact cam, in the recipe's unit of length; by default 0.005 mm, and 0.02 mm for STL and grids"`
	Unsound   bool    `lua:"unsound" default:"false" help:"write the file even if the cam is undercut or strikes something"`
}

// begin warns of the design's hazards, now that it is to be made, and returns the writer's options.
func (o exportOptions) begin(rt *Runtime, d engine.Design) exchange.Options {
	rt.warnOfHazards(d)
	return exchange.Options{Inches: rt.LengthUnit() == "in", Tolerance: o.Tolerance, Unsound: o.Unsound}
}

// exported passes on a file's warnings, and records its deviation in a result that keeps the greatest of several files.
func (rt *Runtime) exported(s exchange.Summary, result, unit string) {
	for _, warning := range s.Warnings {
		rt.Warn(warning)
	}
	if i, ok := rt.resultIndex[result]; ok {
		before, _ := rt.outcome.Results[i].Value.Value.(float64)
		s.Deviation = max(s.Deviation, before)
	}
	rt.record(Result{result, Datum{s.Deviation}, unit})
}

type boreOption struct {
	Bore *float64 `lua:"bore" min:"0" help:"its diameter, or 0 for none; by default a round size of about a third of the cam's core"`
}

func defaultBore(rt *Runtime, d engine.Design) (*float64, error) {
	if bore, err := exchange.DefaultBore(rt.ctx, d); err == nil && bore > 0 {
		return &bore, nil
	}
	return nil, rt.ctx.Err() // a cam without an outline has no files, and so no bore
}

// mention records a bore that the script did not ask for: nobody should find a hole in their part that the run did not mention.
func (o boreOption) mention(rt *Runtime, s exchange.Summary) {
	if o.Bore == nil && s.Bore > 0 {
		rt.record(Result{"default_bore", Datum{s.Bore}, rt.LengthUnit()})
	}
}

type partOptions struct {
	Flank       int     `lua:"flank,optional" min:"1" max:"2" help:"which cam of a conjugate pair"`
	Thickness   float64 `lua:"thickness,optional" min:"1e-4" max:"1e6" help:"of a planar cam; by default its width if it has one, else 10 mm or 3/8 in; with a groove, half as much again as groove_depth"`
	GrooveDepth float64 `lua:"groove_depth,optional" min:"1e-4" max:"1e6" help:"by default the cam's width if it has one, else two thirds of thickness, else 10 mm or 3/8 in; on a linear cam it may equal thickness"`
}

func writeDXF(rt *Runtime, w io.Writer, d engine.Design, o struct {
	exportOptions
	boreOption
	Flank int  `lua:"flank,optional" min:"1" max:"2" help:"one cam of a conjugate pair; by default both, with the second on SECOND_PROFILE"`
	Pitch bool `lua:"pitch" default:"true" help:"false leaves out the pitch curve"`
}) error {
	s, err := exchange.WriteDXF(rt.ctx, w, d, exchange.DXFOptions{Options: o.begin(rt, d), Bore: o.Bore, Flank: o.Flank, NoPitch: !o.Pitch})
	if err == nil {
		o.mention(rt, s)
		rt.exported(s, "dxf_deviation", rt.LengthUnit())
	}
	return err
}

func writeSTEP(rt *Runtime, w io.Writer, d engine.Design, o struct {
	exportOptions
	boreOption
	partOptions
	From float64 `lua:"roller_from,optional" min:"1e-6" max:"1e6" help:"on a spatial cam, where on the roller the surfaces start; by default where the contact does"`
	To   float64 `lua:"roller_to,optional" min:"1e-6" max:"1e6" help:"and where they end"`
}) error {
	s, err := exchange.WriteSTEP(rt.ctx, w, d,
		exchange.STEPOptions{Options: o.begin(rt, d), Part: exchange.Part(o.partOptions), Bore: o.Bore, RollerFrom: o.From, RollerTo: o.To})
	if err == nil {
		o.mention(rt, s)
		rt.exported(s, "step_deviation", rt.LengthUnit())
	}
	return err
}

func writeSTL(rt *Runtime, w io.Writer, d engine.Design, o struct {
	exportOptions
	boreOption
	partOptions
}) error {
	s, err := exchange.WriteSTL(rt.ctx, w, d, exchange.STLOptions{Options: o.begin(rt, d), Part: exchange.Part(o.partOptions), Bore: o.Bore})
	if err == nil {
		o.mention(rt, s)
		rt.exported(s, "stl_deviation", rt.LengthUnit())
	}
	return err
}

type pointsOptions struct {
	exportOptions
	Curve       string `lua:"curve" default:"profile" choices:"profile pitch" help:"which curve"`
	Coordinates string `lua:"coordinates" default:"cartesian" choices:"cartesian polar" help:"x, y and z; or the radius, angle and height about the cam axis"`
	placeOptions
}

// pointsWriter returns the writer of a point list as text or as a workbook.
func pointsWriter(workbook bool) func(*Runtime, io.Writer, engine.Design, pointsOptions) error {
	return func(rt *Runtime, w io.Writer, d engine.Design, o pointsOptions) error {
		if _, err := o.on(d); err != nil {
			return err
		}
		s, err := exchange.WritePoints(rt.ctx, w, d, exchange.PointsOptions{
			Options: o.begin(rt, d), Pitch: o.Curve == "pitch", Polar: o.Coordinates == "polar", Workbook: workbook,
			Flank: *cmp.Or(o.Flank, new(0)), Along: *cmp.Or(o.Along, new(0.0)), Roller: *cmp.Or(o.Roller, new(0)),
		})
		if err == nil {
			rt.exported(s, "points_deviation", rt.LengthUnit())
		}
		return err
	}
}

func writeXYZ(rt *Runtime, w io.Writer, d engine.Design, o struct {
	exportOptions
	Flank    *int `lua:"flank" min:"1" max:"2" help:"on a planar cam with two"`
	Patch    int  `lua:"patch,optional" min:"1" help:"on a spatial cam, write only the patch of this number"`
	Row      int  `lua:"row,optional" min:"1" help:"and only its row of points of this number, counted from roller_from"`
	Comments bool `lua:"comments" default:"true" help:"false leaves out a grid's lines that start with #"`
}) error {
	c, isSpatial := d.(*spatial.Cam)
	switch {
	case isSpatial && o.Flank != nil:
		return errors.New("flank does not apply: grids cover every flank, unless patch picks one")
	case !isSpatial && o.Patch+o.Row > 0:
		return errors.New("patch and row do not apply: only a barrel or globoidal cam has grids")
	case !isSpatial:
		list := pointsOptions{exportOptions: o.exportOptions}
		list.Flank = o.Flank
		return pointsWriter(false)(rt, w, d, list)
	}
	s, err := exchange.WriteGrids(rt.ctx, w, c, exchange.GridOptions{Options: o.begin(rt, d), Patch: o.Patch, Row: o.Row, NoComments: !o.Comments})
	if err == nil {
		rt.exported(s, "points_deviation", rt.LengthUnit())
	}
	return err
}
