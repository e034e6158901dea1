package bvar

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

func seeded(draw int) *rand.Rand { return rand.New(rand.NewPCG(7, uint64(draw))) }

// economy returns persistent series y1, y2, … from 2000Q1 on, with means and a common shock.
func economy(n, periods int) series.Frame {
	rng, f := seeded(-1), series.Frame{Start: series.InYear(series.Quarterly, 2000, 1)}
	common := normals(rng, periods, 1).Data
	for i := range n {
		values, x := make([]float64, periods), 0.0
		for t := range values {
			x = 0.7*x + common[t] + 0.6*rng.NormFloat64()
			values[t] = float64(i+1) * (1 + x/2)
		}
		f.Columns = append(f.Columns, series.Series{Label: series.Label{Name: fmt.Sprint("y", i+1)}, Values: values})
	}
	return f
}

func after(presample int) Options {
	o := Defaults()
	o.Presample = presample
	return o
}

// predictive returns the Student distribution of the period after the regressors x.
func predictive(d Distribution, x []float64) *distmv.StudentsT {
	row, n := linalg.Matrix{Rows: 1, Cols: len(x), Data: x}, d.Phi.Cols
	df := float64(d.DF - n + 1)
	scale := d.S().Scaled((1 + linalg.Sandwich(row, d.XXi()).At(0, 0)) / df)
	student, _ := distmv.NewStudentsT(linalg.Mul(row, d.Phi).Data, mat.NewSymDense(n, scale.Data), df, nil)
	return student
}

func TestDensityIsTheProductOfPredictiveDensities(t *testing.T) {
	flat := after(12)
	flat.Flat, flat.Train, flat.NoConstant = true, 8, true
	for _, c := range []struct {
		n, periods int
		o          Options
	}{{1, 30, after(4)}, {3, 40, flat}, {22, 80, after(4)}} {
		data, o := economy(c.n, c.periods), c.o
		whole, y := must(Fit(data, 4, o)), centred(data, make([]float64, c.n))
		belief, sum := whole.Prior, 0.0
		for period := o.Presample; period < c.periods; period++ {
			sum += predictive(belief, regressors(y, period, 4, o.HasConstant())).LogProb(y.Row(period))
			o.Nobs = period + 1
			belief = must(Fit(data, 4, o)).Posterior
		}
		near(t, fmt.Sprint("the density of ", c.n, " series"), whole.LogDensity, sum, 1e-6)
	}
}

// With one variable and no constant, φ | σ² ~ N(1, σ²/(τs)²) and σ² ~ IG(ω/2, ωs²/2). So the sample's
// changes are jointly Student, with ω degrees of freedom and the scale s²I + xx′/τ².
func TestDensityOfOneSeriesIsStudent(t *testing.T) {
	data, o := economy(1, 20), Options{Tau: 2, Omega: 3, NoConstant: true, FirstObs: 2}
	y := data.Columns[0].Values
	x, scale := y[:19], mat.NewSymDense(19, nil)
	for i := range x {
		scale.SetSym(i, i, (y[1]-y[0])*(y[1]-y[0])/2)
	}
	scale.SymRankOne(scale, 1/(o.Tau*o.Tau), mat.NewVecDense(19, x))
	student, _ := distmv.NewStudentsT(x, scale, 3, nil)
	near(t, "the density", must(Fit(data, 1, o)).LogDensity, student.LogProb(y[1:]), 1e-9)
}

func TestUnitsChangeTheDensityByTheJacobian(t *testing.T) {
	data := economy(3, 50)
	before := must(Fit(data, 2, after(2))).LogDensity
	data.Columns[0], data.Columns[2] = data.Columns[0].Scaled(1e9), data.Columns[2].Scaled(1e-7)
	near(t, "the density", must(Fit(data, 2, after(2))).LogDensity, before-48*math.Log(100), 1e-8)
}

func TestFailuresNameTheirCause(t *testing.T) {
	for want, change := range map[string]func(y2 []float64, o *Options){
		"y2 has no value in 2002Q3":              func(y []float64, _ *Options) { y[10] = math.NaN() },
		"y2 has no value in 2009Q4":              func(y []float64, o *Options) { y[39], o.Nobs = math.NaN(), 40 },
		"no period in which all":                 func(y []float64, _ *Options) { copy(y, series.Missing(40)) },
		"y2 does not move from 2000Q1 to 2000Q3": func(y []float64, _ *Options) { y[0], y[1], y[2] = 0.1, 0.1, 0.1 },
		"start in 2001Q2 or later":               func(_ []float64, o *Options) { o.Train = 3 },
		"would end in 2010Q1":                    func(_ []float64, o *Options) { o.FirstObs, o.Nobs = 2, 40 },
		"after the sample's end":                 func(_ []float64, o *Options) { o.Nobs = 2 },
		"1 degrees of freedom for 2":             func(_ []float64, o *Options) { o.Flat = true },
		"nothing about the constant":             func(_ []float64, o *Options) { o.Lambda = 0 },
		"leaves some coefficients free":          func(_ []float64, o *Options) { o.Tau = 0 },
		"shocks is singular":                     func(_ []float64, o *Options) { o.Omega = 0 },
		"must be finite":                         func(_ []float64, o *Options) { o.Mu = math.NaN() },
		"the scale of y2 is -1":                  func(_ []float64, o *Options) { o.Scale = []float64{0, -1} },
	} {
		data, o := economy(2, 40), after(2)
		change(data.Columns[1].Values, &o)
		if _, err := Fit(data, 2, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func BenchmarkFit(b *testing.B) {
	data := economy(22, 80)
	for b.Loop() {
		must(Fit(data, 4, after(4)))
	}
}

func BenchmarkForecast(b *testing.B) {
	m := must(Fit(economy(22, 80), 4, after(4)))
	for b.Loop() {
		must(m.Simulate(Simulation{12, 2000, false, seeded})).Fan(0.68, 0.9)
	}
}
