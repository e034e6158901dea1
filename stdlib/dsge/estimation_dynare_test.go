//go:build dynare

package dsge_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

const smallEconomy = `var y pi i g u dy; varexo e_g e_u e_i; parameters kappa; kappa = 0.1;
model(linear);
  y = 0.5*y(+1) + 0.5*y(-1) - (i - 2 - (pi(+1) - 1)) + g;
  pi - 1 = 0.99*(pi(+1) - 1) + kappa*y + u;
  i - 2 = 0.6*(i(-1) - 2) + 0.6*(pi - 1) + e_i;
  g = 0.8*g(-1) + e_g;
  u = 0.5*u(-1) + e_u;
  dy = 0.4 + y - y(-1);
end;
shocks; var e_g; stderr 0.3; var e_u; stderr 0.2; var e_i; stderr 0.25; end;
varobs dy pi;
estimated_params; kappa, gamma_pdf, 0.1, 0.05; end;
`

const historyCommands = `
estimation(datafile=sample, mode_compute=0, mh_replic=0, plot_priors=0, smoother, forecast=5) y;
shock_decomposition(parameter_set=prior_mean, nograph) y;
conditional_forecast_paths; var i; periods 1:2, 3; values 2.5, 1.5; var dy; periods 1:3; values 0.2; end;
conditional_forecast(parameter_set=prior_mean, controlled_varexo=(e_i, e_g), periods=6, replic=10);
`

func TestDynareDecompositionsAndForecasts(t *testing.T) {
	m := open(t, smallEconomy)
	data, text := m.StandIn("2000Q1", "2009Q4").Omit("pi", "2003Q1", "2003Q3"), ""
	for _, name := range data.Names() {
		text += fmt.Sprintf("%s = %v';\n", name, data.Values(name))
	}
	path := dynaretest.Write(t, smallEconomy+historyCommands)
	// Without random numbers, the mean of Dynare's replications is the expected path.
	for name, content := range map[string]string{"sample.m": text, "randn.m": "function x = randn(varargin)\n x = 0;\n if nargin && !ischar(varargin{1}) x = zeros(varargin{:}); end\nend\n"} {
		if err := os.WriteFile(filepath.Join(filepath.Dir(path), name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	dynare := dynaretest.Run(t, path, "squeeze(oo_.shock_decomposition(1, :, :))", "oo_.forecast.Mean.y",
		"oo_.conditional_forecast.cond.Mean.y", "oo_.conditional_forecast.controlled_exo_variables.Mean.e_i")
	h := m.Observe(data).Smooth()
	for k, part := range []string{"e_g", "e_u", "e_i", "initial"} {
		dynaretest.Agree(t, "the contribution of "+part, h.Decompose("y").Values(part), dynare[0].Row(k), 1e-6)
	}
	dynaretest.Agree(t, "the forecast", h.Forecast(5).Ahead("y").Values("y"), dynare[1].Data, 1e-6)
	f := h.Forecast(6, dsge.Assume(ts.Join(ts.Dated("i", "2010Q1", 2.5, 2.5, 1.5), ts.Dated("dy", "2010Q1", 0.2, 0.2, 0.2))).Using("e_i", "e_g"))
	dynaretest.Agree(t, "the conditional forecast", f.Variables("y").From("2009Q4").Values("y"), dynare[2].Data, 1e-6)
	dynaretest.Agree(t, "the shocks behind it", f.Shocks().Between("2010Q1", "2010Q3").Values("e_i"), dynare[3].Data, 1e-6)

	// The file's own commands give the same.
	run := dsge.Open(path).Run()
	near(t, "the file's forecast", lastNumber(run.Step(1), 1), dynare[1].Data[4], 1e-6)
	near(t, "the file's conditional forecast", lastNumber(run.Step(3), 1), dynare[2].Data[6], 1e-6)
}

// lastNumber returns a column's last entry in the table that ends some results.
func lastNumber(r dsge.Results, column int) float64 {
	rows := r.Outputs()[len(r.Outputs())-1].Table.Rows
	return rows[len(rows)-1][column].Number
}

func TestDynareFs2000ModeAndSamplers(t *testing.T) {
	celltest.Start(t)
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(dynaretest.Examples)); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(dir, "fs2000.mod")
	text, _ := os.ReadFile(path)
	text = regexp.MustCompile(`mh_replic=\d+(.*)\);`).ReplaceAll(text, []byte("mh_replic=0${1}, mode_compute=4, plot_priors=0) y;"))
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	dynare := dynaretest.Run(t, path, "oo_.posterior.optimization.log_density", "oo_.MarginalDensity.LaplaceApproximation")
	o := dsge.Open(path).Observed()
	mode := o.Mode()
	if t.Logf("our mode has %.6f, and Dynare's %.6f", mode.LogPosterior(), dynare[0].Data[0]); mode.LogPosterior() < dynare[0].Data[0]-1e-4 {
		t.Error("our mode is lower")
	}
	near(t, "the distance of the Laplace approximations", mode.Laplace()-dynare[1].Data[0], 0, 0.1)
	chains := []dsge.Estimate{mode.Sample(dsge.Sampling{Draws: 30000}), o.Estimate(dsge.Sampling{Method: "rotated slice", Draws: 1500}), o.Estimate(dsge.Sampling{Method: "smc", Particles: 2000})}
	for _, name := range o.Model().EstimatedNames() {
		for _, other := range chains[1:] {
			spread := stat.StdDev(chains[0].Values(name), nil)
			if gap, err := other.Value(name)-chains[0].Value(name), spread*math.Sqrt(1/other.ESS()+1/chains[0].ESS()); math.Abs(gap) > 4*err {
				t.Errorf("the means of %s differ by %g, with a Monte Carlo error of %g", name, gap, err)
			}
		}
	}
}
