package script

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// A State is what the statements so far have made of a model.
type State struct {
	*Script
	Values     model.Values  // a parameter without a value is NaN; Vars hold the last steady state or guess
	Covariance linalg.Matrix // of the shocks
	Noise      []Noise       // measurement errors
	Groups     map[string][]Group
	Shocks     []Shock // for perfect foresight
	Surprises  []Shock // of shocks(surprise)
	Settings   Settings

	Estimated   []Estimated                 // in the order of Dynare's parameter vector
	Trends      map[*model.Symbol]*mod.Expr // the slopes of observation_trends
	Sizes       []Shock                     // of heteroskedastic_shocks
	Conditions  []Shock                     // of conditional_forecast_paths
	Covariances [][2]*model.Symbol          // the pairs whose covariance is given, and not their correlation
	Stop        *mod.Command                // at which Calibrate stopped, if it did

	Warnings source.Errors
	Skipped  []matlab.Skip // set at the end of a run

	pins      Pins
	doubts    map[*model.Symbol]*source.Error // why a value is not a number, should it be needed
	sizes     map[*model.Symbol]*source.Error // the same for the size of a shock
	guessed   map[*model.Symbol]bool          // parameters whose only value is the start of an estimation
	lost      *source.Error                   // why no result can be trusted
	doubtful  bool                            // some doubt stems from a skipped line
	helpers   map[string]matlab.Value         // MATLAB's variables
	shocksAt  source.Span                     // the last shocks block
	unsteady  error                           // the failure of a steady command, should its result be needed
	estimates *State
	homotopy  *mod.Block
	initial   *model.Values          // the values before endval
	history   map[expr.Input]float64 // of histval
	path      *Path
}

func newState(script *Script, pins Pins) *State {
	m := script.Model
	s := &State{
		Script: script,
		Values: model.Values{
			Params: slices.Repeat([]float64{math.NaN()}, len(m.Params)),
			Vars:   make([]float64, len(m.Vars)),
			Exo:    make([]float64, len(m.Exo)),
		},
		Covariance: linalg.New(m.Shocks, m.Shocks),
		Settings:   defaultSettings,
		Warnings:   slices.Concat(script.notes, m.Warnings),
		pins:       pins,
		doubts:     map[*model.Symbol]*source.Error{},
		sizes:      map[*model.Symbol]*source.Error{},
		shocksAt:   m.Span,
	}
	for param, x := range pins {
		s.Values.Params[param.Index] = x
	}
	return s
}

// clone returns a copy that later statements leave alone. They replace, and do not change, what it shares.
func (s *State) clone() *State {
	c := *s
	c.Values, c.Covariance, c.doubts, c.sizes = s.Values.Clone(), s.Covariance.Clone(), maps.Clone(s.doubts), maps.Clone(s.sizes)
	c.Warnings = slices.Clone(s.Warnings)
	return &c
}

// Doubtful reports whether a skipped line may be the reason why a result cannot be computed.
func (s *State) Doubtful() bool { return s.doubtful }

// Lost returns the reason why no result can be trusted, if there is one.
func (s *State) Lost() error {
	if s.lost == nil {
		return nil
	}
	return s.lost
}

// set gives a symbol a value, or NaN and a doubt.
func (s *State) set(symbol *model.Symbol, x float64, doubt *source.Error) {
	if delete(s.doubts, symbol); doubt != nil {
		x, s.doubts[symbol] = math.NaN(), doubt
	}
	*s.Values.Of(symbol) = x
}

// skipError says that a skipped line might have changed something that a result needs.
func skipError(m *model.Model, why *matlab.Unknown, what string, helpers []string) *source.Error {
	next := "compute the value in MATLAB and write the number here, or remove the line if it does not matter"
	if why.Name != "" {
		candidates := slices.Concat(model.Names(m.Params), helpers, mod.Keywords(), matlab.Names())
		if near := suggest.Nearest(why.Name, candidates); near != "" && near != why.Name {
			next = "did you mean " + near + "? If not, " + next
		}
	}
	return why.Errorf("this line could change %s, and cannot be run: %s\n  %s\n  %s", what, why.Excerpt(), why.Reason, next)
}

// notFinite traces a formula that is not a finite number back to its first cause.
func (s *State) notFinite(scope model.Scope, what string, e *mod.Expr) *source.Error {
	part, reason := scope.Culprit(e)
	if part == nil {
		return e.Errorf("%s is not a finite number", what)
	}
	symbol := s.Model.Symbol(part.Name)
	switch {
	case s.doubts[symbol] != nil:
		return s.doubts[symbol]
	case symbol == nil || symbol.Kind != model.Parameter:
		return part.Errorf("%s cannot be computed: %s\n  check the formula and the values that enter it", what, reason)
	}
	return part.Errorf("%s cannot be computed: the parameter %s has no value yet\n  %s", what, symbol.Name, s.howToAssign(symbol, " above this line"))
}

func (s *State) howToAssign(param *model.Symbol, where string) string {
	advice := fmt.Sprintf("assign one%s, as in %s = 0.5;", where, param.Name)
	for _, statement := range s.File.Statements {
		if native, ok := statement.(*mod.Native); ok {
			if name, _ := leadingName(native.Code); s.Model.Symbol(name) == nil && suggest.Nearest(name, model.Names(s.Model.Params)) == param.Name {
				return fmt.Sprintf("line %d assigns to %s, which is not a parameter; if that is no slip, %s", native.Pos().Line, name, advice)
			}
		}
	}
	return advice
}
