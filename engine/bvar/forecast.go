package bvar

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/parallel"
	"github.com/dsgebook/dsgebook/engine/series"
)

const (
	maxHorizon    = 1000
	maxConditions = 1000
	maxValues     = 50_000_000 // of all draws together
)

var errExplodes = errors.New("the forecast explodes\n  shorten the horizon, or check the data")

// Given returns the model whose forecasts also take the values of a frame as known. The frame has
// some of the model's series, and values only after the sample. They replace those of the edge.
func (m *Model) Given(known series.Frame) (*Model, error) {
	start, names := m.Edge.Start, series.Names(m.Sample.Labels())
	if known.Frequency() != start.Frequency {
		return nil, fmt.Errorf("the given values are %v, but the data are %v; convert them first", known.Frequency(), start.Frequency)
	}
	end := start.Add(max(m.Edge.Len(), periodsUntil(start, known)) - 1)
	given := *m
	given.Edge = m.Edge.Window(start, end).Map(func(s series.Series) series.Series {
		return series.Series{Label: s.Label, Values: slices.Clone(s.Values)}
	})
	given.Edge.Simulated = m.Edge.Simulated || known.Simulated
	for _, s := range known.Columns {
		i := slices.Index(names, s.Name)
		if i < 0 {
			return nil, fmt.Errorf("the BVAR has no series %q; give values only for those that it has", s.Name)
		}
		for t, x := range s.Values {
			switch date := known.Start.Add(t); {
			case math.IsNaN(x):
			case date.N < start.N:
				return nil, fmt.Errorf("%s is given for %v, which is not after the sample\n  give values from %v on", s.Name, date, start)
			default:
				given.Edge.Columns[i].Values[date.N-start.N] = x
			}
		}
	}
	return &given, nil
}

// conditions returns the values of the edge, less the means, in the order of time.
func (m *Model) conditions(horizon int) (known []condition, err error) {
	if err := checkHorizon(horizon); err != nil {
		return nil, err
	}
	y := centred(m.Edge, m.Means)
	for place, x := range y.Data {
		if !math.IsNaN(x) {
			known = append(known, condition{place / y.Cols, place % y.Cols, x})
		}
	}
	if len(known) > maxConditions || y.Rows > maxHorizon {
		return nil, fmt.Errorf("%d values are known after the sample, until %v, which is more than a forecast can take as given\n  end the data earlier", len(known), m.Edge.End())
	}
	_, err = m.Edge.Finite()
	return known, err
}

func checkHorizon(horizon int) error {
	if horizon < 1 || horizon > maxHorizon {
		return fmt.Errorf("the horizon is %d; give one from 1 to %d", horizon, maxHorizon)
	}
	return nil
}

// project returns the first periods of a path after the sample, in the data's units. The known
// values beyond these periods count too. Without a source of random numbers the shocks are at their mean.
func (m *Model) project(p process, horizon int, known []condition, rng *rand.Rand) (linalg.Matrix, error) {
	e := linalg.New(max(horizon, m.Edge.Len()), len(m.Means))
	if rng != nil {
		e = normals(rng, e.Rows, e.Cols)
	}
	y, err := p.conditional(m.recent, e, known)
	if err != nil || !linalg.Finite(y.MaxAbs()) {
		return y, errExplodes
	}
	y = y.PickRows(linalg.Span(0, horizon))
	for place := range y.Data {
		y.Data[place] += m.Means[place%y.Cols]
	}
	return y, nil
}

// Point returns the forecast at the posterior mean of the parameters, for the periods after the
// sample, given the values of the edge.
func (m *Model) Point(horizon int) (series.Frame, error) {
	known, err := m.conditions(horizon)
	if err != nil {
		return series.Frame{}, err
	}
	y, err := m.project(process{m.Posterior.Phi, m.Posterior.rootS, m.Lags}, horizon, known, nil)
	if err != nil {
		return series.Frame{}, err
	}
	return Paths{m, []linalg.Matrix{y}}.Mean(), nil
}

// A Simulation says how forecasts are drawn.
type Simulation struct {
	Horizon, Draws int
	NoShocks       bool                      // only the parameters are uncertain
	Random         func(draw int) *rand.Rand // a stream for each draw, so that threads do not matter
}

// Paths are draws of the future.
type Paths struct {
	model *Model
	Draws []linalg.Matrix // each with a row for each period, and a column for each variable
}

// Simulate draws parameters from the posterior, and then shocks given the values of the edge. These
// values do not revise the posterior. Explosive draws are kept.
func (m *Model) Simulate(s Simulation) (Paths, error) {
	known, err := m.conditions(s.Horizon)
	if err != nil {
		return Paths{}, err
	}
	if most := maxValues / s.Horizon / len(m.Means); s.Draws < 2 || s.Draws > most {
		return Paths{}, fmt.Errorf("the number of draws is %d; give one from 2 to %d", s.Draws, most)
	}
	draws := make([]linalg.Matrix, s.Draws)
	failures := parallel.Map(s.Draws, func(i int) (err error) {
		rng := s.Random(i)
		phi, root := m.Posterior.Draw(rng)
		if s.NoShocks {
			rng = nil
		}
		draws[i], err = m.project(process{phi, root, m.Lags}, s.Horizon, known, rng)
		return err
	})
	if slices.Contains(failures, errExplodes) {
		return Paths{}, errExplodes
	}
	return Paths{m, draws}, nil
}

// Fan returns the medians, with a band of equal tails for each level, such as 0.68.
func (p Paths) Fan(levels ...float64) series.Frame {
	fan := p.quantile(0.5)
	for _, level := range levels {
		lower, upper := p.quantile((1-level)/2), p.quantile((1+level)/2)
		for i, s := range fan.Columns {
			fan.Columns[i] = s.WithBand(series.Band{Level: level, Lower: lower.Columns[i].Values, Upper: upper.Columns[i].Values})
		}
	}
	return fan
}

// Mean returns the means over the draws.
func (p Paths) Mean() series.Frame { return p.summary(series.Mean) }

// Variance returns the variances over the draws.
func (p Paths) Variance() series.Frame {
	return p.summary(func(x []float64) float64 { return stat.Variance(x, nil) })
}

func (p Paths) quantile(q float64) series.Frame {
	return p.summary(func(x []float64) float64 {
		slices.Sort(x)
		return stat.Quantile(q, stat.Empirical, x, nil)
	})
}

func (p Paths) summary(statistic func([]float64) float64) series.Frame {
	f := series.Frame{Start: p.model.Edge.Start, Deviations: p.model.Sample.Deviations, Simulated: p.model.Edge.Simulated}
	x := make([]float64, len(p.Draws))
	for i, label := range p.model.Sample.Labels() {
		values := make([]float64, p.Draws[0].Rows)
		for t := range values {
			for d, y := range p.Draws {
				x[d] = y.At(t, i)
			}
			values[t] = statistic(x)
		}
		f.Columns = append(f.Columns, series.Series{Label: label, Values: values})
	}
	return f
}
