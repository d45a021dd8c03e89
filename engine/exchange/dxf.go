package exchange

import (
	"context"
	"io"

	"camscript/engine"
	"camscript/engine/exchange/internal/contour"
	"camscript/engine/exchange/internal/dxfout"
)

// DXFOptions are those of [WriteDXF].
type DXFOptions struct {
	Options
	Bore    *float64 // its diameter, or 0 for none; by default a round size of about a third of the cam's core
	Flank   int      // 1 or 2 for one cam of a conjugate pair; by default both
	NoPitch bool     // leave out the pitch curve
}

// AutoCAD's numbers of the layers' colours.
const (
	red   = 1
	green = 3
	cyan  = 4
	blue  = 5
	plain = 7
)

// WriteDXF writes a planar cam as arcs, on the layers PROFILE, PITCH, BORE and BLANK.
// The second cam of a pair lies on SECOND_PROFILE and SECOND_PITCH.
func WriteDXF(ctx context.Context, w io.Writer, d engine.Design, o DXFOptions) (Summary, error) {
	return o.run(ctx, d, "DXF", fineTolerance, func(e *export) error {
		c, err := e.planar()
		if err != nil {
			return err
		}
		parts := []int{0, 1}
		if !c.pair || o.Flank != 0 {
			if parts[0], err = c.partIndex(o.Flank); err != nil {
				return err
			}
			parts = parts[:1]
		}
		if err := c.drill(o.Bore); err != nil {
			return err
		}
		sheet := layerSet{planarCam: c}
		sheet.addPart(parts[0], "", plain, !o.NoPitch)
		if len(parts) == 2 {
			sheet.addPart(parts[1], "SECOND_", cyan, !o.NoPitch)
		}
		if sheet.err != nil {
			return sheet.err
		}
		if c.Bore > 0 {
			sheet.layers = append(sheet.layers, dxfout.Layer{Name: "BORE", Color: blue, Circles: []float64{c.Bore / 2}})
		}
		return dxfout.Write(w, c.unit(), sheet.layers...)
	})
}

// A layerSet gathers the layers of a DXF file, and keeps the first error.
type layerSet struct {
	planarCam
	layers []dxfout.Layer
	err    error
}

// addPart adds the layers of one part, with a prefix to their names.
func (s *layerSet) addPart(part int, prefix string, color int, pitch bool) {
	walls, err := s.walls(part)
	if err != nil {
		s.err = err
		return
	}
	s.add(dxfout.Layer{Name: prefix + "PROFILE", Color: color}, walls...)
	if pitch {
		s.add(dxfout.Layer{Name: prefix + "PITCH", Color: red, Dashed: true}, s.pitch(part))
	}
	if blank := (dxfout.Layer{Name: "BLANK", Color: green}); s.grooved {
		s.add(blank, s.blank())
	} else if s.slides {
		outline := walls[0].Standing(s.compound.Plate().Min.Y)
		s.add(blank, contour.Curve{Spans: outline.Spans[len(walls[0].Spans):]})
	}
}

// add fits arcs to curves, and puts them on a new layer.
func (s *layerSet) add(layer dxfout.Layer, curves ...contour.Curve) {
	for i := 0; i < len(curves) && s.err == nil; i++ {
		var chain contour.Chain
		chain, s.err = curves[i].Arcs(s.ctx, s.Tolerance)
		layer.Chains, s.Deviation = append(layer.Chains, chain), max(s.Deviation, chain.Deviation)
	}
	s.layers = append(s.layers, layer)
}
