package planar

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

// A Path gives a follower's trace point in the fixed frame at displacement s, and the direction,
// in degrees from +x, of a flat face's normal away from the cam; NaN if there is no face. A
// point that is NaN says that the linkage cannot be assembled there.
type Path func(s float64) (x, y, normal float64)

// NewLinkage makes a kind of follower from its path alone. For each design, path is called
// once and its result about a hundred times: Chebyshev series fitted to it give the derivatives.
// The path must be smooth over the motion's whole travel.
func NewLinkage(name string, liftUnit engine.Unit, fields []Field, path func(Setup) (Path, error)) *Linkage {
	return &Linkage{
		Name: name, LiftUnit: liftUnit, Contacts: []Contact{Knife, Roller, Flat, Ring}, Fields: fields, free: true,
		Assemble: func(c Setup) (Follower, error) {
			at, err := path(c)
			if err != nil {
				return nil, err
			}
			return fitPath(name, at, c)
		},
	}
}

// A fitted follower has series for x, y and the angle of its face in radians.
type fitted [3][]numeric.Series

func (f *fitted) Pose(s float64) Pose {
	p := Pose{Normal: r2.Vec{Y: 1}}
	p.P.X, p.DP.X, p.DDP.X, _ = numeric.Locate(f[0], s).At(s)
	p.P.Y, p.DP.Y, p.DDP.Y, _ = numeric.Locate(f[1], s).At(s)
	if f[2] != nil {
		var angle float64
		angle, p.Turn, p.DTurn, _ = numeric.Locate(f[2], s).At(s)
		p.Normal.Y, p.Normal.X = math.Sincos(angle)
	}
	return p
}

// followerChecks is the number of places at which a fitted path is checked: few, since every design has its own fit.
const followerChecks = 64

func fitPath(name string, at Path, c Setup) (Follower, error) {
	known := map[float64][3]float64{}
	sample := func(s float64) [3]float64 {
		p, ok := known[s]
		if !ok {
			p[0], p[1], p[2] = at(s)
			known[s] = p
		}
		return p
	}
	low, high := min(c.Low, 0), max(c.High, 0)
	if low == high {
		high = 1e-3 // a motion that only dwells still needs the direction of travel
	}
	middle := sample((low + high) / 2)
	size := math.Hypot(middle[0], middle[1])
	if c.Contact == Flat && numeric.Finite(size) && math.IsNaN(middle[2]) {
		return nil, fmt.Errorf("the follower %s has no flat face: its position must also give the direction of the face's normal", name)
	}
	var f fitted
	var err error
	for i := 0; i < 3 && err == nil; i++ {
		if i < 2 {
			f[i], err = numeric.Fit(func(s float64) float64 { return sample(s)[i] }, low, high, size, followerChecks)
		} else if !math.IsNaN(middle[2]) {
			// An angle from atan2 may wrap around on the way.
			f[i], err = numeric.Fit(func(s float64) float64 {
				return (middle[2] + math.Remainder(sample(s)[2]-middle[2], 360)) * motion.Degree
			}, low, high, 1, followerChecks)
		}
	}
	if rough, ok := errors.AsType[*numeric.RoughnessError](err); ok && rough.Undefined {
		return nil, refuse("s", rough.At, "the follower cannot be assembled there: it must have a position for every s up to %.6g", high)
	} else if ok {
		return nil, refuse("s", math.Round(rough.At*1e4)/1e4, "the follower's path is not smooth near there, as at a kink or a dead point: it must be, for every s up to %.6g", high)
	}
	return &f, nil
}

// measureFree takes the radii of a user's linkage from where its path really starts.
func (d *Disc) measureFree() error {
	prime := d.standoff(0)
	if math.Abs(prime-d.prime) <= 1e-9*prime {
		return nil
	}
	if d.byBase {
		return fmt.Errorf("base_radius cannot size the follower %s, which starts %.6g from the cam axis and not at prime_radius, %.6g: give prime_radius",
			d.kind.linkage.Name, prime, d.prime)
	}
	given := d.prime
	d.prime = prime
	err := d.relateRadii()
	if !d.unsized {
		d.prime = given
	}
	return err
}
