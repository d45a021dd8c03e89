package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"camscript/cmd/camscript/internal/worker"
	"camscript/luabind"
)

func listCommand() *cobra.Command {
	return &cobra.Command{
		Use: "list", Short: "List the built-in recipes", Args: needs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			var lines []string
			for _, name := range worker.BuiltinNames() {
				reply, err := describe(cmd.Context(), worker.Request{Recipe: name})
				if err != nil {
					return err
				}
				lines = append(lines, name+"\t"+reply.Recipe.Title)
			}
			say(os.Stdout, columns(lines))
			return nil
		},
	}
}

func describeCommand() *cobra.Command {
	var f sandboxFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use: "describe RECIPE", Short: "Show a recipe's parameters and presets, without doing its design work", Args: needs("RECIPE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			request, err := f.request(args[0])
			if err != nil {
				return err
			}
			reply, err := describe(cmd.Context(), request)
			if err != nil {
				return err
			}
			if asJSON {
				printJSON(os.Stdout, reply.Schema)
			} else {
				say(os.Stdout, description(args[0], reply.Recipe))
			}
			return nil
		},
	}
	f.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON Schema of the parameters")
	return cmd
}

// describe reads what a recipe says of itself, and does none of its design work.
func describe(ctx context.Context, request worker.Request) (worker.Reply, error) {
	request.Describe = true
	reply := runOnce(ctx, request, worker.Events{})
	return reply, errorOf(reply)
}

func description(name string, r *luabind.Recipe) string {
	lines := []string{cmp.Or(r.Title, name), ""}
	if r.Description != "" {
		lines = append(lines, wrap(r.Description, 100), "")
	}
	if len(r.Params) == 0 {
		return columns(append(lines, "It has no parameters."))
	}
	lines = append(lines, "Parameters (-p name=value):")
	for _, p := range r.Params {
		help := p.Help
		if allowed := allowedValues(&p); allowed != "" {
			help = strings.TrimSpace(help + " (" + allowed + ")")
		}
		lines = append(lines, fmt.Sprintf("  %s\t%s\t%s", p.Name, defaultValue(&p), strings.ReplaceAll(wrap(help, 70), "\n", "\n\t\t")))
	}
	if len(r.Presets) > 0 {
		lines = append(lines, "", "Presets (--preset name):")
	}
	for _, preset := range r.Presets {
		values := strings.ReplaceAll(strings.Trim(luabind.Datum{Value: preset.Value}.String(), "{}"), " = ", "=")
		lines = append(lines, "  "+preset.Name+"\t"+strings.ReplaceAll(wrap(values, 85), "\n", "\n\t"))
	}
	return columns(lines)
}

func defaultValue(p *luabind.Param) string {
	value := "(required)"
	if p.Default.Value != nil {
		value = cmp.Or(strings.Trim(p.Default.String(), "{}"), "(empty)")
	} else if p.Optional {
		value = "(optional)"
	}
	return strings.TrimSpace(value + " " + p.Unit)
}

func allowedValues(p *luabind.Param) string {
	var words []string
	if p.Type == "integer" || p.Type == "file" || p.Type == "list" {
		words = append(words, p.Type)
	}
	for _, c := range p.Choices {
		words = append(words, c.String())
	}
	if p.Range() != "" {
		words = append(words, p.Range())
	}
	return strings.Join(words, ", ")
}

// wrap breaks text into lines of about width characters, and keeps its paragraphs.
func wrap(text string, width int) string {
	var lines []string
	for i, paragraph := range strings.Split(text, "\n\n") {
		if i > 0 {
			lines = append(lines, "")
		}
		line := ""
		for _, word := range strings.Fields(paragraph) {
			if line != "" && len(line)+len(word) >= width {
				lines, line = append(lines, line), ""
			}
			line = strings.TrimSpace(line + " " + word)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
