package luabind

import (
	"slices"

	"camscript/engine"
	"camscript/engine/motion"
)

func lawBindings() []Declaration {
	peak := func(name, of string, order int) Declaration {
		return Property(name, "The peak "+of+" of a unit stroke between dwells; math.huge after a step in a lower derivative.",
			func(_ *Runtime, l *motion.Law) (float64, error) {
				cv, ca, cj := l.Peaks()
				return []float64{cv, ca, cj}[order], nil
			})
	}
	var laws []Declaration
	for _, law := range motion.Laws() {
		laws = append(laws, Law(law))
	}
	return append(laws,
		Class[*motion.Law]("Law", "The shape of a stroke: a rise from 0 to 1 as u goes from 0 to 1."),
		Func("laws", "Returns the names of the laws.", func(rt *Runtime, _ None) ([]string, error) { return rt.lawNames(), nil }),
		Func("law", "Returns a law by its name, skewed if asked.", func(_ *Runtime, a lawArgs) (*motion.Law, error) {
			return a.Options.apply(a.Law.Law, nil)
		}),
		Constructor("scca", "A law of the sine, constant, cosine acceleration family. b, c and d add up to 1.", func(_ *Runtime, f sccaFields) (*motion.Law, error) {
			return f.apply(motion.SCCA{B: f.B, C: f.C, D: f.D, Coast: f.Coast}.Law())
		}),
		getter("name", "The law's name, with its parameters.", func(l *motion.Law) string { return l.Name() }),
		peak("cv", "velocity", 0), peak("ca", "acceleration", 1), peak("cj", "jerk", 2),
		Method("at", "The lift and its derivatives by u.", func(_ *Runtime, l *motion.Law, a struct {
			U float64 `lua:"u" min:"0" max:"1" help:"the share of the stroke"`
		}) (k kinematics, _ error) {
			k.S, k.V, k.A, k.J = l.At(a.U)
			return k, nil
		}),
	)
}

type skewOption struct {
	Skew *float64 `lua:"skew" help:"the share of a rise spent speeding up; 0.5 leaves a symmetric law as it is"`
}

func (o skewOption) apply(law *motion.Law, err error) (*motion.Law, error) {
	if err != nil || o.Skew == nil {
		return law, err
	}
	return law.Skewed(*o.Skew)
}

type lawArgs struct {
	Law     lawValue   `lua:"name" help:"one of cam.laws()"`
	Options skewOption `lua:"options,optional"`
}

type sccaFields struct {
	B     float64 `lua:"b" help:"the share of speeding up in which the acceleration grows as a sine"`
	C     float64 `lua:"c" help:"the share in which it is constant"`
	D     float64 `lua:"d" help:"the share in which it dies as a cosine"`
	Coast float64 `lua:"coast" default:"0" help:"the share of the whole stroke at constant velocity"`
	skewOption
}

// A lawValue is a law or its name.
type lawValue struct{ *motion.Law }

func (*lawValue) LuaType() string { return "string|Law" }

func (l *lawValue) DecodeLua(v Value) error {
	var ok bool
	if l.Law, ok = Is[*motion.Law](v); ok {
		return nil
	}
	name, err := Decode[string](v)
	if err != nil {
		return v.Mismatch("a law's name, or a law from cam.law or cam.scca")
	}
	names := v.rt.lawNames()
	i := slices.Index(names, name)
	if i < 0 {
		return &engine.UnknownNameError{Kind: "law", Name: name, Known: names}
	}
	l.Law = v.rt.laws[i]
	return nil
}

func (rt *Runtime) lawNames() []string {
	var names []string
	for _, l := range rt.laws {
		names = append(names, l.Name())
	}
	return names
}
