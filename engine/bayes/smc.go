package bayes

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A population is one run of tempered sequential Monte Carlo. Its particles start from the prior. Each
// stage raises the power of the likelihood by as much as the weights allow, resamples, and makes
// Metropolis moves until the copies have drifted apart. The mean weights multiply to the marginal
// likelihood.
//
// Each half of the particles moves with a reference that is fitted to the other half. One fitted to
// the particles themselves would draw them inwards, and bias the marginal likelihood.
type population struct {
	Source      *rand.PCG
	Size        int
	Particles   []point // relatives stand together
	Power       float64
	LogMarginal float64

	References [2]Gaussian
	Strides    strides
	SweepsLeft int     // in this stage; 0 before the next
	Travelled  float64 // the squared jumps in this stage, for each particle and coordinate

	Evaluations int
	Acceptance  float64
	Failed      bool // too few draws from the prior have a likelihood
}

const (
	survival   = 0.8 // the share of the effective sample size that a stage keeps
	mostSweeps = 200
	fullPower  = 1000 // the progress of a finished population
)

func (w *work) temper(ctx context.Context, s Sampling) (*Posterior, error) {
	tasks := make([]task, s.Chains)
	for k := range tasks {
		tasks[k].Population = &population{Source: stream(w.Seed, "population", k), Size: s.Particles / s.Chains, Strides: firstStrides(len(w.problem.Parameters))}
	}
	w.meter.plan(fullPower*s.Chains, "")
	if err := w.round(ctx, tasks); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(tasks, func(t task) bool { return t.Population.Failed }) {
		return nil, errors.New("hardly one in a thousand draws from the priors has a likelihood; move the priors to where the model has a solution, or use another sampler")
	}
	return w.posterior(methodSMC, each(tasks, func(t task) Chain { return t.Population.chain(spaceOf(w.problem), s.Keep) })), nil
}

// status takes the power to grow about geometrically.
func (p *population) status() Status {
	return Status{Done: int(fullPower * math.Pow(p.Power, 0.25)), Finished: p.Failed || p.Power == 1 && p.SweepsLeft == 0}
}

func (p *population) step(pool *pool) {
	switch {
	case len(p.Particles) < p.Size:
		p.populate(pool)
	case p.SweepsLeft == 0:
		p.reweigh()
	default:
		p.sweep(pool)
	}
}

// inBlocks cuts work on the indices below Size into blocks, each with its own random numbers.
func inBlocks[T any](p *population, pool *pool, f func(t *target, rng *rand.Rand, k int) T) []T {
	const block = 32
	seed, results := p.Source.Uint64(), make([]T, p.Size)
	spread(pool, (p.Size+block-1)/block, func(t *target, b int) bool {
		rng := rand.New(stream(seed, b))
		for k := b * block; k < min((b+1)*block, p.Size); k++ {
			results[k] = f(t, rng, k)
		}
		return true
	})
	p.Evaluations += p.Size
	return results
}

// populate adds draws from the priors that have a likelihood. The marginal likelihood starts from the
// prior mass of such points, since the priors are not renormalised.
func (p *population) populate(pool *pool) {
	parameters := pool.problem.Parameters
	draws := inBlocks(p, pool, func(t *target, rng *rand.Rand, _ int) point {
		u := t.space.positions(each(parameters, func(q Parameter) float64 { return q.draw(rng) }))
		return point{u, make([]float64, len(u)), t.at(u)}
	})
	p.Particles = append(p.Particles, slices.DeleteFunc(draws, func(x point) bool { return !linalg.Finite(x.Height.Likelihood) })...)
	p.Failed = p.Evaluations >= 10000 && len(p.Particles) < p.Evaluations/1000
	if len(p.Particles) >= p.Size {
		p.LogMarginal = math.Log(float64(len(p.Particles))/float64(p.Evaluations)) + floats.Sum(each(parameters, Parameter.logMass))
		p.Particles = p.Particles[:p.Size]
	}
}

// draw returns a value from the prior within the bounds.
func (p Parameter) draw(rng *rand.Rand) float64 {
	lo, hi := p.bounds()
	if p.Prior == nil {
		return lo + (hi-lo)*rng.Float64()
	}
	from, to := p.Prior.CDF(lo), p.Prior.CDF(hi)
	return p.Prior.Quantile(from + (to-from)*rng.Float64())
}

