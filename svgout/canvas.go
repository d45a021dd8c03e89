package svgout

import (
	"cmp"
	"math"

	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// Paper holds the options of every figure that is drawn to scale.
type Paper struct {
	Title string
	Unit  string
	Scale float64 // length on paper over length in the model; 1 by default
}

// modelPixels is the longer side of a model on its sheet. Text and lines are sized against it, so a drawing looks the
// same whatever the size of the model.
const modelPixels = 480

// complete checks the options, and fills in their defaults.
func (p *Paper) complete() (err error) {
	p.Unit, err = lengthUnit(p.Unit)
	p.Scale = cmp.Or(p.Scale, 1)
	return cmp.Or(err, checkWithin("scale", p.Scale, 1e-3, 1e3))
}

// shownScale returns the scale that a drawing may claim, which is 0 if it is fitted to a page.
func (p Paper) shownScale(fitted bool) float64 {
	if fitted {
		return 0
	}
	return p.Scale
}

// view starts a sheet for a model of the given bounds. The user unit of its SVG is the model's unit, and their
// origins are the same.
func (p Paper) view(model geom.Box) sheet.View {
	size := 100.0
	if !model.Empty() {
		// Far from the origin, a float cannot resolve a very small model.
		far := max(math.Abs(model.Min.X), math.Abs(model.Min.Y))
		if known := max(model.Size(), far*1e-9); model.Size() > 1/largest {
			size = known
		}
	}
	s := sheet.New(p.Title)
	s.Pixel, s.Unit, s.Zoom = size/modelPixels, p.Unit, p.Scale
	return sheet.View{Sheet: s, Affine: geom.Upright(1 / s.Pixel)}
}

// Canvas returns an empty figure in model coordinates, with y up. It is true to scale and grows to hold its shapes.
func Canvas(o Paper) (*Figure, error) {
	if err := o.complete(); err != nil {
		return nil, err
	}
	return &Figure{panels: 1, layout: func(added additions, _ bool) *sheet.Sheet {
		v := o.view(geom.Bounds(added.extent()...))
		added.draw(v, o.Unit)
		return finish(v.Sheet, added.legend(nil))
	}}, nil
}
