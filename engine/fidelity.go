package engine

// An Undercut is the kind of a design's failure to reproduce its motion.
type Undercut uint8

// The kinds of undercut, in order of gravity.
const (
	NoUndercut        Undercut = iota
	RollerUndercut             // another roller radius would cure it
	NonRollerUndercut          // none would
)

// String returns "none", "roller" or "non_roller".
func (u Undercut) String() string { return [...]string{"none", "roller", "non_roller"}[u] }

// Fidelity tells whether a follower really performs its motion, and by what margin.
type Fidelity struct {
	Kind Undercut
	// Excess is a pure number for searches to steer by. It is negative for a sound
	// design, and grows with the undercut.
	Excess float64

	Measure      string  // what Value is, in words: "least convex pitch radius"
	Value, Limit float64 // lengths
	AtLeast      bool    // Value must stay above Limit, not below it
	Angle        float64 // the cam angle of Value
}

// A Diagnosis tells where a design is undercut, and what would cure it.
// It is empty for a sound design.
type Diagnosis struct {
	Faults []Fault
	Cures  []Cure
	Advice string // the cures in words
}

// A Fault is one place at which the profile cannot be made as the motion needs it.
type Fault struct {
	Kind Undercut
	// Cause is "curvature", "corner" (a step in velocity) or "crossing" (two distant
	// stretches of the profile, or a groove's two flanks, cut each other). A globoidal
	// cam also has "rib" (two grooves merge) and "unguided" (no flank holds the turret).
	Cause string
	// Flank tells which of a design's two flanks has it: 1 or 2 on a planar cam, and 1 or −1
	// on a spatial one. It is 0 if the design has only one, or the fault is of both together.
	Flank int
	// From and To are the cam angles between which it lies: for a swallowtail, its
	// cusps. From is the greater if it spans 0 degrees.
	From, To float64
	// Swallowtail is the type of a ring follower's: "I" (concave, convex, concave)
	// or "II" (one concave arc). It is empty otherwise.
	Swallowtail string
	// Crossing holds the two cam angles at which the profile crosses itself around
	// the fault, or nothing if it does not.
	Crossing []float64
}

// A Cure is a change to one dimension that removes an undercut.
type Cure struct {
	Dimension string
	Above     bool // the dimension must go above Value, not below it
	Value     float64
}
