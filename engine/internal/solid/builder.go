// Package solid builds closed triangle meshes of cams.
//
// A cam lies between two end faces that are square to its axis. A [Builder] takes the
// triangles of its side, cuts them off at the faces, adds the bore and caps both ends.
// It rounds coordinates to single precision as they come in.
package solid

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange/mesh"
)

// mostTriangles bounds the size of a mesh.
const mostTriangles = 3_000_000

// ErrNotClosed says that the triangles do not bound a body.
var ErrNotClosed = errors.New("the cam's surface touches itself, so no closed mesh could be made; change a dimension or the tolerance a little")

// CheckTolerance returns an error for a tolerance too fine for a cam whose coordinates reach size.
func CheckTolerance(tolerance, size float64) error {
	if least := 4e-6 * size; !(tolerance >= least) {
		return fmt.Errorf("tolerance = %g: must be at least %.2g for a cam of this size, because STL keeps only 7 digits", tolerance, 1.05*least)
	}
	return nil
}

// Check returns an error for a tolerance or a bore's diameter that does not suit a cam whose
// surface keeps the distance root from the axis, and whose coordinates reach size.
func Check(tolerance, bore, root, size float64) error {
	if err := CheckTolerance(tolerance, size); err != nil {
		return err
	}
	if most := 2 * (root - 2*min(tolerance, root/100)); !(bore >= 0 && bore < most) {
		return fmt.Errorf("bore = %g: must be a diameter from 0 to below %.6g, or it breaks through the cam's surface", bore, most)
	}
	if least := 1e-3 * size; bore > 0 && bore < least {
		return fmt.Errorf("bore = %g: must be 0 for none, or at least %.2g for a cam of this size", bore, 1.05*least)
	}
	return nil
}

// A body is a mesh in the making.
type body struct{ mesh.Mesh }

// A Builder makes the mesh of a body around the z axis, between two end faces.
type Builder struct {
	body      body
	index     map[[3]float32]int32
	low, high float64
	tolerance float64
}

// NewBuilder starts a body whose end faces lie at two values of z. The tolerance applies to its bore.
func NewBuilder(low, high, tolerance float64) *Builder {
	return &Builder{index: map[[3]float32]int32{}, low: float64(float32(low)), high: float64(float32(high)), tolerance: tolerance}
}

// Err returns an error once the mesh has too many triangles.
func (b *Builder) Err() error {
	if len(b.body.Triangles) > mostTriangles {
		return fmt.Errorf("the mesh would have more than %d triangles: choose a larger tolerance", mostTriangles)
	}
	return nil
}

// Quad adds the triangles pqr and prs, as far as they lie between the faces.
func (b *Builder) Quad(p, q, r, s r3.Vec, surface mesh.Surface) {
	if min(p.Z, q.Z, r.Z, s.Z) > b.high+b.tolerance || max(p.Z, q.Z, r.Z, s.Z) < b.low-b.tolerance {
		return
	}
	p, q, r, s = b.offFaces(p), b.offFaces(q), b.offFaces(r), b.offFaces(s)
	for _, triangle := range [...][]r3.Vec{{p, q, r}, {p, r, s}} {
		b.fan(cutOff(cutOff(triangle, b.high, 1), b.low, -1), surface)
	}
}

// offFaces moves a point that is almost on a face inwards, so that the cut leaves no specks.
func (b *Builder) offFaces(p r3.Vec) r3.Vec {
	if margin := b.tolerance / 16; math.Abs(p.Z-b.high) < margin {
		p.Z = b.high - margin
	} else if math.Abs(p.Z-b.low) < margin {
		p.Z = b.low + margin
	}
	return p
}

// cutOff returns the part of a convex polygon that is not beyond z on the given side.
func cutOff(polygon []r3.Vec, z, side float64) []r3.Vec {
	beyond := func(p r3.Vec) bool { return side*(p.Z-z) > 0 }
	if !slices.ContainsFunc(polygon, beyond) {
		return polygon
	}
	var kept []r3.Vec
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		if !beyond(p) {
			kept = append(kept, p)
		}
		if beyond(p) != beyond(q) {
			if beyond(p) { // both triangles at an edge must get the same point
				p, q = q, p
			}
			cut := r3.Add(p, r3.Scale((z-p.Z)/(q.Z-p.Z), r3.Sub(q, p)))
			kept = append(kept, r3.Vec{X: cut.X, Y: cut.Y, Z: z})
		}
	}
	return kept
}

func (b *Builder) fan(polygon []r3.Vec, surface mesh.Surface) {
	for i := 2; i < len(polygon); i++ {
		if p, q, r := b.vertex(polygon[0]), b.vertex(polygon[i-1]), b.vertex(polygon[i]); p != q && q != r && r != p {
			b.body.Triangles = append(b.body.Triangles, mesh.Triangle{Corners: [3]int32{p, q, r}, Surface: surface})
		}
	}
}

func (b *Builder) vertex(p r3.Vec) int32 {
	key := [3]float32{float32(p.X) + 0, float32(p.Y) + 0, float32(p.Z) + 0}
	i, ok := b.index[key]
	if !ok {
		i = int32(len(b.body.Vertices))
		b.index[key] = i
		b.body.Vertices = append(b.body.Vertices, r3.Vec{X: float64(key[0]), Y: float64(key[1]), Z: float64(key[2])})
	}
	return i
}

