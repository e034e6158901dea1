package script_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/engine/summary"
)

// FuzzSolve takes any text through the macro pass, the parser, MATLAB and the solver.
func FuzzSolve(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*/*.mod")
	errorFiles, _ := filepath.Glob("testdata/*.txt")
	for _, path := range append(paths, errorFiles...) {
		data, _ := os.ReadFile(path)
		for model := range strings.SplitSeq(string(data), "---\n") {
			f.Add(model)
		}
	}
	f.Fuzz(func(t *testing.T, model string) {
		if strings.Contains(model, "include") || strings.Contains(model, "load") { // which would read the machine's files
			return
		}
		for _, failure := range failures(model) {
			if failure.Pos.Line < 1 || failure.Message == "" {
				t.Errorf("an error lacks its place or its cause: %v", failure)
			}
		}
	})
}

func TestLimits(t *testing.T) {
	const head = "var y; varexo e; model; y = "
	for want, model := range map[string]string{
		"nested more than":       head + strings.Repeat("(", 5000) + "e" + strings.Repeat(")", 5000) + "; end;",
		"at most 1000 periods":   head + "y(-100000); end;",
		"more than 200000 terms": head + strings.Repeat("e+", 300_000) + "e; end;",
		"blocks are nested":      head + "e; end;\n" + strings.Repeat("if 1\n", 500),
	} {
		if got := failures(model).Error(); !strings.Contains(got, want) {
			t.Errorf("got %.200q, want %q", got, want)
		}
	}
}

func BenchmarkTextToResponses700(b *testing.B) {
	text := scripttest.Countries(100)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := summary.Of(scripttest.Solve(b, text), 40); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, countries := range []int{100, 300, 1000} {
		b.Run(fmt.Sprint(7*countries, "variables"), func(b *testing.B) {
			for b.Loop() {
				if _, err := script.Load(scripttest.Text(scripttest.Countries(countries)), script.Options{}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*7*countries), "µs/variable")
		})
	}
}
