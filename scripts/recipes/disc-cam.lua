local cam = require "cam"
local duty = require "cam.duty"
local shop = require "cam.shop"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "Smallest sound disc cam",
  description = [[Finds the smallest disc cam that performs a rise, dwell, fall and dwell without undercut and
    within the pressure angles allowed, and draws it. Give base_radius to check a cam of that size instead.]],
  params = shop.params({ files = { "dxf" } }, duty.params({
    lift = 20, unit = "mm (deg for an arm)", law = "cycloidal", rise = 120, dwell = 60, fall = 120,
  }, {
    { "follower", "translating", choices = { "translating", "oscillating" }, help = "A slider or an arm" },
    { "contact", "roller", choices = { "roller", "knife", "flat", "ring" }, help = "What touches the cam" },
    { "rotation", "cw", choices = { "cw", "ccw" }, help = "The cam's sense of rotation" },
    { "roller_radius", 10, min = 0.001, unit = "mm", help = "Of a roller" },
    { "ring_radius", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "Of a ring; by default the smallest that works" },
    { "offset", 0, unit = "mm", help = "Of a slider; positive eases the rise" },
    { "best_offset", false, help = "Find the slider's offset that gives the smallest cam" },
    { "pivot_distance", 100, min = 0.001, unit = "mm", help = "From the cam axis to an arm's pivot" },
    { "arm_length", 80, min = 0.001, unit = "mm", help = "From an arm's pivot to its tip" },
    { "face_offset", 0, unit = "mm", help = "Of an arm's flat face from its pivot, away from the cam" },
    sizing.param("max_rise_pressure_angle", 30),
    sizing.param("max_fall_pressure_angle", 45),
    sizing.param("min_base_radius", 1),
    sizing.param("min_edge_radius", 0),
    { "base_radius", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "Check this size; do not search" },
    { "rpm", type = "number", optional = true, min = 0.001, unit = "rpm", help = "Cam speed, for diagrams in time" },
  })),
  presets = {
    flat = { contact = "flat", min_edge_radius = 3 },
    rocker = { follower = "oscillating", max_rise_pressure_angle = 35 },
    ring = { contact = "ring", min_edge_radius = 3 },
  },
}

-- A draft is any design that can be assembled; the search then sizes it.
local limits = sizing.limits(p)
local fields, largest = sizing.draft(duty.motion(p), p)
local draft, ring = cam.disc(fields), p.contact == "ring"

local found, reason, nearest
if p.base_radius then
  assert(p.ring_radius or not ring, "to check a ring cam's base_radius, give its ring_radius too")
  found = draft:with { base_radius = p.base_radius, roller_radius = ring and p.ring_radius or nil }
else
  local objective, vary = "base_radius", { prime_radius = { largest / 1e4, largest } }
  if ring and p.ring_radius then
    vary.roller_radius = { p.ring_radius, p.ring_radius }
  elseif ring then
    objective, vary.roller_radius = "roller_radius", { largest / 1e3, 5 * largest }
  end
  if p.best_offset and p.follower == "translating" and p.contact ~= "flat" then
    local reach = math.max(draft:max("v"), -draft:min("v"))
    vary.offset = { -reach, reach }
  end
  found, reason, nearest = draft:minimize(objective, { vary = vary, subject_to = limits })
end

-- Without a solution, the report shows the design that comes nearest.
local d = assert(found or nearest, reason)
local verdict, opening = sizing.conclude { design = d, limits = limits, reason = reason }

local curvature = p.contact == "flat" and { "profile_curvature_radius", "face_position" }
  or { "pressure_angle", "pitch_curvature_radius", "profile_curvature_radius" }
local bore = shop.bore(d, p)
cam.save("profile.svg", cam.draw.profile(d, { bore = bore }))
cam.save("animation.svg", cam.draw.animation(d, { bore = bore }))
cam.save("table.csv", d, { rpm = p.rpm })
shop.save(d, p)
cam.save("report.html", cam.report {
  opening,
  { heading = "Checks" }, verdict,
  { heading = "Cam" }, { design = d, bore = bore },
  { heading = "Motion" }, { motion = d, rpm = p.rpm },
  { heading = "Along the turn" }, cam.draw.plot(d, curvature, { limits = limits }),
})
