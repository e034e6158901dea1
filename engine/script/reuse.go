package script

import (
	"errors"

	"github.com/dsgebook/dsgebook/engine/perturb"
)

// ErrRejected says that there is no unique stable solution. Solve finds out why.
var ErrRejected = errors.New("no unique stable solution")

// SolveWith is Solve for many calibrations of one model, which reuse its solver. It does not look for
// the cause of a rejection, since in a large model that takes as long as fifty solutions.
func (s *State) SolveWith(solver *perturb.Solver) (*Solution, error) {
	root, err := s.Root()
	if err != nil {
		return nil, err
	}
	values, err := s.Steady()
	if err != nil {
		return nil, err
	}
	switch solver.Solve(s.Model.Dynamic.Jacobian.Values(values.Rest())) {
	case perturb.Solved:
		return &Solution{&perturb.Solution{Rule: solver.Rule(), Model: s.Model, Steady: values}, root}, nil
	case perturb.Rejected:
		return nil, ErrRejected
	default:
		return s.Solve()
	}
}
