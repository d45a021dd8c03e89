package main

import (
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"camscript/cmd/camscript/internal/worker"
	"camscript/luabind"
)

// columns aligns lines whose cells are separated by tabs.
func columns(lines []string) string {
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	for _, line := range lines {
		_, _ = io.WriteString(table, line+"\n") // a Builder cannot fail
	}
	_ = table.Flush()
	var trimmed strings.Builder
	for line := range strings.Lines(b.String()) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return trimmed.String()
}

// summary is what a finished run shows in the terminal.
func summary(o luabind.Outcome, dir string) string {
	const mostItems, widest = 12, 70
	var lines []string
	if o.Recipe != nil && o.Recipe.Title != "" {
		lines = append(lines, o.Recipe.Title)
	}
	for _, r := range o.Results {
		items := []string{r.Value.String()}
		if len(items[0]) > widest {
			items = spread(r.Value)
		}
		for i, item := range items {
			items[i] = strings.TrimSpace(item + " " + r.Unit)
		}
		if len(items) > mostItems {
			items = append(items[:mostItems-1], fmt.Sprintf("… and %d more (--json has them all)", len(items)-mostItems+1))
		}
		lines = append(lines, "  "+r.Name+"\t"+strings.Join(items, "\n\t"))
	}
	if len(o.Files) > mostItems {
		lines = append(lines, fmt.Sprintf("Wrote %d files in %s", len(o.Files), dir))
	} else if len(o.Files) > 0 {
		lines = append(lines, fmt.Sprintf("Wrote in %s: %s", dir, strings.Join(o.Files, ", ")))
	}
	return columns(lines)
}

// spread gives each item of a list or table a line of its own; anything else stays as it is.
func spread(d luabind.Datum) (items []string) {
	switch v := d.Value.(type) {
	case []luabind.Datum:
		for _, item := range v {
			items = append(items, item.String())
		}
	case luabind.Named[luabind.Datum]:
		for _, e := range v {
			items = append(items, e.Name+" = "+e.Value.String())
		}
	default:
		return []string{d.String()}
	}
	return items
}

// complaints lists a run's warnings and failed expectations.
func complaints(o luabind.Outcome) string {
	var b strings.Builder
	for _, w := range o.Warnings {
		b.WriteString("warning: " + w + "\n")
	}
	for _, f := range o.Failures {
		b.WriteString("FAILED: " + f + "\n")
	}
	return b.String()
}

// A runReport is the output of run --json.
type runReport struct {
	OK       bool            `json:"ok"`
	Params   luabind.Datum   `json:"params"`
	Results  luabind.Datum   `json:"results"`
	Files    []string        `json:"files"`
	Failures []string        `json:"failures,omitempty"`
	Warnings []string        `json:"warnings,omitempty"`
	Error    *worker.Failure `json:"error,omitempty"`
}

func newRunReport(o worker.Reply, dir string) runReport {
	var results luabind.Named[luabind.Datum]
	for _, r := range o.Results {
		results = append(results, luabind.Entry[luabind.Datum]{Name: r.Name, Value: r.Value})
	}
	report := runReport{
		OK: o.Failure == nil && len(o.Failures) == 0, Params: luabind.Datum{Value: o.Params}, Results: luabind.Datum{Value: results},
		Files: []string{}, Failures: o.Failures, Warnings: o.Warnings, Error: o.Failure,
	}
	for _, file := range o.Files {
		report.Files = append(report.Files, filepath.Join(dir, filepath.FromSlash(file)))
	}
	return report
}

// printJSON writes a value that holds nothing JSON cannot. There is nowhere left to report a failure to write.
func printJSON[T any](w io.Writer, value T) {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(value)
}
