package bayes

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A Posterior holds draws of equal weight. One without chains holds only a mode.
type Posterior struct {
	Names    []string
	Method   string
	Chains   []Chain // of equal length; for sequential Monte Carlo, independent populations
	Mode     *Mode   // may be nil
	Notes    []string
	Metadata map[string]string // free for the caller; Save keeps it
	Full     *Summary          // of the run before Thin; nil if it was not thinned

	Lower, Upper []float64 // the ranges of the parameters
	Tuned        *Gaussian // the adapted approximation on the real line, for a warm start
}

// A Chain holds the draws that were kept after the burn-in.
type Chain struct {
	Draws        linalg.Matrix // a row for each draw
	LogPosterior []float64
	Acceptance   float64 // the share of moves after the burn-in that were accepted
	Made, Burned int     // the draws made, and how many were burn-in; for Metropolis, these count evaluations
	Evaluations  int     // of the posterior
	LogMarginal  float64 // by sequential Monte Carlo; else NaN
}

// A Summary keeps what thinning would change. Each slice has an element for each parameter.
type Summary struct {
	Mean, Std, Median, RHat, ESS []float64
	HPD                          [][][2]float64 // at each of hpdLevels
	HarmonicMean, HarmonicSpread float64
	Convergence                  Convergence
}

// hpdLevels are the levels at which a thinned posterior still has the intervals of the full run.
var hpdLevels = []float64{0.5, 0.68, 0.8, 0.9, 0.95, 0.99}

// Len returns the number of kept draws in all chains.
func (p *Posterior) Len() (n int) {
	for _, c := range p.Chains {
		n += c.Draws.Rows
	}
	return n
}

// Evaluations returns how often the chains evaluated the posterior.
func (p *Posterior) Evaluations() (n int) {
	for _, c := range p.Chains {
		n += c.Evaluations
	}
	return n
}

// Column returns the kept draws of parameter i, chain after chain.
func (p *Posterior) Column(i int) []float64 { return slices.Concat(p.columns(i)...) }

func (p *Posterior) columns(i int) [][]float64 {
	return each(p.Chains, func(c Chain) []float64 { return c.Draws.Col(i) })
}

func (p *Posterior) sorted(i int) []float64 {
	x := p.Column(i)
	slices.Sort(x)
	return x
}

func forAll[T any](p *Posterior, f func(i int) T) []T { return each(linalg.Span(0, len(p.Names)), f) }

// Mean returns the mean of each parameter.
func (p *Posterior) Mean() []float64 {
	if p.Full != nil {
		return slices.Clone(p.Full.Mean)
	}
	return forAll(p, func(i int) float64 { return stat.Mean(p.Column(i), nil) })
}

// Std returns the standard deviation of each parameter.
func (p *Posterior) Std() []float64 {
	if p.Full != nil {
		return slices.Clone(p.Full.Std)
	}
	return forAll(p, func(i int) float64 { return stat.StdDev(p.Column(i), nil) })
}

// Median returns the median of each parameter.
func (p *Posterior) Median() []float64 {
	if p.Full != nil {
		return slices.Clone(p.Full.Median)
	}
	return forAll(p, func(i int) float64 { return quantile(p.sorted(i), 0.5) })
}

// quantile interpolates between sorted values.
func quantile(sorted []float64, probability float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	whole, part := math.Modf(probability * float64(len(sorted)-1))
	i := int(whole)
	return sorted[i] + part*(sorted[min(i+1, len(sorted)-1)]-sorted[i])
}

// HPD returns the shortest interval that holds a share of parameter i's draws, such as 0.9.
func (p *Posterior) HPD(i int, level float64) (lo, hi float64) {
	if k := slices.Index(hpdLevels, level); k >= 0 && p.Full != nil {
		return p.Full.HPD[i][k][0], p.Full.HPD[i][k][1]
	}
	return Shortest(p.sorted(i), level)
}

