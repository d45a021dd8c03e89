local cam = require "cam"
local duty = require "cam.duty"
local shop = require "cam.shop"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "A smaller cam from an optimised stroke",
  description = [[Sizes a cam for a standard law, then reshapes its rise and fall as splines to make it smaller still.
    The strokes keep their lift and angles, never turn back, and stay continuous. The defaults are the ring follower
    of Hu et al., whose smallest ring has a radius of 172.388 mm.]],
  params = shop.params({}, duty.params({ lift = 60, law = "poly345", rise = 150, dwell = 30, fall = 160 }, {
    { "contact", "ring", choices = { "ring", "roller", "flat" }, help = "What touches the cam" },
    { "rotation", "cw", choices = { "cw", "ccw" }, help = "The cam's sense of rotation" },
    { "roller_radius", 10, min = 0.001, unit = "mm", help = "Of a roller" },
    { "min_offset", -15, unit = "mm", help = "Of the slider; positive eases the rise" },
    { "max_offset", 15, unit = "mm", help = "The other end of the offset's range" },
    sizing.param("max_rise_pressure_angle", 30),
    sizing.param("max_fall_pressure_angle", 45),
    { "min_base_radius", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "Room for the shaft; by default a ring cam keeps the standard law's, and any other may go down to 1" },
    sizing.param("min_edge_radius", 0),
    { "max_acceleration_ratio", 1.25, min = 0.1, max = 10,
      help = "The peak acceleration allowed, over the standard law's" },
    { "curve", "bspline", choices = { "bspline", "bezier" }, help = "The form of each stroke" },
    { "points", 12, type = "integer", min = 7, max = 25, help = "Control values of each stroke" },
    { "continuity", 2, type = "integer", min = 1, max = 3,
      help = "1 keeps velocity continuous, 2 acceleration, 3 jerk" },
  })),
  presets = {
    roller = { contact = "roller", lift = 20, law = "cycloidal", rise = 90, dwell = 60, fall = 90 },
    flat = { contact = "flat", lift = 20, law = "cycloidal", rise = 90, dwell = 60, fall = 90, min_edge_radius = 3 },
  },
}
assert(p.min_offset <= p.max_offset, "min_offset must not be above max_offset")

local motion = duty.motion(p)
local ring = p.contact == "ring"
local function peak(m, name) return math.max(m:max(name), -m:min(name)) end
local limits = sizing.limits(p)
limits.base_radius = { min = p.min_base_radius or 1 }

-- First the standard law, by an ordinary search.
local fields, largest = sizing.draft(motion, p)
largest = largest + math.max(-p.min_offset, p.max_offset)
local objective = ring and "roller_radius" or "base_radius"
local vary = {
  prime_radius = { largest / 1e3, largest },
  roller_radius = ring and { largest / 1e3, 3 * largest } or nil,
  offset = p.contact ~= "flat" and { p.min_offset, p.max_offset } or nil,
}
local standard = assert(cam.disc(fields):minimize(objective, { vary = vary, subject_to = limits }))

-- Then the strokes' shape and the dimensions together. Left free, a ring would shrink until no shaft fitted.
local allowed = p.max_acceleration_ratio * peak(motion, "a")
limits.a = { min = -allowed, max = allowed }
if ring and not p.min_base_radius then limits.base_radius.min = standard.base_radius end
local best, reason, nearest = standard:optimize(objective,
  { curve = p.curve, points = p.points, continuity = p.continuity, vary = vary, subject_to = limits })
local d = assert(best or nearest, reason)
local verdict, opening = sizing.conclude { design = d, limits = limits, reason = reason,
  claim = string.format("The optimised strokes take the %s radius from %.6g mm to %.6g mm.", ring and "ring" or "base",
    standard[objective], d[objective]) }
cam.result("acceleration_ratio", peak(d, "a") / peak(motion, "a"))

local rows, before = {}, {}
local function compare(label, name, unit, of)
  before[name] = of(standard)
  table.insert(rows, { label .. " (" .. unit .. ")", of(standard), of(d) })
end
if ring then compare("Ring radius", "ring_radius", "mm", function(x) return x.roller_radius end) end
compare("Base radius", "base_radius", "mm", function(x) return x.base_radius end)
compare("Prime radius", "prime_radius", "mm", function(x) return x.prime_radius end)
compare("Offset", "offset", "mm", function(x) return x.offset end)
compare("Greatest pressure angle", "pressure_angle", "deg", function(x) return (x:max("pressure_angle")) end)
compare("Peak acceleration", "acceleration", "mm/rad²", function(x) return peak(x, "a") end)
compare("Peak jerk", "jerk", "mm/rad³", function(x) return peak(x, "j") end)
cam.result("acceleration", peak(d, "a"), { unit = "mm/rad²" })
cam.result("jerk", peak(d, "j"), { unit = "mm/rad³" })
cam.result("standard", before)

-- The control values, ready for cam.bspline or cam.bezier in a script of your own.
local numbers, points = d.motion:numbers(), {}
local control = { rise = { 0 }, fall = { p.lift } }
for k = 2, p.points do
  control.rise[k], control.fall[k] = numbers["rise_point" .. k] or p.lift, numbers["fall_point" .. k] or 0
end
for k = 1, p.points do points[k] = { k, control.rise[k], control.fall[k] } end
cam.result("rise_points", control.rise, { unit = "mm" })
cam.result("fall_points", control.fall, { unit = "mm" })

local function acceleration(design, name)
  local series = { name = name, x = {}, y = {} }
  for i = 0, 720 do series.x[i + 1], series.y[i + 1] = i / 2, select(3, design.motion:at(i / 2)) end
  return series
end
local bore = shop.bore(d, p)
cam.save("profile.svg", cam.draw.profile(d, { bore = bore }))
cam.save("animation.svg", cam.draw.animation(d, { bore = bore }))
cam.save("table.csv", d)
shop.save(d, p)
cam.save("report.html", cam.report {
  opening,
  { columns = { "", p.law, "Optimised" }, rows = rows }, verdict,
  cam.draw.series { acceleration(standard, p.law), acceleration(d, "Optimised"),
    x_label = "Cam angle", x_unit = "deg", y_label = "Acceleration", y_unit = "mm/rad²" },
  { heading = "Cam" }, { design = d, bore = bore },
  { heading = "Motion" }, { motion = d },
  { caption = p.curve == "bezier" and "Control values of the Bézier curves (mm)"
    or "Control values of the B-splines, of degree 5 with even knots (mm)",
    columns = { "No.", "Rise", "Fall" }, rows = points, digits = 10 },
})
