// Package exchange writes the files from which a cam is made: DXF, G-code, STEP, STL, lists and
// grids of points, and tables for a servo drive. It also reads and writes plain text.
//
// Each writer fits its file to the exact cam within a tolerance, measures the file with its
// numbers rounded as they are written, and returns that deviation in a [Summary]. All geometry
// is in the cam's frame, with the axis at the origin and the cam at angle 0.
//
// An option that is left at its zero value takes its default. One that does not apply to the
// design is an error. Errors name options as scripts do: tool_radius for ToolRadius.
package exchange
