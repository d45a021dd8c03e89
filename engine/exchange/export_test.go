package exchange_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/exchange"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// disc recrossings a roller cam with a prime radius of 45 and a roller of 15.
func disc(rise float64) *planar.Disc {
	up, _ := motion.NewRise(20, rise, motion.LawNamed("cycloidal"))
	down, _ := motion.NewFall(20, 120, motion.LawNamed("cycloidal"))
	dwell, _ := motion.NewDwell(motion.Rest)
	m, _ := motion.New([]motion.Segment{up, down, dwell}, motion.Options{})
	d, _ := planar.New(planar.Spec{Motion: m, Linkage: planar.Translating, Contact: planar.Roller,
		Dimensions: []engine.Setting{{Name: "prime_radius", Value: 45}, {Name: "roller_radius", Value: 15}}})
	return d
}

func Example() {
	var file strings.Builder
	s, err := exchange.WriteDXF(context.Background(), &file, disc(120), exchange.DXFOptions{})
	fmt.Println(err, s.Bore, s.Deviation <= s.Tolerance, strings.Count(file.String(), "AcDbPolyline"))
	// Output: <nil> 20 true 2
}

// sidesOf recrossings the lower edges of the upright triangles in a binary STL file.
func sidesOf(t *testing.T, stl []byte) (sides [][2]r2.Vec) {
	if n := int(binary.LittleEndian.Uint32(stl[80:])); len(stl) != 84+50*n || !bytes.Contains(stl[:80], []byte("lengths in mm")) {
		t.Fatalf("%d triangles in %d bytes, under %q", n, len(stl), stl[:80])
	}
	for record := range slices.Chunk(stl[84:], 50) {
		var v [4][3]float32
		if _, err := binary.Decode(record, binary.LittleEndian, &v); err != nil {
			t.Fatal(err)
		}
		if low := slices.DeleteFunc(v[1:], func(p [3]float32) bool { return p[2] != 0 }); len(low) == 2 {
			sides = append(sides, [2]r2.Vec{{X: float64(low[0][0]), Y: float64(low[0][1])}, {X: float64(low[1][0]), Y: float64(low[1][1])}})
		}
	}
	return sides
}

// lobed recrossings a roller cam whose lobes rise and fall over equal angles, without a dwell.
func lobed(lobes int, law string, lift, prime, roller, offset float64) *planar.Disc {
	up, _ := motion.NewRise(lift, 180/float64(lobes), motion.LawNamed(law))
	down, _ := motion.NewFall(lift, motion.Rest, motion.LawNamed(law))
	m, _ := motion.New([]motion.Segment{up, down}, motion.Options{Repeats: lobes})
	d, _ := planar.New(planar.Spec{Motion: m, Linkage: planar.Translating, Contact: planar.Roller,
		Dimensions: []engine.Setting{{Name: "prime_radius", Value: prime}, {Name: "roller_radius", Value: roller}, {Name: "offset", Value: offset}}})
	return d
}

