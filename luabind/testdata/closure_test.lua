local cam, test = require "cam", require "cam.test"
local cams, f = require "closed_cams", require "fixtures"

local function apart(p, q) return math.sqrt((p.x - q.x) ^ 2 + (p.y - q.y) ^ 2) end

test.case("a groove's inner flank is the disc, and its outer one lies across the roller", function()
  local d = cams.groove()
  local inner, outer = d:at(45), d:at(45, { flank = 2 })
  test.near(inner.profile, { x = -30.17694, y = 19.65642 }, 1e-5)
  test.near(apart(inner.profile, outer.profile), 20, 1e-9)
  test.near(outer.profile_curvature_radius, -(inner.profile_curvature_radius + 20), 1e-9)
  test.near(d:max("pressure_angle", { over = "fall" }), 26.35397, 1e-5)
  test.near(d:max("first_profile_curvature"), 1 / 28.11739, 1e-8)
  test.near(d:min("profile_curvature"), -1 / 48.11739, 1e-8)
  test.near(d:with { clearance = 0.5 }.outer_radius, d.outer_radius + 0.5, 1e-9)
end)

test.case("the outer flank can be the one that sizes a groove", function()
  local fields = { motion = f.motion("cycloidal", 20, 45, 60, 120), prime_radius = 60, roller_radius = 10 }
  local search = { vary = { prime_radius = { 11, 100 } }, subject_to = { fidelity = true } }
  local groove, disc = cam.groove(fields), cam.disc(fields)
  local best = groove:minimize("prime_radius", search)
  assert(best.prime_radius > disc:minimize("prime_radius", search).prime_radius + 1)
  test.near(disc:with { prime_radius = best.prime_radius }:min("pitch_curvature"), -0.1, 1e-5)
  test.near(groove:interval("prime_radius", { 11, 100 }, { fidelity = true })[1].from, best.prime_radius, 1e-4)
  local cure = groove:with { prime_radius = best.prime_radius - 0.5 }:check { fidelity = true }.fidelity.cure
  assert(cure:find("^for the outer flank, use roller_radius below"), cure)
  local map = groove:map { x = { "prime_radius", best.prime_radius - 0.1, best.prime_radius + 0.1, 2 },
    y = { "rim_width", 1, 2, 2 }, subject_to = { fidelity = true } }
  test.equal({ map:count("ok"), map:count("roller") }, { 2, 2 })
end)

test.case("a second follower that was not placed follows the first", function()
  local d = cam.conjugate { motion = f.a, prime_radius = 40, roller_radius = 10 }
  test.near({ d.follower_spacing, d.second_base_radius }, { 100, 30 }, 1e-9)
  test.near(d:with { prime_radius = 50 }.follower_spacing, 120, 1e-9)
  test.near(d:with { follower_spacing = 110 }:with { prime_radius = 50 }.second_base_radius, 30, 1e-9)
  local arms = d:with { follower_spacing = 90 }:with { follower = "oscillating", pivot_distance = 100, arm_length = 80 }
  test.near(arms.second_base_radius, 30, 1e-9)
  test.equal({ arms.follower_spacing, arms.follower, arms.rotation }, { nil, "oscillating", "cw" })
  local faces = d:with { contact = "flat" }
  test.near(faces:at(60, { flank = 2 }).face_position, faces:at(60).face_position, 1e-9)
  test.near(faces:min("profile_curvature_radius"), 40 - 10.66399, 1e-5)
end)

test.case("a constant-breadth cam is sized by its breadth or its radius", function()
  local d = cams.breadth()
  test.near({ d.base_radius, d:with { base_radius = 40 }.breadth, d:with { lift = 10 }.base_radius }, { 30, 100, 35 },
    1e-9)
  test.near(d:at(30, { flank = 2 }).profile, d:at(210).profile, 1e-9)
  local rollers = d:with { contact = "roller", roller_radius = 8, offset = 6 }
  test.near(rollers:at(30, { flank = 2 }).profile, rollers:at(210).profile, 1e-9)
  local fastest = d:minimize("rise_over", { vary = { rise_over = { 30, 179 } }, subject_to = { fidelity = true } })
  test.near(fastest:min("profile_curvature_radius"), 0, 1e-3)
  test.near(fastest.motion:at(20) + fastest.motion:at(200), 20, 1e-9)
end)

