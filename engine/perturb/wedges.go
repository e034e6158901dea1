package perturb

import "github.com/dsgebook/dsgebook/engine/linalg"

// Wedges is News for amounts that are added to the residuals of some equations: their effect beyond
// that through the states is z = now·w + ahead·z(+1), where only the forward-looking part of z(+1) counts.
func (s *Solution) Wedges(rows []int) (now, ahead linalg.Matrix, err error) {
	wedges := linalg.New(s.G.Rows, len(rows))
	for k, row := range rows {
		wedges.Set(row, k, -1)
	}
	return s.foresee(wedges)
}

// foresee returns the matrices now and ahead for terms on the equations' right side.
func (s *Solution) foresee(terms linalg.Matrix) (now, ahead linalg.Matrix, err error) {
	sys, err := Linearize(s.Model, s.Steady)
	if err != nil {
		return now, ahead, err
	}
	lu, err := linalg.FactorSparse(sys.current(s.G.PickRows(s.Model.Forward)), nil)
	if err != nil {
		return now, ahead, s.Model.Errorf("the response to anticipated shocks cannot be computed: the model is too close to having no solution")
	}
	return lu.Solve(terms), lu.Solve(sys.Lead.Dense()).Scaled(-1), nil
}
