--- The steps that recipes share when they size a cam: its limits, a draft to search from, and the results.
---
--- A limit's parameter is max_ or min_ and then the name of the result that it bounds.
local cam = require "cam"

local sizing = {}

---@class Sizing
---@field max_pressure_angle number?
---@field max_rise_pressure_angle number?
---@field max_fall_pressure_angle number?
---@field min_base_radius number?
---@field min_edge_radius number?
---@field follower ("translating"|"oscillating")? "translating" by default
---@field contact ("roller"|"knife"|"flat"|"ring")? "roller" by default
---@field rotation ("cw"|"ccw")?
---@field roller_radius number?
---@field offset number?
---@field pivot_distance number?
---@field arm_length number?
---@field face_offset number?

local declarations = {
  max_pressure_angle = { min = 0.1, max = 89.9, unit = "deg", help = "The most allowed, on any stroke or flank" },
  max_rise_pressure_angle = { min = 0.1, max = 89.9, unit = "deg", help = "The most allowed on the rise" },
  max_fall_pressure_angle = { min = 0.1, max = 89.9, unit = "deg", help = "The most allowed on the fall" },
  min_base_radius = { min = 0.001, unit = "{length}", help = "Room for the shaft and hub" },
  min_edge_radius = { min = 0, unit = "{length}", help = "The sharpest convex radius allowed on the cam" },
}

--- Returns the parameter for one of the usual limits. Without a default it is optional.
---@param name string
---@param default number?
---@return table
function sizing.param(name, default)
  local known = declarations[name]
  if not known then
    error(string.format("%s is no usual limit (allowed: max_pressure_angle, max_rise_pressure_angle,"
      .. " max_fall_pressure_angle, min_base_radius, min_edge_radius)", tostring(name)), 2)
  end
  return { name, default, type = "number", optional = default == nil, min = known.min, max = known.max,
    unit = known.unit, help = known.help }
end

--- Copies a recipe's parameters into a plain table, in which one that it lacks is nil and no error.
---@param p table
---@return Sizing
local function plain(p)
  local copy = {}
  for name, value in pairs(p) do copy[name] = value end
  return copy
end

--- Returns the limits that those parameters set, with fidelity.
---@param p Sizing
---@return table
function sizing.limits(p)
  p = plain(p)
  local rise, fall = p.max_rise_pressure_angle, p.max_fall_pressure_angle
  local any = p.max_pressure_angle
  return {
    fidelity = true,
    pressure_angle = (rise or fall) and { rise = rise or any, fall = fall or any } or any,
    base_radius = p.min_base_radius and { min = p.min_base_radius },
    profile_curvature = (p.min_edge_radius or 0) > 0 and 1 / p.min_edge_radius or nil,
  }
end

--- Returns the fields of a disc cam that can be assembled, and a prime radius beyond any that the limits call for.
---@param motion Motion
---@param p Sizing
---@return table, number
function sizing.draft(motion, p)
  p = plain(p)
  local fields = { motion = motion, follower = p.follower, contact = p.contact, rotation = p.rotation }
  local lift = motion.lift
  local largest
  if p.follower ~= "oscillating" then
    local offset = math.abs(p.offset or 0)
    local steepest = math.max(motion:max("v"), -motion:min("v")) + offset
    local sharpest = math.max(motion:max("a"), -motion:min("a"))
    local angle = math.min(p.max_pressure_angle or 45, p.max_rise_pressure_angle or 45, p.max_fall_pressure_angle or 45)
    largest = 4 * (lift + (p.roller_radius or 0) + (p.min_base_radius or 0) + (p.min_edge_radius or 0) + offset
      + sharpest + steepest / math.tan(math.rad(angle)))
    if largest > (p.contact == "ring" and 1e8 or 1e9) then
      error("the strokes are too steep for any cam: make rise and fall longer, or lift smaller", 2)
    end
    fields.offset, fields.prime_radius = p.offset, largest
  else
    -- The arm starts as far open as it can, so that it ends just short of its dead point.
    local a, l, reach = p.pivot_distance, p.arm_length, p.contact == "flat" and 90 or 180
    if not a or not l and p.contact ~= "flat" then error("an arm needs pivot_distance and arm_length", 2) end
    if lift >= reach - 0.02 then
      error(string.format("lift = %g: this arm must swing by less than %d degrees", lift, reach), 2)
    end
    local opening = math.rad(p.contact == "ring" and lift + 0.01 or reach - 0.01 - lift)
    fields.pivot_distance = a
    if p.contact == "flat" then
      largest = a + (p.face_offset or 0)
      fields.face_offset, fields.prime_radius = p.face_offset, a * math.sin(opening) + (p.face_offset or 0)
      if fields.prime_radius <= 0 then
        error(string.format("face_offset = %g: must be above %.6g, or the face cannot swing clear of the cam axis",
          p.face_offset, -a * math.sin(opening)), 2)
      end
    else
      largest = a + l
      fields.arm_length, fields.prime_radius = l, math.sqrt(a * a + l * l - 2 * a * l * math.cos(opening))
    end
  end
  if p.contact == "ring" then
    fields.roller_radius = 3 * largest
  elseif (p.contact or "roller") == "roller" then
    fields.roller_radius = p.roller_radius
  end
  return fields, largest
