package bvar

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/dsgebook/dsgebook/engine/bvar"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// observed returns y and pi from 2000Q1 to 2009Q4.
func observed() ts.Frame {
	rng, y, pi := rand.New(rand.NewPCG(1, 2)), make([]float64, 40), make([]float64, 40)
	for t := 1; t < 40; t++ {
		y[t] = 0.6*y[t-1] + rng.NormFloat64()
		pi[t] = 2 + 0.5*y[t] + rng.NormFloat64()
	}
	return ts.Join(ts.Dated("y", "2000Q1", y...), ts.Dated("pi", "2000Q1", pi...))
}

func same(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestOptionsReachTheEngine(t *testing.T) {
	celltest.Start(t)
	want := bvar.Defaults()
	want.Mu, want.Tau, want.Presample, want.Nobs = 0, 5, 8, 36
	density := cell.Must(bvar.Fit(observed().Data(), 2, want)).LogDensity
	for _, o := range []Options{{From: "2002", Until: "2008"}, {From: "2002Q1", Nobs: 36}, {FirstObs: 5, Presample: 4, Until: "2008Q4"}} {
		o.Mu, o.Tau = Zero, 5
		same(t, "the density", Fit(observed(), 2, o).LogMarginalLikelihood(), density)
	}
}

func TestTheTableHasOneSample(t *testing.T) {
	celltest.Start(t)
	table := MarginalLikelihoods(observed(), 4)
	same(t, "one lag", table.At("BVAR(1)", "log_ml"), Fit(observed(), 1, Options{From: "2001Q1"}).LogMarginalLikelihood())
	same(t, "notes", table.Data().Notes, []string{"Sample: 2001Q1 to 2009Q4 (36 periods, 2 series)."})
	same(t, "a late series", Fit(observed().Omit("pi", "2000", "2001"), 2).Sample().Start(), "2002Q3")
}

func TestForecastsAreDatedSeededAndMarked(t *testing.T) {
	celltest.Start(t)
	m := Fit(observed().MarkSimulated(true), 2).Draws(200)
	f := m.Forecast(4)
	same(t, "dates", []string{f.Start(), f.End()}, []string{"2010Q1", "2010Q4"})
	same(t, "a second run", m.Forecast(4).Data(), f.Data())
	same(t, "another stream differs", m.Stream(1).Forecast(4).At("y", 1) != f.At("y", 1), true)
	same(t, "bands nest", f.Lower(0.9).At("y", 1) < f.Lower(0.68).At("y", 1), true)
	same(t, "marks", f.IsSimulated() && m.Coefficients().Data().Simulated && AR(m.Sample(), 1).Forecast(1).IsSimulated(), true)
	same(t, "real data", Fit(observed(), 1).PointForecast(1).IsSimulated(), false)
}

func TestARaggedEdgeIsReportedAndUsed(t *testing.T) {
	shown := celltest.Start(t)
	m := Fit(observed().Omit("pi", "2009Q3", "2009Q4"), 2)
	cut := Fit(observed(), 2, Options{Until: "2009Q2"})
	same(t, "the density", m.LogMarginalLikelihood(), cut.LogMarginalLikelihood())
	same(t, "warnings", len(*shown), 1)
	same(t, "a known value", m.Draws(50).Forecast(3).Upper(0.9).On("y", "2009Q4"), observed().On("y", "2009Q4"))
	same(t, "given values", cut.Given(observed().Of("y").From("2009Q3")).PointForecast(3).Values("pi"), m.PointForecast(3).Values("pi"))
}

func TestFailures(t *testing.T) {
	celltest.Start(t)
	d := observed()
	celltest.Fails(t, map[string]func(){
		"pi has no value in 2005Q1":  func() { Fit(d.Omit("pi", "2005", "2005"), 1) },
		"y has no value in 2005Q1":   func() { AR(d.Omit("y", "2005", "2005"), 1) },
		"the number of lags is 0":    func() { MarginalLikelihoods(d, 0) },
		"the data have no series":    func() { Fit(ts.Frame{}, 1) },
		"start in 2001Q1 or later":   func() { MarginalLikelihoods(d, 4, Options{From: "2000Q3"}) },
		"2015 is outside the data":   func() { Fit(d, 1, Options{Until: "2015"}) },
		"but the data are quarterly": func() { Fit(d, 1, Options{From: "2003-01"}) },
		"both From and FirstObs":     func() { Fit(d, 1, Options{From: "2003", Presample: 4}) },
		"the horizon is 0":           func() { Fit(d, 1).Forecast(0) },
		"the number of draws is 1":   func() { Fit(d, 1).Draws(1).Forecast(4) },
		"not after the sample":       func() { Fit(d, 1).Given(d) },
		"the BVAR has no series":     func() { Fit(d, 1).Given(ts.Dated("p", "2010Q1", 1)) },
		"the scale of y is NaN":      func() { Fit(d, 1, Options{Scale: map[string]float64{"y": math.NaN()}}) },
		"an AR(20) needs 42":         func() { AR(d, 20) },
		"the BVAR is empty":          func() { Model{}.Forecast(1) },
	})
}
