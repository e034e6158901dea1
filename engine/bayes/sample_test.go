package bayes

import (
	"bytes"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

var samplers = []Sampling{
	{Method: "metropolis", Draws: 30000},
	{Method: "slice", Draws: 6000},
	{Method: "rotated slice", Draws: 4000},
	{Method: "smc", Particles: 4000},
}

// recovers requires moments within four Monte Carlo errors, of enough effective draws.
func recovers(t *testing.T, p *Posterior, k known, effective float64) {
	t.Helper()
	means, stds := p.Mean(), p.Std()
	for i, name := range p.Names {
		size := p.ESS(i)
		if !(size > effective) {
			t.Errorf("%s: %s has only %.0f effective draws", p.Method, name, size)
		}
		near(t, p.Method+": the mean of "+name, means[i], k.mean[i], 4*k.std[i]/math.Sqrt(size))
		near(t, p.Method+": the spread of "+name, stds[i], k.std[i], 4*k.std[i]/math.Sqrt(size))
	}
	if warnings := p.Warnings(); len(warnings) > 0 {
		t.Errorf("%s warns: %q", p.Method, warnings)
	}
}

func TestEachSamplerRecoversAKnownPosterior(t *testing.T) {
	k := conjugate()
	mode := findMode(t, k.Problem, Search{})
	for _, s := range samplers {
		p := must(Runner{}.Sample(t.Context(), k.Problem, mode, s))
		recovers(t, p, k, 300)
		harmonic, _ := p.HarmonicMean()
		near(t, s.Method+": the harmonic mean", harmonic, k.logMarginal, 0.06)
		if smc, _ := p.SMCMarginal(); s.Method == "smc" {
			near(t, "the marginal likelihood by SMC", smc, k.logMarginal, 0.12)
		}
		lo, hi := p.HPD(4, 0.9)
		rate := distuv.Gamma{Alpha: 5, Beta: 7}
		near(t, "the mass of an HPD interval", rate.CDF(hi)-rate.CDF(lo), 0.9, 0.02)
		near(t, "the log ratio of the densities at its ends", rate.LogProb(hi)-rate.LogProb(lo), 0, 0.5)
	}
}

// The prior is a standard normal in x and y. A bound cuts it at y = 0, and the likelihood is 1 where
// x > 1. Neither is renormalised.
func TestSamplersRespectBoundsAndRejectedPoints(t *testing.T) {
	y := withPrior("y", "normal", 0, 1)
	y.Lower = 0
	tail := distuv.UnitNormal.Survival(1)
	hazard := distuv.UnitNormal.Prob(1) / tail
	k := known{mean: []float64{hazard, math.Sqrt(2 / math.Pi)}, std: []float64{math.Sqrt(1 + hazard - hazard*hazard), math.Sqrt(1 - 2/math.Pi)}}
	k.Problem = problemOf(func(x []float64) float64 { return math.Log(max(math.Copysign(1, x[0]-1), 0)) }, withPrior("x", "normal", 0, 1), y)
	for _, s := range samplers {
		p := must(Runner{}.Sample(t.Context(), k.Problem, nil, s))
		recovers(t, p, k, 1000)
		if smc, _ := p.SMCMarginal(); s.Method == "smc" {
			near(t, "the marginal likelihood by SMC", smc, math.Log(tail/2), 0.05)
		} else {
			harmonic, _ := p.HarmonicMean()
			near(t, s.Method+": the harmonic mean", harmonic, math.Log(tail/2), 0.06)
		}
	}
}

func TestSMCWeighsTwoModes(t *testing.T) {
	bump := func(x float64) float64 { return math.Exp(distuv.Normal{Sigma: 0.1}.LogProb(x)) }
	problem := problemOf(func(x []float64) float64 { return math.Log(0.25*bump(x[0]+2) + 0.75*bump(x[0]-2)) }, free("x", -4, 4, 0))
	p := must(Runner{}.Sample(t.Context(), problem, nil, Sampling{Method: "smc"}))
	near(t, "the mean", p.Mean()[0], 1, 0.12)
	smc, _ := p.SMCMarginal()
	near(t, "the marginal likelihood", smc, 0, 0.08)
}

// A random walk would make at most 0.3/60 effective draws in an evaluation, or 180 here.
func TestMetropolisLearnsALargePosteriorWithoutAMode(t *testing.T) {
	k := regression(60)
	p := must(Runner{}.Sample(t.Context(), k.Problem, nil, Sampling{Draws: 60000, Burn: 0.7, Keep: 1500}))
	recovers(t, p, k, 1000)
	harmonic, _ := p.HarmonicMean()
	near(t, "the harmonic mean", harmonic, k.logMarginal, 0.15)
}

func TestSamplingCarriesOnUntilItConverges(t *testing.T) {
	k := conjugate()
	s := Sampling{Draws: 100, RHat: 1.01, MostDraws: 100000, Keep: 700}
	p := must(Runner{}.Sample(t.Context(), k.Problem, nil, s))
	if worst, c := slices.Max(forAll(p, p.RHat)), p.Chains[0]; !(worst < 1.01) || c.Made <= 100 || c.Made == s.MostDraws || c.Draws.Rows > 700 {
		t.Errorf("R-hat is %g after %d draws, of which %d were kept", worst, c.Made, c.Draws.Rows)
	}
	s.MostDraws = 200
	wantText(t, strings.Join(must(Runner{}.Sample(t.Context(), k.Problem, nil, s)).Warnings(), "\n"), "most draws allowed, 200", "not converged", "below 100")
}

func TestThinningWhileCarryingOnKeepsEvenlySpacedDraws(t *testing.T) {
	sample := func(s Sampling) Chain {
		return must(Runner{}.Sample(t.Context(), conjugate().Problem, nil, s)).Chains[0]
	}
	all := sample(Sampling{Draws: 1000, Burn: -1})
	thin := sample(Sampling{Draws: 100, Burn: -1, Keep: 100, RHat: 1 + 1e-9, MostDraws: 1000})
	rows := each(evenly(62, 62), func(k int) int { return 16*k + 15 })
	if !slices.Equal(thin.Draws.Data, all.Draws.PickRows(rows).Data) {
		t.Error("the kept draws are not every 16th")
	}
}

func TestAWarmStartNeedsNoBurnIn(t *testing.T) {
	k := conjugate()
	earlier := must(Load(Save(must(Runner{}.Sample(t.Context(), k.Problem, nil, Sampling{})).Thin(500))))
	s := Sampling{Draws: 4000, Burn: -1, From: earlier}
	recovers(t, must(Runner{}.Sample(t.Context(), k.Problem, nil, s)), k, 300)

	likelihood, parameters := k.NewLikelihood(), slices.Clone(k.Parameters)
	parameters[0], parameters[4] = Bounded(parameters[4], 1e-10), parameters[0]
	k.mean[0], k.mean[4], k.std[0], k.std[4] = k.mean[4], k.mean[0], k.std[4], k.std[0]
	reordered := problemOf(func(x []float64) float64 { return likelihood([]float64{x[4], x[1], x[2], x[3], x[0]}) }, parameters...)
	recovers(t, must(Runner{}.Sample(t.Context(), reordered, nil, s)), k, 300)
}

func TestResultsDependOnTheSeedAndNotOnThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, method := range []string{"metropolis", "slice", "rotated slice", "smc"} {
		run := func(threads int, seed uint64) []byte {
			runtime.GOMAXPROCS(threads)
			r, p := Runner{Seed: seed}, spectra(1)
			mode := must(r.FindMode(t.Context(), p, Search{Method: "cmaes", Starts: 2, Evaluations: 1000}))
			return Save(must(r.Sample(t.Context(), p, mode, Sampling{Method: method, Chains: 3, Draws: 200, Particles: 200})))
		}
		if one := run(1, 1); !bytes.Equal(one, run(5, 1)) || bytes.Equal(one, run(1, 2)) {
			t.Errorf("%s: the results depend on the threads, or not on the seed", method)
		}
	}
}