end

--- Returns what is unwise about a cam although no limit forbids it.
---@param d Design
---@param edge_radius number? the least convex radius of a cam that is free of undercut
---@return string[]
local function hazards(d, edge_radius)
  local found = {}
  if edge_radius and edge_radius < (d.outer_radius or d.cam_length) / 1000 then
    table.insert(found, "the cam has a sharp edge that would wear at once; set min_edge_radius to round it")
  end
  -- A barrel's arm, and that of a groove, pass over the cam's face.
  if (d.kind == "disc" or d.kind == "conjugate") and d.pivot_distance and d.outer_radius >= d.pivot_distance then
    table.insert(found, "the cam sweeps over the arm's pivot")
  end
  for _, jump in ipairs(d.motion:jumps()) do
    if jump.kind == "velocity" then
      table.insert(found, string.format("the velocity steps at %g degrees, which is a blow", jump.angle))
    end
  end
  return found
end

--- Expects a cam to meet its limits, records the usual results, and warns of hazards. Returns the verdict, and the
--- words with which a report can open. `reason` is that of a search without a solution, for which `design` is the
--- nearest. `claim` says what a solution is; by default the smallest cam, if a search found it.
---@param outcome { design: Design, limits: table, reason: string?, claim: string? }
---@return Verdict, string
function sizing.conclude(outcome)
  local d, reason = outcome.design, outcome.reason
  local verdict = d:check(outcome.limits)
  cam.expect(verdict, reason and "no cam meets the limits; the nearest")

  local length, angle = { unit = cam.units() }, { unit = "deg" }
  for _, name in ipairs { "base_radius", "prime_radius", "outer_radius", "roller_radius", "offset" } do
    local ring = name == "roller_radius" and d.kind == "disc" and d.contact == "ring"
    if d[name] then cam.result(ring and "ring_radius" or name, d[name], length) end
  end
  if d.face_width then cam.result("face_width", math.max(d.face_width, d.second_face_width or 0), length) end
  if type(outcome.limits.pressure_angle) == "number" then
    cam.result("pressure_angle", verdict.pressure_angle.value, angle)
  else
    for _, stroke in ipairs { "rise", "fall" } do
      cam.result(stroke .. "_pressure_angle", (d:max("pressure_angle", { over = stroke })), angle)
    end
  end
  local curvature = d:max("profile_curvature")
  local edge_radius = curvature > 0 and math.floor(1e6 / curvature + 0.5) / 1e6 or math.huge
  cam.result("edge_radius", edge_radius, length)
  cam.result("undercut", verdict.fidelity.kind)
  if d.binding then cam.result("binding", d.binding) end

  local claim = outcome.claim or d.binding and "This is the smallest cam that meets the limits."
  local words = { reason and "No cam meets the limits. This is the one that comes nearest."
    or claim and d.binding and claim .. " It is held by " .. d.held_by .. "." or claim or nil }
  for _, hazard in ipairs(hazards(d, verdict.fidelity.ok and edge_radius or nil)) do
    cam.warn(hazard)
    table.insert(words, "Warning: " .. hazard .. ".")
  end
  return verdict, table.concat(words, "\n\n")
end

return sizing
