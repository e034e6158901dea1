package main

import (
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// The report in testdata/format1 names a version that no build has, so it always counts as an earlier release's.
func TestAReportOfTheFirstFormatIsVerified(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Files: []string{"testdata/format1/verify.txtar"},
		Setup: func(env *testscript.Env) error { return os.CopyFS(env.WorkDir+"/stored", os.DirFS("testdata/format1")) },
	})
}
