// Package dynaretest runs model files in Debian's Dynare on Octave, for the tests with the build
// tag dynare.
package dynaretest

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// Examples is the folder of the example models in Debian's packages.
const Examples = "/usr/share/doc/dynare/examples"

// MinusLogPosterior is an expression that evaluates the last estimation at the parameters that it left.
const MinusLogPosterior = "dsge_likelihood(get_all_parameters(estim_params_, M_), dataset_, dataset_info, options_, M_, " +
	"estim_params_, bayestopt_, prior_bounds(bayestopt_, options_.prior_trunc), oo_)"

// Write puts a model into a folder of its own, and returns its path.
func Write(t testing.TB, model string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "subject.mod")
	if err := os.WriteFile(path, []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Run runs the model file at a path, in a folder that Dynare may write to. It returns the values
// that the Octave expressions have afterwards.
func Run(t testing.TB, path string, expressions ...string) []linalg.Matrix {
	t.Helper()
	const mark = "\nRESULT "
	program := "addpath /usr/lib/dynare/matlab; dynare " + filepath.Base(path) + " nolog nograph\n"
	for _, e := range expressions {
		program += fmt.Sprintf("x_ = full(%s); fprintf('\\nRESULT %%d %%d', rows(x_), columns(x_)); fprintf(' %%.17g', x_.'); fprintf('\\n');\n", e)
	}
	cmd := exec.CommandContext(t.Context(), "octave", "--no-gui", "--no-window-system", "--norc", "--quiet", "--eval", program)
	cmd.Dir, cmd.Env = filepath.Dir(path), append(os.Environ(), "OPENBLAS_NUM_THREADS=1")
	out, err := cmd.CombinedOutput()
	parts := strings.Split(string(out), mark)[1:]
	if len(parts) != len(expressions) {
		t.Fatalf("Dynare failed (%v):\n%.1500s", err, out[max(0, bytes.Index(bytes.ToLower(out), []byte("error:"))):])
	}
	results := make([]linalg.Matrix, len(parts))
	for k, part := range parts {
		line, _, _ := strings.Cut(part, "\n")
		var numbers []float64
		for field := range strings.FieldsSeq(line) {
			x, err := strconv.ParseFloat(field, 64)
			if err != nil {
				t.Fatalf("%s: %v", expressions[k], err)
			}
			numbers = append(numbers, x)
		}
		results[k] = linalg.Matrix{Rows: int(numbers[0]), Cols: int(numbers[1]), Data: numbers[2:]}
	}
	return results
}

// Agree fails the test unless our numbers are Dynare's, within a tolerance that is relative to the
// largest of them. NaN agrees with NaN.
func Agree(t testing.TB, what string, ours, dynare []float64, tolerance float64) {
	t.Helper()
	if len(ours) != len(dynare) || len(ours) == 0 {
		t.Fatalf("%s: we have %d numbers and Dynare has %d", what, len(ours), len(dynare))
	}
	size := 1e-3
	for _, x := range dynare {
		if linalg.Finite(x) {
			size = max(size, math.Abs(x))
		}
	}
	for i, x := range ours {
		if !(math.Abs(x-dynare[i]) <= tolerance*size) && x != dynare[i] && (!math.IsNaN(x) || !math.IsNaN(dynare[i])) {
			t.Errorf("%s: number %d is %.12g, but Dynare has %.12g", what, i+1, x, dynare[i])
			return
		}
	}
}
