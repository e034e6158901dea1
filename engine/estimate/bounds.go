package estimate

import (
	"github.com/dsgebook/dsgebook/engine/kalman"
	"github.com/dsgebook/dsgebook/engine/occbin"
	"github.com/dsgebook/dsgebook/engine/perturb"
)

// Solver returns a new solver for the model's occasionally binding constraints.
func (s *Smoothed) Solver(horizon int) (*occbin.Solver, error) {
	return occbin.New(&perturb.Solution{Rule: s.rule, Model: s.e.model, Steady: s.e.values}, horizon)
}

// Piecewise runs the piecewise linear filter on the same data and variances.
func (s *Smoothed) Piecewise(horizon int) (*occbin.Filtered, error) {
	e := s.e
	switch {
	case e.Logs:
		return nil, e.model.Errorf("the piecewise linear filter cannot take the data as logarithms\n  define the logarithms as variables of the model, and observe those")
	case e.Options.Start == kalman.Wide:
		return nil, e.model.Errorf("the piecewise linear filter has no wide start\n  use the stationary one, or for unit roots the diffuse one")
	}
	solver, err := s.Solver(horizon)
	if err != nil {
		return nil, err
	}
	return solver.Filter(occbin.Sample{
		Observed: e.full.variables[:len(e.Observed)], Data: e.sample.Data, Root: s.Root, UsualRoot: s.Root(longAgo),
		Noise: e.full.Noise, Presample: e.Presample, Diffuse: e.Options.Start == kalman.Diffuse,
	})
}
