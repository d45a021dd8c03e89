package numeric

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSincosAgreesWithTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	xs := []float64{0, math.Pi / 2, math.Pi, -2 * math.Pi, 1e-300}
	for range 200_000 {
		xs = append(xs, random.NormFloat64()*math.Pow(10, 8*random.Float64()-3))
	}
	for _, x := range xs {
		sin, cos := Sincos(x)
		wantSin, wantCos := math.Sincos(x)
		if math.Abs(sin-wantSin) > 4e-16 || math.Abs(cos-wantCos) > 4e-16 || math.Abs(x) < 1 && math.Abs(sin-wantSin) > 1e-15*math.Abs(x) {
			t.Fatalf("at %v: got %v and %v, want %v and %v", x, sin, cos, wantSin, wantCos)
		}
	}
}

func BenchmarkSincos(b *testing.B) {
	for name, sincos := range map[string]func(float64) (float64, float64){"table": Sincos, "math": math.Sincos} {
		b.Run(name, func(b *testing.B) {
			for x := 0.0; b.Loop(); x += 1e-6 {
				sincos(x)
			}
		})
	}
}
