local cam = require "cam"
local shop = require "cam.shop"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "Globoidal indexer",
  description = [[Sizes a globoidal cam for a turret: the least centre distance for the pressure angle allowed, and
    the largest roller that leaves a rib. Give center_distance or roller_radius to keep that one as it is.]],
  params = shop.params({ kind = "globoidal", files = { "stl", "grids" } }, {
    { "mesh", "external", choices = { "external", "internal" }, help = "Beside the turret, or inside its ring" },
    { "hand", "right", choices = { "right", "left" }, help = "Of the cam's thread" },
    { "stations", 8, type = "integer", min = 1, max = 360, help = "Stops in one turn of the turret" },
    { "rollers", type = "integer", optional = true, min = 3, max = 360,
      help = "A multiple of stations; by default the least that is 6 or more" },
    { "indexes", 1, type = "integer", min = 1, max = 8, help = "Indexes in one turn of the cam" },
    { "index_angle", 120, min = 1, max = 360, unit = "deg", help = "Cam angle of each index" },
    { "law", "modified_sine", choices = cam.laws(), help = "Motion law" },
    { "pitch_radius", 84, min = 0.001, unit = "mm", help = "From the turret's axis to mid-roller" },
    { "roller_width", 24, min = 0, unit = "mm", help = "The length of the contact along a roller" },
    { "center_distance", type = "number", optional = true, unit = "mm",
      help = "Negative for a cam inside the ring; by default the least that works" },
    { "roller_radius", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "By default the largest that works" },
    { "cam_length", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "By default it suits the rollers" },
    sizing.param("max_pressure_angle", 35),
    { "min_rib_thickness", 10, min = 0, unit = "mm", help = "The thinnest rib allowed" },
    { "min_root_radius", 20, min = 0.001, unit = "mm", help = "Room for the shaft under the grooves" },
    { "min_clearance", 1, min = 0, unit = "mm", help = "To idle rollers and to the turret" },
    { "rpm", 60, min = 0.001, max = 1e5, unit = "rpm", help = "Cam speed; under a servo, its mean" },
    { "servo_law", "harmonic", choices = cam.laws(), help = "The law by which a servo would turn the cam" },
  }),
  presets = {
    internal = { mesh = "internal", stations = 12, index_angle = 240, pitch_radius = 110, roller_width = 16 },
    two_stop = { stations = 12, indexes = 2, index_angle = 100 },
  },
}
assert(p.indexes * p.index_angle <= 360, "indexes times index_angle is more than a turn of 360 degrees")
assert(p.roller_width < 2 * p.pitch_radius, "roller_width must be below twice pitch_radius")
local rollers = p.rollers or p.stations * math.ceil(6 / p.stations)
assert(rollers % p.stations == 0, "rollers must be a multiple of stations")

local function indexing(law)
  local segments, rest = { indexing = true }, 360 / p.indexes - p.index_angle
  for _ = 1, p.indexes do
    table.insert(segments, cam.rise { lift = 360 / p.stations, over = p.index_angle, law = law })
    if rest > 1e-6 then table.insert(segments, cam.dwell { over = rest }) end
  end
  return cam.motion(segments)
end

local from, to = p.pitch_radius - p.roller_width / 2, p.pitch_radius + p.roller_width / 2
local widest = from * math.tan(math.pi / math.max(rollers, 5)) -- rollers of this radius would touch each other
local motion, inside = indexing(p.law), p.mesh == "internal"
local slope = math.tan(math.rad(p.max_pressure_angle))
local ample = 3 * to + p.min_root_radius + 2 * to * math.rad(motion:max("v")) / slope
local d = cam.globoidal { motion = motion, mesh = p.mesh, rotation = p.hand == "right" and "cw" or "ccw",
  center_distance = p.center_distance or ample, rollers = rollers, roller_radius = p.roller_radius or widest / 2,
  roller_from = from, roller_to = to, cam_length = p.cam_length }

local limits = { fidelity = true, pressure_angle = p.max_pressure_angle, mesh_pressure_angle = p.max_pressure_angle,
  rib_thickness = { min = p.min_rib_thickness }, root_radius = { min = p.min_root_radius },
  idle_clearance = { min = p.min_clearance }, turret_clearance = { min = p.min_clearance } }

--- Sizes one dimension of d. Without a solution d stays as it is, and the check below says why.
local function size(name, objective, range, subject_to)
  d = not p[name] and d:minimize(objective, { vary = { [name] = range }, subject_to = subject_to }) or d
end
-- The reference roller's pressure angle does not depend on its radius, so the centre distance comes first.
-- It grows again if the roller that follows needs more room.
size("center_distance", "center_distance", { inside and -from or to, ample },
  { pressure_angle = p.max_pressure_angle, root_radius = limits.root_radius })
size("roller_radius", function(c) return -c.roller_radius end, { widest / 20, widest },
  { fidelity = true, rib_thickness = limits.rib_thickness })
