package x11

import "math"

// An irregular value has the full weight up to the first of these many standard deviations, and none
// from the second.
const suspect, extreme = 1.5, 2.5

// weights says how far each irregular value is trusted. The standard deviation is that of the five
// years around it, without the values that a first round finds extreme.
func (m method) weights(irregular []float64) []float64 {
	sizes := apply(func(x float64) float64 { return math.Abs(x - m.neutral()) }, irregular)
	first := m.movingStd(sizes, func(int) bool { return true })
	std := m.movingStd(sizes, func(t int) bool { return sizes[t] <= extreme*first[t] })
	return fill(len(sizes), func(t int) float64 {
		if sizes[t] <= suspect*std[t] {
			return 1
		}
		return max(0, (extreme-sizes[t]/std[t])/(extreme-suspect))
	})
}

func (m method) movingStd(sizes []float64, counts func(t int) bool) []float64 {
	window := min(5*m.period+1, len(sizes))
	return fill(len(sizes), func(t int) float64 {
		from := min(max(t-window/2, 0), len(sizes)-window)
		var sum, n float64
		for s := from; s < from+window; s++ {
			if counts(s) {
				sum, n = sum+sizes[s]*sizes[s], n+1
			}
		}
		return math.Sqrt(sum / max(n, 1))
	})
}

// extremes returns the part of each irregular value that is not trusted.
func (m method) extremes(irregular []float64) []float64 {
	weights := m.weights(irregular)
	return fill(len(irregular), func(t int) float64 {
		return m.without(irregular[t], m.neutral()+weights[t]*(irregular[t]-m.neutral()))
	})
}

// replaced averages each value that is not fully trusted with the four nearest of its season that are.
func (m method) replaced(detrended, weights []float64) []float64 {
	return fill(len(detrended), func(t int) float64 {
		sum, neighbours := weights[t]*detrended[t], 0.0
		for distance := m.period; weights[t] < 1 && distance < len(detrended); distance += m.period {
			for _, s := range []int{t - distance, t + distance} {
				if 0 <= s && s < len(detrended) && weights[s] == 1 && neighbours < 4 {
					sum, neighbours = sum+detrended[s], neighbours+1
				}
			}
		}
		if neighbours == 0 {
			return detrended[t]
		}
		return sum / (weights[t] + neighbours)
	})
}
