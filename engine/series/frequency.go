package series

import (
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
)

// A Summary says how the value of a long period relates to those of the short periods in it.
type Summary int

// The summaries. Middle and Each are only for interpolation.
const (
	Average Summary = iota
	Sum
	Last
	Middle // it lies on their line, at the middle of the period
	Each   // they all equal it
)

func (s Summary) of(values []float64) float64 {
	switch {
	case len(values) == 0:
		return math.NaN()
	case s == Sum:
		return floats.Sum(values)
	case s == Last:
		return values[len(values)-1]
	}
	return Mean(values)
}

func (f Frame) requireDates() error {
	if f.Frequency() == Undated {
		return fmt.Errorf("the frame has no dates\n  give it some, as in .Dated(%q)", "2020Q1")
	}
	return nil
}

// edges returns the place at which each of n long periods starts among the short periods from the
// first of them, and the place after the last.
func edges(first Date, n int, short Frequency) []int {
	places := make([]int, n+1)
	for i := range places {
		places[i] = first.Add(i).In(short).N - first.In(short).N
	}
	return places
}

// Summarise converts the frame to a lower frequency. Unless partial is set, a period is missing if
// it lacks a value that its summary depends on.
func (f Frame) Summarise(to Frequency, summary Summary, partial bool) (Frame, error) {
	if err := f.requireDates(); err != nil {
		return Frame{}, err
	}
	from := f.Frequency()
	if to > from {
		return Frame{}, fmt.Errorf("the frame is %s, so it cannot be averaged to %s values\n  fill them in with .Interpolate(%[2]q)", from, to)
	}
	first, last := f.Start.In(to), f.End().In(to)
	places := edges(first, last.N-first.N+1, from)
	f = f.Window(first.In(from), last.LastIn(from))
	start := f.Start
	f.Start = first
	return f.transformed(func(x []float64) ([]float64, error) {
		closed, values := ClosedDays(x, start), Missing(len(places)-1)
		for i := range values {
			var open []float64
			for t := places[i]; t < places[i+1]; t++ {
				if known(x[t]) || !partial && !closed[t] {
					open = append(open, x[t])
				}
			}
			if summary == Last || !slices.ContainsFunc(open, math.IsNaN) {
				values[i] = summary.of(open)
			}
		}
		return values, nil
	})
}

// longestHoliday is the most days in a row that a market is taken to close for, with the weekend.
const longestHoliday = 5

// ClosedDays marks the days on which a series of business days, one without a value on any weekend,
// is not expected to have one: weekends, New Year's Day, and short gaps between two values.
func ClosedDays(x []float64, start Date) []bool {
	closed := make([]bool, len(x))
	if start.Frequency != Daily {
		return closed
	}
	for t := range x {
		day := start.Add(t).Time()
		weekend := day.Weekday() == time.Saturday || day.Weekday() == time.Sunday
		if weekend && known(x[t]) {
			return make([]bool, len(x))
		}
		closed[t] = weekend || day.YearDay() == 1
	}
	spans := runs(x)
	for i := 1; i < len(spans); i++ {
		if from, to := spans[i-1][1], spans[i][0]; to-from <= longestHoliday {
			copy(closed[from:], slices.Repeat([]bool{true}, to-from))
		}
	}
	return closed
}

// Interpolate converts the frame to a higher frequency. Gaps stay gaps.
func (f Frame) Interpolate(to Frequency, summary Summary) (Frame, error) {
	if err := f.requireDates(); err != nil || to == f.Frequency() {
		return f, err
	}
	if to < f.Frequency() {
		return Frame{}, fmt.Errorf("the frame is %s, so there are no %s values to fill in\n  average it with .%s()", f.Frequency(), to, averaging[to])
	}
	places := edges(f.Start, f.Len(), to)
	f.Start = f.Start.In(to)
	return f.transformed(func(x []float64) ([]float64, error) {
		values := Missing(places[len(x)])
		for _, run := range runs(x) {
			path := summary.path(x[run[0]:run[1]], places[run[0]:run[1]+1])
			for t := places[run[0]]; t < places[run[1]]; t++ {
				values[t] = path(float64(t))
			}
		}
		return values, nil
	})
}

// path returns the values of the short periods, given those of the long ones and their edges.
func (s Summary) path(x []float64, edges []int) func(t float64) float64 {
	if s == Average || s == Sum {
		return s.smoothPath(x, edges)
	}
	knots := make([]float64, len(x))
	for i := range knots {
		if knots[i] = float64(edges[i+1] - 1); s == Middle {
			knots[i] = (knots[i] + float64(edges[i])) / 2
		}
	}
	return func(t float64) float64 {
		i, _ := slices.BinarySearch(knots, t)
		switch {
		case s == Last && t < knots[0]:
			return math.NaN()
		case s == Each || len(x) == 1:
			return x[i%len(x)]
		}
		i = min(max(i, 1), len(x)-1)
		return x[i] + (x[i]-x[i-1])*(t-knots[i])/(knots[i]-knots[i-1])
	}
}

// smoothPath differences the natural cubic spline through the cumulated totals. Of all paths in
// continuous time with these totals, that has the least integral of the squared slope.
func (s Summary) smoothPath(x []float64, edges []int) func(t float64) float64 {
	knots, totals := []float64{float64(edges[0])}, []float64{0}
	for i, value := range x {
		if s == Average {
			value *= float64(edges[i+1] - edges[i])
		}
		knots, totals = append(knots, float64(edges[i+1])), append(totals, totals[i]+value)
	}
	var spline interp.NaturalCubic
	if len(x) == 1 || spline.Fit(knots, totals) != nil { // rising knots always fit
		return func(float64) float64 { return totals[1] / (knots[1] - knots[0]) }
	}
	return func(t float64) float64 { return spline.Predict(t+1) - spline.Predict(t) }
}
