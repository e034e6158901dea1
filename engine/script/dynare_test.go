//go:build dynare

package script_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
)

// TestDynareExamples compares the first simulation of each file. DYNARE_FILES may list more files.
func TestDynareExamples(t *testing.T) {
	paths, _ := filepath.Glob("testdata/dynare/*.mod")
	for name := range strings.FieldsSeq("example1 example2 example3 agtrend bkk NK_baseline ramst") {
		paths = append(paths, filepath.Join(dynaretest.Examples, name+".mod"))
	}
	for _, path := range append(paths, strings.Fields(os.Getenv("DYNARE_FILES"))...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			compareFirstSimulation(t, path)
		})
	}
}

func compareFirstSimulation(t *testing.T, path string) {
	s, err := script.Open(path, script.Options{})
	if err != nil {
		t.Fatal(err)
	}
	first := s.File.Statements[slices.IndexFunc(s.File.Statements, script.Computes)].(*mod.Command)
	copied := filepath.Join(t.TempDir(), filepath.Base(path))
	if err := os.CopyFS(filepath.Dir(copied), os.DirFS(filepath.Dir(path))); err != nil {
		t.Fatal(err)
	}
	text, compare := first.Text.String()[:first.To], comparePath
	if first.Keyword == "stoch_simul" {
		text, compare = text[:first.From]+"stoch_simul(order=2, pruning, irf=0, periods=0, nomoments, noprint);\n", compareRule
	} else {
		text = text[:first.From] + "options_.dynatol.f = 1e-11; options_.dynatol.x = 1e-11;\n" + text[first.From:] + "\n"
	}
	if err := os.WriteFile(copied, []byte("options_.solve_tolf = 1e-11;\n"+text), 0o600); err != nil {
		t.Fatal(err)
	}
	if s, err = script.Open(copied, script.Options{}); err != nil {
		t.Fatal(err)
	}
	var state *script.State
	if _, err := s.Run(nil, func(_ *mod.Command, at *script.State) error { state = at; return nil }); err != nil {
		t.Fatal(err)
	}
	compare(t, state, copied)
}

// compareRule feeds the same innovations to both rules, at each order.
func compareRule(t *testing.T, state *script.State, path string) {
	const periods = 12
	s, err := state.Solve()
	if err != nil {
		t.Fatal(err)
	}
	q, err := s.Second(s.Root)
	if err != nil {
		t.Fatal(err)
	}
	m := s.Model
	innovations := linalg.New(periods, m.Shocks)
	for i := range innovations.Data {
		innovations.Data[i] = math.Sin(float64(1+i*i)) * math.Sqrt(state.Covariance.At(i%m.Shocks, i%m.Shocks))
	}
	simulation := func(order, pruning int) string {
		return fmt.Sprintf("(simult_(M_, setfield(options_, 'pruning', %d), oo_.dr.ys, oo_.dr, reshape(%v, [], %d)', min(%d, options_.order)) - oo_.dr.ys)(1:M_.orig_endo_nbr, end-%d:end)'",
			pruning, innovations.Data, periods, order, periods-1)
	}
	dynare := dynaretest.Run(t, path, "oo_.dr.ys(1:M_.orig_endo_nbr)", simulation(1, 0), simulation(2, 1), simulation(2, 0))
	declared, rest := linalg.Span(0, m.Declared), make([]float64, len(s.States))
	dynaretest.Agree(t, "the steady state", s.Steady.Vars[:m.Declared], dynare[0].Data, 1e-8)
	dynaretest.Agree(t, "first order", s.Path(innovations, periods).PickCols(declared).Data, dynare[1].Data, 1e-7)
	dynaretest.Agree(t, "second order", q.Path(rest, innovations, periods, true).PickCols(declared).Data, dynare[2].Data, 1e-7)
	dynaretest.Agree(t, "second order without pruning", q.Path(rest, innovations, periods, false).PickCols(declared).Data, dynare[3].Data, 1e-7)
}

