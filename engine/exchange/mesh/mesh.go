// Package mesh holds the closed triangle mesh of a cam, cuts sections through it, and writes it as STL.
//
// Its coordinates have STL's single precision, so that a mesh which is closed here is closed in the file too.
package mesh

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// A Surface is the part of a cam to which a triangle belongs.
type Surface uint8

// The surfaces.
const (
	Flank   Surface = iota // what the follower touches
	Outside                // what is left of the blank between grooves
	Floor                  // of a groove
	Face                   // an end face
	Bore
)

// A Triangle lists its corners counter-clockwise, as seen from outside.
type Triangle struct {
	Corners [3]int32
	Surface Surface
}

// A Mesh is the closed surface of one body.
type Mesh struct {
	Vertices  []r3.Vec
	Triangles []Triangle
	Deviation float64 // the greatest distance measured between its flanks and the exact ones
	Loose     int     // how many pieces the end faces cut loose, which it leaves out
}

// Corners returns the corners of a triangle.
func (m *Mesh) Corners(t Triangle) (a, b, c r3.Vec) {
	return m.Vertices[t.Corners[0]], m.Vertices[t.Corners[1]], m.Vertices[t.Corners[2]]
}

// Volume returns the volume of the body.
func (m *Mesh) Volume() (volume float64) {
	for _, t := range m.Triangles {
		a, b, c := m.Corners(t)
		volume += r3.Dot(a, r3.Cross(b, c)) / 6
	}
	return volume
}

// UsualBore returns a round diameter for the shaft of a cam whose surface keeps the distance root from its axis.
func UsualBore(root float64) float64 {
	if !(root > 0) {
		return 0
	}
	step := math.Pow(10, math.Floor(math.Log10(0.7*root)))
	return step * math.Floor(0.7*root/step)
}
