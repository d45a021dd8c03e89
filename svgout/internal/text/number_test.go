package text

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestFixedRoundsAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	values := []float64{0, 0.5, 2.5, -0.004, 0.125, 1.005, 99.9996, -100, 1e300, 5e-324}
	for range 5000 {
		values = append(values, random.NormFloat64()*math.Pow10(random.IntN(24)-10), float64(random.IntN(1e5))/1000)
	}
	for _, v := range values {
		for decimals := range 18 {
			if got, want := Fixed(v, decimals), trim(strconv.FormatFloat(v, 'f', decimals, 64)); got != want {
				t.Fatalf("%v to %d decimals is %s, want %s", v, decimals, got, want)
			}
		}
	}
}
