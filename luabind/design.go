package luabind

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine"
	"camscript/engine/motion"
	"camscript/engine/planar"
	"camscript/engine/spatial"
)

func designBindings() []Declaration {
	return append(designFieldBindings(),
		Class[engine.Design]("Design", "A cam mechanism with all its dimensions fixed. It never changes. Each field of its constructor can be read back, as can those below; one that its kind lacks reads as nil."),
		Method("with", "A copy with some of the constructor's fields changed. Of prime_radius and base_radius, the one given last holds.", designWith),
		Method("at", "The contact and every quantity at a cam angle; at a joint, those just after it.", designAt),
		Method("dimensions", "Every dimension by its name.", func(_ *Runtime, d engine.Design, _ None) (Named[float64], error) { return dimensionValues(d), nil }),
		Method("quantities", "The names of its quantities.", func(_ *Runtime, d engine.Design, _ None) ([]string, error) { return d.Quantities(), nil }),
		Method("instant_centers", "On a disc cam, the points about which the follower turns at a cam angle, in the fixed frame.", instantCenters),
	)
}

func dimensionNames(d engine.Design) []string {
	var names []string
	for _, dim := range d.Dimensions() {
		names = append(names, dim.Name)
	}
	return names
}

func dimensionValues(d engine.Design) (values Named[float64]) {
	for _, name := range dimensionNames(d) {
		value, _ := d.Dimension(name)
		values = append(values, Entry[float64]{name, value})
	}
	return values
}

func designWith(rt *Runtime, d engine.Design, a struct {
	Changes Value `lua:"fields" type:"table" help:"any of the constructor's fields, and any of motion:numbers()"`
}) (engine.Design, error) {
	if err := rt.withMotionNumbers(d, &a.Changes); err != nil {
		return nil, err
	}
	switch d := d.(type) {
	case *planar.Disc:
		f, err := Decode[discFields](a.Changes)
		if err != nil {
			return nil, err
		}
		return f.build(rt, d.Spec())
	case *planar.Compound:
		return compoundWith(rt, d, a.Changes)
	case *spatial.Cam:
		return spatialWith(rt, d, a.Changes)
	}
	// A Go module's own design has only numbers to change.
	changes, err := Decode[Named[float64]](a.Changes)
	if err != nil {
		return nil, err
	}
	return d.With(settingsFrom(changes)...)
}

func settingsFrom(numbers Named[float64]) (settings []engine.Setting) {
	for _, n := range numbers {
		settings = append(settings, engine.Setting{Name: n.Name, Value: n.Value})
	}
	return settings
}

// A planePoint is a point that has no z.
type planePoint struct {
	X float64 `lua:"x"`
	Y float64 `lua:"y"`
}

// coordinates are a point or a direction in the cam's frame.
type coordinates struct {
	X float64  `lua:"x"`
	Y float64  `lua:"y"`
	Z *float64 `lua:"z" help:"on a spatial cam"`
}

func inPlane(v r2.Vec) *coordinates { return &coordinates{X: v.X, Y: v.Y} }

func inSpace(v r3.Vec) *coordinates { return &coordinates{v.X, v.Y, &v.Z} }

type contactPoint struct {
	Angle      float64        `lua:"angle" help:"the cam angle"`
	Pitch      *coordinates   `lua:"pitch" help:"the roller's centre, in the cam's frame"`
	Profile    *coordinates   `lua:"profile" help:"the contact, in the cam's frame"`
	Normal     *coordinates   `lua:"normal" help:"the profile's unit normal, out of the cam"`
	Quadrant   *int           `lua:"quadrant" help:"on a spatial cam, the roller's quadrant that holds the contact: 1 or 2 on flank 1, 3 or 4 on flank -1, and 0 between two"`
	Hand       string         `lua:"hand,optional" choices:"left straight right" help:"on a spatial cam, how the line of contact winds around the roller"`
	Quantities Named[float64] `lua:",rest" help:"each quantity by its name: s, v, a, j, pressure_angle, …"`
}

func designAt(_ *Runtime, d engine.Design, a struct {
	Angle float64      `lua:"angle" help:"the cam angle, in degrees"`
	Place placeOptions `lua:"options,optional"`
}) (contactPoint, error) {
	placed, err := a.Place.on(d)
	if err != nil {
		return contactPoint{}, err
	}
	return pointOf(placed, d.Motion().At(a.Angle))
}

// geometryOf returns the contact at a state, without the quantities.
func geometryOf(d engine.Design, st motion.State) contactPoint {
	point := contactPoint{Angle: st.Angle}
	switch d := d.(type) {
	case interface {
		Point(motion.State) planar.Point
	}:
		p := d.Point(st)
		point.Pitch, point.Profile, point.Normal = inPlane(p.Pitch), inPlane(p.Profile), inPlane(p.Normal)
	case placedCam:
		p := d.Point(st, d.place)
		point.Pitch, point.Profile, point.Normal = inSpace(p.Pitch), inSpace(p.Profile), inSpace(p.Normal)
		point.Quadrant, point.Hand = &p.Quadrant, p.Hand.String()
	}
	return point
}

// pointOf returns the contact at a state. A spatial cam that has no place yet is taken at mid-roller on flank 1.
func pointOf(d engine.Design, st motion.State) (contactPoint, error) {
	if c, ok := d.(*spatial.Cam); ok {
		d = placedCam{c, c.Middle()}
	}
	point := geometryOf(d, st)
	for _, name := range d.Quantities() {
		q, err := d.Quantity(name)
		if err != nil {
			return point, fmt.Errorf("%s: %w", name, err)
		}
		point.Quantities = append(point.Quantities, Entry[float64]{name, q.At(st)})
	}
	return point, nil
}
