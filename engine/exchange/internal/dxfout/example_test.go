package dxfout_test

import (
	"context"
	"fmt"
	"strings"

	"camscript/engine/exchange/internal/contour"
	"camscript/engine/exchange/internal/dxfout"
)

func Example() {
	chain, _ := contour.Circle(20).Arcs(context.Background(), 0.005)
	var file strings.Builder
	_ = dxfout.Write(&file, "mm", dxfout.Layer{Name: "PROFILE", Color: 7, Chains: []contour.Chain{chain}})
	_, polyline, _ := strings.Cut(file.String(), "AcDbPolyline")
	fmt.Println(strings.Fields(polyline)[:16])
	// Output: [90 2 70 1 10 20.0 20 0.0 42 1.0 10 -20.0 20 0.0 42 1.0]
}
