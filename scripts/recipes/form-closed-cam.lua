local cam = require "cam"
local duty = require "cam.duty"
local shop = require "cam.shop"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "Smallest form-closed cam",
  description = [[Finds the smallest groove cam, conjugate pair or constant-breadth cam that is sound on both
    flanks, and draws it. The cam drives its follower both ways, so it needs no spring, and one pressure angle
    holds for the rise and the fall. Give base_radius to check a cam of that size instead.]],
  params = shop.params({ kind = { "groove", "conjugate", "constant_breadth" }, files = { "dxf" } }, duty.params({
    lift = 20, unit = "mm (deg for an arm)", law = "cycloidal", rise = 120, dwell = 60, fall = 120,
  }, {
    { "kind", "groove", choices = { "groove", "conjugate", "constant_breadth" },
      help = "A constant-breadth cam needs a fall as long as the rise, and rise + dwell = 180" },
    { "follower", "translating", choices = { "translating", "oscillating" }, help = "A slider or an arm" },
    { "contact", "roller", choices = { "roller", "flat" }, help = "What touches the cam; a groove takes a roller" },
    { "rotation", "cw", choices = { "cw", "ccw" }, help = "The cam's sense of rotation" },
    { "roller_radius", 10, min = 0.001, unit = "mm", help = "Of each roller" },
    { "clearance", 0, min = 0, unit = "mm", help = "By how much a groove is wider than the roller" },
    { "offset", 0, unit = "mm", help = "Of a slider; positive eases the rise" },
    { "pivot_distance", 120, min = 0.001, unit = "mm", help = "From the cam axis to an arm's pivot" },
    { "arm_length", 100, min = 0.001, unit = "mm", help = "From an arm's pivot to its roller" },
    { "face_offset", 0, unit = "mm", help = "Of an arm's flat faces from its pivot, away from the cam" },
    sizing.param("max_pressure_angle", 30),
    sizing.param("min_base_radius", 10),
    sizing.param("min_edge_radius", 3),
    { "base_radius", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "Check this size; do not search" },
    { "rpm", type = "number", optional = true, min = 0.001, unit = "rpm", help = "Cam speed, for diagrams in time" },
  })),
  presets = {
    conjugate = { kind = "conjugate", follower = "oscillating", max_pressure_angle = 35 },
    constant_breadth = { kind = "constant_breadth", contact = "flat" },
    constant_diameter = { kind = "constant_breadth" },
  },
}
assert(p.kind ~= "groove" or p.contact == "roller", "a groove takes a roller; for flat faces choose another kind")
assert(p.kind ~= "constant_breadth" or p.follower == "translating", "a constant-breadth cam's follower must translate")

-- A draft is any design that can be assembled; the search then sizes it, with each limit on both flanks.
-- The second follower of a pair is left to follow the first, so that both cams have the same base radius.
local limits = sizing.limits(p)
local fields = sizing.draft(duty.motion(p), p)
fields.clearance = p.kind == "groove" and p.clearance or nil
local draft, largest = cam[p.kind](fields), fields.prime_radius

local found, reason, nearest
if p.base_radius then
  found = draft:with { base_radius = p.base_radius }
else
  local vary = { prime_radius = { largest / 1e4, largest } }
  found, reason, nearest = draft:minimize("base_radius", { vary = vary, subject_to = limits })
end

-- Without a solution, the report shows the design that comes nearest.
local d = assert(found or nearest, reason)
local verdict, opening = sizing.conclude { design = d, limits = limits, reason = reason }
for _, name in ipairs { "groove_width", "breadth", "follower_spacing" } do
  if d[name] then cam.result(name, d[name], { unit = "mm" }) end
end
if d.arm_angle then cam.result("arm_angle", d.arm_angle, { unit = "deg" }) end

local curves = { p.contact == "flat" and "face_position" or "pressure_angle", "first_profile_curvature_radius" }
if p.kind ~= "constant_breadth" then table.insert(curves, "second_profile_curvature_radius") end
local bore = shop.bore(d, p)
cam.save("profile.svg", cam.draw.profile(d, { bore = bore }))
cam.save("animation.svg", cam.draw.animation(d, { bore = bore }))
cam.save("table-1.csv", d, { rpm = p.rpm, flank = 1 })
cam.save("table-2.csv", d, { rpm = p.rpm, flank = 2 })
shop.save(d, p)
cam.save("report.html", cam.report {
  opening,
  { heading = "Checks" }, verdict,
  { heading = "Cam" }, { design = d, bore = bore },
  { heading = "Motion" }, { motion = d, rpm = p.rpm },
  { heading = "Along the turn" }, cam.draw.plot(d, curves, { limits = limits }),
})
