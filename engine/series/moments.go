package series

import "math"

// Moments describe a sample. The central ones divide by the number of values, as Dynare's do.
type Moments struct {
	Mean, Variance, Skewness float64
	Kurtosis                 float64 // in excess of the normal distribution's 3
}

// Mean returns the mean of the values that are not missing. A constant's is exact.
func Mean(values []float64) float64 {
	first, sum, n := math.NaN(), 0.0, 0.0
	for _, x := range values {
		if math.IsNaN(x) {
			continue
		}
		if n++; n == 1 {
			first = x
		}
		sum += x - first
	}
	return first + sum/n
}

// MomentsOf returns the moments of the values that are not missing.
func MomentsOf(values []float64) Moments {
	mean := Mean(values)
	var n, second, third, fourth float64
	for _, x := range values {
		if d := x - mean; !math.IsNaN(x) {
			n, second, third, fourth = n+1, second+d*d, third+d*d*d, fourth+d*d*d*d
		}
	}
	variance := second / n
	return Moments{mean, variance, third / n / math.Pow(variance, 1.5), fourth/n/(variance*variance) - 3}
}

// Correlation uses the periods in which both series have a value.
func Correlation(x, y []float64) float64 {
	var n, x0, y0, meanX, meanY float64
	for t := range x {
		if !math.IsNaN(x[t] + y[t]) {
			if n++; n == 1 {
				x0, y0 = x[t], y[t]
			}
			meanX, meanY = meanX+x[t]-x0, meanY+y[t]-y0
		}
	}
	meanX, meanY = x0+meanX/n, y0+meanY/n
	var xx, xy, yy float64
	for t := range x {
		if dx, dy := x[t]-meanX, y[t]-meanY; !math.IsNaN(dx + dy) {
			xx, xy, yy = xx+dx*dx, xy+dx*dy, yy+dy*dy
		}
	}
	return xy / math.Sqrt(xx*yy)
}

// Autocorrelation returns the correlation of a series with itself, lag periods earlier.
func Autocorrelation(values []float64, lag int) float64 {
	if lag >= len(values) {
		return math.NaN()
	}
	return Correlation(values[lag:], values[:len(values)-lag])
}
