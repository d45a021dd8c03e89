package gcode

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/internal/stride"
	"camscript/engine/internal/numeric"
	"camscript/engine/spatial"
)

// A Groove is the milling of a barrel cam's groove, with a cutter of the roller's size.
//
// The cam's z runs along the rotary axis, and its x points at the spindle where that axis reads 0.
// The machine's Z is 0 on the cam axis. As in ISO 841, a positive rotary move turns the work
// clockwise as seen from the positive end of the axis.
type Groove struct {
	Setup
	AboutY      bool    // the rotary axis is B, along Y, and not A, along X
	Reversed    bool    // the machine's rotary axis turns the other way
	StockRadius float64 // 0 for the cam's outer radius
}

// A node is the cutter's place at a cam angle: X along the cam axis, and Y beside it.
type node struct {
	angle float64
	r2.Vec
}

const (
	longestTurn = 30   // degrees in a block, so that no control can take the shorter way round
	fastest     = 9999 // blocks a minute, the greatest inverse time that controls commonly take
)

// Write writes the program. It returns the greatest distance between the cutter, as the program
// moves it, and the roller at the same cam angle.
func (g Groove) Write(ctx context.Context, w io.Writer, c *spatial.Cam) (deviation float64, _ error) {
	if c.Kind().Globoidal() {
		return 0, errors.New("a globoidal cam needs a swivelling cutter, whose program depends on the machine: save its flanks as .step for a CAM system")
	}
	p, err := g.newProgram()
	if err != nil {
		return 0, err
	}
	top, _ := c.Dimension("outer_radius")
	floor, _ := c.Dimension("root_radius")
	if floor <= 0 {
		return 0, fmt.Errorf("root_radius = %.6g: the groove's floor must lie above the cam axis", floor)
	} else if g.StockRadius != 0 && g.StockRadius <= floor {
		return 0, fmt.Errorf("stock_radius = %g: must be above the radius of the groove's floor, %.6g", g.StockRadius, floor)
	}
	top = max(top, g.StockRadius)
	turns, err := g.passes(top - floor)
	if err != nil {
		return 0, err
	}
	var nodes []node
	deviation, err = stride.Within(g.Tolerance, func(aim float64) (deviation float64, err error) {
		nodes, deviation, err = p.nodes(ctx, c, aim)
		return deviation, err
	})
	if err != nil {
		return 0, err
	}
	if blocks := len(nodes) * (turns + 1); blocks > 10*stride.Most {
		return 0, fmt.Errorf("the program would have %d blocks, more than %d: give a larger tolerance or depth_step", blocks, 10*stride.Most)
	}
	p.begin(top, deviation, g.notes(p, c, top, floor)...)
	g.cut(p, c, nodes, top, floor, turns)
	p.end()
	_, err = io.WriteString(w, p.String())
	return deviation, err
}

// letters returns the addresses of the axes along the cam, across it and around it.
func (g Groove) letters() (along, across, around byte) {
	if g.AboutY {
		return 'Y', 'X', 'B'
	}
	return 'X', 'Y', 'A'
}

func (g Groove) notes(p *program, c *spatial.Cam, top, floor float64) []string {
	along, across, around := g.letters()
	radius, _ := c.Dimension("roller_radius")
	low, high := c.Ends()
	sense := "clockwise"
	if g.Reversed {
		sense = "counter-clockwise"
	}
	return []string{
		fmt.Sprintf("End mill of diameter %.*f, the size of the roller", p.Decimals, 2*radius),
		fmt.Sprintf("%c0 Z0 on the cam axis, end faces at %s and %s", across, p.word(along, low), p.word(along, high)),
		fmt.Sprintf("Stock at %s, floor at %s", p.word('Z', top), p.word('Z', floor)),
		fmt.Sprintf("%c+ must turn the work %s, seen from the %c+ end", around, sense, along),
		"Feed in inverse time",
	}
}

// cut ramps down by one pass in each turn, and then takes a level turn along the floor.
func (g Groove) cut(p *program, c *spatial.Cam, nodes []node, top, floor float64, turns int) {
	along, across, around := g.letters()
	sense, mirror := 1.0, -1.0 // with z along X and x along Z, y points to −Y
	if c.Spec().Counterclockwise {
		sense = -1
	}
	if g.AboutY {
		mirror = 1
	}
	rotary := sense
	if g.Reversed {
		rotary = -sense
	}
	place := func(n node, turn int) string {
		return p.word(along, n.X) + " " + p.word(across, mirror*n.Y) + " " + p.word(around, rotary*(n.angle+360*float64(turn)))
	}
	level := func(n node, turn int) float64 {
		return numeric.Lerp(top, floor, min(1, (float64(turn)+n.angle/360)/float64(turns)))
	}
	p.block("G0", place(nodes[0], 0))
	p.block("G0", p.word('Z', top+p.approach()))
	p.block("G1", p.word('Z', top), feedWord(g.PlungeFeed))
	p.block("G93")
	for turn := range turns + 1 {
		p.comment("Turn %d of %d", turn+1, turns+1)
		for i, b := range nodes[1:] {
			// The feed is that over the stock's surface, where the cutter moves fastest.
			a := nodes[i]
			swing := sense * (b.angle - a.angle) * math.Pi / 180
			drop := level(b, turn) - level(a, turn)
			travel := math.Hypot(math.Hypot(b.X-a.X, b.Y-a.Y+top*swing), drop-swing*(a.Y+b.Y)/2)
			rate := min(g.Feed/travel, g.PlungeFeed/math.Abs(drop), fastest)
			p.block("G1", place(b, turn), p.word('Z', level(b, turn)), feedWord(max(rate, 1e-3)))
		}
	}
	p.block("G94")
	p.block("G1", p.word('Z', top+p.approach()), feedWord(g.Feed))
	p.block("G0", p.word('Z', top+g.SafeHeight))
}

// nodes returns the ends of a turn's blocks as they are written, and their deviation.
func (p *program) nodes(ctx context.Context, c *spatial.Cam, aim float64) (nodes []node, deviation float64, _ error) {
	exact := func(angle float64) r2.Vec {
		origin := c.Roller(angle, 0).Origin
		return r2.Vec{X: origin.Z, Y: origin.Y}
	}
	miss := func(a, b node) func(float64) float64 {
		return func(angle float64) float64 {
			between := r2.Add(a.Vec, r2.Scale((angle-a.angle)/(b.angle-a.angle), r2.Sub(b.Vec, a.Vec)))
			return r2.Norm(r2.Sub(between, exact(angle)))
		}
	}
	nodes = []node{{0, p.onGrid(exact(0))}}
	for _, piece := range c.Motion().Pieces() {
		ends, err := stride.Divide(ctx, piece.From, piece.To, func(a, b float64) bool {
			return b-a <= longestTurn && stride.Below(miss(node{a, exact(a)}, node{b, exact(b)}), a, b, aim)
		})
		if err != nil {
			return nil, 0, err
		}
		for _, end := range ends[1:] {
			if a, angle := nodes[len(nodes)-1], p.round(end); angle > a.angle {
				b := node{angle, p.onGrid(exact(angle))}
				nodes, deviation = append(nodes, b), max(deviation, stride.Greatest(miss(a, b), a.angle, angle))
			}
		}
	}
	return nodes, deviation, nil
}
