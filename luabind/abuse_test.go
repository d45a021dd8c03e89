package luabind

import (
	"context"
	"flag"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"
)

var abuseRounds = flag.Int("abuse", 12, "calls of each binding in TestNoCallPanics")

// objects holds Lua expressions for a value of each class, some of them at the edge of what is sound.
var objects = map[string][]string{
	"Law":     {`cam.law("cubic")`, `cam.law("constant_velocity", { skew = 0.001 })`},
	"Segment": {`cam.dwell {}`, `cam.rise { lift = 1e9, over = 1e-6 }`, `cam.fall { lift = 1e9, over = 90 }`},
	"Motion":  {`f.a`, `cam.motion { cam.dwell {} }`, `cam.motion { cam.rise { lift = 45, over = 120 }, cam.dwell {}, indexing = true }`},
	"Design": {
		`f.slider`, `f.arm`, `f.ring`, `f.ring:with { prime_radius = 62 }`, `f.arm:with { contact = "flat", motion = f.motion("parabolic", 30, 5, 1, 5) }`,
		`f.slider:with { motion = cam.motion { cam.dwell {} }, friction = 1 }`, `f.slider:with { prime_radius = 1e9, motion = f.motion("constant_velocity", 1e-9, 1e-6, 1, 1) }`,
		`f.slider:with { rpm = 1e9, mass = 1, width = 1e-9, stiffness = 1, load_rating = 1 }`, `cam.groove { motion = f.a, prime_radius = 11, roller_radius = 10 }`,
		`cam.conjugate { motion = f.a, prime_radius = 9, contact = "flat" }`, `cam.linear { motion = f.a, travel = 1, roller_radius = 10 }`,
		`cam.barrel { motion = f.a, roller_radius = 10, roller_from = 1, roller_to = 1 }`,
		`cam.globoidal { motion = cam.motion { cam.rise { lift = 45, over = 9 }, cam.dwell {}, indexing = true }, center_distance = 100, rollers = 8, roller_radius = 9, roller_from = 50, roller_to = 60 }`,
	},
	"Verdict":    {`f.slider:check { fidelity = true, s = 1 }`},
	"Map":        {`f.ring:map { x = { "offset", -9, 9, 3 }, y = { "prime_radius", 0, 300, 4 }, value = { max = "pitch_curvature_radius" } }`, `f.ring:map { x = { "offset", 0, 0, 1 }, y = { "prime_radius", 0, 0, 1 } }`},
	"Figure":     {`cam.draw.canvas {}`, `cam.draw.plot(f.slider, "s")`},
	"Report":     {`cam.report {}`},
	"Fit":        {`(select(2, cam.read_motion("read/swing.csv")))`},
	"Profile":    {`cam.read_profile("read/eccentric.dxf")`},
	"Inspection": {`cam.inspect { profile = cam.read_profile("read/eccentric.dxf"), nominal = f.slider }`},
	"DriveTable": {`cam.drive_table { motion = f.arm }`, `cam.drive_table { motion = f.motion("constant_velocity", 1e9, 1e-6, 1, 1), master = 1e-3 }`},
	"Servo":      {`cam.servo { motion = f.arm, law = "harmonic", period = 1 }`, `cam.servo { motion = f.a, drive = f.a, period = 1e-6 }`},
}

var (
	oddNumbers = strings.Fields(`0 -1 1e-300 1e-9 1e9 -1e9 1e300 -1e308 2^53 0/0 1/0 -1/0 360 0.5`)
	numbers    = strings.Fields(`1 2 5 10 20 45 60 100 0.3`)
	words      = []string{`"s"`, `"pressure_angle"`, `"offset"`, `"prime_radius"`, `"rise"`, `"ok"`, `"cycloidal"`, `""`, `"\0\255<&"`, `"x.svg"`, `"x.csv"`, `"fixtures.lua"`}
	junk       = []string{
		`nil`, `true`, `{}`, `{ {} }`, `loop`, `print`, `{ 1, 2 }`, `{ 0, 1e9 }`, `{ 5, 5 }`, `{ [1e9] = 1 }`, `{ [{}] = 1 }`, `coroutine.create(function() end)`,
		`function() return 0 / 0 end`, `function(x) return x end`, `function(s) return s, 50 + s end`, `function() error {} end`, `function() return 1e308, -1e308 end`,
		`{ fidelity = true, pressure_angle = 1e-9 }`, `{ max = "profile_curvature" }`, `{ "offset", -5, 5, 3 }`, `{ "prime_radius", 0, 1e9, 4 }`,
	}
)

type abuser struct {
	*rand.Rand
	registry *Registry
}

func (a abuser) pick(options []string) string { return options[a.IntN(len(options))] }

func (a abuser) anything() string {
	classes := []string{"Law", "Segment", "Motion", "Design", "Verdict", "Map", "Figure", "Report"}
	return a.pick([]string{a.pick(junk), a.pick(junk), a.pick(oddNumbers), a.pick(words), a.pick(objects[a.pick(classes)])})
}

