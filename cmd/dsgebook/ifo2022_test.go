package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

func TestIfo2022OnPublishedData(t *testing.T) {
	macro := sharedtest.Path(t, "data", "macro")
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/ifo2022",
		Setup: func(env *testscript.Env) error { env.Setenv("MACRO", macro); return nil },
	})
}
