package dsge

import (
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/parallel"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Solutions are a model's solutions at draws from the posterior.
type Solutions struct {
	all       []Solution
	levels    []float64
	simulated bool
}

// Solutions solves the model at count evenly spaced draws from the posterior, for responses and
// decompositions with bands.
func (e Estimate) Solutions(count int) Solutions {
	cell.Between("the number of draws", count, 2, 100_000)
	draws := e.drawn().Spread(count)
	all := parallel.Map(len(draws), func(i int) Solution {
		s := e.observed.at(e.problem, draws[i]).model.Solve()
		if e.observed.options.Logs {
			s = s.InLogs(slices.DeleteFunc(s.model.VariableNames(), func(name string) bool { return !(s.Steady(name) > 0) })...)
		}
		return s
	})
	return Solutions{all, series.Levels, e.simulated()}
}

// Of limits the results to the named variables.
func (s Solutions) Of(variables ...string) Solutions {
	s.all = slices.Clone(s.all)
	for i := range s.all {
		s.all[i] = s.all[i].Of(variables...)
	}
	return s
}

// Bands sets the probabilities of the bands: 0.68 and 0.9 unless set.
func (s Solutions) Bands(levels ...float64) Solutions {
	s.levels = checkedLevels(levels)
	return s
}

// IRF returns the mean response to a shock of one standard deviation, with bands.
func (s Solutions) IRF(shock string, periods int) ts.Frame {
	return s.FanOf(func(one Solution) ts.Frame { return one.IRF(shock, periods) })
}

// FanOf returns the mean, with bands, of any frame that follows from a solution.
func (s Solutions) FanOf(of func(Solution) ts.Frame) ts.Frame {
	frames := make([]series.Frame, len(s.all))
	for i, one := range s.all {
		frames[i] = of(one).Data()
	}
	return ts.From(series.MeanOf(frames).Banded(frames, s.levels...)).MarkSimulated(s.simulated)
}

// An Interval holds, for each entry of a table, its mean over draws and the ends of its widest band.
type Interval struct{ Mean, Lower, Upper tab.Table }

// Tables applies a function to each solution, and returns the mean and the band of each entry of its
// tables.
func (s Solutions) Tables(of func(Solution) tab.Table) Interval {
	tables := make([]tab.Table, len(s.all))
	for i, one := range s.all {
		tables[i] = of(one)
	}
	return s.interval(tables)
}

func (s Solutions) interval(tables []tab.Table) Interval {
	mean := tab.Mean(tables).MarkSimulated(s.simulated)
	d, values := mean.Data(), make([]float64, len(tables))
	quantile := func(p float64) tab.Table {
		return tab.Fill(d.Rows, d.Columns, func(i, j int) float64 {
			for k, t := range tables {
				values[k] = t.Data().Entries[i][j].Number
			}
			slices.Sort(values)
			return stat.Quantile(p, stat.LinInterp, values, nil)
		}).Caption(d.Caption).MarkSimulated(s.simulated)
	}
	level := slices.Max(s.levels)
	return Interval{mean, quantile((1 - level) / 2), quantile((1 + level) / 2)}
}

// VarianceDecomposition returns the interval of each group's share in each variance, in percent.
func (s Solutions) VarianceDecomposition(groups ...ShockGroup) Interval {
	return s.interval(parallel.Map(len(s.all), func(i int) tab.Table { return s.all[i].VarianceDecomposition(groups...) }))
}

// ErrorDecomposition is VarianceDecomposition for the error of a forecast.
func (s Solutions) ErrorDecomposition(horizon int, groups ...ShockGroup) Interval {
	return s.interval(parallel.Map(len(s.all), func(i int) tab.Table { return s.all[i].ErrorDecomposition(horizon, groups...) }))
}

// Table sets each mean above the ends of its band.
func (i Interval) Table() tab.Table {
	d := tab.Stack("mean", i.Mean, "from", i.Lower, "to", i.Upper).Data()
	for k, row := range i.Mean.Data().Rows.Labels {
		three := d.Rows.Labels[3*k:]
		three[0].Long = row.Title()
		three[1].TeX, three[1].Long = "", "\u2003"+cell.Say("from")
		three[2].TeX, three[2].Long = "", "\u2003"+cell.Say("to")
	}
	return tab.From(d)
}

// Values returns any number that follows from a solution, for each draw.
func (s Solutions) Values(of func(Solution) float64) []float64 {
	values := make([]float64, len(s.all))
	for i, one := range s.all {
		values[i] = of(one)
	}
	return values
}

// Smooth returns the history at the posterior mean, or without draws at the mode. Its fans, and those
// of its forecasts, hold the uncertainty about the parameters too.
func (e Estimate) Smooth() History {
	const sources = 40 // each keeps a solution and a smoother, which take some megabytes in a large model
	h := e.Observed().Smooth()
	if e.HasDraws() {
		h.sources = sync.OnceValue(func() []*estimate.Smoothed {
			draws := e.posterior.Spread(sources)
			return parallel.Map(len(draws), func(i int) *estimate.Smoothed { return cell.Must(e.problem.Smooth(draws[i])) })
		})
	}
	return h.redrawn()
}
