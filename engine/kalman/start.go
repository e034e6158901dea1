package kalman

import (
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// unitRadius is the modulus above which a root counts as a unit root.
const unitRadius = 1 - 1e-6

// start sets the states' covariance in period 0, or for a wide start Σ in period 1.
func (f *Filter) start() error {
	f.setShocks(f.Std)
	transition, shocks := f.phi.Sub(f.p, 0, f.n, f.n), f.shocks.Sub(f.p, f.p, f.n, f.n)
	f.failure, f.trends = Error{UnitRoot: true}, linalg.Matrix{Rows: f.n}
	switch f.Start {
	case Wide:
		f.startWide()
		return nil
	case Diffuse:
		if !f.startDiffuse(transition, shocks) {
			return &f.failure
		}
	default:
		if !f.lyapunov(transition, shocks) {
			return &f.failure
		}
	}
	copy(f.prior.Data, f.states.Data)
	return nil
}

func (f *Filter) startWide() {
	clear(f.joint.Data)
	for i := range f.joint.Rows {
		f.joint.Row(i)[i] = wideVariance
	}
	for i, state := range f.Twins {
		if kernel.Axpy(f.joint.Row(i)[:f.p], 1, f.Noise.Row(i)); state >= 0 {
			f.joint.Row(i)[f.p+state], f.joint.Row(f.p + state)[i] = wideVariance, wideVariance
		}
	}
}

// lyapunov solves P = A·P·Aᵀ + Q into the states' covariance, by doubling the terms of its series.
// It reports false if A has a unit root.
func (f *Filter) lyapunov(transition, shocks kernel.View) bool {
	const doublings, small = 25, 1e-8 // 2²⁵ periods let a root of unitRadius die out
	n := f.n
	a, square, half, turned := f.temp(0, n, n), f.temp(1, n, n), f.temp(2, n, n), f.previous
	linalg.Copy(a, transition)
	linalg.Copy(f.states, shocks)
	for range doublings {
		kernel.Transpose(turned, a)
		kernel.Mul(half, 1, a, f.states, 0)
		kernel.MulLower(f.states, 1, half, turned, 1)
		kernel.Mirror(f.states)
		kernel.Mul(square, 1, a, a, 0)
		if a, square = square, a; kernel.Dot(a.Data, a.Data) <= small*small {
			return true
		}
	}
	return false
}

// startDiffuse gives the stationary part its distribution. The unit roots get some variance too, which
// does not change the result, and keeps the first periods regular.
func (f *Filter) startDiffuse(transition, shocks kernel.View) bool {
	a, q := linalg.New(f.n, f.n), linalg.New(f.n, f.n)
	linalg.Copy(a.View(), transition)
	linalg.Copy(q.View(), shocks)
	basis, k, err := linalg.SplitSpectrum(a, unitRadius)
	if err != nil {
		return false
	}
	rest := basis.PickCols(linalg.Span(k, f.n))
	lyapunov, err := linalg.NewLyapunov(linalg.Mul(rest.T(), a, rest))
	if err != nil {
		return false
	}
	f.trends = basis.PickCols(linalg.Span(0, k))
	stationary := linalg.Sandwich(rest, lyapunov.Solve(linalg.Sandwich(rest.T(), q)))
	copy(f.states.Data, linalg.Add(stationary, linalg.MulT(f.trends, f.trends).Scaled(max(q.MaxAbs(), 1e-12))).Data)
	return true
}
