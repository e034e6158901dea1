package script

import (
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/perturb"
)

// A Solution is a first-order solution together with the size of its shocks.
type Solution struct {
	*perturb.Solution
	Root linalg.Matrix // as State.Root returns it
}

// Solve finds the steady state and the first-order solution around it.
func (s *State) Solve() (*Solution, error) {
	root, err := s.Root()
	if err != nil {
		return nil, err
	}
	values, err := s.Steady()
	if err != nil {
		return nil, err
	}
	solution, err := perturb.Solve(s.Model, values)
	if err != nil {
		return nil, err
	}
	return &Solution{solution, root}, nil
}

// Roots returns the roots of the model at its steady state; given variables, only those of the
// blocks that determine them.
func (s *State) Roots(variables ...int) ([]complex128, error) {
	values, err := s.Steady()
	if err != nil {
		return nil, err
	}
	return perturb.Roots(s.Model, values, variables...)
}
