// Package along follows a motion along the cam angle: it samples the pieces and turns quantities into plot panels.
package along

import (
	"iter"

	"camscript/engine/motion"
	"camscript/svgout/internal/sheet"
	"camscript/svgout/internal/text"
)

// Sample returns states of a piece from one cam angle to another. It starts from the piece's own samples, so it
// misses no feature that the solvers see, and halves an interval until straight accepts it with its middle.
func Sample(p *motion.Piece, from, to float64, straight func(a, middle, b motion.State) bool) iter.Seq[motion.State] {
	return func(yield func(motion.State) bool) {
		last := p.At(from)
		var reach func(b motion.State, depth int) bool
		reach = func(b motion.State, depth int) bool {
			if middle := p.At((last.Angle + b.Angle) / 2); depth < 10 && !straight(last, middle, b) {
				return reach(middle, depth+1) && reach(b, depth+1)
			}
			last = b
			return yield(b)
		}
		if !yield(last) {
			return
		}
		for _, st := range p.Samples() {
			if st.Angle > from && st.Angle < to && !reach(st, 0) {
				return
			}
		}
		reach(p.At(to), 0)
	}
}

// Color returns the colour of a stroke.
func Color(s motion.Stroke) string {
	return [...]string{motion.Rise: sheet.Rise, motion.Fall: sheet.Fall, motion.Dwell: sheet.Dwell}[s]
}

// Keys returns a legend of the strokes that a motion has, for lines of the given width.
func Keys(m *motion.Motion, width float64) []sheet.Key {
	var has [motion.Dwell + 1]bool
	for _, p := range m.Pieces() {
		has[p.Stroke] = true
	}
	var keys []sheet.Key
	for s := motion.Rise; s <= motion.Dwell; s++ {
		if has[s] {
			keys = append(keys, sheet.Key{Name: text.Caption(s.String()), Pen: sheet.Pen{Color: Color(s), Width: width}, Line: true})
		}
	}
	return keys
}
