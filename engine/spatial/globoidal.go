package spatial

import (
	"cmp"
	"math"
	"slices"

	"camscript/engine/criteria"
	"camscript/engine/internal/numeric"
	"camscript/engine/motion"
)

const (
	leastRollers, mostRollers = 3, 360
	// The end faces lie at most this far around the turret, in degrees: by default, and when given.
	usualWrap, greatestWrap = 70, 80
)

func (c *Cam) assembleGloboidal() error {
	if err := c.placeRollers(); err != nil {
		return err
	}
	low, high := c.motion.Extent()
	c.start = 0 - (low+high)/2
	r, centre := c.radius, c.size[centerDistance]
	if c.kind == External && centre <= c.to {
		return c.refuse(centerDistance, "must be above roller_to, %.6g, or the rollers reach the cam axis", c.to)
	}
	if cos := math.Cos(min((high-low)/2, 180) * motion.Degree); c.kind == Internal {
		if least := -min(c.from*cos, c.to*cos); centre <= least {
			return c.refuse(centerDistance, "must be above %.6g, or the reference roller passes the cam axis", least)
		}
	}
	c.blank.top = c.topLevel()
	if c.kind == External {
		c.blank.floor = math.Hypot(c.to, r) + c.size[floorClearance]
		c.byDefault(turretRadius, c.from-min(r, c.from)/4)
	} else if c.blank.floor = c.from - c.size[floorClearance]; c.blank.floor <= 0 {
		return c.refuse(floorClearance, "must be below roller_from, %.6g", c.from)
	}
	c.byDefault(turretRadius, c.blank.top+r/4)

	inner := min(c.blank.top, c.blank.floor)
	c.byDefault(camLength, 2*min(c.usualHalfLength(), inner*math.Sin(usualWrap*motion.Degree)))
	if most := 2 * inner * math.Sin(greatestWrap*motion.Degree); c.size[camLength] > most {
		return c.refuse(camLength, "must be at most %.6g, or the cam wraps around half of the turret", most)
	}
	c.blank.low, c.blank.high = -c.size[camLength]/2, c.size[camLength]/2
	c.reach = (c.facePlace(math.Hypot(c.from, r)) + math.Atan2(r, c.from)) / motion.Degree
	return nil
}

// placeRollers checks that the rollers fit on the turret, and that a turn of the cam leaves it looking the same.
func (c *Cam) placeRollers() error {
	n := c.size[rollers]
	if whole := max(leastRollers, min(mostRollers, math.Round(n))); n != whole {
		return c.refuse(rollers, "must be a whole number from 3 to 360, such as %g", whole)
	}
	c.pitch = 360 / n
	advance := math.Abs(c.motion.Advance())
	if pitches := advance / c.pitch; math.Abs(pitches-math.Round(pitches)) > 1e-7 {
		return c.refuse(rollers, "a turn of the cam moves the turret by %.8g degrees, which must be a whole number of pitches of 360/rollers", advance)
	}
	if low, high := c.motion.Extent(); high-low > 360 {
		return c.refuse(rollers, "the motion moves the turret by %.8g degrees in a turn of the cam, and at most 360 are allowed", high-low)
	}
	if most := c.from * math.Tan(c.pitch/2*motion.Degree); c.radius >= most {
		return c.refuse(rollerRadius, "must be below %.6g, or neighbouring rollers overlap at roller_from", most)
	}
	return nil
}

// usualHalfLength puts the end faces through the two rollers that straddle the middle of the cam.
func (c *Cam) usualHalfLength() float64 {
	sin, cos := math.Sincos(c.pitch / 2 * motion.Degree)
	half := c.to*sin + c.radius/2
	if c.kind == External { // their outer flanks would leave only a loose rim
		return min(half, c.from*sin+0.8*c.radius*cos)
	}
	// The floor, which falls towards the faces, keeps half of its radius.
	floor, centre := c.blank.floor, c.size[centerDistance]
	if x := (floor - centre) / 2; x > 0 && x < floor {
		return min(half, math.Sqrt(floor*floor-x*x))
	}
	return half
}

// central returns the roller that is nearest to the line of centres.
func (c *Cam) central(s float64) int {
	if !c.kind.Globoidal() {
		return 0
	}
	return -int(math.Round(c.rollerAngle(s, 0) / c.pitch))
}

