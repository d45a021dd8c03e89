package fit

import (
	"math"
	"slices"

	"camscript/engine/internal/numeric"
)

// closest is the least angle between two knots that are not the same.
const closest = 1e-4

// A model is a choice of knots with the spline that fits best on them. It does not change.
type model struct {
	joints []joint   // between dwells, the first two are the ends
	knots  []float64 // the simple ones, in order

	t, c       []float64 // the spline's knot vector and control values
	residuals  []float64
	chi        float64 // +Inf if there is no solution
	parameters int
	score      float64 // 0 until it is needed
}

// knotVector fills in m.t, and returns how many control values are distinct.
func (s *stretch) knotVector(m *model) int {
	from, to := s.extent(m)
	steps := m.joints
	if !s.periodic {
		steps = steps[2:]
	}
	var inner []float64
	for _, j := range steps {
		if s.periodic {
			j.at -= 360 * math.Floor((j.at-from)/360)
		} else if j.at < from+closest || j.at > to-closest {
			continue
		}
		if !slices.ContainsFunc(inner, func(x float64) bool { return math.Abs(math.Remainder(x-j.at, 360)) < closest }) {
			inner = append(inner, slices.Repeat([]float64{j.at}, Degree-j.smooth)...)
		}
	}
	repeated := len(inner)
	for _, k := range m.knots {
		if (s.periodic || k > from+closest && k < to-closest) &&
			!slices.ContainsFunc(inner[:repeated], func(x float64) bool { return math.Abs(math.Remainder(x-k, 360)) < closest }) {
			inner = append(inner, k)
		}
	}
	slices.Sort(inner)
	if !s.periodic {
		m.t = slices.Concat(slices.Repeat([]float64{from}, Degree+1), inner, slices.Repeat([]float64{to}, Degree+1))
		return len(inner) + Degree + 1
	}
	for i := -Degree - 1; i <= len(inner)+Degree && len(inner) > 0; i++ {
		turns, k := floorDiv(i, len(inner))
		m.t = append(m.t, inner[k]+360*float64(turns))
	}
	return len(inner)
}

// basis returns the B-splines that act on the span that starts at t[first+Degree].
func basis(t []float64, first int, x float64) (b [Degree + 1]float64) {
	t = t[first : first+2*Degree+2]
	b[0] = 1
	for d := 1; d <= Degree; d++ {
		carry := 0.0
		for r := range d {
			lo, hi := t[Degree+1+r-d], t[Degree+1+r]
			share := b[r] / (hi - lo)
			b[r], carry = carry+(hi-x)*share, (x-lo)*share
		}
		b[d] = carry
	}
	return b
}

// advance moves first on to the span that holds x.
func advance(t []float64, first int, x float64) int {
	for first+2*Degree+2 < len(t) && t[first+Degree+1] <= x {
		first++
	}
	return first
}

// value returns the lift at x. The caller keeps first between calls at increasing x.
func (s *stretch) value(m *model, first *int, x float64) float64 {
	if from, to := s.extent(m); !s.periodic && x <= from {
		return s.levels[0]
	} else if !s.periodic && x >= to {
		return s.levels[1]
	}
	*first = advance(m.t, *first, x)
	y := 0.0
	for k, b := range basis(m.t, *first, x) {
		y += b * m.c[*first+k]
	}
	return y
}

// solve fits the spline that has the given joints and knots.
func (s *stretch) solve(joints []joint, knots []float64) *model {
	m := &model{joints: joints, knots: knots, chi: math.Inf(1)}
	n := s.knotVector(m)
	s.work += len(s.points) + 10*n
	if from, to := s.extent(m); n < 2 || to-from < closest {
		return m
	}
	system := s.normalEquations(m)
	fixed := slices.Repeat([]float64{math.NaN()}, n)
	m.parameters = n + 2*len(joints)
	if !s.periodic {
		for i := range 3 {
			if i <= joints[0].smooth {
				fixed[i] = s.levels[0]
			}
			if i <= joints[1].smooth {
				fixed[n-1-i] = s.levels[1]
			}
		}
		// An end that is less smooth frees a control value, and pays for one more.
		m.parameters -= 2*(joints[0].smooth+joints[1].smooth) + 2
	}
	unroll := func(c []float64) []float64 { return slices.Repeat(c, 1+(len(m.t)-Degree-2)/n)[:len(m.t)-Degree-1] }
	c := system.solveMonotone(fixed,
		func(c []float64) []float64 { return s.directions(m.t, c) },
		func(c []float64) bool { return s.rings(&model{joints: joints, t: m.t, c: unroll(c)}) })
	if c == nil {
		return m
	}
	m.c = unroll(c)
	m.residuals, m.chi = make([]float64, len(s.points)), 0
	first := 0
	for i, p := range s.points {
		r := p.y - s.value(m, &first, p.x)
		m.residuals[i], m.chi = r, m.chi+r*r/(s.sigma*s.sigma)
	}
	return m
}

