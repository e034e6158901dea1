package bayes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// autoregressive returns two chains of two independent standard normal AR(1) processes, which a
// function may then change.
func autoregressive(rho float64, length int, change func(chain, draw int, x []float64)) *Posterior {
	rng, p := rand.New(rand.NewPCG(5, 6)), &Posterior{Names: []string{"a", "b"}}
	for chain := range 2 {
		c, x := Chain{Draws: linalg.New(length, 2), Made: length, Acceptance: 1}, make([]float64, 2)
		for k := range length {
			perturb(x, rho, x, math.Sqrt(1-rho*rho), rng)
			if copy(c.Draws.Row(k), x); change != nil {
				change(chain, k, c.Draws.Row(k))
			}
			c.LogPosterior = append(c.LogPosterior, -floats.Dot(x, x)/2)
		}
		p.Chains = append(p.Chains, c)
	}
	return p
}

func TestDiagnosticsOfAnAutoregression(t *testing.T) {
	for _, rho := range []float64{0, 0.8} {
		p := autoregressive(rho, 20000, nil)
		near(t, "the effective sample size over its true value", p.ESS(0)/(40000*(1-rho)/(1+rho)), 1, 0.1)
		near(t, "R-hat", p.RHat(0), 1, 0.003)
		lo, hi := p.HPD(0, 0.9)
		near(t, "the length of the HPD interval", hi-lo, 2*1.6449, 0.07)
		c := p.BrooksGelman()
		near(t, "the number of draws at the last point", float64(c.Draws[19]), 20000, 0)
		near(t, "the pooled interval", c.Pooled[1][19], 2*1.2816, 0.08)
		near(t, "the interval within chains", c.Within[1][19], 2*1.2816, 0.08)
		near(t, "the multivariate reduction", c.Multivariate[19], 1, 0.005)
	}
}

func TestDiagnosticsSeeChainsThatDiffer(t *testing.T) {
	for what, change := range map[string]func(chain, draw int, x []float64){
		"means":   func(chain, _ int, x []float64) { x[0] += float64(chain) },
		"spreads": func(chain, _ int, x []float64) { x[0] *= float64(1 + 2*chain) },
		"a trend": func(_, draw int, x []float64) { x[0] += float64(draw) / 1000 },
		"nothing": func(_, _ int, x []float64) { x[0] = 1 },
	} {
		if p := autoregressive(0, 2000, change); p.RHat(0) < 1.1 || !(p.RHat(1) < 1.01) || len(p.Warnings()) == 0 {
			t.Errorf("%s: the R-hats are %g and %g", what, p.RHat(0), p.RHat(1))
		}
	}
	// Means that are 1 apart in both directions have a covariance with the largest eigenvalue 1.
	c := autoregressive(0, 20000, func(chain, _ int, x []float64) { floats.AddConst(float64(chain), x) }).BrooksGelman()
	near(t, "the multivariate reduction", c.Multivariate[19], math.Sqrt(1+1.5), 0.03)
	if c.Pooled[0][19] < 1.08*c.Within[0][19] {
		t.Error("the intervals have met")
	}
}

func TestShortestInterval(t *testing.T) {
	if lo, hi := Shortest([]float64{0, 5, 6, 8, 20}, 0.6); lo != 5 || hi != 8 {
		t.Errorf("got %g to %g", lo, hi)
	}
}

func TestThinKeepsTheSummariesOfTheFullRun(t *testing.T) {
	p := autoregressive(0.5, 3000, nil)
	p.Metadata = map[string]string{"data": "abc", "command": "estimation"}
	thin := must(Load(Save(p.Thin(400).Thin(100))))
	describe := func(p *Posterior) string {
		lo, hi := p.HPD(1, 0.9)
		harmonic, spread := p.HarmonicMean()
		return fingerprint(p.Mean(), p.Std(), p.Median(), lo, hi, p.RHat(1), p.ESS(1), p.BrooksGelman(), harmonic, spread, p.Metadata)
	}
	if thin.Len() != 100 || describe(thin) != describe(p) {
		t.Errorf("%d draws are left, or the summaries have changed", thin.Len())
	}
	if !slices.EqualFunc(thin.Spread(1000), p.Spread(100), slices.Equal) {
		t.Error("the draws are not evenly spaced, or not exact")
	}
	harmonic, _ := thin.HarmonicMean()
	near(t, "the harmonic mean", harmonic, logTwoPi, 0.05)
}
