package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"camscript/cmd/camscript/internal/worker"
)

func testCommand() *cobra.Command {
	var f sandboxFlags
	cmd := &cobra.Command{
		Use:   "test [PATH]...",
		Short: "Run the *_test.lua files in and below some folders, or the files named",
		Long: "Run the *_test.lua files in and below some folders (by default this one), or the files named. They take\n" +
			"their assertions from `require \"cam.test\"`, and the files that they save are not kept.\n\nExit status: 0 all passed, 1 some failed, 2 wrong usage or none found.",
		RunE: func(cmd *cobra.Command, args []string) error {
			request, err := f.request("")
			if err != nil {
				return err
			}
			files, err := findTests(args)
			if err != nil {
				return err
			}
			var w worker.Worker
			defer w.Close()
			var total tally
			for _, request.Recipe = range files {
				if cmd.Context().Err() == nil {
					total.add(request.Recipe, w.Run(cmd.Context(), request, worker.Events{Print: printer(os.Stdout)}))
				}
			}
			say(os.Stdout, fmt.Sprintf("%d passed, %d failed\n", total.passed, total.failed))
			if total.failed > 0 || cmd.Context().Err() != nil {
				return &exitError{status: exitFailed}
			}
			return nil
		},
	}
	f.register(cmd)
	return cmd
}

func findTests(paths []string) (files []string, _ error) {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	for _, root := range paths {
		err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
			case entry.IsDir() && path != root && strings.HasPrefix(entry.Name(), "."):
				return filepath.SkipDir
			case !entry.IsDir() && (path == root || strings.HasSuffix(path, "_test.lua")):
				files = append(files, path)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("no *_test.lua file in %s", strings.Join(paths, " or "))
	}
	return files, nil
}

type tally struct{ passed, failed int }

// add reports on one file. Each test.case counts as a test, and a file without any as one.
func (t *tally) add(file string, reply worker.Reply) {
	cases, passed, failed := 0, 0, len(reply.Failures)
	for _, r := range reply.Results {
		if r.Unit == "test" {
			if cases++; r.Value.Value == true {
				passed++
			}
		}
	}
	details := complaints(reply.Outcome)
	if reply.Failure != nil {
		failed, details = failed+1, details+explain(reply.Failure)
	} else if cases+failed == 0 {
		passed = 1
	}
	line := "ok    " + file + "\n"
	if failed > 0 {
		line = "FAIL  " + file + "\n"
	}
	for detail := range strings.Lines(details) {
		line += "      " + detail
	}
	say(os.Stdout, line)
	t.passed, t.failed = t.passed+passed, t.failed+failed
}
