package gcode_test

import (
	"context"
	"fmt"
	"strings"

	"camscript/engine/exchange/internal/contour"
	"camscript/engine/exchange/internal/gcode"
)

// The two walls of a round groove. The leads shrink from a radius of 8 until they spare the wall opposite.
func Example() {
	job := gcode.Contour{ToolRadius: 3, Depth: 4, Lead: 8, Setup: gcode.Setup{
		Tolerance: 0.005, Decimals: 3, Feed: 200, PlungeFeed: 50, Spindle: 2000, DepthStep: 4, SafeHeight: 25, WorkOffset: 54}}
	var program strings.Builder
	_, _ = job.Write(context.Background(), &program, contour.Circle(20), contour.Circle(29).Reversed())
	_, cuts, _ := strings.Cut(program.String(), "M3\n")
	fmt.Print(cuts)
	// Output:
	// (PASS 1 OF 1)
	// G0 X-25.000 Y-2.000
	// G0 Z2.000
	// G1 Z-4.000 F50.
	// G3 X-23.000 Y0.000 I0.000 J2.000 F200.
	// G2 X0.000 Y23.000 I23.000 J0.000
	// G2 X23.000 Y0.000 I0.000 J-23.000
	// G2 X0.000 Y-23.000 I-23.000 J0.000
	// G2 X-23.000 Y0.000 I0.000 J23.000
	// G3 X-25.000 Y2.000 I-2.000 J0.000
	// G0 Z25.000
	// (PASS 1 OF 1)
	// G0 X-24.000 Y2.000
	// G0 Z2.000
	// G1 Z-4.000 F50.
	// G3 X-26.000 Y0.000 I0.000 J-2.000 F200.
	// G3 X0.000 Y-26.000 I26.000 J0.000
	// G3 X26.000 Y0.000 I0.000 J26.000
	// G3 X0.000 Y26.000 I-26.000 J0.000
	// G3 X-26.000 Y0.000 I0.000 J-26.000
	// G3 X-24.000 Y-2.000 I2.000 J0.000
	// G0 Z25.000
	// M5
	// M30
	// %
}
