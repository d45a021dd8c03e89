package vm

import (
	"math"
	"math/rand/v2"

	lua "github.com/yuin/gopher-lua"

	"camscript/luabind/internal/vm/internal/number"
)

const radiansPerDegree = math.Pi / 180

func (s *State) openMath() {
	random := generator{rand.NewPCG(0, 0)}
	t := s.publish("math", s.fill(s.L.CreateTable(0, 0), library{
		"abs": unary(math.Abs), "ceil": unary(math.Ceil), "floor": unary(math.Floor), "sqrt": unary(math.Sqrt),
		"sin": unary(math.Sin), "cos": unary(math.Cos), "tan": unary(math.Tan),
		"asin": unary(number.Asin), "acos": unary(number.Acos), "atan": unary(math.Atan), "atan2": binary(math.Atan2),
		"sinh": unary(math.Sinh), "cosh": unary(math.Cosh), "tanh": unary(math.Tanh),
		"exp": unary(number.Exp), "log": unary(number.Log), "log10": unary(number.Log10), "pow": binary(number.Pow),
		"fmod": binary(math.Mod), "mod": binary(math.Mod), "modf": mathModf, "frexp": mathFrexp, "ldexp": mathLdexp,
		"deg":    unary(func(x float64) float64 { return x / radiansPerDegree }),
		"rad":    unary(func(x float64) float64 { return x * radiansPerDegree }),
		"max":    extreme(func(x, best float64) bool { return x > best }),
		"min":    extreme(func(x, best float64) bool { return x < best }),
		"random": random.draw, "randomseed": random.seed,
	}))
	t.RawSetString("huge", lua.LNumber(math.Inf(1)))
	t.RawSetString("pi", lua.LNumber(math.Pi))
}

func unary(f func(float64) float64) func(invocation) int {
	return func(c invocation) int { return c.results(lua.LNumber(f(c.number(1)))) }
}

func binary(f func(a, b float64) float64) func(invocation) int {
	return func(c invocation) int { return c.results(lua.LNumber(f(c.number(1), c.number(2)))) }
}

func extreme(beats func(x, best float64) bool) func(invocation) int {
	return func(c invocation) int {
		best := c.number(1)
		for i := 2; i <= c.GetTop(); i++ {
			if x := c.number(i); beats(x, best) {
				best = x
			}
		}
		return c.results(lua.LNumber(best))
	}
}

func mathModf(c invocation) int {
	whole, fraction := math.Modf(c.number(1))
	if math.IsInf(whole, 0) {
		fraction = math.Copysign(0, whole)
	}
	return c.results(lua.LNumber(whole), lua.LNumber(fraction))
}

func mathFrexp(c invocation) int {
	fraction, exponent := math.Frexp(c.number(1))
	return c.results(lua.LNumber(fraction), lua.LNumber(exponent))
}

func mathLdexp(c invocation) int {
	return c.results(lua.LNumber(math.Ldexp(c.number(1), c.integer(2))))
}

// generator is the source of math.random. It starts as after math.randomseed(0).
type generator struct{ source *rand.PCG }

func (g generator) seed(c invocation) int {
	g.source.Seed(uint64(c.integer(1)), 0)
	return 0
}

func (g generator) draw(c invocation) int {
	x := float64(g.source.Uint64()>>11) / (1 << 53)
	low, count := 1, c.GetTop()
	switch {
	case count == 0:
		return c.results(lua.LNumber(x))
	case count == 2:
		low = c.integer(1)
	case count > 2:
		panic(c.failure("wrong number of arguments"))
	}
	high := c.integer(count)
	if low > high {
		panic(c.badArgument(count, "interval is empty"))
	}
	return c.results(lua.LNumber(low + int(x*float64(high-low+1))))
}