func TestTinyRunsWork(t *testing.T) {
	for _, method := range []string{"metropolis", "slice"} {
		for draws := 1; draws < 50; draws += 3 {
			p := must(Runner{}.Sample(t.Context(), conjugate().Problem, nil, Sampling{Method: method, Chains: 1 + draws%2, Draws: draws}))
			if len(must(Load(Save(p.Thin(3)))).Warnings()) == 0 {
				t.Errorf("%d draws gave no warning", draws)
			}
		}
	}
}

func TestADrawAllocatesNothing(t *testing.T) {
	p := &pool{problem: spectra(2)}
	for _, method := range []string{"metropolis", "slice", "rotated slice"} {
		g := p.problem.guess()
		w := newWalker(method, g.Mean, p.at(g.Mean), 1000, stream(1))
		w.refer(g)
		w.keepUntil(2000)
		if n := testing.AllocsPerRun(1, func() {
			for range 20 {
				w.step(p)
			}
		}); n > 0 || len(w.Heights) == 0 {
			t.Errorf("%s: %d kept draws took %g allocations", method, len(w.Heights), n)
		}
	}
}

// BenchmarkEfficiency reports the effective draws in 200,000 evaluations, burn-in included.
func BenchmarkEfficiency(b *testing.B) {
	for _, p := range []*Problem{regression(100).Problem, spectra(5), spectra(10), spectra(15)} {
		b.Run(fmt.Sprint(p.Key, len(p.Parameters)), func(b *testing.B) {
			mode := must(Runner{}.FindMode(b.Context(), p, Search{Starts: 2}))
			for b.Loop() {
				result := must(Runner{}.Sample(b.Context(), p, mode, Sampling{Draws: 100000}))
				sizes := slices.Sorted(slices.Values(forAll(result, result.ESS)))
				b.ReportMetric(sizes[0], "least-ESS")
				b.ReportMetric(quantile(sizes, 0.5), "median-ESS")
				b.ReportMetric(slices.Max(forAll(result, result.RHat)), "R-hat")
			}
		})
	}
}
