local cam = require "cam"
local test = require "cam.test"
local fixtures = require "fixtures"

local slider, ring = fixtures.slider, fixtures.ring
local beta = math.rad(120)

test.case("a motion's own numbers read and change like dimensions", function()
  test.equal(fixtures.a:numbers(),
    { lift = 20, rise_over = 120, rise_skew = 0.5, dwell1_over = 60, fall_over = 120, fall_skew = 0.5 })
  local d = slider:with { lift = 30, rise_over = 100, rise_skew = 0.3, offset = 0 }
  local want = slider:with { offset = 0, motion = cam.motion {
    cam.rise { lift = 30, over = 100, law = cam.law("cycloidal", { skew = 0.3 }) }, cam.dwell { over = 60 },
    cam.fall { lift = 30, over = 120 }, cam.dwell {},
  } }
  test.near({ d:at(70), d:at(200), d.rise_over, d.lift }, { want:at(70), want:at(200), 100, 30 }, 1e-9)
  test.fails("rise_over = 181: must be at most 180", slider.with, slider, { rise_over = 181 })
  test.fails('did you mean "rise_over"?', slider.interval, slider, "rise_ovr", { 0, 1 }, {})
end)

test.case("searches vary a motion's numbers", function()
  local shortest = slider:minimize("rise_over", { vary = { rise_over = { 0, 360 } }, subject_to = { a = 50 } })
  test.near(shortest.rise_over, math.deg(math.sqrt(2 * math.pi * 20 / 50)), 1e-7)
  local map = slider:map { x = { "rise_over", 100, 200, 3 }, y = { "lift", 10, 30, 2 }, subject_to = { v = 25 } }
  test.equal({ map:count("ok"), map:count("v"), map:count("invalid") }, { 3, 1, 2 })
end)

test.case("the least peak acceleration of a spline of degree 2 is the parabolic law's", function()
  local best = fixtures.a:optimize({ peak = "a" }, { degree = 2, points = 10, continuity = 1 })
  test.near({ best:max("a") * beta ^ 2 / 20, best:min("a") * beta ^ 2 / 20 }, { 4, -4 }, 1e-4)
end)

test.case("under a limit on velocity, it is the trapezoid's", function()
  -- With cv = 4/3, a quarter of the stroke speeds up and ca = 16/3.
  local best = fixtures.a:optimize({ peak = "a", over = "rise" },
    { segments = { "rise" }, degree = 2, points = 10, continuity = 1, subject_to = { v = 4 / 3 * 20 / beta } })
  test.near(best:max("a", { over = "rise" }) * beta ^ 2 / 20, 16 / 3, 1e-3)
  test.between(best:max("v"), 0, 4 / 3 * 20 / beta)
  test.equal(best:segments()[3].law, "cycloidal")
end)

test.case("with one free control value it agrees with minimize", function()
  local draft = slider:with { motion = cam.motion {
    cam.bezier { name = "up", over = 120, points = { 0, 0, 0, 10, 20, 20, 20 } }, cam.fall { lift = 20 },
  } }
  local objective = { max = "pressure_angle", over = "rise" }
  local want = draft:minimize(objective, { vary = { up_point4 = { 0, 20 } } })
  local got = draft:optimize(objective, { segments = { "up" }, curve = "bezier", points = 7 })
  test.near(got.objectives[1], want.objectives[1], 1e-4)
end)

test.case("an optimised stroke makes the paper's ring smaller", function()
  for _, curve in ipairs { "bspline", "bezier" } do
    local limits = { fidelity = true, pressure_angle = 30, base_radius = { min = 34.1 } }
    local best = assert(ring:optimize("roller_radius", { curve = curve, subject_to = limits,
      vary = { prime_radius = { 60, 300 }, roller_radius = { 60, 400 }, offset = { -15, 15 } } }))
    test.between(best.roller_radius, 100, 165)
    test.equal({ best:check(limits).ok, best.motion:jumps() }, { true, {} })
    test.near({ best:at(150).s, best.motion.lift, (best:min("v", { over = { 0, 150 } })) }, { 60, 60, 0 }, 1e-9)
  end
end)

