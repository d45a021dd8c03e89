package train

import (
	"fmt"
	"strings"
)

// needs is a set of things that a quantity or a figure cannot do without.
type needs uint16

const (
	needsMass  needs = 1 << iota
	needsLoad        // the follower's load: its mass, and the speed unless the load is the same at any
	needsGuide       // the loss in the guide
	needsSpeed
	needsWork
	needsWidth
	needsRoller
	needsRating
	needsSpring // closure by force
	needsStiffness
	needsResponse
	needsShaft
	needsSlide

	needsForce     = needsLoad | needsGuide
	needsVibration = needsLoad | needsSpeed | needsStiffness | needsResponse
)

func (t *train) meets(n needs) bool { return t.obstacle(n) == "" && t.missing(n) == nil }

// lacks returns an error that says why the named number cannot be worked out, or nil if it can.
func (t *train) lacks(name string, n needs) error {
	if why := t.obstacle(n); why != "" {
		return fmt.Errorf("%s %s", name, why)
	}
	missing := t.missing(n)
	if missing == nil {
		return nil
	}
	list := missing[len(missing)-1]
	if len(missing) > 1 {
		list = strings.Join(missing[:len(missing)-1], ", ") + " and " + list
	}
	if n&needsLoad != 0 && n&needsStiffness == 0 && !t.hasMass() {
		list += fmt.Sprintf(" (%s = 0 gives the static load)", t.massName())
	}
	return fmt.Errorf("%s needs %s", name, list)
}

// obstacle says what rules a number out, other than a field that was left out.
func (t *train) obstacle(n needs) string {
	switch {
	case n&needsWidth != 0 && t.Sharp:
		return "needs a roller, a ring or a flat face: a knife's edge has no radius"
	case n&needsRoller != 0 && !t.Rolls:
		return "needs a roller or a ring"
	case n&needsSpring != 0 && t.Closed:
		return "does not apply: this cam drives its follower both ways, and needs no spring"
	case n&needsShaft != 0 && t.Travel != 0:
		return "does not apply to a cam that slides, which has a cam_force"
	case n&needsSlide != 0 && t.Travel == 0:
		return "is for a cam that slides: one that turns has a torque"
	case n&needsGuide != 0 && t.Incomplete != nil:
		return "takes the guide's friction into account, and " + t.Incomplete.Error()
	case n&needsStiffness != 0 && t.hasMass() && !t.heavy():
		return "needs " + t.massName() + " above 0"
	case n&needsResponse != 0 && t.missing(n) == nil && !(t.periods() <= mostPeriods):
		return fmt.Sprintf("needs a faster cam: it is solved for up to %d natural periods in a turn", mostPeriods)
	}
	return ""
}

// missing lists the fields that a number needs, and that were left out.
func (t *train) missing(n needs) (names []string) {
	lack := func(needed, given bool, name string) {
		if needed && !given {
			names = append(names, name)
		}
	}
	static := t.hasMass() && !t.heavy() && t.value(damping) == 0
	lack(n&needsSpeed != 0 || n&needsLoad != 0 && !static, t.has(rpm), "rpm")
	lack(n&(needsMass|needsLoad) != 0, t.hasMass(), t.massName())
	lack(n&needsWork != 0, t.has(workingForce) || t.cycle != nil, "force")
	lack(n&needsWidth != 0, t.has(width) || t.To > t.From, "width")
	lack(n&needsRating != 0, t.has(loadRating), "load_rating")
	lack(n&needsStiffness != 0, t.has(stiffness), "stiffness")
	return names
}

func (t *train) hasMass() bool { return t.has(followerMass) || t.has(followerInertia) }

func (t *train) heavy() bool { return t.rigid+t.point > 0 }

func (t *train) massName() string {
	if t.Turns {
		return "inertia"
	}
	return "mass"
}
