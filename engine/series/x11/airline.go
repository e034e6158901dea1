package x11

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/optimize"
)

// An airline is the model (1 − L)(1 − Lˢ)x = (1 − θL)(1 − ΘLˢ)ε. The covariance of its differences
// is a band matrix U′U, so the exact likelihood and the forecasts need only its Cholesky factor.
type airline struct {
	period          int
	theta, seasonal float64
}

// prepare returns x without its outliers, and with a year of backcasts and of forecasts.
func prepare(x []float64, period int) []float64 {
	model := airline{period, 0.3, 0.6}
	var outliers [][]float64
	clean := x
	if floats.Norm(model.differences(x), 2) > 1e-12*floats.Norm(x, 2) { // else there is no noise to fit
		// The first search precedes the first fit, which a large outlier would spoil.
		for range 3 {
			outliers = model.findOutliers(x)
			model = model.fitted(x, outliers)
		}
		clean = model.without(x, outliers)
	}
	return reversed(model.extended(reversed(model.extended(clean))))
}

func (a airline) differences(x []float64) []float64 {
	s := a.period
	return fill(len(x)-s-1, func(t int) float64 { return x[t+s+1] - x[t+s] - x[t+1] + x[t] })
}

// factor returns U for n differences, and a unit variance of ε.
func (a airline) factor(n int) blas64.TriangularBand {
	ma := make([]float64, a.period+2)
	ma[0], ma[1], ma[a.period], ma[a.period+1] = 1, -a.theta, -a.seasonal, a.theta*a.seasonal
	covariances := fill(len(ma), func(lag int) float64 { return floats.Dot(ma[lag:], ma[:len(ma)-lag]) })
	u, _ := lapack64.Pbtrf(blas64.SymmetricBand{ // a moving average's covariance is positive definite
		Uplo: blas.Upper, N: n, K: len(ma) - 1, Stride: len(ma), Data: slices.Repeat(covariances, n),
	})
	return u
}

func vector(x []float64) blas64.Vector { return blas64.Vector{N: len(x), Inc: 1, Data: x} }

// whitened returns the scaled one-step forecast errors of each series, and the log determinant of U.
func (a airline) whitened(all ...[]float64) (white [][]float64, logDet float64) {
	u := a.factor(len(all[0]) - a.period - 1)
	for _, x := range all {
		w := a.differences(x)
		blas64.Tbsv(blas.Trans, u, vector(w))
		white = append(white, w)
	}
	for t := range u.N {
		logDet += math.Log(u.Data[t*u.Stride])
	}
	return white, logDet
}

// misfit is minus the log likelihood, up to a constant, at the best variance and effects of outliers.
func (a airline) misfit(x []float64, outliers [][]float64) float64 {
	white, logDet := a.whitened(append([][]float64{x}, outliers...)...)
	for i, regressor := range white[1:] {
		project(regressor, white[0])
		project(regressor, white[i+2:]...)
	}
	return logDet + float64(len(white[0]))*math.Log(floats.Norm(white[0], 2)+math.SmallestNonzeroFloat64)
}

// project takes the direction of v out of the others.
func project(v []float64, others ...[]float64) {
	size := floats.Dot(v, v)
	for _, other := range others {
		floats.AddScaled(other, -floats.Dot(v, other)/size, v)
	}
}

// fitted maximises the likelihood, starting from a.
func (a airline) fitted(x []float64, outliers [][]float64) airline {
	const bound = 0.99
	at := func(p []float64) airline { return airline{a.period, bound * math.Sin(p[0]), bound * math.Sin(p[1])} }
	best, err := optimize.Minimize(
		optimize.Problem{Func: func(p []float64) float64 { return at(p).misfit(x, outliers) }},
		[]float64{math.Asin(a.theta / bound), math.Asin(a.seasonal / bound)},
		&optimize.Settings{Converger: &optimize.FunctionConverge{Absolute: 1e-7, Iterations: 15}, FuncEvaluations: 400},
		&optimize.NelderMead{SimplexSize: 0.2})
	if err != nil {
		return a
	}
	return at(best.X)
}

// extended appends a year of forecasts, in which the forecast errors are zero.
func (a airline) extended(x []float64) []float64 {
	s := a.period
	white, _ := a.whitened(x)
	w := slices.Concat(white[0], make([]float64, s))
	blas64.Tbmv(blas.Trans, a.factor(len(w)), vector(w))
	x = slices.Clone(x)
	for t := len(w) - s; t < len(w); t++ {
		x = append(x, w[t]+x[t+s]+x[t+1]-x[t])
	}
	return x
}
