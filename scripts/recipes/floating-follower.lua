local cam = require "cam"
local duty = require "cam.duty"
local shop = require "cam.shop"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "Floating follower: where to put the roller",
  description = [[A rocker carries a link that slides through a block on the cam axis, and the roller rides on that
    link. Finds the roller's places that keep the pressure angle, for one offset and for all, with the smallest cam and
    the lowest pressure angle. The defaults are the first example of Chang, Lin and Li (2013).]],
  params = shop.params({}, duty.params({
    lift = 80, unit = "deg", law = "cycloidal", rise = 150, dwell = 30, fall = 150,
  }, {
    { "rotation", "cw", choices = { "cw", "ccw" }, help = "The cam's sense of rotation" },
    { "pivot_distance", 140, min = 0.001, unit = "mm", help = "From the cam axis to the rocker's pivot" },
    { "arm_length", 50, min = 0.001, unit = "mm", help = "The rocker's length" },
    { "start_angle", 150, min = -360, max = 360, unit = "deg", help = "The rocker's angle from +x before the rise" },
    { "offset", 10, unit = "mm", help = "From the rocker's tip to the link's guide line" },
    { "roller_radius", 5, min = 0.001, unit = "mm", help = "Of the roller" },
    sizing.param("max_rise_pressure_angle", 40),
    sizing.param("max_fall_pressure_angle"),
    sizing.param("min_base_radius", 1),
    sizing.param("min_edge_radius", 0),
    { "goal", "size", choices = { "size", "pressure_angle" }, help = "What the cam that is drawn makes least" },
    { "best_offset", false, help = "Draw the best cam of all offsets, not of the one given" },
  })),
  presets = { second_example = { start_angle = 148 } },
}
assert(p.lift < 360, "lift must be below 360 degrees, as a rocker swings less than a turn")

local report = cam.report {}
local function add(...) for _, part in ipairs { ... } do report:add(part) end end

local reach = p.pivot_distance + p.arm_length
local draft = cam.disc { motion = duty.motion(p), follower = "floating", rotation = p.rotation,
  pivot_distance = p.pivot_distance, arm_length = p.arm_length, start_angle = p.start_angle, offset = p.offset,
  roller_radius = p.roller_radius, prime_radius = 2 * reach + p.roller_radius }
local all_limits = sizing.limits(p)
local allowed = all_limits.pressure_angle
local limits = { pressure_angle = allowed }
local steepest = { max = "pressure_angle", over = "rise" }

-- No offset can exceed the distance of the rocker's tip from the cam axis.
local tip = math.sqrt(p.pivot_distance ^ 2 + p.arm_length ^ 2
  + 2 * p.pivot_distance * p.arm_length * math.cos(math.rad(p.start_angle)))
local sizes = { 0, 2 * reach + p.roller_radius }
local this_offset, any_offset = { prime_radius = sizes }, { prime_radius = sizes, offset = { -tip, tip } }

local function summary(d)
  return d and { offset = d.offset, prime_radius = d.prime_radius, roller_position = d.roller_position,
    rise_pressure_angle = d:max("pressure_angle", { over = "rise" }) } or false
end
local columns = { "Design", "Offset (mm)", "Prime radius (mm)", "Roller position z (mm)", "Pressure angle, rise (deg)" }
local function row(name, d)
  local s = summary(d)
  return { name, s.offset, s.prime_radius, s.roller_position, s.rise_pressure_angle }
end

--- For one offset: the ridge, which has the least pressure angle, and the ends of the feasible stretch around it.
--- Between the smallest cam and the ridge no design beats another in both size and pressure angle.
local function section(d)
  local ridge = d:minimize(steepest, { vary = this_offset, subject_to = limits })
  for _, stretch in ipairs(ridge and d:interval("prime_radius", sizes, limits) or {}) do
    if ridge.prime_radius <= stretch.to then
      return { ridge = ridge, smallest = d:with { prime_radius = stretch.from },
        largest = d:with { prime_radius = stretch.to } }
    end
  end
end

-- The cam to draw must also be free of undercut. Failing that, the pressure angle alone picks one to show.
local function choose(subject_to)
  return draft:minimize(p.goal == "size" and "prime_radius" or steepest,
    { vary = p.best_offset and any_offset or this_offset, subject_to = subject_to })
end
local d, reason = choose(all_limits)
if not d then
  local undercut, why, nearest = choose(limits)
  d = assert(undercut or nearest, why)
