package step_test

import (
	"context"
	"fmt"
	"strings"

	"camscript/engine/exchange/internal/contour"
	"camscript/engine/exchange/internal/step"
)

func Example() {
	var file strings.Builder
	washer := contour.Plate{Outline: contour.Circle(10), Holes: []contour.Curve{contour.Circle(4).Reversed()}, Thickness: 2}
	_, _ = step.Part{Name: "Washer", Tolerance: 0.005}.WritePlate(context.Background(), &file, washer)
	fmt.Println(strings.Count(file.String(), "CYLINDRICAL_SURFACE"), "half cylinders among", strings.Count(file.String(), "ADVANCED_FACE"), "faces")
	// Output: 4 half cylinders among 6 faces
}
