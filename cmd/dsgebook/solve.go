package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/summary"
	"github.com/dsgebook/dsgebook/interp"
)

type solveFlags struct {
	json, time bool
	horizon    int
	settings   interp.Settings
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:     "solve FILE.mod",
		Short:   "Diagnose and solve a model",
		Long:    "Diagnose and solve a model as it stands at its first stoch_simul, or else at the file's end.",
		Example: "  dsgebook solve nk.mod\n  dsgebook solve nk.mod --json --horizon 20",
		Args:    oneArgument("a model file"),
		RunE:    action(func(_ *cobra.Command, args []string) error { return f.solve(args[0]) }),
	}
	cmd.Flags().BoolVar(&f.json, "json", false, "print the steady state, standard deviations and responses as JSON")
	cmd.Flags().IntVar(&f.horizon, "horizon", 40, "give the responses `N` periods")
	cmd.Flags().BoolVar(&f.time, "time", false, "measure how long the Jacobian and the decision rule take")
	modelFlags(cmd, &f.settings)
	return cmd
}

func defineFlag(cmd *cobra.Command, defines *[]string) {
	cmd.Flags().StringArrayVarP(defines, "define", "D", nil, "set a macro variable of a model file, as `name=value`; may be repeated")
}

func modelFlags(cmd *cobra.Command, s *interp.Settings) {
	cmd.Flags().StringArrayVarP(&s.Params, "param", "P", nil, "set a parameter of the model, as `name=value`; may be repeated")
	defineFlag(cmd, &s.Defines)
}

// calibrate returns a model file's state, and prints its warnings.
func calibrate(path string, settings interp.Settings) (*script.State, error) {
	file, pins, err := settings.Open(path)
	if err != nil {
		return nil, err
	}
	state, err := file.Calibrate(pins)
	if err != nil {
		return nil, err
	}
	if note := state.SteadyNote(); note != nil {
		state.Warnings.Add(note)
	}
	printWarnings(state.Warnings)
	return state, nil
}

func printWarnings(warnings source.Errors) {
	for _, w := range warnings {
		fmt.Fprintf(os.Stderr, "%v: warning: %s\n", w.Pos, w.Message)
	}
}

func (f solveFlags) solve(path string) error {
	const longest = 100_000
	if f.horizon < 1 || f.horizon > longest {
		return wrongf("--horizon must be between 1 and %d, not %d", longest, f.horizon)
	}
	state, err := calibrate(path, f.settings)
	if err != nil {
		return err
	}
	if c := state.Stop; c != nil && c.Keyword == "estimation" {
		fmt.Fprintf(os.Stderr, "%v: warning: the model is solved as it stands before this estimation, not at its estimates\n", c.Pos())
	}
	solution, err := state.Solve()
	if err != nil {
		return err
	}
	results, err := summary.Of(solution, f.horizon)
	if err == nil && f.time {
		err = results.Time()
	}
	switch {
	case err != nil:
		return err
	case f.json:
		return results.WriteJSON(os.Stdout)
	}
	return results.WriteText(os.Stdout)
}
