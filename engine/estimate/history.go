package estimate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dsgebook/dsgebook/engine/kalman"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/perturb"
)

// A Smoothed is a problem at one set of parameters, ready to give histories. It is safe for concurrent use.
type Smoothed struct {
	e        *Evaluator
	smoother *kalman.Smoother
	plain    perturb.Rule // in the units of the model
	rule     perturb.Rule // in the units of the data
}

// A History holds a row for each period of the data.
type History struct {
	Deviations linalg.Matrix // of all variables. After a wide start, period 1 has only states and observables.
	Shocks     linalg.Matrix
	Noise      linalg.Matrix
	Predicted  linalg.Matrix // the observables' deviations, as expected one period earlier
}

// Smooth prepares the histories at values of the estimated parameters, or without any at the calibration.
func (p *Problem) Smooth(theta []float64) (*Smoothed, error) {
	e := p.NewEvaluator()
	s := &Smoothed{e: e}
	err := e.solve(theta, true)
	if err == nil {
		s.smoother, err = e.smoother()
	}
	if err != nil {
		return nil, e.explain(theta, err)
	}
	s.plain, s.rule = e.plainRule(), e.rule()
	e.solver = nil // a fan keeps many histories, and its workspace is the largest part of each
	return s, nil
}

// smoother falls back on a diffuse start if there is a unit root that reaches no observable, since
// the likelihood then has no need of one.
func (e *Evaluator) smoother() (*kalman.Smoother, error) {
	smoother, err := e.fill(&e.full).Smoother(&e.sample)
	if failure, ok := err.(*kalman.Error); ok && failure.UnitRoot && e.byQZ == nil && e.solver.Blockwise() { //nolint:errorlint // it is returned bare
		if _, again := e.fill(&e.lean).LogLikelihood(&e.sample); again == nil {
			e.full.Start = kalman.Diffuse
			return e.full.Smoother(&e.sample)
		}
	}
	return smoother, err
}

func (e *Evaluator) plainRule() perturb.Rule {
	if e.byQZ == nil {
		return e.solver.Rule()
	}
	return perturb.Rule{G: e.byQZ.G.Clone(), H: e.byQZ.H.Clone(), States: e.model.States}
}

func (e *Evaluator) rule() perturb.Rule {
	r := e.plainRule()
	for i, unit := range e.units {
		if unit != 1 {
			r.Rescale(i, unit)
		}
	}
	return r
}

// Rule returns the solution, in the units of the data.
func (s *Smoothed) Rule() perturb.Rule { return s.rule }

// News returns the solution's extension to anticipated shocks, in the units of the data.
func (s *Smoothed) News() (*perturb.News, error) {
	news, err := (&perturb.Solution{Rule: s.plain, Model: s.e.model, Steady: s.e.values}).News()
	if err != nil {
		return nil, err
	}
	return news.InUnits(s.rule, s.e.units), nil
}

// LogLikelihood returns the log density of the data.
func (s *Smoothed) LogLikelihood() float64 { return s.smoother.LogLikelihood() }

// Baseline returns what a variable is without any shock, in a row of the data or after them. For an
// observable that includes its trend, or the mean that its data lost.
func (s *Smoothed) Baseline(variable, t int) float64 {
	if i := slices.Index(s.e.full.variables[:len(s.e.Observed)], variable); i >= 0 {
		return s.e.mean(i) + s.e.slopes[i]*float64(t)
	}
	return s.e.level(variable)
}

// Root returns the root of the shocks' covariance in a row of the data, or after them.
func (s *Smoothed) Root(t int) linalg.Matrix {
	stds, root := make([]float64, s.e.model.Shocks), s.e.mix.Clone()
	s.e.stdsAt(t, stds)
	for k := range root.Data {
		root.Data[k] *= stds[k/root.Cols]
	}
	return root
}

// NoiseRoot returns a root of the measurement errors' covariance.
func (s *Smoothed) NoiseRoot() linalg.Matrix { return linalg.Root(s.e.full.Noise) }

// Expected returns the expected history, given all the data.
func (s *Smoothed) Expected() History { return s.history(s.smoother.Smooth()) }

// Draw returns a history from the distribution given all the data.
func (s *Smoothed) Draw(rng *rand.Rand) History { return s.history(s.smoother.Draw(rng)) }

func (s *Smoothed) history(path kalman.Path) History {
	h, periods := History{Shocks: path.Shocks, Noise: path.Noise, Predicted: path.Predicted}, path.Shocks.Rows
	if path.Start != nil {
		h.Deviations = s.rule.PathFrom(path.Start, path.Shocks, periods)
		return h
	}
	first := slices.Repeat([]float64{math.NaN()}, s.rule.G.Rows)
	for k, i := range s.e.full.variables {
		first[i] = path.First[k]
	}
	later := s.rule.PathFrom(path.First[len(s.e.Observed):], path.Shocks.PickRows(linalg.Span(1, periods)), periods-1)
	h.Deviations = linalg.Matrix{Rows: periods, Cols: later.Cols, Data: append(first, later.Data...)}
	return h
}
