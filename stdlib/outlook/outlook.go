// Package outlook holds the routine of a forecasting round: assumptions that a person keeps in a file,
// the revision against the previous round, and the record of past forecasts.
//
// Read gives a round's assumptions. Revise and Backtest work with any model: they take a function that
// makes a forecast from what is known, and call it with more or less knowledge.
package outlook

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// valueOn returns the value of a series on a date, or NaN if the frame has none.
func valueOn(f series.Frame, name string, date series.Date) float64 {
	j, t := slices.Index(series.Names(f.Labels()), name), date.N-f.Start.N
	if j < 0 || t < 0 || t >= f.Len() || date.Frequency != f.Start.Frequency {
		return math.NaN()
	}
	return f.Columns[j].Values[t]
}

// sifted keeps the values of f where the other frame has one, or else those where it has none.
func sifted(f, other ts.Frame, present bool) ts.Frame {
	d := f.Data()
	return ts.From(d.Map(func(s series.Series) series.Series {
		values := slices.Clone(s.Values)
		for t := range values {
			if math.IsNaN(valueOn(other.Data(), s.Name, d.Start.Add(t))) == present {
				values[t] = math.NaN()
			}
		}
		return series.Series{Label: s.Label, Values: values}
	}))
}