for _, needs in ipairs {
  { mesh_pressure_angle = p.max_pressure_angle, root_radius = limits.root_radius },
  { fidelity = true, rib_thickness = limits.rib_thickness },
} do
  if not d:check(needs).ok then
    local furthest = inside and math.max(d.center_distance, 0) or ample
    size("center_distance", "center_distance", { d.center_distance, furthest }, needs)
  end
end
-- The turret's hub or ring gives way to a cam that comes too near.
local lack = (p.min_clearance - d.turret_clearance) * (1 + 1e-9)
if lack > 0 and lack <= p.min_clearance and lack < d.turret_radius then
  d = d:with { turret_radius = d.turret_radius + (inside and lack or -lack) }
end

local verdict = d:check(limits)
cam.expect(verdict)
for _, name in ipairs { "center_distance", "roller_radius", "outer_radius", "root_radius", "cam_length",
  "rib_thickness", "idle_clearance", "turret_clearance" } do
  cam.result(name, d[name], { unit = "mm" })
end
cam.result("pressure_angle", verdict.pressure_angle.value, { unit = "deg" })
cam.result("mesh_pressure_angle", verdict.mesh_pressure_angle.value, { unit = "deg" })
cam.result("undercut", verdict.fidelity.kind)

local in_mesh = {}
for i, e in ipairs(d:engagements()) do in_mesh[i] = { e.roller, e.flank, e.from, e.to, e.pressure_angle } end

-- The pressure angle across the roller's width by law, and at mid-roller by the ratio d/c.
local function steepest(c, along) return (c:with { roller_from = along, roller_to = along }:max("pressure_angle")) end
local thin = d:with { roller_radius = math.min(d.roller_radius, widest / 2) }
local by_law, by_ratio = {}, {}
for i, law in ipairs(cam.laws()) do
  local c = thin:with { motion = indexing(law) }
  by_law[i] = { (law:gsub("_", " ")), steepest(c, from), steepest(c, p.pitch_radius), steepest(c, to) }
end
for _, share in ipairs { 0.6, 0.8, 1, 1.25, 1.5 } do
  local ok, c = pcall(thin.with, thin, { center_distance = share * d.center_distance })
  if ok and d.center_distance ~= 0 then
    table.insert(by_ratio, { p.pitch_radius / c.center_distance, c.center_distance, steepest(c, p.pitch_radius) })
  end
end
cam.result("mid_roller_pressure_angle", steepest(d, p.pitch_radius), { unit = "deg" })

-- The turret's peaks under a steady cam, and under the servo.
local servo = cam.servo { motion = d, law = p.servo_law, period = 60 / p.rpm }
local drives = {}
for i, s in ipairs { cam.servo { motion = d, law = "constant_velocity", period = 60 / p.rpm }, servo } do
  drives[i] = { i == 1 and "steady" or p.servo_law:gsub("_", " "), s:max("speed") / 6, s:max("v"),
    math.max(s:max("a"), -s:min("a")) }
end
cam.result("servo_velocity", drives[2][3], { unit = "deg/s" })
cam.result("servo_acceleration", drives[2][4], { unit = "deg/s²" })

local report = cam.report { { heading = "Checks" }, verdict, { heading = "Cam" } }
local solid = d.root_radius > d.roller_radius / 2
local bore = solid and shop.bore(d, p) or nil
if solid then
  local view = cam.draw.solid(d, { bore = bore })
  cam.save("view.svg", view)
  report:add(view)
end
local developed = cam.draw.developed(d)
for _, part in ipairs {
  d, developed,
  { caption = "The rollers in mesh", rows = in_mesh, digits = 5,
    columns = { "Roller", "Flank", "From (deg)", "To (deg)", "Greatest pressure angle (deg)" } },
  { heading = "Pressure angle" }, cam.draw.plot(d, { "pressure_angle", "mesh_pressure_angle" }, { limits = limits }),
  { caption = "The greatest, by law", rows = by_law, digits = 4,
    columns = { "Law", "Inner end (deg)", "Mid-roller (deg)", "Outer end (deg)" } },
  { caption = "The greatest at mid-roller, by the ratio d/c", rows = by_ratio, digits = 4,
    columns = { "d/c", "Centre distance (mm)", "Pressure angle (deg)" } },
  { heading = "Motion" }, { motion = d, rpm = p.rpm },
  { heading = "Servo drive" },
  { rows = drives, digits = 5, columns = { "Drive", "Greatest cam speed (rpm)", "Greatest turret velocity (deg/s)",
    "Greatest turret acceleration (deg/s²)" } },
  cam.draw.servo(servo),
} do report:add(part) end

cam.save("profile.svg", cam.draw.profile(d, { bore = bore }))
cam.save("developed.svg", developed)
cam.save("table.csv", d)
cam.save("servo.csv", servo)
cam.save("report.html", report)
if solid then
  shop.save(d, p)
elseif #p.files > 0 then
  cam.warn("none of the files is written, because the cam has no core")
end
