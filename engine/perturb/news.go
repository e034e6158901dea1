package perturb

import (
	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// News extends a rule to shocks that are known in advance. Their effect beyond that through the
// states is z = Now·u + Ahead·z(+1), where only the forward-looking part of z(+1) counts.
type News struct {
	Rule
	Now, Ahead linalg.Matrix // Now has a column for each shock, the deterministic ones included
	forward    []int
}

// News returns the solution's extension to anticipated shocks.
func (s *Solution) News() (*News, error) {
	m := s.Model
	shocks := linalg.New(len(m.Vars), len(m.Exo))
	for k, slope := range m.Dynamic.Jacobian.Values(s.Steady.Rest()) {
		if d := m.Dynamic.Derivatives[k]; d.Kind == expr.Exo {
			shocks.Set(d.Row, d.Index, -slope)
		}
	}
	now, ahead, err := s.foresee(shocks)
	if err != nil {
		return nil, err
	}
	return &News{s.Rule, now, ahead, m.Forward}, nil
}

// Path returns the deviations that follow from innovations, one row for each of the first periods,
// that are all known in period 1. The economy starts at rest.
func (n *News) Path(innovations linalg.Matrix, periods int) linalg.Matrix {
	path, later := linalg.New(max(periods, innovations.Rows), n.G.Rows), make([]float64, len(n.forward))
	for t := innovations.Rows - 1; t >= 0; t-- {
		n.Now.AddMulVec(path.Row(t), innovations.Row(t))
		n.Ahead.AddMulVec(path.Row(t), later)
		later = pickValues(path.Row(t), n.forward)
	}
	for t := 1; t < periods; t++ {
		n.G.AddMulVec(path.Row(t), pickValues(path.Row(t-1), n.States))
	}
	return path.PickRows(linalg.Span(0, periods))
}

// InUnits returns the extension for variables that are measured in the given units, as Rescale has them.
func (n *News) InUnits(rule Rule, units []float64) *News {
	scaled := &News{rule, n.Now.Clone(), n.Ahead.Clone(), n.forward}
	for i, unit := range units {
		floats.Scale(1/unit, scaled.Now.Row(i))
		floats.Scale(1/unit, scaled.Ahead.Row(i))
		floats.Mul(scaled.Ahead.Row(i), pickValues(units, n.forward))
	}
	return scaled
}
