// Package gcode writes milling programs for cams, in the words that LinuxCNC and Fanuc share.
//
// A [Contour] is cut in the XY plane. The program gives the path of the cutter's centre, which is
// the wall offset by the cutter's radius and then fitted with arcs. A [Groove] is cut with the
// barrel on a rotary axis, by a cutter that moves just as the roller does.
//
// The spindle turns clockwise. A cutter therefore climbs when the metal is on its right.
package gcode

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"camscript/engine/exchange/internal/stride"
)

// A Setup holds what every program needs. Lengths are in its unit, and feeds in that unit a minute.
type Setup struct {
	Title     string
	Inches    bool
	Tolerance float64
	Decimals  int // of a coordinate; 0 takes 4 for millimetres and 5 for inches, or more if the tolerance needs them

	Feed, PlungeFeed float64
	Spindle          float64 // revolutions a minute
	DepthStep        float64 // the deepest pass
	SafeHeight       float64 // of rapid moves, above the work

	Number     int // the program's, or 0 for none
	Tool       int // to change to, with the length offset of that number; 0 keeps the tool and its offset
	WorkOffset int // 54 to 59
	Coolant    bool
}

// mostPasses bounds the number of depth passes.
const mostPasses = 1000

// millimetres converts a length into the setup's unit.
func (s Setup) millimetres(length float64) float64 {
	if s.Inches {
		return length / 25.4
	}
	return length
}

// passes returns the number of equal passes that a depth takes.
func (s Setup) passes(depth float64) (int, error) {
	n := max(1, math.Ceil(depth/s.DepthStep-1e-9))
	if n > mostPasses {
		return 0, fmt.Errorf("depth_step = %g: must be at least %.3g, for at most %d passes", s.DepthStep, 1.005*depth/mostPasses, mostPasses)
	}
	return int(n), nil
}

// A program is the text of a setup's blocks.
type program struct {
	Setup
	strings.Builder
	resolution float64 // the value of the last decimal
}

func (s Setup) newProgram() (*program, error) {
	if s.Decimals == 0 {
		s.Decimals = int(min(9, math.Ceil(-math.Log10(min(s.millimetres(3e-4), s.Tolerance/10))+1e-9)))
	}
	p := &program{Setup: s, resolution: math.Pow10(-s.Decimals)}
	if least := 1.9 * p.resolution; s.Tolerance < least {
		return nil, fmt.Errorf("tolerance = %g: must be at least %.2g, or the program needs more than %d decimals", s.Tolerance, least, s.Decimals)
	}
	if least := 1e-3; min(s.Feed, s.PlungeFeed) < least {
		return nil, fmt.Errorf("feed = %g and plunge_feed = %g: each must be at least %g", s.Feed, s.PlungeFeed, least)
	}
	return p, nil
}

func (p *program) round(x float64) float64 { return stride.Round(x, p.Decimals) }

// word returns a coordinate. It always has a decimal point, without which some controls count in their least unit.
func (p *program) word(letter byte, x float64) string {
	return string(letter) + strconv.FormatFloat(p.round(x), 'f', p.Decimals, 64)
}

func feedWord(feed float64) string {
	return "F" + strings.TrimRight(strconv.FormatFloat(feed, 'f', 3, 64), "0")
}

func (p *program) block(words ...string) { p.WriteString(strings.Join(words, " ") + "\n") }

// comment writes a line of capitals, without the characters that end a comment or a program.
func (p *program) comment(format string, args ...any) {
	text := strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || strings.ContainsRune(" .,+-=/", r) {
			return r
		}
		return ' '
	}, strings.ToUpper(fmt.Sprintf(format, args...)))
	p.block("(" + strings.TrimSpace(text[:min(len(text), 76)]) + ")")
}

// begin writes the notes, sets every mode that the program relies on, and lifts the tool above the work, whose top is given.
func (p *program) begin(top, deviation float64, notes ...string) {
	unit, mode := "mm", "G21"
	if p.Inches {
		unit, mode = "inch", "G20"
	}
	p.block("%")
	if p.Number > 0 {
		p.block(fmt.Sprintf("O%04d", p.Number))
	}
	p.comment("Part - %s", p.Title)
	p.comment("Units %s, tolerance %.6f, deviation %.6f", unit, p.Tolerance, deviation)
	for _, note := range notes {
		p.comment("%s", note)
	}
	p.block(mode)
	p.block("G17 G40 G80 G90 G94")
	p.block(fmt.Sprintf("G%d", p.WorkOffset))
	if safe := p.word('Z', top+p.SafeHeight); p.Tool > 0 {
		p.block(fmt.Sprintf("T%d M6", p.Tool))
		p.block("G0 G43", safe, fmt.Sprintf("H%d", p.Tool))
	} else {
		p.block("G0", safe)
	}
	p.block(fmt.Sprintf("S%.0f M3", p.Spindle))
	if p.Coolant {
		p.block("M8")
	}
}

// approach is the height above the work at which rapid moves give way to feed.
func (p *program) approach() float64 {
	if p.Inches {
		return min(p.SafeHeight, 0.1)
	}
	return min(p.SafeHeight, 2)
}

func (p *program) end() {
	if p.Coolant {
		p.block("M9")
	}
	p.block("M5")
	p.block("M30")
	p.block("%")
}
