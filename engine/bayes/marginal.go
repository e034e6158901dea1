package bayes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// HarmonicMean returns the log marginal likelihood by Geweke's modified harmonic mean, averaged over
// weights that keep 10% to 90% of a normal, and the spread between these. It is NaN with too few draws.
//
// The normal is fitted on the real line, so none of it lies beyond a bound. Each stretch of draws is
// weighed by a normal fitted to the others: one fitted to the same draws would lower the estimate by
// about n²/2 over the effective sample size, for n parameters.
func (p *Posterior) HarmonicMean() (logMarginal, spread float64) {
	if p.Full != nil {
		return p.Full.HarmonicMean, p.Full.HarmonicSpread
	}
	points, heights := p.onRealLine()
	distances, logRatios, ok := heldOutRatios(points, heights)
	if !ok {
		return math.NaN(), math.NaN()
	}
	var estimates []float64
	for tenths := 1; tenths <= 9; tenths++ {
		share := float64(tenths) / 10
		limit := distuv.ChiSquared{K: float64(points.Cols)}.Quantile(share)
		var inside []float64
		for k, d := range distances {
			if d <= limit {
				inside = append(inside, logRatios[k])
			}
		}
		if len(inside) > 0 {
			estimates = append(estimates, math.Log(share*float64(points.Rows))-floats.LogSumExp(inside))
		}
	}
	if len(estimates) < 2 {
		return math.NaN(), math.NaN()
	}
	return mean(estimates), floats.Max(estimates) - floats.Min(estimates)
}

// heldOutRatios returns each point's squared distance in the normal that was fitted without it, and
// the logarithm of that normal's density over the posterior kernel.
func heldOutRatios(points linalg.Matrix, heights []float64) (distances, logRatios []float64, ok bool) {
	const folds = 8
	n := points.Cols
	if points.Rows < max(2*n, 4*folds) {
		return nil, nil, false
	}
	z := make([]float64, n)
	for fold := range folds {
		from, to := fold*points.Rows/folds, (fold+1)*points.Rows/folds
		others := stacked(n, points.Data[:from*n], points.Data[to*n:])
		centre, scatter := scatterOf(others)
		g, ok := newGaussian(centre, scatter.Scaled(1/float64(others.Rows)))
		if !ok {
			return nil, nil, false
		}
		constant := g.logVolume() + float64(n)*logTwoPi/2
		for k := from; k < to; k++ {
			g.whiten(z, points.Row(k))
			d := floats.Dot(z, z)
			distances, logRatios = append(distances, d), append(logRatios, -d/2-constant-heights[k])
		}
	}
	return distances, logRatios, true
}

// onRealLine returns all draws as points of the real line, with the log posterior kernel there.
func (p *Posterior) onRealLine() (points linalg.Matrix, heights []float64) {
	s := p.space()
	points = linalg.New(p.Len(), len(s))
	theta, logWidth := make([]float64, len(s)), s.logWidth()
	for _, c := range p.Chains {
		for k, logPosterior := range c.LogPosterior {
			u := points.Row(len(heights))
			copy(u, s.positions(c.Draws.Row(k)))
			heights = append(heights, logPosterior+s.fill(theta, u)+logWidth)
		}
	}
	return points, heights
}

func (p *Posterior) space() space {
	if len(p.Lower) == 0 {
		return slices.Repeat(space{{math.Inf(-1), math.Inf(1)}}, len(p.Names))
	}
	return forAll(p, func(i int) axis { return axis{p.Lower[i], p.Upper[i]} })
}

// SMCMarginal returns the log marginal likelihood by sequential Monte Carlo, and its standard error
// from the differences between the populations. It is NaN for other samplers.
func (p *Posterior) SMCMarginal() (logMarginal, standardError float64) {
	if p.Method != methodSMC || len(p.Chains) == 0 {
		return math.NaN(), math.NaN()
	}
	estimates := each(p.Chains, func(c Chain) float64 { return c.LogMarginal })
	n := float64(len(estimates))
	return floats.LogSumExp(estimates) - math.Log(n), stat.StdDev(estimates, nil) / math.Sqrt(n)
}
