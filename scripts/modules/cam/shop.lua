--- The files from which a cam is made, with the parameters by which a recipe offers them.
local cam = require "cam"

local shop = {}

---@class ShopParams
---@field files string[]
---@field tolerance number?
---@field bore number?
---@field thickness number?
---@field groove_depth number?
---@field tool_radius number?
---@field depth_step number?
---@field feed number?
---@field spindle number?

---@class ShopOffer
---@field kind ("disc"|"closed"|"linear"|"barrel"|"globoidal")? "disc" by default
---@field files string[]? those written unless the user says otherwise
---@field unit string? the recipe's unit of length; "mm" by default

local solid, milling = { "bore", "thickness" }, { "depth_step", "feed", "spindle" }
local plate = { "thickness", "groove_depth" }
local closed, slotting = { "bore", unpack(plate) }, { "thickness", "groove_depth", "tool_radius", unpack(milling) }

-- Each file, with the parameters that it takes besides the tolerance for each kind of cam that has it.
local any = { disc = {}, closed = {}, linear = {}, barrel = {}, globoidal = {} }
local formats = {
  { "dxf", "cam.dxf", { disc = { "bore" }, closed = { "bore" }, linear = {} } },
  { "step", "cam.step", { disc = solid, closed = closed, linear = plate, barrel = {}, globoidal = {} } },
  { "stl", "cam.stl", { disc = solid, closed = closed, linear = plate, barrel = { "bore" }, globoidal = { "bore" } } },
  { "gcode", "cam.nc", { disc = { "thickness", "tool_radius", unpack(milling) }, barrel = milling,
    closed = slotting, linear = slotting } },
  { "grids", "flanks.xyz", { barrel = {}, globoidal = {} } },
  { "solidworks", "cam.sldcrv", any, list = true },
  { "inventor", "cam.xlsx", any, list = true },
  { "polar", "polar.txt", { disc = {}, closed = {} }, list = true, coordinates = "polar" },
  { "drive_points", "drive-points.csv", any, layout = "points" },
  { "drive_segments", "drive-segments.csv", any, layout = "segments" },
  { "drive_xyva", "drive-xyva.csv", any, layout = "xyva" },
}

--- Returns a recipe's own parameters, followed by those of the files.
---@param offer ShopOffer
---@param others table[]
---@return table[]
function shop.params(offer, others)
  local kind, unit, names = offer.kind or "disc", offer.unit or "mm", {}
  for _, format in ipairs(formats) do
    if format[3][kind] then table.insert(names, format[1]) end
  end
  local params = { unpack(others) }
  local function add(name, least, its_unit, help)
    table.insert(params, { name, type = "number", optional = true, min = least, unit = its_unit, help = help })
  end
  table.insert(params, { "files", offer.files or {}, type = "list", of = "string", choices = names,
    help = "The files for CAD, a mill or a servo drive" })
  add("tolerance", 1e-7, unit, "Of those files; 0.005 mm by default, and 0.02 mm for STL and grids")
  if kind ~= "linear" then
    add("bore", 0, unit, "Its diameter, or 0 for none; by default about a third of the cam's core")
  end
  if kind == "disc" then
    add("thickness", 0.001, unit, "Of the cam; 10 mm by default")
    table.insert(params, { "tool_radius", unit == "in" and 0.125 or 3, min = 0, unit = unit, help = "Of the end mill" })
  elseif kind == "closed" or kind == "linear" then
    add("thickness", 0.001, unit, "Of the cam; 10 mm by default, and with a groove half as much again as its depth")
    add("groove_depth", 0.001, unit, "10 mm by default")
    add("tool_radius", 0, unit, "Of the end mill; 3 mm by default, and in a groove 0.4 of its width")
  end
  if kind ~= "globoidal" then
    add("depth_step", 0.001, unit, "The deepest milling pass; by default half the cutter's radius")
    add("feed", 0.01, unit .. "/min", "Of the mill; 200 mm/min by default")
    add("spindle", 1, "rpm", "The cutter's speed; 2000 rpm by default")
  end
  return params
end

--- Saves one file, and returns whether that worked and otherwise why not.
---@param format table
---@param design Design
---@param p ShopParams
---@param file string
---@param flank integer?
---@return boolean, string?
local function save(format, design, p, file, flank)
  local kind = design.center_distance and "globoidal" or design.roller_from and "barrel" or design.travel and "linear"
    or (design.groove_width or design.second_base_radius or design.breadth) and "closed" or "disc"
  if not format[3][kind] then return false, "a " .. kind .. " cam has no such file" end
  local options = { tolerance = p.tolerance, coordinates = format.coordinates, layout = format.layout }
  for _, name in ipairs(format[3][kind]) do options[name] = p[name] end
  options.flank, options.groove_depth = flank, design.groove_width and options.groove_depth
  if format[1] == "gcode" and kind ~= "barrel" then
    options.tool_radius = p.tool_radius or design.groove_width and 0.4 * design.groove_width or 3
  end
  local thing = format.layout and cam.drive_table { motion = design } or design
  local ok, problem = pcall(cam.save, file, thing, options)
  return ok, not ok and tostring(problem):gsub("^.-cam%.save: ", "") or nil
end

--- Returns the names of a format's files: one, or one for each flank if it cannot hold both.
---@param format table
---@param design Design
---@return string[]
local function files(format, design)
  local pair = design.second_base_radius and format[1] ~= "dxf" and not format.layout
  if not pair and not (format.list and design.groove_width) then return { format[2] } end
  return { (format[2]:gsub("%.", "-1.")), (format[2]:gsub("%.", "-2.")) }
end

--- Saves the files that the parameters ask for. An unsound cam gets a warning in their place.
--- Any other refusal, as of a cutter that is too large, fails the run but lets it go on.
---@param design Design
---@param p ShopParams
function shop.save(design, p)
  local wanted, withheld = {}, {}
  for _, name in ipairs(p.files) do wanted[name] = true end
  for _, format in ipairs(formats) do
    local names = wanted[format[1]] and files(format, design) or {}
    for i, file in ipairs(names) do
      local ok, problem = save(format, design, p, file, names[2] and i)
      if not ok and problem:find("^the design is unsound") then
        table.insert(withheld, file)
      elseif not ok then
        -- What follows the advice names an option of cam.save, which is no parameter.
        cam.expect(false, file .. " was not written: " .. problem:gsub("[,;] o?r? ?give the option .*", ""))
      end
    end
  end
  if #withheld > 0 then
    cam.warn("the cam is unsound, so this run did not write " .. table.concat(withheld, ", "))
  end
end

return shop
