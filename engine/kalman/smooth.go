package kalman

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// A Smoother holds the gains for one sample. They do not depend on the data's values, so each further
// pass is cheap. It is valid until its filter or system is used again, and is safe for concurrent use.
type Smoother struct {
	*System
	sample        *Sample
	steps         []step
	prior, first  linalg.Matrix // the covariance of the states in period 0; for a wide start, Σ in period 1
	trends        linalg.Matrix
	regressors    linalg.Matrix // the whitened errors that each trend's start causes, by row
	logLikelihood float64
}

type step struct {
	factor, gain linalg.Matrix
	ignored      []bool
}

// Smoother runs the filter over a sample, and keeps its gains.
func (f *Filter) Smoother(sample *Sample) (*Smoother, error) {
	s := &Smoother{System: f.System, sample: sample}
	f.record = func() {
		if len(s.steps) == 0 {
			s.first = linalg.Matrix{Rows: f.p + f.n, Cols: f.p + f.n, Data: slices.Clone(f.joint.Data)}
		}
		s.steps = append(s.steps, step{
			linalg.Matrix{Rows: f.p, Cols: f.p, Data: slices.Clone(f.factor.Data)},
			linalg.Matrix{Rows: f.p, Cols: f.n, Data: slices.Clone(f.gain.Data)}, slices.Clone(f.ignored),
		})
	}
	defer func() { f.record = nil }()
	var err error
	if s.logLikelihood, err = f.run(sample); err != nil {
		return nil, err
	}
	s.steps = s.steps[len(s.steps)-sample.Data.Rows:] // a first pass may have given up
	s.prior, s.trends = f.prior.Clone(), f.trends
	s.regressors = linalg.New(s.trends.Cols, len(sample.Data.Data))
	for j := range s.trends.Cols {
		errors, _ := s.errors(linalg.New(sample.Data.Rows, f.p), s.trends.Col(j))
		copy(s.regressors.Row(j), errors.Data)
	}
	if s.trends.Cols > 0 {
		errors, _ := s.errors(sample.Data, make([]float64, f.n))
		_, all := s.regress(errors.Data)
		_, presample := s.regress(errors.Data[:sample.Presample*f.p])
		s.logLikelihood += all - presample
	}
	return s, nil
}

// LogLikelihood returns the log density of the data after the presample.
func (s *Smoother) LogLikelihood() float64 { return s.logLikelihood }

// errors returns the whitened prediction errors, and the predictions, from a mean of the states in period 0.
func (s *Smoother) errors(data linalg.Matrix, state []float64) (errors, predicted linalg.Matrix) {
	p := s.Observed
	errors, predicted = linalg.New(data.Rows, p), linalg.New(data.Rows, p)
	mean := make([]float64, s.Phi.Rows)
	state = slices.Clone(state)
	for t, st := range s.steps {
		kernel.MulVec(mean, 1, s.Phi.View(), state, 0)
		copy(predicted.Row(t), mean)
		e := errors.Row(t)
		for i, y := range data.Row(t) {
			if !st.ignored[i] {
				e[i] = y - mean[i]
			}
		}
		whiten(st.factor.View(), e)
		copy(state, mean[p:])
		kernel.MulTVec(state, 1, st.gain.View(), e, 1)
	}
	return errors, predicted
}

// regress returns the starting values of the trends that make the first errors least, and what a flat
// prior on them adds to the log likelihood. Trends that these errors do not reveal stay at zero.
func (s *Smoother) regress(errors []float64) (start []float64, logLikelihood float64) {
	const unseen = 1e-11
	x := s.regressors.PickCols(linalg.Span(0, len(errors)))
	start, moment := make([]float64, x.Rows), make([]float64, x.Rows)
	x.AddMulVec(moment, errors)
	svd, err := linalg.Decompose(linalg.MulT(x, x))
	if err != nil {
		return start, math.NaN()
	}
	for k, size := range svd.Values[:svd.Rank(unseen)] {
		if size <= 1e-16 {
			break
		}
		direction := svd.U.Col(k)
		along := floats.Dot(direction, moment)
		floats.AddScaled(start, -along/size, direction)
		logLikelihood += (along*along/size - math.Log(size)) / 2
	}
	return start, logLikelihood
}

// A Path is what lies behind the data.
type Path struct {
	Start     []float64     // the states in period 0; nil after a wide start, which has no such period
	First     []float64     // [y; s] in period 1, without noise
	Shocks    linalg.Matrix // a row for each period
	Noise     linalg.Matrix
	Predicted linalg.Matrix // each period's observables, as expected one period earlier
}

