local cam = require "cam"
local duty = require "cam.duty"
local sizing = require "cam.sizing"

-- What a law can be ranked by. Less is better, unless `more` is set.
local measures = {
  { name = "base_radius", label = "Least base radius", unit = "mm" },
  { name = "contact_force", label = "Contact force", unit = "N" },
  { name = "contact_stress", label = "Contact stress", unit = "MPa" },
  { name = "torque", label = "Torque", unit = "N m" },
  { name = "jump_speed", label = "Jumps from", unit = "rpm", more = true },
  { name = "vibration", label = "Residual vibration", unit = "mm" },
}
local names = {}
for i, measure in ipairs(measures) do names[i], measures[measure.name] = measure.name, measure end

local p = cam.recipe {
  title = "Motion laws compared",
  description = [[Runs one duty with every motion law, on a disc cam with a translating roller and a spring, and ranks
    the laws by size, force, stress, torque, jump speed or vibration.]],
  params = {
    { "lift", 20, min = 0.001, unit = "mm", help = "Follower stroke" },
    { "rise", 120, min = 0.1, max = 360, unit = "deg", help = "Cam angle of the rise" },
    { "dwell", 60, min = 0, max = 360, unit = "deg", help = "Cam angle of the dwell at full lift" },
    { "fall", 120, min = 0.1, max = 360, unit = "deg", help = "Cam angle of the fall; the rest is a dwell" },
    { "rank_by", "vibration", choices = names, help = "What decides the order" },
    { "roller_radius", 10, min = 0.001, unit = "mm", help = "Of the roller" },
    { "width", 12, min = 0.001, unit = "mm", help = "Of the contact" },
    sizing.param("max_rise_pressure_angle", 30),
    sizing.param("max_fall_pressure_angle", 45),
    sizing.param("min_base_radius", 1),
    sizing.param("min_edge_radius", 5),
    { "base_radius", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "Of the cam on which the loads are compared; by default the least that suits every law" },
    { "rpm", 600, min = 0.1, max = 1e5, unit = "rpm", help = "Cam speed" },
    { "mass", 1.5, min = 1e-6, unit = "kg", help = "Of all that moves with the follower" },
    { "spring_rate", 8, min = 0, unit = "N/mm", help = "Of the return spring" },
    { "preload", 200, min = 0, unit = "N", help = "The spring's force before the rise" },
    { "force", 0, unit = "N", help = "Working force against the rise" },
    { "stiffness", 1000, min = 0.001, unit = "N/mm", help = "Of the follower, from the cam to the mass" },
    { "damping_ratio", 0.05, min = 0, max = 0.9, help = "Of the follower" },
  },
  presets = {
    fast = { lift = 8, rpm = 1500, mass = 0.4 },
    compact = { rpm = 60, rank_by = "base_radius" },
  },
}

local limits = sizing.limits(p)

-- Each law's smallest cam. One whose velocity steps has none.
local laws, common = {}, 0
for i, name in ipairs(cam.laws()) do
  local motion = duty.motion { lift = p.lift, law = name, rise = p.rise, dwell = p.dwell, fall = p.fall }
  local fields, largest = sizing.draft(motion, p)
  local draft = cam.disc(fields):with { base_radius = largest }
  local best = draft:minimize("base_radius",
    { vary = { base_radius = { largest / 1e5, largest } }, subject_to = limits })
  laws[i] = { name = name, law = cam.law(name), draft = draft, base_radius = best and best.base_radius or math.huge }
  common = math.max(common, best and best.base_radius or 0)
end
common = p.base_radius or common

--- The greatest magnitude of a quantity. A check, unlike max, counts a blow as infinite.
local function peak(d, name)
  return math.max(d:check { [name] = { max = 0 } }[name].value, -d:check { [name] = { min = 0 } }[name].value)
end

-- A stroke of more than 20 natural periods hardly rings, so a slower cam's laws are told apart at that speed.
local frequency = laws[1].draft:with { mass = p.mass, stiffness = p.stiffness, spring_rate = p.spring_rate }
  .natural_frequency
local one_period = frequency * math.min(p.rise, p.fall) / 6 -- the speed at which the shorter stroke lasts one
local ringing_rpm = math.max(p.rpm, one_period / 20)

--- How far the follower rings on after the shorter stroke, at a cam speed.
local function ringing(entry, rpm)
  return p.lift * entry.law:residual_vibration(math.max(one_period / rpm, 0.001), { damping_ratio = p.damping_ratio })
end

