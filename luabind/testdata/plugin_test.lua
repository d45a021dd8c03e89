local cam = require "cam"
local test = require "cam.test"
local fixtures = require "fixtures"

local pi, sin, cos, rad = math.pi, math.sin, math.cos, math.rad

cam.define_law { name = "mine", shape = function(u) return u - sin(2 * pi * u) / (2 * pi) end }

cam.define_follower { name = "my_arm", unit = "deg", dimensions = { "pivot_distance", { "arm_length", 80 } },
  position = function(s, d)
    local a, l = d.pivot_distance, d.arm_length
    if d.contact == "flat" then
      local psi = math.asin(d.prime_radius / a)
      return a - a * cos(psi) * cos(psi + rad(s)), a * cos(psi) * sin(psi + rad(s)), 90 - math.deg(psi) - s
    end
    local psi = math.acos((a * a + l * l - d.prime_radius ^ 2) / (2 * a * l))
    psi = (d.contact == "ring" and -psi or psi) + rad(s)
    return a - l * cos(psi), l * sin(psi)
  end }

local function agree(got, want)
  for angle = 0.5, 360, 7 do
    local p, q = got:at(angle), want:at(angle)
    p.pitch_curvature_radius, p.profile_curvature_radius = q.pitch_curvature_radius, q.profile_curvature_radius
    p.face_position = q.face_position
    test.near(p, q, 1e-6, "at " .. angle)
  end
  test.near(got:check { fidelity = true }.fidelity.value, want:check { fidelity = true }.fidelity.value, 1e-6)
end

