package chart

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"camscript/svgout/internal/geom"
	"camscript/svgout/internal/sheet"
)

// ContourPen draws contours.
var ContourPen = sheet.Pen{Class: "contour", Color: "#39424c", Width: 0.8}

// A Contour holds the lines on which a value has one level.
type Contour struct {
	Label string
	Lines [][]r2.Vec
}

// DrawContours draws contours in a view that has a frame. Each line that has room gets its label, and all
// have gaps where labels lie.
func DrawContours(v sheet.View, contours []Contour) {
	runs := make([][][]r2.Vec, len(contours))
	for k, c := range contours {
		for _, line := range c.Lines {
			runs[k] = append(runs[k], v.Runs(line...)...)
		}
	}
	const mostLabels = 4 // for each level
	gaps := v.Sheet.Labels()
	for k, c := range contours {
		others, placed := slices.Concat(slices.Concat(runs[:k]...), slices.Concat(runs[k+1:]...)), 0
		label := sheet.Words(c.Label, sheet.Small, 200).In(ContourPen.Color)
		// Only a level that would have no label at all may cut a gap in its neighbours.
		for _, avoided := range [][][]r2.Vec{others, nil} {
			for _, run := range runs[k] {
				if placed == mostLabels || avoided == nil && placed > 0 {
					break
				}
				if l, ok := placeOn(v, run, label, avoided); ok {
					gaps, placed = append(gaps, v.Sheet.Label(l).Grow(1)), placed+1
				}
			}
		}
	}
	for k, c := range contours {
		for _, gap := range gaps {
			runs[k] = without(runs[k], gap)
		}
		v.Sheet.Group("level", func() { v.Sheet.Lines(ContourPen, runs[k]...) }, [2]string{"level", c.Label})
	}
}

// placeOn finds the clear place for a label that is nearest to the middle of a line.
func placeOn(v sheet.View, line []r2.Vec, label sheet.Label, avoided [][]r2.Vec) (sheet.Label, bool) {
	const step = 8
	var places []r2.Vec
	ahead := 0.0
	for i, p := range line[1:] {
		length := geom.Distance(line[i], p)
		for ; ahead < length; ahead += step {
			places = append(places, geom.Between(line[i], p, ahead/length))
		}
		ahead -= length
	}
	if float64(step*len(places)) < 2*label.Box().Width() {
		return label, false
	}
	for k := range places {
		i := len(places)/2 + (k+1)/2*(1-k%2*2) // to either side in turn
		l := label.Put(places[min(i, len(places)-1)], 0.5, 0.5)
		box := l.Box().Grow(2)
		if v.Frame.Holds(box.Min) && v.Frame.Holds(box.Max) && v.Sheet.Clear(box) && !slices.ContainsFunc(avoided, box.Cuts) {
			return l, true
		}
	}
	return label, false
}

// without returns the parts of lines that lie outside a box.
func without(lines [][]r2.Vec, box geom.Box) (kept [][]r2.Vec) {
	for _, line := range lines {
		run := []r2.Vec{line[0]}
		for i, p := range line[1:] {
			enter, leave, meets := box.Cut(line[i], p)
			if meets && enter > 0 {
				run = append(run, geom.Between(line[i], p, enter))
			}
			if meets {
				if len(run) > 1 {
					kept = append(kept, run)
				}
				run = []r2.Vec{geom.Between(line[i], p, leave)}
			}
			if !meets || leave < 1 {
				run = append(run, p)
			}
		}
		kept = append(kept, run)
	}
	return kept
}
