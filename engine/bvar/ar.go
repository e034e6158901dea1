package bvar

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
)

// An AR is a benchmark: each series is regressed on its own lags and a constant, by least squares.
type AR struct {
	Lags      int
	Data      series.Frame
	Equations []Equation
}

// An Equation is the autoregression of one series, over all the periods that it has.
type Equation struct {
	Coefficients []float64   // of lag 1, lag 2, …, and the constant
	Std          float64     // of the residuals, corrected for the degrees of freedom
	From, Until  series.Date // the periods that are explained

	recent []float64 // the regressors of the period after Until
}

// FitAR estimates an autoregression for each series of a frame.
func FitAR(data series.Frame, lags int) (*AR, error) {
	if err := Defaults().check(min(len(data.Columns), 1), lags); err != nil {
		return nil, err
	}
	ar := &AR{Lags: lags, Data: data}
	for _, s := range data.Columns {
		e, err := fitEquation(series.Frame{Start: data.Start, Columns: []series.Series{s}}.Trim(1), lags)
		if err != nil {
			return nil, err
		}
		ar.Equations = append(ar.Equations, e)
	}
	return ar, nil
}

func fitEquation(f series.Frame, lags int) (Equation, error) {
	name := f.Columns[0].Name
	if least := 2*lags + 2; f.Len() < least {
		return Equation{}, fmt.Errorf("%s has %d values, but an AR(%d) needs %d\n  use fewer lags or more data", name, f.Len(), lags, least)
	}
	if err := checkValues(f); err != nil {
		return Equation{}, err
	}
	y := centred(f, []float64{0})
	d, dependent := leastSquares(regression(y, lags, true), 1)
	if dependent >= 0 && dependent <= lags {
		return Equation{}, fmt.Errorf("the lags of %s and the constant depend on each other, as when a series does not move\n  use fewer lags, or drop the series", name)
	}
	std := math.Sqrt(d.S().At(0, 0) / float64(d.DF))
	return Equation{d.Phi.Data, std, f.Start.Add(lags), f.End(), regressors(y, y.Rows, lags, true)}, nil
}

// Forecast returns the periods after the earliest end of a series. A series that ends later keeps its
// values. The bands are normal, and take the coefficients as known.
func (ar *AR) Forecast(horizon int, levels ...float64) (series.Frame, error) {
	if err := checkHorizon(horizon); err != nil {
		return series.Frame{}, err
	}
	end := slices.MinFunc(ar.Equations, func(a, b Equation) int { return a.Until.N - b.Until.N }).Until
	f := ar.Data.Window(end.Add(1), end.Add(horizon))
	for i, e := range ar.Equations {
		known := f.Columns[i].Values[:min(e.Until.N-end.N, horizon)]
		mean, std := e.forecast(horizon - len(known))
		if !linalg.Finite(linalg.MaxAbs(slices.Concat(mean, std))) {
			return series.Frame{}, errExplodes
		}
		s := series.Series{Label: f.Columns[i].Label, Values: slices.Concat(known, mean)}
		for _, level := range levels {
			s = s.WithBand(normalBand(level, s.Values, append(make([]float64, len(known)), std...)))
		}
		f.Columns[i] = s
	}
	return f, nil
}

// forecast returns the means and the standard deviations of the next periods.
func (e Equation) forecast(periods int) (mean, std []float64) {
	if periods == 0 {
		return nil, nil
	}
	k := len(e.Coefficients)
	p := process{linalg.Matrix{Rows: k, Cols: 1, Data: e.Coefficients}, linalg.Identity(1).Scaled(e.Std), k - 1}
	std = p.responses(periods)[0].Data
	for t := 1; t < periods; t++ {
		std[t] = math.Hypot(std[t-1], std[t])
	}
	return p.path(e.recent, linalg.New(periods, 1)).Data, std
}

func normalBand(level float64, mean, std []float64) series.Band {
	band, z := series.Band{Level: level}, distuv.UnitNormal.Quantile((1+level)/2)
	for t, x := range mean {
		band.Lower, band.Upper = append(band.Lower, x-z*std[t]), append(band.Upper, x+z*std[t])
	}
	return band
}