func (p Parameter) logMass() float64 {
	lo, hi := p.bounds()
	if p.Prior == nil {
		return math.Log(hi - lo)
	}
	return math.Log(p.Prior.Mass(lo, hi))
}

// reweigh begins a stage.
func (p *population) reweigh() {
	likelihoods := each(p.Particles, func(x point) float64 { return x.Height.Likelihood })
	rise := longestRise(likelihoods, 1-p.Power)
	weights, logMean := weigh(likelihoods, rise)
	if p.LogMarginal += logMean; rise == 1-p.Power {
		p.Power = 1
	} else {
		p.Power += rise
	}
	p.resample(weights)
	n := len(p.Particles[0].U)
	for side, half := range [2][]point{p.Particles[p.Size/2:], p.Particles[:p.Size/2]} {
		if g, ok := fitted(stacked(n, each(half, func(x point) []float64 { return x.U })...)); ok {
			p.References[side] = g
		} else if p.References[side].Mean == nil {
			p.References[side] = standard(n)
		}
	}
	for k, x := range p.Particles {
		p.reference(k).whiten(x.Z, x.U)
	}
	p.SweepsLeft, p.Travelled = mostSweeps, 0
}

func (p *population) reference(k int) Gaussian { return p.References[min(k/(p.Size/2), 1)] }

// weigh returns the likelihoods to a power, scaled to sum to one, and the logarithm of their mean.
func weigh(logLikelihoods []float64, power float64) (weights []float64, logMean float64) {
	logs := floats.ScaleTo(make([]float64, len(logLikelihoods)), power, logLikelihoods)
	total := floats.LogSumExp(logs)
	return each(logs, func(x float64) float64 { return math.Exp(x - total) }), total - math.Log(float64(len(logs)))
}

// longestRise returns the largest rise of the power, up to a limit, that keeps enough effective particles.
func longestRise(logLikelihoods []float64, limit float64) float64 {
	bearable := func(rise float64) bool {
		weights, _ := weigh(logLikelihoods, rise)
		return 1/floats.Dot(weights, weights) >= survival*float64(len(weights))
	}
	if bearable(limit) {
		return limit
	}
	lo, hi := 1e-100, limit
	for range 20 {
		if middle := math.Sqrt(lo * hi); bearable(middle) {
			lo = middle
		} else {
			hi = middle
		}
	}
	return lo
}

// resample copies particles in proportion to their weights, at evenly spaced points of the cumulated ones.
func (p *population) resample(weights []float64) {
	old, cumulated, offset := slices.Clone(p.Particles), floats.CumSum(weights, weights), rand.New(p.Source).Float64()
	for k := range p.Particles {
		parent, _ := slices.BinarySearch(cumulated, (float64(k)+offset)/float64(p.Size))
		x := old[min(parent, p.Size-1)]
		p.Particles[k] = point{slices.Clone(x.U), slices.Clone(x.Z), x.Height}
	}
}

// sweep moves each particle once. A stage ends when the squared jumps add up to the squared distance
// between independent draws, and the last one goes on for twice as long.
func (p *population) sweep(pool *pool) {
	outcomes := inBlocks(p, pool, func(t *target, rng *rand.Rand, k int) outcome {
		return p.Strides.move(t, rng, p.reference(k), &p.Particles[k], p.Power)
	})
	size, n := float64(p.Size), float64(len(p.Particles[0].U))
	p.Acceptance = 0
	for _, o := range outcomes {
		p.Strides.tune(o, 2/size)
		p.Acceptance += o.probability / size
		p.Travelled += min(o.jump/n, 4) / size
	}
	if p.SweepsLeft--; p.Travelled >= 2*(1+math.Floor(p.Power)) {
		p.SweepsLeft = 0
	}
}

func (p *population) chain(s space, keep int) Chain {
	kept := each(evenly(keep, p.Size), func(k int) point { return p.Particles[k] })
	return Chain{
		Draws:        stacked(len(s), each(kept, func(x point) []float64 { return s.values(x.U) })...),
		LogPosterior: each(kept, func(x point) float64 { return x.Height.posterior() }),
		Acceptance:   p.Acceptance, Made: p.Size, Evaluations: p.Evaluations, LogMarginal: p.LogMarginal,
	}
}
