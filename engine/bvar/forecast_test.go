package bvar

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
)

func TestBandsOfTheNextPeriodAreStudent(t *testing.T) {
	m := must(Fit(economy(3, 10), 2, after(2)))
	fan := must(m.Simulate(Simulation{1, 40000, false, seeded})).Fan(0.68, 0.9)
	for i, s := range fan.Columns {
		exact := predictive(m.Posterior, m.recent).MarginalStudentsTSingle(i, nil)
		near(t, "the probability below the median", exact.CDF(s.Values[0]), 0.5, 0.01)
		for _, b := range s.Bands {
			near(t, "the lower tail", exact.CDF(b.Lower[0]), (1-b.Level)/2, 0.006)
			near(t, "the upper tail", exact.Survival(b.Upper[0]), (1-b.Level)/2, 0.006)
		}
	}
}

func TestDrawsHaveThePosteriorMoments(t *testing.T) {
	const count = 40000
	d, rng := must(Fit(economy(3, 14), 1, after(1))).Posterior, seeded(0)
	sum, coefficient := linalg.New(3, 3), make([]float64, count)
	for i := range count {
		phi, root := d.Draw(rng)
		sum, coefficient[i] = linalg.Add(sum, linalg.Mul(root.T(), root)), phi.At(1, 2)
	}
	for i, want := range d.Covariance().Data {
		near(t, "the mean of Σ", sum.Data[i]/count, want, 0.015*math.Abs(want))
	}
	near(t, "a coefficient's std", stat.StdDev(coefficient, nil)/d.Std().At(1, 2), 1, 0.015)
}

func TestPointForecastIteratesAndRestoresTheMeans(t *testing.T) {
	data, o := economy(2, 30), after(2)
	o.Prefilter = true
	m := must(Fit(data, 2, o))
	y := centred(data, m.Means)
	y.Data, y.Rows = append(y.Data, centred(must(m.Point(3)), m.Means).Data...), 33
	for period := 30; period < 33; period++ {
		want := make([]float64, 2)
		m.Posterior.Phi.T().AddMulVec(want, regressors(y, period, 2, false))
		near(t, "y2", y.At(period, 1), want[1], 1e-12)
	}
	near(t, "the mean", m.Means[1], stat.Mean(data.Columns[1].Values, nil), 1e-12)
}

func TestRaggedEdgeGivesTheConditionalMean(t *testing.T) {
	data := economy(2, 40)
	data.Columns[1].Values[39] = math.NaN()
	o := after(2)
	ragged := must(Fit(data, 2, o))
	o.Nobs = 39
	cut := must(Fit(data, 2, o))
	near(t, "the density", ragged.LogDensity, cut.LogDensity, 0)
	free, given := must(cut.Point(1)).Columns, must(ragged.Point(1)).Columns
	s, known := cut.Posterior.S(), data.Columns[0].Values[39]
	near(t, "y1", given[0].Values[0], known, 0)
	near(t, "y2", given[1].Values[0], free[1].Values[0]+s.At(0, 1)/s.At(0, 0)*(known-free[0].Values[0]), 1e-10)
}

// For y = 0.5·y(−1) + e from zero, the first value given that the second is 2 is N(0.8, 0.8).
func TestALaterValueRevisesAnEarlierOne(t *testing.T) {
	p, rng, first := process{linalg.Identity(1).Scaled(0.5), linalg.Identity(1), 1}, seeded(0), make([]float64, 40000)
	for i := range first {
		first[i] = must(p.conditional([]float64{0}, normals(rng, 2, 1), []condition{{1, 0, 2}})).At(0, 0)
	}
	near(t, "the mean", stat.Mean(first, nil), 0.8, 0.02)
	near(t, "the variance", stat.Variance(first, nil), 0.8, 0.02)
}

func TestARHasTheClosedForm(t *testing.T) {
	data := economy(2, 40)
	data.Columns[1].Values[39] = math.NaN()
	y := data.Columns[1].Values[:39]
	c, rho := stat.LinearRegression(y[:38], y[1:], nil, false)
	squares := 0.0
	for period := 1; period < 39; period++ {
		residual := y[period] - c - rho*y[period-1]
		squares += residual * residual
	}
	f := must(must(FitAR(data, 1)).Forecast(2, 0.9))
	s := f.Columns[1]
	near(t, "the second forecast", s.Values[1], c+rho*(c+rho*y[38]), 1e-10)
	near(t, "its band", s.Bands[0].Upper[1]-s.Values[1], 1.6448536270*math.Sqrt(squares/36*(1+rho*rho)), 1e-8)
	near(t, "the known value", f.Columns[0].Bands[0].Lower[0], data.Columns[0].Values[39], 0)
	if f.Start != series.InYear(series.Quarterly, 2009, 4) {
		t.Errorf("the forecast starts in %v", f.Start)
	}
}