end
local verdict, opening = sizing.conclude { design = d, limits = all_limits, reason = reason,
  claim = "This is the " .. (p.goal == "size" and "smallest cam" or "cam with the lowest pressure angle")
    .. (p.best_offset and " of all offsets." or " at this offset.") }
cam.result("roller_position", d.roller_position, { unit = "mm" })
local bore = shop.bore(d, p)
add({ heading = "The cam" }, opening, verdict, { design = d, bore = bore },
  cam.draw.plot(d, { "pressure_angle", "pitch_curvature_radius" }, { limits = all_limits }))
cam.save("profile.svg", cam.draw.profile(d, { bore = bore }))
cam.save("animation.svg", cam.draw.animation(d, { bore = bore }))
cam.save("table.csv", d)
shop.save(d, p)

-- One offset.
add { heading = string.format("At an offset of %g mm", p.offset) }
local here = section(draft)
local ridge = here and here.ridge or assert(draft:minimize(steepest, { vary = this_offset }))
cam.result("ridge", summary(ridge))
if here then
  local from, to = here.smallest.prime_radius, here.largest.prime_radius
  local point = to - from < 1e-5 * to or p.max_rise_pressure_angle - ridge.objectives[1] < 1e-4
  cam.result("interval", { kind = point and "point" or "stretch", prime_radius = { from = from, to = to },
    roller_position = { from = here.largest.roller_position, to = here.smallest.roller_position } })
  add(point and "The feasible interval is a single point: only one place of the roller keeps the limit."
    or "The feasible interval is a stretch. Its non-inferior part, from the smallest cam to the ridge, trades size for"
    .. " pressure angle. Beyond the ridge lies the inferior part, which is worse in both.",
    { columns = columns, rows = { row("Smallest", here.smallest), row("Ridge", ridge), row("Largest", here.largest) } })
  if to == sizes[2] then add "The stretch goes on beyond the largest cam that was tried." end
else
  -- At some cam angles no place may serve. Otherwise each has places that do, but none serves them all.
  local blocked, rows = {}, {}
  for _, quantity in ipairs { "best_pressure_angle", "pressure_angle" } do
    local judged = quantity == "pressure_angle" and select(3, draft:interval("prime_radius", sizes, limits)) or ridge
    for _, stroke in ipairs { "rise", "fall" } do
      for _, part in ipairs(judged:where(quantity, { above = allowed[stroke] or 90, over = stroke })) do
        table.insert(blocked, part)
        table.insert(rows, { stroke, part.from, part.to })
      end
    end
    if #blocked > 0 then
      add("The feasible interval is empty. " .. (quantity == "best_pressure_angle"
        and "At these cam angles no place of the roller keeps the limit."
        or "Each cam angle has places that serve, but no place serves all. The nearest fails at these cam angles."),
        { columns = { "Stroke", "From (deg)", "To (deg)" }, rows = rows, digits = 5 })
      break
    end
  end
  cam.result("interval", { kind = "empty", blocked = blocked })
  add { columns = columns, rows = { row("Ridge", ridge) } }
end

local curve = {}
local low = 0.6 * (here and here.smallest or ridge).prime_radius
local high = 1.4 * (here and here.largest or ridge).prime_radius
for i = 0, 120 do
  local assembled, other = pcall(draft.with, draft, { prime_radius = low + (high - low) * i / 120 })
  if assembled then table.insert(curve, { other.prime_radius, (other:max("pressure_angle", { over = "rise" })) }) end
end
add(cam.draw.series { points = curve, limits = { p.max_rise_pressure_angle }, x_label = "Prime radius", x_unit = "mm",
  y_label = "Greatest pressure angle on the rise", y_unit = "deg" }
  :point { at = { ridge.prime_radius, ridge.objectives[1] }, label = "Ridge" })

-- The instant centres: the contact's normal passes through the one relative to the cam.
local split = ridge.split_angle
cam.result("split", split and { angle = split, s = ridge:at(split).s } or false)
add(split and string.format("The rise splits at a cam angle of %.5g°, after a swing of %.6g°. There the rocker is"
  .. " square to the guide, and the link stops turning one way to turn the other.", split, ridge:at(split).s)
  or "The rocker is never square to the guide, so the link turns one way all through the rise.")
local rows = {}
for i = 1, 5 do
  local angle, far = p.rise * i / 6, { x = "∞", y = "∞" }
  local centers = ridge:instant_centers(angle)
  local frame, relative = centers.frame or far, centers.cam or far
  rows[i] = { angle, frame.x, frame.y, relative.x, relative.y }
