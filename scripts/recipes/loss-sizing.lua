local cam = require "cam"
local duty = require "cam.duty"
local shop = require "cam.shop"
local sizing = require "cam.sizing"

local p = cam.recipe {
  title = "Sizing a cam by its loss coefficient",
  description = [[A slider that overhangs its guide loses a share of the drive to friction, and locks when that share
    reaches 1, even at a lawful pressure angle. Finds the smallest cam for an allowed share, and tabulates it over guide
    length and overhang. The defaults are Chen's example of a wrapping machine.]],
  params = shop.params({ kind = { "disc", "barrel" } }, duty.params({
    lift = 50, law = "cycloidal", rise = math.deg(2), dwell = 30, fall = math.deg(2),
  }, {
    { "kind", "disc", choices = { "disc", "barrel" }, help = "The kind of cam" },
    { "rotation", "cw", choices = { "cw", "ccw" }, help = "The cam's sense of rotation" },
    { "roller_radius", 10, min = 0, unit = "mm", help = "Of the roller; 0 for a knife edge on a disc cam" },
    { "roller_width", 10, min = 0, unit = "mm", help = "The length of the contact in a barrel cam's groove" },
    { "offset", 10, unit = "mm", help = "Of the slider on a disc cam; positive eases the rise" },
    { "friction", 0.15, min = 0, help = "The guide's coefficient of friction" },
    { "guide_length", 50, min = 0.001, unit = "mm", help = "The guide's length" },
    { "overhang", 100, min = 0, unit = "mm", help = "From the guide to the roller's centre, before the rise" },
    { "max_loss", 0.2, min = 0.001, max = 0.999, help = "The most allowed on the rise" },
    { "reference_pressure_angle", 30, min = 0.1, max = 89.9, unit = "deg",
      help = "A limit on the rise that sizes another cam, to compare with" },
    { "trial_radius", 40, min = 0.001, unit = "mm", help = "Of a cam to judge, measured as max_radius is" },
    sizing.param("min_base_radius", 1),
    sizing.param("min_edge_radius", 0),
    { "max_radius", type = "number", optional = true, min = 0.001, unit = "mm",
      help = "The greatest allowed: a disc's prime radius, or a barrel's roller_from" },
    { "guide_lengths", { 1, 1.2, 1.5, 2 }, min = 0.001, unit = "lifts", help = "The rows of the design tables" },
    { "overhangs", { 1, 1.2, 1.5, 2 }, min = 0, unit = "lifts", help = "Their columns" },
  })),
  presets = {
    locking = { law = "constant_velocity", roller_radius = 0, offset = 0, overhang = 275 },
    barrel = { kind = "barrel", overhang = 125, overhangs = { 2.5, 3, 3.5 }, trial_radius = 100 },
  },
}

-- Each kind of cam says how to draft one of a radius, which dimension that radius is, and which leaves room for
-- the shaft. `sized` gives a cam another radius, and `spanning` lets a search vary it up to a greatest one.
local kinds = {
  disc = {
    radius = "prime_radius", label = "prime radius", core = "base_radius",
    draft = function(fields, radius)
      fields.offset, fields.prime_radius = p.offset, radius
      if p.roller_radius > 0 then fields.roller_radius = p.roller_radius else fields.contact = "knife" end
      return cam.disc(fields)
    end,
    sized = function(d, radius) return d:with { prime_radius = radius } end,
    spanning = function(d) return d end,
  },
  barrel = { -- the loss is greatest at the roller's inner end
    radius = "roller_from", label = "contact radius", core = "root_radius",
    draft = function(fields, radius)
      assert(p.roller_radius > 0, "a barrel cam needs a roller: roller_radius must be above 0")
      fields.roller_radius, fields.roller_from, fields.roller_to = p.roller_radius, radius, radius + p.roller_width
      return cam.barrel(fields)
    end,
    sized = function(d, radius) return d:with { roller_from = radius, roller_to = radius + p.roller_width } end,
    spanning = function(d, greatest) return d:with { roller_to = math.max(greatest, d.roller_to) } end,
  },
}
local kind = kinds[p.kind]

local report = cam.report {}
local function add(...) for _, part in ipairs { ... } do report:add(part) end end

local motion = duty.motion(p)
local draft = kind.draft({ motion = motion, rotation = p.rotation, friction = p.friction,
  guide_length = p.guide_length, overhang = p.overhang },
  2 * (p.lift + p.roller_radius + p.min_base_radius + p.min_edge_radius + math.abs(p.offset)))
local by_loss, by_angle = { loss = { rise = p.max_loss } }, { pressure_angle = { rise = p.reference_pressure_angle } }
local limits = { loss = by_loss.loss, fidelity = true, [kind.core] = { min = p.min_base_radius },
  profile_curvature = sizing.limits(p).profile_curvature }
local function peak(d, quantity) return d:max(quantity, { over = "rise" }) end
local function loss_at(d, angle) return d:at(angle, { along = d.roller_from }).loss end

--- The smallest cam like d that meets some limits, and the search's own result; or nil, a reason and the nearest cam.
--- The range reaches past any size that the limits can call for.
local function smallest(d, subject_to)
  local tilt = 1 + 2 * d.overhang / d.guide_length
  local flatness = math.max(p.friction * tilt / p.max_loss, 1 / math.tan(math.rad(p.reference_pressure_angle)), 1)
  local ample = draft[kind.radius] + 2 * flatness * (d:max("v") + math.abs(p.offset))
    + math.max(d.motion:max("a"), -d.motion:min("a"))
  local best, why, nearest = kind.spanning(d, p.max_radius or ample):minimize(kind.radius,
    { vary = { [kind.radius] = { 0, p.max_radius or ample } }, subject_to = subject_to })
  if best then return kind.sized(d, best[kind.radius]), best end
  return nil, why, nearest and kind.sized(d, nearest[kind.radius])
end

-- Three cams: sized by the loss, sized by the pressure angle alone, and the trial.
local sized, found, nearest = smallest(draft, limits)
local reason = not sized and found or nil
sized = sized or smallest(draft, by_loss)
local d = assert(sized or nearest, reason)
if d.roller_from then cam.result("roller_from", d.roller_from, { unit = "mm" }) end
local verdict, opening = sizing.conclude { design = d, limits = limits, reason = reason, claim = not reason
  and string.format("The least %s is %.6g mm. It is held by %s.", kind.label, d[kind.radius], found.held_by) }
if not reason then cam.result("binding", found.binding) end
cam.result("loss", (peak(d, "loss")))
add({ heading = "The smallest cam" }, opening, verdict, d,
  cam.draw.plot(d, { "loss", "pressure_angle" }, { limits = limits }))
local assembled, trial = pcall(kind.sized, draft, p.trial_radius)

add { heading = "Loss against pressure angle" }
local curves = { x_label = "Cam angle", x_unit = "deg", y_label = "Loss coefficient", limits = { p.max_loss } }
local rows = {}
for _, case in ipairs {
  { key = "by_loss", name = "Sized by the loss", design = sized },
  { key = "by_pressure_angle", name = "Sized by the pressure angle", design = smallest(draft, by_angle) },
  { key = "trial", name = "Trial", design = assembled and trial },
} do
  local c = case.design
  if c then
    local loss, angle = peak(c, "loss")
    local pressure_angle, points = peak(c, "pressure_angle"), {}
    cam.result(case.key, { radius = c[kind.radius], loss = loss, angle = angle, start_loss = loss_at(c, 0),
      rise_pressure_angle = pressure_angle, locks = loss >= 1 })
    table.insert(rows, { case.name, c[kind.radius], pressure_angle, loss_at(c, 0), loss, angle })
    for i = 0, 200 do
      local at = p.rise * math.min(i / 200, 1 - 1e-9)
      points[i + 1] = { at, loss_at(c, at) }
    end
    table.insert(curves, { name = case.name, points = points })
    if loss >= 1 then
      local warning = string.format("with a %s of %.5g mm the follower locks: the loss coefficient reaches %.4g,"
        .. " %s pressure angle of %.4g°", kind.label, c[kind.radius], loss,
        c:check(by_angle).ok and "despite a lawful" or "at a", pressure_angle)
      cam.warn(warning)
      add("Warning: " .. warning .. ".")
    end
  else
    cam.result(case.key, false)
    table.insert(rows, { case.name, case.key == "trial" and "cannot be assembled" or "none" })
  end
end
add { rows = rows, digits = 5, columns = { "Cam", "Radius (mm)", "Greatest pressure angle (deg)", "Loss at the start",
  "Greatest loss", "At cam angle (deg)" } }
if #curves > 0 then add(cam.draw.series(curves)) end

-- The design tables hold for any lift, as their lengths are in lifts.
local function design_table(caption, base, value)
  local result = { caption = caption, digits = 5, columns = { "Guide length (lifts)" }, rows = {} }
  local records = {}
  for j, overhang in ipairs(p.overhangs) do result.columns[j + 1] = string.format("Overhang %g", overhang) end
  for i, guide_length in ipairs(p.guide_lengths) do
    result.rows[i] = { guide_length }
    for j, overhang in ipairs(p.overhangs) do
      local cell = value(base:with { guide_length = guide_length * p.lift, overhang = overhang * p.lift })
      result.rows[i][j + 1] = cell or "none"
      table.insert(records, { guide_length = guide_length, overhang = overhang, value = cell })
    end
  end
  add(result)
  return records
end
add { heading = "Design tables" }
local caption = string.format("Least %s for a loss of %g, in lifts", kind.label, p.max_loss)
cam.result("radius_table", design_table(caption, draft, function(c)
  local least = smallest(c, by_loss)
  return least and least[kind.radius] / p.lift
end))
if assembled then
  cam.result("loss_table", design_table(string.format("Greatest loss with a %s of %g mm", kind.label, p.trial_radius),
    trial, function(c) return (peak(c, "loss")) end))
end

local by_law = {}
for i, law in ipairs(cam.laws()) do
  local least = smallest(draft:with { motion = duty.motion(setmetatable({ law = law }, { __index = p })) }, by_loss)
  by_law[i] = { (law:gsub("_", " ")), least and least[kind.radius] or "none", least and peak(least, "pressure_angle") }
end
add { caption = "The least radius for the loss allowed, by law", rows = by_law, digits = 5,
  columns = { "Law", "Radius (mm)", "Greatest pressure angle (deg)" } }

cam.save("profile.svg", cam.draw.profile(d, { bore = shop.bore(d, p) }))
cam.save("table.csv", d, { along = d.roller_from })
shop.save(d, p)
cam.save("report.html", report)
