package points_test

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange/internal/points"
)

func Example() {
	helix := points.Curve{Spans: 1, Polar: true, At: func(u float64) r3.Vec {
		sin, cos := math.Sincos(4 * math.Pi * u)
		return r3.Vec{X: 10 * cos, Y: 10 * sin, Z: 6 * u}
	}}
	list, _ := helix.Pick(context.Background(), 0.01)
	fmt.Println(list.Rows[0], list.Rows[len(list.Rows)-1], list.Deviation <= 0.01)
	// Output: [10 0 0] [10 720 6] true
}
