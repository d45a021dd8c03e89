local cam = require "cam"
local test = require "cam.test"
local fixtures = require "fixtures"

local function alone(segment) return cam.motion { segment, cam.dwell {}, indexing = true } end

test.case("derivatives per radian and in time", function()
  local w = 20 * math.pi
  local s, v, a, j = fixtures.a:at(45)
  test.near({ s, v }, { 7.5 - 10 / math.pi * math.sqrt(0.5), 30 / math.pi * (1 + math.sqrt(0.5)) }, 1e-12)
  test.near({ fixtures.a:at(405, { rpm = 600 }) }, { s, v * w, a * w * w, j * w * w * w }, 1e-7)
  test.near({ fixtures.a:max("v") }, { 60 / math.pi, 60 }, 1e-5)
  test.near({ fixtures.a:max("v", { rpm = 600 }) }, { 1200, 60 }, 1e-5)
  test.near(fixtures.a:min("a", { rpm = 600, over = "rise" }), -90 / math.pi * w * w, 1e-4)
  test.near(fixtures.a:where("v", { above = 30 / math.pi }), { { from = 30, to = 90 } }, 1e-6)
end)

test.case("laws", function()
  test.equal(#cam.laws(), 11)
  test.equal(cam.law("harmonic").cj, math.huge)
  test.near(cam.scca { b = 0.25, c = 0.5, d = 0.25 }.ca, 4.8881, 5e-5)
  test.near(cam.law("cycloidal", { skew = 0.25 }).ca, 4 * math.pi, 1e-9)
end)

test.case("three ways to the 3-4-5 polynomial", function()
  local want = { alone(cam.rise { lift = 9, over = 80, law = "poly345" }):at(23) }
  local from, to = { v = 0, a = 0 }, { s = 9, v = 0, a = 0 }
  test.near({ alone(cam.polynomial { over = 80, from = from, to = to }):at(23) }, want, 1e-9)
  test.near({ alone(cam.bezier { over = 80, points = { 0, 0, 0, 9, 9, 9 } }):at(23) }, want, 1e-9)
  test.near({ alone(cam.bspline { over = 80, from = from, to = to, through = { { at = 40, s = 4.5 } } }):at(23) },
    want, 1e-9)
end)

test.case("a motion may start at the top", function()
  local motion = cam.motion { start = 5, cam.fall { lift = 5, over = 90, law = "parabolic" }, cam.rise { lift = 5 } }
  test.equal(motion:segments()[2],
    { name = "rise", kind = "rise", law = "cycloidal", from = 90, to = 360, s_from = 0, s_to = 5 })
  test.near(motion:jumps()[2], { angle = 45, kind = "acceleration", v = 0, a = 160 / math.pi ^ 2 }, 1e-9)
end)

test.case("joined segments take their ends from their neighbours, in every lobe", function()
  local motion = cam.motion { repeats = 3,
    cam.polynomial { over = 20, to = { s = 2 }, join = true },
      cam.rise { lift = 8, over = 40, law = "constant_velocity" },
    cam.bspline { over = 25, to = { s = 12 }, through = { { at = 9, s = 11.3 } }, join = true },
    cam.fall { lift = 12, law = "harmonic" },
  }
  test.equal({ motion:jumps(), #motion:segments() }, { {}, 12 })
  test.near({ motion:at(250) }, { motion:at(10) }, 1e-9)
  test.near(select(2, motion:at(20 - 1e-9)), 8 / math.rad(40), 1e-7)
  local doubled = fixtures.slider:with { motion = motion, lift = 2 * motion.lift, rise_over = 42 }.motion
  test.near({ doubled:jumps(), doubled.lift, doubled:segments()[6].to }, { {}, 2 * motion.lift, 182 }, 1e-9)
  test.fails("10 more than the 120 of one repeat", cam.motion, { repeats = 3, cam.dwell { over = 130 } })
  test.fails("leaves v open", cam.motion,
    { cam.polynomial { over = 90, to = { s = 1 }, join = true }, cam.polynomial { to = { s = 0 } } })
end)

test.case("bad input names its cause", function()
  test.fails('unknown law "cycloid": did you mean "cycloidal"?', cam.rise, { lift = 1, law = "cycloid" })
  test.fails("lift = -2: must be above 0", cam.fall, { lift = -2 })
  test.fails("lift is missing", cam.rise, { over = 10 })
  test.fails("over = 0: must be above 0", cam.dwell, { over = 0 })
  test.fails("takes one table of named fields", cam.rise, 20, 120)
  test.fails("a value (20) has no name", cam.rise, { 20, 120 })
  test.fails("item 2 is nil, but the list goes on", cam.motion, { cam.dwell {}, nil, cam.dwell {} })
  test.fails("item 1 = a function: must be a Segment", cam.motion, { cam.dwell })
  test.fails("b + c + d = 0.9", cam.scca, { b = 0.3, c = 0.3, d = 0.3 })
  test.fails("either points, or conditions", cam.bspline, {})
end)

test.case("a motion is changed and searched by its own numbers", function()
  local m = cam.motion { cam.rise { lift = 20, over = 120 }, cam.fall { lift = 20 } }
  test.near(m:with { rise_over = 90, lift = 10 }:max("v"), 2 * 10 / (math.pi / 2), 1e-9)
  test.fails('did you mean "rise_over"', m.with, m, { rise_ovr = 90 })
  -- The peak speed is 2·lift/β, so 20 needs 2 radians.
  local slowest = m:minimize("rise_over", { vary = { rise_over = { 10, 350 } }, subject_to = { v = { peak = 20 } } })
  test.near(slowest:numbers().rise_over, math.deg(2), 1e-6)
  local latest = m:with { rise_over = 300 }
  test.equal({ latest:check { v = 20 }.ok, latest:check { v = { peak = 20 } }.ok }, { true, false })
  test.fails("goes with neither", m.check, m, { v = { peak = 20, min = 0 } })
  test.fails("limit velocity", fixtures.slider.check, fixtures.slider, { v = 400, rpm = 60 })
end)

local function blended(turn)
  return { cam.polynomial { over = 20, to = { s = 2 }, join = true },
    cam.rise { lift = 12, over = 60, law = "constant_velocity" },
    cam.polynomial { over = 20, to = { s = 16 }, join = true }, cam.dwell {},
    indexing = turn and true, repeats = turn and 2 }
end

test.case("each repeat of an index goes on from the last, though its segments name s itself", function()
  local m = cam.motion(blended(true))
  for _, motion in ipairs { m, assert(m:optimize({ peak = "a" })) } do
    for angle = 0, 175, 7 do
      local s, v, a, j = motion:at(angle)
      test.near({ motion:at(angle + 180) }, { s + 16, v, a, j }, 1e-7)
    end
  end
end)

test.case("a half motion's blends are mirrored, and join across the middle", function()
  local across = { cam.rise { lift = 12, over = 100, law = "constant_velocity" },
    cam.polynomial { to = { s = 14 }, join = true } }
  for _, segments in ipairs { blended(), across } do
    local m = cam.half_motion(segments)
    test.equal(m:jumps(), {})
    for angle = 0, 175, 7 do test.near(m:at(angle) + m:at(angle + 180), m:at(0) + m:at(180), 1e-9) end
  end
end)
