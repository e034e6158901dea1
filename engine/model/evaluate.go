package model

import (
	"fmt"
	"math"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// builtIn reports whether the top of e is an operator or a function of the language.
func builtIn(e *mod.Expr) bool {
	_, known := expr.Function(strings.ToLower(e.Name))
	return e.Kind == mod.Operator || e.Kind == mod.Call && known
}

// apply computes a built-in operation on numbers or on expressions, as do does.
func apply[T any](e *mod.Expr, args []T, do func(op expr.Op, a, b T) T) (result T, err *source.Error) {
	var none T
	op, _ := expr.Function(strings.ToLower(e.Name))
	switch {
	case e.Kind == mod.Operator && len(args) == 2:
		return do(expr.Operator(e.Name), args[0], args[1]), nil
	case e.Name == "+":
		return args[0], nil
	case e.Name == "-":
		return do(expr.Neg, args[0], none), nil
	case len(args) == op.Operands():
		return do(op, args[0], append(args, none)[1]), nil
	case len(args) == 3 && op == expr.NormInv:
		return do(expr.Add, args[1], do(expr.Mul, args[2], do(op, args[0], none))), nil
	case len(args) == 3 && (op == expr.NormCDF || op == expr.NormPDF):
		result = do(op, do(expr.Div, do(expr.Sub, args[0], args[1]), args[2]), none)
		if op == expr.NormPDF {
			result = do(expr.Div, result, args[2])
		}
		return result, nil
	}
	return none, e.Errorf("%s takes %s, not %d", e.Name, Count(op.Operands(), "argument"), len(args))
}

// A Scope gives values to the names in a formula, and to the calls that are not built in.
type Scope func(e *mod.Expr) (float64, error)

// Evaluate computes a formula.
func (scope Scope) Evaluate(e *mod.Expr) (float64, error) { return scope.trace(e, nil) }

// trace computes a formula, and shows each part to watch with the values of its operands.
func (scope Scope) trace(e *mod.Expr, watch func(e *mod.Expr, value float64, args []float64)) (value float64, err error) {
	var args []float64
	switch {
	case e.Kind == mod.Number:
		value = e.Value
	case builtIn(e):
		args = make([]float64, len(e.Args), len(e.Args)+1)
		for i, arg := range e.Args {
			if args[i], err = scope.trace(arg, watch); err != nil {
				return 0, err
			}
		}
		var failure *source.Error
		if value, failure = apply(e, args, expr.Op.Apply); failure != nil {
			return 0, failure
		}
	default:
		if value, err = scope(e); err != nil {
			if value, ok := constants[strings.ToLower(e.Name)]; ok {
				return value, nil
			}
			return 0, err
		}
	}
	if watch != nil {
		watch(e, value, args)
	}
	return value, nil
}

// Culprit finds the first part of the formulas that is not a finite number, and says why. It
// returns nil if there is none.
func (scope Scope) Culprit(formulas ...*mod.Expr) (part *mod.Expr, reason string) {
	for _, formula := range formulas {
		if formula == nil {
			continue
		}
		// A failure to evaluate has been reported when the formula was first computed.
		_, _ = scope.trace(formula, func(e *mod.Expr, value float64, args []float64) {
			if part == nil && !linalg.Finite(value) {
				part, reason = e, scope.explain(e, value, args)
			}
		})
	}
	return part, reason
}

func (scope Scope) explain(e *mod.Expr, value float64, args []float64) string {
	result := "NaN"
	if math.IsInf(value, 0) {
		result = "infinite"
	}
	var operands []string
	for i, x := range args {
		if _, literal := e.Args[i].Integer(); !literal && e.Args[i].Kind != mod.Number && (e.Name != "/" || i == 1 || x == 0) {
			operands = append(operands, fmt.Sprintf("%s is %.6g", e.Args[i].Excerpt(), x))
		}
	}
	if len(operands) == 0 {
		return e.Excerpt() + " is " + result
	}
	return fmt.Sprintf("%s is %s, because %s", e.Excerpt(), result, List(operands))
}

// AtRest returns the scope of the model's equations when the values hold in every period.
func (m *Model) AtRest(v Values) Scope {
	var scope Scope
	scope = func(e *mod.Expr) (float64, error) {
		s := m.symbols[e.Name]
		switch {
		case s == nil && strings.EqualFold(e.Name, "diff"):
			return 0, nil
		case s == nil && len(e.Args) > 0: // steady_state or EXPECTATION
			return scope.Evaluate(e.Args[len(e.Args)-1])
		case s == nil:
			return 0, NameError(e.Name)
		case s.Kind == Trend:
			return 1, nil
		case s.Kind == Local:
			m.mutex.Lock()
			defer m.mutex.Unlock()
			return m.pool.Value(s.definition, v.Input), nil
		}
		return *v.Of(s), nil
	}
	return scope
}

// Culprit finds the term that keeps an equation from being a finite number at rest, looking into
// its # definitions too.
func (m *Model) Culprit(eq *Equation, v Values) (part *mod.Expr, reason string) {
	part, reason = m.AtRest(v).Culprit(eq.Left, eq.Right)
	for part != nil && m.symbols[part.Name] != nil && m.symbols[part.Name].Kind == Local {
		part, reason = m.AtRest(v).Culprit(m.symbols[part.Name].Value)
	}
	return part, reason
}

// Of returns the place of the value of a parameter, variable or shock.
func (v Values) Of(s *Symbol) *float64 {
	switch s.Kind {
	case Parameter:
		return &v.Params[s.Index]
	case Variable:
		return &v.Vars[s.Index]
	}
	return &v.Exo[s.Index]
}

// Input returns the value of an input at rest.
func (v Values) Input(in expr.Input) float64 {
	return [...][]float64{expr.Param: v.Params, expr.Var: v.Vars, expr.SteadyVar: v.Vars, expr.Exo: v.Exo, expr.SteadyExo: v.Exo}[in.Kind][in.Index]
}
