package exchange

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"camscript/engine"
	"camscript/engine/exchange/internal/gcode"
	"camscript/engine/spatial"
)

// GCodeOptions are those of [WriteGCode]. Feeds are in the design's unit of length a minute.
type GCodeOptions struct {
	Options
	// ToolRadius is required for a planar cam, where 0 puts the path on the profile itself. A barrel cam takes only the roller's.
	ToolRadius *float64
	Feed       float64 // 200 mm or 8 in by default
	PlungeFeed float64 // a third of Feed by default
	Spindle    float64 // in rpm, clockwise; 2000 by default
	DepthStep  float64 // the deepest pass; by default half the cutter's radius, or all the depth if that is 0
	SafeHeight float64 // of rapid moves above the work; 25 mm or 1 in by default
	Tool       int     // change to this tool and take its length offset; by default the tool in the spindle stays
	WorkOffset int     // 54, the default, to 59
	Coolant    bool
	Program    int // the number for an O word
	Decimals   int // of coordinates; by default 4 for mm and 5 for inches, or more for a fine tolerance

	// For a planar cam.
	Part
	Breakthrough     float64 // how far the last pass goes below the cam
	Allowance        float64 // metal to leave on the profile
	Lead             float64 // the radius of the arcs that lead in and out; by default the cutter's, and at least 1 mm or 0.04 in
	Conventional     bool    // mill against the feed instead of climbing
	LeaveUnreachable bool    // leave metal where the cutter is too large, instead of refusing it

	// For a barrel cam.
	AboutY        bool    // the rotary axis is B, along Y, and not A, along X
	ReverseRotary bool    // a positive move turns the work counter-clockwise, as seen from the positive end of the axis
	StockRadius   float64 // of the blank, if it is larger than the cam
}

// WriteGCode writes a program that mills a planar cam's flanks in arcs, or a barrel cam's groove on a rotary axis.
func WriteGCode(ctx context.Context, w io.Writer, d engine.Design, o GCodeOptions) (Summary, error) {
	return o.run(ctx, d, "G-code", fineTolerance, func(e *export) error {
		if err := o.check(); err != nil {
			return err
		}
		if c, ok := d.(*spatial.Cam); ok {
			return o.writeGroove(e, w, c)
		}
		c, err := e.planar()
		if err != nil {
			return err
		}
		return o.writeContour(c, w)
	})
}

func (o GCodeOptions) check() error {
	if o.WorkOffset != 0 && (o.WorkOffset < 54 || o.WorkOffset > 59) {
		return fmt.Errorf("work_offset = %d: must be from 54 to 59", o.WorkOffset)
	}
	return notNegative(option{"tool_radius", *cmp.Or(o.ToolRadius, new(0.0))}, option{"feed", o.Feed}, option{"plunge_feed", o.PlungeFeed},
		option{"spindle", o.Spindle}, option{"depth_step", o.DepthStep}, option{"safe_height", o.SafeHeight}, option{"tool", float64(o.Tool)},
		option{"program", float64(o.Program)}, option{"decimals", float64(o.Decimals)}, option{"breakthrough", o.Breakthrough},
		option{"allowance", o.Allowance}, option{"lead", o.Lead}, option{"stock_radius", o.StockRadius})
}

func (o GCodeOptions) setup(e *export, toolRadius float64) gcode.Setup {
	feed := cmp.Or(o.Feed, e.usual(200, 8))
	return gcode.Setup{
		Title: e.design.String(), Inches: e.inches, Tolerance: e.Tolerance, Decimals: o.Decimals,
		Feed: feed, PlungeFeed: cmp.Or(o.PlungeFeed, feed/3), Spindle: cmp.Or(o.Spindle, 2000),
		DepthStep: cmp.Or(o.DepthStep, toolRadius/2, math.Inf(1)), SafeHeight: cmp.Or(o.SafeHeight, e.usual(25, 1)),
		Number: o.Program, Tool: o.Tool, WorkOffset: cmp.Or(o.WorkOffset, 54), Coolant: o.Coolant,
	}
}

func (o GCodeOptions) writeContour(c planarCam, w io.Writer) error {
	if o.ToolRadius == nil {
		return errors.New("tool_radius is missing: give the end mill's, or 0 for a path on the profile itself")
	}
	part, unnamed := c.partIndex(o.Flank)
	thickness, depth, misfit := c.depths(o.Part)
	rotary := refuse("a planar cam is not cut on a rotary axis",
		switched("rotary_axis", o.AboutY), switched("reverse_rotary", o.ReverseRotary), option{"stock_radius", o.StockRadius})
	if err := cmp.Or(unnamed, misfit, rotary); err != nil {
		return err
	}
	if o.Breakthrough > 0 && depth < thickness {
		return errors.New("breakthrough would deepen the groove: give groove_depth")
	}
	if c.grooved {
		if err := c.fitCutter(*o.ToolRadius, o.Allowance); err != nil {
			return err
		}
	}
	walls, err := c.walls(part)
	if err != nil {
		return err
	}
	program := gcode.Contour{
		Setup: o.setup(c.export, *o.ToolRadius), ToolRadius: *o.ToolRadius, Allowance: o.Allowance, Depth: depth + o.Breakthrough,
		Lead: cmp.Or(o.Lead, max(*o.ToolRadius, c.usual(1, 0.04))), Conventional: o.Conventional, LeaveUnreachable: o.LeaveUnreachable,
	}
	if c.slides {
		program.Origin = "at the trace point for s = 0 at the start"
	} else if c.pair {
		program.Title += ", " + c.flankName(part)
	}
	c.Deviation, err = program.Write(c.ctx, w, walls...)
	return err
}

// fitCutter refuses a cutter that is too wide for the groove, and warns of one that leaves a rib in it.
func (c planarCam) fitCutter(radius, allowance float64) error {
	width, _ := c.design.Dimension("groove_width")
	if radius+allowance > width/2*(1+1e-9) {
		return fmt.Errorf("tool_radius = %g with allowance = %g: together they must be at most %.6g, half the groove's width", radius, allowance, width/2)
	}
	if rib := width - 4*radius - 2*allowance; rib > 0 {
		c.warn("the G-code follows the two flanks, and leaves %.4g %s of metal between them unless the groove has been roughed out; a tool_radius of at least %.6g leaves none",
			rib, c.unit(), radius+rib/4)
	}
	return nil
}

func (o GCodeOptions) writeGroove(e *export, w io.Writer, c *spatial.Cam) (err error) {
	flat := refuse("a barrel's groove is cut by a cutter that moves just as the roller does", option{"breakthrough", o.Breakthrough},
		option{"allowance", o.Allowance}, option{"lead", o.Lead}, switched("direction", o.Conventional), switched("leave_unreachable", o.LeaveUnreachable))
	if err := cmp.Or(o.refuse(), flat); err != nil {
		return err
	}
	roller, _ := c.Dimension("roller_radius")
	if o.ToolRadius != nil && math.Abs(*o.ToolRadius-roller) > 1e-6*roller {
		return fmt.Errorf("tool_radius = %g: must be the roller's, %.6g, because no other cutter makes the same flanks", *o.ToolRadius, roller)
	}
	groove := gcode.Groove{Setup: o.setup(e, roller), AboutY: o.AboutY, Reversed: o.ReverseRotary, StockRadius: o.StockRadius}
	e.Deviation, err = groove.Write(e.ctx, w, c)
	return err
}
