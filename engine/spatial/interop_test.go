//go:build interop

package spatial_test

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/exchange"
	"camscript/engine/planar"
	"camscript/engine/spatial"
)

// admesh has the Debian package admesh read a mesh, which it must find closed, in one part and in need of no repair.
func admesh(t *testing.T, stl []byte, volume float64, what string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "cam.stl")
	if err := os.WriteFile(file, stl, 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), "admesh", file).CombinedOutput()
	if err != nil {
		t.Fatalf("admesh: %v\n%s", err, out)
	}
	figure := func(name string) float64 {
		return must(strconv.ParseFloat(string(regexp.MustCompile(name + ` *: *([0-9.]+)`).FindSubmatch(out)[1]), 64))
	}
	for name, want := range map[string]float64{
		"Number of facets": float64(len(stl)-84) / 50, "Number of parts": 1, "Total disconnected facets": 0, "Degenerate facets": 0,
		"Edges fixed": 0, "Facets removed": 0, "Facets added": 0, "Facets reversed": 0, "Backwards edges": 0, "Normals fixed": 0,
	} {
		if got := figure(name); got != want {
			t.Errorf("%s: %g, want %g: %s", name, got, want, what)
		}
	}
	near(t, "volume", figure("Volume"), volume, 2e-3*volume) // admesh sums in single precision
}

func TestAdmeshReadsSpatialCams(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for i := range 4 * *designs {
		accept := []func(*spatial.Cam) bool{sound, sound, sound, undercut}[i/4%4]
		c := random(rng, allKinds[i%4], accept)
		m := solid(t, c, []float64{0.02, 0.1, 0.05}[i%3])
		var stl bytes.Buffer
		if err := m.WriteSTL(&stl, "mm"); err != nil {
			t.Fatal(err)
		}
		admesh(t, stl.Bytes(), m.Volume(), describe(c))
	}
}

// volumeOf sums the tetrahedra between the origin and the triangles of a binary STL file.
func volumeOf(stl []byte) (volume float64) {
	for record := range slices.Chunk(stl[84:], 50) {
		var v [4][3]float32
		must(binary.Decode(record, binary.LittleEndian, &v))
		corner := func(i int) r3.Vec { return r3.Vec{X: float64(v[i][0]), Y: float64(v[i][1]), Z: float64(v[i][2])} }
		volume += r3.Dot(corner(1), r3.Cross(corner(2), corner(3))) / 6
	}
	return volume
}

func TestAdmeshReadsDiscCams(t *testing.T) {
	for _, law := range []string{"cycloidal", "constant_velocity", "parabolic"} {
		for _, contact := range []planar.Contact{planar.Knife, planar.Roller, planar.Flat, planar.Ring} {
			for _, rise := range []float64{40, 130} {
				s := sizes{"base_radius": 30}
				if radius := map[planar.Contact]float64{planar.Roller: 20, planar.Ring: 150}[contact]; radius > 0 {
					s["roller_radius"] = radius
				}
				d := must(planar.New(planar.Spec{Motion: swing(law, 20, rise, 60, 120), Linkage: planar.Translating, Contact: contact, Dimensions: s.settings()}))
				var stl bytes.Buffer
				must(exchange.WriteSTL(t.Context(), &stl, d, exchange.STLOptions{Options: exchange.Options{Unsound: true}, Bore: new(12.0)}))
				admesh(t, stl.Bytes(), volumeOf(stl.Bytes()), law+", "+d.String())
			}
		}
	}
}
