package luabind

import (
	"fmt"
	"reflect"

	"camscript/engine"
	"camscript/engine/load"
	"camscript/engine/motion"
)

func loadBindings() []Declaration {
	return []Declaration{
		fieldSet[loadFields](),
		Method("residual_vibration", "The amplitude, as a share of the lift, with which an elastic follower rings on after a stroke from rest.",
			func(_ *Runtime, l *motion.Law, a residualArgs) (float64, error) {
				return load.Residual(l, a.Periods, a.Options.DampingRatio)
			}),
	}
}

type residualArgs struct {
	Periods float64 `lua:"periods" min:"0.001" max:"10000" help:"how many natural periods the stroke lasts"`
	Options struct {
		DampingRatio float64 `lua:"damping_ratio" default:"0" min:"0" help:"below 1"`
	} `lua:"options,optional"`
}

// loadFields are those of every design's constructor.
type loadFields struct {
	RPM             *float64     `lua:"rpm" help:"the cam's steady speed"`
	Mass            *float64     `lua:"mass" help:"kg or lb: of all that moves with a slider; on an arm or turret, a mass at the roller's centre"`
	Inertia         *float64     `lua:"inertia" help:"kg m² or lb in²: of an arm or turret about its axis"`
	SpringRate      *float64     `lua:"spring_rate" help:"N/mm or lbf/in; on an arm N m/deg or lbf in/deg"`
	Preload         *float64     `lua:"preload" help:"the spring's force at s = 0, in N or lbf; on an arm its torque, in N m or lbf in"`
	Damping         *float64     `lua:"damping" help:"viscous, to the frame: N s/mm or lbf s/in; on an arm or turret N m s/deg or lbf in s/deg"`
	Force           workingForce `lua:"force,optional" help:"the working load against a rise, in preload's unit: a number, rows of { angle, force }, or a function of the cam angle"`
	Width           *float64     `lua:"width" help:"the length of the line of contact; on a spatial cam, by default from roller_from to roller_to"`
	CamModulus      *float64     `lua:"cam_modulus" help:"Young's modulus, in MPa or psi; by default steel's 206,000 MPa"`
	CamPoisson      *float64     `lua:"cam_poisson" help:"Poisson's ratio; 0.3 by default"`
	FollowerModulus *float64     `lua:"follower_modulus" help:"as cam_modulus"`
	FollowerPoisson *float64     `lua:"follower_poisson" help:"as cam_poisson"`
	SpringMargin    *float64     `lua:"spring_margin" help:"for least_preload and least_spring_rate: 0.3 asks for 30% more than just holds the follower; 0 by default"`
	LoadRating      *float64     `lua:"load_rating" help:"the dynamic load rating C of the roller's bearing, in N or lbf"`
	LifeExponent    *float64     `lua:"life_exponent" help:"10/3 by default, for needles and rollers; 3 for balls"`
	Stiffness       *float64     `lua:"stiffness" help:"of the train from the cam to the mass, in spring_rate's unit, for the vibration"`
	DampingRatio    *float64     `lua:"damping_ratio" help:"of that train, 0 to 1; 0.05 by default"`
}

func (loadFields) setName() (name, help string) {
	return "Loads", "The constructor of every design also takes these."
}

// loads returns the case that a design starts from: the one that it had, with any force that varies.
func (f loadFields) loads(rt *Runtime, had load.Case) load.Case {
	if had.Host = (host{rt}); f.Force.cycle != nil {
		had.SetForce(f.Force.cycle)
	}
	return had
}

// settings returns the loads that are numbers, which go to the design with its other dimensions.
func (f loadFields) settings() []engine.Setting { return settingsOf(reflect.ValueOf(f)) }

// settingsOf returns the numbers that were given among a constructor's fields.
func settingsOf(all reflect.Value) (settings []engine.Setting) {
	for _, field := range fieldsOf(all.Type()) {
		var value *float64
		switch given := all.FieldByIndex(field.index).Interface().(type) {
		case *float64:
			value = given
		case workingForce:
			value = given.number
		}
		if value != nil {
			settings = append(settings, engine.Setting{Name: field.name, Value: *value})
		}
	}
	return settings
}

// A workingForce is a number, a table over the cam angle, or a function of it.
type workingForce struct {
	number *float64
	cycle  *load.Cycle
}

func (*workingForce) LuaType() string {
	return "number|number[][]|{ angle: number[], force: number[] }|fun(angle: number): number"
}

func (w *workingForce) DecodeLua(v Value) (err error) {
	switch v.Type() {
	case "number":
		w.number, err = Decode[*float64](v)
		return err
	case "function":
		w.cycle, err = load.FitCycle(Callback{v}.number)
	case "table":
		var rows [][2]float64
		if rows, err = forceRows(v); err != nil {
			return err
		}
		w.cycle, err = load.NewCycle(rows)
	default:
		return v.Mismatch("a number, rows of { angle, force }, or a function of the cam angle")
	}
	if err != nil {
		return v.within(err)
	}
	return nil
}

// forceRows reads rows of { angle, force }, or the two columns by those names.
func forceRows(v Value) ([][2]float64, error) {
	if names, _, _ := v.keys(); len(names) == 0 {
		return Decode[[][2]float64](v)
	}
	columns, err := Decode[struct {
		Angle []float64 `lua:"angle"`
		Force []float64 `lua:"force"`
	}](v)
	if err != nil {
		return nil, err
	} else if len(columns.Angle) != len(columns.Force) {
		return nil, v.within(fmt.Errorf("it has %d angles and %d forces, and must have as many of each", len(columns.Angle), len(columns.Force)))
	}
	var rows [][2]float64
	for i, angle := range columns.Angle {
		rows = append(rows, [2]float64{angle, columns.Force[i]})
	}
	return rows, nil
}
