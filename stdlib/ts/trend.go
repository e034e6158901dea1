package ts

import (
	"math"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/series/x11"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// Demean subtracts from each series its mean over the frame's periods.
func (f Frame) Demean() Frame { return result("demeaned")(f.data.Demean(), nil) }

// LinearTrend returns the least-squares line through each series.
func (f Frame) LinearTrend() Frame { return result("trend")(f.data.LinearTrend()) }

// Detrend subtracts the LinearTrend.
func (f Frame) Detrend() Frame { return f.less(f.LinearTrend(), "detrended") }

func (f Frame) less(part Frame, words string) Frame {
	return result(words)(f.data.Combine(part.data, func(x, y float64) float64 { return x - y }))
}

// HPTrend returns the Hodrick–Prescott trend. Unless it is given, the smoothing parameter is 1600 for
// quarters, 129600 for months and 6.25 for years.
func (f Frame) HPTrend(lambda ...float64) Frame {
	return result("trend")(f.data.HPTrend(f.smoothing(lambda)))
}

// HPCycle subtracts the HPTrend.
func (f Frame) HPCycle(lambda ...float64) Frame { return f.less(f.HPTrend(lambda...), "cycle") }

// OneSidedHPTrend returns, for each period, the end of the HPTrend of the values until then.
func (f Frame) OneSidedHPTrend(lambda ...float64) Frame {
	return result("trend")(f.data.OneSidedHPTrend(f.smoothing(lambda)))
}

// OneSidedHPCycle subtracts the OneSidedHPTrend.
func (f Frame) OneSidedHPCycle(lambda ...float64) Frame {
	return f.less(f.OneSidedHPTrend(lambda...), "cycle")
}

// regular reports whether the frame has years of a fixed number of periods.
func (f Frame) regular() bool { return f.dated() && f.data.Frequency() != series.Daily }

// smoothing scales the usual 1600 with the fourth power of the frequency, as Ravn and Uhlig do.
func (f Frame) smoothing(given []float64) float64 {
	if len(given) == 0 && f.regular() {
		return 1600 * math.Pow(float64(f.data.Frequency())/4, 4)
	}
	if len(given) != 1 || given[0] <= 0 || !linalg.Finite(given[0]) {
		cell.Failf("give one positive smoothing parameter for this %s frame, such as 1600 for quarters", f.Frequency())
	}
	return given[0]
}

// HamiltonTrend returns what a regression predicts for each period from the values a horizon earlier.
// Unless they are given, the horizon is two years, and the number of lags is that of one year.
func (f Frame) HamiltonTrend(horizonAndLags ...int) Frame {
	if n := int(f.data.Frequency()); len(horizonAndLags) == 0 && f.regular() {
		horizonAndLags = []int{2 * n, n}
	}
	if len(horizonAndLags) != 2 {
		cell.Failf("give the horizon and the number of lags for this %s frame, such as 8, 4 for quarters", f.Frequency())
	}
	cell.Between("the horizon", horizonAndLags[0], 1, mostPeriods)
	cell.Between("the number of lags", horizonAndLags[1], 1, 1000)
	return result("trend")(f.data.HamiltonTrend(horizonAndLags[0], horizonAndLags[1]))
}

// HamiltonCycle subtracts the HamiltonTrend.
func (f Frame) HamiltonCycle(horizonAndLags ...int) Frame {
	return f.less(f.HamiltonTrend(horizonAndLags...), "cycle")
}

// SeasonallyAdjusted takes the seasonal pattern out of monthly or quarterly series, by the X-11 method.
// With the option Additive it is subtracted, and the series need not be positive.
func (f Frame) SeasonallyAdjusted(options ...Option) Frame {
	const words = "seasonally adjusted"
	factors := f.SeasonalFactors(options...)
	if mode(options) == x11.Additive {
		return f.less(factors, words)
	}
	return result(words)(f.data.Over(factors.data))
}

// SeasonalFactors returns what SeasonallyAdjusted divides by, or subtracts.
func (f Frame) SeasonalFactors(options ...Option) Frame {
	factors := result("seasonal factor")(f.data.Seasonal(mode(options)))
	if mode(options) == x11.Additive {
		return factors
	}
	return factors.Unit("")
}

func mode(options []Option) x11.Mode {
	if choose(options, Multiplicative, Additive) == Additive {
		return x11.Additive
	}
	return x11.Multiplicative
}

// BandPass returns the cycles of shortest to longest periods, by the filter of Baxter and King with
// the given leads and lags: 6, 32, 12 for business cycles in quarters.
func (f Frame) BandPass(shortest, longest float64, leads int) Frame {
	if !(2 <= shortest && shortest < longest) {
		cell.Failf("a band runs from at least 2 periods to more, such as 6 to 32, not from %g to %g", shortest, longest)
	}
	cell.Between("the number of leads and lags", leads, 1, max(1, f.Len()/2))
	return result("cycle")(f.data.BandPass(shortest, longest, leads))
}
