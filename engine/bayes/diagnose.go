package bayes

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// RHat returns the split R-hat of parameter i. It compares the halves of all chains in the normal
// scores of their ranks, for the draws and for their distances from the median, and takes the larger
// value. It is NaN with fewer than four draws a chain, or if nothing ever moved.
func (p *Posterior) RHat(i int) float64 {
	if p.Full != nil {
		return p.Full.RHat[i]
	}
	parts := halves(p.columns(i))
	if parts == nil {
		return math.NaN()
	}
	median := quantile(p.sorted(i), 0.5)
	folded := each(parts, func(x []float64) []float64 {
		return each(x, func(v float64) float64 { return math.Abs(v - median) })
	})
	return max(scaleReduction(normalScores(parts)), scaleReduction(normalScores(folded)))
}

// ESS returns the effective sample size of parameter i: the number of independent draws that would
// locate the centre of its distribution as well.
func (p *Posterior) ESS(i int) float64 {
	if p.Full != nil {
		return p.Full.ESS[i]
	}
	parts := halves(p.columns(i))
	if parts == nil {
		return math.NaN()
	}
	return effectiveSize(normalScores(parts))
}

func halves(chains [][]float64) (parts [][]float64) {
	for _, x := range chains {
		if n := len(x) / 2; n >= 2 {
			parts = append(parts, x[:n], x[len(x)-n:])
		}
	}
	return parts
}

func sortBy(indices []int, key func(int) float64) {
	slices.SortFunc(indices, func(a, b int) int { return cmp.Or(cmp.Compare(key(a), key(b)), a-b) })
}

// normalScores replaces each value by the normal quantile of its rank among all. Ties share a rank.
func normalScores(chains [][]float64) [][]float64 {
	all := slices.Concat(chains...)
	order, scores := make([]int, len(all)), make([]float64, len(all))
	floats.Argsort(all, order)
	for from, to := 0, 1; from < len(all); from, to = to, to+1 {
		for to < len(all) && all[to] == all[from] {
			to++
		}
		score := mathext.NormalQuantile((float64(from+to+1)/2 - 0.375) / (float64(len(all)) + 0.25))
		for _, k := range order[from:to] {
			scores[k] = score
		}
	}
	return slices.Collect(slices.Chunk(scores, len(chains[0])))
}

func mean(x []float64) float64 { return stat.Mean(x, nil) }

// variances returns the mean variance within chains, and the estimate that adds the one between them.
func variances(chains [][]float64) (within, total float64) {
	n := float64(len(chains[0]))
	within = mean(each(chains, func(x []float64) float64 { return stat.Variance(x, nil) }))
	return within, within*(n-1)/n + stat.Variance(each(chains, mean), nil)
}

func scaleReduction(chains [][]float64) float64 {
	within, total := variances(chains)
	return math.Sqrt(total / within)
}

// effectiveSize sums the autocorrelations in pairs, for as long as these stay positive, and never
// lets a pair exceed the one before (Geyer's initial monotone sequence).
func effectiveSize(chains [][]float64) float64 {
	within, total := variances(chains)
	if !(total > 0) {
		return math.NaN()
	}
	covariance := autocovariance(chains)
	correlation := func(lag int) float64 { return 1 - (within-covariance[lag])/total }
	time, pair := -1.0, 1+correlation(1)
	for lag := 2; pair > 0; lag += 2 {
		time += 2 * pair
		if lag+1 >= len(covariance) {
			break
		}
		pair = min(pair, correlation(lag)+correlation(lag+1))
	}
	draws := float64(len(chains) * len(chains[0]))
	return draws / max(time, 1/math.Log10(draws))
}

// autocovariance returns the mean over chains of the autocovariance at each lag.
func autocovariance(chains [][]float64) []float64 {
	n, size := len(chains[0]), 2
	for size < 2*n {
		size *= 2
	}
	fft := fourier.NewFFT(size)
	padded, power := make([]float64, size), make([]complex128, size/2+1)
	for _, x := range chains {
		copy(padded, x)
		floats.AddConst(-mean(x), padded[:n])
		for k, c := range fft.Coefficients(nil, padded) {
			power[k] += complex(real(c)*real(c)+imag(c)*imag(c), 0)
		}
	}
	covariance := fft.Sequence(nil, power)[:n]
	floats.Scale(1/(float64(size)*float64(n*len(chains))), covariance)
	return covariance
}

