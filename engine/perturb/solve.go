package perturb

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A Rule is the solution y = G·s(−1) + H·u, where s holds the States of y.
type Rule struct {
	G, H   linalg.Matrix
	States []int
}

// A Solution is the first-order rule of a model, in deviations from its steady state.
type Solution struct {
	Rule
	Model  *model.Model
	Steady model.Values
}

// Solve returns the unique stable solution. If there is none, the error is a *Failure.
func Solve(m *model.Model, steady model.Values) (*Solution, error) {
	sys, err := Linearize(m, steady)
	if err != nil {
		return nil, err
	}
	rule, err := sys.Solve()
	if err != nil {
		return nil, explained(err, m, steady)
	}
	return &Solution{rule, m, steady}, nil
}

// explained gives a Failure the model that it needs for its message.
func explained(err error, m *model.Model, steady model.Values) error {
	if failure, ok := errors.AsType[*Failure](err); ok {
		failure.model, failure.steady = m, steady
	}
	return err
}

// Solve returns the unique stable solution, by doubling or else by QZ.
func (sys *System) Solve() (Rule, error) {
	if rule, ok := sys.SolveByDoubling(); ok {
		return rule, nil
	}
	return sys.SolveByQZ()
}

// complete returns the whole rule that follows from f = x·s(−1), and how far the new rows for f
// are from x, relative to their size. That distance is the residual of the model.
func (sys *System) complete(x linalg.Matrix) (rule Rule, residual float64, err error) {
	lu, err := linalg.FactorSparse(sys.current(x), nil)
	if err != nil {
		return Rule{}, 0, err
	}
	rule = Rule{lu.Solve(sys.Lag.Dense().Scaled(-1)), lu.Solve(sys.Shock.Dense().Scaled(-1)), sys.States}
	return rule, linalg.Sub(rule.G.PickRows(sys.Forward), x).MaxAbs() / max(1, x.MaxAbs()), nil
}

// inUnits turns the rule of a balanced system into that of the original one.
func (r Rule) inUnits(units []float64) Rule {
	for i, unit := range units {
		for k, state := range r.States {
			r.G.Row(i)[k] *= unit / units[state]
		}
		for k := range r.H.Cols {
			r.H.Row(i)[k] *= unit
		}
	}
	return r
}

// Rescale changes the rule in place, so that it measures a variable in the given unit.
func (r Rule) Rescale(variable int, unit float64) {
	floats.Scale(1/unit, r.G.Row(variable))
	floats.Scale(1/unit, r.H.Row(variable))
	for i, k := 0, slices.Index(r.States, variable); k >= 0 && i < r.G.Rows; i++ {
		r.G.Row(i)[k] *= unit
	}
}
