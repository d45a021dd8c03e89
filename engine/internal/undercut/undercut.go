// Package undercut holds what the diagnoses of all mechanisms have in common.
package undercut

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"camscript/engine"
)

// CornerExcess is the excess of a step in velocity, which has no measure. No dimension eases a corner,
// so it is slight, and leaves a search free to find the design that is nearest in its other limits.
const CornerExcess = 1e-300

// Excess is that of a fidelity, and above 0 exactly if the design is undercut.
func Excess(f engine.Fidelity) float64 {
	if f.Kind != engine.NoUndercut {
		return max(f.Excess, math.SmallestNonzeroFloat64)
	}
	return min(f.Excess, 0)
}

// InOrder sorts the faults of an undercut design by cam angle. A design that has none lies exactly
// on its limit, and gets one there.
func InOrder(faults []engine.Fault, f engine.Fidelity) []engine.Fault {
	if len(faults) == 0 {
		return []engine.Fault{{Kind: f.Kind, Cause: "curvature", From: f.Angle, To: f.Angle}}
	}
	slices.SortStableFunc(faults, func(a, b engine.Fault) int { return cmp.Compare(a.From, b.From) })
	return faults
}

// InWords gives a cure's bound in six digits, rounded to the safe side.
func InWords(c engine.Cure) string {
	side, round := "below", math.Floor
	if c.Above {
		side, round = "above", math.Ceil
	}
	unit := math.Pow(10, math.Floor(math.Log10(math.Abs(c.Value)+1e-100))-5)
	return fmt.Sprintf("%s %s %.6g", c.Dimension, side, round(c.Value/unit)*unit)
}

// Advice offers the options, and a gentler motion as the last.
func Advice(options []string) string {
	return "use " + strings.Join(append(slices.Clip(options), "a gentler motion (less lift, a longer stroke or another law)"), ", or ")
}
