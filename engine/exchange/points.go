package exchange

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine"
	"camscript/engine/exchange/internal/points"
	"camscript/engine/spatial"
)

// PointsOptions are those of [WritePoints].
type PointsOptions struct {
	Options
	Pitch    bool // take the pitch curve, not the profile
	Polar    bool // write the radius, angle and height about the cam axis, not x, y and z
	Workbook bool // write an Excel workbook, as Inventor reads it, not text, as SolidWorks does

	Flank  int     // 1 or 2 on a planar cam, where one with two curves needs it; 1, the default, or -1 on a spatial cam
	Along  float64 // on a spatial cam, where on the roller's axis; mid-roller by default
	Roller int     // on a globoidal cam, how many pitches ahead of the reference roller
}

// WritePoints writes one curve of any cam as a list of points, close enough for lines and for a spline.
func WritePoints(ctx context.Context, w io.Writer, d engine.Design, o PointsOptions) (Summary, error) {
	return o.run(ctx, d, "point list", fineTolerance, func(e *export) (err error) {
		var curve points.Curve
		if c, ok := d.(*spatial.Cam); ok {
			curve, err = o.spatialCurve(c)
		} else {
			curve, err = o.planarCurve(e)
		}
		if err != nil {
			return err
		}
		list, err := curve.Pick(ctx, e.Tolerance)
		if err != nil {
			return err
		}
		if e.Deviation = list.Deviation; o.Workbook {
			return list.WriteWorkbook(w, e.unit())
		}
		return list.WriteText(w)
	})
}

func (o PointsOptions) planarCurve(e *export) (none points.Curve, _ error) {
	c, err := e.planar()
	if err != nil {
		return none, err
	}
	flank, err := c.flankIndex(o.Flank)
	switch err = cmp.Or(err, refuse("only a barrel or globoidal cam has it", option{"along", o.Along}, option{"roller", float64(o.Roller)})); {
	case err != nil:
		return none, err
	case o.Flank == 0 && (c.pair || c.grooved && !o.Pitch):
		return none, fmt.Errorf("a list holds one curve: write the %s with the option flank = 1, and the %s with flank = 2", c.flankName(0), c.flankName(1))
	case o.Polar && c.slides:
		return none, errors.New("a linear cam has no axis, and so no polar coordinates")
	}
	curve := c.pitch(flank)
	if !o.Pitch {
		curve, err = c.flank(flank)
	}
	return points.Curve{Spans: len(curve.Spans), Polar: o.Polar, At: func(u float64) r3.Vec {
		p := curve.At(u).Point
		return r3.Vec{X: p.X, Y: p.Y}
	}}, err
}

func (o PointsOptions) spatialCurve(c *spatial.Cam) (points.Curve, error) {
	pieces, middle := c.Motion().Pieces(), c.Middle()
	place := spatial.Place{Along: cmp.Or(o.Along, middle.Along), Flank: cmp.Or(o.Flank, middle.Flank), Roller: o.Roller}
	return points.Curve{Spans: len(pieces), Polar: o.Polar, At: func(u float64) r3.Vec {
		i := min(int(u), len(pieces)-1)
		contact := c.Point(pieces[i].At(pieces[i].From+(u-float64(i))*(pieces[i].To-pieces[i].From)), place)
		p := contact.Profile
		if o.Pitch {
			p = contact.Pitch
		}
		if o.Polar {
			return r3.Vec{X: p.X, Y: r3.Dot(p, r3.Cross(c.Axis(), r3.Vec{X: 1})), Z: r3.Dot(p, c.Axis())}
		}
		return p
	}}, c.Check(place)
}
