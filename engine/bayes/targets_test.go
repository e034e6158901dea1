package bayes

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/prior"
)

var nan, inf = math.NaN(), math.Inf(1)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.8g, want %.8g within %.2g", what, got, want, tolerance)
	}
}

func withPrior(name, shape string, mean, std float64) Parameter {
	p := must(prior.New(shape, mean, std, nan, nan))
	return Parameter{Name: name, Prior: &p, Lower: -inf, Upper: inf, Start: nan}
}

func problemOf(likelihood func([]float64) float64, parameters ...Parameter) *Problem {
	return &Problem{Parameters: parameters, Key: "test", NewLikelihood: func() func([]float64) float64 { return likelihood }}
}

// A known posterior has its moments and marginal likelihood in closed form.
type known struct {
	*Problem
	mean, std, mode []float64
	logMarginal     float64
}

func logGamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}

// regression has standard normal priors on n coefficients, and correlated regressors.
func regression(n int) known {
	rng := rand.New(rand.NewPCG(1, 2))
	x, y := linalg.New(2*n, n), linalg.New(2*n, 1)
	for k := range x.Rows {
		common := 3 * rng.NormFloat64()
		for i := range n {
			x.Set(k, i, common+rng.NormFloat64()*float64(1+i%3))
		}
		y.Data[k] = floats.Sum(x.Row(k))/2 + rng.NormFloat64()
	}
	k := known{Problem: problemOf(func(b []float64) (sum float64) {
		for t := range x.Rows {
			e := y.Data[t] - floats.Dot(x.Row(t), b[:n])
			sum -= (e*e + logTwoPi) / 2
		}
		return sum
	})}
	covariance := must(linalg.Solve(linalg.Add(linalg.Mul(x.T(), x), linalg.Identity(n)), linalg.Identity(n)))
	k.mean = linalg.Mul(covariance, x.T(), y).Data
	k.mode = append(k.mode, k.mean...)
	for i := range n {
		k.Parameters, k.std = append(k.Parameters, withPrior(fmt.Sprint("b", i), "normal", 0, 1)), append(k.std, math.Sqrt(covariance.At(i, i)))
	}
	data := linalg.Add(linalg.MulT(x, x), linalg.Identity(x.Rows)) // y is normal with this covariance
	root := must(linalg.Cholesky(data))
	for t := range x.Rows {
		k.logMarginal -= math.Log(root.At(t, t)) + logTwoPi/2
	}
	k.logMarginal -= floats.Dot(y.Data, must(linalg.Solve(data, y)).Data) / 2
	return k
}

// conjugate adds to a regression a probability with a beta(2, 2) prior that saw 18 successes in 20
// trials, and a rate with a gamma(4, 1/2) prior that saw 1 event in 5 periods.
func conjugate() known {
	k := regression(3)
	linear := k.NewLikelihood()
	k.Problem = problemOf(func(x []float64) float64 {
		return linear(x) + 18*math.Log(x[3]) + 2*math.Log1p(-x[3]) + math.Log(x[4]) - 5*x[4]
	}, append(k.Parameters, withPrior("p", "beta", 0.5, math.Sqrt(0.05)), withPrior("rate", "gamma", 2, 1))...)
	k.mean, k.mode = append(k.mean, 20.0/24, 5.0/7), append(k.mode, 19.0/22, 4.0/7)
	k.std = append(k.std, math.Sqrt(20*4.0/(24*24*25)), math.Sqrt(5)/7)
	k.logMarginal += logGamma(20) + logGamma(4) - logGamma(24) + math.Log(6)
	k.logMarginal += 4*math.Log(2) - logGamma(4) + logGamma(5) - 5*math.Log(7)
	return k
}

// spectra resembles the posterior of a large model: skewed, with bent ridges and parameters that the
// data say little about. It is the Whittle likelihood of 160 periods of series that are driven by
// ARMA(1,1) shocks, with loadings that depend on deep parameters. Each shock brings 7 parameters.
func spectra(shocks int) *Problem {
	const frequencies = 16
	rng, p := rand.New(rand.NewPCG(3, 4)), &Problem{Key: "spectra"}
	for k := range shocks {
		add := func(name, shape string, mean, std float64) {
			p.Parameters = append(p.Parameters, Bounded(withPrior(fmt.Sprint(name, k), shape, mean, std), 1e-10))
		}
		add("sigma", "inv_gamma", 0.5, 2)
		add("rho", "beta", 0.6, 0.2)
		add("mu", "beta", 0.4, 0.2)
		add("share", "beta", 0.6, 0.15)
		add("cost", "gamma", 2, 1)
		add("slope", "normal", 1, 0.5)
		add("weight", "uniform", 0.5, 0.288)
	}
	mixing, cosines := linalg.New(3*shocks, 4*shocks), make([]float64, frequencies)
	for k := range mixing.Data {
		if rng.IntN(mixing.Cols) < 6 {
			mixing.Data[k] = rng.NormFloat64()
		}
	}
	for f := range cosines {
		cosines[f] = math.Cos(math.Pi * (float64(f) + 0.3) / frequencies)
	}
	newModel := func() func([]float64) []float64 {
		deep, loadings, spectrum := make([]float64, 4*shocks), make([]float64, 3*shocks), make([]float64, shocks*frequencies)
		return func(theta []float64) []float64 {
			for k := range shocks {
				x := theta[7*k+3:]
				deep[4*k], deep[4*k+1], deep[4*k+2], deep[4*k+3] = math.Log((1-x[0])/x[0]), 2/(1+x[1]), x[2]*x[0], x[3]
			}
			clear(loadings)
			clear(spectrum)
			mixing.AddMulVec(loadings, deep)
			for k := range shocks {
				sigma, rho, mu := theta[7*k], theta[7*k+1], theta[7*k+2]
				own, other, lag := math.Exp(loadings[3*k]), 0.05*math.Exp(loadings[3*k+1]), 0.8*math.Tanh(loadings[3*k+2]/2)
				for f, c := range cosines {
					power := sigma * sigma * (1 + mu*mu - 2*mu*c) / (1 + rho*rho - 2*rho*c)
					spectrum[k*frequencies+f] += own * power / (1 + lag*lag - 2*lag*c)
					spectrum[(k+1)%shocks*frequencies+f] += other * power
				}
			}
			return spectrum
		}
	}
	truth := each(p.Parameters, func(q Parameter) float64 { return q.Prior.Quantile(0.05 + 0.9*rng.Float64()) })
	seen := each(newModel()(truth), func(s float64) (sum float64) {
		for range 5 {
			sum += s * rng.ExpFloat64()
		}
		return sum
	})
	p.NewLikelihood = func() func([]float64) float64 {
		model := newModel()
		return func(theta []float64) (sum float64) {
			for k, s := range model(theta) {
				sum -= 5*math.Log(s) + seen[k]/s
			}
			return sum
		}
	}
	return p
}
