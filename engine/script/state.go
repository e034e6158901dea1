package script

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// A State is what the statements so far have made of a model.
type State struct {
	Model      *model.Model
	Values     model.Values  // a parameter without a value is NaN; Vars hold the last steady state or guess
	Covariance linalg.Matrix // of the shocks
	Warnings   source.Errors

	pins     Pins
	doubts   map[*model.Symbol]*source.Error // why a parameter is not a number, should it be needed
	shocksAt source.Span                     // the last shocks block
	unsteady error                           // the failure of a steady command, should its result be needed
}

func newState(m *model.Model, pins Pins) *State {
	s := &State{
		Model: m,
		Values: model.Values{
			Params: slices.Repeat([]float64{math.NaN()}, len(m.Params)),
			Vars:   make([]float64, len(m.Vars)),
			Exo:    make([]float64, len(m.Exo)),
		},
		Covariance: linalg.New(m.Shocks, m.Shocks),
		Warnings:   slices.Clone(m.Warnings),
		pins:       pins,
		doubts:     map[*model.Symbol]*source.Error{},
		shocksAt:   m.Span,
	}
	for param, x := range pins {
		s.Values.Params[param.Index] = x
	}
	return s
}

func (s *State) run(statement mod.Statement) error {
	switch st := statement.(type) {
	case *mod.Assignment:
		return s.assign(st)
	case *mod.Block:
		return s.block(st)
	case *mod.Command:
		if st.Keyword == "steady" {
			s.settle()
		}
	case *mod.Native:
		word := leadingName(st.Code)
		return st.Errorf("unknown statement %s%s", word, suggest.Hint(word, append(model.Names(s.Model.Params), mod.Keywords()...)))
	}
	return nil
}

func leadingName(code string) string {
	for i, r := range code {
		if r == ' ' || r == '(' || r == '=' || r == ';' {
			return code[:i]
		}
	}
	return code
}

func (s *State) block(b *mod.Block) error {
	switch b.Keyword {
	case "initval", "endval":
		return s.setValues(b)
	case "shocks":
		return s.setShocks(b)
	}
	return nil
}

// lookup is the scope of a formula outside the model block.
func (s *State) lookup(e *mod.Expr) (float64, error) {
	symbol := s.Model.Symbol(e.Name)
	switch {
	case symbol == nil:
		return 0, s.Model.Unknown(e)
	case symbol.Kind == model.Local, symbol.Kind == model.Trend:
		return 0, e.Errorf("%s is a %s, which exists only in the model block", e.Name, symbol.Kind)
	case e.Kind == mod.Call:
		return 0, e.Errorf("leads and lags belong in the model block; write %s alone", e.Name)
	case symbol.Kind == model.Variable && s.unsteady != nil:
		return 0, s.unsteady
	}
	return *s.Values.Of(symbol), nil
}

func (s *State) assign(a *mod.Assignment) error {
	param, err := s.Model.Resolve(a.Target, model.Parameter)
	if err != nil {
		return err
	}
	x, err := model.Scope(s.lookup).Evaluate(a.Value)
	if _, pinned := s.pins[param]; pinned || err != nil {
		return err
	}
	if delete(s.doubts, param); !linalg.Finite(x) {
		s.doubts[param] = s.notFinite(s.lookup, param.Name, a.Value)
	}
	s.Values.Params[param.Index] = x
	return nil
}

// number computes a formula whose value is needed.
func (s *State) number(scope model.Scope, what string, e *mod.Expr) (float64, error) {
	x, err := scope.Evaluate(e)
	if err == nil && !linalg.Finite(x) {
		return 0, s.notFinite(scope, what, e)
	}
	return x, err
}

// notFinite traces a formula that is not a finite number back to its first cause.
func (s *State) notFinite(scope model.Scope, what string, e *mod.Expr) *source.Error {
	part, reason := scope.Culprit(e)
	param := s.Model.Symbol(part.Name)
	switch {
	case param == nil || param.Kind != model.Parameter:
		return part.Errorf("%s cannot be computed: %s\n  check the formula and the values that enter it", what, reason)
	case s.doubts[param] != nil:
		return s.doubts[param]
	}
	return part.Errorf("%s cannot be computed: the parameter %s has no value yet\n  assign one above this line, as in %[2]s = 0.5;", what, param.Name)
}

func (s *State) setValues(b *mod.Block) error {
	for _, eq := range b.Equations {
		if eq.Left.Kind != mod.Name {
			return eq.Errorf("%s assigns to names, as in k = 10", b.Keyword)
		}
		symbol, err := s.Model.Resolve(mod.Word{Span: eq.Left.Span, Name: eq.Left.Name}, model.Variable, model.Shock, model.Deterministic)
		if err != nil {
			return err
		}
		if *s.Values.Of(symbol), err = s.number(s.lookup, "the value of "+symbol.Name, eq.Right); err != nil {
			return err
		}
	}
	return nil
}
