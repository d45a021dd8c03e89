local cam = require "cam"
local test = require "cam.test"
local fixtures = require "fixtures"

local function index(lift, over, law)
  return cam.motion { cam.rise { lift = lift, over = over, law = law }, cam.dwell {}, indexing = true }
end

local rocker = cam.barrel { motion = fixtures.motion("cycloidal", 30, 120, 60, 120), follower = "oscillating",
  arm_length = 120, pivot_distance = 118, start_angle = -15, roller_radius = 10, roller_from = 90, roller_to = 110 }
local slider = cam.barrel { motion = fixtures.a, roller_radius = 8, roller_from = 40, roller_to = 50 }
local indexer = cam.globoidal { motion = index(45, 120, "cycloidal"), center_distance = 180, rollers = 8,
  roller_radius = 22, roller_from = 72, roller_to = 96 }

test.case("a contact point, by default at mid-roller on flank 1", function()
  test.near(rocker:at(45).profile, { x = 74.84200, y = 66.57936, z = -6.09731 }, 1e-5)
  local p = rocker:at(45, { along = 100, flank = -1 })
  test.near({ p.profile, p.pressure_angle }, { { x = 68.09687, y = 73.32449, z = -23.67589 }, 21.36038 }, 1e-5)
  test.equal({ p.quadrant, p.hand, rocker:at(225).quadrant, rocker:at(225).hand }, { 4, "left", 1, "right" })
  test.near(indexer:at(60).pressure_angle, 33.27489, 1e-5)
  test.near(indexer:at(0, { roller = 1 }).pitch.y, 84 * math.sin(math.rad(22.5)), 1e-9)
end)

