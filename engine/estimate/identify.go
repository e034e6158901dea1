package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// An Identification says how well the observables' first and second moments tell the estimated
// parameters apart, near some values (Iskrev, 2010).
type Identification struct {
	Tied [][]int // sets of parameters that can move together without changing any moment
	// For each parameter, the part of its effect that the others cannot mimic, as a share from 0 to 1,
	// and the parameter whose effect is most like its own.
	Distinct []float64
	Nearest  []int
}

// Identify differentiates the observables' means, and their spectrum at some frequencies. Unlike
// autocovariances, that exists with unit roots too.
func (p *Problem) Identify(theta []float64) (*Identification, error) {
	e := p.NewEvaluator()
	if err := e.solve(theta, true); err != nil {
		return nil, e.explain(theta, err)
	}
	scale := e.fingerprint(nil)
	effects := linalg.New(len(theta), len(e.fingerprint(scale)))
	for k, x := range theta {
		var sides [][]float64
		width, step := 0.0, 1e-5*max(math.Abs(x), 0.01)
		for _, move := range []float64{step, -step, 0} {
			moved := slices.Clone(theta)
			if moved[k] += move; len(sides) < 2 && e.solve(moved, true) == nil {
				sides, width = append(sides, e.fingerprint(scale)), width+math.Abs(move)
			}
		}
		if len(sides) == 2 {
			floats.Scale(step/width, floats.SubTo(effects.Row(k), sides[0], sides[1]))
		}
	}
	return identification(effects), nil
}

// fingerprint returns the moments in the given units of the observables. Without units it returns those.
func (e *Evaluator) fingerprint(units []float64) (moments []float64) {
	const frequencies = 12
	f, p := e.fill(&e.full), len(e.Observed)
	top, rest := linalg.Span(0, p), linalg.Span(p, f.Phi.Rows)
	a, basis := linalg.Hessenberg(f.Phi.PickRows(rest))
	c := linalg.Mul(f.Phi.PickRows(top), basis)
	var seen []linalg.Matrix
	for t := range max(1, e.sample.Stds.Rows) { // each regime of variances has a spectrum
		if t > 0 && !e.changesAt(t) {
			continue
		}
		seen = append(seen, (&Smoothed{e: e}).Root(t))
	}
	for _, root := range seen {
		b, d := linalg.Mul(basis.T(), f.Impact.PickRows(rest), root), linalg.Mul(f.Impact.PickRows(top), root)
		for k := range frequencies {
			sin, cos := math.Sincos(3 * math.Pow(0.7, float64(k)))
			re, im := linalg.Resolvent(a, complex(cos, sin), b)
			re, im = linalg.Add(d, linalg.Mul(c, re)), linalg.Mul(c, im)
			spectrum := linalg.Add(linalg.Add(linalg.MulT(re, re), linalg.MulT(im, im)), linalg.Add(f.Noise, linalg.Sub(linalg.MulT(im, re), linalg.MulT(re, im))))
			if units == nil {
				for i := range p {
					moments = append(moments, math.Sqrt(max(spectrum.At(i, i), 1e-300)))
				}
				continue
			}
			for j, x := range spectrum.Data {
				moments = append(moments, x/(units[j/p]*units[j%p]))
			}
			if len(units) > p {
				units = units[p:]
			}
		}
	}
	for i := range p * indicator(units != nil) {
		moments = append(moments, e.mean(i)/units[i]*10*float64(indicator(!e.Demean)), e.slopes[i]/units[i]*1000)
	}
	return moments
}

// changesAt reports whether a Size begins in a row of the data, or has just ended.
func (e *Evaluator) changesAt(t int) bool {
	return slices.ContainsFunc(e.Sizes, func(s Size) bool { return s.From == t || s.To+1 == t })
}

func identification(effects linalg.Matrix) *Identification {
	const tolerance, roundingError = 1e-7, 1e-11
	n := effects.Rows
	id := &Identification{Distinct: make([]float64, n), Nearest: make([]int, n)}
	for k := range n {
		if length := floats.Norm(effects.Row(k), 2); length > roundingError {
			floats.Scale(1/length, effects.Row(k))
		} else {
			clear(effects.Row(k))
		}
	}
	id.Tied = dependentRows(effects, tolerance, 1e-3)
	cosines := linalg.MulT(effects, effects)
	inverse, err := linalg.Solve(linalg.Add(cosines, linalg.Identity(n).Scaled(tolerance*tolerance)), linalg.Identity(n))
	for k := range n {
		if err == nil && !slices.ContainsFunc(id.Tied, func(set []int) bool { return slices.Contains(set, k) }) {
			id.Distinct[k] = min(1, 1/math.Sqrt(math.Abs(inverse.At(k, k))))
		}
		cosines.Set(k, k, 0)
		id.Nearest[k] = linalg.Largest(cosines.Row(k), 0, 1)[0]
	}
	return id
}
