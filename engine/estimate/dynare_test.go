//go:build dynare

package estimate_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
)

// inFolder writes a model beside the test data, and returns its path.
func inFolder(t *testing.T, model string) string {
	path := dynaretest.Write(t, model)
	for name, gaps := range map[string]bool{"whole.m": false, "gaps.m": true} {
		var b strings.Builder
		for _, s := range testData(gaps).Columns {
			fmt.Fprintf(&b, "%s = %v';\n", s.Name, s.Values)
		}
		if err := os.WriteFile(filepath.Join(filepath.Dir(path), name), []byte(b.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return path
}

func fromFile(t testing.TB, path string) (*estimate.Problem, []float64) {
	t.Helper()
	s, err := script.Open(path, script.Options{})
	if err != nil {
		t.Fatal(err)
	}
	state, err := s.AtEstimation(nil)
	if err != nil {
		t.Fatal(err)
	}
	p, _, err := estimate.FromCommand(state, state.Stop)
	if err != nil {
		t.Fatal(err)
	}
	theta, err := p.ModeFile(state.Stop)
	if err != nil {
		t.Fatal(err)
	}
	return p, theta
}

const (
	growth  = "varobs dy pi i;\n"
	levels  = "var level; model; level = level(-1) + dy - gbar; end; varobs level pi i;\n"
	dated   = "heteroskedastic_shocks; var e_g; periods 12:15, 30; scales 3, 0.2; var e_u; periods 20:21; values 0.5; var e_w; periods 8:50; scales 0; end;\n"
	noise   = "shocks; var pi; stderr 0.1; var i; stderr 0.2; corr pi, i = 0.4; corr e_g, e_u = -0.3; end;\n"
	trended = "observation_trends; pi (kappa/10); i (-0.01); end;\n"
)

func TestDynareLikelihoodsAndSmoothedShocks(t *testing.T) {
	for name, c := range map[string]struct{ blocks, options string }{
		"plain":                  {growth, "datafile=whole"},
		"gaps":                   {growth, "datafile=gaps"},
		"a window":               {growth, "datafile=gaps, first_obs=5, nobs=40, presample=3"},
		"prefilter":              {growth, "datafile=gaps, prefilter=1, first_obs=3"},
		"noconstant is ignored":  {growth, "datafile=whole, noconstant"},
		"logs":                   {growth, "datafile=whole, loglinear"},
		"logged data":            {growth, "datafile=whole, loglinear, logdata"},
		"wide":                   {growth, "datafile=whole, lik_init=2, presample=4"},
		"wide with noise":        {growth + noise, "datafile=gaps, lik_init=2"},
		"correlations":           {growth + noise, "datafile=gaps"},
		"a fixed covariance":     {growth + "shocks; var e_g, e_v = 0.02; end;\n", "datafile=whole"},
		"estimated correlations": {growth + "estimated_params; stderr pi, gamma_pdf, 0.1, 0.05; stderr i, gamma_pdf, 0.2, 0.05; corr e_g, e_u, 0.2, beta_pdf, 0, 0.3, -1, 1; corr pi, i, normal_pdf, 0.3, 0.1; end;\n", "datafile=whole"},
		"trends":                 {growth + trended, "datafile=whole, first_obs=4"},
		"demeaned trends":        {growth + trended, "datafile=whole, first_obs=4, prefilter=1"},
		"dated variances":        {growth + dated, "datafile=gaps, heteroskedastic_filter, first_obs=3"},
		"diffuse":                {levels, "datafile=whole, diffuse_filter"},
		"diffuse with gaps":      {levels, "datafile=gaps, diffuse_filter, presample=2"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			model, qz := economy+c.blocks, "0.999999"
			if strings.Contains(c.options, "diffuse") {
				qz = "1.000001"
			}
			if strings.Contains(c.options, "loglinear") {
				model = inLevels + c.blocks
			}
			if before, lines, found := strings.Cut(c.blocks, "estimated_params;"); found { // Dynare 5.3 reads only one block
				model = strings.Replace(economy, "estimated_params;", "estimated_params;"+strings.TrimSuffix(lines, "end;\n"), 1) + before
			}
			if strings.Contains(c.options, "prefilter") { // Dynare demands observables without a mean
				model = strings.NewReplacer("i - 2", "i", "i(-1) - 2", "i(-1)", "pi - 1", "pi", "pi(+1) - 1", "pi(+1)", "= gbar + y", "= gbar*y").Replace(model)
			}
			path := inFolder(t, model+"options_.riccati_tol = 0; options_.qz_criterium = "+qz+";\nestimation(mode_compute=0, mh_replic=0, cova_compute=0, plot_priors=0, smoother, "+c.options+") g;\n")
			dynare := dynaretest.Run(t, path, dynaretest.MinusLogPosterior, "cell2mat(struct2cell(oo_.SmoothedShocks)')", "oo_.SmoothedVariables.g")
			p, theta := fromFile(t, path)
			smoothed, err := p.Smooth(theta)
			if err != nil {
				t.Fatal(err)
			}
			posterior := p.NewEvaluator().Draw(theta) + p.Bayes().LogPrior(theta)
			scripttest.Near(t, "the log posterior's distance", posterior+dynare[0].Data[0], 0, 1e-6)
			h, g := smoothed.Expected(), p.State.Model.Symbol("g").Index
			dynaretest.Agree(t, "the smoothed shocks", h.Shocks.Data[h.Shocks.Cols:], dynare[1].Data[h.Shocks.Cols:], 1e-6)
			levels := h.Deviations.Col(g)
			for period := range levels {
				levels[period] += smoothed.Baseline(g, period)
			}
			dynaretest.Agree(t, "the smoothed g", levels, dynare[2].Data, 1e-6)
		})
	}
}

func TestDynareFs2000(t *testing.T) {
	p, theta := fromFile(t, filepath.Join(dynaretest.Examples, "fs2000.mod"))
	if got := p.NewEvaluator().Draw(theta) + p.Bayes().LogPrior(theta); math.Abs(got-1027.5533) > 1e-4 {
		t.Errorf("the log posterior is %.6f, but Dynare has 1027.5533", got)
	}
}
