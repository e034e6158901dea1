//go:build dynare && unix

package dsge_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

func occbinExample(t *testing.T) string {
	text, err := os.ReadFile(filepath.Join(dynaretest.Examples, "Occbin_example.mod"))
	if err != nil {
		t.Fatal(err)
	}
	return regexp.MustCompile(`occbin_graph.*`).ReplaceAllString(string(text), "")
}

func TestDynareBoundedPaths(t *testing.T) {
	const simulation = `steady; shocks(surprise); var e_d; periods 2:3, 9, 20; values -0.3, -0.2, 0.6; var e_u; periods 4; values 0.1; end;
		occbin_setup; occbin_solver(simul_periods=40);`
	for name, text := range map[string]string{"the example": occbinExample(t), "a floor": lowerBound + simulation, "a corridor": corridor + simulation} {
		t.Run(name, func(t *testing.T) {
			path, dynare := open(t, text).Run().Path(), dynaretest.Run(t, dynaretest.Write(t, text), "oo_.occbin.simul.piecewise")[0]
			for j, variable := range path.Names() {
				dynaretest.Agree(t, variable, path.Values(variable), dynare.Col(j), 1e-8)
			}
		})
	}
}

// withData writes a model that observes a frame, and returns its path.
func withData(t testing.TB, text string, data ts.Frame, commands string) string {
	path := dynaretest.Write(t, text+"\nvarobs "+strings.Join(data.Names(), " ")+";\n"+commands)
	var b strings.Builder
	for _, name := range data.Names() {
		fmt.Fprintf(&b, "%s = %v';\n", name, data.Values(name))
	}
	if err := os.WriteFile(filepath.Join(filepath.Dir(path), "sample.m"), []byte(b.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestDynarePiecewiseLikelihoodsAndShocks(t *testing.T) {
	m := open(t, lowerBound)
	dated := "heteroskedastic_shocks; var e_d; periods 20:21; scales 3; var e_x; periods 30:60; scales 0; end;"
	example, _, _ := strings.Cut(occbinExample(t), "shocks(surprise)")
	investment := open(t, example).Solve().Bounded().Levels(10, dsge.Shock("epsilon", 1, 0.005, 0.002, 0.001, -0.012, -0.001, 0.001, 0.015, -0.002, 0.003).Surprise())
	for name, c := range map[string]struct {
		text, param, options string
		data                 ts.Frame
		sized                func(dsge.Observed) dsge.Observed
	}{
		"a floor":     {text: lowerBound, param: "stderr e_u, 0.08", data: slump(m, "y", "pi", "i")},
		"the example": {text: example, param: "rho, 0.9", data: investment.Of("log_Invest")},
		"noise and gaps": {text: lowerBound, param: "stderr pi, 0.05", data: slump(m, "y", "pi", "i").Omit("pi", "2003Q1", "2003Q4"),
			sized: func(dsge.Observed) dsge.Observed {
				return open(t, lowerBound+"varobs y pi i; shocks; var pi; stderr 0.05; end;").Observe(slump(m, "y", "pi", "i").Omit("pi", "2003Q1", "2003Q4"))
			}},
		"dated variances": {lowerBound + dated, "stderr e_u, 0.08", ", heteroskedastic_filter", slump(m, "y", "pi", "i"), func(o dsge.Observed) dsge.Observed {
			return o.ScaleStd("e_d", "2004Q4", "2005Q1", 3).ScaleStd("e_x", "2007Q2", "2014Q4", 0)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			o := open(t, c.text).Observe(c.data)
			if c.sized != nil {
				o = c.sized(o)
			}
			path := withData(t, c.text, c.data, "estimated_params; "+c.param+"; end; occbin_setup;\noptions_.occbin.smoother.plot = false;\n"+
				"estimation(datafile=sample, mode_compute=0, mh_replic=0, cova_compute=0, consider_all_endogenous, smoother"+c.options+");\noptions_.qz_criterium = 1 - 1e-6;\n")
			dynare := dynaretest.Run(t, path, "-dsge_likelihood(get_all_parameters(estim_params_, M_), dataset_, dataset_info, options_, M_, estim_params_, bayestopt_, struct('lb', -Inf, 'ub', Inf), oo_)", "cell2mat(struct2cell(oo_.SmoothedShocks)')")
			dynaretest.Agree(t, "the likelihood", []float64{o.Bounded().LogLikelihood()}, dynare[0].Data, 1e-8)
			h := o.Bounded().Smooth()
			for k, shock := range o.Model().ShockNames() {
				dynaretest.Agree(t, shock, h.Shocks().Values(shock), dynare[1].Col(k), 1e-7)
			}
		})
	}
}

// BenchmarkDynarePiecewiseSmoother gives Dynare's processor time as a multiple of ours. Both start from a parsed model.
func BenchmarkDynarePiecewiseSmoother(b *testing.B) {
	for _, countries := range []int{1, 10, 33} {
		b.Run(fmt.Sprint(countries), func(b *testing.B) {
			o := observedUnion(b, countries)
			path := withData(b, union(countries), o.Data(), `occbin_setup;
				options_.occbin.smoother.plot = false;
				options_.occbin.likelihood.status = false;
				estimated_params; stderr e_i, 0.1; end;
				estimation(datafile=sample, mode_compute=0, mh_replic=0, cova_compute=0, consider_all_endogenous, smoother);
				verbatim;
				options_.qz_criterium = 1 - 1e-6;
				seconds = cputime; occbin.DSGE_smoother(0.1, dataset_.nobs, dataset_.data', dataset_info.missing.aindex, dataset_info.missing.state, M_, oo_, options_, bayestopt_, estim_params_, dataset_, dataset_info); seconds = cputime - seconds;
				end;`)
			dynare := dynaretest.Run(b, path, "seconds", "oo_.SmoothedShocks.e_i")
			var h dsge.BoundedHistory
			before := processorSeconds(b)
			for b.Loop() {
				h = o.Bounded().Smooth()
			}
			ours := (processorSeconds(b) - before) / float64(b.N)
			dynaretest.Agree(b, "the policy shock", h.Shocks().Values("e_i"), dynare[1].Data, 1e-6)
			b.ReportMetric(dynare[0].Data[0], "s/Dynare")
			b.ReportMetric(ours, "s/ours")
			b.ReportMetric(dynare[0].Data[0]/ours, "times")
		})
	}
}

func processorSeconds(b *testing.B) float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
