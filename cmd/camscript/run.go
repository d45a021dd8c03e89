package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"camscript/cmd/camscript/internal/worker"
	"camscript/luabind"
)

func runCommand() *cobra.Command {
	var f paramFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "run RECIPE",
		Short: "Run a recipe: a Lua file or a built-in name",
		Long: "Run a recipe: a Lua file or a built-in name. A parameter's default gives way to the preset, that to the\n" +
			"parameter file, and that to -p.\n\n" +
			"Exit status: 0 done, 1 the script failed or hit a limit, 2 wrong usage or parameter, 3 a cam.expect failed.",
		Args: needs("RECIPE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			request, err := f.request(args[0])
			if err != nil {
				return err
			}
			events := worker.Events{Print: printer(os.Stdout), Progress: newProgress(os.Stderr)}
			if asJSON {
				events.Print = printer(os.Stderr)
			}
			reply := runOnce(cmd.Context(), request, events)
			if asJSON {
				printJSON(os.Stdout, newRunReport(reply, request.OutDir))
			} else if reply.Failure == nil {
				say(os.Stdout, summary(reply.Outcome, request.OutDir))
			}
			say(os.Stderr, complaints(reply.Outcome))
			return errorOf(reply)
		},
	}
	f.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object; the script's own output goes to standard error")
	return cmd
}

// runOnce runs a request as the last work of this process.
func runOnce(ctx context.Context, request worker.Request, events worker.Events) worker.Reply {
	reply, _ := worker.RunHere(ctx, luabind.NewRegistry(), request, events)
	if events.Progress != nil {
		events.Progress("", 1)
	}
	return reply
}

// errorOf returns the error with which a reply ends the command.
func errorOf(reply worker.Reply) error {
	switch {
	case reply.Failure != nil && reply.Failure.Usage:
		return &exitError{exitUsage, reply.Failure}
	case reply.Failure != nil:
		return &exitError{exitFailed, reply.Failure}
	case len(reply.Failures) > 0:
		return &exitError{status: exitExpectation}
	}
	return nil
}
