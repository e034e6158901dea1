package dsge

import (
	"maps"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// A Solution is the unique stable solution of a model, to first or second order. It does not change.
type Solution struct {
	model  Model
	solved *script.Solution
	shown  []int // the variables in its tables and frames
	stream uint64
	drop   int

	second   *perturb.Quadratic // nil at first order
	unpruned bool
	filter   *perturb.Filter // of the theoretical moments
	logs     []int           // the variables that are in logarithms
	start    []float64       // the states' deviations in period 0; nil for none
}

// rule returns the engine's solution, and catches the empty one that comes with a failure.
func (s Solution) rule() *script.Solution {
	if s.solved == nil {
		cell.Failf("the solution is empty\n  after TrySolve, use it only if the error is nil")
	}
	return s.solved
}

// Model returns the model that was solved.
func (s Solution) Model() Model { return s.model }

// Of limits the tables and frames to the named variables. In a name, * stands for any text.
func (s Solution) Of(variables ...string) Solution {
	s.rule()
	s.shown = s.model.match(variables)
	return s
}

func (s Solution) variables() []*model.Symbol { return model.Pick(s.rule().Model.Vars, s.shown) }

func (s Solution) label(v *model.Symbol) series.Label {
	l := label(v)
	if slices.Contains(s.logs, v.Index) {
		l.Unit = "log"
	}
	return l
}

// Steady returns the steady state of a variable.
func (s Solution) Steady(variable string) float64 {
	return *s.rule().Steady.Of(s.model.symbol(variable, model.Variable))
}

// SteadyState returns a table with a row for each variable, and its steady state in the column value.
func (s Solution) SteadyState() tab.Table { return steadyTable(s.variables(), s.rule().Steady) }

// Outputs returns the solution as a report shows it: as its decision rule.
func (s Solution) Outputs() []doc.Output { return s.Rule().Outputs() }

// IRF returns the impulse responses: the deviations from the steady state, in each variable's own units,
// after a shock of one standard deviation in period 1. Correlated shocks are made orthogonal in the
// order of their declaration, as in Dynare.
//
//	s.IRF("e_i", 20).At("y", 1) // the response of y on impact
func (s Solution) IRF(shock string, periods int) ts.Frame {
	root := s.rule().Root
	if s.model.Std(shock) == 0 {
		cell.Failf("the shock %s has no variance, so its responses would all be zero\n  give it one in a shocks block, or choose a size with Impulse(dsge.Params{%[1]q: 1}, %d)", shock, periods)
	}
	return s.response(root.Col(s.model.symbol(shock, model.Shock).Index), periods)
}

// Impulse returns the deviations from the steady state after innovations of the given sizes in period 1.
// The sizes are in the shocks' own units, not in standard deviations.
//
//	s.Impulse(dsge.Params{"e_i": 0.25}, 20)
func (s Solution) Impulse(sizes Params, periods int) ts.Frame {
	impulse := make([]float64, s.rule().Model.Shocks)
	for _, name := range slices.Sorted(maps.Keys(sizes)) {
		impulse[s.model.symbol(name, model.Shock).Index] = sizes[name]
	}
	return s.response(impulse, periods)
}

func (s Solution) response(impulse []float64, periods int) ts.Frame {
	s.checkPeriods(periods)
	path := s.rule().Response(impulse, periods)
	if s.second != nil {
		path = s.second.Response(s.states(), impulse, periods)
	}
	dropRoundingError(path)
	data := s.frame(path, 0, make([]float64, path.Cols))
	data.Deviations = true
	return ts.From(data)
}

// dropRoundingError zeroes the variables that only rounding moves, which would fill a panel with noise.
func dropRoundingError(path linalg.Matrix) {
	const roundingError = 1e-14
	floor := roundingError * path.MaxAbs()
	for i := range path.Cols {
		if linalg.MaxAbs(path.Col(i)) < floor {
			for t := range path.Rows {
				path.Set(t, i, 0)
			}
		}
	}
}

// maxValues keeps a mistyped length from using up the memory: it is 800 MB of numbers.
const maxValues = 100_000_000

func (s Solution) checkPeriods(periods int) {
	cell.Between("the number of periods", periods, 1, maxValues/len(s.rule().Model.Vars))
}

// frame returns the shown variables of a path from the given row on, added to their levels.
func (s Solution) frame(path linalg.Matrix, from int, levels []float64) (f series.Frame) {
	for _, v := range s.variables() {
		values := make([]float64, path.Rows-from)
		for t := range values {
			values[t] = levels[v.Index] + path.At(from+t, v.Index)
		}
		f.Columns = append(f.Columns, series.Series{Label: s.label(v), Values: values})
	}
	return f
}
