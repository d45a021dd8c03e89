package motion

import (
	"fmt"
	"math"

	"camscript/engine/internal/numeric"
)

// SCCA describes a law of the sine, constant, cosine acceleration family.
// While the follower speeds up, its acceleration grows as a quarter sine for
// the share B of that time, holds for C, and dies as a quarter cosine for D.
// It slows down in the mirror image.
type SCCA struct {
	B, C, D float64 // add up to 1
	Coast   float64 // the share of the whole stroke at constant velocity
}

// Law returns the law with these parameters.
func (p SCCA) Law() (*Law, error) {
	for i, share := range []float64{p.B, p.C, p.D} {
		if !(share >= 0 && share <= 1) {
			return nil, fmt.Errorf("%c = %g: must be between 0 and 1", 'b'+i, share)
		}
	}
	if sum := p.B + p.C + p.D; math.Abs(sum-1) > 1e-9 {
		return nil, fmt.Errorf("b + c + d = %.10g: the three shares must add up to 1", sum)
	}
	if !(p.Coast >= 0 && p.Coast <= 0.999) {
		return nil, fmt.Errorf("coast = %g: must be between 0 and 0.999", p.Coast)
	}
	name := fmt.Sprintf("scca b %g, c %g, d %g", p.B, p.C, p.D)
	if p.Coast > 0 {
		name += fmt.Sprintf(", coast %g", p.Coast)
	}
	return p.law(name), nil
}

func (p SCCA) law(name string) *Law {
	speeding := (1 - p.Coast) / 2
	b, c, d := p.B*speeding, p.C*speeding, p.D*speeding
	phases := []struct {
		length float64
		at     curve // from rest, with a peak acceleration of 1
	}{
		{b, sineAcceleration(b)}, {c, powers(0, 0, 0.5)}, {d, cosineAcceleration(d)}, {p.Coast / 2, powers(0)},
	}
	var half []part
	var u, lift, speed float64
	for _, phase := range phases {
		if phase.length < 1e-9 {
			continue
		}
		u0, s0, v0 := u, lift, speed
		at := func(u float64) (s, v, a, j float64) {
			s, v, a, j = phase.at(u - u0)
			return s0 + v0*(u-u0) + s, v0 + v, a, j
		}
		u += phase.length
		half = append(half, part{from: u0, to: u, at: at})
		lift, speed, _, _ = at(u)
	}
	half[len(half)-1].to = 0.5
	gain := 0.5 / lift
	return &Law{name, append(mapParts(half, 0, 1, 0, gain), mapParts(half, 1, -1, 1, -gain)...), 0.5, nil}
}

// sineAcceleration starts from rest with a = sin wt, a quarter wave over length.
func sineAcceleration(length float64) curve {
	w := math.Pi / 2 / length
	return func(t float64) (s, v, a, j float64) {
		sin, cos := numeric.Sincos(w * t)
		return (t - sin/w) / w, (1 - cos) / w, sin, w * cos
	}
}

// cosineAcceleration starts from rest with a = cos wt, a quarter wave over length.
func cosineAcceleration(length float64) curve {
	w := math.Pi / 2 / length
	return func(t float64) (s, v, a, j float64) {
		sin, cos := numeric.Sincos(w * t)
		return (1 - cos) / (w * w), sin / w, cos, -w * sin
	}
}
