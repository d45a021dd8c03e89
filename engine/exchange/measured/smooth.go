package measured

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/engine/exchange/measured/internal/curve"
	"camscript/engine/motion"
)

// smooth lays a curve through the points. Where each ray from the middle meets the outline once, it fits the radius
// as a motion is fitted, which takes out noise and keeps dwells round. Otherwise it interpolates them in their order.
func (s *sheet) smooth(ctx context.Context, found *outline, rows []int, o ProfileOptions) error {
	size, pole := curve.Size(found.points), poleOf(*found, o)
	samples := make([]motion.Sample, len(found.points))
	for i, v := range found.points {
		v = r2.Sub(v, pole)
		samples[i] = motion.Sample{Angle: math.Atan2(v.Y, v.X) / motion.Degree, S: r2.Norm(v)}
	}
	sorted, sortedRows := byAngle(samples, rows)
	if steep(sorted, size) {
		found.polygon = interpolate(found.points, fineness*size)
		return s.checkRound(found.points, rows)
	}
	last := len(sorted) - 1
	if gap := 360 - sorted[last].Angle; s.checkClosed(sorted, sortedRows, "radius") != nil || pole != (r2.Vec{}) && gap > 60 && len(sorted) > 24 {
		return fmt.Errorf("%s: the outline has no points for %.4g degrees, from the radius %.6g to %.6g; it is cut short",
			s.Place(max(sortedRows[0], sortedRows[last])), gap, sorted[last].S, sorted[0].S)
	}
	f, err := s.fit(ctx, samples, rows, o.Tolerance/found.scale)
	if err != nil {
		return err
	}
	if err := s.checkGaps(sorted, sortedRows, max(8*f.Scatter, 2*o.Tolerance/found.scale, 1e-4*size)); err != nil {
		return err
	}
	breaks := []float64{0}
	for _, piece := range f.Motion.Pieces() {
		breaks = append(breaks, curve.Divide([]float64{piece.From, piece.To}, 1+int((piece.To-piece.From)/5))[1:]...)
	}
	radius := func(angle float64) r2.Vec {
		return r2.Add(pole, curve.Polar(f.Motion.At(angle).S, angle*motion.Degree))
	}
	found.polygon, found.scatter = curve.Curve{At: radius, Breaks: breaks}.Flatten(fineness*size), f.Scatter
	return nil
}

// byAngle sorts polar samples and their rows. The first is the one after the widest gap, and angles count from it.
func byAngle(samples []motion.Sample, rows []int) (sorted []motion.Sample, sortedRows []int) {
	n := len(samples)
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(samples[a].Angle, samples[b].Angle), a-b) })
	gap := func(k int) float64 { return motion.Wrap(samples[order[(k+1)%n]].Angle - samples[order[k]].Angle) }
	widest := 0
	for k := range n {
		if gap(k) > gap(widest) {
			widest = k
		}
	}
	sorted, sortedRows = make([]motion.Sample, n), make([]int, n)
	start := samples[order[(widest+1)%n]].Angle
	for k := range n {
		i := order[(widest+1+k)%n]
		sorted[k], sortedRows[k] = motion.Sample{Angle: motion.Wrap(samples[i].Angle - start), S: samples[i].S}, rows[i]
	}
	return sorted, sortedRows
}

// steep reports whether the radius changes too fast between two neighbours to be a function of the angle.
func steep(sorted []motion.Sample, size float64) bool {
	for k, a := range sorted {
		b := sorted[(k+1)%len(sorted)]
		if rise := math.Abs(b.S - a.S); rise > size/300 && rise > 4*motion.Wrap(b.Angle-a.Angle)*motion.Degree*a.S {
			return true
		}
	}
	return false
}

