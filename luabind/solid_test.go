package luabind_test

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"camscript/luabind"
)

func TestSavingSpatialCams(t *testing.T) {
	j := job(t, `local cam, f = require "cam", require "fixtures"
		cam.recipe { title = "Inches", units = "in" }
		local d = cam.barrel { motion = f.motion("cycloidal", 1, 120, 60, 120), roller_radius = 0.4, roller_from = 2, roller_to = 2.5 }
		cam.save("cam.stl", d, { bore = 1 })
		cam.save("curve.xyz", d, { patch = 2, row = 1, comments = false })
		cam.save("flank.csv", d, { along = 2.5, flank = -1, quantities = { "profile_x", "profile_z" }, to = 0 })
		cam.save("servo.csv", cam.servo { motion = d, law = "harmonic", period = 2 }, { steps = 2 })
		cam.save("folded.xyz", d:with { roller_from = 0.1 }, { unsound = true })`)
	outcome, err := luabind.NewRegistry().Run(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range outcome.Results {
		if deviation, _ := r.Value.Value.(float64); !(deviation > 0 && deviation <= 0.02/25.4) || r.Unit != "in" {
			t.Errorf("%s is %v %s", r.Name, r.Value, r.Unit)
		}
	}
	if len(outcome.Results) != 2 || len(outcome.Warnings) != 1 || !strings.Contains(outcome.Warnings[0], "unsound") {
		t.Errorf("the results are %v, and the warnings %q", outcome.Results, outcome.Warnings)
	}
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join(j.OutDir, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	for name, want := range map[string]string{"flank.csv": "\n0,2.5,-0.4\n", "servo.csv": "\n1,180,282.743338823,", "cam.stl": "lengths in in"} {
		if !strings.Contains(read(name), want) {
			t.Errorf("%s lacks %q", name, want)
		}
	}
	// The second patch is flank 1 in the upper dwell, which is flat.
	for line := range strings.Lines(strings.TrimSpace(read("curve.xyz"))) {
		var p [3]float64
		for i, word := range strings.Fields(line) {
			p[i], _ = strconv.ParseFloat(word, 64)
		}
		if math.Abs(math.Hypot(p[0], p[1])-2) > 1e-6 || p[2] != 1.4 {
			t.Errorf("the curve has the point %q", line)
		}
	}
}
