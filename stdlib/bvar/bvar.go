// Package bvar holds the statistical benchmarks for a DSGE model: a Bayesian VAR with Sims's
// dummy-observation priors, and autoregressions by least squares.
//
// The prior and its defaults are those of Dynare's bvar_density. Each table says which periods the
// likelihood covers.
package bvar

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/dsgebook/dsgebook/engine/bvar"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

const defaultDraws = 2000

var bandLevels = []float64{0.68, 0.9}

// A Model is an estimated Bayesian VAR.
type Model struct {
	fitted   *bvar.Model
	ragged   string // the warning that the likelihood leaves out a ragged edge, if it does
	draws    int
	stream   uint64
	noShocks bool
}

// Fit estimates a VAR in all series of a frame. Unless the options say otherwise, the likelihood
// starts as early as the lags allow, and ends in the last period that has all values.
func Fit(data ts.Frame, lags int, options ...Options) Model {
	m := cell.Must(bvar.Fit(data.Data(), lags, only(options).resolve(data.Data(), lags)))
	return Model{fitted: m, ragged: raggedEdge(m), draws: defaultDraws}
}

func (m Model) fit() *bvar.Model {
	if m.fitted == nil {
		cell.Failf("the BVAR is empty; get one from bvar.Fit")
	}
	return m.fitted
}

func raggedEdge(m *bvar.Model) string {
	if m.Edge.Len() == 0 {
		return ""
	}
	var short []string
	for _, s := range m.Edge.Columns {
		if math.IsNaN(s.Values[0]) {
			short = append(short, s.Name)
		}
	}
	return fmt.Sprintf("the BVAR's likelihood ends in %v, since %v has no value of %s; a model that uses the later values is not comparable. Set Until to confirm the end",
		m.Sample.End(), m.Edge.Start, strings.Join(short, ", "))
}

func warn(warning string) {
	if warning != "" {
		session.Current().WarnOnce(warning)
	}
}

// LogMarginalLikelihood returns the log density of the Sample, given the periods before it.
func (m Model) LogMarginalLikelihood() float64 {
	warn(m.ragged)
	return m.fit().LogDensity
}

// Sample returns the data over which the likelihood is taken.
func (m Model) Sample() ts.Frame { return ts.From(m.fit().Sample) }

// Given returns the model whose forecasts are conditional on the future values in a frame.
func (m Model) Given(values ts.Frame) Model {
	for _, name := range values.Names() {
		cell.Find("the BVAR has no series", series.Names(m.fit().Sample.Labels()), name)
	}
	m.fitted = cell.Must(m.fit().Given(values.Data()))
	return m
}

// Draws sets the number of paths behind a forecast: 2000 unless set.
func (m Model) Draws(count int) Model {
	m.draws = count
	return m
}

// Stream picks other random numbers. They depend only on the notebook's seed and the stream.
func (m Model) Stream(number int) Model {
	cell.Between("the stream", number, 0, math.MaxInt32)
	m.stream = uint64(number)
	return m
}

// WithoutShocks leaves future shocks out of forecasts, so that bands show only the uncertainty about
// the parameters.
func (m Model) WithoutShocks() Model {
	m.noShocks = true
	return m
}

// PointForecast returns the periods after the Sample at the posterior mean of the parameters. It takes
// the values of a ragged edge as given, and needs no random numbers.
func (m Model) PointForecast(periods int) ts.Frame {
	return ts.From(cell.Must(m.fit().Point(periods)))
}

// Forecast returns the medians of the periods after the Sample, with bands of 68 and 90 percent. It
// takes the values of a ragged edge as given.
func (m Model) Forecast(periods int) ts.Frame {
	random := func(draw int) *rand.Rand { return session.Current().Random(m.stream<<32 | uint64(draw)) }
	paths := cell.Must(m.fit().Simulate(bvar.Simulation{Horizon: periods, Draws: m.draws, NoShocks: m.noShocks, Random: random}))
	return ts.From(paths.Fan(bandLevels...))
}
