package planar

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
)

// A Contour is the edge of a cam that exists, as a closed polygon fine enough to stand
// for it. It is in the cam's frame, runs anticlockwise, and is immutable.
type Contour struct {
	points []r2.Vec // the last repeats the first
	// sags is a binary tree over the edges, with the children of i at 2i and 2i+1. Each
	// node holds how far its vertices lie from the chord between its first and its last.
	sags []float64
}

// NewContour makes a contour of a polygon's vertices, in either direction.
func NewContour(vertices []r2.Vec) (*Contour, error) {
	size := 0.0
	for _, p := range vertices {
		if size = max(size, r2.Norm(p)); !(size <= engine.GreatestDimension) {
			return nil, fmt.Errorf("the outline reaches further than %g from the cam axis", engine.GreatestDimension)
		}
	}
	var points []r2.Vec
	apart := func(a, b r2.Vec) bool { return r2.Norm(r2.Sub(a, b)) > 1e-9*size }
	for _, p := range vertices {
		if len(points) == 0 || apart(p, points[len(points)-1]) {
			points = append(points, p)
		}
	}
	for len(points) > 1 && !apart(points[0], points[len(points)-1]) {
		points = points[:len(points)-1]
	}
	if len(points) < 3 || size < engine.LeastDimension {
		return nil, errors.New("an outline needs 3 or more different points")
	}
	c := &Contour{points: append(points, points[0]), sags: make([]float64, 2*len(points)+2)}
	if area, _ := c.moments(); math.Abs(area) < 1e-9*size*size {
		return nil, errors.New("the outline encloses no area")
	} else if area < 0 {
		slices.Reverse(c.points)
	}
	c.measure(1, 0, len(points))
	return c, nil
}

// leafEdges is the most edges in a node without children.
const leafEdges = 4

func (c *Contour) measure(node, first, last int) {
	for _, p := range c.points[first+1 : last] {
		c.sags[node] = max(c.sags[node], offChord(p, c.points[first], c.points[last]))
	}
	if last-first > leafEdges {
		c.measure(2*node, first, (first+last)/2)
		c.measure(2*node+1, (first+last)/2, last)
	}
}

// footOn returns the point of the segment from a to b that is nearest to p.
func footOn(p, a, b r2.Vec) r2.Vec {
	chord := r2.Sub(b, a)
	along := r2.Dot(r2.Sub(p, a), chord)
	if along <= 0 {
		return a
	} else if along >= r2.Norm2(chord) {
		return b
	}
	return r2.Add(a, r2.Scale(along/r2.Norm2(chord), chord))
}

// least finds the edge on which a function of position is least, by branch and bound.
// over gives its least value on a segment; it must change no faster than the position does.
func (c *Contour) least(over func(a, b r2.Vec) float64) (value float64, edge int) {
	value = math.Inf(1)
	var descend func(node, first, last int)
	descend = func(node, first, last int) {
		if last-first <= leafEdges {
			for i := first; i < last; i++ {
				if v := over(c.points[i], c.points[i+1]); v < value {
					value, edge = v, i
				}
			}
			return
		}
		ends := [3]int{first, (first + last) / 2, last}
		var bounds [2]float64
		for k := range bounds {
			bounds[k] = over(c.points[ends[k]], c.points[ends[k+1]]) - c.sags[2*node+k]
		}
		order := [2]int{0, 1}
		if bounds[1] < bounds[0] {
			order = [2]int{1, 0}
		}
		for _, k := range order {
			if bounds[k] < value {
				descend(2*node+k, ends[k], ends[k+1])
			}
		}
	}
	descend(1, 0, len(c.points)-1)
	return value, edge
}

// Distance returns how far p lies outside the contour, and is negative inside it.
func (c *Contour) Distance(p r2.Vec) float64 {
	distance, edge := c.least(func(a, b r2.Vec) float64 { return offChord(p, a, b) })
	n := len(c.points) - 1
	outward := func(i int) r2.Vec { return r2.Unit(perp(r2.Sub(c.points[i%n], c.points[i%n+1]))) }
	foot, normal := footOn(p, c.points[edge], c.points[edge+1]), outward(edge)
	// At a vertex both edges decide on the side.
	switch foot {
	case c.points[edge]:
		normal = r2.Add(normal, outward(edge+n-1))
	case c.points[edge+1]:
		normal = r2.Add(normal, outward(edge+1))
	}
	if r2.Dot(r2.Sub(p, foot), normal) < 0 {
		return -distance
	}
	return distance
}

// furthest returns the greatest distance of the contour from p.
func (c *Contour) furthest(p r2.Vec) float64 {
	v, _ := c.least(func(a, b r2.Vec) float64 { return -math.Sqrt(max(r2.Norm2(r2.Sub(a, p)), r2.Norm2(r2.Sub(b, p)))) })
	return -v
}

// support returns how far the contour reaches along a unit vector.
func (c *Contour) support(n r2.Vec) float64 {
	v, _ := c.least(func(a, b r2.Vec) float64 { return -max(r2.Dot(a, n), r2.Dot(b, n)) })
	return -v
}

// Radii returns the contour's least and greatest distance from the cam axis. The least is negative if the axis is outside.
func (c *Contour) Radii() (least, greatest float64) {
	return -c.Distance(r2.Vec{}), c.furthest(r2.Vec{})
}

// moments returns the area, positive if the vertices run anticlockwise, and the centroid.
func (c *Contour) moments() (area float64, centroid r2.Vec) {
	for i, b := range c.points[1:] {
		a := c.points[i]
		area, centroid = area+r2.Cross(a, b)/2, r2.Add(centroid, r2.Scale(r2.Cross(a, b)/6, r2.Add(a, b)))
	}
	return area, r2.Scale(1/area, centroid)
}

// Points returns vertices whose closed polygon is within tolerance of the contour.
func (c *Contour) Points(tolerance float64) []r2.Vec {
	var points []r2.Vec
	var descend func(node, first, last int)
	descend = func(node, first, last int) {
		switch {
		case c.sags[node] <= tolerance && node >= 4:
			points = append(points, c.points[first])
		case last-first <= leafEdges:
			points = append(points, c.points[first:last]...)
		default:
			descend(2*node, first, (first+last)/2)
			descend(2*node+1, (first+last)/2, last)
		}
	}
	descend(1, 0, len(c.points)-1)
	return points
}

// mapped returns the contour after a rigid motion, which keeps its tree.
func (c *Contour) mapped(move func(r2.Vec) r2.Vec) *Contour {
	moved := &Contour{make([]r2.Vec, len(c.points)), c.sags}
	for i, p := range c.points {
		moved.points[i] = move(p)
	}
	return moved
}
