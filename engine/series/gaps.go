package series

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

func known(x float64) bool { return !math.IsNaN(x) }

// at returns x[t], which is missing outside x.
func at(x []float64, t int) float64 {
	if t < 0 || t >= len(x) {
		return math.NaN()
	}
	return x[t]
}

// Span returns the place of the first value that is not missing, and the place after the last.
// Without a value both are zero.
func Span(x []float64) (from, to int) {
	to = len(x)
	for to > 0 && !known(x[to-1]) {
		to--
	}
	return max(slices.IndexFunc(x, known), 0), to
}

// runs returns the spans of the stretches without a gap.
func runs(x []float64) (spans [][2]int) {
	for t := range x {
		switch {
		case !known(x[t]):
		case known(at(x, t-1)):
			spans[len(spans)-1][1]++
		default:
			spans = append(spans, [2]int{t, t + 1})
		}
	}
	return spans
}

// Trim drops the periods at both ends in which fewer than the given number of series have a value.
func (f Frame) Trim(least int) Frame {
	enough := Missing(f.Len())
	for t := range enough {
		count := 0
		for _, s := range f.Columns {
			if known(s.Values[t]) {
				count++
			}
		}
		if count >= least {
			enough[t] = 1
		}
	}
	from, to := Span(enough)
	return f.Window(f.Start.Add(from), f.Start.Add(to-1))
}

// FillGaps draws a straight line across each gap within a series.
func (f Frame) FillGaps() Frame {
	return f.Map(func(s Series) Series {
		x, spans := slices.Clone(s.Values), runs(s.Values)
		for i := 1; i < len(spans); i++ {
			a, b := spans[i-1][1]-1, spans[i][0]
			for t := a + 1; t < b; t++ {
				x[t] = x[a] + (x[b]-x[a])*float64(t-a)/float64(b-a)
			}
		}
		return Series{Label: s.Label, Values: x}
	})
}

// Hold repeats the last value of each series until the frame's end.
func (f Frame) Hold() Frame {
	return f.Map(func(s Series) Series {
		x := slices.Clone(s.Values)
		for _, t := Span(x); 0 < t && t < len(x); t++ {
			x[t] = x[t-1]
		}
		return Series{Label: s.Label, Values: x}
	})
}

var errNoValues = errors.New("has no values\n  leave it out with .Without, or choose other dates")

// filtered applies a filter to each series from its first value to its last. These must be at least
// the given number, without a gap.
func (f Frame) filtered(what string, least int, filter func([]float64) ([]float64, error)) (Frame, error) {
	if _, err := f.Finite(); err != nil {
		return Frame{}, err
	}
	return f.transformed(func(x []float64) ([]float64, error) {
		from, to := Span(x)
		switch gap := slices.IndexFunc(x[from:to], math.IsNaN); {
		case to == 0:
			return nil, errNoValues
		case gap >= 0:
			return nil, fmt.Errorf("has a gap in %s, which %s cannot cross\n  bridge it with .FillGaps(), or keep one side with .From or .Until", f.Start.Add(from+gap), what)
		case to-from < least:
			return nil, fmt.Errorf("has too few values: %s needs %d, not %d\n  use a longer sample", what, least, to-from)
		}
		result, err := filter(x[from:to])
		return cut(result, -from, len(x)), err
	})
}

// require returns an error for the first value that is there and not as wanted. The complaint
// continues "y is -1 in 1999Q1, ".
func (f Frame) require(wanted func(float64) bool, complaint string) error {
	for _, s := range f.Columns {
		if t := slices.IndexFunc(s.Values, func(x float64) bool { return known(x) && !wanted(x) }); t >= 0 {
			place := f.Start.Add(t).String()
			if f.Frequency() == Undated {
				place = "period " + place
			}
			return fmt.Errorf("%s is %.6g in %s, %s", s.Name, s.Values[t], place, complaint)
		}
	}
	return nil
}

func positive(x float64) bool { return x > 0 }

// Finite returns the frame, or an error if a value is infinite.
func (f Frame) Finite() (Frame, error) {
	return f, f.require(func(x float64) bool { return !math.IsInf(x, 0) }, "which is not a finite number\n  check the units, or leave the period out with .Omit")
}
