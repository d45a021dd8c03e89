local cam = require "cam"
local test = require "cam.test"

-- Every number of an inch design, times its unit, is that of the metric twin.
local inch, lb = 25.4, 0.45359237
local lbf = lb * 9.80665
local lbf_in, psi, hp = lbf * inch / 1000, lbf / inch ^ 2, 550 * 12 * lbf * inch / 1000

local function unit_of(name, turns)
  local push, lift = turns and lbf_in or lbf, turns and 1 or inch
  return ({
    mass = lb, inertia = lb * (inch / 1000) ^ 2, preload = push, force = push, spring_rate = push / lift,
    damping = push / lift, stiffness = push / lift, load_rating = lbf, cam_modulus = psi, rpm = 1, friction = 1,
    contact_force = lbf, contact_stress = psi, torque = lbf_in, power = hp, follower_load = push, roller_speed = 1,
    deflection = lift, vibration = lift, elastic_a = lift, elastic_force = lbf, jump_speed = 1, least_preload = push,
    least_spring_rate = push / lift, bearing_life = 1, natural_frequency = 1, lift = lift,
  })[name] or inch
end

local twins = {
  slider = { prime_radius = 40, mass = 1.5, spring_rate = 2, preload = 50, force = 40, damping = 0.02, stiffness = 900,
    friction = 0.1, guide_length = 40, overhang = 50 },
  arm = { follower = "oscillating", pivot_distance = 100, arm_length = 80, prime_radius = 50, inertia = 0.004,
    mass = 0.3, spring_rate = 0.05, preload = 2, force = 1, damping = 0.001, stiffness = 60, cam_modulus = 170000 },
  barrel = { follower = "oscillating", pivot_distance = 118, arm_length = 120, roller_from = 80, roller_to = 92,
    inertia = 0.05, force = 9, stiffness = 700 },
}

local function figures(name, us)
  local given, found = twins[name], {}
  local function scale(key) return us and unit_of(key, given.follower) or 1 end
  local lift = 20 / scale("lift")
  local fields = { rpm = 600, roller_radius = 10 / scale("roller_radius"), width = 12 / scale("width"),
    load_rating = 8000 / scale("load_rating"),
    motion = cam.motion { cam.rise { lift = lift, over = 120 }, cam.fall { lift = lift, over = 150 }, cam.dwell {} } }
  for key, value in pairs(given) do fields[key] = type(value) == "number" and value / scale(key) or value end
  local d = cam[name == "barrel" and "barrel" or "disc"](fields)
  for key in ("contact_force contact_stress torque power follower_load roller_speed deflection vibration elastic_a"
    .. " elastic_force"):gmatch("%S+") do
    found[key] = d:max(key) * scale(key)
  end
  for key in ("jump_speed least_preload least_spring_rate bearing_life natural_frequency"):gmatch("%S+") do
    found[key] = d[key] and d[key] * scale(key)
  end
  return found, d
end

local metric = {}
for name in pairs(twins) do metric[name] = figures(name, false) end

cam.recipe { title = "Inches", units = "in" }

for name in pairs(twins) do
  test.case(name .. " in inches", function()
    local found = figures(name, true)
    for key, want in pairs(metric[name]) do test.near(found[key] / want, 1, 1e-9, key) end
  end)
end

test.case("labels are in US units", function()
  local _, slider = figures("slider", true)
  local _, arm = figures("arm", true)
  for d, units in pairs {
    [slider] = { mass = "lb", preload = "lbf", spring_rate = "lbf/in", damping = "lbf s/in", contact_force = "lbf",
      contact_stress = "psi", torque = "lbf in", power = "hp", vibration = "in" },
    [arm] = { inertia = "lb in²", preload = "lbf in", spring_rate = "lbf in/deg", damping = "lbf in s/deg" },
  } do
    for key, unit in pairs(units) do
      test.equal(tostring(d:check { [key] = -1 }):match("at most %-1 (.*) allowed"), unit)
    end
  end
end)

test.case("the usual cutter is 1/8 in, which fits a hollow that 3 in would not", function()
  local motion = cam.motion { cam.rise { lift = 0.8, over = 60 }, cam.fall { lift = 0.8, over = 60 }, cam.dwell {} }
  local d = cam.disc { motion = motion, prime_radius = 1.6, roller_radius = 0.3 }
  test.equal(cam.units(), "in")
  test.between(-1 / d:min("profile_curvature"), 0.125, 3)
  require("cam.shop").save(d, { files = { "gcode" } }) -- a refusal would fail the run
end)
