//go:build dynare

package matlab_test

import (
	"maps"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
)

func TestOctaveGivesTheExpectedValues(t *testing.T) {
	all := programs(t)
	codes := slices.Sorted(maps.Keys(all))
	cmd := exec.CommandContext(t.Context(), "octave", "--no-gui", "--norc", "--quiet", "--eval",
		"clear\n"+strings.Join(codes, "\nprintf('%.17g ', x); disp(''); clear\n")+"\nprintf('%.17g ', x); disp('');")
	cmd.Dir = t.TempDir()
	out, err := cmd.Output()
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	if len(lines) != len(codes) {
		t.Fatalf("Octave failed (%v):\n%s", err, out)
	}
	for i, code := range codes {
		var octave []float64
		for field := range strings.FieldsSeq(lines[i]) {
			x, _ := strconv.ParseFloat(field, 64)
			octave = append(octave, x)
		}
		dynaretest.Agree(t, code, all[code], octave, 1e-7) // its root finders stop early
	}
}
