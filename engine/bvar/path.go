package bvar

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A process is a VAR with known parameters: y′ = x′·phi + e′·root for standard normal e.
type process struct {
	phi, root linalg.Matrix
	lags      int
}

// A condition is a value that a variable takes in a period of the forecast, which counts from 0.
type condition struct {
	period, variable int
	value            float64
}

// path returns the values that follow the regressors x, under a row of shocks e for each period.
func (p process) path(x []float64, e linalg.Matrix) linalg.Matrix {
	x, y := slices.Clone(x), linalg.Mul(e, p.root)
	for t := range y.Rows {
		for j, regressor := range x {
			floats.AddScaled(y.Row(t), regressor, p.phi.Row(j))
		}
		copy(x[y.Cols:p.lags*y.Cols], x)
		copy(x, y.Row(t))
	}
	return y
}

// responses returns, for each shock, the path of deviations after a unit of it in the first period.
func (p process) responses(periods int) []linalg.Matrix {
	paths := make([]linalg.Matrix, p.root.Rows)
	for j := range paths {
		e := linalg.New(periods, p.root.Rows)
		e.Set(0, j, 1)
		paths[j] = p.path(make([]float64, p.phi.Rows), e)
	}
	return paths
}

// conditional is path, after the least change of e that meets the conditions Re = r, which come in the
// order of time. That change, R′(RR′)⁻¹(r − Re), turns a standard normal draw into one given the
// conditions, and zero into their mean. R has full rank since root has.
func (p process) conditional(x []float64, e linalg.Matrix, known []condition) (linalg.Matrix, error) {
	y := p.path(x, e)
	if len(known) == 0 {
		return y, nil
	}
	periods := known[len(known)-1].period + 1
	r, miss := linalg.New(len(known), periods*e.Cols), linalg.New(len(known), 1)
	responses := p.responses(periods)
	for q, c := range known {
		miss.Data[q] = c.value - y.At(c.period, c.variable)
		for t := range c.period + 1 {
			for j, response := range responses {
				r.Set(q, t*e.Cols+j, response.At(c.period-t, c.variable))
			}
		}
	}
	weights, err := linalg.Solve(linalg.MulT(r, r), miss)
	if err != nil {
		return y, err
	}
	r.T().AddMulVec(e.Data[:r.Cols], weights.Data)
	y = p.path(x, e)
	for _, c := range known {
		y.Set(c.period, c.variable, c.value) // without rounding error
	}
	return y, nil
}
