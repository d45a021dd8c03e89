package luabind

// note declares help on something that is no function, under a heading of the reference.
func note(group, name, help string) Declaration {
	return Declaration{kind: noteKind, name: name, help: help, group: group}
}

// noteBindings describes the quantities, and the embedded Lua modules.
func noteBindings() (notes []Declaration) {
	for _, n := range [][2]string{
		{"s", "The follower's displacement: a length for a slider, degrees for an arm or a turret."},
		{"v", "Its velocity, per radian of cam angle."},
		{"a", "Its acceleration, per radian squared."},
		{"j", "Its jerk, per radian cubed."},
		{"pressure_angle", "Degrees between the common normal and the direction in which the follower is driven; never negative."},
		{"pitch_curvature", "Of the pitch curve, positive where convex."},
		{"profile_curvature", "Of the profile or flank, positive where convex. An upper limit of 1/r keeps every nose rounder than r."},
		{"pitch_curvature_radius", "The reciprocal of pitch_curvature. It passes through infinity beside a hollow."},
		{"profile_curvature_radius", "The reciprocal of profile_curvature, for plots. For limits, use that."},
		{"radius", "The contact's distance from the cam axis."},
		{"first_NAME", "On a planar cam with two flanks, a geometric quantity of the first alone, as in first_pressure_angle."},
		{"second_NAME", "The same of the second flank."},
		{"face_position", "Where the contact lies on a flat face."},
		{"best_pressure_angle", "On a floating follower, the least that any place of the roller would give."},
		{"loss", "The share of the drive that a slider's guide takes; it locks at 1. It needs friction."},
		{"contact_angle", "On a spatial cam, where the contact lies around the roller."},
		{"relative_curvature", "On a spatial cam, that of flank and roller together, across the line of contact."},
		{"unrolled_error", "On a barrel cam, how far a groove laid out on the unrolled cylinder would be off."},
		{"wrapped_error", "The same if one such layout, made at mid-roller, were wrapped around the cam and sunk towards its axis."},
		{"mesh_pressure_angle", "On a globoidal cam, the greatest pressure angle among all rollers in mesh."},
		{"velocity", "v per second, on a design with an rpm."},
		{"acceleration", "a per second squared."},
		{"jerk", "j per second cubed."},
		{"working_load", "The field force, along the turn."},
		{"follower_load", "What the cam must deliver towards a rise: inertia, spring, damping and working load."},
		{"contact_force", "The normal force, in N or lbf. Below 0, a sprung follower leaves the cam."},
		{"contact_stress", "Hertz's greatest pressure, in MPa or psi. It needs width."},
		{"torque", "On the camshaft, in N m or lbf in."},
		{"cam_force", "The force that moves a linear cam."},
		{"power", "Put into the cam, in W or hp."},
		{"roller_speed", "Of a roller or ring on its pin, in rpm."},
		{"deflection", "How far an elastic follower is ahead of s. It needs stiffness, as do the next three."},
		{"vibration", "The deflection, less what the loads cause at a crawl."},
		{"elastic_a", "The elastic follower's acceleration."},
		{"elastic_force", "The contact force with an elastic follower."},
	} {
		notes = append(notes, note("Quantities", n[0], n[1]))
	}
	for _, n := range [][2]string{
		{"cam.duty.params(defaults, others?)", "The parameters lift, law, fall_law, rise, dwell and fall with those defaults, then a recipe's others."},
		{"cam.duty.motion(p)", "The rise, dwell, fall and dwell that a table with those names describes."},
		{"cam.sizing.param(name, default?)", "The parameter for a usual limit: max_pressure_angle, max_rise_pressure_angle, max_fall_pressure_angle, min_base_radius or min_edge_radius."},
		{"cam.sizing.limits(p)", "The limits that those five parameters set, with fidelity. Add any others to the table."},
		{"cam.sizing.draft(motion, p)", "The geometric fields of a disc cam that can be assembled, and a prime radius beyond any that those limits call for."},
		{"cam.sizing.conclude(outcome)", "Expects outcome.design to meet outcome.limits, records the usual results and warns of hazards. Returns the verdict, and words for a report from outcome.claim or a failed search's outcome.reason."},
		{"cam.shop.params(offer, others?)", "A recipe's parameters, then those that choose its files. offer may have files (the default ones) and kind (as design.kind, or a list)."},
		{"cam.shop.bore(design, p)", "The bore that those files will have, to show in drawings; nil if there is none."},
		{"cam.shop.save(design, p, options?)", "Saves the files that those parameters ask for. options.prefix goes before their names, to tell several cams apart."},
		{"cam.fourbar.crank_angle(s, d)", "For the follower four_bar, which that module defines: the crank's angle in radians, or nil if the links cannot meet."},
		{"cam.test.case(name, body)", "Runs one test. An error in it fails that test, and the others still run."},
		{"cam.test.equal(got, want, what?)", "Asserts that two values are equal; tables by their contents."},
		{"cam.test.near(got, want, tolerance, what?)", "Asserts that two numbers, or all in two tables, differ by at most an absolute tolerance."},
		{"cam.test.between(got, low, high, what?)", "Asserts that a number lies in a range."},
		{"cam.test.fails(text, f, …)", "Asserts that f(…) raises an error whose message contains the text."},
	} {
		notes = append(notes, note("Modules", n[0], n[1]))
	}
	return notes
}
