package perturb

import (
	"math"
	"math/cmplx"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A Filter is a linear filter that removes the frequency zero.
type Filter struct {
	Gain func(frequency float64) float64 // for frequencies from 0 to π
	Grid int                             // the number of frequencies on the whole circle
}

// DefaultGrid is the number of frequencies that Dynare uses.
const DefaultGrid = 512

// HP is the filter that leaves the cycle of Hodrick and Prescott.
func HP(lambda float64) Filter {
	return Filter{func(frequency float64) float64 {
		x := 4 * lambda * math.Pow(1-math.Cos(frequency), 2)
		return x / (1 + x)
	}, DefaultGrid}
}

// BandPass is the ideal filter that keeps the cycles whose length lies between two numbers of periods.
func BandPass(shortest, longest float64) Filter {
	const roundingError = 1e-12
	return Filter{func(frequency float64) float64 {
		if period := 2 * math.Pi / frequency; period < shortest-roundingError || period > longest+roundingError {
			return 0
		}
		return 1
	}, 16 * DefaultGrid} // at its sharp edges the default grid is off by a percent or two
}

// Filtered returns the autocovariances and the Contributions of filtered variables. It sums their
// spectrum over the filter's frequencies. A unit root at one does no harm, since the filter removes it.
func (r Rule) Filtered(f Filter, variables []int, root linalg.Matrix, lags int) (autocovariances []linalg.Matrix, contributions linalg.Matrix) {
	a, basis := linalg.Hessenberg(r.G.PickRows(r.States))
	b, c, d := linalg.Mul(basis.T(), r.H.PickRows(r.States), root), linalg.Mul(r.G.PickRows(variables), basis), linalg.Mul(r.H.PickRows(variables), root)
	contributions = linalg.New(d.Rows, d.Cols)
	for range lags + 1 {
		autocovariances = append(autocovariances, linalg.New(d.Rows, d.Rows))
	}
	for k := 1; 2*k <= f.Grid; k++ {
		frequency := 2 * math.Pi * float64(k) / float64(f.Grid)
		weight := math.Pow(f.Gain(frequency), 2) / float64(f.Grid)
		if weight == 0 {
			continue
		} else if 2*k < f.Grid {
			weight *= 2 // for the negative frequency
		}
		re, im := linalg.Resolvent(a, cmplx.Rect(1, frequency), b)
		re, im = linalg.Add(d, linalg.Mul(c, re)), linalg.Mul(c, im)
		for i := range re.Data {
			contributions.Data[i] += weight * (re.Data[i]*re.Data[i] + im.Data[i]*im.Data[i])
		}
		even, odd := linalg.Add(linalg.MulT(re, re), linalg.MulT(im, im)), linalg.Sub(linalg.MulT(im, re), linalg.MulT(re, im))
		for lag, total := range autocovariances {
			sin, cos := math.Sincos(frequency * float64(lag))
			for i := range total.Data {
				total.Data[i] += weight * (cos*even.Data[i] - sin*odd.Data[i])
			}
		}
	}
	return autocovariances, contributions
}
