package bvar

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
)

// scale returns σ: the standard deviations over the sample's first period and the lags before it.
func (m *Model) scale(used series.Frame) ([]float64, error) {
	initial := used.Window(m.Sample.Start.Add(-m.Lags), m.Sample.Start)
	scale := make([]float64, len(used.Columns))
	copy(scale, m.Options.Scale)
	for i, s := range initial.Columns {
		if scale[i] < 0 || !linalg.Finite(scale[i]) {
			return nil, fmt.Errorf("the scale of %s is %g; give a positive number", s.Name, scale[i])
		}
		if scale[i] > 0 {
			continue
		}
		if scale[i] = stat.StdDev(s.Values, nil); scale[i] <= negligible*linalg.MaxAbs(s.Values) && m.Options.Train == 0 {
			return nil, fmt.Errorf("%s does not move from %v to %v, where the prior of the BVAR(%d) takes its scale\n  start the sample in another period, add a training sample, or give the series a scale", s.Name, initial.Start, initial.End(), m.Lags)
		}
	}
	return scale, nil
}

// initialMeans returns ȳ: the means of the initial lags, which come before any training sample.
func initialMeans(y linalg.Matrix, lags int) []float64 {
	means := make([]float64, y.Cols)
	for i := range means {
		means[i] = series.Mean(y.Col(i)[:lags])
	}
	return means
}

// dummies returns the made-up rows of [X Y].
func (o Options) dummies(lags int, scale, means []float64) (rows [][]float64) {
	n, k := len(scale), len(scale)*lags
	if o.HasConstant() {
		k++
	}
	add := func() []float64 {
		rows = append(rows, make([]float64, k+n))
		return rows[len(rows)-1]
	}
	stay := func(row []float64, i int, weight float64) { // variable i is at ȳ, and has been at all lags
		for lag := range lags {
			row[lag*n+i] = weight * means[i]
		}
		row[k+i] = weight * means[i]
	}
	for i, sigma := range scale {
		walk := add()
		walk[i], walk[k+i] = o.Tau*sigma, o.Tau*sigma
		for lag := 2; lag <= lags; lag++ {
			add()[(lag-1)*n+i] = o.Tau * sigma * math.Pow(float64(lag), o.Decay)
		}
		for range o.Omega {
			add()[k+i] = sigma
		}
		if o.Mu != 0 {
			stay(add(), i, o.Mu)
		}
	}
	if o.Lambda != 0 {
		together := add()
		for i := range n {
			stay(together, i, math.Abs(o.Lambda))
		}
		if o.HasConstant() {
			together[k-1] = max(o.Lambda, 0)
		}
	}
	return rows
}

// distribution returns the diffuse prior times the likelihood of rows, which must be proper.
func (o Options) distribution(rows [][]float64, n int) (Distribution, error) {
	d, dependent := leastSquares(rows, n)
	if o.Flat {
		d.DF -= n + 1
	}
	switch k := len(rows[0]) - n; {
	case o.HasConstant() && dependent == k-1 && o.Lambda <= 0:
		return d, errors.New("the prior is improper: it says nothing about the constant\n  make lambda positive, add a training sample, or drop the constant")
	case dependent >= 0 && dependent < k:
		return d, errors.New("the prior is improper: it leaves some coefficients free\n  raise tau, or lengthen the training sample")
	case d.DF < n:
		return d, fmt.Errorf("the prior is improper: it has %d degrees of freedom for %d variables\n  raise omega, or lengthen the training sample by %d", d.DF, n, n-d.DF)
	case dependent >= k:
		return d, errors.New("the prior is improper: its covariance of the shocks is singular\n  raise omega, or lengthen the training sample")
	case !linalg.Finite(d.logIntegral()):
		return d, errors.New("the numbers overflow\n  lower the prior's weights, or rescale the data")
	}
	return d, nil
}
