package perturb

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A Process is the stationary part of a rule, in innovations ε of unit variance:
//
//	z = a·z(−1) + b·ε,   y = c·z(−1) + d·ε.
//
// The moments of a variable with a unit root are NaN.
type Process struct {
	a, b, c, d linalg.Matrix
	basis      linalg.Matrix // z = basisᵀ·s
	lyapunov   linalg.Lyapunov
	unitRoot   []bool
}

// Process returns the process of the given variables under shocks with covariance root·rootᵀ.
func (r Rule) Process(variables []int, root linalg.Matrix) (*Process, error) {
	const roundingError = 1e-9
	transition, loading := r.G.PickRows(r.States), r.G.PickRows(variables)
	p := &Process{a: transition, b: linalg.Mul(r.H.PickRows(r.States), root), c: loading, d: linalg.Mul(r.H.PickRows(variables), root)}
	p.basis, p.unitRoot = linalg.Identity(len(r.States)), make([]bool, len(variables))
	if radius := 2 - Explosive; !decays(transition.Scaled(1 / radius)) {
		// In a Schur basis the last coordinates evolve without the unit roots.
		basis, k, err := linalg.SplitSpectrum(transition, radius)
		if err != nil {
			return nil, err
		}
		trends, rest := linalg.Mul(loading, basis.PickCols(linalg.Span(0, k))), basis.PickCols(linalg.Span(k, basis.Cols))
		for i := range variables {
			p.unitRoot[i] = linalg.MaxAbs(trends.Row(i)) > roundingError*max(1, linalg.MaxAbs(loading.Row(i)))
		}
		p.basis = rest
		p.a, p.b, p.c = linalg.Mul(rest.T(), transition, rest), linalg.Mul(rest.T(), p.b), linalg.Mul(loading, rest)
	}
	var err error
	p.lyapunov, err = linalg.NewLyapunov(p.a)
	return p, err
}

// Autocovariances returns Cov(y, y(−k)) for k = 0 to lags.
func (p *Process) Autocovariances(lags int) []linalg.Matrix {
	states := p.lyapunov.Solve(linalg.MulT(p.b, p.b))
	all := []linalg.Matrix{linalg.Add(linalg.Sandwich(p.c, states), linalg.MulT(p.d, p.d))}
	cross := linalg.Add(linalg.MulT(linalg.Mul(p.a, states), p.c), linalg.MulT(p.b, p.d)) // Cov(z, y)
	for range lags {
		all, cross = append(all, linalg.Mul(p.c, cross)), linalg.Mul(p.a, cross)
	}
	blank(all, p.unitRoot)
	return all
}

// blank puts NaN into the rows and columns of the variables with a unit root.
func blank(covariances []linalg.Matrix, unitRoot []bool) {
	for _, m := range covariances {
		for i := range unitRoot {
			for j := 0; unitRoot[i] && j < m.Rows; j++ {
				m.Set(i, j, math.NaN())
				m.Set(j, i, math.NaN())
			}
		}
	}
}

// Std returns the standard deviations.
func (p *Process) Std() []float64 {
	std := p.variances(p.b, p.d)
	for i, variance := range std {
		std[i] = math.Sqrt(variance)
	}
	return std
}

func (p *Process) variances(b, d linalg.Matrix) []float64 {
	spread := linalg.Mul(p.c, p.lyapunov.Solve(linalg.MulT(b, b)))
	variances := make([]float64, p.c.Rows)
	for i := range variances {
		if variances[i] = math.NaN(); !p.unitRoot[i] {
			variances[i] = max(0, floats.Dot(spread.Row(i), p.c.Row(i))+floats.Dot(d.Row(i), d.Row(i)))
		}
	}
	return variances
}

// Contributions returns the variance of each variable, by row, that each innovation causes.
func (p *Process) Contributions() linalg.Matrix {
	byShock := linalg.New(p.d.Cols, p.d.Rows)
	for k := range p.d.Cols {
		copy(byShock.Row(k), p.variances(p.b.PickCols([]int{k}), p.d.PickCols([]int{k})))
	}
	return byShock.T()
}

// ErrorContributions is Contributions for the error of a forecast that looks the given number of
// periods ahead. It is finite for every variable.
func (r Rule) ErrorContributions(variables []int, root linalg.Matrix, horizon int) linalg.Matrix {
	parts := linalg.New(len(variables), root.Cols)
	for k := range root.Cols {
		response := r.Response(root.Col(k), horizon)
		for row, i := range variables {
			path := response.Col(i)
			parts.Set(row, k, floats.Dot(path, path))
		}
	}
	return parts
}
