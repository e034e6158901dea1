// Dsgebook runs Markdown notebooks with Go cells and Dynare models, and renders them as reports.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/interp"
)

func main() {
	interp.Worker()
	os.Exit(run())
}

// The exit statuses.
const (
	success   = 0
	badInput  = 1
	wrongCall = 2
)

// A failure is an error in the input. Any other error is one in the call.
type failure struct{ error }

// A usageError is a wrong call that only shows once a command is running.
type usageError struct{ error }

func wrongf(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// action marks the errors of a command's work as failures.
func action(work func(cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		err := work(cmd, args)
		_, wrong := errors.AsType[usageError](err)
		if _, wrongParam := errors.AsType[interp.ParamError](err); err == nil || wrong || wrongParam {
			return err
		}
		return failure{err}
	}
}

// oneArgument asks for exactly one argument, in the words of the command's usage line.
func oneArgument(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s needs one argument, %s, but got %d", cmd.Name(), what, len(args))
		}
		return nil
	}
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "dsgebook",
		Short:         "Run Markdown notebooks with Go cells and Dynare models",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(renderCommand(), serveCommand(), newCommand(), verifyCommand(), solveCommand(), likelihoodCommand(), dataCommand(), docCommand(), taskCommand())
	addCompletion(root)
	return root
}

func run() int {
	root := rootCommand()
	if len(os.Args) < 2 {
		fmt.Fprint(os.Stderr, root.Short, "\n\n", root.UsageString())
		return wrongCall
	}
	cmd, err := root.ExecuteC()
	if err == nil {
		return success
	}
	if _, failed := errors.AsType[failure](err); failed {
		fmt.Fprintln(os.Stderr, err)
		return badInput
	}
	fmt.Fprintf(os.Stderr, "dsgebook: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
	return wrongCall
}
