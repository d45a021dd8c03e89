package numeric

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
)

// A Series stands in for a smooth function on [From, To]: a Chebyshev series of it and
// of its first three derivatives, all good to nearly the precision of the function itself.
type Series struct {
	From, To float64
	terms    [][4]float64
}

// Degree returns the degree of the series.
func (c Series) Degree() int { return len(c.terms) - 1 }

// At returns the function and its derivatives, by Clenshaw's recurrence.
func (c Series) At(x float64) (f, d1, d2, d3 float64) {
	t := (2*x - c.From - c.To) / (c.To - c.From)
	var a0, a1, a2, a3, b0, b1, b2, b3 float64
	for k := len(c.terms) - 1; k > 0; k-- {
		term := &c.terms[k]
		a0, b0 = term[0]-b0+2*t*a0, a0
		a1, b1 = term[1]-b1+2*t*a1, a1
		a2, b2 = term[2]-b2+2*t*a2, a2
		a3, b3 = term[3]-b3+2*t*a3, a3
	}
	term := &c.terms[0]
	return term[0] - b0 + t*a0, term[1] - b1 + t*a1, term[2] - b2 + t*a2, term[3] - b3 + t*a3
}

// A RoughnessError says that no series fits a function.
type RoughnessError struct {
	At        float64
	Undefined bool // it is not a finite number there
}

func (r *RoughnessError) Error() string {
	if r.Undefined {
		return fmt.Sprintf("it is not a finite number at %.6g", r.At)
	}
	return fmt.Sprintf("it is not smooth near %.4g", r.At)
}

// Fit returns series that cover [from, to] in order, or a [*RoughnessError]. Errors count
// relative to the function's greatest magnitude, or to scale if that is greater. The series
// are checked at about as many even steps as checks says: a narrower feature can go unseen.
func Fit(f func(float64) float64, from, to, scale float64, checks int) ([]Series, error) {
	return fitPieces(f, from, to, scale, (to-from)/float64(checks), 6)
}

// cutShare is where an interval is cut: not its middle, where a kink would go unnoticed.
const cutShare = 0.48713

func fitPieces(f func(float64) float64, from, to, scale, step float64, cuts int) ([]Series, error) {
	var coefficients []float64
	for n := 32; n <= 128; n *= 2 {
		var err error
		if coefficients, scale, err = expand(f, from, to, n, scale); err != nil {
			return nil, err
		}
		// The series has converged if its tail is rounding error, or a level floor of the function's own noise.
		noise := largest(coefficients[n*3/4:])
		if noise <= 4e-15*scale || noise <= 1e-11*scale && largest(coefficients[n/2:]) < 2.5*noise {
			if c := newSeries(from, to, coefficients, max(2*noise, 2e-16*scale)); c.matches(f, step, 100*max(noise, 1e-15*scale)) {
				return []Series{c}, nil
			}
		}
	}
	if cuts == 0 {
		return nil, &RoughnessError{At: roughest(f, from, to)}
	}
	cut := Lerp(from, to, cutShare)
	early, err := fitPieces(f, from, cut, scale, step, cuts-1)
	if err != nil {
		return nil, err
	}
	late, err := fitPieces(f, cut, to, scale, step, cuts-1)
	return append(early, late...), err
}

// expand returns the n+1 coefficients of the polynomial through f at the Chebyshev-Lobatto
// points, and the greater of scale and f's magnitude there.
func expand(f func(float64) float64, from, to float64, n int, scale float64) ([]float64, float64, error) {
	values := Clustered(from, to, n)
	for i, x := range values {
		if values[i] = f(x); !Finite(values[i]) {
			return nil, 0, &RoughnessError{x, true}
		}
	}
	slices.Reverse(values)
	coefficients := fourier.NewDCT(n+1).Transform(nil, values)
	for k := range coefficients {
		coefficients[k] /= float64(n)
	}
	coefficients[0] /= 2
	coefficients[n] /= 2
	return coefficients, max(scale, largest(values)), nil
}

func largest(values []float64) float64 { return max(slices.Max(values), -slices.Min(values)) }

// newSeries drops the coefficients after the last above floor, and differentiates the rest.
func newSeries(from, to float64, coefficients []float64, floor float64) Series {
	n := len(coefficients)
	for n > 1 && math.Abs(coefficients[n-1]) <= floor {
		n--
	}
	terms := make([][4]float64, n+1)
	for k := range n {
		terms[k][0] = coefficients[k]
	}
	for order := 1; order < 4; order++ {
		for k := n - 1; k > 0; k-- {
			terms[k-1][order] = terms[k+1][order] + 4*float64(k)*terms[k][order-1]/(to-from)
		}
		terms[0][order] /= 2
	}
	return Series{from, to, terms[:n]}
}

// matches checks the series between its nodes, where a narrow feature could hide.
func (c Series) matches(f func(float64) float64, step, tolerance float64) bool {
	for i, n := 0.0, math.Ceil(max((c.To-c.From)/step, 16)); i < n; i++ {
		x := Lerp(c.From, c.To, (i+cutShare)/n)
		if y, _, _, _ := c.At(x); !(math.Abs(y-f(x)) <= tolerance) {
			return false
		}
	}
	return true
}

// roughest closes in on the place that keeps a series from converging.
func roughest(f func(float64) float64, from, to float64) float64 {
	tail := func(a, b float64) float64 {
		coefficients, _, err := expand(f, a, b, 16, 0)
		if err != nil {
			return math.Inf(1)
		}
		return largest(coefficients[12:])
	}
	for range 30 {
		// The halves overlap, so that the place is well inside one of them.
		a, b := Lerp(from, to, 0.35), Lerp(from, to, 0.65)
		early, late := tail(from, b), tail(a, to)
		switch {
		case max(early, late) < 1e-14:
			return (from + to) / 2
		case early > 100*late:
			to = b
		case late > 100*early:
			from = a
		default:
			from, to = Lerp(from, to, 0.2), Lerp(from, to, 0.8)
		}
	}
	return (from + to) / 2
}

// Locate returns the series whose interval holds x, or the nearest.
func Locate(pieces []Series, x float64) *Series {
	i := 0
	for i+1 < len(pieces) && x >= pieces[i].To {
		i++
	}
	return &pieces[i]
}

// FitBetween is [Fit] with 2000 checks, and a new series after each of the breaks that lies inside.
func FitBetween(f func(float64) float64, from, to float64, breaks []float64, scale float64) (pieces []Series, _ error) {
	edges := append(slices.DeleteFunc(slices.Clone(breaks), func(x float64) bool { return !(x > from && x < to) }), from, to)
	slices.Sort(edges)
	edges = slices.Compact(edges)
	for i, edge := range edges[1:] {
		more, err := fitPieces(f, edges[i], edge, scale, (to-from)/2000, 6)
		if err != nil {
			return nil, err
		}
		pieces = append(pieces, more...)
	}
	return pieces, nil
}
