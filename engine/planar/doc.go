// Package planar designs disc cams, and the groove, conjugate and linear cams that are made of their flanks.
//
// The cam axis is the origin, and the cam's frame is the fixed frame at cam
// angle 0. A [Follower] says only where its contact sits at displacement s,
// with two derivatives. The pitch curve, the profile, the pressure angle and
// the curvatures follow from that in one envelope, for every [Contact].
//
// With σ = +1 for a cam that turns clockwise and −1 otherwise, and J a quarter
// turn, a roller centre at P(s) moves over the cam with the velocity
// T = P′v + σJP. The pitch curve's outward normal is n = −σJT/|T|, and the
// profile lies one roller radius inside it. A ring is the same with a radius
// so large that the contact lies beyond the cam axis.
//
// A [Compound] has one or two flanks, each from the same envelope. A groove's second flank lies
// one roller radius outside the pitch curve. The second cam of a conjugate pair is that of a second
// contact on the follower. Over a linear cam, the cam's own constant velocity takes the place of JP.
package planar
