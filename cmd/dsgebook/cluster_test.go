//go:build slurm

package main

import (
	"bytes"
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestRendersOnSlurm(t *testing.T) {
	if config, _ := os.ReadFile(os.Getenv("SLURM_CONF")); !bytes.Contains(config, []byte("ClusterName=dsgebook\n")) {
		t.Fatal("run this test under .ci/slurm")
	}
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/slurm",
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(e *testscript.Env) error { e.Setenv("SLURM_CONF", os.Getenv("SLURM_CONF")); return nil },
	})
}
