package bayes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A Search says how to find the mode. Zero values are defaults.
type Search struct {
	Method      string // "newton" (quasi-Newton), "cmaes" (then quasi-Newton), or "none" to examine the starting values
	Starts      int    // the first is at the starting values, and the others are scattered around them
	Evaluations int    // about the most for each start
}

// A Mode is the highest point that a search found.
type Mode struct {
	Theta                   []float64
	LogLikelihood, LogPrior float64

	// Covariance is the inverse of minus the Hessian. It is NaN for the parameters in AtBound and Flat,
	// which have no standard error, and holds those at a bound fixed.
	Covariance linalg.Matrix
	Scale      []float64 // always finite: about how far each parameter alone moves before the posterior falls off
	Laplace    float64   // the log marginal likelihood; NaN if the approximation is not valid

	AtBound  []int   // parameters at a bound, or at the edge of the points that the likelihood accepts
	Flat     [][]int // groups of parameters that can move together without lowering the posterior
	Proposal string  // where a sampler's first proposal comes from
	Notes    []string
	Starts   []float64 // the log posterior that each start reached
}

// LogPosterior returns the log likelihood plus the log prior.
func (m *Mode) LogPosterior() float64 { return m.LogLikelihood + m.LogPrior }

func (s Search) withDefaults(n int) (Search, error) {
	s.Method, s.Starts, s.Evaluations = cmp.Or(s.Method, "newton"), cmp.Or(s.Starts, 1), cmp.Or(s.Evaluations, 20000+2000*n)
	if !slices.Contains([]string{"newton", "cmaes", "none"}, s.Method) {
		return s, fmt.Errorf("unknown search %q; choose newton, cmaes or none", s.Method)
	}
	if s.Starts < 0 || s.Starts > mostTasks || s.Evaluations < 0 {
		return s, fmt.Errorf("a search needs 1 to %d starts and a positive number of evaluations, not %d and %d", mostTasks, s.Starts, s.Evaluations)
	}
	return s, nil
}

// mostTasks is the size of the largest job array that Slurm takes by default.
const mostTasks = 1000

var errNoStart = errors.New("the posterior is zero at the starting values, and at all points tried around them; start where the model has a solution and the data a likelihood")

// FindMode maximises the posterior, or the likelihood where there are no priors. A Hessian that is not
// positive definite is no error: the mode's notes say what is wrong.
func (r Runner) FindMode(ctx context.Context, p *Problem, s Search) (*Mode, error) {
	s, err := s.withDefaults(len(p.Parameters))
	if err := cmp.Or(err, p.check(), p.checkStart()); err != nil {
		return nil, err
	}
	result, err := r.cached(ctx, p, "Finding the mode", fingerprint("mode", s), func(w *work) (*Posterior, error) {
		m, err := w.search(ctx, s)
		if err == nil {
			err = w.examine(ctx, m)
		}
		return &Posterior{Names: p.Names(), Mode: m}, err
	})
	if err != nil {
		return nil, err
	}
	return result.Mode, nil
}

func (w *work) search(ctx context.Context, s Search) (*Mode, error) {
	if s.Method == "none" {
		m := w.modeAt(w.problem.Start())
		if m.Starts = []float64{m.LogPosterior()}; !linalg.Finite(m.LogPosterior()) {
			return nil, errors.New("the posterior is zero at the starting values; search for the mode, or start where the model has a solution")
		}
		return m, nil
	}
	tasks, guess := make([]task, s.Starts), w.problem.guess()
	for k := range tasks {
		source := stream(w.Seed, "search", k)
		u, ok := w.acceptable(guess, rand.New(source), min(float64(k), 1))
		if !ok {
			return nil, errNoStart
		}
		tasks[k].Climb = newClimb(w.pool, u, guess, s, source)
	}
	if err := w.round(ctx, tasks); err != nil {
		return nil, err
	}
	heights := each(tasks, func(t task) float64 { return t.Climb.Height })
	best := tasks[floats.MaxIdx(heights)].Climb
	m := w.modeAt(spaceOf(w.problem).values(best.U))
	if m.Starts = heights; best.Evaluations >= best.Budget {
		m.Notes = append(m.Notes, fmt.Sprintf("the search stopped at its limit of %d evaluations; allow more", best.Budget))
	}
	if reached := floats.Count(func(h float64) bool { return h > best.Height-0.1 }, heights); reached < len(heights) {
		m.Notes = append(m.Notes, fmt.Sprintf("%d of %d starts reached the highest point, and the worst ended %.3g lower; there may be several modes", reached, len(heights), best.Height-floats.Min(heights)))
	}
	return m, nil
}

func (w *work) modeAt(theta []float64) *Mode {
	h := w.pool.atValues(theta)
	return &Mode{Theta: theta, LogLikelihood: h.Likelihood, LogPrior: h.Prior}
}

// acceptable draws from a Gaussian with its spread multiplied by a factor, and if need be by others.
func (w *work) acceptable(g Gaussian, rng *rand.Rand, factor float64) (u []float64, ok bool) {
	u, z := make([]float64, len(g.Mean)), make([]float64, len(g.Mean))
	for attempt := range 1000 {
		for i := range z {
			z[i] = factor * rng.NormFloat64()
		}
		if g.colour(u, z); linalg.Finite(w.pool.at(u).Likelihood) {
			return u, true
		}
		factor = 3 * math.Pow(0.8, float64((attempt+5)%40))
	}
	return nil, false
}

// guess returns what is known before any evaluation: the starting values, and the priors' spread.
func (p *Problem) guess() Gaussian {
	s := spaceOf(p)
	g := Gaussian{make([]float64, len(s)), linalg.New(len(s), len(s))}
	for i, q := range p.Parameters {
		g.Mean[i] = s[i].position(s[i].inside(q.start(), 1e-3*q.spread()))
		g.Root.Set(i, i, s[i].stretch(g.Mean[i], q.spread()))
	}
	return g
}

// spread is the order of magnitude in which a parameter is uncertain before the data are seen.
func (p Parameter) spread() float64 {
	lo, hi := p.bounds()
	if p.Prior != nil {
		return min(max((p.Prior.Quantile(0.84)-p.Prior.Quantile(0.16))/2, 1e-3*min(p.Prior.Std(), math.Abs(p.Prior.Mean()))), (hi-lo)/4)
	}
	return min(cmp.Or(math.Abs(p.start()), 1)/2, (hi-lo)/4)
}
