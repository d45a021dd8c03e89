local cam = require "cam"
local duty = require "cam.duty"
local shop = require "cam.shop"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "Shortest linear cam",
  description = [[Finds the shortest travel in which a sliding cam performs a motion without undercut and within
    the pressure angle allowed, and draws it. The angles are shares of the travel: 360 degrees are all of it.
    Give travel to check a cam of that length instead.]],
  params = shop.params({ kind = "linear", files = { "dxf" } }, duty.params({
    lift = 20, unit = "mm (deg for an arm)", law = "cycloidal", rise = 120, dwell = 60, fall = 120,
  }, {
    { "one_way", false, help = "Only rise, between two equal dwells; the cam's way back is the fall" },
    { "follower", "translating", choices = { "translating", "oscillating" }, help = "A slider or an arm" },
    { "contact", "roller", choices = { "roller", "knife" }, help = "What touches the cam" },
    { "groove", false, help = "The roller runs between two flanks, and needs no spring" },
    { "direction", "left", choices = { "left", "right" }, help = "In which the cam slides" },
    { "roller_radius", 10, min = 0.001, unit = "mm", help = "Of a roller" },
    { "clearance", 0, min = 0, unit = "mm", help = "By how much a groove is wider than the roller" },
    { "arm_length", 80, min = 0.001, unit = "mm", help = "From an arm's pivot to its tip" },
    { "start_angle", type = "number", optional = true, min = -90, max = 90, unit = "deg",
      help = "Of an arm from the line of travel; by default the swing is centred" },
    sizing.param("max_pressure_angle", 30),
    sizing.param("min_edge_radius", 3),
    { "travel", type = "number", optional = true, min = 0.001, unit = "mm", help = "Check this travel; do not search" },
  })),
  presets = {
    slot = { groove = true, one_way = true, rise = 270 },
    rocker = { follower = "oscillating", max_pressure_angle = 35 },
  },
}
assert(not p.groove or p.contact == "roller", "a groove takes a roller")

local motion
if p.one_way then
  motion = { cam.rise { lift = p.lift, over = p.rise, law = p.law }, cam.dwell {}, indexing = true }
  if p.rise < 360 then table.insert(motion, 1, cam.dwell { over = (360 - p.rise) / 2 }) end
  motion = cam.motion(motion)
else
  motion = duty.motion(p)
end

-- One pressure angle holds throughout: on its way back the cam drives up what was the fall.
local limits = sizing.limits(p)

-- The search starts from a travel that is far longer than needed.
local arm = p.follower == "oscillating"
local steepest = math.max(motion:max("v"), -motion:min("v")) * (arm and math.rad(p.arm_length) or 1)
local longest = 100 * (steepest / math.tan(math.rad(p.max_pressure_angle))
  + (p.roller_radius + p.clearance + p.min_edge_radius) * 360 / math.min(p.rise, p.fall))
local d = cam.linear {
  motion = motion, follower = p.follower, contact = p.contact, groove = p.groove, direction = p.direction,
  travel = p.travel or longest, roller_radius = p.contact == "roller" and p.roller_radius or nil,
  clearance = p.groove and p.clearance or nil,
  arm_length = arm and p.arm_length or nil, start_angle = arm and p.start_angle or nil,
}
local reason, claim
if not p.travel then
  local found, nearest
  found, reason, nearest = d:minimize("travel", { vary = { travel = { longest / 1e4, longest } }, subject_to = limits })
  -- Without a solution, the report shows the design that comes nearest.
  d, claim = assert(found or nearest, reason), "This is the shortest cam that meets the limits."
end
for _, name in ipairs { "travel", "cam_length", "cam_height", "groove_width" } do
  if d[name] then cam.result(name, d[name], { unit = "mm" }) end
end
local verdict, opening = sizing.conclude { design = d, limits = limits, reason = reason, claim = claim }

cam.save("profile.svg", cam.draw.profile(d))
cam.save("animation.svg", cam.draw.animation(d))
cam.save(p.groove and "table-1.csv" or "table.csv", d)
if p.groove then cam.save("table-2.csv", d, { flank = 2 }) end
shop.save(d, p)
cam.save("report.html", cam.report {
  opening,
  { heading = "Checks" }, verdict,
  { heading = "Cam" }, d,
  { heading = "Motion" }, { motion = d },
  { heading = "Along the travel" }, cam.draw.plot(d, { "pressure_angle", "profile_curvature" }, { limits = limits }),
})
