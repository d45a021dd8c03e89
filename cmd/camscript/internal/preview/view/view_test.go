package view

import (
	"encoding/binary"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/spatial"
	"camscript/luabind"
)

const start = `local cam = require "cam"
local m = cam.motion { cam.rise { lift = 30, over = 120, law = "cycloidal" }, cam.dwell { over = 60 },
  cam.fall { lift = 30, over = 120, law = "cycloidal" }, cam.dwell {} }
local index = cam.motion { cam.rise { lift = 45, over = 120, law = "cycloidal" }, cam.dwell {}, indexing = true }
`

func viewOf(t *testing.T, source string, o Options) (v *View, trace luabind.Trace) {
	t.Helper()
	_, err := luabind.NewRegistry().Run(t.Context(), luabind.Job{
		Script:  luabind.Script{Name: "view.lua", Source: []byte(start + source)},
		Inspect: func(got luabind.Trace) { v, trace = Make(t.Context(), got, o), got },
	})
	if err != nil || v.Problems != nil {
		t.Fatal(err, v)
	}
	return v, trace
}

func TestChecksAndPlots(t *testing.T) {
	const source = `cam.expect(cam.disc { motion = m, contact = "knife", prime_radius = 20 }:check { pressure_angle = 20, s = 31 })
		cam.expect(true, "too large")`
	v, _ := viewOf(t, source, Options{Design: 7, Plots: []string{"s", "unknown"}})
	if c := v.Checks; len(c) != 3 || c[0].OK || c[0].Name != "pressure angle" || !c[1].OK || c[2].Detail != "1 met" {
		t.Errorf("got the checks %+v", c)
	}
	if !strings.Contains(v.Animation, "animateTransform") || strings.Count(v.Plots, "data-range") != 1 || !strings.Contains(v.Plots, `class="limit"`) {
		t.Error("want an animation, and one panel with its limit")
	}
	if values := strings.Fields(v.Quantities[0].Values); len(values) != steps+1 || values[steps/6] != "15" {
		t.Errorf("%s at 60° is not 15", v.Quantities[0].Name)
	}
}

// The page moves the two bodies by Axis, Guide, Pivot and Travel alone. So moved, the roller must touch the cam's flank.
func TestSolidKeepsContact(t *testing.T) {
	for _, design := range []string{
		`cam.barrel { motion = m, roller_radius = 8, roller_from = 60, roller_to = 70`,
		`cam.barrel { motion = m, follower = "oscillating", arm_length = 120, pivot_distance = 118, start_angle = -15,
			roller_radius = 10, roller_from = 90, roller_to = 110`,
		`cam.globoidal { motion = index, center_distance = 180, rollers = 8, roller_radius = 22, roller_from = 72, roller_to = 96`,
		`cam.globoidal { motion = index, mesh = "internal", center_distance = 10, rollers = 8, roller_radius = 10, roller_from = 90, roller_to = 110`,
	} {
		for _, rotation := range []string{"cw", "ccw"} {
			v, trace := viewOf(t, `cam.result("d", `+design+`, rotation = "`+rotation+`" })`, Options{})
			s, c := v.Solid, trace.Designs[0].Design.(*spatial.Cam)
			if last := binary.LittleEndian.Uint32(s.Triangles[len(s.Triangles)-8:]); int(last) >= len(s.Vertices)/12 {
				t.Errorf("%v: the corner %d does not exist", c, last)
			}
			point := func(v Vec) r3.Vec { return r3.Vec{X: v[0], Y: v[1], Z: v[2]} }
			for _, angle := range []int{0, 35, 60, 100, 250} {
				travel, roller := s.Travel[angle*steps/360], s.Follower[0]
				middle := r3.Scale(0.5, r3.Add(point(roller.From), point(roller.To)))
				if s.Pivot == nil {
					middle = r3.Add(middle, r3.Scale(travel, point(s.Guide)))
				} else {
					middle = r3.Add(point(*s.Pivot), r3.Rotate(r3.Sub(middle, point(*s.Pivot)), travel, point(s.Guide)))
				}
				contact := r3.Rotate(c.Point(c.Motion().At(float64(angle)), c.Middle()).Profile, float64(angle)*math.Pi/180, point(s.Axis))
				if gap := r3.Norm(r3.Sub(contact, middle)) - roller.Outer; math.Abs(gap) > 1e-9 {
					t.Errorf("%v, %s, at %d°: the roller is %g from the flank", c, rotation, angle, gap)
				}
			}
		}
	}
}

func TestAValueBeforeAPoleIsNoZero(t *testing.T) {
	if got, want := inWords([]float64{250, math.Inf(1), 3e-13, 2, 40, 1e17}), "250 ∞ 0 2 40 1e+17"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
