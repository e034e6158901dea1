package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/interp"
	"github.com/dsgebook/dsgebook/notebooks"
)

func newCommand() *cobra.Command {
	var from string
	cmd := &cobra.Command{
		Use:   "new NAME",
		Short: "Start a notebook, or copy a bundled one with its model",
		Long: "Write the notebook NAME.md: a starter, or a copy of a bundled notebook with its model, stored estimates\n" +
			"and other files beside it. No file is replaced.\n\nBundled: " + strings.Join(notebooks.Names(), ", ") + ".",
		Example: "  dsgebook new rule\n  dsgebook new spring/appendix --from ifo-forecast",
		Args: func(cmd *cobra.Command, args []string) error {
			if from != "" && len(args) == 0 {
				return nil
			}
			return oneArgument("the notebook's name")(cmd, args)
		},
		RunE: action(func(_ *cobra.Command, args []string) error {
			path, err := interp.Create(append(args, from)[0], from, func(line string) { fmt.Fprintln(os.Stderr, line) })
			if err == nil {
				fmt.Fprintln(os.Stderr, "next: dsgebook render", path)
			}
			return err
		}),
	}
	cmd.Flags().StringVar(&from, "from", "", "copy the bundled notebook `NAME`")
	return cmd
}
