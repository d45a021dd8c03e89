package view

import (
	"context"
	"encoding/binary"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange/mesh"
	"camscript/engine/spatial"
	"camscript/svgout"
)

// A Solid is a barrel or globoidal cam with its follower, as two rigid bodies that stand at cam angle 0.
type Solid struct {
	Title     string `json:"title"`
	Vertices  []byte `json:"vertices"`  // x, y and z as little-endian float32
	Triangles []byte `json:"triangles"` // three corners and a [mesh.Surface], as little-endian uint32
	Axis      Vec    `json:"axis"`      // through the origin; the cam turns about it by the cam angle, right-handed
	Follower  []Tube `json:"follower"`

	// The follower moves along Guide, or if it has a Pivot turns about the line through that along Guide.
	Guide  Vec       `json:"guide"`
	Pivot  *Vec      `json:"pivot,omitempty"`
	Travel []float64 `json:"travel"` // a length or radians, at equal steps from 0° to 360°
}

// A Vec is x, y and z.
type Vec [3]float64

func vec(v r3.Vec) Vec { return Vec{v.X, v.Y, v.Z} }

// A Tube is a [svgout.Tube] as the page reads it.
type Tube struct {
	From   Vec     `json:"from"`
	To     Vec     `json:"to"`
	Inner  float64 `json:"inner"`
	Outer  float64 `json:"outer"`
	Roller bool    `json:"roller"`
}

// fineness is the cam's size over the distance by which its picture may stray.
const fineness = 700

// sizes reads a cam's dimensions, and gives 0 for one that its kind lacks.
type sizes struct{ *spatial.Cam }

func (c sizes) of(name string) float64 {
	value, _ := c.Dimension(name)
	return value
}

func solidOf(ctx context.Context, cam *spatial.Cam) (*Solid, error) {
	c := sizes{cam}
	low, high := c.Ends()
	body, err := c.Sketch(ctx, max(2*c.of("outer_radius"), -low, high, high-low)/fineness, mesh.UsualBore(c.of("root_radius")))
	if err != nil {
		return nil, err
	}
	x := r3.Vec{X: 1}
	s := &Solid{Title: c.String(), Axis: vec(r3.Cross(x, c.OnCam(-90, x)))}
	for _, v := range body.Vertices {
		for _, coordinate := range vec(v) {
			s.Vertices = binary.LittleEndian.AppendUint32(s.Vertices, math.Float32bits(float32(coordinate)))
		}
	}
	for _, t := range body.Triangles {
		for _, n := range [...]int32{t.Corners[0], t.Corners[1], t.Corners[2], int32(t.Surface)} {
			s.Triangles = binary.LittleEndian.AppendUint32(s.Triangles, uint32(n))
		}
	}
	for _, t := range svgout.FollowerTubes(cam, 0) {
		s.Follower = append(s.Follower, Tube{vec(t.From), vec(t.To), t.Inner, t.Outer, t.Roller})
	}
	s.addTravel(c)
	return s, nil
}

// addTravel follows the reference roller through the turn.
func (s *Solid) addTravel(c sizes) {
	start := c.Roller(0, 0)
	guide, pivot := r3.Vec{Z: 1}, start.Origin
	if c.Kind() == spatial.Oscillating {
		guide, pivot = r3.Vec{X: 1}, r3.Vec{Y: c.of("pivot_distance")}
	}
	if s.Guide = vec(guide); c.Kind() != spatial.Translating {
		s.Pivot = new(vec(pivot))
	}
	// spoke is the way from the pivot to the roller, square to the guide.
	spoke := func(p spatial.Pose) r3.Vec {
		if c.Kind().Globoidal() {
			return p.Axis
		}
		return r3.Sub(p.Origin, pivot)
	}
	s.Travel = make([]float64, steps+1)
	for i, last := 1, start; i <= steps; i++ {
		pose := c.Roller(min(360*float64(i)/steps, 360-1e-9), 0)
		step := r3.Dot(guide, r3.Sub(pose.Origin, last.Origin))
		if a, b := spoke(last), spoke(pose); s.Pivot != nil {
			step = math.Atan2(r3.Dot(guide, r3.Cross(a, b)), r3.Dot(a, b))
		}
		s.Travel[i], last = s.Travel[i-1]+step, pose
	}
}
