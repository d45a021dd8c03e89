package svgout

import (
	"cmp"
	"context"
	"math"
	"strings"

	"camscript/engine"
	"camscript/engine/criteria"
	"camscript/engine/motion"
	"camscript/svgout/internal/along"
	"camscript/svgout/internal/text"
)

// AddDesign adds a design's drawing, if its kind has one, its dimensions and its key figures. If it is undercut, the
// report says where and what would cure it. The unit is the report's.
func (r *Report) AddDesign(ctx context.Context, d engine.Design, o ProfileOptions) error {
	unit, err := lengthUnit(r.Unit)
	if err != nil {
		return err
	}
	if o.Unit = unit; checkDrawn(d) == nil {
		drawing, err := Profile(ctx, d, o)
		if err != nil {
			return err
		}
		r.AddFigure(drawing, "")
	}
	dimensions := Table{Caption: "Dimensions", Columns: []string{"Dimension", "Value"}}
	for _, dim := range d.Dimensions() {
		v, err := d.Dimension(dim.Name)
		if err != nil {
			return err
		}
		dimensions.Rows = append(dimensions.Rows, []Cell{TextCell(dim.Label), measureCell(v, dim.Unit.In(unit))})
	}
	r.markup(`<div class="pair">` + dimensions.html() + keyFigures(d, unit).html() + "</div>\n")
	r.addUndercut(d, unit)
	return nil
}

func angleCell(angle float64) Cell { return Cell{text.Angle(angle), "number"} }

// keyFigures tabulates those of the usual extremes that a design has.
func keyFigures(d engine.Design, unit string) Table {
	t := Table{Caption: "Key figures", Columns: []string{"Figure", "Value", "Cam angle"}}
	add := func(name string, e criteria.Extreme, of engine.Unit) {
		t.Rows = append(t.Rows, []Cell{TextCell(name), measureCell(e.Value, of.In(unit)), angleCell(e.Angle)})
	}
	// A finding, unlike a plain extreme, counts a step in the motion as infinite.
	extreme := func(name, quantity string, over criteria.Over, least bool) {
		if f, err := criteria.Judge(d, criteria.Limit{Name: quantity, Over: over, Lower: least}); err == nil && !f.Vacuous {
			if f.Unit == engine.Angle && math.Abs(f.Value) < 1e-9 {
				f.Value = 0
			}
			add(name, f.Extreme, f.Unit)
		}
	}
	extreme("Greatest pressure angle on the rise", "pressure_angle", criteria.During(motion.Rise), false)
	extreme("Greatest pressure angle on the fall", "pressure_angle", criteria.During(motion.Fall), false)
	f := d.Fidelity()
	add(upperFirst(f.Measure), criteria.Extreme{Value: f.Value, Angle: f.Angle}, engine.Length)
	if q, err := d.Quantity("profile_curvature_radius"); err == nil && f.Kind == engine.NoUndercut {
		if e, ok := along.Tightest(d.Motion(), q, false); ok {
			e.Value = -e.Value
			add("Tightest concave profile radius", e, q.Unit)
		}
	}
	for _, q := range [][2]string{{"v", "velocity"}, {"a", "acceleration"}, {"contact_force", "contact force"}, {"torque", "torque"}, {"cam_force", "force to drive the cam"}} {
		extreme("Greatest "+q[1], q[0], criteria.Over{}, false)
		extreme("Least "+q[1], q[0], criteria.Over{}, true)
	}
	extreme("Greatest loss coefficient on the rise", "loss", criteria.During(motion.Rise), false)
	extreme("Greatest contact stress", "contact_stress", criteria.Over{}, false)
	extreme("Greatest power", "power", criteria.Over{}, false)
	extreme("Greatest roller speed", "roller_speed", criteria.Over{}, false)
	extreme("Greatest contact force, elastic follower", "elastic_force", criteria.Over{}, false)
	extreme("Least contact force, elastic follower", "elastic_force", criteria.Over{}, true)
	return t
}

// AddMotion adds a table of a motion's segments, one of its jumps if it has any, and its diagram.
func (r *Report) AddMotion(ctx context.Context, m *motion.Motion, o PlotOptions) error {
	o.Unit = cmp.Or(o.Unit, r.Unit, "mm")
	diagram, err := Motion(ctx, m, nil, o)
	if err != nil {
		return err
	}
	segments := Table{Caption: "Segments", Columns: []string{"Segment", "Law", "From", "To", "Lift at start", "Lift at end"}}
	for _, s := range m.Spans() {
		segments.Rows = append(segments.Rows, []Cell{
			TextCell(segmentKind(s.Kind)), TextCell(strings.ReplaceAll(s.Law, "_", " ")), angleCell(s.From), angleCell(s.To),
			measureCell(s.Start, o.Unit), measureCell(s.Final, o.Unit),
		})
	}
	r.markup(segments.withoutEmptyColumns().html())
	if len(m.Jumps()) > 0 {
		jumps := Table{Caption: "Jumps", Columns: []string{"Cam angle", "Step in velocity", "Step in acceleration"}}
		for _, j := range m.Jumps() {
			jumps.Rows = append(jumps.Rows, []Cell{angleCell(j.After.Angle), measureCell(j.V, o.Unit+"/rad"), measureCell(j.A, o.Unit+"/rad²")})
		}
		r.markup(jumps.html())
	}
	r.AddFigure(diagram, "")
	return nil
}
