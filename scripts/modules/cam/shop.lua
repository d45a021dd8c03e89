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
---@field kind (string|string[])? of the designs that the recipe makes, as design.kind gives it; "disc" by default
---@field files string[]? those written unless the user says otherwise

---@alias Kinds table<string, boolean>

--- Returns the set of the words in a text.
---@param text string
---@return Kinds
local function set(text)
  local words = {}
  for word in text:gmatch("%S+") do words[word] = true end
  return words
end

local turning = "disc groove conjugate constant_breadth"
local planar, spatial = set(turning .. " linear"), set "barrel globoidal"
local milled, all = set(turning .. " linear barrel"), set(turning .. " linear barrel globoidal")
local bored, grooved = set(turning .. " barrel globoidal"), set "groove linear"

---@class ShopFormat
---@field name string in the parameter files
---@field file string
---@field kinds Kinds those that have it
---@field takes table<string, Kinds>? the parameters that it takes besides the tolerance, and on which kinds
---@field holds ("part"|"curve")? a file holds only one of these, so a cam with two gets two files
---@field options table? for cam.save

---@type ShopFormat[]
local formats = {
  { name = "dxf", file = "cam.dxf", kinds = planar, takes = { bore = bored } },
  { name = "step", file = "cam.step", kinds = all, holds = "part",
    takes = { bore = set(turning), thickness = planar, groove_depth = grooved } },
  { name = "stl", file = "cam.stl", kinds = all, holds = "part",
    takes = { bore = bored, thickness = planar, groove_depth = grooved } },
  { name = "gcode", file = "cam.nc", kinds = milled, holds = "part",
    takes = { thickness = planar, groove_depth = grooved, depth_step = milled, feed = milled, spindle = milled } },
  { name = "grids", file = "flanks.xyz", kinds = spatial },
  { name = "solidworks", file = "cam.sldcrv", kinds = all, holds = "curve" },
  { name = "inventor", file = "cam.xlsx", kinds = all, holds = "curve" },
  { name = "polar", file = "polar.txt", kinds = set(turning), holds = "curve", options = { coordinates = "polar" } },
  { name = "drive_points", file = "drive-points.csv", kinds = all, options = { layout = "points" } },
  { name = "drive_segments", file = "drive-segments.csv", kinds = all, options = { layout = "segments" } },
  { name = "drive_xyva", file = "drive-xyva.csv", kinds = all, options = { layout = "xyva" } },
}

--- Returns a recipe's own parameters, followed by those of the files.
---@param offer ShopOffer
---@param others table[]?
---@return table[]
function shop.params(offer, others)
  for key in pairs(offer) do
    if key ~= "files" and key ~= "kind" then
      error("shop.params: give { files = …, kind = … } first, and then the recipe's own parameters", 2)
    end
  end
  local kinds, unit = type(offer.kind) == "table" and offer.kind or { offer.kind or "disc" }, "{length}"
  ---@param among Kinds
  local function offered(among)
    for _, kind in ipairs(kinds) do
      if not all[kind] then error(("shop.params: kind = %q: must be one that design.kind gives"):format(kind), 3) end
      if among[kind] then return true end
    end
    return false
  end
  local params, names = { unpack(others or {}) }, {}
  for _, format in ipairs(formats) do
    if offered(format.kinds) then table.insert(names, format.name) end
  end
  table.insert(params, { "files", offer.files or {}, type = "list", of = "string", choices = names,
    help = "The files for CAD, a mill or a servo drive" })
  local function add(among, name, least, its_unit, help)
    if not offered(among) then return end
    table.insert(params, { name, type = "number", optional = true, min = least, unit = its_unit, help = help })
  end
  local in_groove = offered(grooved)
  add(all, "tolerance", 1e-7, unit, "Of those files; 0.005 mm by default, and 0.02 mm for STL and grids")
  add(bored, "bore", 0, unit, "Its diameter, or 0 for none; by default about a third of the cam's core")
  add(planar, "thickness", 0.001, unit, "Of the cam; 10 mm or 3/8 in by default"
    .. (in_groove and ", and with a groove half as much again as its depth" or ""))
  add(grooved, "groove_depth", 0.001, unit, "10 mm or 3/8 in by default")
  add(planar, "tool_radius", 0, unit, "Of the end mill; 3 mm or 1/8 in by default"
    .. (in_groove and ", and in a groove 0.4 of its width" or ""))
  add(milled, "depth_step", 0.001, unit, "The deepest milling pass; by default half the cutter's radius")
  add(milled, "feed", 0.01, unit .. "/min", "Of the mill; 200 mm/min or 8 in/min by default")
  add(milled, "spindle", 1, "rpm", "The cutter's speed; 2000 rpm by default")
  return params
end

--- Returns the bore to show in drawings: the one asked for, or the default one of the files. It is nil if the cam
--- has no room for it, which the files then report.
---@param design Design
---@param p ShopParams
---@return number?
function shop.bore(design, p)
  if not bored[design.kind] then return nil end
  if p.bore then return pcall(cam.draw.profile, design, { bore = p.bore }) and p.bore or nil end
  local wanted = set(table.concat(p.files, " "))
  for _, format in ipairs(formats) do
    local kinds = wanted[format.name] and format.kinds[design.kind] and format.takes and format.takes.bore
    if kinds and kinds[design.kind] then return design:check { fidelity = true }.ok and design.default_bore or nil end
  end
end

--- Saves one file, and returns why not if that fails.
---@param format ShopFormat
---@param design Design
---@param p ShopParams
---@param file string
---@param flank integer?
---@return string?
local function save(format, design, p, file, flank)
  if not format.kinds[design.kind] then return "a " .. design.kind:gsub("_", "-") .. " cam has no such file" end
  local options = { tolerance = p.tolerance, flank = flank }
  for name, value in pairs(format.options or {}) do options[name] = value end
  for name, kinds in pairs(format.takes or {}) do options[name] = kinds[design.kind] and p[name] or nil end
  if not design.groove then options.groove_depth = nil end
  if format.name == "gcode" and planar[design.kind] then
    options.tool_radius = p.tool_radius or design.groove and 0.4 * design.groove_width
      or cam.units() == "in" and 0.125 or 3
  end
  local ok, problem = pcall(cam.save, file, options.layout and cam.drive_table { motion = design } or design, options)
  return not ok and tostring(problem):gsub("^.-cam%.save: ", "") or nil
end

--- Returns the names of a format's files: one, or one for each flank if it cannot hold both.
---@param format ShopFormat
---@param design Design
---@return string[]
local function files(format, design)
  if format.holds and design.kind == "conjugate" or format.holds == "curve" and design.groove then
    return { (format.file:gsub("%.", "-1.")), (format.file:gsub("%.", "-2.")) }
  end
  return { format.file }
end

--- Saves the files that the parameters ask for. An unsound cam gets a warning in their place.
--- Any other refusal, as of a cutter that is too large, fails the run but lets it go on.
---@param design Design
---@param p ShopParams
---@param options { prefix: string? }? prefix goes before each file's name
function shop.save(design, p, options)
  local wanted, withheld = set(table.concat(p.files, " ")), {}
  for _, format in ipairs(formats) do
    local names = wanted[format.name] and files(format, design) or {}
    for i, name in ipairs(names) do
      local file = (options and options.prefix or "") .. name
      local problem = save(format, design, p, file, names[2] and i)
      if problem and problem:find("^the design is unsound") then
        table.insert(withheld, file)
      elseif problem then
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
