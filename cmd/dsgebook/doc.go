package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/stdlib/reference"
	"github.com/dsgebook/dsgebook/stdlib/symbols"
)

func docCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "doc [NAME]",
		Short: "Print the documentation of the API in a cell",
		Long: "Print the documentation of a package, function, type or method that a cell can use.\n\n" +
			"NAME may leave out its package and its type, and have any letter case. Without it, the packages are listed.",
		Example: "  dsgebook doc dsge\n  dsgebook doc dsge.Open\n  dsgebook doc Model.Solve\n  dsgebook doc irf",
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			return oneArgument("a name such as dsge.Open")(cmd, args)
		},
		RunE: action(func(_ *cobra.Command, args []string) error {
			text, err := documentation(append(args, "")[0])
			fmt.Print(text)
			return err
		}),
	}
}

func documentation(name string) (string, error) {
	if name == "" {
		return reference.Overview(), nil
	}
	found, err := reference.Find(name)
	if err == nil {
		return reference.Text(found), nil
	}
	first, _, _ := strings.Cut(name, ".")
	for _, p := range symbols.All() {
		if p.Name == first && !strings.HasPrefix(p.Path, module) {
			return "", fmt.Errorf("a cell can use the package %s, but it is not dsgebook's own; see https://pkg.go.dev/%s", p.Name, p.Path)
		}
	}
	return "", err
}

const module = "github.com/dsgebook/dsgebook/"
