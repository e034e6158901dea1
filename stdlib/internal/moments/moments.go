// Package moments lays out the tables of moments, so that those of a sample and of a model can be
// set side by side.
package moments

import (
	"math"
	"strconv"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// Rows returns the rows of a table about variables.
func Rows(variables []series.Label) tab.Axis {
	return tab.Axis{Title: cell.Word("variable", "Variable"), Labels: variables}
}

// Table has the columns mean, std, variance, skewness and kurtosis.
func Table(variables []series.Label, all []series.Moments) tab.Table {
	columns := tab.Axis{Labels: []series.Label{
		cell.Word("mean", "Mean"), cell.Word("std", "Std. dev."), cell.Word("variance", "Variance"),
		cell.Word("skewness", "Skewness"), cell.Word("kurtosis", "Excess kurtosis"),
	}}
	return tab.Fill(Rows(variables), columns, func(i, j int) float64 {
		m := all[i]
		return [...]float64{m.Mean, math.Sqrt(m.Variance), m.Variance, m.Skewness, m.Kurtosis}[j]
	}).Caption(cell.Say("Moments"))
}

// Correlations has a row and a column for each variable.
func Correlations(variables []series.Label, correlation func(i, j int) float64) tab.Table {
	return tab.Fill(Rows(variables), tab.Axis{Labels: variables}, correlation).Caption(cell.Say("Correlations"))
}

// CheckLags stops the cell if the number of lags is out of range.
func CheckLags(lags int) { cell.Between("the number of lags", lags, 1, 1000) }

// Autocorrelations has the columns 1 to lags.
func Autocorrelations(variables []series.Label, lags int, autocorrelation func(i, lag int) float64) tab.Table {
	CheckLags(lags)
	columns := tab.Axis{Title: cell.Word("lag", "Lag")}
	for lag := 1; lag <= lags; lag++ {
		name := strconv.Itoa(lag)
		columns.Labels, columns.Values = append(columns.Labels, series.Label{Name: name, Long: cell.Say("Lag") + " " + name}), append(columns.Values, float64(lag))
	}
	return tab.Fill(Rows(variables), columns, func(i, j int) float64 { return autocorrelation(i, j+1) }).Caption(cell.Say("Autocorrelations"))
}
