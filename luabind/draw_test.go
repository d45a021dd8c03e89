package luabind_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"camscript/luabind"
)

var markup = regexp.MustCompile(`(\s*<[^>]*>\s*)+`)

// TestDrawingsShowWhatTheScriptAsks saves what each script returns, and looks for phrases in the file or in its
// text, where a bar stands for the markup between words.
func TestDrawingsShowWhatTheScriptAsks(t *testing.T) {
	const inches = `cam.recipe { title = "Gate", units = "in", params = { { "lift", 1.23456789, unit = "in", help = "Stroke" } } } `
	const grid = `local m = f.slider:map { x = { "prime_radius", 0, 80, 9 }, y = { "offset", -20, 20, 5 }, subject_to = { pressure_angle = 30 }, value = { max = "pressure_angle", over = "rise" } } `
	const front = `local front = f.slider:pareto { "prime_radius", { max = "pressure_angle", over = "rise" }, vary = { prime_radius = { 20, 60 } }, count = 5 } `
	for _, c := range []struct {
		file, script string
		want         []string
	}{
		{"profile.svg", `return cam.draw.profile(f.arm, { title = "A & B", angle = 45, scale = 2 })`,
			[]string{"|A &amp; B|", "|Cam angle shown|45°|Scale|2:1|", "|Swing 20°|", `mm"`}},
		{"inches.svg", inches + `return cam.draw.profile(f.slider)`, []string{"|Lift 20 in|", `in"`}},
		{"animation.svg", `return cam.draw.animation(f.ring, { seconds = 3 })`, []string{`dur="3s"`}},
		{"arm.svg", `return cam.draw.motion(f.arm, { rpm = 600 })`, []string{"|Velocity (deg/s)|"}},
		{"bare.svg", inches + `return cam.draw.motion(f.a)`, []string{"|Velocity (in/rad)|"}},
		{"unit.svg", `return cam.draw.motion(f.a, { unit = "deg", title = "Arm" })`, []string{"|Arm|", "|Displacement (deg)|"}},
		{"plot.svg", `return cam.draw.plot(f.slider, "pressure_angle", { limits = { pressure_angle = { rise = 30, fall = 45 } }, y_range = { 0, 50 } })`,
			[]string{"|rise ≤ 30°|", "|fall ≤ 45°|", `data-range="0 0 360 50"`}},
		{"bare-plot.svg", `return cam.draw.plot(f.a, { "v", "s" }, { unit = "deg", rpm = 600, limits = { v = 25 } })`,
			[]string{"|Follower motion at 600 rpm|", "|max 1200 deg/s at 60°|", "|limit ≤ 1570.8 deg/s|", "|Displacement (deg)|"}},
		{"arm-plot.svg", inches + `return cam.draw.plot(f.arm, { "s", "pitch_curvature" })`, []string{"|Displacement (deg)|", "(1/in)|"}},
		{"bore.svg", `return cam.draw.profile(f.slider, { bore = 16 })`, []string{"|Bore Ø 16 mm|"}},
		{"turning-bore.svg", `return cam.draw.animation(f.slider, { bore = 16 })`, []string{`r="8.000" class="bore"`}},
		{"front.svg", front + `return cam.draw.pareto(front, { x = 2, y = 1 })`, []string{"|1|2|3|4|5|", "|Prime radius (mm)|", "|Pressure angle, greatest, rise (deg)|"}},
		{"own-front.svg", `return cam.draw.pareto(f.slider:pareto { function(d) return d.base_radius end, function(d) return 1 / d.base_radius end,
			vary = { prime_radius = { 20, 60 } }, count = 3 }, { x_label = "Size", y_unit = "1/mm" })`, []string{"|Size|", "|Objective 2 (1/mm)|"}},
		{"front.html", front + `return cam.report { front }`, []string{"|Designs that no other beats|"}},
		{"servo.svg", `return cam.draw.servo(cam.servo { motion = f.a, period = 2, drive = cam.motion { cam.rise { lift = 360, over = 360 }, indexing = true } })`,
			[]string{"|Cam speed (rpm)|", "|max 60 rpm at 1 s|"}},
		{"unset.html", `cam.recipe { params = { { "bore", type = "number", optional = true } } } return cam.report {}`, []string{"|bore|not set|"}},
		{"series.svg", `return cam.draw.series { { x = { 0, 2 }, y = { 5, 7 }, name = "one", color = "#abc" }, { points = { { 1, 4 }, { x = 2, y = 3 } }, draw = "markers" },
			x_label = "Offset", x_unit = "mm", x_range = { 0, 4 }, y_range = { 1, 9 }, limits = { 8, { value = 2, label = "floor" } }, extremes = true }`,
			[]string{"|Offset (mm)|", "|one|Series 2|", "|limit 8|floor|", "|min 3 at 2 mm|", `stroke="#abc"`, `data-range="0 1 4 9"`}},
		{"canvas.svg", `return cam.draw.canvas()
			:line { from = { 0, 0 }, to = { 1, 2 }, color = "#111" }
			:polyline { points = { { 3, 4 }, { 5, 6 }, { 7, 4 } } }
			:polygon { points = { { 10, 0 }, { 20, 0 }, { 20, 9 } }, fill = "#222", opacity = 0.25 }
			:circle { center = { 30, 5 }, radius = 2, dash = "dotted" }
			:arc { radius = 8, from = 0, to = 90 }
			:arrow { from = { 40, 0 }, to = { 48, 0 } }
			:text { at = { 0, 20 }, text = "note", align = "right", size = 20 }
			:point { at = { 9, 9 }, label = "dot" }
			:dimension { from = { 0, 0 }, to = { 30, 40 } }`,
			[]string{`"M0 0L1 -2" class="added" stroke="#111"`, "M3 -4L5 -6L7 -4", `L20 -9Z" class="added" fill="#222" fill-opacity="0.25"`,
				`cx="30.000" cy="-5.000" r="2.000"`, "stroke-dasharray", `L0 -8"`, `"M48 0L`, `font-size="20"`, "|note|", "|dot|", "|50 mm|"}},
		{"contract.html", `return cam.report { f.slider, cam.draw.motion(f.a) }`,
			[]string{"|Cam report|", "|Base radius|30 mm|", "|Jerk (mm/rad³)|", "|Made with camscript " + luabind.Version + ".|"}},
		{"parts.html", inches + `return cam.report { "one\n\ntwo", { heading = "Checks" }, f.slider:check { pressure_angle = 20 },
				{ columns = { "n", "word" }, rows = { { math.pi, true }, { 1 / 0 } }, digits = 3, caption = "Values" },
			}:add { figure = cam.draw.canvas(), caption = "Empty" }:add { motion = f.a, rpm = 60 }`,
			[]string{"|Gate|one|two|Checks|Limits not met: 1 of 1|", "|Values|n|word|3.14|true|∞|Empty|", "|Velocity (in/s)|", "|lift|1.23456789|in|Stroke|"}},
		{"map.svg", inches + grid + `return cam.draw.map(m, { contours = { 20 }, classes = { ok = "Good", invalid = false }, marks = { { design = f.slider, label = "Ours" } } })
			:region { map = m, class = "invalid", fill = "#123", name = "Hole" }:point { at = { 30, 0 }, name = "Dot" }`,
			[]string{"|Offset (in)|", "|Ours|20|", "|Good|Pressure angle beyond its limit|Pressure angle, greatest, rise (deg)|Hole|Dot|", `fill="#123"`}},
		{"contours.svg", grid + `return cam.draw.map(m, { value_range = { 10, 30 }, contours = 4 })`, []string{`data-level="15"`, `data-level="25"`}},
		{"surface.svg", grid + `return cam.draw.surface(m, { value_range = { 0, 40 }, value_label = "Steep", marks = { { design = f.slider, label = "High", height = 41 } } })`,
			[]string{"|Steep (deg)|", "|High (off scale)|", `class="surface"`}},
		{"map.csv", grid + `return m`, []string{"prime_radius (mm),offset (mm),class,value (deg)\n0,-20,invalid,\n", "\n40,0,ok,21."}},
		{"map.html", grid + `return cam.report { m, f.ring:with { prime_radius = 150, roller_radius = 200, offset = 15 }:check { fidelity = true } }`,
			[]string{"|Meets the limits|", "|Swallowtail of type II: one concave arc|"}},
		{"linkage.svg", `return cam.draw.linkage(f.arm):circle { radius = 4, name = "Shaft" }`, []string{"|Pivot distance 100 mm|", "|Shaft|"}},
		{"held.txt", `return f.slider:minimize("prime_radius", { vary = { prime_radius = { 11, 200 }, offset = { -20, 2 } }, subject_to = { pressure_angle = { rise = 25 } } }).held_by`,
			[]string{"the pressure angle allowed on the rise and the greatest offset allowed"}},
		{"swing.html", `return cam.report { title = "Rocker", f.a, f.arm }`, []string{"|Rocker|", "|Velocity (deg/rad)|"}},
	} {
		t.Run(c.file, func(t *testing.T) {
			j := job(t, `local cam, f = require "cam", require "fixtures" cam.save("`+c.file+`", (function() `+c.script+` end)())`)
			if _, err := luabind.NewRegistry().Run(t.Context(), j); err != nil {
				t.Fatal(err)
			}
			file, err := os.ReadFile(filepath.Join(j.OutDir, c.file))
			if err != nil {
				t.Fatal(err)
			}
			words := markup.ReplaceAllString(string(file), "|")
			for _, phrase := range c.want {
				if !strings.Contains(words, phrase) && !strings.Contains(string(file), phrase) {
					t.Errorf("%q is missing; the text is %s", phrase, words)
				}
			}
		})
	}
}
