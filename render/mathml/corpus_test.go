package mathml

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

var dollars = regexp.MustCompile(`\\.|\$\$((?s:.+?))\$\$|\$((?:\\.|[^$\\\n])+)\$`)

func formulas(t testing.TB, paper string) []string {
	t.Helper()
	text, err := os.ReadFile(sharedtest.Path(t, "papers", paper+".txt"))
	if err != nil {
		t.Fatal(err)
	}
	var found []string
	for _, match := range dollars.FindAllStringSubmatch(string(text), -1) {
		if tex := match[1] + match[2]; tex != "" {
			found = append(found, tex)
		}
	}
	return found
}

// TestPapers converts every formula. Extraction from PDF has damaged some, which must warn: they
// are cut short, lose a \left or \right, or treat a name such as coeff_q_y as mathematics.
func TestPapers(t *testing.T) {
	for paper, damaged := range map[string]int{
		"gunter2009": 0, "ifo2016": 0, "ifo2022": 0, "hohberger2024": 3, "ecbglobal2021": 34,
	} {
		all := formulas(t, paper)
		if len(all) < 80 {
			t.Errorf("%s: only %d formulas found", paper, len(all))
		}
		var warned []string
		for _, tex := range all {
			mathml, warnings := Convert(tex, true)
			checkWellFormed(t, mathml)
			if warnings != nil {
				warned = append(warned, fmt.Sprintf("%.60q: %v", tex, warnings))
			}
		}
		if len(warned) != damaged {
			t.Errorf("%s: %d formulas warn, want %d:\n%s", paper, len(warned), damaged, strings.Join(warned, "\n"))
		}
	}
}

func BenchmarkPaper(b *testing.B) {
	all := formulas(b, "gunter2009")
	for b.Loop() {
		for _, tex := range all {
			Convert(tex, true)
		}
	}
}