func comparePath(t *testing.T, state *script.State, path string) {
	dynare := dynaretest.Run(t, path, "oo_.endo_simul(1:M_.orig_endo_nbr, M_.maximum_lag + (1:options_.periods))'", "oo_.deterministic_simulation.status")
	if dynare[1].Data[0] == 0 {
		t.Skip("Dynare finds no path")
	}
	p, err := state.Path()
	if err != nil {
		t.Fatal(err)
	}
	ours := p.Vars.PickRows(linalg.Span(1, p.Periods()+1)).PickCols(linalg.Span(0, state.Model.Declared))
	dynaretest.Agree(t, "the path", ours.Data, dynare[0].Data, 1e-7)
}

const riskyGrowth = `
var c k a g r; varexo e u;
model;
  c^-3 = 0.97*c(+1)^-3*r(+1);
  r = 0.33*exp(a)*k(-1)^-0.67 + 0.9;
  c + k + 0.2*exp(g) = exp(a)*k(-1)^0.33 + 0.9*k(-1);
  a = 0.8*a(-1) + 0.1*a(-2) + e;
  g = 0.7*g(-1) + u;
end;
initval; c = 1; k = 4; r = 1.03; end;
shocks; var e; stderr 0.1; var u; stderr 0.3; corr e, u = 0.3; end;
options_.solve_tolf = 1e-13;
`

var momentsInDynare = []string{"oo_.var", "oo_.autocorr{2}", "oo_.mean"}

func agreeOnMoments(t *testing.T, c []linalg.Matrix, dynare []linalg.Matrix) {
	t.Helper()
	correlations := c[2].Clone()
	for k := range correlations.Data {
		correlations.Data[k] /= math.Sqrt(c[0].At(k/c[0].Rows, k/c[0].Rows) * c[0].At(k%c[0].Rows, k%c[0].Rows))
	}
	dynaretest.Agree(t, "the variances", c[0].Data, dynare[0].Data, 1e-8)
	dynaretest.Agree(t, "the correlations at lag 2", correlations.Data, dynare[1].Data, 1e-8)
}

func TestDynarePrunedMoments(t *testing.T) {
	t.Parallel()
	dynare := dynaretest.Run(t, dynaretest.Write(t, riskyGrowth+"stoch_simul(order=2, pruning, irf=0);"), momentsInDynare...)
	s := scripttest.Solve(t, riskyGrowth)
	q, err := s.Second(s.Root)
	if err != nil {
		t.Fatal(err)
	}
	pruned, err := q.Pruned(linalg.Span(0, 5), s.Root)
	if err != nil {
		t.Fatal(err)
	}
	c, err := pruned.Autocovariances(2)
	if err != nil {
		t.Fatal(err)
	}
	agreeOnMoments(t, c, dynare)
	for i := range pruned.Means {
		pruned.Means[i] += s.Steady.Vars[i]
	}
	dynaretest.Agree(t, "the means", pruned.Means, dynare[2].Data, 1e-8)
}

func TestDynareFilteredMoments(t *testing.T) {
	for option, filter := range map[string]perturb.Filter{"hp_filter=1600": perturb.HP(1600), "bandpass_filter=[6 32]": perturb.BandPass(6, 32)} {
		t.Run(option, func(t *testing.T) {
			t.Parallel()
			command := "stoch_simul(order=1, irf=0, conditional_variance_decomposition=4, " + option + ");"
			dynare := dynaretest.Run(t, dynaretest.Write(t, riskyGrowth+command), "oo_.var", "oo_.autocorr{2}", "oo_.variance_decomposition(:, 1)/100", "oo_.conditional_variance_decomposition(:, 1, 1)")
			s := scripttest.Solve(t, riskyGrowth)
			filter.Grid = perturb.DefaultGrid
			c, parts := s.Filtered(filter, linalg.Span(0, 5), s.Root, 2)
			c[2] = c[2].T() // with a filter, Dynare lags the row's variable, and without one the column's
			agreeOnMoments(t, c, dynare)
			for k, parts := range []linalg.Matrix{parts, s.ErrorContributions(linalg.Span(0, 5), s.Root, 4)} {
				shares := parts.Col(0)
				for i := range shares {
					shares[i] /= parts.At(i, 0) + parts.At(i, 1)
				}
				dynaretest.Agree(t, "the first shock's shares", shares, dynare[2+k].Data, 1e-8)
			}
		})
	}
}
