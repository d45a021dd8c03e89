--- The rise, dwell, fall and dwell that most recipes start from, with its parameters.
local cam = require "cam"

local duty = {}

---@class Duty
---@field lift number
---@field law string|Law
---@field rise number the rise's cam angle
---@field dwell number the cam angle of the dwell after it
---@field fall number the fall's cam angle
---@field fall_law (string|Law)? by default the rise's

--- Returns the parameters of a duty, followed by a recipe's own.
---@param defaults Duty|{ unit: string? } unit is the lift's, if that is no length
---@param others table[]?
---@return table[]
function duty.params(defaults, others)
  if type(defaults) ~= "table" or defaults[1] or not defaults.lift then
    error("duty.params: give the defaults first, as { lift = 20, law = …, rise = …, dwell = …, fall = … }", 2)
  end
  return {
    { "lift", defaults.lift, min = 0.001, unit = defaults.unit or "{length}", help = "Follower stroke" },
    { "law", defaults.law, choices = cam.laws(), help = "Motion law" },
    { "fall_law", choices = cam.laws(), optional = true, help = "Law of the fall, if it differs" },
    { "rise", defaults.rise, min = 0.1, max = 360, unit = "deg", help = "Cam angle of the rise" },
    { "dwell", defaults.dwell, min = 0, max = 360, unit = "deg", help = "Cam angle of the dwell at full lift" },
    { "fall", defaults.fall, min = 0.1, max = 360, unit = "deg", help = "Cam angle of the fall; the rest is a dwell" },
    unpack(others or {}),
  }
end

--- Returns the motion of a duty.
---@param p Duty
---@return Motion
function duty.motion(p)
  local used = p.rise + p.dwell + p.fall
  if used > 360 + 1e-9 then
    error(string.format("rise + dwell + fall = %g degrees, %g more than a turn of 360", used, used - 360), 2)
  end
  local segments = { cam.rise { lift = p.lift, over = p.rise, law = p.law } }
  if p.dwell > 0 then table.insert(segments, cam.dwell { over = p.dwell }) end
  table.insert(segments, cam.fall { lift = p.lift, over = p.fall, law = p.fall_law or p.law })
  table.insert(segments, cam.dwell {})
  return cam.motion(segments)
end

return duty