// Convergence holds the diagnostics of Brooks and Gelman along the chains. Each point uses the second
// half of the kept draws up to it. A single chain is cut in two.
type Convergence struct {
	Draws []int // the number of draws that each chain had made at each point

	// For each parameter and point, the length of the central 80% interval: of all chains together,
	// and its mean over the single chains. The two should meet and settle.
	Pooled, Within [][]float64

	PosteriorPooled, PosteriorWithin []float64 // the same for the log posterior
	Multivariate                     []float64 // the largest scale reduction of any linear combination; NaN with too few draws
}

// BrooksGelman returns the diagnostics at up to 20 points. It has none with fewer than 20 draws a chain.
func (p *Posterior) BrooksGelman() Convergence {
	if p.Full != nil {
		return p.Full.Convergence
	}
	c := Convergence{Pooled: make([][]float64, len(p.Names)), Within: make([][]float64, len(p.Names))}
	if p.Len() == 0 {
		return c
	}
	first := p.Chains[0]
	for _, last := range evenly(min(20, first.Draws.Rows/20), first.Draws.Rows) {
		window := p.window((last+1)/2, last+1)
		c.Draws = append(c.Draws, first.Burned+(first.Made-first.Burned)*(last+1)/first.Draws.Rows)
		for i := range p.Names {
			pooled, within := intervalLengths(window.columns(i))
			c.Pooled[i], c.Within[i] = append(c.Pooled[i], pooled), append(c.Within[i], within)
		}
		pooled, within := intervalLengths(each(window.Chains, func(c Chain) []float64 { return slices.Clone(c.LogPosterior) }))
		c.PosteriorPooled, c.PosteriorWithin = append(c.PosteriorPooled, pooled), append(c.PosteriorWithin, within)
		c.Multivariate = append(c.Multivariate, multivariateReduction(window.Chains))
	}
	return c
}

// window returns a stretch of each chain, or two halves of the only one.
func (p *Posterior) window(from, to int) *Posterior {
	if half := (to - from) / 2; len(p.Chains) == 1 {
		return &Posterior{Chains: []Chain{p.Chains[0].stretch(from, from+half), p.Chains[0].stretch(to-half, to)}}
	}
	return &Posterior{Chains: each(p.Chains, func(c Chain) Chain { return c.stretch(from, to) })}
}

func (c Chain) stretch(from, to int) Chain {
	n := c.Draws.Cols
	return Chain{Draws: linalg.Matrix{Rows: to - from, Cols: n, Data: c.Draws.Data[from*n : to*n]}, LogPosterior: c.LogPosterior[from:to]}
}

// intervalLengths sorts its arguments.
func intervalLengths(chains [][]float64) (pooled, within float64) {
	length := func(x []float64) float64 {
		slices.Sort(x)
		return quantile(x, 0.9) - quantile(x, 0.1)
	}
	return length(slices.Concat(chains...)), mean(each(chains, length))
}

// multivariateReduction returns √((n−1)/n + λ(m+1)/m) for m chains of n draws, where λ is the largest
// eigenvalue of the covariance of their means relative to the covariance within them.
func multivariateReduction(chains []Chain) float64 {
	m, n, size := float64(len(chains)), float64(chains[0].Draws.Rows), chains[0].Draws.Cols
	within, means := linalg.New(size, size), linalg.New(len(chains), size)
	for k, c := range chains {
		centre, scatter := scatterOf(c.Draws)
		copy(means.Row(k), centre)
		floats.AddScaled(within.Data, 1/(m*(n-1)), scatter.Data)
	}
	if m*(n-1) <= float64(size) || !kernel.Cholesky(within.View()) {
		return math.NaN()
	}
	_, deviations := centred(means)
	deviations = deviations.T()
	kernel.SolveLower(within.View(), deviations.View())
	values, _ := eigen(linalg.Mul(deviations.T(), deviations))
	return math.Sqrt((n-1)/n + floats.Max(values)/(m-1)*(m+1)/m)
}
