package dsge

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/forecast"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/parallel"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

const defaultDraws = 1000

// Forecast returns the history with the expected path of some more periods, under any assumptions.
// The periods of dsge.Shock count from the first of them.
//
//	h.Forecast(12, dsge.Assume(rates).Using("e_i"))
func (h History) Forecast(periods int, assumptions ...Event) History {
	h.model()
	cell.Between("the number of periods", periods, 1, 1000)
	h.assumptions = assumptions
	h.future, h.impulses = h.scenario(h.smoothed, periods).run(h.lastStates(h.past), nil)
	return h.redrawn()
}

func (h History) scenario(s *estimate.Smoothed, periods int) scenario {
	last := h.periods()
	return horizon{
		model: h.observed.model, dynamics: dynamicsOf(s), first: h.observed.data.Start.Add(last), periods: periods,
		baseline: func(variable, t int) float64 { return s.Baseline(variable, last+t) },
		root:     func(t int) linalg.Matrix { return s.Root(last + t) },
	}.scenario(h.assumptions)
}

func (h History) lastStates(past estimate.History) []float64 {
	return model.Pick(past.Deviations.Row(h.periods()-1), h.dynamics.States)
}

// LastData returns the last date of the data, after which a forecast begins.
func (h History) LastData() string { return h.observed.data.End().String() }

// Ahead is Variables for the periods of the forecast only.
func (h History) Ahead(names ...string) ts.Frame {
	if h.future.Rows == 0 {
		cell.Failf("this history has no forecast; call Forecast first")
	}
	return h.Variables(names...).From(h.observed.data.End().Add(1).String())
}

// A draw is one possible history and future. It holds what it takes to compute them again, which is
// far less than all their variables.
type draw struct {
	source   *estimate.Smoothed
	dynamics forecast.Model
	first    []float64 // all variables in the first period
	impulses []forecast.Impulse
}

// Draws sets the number of paths behind the bands: 1000 unless set.
func (h History) Draws(count int) History {
	cell.Between("the number of draws", count, 20, 100_000)
	h.count = count
	return h.redrawn()
}

// Bands sets the probabilities of the bands: 0.68 and 0.9 unless set.
func (h History) Bands(levels ...float64) History {
	h.levels = checkedLevels(levels)
	return h
}

func checkedLevels(levels []float64) []float64 {
	if len(levels) == 0 || slices.ContainsFunc(levels, func(p float64) bool { return !(0 < p && p < 1) }) {
		cell.Failf("give probabilities between 0 and 1, such as 0.68 and 0.9")
	}
	return slices.Sorted(slices.Values(levels))
}

// redrawn gives the history draws of its own, which are made when bands are first needed.
func (h History) redrawn() History {
	h.draws = sync.OnceValue(func() []draw {
		sources := []*estimate.Smoothed{h.smoothed}
		if h.sources != nil {
			sources = h.sources()
		}
		scenarios := parallel.Map(len(sources), func(k int) scenario { return h.scenario(sources[k], h.future.Rows) })
		return parallel.Map(h.count, func(i int) draw {
			return h.draw(sources[i%len(sources)], scenarios[i%len(sources)], random(historyDraws, i))
		})
	})
	return h
}

func (h History) draw(source *estimate.Smoothed, s scenario, rng *rand.Rand) draw {
	past := source.Draw(rng)
	d := draw{source: source, dynamics: s.dynamics, first: slices.Clone(past.Deviations.Row(0))}
	var shocks []forecast.Impulse
	for t := range s.periods {
		shocks = append(shocks, forecast.Impulse{Period: t, Known: t, Sizes: perturb.Draw(rng, s.root(t), 1).Data})
	}
	_, future := s.run(h.lastStates(past), shocks)
	for t := range h.periods() - 1 {
		d.impulses = append(d.impulses, forecast.Impulse{Period: t, Known: t, Sizes: past.Shocks.Row(t + 1)})
	}
	for _, i := range future {
		d.impulses = append(d.impulses, forecast.Impulse{Period: h.periods() - 1 + i.Period, Known: h.periods() - 1 + i.Known, Sizes: i.Sizes})
	}
	return d
}

// levelsIn returns variables in one draw.
func (h History) levelsIn(d draw, variables []*model.Symbol) ts.Frame {
	later := cell.Must(d.dynamics.Path(model.Pick(d.first, d.dynamics.States), d.impulses, h.periods()-1+h.future.Rows))
	f := h.frame(nil)
	for _, v := range variables {
		values := append([]float64{d.first[v.Index]}, later.Col(v.Index)...)
		for t := range values {
			values[t] += d.source.Baseline(v.Index, t)
		}
		f.Columns = append(f.Columns, series.Series{Label: h.label(v), Values: values})
	}
	return ts.From(f)
}

// Fan is Variables with bands. They hold the uncertainty about the state and about future shocks, and
// for a posterior's history that about the parameters.
func (h History) Fan(names ...string) ts.Frame {
	return h.FanOf(func(f ts.Frame) ts.Frame { return f }, names...)
}

// FanOf is Fan for a function of the named variables, which it applies to every draw.
//
//	h.FanOf(func(f ts.Frame) ts.Frame { return f.MovingSum(4) }, "dy")
func (h History) FanOf(change func(ts.Frame) ts.Frame, names ...string) ts.Frame {
	variables, draws := h.chosen(names), h.draws()
	central := change(h.Variables(names...)).Data()
	levels := parallel.Map(len(draws), func(i int) ts.Frame { return h.levelsIn(draws[i], variables) })
	changed := make([]series.Frame, len(draws))
	for i, f := range levels {
		if changed[i] = change(f).Data(); changed[i].Len() != central.Len() || len(changed[i].Columns) != len(central.Columns) {
			cell.Failf("the function must give the same series and dates for every draw")
		}
	}
	return ts.From(central.Banded(changed, h.levels...))
}