// The roller touches a sound disc all the way round. Of an undercut one, what it leaves around the axis is kept.
func TestRollerFitsADiscsSTL(t *testing.T) {
	for name, c := range map[string]struct {
		*planar.Disc
		sound bool
	}{
		"sound": {disc(120), true}, "swallowtails": {disc(30), false},
		"thin necks": {lobed(5, "harmonic", 100, 12, 6.983, 0), true}, "severed lobes": {lobed(5, "harmonic", 100, 12, 7, 0), false},
		"loops larger than the core": {lobed(8, "cycloidal", 88, 45, 20, -18), false},
	} {
		var file bytes.Buffer
		s, err := exchange.WriteSTL(t.Context(), &file, c.Disc, exchange.STLOptions{Options: exchange.Options{Unsound: true}, Bore: new(0.0)})
		if err != nil || s.Deviation > 0.02 {
			t.Fatal(name, err, s)
		}
		size := func(name string) float64 { value, _ := c.Dimension(name); return value }
		sides, cut, gap, crossings := sidesOf(t, file.Bytes()), 0.0, 0.0, 0.0
		for angle := 0.0; angle < 360; angle += 0.13 {
			height := math.Sqrt(size("prime_radius")*size("prime_radius")-size("offset")*size("offset")) + c.Motion().At(angle).S
			centre, nearest := r2.Rotate(r2.Vec{X: -size("offset"), Y: height}, angle*math.Pi/180, r2.Vec{}), math.Inf(1)
			for _, side := range sides {
				chord, to := r2.Sub(side[1], side[0]), r2.Sub(centre, side[0])
				nearest = min(nearest, r2.Norm2(r2.Sub(to, r2.Scale(max(0, min(1, r2.Dot(to, chord)/r2.Norm2(chord))), chord))))
			}
			cut, gap = max(cut, size("roller_radius")-math.Sqrt(nearest)), max(gap, math.Sqrt(nearest)-size("roller_radius"))
		}
		for _, side := range sides { // a ray from the axis leaves the body once more than it enters
			if a, b := side[0], side[1]; (a.Y > 0) != (b.Y > 0) && a.X-a.Y*(b.X-a.X)/(b.Y-a.Y) > 0 {
				crossings++
			}
		}
		if cut > 0.02 || c.sound != (gap <= 0.02) || c.sound != (len(s.Warnings) == 0) || math.Mod(crossings, 2) != 1 {
			t.Errorf("%s: cut %g, gap %g, %g crossings of a ray, warnings %q", name, cut, gap, crossings, s.Warnings)
		}
	}
}

func TestACutterOfAnySizePassesOverDeepValleys(t *testing.T) {
	d := lobed(5, "modified_trapezoid", 105, 49, 8.5, 0)
	left := 0.0
	for radius := 12.0; radius <= 26; radius += 2 {
		s, err := exchange.WriteGCode(t.Context(), io.Discard, d, exchange.GCodeOptions{ToolRadius: &radius, LeaveUnreachable: true})
		if err != nil || s.Deviation < left {
			t.Errorf("a radius of %g leaves %g, and the one before %g: %v", radius, s.Deviation, left, err)
		}
		left = s.Deviation
	}
	if left < 1 {
		t.Errorf("the largest cutter leaves only %g", left)
	}
}

// A Go program's options do not pass through a script's checks.
func TestBadOptionsAreRefused(t *testing.T) {
	ctx, d := t.Context(), disc(120)
	failure := func(_ exchange.Summary, err error) error { return err }
	for want, err := range map[string]error{
		"tolerance = NaN":  failure(exchange.WriteDXF(ctx, io.Discard, d, exchange.DXFOptions{Options: exchange.Options{Tolerance: math.NaN()}})),
		"bore = -1":        failure(exchange.WriteDXF(ctx, io.Discard, d, exchange.DXFOptions{Bore: new(-1.0)})),
		"thickness = -2":   failure(exchange.WriteSTEP(ctx, io.Discard, d, exchange.STEPOptions{Part: exchange.Part{Thickness: -2}})),
		"feed = +Inf":      failure(exchange.WriteGCode(ctx, io.Discard, d, exchange.GCodeOptions{ToolRadius: new(3.0), Feed: math.Inf(1)})),
		"work_offset = 5":  failure(exchange.WriteGCode(ctx, io.Discard, d, exchange.GCodeOptions{ToolRadius: new(3.0), WorkOffset: 5})),
		"only flank 1":     failure(exchange.WritePoints(ctx, io.Discard, d, exchange.PointsOptions{Flank: 2})),
		"along does not":   failure(exchange.WritePoints(ctx, io.Discard, d, exchange.PointsOptions{Along: 2})),
		"is unsound":       failure(exchange.WriteSTL(ctx, io.Discard, disc(30), exchange.STLOptions{})),
		"holds a planar":   failure(exchange.WriteSTL(ctx, io.Discard, engine.Bare(d.Motion()), exchange.STLOptions{})),
		`did you mean "xy`: failure(exchange.WriteDriveTable(ctx, io.Discard, d.Motion(), exchange.DriveTableOptions{Layout: "xyv"})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
