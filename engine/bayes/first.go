package bayes

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"time"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/parallel"
)

const methodSMC = "smc"

// An Executor runs tasks in other processes.
type Executor interface{}

// A Runner holds what searches and samplers share.
type Runner struct {
	Seed     uint64
	CacheDir string
	Progress func(Progress)
	Executor Executor
}

// Progress tells how far a piece of work is.
type Progress struct {
	Task        string
	Done, Total int
	Left        time.Duration
	Note        string
}

// Display shows progress.
func Display(w *os.File) func(Progress) { return func(p Progress) { fmt.Fprintln(w, p.Task) } }

// A Search says how to find the mode.
type Search struct {
	Method              string
	Starts, Evaluations int
}

// A Mode is the highest point found.
type Mode struct {
	Theta                   []float64
	LogLikelihood, LogPrior float64
	Covariance              linalg.Matrix
	Laplace                 float64
	AtBound                 []int
	Flat                    [][]int
	Proposal                string
	Notes                   []string
	Starts                  []float64
}

// Sampling says how to draw.
type Sampling struct {
	Method               string
	Chains, Draws        int
	Burn                 float64
	Keep                 int
	RHat                 float64
	MostDraws, Particles int
	From                 *Posterior
}

// FindMode maximises the posterior.
func (r Runner) FindMode(_ context.Context, p *Problem, s Search) (*Mode, error) {
	if err := errors.Join(p.check(), p.checkStart()); err != nil {
		return nil, err
	}
	t := newTarget(p)
	f := func(u []float64) float64 { return min(-t.at(u).posterior(), 1e10) }
	u := t.space.positions(p.Start())
	if s.Method != "none" {
		grad := func(g, u []float64) { fd.Gradient(g, f, u, &fd.Settings{Formula: fd.Central}) }
		if result, _ := optimize.Minimize(optimize.Problem{Func: f, Grad: grad}, u, &optimize.Settings{GradientThreshold: 1e-4}, &optimize.BFGS{}); result != nil {
			u = result.X
		}
	}
	n, h := len(u), t.at(u)
	hessian := linalg.New(n, n)
	fd.Hessian(mat.NewSymDense(n, hessian.Data), f, u, &fd.Settings{Formula: fd.Central, Step: 1e-4})
	slopes := diagonal(each(linalg.Span(0, n), func(i int) float64 { return t.space[i].slope(u[i]) }))
	m := &Mode{Theta: t.space.values(u), LogLikelihood: h.Likelihood, LogPrior: h.Prior, Laplace: math.NaN(), Proposal: "inverse Hessian", Starts: []float64{h.posterior()}}
	m.Covariance = linalg.Sandwich(slopes, mapSpectrum(hessian, func(x float64) float64 { return 1 / max(x, 0.1) }))
	if g, ok := newGaussian(m.Theta, m.Covariance); ok {
		m.Laplace = h.posterior() + g.logVolume() + float64(n)*logTwoPi/2
	}
	return m, nil
}

// Sample draws from the posterior.
func (r Runner) Sample(ctx context.Context, p *Problem, mode *Mode, s Sampling) (_ *Posterior, err error) {
	if mode == nil {
		if mode, err = r.FindMode(ctx, p, Search{}); err != nil {
			return nil, err
		}
	}
	if s.Draws == 0 {
		s.Draws = 20000
	}
	n := len(mode.Theta)
	g, _ := newGaussian(mode.Theta, mode.Covariance.Scaled(4/float64(n)))
	chains := parallel.Map(max(s.Chains, 2), func(k int) Chain {
		t, rng := newTarget(p), rand.New(rand.NewPCG(r.Seed, uint64(k)))
		x, y, z := slices.Clone(mode.Theta), make([]float64, n), make([]float64, n)
		h, c := t.atValues(x).posterior(), Chain{Made: s.Draws, Burned: s.Draws / 2, LogMarginal: math.NaN()}
		for d := range s.Draws {
			for i := range z {
				z[i] = rng.NormFloat64()
			}
			Gaussian{x, g.Root}.colour(y, z)
			if next := t.atValues(y).posterior(); next-h > -rng.ExpFloat64() {
				x, y, h = y, x, next
				c.Acceptance += 1 / float64(s.Draws)
			}
			if d >= c.Burned {
				c.Draws.Data, c.LogPosterior = append(c.Draws.Data, x...), append(c.LogPosterior, h)
			}
		}
		c.Draws = stacked(n, c.Draws.Data)
		return c
	})
	return &Posterior{Names: p.Names(), Method: "metropolis", Chains: chains, Mode: mode}, nil
}
