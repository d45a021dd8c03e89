package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"camscript/cmd/camscript/internal/worker"
	"camscript/scripts"
)

// TestCommandsInTheManualRun runs each command line that names a built-in recipe, beside the files that they take for the user's.
func TestCommandsInTheManualRun(t *testing.T) {
	dir := t.TempDir()
	run := func(args ...string) {
		cmd := exec.CommandContext(t.Context(), "camscript", args...)
		cmd.Dir = dir
		// A worn cam may fail its inspection.
		if output, err := cmd.CombinedOutput(); err != nil && (args[1] != "inspect-cam" || cmd.ProcessState.ExitCode() != exitExpectation) {
			t.Errorf("%q: %v\n%s", args, err, output)
		}
	}
	run("run", "disc-cam", "-p", "base_radius=40", "-o", ".")
	points, err := fs.ReadFile(scripts.Recipes(), "samples/worn-cam.csv")
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, "points.csv"), points, 0o600)
	}
	if err == nil {
		err = os.Rename(filepath.Join(dir, "table.csv"), filepath.Join(dir, "lifts.csv"))
	}
	if err != nil {
		t.Fatal(err)
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	count, command := 0, regexp.MustCompile(`(?m)^camscript (?:run|serve) ([^#\n]+)`)
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range command.FindAllStringSubmatch(string(text), -1) {
			if args := strings.Fields(line[1]); len(args) > 0 && slices.Contains(worker.BuiltinNames(), args[0]) {
				count++
				run(append([]string{"run"}, args...)...)
			}
		}
	}
	if count == 0 {
		t.Error("the manual has no commands")
	}
}
