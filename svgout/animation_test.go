package svgout_test

import (
	"fmt"
	"slices"
	"testing"

	"camscript/svgout"
	"camscript/svgout/internal/geom"
)

func TestFollowerStaysInContact(t *testing.T) {
	for name, d := range soundCams() {
		t.Run(name, func(t *testing.T) {
			svg := read(t, must(svgout.Animation(t.Context(), d, svgout.AnimationOptions{Seconds: 2.5})))
			checkClean(t, svg)
			for _, track := range svg.find("animateTransform") {
				times := numbers(track.get("keyTimes"))
				if !slices.IsSorted(times) || times[0] != 0 || times[len(times)-1] != 1 || track.get("dur") != "2.5s" {
					t.Errorf("a track lasts %s, with the key times %v", track.get("dur"), times)
				}
			}
			tolerance := 2e-4 * numbers(svg.get("viewBox"))[2]
			for _, piece := range d.Motion().Pieces() {
				for _, share := range []float64{0.13, 0.42, 0.77} {
					angle := piece.From + share*(piece.To-piece.From)
					time, what := angle/360, fmt.Sprintf(" at %g°", angle)
					contact := d.ToCam(d.Point(piece.At(angle)).Profile, -angle)
					near(t, "gap at the cam"+what, distance(contact, drawnProfile(svg, time)), 0, tolerance)
					near(t, "gap at the follower"+what, gap(svg, d.Spec().Contact, time, contact), 0, tolerance)
					near(t, "miss of the dot"+what, geom.Distance(svg.find("contact")[0].model(time)[0], contact), 0, tolerance)
				}
				checkUnclipped(t, svg, (piece.From+piece.To)/720)
			}
		})
	}
}