// value writes a Lua expression that is mostly of the right type, so that calls get past the first check.
func (a abuser) value(f field, depth int) string {
	t := f.typ
	if class := a.registry.className(t); objects[class] != nil && a.IntN(20) > 0 {
		return a.pick(objects[class])
	}
	switch table := a.registry.tableOf(t); {
	case a.IntN(20) == 0 || depth > 4:
	case len(f.choices) > 0:
		return `"` + a.pick(f.choices) + `"`
	case table != nil:
		var entries []string
		for _, inner := range documentedFields(table) {
			if inner.items {
				entries = append(entries, "unpack("+a.value(inner, depth+1)+" or {})")
			} else if !inner.rest && (!inner.optional || a.IntN(3) == 0) {
				entries = append([]string{inner.name + " = " + a.value(inner, depth+1)}, entries...)
			}
		}
		return "{" + strings.Join(entries, ", ") + "}"
	case reflect.PointerTo(t).Implements(decoderType):
	case t.Kind() == reflect.Pointer:
		return a.value(field{typ: t.Elem()}, depth)
	case t.Kind() == reflect.Float64 || t.Kind() == reflect.Int:
		return a.pick([]string{a.pick(numbers), a.pick(numbers), a.pick(oddNumbers)})
	case t.Kind() == reflect.String:
		return a.pick(words)
	case t.Kind() == reflect.Bool:
		return a.pick([]string{"true", "false"})
	case t.Implements(namedType):
		return "{[" + a.pick(words[:4]) + "] = " + a.value(field{typ: t.Elem().Field(1).Type}, depth+1) + "}"
	case t.Kind() == reflect.Slice || t.Kind() == reflect.Array:
		var items []string
		for range a.IntN(4) {
			items = append(items, a.value(field{typ: t.Elem()}, depth+1))
		}
		return "{" + strings.Join(items, ", ") + "}"
	}
	return a.anything()
}

func (a abuser) call(d Declaration) string {
	if d.kind == formatKind {
		return fmt.Sprintf(`cam.save("x%s", %s, %s)`, d.name, a.value(field{typ: d.receiver}, 0), a.value(field{typ: d.args}, 0))
	}
	var args []string
	for _, f := range fieldsOf(d.args) {
		args = append(args, a.value(f, 0))
	}
	switch d.kind {
	case functionKind:
		return "cam." + d.name + "(" + strings.Join(args, ", ") + ")"
	case propertyKind:
		return "(" + a.value(field{typ: d.receiver}, 0) + ")." + d.name
	}
	return "(" + a.value(field{typ: d.receiver}, 0) + "):" + d.name + "(" + strings.Join(args, ", ") + ")"
}

// TestNoCallPanics calls every binding with wrong types and extreme numbers, and saves whatever comes back.
func TestNoCallPanics(t *testing.T) {
	registry := NewRegistry()
	for _, class := range registry.declared(classKind) {
		if objects[class.name] == nil {
			t.Errorf("objects has no %s", class.name)
		}
	}
	for _, d := range registry.modules[0].Declarations {
		if d.args == nil {
			continue
		}
		t.Run(d.name, func(t *testing.T) {
			t.Parallel()
			seed := fnv.New64()
			_, _ = seed.Write([]byte(d.name + d.help))
			a := abuser{rand.New(rand.NewPCG(seed.Sum64(), 1)), registry}
			for range *abuseRounds {
				call := a.call(d)
				source := `local cam, f, loop = require "cam", require "fixtures", {} loop[1] = loop local x = ` + call + `
					for _, ext in ipairs(type(x) == "userdata" and { ".svg", ".html" } or {}) do
					  local ok, problem = pcall(cam.save, "x" .. ext, x)
					  assert(ok or not problem:find("internal error"), problem)
					end`
				// The deadline only cuts honest long work short.
				ctx, cancel := context.WithTimeout(t.Context(), time.Second)
				_, err := registry.Run(ctx, Job{Script: Script{Name: "abuse.lua", Source: []byte(source), Folder: os.DirFS("testdata")}})
				cancel()
				if err != nil && (strings.Contains(err.Error(), "internal error") || strings.Contains(err.Error(), "%!") || strings.Contains(err.Error(), " near '")) {
					t.Errorf("%s\n%v\n%v", call, err, err.(*ScriptError).cause)
				}
			}
		})
	}
}

func FuzzReadParams(f *testing.F) {
	for _, seed := range []string{`{"a": [1, {"b": null}], "$preset": "x"}`, "a = 1\n[params]\nb = [1.5, 'x']", "\xff\xfe{\x00}\x00", `{"a":1e999}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var job Job
		if err := job.ReadParams("p", data); err != nil && !strings.HasPrefix(err.Error(), "p: ") {
			t.Errorf("the error %q does not name the file", err)
		}
	})
}