-- The loads, all on a cam of one size.
for _, entry in ipairs(laws) do
  local d = entry.draft:with { base_radius = common, width = p.width, rpm = p.rpm, mass = p.mass, force = p.force,
    spring_rate = p.spring_rate, preload = p.preload, stiffness = p.stiffness, damping_ratio = p.damping_ratio }
  entry.design, entry.jump_speed = d, d.jump_speed
  for _, name in ipairs { "contact_force", "contact_stress", "torque" } do entry[name] = peak(d, name) end
  -- The ringing has narrow gaps that no machine holds, so the worst within 10% of the speed counts.
  entry.vibration = 0
  for percent = 90, 110 do entry.vibration = math.max(entry.vibration, ringing(entry, ringing_rpm * percent / 100)) end
  entry.fault = entry.base_radius == math.huge and "no sound cam" or entry.base_radius > common and "needs a larger cam"
    or entry.jump_speed < p.rpm and "jumps" or nil
end

local by = measures[p.rank_by]
for _, entry in ipairs(laws) do -- laws tie if the peak lies in a dwell; then the quieter comes first
  entry.score = (tonumber(string.format("%.9g", entry[by.name])) or math.huge) * (by.more and -1 or 1)
end
table.sort(laws, function(a, b)
  if (a.fault == nil) ~= (b.fault == nil) then return a.fault == nil end
  if (a.base_radius == math.huge) ~= (b.base_radius == math.huge) then return a.base_radius < b.base_radius end
  if a.score ~= b.score then return a.score < b.score end
  return a.vibration < b.vibration
end)
local best = laws[1]
cam.expect(not best.fault, "no law suits this duty; with " .. best.name .. ": " .. (best.fault or ""))

local function words(name) return (name:gsub("_", " ")) end
local ranking = { caption = "Peak values, best law first", columns = { "Rank", "Law" }, rows = {}, digits = 4 }
local shapes = { caption = "Peaks of a unit stroke", columns = { "Law", "Velocity", "Acceleration", "Jerk" }, rows = {},
  digits = 4 }
for i, measure in ipairs(measures) do ranking.columns[i + 2] = measure.label .. " (" .. measure.unit .. ")" end
table.insert(ranking.columns, "Fault")
local order, records = {}, {}
for rank, entry in ipairs(laws) do
  local row, record = { rank, words(entry.name) }, { rank = rank, law = entry.name }
  for i, measure in ipairs(measures) do
    local value = entry[measure.name]
    row[i + 2], record[measure.name] = value, value < math.huge and value or nil
  end
  row[#row + 1], record.fault = entry.fault or "", entry.fault
  order[rank], records[entry.name], ranking.rows[rank] = entry.name, record, row
  shapes.rows[rank] = { words(entry.name), entry.law.cv, entry.law.ca, entry.law.cj }
end
cam.result("best_law", best.name)
cam.result("ranking", order)
cam.result("base_radius", common, { unit = "mm" })
cam.result("laws", records)

-- More than a few curves on a plot cannot be told apart.
local accelerations = { x_label = "Cam angle", x_unit = "deg", y_label = "Acceleration", y_unit = "mm/rad²" }
local vibrations = { x_label = "Cam speed", x_unit = "rpm", y_label = "Residual vibration", y_unit = "mm" }
for rank = 1, 4 do
  local entry, a, ring = laws[rank], {}, {}
  for i = 0, 240 do
    local angle, rpm = p.rise * math.min(i / 240, 1 - 1e-9), ringing_rpm * (0.4 + i / 200)
    a[i + 1], ring[i + 1] = { angle, (select(3, entry.design.motion:at(angle))) }, { rpm, ringing(entry, rpm) }
  end
  accelerations[rank] = { name = words(entry.name), points = a }
  vibrations[rank] = { name = words(entry.name), points = ring }
end

cam.save("ranking.csv", { columns = ranking.columns, rows = ranking.rows })
local overlay = cam.draw.series(accelerations)
cam.save("laws.svg", overlay)
cam.save("report.html", cam.report {
  string.format("By %s, %s. The loads are those on a cam with a base radius of %.5g mm at %g rpm. The residual"
    .. " vibration is the greatest within 10%% of %.5g rpm, for a natural frequency of %.4g Hz.", words(p.rank_by),
    best.fault and "no law suits this duty" or "the best law is " .. words(best.name), common, p.rpm,
    ringing_rpm, frequency),
  ranking, shapes,
  { heading = "The first four" },
  { figure = overlay, caption = "The rise" },
  { figure = cam.draw.series(vibrations), caption = "Ringing after one stroke from rest, against speed" },
  { heading = "The cam with the first law" }, best.design,
  cam.draw.plot(best.design,
    { "contact_force", "contact_stress", "torque", ringing_rpm == p.rpm and "vibration" or nil }),
})