test.case("a linear cam's pitch curve is its displacement diagram", function()
  local d = cam.linear { motion = f.a, travel = 360, roller_radius = 10 }
  test.near(d:at(60).pitch, { x = 60, y = 10 }, 1e-9)
  test.near(d:with { direction = "right" }:at(60).pitch, { x = -60, y = 10 }, 1e-9)
  test.near(d:max("pressure_angle"), math.deg(math.atan(2 * 20 / 120)), 1e-6)
  test.near({ d.cam_length, d.cam_height }, { 400, 38 }, 1e-9)
  test.equal({ d.groove, d:with { groove = true }:with { travel = 300 }.groove_width }, { false, 20 })
  test.near(d:with { rpm = 60 }:at(150).roller_speed, 360 * 60 / (20 * math.pi), 1e-9)
  test.near(cams.wedge():with { mass = 0, force = 100 }:max("cam_force"), 25, 1e-9)
end)

test.case("mistakes name their cause", function()
  local groove, pair, linear = cams.groove(), cams.pair(), cams.linear()
  for message, mistake in pairs {
    ["did you mean \"clearance\""] = function() groove:with { clearence = 1 } end,
    ["groove_width follows from the other"] = function() groove:with { groove_width = 1 } end,
    ["use first_profile_curvature_radius"] = function() groove:min("profile_curvature_radius") end,
    ["1 for the inner flank or 2 for the outer"] = function() groove:at(0, { flank = -1 }) end,
    ["follower_spacing does not apply"] = function() pair:with { follower_spacing = 1 } end,
    ["prime_radius does not apply to a linear cam"] = function() linear:with { prime_radius = 1 } end,
    ["travel is missing"] = function() cam.linear { motion = f.a, roller_radius = 5 } end,
    ["a linear groove cam takes one of"] = function() linear:with { groove = true, contact = "knife" } end,
    ["no constant breadth"] = function() cams.breadth():with { motion = pair.motion } end,
    ["give breadth, prime_radius or base_radius"] = function() cam.constant_breadth { motion = f.a } end,
    ["20 more than half a turn"] = function() cam.half_motion { cam.dwell { over = 200 } } end,
    ["a conjugate pair is two parts"] = function() cam.save("a.step", pair) end,
    ["a list holds one curve"] = function() cam.save("a.txt", groove) end,
    ["half the groove's width"] = function() cam.save("a.nc", groove, { tool_radius = 11 }) end,
    ["cuts the cam in two"] = function() cam.save("a.stl", groove, { thickness = 5, groove_depth = 5 }) end,
    ["has no bore"] = function() cam.save("a.dxf", linear, { bore = 5 }) end,
    ["no polar coordinates"] = function() cam.save("a.txt", linear, { coordinates = "polar" }) end,
  } do
    test.fails(message, mistake)
  end
end)

test.case("a script's quantity covers both flanks", function()
  cam.define_quantity { name = "reach", value = function(p) return apart(p.profile, { x = 0, y = 0 }) end }
  local d = cams.groove():with { offset = 0 }
  test.near({ d:at(150).reach, d:at(150, { flank = 2 }).reach }, { 50, 70 }, 1e-9)
  test.near({ (d:min("reach")), (d:max("reach")) }, { 30, 70 }, 1e-6)
end)

test.case("every kind of design says what it is", function()
  local barrel = cam.barrel { motion = f.a, roller_radius = 5, roller_from = 40, roller_to = 50 }
  local function words(d) return { d.kind, d.contact, d.rotation or d.direction, d.groove, d.mesh == nil } end
  test.equal(words(f.slider), { "disc", "roller", "cw", false, true })
  test.equal(words(cams.groove():with { rotation = "ccw" }), { "groove", "roller", "ccw", true, true })
  test.equal(words(cam.conjugate { motion = f.a, prime_radius = 60, contact = "flat" }),
    { "conjugate", "flat", "cw", false, true })
  test.equal(words(cam.linear { motion = f.a, travel = 300, roller_radius = 5, groove = true, direction = "right" }),
    { "linear", "roller", "right", true, true })
  test.equal(words(barrel), { "barrel", "roller", "cw", false, true })
  test.equal(cams.breadth().kind, "constant_breadth")
end)

test.case("a fault names its flank, and an unknown field only what the form takes", function()
  local flanks = {}
  local tight = cams.groove():with { motion = f.motion("cycloidal", 20, 30, 60, 120), roller_radius = 25 }
  for _, fault in ipairs(tight:check { fidelity = true }.fidelity.faults) do
    local middle = tight:at((fault.from + fault.to) / 2, { flank = fault.flank })
    flanks[fault.flank] = math.abs(middle.pitch_curvature) > 1 / 25
  end
  test.equal(flanks, { true, true })
  local _, message = pcall(cam.linear, { motion = f.a, length = 100 })
  test.equal({ message:find("prime_radius"), select(2, message:gsub("start_angle", "")) }, { nil, 1 })
end)
