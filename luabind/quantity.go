package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/spatial"
)

type quantityFields struct {
	Name   string    `lua:"name" help:"letters, digits and underscores"`
	Label  string    `lua:"label,optional" help:"for plots and reports; by default the name in words"`
	Unit   string    `lua:"unit,optional" help:"as it is to be printed"`
	Value  Callback  `lua:"value" help:"function(point, d): the number, from what d:at gives there and the design; nil if the design has no such quantity"`
	Breaks []float64 `lua:"breaks,optional" help:"cam angles at which its formula changes; without them, a feature shorter than a degree may be missed"`
}

// A scriptQuantity is one from cam.define_quantity.
type scriptQuantity struct {
	quantityFields
	detail engine.Detail
	busy   bool // its function is running, and there its name means the built-in quantity, if any
}

const (
	quantityStep = 1  // how many degrees apart, at most, a script's quantity is sampled
	mostTrials   = 16 // segments in which it is tried first
)

// pointFields are the keys of a point that are not quantities.
var pointFields = fieldNames(fieldsOf(reflect.TypeFor[contactPoint]()))

func defineQuantity(rt *Runtime, f quantityFields) (None, error) {
	var own []string
	for _, q := range rt.quantities {
		own = append(own, q.Name)
	}
	if err := checkNewName("quantity", f.Name, own); err != nil {
		return None{}, err
	}
	if !isIdentifier(f.Name) {
		return None{}, fmt.Errorf("name = %q: must be of letters, digits and underscores", f.Name)
	}
	if slices.Contains(pointFields, f.Name) || slices.Contains([]string{"s", "v", "a", "j", "ok", "fidelity"}, f.Name) {
		return None{}, fmt.Errorf("name = %q: a point or a verdict needs that name for itself", f.Name)
	}
	if slices.Sort(f.Breaks); len(f.Breaks) > 0 && (f.Breaks[0] < 0 || f.Breaks[len(f.Breaks)-1] > 360) {
		return None{}, errors.New("breaks must be cam angles from 0 to 360")
	}
	f.Label = cmp.Or(f.Label, label(f.Name))
	rt.quantities = append(rt.quantities, &scriptQuantity{quantityFields: f, detail: engine.Detail{Breaks: f.Breaks, Step: quantityStep}})
	return None{}, nil
}

// A host gives a run's designs its units and its quantities. It implements [load.Host].
type host struct{ *Runtime }

func (h host) Defined() (names []string) {
	for _, q := range h.quantities {
		if !q.busy {
			names = append(names, q.Name)
		}
	}
	return names
}

// Quantity first tries the script's function in each segment, to learn what it reads and whether the design has that.
func (h host) Quantity(d engine.Design, name string) (engine.Quantity, error) {
	def, r := h.quantityNamed(name), newReader(h.Runtime, d)
	c, whole := d.(*spatial.Cam)
	if whole {
		r.moveTo(placedCam{c, c.Middle()})
	}
	spans := d.Motion().Spans()
	for _, span := range spans[:min(len(spans), mostTrials)] {
		if _, lacking, err := r.read(def, d.Motion().At((span.From+span.To)/2)); lacking {
			return engine.Quantity{}, err
		} else if err != nil {
			h.pending = cmp.Or(h.pending, err)
		}
	}
	r.tried = true
	q := engine.Quantity{Name: name, Label: def.Label, Unit: engine.Unit(def.Unit), Detail: r.detail}
	q.At = func(st motion.State) float64 {
		value, _, err := r.read(def, st)
		h.pending = cmp.Or(h.pending, err)
		return value
	}
	if whole {
		q.At, q.Least = r.overContact(c, q.At, 1), r.overContact(c, q.At, -1)
	}
	return q, nil
}

func (rt *Runtime) quantityNamed(name string) *scriptQuantity {
	if i := slices.IndexFunc(rt.quantities, func(q *scriptQuantity) bool { return q.Name == name }); i >= 0 {
		return rt.quantities[i]
	}
	return nil
}
