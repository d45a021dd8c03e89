package motion_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"camscript/engine/motion"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g within %g", what, got, want, tolerance)
	}
}

func Example() {
	law := motion.LawNamed("cycloidal")
	rise, _ := motion.NewRise(20, 120, law)
	fall, _ := motion.NewFall(20, motion.Rest, law)
	m, _ := motion.New([]motion.Segment{rise, fall}, motion.Options{})
	st := m.At(60)
	fmt.Printf("s %.3f mm, v %.3f mm/rad, or %.0f mm/s at 600 rpm\n", st.S, st.V, st.InTime(600).V)
	// Output: s 10.000 mm, v 19.099 mm/rad, or 1200 mm/s at 600 rpm
}

func TestPeaks(t *testing.T) {
	inf := math.Inf(1)
	for name, want := range map[string][3]float64{
		"constant_velocity": {1, inf, inf}, "parabolic": {2, 4, inf}, "cubic": {1.5, 6, inf},
		"harmonic": {1.5708, 4.9348, inf}, "double_harmonic": {2.0405, 9.8696, inf},
		"cycloidal": {2, 6.2832, 39.478}, "poly345": {1.875, 5.7735, 60}, "poly4567": {2.1875, 7.5132, 52.5},
		"modified_sine": {1.7596, 5.5280, 69.466}, "modified_trapezoid": {2, 4.8881, 61.426},
		"modified_constant_velocity": {1.2753, 8.0127, 201.38},
	} {
		cv, ca, cj := motion.LawNamed(name).Peaks()
		near(t, name+" cv", cv, want[0], 5e-5)
		near(t, name+" ca", ca, want[1], 5e-5)
		near(t, name+" cj", cj, want[2], map[bool]float64{false: 5e-4, true: 5e-3}[want[2] > 100])
	}
}

func TestSCCAContainsTheClassicLaws(t *testing.T) {
	for name, p := range map[string]motion.SCCA{"cycloidal": {B: 0.5, D: 0.5}, "harmonic": {D: 1}} {
		for u := 0.0; u <= 1; u += 1.0 / 64 {
			s, v, a, j := must(p.Law()).At(u)
			ws, wv, wa, wj := motion.LawNamed(name).At(u)
			near(t, name, math.Abs(s-ws)+math.Abs(v-wv)+math.Abs(a-wa)+math.Abs(j-wj), 0, 1e-12)
		}
	}
}

// checkDerivatives compares each derivative with a difference of the one before, in every piece.
func checkDerivatives(t *testing.T, name string, m *motion.Motion) {
	t.Helper()
	last := m.At(0).S
	for _, p := range m.Pieces() {
		near(t, name+": s at a joint", p.At(p.From).S, last, 1e-10)
		last = p.At(p.To).S
		h := (p.To - p.From) * 1e-5
		for _, share := range []float64{0.1, 0.37, 0.8} {
			angle := p.From + share*(p.To-p.From)
			lo, st, hi := m.At(angle-h), m.At(angle), m.At(angle+h)
			k, width := 1/(2*h*motion.Degree), (p.To-p.From)*motion.Degree
			scale := 1e-6 * (1 + math.Abs(st.V) + math.Abs(st.A)*width + math.Abs(st.J)*width*width)
			near(t, name+": v", st.V, (hi.S-lo.S)*k, scale)
			near(t, name+": a", st.A, (hi.V-lo.V)*k, scale/width)
			near(t, name+": j", st.J, (hi.A-lo.A)*k, scale/width/width)
			if p.Stroke == motion.Rise && st.V <= 0 || p.Stroke == motion.Fall && st.V >= 0 || p.Stroke == motion.Dwell && st.V != 0 {
				t.Errorf("%s: v = %g in a %s", name, st.V, p.Stroke)
			}
		}
	}
}

func upAndDown(law *motion.Law) *motion.Motion {
	return must(motion.New([]motion.Segment{
		must(motion.NewRise(7, 100, law)), must(motion.NewDwell(30)), must(motion.NewFall(7, 75, law)), must(motion.NewDwell(motion.Rest)),
	}, motion.Options{}))
}

