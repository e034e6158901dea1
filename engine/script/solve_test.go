package script_test

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/script"
	. "github.com/dsgebook/dsgebook/engine/script/scripttest" //nolint:revive // the helpers read as part of the tests
	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

// response returns a variable's path after a unit innovation in the first shock.
func response(s *script.Solution, variable string, periods int) []float64 {
	impulse := make([]float64, s.Model.Shocks)
	impulse[0] = 1
	return s.Response(impulse, periods).Col(s.Model.Symbol(variable).Index)
}

func stds(t *testing.T, s *script.Solution) []float64 {
	t.Helper()
	process, err := s.Process(linalg.Span(0, s.Model.Declared), s.Root)
	if err != nil {
		t.Fatal(err)
	}
	return process.Std()
}

func TestGrowthModelMatchesItsExactSolution(t *testing.T) {
	const alpha, beta, rho = 0.36, 0.97, 0.9
	s := Solve(t, Growth)
	k := math.Pow(alpha*beta, 1/(1-alpha))
	Near(t, "steady k", s.Steady.Vars[1], k, 1e-12)
	logK := 0.0
	for period, got := range response(s, "k", 20) {
		logK = alpha*logK + math.Pow(rho, float64(period))
		Near(t, fmt.Sprint("k in period ", period+1), got, k*logK, 1e-12)
	}
}

func TestNewKeynesianModelMatchesUndeterminedCoefficients(t *testing.T) {
	s := Solve(t, NewKeynesian)
	Near(t, "impact", response(s, "y", 1)[0], GapPerShock(1.5), 1e-12)
	Near(t, "std", stds(t, s)[0], -GapPerShock(1.5)*0.25/math.Sqrt(1-0.25), 1e-12)
}

func TestTiming(t *testing.T) {
	const head = "var y x; varexo e; model; x = 0.5*x(-1) + e; "
	for equation, want := range map[string][]float64{
		"y = x(-3);":                              {0, 0, 0, 1, 0.5},
		"y = x(+3);":                              {0.125, 0.0625},
		"y = e(-2) + 7*e(+1);":                    {0, 0, 1, 0},
		"y = exp(x(+2))*exp(x(-2)) - 1;":          {0.25, 0.125, 1.0625},
		"y = EXPECTATION(-1)(x);":                 {0, 0.5, 0.25},
		"y = (x + 2)/steady_state(x + 2);":        {0.5, 0.25},
		"# z = 2*x; y = z + z(-1);":               {2, 3, 1.5},
		"y = 0.5*y(+2) + x;":                      {8.0 / 7, 4.0 / 7},
		"[static] y = 4; [dynamic] y^2 = 16 + x;": {0.125},
	} {
		for period, got := range response(Solve(t, head+equation+"end;"), "y", len(want)) {
			Near(t, fmt.Sprintf("%s in period %d", equation, period+1), got, want[period], 1e-12)
		}
	}
}

func TestPredeterminedVariablesAreDatedAtTheEndOfThePeriod(t *testing.T) {
	retimed := strings.NewReplacer("k(-1)", "k", "k^(", "k(+1)^(", "c + k", "c + k(+1)", "varexo", "predetermined_variables k; varexo").Replace(Growth)
	want := response(Solve(t, Growth), "k", 5)
	for period, got := range response(Solve(t, retimed), "k", 5) {
		Near(t, "k", got, want[period], 1e-12)
	}
}

func TestCorrelatedShocks(t *testing.T) {
	for _, entry := range []string{"corr a, b = 0.5;", "var a, b = 3;"} {
		s := Solve(t, "var y; varexo a b; model; y = a + b; end; shocks; "+entry+" var a = 4; var b; stderr 3; end;")
		Near(t, entry, stds(t, s)[0], math.Sqrt(4+9+2*3), 1e-12)
	}
}

func TestUnitRootLeavesOtherVariablesTheirVariance(t *testing.T) {
	got := stds(t, Solve(t, "var p q gap; varexo e; model(linear); p = p(-1) + e; q = p + gap; gap = 0.6*gap(-1) + p - p(-1); end; shocks; var e = 1; end;"))
	if !math.IsNaN(got[0]) || !math.IsNaN(got[1]) {
		t.Errorf("p and q have a unit root, but their standard deviations are %v", got[:2])
	}
	Near(t, "gap", got[2], 1.25, 1e-10)
}

func TestPinnedParameterCarriesOverToThoseComputedFromIt(t *testing.T) {
	s, err := script.Load(Text("var y; parameters a b; a = 1; b = 2*a; a = 5; model; y = a + b; end;"), script.Options{})
	if err != nil {
		t.Fatal(err)
	}
	state, err := s.Calibrate(script.Pins{s.Model.Symbol("a"): 10})
	if err != nil {
		t.Fatal(err)
	}
	Near(t, "a", state.Values.Params[0], 10, 0)
	Near(t, "b", state.Values.Params[1], 20, 0)
}

// gunterListing returns the program in the paper's appendix A.6, which a page break splits in two.
func gunterListing(t *testing.T) string {
	paper, err := os.ReadFile(sharedtest.Path(t, "papers", "gunter2009.txt"))
	if err != nil {
		t.Fatal(err)
	}
	var listing strings.Builder
	appendix := string(paper[strings.LastIndex(string(paper), "A.6. Dynare Program Code"):])
	for _, block := range regexp.MustCompile("(?s)```(.*?)```").FindAllStringSubmatch(appendix, -1) {
		listing.WriteString(block[1])
	}
	return listing.String()
}

func TestGunterListingSolvesUnchanged(t *testing.T) {
	got := stds(t, Solve(t, gunterListing(t)))
	for i, want := range []float64{5.3690, 3.1564, 1.4519, 2.5906, 2.1200, 1.7317, 2.5044} { // from Dynare 5.3
		Near(t, fmt.Sprint("standard deviation ", i+1), got[i]-want, 0, 0.5e-4)
	}
}

func TestGunterTextExplodes(t *testing.T) {
	got := failures(strings.Replace(gunterListing(t), "a_f(-1)*PHI_AF", "a_f(-1)+PHI_AF", 1)).Error()
	for _, want := range []string{"no stable solution", "the root 1.143", "{a_d, a_f}", "PHI_AF"} {
		if !strings.Contains(got, want) {
			t.Errorf("the message lacks %q:\n%s", want, got)
		}
	}
}