// normalEquations adds to the least squares a slight charge on jerk, which settles the curve where points are scarce.
func (s *stretch) normalEquations(m *model) system {
	t := m.t
	sys := system{base: s.levels[0], band: make([][Degree + 1]float64, len(t)-Degree-1), right: make([]float64, len(t)-Degree-1)}
	from, to := s.extent(m)
	first := 0
	for _, p := range s.points {
		if s.periodic || p.x > from && p.x < to {
			first = advance(t, first, p.x)
			b := basis(t, first, p.x)
			sys.add(first, b[:], p.y-sys.base, p.w)
		}
	}
	charge := max(0.1*s.sigma*s.sigma/(s.travel*s.travel), 1e-12)
	for i := 0; i+3 < len(sys.band); i++ {
		rows := [4][4]float64{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}
		h := (t[i+Degree+1] - t[i+3]) / 3
		for order := 1; order <= 3 && h > 0; order++ {
			for r := range 4 - order {
				scale := h * float64(Degree+1-order) / (t[i+r+Degree+1] - t[i+r+order])
				for k := range 4 {
					rows[r][k] = scale * (rows[r+1][k] - rows[r][k])
				}
			}
		}
		if h > 0 {
			// Between two points this makes the charge the integral of the jerk squared.
			crowding := max(1, min(s.spacing(t[i+3]+1.5*h)/h, 100))
			sys.add(i, rows[0][:], 0, charge*crowding*crowding*crowding*crowding*crowding)
		}
	}
	return sys
}

// directions says for each control value whether the next must be no less (1), no greater (-1) or
// anything (0). The control value that is most extreme near a turn of the samples takes that turn.
func (s *stretch) directions(t, c []float64) []float64 {
	n := len(c)
	place := func(i int) (x, y float64) {
		turns, k := floorDiv(i, n)
		for _, knot := range t[k+1 : k+Degree+1] {
			x += knot / Degree
		}
		return x + 360*float64(turns), c[k]
	}
	const none = math.MinInt
	last := len(s.turns) - 1
	takes := slices.Repeat([]int{none}, last+1)
	i, end, k := 1, n-1, 1
	takes[0], takes[last] = 0, n-1
	if s.periodic {
		i, end, k, takes[0] = -n, 3*n, 0, none
	}
	for ; k < last; k++ {
		before := s.turns[last-1].x - 360
		if k > 0 {
			before = s.turns[k-1].x
		}
		best, turn := math.Inf(1), s.turns[k]
		for ; i < end; i++ {
			x, y := place(i)
			if x >= (turn.x+s.turns[k+1].x)/2 {
				break
			}
			if x >= (before+turn.x)/2 && y*turn.sign < best {
				takes[k], best = i, y*turn.sign
			}
		}
	}
	if s.periodic {
		if takes[last] = none; takes[0] != none {
			takes[last] = takes[0] + n
		}
	}
	directions := make([]float64, n)
	for k := range last {
		for i := takes[k]; i != none && i < takes[k+1]; i++ {
			_, at := floorDiv(i, n)
			directions[at] = s.turns[k].sign
		}
	}
	return directions
}

// rings reports whether a spline changes direction more often than the samples do.
func (s *stretch) rings(m *model) bool {
	velocity, sign, reversals := s.trace(m, 1), s.turns[0].sign, 0
	if s.periodic && velocity[0].y != 0 {
		sign = velocity[0].y
	}
	for _, v := range velocity {
		if v.y*sign < 0 {
			sign, reversals = -sign, reversals+1
		}
	}
	if s.periodic {
		return reversals+reversals%2 > len(s.turns)-1
	}
	return reversals > len(s.turns)-2
}

// trace samples a derivative of the spline across every span, with both sides of each knot.
func (s *stretch) trace(m *model, order int) []point {
	t, c := m.t, m.c
	for range order {
		t, c = numeric.SplineDerivative(t, c)
	}
	degree := Degree - order
	from, to := s.extent(m)
	var points []point
	for first := range len(c) - degree {
		a, b := max(t[first+degree], from), min(t[first+degree+1], to)
		steps := 4 + int(24*(b-a)/(to-from))
		for k := 0; k <= steps && b > a; k++ {
			x := a + (b-a)*float64(k)/float64(steps)
			var d [Degree]float64
			copy(d[:], c[first:first+degree+1])
			points = append(points, point{x, numeric.DeBoor(t[first:], d[:degree+1], x), (b - a) / float64(steps+1)})
		}
	}
	return points
}

// score is lower for a better model. It charges for misfit, for parameters, and for an acceleration that swings to and fro.
func (s *stretch) score(m *model) float64 {
	if m.score != 0 || m.c == nil {
		return max(m.score, m.chi)
	}
	from, to := s.extent(m)
	unit := s.travel / ((s.to - s.from) * (s.to - s.from))
	pad := func(points []point) []point {
		if s.periodic {
			return append(points, point{x: to, y: points[0].y})
		}
		return slices.Concat([]point{{x: from}}, points, []point{{x: to}})
	}
	swing, v, a := unit, pad(s.trace(m, 1)), pad(s.trace(m, 2))
	for i := 1; i < len(a); i++ {
		swing += math.Abs(a[i].y - a[i-1].y)
		if step := math.Abs(v[i].y - v[i-1].y); v[i].x-v[i-1].x < closest/100 {
			swing += step / s.spacing(v[i].x)
		}
	}
	m.score = m.chi + price*float64(m.parameters) + 10*price*math.Log(swing/unit)
	return m.score
}
