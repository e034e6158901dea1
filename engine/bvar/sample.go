package bvar

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
)

// Complete returns the place of the first period in which all series have a value, and the place
// after the last. Without such a period both are zero.
func Complete(data series.Frame) (from, to int) { return series.Span(data.Total()) }

// split returns the periods in use, which are the initial lags, the training sample and the sample,
// and the ragged edge after them.
func (o Options) split(data series.Frame, lags int) (used, edge series.Frame, err error) {
	first, end, err := o.bounds(data, lags)
	if err != nil {
		return used, edge, err
	}
	used = data.Window(data.Start.Add(first-o.Train-lags), data.Start.Add(end-1))
	after := data.Start.Add(end)
	periods := 0
	if o.Nobs == 0 {
		periods = periodsUntil(after, data)
	}
	edge = data.Window(after, after.Add(periods-1))
	return used, edge, checkValues(used)
}

// periodsUntil counts the periods from a date to the last value of a frame, both included.
func periodsUntil(start series.Date, f series.Frame) (periods int) {
	for _, s := range f.Columns {
		if _, to := series.Span(s.Values); to > 0 {
			periods = max(periods, f.Start.N+to-start.N)
		}
	}
	return periods
}

// bounds returns the place of the likelihood's first period, and the place after its last.
func (o Options) bounds(data series.Frame, lags int) (first, end int, err error) {
	if largest := max(o.FirstObs, o.Presample, o.Nobs, o.Train); largest > data.Len() {
		return 0, 0, fmt.Errorf("the data have only %d periods, but the options ask for %d\n  lower first_obs, presample, nobs or train", data.Len(), largest)
	}
	first, end = o.FirstObs-1+o.Presample, o.FirstObs-1+o.Nobs
	if o.Nobs == 0 {
		_, end = Complete(data)
	}
	switch start := data.Start.Add(first); {
	case end == 0:
		err = errors.New("there is no period in which all series have a value\n  drop the series that do not overlap with the others")
	case end > data.Len():
		err = fmt.Errorf("the sample would end in %v, but the data end in %v\n  lower nobs", data.Start.Add(end-1), data.End())
	case first < lags+o.Train:
		err = fmt.Errorf("the likelihood starts in %v, which leaves %d earlier periods, but lags and training need %d\n  start in %v or later, by a longer presample", start, first, lags+o.Train, data.Start.Add(lags+o.Train))
	case first >= end:
		err = fmt.Errorf("the likelihood would start in %v, after the sample's end in %v\n  use fewer lags, a shorter presample or more data", start, data.Start.Add(end-1))
	}
	return first, end, err
}

func checkValues(f series.Frame) error {
	for _, s := range f.Columns {
		if t := slices.IndexFunc(s.Values, math.IsNaN); t >= 0 {
			return fmt.Errorf("%s has no value in %v, and the autoregression needs all from %v to %v\n  fill the gap, move the sample, or drop the series", s.Name, f.Start.Add(t), f.Start, f.End())
		}
	}
	_, err := f.Finite()
	return err
}

// centred returns the values less the means, with a row for each period.
func centred(f series.Frame, means []float64) linalg.Matrix {
	y := linalg.New(f.Len(), len(f.Columns))
	for i, s := range f.Columns {
		for t, x := range s.Values {
			y.Set(t, i, x-means[i])
		}
	}
	return y
}

// regressors returns the row of X for period t: all variables at lag 1, at lag 2, …, then the constant.
func regressors(y linalg.Matrix, t, lags int, constant bool) (x []float64) {
	for lag := 1; lag <= lags; lag++ {
		x = append(x, y.Row(t-lag)...)
	}
	if constant {
		x = append(x, 1)
	}
	return x
}

// regression returns the rows of [X Y] for all periods but the initial lags.
func regression(y linalg.Matrix, lags int, constant bool) (rows [][]float64) {
	for t := lags; t < y.Rows; t++ {
		rows = append(rows, append(regressors(y, t, lags, constant), y.Row(t)...))
	}
	return rows
}
