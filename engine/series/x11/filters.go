package x11

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A filter is a symmetric moving average, with the weights that replace it near the end of a series.
type filter struct {
	weights []float64
	ends    [][]float64 // ends[k] is for a value that k others follow; oldest first
}

// The seasonal filters, with X-11's end weights.
var (
	threeByThree = filter{composite(3, 3), [][]float64{shares(5, 11, 11), shares(3, 7, 10, 7)}}
	threeByFive  = filter{composite(3, 5), [][]float64{shares(9, 17, 17, 17), shares(4, 11, 15, 15, 15), shares(4, 8, 13, 13, 13, 9)}}
	threeByNine  = filter{composite(3, 9), [][]float64{
		shares(51, 112, 173, 197, 221, 246),
		shares(28, 92, 144, 160, 176, 192, 208),
		shares(32, 79, 123, 133, 143, 154, 163, 173),
		shares(34, 75, 113, 117, 123, 128, 132, 137, 141),
		shares(34, 73, 111, 113, 114, 116, 117, 118, 120, 84),
	}}
)

// shares scales weights to add up to one.
func shares(weights ...float64) []float64 {
	floats.Scale(1/floats.Sum(weights), weights)
	return weights
}

// composite returns the weights of an average of a averages of b terms.
func composite(a, b int) []float64 {
	return shares(fill(a+b-1, func(j int) float64 { return float64(min(j+1, a, b, a+b-1-j)) })...)
}

// henderson returns the smoothest average of its length that keeps cubics. The ratio is that of the
// irregular part's movement to the trend's, for which the end weights are made.
func henderson(terms int, ratio float64) filter {
	half := terms / 2
	n := float64(half + 2)
	f := filter{weights: shares(fill(terms, func(j int) float64 {
		square := float64((j - half) * (j - half))
		return ((n-1)*(n-1) - square) * (n*n - square) * ((n+1)*(n+1) - square) * (3*n*n - 16 - 11*square)
	})...)}
	for later := range half {
		f.ends = append(f.ends, musgrave(f.weights, half+1+later, ratio))
	}
	return f
}

// musgrave returns the n weights whose result is revised least, in mean square, when the remaining
// values arrive, if the series is a line plus noise.
func musgrave(weights []float64, n int, ratio float64) []float64 {
	size := float64(n)
	middle, slope := (size-1)/2, 4/(math.Pi*ratio*ratio) // the squared slope over the variance of the noise
	var lost, moment float64
	for j := n; j < len(weights); j++ {
		lost, moment = lost+weights[j], moment+(float64(j)-middle)*weights[j]
	}
	tilt := moment * slope / (1 + slope*size*(size*size-1)/12)
	return fill(n, func(j int) float64 { return weights[j] + lost/size + (float64(j)-middle)*tilt })
}

// smooth returns a value for each of x. If x is too short for the filter, that is its mean.
func (f filter) smooth(x []float64) []float64 {
	half := len(f.ends)
	if len(x) < 2*half {
		return slices.Repeat([]float64{mean(x)}, len(x))
	}
	smooth, mirrored := padded(convolve(x, f.weights), 0, 0, half), reversed(x)
	for k, weights := range f.ends {
		from := len(x) - len(weights)
		smooth[k], smooth[len(x)-1-k] = floats.Dot(weights, mirrored[from:]), floats.Dot(weights, x[from:])
	}
	return smooth
}

// convolve returns the weighted sums that lie wholly within x.
func convolve(x, weights []float64) []float64 {
	return fill(len(x)-len(weights)+1, func(t int) float64 { return floats.Dot(weights, x[t:t+len(weights)]) })
}

// padded adds n copies of a value at each end.
func padded(x []float64, before, after float64, n int) []float64 {
	return slices.Concat(slices.Repeat([]float64{before}, n), x, slices.Repeat([]float64{after}, n))
}

func reversed(x []float64) []float64 {
	return fill(len(x), func(t int) float64 { return x[len(x)-1-t] })
}

func mean(x []float64) float64 { return floats.Sum(x) / float64(len(x)) }