func TestLawsHaveExactDerivatives(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	laws := motion.Laws()
	for range 20 {
		b := random.Float64()
		c := random.Float64() * (1 - b)
		laws = append(laws, must(motion.SCCA{B: b, C: c, D: 1 - b - c, Coast: random.Float64() / 2}.Law()))
	}
	for _, law := range laws {
		skew := 0.1 + 0.8*random.Float64()
		skewed := must(law.Skewed(skew))
		for _, l := range []*motion.Law{law, skewed} {
			m := upAndDown(l)
			checkDerivatives(t, l.Name(), m)
			near(t, l.Name()+": lift", m.At(115).S, 7, 1e-12)
			near(t, l.Name()+": the fall mirrors the rise", m.At(130+75*0.7).S, m.At(30).S, 1e-12)
			for _, j := range m.Jumps() {
				if j.V != 0 && law.Name() != "constant_velocity" {
					t.Errorf("%s: the velocity steps at %g", l.Name(), j.After.Angle)
				}
			}
		}
		cv, _, _ := skewed.Peaks()
		_, v, _, _ := skewed.At(skew)
		near(t, skewed.Name()+": the velocity at the skew", v, cv, 1e-9)
	}
}

func TestJumps(t *testing.T) {
	for name, want := range map[string]string{
		"cycloidal": "", "modified_trapezoid": "", "harmonic": "0a 100a 130a 205a", "double_harmonic": "100a 130a",
		"parabolic": "0a 50a 100a 130a 167.5a 205a", "constant_velocity": "0v 100v 130v 205v",
	} {
		var got []string
		for _, j := range upAndDown(motion.LawNamed(name)).Jumps() {
			got = append(got, fmt.Sprint(j.After.Angle)+map[bool]string{true: "v", false: "a"}[j.V != 0])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s jumps at %v, want %s", name, got, want)
		}
	}
}

func alone(s motion.Segment) *motion.Motion {
	return must(motion.New([]motion.Segment{s, must(motion.NewDwell(motion.Rest))}, motion.Options{Indexing: true}))
}

func restToRest(lift float64) []motion.Condition {
	return []motion.Condition{{Order: 1}, {Order: 2}, {At: motion.End, Value: lift}, {At: motion.End, Order: 1}, {At: motion.End, Order: 2}}
}

func TestCurvesReproduceThe345Law(t *testing.T) {
	want := alone(must(motion.NewRise(9, 80, motion.LawNamed("poly345"))))
	for name, s := range map[string]motion.Segment{
		"polynomial": must(motion.NewPolynomial(80, restToRest(9))),
		"bezier":     must(motion.NewBezier(80, []float64{0, 0, 0, 9, 9, 9})),
		"bspline":    must(motion.NewSpline(80, 5, []float64{40}, []float64{0, 0, 0, 4.5, 9, 9, 9})),
		"through":    must(motion.NewSplineThrough(80, 5, nil, append(restToRest(9), motion.Condition{At: 40, Value: 4.5}))),
	} {
		for angle := 0.0; angle < 90; angle += 3 {
			got, want := alone(s).At(angle), want.At(angle)
			near(t, name, math.Abs(got.S-want.S)+math.Abs(got.V-want.V)+math.Abs(got.A-want.A)+math.Abs(got.J-want.J), 0, 1e-9)
		}
		if jumps := alone(s).Jumps(); len(jumps) > 0 {
			t.Errorf("%s has jumps: %v", name, jumps)
		}
	}
}

func TestCurvesMeetTheirConditions(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 50 {
		over := 20 + 300*random.Float64()
		conditions := restToRest(10 * random.NormFloat64())
		for i, n := 0, random.IntN(4); i < n; i++ {
			at := over * (float64(i) + 0.3 + 0.4*random.Float64()) / float64(n)
			for order := range 1 + random.IntN(2) {
				conditions = append(conditions, motion.Condition{At: at, Order: order, Value: 5 * random.NormFloat64()})
			}
		}
		for _, s := range []motion.Segment{must(motion.NewPolynomial(over, conditions)), must(motion.NewSplineThrough(over, 5, nil, conditions))} {
			m := alone(s)
			checkDerivatives(t, "a curve", m)
			for _, c := range conditions {
				st := m.At(min(c.At, over*(1-1e-15)))
				near(t, "a condition", []float64{st.S, st.V, st.A}[c.Order], c.Value, 1e-7)
			}
		}
	}
}

