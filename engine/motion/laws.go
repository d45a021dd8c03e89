package motion

import (
	"math"

	"camscript/engine/internal/numeric"
)

// standard lists the built-in laws.
var standard = []*Law{
	smooth("constant_velocity", 0.5, powers(0, 1)),
	SCCA{C: 1}.law("parabolic"),
	smooth("cubic", 0.5, powers(0, 0, 3, -2)),
	smooth("harmonic", 0.5, harmonic),
	smooth("double_harmonic", 2.0/3, doubleHarmonic),
	smooth("cycloidal", 0.5, cycloidal),
	smooth("poly345", 0.5, powers(0, 0, 0, 10, -15, 6)),
	smooth("poly4567", 0.5, powers(0, 0, 0, 0, 35, -84, 70, -20)),
	SCCA{B: 0.25, D: 0.75}.law("modified_sine"),
	SCCA{B: 0.25, C: 0.5, D: 0.25}.law("modified_trapezoid"),
	SCCA{B: 0.25, D: 0.75, Coast: 0.5}.law("modified_constant_velocity"),
}

// Laws returns the built-in laws.
func Laws() []*Law { return append([]*Law(nil), standard...) }

// LawNamed returns the built-in law of that name, or nil.
func LawNamed(name string) *Law {
	for _, l := range standard {
		if l.name == name {
			return l
		}
	}
	return nil
}

func smooth(name string, fastest float64, c curve) *Law {
	return &Law{name, []part{{from: 0, to: 1, at: c}}, fastest, nil}
}

// powers is the polynomial Σ c[k]·uᵏ.
func powers(c ...float64) curve {
	return func(u float64) (s, v, a, j float64) {
		for k := len(c) - 1; k >= 0; k-- {
			s, v, a, j = s*u+c[k], v*u+s, a*u+2*v, j*u+3*a
		}
		return s, v, a, j
	}
}

// harmonic is (1 − cos πu) / 2.
func harmonic(u float64) (s, v, a, j float64) {
	const w = math.Pi
	sin, cos := numeric.Sincos(w * u)
	return (1 - cos) / 2, w / 2 * sin, w * w / 2 * cos, -w * w * w / 2 * sin
}

// doubleHarmonic is the square of harmonic, (1 − cos πu) / 2 − (1 − cos 2πu) / 8.
func doubleHarmonic(u float64) (s, v, a, j float64) {
	s, v, a, j = harmonic(u)
	return s * s, 2 * s * v, 2 * (v*v + s*a), 2 * (3*v*a + s*j)
}

// cycloidal is u − sin(2πu) / 2π.
func cycloidal(u float64) (s, v, a, j float64) {
	const w = 2 * math.Pi
	sin, cos := numeric.Sincos(w * u)
	return u - sin/w, 1 - cos, w * sin, w * w * cos
}