// inReach returns the first and the last roller that come within reach as s goes from low to high.
func (c *Cam) inReach(low, high float64) (first, last int) {
	if !c.kind.Globoidal() {
		return 0, 0
	}
	return int(math.Ceil((-c.reach - c.rollerAngle(high, 0)) / c.pitch)), int(math.Floor((c.reach - c.rollerAngle(low, 0)) / c.pitch))
}

// overlap is how far the contact on a flank reaches inside the end faces. It is negative if there is none.
func (g *meshing) overlap(flank float64) float64 {
	a, b := g.point(g.from, flank).Z, g.point(g.to, flank).Z
	return g.blank.high - math.Abs(max(min(a, b), min(0, max(a, b))))
}

// onCamBetween narrows a stretch of the roller to the part whose contact lies between the end faces.
func (g *meshing) onCamBetween(from, to, flank float64) (_, _ float64, ok bool) {
	if !g.kind.Globoidal() {
		return from, to, true
	}
	for _, side := range flanks {
		beyond := func(t float64) float64 { return side*g.point(t, flank).Z - g.blank.high }
		switch a, b := beyond(from), beyond(to); {
		case a > 0 && b > 0:
			return 0, 0, false
		case a > 0:
			from = numeric.Root(beyond, from, a, to, b)
		case b > 0:
			to = numeric.Root(beyond, from, a, to, b)
		}
	}
	return from, to, true
}

// overMesh returns the greatest value of f, which is not negative, over all of a roller's flank that is on the cam.
func (g *meshing) overMesh(flank float64, f func(t float64) float64) float64 {
	from, to, ok := g.onCamBetween(g.from, g.to, flank)
	if !ok {
		return 0
	}
	return across(from, to, f)
}

// steepest returns the greatest pressure angle on the part of a flank that is on the cam.
func (g *meshing) steepest(flank float64) float64 {
	return degrees(g.overMesh(flank, func(t float64) float64 { return math.Abs(g.slope(t)) }))
}

// overRollers returns the greatest value of f, which is not negative, among the rollers in mesh.
func (c *Cam) overRollers(st motion.State, f func(roller int) float64) (value float64) {
	first, last := c.inReach(st.S, st.S)
	for roller := first; roller <= last; roller++ {
		value = max(value, f(roller))
	}
	return value
}

// guidance is above 0 while flanks hold the turret in both directions.
func (c *Cam) guidance(st motion.State) float64 {
	held := [2]float64{-c.to, -c.to}
	first, last := c.inReach(st.S, st.S)
	for roller := first; roller <= last; roller++ {
		g := c.meshing(st, roller)
		for i, flank := range flanks {
			held[i] = max(held[i], g.overlap(flank))
		}
	}
	return min(held[0], held[1])
}

// An Engagement is a stretch of the turn in which one roller touches one of its flanks.
type Engagement struct {
	Roller, Flank int
	From, To      float64 // cam angles, in order
	PressureAngle float64 // the greatest on the part of the flank that is on the cam
}

// Engagements tells which rollers are in mesh when, in the order of roller, flank and cam angle.
func (c *Cam) Engagements() []Engagement {
	var list []Engagement
	first, last := c.inReach(c.motion.Extent())
	for roller := first; roller <= last; roller++ {
		for _, flank := range flanks {
			for _, s := range c.engaged(roller, flank) {
				e, _ := greatest(c.motion, criteria.Between(s.From, s.To), func(st motion.State) float64 {
					g := c.meshing(st, roller)
					return g.steepest(flank)
				})
				list = append(list, Engagement{roller, int(flank), s.From, s.To, e.Value})
			}
		}
	}
	return list
}

func (c *Cam) engaged(roller int, flank float64) []criteria.Stretch {
	if !c.kind.Globoidal() {
		return []criteria.Stretch{{To: 360}}
	}
	stretches := criteria.Where(c.motion, func(st motion.State) float64 {
		g := c.meshing(st, roller)
		return min(g.overlap(flank), (c.reach-math.Abs(c.rollerAngle(st.S, roller)))*c.from)
	}, criteria.Over{})
	if n := len(stretches) - 1; n >= 0 && stretches[n].From > stretches[n].To {
		stretches = append(stretches, criteria.Stretch{To: stretches[n].To})
		stretches[n].To = 360
		slices.SortFunc(stretches, func(a, b criteria.Stretch) int { return cmp.Compare(a.From, b.From) })
	}
	return stretches
}