// checkGaps looks at the stretches without points, among samples in order of angle. Only a dwell can be left out, so their
// ends must agree within noise. If they do not, the list is cut short where the stretch follows its last row, and doubtful elsewhere.
func (s *sheet) checkGaps(sorted []motion.Sample, rows []int, noise float64) error {
	n, first, last := len(sorted), slices.Min(rows), slices.Max(rows)
	gap := func(k int) float64 { return motion.Wrap(sorted[(k+1)%n].Angle - sorted[k%n].Angle) }
	for k, a := range sorted {
		if gap(k) <= 10 || gap(k) <= 3.5*max(gap(k+n-1), gap(k+1)) {
			continue
		}
		b, from, to := sorted[(k+1)%n], min(rows[k], rows[(k+1)%n]), max(rows[k], rows[(k+1)%n])
		switch level, closing := math.Abs(a.S-b.S) <= noise, from == first && to == last; {
		case !level && closing:
			return fmt.Errorf("%s: the outline has no points for %.4g degrees, from the radius %.6g to %.6g; it is cut short, or needs a greater tolerance if that is a dwell",
				s.Place(to), gap(k), a.S, b.S)
		case !level:
			s.warnf("%s: the outline has no points for %.4g degrees, from the radius %.6g to %.6g, so its shape there is a guess", s.Place(to), gap(k), a.S, b.S)
		case closing && gap(k) > 90:
			s.warnf("the points end at %s, and the other %.4g degrees of the outline are taken for a dwell", s.Place(to), gap(k))
		}
	}
	return nil
}

// poleOf returns a point well inside the outline: the cam axis if that is known, or else the middle.
func poleOf(found outline, o ProfileOptions) r2.Vec {
	var pole r2.Vec
	if o.Center != nil {
		pole = *o.Center
	} else if len(found.bores) > 0 {
		pole = found.bores[0].Center
	}
	low, high := curve.Bounds(found.points)
	middle := r2.Scale(0.5, r2.Add(low, high))
	if curve.Distance(pole, middle) < 0.3*curve.Distance(low, high) {
		return pole
	}
	return middle
}

// checkRound refuses points that do not run once round an outline in their order.
func (s *sheet) checkRound(points []r2.Vec, rows []int) error {
	size, last, widest := curve.Size(points), len(points)-1, 0
	step := func(i int) float64 { return curve.Distance(points[i], points[(i+1)%len(points)]) }
	for i := range last {
		if step(i) > step(widest) {
			widest = i
		}
	}
	if step(last) > max(4*step(widest), size/3) {
		return fmt.Errorf("%s: the outline ends %.4g from where it starts; it is cut short", s.Place(rows[last]), step(last))
	}
	corners, turn := curve.Distinct(points, true), 0.0
	for i, a := range corners {
		b, c := corners[(i+1)%len(corners)], corners[(i+2)%len(corners)]
		turn += curve.Turn(r2.Sub(b, a), r2.Sub(c, b))
	}
	if math.Abs(math.Abs(turn)-2*math.Pi) > 1 || curve.Length(points) > 6*size {
		return fmt.Errorf("%s: the points do not run once round one outline, and take their widest step here; "+
			"the outline crosses itself, is out of order, or has other points in it", s.Place(rows[widest+1]))
	}
	return nil
}

// interpolate lays cubic splines through points in their order, and keeps the corners.
func interpolate(points []r2.Vec, tolerance float64) (polygon []r2.Vec) {
	points = curve.Distinct(points, true)
	n := len(points)
	bend := func(i int) float64 {
		return math.Abs(curve.Turn(r2.Sub(points[i%n], points[(i+n-1)%n]), r2.Sub(points[(i+1)%n], points[i%n])))
	}
	var corners []int
	for i := range n {
		if bend(i) > math.Pi/3 || bend(i) > math.Pi/18 && bend(i) > 4*min(bend(i+n-1), bend(i+1)) {
			corners = append(corners, i)
		}
	}
	if len(corners) == 0 {
		return curve.Around(points).Flatten(tolerance)
	}
	twice := slices.Repeat(points, 2)
	for k, to := range append(corners[1:], corners[0]+n) {
		polygon = append(polygon, curve.Through(twice[corners[k]:to+1], r2.Vec{}, r2.Vec{}).Flatten(tolerance)...)
	}
	return polygon
}
