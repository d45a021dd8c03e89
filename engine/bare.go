package engine

import "camscript/engine/motion"

// Bare returns a design that is nothing but a motion, so that criteria and searches
// work on one: it has the quantities s, v, a and j, no dimensions, and is always sound.
func Bare(m *motion.Motion) Design { return bare{m} }

type bare struct{ motion *motion.Motion }

func (b bare) String() string          { return "Motion" }
func (b bare) Motion() *motion.Motion  { return b.motion }
func (b bare) Dimensions() []Dimension { return nil }
func (b bare) Quantities() []string    { return []string{"s", "v", "a", "j"} }
func (b bare) Fidelity() Fidelity      { return Fidelity{Excess: -1} }
func (b bare) Diagnose() Diagnosis     { return Diagnosis{} }

func (b bare) Dimension(name string) (float64, error) {
	return 0, &UnknownNameError{Kind: "dimension", Name: name}
}

func (b bare) With(changes ...Setting) (Design, error) { return b.WithMotion(b.motion, changes...) }

func (b bare) WithMotion(m *motion.Motion, changes ...Setting) (Design, error) {
	if len(changes) > 0 {
		return nil, &UnknownNameError{Kind: "dimension", Name: changes[0].Name}
	}
	return bare{m}, nil
}

func (b bare) Quantity(name string) (Quantity, error) {
	for _, q := range Kinematic(Length) {
		if q.Name == name {
			return q, nil
		}
	}
	return Quantity{}, &UnknownNameError{Kind: "quantity", Name: name, Known: b.Quantities()}
}