// Smooth returns the expected path, given all the data.
func (s *Smoother) Smooth() Path { return s.smooth(s.sample.Data) }

// smooth runs backward. In each period, the smoothed [y; s] is its prediction plus Σ·ρ.
func (s *Smoother) smooth(data linalg.Matrix) Path {
	p, n := s.Observed, s.Phi.Cols
	start := make([]float64, n)
	errors, predicted := s.errors(data, start)
	if s.trends.Cols > 0 {
		levels, _ := s.regress(errors.Data)
		s.trends.AddMulVec(start, levels)
		errors, predicted = s.errors(data, start)
	}
	path := Path{Shocks: linalg.New(data.Rows, s.Impact.Cols), Noise: linalg.New(data.Rows, p), Predicted: predicted, First: make([]float64, p+n)}
	rho, back, effect, mixed := make([]float64, p+n), make([]float64, n), make([]float64, s.Impact.Cols), make([]float64, s.Impact.Cols)
	for t, st := range slices.Backward(s.steps) {
		copy(rho, errors.Row(t))
		copy(rho[p:], back)
		kernel.MulVec(rho[:p], -1, st.gain.View(), back, 1)
		kernel.SolveLowerT(st.factor.View(), kernel.View{Rows: p, Cols: 1, Stride: 1, Data: rho[:p]})
		kernel.MulTVec(back, 1, s.Phi.View(), rho, 0)
		s.Noise.AddMulVec(path.Noise.Row(t), rho[:p])

		stds, shocks := s.sample.stds(s.System, t), path.Shocks.Row(t)
		kernel.MulTVec(effect, 1, s.Impact.View(), rho, 0)
		floats.Mul(effect, stds)
		kernel.MulTVec(mixed, 1, s.Mix.View(), effect, 0)
		s.Mix.AddMulVec(shocks, mixed)
		floats.Mul(shocks, stds)
	}
	if s.Start == Wide {
		s.first.AddMulVec(path.First, rho)
		floats.Sub(path.First[:p], path.Noise.Row(0))
		return path
	}
	s.prior.AddMulVec(start, back)
	path.Start = start
	s.Phi.AddMulVec(path.First, start)
	s.Impact.AddMulVec(path.First, path.Shocks.Row(0))
	return path
}

// Draw returns a path from the distribution given the data. It simulates one, and corrects it by the
// smoothed difference between the real and the simulated data (Durbin and Koopman, 2002).
func (s *Smoother) Draw(rng *rand.Rand) Path {
	drawn, data := s.simulate(rng)
	path := s.smooth(linalg.Sub(s.sample.Data, data))
	floats.Add(path.Start, drawn.Start)
	floats.Add(path.First, drawn.First)
	path.Shocks, path.Noise, path.Predicted = linalg.Add(path.Shocks, drawn.Shocks), linalg.Add(path.Noise, drawn.Noise), linalg.Matrix{}
	return path
}

func (s *Smoother) simulate(rng *rand.Rand) (path Path, data linalg.Matrix) {
	p, periods := s.Observed, s.sample.Data.Rows
	normal := func(to []float64, root linalg.Matrix) {
		numbers := make([]float64, root.Cols)
		for i := range numbers {
			numbers[i] = rng.NormFloat64()
		}
		root.AddMulVec(to, numbers)
	}
	path, data = Path{Shocks: linalg.New(periods, s.Impact.Cols), Noise: linalg.New(periods, p)}, linalg.New(periods, p)
	state, noise := make([]float64, s.Phi.Cols), linalg.Root(s.Noise)
	if s.Start != Wide {
		normal(state, linalg.Root(s.prior))
		path.Start = slices.Clone(state)
	}
	for t := range periods {
		joint := make([]float64, s.Phi.Rows)
		normal(path.Shocks.Row(t), s.sample.Root(s.System, t))
		normal(path.Noise.Row(t), noise)
		if t == 0 && s.Start == Wide {
			normal(joint, linalg.Root(linalg.Sub(s.first, linalg.Diagonal(s.Noise, linalg.New(len(state), len(state))))))
		} else {
			s.Phi.AddMulVec(joint, state)
			s.Impact.AddMulVec(joint, path.Shocks.Row(t))
		}
		if floats.AddTo(data.Row(t), joint[:p], path.Noise.Row(t)); t == 0 {
			path.First = joint
		}
		state = joint[p:]
	}
	return path, data
}
