// Package steady finds the steady state of a model: the values at which its static equations hold.
//
// Find splits the equations into blocks that can be solved one after another, and solves each by
// Newton's method in a trust region. If a block fails, the whole system is tried, since the blocks
// before it may have found the wrong one of several solutions. The last resorts are Newton steps in logarithms and a homotopy.
// Verify checks values that come from a closed form. No result goes out unchecked.
package steady

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
)

// Tolerance is the largest residual that Dynare takes for a steady state. A closed form may use it
// all, since published ones contain rounded numbers.
const Tolerance = 1e-5

// Find returns the steady state that a search from the guess reaches, for the guess's parameters
// and shocks. Its error is a *source.Error that names the equations at fault.
func Find(m *model.Model, guess model.Values) (model.Values, error) {
	found, failure := search(m, guess)
	if failure != nil && slices.Contains(guess.Vars[:m.Declared], 0) {
		// A variable without a starting value is zero, where logarithms and ratios break down.
		for _, filler := range []float64{1, 0.5, 0.1} {
			if second, again := search(m, filled(m, guess, filler)); again == nil {
				found, failure = second, nil
				break
			}
		}
	}
	if failure != nil {
		if Verify(m, guess) != nil {
			return model.Values{}, failure.explain(m, guess)
		}
		found = guess.Clone()
	}
	m.FillAuxiliary(found)
	return found, nil
}

func filled(m *model.Model, guess model.Values, filler float64) model.Values {
	v := guess.Clone()
	for i, x := range v.Vars[:m.Declared] {
		if x == 0 {
			v.Vars[i] = filler
		}
	}
	return v
}

// A failure is the first block that could not be solved, where the search for it ended.
type failure struct {
	block linalg.Block
	at    model.Values
}

func search(m *model.Model, guess model.Values) (model.Values, *failure) {
	if linalg.MaxAbs(Residuals(m, guess)) == 0 {
		return guess.Clone(), nil
	}
	var first *failure
	all := linalg.Span(0, m.Declared)
	whole := []model.Block{{Block: linalg.Block{Rows: all, Cols: all}, System: m.Static}}
	for _, methods := range [][]method{{dogleg, scaledDogleg, lineSearch}, {logNewton, homotopy}} {
		for _, blocks := range [][]model.Block{m.Blocks, whole} {
			if blocks == nil {
				continue
			}
			v := guess.Clone()
			failed := slices.IndexFunc(blocks, func(b model.Block) bool { return !newProblem(b, v).solve(methods) })
			if failed < 0 {
				return v, nil
			}
			if first == nil {
				first = &failure{blocks[failed].Block, v}
			}
		}
	}
	return model.Values{}, first
}

// Residuals returns the left side less the right side of each static equation.
func Residuals(m *model.Model, v model.Values) []float64 { return m.Static.Residuals.Values(v.Rest()) }

// Violated returns the static equations that do not hold, the worst first. A residual counts when
// it exceeds the tolerance and the rounding error of large terms.
func Violated(m *model.Model, v model.Values, tolerance float64) []int {
	residuals := Residuals(m, v)
	if linalg.MaxAbs(residuals) <= tolerance {
		return nil
	}
	size := make([]float64, m.Declared)
	for k, slope := range m.Static.Jacobian.Values(v.Rest()) {
		if d := m.Static.Derivatives[k]; linalg.Finite(slope) {
			size[d.Row] += math.Abs(slope * v.Vars[d.Index])
		}
	}
	rows := slices.DeleteFunc(linalg.Span(0, m.Declared), func(i int) bool {
		return linalg.Finite(residuals[i]) && math.Abs(residuals[i]) <= max(tolerance, 1e-11*size[i])
	})
	worstFirst(rows, residuals)
	return rows
}

// Verify checks that the values are a steady state.
func Verify(m *model.Model, v model.Values) error {
	if rows := Violated(m, v, Tolerance); len(rows) > 0 {
		return explainResiduals(m, v, rows)
	}
	return nil
}

// Isolated reports whether the static Jacobian is regular, so that no other steady state lies next to this one.
func Isolated(m *model.Model, v model.Values) bool { return len(Dependences(m, v)) == 0 }

// Dependences returns the sets of static equations of which one follows from the others near the values.
func Dependences(m *model.Model, v model.Values) []linalg.Dependence {
	j := linalg.Sparse{Rows: m.Declared, Cols: m.Declared}
	for k, slope := range m.Static.Jacobian.Values(v.Rest()) {
		d := m.Static.Derivatives[k]
		j.Append(d.Row, d.Index, slope*max(math.Abs(v.Vars[d.Index]), 1))
	}
	scales := rowScales(j)
	for k, e := range j.Entries {
		j.Entries[k].Value *= scales[e.Row]
	}
	return linalg.Dependences(j.Dense())
}
