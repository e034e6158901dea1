// Package model turns a parsed file into equations that can be evaluated and differentiated.
//
// Build resolves the names, interns the equations, and adds auxiliary variables until every
// variable has a lead and a lag of at most one period and every shock has none. The result is
//
//	E f(y(+1), y, y(−1), u) = 0,
//
// together with its static form on the declared variables, for the steady state. A Model holds no
// numbers, does not change, and is safe for concurrent use.
package model

import (
	"fmt"
	"slices"
	"sync"

	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// A Model is a system of equations with its names.
type Model struct {
	source.Span // of the first model block

	Vars      []*Symbol // the declared variables, then the auxiliary ones
	Exo       []*Symbol // the shocks, then the deterministic variables
	Params    []*Symbol
	Declared  int // the number of declared variables
	Shocks    int // the number of shocks
	Written   []*Equation
	Equations []*Equation // the dynamic ones, one for each of Vars
	Statics   []*Equation // one for each declared variable

	Dynamic *System // of Equations, with derivatives for variables and shocks
	Static  *System // of Statics, with derivatives for variables
	Blocks  []Block // of Statics, in an order of solution; nil if their pattern is singular
	States  []int   // the variables that have a lag
	Forward []int   // the variables that have a lead
	Bounds  *Bounds // nil without occasionally binding constraints

	ClosedForm []mod.Equation // the steady_state_model block
	Warnings   source.Errors

	symbols   map[string]*Symbol
	auxiliary *expr.Tape // the steady state of the auxiliary variables
	mutex     sync.Mutex // guards pool
	pool      *expr.Pool
	hessian   *Hessian
}

// An Equation is a line of the model block, or the definition of an auxiliary variable. In that
// case it has the text and number of the first line that needed the variable.
type Equation struct {
	mod.Equation
	Number   int // counted from 1; 0 for a # definition
	residual expr.ID
}

// Name returns the equation's name tag.
func (eq *Equation) Name() string { return eq.Tags["name"] }

// String names the equation in a message.
func (eq *Equation) String() string {
	if eq.Name() != "" {
		return fmt.Sprintf("equation %d %q (line %d)", eq.Number, eq.Name(), eq.Pos().Line)
	}
	return fmt.Sprintf("equation %d (line %d)", eq.Number, eq.Pos().Line)
}

// Values give numbers to a model's Params, Vars and Exo.
type Values struct {
	Params, Vars, Exo []float64
}

// Clone returns a copy.
func (v Values) Clone() Values {
	return Values{slices.Clone(v.Params), slices.Clone(v.Vars), slices.Clone(v.Exo)}
}

// Rest returns the point at which the values hold in every period.
func (v Values) Rest() *expr.Point { return expr.Rest(v.Params, v.Vars, v.Exo) }

// FillAuxiliary sets the auxiliary variables to the steady state that the declared ones imply.
func (m *Model) FillAuxiliary(v Values) { copy(v.Vars[m.Declared:], m.auxiliary.Values(v.Rest())) }

// PastValue returns the value of an auxiliary variable in a period, given those of the declared
// variables and the shocks in every period.
func (m *Model) PastValue(variable, period int, declared func(expr.Input) float64) float64 {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	var value func(in expr.Input) float64
	value = func(in expr.Input) float64 {
		if in.Kind != expr.Var || in.Index < m.Declared {
			return declared(in)
		}
		return m.pool.Value(m.pool.Shift(m.Vars[in.Index].definition, in.Lag), value)
	}
	return value(expr.Input{Kind: expr.Var, Index: variable, Lag: period})
}

// ParamsOf returns the parameters that appear in the given equations, in the order of declaration.
func (m *Model) ParamsOf(equations ...*Equation) []*Symbol {
	var params []*Symbol
	for _, i := range m.indices(expr.Param, equations) {
		params = append(params, m.Params[i])
	}
	return params
}

// VarsOf returns the variables that appear in the given equations, in increasing order.
func (m *Model) VarsOf(equations ...*Equation) []int { return m.indices(expr.Var, equations) }

func (m *Model) indices(kind expr.Kind, equations []*Equation) (indices []int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	for _, in := range m.pool.Inputs(residuals(equations)...) {
		if in.Kind == kind {
			indices = append(indices, in.Index)
		}
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}

func residuals(equations []*Equation) []expr.ID {
	ids := make([]expr.ID, len(equations))
	for i, eq := range equations {
		ids[i] = eq.residual
	}
	return ids
}

// Uses reports whether a shock appears in the equations.
func (m *Model) Uses(shock *Symbol) bool {
	return slices.Contains(m.indices(expr.Exo, m.Equations), shock.Index)
}
