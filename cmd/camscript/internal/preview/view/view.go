// Package view makes what the live preview shows of a run beside its files: the limits that
// it checked, and a design's moving mechanism and plots. It works in the process that ran the script.
package view

import (
	"context"
	"fmt"
	"strings"

	"camscript/engine"
	"camscript/engine/spatial"
	"camscript/luabind"
	"camscript/svgout"
)

// Options choose what a view shows.
type Options struct {
	Design int      `json:"design"` // counted from 0; the first if the run has no such design
	Plots  []string `json:"plots"`  // quantities; the usual ones if the design has none of these
}

// A View is the checks of a run, and the pictures of one of its designs if it has any.
type View struct {
	Checks  []Check  `json:"checks"`
	Designs []string `json:"designs"` // a few words on each
	Design  int      `json:"design"`  // the one shown

	// The mechanism is one of these three.
	AnimationFile string `json:"animationFile,omitempty"` // the script's own
	Animation     string `json:"animation,omitempty"`     // as SVG
	Solid         *Solid `json:"solid,omitempty"`

	Plots      string     `json:"plots,omitempty"` // as SVG
	Quantities []Quantity `json:"quantities"`
	Problems   []string   `json:"problems"` // why a picture is missing
}

// steps is the number of equal steps in which a turn is sampled.
const steps = 720

// Make returns the view of a trace. A picture that cannot be made is left out, with the reason.
func Make(ctx context.Context, t luabind.Trace, o Options) *View {
	v := &View{Checks: checksOf(t)}
	if len(t.Designs) == 0 {
		return v
	}
	for _, d := range t.Designs {
		v.Designs = append(v.Designs, caption(d.Design, t.Unit))
	}
	if o.Design > 0 && o.Design < len(t.Designs) {
		v.Design = o.Design
	}
	shown := t.Designs[v.Design]
	if err := v.addMechanism(ctx, shown, t.Unit); err != nil {
		v.Problems = append(v.Problems, "The mechanism cannot be shown: "+err.Error())
	}
	if ctx.Err() != nil {
		return v
	}
	if err := v.addPlots(ctx, shown.Design, limitsOn(shown.Design, t), o.Plots, t.Unit); err != nil {
		v.Problems = append(v.Problems, "The plots cannot be shown: "+err.Error())
	}
	return v
}

// caption tells a design from the others of its run.
func caption(d engine.Design, unit string) string {
	words := []string{d.String()}
	for _, name := range []string{"prime_radius", "center_distance", "roller_from", "roller_radius", "offset"} {
		if value, err := d.Dimension(name); err == nil && value != 0 {
			words = append(words, fmt.Sprintf("%s %.5g %s", name, value, unit))
		}
	}
	return strings.ReplaceAll(strings.Join(words, ", "), "_", " ")
}

func (v *View) addMechanism(ctx context.Context, shown luabind.TracedDesign, unit string) (err error) {
	if cam, ok := shown.Design.(*spatial.Cam); ok {
		v.Solid, err = solidOf(ctx, cam)
	} else if v.AnimationFile = shown.Animation; v.AnimationFile == "" {
		v.Animation, err = text(svgout.Animation(ctx, shown.Design, svgout.AnimationOptions{Paper: svgout.Paper{Unit: unit}}))
	}
	return err
}

// text returns a figure as SVG, unless making it gave an error.
func text(f *svgout.Figure, err error) (string, error) {
	var svg strings.Builder
	if err == nil {
		_, err = f.WriteTo(&svg)
	}
	return svg.String(), err
}