// wall adds an upright wall from face to face, with the body on the left of the closed outline.
func (b *Builder) wall(outline []r2.Vec, surface mesh.Surface) {
	for i, p := range outline {
		q := outline[(i+1)%len(outline)]
		b.fan([]r3.Vec{{X: p.X, Y: p.Y, Z: b.low}, {X: q.X, Y: q.Y, Z: b.low}, {X: q.X, Y: q.Y, Z: b.high}, {X: p.X, Y: p.Y, Z: b.high}}, surface)
	}
}

// Plate returns a flat part that stands on the plane z = 0, with the body on the left of each closed
// outline. Some go through it, and others bound a pocket in its top face, down to a floor.
func Plate(through, pocket [][]r2.Vec, floor, thickness float64) (*mesh.Mesh, error) {
	b := NewBuilder(floor, thickness, 0)
	for _, outline := range pocket {
		b.wall(outline, mesh.Flank)
	}
	if open, ok := b.body.openEdges(); !ok || !b.body.cap(open, b.low, 1) {
		return nil, ErrNotClosed
	}
	b.low = 0
	for _, outline := range through {
		b.wall(outline, mesh.Flank)
	}
	return b.Close(0)
}

// circle returns a clockwise polygon within tolerance of a circle about the origin.
func circle(radius, tolerance float64) []r2.Vec {
	points := make([]r2.Vec, 4*max(6, int(math.Ceil(math.Pi/2/math.Sqrt(6*tolerance/radius)))))
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(points)))
		points[i] = r2.Vec{X: radius * cos, Y: -radius * sin}
	}
	return points
}

// Close adds a bore of the given diameter, unless that is 0, and the end faces. Pieces that
// the faces have cut loose are dropped, as they would drop off a real cam.
func (b *Builder) Close(bore float64) (*mesh.Mesh, error) {
	if bore > 0 {
		b.wall(circle(bore/2, b.tolerance), mesh.Bore)
	}
	b.index = nil
	m := &b.body
	open, ok := m.openEdges()
	if !ok || !m.cap(open, b.high, 1) || !m.cap(open, b.low, -1) {
		return nil, ErrNotClosed
	}
	m.keepLargestPart()
	if open, ok := m.openEdges(); !ok || len(open) > 0 || m.Volume() <= 0 {
		return nil, ErrNotClosed
	}
	return &m.Mesh, b.Err()
}

// openEdges returns the edges that have no twin. It fails if two triangles run through an edge in the same direction.
func (m *body) openEdges() (open [][2]int32, ok bool) {
	// Twins differ only in the lowest bit, so they are neighbours once sorted.
	keys := make([]uint64, 0, 3*len(m.Triangles))
	for _, t := range m.Triangles {
		for k, from := range t.Corners {
			if to := t.Corners[(k+1)%3]; from < to {
				keys = append(keys, uint64(from)<<32|uint64(to)<<1)
			} else {
				keys = append(keys, uint64(to)<<32|uint64(from)<<1|1)
			}
		}
	}
	slices.Sort(keys)
	for i, key := range keys {
		switch before, after := keys[max(i-1, 0)], keys[min(i+1, len(keys)-1)]; {
		case i > 0 && before == key:
			return nil, false
		case before == key^1 || after == key^1:
		case key&1 == 0:
			open = append(open, [2]int32{int32(key >> 32), int32(uint32(key) >> 1)})
		default:
			open = append(open, [2]int32{int32(uint32(key) >> 1), int32(key >> 32)})
		}
	}
	return open, true
}

func (m *body) keepLargestPart() {
	parent := make([]int32, len(m.Vertices))
	for i := range parent {
		parent[i] = int32(i)
	}
	root := func(i int32) int32 {
		for ; parent[i] != i; i = parent[i] {
			parent[i] = parent[parent[i]]
		}
		return i
	}
	for _, t := range m.Triangles {
		parent[root(t.Corners[1])] = root(t.Corners[0])
		parent[root(t.Corners[2])] = root(t.Corners[0])
	}
	volumes := make([]float64, len(parent))
	for _, t := range m.Triangles {
		a, b, c := m.Corners(t)
		volumes[root(t.Corners[0])] += r3.Dot(a, r3.Cross(b, c))
	}
	if len(volumes) == 0 {
		return
	}
	largest := int32(slices.Index(volumes, slices.Max(volumes)))
	m.Triangles = slices.DeleteFunc(m.Triangles, func(t mesh.Triangle) bool { return root(t.Corners[0]) != largest })
	renumbered, kept := make([]int32, len(parent)), m.Vertices[:0]
	for i, v := range m.Vertices {
		if root(int32(i)) == largest {
			renumbered[i], kept = int32(len(kept)), append(kept, v)
		} else if volumes[i] > 1e-6*volumes[largest] { // specks do not count
			m.Loose++
		}
	}
	m.Vertices = kept
	for i, t := range m.Triangles {
		m.Triangles[i].Corners = [3]int32{renumbered[t.Corners[0]], renumbered[t.Corners[1]], renumbered[t.Corners[2]]}
	}
}
