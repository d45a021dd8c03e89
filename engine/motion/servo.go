package motion

import (
	"fmt"
	"math"
	"slices"

	"camscript/engine/internal/numeric"
)

// mostDrivenTurns bounds the cam's travel in one cycle of a drive.
const mostDrivenTurns = 100

// A Servo is a cam that a motor turns unsteadily, in a cycle that repeats.
type Servo struct {
	// In both motions, 360 degrees stand for the time of one cycle.
	Drive    *Motion // the cam angle, in degrees
	Follower *Motion
	Period   float64 // in seconds
}

// NewServo returns the servo in which a cam with the motion m follows a drive.
func NewServo(m, drive *Motion, period float64) (*Servo, error) {
	if !(period >= 1e-6 && period <= 1e9) {
		return nil, fmt.Errorf("period = %g: must be from 1e-06 to 1e+09 seconds", period)
	}
	follower, err := m.driven(drive)
	if err != nil {
		return nil, err
	}
	return &Servo{drive, follower, period}, nil
}

// InTime returns a state of either motion with its derivatives per second.
func (s *Servo) InTime(st State) State { return st.InTime(60 / s.Period) }

// driven composes the motion with a drive.
func (m *Motion) driven(drive *Motion) (*Motion, error) {
	if low, high := drive.Extent(); max(-low, high) > 360*mostDrivenTurns {
		return nil, fmt.Errorf("the drive turns the cam from %g to %g degrees: at most %d turns from 0 are allowed", low, high, mostDrivenTurns)
	}
	var parts []part
	for i := range drive.pieces {
		d := &drive.pieces[i]
		times := m.passes(d)
		for k, to := range times[1:] {
			parts = append(parts, m.drivenPart(d, times[k], to))
		}
	}
	whole := Segment{kind: "driven", over: 360, shape: func(_, _ float64) ([]part, error) { return parts, nil }}
	return New([]Segment{whole}, Options{Start: m.At(drive.At(0).S).S, Indexing: true})
}

// passes returns the ends of a piece of the drive and, between them, the times at which the cam passes a joint.
func (m *Motion) passes(d *Piece) []float64 {
	first, last := d.At(d.From).S, d.At(d.To).S
	low, high := min(first, last), max(first, last)
	times := []float64{d.From, d.To}
	for turn := 360 * math.Floor(low/360); turn < high; turn += 360 {
		for _, p := range m.pieces[m.locate(low-turn) : m.locate(high-turn)+1] {
			if joint, margin := turn+p.From, 360*closeTolerance; joint > low+margin && joint < high-margin {
				times = append(times, numeric.Root(func(t float64) float64 { return d.At(t).S - joint }, d.From, first-joint, d.To, last-joint))
			}
		}
	}
	slices.Sort(times)
	return times
}

// drivenPart applies the chain rule between two times, in which the cam stays on one piece.
func (m *Motion) drivenPart(d *Piece, from, to float64) part {
	middle := d.At((from + to) / 2).S
	within := Wrap(middle)
	turns := math.Round((middle - within) / 360)
	p := &m.pieces[m.locate(within)]
	return part{from / 360, to / 360, func(u float64) (s, v, a, j float64) {
		const k = 2 * math.Pi
		cam := d.At(360 * u)
		w, alpha, jerk := cam.V*Degree*k, cam.A*Degree*k*k, cam.J*Degree*k*k*k
		st := p.At(cam.S - 360*turns)
		return st.S + turns*m.advance, st.V * w, st.A*w*w + st.V*alpha, st.J*w*w*w + 3*st.A*w*alpha + st.V*jerk
	}, strokeDetail}
}
