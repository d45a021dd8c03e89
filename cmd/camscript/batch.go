package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"camscript/cmd/camscript/internal/batch"
)

// mostJobs bounds the worker processes of a batch.
const mostJobs = 1024

func batchCommand() *cobra.Command {
	var f paramFlags
	var b batch.Batch
	cmd := &cobra.Command{
		Use:   "batch RECIPE TABLE",
		Short: "Run a recipe for each row of a CSV or xlsx table",
		Long: "Run a recipe for each row of a CSV or xlsx table whose headings are its parameters. An empty cell leaves a\n" +
			"parameter as the flags set it. A column \"name\" names the row's folder, and \"preset\" picks its preset.\n\n" +
			"Exit status: 0 every row is ok, 1 some row had an error, 2 wrong usage, parameter or table,\n" +
			"3 some row failed a cam.expect.",
		Args: needs("RECIPE", "TABLE"),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if b.Workers < 1 || b.Workers > mostJobs {
				return fmt.Errorf("--jobs %d: must be from 1 to %d", b.Workers, mostJobs)
			}
			if cmd.Flags().Changed("header") && b.Options.Header < 1 {
				return fmt.Errorf("--header %d: must be at least 1", b.Options.Header)
			}
			if b.Request, err = f.request(args[0]); err != nil {
				return err
			}
			if b.Request, err = b.Request.WithoutParamFile(); err != nil {
				return err
			}
			reply, err := describe(cmd.Context(), b.Request)
			if err != nil {
				return err
			}
			if err := checkNames(b.Request, reply.Recipe); err != nil {
				return err
			}
			b.Recipe, b.Table = reply.Recipe, args[1]
			return runBatch(cmd, &b)
		},
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.IntVarP(&b.Workers, "jobs", "j", runtime.GOMAXPROCS(0), "the `number` of rows that run at once")
	flags.StringVar(&b.Options.Encoding, "encoding", "", "the `name` of the table's encoding, such as windows-1251; detected by default")
	flags.StringVar(&b.Options.Delimiter, "delimiter", "", "the table's delimiter: one `character`, tab or space; detected by default")
	flags.StringVar(&b.Options.Decimal, "decimal", "", "the table's decimal `mark`: \".\" or \",\"; detected by default")
	flags.StringVar(&b.Options.Sheet, "sheet", "", "the `name` or number of a workbook's sheet; detected by default")
	flags.IntVar(&b.Options.Header, "header", 0, "the `number` of the line or row that has the headings; detected by default")
	return cmd
}

func runBatch(cmd *cobra.Command, b *batch.Batch) error {
	progress := newProgress(os.Stderr)
	if progress == nil {
		progress = func(string, float64) {}
	}
	counts := map[string]int{}
	b.Warn = func(message string) { say(os.Stderr, "warning: "+message+"\n") }
	b.Progress = func(done float64) { progress("batch", done) }
	b.Report = func(r batch.Record) {
		if counts[r.Status]++; r.Status == batch.OK {
			return
		}
		progress("batch", 1)
		place := fmt.Sprint("row ", r.Row)
		if r.Name != "" {
			place += " (" + r.Name + ")"
		}
		say(os.Stderr, place+": "+r.Status+": "+strings.TrimPrefix(strings.Join(r.Messages, "; "), r.Place+": ")+"\n")
	}
	err := b.Run(cmd.Context())
	progress("batch", 1)
	if errors.As(err, new(batch.TableError)) {
		return err
	} else if err != nil {
		return &exitError{exitFailed, err}
	}
	say(os.Stdout, fmt.Sprintf("%s\nWrote in %s: %s, %s and a folder for each row\n", batch.Tally(counts), b.Request.OutDir, batch.IndexFile, batch.SummaryFile))
	switch {
	case counts[batch.Error] > 0:
		return &exitError{status: exitFailed}
	case counts[batch.Failed] > 0:
		return &exitError{status: exitExpectation}
	}
	return nil
}
