//go:build dynare

package bvar

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
)

// inDynare runs commands on the data, which they find under the name "observed".
func inDynare(t *testing.T, data series.Frame, commands string, expressions ...string) []linalg.Matrix {
	names := strings.Join(series.Names(data.Labels()), " ")
	path := dynaretest.Write(t, fmt.Sprintf("var %s;\nvarobs %s;\n%s", names, names, commands))
	var file strings.Builder
	for _, s := range data.Columns {
		fmt.Fprintf(&file, "%s = %v';\n", s.Name, s.Values)
	}
	if err := os.WriteFile(filepath.Join(filepath.Dir(path), "observed.m"), []byte(file.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return dynaretest.Run(t, path, expressions...)
}

func TestDensityAndPosteriorAgreeWithDynare(t *testing.T) {
	cases := []struct {
		options string
		change  func(*Options)
	}{
		{"presample=0", func(*Options) {}},
		{"bvar_prior_tau=0.7, bvar_prior_decay=2", func(o *Options) { o.Tau, o.Decay = 0.7, 2 }},
		{"bvar_prior_decay=0, bvar_prior_mu=0", func(o *Options) { o.Decay, o.Mu = 0, 0 }},
		{"bvar_prior_lambda=1.5, bvar_prior_mu=7, bvar_prior_omega=3", func(o *Options) { o.Lambda, o.Mu, o.Omega = 1.5, 7, 3 }},
		{"bvar_prior_train=10", func(o *Options) { o.Train = 10 }},
		{"bvar_prior_lambda=-2, bvar_prior_train=5", func(o *Options) { o.Lambda, o.Train = -2, 5 }},
		{"bvar_prior_lambda=0, bvar_prior_mu=0, bvar_prior_train=5", func(o *Options) { o.Lambda, o.Mu, o.Train = 0, 0, 5 }},
		{"bvar_prior_omega=0, bvar_prior_train=8", func(o *Options) { o.Omega, o.Train = 0, 8 }},
		{"bvar_prior_tau=0, bvar_prior_train=20", func(o *Options) { o.Tau, o.Train = 0, 20 }},
		{"bvar_prior_flat, bvar_prior_train=10", func(o *Options) { o.Flat, o.Train = true, 10 }},
		{"bvar_prior_flat, bvar_prior_omega=2", func(o *Options) { o.Flat, o.Omega = true, 2 }},
		{"noconstant", func(o *Options) { o.NoConstant = true }},
		{"noconstant, bvar_prior_lambda=0", func(o *Options) { o.NoConstant, o.Lambda = true, 0 }},
		{"prefilter=1", func(o *Options) { o.Prefilter = true }},
		{"presample=4, nobs=40", func(o *Options) { o.Presample, o.Nobs = 4, 40 }},
		{"prefilter=1, presample=3, nobs=50, bvar_prior_train=6", func(o *Options) { o.Prefilter, o.Presample, o.Nobs, o.Train = true, 3, 50, 6 }},
	}
	data, commands := economy(3, 100), "defaults = options_;\n"
	var expressions []string
	for i, c := range cases {
		commands += fmt.Sprintf("options_ = defaults;\nbvar_density(datafile=observed, first_obs=30, %s) 4;\nresult%d = oo_.bvar;\n", c.options, i)
		for _, field := range []string{"log_marginal_data_density", "posterior{4}.PhiHat", "posterior{4}.S", "posterior{4}.XXi", "posterior{4}.df"} {
			expressions = append(expressions, fmt.Sprintf("result%d.%s", i, field))
		}
	}
	results := inDynare(t, data, commands, expressions...)
	for i, c := range cases {
		t.Run(c.options, func(t *testing.T) {
			o, theirs := Defaults(), results[5*i:]
			o.FirstObs = 30
			c.change(&o)
			posterior := sameDensities(t, data, o, theirs[0].Data).Posterior
			dynaretest.Agree(t, "Φ", posterior.Phi.Data, theirs[1].Data, 1e-8)
			dynaretest.Agree(t, "S", posterior.S().Data, theirs[2].Data, 1e-8)
			dynaretest.Agree(t, "(X′X)⁻¹", posterior.XXi().Data, theirs[3].Data, 1e-8)
			dynaretest.Agree(t, "degrees of freedom", []float64{float64(posterior.DF)}, theirs[4].Data, 0)
		})
	}
}

// sameDensities compares the densities for 1 to 4 lags, and returns the last model.
func sameDensities(t *testing.T, data series.Frame, o Options, theirs []float64) *Model {
	models := must(FitUpTo(data, 4, o))
	for i, m := range models {
		t.Logf("lags %d: off by %.1e", m.Lags, math.Abs(m.LogDensity-theirs[i]))
		near(t, fmt.Sprint("log density, lags ", m.Lags), m.LogDensity, theirs[i], 1e-6)
	}
	return models[3]
}

func TestLargeDensityAgreesWithDynare(t *testing.T) {
	data := economy(22, 80)
	theirs := inDynare(t, data, "bvar_density(datafile=observed, first_obs=1, presample=4) 4;\n", "oo_.bvar.log_marginal_data_density")
	sameDensities(t, data, after(4), theirs[0].Data)
}
