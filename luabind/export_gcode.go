package luabind

import (
	"io"

	"camscript/engine"
	"camscript/engine/exchange"
)

type gcodeOptions struct {
	ToolRadius *float64 `lua:"tool_radius" min:"0" max:"1e4" help:"of the end mill. A planar cam needs it, and 0 puts the path on the profile itself; a barrel cam takes only the roller's"`
	exportOptions
	Feed       float64 `lua:"feed,optional" above:"0" max:"1e5" help:"in the recipe's unit of length a minute; 200 mm or 8 in by default"`
	PlungeFeed float64 `lua:"plunge_feed,optional" above:"0" max:"1e5" help:"downwards; a third of feed by default"`
	Spindle    float64 `lua:"spindle,optional" min:"1" max:"99999" help:"its speed in rpm, clockwise; 2000 by default"`
	DepthStep  float64 `lua:"depth_step,optional" above:"0" help:"the deepest pass; by default half the cutter's radius, or all the depth if that is 0"`
	SafeHeight float64 `lua:"safe_height,optional" min:"0.001" max:"1e4" help:"of rapid moves above the work; 25 mm or 1 in by default"`
	Tool       int     `lua:"tool,optional" min:"1" max:"9999" help:"change to this tool and take its length offset; by default the tool in the spindle stays"`
	WorkOffset int     `lua:"work_offset,optional" min:"54" max:"59" help:"54 for G54, the default, and so on"`
	Coolant    bool    `lua:"coolant" default:"false" help:"switch flood coolant on and off"`
	Program    int     `lua:"program,optional" min:"1" max:"99999" help:"the number for an O word; none by default"`
	Decimals   int     `lua:"decimals,optional" min:"2" max:"9" help:"of coordinates; by default 4 for mm and 5 for inches, or more for a fine tolerance"`

	partOptions
	Breakthrough     float64 `lua:"breakthrough" default:"0" min:"0" max:"1e4" help:"planar: how far the last pass goes below the cam"`
	Allowance        float64 `lua:"allowance" default:"0" min:"0" max:"1e4" help:"planar: metal to leave on the profile, for a finishing cut or for grinding"`
	Direction        string  `lua:"direction" default:"climb" choices:"climb conventional" help:"planar: of milling"`
	Lead             float64 `lua:"lead,optional" above:"0" max:"1e4" help:"planar: the radius of the arcs that lead in and out; by default the cutter's, and at least 1 mm or 0.04 in"`
	LeaveUnreachable bool    `lua:"leave_unreachable" default:"false" help:"planar: leave metal where the cutter is too large, instead of refusing it"`

	RotaryAxis    string  `lua:"rotary_axis" default:"A" choices:"A B" help:"barrel: A lies along X, and B along Y"`
	ReverseRotary bool    `lua:"reverse_rotary" default:"false" help:"barrel: for a machine on which a positive move turns the work counter-clockwise, as seen from the positive end of the axis"`
	StockRadius   float64 `lua:"stock_radius,optional" above:"0" max:"1e6" help:"barrel: of the blank, if it is larger than the cam's outer_radius"`
}

func writeGCode(rt *Runtime, w io.Writer, d engine.Design, o gcodeOptions) error {
	s, err := exchange.WriteGCode(rt.ctx, w, d, exchange.GCodeOptions{
		Options: o.begin(rt, d), ToolRadius: o.ToolRadius, Feed: o.Feed, PlungeFeed: o.PlungeFeed, Spindle: o.Spindle,
		DepthStep: o.DepthStep, SafeHeight: o.SafeHeight, Tool: o.Tool, WorkOffset: o.WorkOffset, Coolant: o.Coolant,
		Program: o.Program, Decimals: o.Decimals,
		Part: exchange.Part(o.partOptions), Breakthrough: o.Breakthrough, Allowance: o.Allowance, Lead: o.Lead,
		Conventional: o.Direction == "conventional", LeaveUnreachable: o.LeaveUnreachable,
		AboutY: o.RotaryAxis == "B", ReverseRotary: o.ReverseRotary, StockRadius: o.StockRadius,
	})
	if err == nil {
		rt.exported(s, "gcode_deviation", rt.LengthUnit())
	}
	return err
}
