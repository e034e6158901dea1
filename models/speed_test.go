//go:build dynare

package models_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/dynaretest"
	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/engine/summary"
	"github.com/dsgebook/dsgebook/models"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func bundled(name string) string {
	text, _ := models.Read(name)
	return string(text)
}

// timed returns Octave code that leaves the median time of an expression in seconds_.
func timed(expression string) string {
	return "\nverbatim;\ntimes_ = []; for k_ = 1:15, clock_ = tic; x_ = " + expression + "; times_(k_) = toc(clock_); end\nseconds_ = median(times_);\nend;\n"
}

func report(b *testing.B, variables int, ours, dynare float64) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(variables), "variables")
	b.ReportMetric(1000*ours, "ms")
	b.ReportMetric(1000*dynare, "ms-Dynare")
	b.ReportMetric(dynare/ours, "ratio")
}

func BenchmarkSolutionAgainstDynare(b *testing.B) {
	for _, c := range []struct{ name, text string }{
		{"ring17", scripttest.Countries(17)}, {"ring36", scripttest.Countries(36)}, {"ring54", scripttest.Countries(54)}, {"ring100", scripttest.Countries(100)},
		{"ifo2016", bundled("ifo2016")}, {"ifo2022", bundled("ifo2022")}, {"hohberger2024", bundled("hohberger2024")}, {"ecbglobal2021", bundled("ecbglobal2021")},
	} {
		b.Run(c.name, func(b *testing.B) {
			program := c.text + "stoch_simul(order=1, irf=0, nomoments, noprint);" + timed("stochastic_solvers(oo_.dr, 0, M_, options_, oo_)")
			dynare := dynaretest.Run(b, dynaretest.Write(b, program), "seconds_")
			s := scripttest.Solve(b, c.text)
			ours := must(summary.Of(s, 1))
			if err := ours.Time(); err != nil {
				b.Fatal(err)
			}
			report(b, len(s.Model.Vars), ours.Seconds, dynare[0].Data[0])
		})
	}
}

const evaluation = "mode_compute=0, mh_replic=0, cova_compute=0, plot_priors=0"

// onSimulatedData writes a model that estimates on 100 simulated quarters, and returns its path.
func onSimulatedData(b *testing.B, text string) string {
	data, lines := dsge.Open(dynaretest.Write(b, text)).StandIn("2000Q1", "2024Q4"), ""
	text = regexp.MustCompile(`(?ms)^stoch_simul.*?;`).ReplaceAllString(text, "")
	path := dynaretest.Write(b, text+"estimation(datafile=sample, "+evaluation+") "+data.Names()[0]+";\n")
	for _, name := range data.Names() {
		lines += fmt.Sprintf("%s = %v';\n", name, data.Values(name))
	}
	if err := os.WriteFile(filepath.Join(filepath.Dir(path), "sample.m"), []byte(lines), 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// observedRing has 252 variables, of which 20 are observed.
func observedRing() string {
	text, priors := scripttest.Countries(36)+"varobs", "estimated_params; alpha, beta_pdf, 0.33, 0.02;"
	for j := 1; j <= 20; j++ {
		text += fmt.Sprint(" y", j)
		priors += fmt.Sprintf("rho%d, beta_pdf, 0.7, 0.1; stderr e%[1]d, inv_gamma_pdf, 0.01, 1;", j)
	}
	return text + ";\n" + priors + "end;\n"
}

// smetsWouters copies the public file, with its estimation cut down to one evaluation.
func smetsWouters(b *testing.B) string {
	if os.Getenv("DSGE_MOD") == "" {
		b.Skip("set DSGE_MOD to a clone of JohannesPfeifer/DSGE_mod")
	}
	dir := b.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(os.Getenv("DSGE_MOD"), "Smets_Wouters_2007"))); err != nil {
		b.Fatal(err)
	}
	path := filepath.Join(dir, "Smets_Wouters_2007.mod")
	text, _, _ := strings.Cut(string(must(os.ReadFile(path))), "\nestimation(")
	text += "\nestimation(datafile=usmodel_data, mode_file=usmodel_mode, presample=4, lik_init=2, " + evaluation + ") y;\n"
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

func likelihoodOf(path string) (*estimate.Problem, *summary.Likelihood) {
	state := must(must(script.Open(path, script.Options{})).AtEstimation(nil))
	p, _, err := estimate.FromCommand(state, state.Stop)
	return p, must(summary.LikelihoodOf(must(p, err), state.Stop))
}

func BenchmarkPosteriorAgainstDynare(b *testing.B) {
	const (
		prepared  = "verbatim;\noptions_.qz_criterium = 0.999999; theta_ = get_all_parameters(estim_params_, M_); bounds_ = prior_bounds(bayestopt_, options_.prior_trunc);\nend;"
		posterior = "dsge_likelihood(theta_, dataset_, dataset_info, options_, M_, estim_params_, bayestopt_, bounds_, oo_)"
	)
	for _, c := range []struct{ name, text string }{{"SmetsWouters", ""}, {"ring36", observedRing()}, {"ifo2016", bundled("ifo2016")}, {"ifo2022", bundled("ifo2022")}} {
		b.Run(c.name, func(b *testing.B) {
			var path string
			if c.text == "" {
				path = smetsWouters(b)
			} else {
				path = onSimulatedData(b, c.text)
			}
			p, ours := likelihoodOf(path)
			program := string(must(os.ReadFile(path))) + prepared + timed(posterior)
			if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
				b.Fatal(err)
			}
			dynare := dynaretest.Run(b, path, "seconds_", posterior)
			if gap := ours.LogLikelihood + ours.LogPrior + dynare[1].Data[0]; !(math.Abs(gap) < 1e-4) {
				b.Errorf("the log posteriors differ by %g", gap)
			}
			ours.Time()
			report(b, len(p.State.Model.Vars), ours.Seconds, dynare[0].Data[0])
		})
	}
}

func BenchmarkTwoChains(b *testing.B) {
	p, _ := likelihoodOf(onSimulatedData(b, bundled("ifo2016")))
	mode := must(bayes.Runner{}.FindMode(b.Context(), p.Bayes(), bayes.Search{Method: "none"}))
	seconds := func(threads int) float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		start := time.Now()
		must(bayes.Runner{}.Sample(b.Context(), p.Bayes(), mode, bayes.Sampling{Chains: 2, Draws: 5000}))
		return time.Since(start).Seconds()
	}
	one, two := math.Inf(1), math.Inf(1)
	for range 3 { // in turns, since a virtual machine's speed drifts
		one, two = min(one, seconds(1)), min(two, seconds(2))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(one/two, "ratio")
}
