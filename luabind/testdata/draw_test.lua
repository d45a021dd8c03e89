-- What the drawing functions accept and refuse. The Go tests beside the bindings read what they write.
local cam = require "cam"
local test = require "cam.test"
local fixtures = require "fixtures"

local draw, slider = cam.draw, fixtures.slider

test.case("every constructor gives a figure", function()
  for _, figure in ipairs {
    draw.profile(slider), draw.animation(fixtures.ring), draw.motion(fixtures.a), draw.motion(fixtures.arm),
    draw.plot(slider, "s"), draw.plot(slider, slider:quantities()), draw.series { x = { 1 }, y = { 2 } }, draw.canvas(),
  } do
    test.equal(tostring(figure), "Figure")
  end
end)

test.case("a plot has a panel for each quantity", function()
  local plot = draw.plot(slider, { "s", "v" }):line { from = { 0, 0 }, to = slider:at(9).pitch, panel = 2 }
  test.fails("no panel 3: the figure has 2", plot.point, plot, { at = { 1, 2 }, panel = 3 })
end)

test.case("mistakes in a stock figure", function()
  test.fails("must be a Design", draw.profile, fixtures.a)
  test.fails('did you mean "angle"', draw.profile, slider, { angel = 5 })
  test.fails("angle = NaN", draw.profile, slider, { angle = 0 / 0 })
  test.fails("seconds = 0", draw.animation, slider, { seconds = 0 })
  test.fails("must be a Motion or a Design", draw.motion, 5)
  test.fails("rpm = -1", draw.motion, slider, { rpm = -1 })
  test.fails('unknown unit "cm"', draw.motion, slider, { unit = "cm" })
  test.fails("quantity is missing", draw.plot, slider)
  test.fails('did you mean "pressure_angle"', draw.plot, slider, { "s", "presure_angle" })
  test.fails("with to above from", draw.plot, slider, "s", { y_range = { 0, 0 } })
  test.fails('unknown limit "speed"', draw.plot, slider, "s", { limits = { speed = 1 } })
  test.fails("must be the name of a quantity", draw.plot, fixtures.a, {})
  test.fails('quantity of a motion "torque"', draw.plot, fixtures.a, "torque")
  test.fails('limit of a motion "torque"', draw.plot, fixtures.a, "s", { limits = { torque = 1 } })
  test.fails("the design's lift is in mm", draw.plot, slider, "s", { unit = "deg" })
  test.fails("the design's lift is in deg", draw.motion, fixtures.arm, { unit = "mm" })
  test.fails("breaks through", draw.profile, slider, { bore = 61 })
  test.fails('unknown field "bore"', draw.linkage, slider, { bore = 10 })
  test.fails("must be a design from cam.disc", draw.linkage, fixtures.a)
end)

test.case("mistakes in a plot of a front", function()
  local front = slider:pareto {
    "prime_radius", { max = "pressure_angle" }, vary = { prime_radius = { 20, 60 } }, count = 3,
  }
  test.fails("no designs", draw.pareto, {})
  test.fails("design 2 is not from design:pareto", draw.pareto, { front[1], slider })
  test.fails("from 1 to 2", draw.pareto, front, { y = 3 })
  test.fails("two different objectives", draw.pareto, front, { x = 2 })
  test.fails("item 1: design 1 is not from design:pareto", cam.report, { { slider } })
end)

test.case("mistakes in a series", function()
  test.fails("give either points, or x and y", draw.series, {})
  test.fails("give either points, or x and y", draw.series, { x = { 1 }, y = { 1 }, points = { { 1, 1 } } })
  test.fails("series 2: x has 2 values and y has 1", draw.series, { { points = {} }, { x = { 1, 2 }, y = { 1 } } })
  test.fails("there are 0 points", draw.series, { x = {}, y = {} })
  test.fails("y[2] = inf", draw.series, { x = { 1, 2 }, y = { 1, math.huge } })
  test.fails("points[1] = 1: must be a point", draw.series, { points = { 1, 2 } })
  test.fails("go inside each series", draw.series, { { x = { 1 }, y = { 1 } }, color = "red" })
end)

test.case("mistakes in a shape", function()
  local canvas = draw.canvas {}
  test.fails("radius is missing", canvas.circle, canvas, {})
  test.fails("to.y is missing", canvas.line, canvas, { from = { 0, 0 }, to = { x = 1 } })
  test.fails('color = "rouge"', canvas.point, canvas, { at = { 0, 0 }, color = "rouge" })
  test.fails('did you mean "dashed"', canvas.circle, canvas, { radius = 1, dash = "dashes" })
  test.fails("no panel 2", canvas.circle, canvas, { radius = 1, panel = 2 })
  test.fails("must differ", canvas.dimension, canvas, { from = { 1, 1 }, to = { 1, 1 } })
  test.fails("is saved as .svg", cam.save, "canvas.html", canvas)
end)

test.case("mistakes in a report", function()
  test.fails('item 2: unknown field "headng": did you mean "heading"', cam.report, { "text", { headng = "x" } })
  test.fails("item 1 = 5: must be a string, verdict", cam.report, { 5 })
  test.fails("item 2 is nil", cam.report, { "text", nil, "more" })
  test.fails("rows is missing", cam.report, { { columns = { "a" } } })
  test.fails("item 1: row 1 has 2 cells", cam.report, { { columns = { "a" }, rows = { { 1, 2 } } } })
  test.fails("NaN", cam.report, { { rows = { { 0 / 0 } } } })
  test.fails("must be a Figure", cam.report, { { figure = slider } })
  test.fails("is saved as .html", cam.save, "report.svg", cam.report {})
end)
