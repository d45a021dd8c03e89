package spatial

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"camscript/engine/criteria"
	"camscript/engine/exchange/mesh"
	"camscript/engine/internal/numeric"
	"camscript/engine/internal/solid"
	"camscript/engine/motion"
)

// A lathe builds one mesh of a cam.
type lathe struct {
	*Cam
	ctx       context.Context
	tolerance float64
	builder   *solid.Builder

	least, greatest float64 // the places, beyond the faces, at which a section stops
	halfGroove      float64 // a bound on the distance from a groove's middle to its wall, as a place
	grooves         []sweep
	rows, arcs      int // the steps up a flank, and across a floor or a rib's top
}

// A section is the outline of the cam in one half-plane. For each rib it goes across a
// groove's floor, up flank 1, across the top and down flank −1 of the next groove.
type section struct {
	around float64
	points []r3.Vec
	sags   []float64 // of the step from each point to the next
}

func (c *Cam) newLathe(ctx context.Context, tolerance float64, refinement int) *lathe {
	b := c.blank
	tolerance = min(tolerance, c.radius/10)
	l := &lathe{Cam: c, ctx: ctx, tolerance: tolerance, builder: solid.NewBuilder(b.low, b.high, tolerance), arcs: 1}
	l.rows = refinement * max(2, int(math.Ceil(math.Abs(b.top-b.floor)/math.Sqrt(6*tolerance*c.rootRadius()))))
	if !c.kind.Globoidal() {
		l.least, l.greatest, l.halfGroove, l.grooves = b.low-c.radius, b.high+c.radius, math.Inf(1), []sweep{c.newSweep(0)}
		return l
	}
	inner := min(b.top, b.floor)
	face, room := c.facePlace(inner), math.Pi/2
	if centre := c.size[centerDistance]; c.kind == Internal && centre < 0 {
		room = math.Acos(-centre / inner) // there the floor meets the axis
	}
	l.greatest = face + min(5*motion.Degree, (room-face)/2)
	l.least = -l.greatest
	speed := criteria.Greatest(c.motion, func(st motion.State) float64 { return math.Abs(st.V) }).Value * motion.Degree
	l.halfGroove = min(math.Pi/2, 1.5*(math.Asin(min(1, c.radius/inner))+speed*math.Asin(min(1, c.radius/c.rootRadius()))))
	low, high := c.motion.Extent()
	n := int(math.Ceil(((l.greatest+l.halfGroove)/motion.Degree + (high-low)/2) / c.pitch))
	for roller := -n; roller <= n; roller++ {
		l.grooves = append(l.grooves, c.newSweep(roller))
	}
	l.arcs = int(math.Ceil(min(c.pitch*motion.Degree, 2*l.greatest) / math.Sqrt(2.4*tolerance/max(b.top, b.floor))))
	return l
}

// turn goes once around the cam.
func (l *lathe) turn(bore float64) (*mesh.Mesh, error) {
	seeds := l.seeds()
	first := l.section(seeds[0])
	from := first
	for i, around := range seeds[1:] {
		to := l.section(around)
		if i == len(seeds)-2 {
			l.closeSeam(first, to)
		}
		if err := l.span(from, to, 0); err != nil {
			return nil, err
		}
		from = to
	}
	return l.builder.Close(bore)
}

// seeds returns half-planes close enough for the round surfaces, and for short segments not to be missed.
func (l *lathe) seeds() []float64 {
	start, outer := min(0, 2*math.Pi*l.sense), l.outerRadius()
	seeds := numeric.Linspace(start, start+2*math.Pi, 1+max(24, int(math.Ceil(2*math.Pi/math.Sqrt(3*l.tolerance/outer)))))
	apart := math.Sqrt(l.radius*l.tolerance) / outer
	for _, p := range l.motion.Pieces() {
		for _, angle := range []float64{p.From, (p.From + p.To) / 2} {
			g := l.meshing(p.At(angle), 0)
			around := start + motion.Wrap(l.sense*angle+math.Atan2(g.origin.Y, l.to)/motion.Degree)*motion.Degree
			if i, _ := slices.BinarySearch(seeds, around); i > 0 && i < len(seeds) && min(around-seeds[i-1], seeds[i]-around) > apart {
				seeds = slices.Insert(seeds, i, around)
			}
		}
	}
	return seeds
}

// period is the number of a section's points that belong to one groove.
func (l *lathe) period() int { return 2 * (l.rows + l.arcs) }

// closeSeam gives the last section the very points of the first, whose grooves have moved on by a turn.
func (l *lathe) closeSeam(first, last section) {
	shift := 0
	if l.kind.Globoidal() {
		shift = int(math.Round(l.sense*l.motion.Advance()/l.pitch)) * l.period()
	}
	for i := range last.points {
		if j := i + shift; j >= 0 && j < len(first.points) {
			last.points[i] = first.points[j]
		}
	}
}