// Shortest returns the shortest interval that holds a share of some sorted values. It is NaN unless
// there are values, and the share lies between 0 and 1.
func Shortest(sorted []float64, share float64) (lo, hi float64) {
	if len(sorted) == 0 || !(share > 0 && share <= 1) {
		return math.NaN(), math.NaN()
	}
	span := max(int(math.Ceil(share*float64(len(sorted))-1e-9))-1, 0)
	lo, hi = sorted[0], sorted[span]
	for i, x := range sorted[span:] {
		if x-sorted[i] < hi-lo {
			lo, hi = sorted[i], x
		}
	}
	return lo, hi
}

// Spread returns n draws that are evenly spaced over all chains, or all draws if there are fewer.
func (p *Posterior) Spread(n int) [][]float64 {
	return each(evenly(n, p.Len()), func(k int) []float64 {
		length := p.Chains[0].Draws.Rows
		return slices.Clone(p.Chains[k/length].Draws.Row(k % length))
	})
}

// evenly returns at most n evenly spaced indices below length, up to the last.
func evenly(n, length int) []int {
	n = max(min(n, length), 0)
	return each(linalg.Span(0, n), func(k int) int { return (k+1)*length/n - 1 })
}

// Thin returns a posterior with at most n draws, but at least one of each chain. Its summaries and
// diagnostics remain those of the full run.
func (p *Posterior) Thin(n int) *Posterior {
	thin := *p
	if p.Len() <= max(n, 0) {
		return &thin
	}
	if p.Full == nil {
		thin.Full = p.summarise()
	}
	thin.Chains = each(p.Chains, func(c Chain) Chain {
		rows := evenly(max(n/len(p.Chains), 1), c.Draws.Rows)
		c.LogPosterior = each(rows, func(k int) float64 { return c.LogPosterior[k] })
		c.Draws = c.Draws.PickRows(rows)
		return c
	})
	return &thin
}

func (p *Posterior) summarise() *Summary {
	s := &Summary{Mean: p.Mean(), Std: p.Std(), Median: p.Median(), RHat: forAll(p, p.RHat), ESS: forAll(p, p.ESS), Convergence: p.BrooksGelman()}
	s.HarmonicMean, s.HarmonicSpread = p.HarmonicMean()
	s.HPD = forAll(p, func(i int) [][2]float64 {
		sorted := p.sorted(i)
		return each(hpdLevels, func(level float64) [2]float64 {
			lo, hi := Shortest(sorted, level)
			return [2]float64{lo, hi}
		})
	})
	return s
}

// Warnings says why the draws should not be trusted yet, if there is a reason.
func (p *Posterior) Warnings() []string {
	warnings := slices.Clone(p.Notes)
	if p.Len() == 0 {
		return warnings
	}
	remedy := "make more draws"
	if p.Method == methodSMC {
		remedy = "use more particles"
	}
	if names := p.worst(p.RHat, 1.05, 1, "%.2f"); names != "" {
		warnings = append(warnings, "the chains have not converged: split R-hat is above 1.05 for "+names+"; "+remedy)
	}
	if names := p.worst(p.ESS, 100, -1, "%.0f"); names != "" {
		warnings = append(warnings, "the effective sample size is below 100 for "+names+"; "+remedy)
	}
	for k, c := range p.Chains {
		if c.Acceptance < 0.05 {
			warnings = append(warnings, fmt.Sprintf("chain %d accepted only %.1f%% of its moves; lengthen the burn-in, or start from a better mode", k+1, 100*c.Acceptance))
		}
	}
	return warnings
}

// worst lists the parameters whose statistic is NaN or beyond a limit, on the side of the sign.
func (p *Posterior) worst(statistic func(int) float64, limit, sign float64, format string) string {
	values := forAll(p, statistic)
	beyond := slices.DeleteFunc(linalg.Span(0, len(values)), func(i int) bool { return sign*values[i] <= sign*limit })
	sortBy(beyond, func(i int) float64 { return -sign * values[i] })
	return listed(each(beyond, func(i int) string { return fmt.Sprintf("%s ("+format+")", p.Names[i], values[i]) }))
}

// listed joins the first few names.
func listed(names []string) string {
	const most = 6
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
	}
	return strings.Join(names, ", ")
}
