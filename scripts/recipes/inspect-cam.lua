local cam = require "cam"
local duty = require "cam.duty"

local p = cam.recipe {
  title = "Inspection of a measured cam",
  description = [[Reads a cam's outline from a DXF drawing or a table of points, runs a follower over it, and reports
    the motion and the pressure angle. With compare or nominal_file it also finds the errors against a nominal design.
    Without a file it inspects a sample, a worn cam.]],
  params = {
    { "file", type = "file", optional = true, help = "The outline: a DXF, or points in CSV or xlsx" },
    { "unit", choices = { "mm", "cm", "m", "um", "in", "ft", "thou" }, optional = true, help = "The file's unit" },
    { "layer", type = "string", optional = true, help = "The outline's layer in a DXF" },
    { "outline", type = "integer", optional = true, min = 1, help = "Which of a DXF's outlines, from the largest" },
    { "gap", 0.05, min = 1e-6, unit = "mm", help = "The widest to bridge between a DXF's curves" },
    { "smooth", type = "boolean", optional = true, help = "Smooth a polygon; by default only points are" },
    { "center", type = "list", of = "number", optional = true, help = "The cam axis in the file's coordinates: x, y" },
    { "mirror", false, help = "The file shows the cam from behind" },
    { "decimal", choices = { ".", "," }, optional = true, help = "The decimal mark, where a table leaves it open" },
    { "encoding", type = "string", optional = true, help = "Of a table, where it cannot be told" },
    { "sheet", type = "string", optional = true, help = "Of a workbook that has several tables" },
    { "follower", "translating", choices = { "translating", "oscillating", "floating" }, help = "Its kind" },
    { "contact", "roller", choices = { "roller", "knife", "flat", "ring" }, help = "What touches the cam" },
    { "rotation", "cw", choices = { "cw", "ccw" }, help = "The cam's sense of rotation" },
    { "roller_radius", 10, min = 0.001, unit = "mm", help = "Of a roller" },
    { "ring_radius", type = "number", optional = true, min = 0.001, unit = "mm", help = "Of a ring" },
    { "offset", 0, unit = "mm", help = "Of a slider or a floating link" },
    { "pivot_distance", 100, min = 0.001, unit = "mm", help = "From the cam axis to an arm's pivot" },
    { "arm_length", 80, min = 0.001, unit = "mm", help = "From an arm's pivot to its tip" },
    { "face_offset", 0, unit = "mm", help = "Of an arm's flat face from its pivot, away from the cam" },
    { "start_angle", 140, min = -360, max = 360, unit = "deg", help = "Of a floating follower's rocker at its lowest" },
    { "base_radius", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "The nominal one; by default as measured" },
    { "phase", type = "number", optional = true, unit = "deg",
      help = "By which the outline is turned anticlockwise; by default 0, or the best match" },
    { "find_center", false, help = "Put the axis where the outline best matches the nominal design" },
    { "max_profile_error", 0.05, min = 1e-6, unit = "mm", help = "How far the outline may lie off the nominal one" },
    { "nominal_file", type = "file", optional = true, help = "A table of the nominal angle and lift" },
    { "compare", false, help = "Compare with the nominal motion that the parameters below give" },
    unpack(duty.params({
      lift = 20, unit = "mm (deg for an arm)", law = "cycloidal", rise = 120, dwell = 60, fall = 120,
    }, {})),
  },
}
assert(not p.center or #p.center == 2, "center must be two numbers: x, y")

local profile = cam.read_profile(p.file or "samples/worn-cam.csv", {
  unit = p.unit, layer = p.layer, outline = p.outline, gap = p.gap, smooth = p.smooth, center = p.center,
  mirror = p.mirror, decimal = p.decimal, encoding = p.encoding, sheet = p.sheet,
})

--- Returns the follower's fields for cam.disc or cam.inspect, with some others.
---@param fields table
---@return table
local function with_follower(fields)
  fields.follower, fields.contact, fields.rotation = p.follower, p.contact, p.rotation
  if p.contact == "roller" then fields.roller_radius = p.roller_radius end
  if p.contact == "ring" then fields.roller_radius = assert(p.ring_radius, "a ring needs its ring_radius") end
  if p.follower ~= "oscillating" then fields.offset = p.offset end
  if p.follower ~= "translating" then fields.pivot_distance, fields.arm_length = p.pivot_distance, p.arm_length end
  if p.follower == "floating" then fields.start_angle = p.start_angle end
  if p.follower == "oscillating" and p.contact == "flat" then fields.face_offset = p.face_offset end
  return fields
end

local nominal, inspection
if p.compare or p.nominal_file or not p.file then
  local motion = p.nominal_file and cam.read_motion(p.nominal_file, { decimal = p.decimal, encoding = p.encoding })
    or duty.motion(p)
  local base_radius = p.base_radius or not p.file and 40 or profile.base_radius
  nominal = cam.disc(with_follower { motion = motion, base_radius = base_radius })
  local align = p.find_center and (p.phase and "center" or "both") or nil
  inspection = cam.inspect { profile = profile, nominal = nominal, phase = p.phase, align = align }
else
  assert(not p.find_center, "find_center needs a nominal design: set compare or nominal_file")
  inspection = cam.inspect(with_follower { profile = profile, base_radius = p.base_radius, phase = p.phase })
end

local d = inspection.design
local lift_unit = p.follower == "translating" and "mm" or "deg"
local findings = {}

--- Records a result, and gives it a row in the report.
---@param name string
---@param label string
---@param value number?
---@param unit string
---@param angle number? the cam angle at which it is found
local function record(name, label, value, unit, angle)
  if not value then return end
  cam.result(name, value, { unit = unit })
  table.insert(findings, { label, value, unit, angle and string.format("%.1f°", angle) or "" })
end

record("base_radius", "Least radius", profile.base_radius, "mm")
record("outer_radius", "Greatest radius", profile.outer_radius, "mm")
record("lift", "Lift", d.motion.lift, lift_unit)
for _, stroke in ipairs(d.motion.lift > 0 and { "rise", "fall" } or {}) do
  local value, angle = d:max("pressure_angle", { over = stroke })
  record(stroke .. "_pressure_angle", "Pressure angle on the " .. stroke, value, "deg", angle)
end
record("residual", "Residual of the fitted motion", inspection.residual, lift_unit)

local rows = {}
for angle = 0, 360 do
  local at = inspection:at(angle)
  rows[#rows + 1] = { angle, at.s, at.pressure_angle, at.lift_error, at.profile_error }
end
local columns = { "angle (deg)", "s (" .. lift_unit .. ")", "pressure_angle (deg)" }
local outline = cam.draw.outline(inspection)
local report = cam.report {
  string.format("The outline is made of %d %s. The cam axis is at (%.6g, %.6g) in the file.",
    profile.count, profile.layer == "" and "points" or "curves on the layer " .. profile.layer,
    profile.center.x, profile.center.y),
}

if nominal then
  local lift, shape = inspection.lift_error, inspection.profile_error
  record("phase", "Outline turned anticlockwise by", inspection.phase, "deg")
  if p.find_center then
    record("center_x", "Best centre, x", inspection.center.x, "mm")
    record("center_y", "Best centre, y", inspection.center.y, "mm")
  end
  record("lift_error", "Greatest error in lift", lift.worst, lift_unit, lift.angle)
  record("profile_error", "Greatest error of the profile", shape.worst, "mm", shape.angle)
  local ok = shape.worst <= p.max_profile_error
  local verdict = string.format("the outline lies up to %.3g mm off the nominal profile, at %.1f°; %g mm is allowed",
    shape.worst, shape.angle, p.max_profile_error)
  cam.expect(ok, verdict)
  report:add((ok and "Pass: " or "Fail: ") .. verdict .. ".")
  columns[4], columns[5] = "lift_error (" .. lift_unit .. ")", "profile_error (mm)"
end

report:add { columns = { "Finding", "Value", "Unit", "Cam angle" }, rows = findings, digits = 5 }
report:add(outline)
if nominal then
  report:add { heading = "Errors" }
  report:add(cam.draw.errors(inspection, { of = "profile", limit = p.max_profile_error }))
  report:add(cam.draw.errors(inspection, { of = "lift" }))
end
report:add { heading = "Measured motion" }
report:add { motion = d }
report:add(cam.draw.plot(d, p.contact == "flat" and "face_position" or "pressure_angle"))

cam.save("outline.svg", outline)
cam.save("profile.svg", cam.draw.profile(d))
cam.save("table.csv", { columns = columns, rows = rows })
cam.save("report.html", report)
