package main

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"camscript/luabind"
)

func docCommand() *cobra.Command {
	var markdown bool
	cmd := &cobra.Command{
		Use: "doc [NAME]", Short: "Show the help on a Lua function, such as cam.disc, or list them all", Args: needs("[NAME]"),
		RunE: func(_ *cobra.Command, args []string) error {
			if markdown && len(args) > 0 {
				return errors.New("--markdown prints the whole reference, and takes no NAME")
			}
			if markdown {
				say(os.Stdout, luabind.NewRegistry().Reference())
				return nil
			}
			text, err := luabind.NewRegistry().Help(strings.Join(args, ""))
			say(os.Stdout, text)
			return err
		},
	}
	cmd.Flags().BoolVar(&markdown, "markdown", false, "print the whole reference as Markdown")
	return cmd
}
