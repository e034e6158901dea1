package dsge

import (
	"math"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/parallel"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

const defaultDrop = 100

// Drop sets the number of periods that a simulation runs before it starts to record: 100 unless set.
func (s Solution) Drop(periods int) Solution {
	cell.Between("the number of periods to drop", periods, 0, maxValues/len(s.rule().Model.Vars))
	s.drop = periods
	return s
}

// Stream picks other random numbers. Simulations with the same seed and stream draw the same shocks,
// so two scenarios differ only by their models.
func (s Solution) Stream(number int) Solution {
	cell.Between("the stream", number, 0, math.MaxInt32)
	s.stream = uint64(number)
	return s
}

// Simulate returns the levels of the variables under random normal shocks, after a burn-in that Drop
// sets. The shocks depend only on the notebook's seed and on Stream.
func (s Solution) Simulate(periods int) ts.Frame {
	s.checkPeriods(periods)
	return s.sample(periods, 0)
}

func (s Solution) sample(periods, index int) ts.Frame {
	rng, total := session.Current().Random(s.stream<<32|uint64(index)), s.drop+periods
	innovations := perturb.Draw(rng, s.solved.Root, total)
	path := s.solved.PathFrom(s.states(), innovations, total)
	if s.second != nil {
		if path = s.second.Path(s.states(), innovations, total, !s.unpruned); !linalg.Finite(path.MaxAbs()) {
			cell.Failf("the second-order simulation explodes\n  use pruning, or smaller shocks")
		}
	}
	dropRoundingError(path)
	return ts.From(s.frame(path, s.drop, s.solved.Steady.Vars))
}

// Samples are independent simulations, which show how much a statistic varies by chance.
type Samples struct{ frames []ts.Frame }

// Samples returns count simulations of the given length. The first is the one that Simulate gives.
func (s Solution) Samples(count, periods int) Samples {
	s.checkPeriods(periods)
	cell.Between("the number of samples", count, 2, max(2, maxValues/periods/len(s.shown)))
	return Samples{parallel.Map(count, func(i int) ts.Frame { return s.sample(periods, i) })}
}

// A Spread is the mean and the standard deviation, over samples, of each entry of a table.
type Spread struct{ Mean, Std tab.Table }

func (s Samples) spread(table func(ts.Frame) tab.Table) Spread {
	tables := parallel.Map(len(s.frames), func(i int) tab.Table { return table(s.frames[i]) })
	return Spread{tab.Mean(tables), tab.Std(tables)}
}

// Moments returns the mean and the standard deviation, over the samples, of each entry of Frame.Moments.
func (s Samples) Moments() Spread { return s.spread(ts.Frame.Moments) }

// Correlations returns the mean and the standard deviation, over the samples, of each correlation.
func (s Samples) Correlations() Spread { return s.spread(ts.Frame.Correlations) }

// Autocorrelations returns the mean and the standard deviation, over the samples, of each
// autocorrelation.
func (s Samples) Autocorrelations(lags int) Spread {
	return s.spread(func(f ts.Frame) tab.Table { return f.Autocorrelations(lags) })
}

// Values returns a statistic of each sample.
func (s Samples) Values(statistic func(ts.Frame) float64) []float64 {
	values := make([]float64, len(s.frames))
	for i, frame := range s.frames {
		values[i] = statistic(frame)
	}
	return values
}

// Std returns the standard deviation, over samples, of a statistic.
func (s Samples) Std(statistic func(ts.Frame) float64) float64 {
	return math.Sqrt(series.MomentsOf(s.Values(statistic)).Variance)
}
