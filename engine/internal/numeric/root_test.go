package numeric

import (
	"math"
	"testing"
)

func TestCrossKeepsToEachSide(t *testing.T) {
	for name, c := range map[string]struct {
		f    func(float64) float64
		most int // calls
	}{
		"linear":   {func(x float64) float64 { return x - 0.25 }, 2},
		"just out": {func(x float64) float64 { return x - 0.25 + 1e-300 }, 2},
		"curved":   {func(x float64) float64 { return math.Sqrt(x) - 0.5 }, 15},
		"plateau":  {func(x float64) float64 { return max(x-0.25, 0) }, 32},
	} {
		calls := 0
		in, out := Cross(func(x float64) float64 { calls++; return c.f(x) }, 0, c.f(0), 1, c.f(1), 1e-9)
		if c.f(in) > 0 || c.f(out) <= 0 || out-in > 1e-9 || calls > c.most {
			t.Errorf("%s: from %v to %v in %d calls", name, in, out, calls)
		}
	}
}

func TestCrossGoesOnBelowTheLastDigit(t *testing.T) {
	if in, out := Cross(func(x float64) float64 { return x - 1.25 }, 1, -0.25, 2, 0.75, 1e-20); in != 1.25 || out != math.Nextafter(in, 2) {
		t.Errorf("from %v to %v", in, out)
	}
}
