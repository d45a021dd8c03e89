package numeric

// SplineDerivative returns the knots and control values of the derivative of a B-spline of degree 1 or more.
func SplineDerivative(knots, values []float64) (_, _ []float64) {
	degree := len(knots) - len(values) - 1
	d := make([]float64, len(values)-1)
	for i := range d {
		if width := knots[i+degree+1] - knots[i+1]; width > 0 {
			d[i] = float64(degree) * (values[i+1] - values[i]) / width
		}
	}
	return knots[1 : len(knots)-1], d
}

// DeBoor evaluates one span of a B-spline at x. It overwrites d, the control values that act
// in the span. The knots start at the index of the first of them.
func DeBoor(knots, d []float64, x float64) float64 {
	degree := len(d) - 1
	for r := 1; r <= degree; r++ {
		for i := degree; i >= r; i-- {
			lo, hi := knots[i], knots[i+degree+1-r]
			d[i] = d[i-1] + (d[i]-d[i-1])*(x-lo)/(hi-lo)
		}
	}
	return d[degree]
}
