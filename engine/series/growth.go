package series

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Log returns the natural logarithms.
func (f Frame) Log() (Frame, error) {
	err := f.require(positive, "but a logarithm needs positive values\n  leave the series out with .Without, or the period with .Omit")
	return f.Map(func(s Series) Series { return s.Map(math.Log) }), err
}

// Lag gives each period the value of n periods earlier.
func (f Frame) Lag(n int) Frame {
	return f.computed(f.Len(), func(x []float64, t int) float64 { return at(x, t-n) })
}

// Diff returns the changes over lag periods.
func (f Frame) Diff(lag int) Frame {
	return f.computed(f.Len(), func(x []float64, t int) float64 { return x[t] - at(x, t-lag) })
}

// A Rate is a way to state growth in percent.
type Rate bool

// The ways to state the growth by a factor g.
const (
	Exact       Rate = false // 100 (g − 1)
	Logarithmic Rate = true  // 100 ln g
)

func (r Rate) of(factor float64) float64 {
	if r == Logarithmic {
		return 100 * math.Log(factor)
	}
	return 100 * (factor - 1)
}

func (r Rate) factor(percent float64) float64 {
	if r == Logarithmic {
		return math.Exp(percent / 100)
	}
	return 1 + percent/100
}

func (f Frame) requireLevels() error {
	return f.require(positive, "but a growth rate needs positive levels\n  take changes with .Diff(), or leave the series out with .Without or the period with .Omit")
}

// Growth returns the growth over lag periods, as if it were repeated the given number of times.
func (f Frame) Growth(r Rate, lag, times int) (Frame, error) {
	return f.computed(f.Len(), func(x []float64, t int) float64 {
		return r.of(math.Pow(x[t]/at(x, t-lag), float64(times)))
	}), f.requireLevels()
}

// Compound turns growth rates into an index that is 100 in the period before the first of them.
func (f Frame) Compound(r Rate) (Frame, error) {
	if err := f.require(func(x float64) bool { return r.factor(x) > 0 }, "but a level cannot fall by 100 percent or more\n  give growth rates in percent"); err != nil {
		return Frame{}, err
	}
	if slices.ContainsFunc(f.Columns, func(s Series) bool { return known(at(s.Values, 0)) }) {
		f = f.Window(f.Start.Add(-1), f.End())
	}
	factors, err := f.filtered("an index", 1, func(x []float64) ([]float64, error) {
		return floats.CumProd(make([]float64, len(x)), Series{Values: x}.Map(r.factor).Values), nil
	})
	return factors.computed(f.Len(), func(x []float64, t int) float64 {
		if !known(x[t]) && known(at(x, t+1)) {
			return 100
		}
		return 100 * x[t]
	}), err
}

// CumSum returns the sums from each series' first value on.
func (f Frame) CumSum() (Frame, error) {
	return f.filtered("a cumulative sum", 1, func(x []float64) ([]float64, error) {
		return floats.CumSum(make([]float64, len(x)), x), nil
	})
}

// MovingAverage returns the mean of each period and the n − 1 before it.
func (f Frame) MovingAverage(n int) Frame {
	return f.computed(f.Len(), func(x []float64, t int) float64 { return average(x, t+1-n, n) })
}

// CentredAverage returns the mean of the n periods around each. For an even n, the two outermost
// of n + 1 periods count half.
func (f Frame) CentredAverage(n int) Frame {
	return f.computed(f.Len(), func(x []float64, t int) float64 {
		return (average(x, t-n/2, n) + average(x, t-(n-1)/2, n)) / 2
	})
}

// average is the mean of n values from a place on. It is missing if one of them is.
func average(x []float64, from, n int) float64 {
	if from < 0 || from+n > len(x) {
		return math.NaN()
	}
	return floats.Sum(x[from:from+n]) / float64(n)
}

// Rebase scales each series to average 100 from one date to another.
func (f Frame) Rebase(from, to Date) (Frame, error) {
	return f.transformed(func(x []float64) ([]float64, error) {
		base := cut(x, from.N-f.Start.N, to.N-from.N+1)
		if gap := slices.IndexFunc(base, math.IsNaN); gap >= 0 {
			return nil, fmt.Errorf("has no value in %s, which belongs to the base period\n  choose a base that the series covers", from.Add(gap))
		}
		mean := Mean(base)
		if mean <= 0 {
			return nil, fmt.Errorf("averages %g in the base period, but an index needs a positive base\n  choose another base", mean)
		}
		return Series{Values: x}.Scaled(100 / mean).Values, nil
	})
}

// A Year holds what the annual rates of a series follow from.
type Year struct {
	Mean, Last                 float64 // the year's average, and its last quarter or month
	PreviousMean, PreviousLast float64
}

// Growth is that of the year's average, in percent.
func (y Year) Growth() float64 { return Exact.of(y.Mean / y.PreviousMean) }

// CarryOver is what Growth would be if the series stayed where the previous year left it.
func (y Year) CarryOver() float64 { return Exact.of(y.PreviousLast / y.PreviousMean) }

// Within is the part of Growth that arises in the year itself.
func (y Year) Within() float64 { return 100 * (y.Mean - y.PreviousLast) / y.PreviousMean }

// EndGrowth is the growth from the end of the previous year to the end of this one.
func (y Year) EndGrowth() float64 { return Exact.of(y.Last / y.PreviousLast) }

// AnnualRates returns a rate for the years that have one. The frame must be annual, quarterly or monthly.
func (f Frame) AnnualRates(rate func(Year) float64) (Frame, error) {
	if err := f.requireLevels(); err != nil {
		return Frame{}, err
	}
	n, first := int(f.Frequency()), f.Start.In(Annual)
	f = f.Window(first.In(f.Frequency()), f.End().In(Annual).Add(1).LastIn(f.Frequency()))
	f.Start = first
	return f.computed(f.Len()/n, func(x []float64, year int) float64 {
		t := year * n
		return rate(Year{average(x, t, n), x[t+n-1], average(x, t-n, n), at(x, t-1)})
	}).Trim(1), nil
}
