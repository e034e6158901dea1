package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/summary"
	"github.com/dsgebook/dsgebook/interp"
)

type likelihoodFlags struct {
	json, time bool
	settings   interp.Settings
}

func likelihoodCommand() *cobra.Command {
	var f likelihoodFlags
	cmd := &cobra.Command{
		Use:     "likelihood FILE.mod",
		Short:   "Evaluate a model's likelihood and prior",
		Long:    "Evaluate a model's first estimation command at its mode_file, or else at its starting values.",
		Example: "  dsgebook likelihood fs2000.mod --json",
		Args:    oneArgument("a model file"),
		RunE:    action(func(_ *cobra.Command, args []string) error { return f.evaluate(args[0]) }),
	}
	cmd.Flags().BoolVar(&f.json, "json", false, "print the result as JSON")
	cmd.Flags().BoolVar(&f.time, "time", false, "measure how long it takes from the parameters to the log posterior")
	modelFlags(cmd, &f.settings)
	return cmd
}

func (f likelihoodFlags) evaluate(path string) error {
	file, pins, err := f.settings.Open(path)
	if err != nil {
		return err
	}
	state, err := file.AtEstimation(pins)
	if err != nil {
		return err
	}
	problem, warnings, err := estimate.FromCommand(state, state.Stop)
	if err != nil {
		return err
	}
	result, err := summary.LikelihoodOf(problem, state.Stop)
	if err != nil {
		return err
	}
	printWarnings(append(state.Warnings, warnings...))
	if f.time {
		result.Time()
	}
	if f.json {
		return result.WriteJSON(os.Stdout)
	}
	return result.WriteText(os.Stdout)
}
