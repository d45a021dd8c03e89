package step

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// knots are those of a clamped B-spline, whose inner knots all repeat equally often.
type knots struct {
	degree, repeats int
	values          []float64
}

func (k knots) lists() (multiplicities, values string) {
	counts, numbers := slices.Repeat([]int{k.repeats}, len(k.values)), make([]number, len(k.values))
	counts[0], counts[len(counts)-1] = k.degree+1, k.degree+1
	for i, value := range k.values {
		numbers[i] = number(value)
	}
	return list(counts...), list(numbers...)
}

func (f *file) points(points []r3.Vec) []ref {
	refs := make([]ref, len(points))
	for i, p := range points {
		refs[i] = f.point(p)
	}
	return refs
}

func (f *file) splineCurve(control []ref, k knots) ref {
	multiplicities, values := k.lists()
	return f.add("B_SPLINE_CURVE_WITH_KNOTS('',%d,%s,.UNSPECIFIED.,.F.,.F.,\n%s,\n%s,.UNSPECIFIED.)", k.degree, list(control...), multiplicities, values)
}

// splineSurface takes its control points by their place in u, and then in v.
func (f *file) splineSurface(control [][]ref, u, v knots) ref {
	rows := make([]string, len(control))
	for i, row := range control {
		rows[i] = list(row...)
	}
	uCounts, uValues := u.lists()
	vCounts, vValues := v.lists()
	return f.add("B_SPLINE_SURFACE_WITH_KNOTS('',%d,%d,%s,.UNSPECIFIED.,.F.,.F.,.F.,\n%s,\n%s,\n%s,\n%s,.UNSPECIFIED.)",
		u.degree, v.degree, list(rows...), uCounts, vCounts, uValues, vValues)
}

func (f *file) line(from, to r3.Vec) ref {
	return f.add("LINE('',%v,%v)", f.point(from), f.add("VECTOR('',%v,1.)", f.direction(r3.Sub(to, from))))
}

func (f *file) plane(origin, normal, zero r3.Vec) ref {
	return f.add("PLANE('',%v)", f.placement(origin, normal, zero))
}

func (f *file) vertex(p r3.Vec) ref { return f.add("VERTEX_POINT('',%v)", f.point(p)) }

// edge joins two vertices along a curve, which runs the same way if forward is set.
func (f *file) edge(from, to, curve ref, forward bool) ref {
	return f.add("EDGE_CURVE('',%v,%v,%v,%v)", from, to, curve, flag(forward))
}

// A loop is the edges around a face, which lies on their left as seen from outside. A negative one runs backwards.
type loop []ref

func (l loop) reversed() loop {
	reversed := make(loop, len(l))
	for i, edge := range l {
		reversed[len(l)-1-i] = -edge
	}
	return reversed
}

// face bounds a surface by an outer loop and any holes. If outward is set, the surface's normal points out of the metal.
func (f *file) face(name string, surface ref, outward bool, loops ...loop) ref {
	var bounds []ref
	kind := "FACE_OUTER_BOUND"
	for _, l := range loops {
		uses := make([]ref, len(l))
		for i, edge := range l {
			uses[i] = f.add("ORIENTED_EDGE('',*,*,%v,%v)", max(edge, -edge), flag(edge > 0))
		}
		bounds, kind = append(bounds, f.add("%s('',%v,.T.)", kind, f.add("EDGE_LOOP('',%s)", list(uses...)))), "FACE_BOUND"
	}
	return f.add("ADVANCED_FACE(%v,%s,%v,%v)", text(name), list(bounds...), surface, flag(outward))
}
