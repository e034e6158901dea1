//go:build dynare

package macro

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// TestAgainstDynare shows that the expected values of the standard cases are Dynare's own.
func TestAgainstDynare(t *testing.T) {
	dir := t.TempDir()
	for _, p := range standard {
		if err := os.WriteFile(filepath.Join(dir, "m.mod"), []byte(lines(p.in)), 0o600); err != nil {
			t.Fatal(err)
		}
		cmd := exec.CommandContext(t.Context(), "dynare-preprocessor", "m.mod", "onlymacro", "savemacro=out.txt")
		cmd.Dir = dir
		if log, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", p.in, err, log)
			continue
		}
		theirs, err := os.ReadFile(filepath.Join(dir, "out.txt"))
		if err != nil {
			t.Fatal(err)
		}
		checkOutput(t, pair{p.in, squeezed(string(theirs))}, nil)
	}
}
