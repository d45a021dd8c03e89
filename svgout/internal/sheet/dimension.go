package sheet

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
)

// Line widths, in pixels.
const (
	Thin   = 0.7
	Medium = 1.2
	Thick  = 2.2
)

const arrowLength = 8

// Arrowhead draws a filled head at tip, for a line that arrives from the given point.
func (s *Sheet) Arrowhead(pen Pen, from, tip r2.Vec) {
	back, length := geom.Heading(tip, from), arrowLength+2.5*max(pen.Width-Thin, 0)
	s.Polygon(Pen{Class: "arrowhead", Fill: pen.Color}, tip, geom.Polar(tip, length, back-0.27), geom.Polar(tip, length, back+0.27))
}

// Arrow draws a polyline with a head at its last point.
func (s *Sheet) Arrow(pen Pen, points ...r2.Vec) {
	tip, n := points[len(points)-1], len(points)-1
	inset := min(arrowLength/2+2*pen.Width, geom.Distance(points[0], tip))
	for n > 1 && geom.Distance(points[n-1], tip) < inset {
		n--
	}
	from := points[n-1]
	s.Line(pen, append(points[:n:n], geom.Polar(tip, inset, geom.Heading(tip, from)))...)
	s.Arrowhead(pen, from, tip)
}

// Witness draws an extension line that starts just clear of a feature and passes the end of a dimension line.
func (s *Sheet) Witness(pen Pen, feature, end r2.Vec) {
	if geom.Distance(feature, end) > 3 {
		heading := geom.Heading(feature, end)
		s.Line(Pen{Class: "witness", Color: pen.Color, Width: Thin * 0.7}, geom.Polar(feature, 3, heading), geom.Polar(end, 4, heading))
	}
}

// Dimension draws a dimension line, straight or curved, with its arrowheads outside if it is too short to hold
// them. Its label goes on the side that the angle side points to, if there is room.
func (s *Sheet) Dimension(pen Pen, l Label, side float64, line ...r2.Vec) {
	n := len(line) - 1
	a, b := line[0], line[n]
	outA, outB := geom.Heading(line[1], a), geom.Heading(line[n-1], b)
	pen.Class = "dimension"
	s.Line(pen, line...)
	tail := 0.0
	if geom.Distance(a, b) < 2.6*arrowLength {
		tail = 1.8 * arrowLength
		s.Arrow(Pen{Color: pen.Color, Width: pen.Width}, geom.Polar(a, tail, outA), a)
		s.Arrow(Pen{Color: pen.Color, Width: pen.Width}, geom.Polar(b, tail, outB), b)
	} else {
		s.Arrowhead(pen, line[1], a)
		s.Arrowhead(pen, line[n-1], b)
	}

	l = l.In(pen.Color)
	middle := geom.Between(line[n/2], line[(n+1)/2], 0.5)
	// Centred on a slanted line, a label would lie across it, so it meets the line with a corner.
	facing := side
	if sin, cos := math.Sincos(side); math.Abs(sin*cos) > 0.03 {
		facing = math.Atan2(math.Copysign(1, sin), math.Copysign(1, cos))
	}
	spots := []Spot{
		{Label: l.Beside(geom.Polar(middle, 1, side), facing)},
		{Label: l.Beside(geom.Polar(middle, -1, side), facing+math.Pi), Cost: 0.5},
		{Label: l.Beside(geom.Polar(b, tail+2, outB), outB), Cost: 1},
		{Label: l.Beside(geom.Polar(a, tail+2, outA), outA), Cost: 1},
	}
	if n == 1 && tail == 0 {
		for _, share := range [...]float64{0.3, 0.7, 0.12, 0.88} {
			spots = append(spots, Spot{Label: l.Beside(geom.Polar(geom.Between(a, b, share), 1, side), facing), Cost: 0.7})
		}
	}
	further := func(yield func(Spot) bool) {
		for spot := range Around(middle, l, side) {
			spot.corners[0] = middle // a leader starts on the line
			if !yield(spot) {
				return
			}
		}
	}
	s.Note(Note{Spots: Prefer(spots, further, 1.5)})
}

// Aligned dimensions the distance from a to b on a parallel line, which lies offset to the left of that direction
// as the reader sees it.
func (s *Sheet) Aligned(pen Pen, l Label, a, b r2.Vec, offset float64) {
	side := geom.Heading(a, b) - math.Copysign(math.Pi/2, offset)
	p, q := geom.Polar(a, math.Abs(offset), side), geom.Polar(b, math.Abs(offset), side)
	s.Witness(pen, a, p)
	s.Witness(pen, b, q)
	s.Dimension(pen, l, side, p, q)
}

// Radius labels a circle with a radial leader, in the preferred direction or the nearest one that is clear.
func (s *Sheet) Radius(l Label, c r2.Vec, r, preferred float64) {
	const steps = 24
	angle := func(step int) float64 { return preferred + float64((step+1)/2*(1-step%2*2))*turn/steps }
	// Where another line runs close by, it is unclear which of them the arrow means.
	var others [steps]int
	for step := range steps {
		others[step] = max(0, s.crossings([]r2.Vec{geom.Polar(c, r-8, angle(step)), geom.Polar(c, r+6, angle(step))})-1)
	}
	s.Note(Note{Spots: func(yield func(Spot) bool) {
		for step := range steps {
			for ring, reach := range [...]float64{24, 48, 80, 125, 190} {
				spot := callout(l, geom.Polar(c, r, angle(step)), angle(step), reach)
				spot.Cost = 0.7*float64(ring) + 0.09*float64(step) + 2.5*float64(others[step])
				if !yield(spot) {
					return
				}
			}
		}
	}})
}

// callout returns the spot at the end of a leader that points at p, leaves it in the given direction and ends in a
// level shoulder.
func callout(l Label, p r2.Vec, angle, reach float64) Spot {
	knee, level := geom.Polar(p, reach, angle), 0.0
	if math.Cos(angle) < 0 {
		level = math.Pi
	}
	end := geom.Polar(knee, 7, level)
	return Spot{Label: l.Beside(end, level), arrow: true}.Led(p, knee, end)
}
