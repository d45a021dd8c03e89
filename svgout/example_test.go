package svgout_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout"
)

func ExampleFigure_Add() {
	canvas, _ := svgout.Canvas(svgout.Paper{Title: "Bore"})
	fmt.Println(canvas.Add(0, svgout.Circle(r2.Vec{}, 6), svgout.Style{Fill: "cyan"}))
	fmt.Println(canvas.Add(0, svgout.Polygon(r2.Vec{}, r2.Vec{X: 1}), svgout.Style{}))
	// Output:
	// <nil>
	// there are 2 points, but it takes at least 3
}
