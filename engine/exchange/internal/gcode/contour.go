package gcode

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/contour"
	"camscript/engine/exchange/internal/stride"
)

// A Contour is the milling of walls that stand square to the XY plane. Z is 0 on the top face.
type Contour struct {
	Setup
	ToolRadius   float64
	Allowance    float64 // left on the wall for a later cut
	Depth        float64
	Lead         float64 // the radius of the quarter circles that lead in and out; less where there is no room
	Conventional bool    // mill against the feed instead of climbing
	// LeaveUnreachable lets a cutter pass over hollows that it is too large for, instead of refusing it.
	LeaveUnreachable bool
	Origin           string // where X0 Y0 lies, in words; on the cam axis by default
}

// Write writes a program that cuts walls, which have the metal on their left. It returns the
// greatest distance between them and what the program, as written, leaves.
func (c Contour) Write(ctx context.Context, w io.Writer, walls ...contour.Curve) (deviation float64, _ error) {
	p, err := c.newProgram()
	if err != nil {
		return 0, err
	}
	passes, err := c.passes(c.Depth)
	if err != nil {
		return 0, err
	}
	paths := make([][]move, len(walls))
	for i := range walls {
		var missed float64
		if paths[i], missed, err = c.path(ctx, p, walls, i); err != nil {
			return 0, err
		}
		deviation = max(deviation, missed)
	}
	style := "Climb"
	if c.Conventional {
		style = "Conventional"
	}
	p.begin(0, deviation,
		fmt.Sprintf("End mill of diameter %.*f, allowance %.*f", p.Decimals, 2*c.ToolRadius, p.Decimals, c.Allowance),
		"Path of the cutter centre, no radius compensation",
		"X0 Y0 "+cmp.Or(c.Origin, "on the cam axis")+", Z0 on the top face",
		fmt.Sprintf("%s milling to %s, passes %d", style, p.word('Z', -c.Depth), passes))
	for _, path := range paths {
		for i := 1; i <= passes; i++ {
			p.comment("Pass %d of %d", i, passes)
			p.pass(path, -c.Depth*float64(i)/float64(passes))
		}
	}
	p.end()
	_, err = io.WriteString(w, p.String())
	return deviation, err
}

// pass cuts a path at one height, from the safe height and back to it.
func (p *program) pass(path []move, z float64) {
	p.block("G0", p.word('X', path[0].from.X), p.word('Y', path[0].from.Y))
	p.block("G0", p.word('Z', p.approach()))
	p.block("G1", p.word('Z', z), feedWord(p.PlungeFeed))
	p.block(append(p.words(path[0]), feedWord(p.Feed))...)
	for _, m := range path[1:] {
		p.block(p.words(m)...)
	}
	p.block("G0", p.word('Z', p.SafeHeight))
}

// standoff is the distance of the cutter's centre from the finished wall.
func (c Contour) standoff() float64 { return c.ToolRadius + c.Allowance }

// path returns the moves of one pass along one of the walls, leads included, and their deviation.
func (c Contour) path(ctx context.Context, p *program, walls []contour.Curve, index int) (path []move, deviation float64, _ error) {
	wall := walls[index]
	hollow, err := wall.Reach(ctx, c.standoff(), slices.Delete(slices.Clone(walls), index, index+1)...)
	centre, tooLarge := wall.Offset(c.standoff()), c.standoff() > hollow.Radius*(1+1e-6)
	if err == nil && tooLarge && !c.LeaveUnreachable {
		err = c.refusal(hollow)
	} else if err == nil && tooLarge && wall.Encloses() {
		centre, err = centre.Outer(ctx)
	} else if err == nil && tooLarge {
		centre, err = centre.Inner(ctx)
	}
	if err != nil {
		return nil, 0, err
	}
	if centre = centre.Opened(); !c.Conventional {
		centre = centre.Reversed()
	}
	var chain contour.Chain
	deviation, err = stride.Within(c.Tolerance, func(aim float64) (deviation float64, err error) {
		if chain, err = centre.Arcs(ctx, aim); err != nil {
			return 0, err
		}
		path, deviation = p.follow(chain)
		return deviation, nil
	})
	if err != nil {
		return nil, 0, err
	} else if len(path) == 0 {
		return nil, 0, fmt.Errorf("decimals = %d: too few for a part this small", p.Decimals)
	}
	if tooLarge {
		// A trimmed path is only known to follow itself, so it is measured against the walls too.
		if gap, at := clearance(walls, chain.Arcs); gap < c.standoff()-c.Tolerance {
			return nil, 0, fmt.Errorf("tool_radius = %g: no path was found that spares the wall at the cam angle %.2f°; take a smaller cutter", c.ToolRadius, at.Angle)
		}
		cut := around(discsOfMoves(path))
		far, _ := wall.Greatest(func(s contour.Station) float64 { return cut.from(s.Point) })
		deviation = max(deviation, far-c.standoff())
	}
	in, out := c.leads(walls, chain.Arcs[0], chain.Arcs[len(chain.Arcs)-1])
	return slices.Concat(p.moves(p.onGrid(in.From), in), path, p.moves(path[len(path)-1].to, out)), deviation, ctx.Err()
}

