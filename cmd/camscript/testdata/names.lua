-- Prints the promised names that the reference does not list.
local cam = require "cam"

for _, name in ipairs { "duty", "sizing", "shop", "test", "fourbar" } do
  for key in pairs(require("cam." .. name)) do print("module cam." .. name .. "." .. key) end
end
require "cam.more_laws"
for _, law in ipairs(cam.laws()) do print("law " .. law) end

local motion = require("cam.duty").motion { lift = 10, law = "cycloidal", rise = 120, dwell = 60, fall = 120 }
local index = cam.motion { cam.rise { lift = 45, over = 120 }, cam.dwell {}, indexing = true }
local function loaded(fields)
  local arm = fields.arm_length or fields.rollers
  fields.motion, fields.roller_radius = fields.motion or motion, not fields.contact and 8 or nil
  fields.rpm, fields.width, fields[arm and "inertia" or "mass"] = 100, 10, 1
  fields.friction = not arm and 0.1 or nil
  return fields
end
for kind, d in pairs {
  roller = cam.disc(loaded { prime_radius = 50, spring_rate = 5, preload = 50, stiffness = 1000 }),
  flat = cam.disc(loaded { prime_radius = 50, contact = "flat", guide_length = 50 }),
  floating = cam.disc(loaded { follower = "floating", prime_radius = 50, pivot_distance = 140, arm_length = 50,
    start_angle = 150 }),
  four_bar = cam.disc(loaded { follower = "four_bar", prime_radius = 50, pivot_distance = 100, arm_length = 80,
    crank = 50, coupler = 100, rocker = 60, output_x = 200, output_y = 0, start_angle = 100 }),
  breadth = cam.constant_breadth(loaded { prime_radius = 50, contact = "flat", guide_length = 50,
    motion = cam.half_motion { cam.rise { lift = 5 } } }),
  groove = cam.groove(loaded { prime_radius = 50 }),
  conjugate = cam.conjugate(loaded { prime_radius = 50 }),
  linear = cam.linear(loaded { travel = 200 }),
  barrel = cam.barrel(loaded { roller_from = 50, roller_to = 60 }),
  globoidal = cam.globoidal(loaded { motion = index, center_distance = 180, rollers = 8, roller_from = 72,
    roller_to = 96 }),
} do
  for _, name in ipairs(d:quantities()) do print("quantity " .. kind .. " " .. name) end
  for name in pairs(d:dimensions()) do print("dimension " .. kind .. " " .. name) end
end
for name in pairs(motion:numbers()) do print("number " .. name) end
