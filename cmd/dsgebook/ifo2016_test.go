package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

func TestIfo2016OnPublishedData(t *testing.T) {
	t.Parallel()
	macro := sharedtest.Path(t, "data", "macro")
	setup := func(env *testscript.Env) error {
		env.Setenv("MACRO", macro)
		return nil
	}
	testscript.Run(t, testscript.Params{Dir: "testdata/ifo2016", Setup: setup})
}