test.case("a cycloidal law in Lua matches the built-in one", function()
  local mine, law = cam.law("mine"), cam.law("cycloidal")
  test.near({ mine.cv, mine.ca, mine.cj }, { law.cv, law.ca, law.cj }, 1e-6)
  local motion = fixtures.motion("mine", 20, 120, 60, 120)
  test.equal({ motion:jumps(), cam.laws()[#cam.laws()] }, { {}, "mine" })
  agree(fixtures.slider:with { motion = motion }, fixtures.slider)
  test.near({ cam.law("mine", { skew = 0.3 }):at(0.4) }, { cam.law("cycloidal", { skew = 0.3 }):at(0.4) }, 1e-5)
end)

test.case("an arm in Lua matches the built-in one", function()
  for _, changes in ipairs {
    {}, { rotation = "ccw" }, { contact = "knife" }, { contact = "flat", prime_radius = 70 },
    { contact = "ring", prime_radius = 90, roller_radius = 170 },
  } do
    local built_in = fixtures.arm:with(changes)
    agree(built_in:with { follower = "my_arm" }, built_in)
  end
end)

test.case("searches call a follower in Lua, and pass over what it cannot assemble", function()
  local options = { vary = { prime_radius = { 1, 300 }, arm_length = { 60, 100 } },
    subject_to = { fidelity = true, pressure_angle = 30 } }
  local mine = fixtures.arm:with { follower = "my_arm" }
  test.near(mine:minimize("prime_radius", options).prime_radius,
    fixtures.arm:minimize("prime_radius", options).prime_radius, 1e-6)
  local fields = { x = { "prime_radius", 11, 111, 11 }, y = { "arm_length", 62, 102, 5 },
    subject_to = options.subject_to }
  test.equal(mine:map(fields):count("ok"), fixtures.arm:map(fields):count("ok"))
  test.fails("cannot be assembled there", mine.with, mine, { prime_radius = 15 })
end)

test.case("breaks give one-sided derivatives, and a kink without one is located", function()
  for _, at in ipairs { 0.5, 0.3, 0.8125 } do
    local function shape(u) return u < at and u * u / at or 1 - (1 - u) ^ 2 / (1 - at) end
    test.fails("not smooth near u = " .. at .. ":", cam.define_law, { name = "kinked", shape = shape })
    local law = cam.define_law { name = "kink at " .. at, shape = shape, breaks = { at } }
    test.near({ law:at(0.9) }, { cam.law("parabolic", { skew = at }):at(0.9) }, 1e-9)
    test.near(fixtures.motion(law, 1, 100, 50, 100):jumps()[2].angle, 100 * at, 1e-9)
  end
end)

test.case("a narrow bump in a law does not vanish", function()
  for centre = 0.1, 0.9, 0.037 do
    test.fails("not smooth", cam.define_law, { name = "bump", shape = function(u)
      return u + 0.01 * math.max(1 - ((u - centre) / 0.002) ^ 2, 0) ^ 2
    end })
  end
end)

test.case("a law may be steep, overshoot, or come from an iteration", function()
  local steep = cam.define_law { name = "steep",
    shape = function(u) return 0.5 + math.atan(80 * (u - 0.5)) / (2 * math.atan(40)) end }
  test.near(steep.cv, 40 / math.atan(40), 1e-6)
  local over = cam.define_law { name = "over", shape = function(u) return sin(2 * u) ^ 2 / sin(2) ^ 2 end }
  test.near(fixtures.motion(over, 1, 100, 50, 100).lift, 1 / sin(2) ^ 2, 1e-12)
  local kepler = cam.define_law { name = "kepler", shape = function(u)
    return cam.math.root(function(x) return x - 0.3 * sin(x) - pi * u end, { -1, 4 }) / pi
  end }
  test.near(select(2, kepler:at(0)), 1 / 0.7, 1e-8)
end)

test.case("a follower that fixes its own size needs no radius", function()
  cam.define_follower { name = "fixed", position = function(s) return -3, 40 + s end }
  local d = cam.disc { motion = fixtures.a, follower = "fixed", roller_radius = 5 }:with { roller_radius = 10 }
  agree(d, fixtures.slider:with { offset = 3, prime_radius = math.sqrt(1609) })
  test.near(d.base_radius, math.sqrt(1609) - 10, 1e-12)
end)

test.case("a follower's own dimension goes before a design's field or method", function()
  cam.define_follower { name = "namesake", dimensions = { "kind", "where" },
    position = function(s, d) return d.kind, d.where + s end }
  local d = cam.disc { motion = fixtures.a, follower = "namesake", roller_radius = 5, kind = 3, where = 40 }
  test.equal({ d.kind, d.where, d:with { where = 50 }.where, fixtures.slider.kind }, { 3, 40, 50, "disc" })
end)

test.case("mistakes in plugins are ordinary errors", function()
  local function law(text, shape) test.fails(text, cam.define_law, { name = "bad", shape = shape }) end
  law("must go from 0 to 1", function(u) return 2 * u end)
  law("not a finite number at u = 0", function(u) return u / u end)
  law('the result of shape = "x": must be a number', function() return "x" end)
  law("plugin_test.lua:", function() error("boom") end)
  test.fails("already is a law", cam.define_law, { name = "mine", shape = sin })
  local function follower(text, name, position)
    cam.define_follower { name = name, dimensions = { "lean" }, position = position }
    test.fails(text, fixtures.slider.with, fixtures.slider, { follower = name, lean = 1 })
  end
  follower('did you mean "lean"?', "typo", function(s, d) return d.leen, s end)
  follower("s = 7: the follower's path is not smooth", "kink", function(s) return math.abs(s - 7), 40 + s end)
  follower("boom", "boom", function() error("boom") end)
  cam.define_follower { name = "touchy", position = function(s, d)
    assert(d.prime_radius < 100, "too large")
    return 0, d.prime_radius + s
  end }
  local d = fixtures.slider:with { follower = "touchy" }
  test.fails("too large", d.minimize, d, "prime_radius", { vary = { prime_radius = { 20, 200 } } })
  test.fails("has no flat face", d.with, d, { contact = "flat" })
end)

test.case("roots, minima and integrals", function()
  local m = cam.math
  test.near(m.root(function(x) return x * x - 2 end, { 0, 2 }), math.sqrt(2), 1e-15)
  test.near(m.root(math.tan, { 1, 4 }), pi, 1e-15, "past the pole")
  test.equal({ m.root(math.exp, { 0, 1 }) }, { nil, "the function does not pass through 0 from 0 to 1" })
  test.near({ m.minimize(function(x) return cos(x) + x / 100 end, { 0, 20 }) },
    { pi - math.asin(0.01), -0.968634 }, 1e-6)
  local x, value = m.minimize_near(function(v) return (1 - v[1]) ^ 2 + 100 * (v[2] - v[1] ^ 2) ^ 2 end, { -1.2, 1 })
  test.near({ x[1], x[2], value }, { 1, 1, 0 }, 1e-8)
  test.near(m.integrate(function(t) return t < 0.3 and 1 or math.abs(t - 0.5) end, { 1, 0 }), -0.445, 1e-10)
  test.near(m.integrate(function(t) return 1 / math.sqrt(t) end, { from = 0, to = 1 }), 2, 1e-9)
  test.fails("does not converge", m.integrate, function(t) return 1 / t end, { 0, 1 })
  test.fails("not a finite number", m.root, math.log, { -1, 1 })
  test.fails("takes at most 2 arguments (f, range), not 3", m.root, math.log, 0.5, 2)
  test.fails("within ±1e100", m.root, math.log, { 0.5, 1e200 })
  test.fails("no minimum", m.minimize_near, function(v) return v[1] end, { 0 })
  test.fails("boom", m.minimize_near, function(v) return v[1] == 0 and 0 or error("boom") end, { 0 })
end)

test.case("interpolation", function()
  local points = { x = { 0, 1, 2, 3 }, y = { 0, 0, 1, 1 } }
  for method, want in pairs { linear = { 0, 0 }, monotone = { 0, 0 }, natural = { -0.125, -1 / 12 } } do
    points.method = method
    test.near({ cam.math.interpolate(points)(0.5) }, want, 1e-12, method)
  end
  test.fails("x = 4: must be from 0 to 3", cam.math.interpolate(points), 4)
  test.fails("x[2] = 0: must be above", cam.math.interpolate, { x = { 0, 0 }, y = { 1, 2 } })
end)
