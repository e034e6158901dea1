package ts

import (
	"math"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/moments"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// Mean returns the mean of a series. Like all moments, it leaves out missing values.
func (f Frame) Mean(name string) float64 { return series.Mean(f.column(name).Values) }

// Variance returns the variance of a series. It divides by the number of values, as Dynare does.
func (f Frame) Variance(name string) float64 { return series.MomentsOf(f.column(name).Values).Variance }

// Std returns the standard deviation of a series. It divides by the number of values, as Dynare does.
func (f Frame) Std(name string) float64 { return math.Sqrt(f.Variance(name)) }

// Moments returns a table with the columns mean, std, variance, skewness and kurtosis (in excess of 3).
func (f Frame) Moments() tab.Table {
	all := make([]series.Moments, len(f.data.Columns))
	for i, s := range f.data.Columns {
		all[i] = series.MomentsOf(s.Values)
	}
	return moments.Table(f.data.Labels(), all).MarkSimulated(f.data.Simulated)
}

// Correlations returns the sample correlations, with a row and a column for each series.
func (f Frame) Correlations() tab.Table {
	return moments.Correlations(f.data.Labels(), func(i, j int) float64 {
		return series.Correlation(f.data.Columns[i].Values, f.data.Columns[j].Values)
	}).MarkSimulated(f.data.Simulated)
}

// Autocorrelations returns the sample autocorrelations, with a row for each series and the columns 1 to
// lags.
func (f Frame) Autocorrelations(lags int) tab.Table {
	return moments.Autocorrelations(f.data.Labels(), lags, func(i, lag int) float64 {
		return series.Autocorrelation(f.data.Columns[i].Values, lag)
	}).MarkSimulated(f.data.Simulated)
}
