package luabind

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/engine/spatial"
)

// A reader works out a script's quantities on one design. The point that it hands to a function holds only
// the state of the motion, and looks up what else is asked of it, so a quantity costs only what it reads.
type reader struct {
	rt     *Runtime
	design engine.Design // a spatial cam is placed
	object lua.LValue    // the design, as the script knows it
	meta   *lua.LTable   // of each point

	known   map[string]engine.Quantity // the built-in ones, at this place
	lookups int                        // how many there have been
	detail  *engine.Detail             // of all that was read on trial
	tried   bool                       // the trial is over
}

func newReader(rt *Runtime, d engine.Design) *reader {
	r := &reader{rt: rt, design: d, known: map[string]engine.Quantity{}, meta: rt.state.L.CreateTable(0, 1)}
	switch part := d.(type) {
	case placedCam:
		d = part.Cam
	case planar.Side:
		d = part.Compound
	}
	r.object = rt.newObject(d)
	r.meta.RawSetString("__index", rt.function("point", func(args []lua.LValue) ([]lua.LValue, error) {
		if len(args) != 2 || args[0].Type() != lua.LTTable || args[1].Type() != lua.LTString {
			return nil, nil
		}
		value, err := r.lookUp(args[0].(*lua.LTable), args[1].String())
		return []lua.LValue{value}, err
	}))
	return r
}

func (r *reader) moveTo(c placedCam) {
	r.design = c
	clear(r.known)
}

// overContact returns the greatest of a quantity over a spatial cam's contact, or for the sign −1 the least.
func (r *reader) overContact(c *spatial.Cam, at func(motion.State) float64, sign float64) func(motion.State) float64 {
	return func(st motion.State) float64 {
		var value float64
		first, before := true, r.lookups
		return sign*c.Greatest(func(p spatial.Place) float64 {
			if first || r.lookups != before { // else it reads only the motion, and is the same all over
				r.moveTo(placedCam{c, p})
				value, first = sign*at(st), false
			}
			return value
		}) + 0
	}
}

func (r *reader) note(detail *engine.Detail) {
	if !r.tried {
		r.detail = r.detail.And(detail)
	}
}

// lookUp returns a field of a point, or nil and notes why there is none.
func (r *reader) lookUp(point *lua.LTable, name string) (lua.LValue, error) {
	number := func(key string) float64 { return float64(lua.LVAsNumber(point.RawGetString(key))) }
	st := motion.State{Angle: number("angle"), S: number("s"), V: number("v"), A: number("a"), J: number("j")}
	if r.lookups++; slices.Contains(pointFields, name) {
		geometry, err := r.rt.encode(reflect.ValueOf(geometryOf(r.design, st)))
		if err != nil {
			return lua.LNil, err
		}
		lacks := func(key string) error {
			r.rt.absent = fmt.Errorf("the design's points have no %s", key)
			return nil
		}
		value := geometry.(*lua.LTable).RawGetString(name)
		if vector, ok := value.(*lua.LTable); ok { // in a plane it lacks z
			r.rt.guard(vector, name, lacks)
		} else if value == lua.LNil {
			return value, lacks(name)
		}
		point.RawSetString(name, value)
		return value, nil
	}
	value, lacking, err := r.quantity(name, st)
	if lacking {
		r.rt.absent = err
		return lua.LNil, nil
	}
	point.RawSetString(name, lua.LNumber(value))
	return lua.LNumber(value), err
}

// quantity is read for any name.
func (r *reader) quantity(name string, st motion.State) (value float64, lacking bool, err error) {
	def := r.rt.quantityNamed(name)
	if def != nil && !def.busy {
		return r.read(def, st)
	}
	q, ok := r.known[name]
	if !ok {
		if q, err = r.design.Quantity(name); def != nil && errors.As(err, new(*engine.UnknownNameError)) {
			return 0, true, fmt.Errorf("%s depends on itself", name)
		} else if err != nil {
			return 0, true, err
		}
		r.known[name] = q
		r.note(q.Detail)
	}
	return q.At(st), false, nil
}

// read calls a quantity's function. If that fails for want of something that the design does not have, lacking is set.
func (r *reader) read(def *scriptQuantity, st motion.State) (value float64, lacking bool, err error) {
	rt := r.rt
	if rt.pending != nil {
		return math.NaN(), false, rt.pending
	}
	r.note(&def.detail)
	point := rt.state.L.CreateTable(0, 8)
	for i, key := range [...]string{"angle", "s", "v", "a", "j"} {
		point.RawSetString(key, lua.LNumber([...]float64{st.Angle, st.S, st.V, st.A, st.J}[i]))
	}
	point.Metatable = r.meta
	busy, outer := def.busy, rt.absent
	def.busy, rt.absent = true, nil
	results, err := rt.state.Call(def.Value.value.raw, point, r.object)
	absent := rt.absent
	def.busy, rt.absent = busy, outer

	result := Value{rt: rt}
	if err == nil && len(results) > 0 {
		result.raw = results[0]
	}
	if unknown, ok := errors.AsType[*engine.UnknownNameError](err); ok && unknown.Kind == "field" && unknown.Nearest() == "" {
		absent, err = fmt.Errorf("the design has no %s", unknown.Name), nil // as a dimension of another follower
	}
	switch n, ok := result.raw.(lua.LNumber); {
	case ok && !math.IsNaN(float64(n)):
		return float64(n), false, nil
	case absent != nil && result.isNil() && (err == nil || strings.Contains(err.Error(), "nil")):
		return math.NaN(), true, fmt.Errorf("%s cannot be worked out: %s", def.Name, absent.Error())
	case err != nil:
		return math.NaN(), false, err
	}
	result.path = fmt.Sprintf("the quantity %s at %.6g°", def.Name, st.Angle)
	return math.NaN(), result.isNil(), result.Mismatch("a number")
}