func TestIndexingGoesOn(t *testing.T) {
	m := alone(must(motion.NewRise(45, 120, motion.LawNamed("harmonic"))))
	for angle, want := range map[float64]float64{0: 0, 360: 45, 420: 67.5, -300: -22.5, -1e-20: 0} {
		near(t, fmt.Sprint("s at ", angle), m.At(angle).S, want, 1e-12)
	}
}

func TestRoundingDoesNotKeepAMotionFromClosing(t *testing.T) {
	level := must(motion.NewBezier(360, []float64{6.0109251, 6.0109251 + 1e-14}))
	if _, err := motion.New([]motion.Segment{level}, motion.Options{Start: 6.0109251}); err != nil {
		t.Error(err)
	}
}

func TestBadMotions(t *testing.T) {
	law := motion.LawNamed("cubic")
	rise, fall, rest := must(motion.NewRise(20, 120, law)), must(motion.NewFall(20, 120, law)), must(motion.NewDwell(motion.Rest))
	for want, segments := range map[string][]motion.Segment{
		"at least one segment":       nil,
		"120 short of a turn":        {rise, fall},
		"120 more than a turn":       {rise, fall, rise, fall},
		"starting lift 0 by 20":      {rise, rest},
		"segments 2 and 4 both":      {rise, rest, fall, rest},
		"leave nothing for segment":  {rise, rise, fall, must(motion.NewFall(20, motion.Rest, law))},
		"points[1] = 0: must be 20":  {rise, must(motion.NewBezier(motion.Rest, []float64{0, 20}))},
		"s at the start = 3":         {must(motion.NewPolynomial(360, []motion.Condition{{Value: 3}, {At: 9}}))},
		"v is given twice at 360":    {must(motion.NewPolynomial(360, []motion.Condition{{At: 360, Order: 1}, {At: motion.End, Order: 1}}))},
		"at = 400: must be from 0":   {must(motion.NewPolynomial(360, []motion.Condition{{At: 400}}))},
		"do not fix one curve":       {must(motion.NewPolynomial(360, []motion.Condition{{At: 180, Order: 1, Value: 1}, {At: 360}}))},
		"need 1 inner knots":         {must(motion.NewSpline(360, 2, []float64{1, 2}, []float64{0, 1, 1, 0}))},
		"which would tear the curve": {must(motion.NewSpline(360, 1, []float64{9, 9}, []float64{0, 1, 2, 0}))},
	} {
		if _, err := motion.New(segments, motion.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}

func TestTheSecondHalfFollowsTheFirst(t *testing.T) {
	m := must(motion.NewHalf([]motion.Segment{must(motion.NewRise(20, 140, motion.LawNamed("cycloidal"))), must(motion.NewDwell(motion.Rest))}, 0))
	reshaped, free, err := m.Reshaped(nil, motion.Form{Points: 8, Degree: 5, Continuity: 2})
	if err != nil || len(free) != 1 {
		t.Fatalf("reshaping frees %v: %v", free, err)
	}
	for _, changed := range []*motion.Motion{
		must(m.With(motion.Number{Name: "rise_over", Value: 100}, motion.Number{Name: "rise_skew", Value: 0.3})),
		must(reshaped.With(motion.Number{Name: free[0].Numbers[0], Value: 1})),
	} {
		if math.Abs(changed.At(50).S-m.At(50).S) < 0.1 {
			t.Errorf("%v: nothing has changed", changed.Spans())
		}
		for angle := 0.0; angle < 180; angle += 7 {
			near(t, "the sum of both halves", changed.At(angle).S+changed.At(angle+180).S, 20, 1e-12)
		}
	}
	if _, err := m.With(motion.Number{Name: "rise_over", Value: 181}); err == nil || !strings.Contains(err.Error(), "at most 180") {
		t.Errorf("a rise beyond half a turn gives %v", err)
	}
}
