//go:build dynare

package kernel

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// octave returns the least seconds that a statement takes on matrices of order n, less those of the
// interpreter, which are taken to be its time at order 2. It also returns OpenBLAS's description.
func octave(b *testing.B, statement string, orders []int) (seconds []float64, library string) {
	program := fmt.Sprintf(`
		for n = [2, %v]
			a = randn(n); x = randn(n); s = a*a' + n*eye(n); calls = ceil(2e6 / (n^3 + 3e4)); best = Inf; start = tic;
			while toc(start) < 0.4
				batch = tic; for k = 1:calls, c = %s; end; best = min(best, toc(batch) / calls);
			end
			if n == 2, idle = best; else printf('%%g ', best - idle); end
		end
		printf('\n%%s', version('-blas'));`, orders, statement)
	cmd := exec.CommandContext(b.Context(), "octave", "--no-gui", "--no-window-system", "--norc", "--quiet", "--eval", program)
	cmd.Env = append(os.Environ(), "OPENBLAS_NUM_THREADS=1")
	out, err := cmd.Output()
	numbers, library, _ := strings.Cut(string(out), "\n")
	seconds, reader := make([]float64, len(orders)), strings.NewReader(numbers)
	for k := range seconds {
		if _, scanErr := fmt.Fscan(reader, &seconds[k]); scanErr != nil {
			b.Fatalf("Octave failed (%v):\n%s", err, out)
		}
	}
	return seconds, library
}

// A ratio above one means that we are faster. Octave allocates each result, and its a\x also
// estimates the condition.
func BenchmarkAgainstOctave(b *testing.B) {
	orders := []int{24, 40, 60, 100, 200, 400}
	for i, c := range []struct {
		name, statement string
		ours            job
	}{{"Mul", "a*x", productJob(Mul)}, {"LU", "lu(a)", luJob}, {"Solve", `a\x`, solveJob}, {"Cholesky", "chol(s)", choleskyJob}} {
		theirs, library := octave(b, c.statement, orders)
		if i == 0 {
			fmt.Printf("kernel: %s\nlibrary: %s\n", Name(), library)
		}
		for k, n := range orders {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				call, operations := c.ours(n)
				b.ReportMetric(theirs[k]/report(b, call, operations), "ratio")
			})
		}
	}
}
