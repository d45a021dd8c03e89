local cam = require "cam"
local duty = require "cam.duty"
local shop = require "cam.shop"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "Ring follower: sound designs and the smallest ring",
  description = [[For a cam that runs inside a ring, such as a bearing's inner race, maps the prime radii, offsets and
    rings that are free of undercut, judges trial designs, and finds the smallest ring. The defaults are the example
    of Hu, Chang, Yang and Wen (2026).]],
  params = shop.params({}, duty.params({ lift = 60, law = "poly345", rise = 150, dwell = 30, fall = 160 }, {
    { "rotation", "cw", choices = { "cw", "ccw" }, help = "The cam's sense of rotation" },
    { "trial_offset", 15, unit = "mm", help = "Of the trial designs and the slice; positive eases the rise" },
    { "trial_prime_radii", { 100, 150, 200 }, min = 0.001, unit = "mm", help = "One for each trial design" },
    { "trial_ring_radii", { 400, 200, 250 }, min = 0.001, unit = "mm", help = "One for each trial design" },
    { "min_offset", -15, unit = "mm", help = "Of the slider; positive eases the rise" },
    { "max_offset", 15, unit = "mm", help = "The other end of the offset's range" },
    { "offset_count", 7, type = "integer", min = 2, max = 201, help = "Offsets in the table of smallest rings" },
    sizing.param("max_rise_pressure_angle", 30),
    sizing.param("max_fall_pressure_angle", 45),
    sizing.param("min_base_radius", 1),
    sizing.param("min_edge_radius", 0),
    { "max_ring_radius", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "The largest ring that there is room for" },
  })),
  presets = { gentle = { max_rise_pressure_angle = 15, max_fall_pressure_angle = 20, min_edge_radius = 5 } },
}
assert(#p.trial_prime_radii == #p.trial_ring_radii, "trial_prime_radii and trial_ring_radii must be equally long")
assert(p.min_offset <= p.max_offset, "min_offset must not be above max_offset")

local motion = duty.motion(p)
local report = cam.report {}
local function add(...) for _, part in ipairs { ... } do report:add(part) end end

-- A ring needs a convex pitch curve, and must be larger than that curve's greatest radius.
local sound, convex = { fidelity = true }, { pitch_curvature = { min = 0 } }
local limits = sizing.limits(p)

--- The prime radius up to which a motion's regions of undercut are mapped.
local function span(m) return math.max(5 * m:max("s"), 2.5 * (m:max("s") + math.max(m:max("a"), -m:min("a")))) end

local widest = math.max(-p.min_offset, p.max_offset, math.abs(p.trial_offset))
local slope = math.tan(math.rad(math.min(p.max_rise_pressure_angle, p.max_fall_pressure_angle)))
local steepest = math.max(motion:max("v"), -motion:min("v"))
local largest = span(motion) + 2 * widest + (steepest + widest) / slope + p.min_edge_radius + p.min_base_radius
assert(largest < 1e7, "the strokes are too steep for any cam: make rise and fall longer, or lift smaller")
-- The draft's ring is so large that only the pitch curve decides what can be assembled.
local draft = cam.disc { motion = motion, contact = "ring", rotation = p.rotation, offset = p.trial_offset,
  prime_radius = largest, roller_radius = 100 * largest }

local function summary(d)
  return d and { offset = d.offset, prime_radius = d.prime_radius, ring_radius = d.roller_radius,
    base_radius = d.base_radius } or false
end

-- The smallest ring: free of undercut, and then within the other limits too.
local function smallest(from, to)
  local vary = { prime_radius = { 0, largest }, roller_radius = { 0, p.max_ring_radius or 2 * largest },
    offset = { from, to } }
  local free = draft:minimize("roller_radius", { vary = vary, subject_to = sound })
  if free and free:check(limits).ok then return free, free end
  return free, draft:minimize("roller_radius", { vary = vary, subject_to = limits })
end

local free, best, reason, nearest = smallest(p.min_offset, p.max_offset)
local chosen = best or nearest
local sentence = "%s, the smallest ring has a radius of %.6g mm, at an offset of %.4g mm and a prime radius of %.5g mm."
local function claim(within, d) return sentence:format(within, d.roller_radius, d.offset, d.prime_radius) end

add { heading = "The smallest ring" }
if free and free ~= best then add(claim("Free of undercut", free)) end
if not chosen then
  add "No ring meets the limits. None can be assembled."
  cam.expect(false, reason)
else
  local verdict, opening = sizing.conclude { design = chosen, limits = limits, reason = reason,
    claim = claim("Within all limits", chosen) }
  add(opening, verdict, chosen)
  local bore = shop.bore(chosen, p)
  cam.save("profile.svg", cam.draw.profile(chosen, { bore = bore }))
  cam.save("animation.svg", cam.draw.animation(chosen, { bore = bore }))
  cam.save("table.csv", chosen)
  shop.save(chosen, p)
end
cam.result("fidelity_only", summary(free))

local by_offset, rows = {}, {}
local count = p.min_offset < p.max_offset and p.offset_count or 1
for i = 1, count do
  local offset = p.min_offset + (p.max_offset - p.min_offset) * (i - 1) / math.max(count - 1, 1)
  local a, b = smallest(offset, offset)
  by_offset[i] = { offset = offset, prime_radius = b and b.prime_radius, ring_radius = b and b.roller_radius,
    fidelity_only = a and { prime_radius = a.prime_radius, ring_radius = a.roller_radius } }
  rows[i] = { offset, a and a.roller_radius or "none", a and a.prime_radius or "",
    b and b.roller_radius or "none", b and b.prime_radius or "" }
end
cam.result("by_offset", by_offset)
add { caption = "The smallest ring for each offset (mm)", rows = rows, columns = { "Offset",
  "Ring radius, free of undercut", "Its prime radius", "Ring radius, within all limits", "Its prime radius" } }

-- The plane of prime radius and offset.
local size = math.max(span(motion), 2 * widest)
local plane = { x = { "prime_radius", 0, size, 61 }, y = { "offset", -0.6 * size, 0.6 * size, 61 } }
local whole = draft:map { x = plane.x, y = plane.y, subject_to = convex, value = { max = "pitch_curvature_radius" } }

--- Outlines on a figure the region in which one stroke of a design has a concave pitch curve.
local function outline(figure, axes, d, stroke, style)
  style.map = d:map { x = axes.x, y = axes.y, subject_to = { pitch_curvature = { [stroke] = { min = 0 } } } }
  style.class, style.width = "pitch_curvature", 2
  figure:region(style)
end

local levels = {}
for i, factor in ipairs { 1.05, 1.15, 1.3, 1.5, 1.75, 2.3 } do
  levels[i] = tonumber(string.format("%.2g", factor * (free and free.roller_radius or size / 2)))
end
local classes = { ok = "A large enough ring works", pitch_curvature = { name = "No ring works", fill = "red" } }
local regions = cam.draw.map(whole, { classes = classes, value_label = "Least ring radius",
  contours = whole:count("ok") > 0 and levels, marks = { free and { design = free, label = "Smallest ring" } } })
outline(regions, plane, draft, "rise", { color = "rise", name = "Concave on the rise" })
outline(regions, plane, draft, "fall", { color = "fall", name = "Concave on the fall" })
add({ heading = "Where undercut is inevitable" }, { figure = regions,
  caption = "No ring suits a pitch curve with a concave part. Elsewhere the ring must be larger than the contour." })

--- Lays the rise's regions for several values of one parameter over each other.
local function compare(name, values, legend)
  local variants, reach = {}, 0
  for i, value in ipairs(values) do
    -- The fall does not matter here, so it mirrors the rise or takes what is left of the turn.
    local q = setmetatable({ [name] = value, dwell = 0 }, { __index = p })
    q.fall = math.min(q.rise, 360 - q.rise)
    local m = duty.motion(q)
    variants[i] = draft:with { motion = m, prime_radius = 2 * largest }
    reach = math.max(reach, 1.4 * (q.lift + m:max("a", { over = "rise" })), 3 * m:max("v"), 2 * q.lift)
  end
  local axes = { x = { "prime_radius", 0, reach, 41 }, y = { "offset", -0.3 * reach, 0.8 * reach, 41 } }
  local figure = cam.draw.map(variants[1]:map(axes), { classes = { ok = false, invalid = false } })
  for i, variant in ipairs(variants) do
    local color = ({ "green", "blue", "orange", "purple" })[i]
    outline(figure, axes, variant, "rise",
      { color = color, fill = color, opacity = 0.12, name = legend:format(values[i]):gsub("_", " ") })
  end
  return figure
end
local laws = { p.law }
for _, law in ipairs { "poly345", "cycloidal", "modified_trapezoid" } do
  if law ~= p.law then table.insert(laws, law) end
end
add({ figure = compare("lift", { 0.75 * p.lift, p.lift, 1.25 * p.lift }, "Lift %.4g mm"),
    caption = "The rise's region of inevitable undercut, for other lifts." },
  { figure = compare("rise", { 0.6 * p.rise, 0.8 * p.rise, p.rise, math.min(p.rise * 17 / 15, 359) }, "Over %.4g°"),
    caption = "The same for other cam angles of the rise." },
  { figure = compare("law", laws, "%s"), caption = "The same for other laws." })

-- The trial designs, and a slice of the solution space through them.
local trials, shown, results, slice_marks = {}, {}, {}, {}
local right, top = size, size * 5 / 3
for i, prime_radius in ipairs(p.trial_prime_radii) do
  local ring_radius = p.trial_ring_radii[i]
  local assembled, d = pcall(draft.with, draft, { prime_radius = prime_radius, roller_radius = ring_radius })
  local title = string.format("Trial %d: prime radius %g mm, ring radius %g mm", i, prime_radius, ring_radius)
  results[i] = { prime_radius = prime_radius, ring_radius = ring_radius, undercut = "invalid" }
  if assembled then
    local fidelity = d:check(sound).fidelity
    results[i].undercut, results[i].faults = fidelity.kind, fidelity.faults
    results[i].least_ring_radius = fidelity.kind ~= "non_roller" and fidelity.value or nil
    shown[fidelity.kind] = true
    table.insert(slice_marks, { design = d, label = "Trial " .. i, height = ring_radius })
    table.insert(trials, { title = title, design = d })
    right, top = math.max(right, 1.1 * prime_radius), math.max(top, 1.1 * ring_radius)
  else
    table.insert(trials, { title = title, problem = "It cannot be assembled: " .. d:gsub("^.-:%d+: ", "") .. "." })
  end
end
cam.result("trials", results)

add { heading = "The solution space" }
if whole:count("ok") > 0 then
  add { caption = "Every design above the surface is free of undercut. Marks show through it.",
    figure = cam.draw.surface(whole, { classes = classes, marks = slice_marks, value_range = { 0, top },
      value_label = "Ring radius", azimuth = -35, elevation = 32 }) }
end

local here = smallest(p.trial_offset, p.trial_offset)
table.insert(slice_marks, here and { design = here, label = "Smallest ring" })
local slice = draft:map { x = { "prime_radius", 0, right, 101 }, y = { "roller_radius", 0, top, 81 },
  subject_to = sound }
add { caption = string.format("The slice at an offset of %g mm.", p.trial_offset),
  figure = cam.draw.map(slice, { marks = slice_marks, classes = { ok = "No undercut",
    roller = "A larger ring cures the undercut", non_roller = "No ring works" } }) }

-- A type of swallowtail that no trial has is shown by an example.
local assembly = math.sqrt(p.lift ^ 2 + p.trial_offset ^ 2)
local convex_from = table.remove((draft:interval("prime_radius", { 0, largest }, convex)))
cam.result("convex_prime_radius", convex_from and convex_from.from or false, { unit = "mm" })
if not shown.non_roller and convex_from and convex_from.from > 1.001 * assembly then
  local d = draft:with { prime_radius = (assembly + 4 * convex_from.from) / 5, roller_radius = 3 * convex_from.from }
  table.insert(trials, { title = "An example of undercut with any ring", design = d })
end
if not shown.roller and here and here.base_radius > 1e-3 * here.prime_radius then
  local d = here:with { roller_radius = (here.prime_radius + here.roller_radius) / 2 }
  table.insert(trials, { title = "An example of a ring that is too small", design = d })
end
for _, trial in ipairs(trials) do
  add { heading = trial.title }
  if trial.design then
    add(trial.design:check(sound), cam.draw.profile(trial.design),
      cam.draw.plot(trial.design, { "pitch_curvature_radius", "profile_curvature_radius" }, { limits = sound }))
  else
    add(trial.problem)
  end
end

cam.save("report.html", report)