test.case("extremes and limits cover the whole contact", function()
  test.near(rocker:max("pressure_angle"), 35.36691, 1e-5)
  test.near(slider:min("contact_angle"), -math.deg(math.atan(slider:max("v") / 40)), 1e-9)
  test.near(slider:min("radius"), 40, 1e-9)
  test.equal({ rocker:check { pressure_angle = 35 }.ok, rocker:check { pressure_angle = 35.4 }.ok }, { false, true })
  test.equal(#rocker:where("pressure_angle", { above = 35 }), 2)
end)

test.case("the least height, in closed form and by a search", function()
  local function height(limit) return (rocker:least_height { pressure_angle = limit }) end
  test.near({ height { rise = 35, fall = 45 }, height { fall = 45 } }, { 91.40236, 61.85517 }, 1e-5)
  test.equal(height(40), math.max(height { rise = 40 }, height { fall = 40 }))
  test.fails("only upper limits on pressure_angle", rocker.least_height, rocker, { rise = 35 })
  test.fails("only upper limits", rocker.least_height, rocker, { pressure_angle = 35, fidelity = true })
  test.fails("below 90", height, 90)
  for _, d in ipairs { rocker, rocker:with { rotation = "ccw", start_angle = -5 }, slider } do
    local limits = { pressure_angle = { rise = 40, fall = 35 } }
    local best = assert(d:with { roller_to = 300 }:minimize("roller_from",
      { vary = { roller_from = { 1, 300 } }, subject_to = limits }))
    test.near(best.roller_from, d:least_height(limits), 1e-4)
  end
  local none, reason = rocker:least_height { pressure_angle = { rise = 10 } }
  test.equal({ none, reason:match("leans by 15") }, { nil, "leans by 15" })
end)

test.case("fidelity by both tests", function()
  local sound = rocker:interval("roller_from", { 1, 110 }, { fidelity = true })
  test.near(sound, { { from = 27.16, to = 110 } }, 0.005)
  local folded = rocker:with { roller_from = 20 }:check { fidelity = true }.fidelity
  test.equal({ folded.kind, folded.faults[1].cause }, { "roller", "curvature" })
  test.near({ folded.cures[1].below, folded.cures[2].above }, { folded.value, rocker.fold_height }, 1e-5)
  local crossed = rocker:with { roller_from = 5 }:check { fidelity = true }.fidelity
  test.near({ crossed.kind, crossed.limit }, { "non_roller", 7.2295 }, 1e-4)
  local cornered = slider:with { motion = fixtures.motion("constant_velocity", 20, 120, 60, 120) }
  test.equal(#cornered:check { fidelity = true }.fidelity.faults, 4)
  local map = rocker:map { x = { "roller_from", 5, 115, 3 }, y = { "roller_radius", 10, 60, 2 },
    subject_to = { fidelity = true } }
  test.equal({ map:count "non_roller", map:count "roller", map:count "ok", map:count "invalid" }, { 2, 1, 1, 2 })
end)

test.case("the least radii for a loss of 0.2", function()
  local rise = math.deg(2)
  local draft = cam.barrel { motion = fixtures.motion("cycloidal", 1, rise, 30, rise), roller_radius = 0.2,
    roller_from = 5, roller_to = 10, friction = 0.15 }
  for length, row in pairs {
    [1] = { 3.8087, 4.5494, 5.2926 }, [1.2] = { 3.2971, 3.9149, 4.5346 },
    [1.5] = { 2.7858, 3.2805, 3.7766 }, [2] = { 2.2747, 2.6463, 3.0187 },
  } do
    for i, want in ipairs(row) do
      local best = draft:with { guide_length = length, overhang = 2 + i / 2 }:minimize("roller_from",
        { vary = { roller_from = { 0, 10 } }, subject_to = { loss = { rise = 0.2 } } })
      test.near(best.roller_from, want, 6e-5)
    end
  end
end)

test.case("a flank's curve on a cylinder", function()
  local curve = rocker:flank_curve(100, { flank = -1, step = 45 })
  test.equal(#curve, 9)
  local p = curve[2]
  test.near(math.sqrt(p.x ^ 2 + p.y ^ 2), 100, 1e-9)
  test.near(rocker:at(45, { along = p.along, flank = -1 }).profile, { x = p.x, y = p.y, z = p.z }, 1e-9)
  test.fails("does not come so near", rocker.flank_curve, rocker, 1)
end)

test.case("with takes any field, and defaults follow", function()
  local d = rocker:with { follower = "translating", rotation = "ccw", motion = fixtures.a, roller_radius = 5 }
  test.equal({ d.follower, d.rotation, d.arm_length, d.cam_length, d.mesh }, { "translating", "ccw", nil, 40 })
  test.equal({ indexer.hand, indexer:with { rotation = "ccw" }.hand }, { "right", "left" })
  test.equal(indexer:with { mesh = "internal", center_distance = -20 }.mesh, "internal")
end)

test.case("the rollers in mesh", function()
  local dwelling = {}
  for _, e in ipairs(indexer:engagements()) do
    if e.to == 360 then table.insert(dwelling, { e.roller, e.flank }) end
    if e.roller == 0 then test.near(e.pressure_angle, indexer:max("pressure_angle"), 1e-6) end
  end
  test.equal(dwelling, { { -1, 1 }, { 0, -1 } })
end)

test.case("sizing the centre distance and the roller together", function()
  local limits = { fidelity = true, pressure_angle = 30, rib_thickness = { min = 10 } }
  local best = assert(indexer:minimize("center_distance",
    { vary = { center_distance = { 100, 400 } }, subject_to = limits }))
  test.near(best.center_distance, 96 + 96 * 0.75 / math.tan(math.rad(30)), 1e-3)
  best = assert(best:minimize(function(d) return -d.roller_radius end,
    { vary = { roller_radius = { 5, 40 } }, subject_to = limits }))
  test.near(best.rib_thickness, 10, 1e-3)
end)

test.case("impossible dimensions are named", function()
  for text, case in pairs {
    ["roller_from = 60: must be at most roller_to, 50"] = { slider, { roller_from = 60 } },
    ["roller_radius = 0: must be above 0"] = { slider, { roller_radius = 0 } },
    ["cam_length = 30: must be above 36"] = { slider, { cam_length = 30 } },
    ["arm_length does not apply"] = { slider, { arm_length = 5 } },
    ["pivot_distance is missing"] = { slider, { follower = "oscillating" } },
    ["must return to its start"] = { slider, { motion = indexer.motion } },
    ['did you mean "roller_to"'] = { slider, { roler_to = 5 } },
    ["start_angle = 70: must be below 60"] = { rocker, { start_angle = 70 } },
    ["center_distance = 90: must be above roller_to"] = { indexer, { center_distance = 90 } },
    ["passes the cam axis"] = { indexer, { mesh = "internal", center_distance = -70 } },
    ["whole number from 3 to 360"] = { indexer, { rollers = 8.5 } },
    ["whole number of pitches"] = { indexer, { rollers = 6 } },
    ["neighbouring rollers overlap"] = { indexer, { roller_radius = 30 } },
    ["wraps around half"] = { indexer, { cam_length = 200 } },
    ["rib_thickness follows from"] = { indexer, { rib_thickness = 5 } },
  } do
    test.fails(text, case[1].with, case[1], case[2])
  end
  test.fails("flank = 0: must be 1 or -1", slider.at, slider, 0, { flank = 0 })
  test.fails("only roller 0", slider.at, slider, 0, { roller = 1 })
  test.fails("apply to barrel and globoidal", fixtures.slider.at, fixtures.slider, 0, { along = 1 })
end)

test.case("solids refuse what cannot be made", function()
  local folded = slider:with { roller_radius = 20, motion = fixtures.motion("cycloidal", 20, 40, 60, 120) }
  test.fails("unsound = true", cam.save, "a.stl", folded)
  test.fails("unsound = true", cam.save, "a.xyz", folded)
  test.fails("turret_clearance is", cam.save, "a.stl", indexer:with { turret_radius = 80 })
  test.fails("bore = 90: must be a diameter from 0 to below", cam.save, "a.stl", slider, { bore = 90 })
  test.fails("tolerance = 1e-09: must be at least", cam.save, "a.stl", slider, { tolerance = 1e-9 })
  test.fails("has no core", cam.save, "a.stl", slider:with { roller_from = 8 }, { unsound = true })
  test.fails("cam_length", cam.save, "a.stl", slider, { thickness = 5 })
  test.fails("patch = 99: the cam has 8", cam.save, "a.xyz", slider, { patch = 99 })
end)

test.case("a steady servo is the cam at constant speed", function()
  local servo = cam.servo { motion = indexer, law = "constant_velocity", period = 0.5 }
  local at = servo:at(0.05)
  test.near({ at.angle, at.speed }, { 36, 720 }, 1e-9)
  test.near({ at.s, at.v, at.a, at.j }, { indexer.motion:at(36, { rpm = 120 }) }, 1e-6)
  test.near({ servo:max("v") }, { 2 * 45 / (0.5 / 3), 0.5 / 6 }, 1e-6)
end)

test.case("a servo's derivatives are those of its displacement", function()
  local there_and_back = cam.motion { cam.rise { lift = 500, over = 200 }, cam.fall { lift = 500 }, start = -40 }
  for _, fields in ipairs {
    { motion = indexer, law = "harmonic" }, { motion = fixtures.arm, law = "modified_constant_velocity" },
    { motion = fixtures.a, law = "cycloidal", from = 300, to = 10 }, { motion = indexer, drive = there_and_back },
  } do
    fields.period = 2
    local servo, h = cam.servo(fields), 1e-5
    for time = 0.03, 2, 0.11 do
      local before, at, after = servo:at(time - h), servo:at(time), servo:at(time + h)
      test.near(at.s, (fields.motion == fixtures.a and fixtures.a or fields.motion.motion):at(at.angle), 1e-9)
      for name, of in pairs { speed = "angle", acceleration = "speed", v = "s", a = "v", j = "a" } do
        test.near(at[name], (after[of] - before[of]) / (2 * h), 1e-5 * (1 + math.abs(at[name])), name)
      end
    end
  end
  test.near(cam.servo { motion = indexer, law = "harmonic", period = 1 }:at(1).s, 45, 1e-9)
  test.fails("either law or drive", cam.servo, { motion = indexer, period = 1 })
  test.fails("two different", cam.servo, { motion = indexer, period = 1, law = "harmonic", to = 0 })
end)
