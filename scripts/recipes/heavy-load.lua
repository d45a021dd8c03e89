local cam = require "cam"
local duty = require "cam.duty"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "Roller or ring for a heavy load",
  description = [[Finds the smallest disc cam for an ordinary roller, and the smallest that runs inside a ring, for one
    duty under the same limits on undercut, pressure angle and contact stress. A ring wraps around the cam, so the
    same force makes less stress.]],
  params = duty.params({ lift = 20, law = "cycloidal", rise = 120, dwell = 60, fall = 120 }, {
    { "force", 20000, unit = "N", help = "Working force against the rise" },
    { "force_on", "rise", choices = { "rise", "turn" }, help = "It acts during the rise, or all the time" },
    { "rpm", 120, min = 0, unit = "rpm", help = "Cam speed" },
    { "mass", 40, min = 0, unit = "kg", help = "Of all that moves with the follower" },
    { "spring_rate", 20, min = 0, unit = "N/mm", help = "Of the return spring" },
    { "preload", 500, min = 0, unit = "N", help = "The spring's force before the rise" },
    { "width", 30, min = 0.001, unit = "mm", help = "Of the contact" },
    { "max_contact_stress", 1000, min = 0.001, unit = "MPa", help = "The most allowed, steel on steel" },
    sizing.param("max_rise_pressure_angle", 30),
    sizing.param("max_fall_pressure_angle", 45),
    { "max_roller_radius", 35, min = 0.001, unit = "mm", help = "The largest roller that there is room for" },
    { "max_ring_radius", 200, min = 0.001, unit = "mm", help = "The largest ring that there is room for" },
    { "offset", 0, unit = "mm", help = "Of the slider; positive eases the rise" },
    sizing.param("min_base_radius", 10),
    sizing.param("min_edge_radius", 3),
  }),
  presets = {
    press = { lift = 60, law = "poly345", rise = 150, dwell = 30, fall = 160, force = 100000, width = 60, rpm = 60,
      max_roller_radius = 90, max_ring_radius = 400 },
  },
}

local limits = sizing.limits(p)
limits.contact_stress = p.max_contact_stress
local motion = duty.motion(p)
local force = p.force_on == "turn" and p.force or { { 0, p.force }, { p.rise, p.force }, { p.rise, 0 }, { 360, 0 } }

-- The searches reach past any size that the limits can call for, unless the roller itself is too small.
local ample = select(2, sizing.draft(motion, p)) + 20 * p.max_roller_radius
local draft = cam.disc { motion = motion, offset = p.offset, roller_radius = p.max_roller_radius, base_radius = ample,
  rpm = p.rpm, mass = p.mass, spring_rate = p.spring_rate, preload = p.preload, force = force, width = p.width }

local cases = {
  { key = "roller", name = "Roller", draft = draft, most_base = ample, most_radius = p.max_roller_radius },
  { key = "ring", name = "Ring", draft = draft:with { contact = "ring", roller_radius = 2 * ample },
    most_base = math.max(p.max_ring_radius, p.min_base_radius), most_radius = p.max_ring_radius },
}
local figures = {
  { "base_radius", "Base radius", "mm" },
  { "outer_radius", "Outer radius", "mm" },
  { "roller_radius", "Radius of the roller or ring", "mm" },
  { "reach", "Reach of its rim from the cam axis", "mm" },
  { "pressure_angle", "Greatest pressure angle", "deg", varies = true },
  { "contact_force", "Greatest contact force", "N", varies = true },
  { "contact_stress", "Greatest contact stress", "MPa", varies = true },
  { "torque", "Greatest torque", "N m", varies = true },
  { "roller_speed", "Greatest speed of the roller or ring", "rpm", varies = true },
}
local comparison = { columns = { "" }, rows = {}, digits = 5 }
for i, figure in ipairs(figures) do comparison.rows[i] = { figure[2] .. " (" .. figure[3] .. ")" } end

local notes, sections = {}, {}
for _, case in ipairs(cases) do
  local best, reason = case.draft:minimize("base_radius", { subject_to = limits, vary = {
    base_radius = { p.min_base_radius, case.most_base },
    roller_radius = { case.most_radius / 100, case.most_radius },
  } })
  local record = { reach = best and best.prime_radius + best.roller_radius + (case.key == "roller" and p.lift or 0) }
  table.insert(comparison.columns, case.name)
  for i, figure in ipairs(figures) do
    local name = figure[1]
    record[name] = best and (record[name] or figure.varies and best:max(name) or best[name])
    table.insert(comparison.rows[i], record[name] or "none")
  end
  if case.key == "ring" then record.ring_radius, record.roller_radius = record.roller_radius, nil end
  cam.result(case.key, best and record or false)
  if best then
    case.best = best
    table.insert(notes, string.format("The %s cam is held by %s.", case.key, best.held_by))
    for _, part in ipairs {
      { heading = case.name .. " cam" }, best:check(limits), best,
      cam.draw.plot(best, { "contact_force", "contact_stress", "pressure_angle" }, { limits = limits }),
    } do table.insert(sections, part) end
    cam.save("profile-" .. case.key .. ".svg", cam.draw.profile(best))
    cam.save("table-" .. case.key .. ".csv", best)
  else
    table.insert(notes, string.format("There is no %s cam: %s.", case.key, reason))
    cam.warn("no " .. case.key .. " cam: " .. reason)
  end
end

local roller, ring = cases[1].best, cases[2].best
cam.expect(roller ~= nil or ring ~= nil, "neither a roller nor a ring meets the limits")
if roller and ring then
  local ratio = ring.outer_radius / roller.outer_radius
  cam.result("size_ratio", ratio)
  table.insert(notes, 1, string.format("The ring cam's outer radius is %.0f%% of the roller cam's.", 100 * ratio))
end
-- Whether the spring holds the follower on the cam does not depend on the cam's size.
local holds = draft.least_preload <= p.preload
if not holds then
  table.insert(notes, draft.least_preload == math.huge and "The follower jumps, as its velocity steps."
    or string.format("The follower jumps: the preload must be at least %.5g N.", draft.least_preload))
end
cam.expect(holds, notes[#notes])

cam.save("report.html", cam.report { table.concat(notes, " "), comparison, unpack(sections) })
