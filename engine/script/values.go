package script

import (
	"errors"
	"maps"
	"math"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// An unknownError carries a value that MATLAB code failed to give out of a formula.
type unknownError struct{ *matlab.Unknown }

func (e unknownError) Error() string { return e.Reason }

// lookup is the scope of a formula outside the model block.
func (r *runner) lookup(e *mod.Expr) (float64, error) {
	symbol := r.Model.Symbol(e.Name)
	switch {
	case symbol == nil, symbol.Kind == model.Local && r.program != nil:
		numbers, err := r.fromMATLAB(e)
		if err == nil && len(numbers) != 1 {
			return 0, e.Errorf("%s has %s, where one is needed", e.Excerpt(), model.Count(len(numbers), "element"))
		}
		return append(numbers, 0)[0], err
	case symbol.Kind == model.Local, symbol.Kind == model.Trend:
		return 0, e.Errorf("%s is a %s, which exists only in the model block", e.Name, symbol.Kind)
	case e.Kind == mod.Call:
		return 0, e.Errorf("leads and lags belong in the model block; write %s alone", e.Name)
	case symbol.Kind == model.Variable && r.unsteady != nil:
		return 0, r.unsteady
	}
	return *r.Values.Of(symbol), nil
}

// fromMATLAB returns the elements of a MATLAB variable, of a part of one, or of a function's result.
func (r *runner) fromMATLAB(e *mod.Expr) ([]float64, error) {
	v, err := r.matlabValue(e)
	if err != nil {
		return nil, err
	}
	numbers, why := matlab.Numbers(v)
	switch {
	case why == nil:
		return numbers.Data, nil
	case why.Text == nil:
		return nil, e.Errorf("%s", why.Reason)
	case why.Name == e.Name && why.Span == e.Span && e.Kind == mod.Name:
		return nil, r.Model.Unknown(e, r.matlab().names()...)
	}
	return nil, unknownError{why}
}

// matlabValue computes a formula with MATLAB's values, so that it may involve vectors.
func (r *runner) matlabValue(e *mod.Expr) (matlab.Value, error) {
	w := r.matlab()
	if e.Kind == mod.Foreign {
		return w.evaluate(e.Span)
	}
	if r.Model.Symbol(e.Name) != nil && r.Model.Symbol(e.Name).Kind != model.Local || e.Kind == mod.Number {
		x, err := model.Scope(r.lookup).Evaluate(e)
		return matlab.Number(x), err
	}
	var args []matlab.Value
	for _, arg := range e.Args {
		v, err := r.matlabValue(arg)
		if err != nil {
			return nil, err
		}
		args = append(args, v)
	}
	if e.Kind == mod.Operator {
		return w.Operate(e.Span, e.Name, args)
	}
	return w.lookup(e.Span, strings.Split(e.Name, "."), args)
}

// value computes a formula. If it is not a finite number, a doubt says why.
func (r *runner) value(what string, e *mod.Expr) (x float64, doubt *source.Error, err error) {
	scope := model.Scope(r.lookup)
	x, err = scope.Evaluate(e)
	if _, wrong := errors.AsType[*source.Error](err); wrong && r.program != nil {
		if numbers, again := r.fromMATLAB(e); again == nil && len(numbers) == 1 { // such as max(v) or a*b for vectors
			return numbers[0], nil, nil
		}
	}
	if unknown, ok := errors.AsType[unknownError](err); ok {
		return math.NaN(), r.doubt(unknown.Unknown, what), nil
	}
	if err == nil && !linalg.Finite(x) {
		doubt = r.notFinite(scope, what, e)
	}
	return x, doubt, err
}

func (r *runner) assign(a *mod.Assignment) error {
	param, err := r.Model.Resolve(a.Target, model.Parameter)
	if err != nil {
		return err
	}
	x, doubt, err := r.value(param.Name, a.Value)
	if err != nil {
		return err
	}
	if math.IsInf(x, 0) && !strings.Contains(a.Value.Source(), "/") && strings.Contains(strings.ToLower(a.Value.Source()), "inf") {
		doubt = nil // meant
	}
	if r.setParam(param, x, doubt); r.workspace != nil {
		r.matlab().Set(param.Name, r.matlab().numberOf(param))
	}
	return nil
}

func (r *runner) setValues(b *mod.Block) error {
	if known, learnt := b.Options.Find("learnt_in"); learnt {
		return r.setPermanent(b, known)
	}
	if b.Keyword == "endval" {
		before := r.Values.Clone()
		r.initial = &before
	}
	for _, eq := range b.Equations {
		symbol, x, doubt, err := r.entry(b, eq, mod.Name)
		if err != nil {
			return err
		}
		r.set(symbol, x, doubt)
	}
	return nil
}

// entry computes a line of initval, endval or histval.
func (r *runner) entry(b *mod.Block, eq mod.Equation, form mod.ExprKind) (symbol *model.Symbol, x float64, doubt *source.Error, err error) {
	if eq.Left.Kind != form {
		return nil, 0, nil, eq.Errorf("a line of %s reads like %s = 10;", b.Keyword, map[mod.ExprKind]string{mod.Name: "k", mod.Call: "k(0)"}[form])
	}
	symbol, err = r.Model.Resolve(mod.Word{Span: eq.Left.Span, Name: eq.Left.Name}, model.Variable, model.Shock, model.Deterministic)
	if err == nil {
		x, doubt, err = r.value("the value of "+symbol.Name, eq.Right)
	}
	return symbol, x, doubt, err
}

func (r *runner) setHistory(b *mod.Block) error {
	r.history = maps.Clone(r.history)
	if r.history == nil {
		r.history = map[expr.Input]float64{}
	}
	for _, eq := range b.Equations {
		symbol, x, doubt, err := r.entry(b, eq, mod.Call)
		if err != nil {
			return err
		}
		period, whole := append(eq.Left.Args, eq.Left)[0].Integer()
		if !whole || period > 0 {
			return eq.Errorf("histval gives values in the periods 0, -1 and so on, as in %s(0) = 1;", symbol.Name)
		}
		if r.history[inputOf(symbol, period)] = x; doubt != nil && r.lost == nil {
			r.lost = doubt
		}
	}
	return nil
}

func inputOf(symbol *model.Symbol, period int) expr.Input {
	if symbol.Kind == model.Variable {
		return expr.Input{Kind: expr.Var, Index: symbol.Index, Lag: period}
	}
	return expr.Input{Kind: expr.Exo, Index: symbol.Index, Lag: period}
}

// loadValues reads the file of load_params_and_steady_state, which has a name and a value on each line.
func (r *runner) loadValues(c *mod.Command) error {
	_, name, _ := strings.Cut(c.Source(), "(")
	name = strings.Trim(name, `'"); `)
	data, found := r.library.Read(r.library.Path(name))
	if !found {
		return c.Errorf("there is no file %s beside the model\n  run the file that saves it in Dynare, or write its values here", name)
	}
	fields := strings.Fields(string(data))
	for i := 0; i+1 < len(fields); i += 2 {
		x, err := strconv.ParseFloat(fields[i+1], 64)
		switch symbol := r.Model.Symbol(fields[i]); {
		case err != nil:
			return c.Errorf("in %s, the value %q of %s is not a number", name, fields[i+1], fields[i])
		case symbol == nil || symbol.Kind == model.Local || symbol.Kind == model.Trend:
		case symbol.Kind == model.Parameter:
			r.setParam(symbol, x, nil)
		default:
			r.set(symbol, x, nil)
		}
	}
	return nil
}