end
add { caption = "Instant centres of the link (mm, from the cam axis)", rows = rows, digits = 5,
  columns = { "Cam angle (deg)", "To the frame, x", "To the frame, y", "To the cam, x", "To the cam, y" } }
local _, worst = ridge:max("pressure_angle", { over = "rise" })
local figure, centers = cam.draw.linkage(ridge, { angle = worst }), ridge:instant_centers(worst)
for _, center in ipairs { { centers.frame, "Link and frame" }, { centers.cam, "Link and cam" } } do
  local at = center[1]
  if at and math.sqrt(at.x ^ 2 + at.y ^ 2) < 1.5 * reach then
    figure:line { from = { 0, 0 }, to = at, color = "purple", dash = "dashed", width = 0.8 }
      :point { at = at, label = center[2], color = "purple" }
  end
end
add { figure = figure,
  caption = string.format("The ridge design at its steepest, at %.4g°, with any instant centres near it.", worst) }

-- All offsets.
add { heading = "Over all offsets" }
local function best(objective) return (draft:minimize(objective, { vary = any_offset, subject_to = limits })) end
local lowest = best(steepest)
local smallest = lowest and best("prime_radius")
local first, last = lowest and best("offset"), lowest and best(function(x) return -x.offset end)
local feasible = smallest and first and last
lowest = lowest or assert(draft:minimize(steepest, { vary = any_offset }))
cam.result("offsets", feasible and { from = first.offset, to = last.offset } or false, { unit = "mm" })
cam.result("smallest", summary(smallest))
cam.result("lowest_pressure_angle", summary(lowest))

local top = math.max(high, 2 * lowest.prime_radius)
local region = cam.draw.linkage(ridge, { dimensions = false })
local marks = { { design = lowest, label = "Lowest pressure angle" },
  smallest and { design = smallest, label = "Smallest cam" } }
if feasible then
  -- The region narrows quickly at its ends, so the sections crowd there. One without a solution starts a new piece.
  local pieces, count = { {} }, 80
  for i = 0, count do
    local offset = first.offset + (last.offset - first.offset) * (1 - 0.999999 * math.cos(math.pi * i / count)) / 2
    local cut = section(draft:with { offset = offset })
    if cut then
      table.insert(pieces[#pieces], cut)
      top = math.max(top, 1.15 * cut.largest.prime_radius)
    elseif #pieces[#pieces] > 0 then
      table.insert(pieces, {})
    end
  end
  for _, cuts in ipairs(pieces) do
    local line, good, poor = {}, {}, {}
    for i, cut in ipairs(cuts) do
      local back = 2 * #cuts + 1 - i
      line[i] = cut.ridge:at(0).pitch
      good[i], good[back], poor[i], poor[back] = line[i], cut.smallest:at(0).pitch, line[i], cut.largest:at(0).pitch
    end
    if #cuts > 1 then
      region:polygon { points = good, color = "green", fill = "green", opacity = 0.55, name = "Non-inferior" }
        :polygon { points = poor, color = "green", fill = "green", opacity = 0.15, name = "Inferior" }
        :polyline { points = line, color = "red", width = 1.6, name = "Ridge line" }
    end
  end
  add(string.format("The feasible offsets run from %.6g mm to %.6g mm%s.", first.offset, last.offset,
    pieces[2] and #pieces[2] > 0 and ", with a gap" or ""),
    { columns = columns, rows = { row("Smallest cam", smallest), row("Lowest pressure angle", lowest) } })
else
  add("No offset has a feasible interval.", { columns = columns, rows = { row("Lowest pressure angle", lowest) } })
end
for _, mark in ipairs(marks) do region:point { at = mark.design:at(0).pitch, label = mark.label } end
cam.save("region.svg", region)

local levels = {}
for i, more in ipairs { -15, -10, -5, -2.5, 5, 10, 20, 30 } do levels[i] = p.max_rise_pressure_angle + more end
local map = draft:map { x = { "offset", -tip, tip, 81 }, y = { "prime_radius", 0, top, 61 },
  subject_to = limits, value = steepest }
add({ figure = region, caption = "Where the roller's centre may lie, with the linkage in its start position." },
  { figure = cam.draw.map(map, { marks = marks, contours = levels }), caption = "The same by offset and size." })
cam.save("report.html", report)
