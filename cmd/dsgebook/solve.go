package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/summary"
)

type solveFlags struct {
	json, time bool
	horizon    int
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
	return cmd
}

func (f solveFlags) solve(path string) error {
	const longest = 100_000
	if f.horizon < 1 || f.horizon > longest {
		return wrongf("--horizon must be between 1 and %d, not %d", longest, f.horizon)
	}
	file, err := script.Open(path, script.Options{})
	if err != nil {
		return err
	}
	state, err := file.Calibrate(nil)
	if err != nil {
		return err
	}
	for _, w := range state.Warnings {
		fmt.Fprintf(os.Stderr, "%v: warning: %s\n", w.Pos, w.Message)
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
