local cam = require "cam"
local duty = require "cam.duty"
local shop = require "cam.shop"
local sizing = require "cam.sizing"
local fourbar = require "cam.fourbar"
require "cam.more_laws"

local function length(name, default, help) return { name, default, min = 0.001, unit = "mm", help = help } end

local p = cam.recipe {
  title = "Cam that drives a rocker through a four-bar linkage",
  description = [[The motion is that of the linkage's output rocker; the cam makes up for the links between.
    Finds the smallest sound cam. The follower and three of the laws are plugins written in Lua.]],
  params = shop.params({}, duty.params({
    lift = 30, unit = "deg", law = "gutman_1_3", rise = 130, dwell = 40, fall = 130,
  }, {
    length("pivot_distance", 100, "From the cam axis to the lever's pivot"),
    length("arm_length", 80, "From that pivot to the roller"),
    length("roller_radius", 10, "Of the roller"),
    length("crank", 60, "The lever's arm that carries the coupler"),
    length("coupler", 120, "The link between crank and rocker"),
    length("rocker", 45, "The output arm"),
    { "output_x", 220, unit = "mm", help = "Of the rocker's pivot, from the cam axis towards the lever's" },
    { "output_y", 15, unit = "mm", help = "Of the rocker's pivot, square to that" },
    { "start_angle", 105, min = -360, max = 360, unit = "deg", help = "Of the rocker from +x; it swings clockwise" },
    { "rotation", "cw", choices = { "cw", "ccw" }, help = "The cam's sense of rotation" },
    sizing.param("max_rise_pressure_angle", 35),
    sizing.param("max_fall_pressure_angle", 35),
    sizing.param("min_base_radius", 1),
    sizing.param("min_edge_radius", 0),
  })),
}

assert(p.lift < 180, "lift must be below 180 degrees, as a rocker swings less than half a turn")
assert(p.roller_radius < math.max(p.pivot_distance, p.arm_length), "roller_radius leaves no room for a cam")
for _, s in ipairs { 0, p.lift } do
  assert(fourbar.crank_angle(s, p), string.format("crank, coupler and rocker cannot meet with the rocker at %g degrees;"
    .. " change their lengths, the pivots, start_angle or lift", p.start_angle - s))
end

local fields = { motion = duty.motion(p), follower = "four_bar", rotation = p.rotation,
  prime_radius = math.max(p.pivot_distance, p.arm_length) }
for _, name in ipairs {
  "pivot_distance", "arm_length", "roller_radius", "crank", "coupler", "rocker", "output_x", "output_y", "start_angle",
} do
  fields[name] = p[name]
end

local limits = sizing.limits(p)
local best, reason, nearest = cam.disc(fields):minimize("prime_radius",
  { vary = { prime_radius = { p.roller_radius, p.pivot_distance + p.arm_length } }, subject_to = limits })
local d = assert(best or nearest, reason)
local verdict, opening = sizing.conclude { design = d, limits = limits, reason = reason }
cam.result("lever_swing", math.deg(fourbar.crank_angle(0, d) - fourbar.crank_angle(p.lift, d)), { unit = "deg" })

-- The stock drawing knows only the roller's path, so the script adds the links, at both ends of the stroke.
local bore = shop.bore(d, p)
local drawing = cam.draw.profile(d, { bore = bore })
local pivot, output = { p.pivot_distance, 0 }, { p.output_x, p.output_y }
local function tip(from, radius, angle)
  return { from[1] + radius * math.cos(angle), from[2] + radius * math.sin(angle) }
end
for _, s in ipairs { 0, p.lift } do
  local knee, wrist = tip(pivot, p.crank, fourbar.crank_angle(s, d)), tip(output, p.rocker, math.rad(p.start_angle - s))
  drawing:polyline { points = { pivot, knee, wrist, output }, dash = s == 0 and "solid" or "dashed" }
end
drawing:line { from = d:at(0).pitch, to = pivot }
drawing:point { at = pivot, label = "Lever pivot" }:point { at = output, label = "Output" }

cam.save("profile.svg", drawing)
cam.save("animation.svg", cam.draw.animation(d, { bore = bore }))
cam.save("table.csv", d)
shop.save(d, p)
cam.save("report.html", cam.report {
  opening,
  { heading = "Checks" }, verdict, { heading = "Cam and linkage" }, drawing,
  { heading = "Motion of the output" }, { motion = d },
  cam.draw.plot(d, { "pressure_angle", "profile_curvature_radius" }, { limits = limits }),
})
