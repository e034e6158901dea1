package series

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/dsgebook/dsgebook/engine/series/x11"
)

// Demean subtracts from each series its mean.
func (f Frame) Demean() Frame {
	return f.Map(func(s Series) Series {
		mean := Mean(s.Values)
		return s.Map(func(x float64) float64 { return x - mean })
	})
}

// LinearTrend returns the least-squares line through the values that are there.
func (f Frame) LinearTrend() (Frame, error) {
	return f.transformed(func(x []float64) ([]float64, error) {
		var times, values []float64
		for t, value := range x {
			if known(value) {
				times, values = append(times, float64(t)), append(values, value)
			}
		}
		if len(values) < 2 {
			return nil, fmt.Errorf("has too few values: a line needs 2, not %d\n  use a longer sample", len(values))
		}
		intercept, slope := stat.LinearRegression(times, values, nil, false)
		trend := Missing(len(x))
		for t, end := Span(x); t < end; t++ {
			trend[t] = intercept + slope*float64(t)
		}
		return trend, nil
	})
}

// HPTrend returns the τ that minimises |x − τ|² + λ|Dτ|², where D takes second differences. It
// solves (I/λ + DD′)z = Dx for τ = x − D′z, which stays accurate for a large λ.
func (f Frame) HPTrend(lambda float64) (Frame, error) {
	return f.filtered("the HP filter", 3, func(x []float64) ([]float64, error) {
		n := len(x) - 2
		width := min(2, n-1)
		// By LAPACK directly: mat's factorisation also estimates the condition, in quadratic time.
		system := blas64.SymmetricBand{Uplo: blas.Upper, N: n, K: width, Stride: width + 1, Data: slices.Repeat([]float64{6 + 1/lambda, -4, 1}[:width+1], n)}
		z := make([]float64, n)
		for t := range n {
			z[t] = x[t] - 2*x[t+1] + x[t+2]
		}
		factor, ok := lapack64.Pbtrf(system)
		if !ok || min(16*lambda, math.Pow(float64(n), 4)/30) > 1e15 { // about the condition number
			return nil, fmt.Errorf("is too long for a smoothing parameter of %g\n  use a smaller one, or a linear trend", lambda)
		}
		lapack64.Pbtrs(factor, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: z})
		trend := slices.Clone(x)
		for t, v := range z {
			trend[t], trend[t+1], trend[t+2] = trend[t]-v, trend[t+1]+2*v, trend[t+2]-v
		}
		return trend, nil
	})
}

// OneSidedHPTrend returns, for each period, the end of the HP trend of the values until then. That
// is the Kalman filter for x = τ + ε, Δ²τ = η with var ε = 1 and var η = 1/λ. From a diffuse start,
// the first two values are the estimates of τ, with independent errors of variance 1.
func (f Frame) OneSidedHPTrend(lambda float64) (Frame, error) {
	return f.filtered("the HP filter", 3, func(x []float64) ([]float64, error) {
		trend := slices.Clone(x)
		now, before := x[1], x[0]
		p, c, q := 1.0, 0.0, 1.0 // the variance of now, its covariance with before, and the variance of that
		for t := 2; t < len(x); t++ {
			now, before = 2*now-before, now
			p, c, q = 4*p-4*c+q+1/lambda, 2*p-c, p
			surprise := (x[t] - now) / (p + 1)
			now, before = now+p*surprise, before+c*surprise
			p, c, q = p/(p+1), c/(p+1), q-c*c/(p+1)
			trend[t] = now
		}
		return trend, nil
	})
}

// HamiltonTrend returns the fit of a regression of each value on a constant and on the given number
// of values that end horizon periods earlier.
func (f Frame) HamiltonTrend(horizon, lags int) (Frame, error) {
	lost := horizon + lags - 1
	return f.filtered("Hamilton's regression", lost+lags+2, func(x []float64) ([]float64, error) {
		n := len(x) - lost
		centred := func(from int) []float64 {
			return Frame{Columns: []Series{{Values: x[from : from+n]}}}.Demean().Columns[0].Values
		}
		regressors := mat.NewDense(n, lags, nil)
		for j := range lags {
			regressors.SetCol(j, centred(j))
		}
		var svd mat.SVD
		if !svd.Factorize(regressors, mat.SVDThin) {
			return nil, errors.New("has values too large for a regression\n  scale them down")
		}
		fit := mat.NewVecDense(n, nil)
		if rank := svd.Rank(1e-12); rank > 0 {
			var coefficients mat.VecDense
			svd.SolveVecTo(&coefficients, mat.NewVecDense(n, centred(lost)), rank)
			fit.MulVec(regressors, &coefficients)
		}
		mean := Mean(x[lost:])
		return append(Missing(lost), Series{Values: fit.RawVector().Data}.Map(func(v float64) float64 { return mean + v }).Values...), nil
	})
}

// Seasonal returns the seasonal factors of monthly or quarterly series, by the X-11 method.
func (f Frame) Seasonal(mode x11.Mode) (Frame, error) {
	if err := f.requireDates(); err != nil {
		return Frame{}, err
	}
	switch f.Frequency() {
	case Annual:
		return Frame{}, errors.New("the frame is annual, so it has no seasons\n  adjust the monthly or quarterly series")
	case Daily:
		return Frame{}, errors.New("seasonal adjustment needs months or quarters, but the frame is daily\n  average it with .Monthly() first")
	}
	if err := f.require(positive, "but seasonal factors need positive values\n  pass ts.Additive for a pattern that is added"); err != nil && mode == x11.Multiplicative {
		return Frame{}, err
	}
	period := int(f.Frequency())
	return f.filtered("seasonal adjustment", x11.LeastYears*period, func(x []float64) ([]float64, error) {
		return x11.Seasonal(x, period, mode)
	})
}

// BandPass returns the cycles of shortest to longest periods by the filter of Baxter and King
// (1999): the ideal weights, cut off at the given leads and lags and shifted to add up to zero. That
// many values at each end are missing.
func (f Frame) BandPass(shortest, longest float64, leads int) (Frame, error) {
	low, high := 2*math.Pi/longest, 2*math.Pi/shortest
	weights := make([]float64, 2*leads+1)
	for i := range weights {
		weights[i] = (high - low) / math.Pi
		if k := float64(i - leads); k != 0 {
			weights[i] = (math.Sin(k*high) - math.Sin(k*low)) / (math.Pi * k)
		}
	}
	floats.AddConst(-Mean(weights), weights)
	return f.filtered("the band-pass filter", len(weights), func(x []float64) ([]float64, error) {
		cycle := slices.Repeat([]float64{math.NaN()}, len(x))
		for t := leads; t+leads < len(x); t++ {
			cycle[t] = floats.Dot(weights, x[t-leads:t+leads+1])
		}
		return cycle, nil
	})
}
