package bayes

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// An origin is where chains begin.
type origin struct {
	Reference Gaussian
	Starts    [][]float64 // on the real line; may be fewer than the chains
}

// start disperses chains more widely than the reference, so that R-hat can tell whether they have met.
func (o origin) start(w *work, k int, rng *rand.Rand) (u []float64, ok bool) {
	if k < len(o.Starts) && linalg.Finite(w.pool.at(o.Starts[k]).Likelihood) {
		return o.Starts[k], true
	}
	return w.acceptable(o.Reference, rng, 1+1/math.Sqrt(float64(len(o.Reference.Mean))))
}

func originOf(p *Problem, mode *Mode, s Sampling) (origin, error) {
	if s.From != nil {
		if len(s.From.Names) != len(p.Parameters) || slices.ContainsFunc(p.Names(), func(name string) bool { return !slices.Contains(s.From.Names, name) }) {
			return origin{}, fmt.Errorf("the earlier estimate has other parameters (%s) than this one (%s); start without it", listed(s.From.Names), listed(p.Names()))
		}
		if o, ok := warmOrigin(p, s.From, s.Chains); ok {
			return o, nil
		}
		if mode == nil && slices.Equal(s.From.Names, p.Names()) {
			mode = s.From.Mode
		}
	}
	if mode == nil {
		return origin{Reference: p.guess()}, p.checkStart()
	}
	if len(mode.Theta) != len(p.Parameters) {
		return origin{}, fmt.Errorf("the mode has %d parameters and the estimation has %d; find the mode again", len(mode.Theta), len(p.Parameters))
	}
	return origin{Reference: mode.onRealLine(p)}, nil
}

// warmOrigin takes the earlier reference if the axes are the same, and else the moments of the draws.
func warmOrigin(p *Problem, from *Posterior, chains int) (o origin, ok bool) {
	s := spaceOf(p)
	columns := each(p.Names(), func(name string) int { return slices.Index(from.Names, name) })
	place := func(theta []float64) []float64 {
		u := make([]float64, len(s))
		for i, j := range columns {
			u[i] = s[i].position(s[i].inside(theta[j], 1e-9*min(s[i].hi-s[i].lo, 1)))
		}
		return u
	}
	o.Starts = each(from.Spread(chains), place)
	if from.Tuned != nil && slices.IsSorted(columns) && slices.Equal(from.space(), s) {
		o.Reference = *from.Tuned
		return o, true
	}
	o.Reference, ok = fitted(stacked(len(s), each(from.Spread(5000), place)...))
	return o, ok
}

// onRealLine turns the curvature at the mode into a Gaussian for the density with the Jacobian. That
// adds a precision of one on an axis with two bounds, which also serves to rein in one with a single
// bound. Parameters without a standard error are independent, and start a little inside their bounds.
func (m *Mode) onRealLine(p *Problem) Gaussian {
	s, n := spaceOf(p), len(m.Theta)
	u, scales := make([]float64, n), make([]float64, n)
	for i, a := range s {
		scale := p.Parameters[i].spread() / 10
		if len(m.Scale) == n {
			scale = min(m.Scale[i], (a.hi-a.lo)/2)
		}
		u[i] = a.position(a.inside(m.Theta[i], scale/2))
		scales[i] = a.stretch(u[i], scale)
	}
	precision := diagonal(each(scales, func(x float64) float64 { return 1 / (x * x) }))
	known, inverse := m.knownPrecision()
	for a, i := range known {
		for b, j := range known {
			precision.Set(i, j, inverse.At(a, b)*s[i].slope(u[i])*s[j].slope(u[j]))
		}
		if s[i].bounded() {
			precision.Row(i)[i]++
		}
	}
	if covariance, err := linalg.Solve(precision, linalg.Identity(n)); err == nil {
		if g, ok := newGaussian(u, covariance); ok {
			return g
		}
	}
	return Gaussian{u, diagonal(scales)}
}

// knownPrecision inverts the covariance of the parameters that have one.
func (m *Mode) knownPrecision() (known []int, precision linalg.Matrix) {
	if m.Covariance.Rows != len(m.Theta) {
		return nil, precision
	}
	known = slices.DeleteFunc(linalg.Span(0, len(m.Theta)), func(i int) bool { return !(m.Covariance.At(i, i) > 0) })
	precision, err := linalg.Solve(m.Covariance.PickRows(known).PickCols(known), linalg.Identity(len(known)))
	if err != nil {
		return nil, precision
	}
	return known, precision
}