func (l *lathe) section(around float64) section {
	s := section{around: around}
	sin, cos := math.Sincos(around)
	add := func(level, place float64) {
		rho, z := l.meridian(level, place)
		s.points = append(s.points, r3.Vec{X: rho * cos, Y: rho * sin, Z: z})
	}
	arc := func(level, from, to float64) {
		for i := 1; i < l.arcs; i++ {
			add(level, numeric.Lerp(from, to, float64(i)/float64(l.arcs)))
		}
	}
	before := l.least
	for i := 0; i <= len(l.grooves); i++ {
		levels, up, down := l.rib(i, around)
		arc(l.blank.floor, before, up[0])
		for j, level := range levels {
			add(level, up[j])
		}
		arc(levels[l.rows], up[l.rows], down[l.rows])
		for j, level := range slices.Backward(levels) {
			add(level, down[j])
		}
		before = down[0]
	}
	s.sags = make([]float64, len(s.points))
	for i := range len(s.points) - 1 {
		s.sags[i] = l.sag(i, s.points[i], s.points[i+1], around)
	}
	return s
}

// rib returns the places of the two walls of the rib before groove i, from the floor up.
// Where the grooves merge, the rib ends below the top of the blank.
func (l *lathe) rib(i int, around float64) (levels, up, down []float64) {
	walls := func(level float64) (a, b float64) {
		return l.wall(i-1, level, around, 1), l.wall(i, level, around, -1)
	}
	thin := l.tolerance / 4 / l.blank.floor
	// lack is above 0 where the grooves merge. Walls that lie together at the section's end do not.
	lack := func(a, b float64) float64 {
		if !l.kind.Globoidal() {
			return -1
		}
		return min(thin-(b-a), l.greatest-thin-math.Abs(a+b)/2)
	}
	levels = numeric.Linspace(l.blank.floor, l.blank.top, l.rows+1)
	up, down = make([]float64, len(levels)), make([]float64, len(levels))
	for j, level := range levels {
		if up[j], down[j] = walls(level); lack(up[j], down[j]) <= 0 {
			continue
		}
		tip := levels[0] + math.Copysign(l.tolerance, l.blank.top-l.blank.floor)
		if j > 0 {
			end, _ := numeric.Cross(func(level float64) float64 { return lack(walls(level)) },
				levels[j-1], lack(up[j-1], down[j-1]), level, lack(up[j], down[j]), l.tolerance/100)
			tip = l.facing * max(l.facing*tip, l.facing*end)
		}
		levels = numeric.Linspace(l.blank.floor, tip, l.rows+1)
		for j, level := range levels {
			a, b := walls(level)
			up[j], down[j] = min(a, (a+b-thin)/2), max(b, (a+b+thin)/2)
		}
		break
	}
	return levels, up, down
}

// wall returns the place of a flank of groove i. A groove that is out of reach lies at the section's end.
func (l *lathe) wall(i int, level, around, flank float64) float64 {
	if i < 0 {
		return l.least
	} else if i >= len(l.grooves) {
		return l.greatest
	}
	if g := l.grooves[i]; l.kind.Globoidal() {
		if middle := g.middle(level, around); math.Abs(middle) > l.greatest+l.halfGroove {
			return math.Copysign(l.greatest, middle)
		}
	}
	return l.grooves[i].wall(level, around, flank, l.least, l.greatest)
}

// span fills the space between two sections with triangles, after putting in more sections if they are needed.
func (l *lathe) span(a, b section, depth int) error {
	if err := l.ctx.Err(); err != nil {
		return err
	}
	forward := func(i int) bool { // whether the shorter diagonal of a cell starts at a
		return r3.Norm2(r3.Sub(a.points[i], b.points[i+1])) <= r3.Norm2(r3.Sub(b.points[i], a.points[i+1]))
	}
	for i := 0; i < len(a.points)-1 && depth < 7; i++ {
		p, q := a.points[i], b.points[i+1]
		if !forward(i) {
			p, q = a.points[i+1], b.points[i]
		}
		// Inside a triangle the deviation is at most 4/3 of that on its edges. More
		// sections cannot mend what the edges within a section miss by.
		allowed := max(0.7*l.tolerance, 1.2*max(a.sags[i], b.sags[i]))
		sag := max(l.sag(i, p, q, a.around), l.sag(i, a.points[i], b.points[i], a.around))
		this, _ := l.surface(i)
		if next, _ := l.surface(i + 1); next != this {
			sag = max(sag, l.sag(i, a.points[i+1], b.points[i+1], a.around))
		}
		if sag > allowed {
			middle := l.section((a.around + b.around) / 2)
			if err := l.span(a, middle, depth+1); err != nil {
				return err
			}
			return l.span(middle, b, depth+1)
		}
	}
	for i := range len(a.points) - 1 {
		surface, _ := l.surface(i)
		if forward(i) {
			l.builder.Quad(a.points[i], b.points[i], b.points[i+1], a.points[i+1], surface)
		} else {
			l.builder.Quad(b.points[i], b.points[i+1], a.points[i+1], a.points[i], surface)
		}
	}
	return l.builder.Err()
}
