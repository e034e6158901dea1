// Package dsge opens, solves, simulates and estimates models in Dynare's language. Its results are
// tables and frames, labelled with the model's own long names, TeX names and units.
//
// Open gives a Model, and its Solve a Solution with responses and moments. Its Observe adds data, and
// gives an Observed, from which come an Estimate and a smoothed History with forecasts. No value
// changes: a method such as With or Of gives a new one.
//
//	m := dsge.Open("nk.mod")
//	fig.Lines(m.With(dsge.Params{"phi_pi": 3}).Solve().IRF("e_i", 20))
package dsge

import (
	"maps"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// A Model is a set of equations with a calibration. It does not change: With gives a new one.
type Model struct {
	script *script.Script
	pins   script.Pins
	stds   map[*model.Symbol]float64
	edits  []func(*script.State) *script.State // further changes, which outlast a new calibration
	state  *script.State
}

// Params gives numbers to the names of parameters, shocks or variables.
//
//	dsge.Params{"phi_pi": 3, "rho": 0.8}
type Params map[string]float64

// equations returns the engine's model, and catches a Model that was never opened.
func (m Model) equations() *model.Model {
	if m.script == nil {
		cell.Failf("the model is empty; get one from dsge.Open")
	}
	return m.script.Model
}

func (m Model) symbol(name string, kinds ...model.Kind) *model.Symbol {
	return cell.Must(m.equations().Find(name, kinds...))
}

// With returns the model with other values of parameters. What the model's file computes from them, it
// computes again.
//
//	m.With(dsge.Params{"phi_pi": 3})
func (m Model) With(values Params) Model { return cell.Must(m.pinned(values)) }

func (m Model) pinned(values Params) (Model, error) {
	m.pins = m.merged(m.pins, values, model.Parameter)
	return m.calibrated()
}

// WithStd returns the model with other standard deviations of shocks. Their correlations stay.
func (m Model) WithStd(stds Params) Model {
	m.stds = m.merged(m.stds, stds, model.Shock)
	for _, name := range slices.Sorted(maps.Keys(stds)) {
		if stds[name] < 0 {
			cell.Failf("the standard deviation of %s cannot be negative, as %g is", name, stds[name])
		}
	}
	return cell.Must(m.calibrated())
}

func (m Model) merged(old map[*model.Symbol]float64, values Params, kind model.Kind) map[*model.Symbol]float64 {
	merged := map[*model.Symbol]float64{}
	maps.Copy(merged, old)
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if merged[m.symbol(name, kind)] = values[name]; !linalg.Finite(values[name]) {
			cell.Failf("the value for %s is %g; give a finite number", name, values[name])
		}
	}
	return merged
}

func (m Model) calibrated() (Model, error) {
	m.equations()
	state, err := m.script.Calibrate(m.pins)
	if err != nil {
		return Model{}, err
	}
	return m.at(state), nil
}

// Param returns the value of a parameter.
func (m Model) Param(name string) float64 {
	param := m.symbol(name, model.Parameter)
	x := m.params()[param.Index]
	if math.IsNaN(x) {
		cell.Must(m.state.Steady()) // which may know the reason
		cell.Failf("the parameter %s has no value\n  assign one in the model, or with With", name)
	}
	return x
}

// params returns the values of the parameters, with those that the steady state sets.
func (m Model) params() []float64 {
	if m.equations(); m.script.HasClosedForm() {
		if values, err := m.state.Steady(); err == nil {
			return values.Params
		}
	}
	return m.state.Values.Params
}

// Std returns the standard deviation of a shock.
func (m Model) Std(shock string) float64 {
	k := m.symbol(shock, model.Shock).Index
	return math.Sqrt(m.state.Covariance.At(k, k))
}

// VariableNames returns the names of the variables, in the order of their declaration.
func (m Model) VariableNames() []string { return model.Names(m.variables()) }

// ShockNames returns the names of the shocks.
func (m Model) ShockNames() []string { return model.Names(m.shocks()) }

// ParameterNames returns the names of the parameters.
func (m Model) ParameterNames() []string { return model.Names(m.equations().Params) }

func (m Model) variables() []*model.Symbol { return m.equations().Vars[:m.equations().Declared] }
func (m Model) shocks() []*model.Symbol    { return m.equations().Exo[:m.equations().Shocks] }

// match returns the places of the variables that names or patterns stand for.
func (m Model) match(names []string) []int {
	for _, name := range names {
		if m.equations().Symbol(name) != nil {
			m.symbol(name, model.Variable)
		}
	}
	return cell.Match("the model has no variable", m.VariableNames(), names)
}

// Solve returns the first-order solution around the steady state, as stoch_simul(order=1) finds it. If
// there is no steady state, or no unique stable solution, the cell stops and says why.
func (m Model) Solve() Solution { return cell.Must(m.TrySolve()) }

// TrySolve is Solve for loops over parameters: it returns a failure, and the cell goes on.
//
//	s, err := m.TrySolve() // err is nil if there is a unique stable solution
func (m Model) TrySolve() (Solution, error) {
	all := linalg.Span(0, m.equations().Declared)
	solved, err := m.state.Solve()
	if err != nil {
		return Solution{}, err
	}
	return Solution{model: m, solved: solved, shown: all, drop: defaultDrop}, nil
}

// TryWith sets parameters as With does, and solves as TrySolve does. It also returns the failure to
// calibrate at those values.
func (m Model) TryWith(values Params) (Solution, error) {
	changed, err := m.pinned(values)
	if err != nil {
		return Solution{}, err
	}
	return changed.TrySolve()
}
