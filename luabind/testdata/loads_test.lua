local cam = require "cam"
local test = require "cam.test"

local function duty(lift, law)
  return cam.motion { cam.rise { lift = lift, over = 120, law = law }, cam.dwell { over = 60 },
    cam.fall { lift = lift, over = 120, law = law }, cam.dwell {} }
end
local bare = cam.disc { motion = duty(20), roller_radius = 10, prime_radius = 40 }
local d = bare:with { rpm = 600, mass = 1.5, spring_rate = 8, preload = 150, width = 12 }
local barrel = cam.barrel { motion = duty(20), roller_radius = 8, roller_from = 50, roller_to = 62,
  rpm = 300, mass = 4 }

test.case("loads are dimensions", function()
  test.near({ d:max("contact_force"), d.jump_speed }, { 349.041, 790.21 }, 0.005)
  test.equal({ d.rpm, d.damping, d.cam_modulus, d:with { offset = 3 }.preload }, { 600, 0, 206000, 150 })
  test.equal({ bare.rpm, bare.jump_speed, barrel.jump_speed, bare:at(45).contact_force }, {})
  test.equal({ barrel:with { roller_radius = 9 }.mass, d:with { lift = 10 }.mass }, { 4, 1.5 })
end)

test.case("searches vary and limit loads", function()
  test.near(d:interval("rpm", { 0, 2000 }, { contact_force = { min = 0 } })[1].to, d.jump_speed, 1e-4)
  local best = bare:with { mass = 1.5, spring_rate = 8 }:minimize("preload",
    { vary = { preload = { 0, 500 } }, subject_to = { jump_speed = { min = 600 } } })
  test.near(best.preload, d.least_preload, 1e-4)
  test.near(d:minimize("width", { vary = { width = { 1, 100 } }, subject_to = { contact_stress = 200 } }).width,
    12 * (d:max("contact_stress") / 200) ^ 2, 1e-4)
  local map = d:map { x = { "rpm", 700, 900, 3 }, y = { "width", 5, 9, 2 },
    subject_to = { contact_force = { min = 0 } } }
  test.equal(map:count("contact_force"), 4)
end)

test.case("a missing input is named", function()
  test.fails("contact_stress needs rpm, mass and width", bare.max, bare, "contact_stress")
  test.fails("jump_speed needs mass", bare.check, bare, { jump_speed = { min = 1 } })
  test.fails("bearing_life needs load_rating", d.check, d, { bearing_life = { min = 1 } })
  test.fails("vibration needs stiffness", cam.draw.plot, d, "vibration")
  test.fails("needs no spring", barrel.check, barrel, { jump_speed = { min = 1 } })
  test.fails("loss needs guide_length", d.max, d:with { friction = 0.1, overhang = 20 }, "torque")
  test.fails("knife's edge", d.max, d:with { contact = "knife" }, "contact_stress")
  test.fails("needs a faster cam", d.max, d:with { stiffness = 1e4, rpm = 0.01 }, "vibration")
  test.equal(d:with { contact = "flat" }:at(45).roller_speed, nil)
  test.near(bare:with { mass = 0, force = 100 }:at(150).contact_force, 100, 1e-12)
end)

test.case("wrong loads are refused", function()
  for text, fields in pairs {
    ["mass = -1: must be at least 0"] = { mass = -1 },
    ["cam_poisson = 0.6: must be at most 0.5"] = { cam_poisson = 0.6 },
    ["inertia is for an arm"] = { inertia = 1 },
    ["spring_rate was given in N/mm, and this follower takes it in N m/deg"] =
      { follower = "oscillating", pivot_distance = 100, arm_length = 80 },
    ["force: row 2 has the cam angle 5"] = { force = { { 10, 0 }, { 5, 0 } } },
    ["force: it has 2 angles and 1 forces"] = { force = { angle = { 0, 5 }, force = { 1 } } },
    ["force: at 0.04° it must be a number"] = { force = function() end },
    ["no force today"] = { force = function() error("no force today") end },
    ["must be a number, rows of"] = { force = "big" },
  } do
    test.fails(text, d.with, d, fields)
  end
  test.fails("motion that indexes", cam.globoidal, { center_distance = 180, rollers = 8, roller_radius = 10,
    motion = cam.motion { cam.rise { lift = 45, over = 120 }, cam.dwell {}, indexing = true },
    roller_from = 80, roller_to = 90, spring_rate = 1 })
end)

test.case("a force that varies is read once", function()
  local calls = 0
  local pressed = d:with { force = function(angle)
    calls = calls + 1
    return angle > 140.5 and angle < 150 and 500 or 0
  end }
  calls = 0
  test.near(pressed:with { offset = 0 }:max("contact_force"), 810, 1e-9)
  test.near(pressed:where("contact_force", { above = 700 }), { { from = 140.5, to = 150 } }, 1e-9)
  test.equal({ calls, pressed:with { force = 7 }:max("working_load") }, { 0, 7, 0 })
  test.near(barrel:with { force = { angle = { 120, 180 }, force = { 0, -60 } } }:at(150).contact_force, 30, 1e-9)
end)

test.case("a blow fails a limit", function()
  local verdict = d:with { motion = duty(20, "constant_velocity") }:check { contact_force = { min = 0 }, torque = 1e6 }
  test.equal({ verdict.contact_force.value, verdict.torque.value }, { -math.huge, math.huge })
end)

test.case("a groove carries the load on either flank", function()
  test.equal(barrel:min("contact_stress", { over = { 40, 80 } }), 0)
  local peak, angle = barrel:max("contact_force")
  local point = barrel:at(angle, { along = 50 })
  test.near(peak, 4e-3 * math.abs(point.a) * (10 * math.pi) ^ 2 / math.cos(math.rad(point.pressure_angle)), 1e-9)
  for _, at in ipairs { 30, 90 } do
    local p = barrel:at(at, { flank = at < 60 and -1 or 1 })
    test.near(p.contact_stress ^ 2, p.contact_force * p.relative_curvature * 206000 / (1.82 * math.pi * 12), 1e-7)
  end
end)

test.case("a law's residual vibration", function()
  local law = cam.law("cycloidal")
  test.near(law:residual_vibration(2.5), 0.024252, 5e-7)
  test.fails("below 1 or the follower does not ring", law.residual_vibration, law, 2, { damping_ratio = 1 })
end)

test.case("velocity, acceleration and jerk are those in time, and need only the speed", function()
  local timed = cam.disc { motion = require("fixtures").a, prime_radius = 40, roller_radius = 10, rpm = 600 }
  local point = timed:at(20)
  test.near({ point.s, point.velocity, point.acceleration, point.jerk }, { timed.motion:at(20, { rpm = 600 }) }, 1e-6)
  -- 20 mm in a thirtieth of a second, at twice the mean speed.
  test.near(timed:check { velocity = { peak = 1000 } }.velocity.value ^ 2, 1200 ^ 2, 1e-3)
  test.near(timed:minimize(function(x) return -x.rpm end,
    { vary = { rpm = { 1, 2000 } }, subject_to = { velocity = { peak = 1000 } } }).rpm, 500, 1e-5)
  local kicked = timed:with { motion = require("fixtures").motion("constant_velocity", 20, 120, 60, 120) }
  test.equal(kicked:check { acceleration = 1e9 }.acceleration.value, math.huge)
end)
