local cam = require "cam"
local duty = require "cam.duty"
local shop = require "cam.shop"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "Smallest sound barrel cam",
  description = [[Finds the least height of contact at which a barrel cam's groove fits its roller and keeps within
    the pressure angles allowed, and draws the cam. Give roller_from to check a cam of that size instead.]],
  params = shop.params({ kind = "barrel", files = { "stl", "grids" } }, duty.params({
    lift = 30, unit = "mm (deg for an arm)", law = "cycloidal", rise = 120, dwell = 60, fall = 120,
  }, {
    { "follower", "oscillating", choices = { "translating", "oscillating" }, help = "A slider or an arm" },
    { "rotation", "cw", choices = { "cw", "ccw" }, help = "As seen from the end towards which the rise moves" },
    { "roller_radius", 10, min = 0.001, unit = "mm", help = "Of the roller" },
    { "roller_width", 15, min = 0, unit = "mm", help = "The length of the contact along the roller" },
    { "pivot_distance", 118, min = 0.001, unit = "mm", help = "From the cam axis to an arm's pivot" },
    { "arm_length", 120, min = 0.001, unit = "mm", help = "From an arm's pivot to the roller" },
    { "start_angle", type = "number", optional = true, min = -90, max = 90, unit = "deg",
      help = "Of an arm before the rise; by default the swing is centred" },
    sizing.param("max_rise_pressure_angle", 35),
    sizing.param("max_fall_pressure_angle", 45),
    sizing.param("min_edge_radius", 2),
    { "roller_from", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "Check this height of the roller's inner end; do not search" },
  })),
  presets = { slider = { follower = "translating", lift = 40, max_rise_pressure_angle = 30 } },
}

local limits = sizing.limits(p)
local allowed = limits.pressure_angle

-- The heights that the limits call for do not depend on where the draft's own roller stands.
local fields = { motion = duty.motion(p), follower = p.follower, rotation = p.rotation,
  roller_radius = p.roller_radius, roller_from = 10 * p.roller_radius, roller_to = 10 * p.roller_radius }
local beside = 0 -- how far the roller's axis passes from the cam's
if p.follower == "oscillating" then
  fields.pivot_distance, fields.arm_length, fields.start_angle = p.pivot_distance, p.arm_length, p.start_angle
end
local draft = cam.barrel(fields)
if p.follower == "oscillating" then
  local first, last = draft.start_angle, draft.start_angle + p.lift
  for _, angle in ipairs { first, last, math.max(first, math.min(last, 0)) } do
    beside = math.max(beside, math.abs(p.pivot_distance - p.arm_length * math.cos(math.rad(angle))))
  end
end

-- A flank bends to the radius e where that of a roller larger by e would fold.
local needs = {
  { key = "rise", limit = "pressure_angle.rise", text = "the pressure angle on the rise",
    draft:least_height { pressure_angle = { rise = allowed.rise } } },
  { key = "fall", limit = "pressure_angle.fall", text = "the pressure angle on the fall",
    draft:least_height { pressure_angle = { fall = allowed.fall } } },
  { key = "crossing", limit = "fidelity", text = "flanks that must not cross", draft.crossing_height },
  { key = "fold", limit = "fidelity", text = "flanks that must not fold", draft.fold_height },
  { key = "edge", limit = "profile_curvature", text = "the sharpest edge allowed",
    draft:with { roller_radius = p.roller_radius + p.min_edge_radius }.fold_height },
  { key = "core", limit = "root_radius", text = "a core under the groove", beside + 1.5 * p.roller_radius },
}
local heights, rows, binding = {}, {}, needs[#needs]
for i, need in ipairs(needs) do
  local height, reason = need[1], need[2]
  heights[need.key], rows[i] = height or false, { "For " .. need.text, height or reason }
  if height and height > binding[1] then binding = need end
end

local from = p.roller_from or binding[1] * (1 + 1e-9)
local d = draft:with { roller_from = from, roller_to = from + p.roller_width }
for _, name in ipairs { "roller_from", "roller_to", "cam_length" } do cam.result(name, d[name], { unit = "mm" }) end
local sized = not p.roller_from and d:check(limits).ok
local verdict, opening = sizing.conclude { design = d, limits = limits,
  claim = sized and "This is the smallest cam that meets the limits. It is held by " .. binding.text .. "." }
if sized then cam.result("binding", { binding.limit }) end
cam.result("least_height", heights, { unit = "mm" })
for _, name in ipairs { "unrolled_error", "wrapped_error" } do cam.result(name, (d:max(name)), { unit = "mm" }) end

-- Where the roller is touched, at the fastest instant of each stroke.
local zones = {}
for _, stroke in ipairs { "rise", "fall" } do
  local widest, angle = d[stroke == "rise" and "max" or "min"](d, "contact_angle", { over = stroke })
  for _, flank in ipairs { 1, -1 } do
    local point = d:at(angle, { flank = flank })
    table.insert(zones, { stroke, flank, point.quadrant, math.abs(widest), point.hand })
  end
end

local report = cam.report {
  opening,
  { heading = "Checks" }, verdict,
  { caption = "The least height of contact", columns = { "Need", "Height (mm)" }, rows = rows },
  { heading = "Cam" },
}
local function show(file, figure)
  cam.save(file, figure)
  report:add(figure)
end
local cored = d.root_radius > beside + p.roller_radius
local bore = cored and shop.bore(d, p) or nil
if cored then show("view.svg", cam.draw.solid(d, { bore = bore })) end
report:add { design = d, bore = bore }
if cored then show("developed.svg", cam.draw.developed(d)) end
report:add { heading = "Contact" }
report:add { caption = "The zone of contact on the roller", rows = zones, digits = 4,
  columns = { "Stroke", "Flank", "Quadrant", "Reaches (deg)", "Hand of the line of contact" } }
report:add(cam.draw.plot(d, { "pressure_angle", "profile_curvature" }, { limits = { pressure_angle = allowed } }))
if verdict.fidelity.ok then -- else there is no exact flank to compare with
  report:add { heading = "What unrolling would cost" }
  report:add("Unrolling a cylinder and drawing the groove there as a plane cam's is an approximation. The first panel"
    .. " shows its error if each cylinder gets its own drawing. The second shows it if one drawing, made at mid-roller,"
    .. " is wrapped around the cam and sunk towards the axis, as a CAD program's emboss command does.")
  report:add(cam.draw.plot(d, { "unrolled_error", "wrapped_error" }, { title = "Distance from the exact flank" }))
end
report:add { heading = "Motion" }
report:add { motion = d }

cam.save("profile.svg", cam.draw.profile(d, { bore = bore }))
cam.save("table.csv", d)
cam.save("report.html", report)
if cored then
  shop.save(d, p)
elseif #p.files > 0 then
  cam.warn("none of the files is written, because the cam has no core")
end
