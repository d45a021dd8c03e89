package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"

	"camscript/engine"
	"camscript/engine/exchange/measured"
	"camscript/engine/motion"
	"camscript/engine/planar"
)

// An inspection keeps its errors, which are costly to find.
type inspection struct {
	*planar.Inspection
	lift, profile *errorRange // nil without a nominal design
}

func inspectBindings() []Declaration {
	return []Declaration{
		Constructor("inspect", "Runs a follower over an outline to find its motion, and its errors against a nominal design. Give nominal, or a follower as for cam.disc; without a radius, s = 0 is its lowest position.", inspect),
		Class[*inspection]("Inspection", "A follower's run over the outline of a cam that exists."),
		getter("motion", "The smooth motion fitted to the follower's run.", func(in *inspection) *motion.Motion { return in.Fit.Motion }),
		getter("design", "The follower with that motion: it has pressure angles, curvatures, checks and drawings like any other.", func(in *inspection) engine.Design { return in.Design }),
		getter("residual", "How far that motion lies from the run at most, in the motion's unit.", func(in *inspection) float64 { return in.Fit.Residual }),
		getter("phase", "The degrees by which the outline was turned counter-clockwise from the cam's frame.", func(in *inspection) float64 { return in.Phase }),
		getter("center", "Where the nominal cam's axis lies on the outline.", func(in *inspection) planePoint { return planePoint(in.Center) }),
		getter("lift_error", "The follower's displacement less the nominal one; nil without a nominal design.", func(in *inspection) *errorRange { return in.lift }),
		getter("profile_error", "How far the outline lies outside the nominal profile, negative where it is worn; nil without a nominal design.", func(in *inspection) *errorRange { return in.profile }),
		Method("at", "The follower on the outline itself at a cam angle.", inspectionAt),
		Func("draw.outline", "A measured outline about its axis. For an inspection with a nominal design, that profile with the errors magnified.", drawOutline),
		Func("draw.errors", "An inspection's error in lift or in profile, along the cam angle.", drawErrors),
	}
}

type inspectFields struct {
	Profile   *measured.Profile `lua:"profile" help:"from cam.read_profile"`
	Nominal   engine.Design     `lua:"nominal,optional" help:"the disc cam that the outline should be; its follower is used"`
	Align     string            `lua:"align,optional" choices:"none phase center both" help:"what to find by the best match with the nominal design; \"phase\" by default, unless phase is given"`
	Phase     *float64          `lua:"phase" min:"-1e6" max:"1e6" help:"the degrees by which the outline is turned counter-clockwise from the cam's frame; 0 by default"`
	Tolerance float64           `lua:"tolerance,optional" min:"1e-9" max:"1e9" help:"a length by which the fitted motion may leave the outline; 0.005 mm by default, or more for noisy points"`
	followerChoice
	Dimensions Named[Value] `lua:",rest"`
}

// restFields lists the keys that Dimensions takes.
func (inspectFields) restFields() []field { return discFields{}.restFields() }

// spec returns the nominal design's spec, or one without a motion for the follower given.
func (f inspectFields) spec(rt *Runtime) (spec planar.Spec, err error) {
	if f.Nominal != nil {
		disc, ok := f.Nominal.(*planar.Disc)
		if !ok {
			return spec, fmt.Errorf("nominal must be a disc cam, not this: %s", f.Nominal)
		}
		if f.followerChoice != (followerChoice{}) || len(f.Dimensions) > 0 {
			names := append(f.Dimensions.Names(), "follower, contact or rotation")
			return spec, fmt.Errorf("%s cannot go with nominal, which brings its own follower: to run another over the outline, leave nominal out", names[0])
		}
		return disc.Spec(), nil
	}
	if err := rt.checkDimensions(f.Dimensions, reflect.TypeOf(f), nil); err != nil {
		return spec, err
	}
	spec = planar.Spec{Linkage: planar.Translating, Contact: planar.Roller}
	spec.Loads.Host = host{rt}
	given, err := f.apply(rt, &spec, f.Dimensions)
	spec.Dimensions = given
	return spec, err
}

func inspect(rt *Runtime, f inspectFields) (*inspection, error) {
	spec, err := f.spec(rt)
	if err != nil {
		return nil, err
	}
	o := planar.InspectOptions{Tolerance: cmp.Or(f.Tolerance, max(contourTolerance{}.orDefault(rt), 3*f.Profile.Scatter))}
	if f.Phase != nil {
		o.Phase = *f.Phase
	} else if f.Nominal != nil {
		f.Align = cmp.Or(f.Align, "phase")
	}
	o.FindPhase, o.FindCenter = f.Align == "phase" || f.Align == "both", f.Align == "center" || f.Align == "both"
	if f.Nominal == nil && (o.FindPhase || o.FindCenter) {
		return nil, errors.New("align needs a nominal design to match")
	}
	in := &inspection{}
	if in.Inspection, err = planar.Inspect(rt.ctx, f.Profile.Contour, spec, o); err != nil {
		return nil, err
	}
	if in.Mirrored {
		rt.Warn("the outline's mirror image matches the nominal design far better: read it with mirror = true, or check the rotation")
	}
	if in.Nominal != nil {
		lift, profile := in.Errors()
		in.lift, in.profile = newErrorRange(lift), newErrorRange(profile)
	}
	return in, nil
}

type errorRange struct {
	Worst    float64 `lua:"worst" help:"the greatest magnitude"`
	Angle    float64 `lua:"angle" help:"its cam angle"`
	Min      float64 `lua:"min" help:"the least value"`
	MinAngle float64 `lua:"min_angle" help:"its cam angle"`
	Max      float64 `lua:"max" help:"the greatest value"`
	MaxAngle float64 `lua:"max_angle" help:"its cam angle"`
	RMS      float64 `lua:"rms" help:"the root mean square over the turn"`
}

func newErrorRange(r planar.Range) *errorRange {
	e := &errorRange{math.Abs(r.Max), r.MaxAngle, r.Min, r.MinAngle, r.Max, r.MaxAngle, r.RMS}
	if -r.Min > r.Max {
		e.Worst, e.Angle = math.Abs(r.Min), r.MinAngle
	}
	return e
}

type inspectedPoint struct {
	Angle         float64  `lua:"angle" help:"the cam angle"`
	S             float64  `lua:"s" help:"the displacement, without smoothing"`
	PressureAngle float64  `lua:"pressure_angle" help:"of the fitted motion"`
	LiftError     *float64 `lua:"lift_error" help:"s less the nominal one"`
	ProfileError  *float64 `lua:"profile_error" help:"how far the outline lies outside the nominal contact"`
}

func inspectionAt(_ *Runtime, in *inspection, a struct {
	Angle float64 `lua:"angle" help:"the cam angle, in degrees"`
}) (inspectedPoint, error) {
	q, err := in.Design.Quantity("pressure_angle")
	if err != nil {
		return inspectedPoint{}, err
	}
	p := inspectedPoint{Angle: a.Angle, S: in.Lift(a.Angle), PressureAngle: q.At(in.Fit.Motion.At(a.Angle))}
	if in.Nominal != nil {
		p.LiftError, p.ProfileError = new(p.S-in.Nominal.Motion().At(a.Angle).S), new(in.Deviation(a.Angle))
	}
	return p, nil
}
