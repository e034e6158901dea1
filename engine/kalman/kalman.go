// Package kalman filters and smooths the observables y and the states s of a linear model,
//
//	[y; s] = Φ·s(−1) + Impact·u + [noise; 0].
//
// A full step predicts the covariance Σ of [y; s], and conditions on y through the Cholesky factor of
// its block. While the gaps and the variances stay the same from one period to the next, the states'
// covariance changes by a matrix of low rank, and Chandrasekhar's recursions carry only that change
// (Herbst, 2015). Once it has died out, the gain is steady. Both shortcuts are exact to rounding.
//
// A gap is an observation with unit variance that is tied to nothing. A diffuse start is a regression
// on the unit roots' starting values, as by de Jong (1991).
package kalman

import (
	"fmt"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A Start says what is known before the first observation.
type Start int

// The starts.
const (
	Stationary Start = iota // the unconditional distribution
	Wide                    // in period 1, each state and observable has the variance 10, and no covariance
	Diffuse                 // nothing is known of the unit roots; the rest is stationary
)

const wideVariance = 10

// A System is a model in state-space form. Its matrices may be refilled between uses of a Filter.
type System struct {
	Observed int
	Phi      linalg.Matrix // a row for each observable and then each state; a column for each state
	Impact   linalg.Matrix // the same rows; a column for each shock
	Std      []float64     // of the shocks
	Mix      linalg.Matrix // the Cholesky factor of their correlations
	Noise    linalg.Matrix // the covariance of the measurement errors

	// If GainTolerance is positive, the gain counts as steady once no element changes by more, as in
	// Dynare. That is an approximation, which may move the log likelihood by 1e-4.
	GainTolerance float64

	Start  Start
	Twins  []int   // for each observable, the state that is the same variable, or -1
	Sparse [][]int // for each of the last rows of Phi, the only columns that may be other than zero
}

// NewSystem returns a system of zeros with uncorrelated shocks.
func NewSystem(observed, states, shocks int) *System {
	return &System{
		Observed: observed, Phi: linalg.New(observed+states, states), Impact: linalg.New(observed+states, shocks),
		Std: make([]float64, shocks), Mix: linalg.Identity(shocks), Noise: linalg.New(observed, observed),
	}
}

// A Sample holds a row for each period.
type Sample struct {
	Data      linalg.Matrix // deviations from the model's mean; NaN is a gap
	Stds      linalg.Matrix // of the shocks; without rows, those of the system hold throughout
	Presample int           // the first periods, which do not count in the likelihood
}

func (s *Sample) stds(sys *System, period int) []float64 {
	if s.Stds.Rows == 0 {
		return sys.Std
	}
	return s.Stds.Row(period)
}

// Root returns the matrix that turns independent normal numbers into the shocks of a period.
func (s *Sample) Root(sys *System, period int) linalg.Matrix { return sys.root(s.stds(sys, period)) }

func (sys *System) root(stds []float64) linalg.Matrix {
	root := sys.Mix.Clone()
	for k := range root.Data {
		root.Data[k] *= stds[k/root.Cols]
	}
	return root
}

// An Error says why data have no likelihood. The filter returns the same one each time, refilled.
type Error struct {
	UnitRoot bool // there is no stationary distribution to start from
	// Otherwise the model fixes this observable, given the others and the past, but the data differ.
	Period, Observable int
}

func (e *Error) Error() string {
	if e.UnitRoot {
		return "the model has a unit root, so there is no stationary distribution to start from"
	}
	return fmt.Sprintf("in period %d no shock can explain observable %d", e.Period+1, e.Observable+1)
}
