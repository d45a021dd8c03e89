package luabind

import (
	"reflect"
	"slices"

	"camscript/engine"
	"camscript/engine/spatial"
)

func spatialBindings() []Declaration {
	return []Declaration{
		Constructor("barrel", "A barrel cam: a groove around a cylinder, with a translating or an oscillating roller.", func(rt *Runtime, f barrelFields) (engine.Design, error) {
			return f.build(rt, spatial.Spec{Kind: spatial.Translating})
		}),
		Constructor("globoidal", "A globoidal cam: ribs that index a turret of radial rollers.", func(rt *Runtime, f globoidalFields) (engine.Design, error) {
			return f.build(rt, spatial.Spec{Kind: spatial.External})
		}),
		Method("least_height", "On a barrel cam, the least roller_from that keeps the pressure angle within limits, and the cam angle that decides; or nil and a reason.", leastHeight),
		Method("engagements", "On a spatial cam, which roller touches which flank, and when.", func(_ *Runtime, c *spatial.Cam, _ None) (list []engagement, _ error) {
			for _, e := range c.Engagements() {
				list = append(list, engagement(e))
			}
			return list, nil
		}),
		Method("flank_curve", "On a spatial cam, the curve in which a flank meets a cylinder. On a globoidal cam the radius is measured from the turret's centre.", flankCurve),
	}
}

// spatialFields are those of every spatial cam. Each *float64 among a constructor's fields is a dimension.
type spatialFields struct {
	motionField
	Rotation       string   `lua:"rotation,optional" choices:"cw ccw" help:"as seen from the positive end of the cam axis; \"cw\" by default, which makes a rising thread right-handed"`
	RollerRadius   *float64 `lua:"roller_radius" help:"of the cylindrical roller; required"`
	RollerFrom     *float64 `lua:"roller_from" help:"where the contact starts along the roller's axis: from the cam axis on a barrel, from the turret's on a globoidal cam; required"`
	RollerTo       *float64 `lua:"roller_to" help:"where it ends, at least roller_from; required"`
	CamLength      *float64 `lua:"cam_length" help:"between the end faces; by default it suits the groove or the rollers"`
	FloorClearance *float64 `lua:"floor_clearance" help:"between the roller's end and the groove's floor; a tenth of roller_radius by default"`
}

type barrelFields struct {
	spatialFields
	Follower      string   `lua:"follower,optional" choices:"translating oscillating" help:"\"translating\" by default"`
	PivotDistance *float64 `lua:"pivot_distance" help:"oscillating: from the cam axis to the arm's pivot"`
	ArmLength     *float64 `lua:"arm_length" help:"oscillating: from the pivot to the roller's axis"`
	StartAngle    *float64 `lua:"start_angle" help:"oscillating: the arm's angle at s = 0, from square to the cam axis; by default the swing is centred"`
	Friction      *float64 `lua:"friction" help:"translating: the guide's coefficient of friction, for the loss coefficient"`
	GuideLength   *float64 `lua:"guide_length" help:"translating: the guide's length"`
	Overhang      *float64 `lua:"overhang" help:"translating: from the guide to the roller's axis at s = 0; none if left out"`
	loadFields
}

type globoidalFields struct {
	spatialFields
	Mesh           string   `lua:"mesh,optional" choices:"external internal" help:"\"external\" by default"`
	CenterDistance *float64 `lua:"center_distance" help:"between the two axes; negative for an internal cam that lies between the turret's axis and the working rollers; required"`
	Rollers        *float64 `lua:"rollers" help:"how many the turret has, 3 to 360; a turn of the cam must index by whole pitches; required"`
	TurretRadius   *float64 `lua:"turret_radius" help:"of the hub that carries the rollers, or inside their ring; by default it leaves a quarter of roller_radius"`
	loadFields
}

func (f barrelFields) build(rt *Runtime, spec spatial.Spec) (engine.Design, error) {
	spec.Loads = f.loads(rt, spec.Loads)
	return f.assemble(spec, f.Follower, reflect.ValueOf(f))
}

func (f globoidalFields) build(rt *Runtime, spec spatial.Spec) (engine.Design, error) {
	spec.Loads = f.loads(rt, spec.Loads)
	return f.assemble(spec, f.Mesh, reflect.ValueOf(f))
}

// assemble makes a cam of the named kind from a constructor's fields, and takes what they leave out from spec.
func (f spatialFields) assemble(spec spatial.Spec, kind string, all reflect.Value) (_ engine.Design, err error) {
	if spec.Motion, err = f.or(spec.Motion); err != nil {
		return nil, err
	}
	for k := spatial.Translating; k <= spatial.Internal; k++ {
		if k.String() == kind {
			spec.Kind = k
		}
	}
	if f.Rotation != "" {
		spec.Counterclockwise = f.Rotation == "ccw"
	}
	spec.Dimensions = slices.DeleteFunc(spec.Dimensions, func(s engine.Setting) bool { return !spec.Kind.Takes(s.Name) })
	spec.Dimensions = append(spec.Dimensions, settingsOf(all)...)
	c, err := spatial.New(spec)
	if err != nil {
		return nil, err
	}
	return c, nil
}

func spatialWith(rt *Runtime, c *spatial.Cam, changes Value) (engine.Design, error) {
	for _, dim := range c.Dimensions() {
		if dim.Derived && !changes.Field(dim.Name).isNil() {
			return c.With(engine.Setting{Name: dim.Name}) // for the error that says so
		}
	}
	var fields interface {
		build(*Runtime, spatial.Spec) (engine.Design, error)
	}
	var err error
	if c.Kind().Globoidal() {
		fields, err = Decode[globoidalFields](changes)
	} else {
		fields, err = Decode[barrelFields](changes)
	}
	if err != nil {
		return nil, err
	}
	return fields.build(rt, c.Spec())
}