test.case("what cannot be met gives the reason", function()
  local best, reason = fixtures.a:optimize({ peak = "j" }, { subject_to = { v = 5 } })
  test.equal({ best, reason:match("the nearest has velocity") }, { nil, "the nearest has velocity" })
  local function fails(text, options) test.fails(text, slider.optimize, slider, { peak = "a" }, options) end
  fails('no segment "lift"', { segments = { "lift" } })
  fails("continuity 2 fixes 6", { points = 6 })
  fails("only a rise or a fall", { segments = { "dwell1" } })
end)

test.case("a joined segment is reshaped like any other", function()
  local function least(first)
    local m = cam.motion { first, cam.dwell { over = 5 }, cam.fall { lift = 25 } }
    return (m:optimize({ peak = "a" }, { segments = { "x" } }):max("a"))
  end
  test.near(least(cam.polynomial { name = "x", over = 90, to = { s = 25 }, join = true }),
    least(cam.rise { name = "x", over = 90, lift = 25, law = "poly345" }), 1e-6)
end)

local function knife()
  return cam.motion {
    cam.polynomial { name = "lead", over = 40, to = { s = 4 }, join = true },
    cam.rise { name = "cut", lift = 12, over = 60, law = "constant_velocity" },
    cam.polynomial { name = "back", over = 200, to = { s = 0 }, join = true },
    cam.dwell {},
  }
end

test.case("blends go on meeting a constant velocity", function()
  local m = knife()
  local function peak(motion) return math.max(motion:max("a"), -motion:min("a")) end
  for _, options in ipairs { {}, { curve = "bezier" }, { continuity = 3, points = 14 }, { segments = { "back" } } } do
    local best = assert(m:optimize({ peak = "a" }, options))
    test.equal({ best:jumps(), best:segments()[2].law }, { {}, "constant_velocity" })
    test.near({ best:at(70) }, { m:at(70) }, 1e-9)
    test.between(peak(best), 0, options.segments and peak(m) + 1e-9 or 0.95 * peak(m))
    test.between(best:min("v", { over = { 0, 100 } }), -1e-9, 1)
  end
  test.fails("lead_over cannot vary", m.optimize, m, { peak = "a" }, { vary = { lead_over = { 30, 50 } } })
end)

test.case("the gentlest blend into a velocity, over half its distance, has a constant acceleration", function()
  local best = knife():optimize({ peak = "a", over = { 0, 40 } }, { segments = { "lead" }, degree = 2, continuity = 1 })
  test.near(best:max("a", { over = { 1, 39 } }), 12 / math.rad(60) / math.rad(40), 1e-3)
end)

test.case("two blends that meet at a speed keep it", function()
  local m = cam.motion { indexing = true,
    cam.polynomial { over = 50, from = { v = 0, a = 0 }, to = { s = 10, v = 20, a = 0 } },
    cam.polynomial { over = 70, from = { v = 20, a = 0 }, to = { s = 24, v = 0, a = 0 } }, cam.dwell {} }
  local best = m:optimize({ peak = "a" })
  test.near({ best:jumps(), (select(2, best:at(50))) }, { {}, 20 }, 1e-9)
end)

test.case("a joined segment that is left out keeps its shape", function()
  local m = cam.motion { cam.rise { lift = 20, over = 120, law = "harmonic" },
    cam.polynomial { over = 140, to = { s = 0 }, join = true }, cam.dwell {} }
  local best = m:optimize({ peak = "a", over = "rise" }, { segments = { "rise" }, continuity = 1 })
  test.near({ best:at(160) }, { m:at(160) }, 1e-9)
end)

test.case("the result is never worse than a start that is as smooth", function()
  local m = fixtures.motion("modified_constant_velocity", 20, 100, 80, 100)
  local options = { subject_to = { v = { peak = 14.63 } } }
  test.equal(m:optimize({ peak = "j" }, options), m)
  options.points = 24
  test.between(m:optimize({ peak = "j" }, options):max("j"), 0, 0.7 * m:max("j"))
end)
