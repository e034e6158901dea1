package main

import (
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/interp"
)

func verifyCommand() *cobra.Command {
	var v interp.Verification
	var timeout duration
	cmd := &cobra.Command{
		Use:   "verify REPORT",
		Short: "Run a report's notebook again, and say what differs",
		Long: "Run the notebook that an HTML report holds, without the cache, and name each input, table cell, figure\n" +
			"and sentence that differs. A notebook is a program, so verify only a report that you trust.",
		Example: "  dsgebook verify gunter2009.html\n  dsgebook verify appendix.html -P data=macro --tolerance 1e-4",
		Args:    oneArgument("an HTML report"),
		RunE:    action(func(_ *cobra.Command, args []string) error { return verify(args[0], v, time.Duration(timeout)) }),
	}
	cmd.Flags().StringArrayVarP(&v.Params, "param", "P", nil, "say where a path now lies, as `name=value`; may be repeated")
	cmd.Flags().StringVar(&v.Folder, "in", "", "run in this `FOLDER` (default: the report's, or else the one that it was made in)")
	cmd.Flags().Float64Var(&v.Tolerance, "tolerance", 1e-6, "the relative `DIFFERENCE` up to which numbers agree")
	cmd.Flags().Var(&timeout, "timeout", "stop the cells after this long, such as 90s or 2h")
	return cmd
}

func verify(path string, v interp.Verification, timeout time.Duration) error {
	if !(0 <= v.Tolerance && v.Tolerance < 1) {
		return wrongf("--tolerance must be at least 0 and below 1")
	}
	ctx, stop := interruptible(timeout)
	defer stop()
	v.Progress = bayes.Display(os.Stderr)
	verdict, err := interp.Verify(ctx, path, v)
	for _, note := range verdict.Notes {
		fmt.Fprintln(os.Stderr, "note:", note)
	}
	for _, line := range verdict.Differences {
		fmt.Println(line)
	}
	if err == nil && len(verdict.Differences) > 0 {
		return errors.New(path + " is not reproduced: " + model.Count(len(verdict.Differences), "difference"))
	} else if err == nil {
		fmt.Printf("%s is reproduced: its inputs are the same, and its numbers agree within %g\n", path, v.Tolerance)
	}
	return err
}
