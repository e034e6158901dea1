package model

import (
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// Assignments are lines such as those of steady_state_model, compiled. The tape reads parameters and
// shocks, and gives the last value of each target.
type Assignments struct {
	Tape    *expr.Tape
	Targets []*Symbol
}

// formulas interns formulas outside the model block, which see what earlier ones have assigned.
type formulas struct {
	*Model
	pool     *expr.Pool
	assigned map[string]expr.ID
}

func (m *Model) newFormulas() *formulas { return &formulas{m, expr.NewPool(), map[string]expr.ID{}} }

// CompileClosedForm returns the steady_state_model block as a tape, or nil if it needs MATLAB.
func (m *Model) CompileClosedForm() *Assignments {
	f, a, places := m.newFormulas(), &Assignments{}, map[*Symbol]int{}
	var roots []expr.ID
	for _, eq := range m.ClosedForm {
		id, ok := f.intern(eq.Right)
		if !ok || eq.Left.Kind != mod.Name {
			return nil
		}
		f.assigned[eq.Left.Name] = id
		if s := m.symbols[eq.Left.Name]; s != nil && (s.Kind == Variable || s.Kind == Parameter) {
			if _, seen := places[s]; !seen {
				places[s], a.Targets, roots = len(roots), append(a.Targets, s), append(roots, id)
			}
			roots[places[s]] = id
		}
	}
	a.Tape = f.pool.Compile(roots)
	return a
}

// Compile returns the tape of formulas in parameters and steady-state values. A nil formula is zero.
func (m *Model) Compile(list []*mod.Expr) (*expr.Tape, error) {
	f, roots := m.newFormulas(), make([]expr.ID, len(list))
	for _, v := range m.Vars[:m.Declared] {
		f.assigned[v.Name] = f.pool.Load(expr.Input{Kind: expr.Var, Index: v.Index})
	}
	for i, e := range list {
		ok := true
		if roots[i] = expr.Zero; e != nil {
			roots[i], ok = f.intern(e)
		}
		if !ok {
			return nil, e.Errorf("this formula may use only numbers, parameters and built-in functions")
		}
	}
	return f.pool.Compile(roots), nil
}

func (f *formulas) intern(e *mod.Expr) (id expr.ID, ok bool) {
	if e.Kind == mod.Number {
		return f.pool.Const(e.Value), true
	}
	if !builtIn(e) {
		if id, found := f.assigned[e.Name]; found {
			return id, true
		}
		switch s := f.symbols[e.Name]; {
		case s != nil && s.Kind == Parameter:
			return f.pool.Load(expr.Input{Kind: expr.Param, Index: s.Index}), true
		case s != nil && (s.Kind == Shock || s.Kind == Deterministic):
			return f.pool.Load(expr.Input{Kind: expr.Exo, Index: s.Index}), true
		}
		return 0, false
	}
	args := make([]expr.ID, len(e.Args))
	for i, arg := range e.Args {
		if args[i], ok = f.intern(arg); !ok {
			return 0, false
		}
	}
	id, err := apply(e, args, f.pool.Binary)
	return id, err == nil
}

// Auxiliary returns the tape that FillAuxiliary runs.
func (m *Model) Auxiliary() *expr.Tape { return m.auxiliary }
