package luabind

import (
	"io"
	"io/fs"
)

// A Script is the source of a recipe.
type Script struct {
	Name   string // as errors show it
	Source []byte
	Folder fs.FS // where require looks first; may be nil
}

// A Job is one run of a script.
type Job struct {
	Script Script
	Preset string
	// Params override the defaults and the preset; a later one wins.
	Params []Argument
	// OutDir is the folder for cam.save and for [ParamFile]. It is made when the first
	// file is saved, and its files are replaced only if the script runs to its end.
	// If it is empty, files are made but not kept.
	OutDir  string
	Modules []fs.FS // where require looks after the script's folder
	Recipes fs.FS   // where cam.run looks after the script's folder; may be nil
	Budget  Budget
	Print   io.Writer // takes the output of print; may be nil
	// Progress, if not nil, is told the share done of each search, and 1 at its end.
	// It may be called from any goroutine, but from one at a time.
	Progress func(task string, done float64)
	// Files, if not nil, holds the only names that Params may give to a parameter of type "file",
	// each with the path at which it is read. It is for values that do not come from the user alone.
	Files map[string]string
	// Draft makes cam.save pass over designs, whose tables and CAD files take most of a run's time.
	Draft bool
	// Inspect, if not nil, is called when the script has run to its end. The designs
	// of the trace must not be used after it returns.
	Inspect func(Trace)
}

// An Outcome is what a run produced.
type Outcome struct {
	Recipe   *Recipe // nil if the script does not call cam.recipe
	Params   Named[Datum]
	Results  []Result
	Files    []string // within the job's OutDir, with forward slashes
	Failures []string // of cam.expect
	Warnings []string
}
