package main

import (
	"errors"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/dsgebook/dsgebook/engine/slurm"
	"github.com/dsgebook/dsgebook/interp"
)

func TestMain(m *testing.M) {
	interp.Worker()
	if slices.Contains(os.Args, slurm.Subcommand) { // a cluster runs a copy of the program, under another name
		main()
	}
	testscript.Main(m, map[string]func(){"dsgebook": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits runs dsgebook with the arguments after the first, which is the status that it must end with.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	err := ts.Exec("dsgebook", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("the exit status is %d, want %s", status, args[0])
	}
}
