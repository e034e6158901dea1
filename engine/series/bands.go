package series

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Levels are the probabilities of the bands that results have unless others are asked for.
var Levels = []float64{0.68, 0.9}

// Banded gives a frame's series the central bands of some draws, which have its series and its dates.
// Where the draws do not differ, there is no band.
func (f Frame) Banded(draws []Frame, levels ...float64) Frame {
	j, values := -1, make([]float64, len(draws))
	return f.Map(func(s Series) Series {
		j++
		s.Bands = nil
		for _, level := range levels {
			s.Bands = append(s.Bands, Band{level, Missing(len(s.Values)), Missing(len(s.Values))})
		}
		for t := range s.Values {
			for k, draw := range draws {
				values[k] = draw.Columns[j].Values[t]
			}
			if slices.Sort(values); !(values[len(values)-1]-values[0] > 1e-9*(1e-3+math.Abs(values[0]))) {
				continue
			}
			for _, b := range s.Bands {
				b.Lower[t], b.Upper[t] = stat.Quantile((1-b.Level)/2, stat.LinInterp, values, nil), stat.Quantile((1+b.Level)/2, stat.LinInterp, values, nil)
			}
		}
		s.closeBands()
		return s
	})
}

// closeBands lets bands start and end in the known values next to them.
func (s Series) closeBands() {
	for _, b := range s.Bands {
		open := slices.Clone(b.Lower)
		for t, x := range s.Values {
			if math.IsNaN(open[t]) && (t > 0 && !math.IsNaN(open[t-1]) || t+1 < len(open) && !math.IsNaN(open[t+1])) {
				b.Lower[t], b.Upper[t] = x, x
			}
		}
	}
}

// MeanOf returns, value by value, the mean of frames that have the same series and dates.
func MeanOf(draws []Frame) Frame {
	j := -1
	return draws[0].Map(func(s Series) Series {
		j++
		t := -1
		return s.Map(func(float64) (sum float64) {
			t++
			for _, draw := range draws {
				sum += draw.Columns[j].Values[t]
			}
			return sum / float64(len(draws))
		})
	})
}
