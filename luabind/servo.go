package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"camscript/engine"
	"camscript/engine/exchange"
	"camscript/engine/motion"
)

// A servo is a driven cam with the unit of its follower's lift.
type servo struct {
	*motion.Servo
	unit string
}

func servoBindings() []Declaration {
	declarations := []Declaration{
		Class[*servo]("Servo", "A cam whose angle follows a law in time. Its quantities are angle, speed and acceleration of the cam, and s, v, a and j of the follower, all per second."),
		Constructor("servo", "Turns the cam of any design or motion unsteadily, as a servo motor does.", newServo),
		getter("period", "The time of one cycle, in seconds.", func(s *servo) float64 { return s.Period }),
		Method("at", "Every quantity at a time within the cycle.", func(_ *Runtime, s *servo, a struct {
			Time float64 `lua:"time" min:"0" help:"in seconds, up to the period"`
		}) (values Named[float64], _ error) {
			if a.Time > s.Period*(1+1e-12) {
				return nil, fmt.Errorf("time = %g: must be from 0 to the period, %g", a.Time, s.Period)
			}
			values = append(values, Entry[float64]{"time", a.Time})
			for _, q := range s.quantities() {
				values = append(values, Entry[float64]{q.Name, q.at(a.Time / s.Period)})
			}
			return values, nil
		}),
		Format(".csv", "A servo's quantities over one cycle.", writeServo),
	}
	for _, e := range extremes {
		declarations = append(declarations, Method(e.name, "The "+e.word+" value of a quantity, and the first time at which it has it.", e.find.inTime))
	}
	return declarations
}

type servoFields struct {
	Motion moving         `lua:"motion" help:"a design, or a bare motion"`
	Period float64        `lua:"period" above:"0" help:"the time of one cycle, in seconds"`
	Law    lawValue       `lua:"law,optional" help:"a law or its name, by which the cam goes from one angle to the other in a cycle"`
	From   *float64       `lua:"from" help:"the cam angle at the start; 0 by default"`
	To     *float64       `lua:"to" help:"the cam angle at the end; a turn further by default"`
	Drive  *motion.Motion `lua:"drive,optional" help:"in place of law: a motion whose lift is the cam angle, and whose 360 degrees stand for the period"`
}

func newServo(rt *Runtime, f servoFields) (*servo, error) {
	drive, err := f.drive()
	if err != nil {
		return nil, err
	}
	s, err := motion.NewServo(f.Motion.motion, drive, f.Period)
	return &servo{s, cmp.Or(f.Motion.unit, rt.LengthUnit())}, err
}

func (f servoFields) drive() (*motion.Motion, error) {
	switch {
	case (f.Law.Law == nil) == (f.Drive == nil):
		return nil, errors.New("give either law or drive")
	case f.Drive != nil && (f.From != nil || f.To != nil):
		return nil, errors.New("from and to go with law: a drive has its own cam angles")
	case f.Drive != nil:
		return f.Drive, nil
	}
	from, stroke := *cmp.Or(f.From, new(0.0)), motion.NewRise
	to := *cmp.Or(f.To, new(from+360))
	if to < from {
		stroke = motion.NewFall
	}
	turn, err := stroke(math.Abs(to-from), 360, f.Law.Law)
	if err != nil {
		return nil, fmt.Errorf("from = %g and to = %g: must be two different cam angles", from, to)
	}
	return motion.New([]motion.Segment{turn}, motion.Options{Start: from, Indexing: true})
}

// A timed is a quantity of a servo, with the motion whose states it takes.
type timed struct {
	engine.Quantity
	motion *motion.Motion
}

// at returns the value at a share of the cycle. The end belongs to this cycle, not to the next.
func (q timed) at(share float64) float64 {
	if pieces := q.motion.Pieces(); share >= 1 {
		return q.At(pieces[len(pieces)-1].At(360))
	}
	return q.At(q.motion.At(360 * share))
}

func (s *servo) quantities() (all []timed) {
	add := func(m *motion.Motion, q engine.Quantity) {
		perRadian := q.At
		q.At = func(st motion.State) float64 { return perRadian(s.InTime(st)) }
		q.Unit = engine.Unit(strings.Replace(string(q.Unit), "/rad", "/s", 1))
		all = append(all, timed{q, m})
	}
	for i, name := range []string{"angle", "speed", "acceleration"} {
		q := engine.Kinematic(engine.Angle)[i]
		q.Name, q.Label = name, "Cam "+name
		add(s.Drive, q)
	}
	for _, q := range engine.Kinematic(engine.Unit(s.unit)) {
		add(s.Follower, q)
	}
	return all
}

func (s *servo) quantity(name string) (timed, error) {
	all, unknown := s.quantities(), &engine.UnknownNameError{Kind: "quantity", Name: name}
	for _, q := range all {
		unknown.Known = append(unknown.Known, q.Name)
	}
	if i := slices.Index(unknown.Known, name); i >= 0 {
		return all[i], nil
	}
	return timed{}, unknown
}

type extremeInTime struct {
	Multiple
	Value float64 `lua:"value"`
	Time  float64 `lua:"time" help:"in seconds"`
}

func (find finder) inTime(_ *Runtime, s *servo, a struct {
	Name string `lua:"quantity" help:"angle, speed, acceleration, s, v, a or j"`
}) (extremeInTime, error) {
	q, err := s.quantity(a.Name)
	e, err := find.of(q.motion, q.Quantity, over{}, err)
	return extremeInTime{Value: e.Value, Time: e.Angle / 360 * s.Period}, err
}

func writeServo(rt *Runtime, w io.Writer, s *servo, o struct {
	Steps int `lua:"steps" default:"360" min:"1" max:"1e7" help:"equal steps of time in the cycle"`
}) error {
	table, columns := exchange.NewCSV(w, false), s.quantities()
	table.Text("time (s)")
	for _, q := range columns {
		table.Text(exchange.Heading(q.Name, string(q.Unit)))
	}
	err := table.EndRow()
	for i := 0; i <= o.Steps && err == nil; i++ {
		share := float64(i) / float64(o.Steps)
		table.Number(share * s.Period)
		for _, q := range columns {
			table.Number(q.at(share))
		}
		err = cmp.Or(table.EndRow(), rt.ctx.Err())
	}
	return err
}
