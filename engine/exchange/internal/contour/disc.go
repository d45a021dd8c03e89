package contour

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// Traced returns the closed curve that a station describes over a turn of a motion, from cam
// angle 0 on. It must move on an arc or a line in a dwell. Where the velocity steps, bridge may
// return a span that joins the two sides; it may be nil if they meet.
func Traced(m *motion.Motion, at func(motion.State) Station, bridge func(motion.Jump) Span) Curve {
	c, pieces, jumps := Curve{Closed: true}, m.Pieces(), m.Jumps()
	for i := range pieces {
		p := &pieces[i]
		if len(jumps) > 0 && jumps[0].After.Angle == p.From {
			if bridge != nil && jumps[0].V != 0 {
				c.Spans = append(c.Spans, bridge(jumps[0]))
			}
			jumps = jumps[1:]
		}
		c.Spans = append(c.Spans, Span{Detail: len(p.Samples()) - 1, Circular: p.Stroke == motion.Dwell,
			At: func(t float64) Station { return at(p.At(numeric.Lerp(p.From, p.To, t))) }})
	}
	return c
}

// senseOf is +1 if the contact runs counter-clockwise over the cam, and −1 otherwise.
func senseOf(d *planar.Disc) float64 {
	if d.Spec().Counterclockwise {
		return -1
	}
	return 1
}

// Profile returns a disc cam's working profile, counter-clockwise from the contact at cam angle 0.
// Where the velocity steps, the contact's own shape joins the two sides. An undercut profile is trimmed.
func Profile(ctx context.Context, d *planar.Disc) (Curve, error) {
	sense, contact := senseOf(d), d.Spec().Contact
	at := func(st motion.State) Station {
		p := d.Point(st)
		return Station{p.Profile, r2.Scale(sense, left(p.Normal)), st.Angle}
	}
	bridge := func(j motion.Jump) Span {
		from, to := at(j.Before), at(j.After)
		if from.Angle = to.Angle; contact != planar.Flat {
			return swing(from, d.Point(j.After).Pitch, turn(from.Tangent, to.Tangent))
		}
		return Span{Circular: true, At: func(t float64) Station {
			return Station{along(from.Point, t, r2.Sub(to.Point, from.Point)), to.Tangent, to.Angle}
		}}
	}
	if contact == planar.Knife {
		bridge = nil
	}
	c := Traced(d.Motion(), at, bridge)
	if sense < 0 {
		c = c.Reversed()
	}
	if d.Fidelity().Kind == engine.NoUndercut {
		return c, nil
	}
	if contact == planar.Flat {
		if far, _ := c.Greatest(func(s Station) float64 { return r2.Norm(s.Point) }); !(far < 100*Pitch(d).Size()) {
			return Curve{}, errors.New("the profile runs off to infinity where the face turns as fast as the cam, so it has no outline")
		}
	}
	return c.Inner(ctx)
}

// Pitch returns the path of a disc cam's trace point, in the same direction as [Profile].
func Pitch(d *planar.Disc) Curve {
	sense := senseOf(d)
	c := Traced(d.Motion(), func(st motion.State) Station {
		p := d.Pose(st.S)
		velocity := along(r2.Scale(st.V, p.DP), sense, left(p.P))
		return Station{d.ToCam(p.P, st.Angle), d.ToCam(r2.Scale(1/max(r2.Norm(velocity), 1e-100), velocity), st.Angle), st.Angle}
	}, nil)
	if sense < 0 {
		return c.Reversed()
	}
	return c
}
