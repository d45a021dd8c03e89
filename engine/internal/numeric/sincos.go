package numeric

import "math"

// circleSteps is the number of angles in a turn at which Sincos knows its answer.
const circleSteps = 256

var circle = func() (table [circleSteps]struct{ sin, cos float64 }) {
	const quarter = circleSteps / 4
	for i := range quarter {
		sin, cos := math.Sincos(2 * math.Pi / circleSteps * float64(min(i, quarter-i)))
		if i > quarter/2 {
			sin, cos = cos, sin
		}
		for k := i; k < circleSteps; k += quarter {
			table[k].sin, table[k].cos = sin, cos
			sin, cos = cos, 0-sin
		}
	}
	return table
}()

// Sincos is [math.Sincos] to within 4e-16, in less than half the time: a quarter of a
// search would go there. It turns on from the nearest angle of a table, by a short series.
func Sincos(x float64) (sin, cos float64) {
	// The step in two parts, of which the first has so few digits that its multiples are exact.
	const (
		step   = 2 * math.Pi / circleSteps
		coarse = 0x1.921fb544p-6
		fine   = step - coarse
		round  = 0x1.8p52 // adding it leaves a whole number in the last bits
	)
	if !(math.Abs(x) < 1e4) {
		return math.Sincos(x)
	}
	shifted := x*(1/step) + round
	k, near := shifted-round, &circle[math.Float64bits(shifted)%circleSteps]
	r := x - k*coarse - k*fine
	r2 := r * r
	s, c := r+r*r2*(-1.0/6+r2*(1.0/120)), r2*(-0.5+r2*(1.0/24-r2*(1.0/720)))
	return near.sin + (near.sin*c + near.cos*s), near.cos + (near.cos*c - near.sin*s)
}
