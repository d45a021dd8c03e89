package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine"
	"camscript/engine/internal/train"
	"camscript/engine/motion"
)

// A loadedDisc is a disc as a [train.Mechanism].
type loadedDisc struct{ disc *Disc }

func (m loadedDisc) Design() engine.Design { return m.disc }
func (m loadedDisc) Rig() train.Rig        { return m.disc.rig() }

func (d *Disc) rig() train.Rig {
	rig := train.Rig{Turns: d.kind.linkage.LiftUnit == engine.Angle, Rolls: d.kind.rolls(), Sharp: d.kind.contact == Knife}
	perS := 1.0
	if rig.Turns {
		perS = 1 / motion.Degree
		rig.Reach = func(s float64) (square, slope float64) {
			p := d.Pose(s)
			return r2.Norm2(p.DP) * perS * perS, 2 * r2.Dot(p.DP, p.DDP) * perS * perS * perS
		}
	}
	var loss engine.Quantity
	if d.kind.linkage == Translating && d.values[1] > 0 {
		loss, rig.Incomplete = d.loss()
		rig.Rubs = true
	}
	rig.Touch = func(st motion.State, _, _ float64) train.Touch {
		pitch, contact, normal, drive := d.touch(st)
		t := train.Touch{Leverage: r2.Dot(normal, drive) * perS}
		if loss.At != nil {
			t.Loss = loss.At(st)
		}
		numerator, denominator := d.profileRadius(st)
		t.Curvature = denominator / numerator
		if rig.Rolls {
			t.Curvature = 1 / (d.roller * numerator)
			// Without slip the rim keeps pace with the cam's surface.
			slip := r2.Sub(r2.Scale(-d.sense, perp(contact)), r2.Scale(st.V, drive))
			t.Spin = math.Abs(r2.Dot(slip, perp(r2.Sub(contact, pitch)))/(d.roller*d.roller) - d.Pose(st.S).Turn*st.V)
		}
		return t
	}
	return rig
}
