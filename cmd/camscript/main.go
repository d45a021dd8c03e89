// Camscript designs cam mechanisms from Lua recipes. Run "camscript help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"camscript/cmd/camscript/internal/worker"
	"camscript/luabind"
)

// The exit statuses.
const (
	exitDone        = 0
	exitFailed      = 1 // the script failed or hit a limit
	exitUsage       = 2 // wrong usage or parameter
	exitExpectation = 3 // a cam.expect failed
)

// An exitError ends the command with a status. Its error may be nil if all has been said.
type exitError struct {
	status int
	err    error
}

func (e *exitError) Error() string { return fmt.Sprint(e.err) }
func (e *exitError) Unwrap() error { return e.err }

func main() {
	worker.Serve()
	putOffCollection()
	root := rootCommand()
	cmd, err := root.ExecuteContextC(untilInterrupted())
	exit, ran := errors.AsType[*exitError](err)
	if err != nil && !ran && cmd.Name() == "run" && slices.Contains(os.Args, "--json") {
		printJSON(os.Stdout, newRunReport(worker.Reply{Failure: &worker.Failure{Usage: true, Message: err.Error()}}, ""))
	}
	if err != nil && (!ran || exit.err != nil) {
		printError(os.Stderr, err)
	}
	os.Exit(statusOf(err))
}

// putOffCollection lets the heap grow to 8 MB, not 4, before its first collection. A short run then needs none.
func putOffCollection() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(200)
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}

// untilInterrupted returns a context that Ctrl-C ends. A second Ctrl-C ends the process at once.
func untilInterrupted() context.Context {
	ctx, interrupt := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		signal.Stop(signals)
		interrupt(errors.New("interrupted"))
	}()
	return ctx
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "camscript",
		Short:         "Design cam mechanisms with short Lua recipes",
		Example:       "  camscript list\n  camscript describe disc-cam\n  camscript run disc-cam -p lift=25 -p contact=flat",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	// Cobra's own flag needs a template for these words, and templates keep the linker from dropping unused methods.
	version := root.Flags().BoolP("version", "v", false, "print the version")
	root.RunE = func(cmd *cobra.Command, _ []string) error {
		if !*version {
			return cmd.Help()
		}
		printVersion()
		return nil
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(commands()...)
	root.InitDefaultHelpCmd()
	help, _, _ := root.Find([]string{"help"}) // it has just been added
	help.Args = func(_ *cobra.Command, args []string) error {
		_, _, err := root.Find(args)
		return err
	}
	return root
}

func commands() []*cobra.Command {
	return []*cobra.Command{runCommand(), listCommand(), describeCommand(), batchCommand(), serveCommand(), newCommand(), docCommand(), testCommand(), {
		Use: "version", Short: "Print the version", Args: needs(),
		Run: func(*cobra.Command, []string) { printVersion() },
	}}
}

func printVersion() { fmt.Println("camscript", luabind.Version) }

// statusOf returns the exit status for an error. One that claims none is a mistake in usage.
func statusOf(err error) int {
	if err == nil {
		return exitDone
	}
	if exit, ok := errors.AsType[*exitError](err); ok {
		return exit.status
	}
	return exitUsage
}

// needs checks the number of arguments, and names them if it is wrong. A name in brackets may be left out.
func needs(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < len(names) && !strings.HasPrefix(names[len(args)], "[") {
			return fmt.Errorf("%s is missing; usage: %s", names[len(args)], cmd.UseLine())
		}
		if len(args) <= len(names) {
			return nil
		}
		extra := args[len(names)]
		if strings.Contains(extra, "=") && cmd.Flags().Lookup("param") != nil {
			return fmt.Errorf("unexpected argument %q: give a parameter as -p %[1]s", extra)
		}
		return fmt.Errorf("unexpected argument %q; usage: %s", extra, cmd.UseLine())
	}
}
