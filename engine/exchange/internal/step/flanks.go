package step

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange/internal/stride"
	"camscript/engine/internal/numeric"
	"camscript/engine/spatial"
)

// mostControlPoints bounds the size of all flanks together.
const mostControlPoints = 1_000_000

// A flank is a patch between two places on the roller. Its u follows the cam angle, and its v the roller.
type flank struct {
	spatial.Patch
	cam      *spatial.Cam
	from, to float64
	net      net
}

func (k flank) contact(u, v float64) spatial.Point {
	return k.cam.Point(k.Piece.At(numeric.Lerp(k.From, k.To, u)), spatial.Place{Along: numeric.Lerp(k.from, k.to, v), Flank: k.Flank, Roller: k.Roller})
}

func (k flank) exact(u, v float64) r3.Vec { return k.contact(u, v).Profile }

// WriteFlanks writes a spatial cam's flanks, from one place on the roller to another, as open shells
// in the cam's frame. It returns the greatest distance measured between them and the exact ones.
func (p Part) WriteFlanks(ctx context.Context, w io.Writer, c *spatial.Cam, from, to float64) (deviation float64, _ error) {
	var flanks []flank
	for _, patch := range c.Patches() {
		// CAD cannot tell the two ends of a sliver apart, nor those of a face that closes on itself.
		parts := []spatial.Patch{patch}
		if span := patch.To - patch.From; span < 1e-6 {
			continue
		} else if span > 359 {
			parts = append(parts, patch)
			parts[0].To, parts[1].From = patch.From+span/2, patch.From+span/2
		}
		for _, part := range parts {
			flanks = append(flanks, flank{Patch: part, cam: c, from: from, to: to})
		}
	}
	if len(flanks) == 0 {
		return 0, errors.New("no roller touches the cam, so it has no flanks")
	}
	size := r3.Norm(flanks[0].exact(0, 1)) + to
	if err := stride.Check(p.Tolerance, 10*size); err != nil {
		return 0, err
	}
	deviation, err := fit(ctx, flanks, min(p.Tolerance, size/100))
	if err != nil {
		return 0, err
	}
	s := sewing{near: 1e-8 * size}
	for _, k := range flanks {
		s.sew(k)
	}
	model := s.add("SHELL_BASED_SURFACE_MODEL('',%s)", list(s.shells()...))
	return deviation, p.write(w, &s.file, "MANIFOLD_SURFACE_SHAPE_REPRESENTATION", model)
}

// fit gives every flank a net. All have the same spans along the roller, so that neighbours share an edge exactly.
func fit(ctx context.Context, flanks []flank, tolerance float64) (deviation float64, err error) {
	finer := func(spans int) int { return spans + (spans+1)/2 }
	uSpans, vSpans, points := slices.Repeat([]int{leastSpans}, len(flanks)), leastSpans, 0
	for i := 0; i < len(flanks); {
		k, size := &flanks[i], (uSpans[i]+3)*(vSpans+3)
		if points+size > mostControlPoints {
			return 0, fmt.Errorf("tolerance = %g: the flanks would need more than %d control points", tolerance, mostControlPoints)
		}
		if k.net, err = newNet(ctx, k.exact, uSpans[i], vSpans); err != nil {
			return 0, err
		}
		switch inU, anywhere, err := k.net.misses(ctx, k.exact); {
		case err != nil:
			return 0, err
		case anywhere <= 0.9*tolerance:
			i, points, deviation = i+1, points+size, max(deviation, anywhere)
		case inU > anywhere/2:
			uSpans[i] = finer(uSpans[i])
		default:
			i, points, deviation, vSpans = 0, 0, 0, finer(vSpans)
		}
	}
	return deviation, nil
}

// A seam is the edge at one end of a flank, along the roller.
type seam struct {
	control           []r3.Vec
	edge, first, last ref
	face              int // the first that uses it
}

// A sewing joins faces that have a seam in common into shells.
type sewing struct {
	file
	near  float64
	seams []seam // those with only one face so far
	faces []ref
	shell []int // of each face
}

func evenKnots(spans int) knots { return knots{3, 1, numeric.Linspace(0, 1, spans+1)} }

// seam returns the edge with these control points for the face that is being added.
func (s *sewing) seam(control []r3.Vec, refs []ref) seam {
	face := len(s.faces)
	i := slices.IndexFunc(s.seams, func(other seam) bool {
		return slices.EqualFunc(other.control, control, func(a, b r3.Vec) bool { return r3.Norm2(r3.Sub(a, b)) < s.near*s.near })
	})
	if i < 0 {
		m := seam{control: control, first: s.vertex(control[0]), last: s.vertex(control[len(control)-1]), face: face}
		m.edge = s.edge(m.first, m.last, s.splineCurve(refs, evenKnots(len(control)-3)), true)
		s.seams = append(s.seams, m)
		return m
	}
	m := s.seams[i]
	s.seams = slices.Delete(s.seams, i, i+1)
	gone := s.shell[face]
	for k := range s.shell {
		if s.shell[k] == gone {
			s.shell[k] = s.shell[m.face]
		}
	}
	return m
}

func (s *sewing) sew(k flank) {
	uSpans, vSpans := k.net.spans()
	var control [][]ref
	var inner, outer []ref
	for i, row := range k.net {
		control = append(control, s.points(row))
		inner, outer = append(inner, control[i][0]), append(outer, control[i][len(row)-1])
	}
	s.shell = append(s.shell, len(s.faces))
	start, end := s.seam(k.net[0], control[0]), s.seam(k.net[uSpans+2], control[uSpans+2])
	bound := loop{
		s.edge(start.first, end.first, s.splineCurve(inner, evenKnots(uSpans)), true), end.edge,
		-s.edge(start.last, end.last, s.splineCurve(outer, evenKnots(uSpans)), true), -start.edge,
	}
	middle := k.contact(0.5, 0.5)
	outward := r3.Dot(middle.Normal, r3.Cross(r3.Sub(k.exact(0.501, 0.5), middle.Profile), r3.Sub(k.exact(0.5, 0.501), middle.Profile))) > 0
	if !outward {
		bound = bound.reversed()
	}
	name := fmt.Sprintf("roller %d flank %d from %.6g to %.6g", k.Roller, k.Flank, k.From, k.To)
	s.faces = append(s.faces, s.face(name, s.splineSurface(control, evenKnots(uSpans), evenKnots(vSpans)), outward, bound))
}

func (s *sewing) shells() (shells []ref) {
	members := make([][]ref, len(s.faces))
	for i, face := range s.faces {
		members[s.shell[i]] = append(members[s.shell[i]], face)
	}
	for _, faces := range members {
		if len(faces) > 0 {
			shells = append(shells, s.add("OPEN_SHELL('',%s)", list(faces...)))
		}
	}
	return shells
}
