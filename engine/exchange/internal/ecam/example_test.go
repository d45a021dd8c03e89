package ecam_test

import (
	"context"
	"fmt"

	"camscript/engine/exchange/internal/ecam"
	"camscript/engine/motion"
)

// A stroke of the law poly345 is one quintic.
func Example() {
	rise, _ := motion.NewRise(20, 90, motion.LawNamed("poly345"))
	dwell, _ := motion.NewDwell(motion.Rest)
	m, _ := motion.New([]motion.Segment{rise, dwell}, motion.Options{Indexing: true})
	table, _ := ecam.Cam{Motion: m, Master: 1000}.Quintics(context.Background(), 0.005)
	fmt.Println(table.Segments)
	// Output: [{{0 0 0 0} {250 20 0 0}} {{250 20 0 0} {1000 20 0 0}}]
}
