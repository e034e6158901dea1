// Package x11 estimates the seasonal pattern of a monthly or quarterly series.
//
// First an airline model finds outliers, which are taken out, and extends the series by a year at
// each end (airline.go, outliers.go). Then the X-11 method alternates between a trend, from a moving
// average along time, and seasonal factors, from a moving average of each season across the years
// (filters.go). It makes three passes. After each of the first two, values whose irregular part is
// extreme are pulled towards the fit (extremes.go).
package x11

import (
	"errors"
	"math"
	"slices"
)

// A Mode says how the trend, the seasonal and the irregular part make up a series.
type Mode int

// The modes.
const (
	Multiplicative Mode = iota // the series must be positive
	Additive
)

// LeastYears is the length of the shortest series.
const LeastYears = 3

// without takes one part out of a value.
func (m Mode) without(x, part float64) float64 {
	if m == Additive {
		return x - part
	}
	return x / part
}

// neutral is the part that changes nothing.
func (m Mode) neutral() float64 { return m.without(1, 1) }

func (m Mode) remove(x, part []float64) []float64 {
	return fill(len(x), func(t int) float64 { return m.without(x[t], part[t]) })
}

// movement is the sum of the sizes of all changes.
func (m Mode) movement(x []float64) (sum float64) {
	for t := 1; t < len(x); t++ {
		sum += math.Abs(m.without(x[t], x[t-1]) - m.neutral())
	}
	return sum
}

func fill(n int, value func(int) float64) []float64 {
	x := make([]float64, n)
	for t := range x {
		x[t] = value(t)
	}
	return x
}

func apply(f func(float64) float64, x []float64) []float64 {
	return fill(len(x), func(t int) float64 { return f(x[t]) })
}

// Seasonal returns the seasonal part of a series without gaps, which has a period of 4 or 12 and at
// least LeastYears years. Its error continues the name of the series.
func Seasonal(x []float64, period int, mode Mode) ([]float64, error) {
	var extended []float64
	if mode == Additive {
		extended = prepare(x, period)
	} else {
		extended = apply(math.Exp, prepare(apply(math.Log, x), period))
	}
	seasonal := method{mode, period}.seasonal(extended)[period : period+len(x)]
	if slices.ContainsFunc(seasonal, func(s float64) bool { return math.IsNaN(s-s) || mode == Multiplicative && s <= 0 }) {
		return nil, errors.New("moves too wildly for seasonal factors\n  adjust its logarithm, with .Log().SeasonallyAdjusted(ts.Additive).Exp()")
	}
	return seasonal, nil
}

// A method is X-11 for one kind of series.
type method struct {
	Mode
	period int
}

func (m method) seasonal(x []float64) []float64 {
	modified := x
	for pass := range 2 {
		first := pass == 0
		trend := m.trend(modified, first)
		seasonal := m.factors(m.remove(modified, trend), threeByFive, first)
		modified = m.remove(x, m.extremes(m.remove(m.remove(x, seasonal), trend)))
	}
	detrended := m.remove(modified, m.trend(modified, false))
	return m.factors(detrended, m.seasonalFilter(detrended), false)
}

// trend smooths the series after a rough adjustment, which rests on the averages over a year.
func (m method) trend(x []float64, firstPass bool) []float64 {
	half := m.period / 2
	rough := m.factors(m.remove(x[half:len(x)-half], m.yearAverages(x)), threeByThree, firstPass)
	rough = slices.Concat(rough[half:m.period], rough, rough[len(rough)-m.period:][:half]) // from the nearest year
	adjusted := m.remove(x, rough)
	return m.trendFilter(adjusted, firstPass).smooth(adjusted)
}

// factors smooths each season of a detrended series, and centres the result over each year.
func (m method) factors(detrended []float64, f filter, replaceExtremes bool) []float64 {
	if replaceExtremes {
		detrended = m.replaced(detrended, m.weights(m.remove(detrended, m.factors(detrended, f, false))))
	}
	raw := make([]float64, len(detrended))
	for season := range m.period {
		for year, value := range f.smooth(m.season(detrended, season)) {
			raw[year*m.period+season] = value
		}
	}
	level := m.yearAverages(raw)
	return m.remove(raw, padded(level, level[0], level[len(level)-1], m.period/2))
}

// season returns one season's value in each year.
func (m method) season(x []float64, season int) (values []float64) {
	for t := season; t < len(x); t += m.period {
		values = append(values, x[t])
	}
	return values
}

// yearAverages returns the centred averages over a year, which lack half a year at each end.
func (m method) yearAverages(x []float64) []float64 { return convolve(x, composite(2, m.period)) }

// trendFilter chooses a longer Henderson average the more the irregular part moves against the trend.
func (m method) trendFilter(adjusted []float64, firstPass bool) filter {
	usual := henderson(13, 3.5)
	if m.period == 4 {
		usual = henderson(5, 0.001)
	}
	trend, half := convolve(adjusted, usual.weights), len(usual.ends)
	ratio := m.movement(m.remove(adjusted[half:len(adjusted)-half], trend)) / m.movement(trend) * 12 / float64(m.period)
	switch noisy := ratio >= 3.5 && !firstPass; {
	case noisy && m.period == 4:
		return henderson(7, 4.5)
	case noisy:
		return henderson(23, 4.5)
	case ratio < 1 && m.period == 12:
		return henderson(9, 1)
	}
	return usual
}

// seasonalFilter chooses by the moving seasonality ratio. Between its ranges, it tries again with
// up to five years less.
func (m method) seasonalFilter(detrended []float64) filter {
	for n := len(detrended); n >= max(5*m.period, len(detrended)-5*m.period); n -= m.period {
		switch ratio := m.movingSeasonality(detrended[:n]); {
		case ratio < 2.5:
			return threeByThree
		case ratio > 6.5:
			return threeByNine
		case 3.5 <= ratio && ratio <= 5.5:
			return threeByFive
		}
	}
	return threeByFive
}

// movingSeasonality is the movement of the irregular part from year to year, over that of the
// seasonal part. The latter is an average over seven years.
func (m method) movingSeasonality(detrended []float64) float64 {
	var irregular, seasonal float64
	for season := range m.period {
		x := m.season(detrended, season)
		smooth := convolve(padded(x, mean(x[:3]), mean(x[len(x)-3:]), 3), composite(1, 7))
		irregular, seasonal = irregular+m.movement(m.remove(x, smooth)), seasonal+m.movement(smooth)
	}
	return irregular / seasonal
}
