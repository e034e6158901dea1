package perturb

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A Pruned is the second-order part of the pruned system, for some variables y:
//
//	w = a·w(−1) + qw(v),   y = c·w(−1) + qy(v),
//
// where v = [z(−1); ε] is normal, since z is the state of the first-order Process. The two parts are
// uncorrelated, because odd moments of v vanish.
type Pruned struct {
	first    *Process
	qw, qy   linalg.Matrix // quadratic forms in v, by row
	v        linalg.Matrix // the covariance of v
	unitRoot []bool
	Means    []float64 // deviations from the steady state; NaN with a unit root
}

// Pruned returns the moments of the given variables under shocks with the covariance root·rootᵀ.
func (q *Quadratic) Pruned(variables []int, root linalg.Matrix) (*Pruned, error) {
	first, err := q.Process(variables, root)
	if err != nil {
		return nil, err
	}
	stateForms, forms := linalg.Mul(first.basis.T(), q.Q.PickRows(q.States)), q.Q.PickRows(variables)
	stationary := linalg.Diagonal(first.basis, root)
	p := &Pruned{first: first, qw: linalg.Congruence(stateForms, stationary), qy: linalg.Congruence(forms, stationary), unitRoot: slices.Clone(first.unitRoot)}
	p.v = linalg.Diagonal(first.lyapunov.Solve(linalg.MulT(first.b, first.b)), linalg.Identity(root.Cols))
	if first.basis.Cols < len(q.States) {
		keep := linalg.Diagonal(linalg.MulT(first.basis, first.basis), linalg.Identity(root.Rows))
		drifting := slices.Contains(trending(stateForms, keep), true)
		for i, trends := range trending(forms, keep) {
			p.unitRoot[i] = p.unitRoot[i] || trends || drifting && linalg.MaxAbs(first.c.Row(i)) > 0
		}
	}

	push := linalg.New(first.a.Rows, 1)
	first.basis.T().AddMulVec(push.Data, pickValues(q.Risk, q.States))
	p.qw.AddMulVec(push.Data, p.v.Data)
	level, err := linalg.Solve(linalg.Sub(linalg.Identity(first.a.Rows), first.a), push)
	p.Means = pickValues(q.Risk, variables)
	first.c.AddMulVec(p.Means, level.Data)
	p.qy.AddMulVec(p.Means, p.v.Data)
	for i, unitRoot := range p.unitRoot {
		if unitRoot {
			p.Means[i] = math.NaN()
		}
	}
	return p, err
}

func pickValues(x []float64, places []int) []float64 {
	return linalg.Matrix{Rows: len(x), Cols: 1, Data: x}.PickRows(places).Data
}

// trending says which quadratic forms change when the unit roots are projected out.
func trending(forms, keep linalg.Matrix) []bool {
	const roundingError = 1e-8
	projected := linalg.Congruence(forms, keep)
	changes := make([]bool, forms.Rows)
	for i := range changes {
		changes[i] = floats.Distance(projected.Row(i), forms.Row(i), math.Inf(1)) > roundingError*max(1, linalg.MaxAbs(forms.Row(i)))
	}
	return changes
}

// Autocovariances returns Cov(y, y(−k)) for k = 0 to lags, of both parts together.
//
// For normal v with the covariance V, Cov(vᵀ·Q·v, v·vᵀ) = 2·V·Q·V. The covariance of w with z·zᵀ
// then solves a Stein equation, and that of w a Lyapunov equation.
func (p *Pruned) Autocovariances(lags int) ([]linalg.Matrix, error) {
	a, c, n := p.first.a, p.first.c, p.first.a.Rows
	transition := linalg.Beside(a, p.first.b)
	withV := func(q linalg.Matrix) linalg.Matrix { return linalg.Congruence(q, p.v).Scaled(2) }
	wv, yv := withV(p.qw), withV(p.qy)
	wz, err := linalg.Stein(a, a.T(), linalg.Congruence(wv, transition.T()))
	if err != nil {
		return nil, err
	}
	inW, inY := linalg.Corner(p.qw, p.v.Rows, n), linalg.Corner(p.qy, p.v.Rows, n)
	lagW, lagY := linalg.MulT(wz, inW), linalg.MulT(wz, inY) // Cov(w(−1), qw) and Cov(w(−1), qy)
	symmetric := func(x linalg.Matrix) linalg.Matrix { return linalg.Add(x, x.T()) }
	w := p.first.lyapunov.Solve(linalg.Add(linalg.MulT(wv, p.qw), symmetric(linalg.Mul(a, lagW))))

	all := p.first.Autocovariances(lags)
	all[0] = sum(all[0], linalg.Sandwich(c, w), symmetric(linalg.Mul(c, lagY)), linalg.MulT(yv, p.qy))
	wy := sum(linalg.MulT(linalg.Mul(a, w), c), linalg.Mul(a, lagY), linalg.Mul(c, lagW).T(), linalg.MulT(wv, p.qy)) // Cov(w, y)
	yz := linalg.Add(linalg.Mul(c, linalg.Congruence(wz, a.T())), linalg.Congruence(yv, transition.T()))             // Cov(y, z·zᵀ)
	for k := 1; k <= lags; k++ {
		all[k] = sum(all[k], linalg.Mul(c, wy), linalg.MulT(inY, yz))
		wy, yz = linalg.Add(linalg.Mul(a, wy), linalg.MulT(inW, yz)), linalg.Congruence(yz, a.T())
	}
	blank(all, p.unitRoot)
	return all, nil
}

func sum(first linalg.Matrix, more ...linalg.Matrix) linalg.Matrix {
	for _, m := range more {
		first = linalg.Add(first, m)
	}
	return first
}
