package dsge

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/dsgebook/dsgebook/engine/parallel"
	"github.com/dsgebook/dsgebook/stdlib/fig"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// panels draws one panel for each shown parameter.
func (e Estimate) panels(caption string, panel func(k int) fig.Figure) fig.Figure {
	figures := parallel.Map(len(e.shown), func(i int) fig.Figure { return panel(e.shown[i]).Titles(e.posterior.Names[e.shown[i]]) })
	return fig.Grid(figures...).Caption(cell.Say(caption)).MarkSimulated(e.simulated())
}

const curvePoints = 121

func curve(from, to float64, f func(float64) float64) fig.Figure {
	x, y := floats.Span(make([]float64, curvePoints), from, to), make([]float64, curvePoints)
	for i := range x {
		if y[i] = f(x[i]); math.IsInf(y[i], 0) {
			y[i] = math.NaN()
		}
	}
	return fig.Line(x, y)
}

// Densities draws each parameter's prior and posterior. The latter is a normal kernel estimate,
// reflected at the parameter's bounds.
func (e Estimate) Densities() fig.Figure {
	post := e.drawn()
	return e.panels("Priors and posteriors", func(k int) fig.Figure {
		b, draws := e.problem.Parameters[k], slices.Sorted(slices.Values(post.Column(k)))
		quantile := func(p float64) float64 { return stat.Quantile(p, stat.Empirical, draws, nil) }
		width := max(1e-12, 1.06*min(stat.StdDev(draws, nil), (quantile(0.75)-quantile(0.25))/1.34)*math.Pow(min(float64(len(draws)), max(50, post.ESS(k))), -0.2))
		density := func(x float64) (sum float64) {
			for _, at := range []float64{x, 2*b.Lower - x, 2*b.Upper - x} {
				from, _ := slices.BinarySearch(draws, at-5*width)
				to, _ := slices.BinarySearch(draws, at+5*width)
				for _, draw := range draws[from:max(from, to)] {
					sum += math.Exp(-(at - draw) * (at - draw) / (2 * width * width))
				}
			}
			return sum / (float64(len(draws)) * width * math.Sqrt(2*math.Pi))
		}
		low, high := max(b.Lower, quantile(0.001)-2*width), min(b.Upper, quantile(0.999)+2*width)
		reach := 4 * (high - low)
		from, to := max(b.Lower, min(low, max(b.Prior.Quantile(0.02), low-reach))), min(b.Upper, max(high, min(b.Prior.Quantile(0.95), high+reach)))
		ceiling := 3 * density(quantile(0.5)) // a prior may have a pole, or a spike far from the posterior
		prior := curve(from, to, func(x float64) float64 {
			if y := math.Exp(b.Prior.LogDensity(x)); y <= ceiling {
				return y
			}
			return math.NaN()
		})
		return curve(low, high, density).Named(cell.Say("Posterior")).And(prior.Named(cell.Say("Prior")))
	})
}

// Traces draws each chain's kept draws.
func (e Estimate) Traces() fig.Figure {
	const most = 400
	post := e.drawn()
	return e.panels("Traces of the chains", func(k int) (f fig.Figure) {
		for c, chain := range post.Chains {
			var x, y []float64
			for i := 0; i < chain.Draws.Rows; i += 1 + chain.Draws.Rows/most {
				x, y = append(x, float64(chain.Burned)+float64(i*(chain.Made-chain.Burned))/float64(chain.Draws.Rows)), append(y, chain.Draws.At(i, k))
			}
			f = f.And(fig.Line(x, y).Named(fmt.Sprint(cell.Say("Chain"), " ", c+1)))
		}
		return f.XLabel(cell.Say("Draws"))
	})
}

// Convergence draws the diagnostics of Brooks and Gelman for the log posterior, and for all parameters
// together. The two lines should meet, and the factor should approach one.
func (e Estimate) Convergence() fig.Figure {
	c := e.drawn().BrooksGelman()
	if len(c.Draws) == 0 {
		cell.Failf("the chains are too short for these diagnostics")
	}
	x := make([]float64, len(c.Draws))
	for i, n := range c.Draws {
		x[i] = float64(n)
	}
	return fig.Grid(
		fig.Line(x, c.PosteriorPooled).Named(cell.Say("All chains together")).And(fig.Line(x, c.PosteriorWithin).Named(cell.Say("Within chains"))),
		fig.Line(x, c.Multivariate),
	).Titles(cell.Say("Log posterior: length of the 80% interval"), cell.Say("Multivariate scale reduction")).XLabel(cell.Say("Draws")).
		Caption(cell.Say("Convergence, after Brooks and Gelman")).MarkSimulated(e.simulated())
}

// ModeCheck draws the log posterior and the log likelihood along each parameter, relative to the mode.
// A gap marks values without a solution.
func (e Estimate) ModeCheck() fig.Figure {
	const points = 21
	mode, problem := e.mode(), e.problem.Bayes()
	return e.panels("The posterior around its mode", func(k int) fig.Figure {
		b, theta, likelihood := problem.Parameters[k], slices.Clone(mode.Theta), problem.NewLikelihood()
		reach := 2.5 * math.Sqrt(mode.Covariance.At(k, k))
		if !(reach > 0) || math.IsInf(reach, 0) {
			reach = 0.25 * max(math.Abs(theta[k]), 0.01)
		}
		x := floats.Span(make([]float64, points), math.Max(theta[k]-reach, orOpen(b.Lower, -1)), math.Min(theta[k]+reach, orOpen(b.Upper, 1)))
		posterior, data, top := make([]float64, points), make([]float64, points), likelihood(theta)
		for i := range x {
			theta[k] = x[i]
			data[i] = likelihood(theta) - top
			if posterior[i] = data[i] + problem.LogPrior(theta) - mode.LogPrior; !(posterior[i] > -100) {
				data[i], posterior[i] = math.NaN(), math.NaN()
			}
		}
		return fig.Line(x, posterior).Named(cell.Say("Log posterior")).And(fig.Line(x, data).Named(cell.Say("Log likelihood"))).Mark(mode.Theta[k], 0, "")
	})
}

func orOpen(bound float64, sign int) float64 {
	if math.IsNaN(bound) {
		return math.Inf(sign)
	}
	return bound
}