// follow returns the moves of a chain, and how far they stray from the curve to which it was fitted.
func (p *program) follow(chain contour.Chain) (path []move, deviation float64) {
	here := p.onGrid(chain.Arcs[0].From)
	starts := []int{0} // of each arc's moves in the path
	for _, arc := range chain.Arcs {
		if path = append(path, p.moves(here, arc)...); len(path) > 0 {
			here = path[len(path)-1].to
		}
		starts = append(starts, len(path))
	}
	for i := 0; i < len(chain.Arcs) && len(path) > 0; i++ {
		// Rounding shifts the ends of the moves along the path, so a neighbour may pass nearer to an arc's end.
		nearby := around(discsOfMoves(path[max(starts[i]-1, 0):min(starts[i+1]+1, len(path))]))
		deviation = max(deviation, chain.Arcs[i].Strays(nearby.from))
	}
	return path, deviation
}

// clearance returns the least distance between walls and arcs, and where on a wall it is.
func clearance(walls []contour.Curve, arcs []contour.Arc) (gap float64, at contour.Station) {
	gap = math.Inf(1)
	path := around(discsOfArcs(arcs))
	for _, wall := range walls {
		if most, s := wall.Greatest(func(s contour.Station) float64 { return -path.from(s.Point) }); -most < gap {
			gap, at = -most, s
		}
	}
	return gap, at
}

// leads returns the quarter circles that join the ends of a path from its free side, halved until they spare every wall.
func (c Contour) leads(walls []contour.Curve, first, last contour.Arc) (in, out contour.Arc) {
	side := 1.0 // a climbing cutter is free to its left
	if c.Conventional {
		side = -1
	}
	entry, _ := first.Tangents()
	_, exit := last.Tangents()
	end := func(p, tangent r2.Vec, ahead, aside float64) r2.Vec {
		return r2.Add(p, r2.Add(r2.Scale(ahead, tangent), r2.Scale(side*aside, r2.Vec{X: -tangent.Y, Y: tangent.X})))
	}
	for r := c.Lead; r > c.Lead/100; r /= 2 {
		in = contour.Arc{From: end(first.From, entry, -r, r), To: first.From, Bulge: side * math.Tan(math.Pi/8)}
		out = contour.Arc{From: last.To, To: end(last.To, exit, r, r), Bulge: in.Bulge}
		if gap, _ := clearance(walls, []contour.Arc{in, out}); gap >= c.standoff()-c.Tolerance/10 {
			return in, out
		}
	}
	return contour.Arc{From: first.From, To: first.From}, contour.Arc{From: last.To, To: last.To}
}

func (c Contour) refusal(h contour.Hollow) error {
	const remedy = "give the option leave_unreachable = true to leave metal there"
	cutter := fmt.Sprintf("tool_radius = %g", c.ToolRadius)
	if c.Allowance != 0 {
		cutter += fmt.Sprintf(" with allowance = %g", c.Allowance)
	}
	switch {
	case h.Radius == 0:
		return fmt.Errorf("%s: no cutter reaches the sharp inside corner at the cam angle %.2f°; %s", cutter, h.Angle, remedy)
	case h.Neck:
		return fmt.Errorf("%s: too large for the neck between the cam angles %.2f° and %.2f°, which admits a radius of %.6g; take a smaller cutter, or %s",
			cutter, min(h.Angle, h.Across), max(h.Angle, h.Across), h.Radius, remedy)
	}
	return fmt.Errorf("%s: too large for the concave stretch at the cam angle %.2f°, whose radius is %.6g; take a smaller cutter, or %s", cutter, h.Angle, h.Radius, remedy)
}
