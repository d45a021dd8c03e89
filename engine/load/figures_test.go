package load_test

import (
	"math"
	"testing"

	"camscript/engine"
	"camscript/engine/load"
	"camscript/engine/spatial"
)

func TestContactForceVanishesAtTheJumpSpeed(t *testing.T) {
	pull := must(load.NewCycle([][2]float64{{80, 0}, {80.1, -200}, {80.2, 0}}))
	designs := map[string]engine.Design{
		"damped": slider(numbers{"damping": 0.1, "friction": 0.1}), "no preload": slider(numbers{"preload": 0, "damping": 0.01}), "pulled": withForce(slider(nil), pull),
	}
	for name, d := range mechanisms(false) {
		if _, closed := d.(*spatial.Cam); !closed {
			designs[name] = with(d, numbers{"mass": 2, "spring_rate": 1, "preload": 90})
		}
	}
	for name, d := range designs {
		speed := must(d.Dimension("jump_speed"))
		below, above := least(with(d, numbers{"rpm": speed * (1 - 1e-6)}), "contact_force"), least(with(d, numbers{"rpm": speed * (1 + 1e-6)}), "contact_force")
		if below < -1e-9 || above > -1e-7 {
			t.Errorf("%s: around %g rpm the least force goes from %g to %g", name, speed, below, above)
		}
	}
	for want, d := range map[float64][]engine.Design{
		0:           {slider(numbers{"preload": 0, "spring_rate": 0}), slider(numbers{"force": -151}), must(slider(nil).WithMotion(duty(20, "constant_velocity")))},
		math.Inf(1): {slider(numbers{"mass": 0}), slider(numbers{"mass": 0, "preload": 0})},
	} {
		for _, d := range d {
			near(t, "jump speed", must(d.Dimension("jump_speed")), want, 0)
		}
	}
}

// A spring with the margin m holds up to √(1 + m) times the speed.
func TestLeastSpring(t *testing.T) {
	for _, margin := range []float64{0, 0.44} {
		for _, d := range []engine.Design{slider(nil), slider(numbers{"preload": 0}), with(mechanisms(true)["oscillating flat"], numbers{"rpm": 600, "inertia": 0.01, "preload": 2})} {
			d = with(d, numbers{"spring_margin": margin})
			for _, name := range []string{"preload", "spring_rate"} {
				sized := with(d, numbers{name: must(d.Dimension("least_" + name))})
				near(t, "jump speed with the least "+name, must(sized.Dimension("jump_speed")), 600*math.Sqrt(1+margin), 1e-4)
			}
		}
	}
	near(t, "rate against a pull at s = 0", must(slider(numbers{"force": -200}).Dimension("least_spring_rate")), math.Inf(1), 0)
	near(t, "rate at a crawl", must(slider(numbers{"rpm": 1}).Dimension("least_spring_rate")), 0, 0)
}

func TestBearingLife(t *testing.T) {
	// A round cam turns the roller 3 times as fast as itself, under a tenth of its rating.
	round := must(slider(numbers{"load_rating": 1500, "life_exponent": 3}).WithMotion(duty(1e-8, "cycloidal")))
	near(t, "life on a round cam", must(round.Dimension("bearing_life")), 1e9/(60*1800), 1e-4)

	loads := numbers{"rpm": 200, "mass": 30, "load_rating": 9000}
	for turns, d := range map[float64]engine.Design{1: slider(loads), 8: with(mechanisms(false)["external"], loads)} {
		used := 0.0 // in an hour
		for angle := 0.05; angle < 360; angle += 0.1 {
			used += 60 * at(d, "roller_speed", angle) * math.Pow(max(at(d, "contact_force", angle), 0)/9000, 10.0/3) / 1e6 / 3600
		}
		near(t, "life used up", must(d.Dimension("bearing_life"))*used/turns, 1, 1e-6)
	}
}
