package script

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/steady"
)

// settle moves the values to the steady state. A failure is kept until the result is needed, so
// that a model can be opened and then mended.
func (r *runner) settle() {
	if r.workspace != nil {
		r.helpers = r.workspace.Variables()
	}
	values, note, err := r.steadyFrom(r.Values)
	if r.unsteady = err; err != nil {
		return
	}
	if r.Values = values; note != nil {
		r.Warnings.Add(note)
	}
	for symbol := range r.doubts {
		if !math.IsNaN(*values.Of(symbol)) {
			delete(r.doubts, symbol)
		}
	}
}

// Steady returns the steady state: the closed form or the MATLAB function's if the file has one, or
// else the result of a search from the current values. The first two may change parameters too.
func (s *State) Steady() (model.Values, error) {
	values, _, err := s.steadyFrom(s.Values)
	return values, err
}

// Guess returns the values that resid judges: the current ones, or what the closed form makes of them.
func (s *State) Guess() (model.Values, error) {
	if !s.HasClosedForm() {
		return s.Values, s.checkValues(s.Values)
	}
	return s.Unchecked(true).Steady()
}

// Unchecked returns, if asked to, the state whose closed form need not be a steady state, as that of
// a model with drifting levels is not.
func (s *State) Unchecked(on bool) *State {
	changed := *s
	if on {
		changed.Settings.fields = s.Settings.fields.With("nocheck", matlab.Number(1))
	}
	return &changed
}

// SteadyNote returns what a reader should know about how Steady finds its result, or nil.
func (s *State) SteadyNote() *source.Error {
	if !s.HasClosedForm() {
		return nil
	}
	_, note, _ := s.steadyFrom(s.Values)
	return note
}

func (s *State) steadyFrom(start model.Values) (values model.Values, note *source.Error, err error) {
	if s.lost != nil {
		return values, nil, s.lost
	}
	values = start.Clone()
	var missing []string
	switch {
	case s.steadyFile != "":
		if note, err = s.fromFile(&values); note != nil {
			return values, note, err
		}
	case len(s.Model.ClosedForm) > 0:
		missing, err = s.closedForm(values)
	default:
		if err = s.checkValues(values); err == nil {
			values, err = steady.Find(s.Model, values)
		}
		return values, nil, err
	}
	if err = cmp.Or(err, s.checkValues(values)); err != nil {
		return values, nil, err
	}
	s.Model.FillAuxiliary(values)
	err = steady.Verify(s.Model, values)
	violation, violated := errors.AsType[*source.Error](err)
	if unchecked, _ := s.Settings.Flag("nocheck"); unchecked && violated {
		return values, s.Model.Errorf("because of nocheck, the model is solved around values that are no steady state"), nil
	}
	if violated && len(missing) > 0 {
		violation.Message += "\n  steady_state_model gives no value to " + model.List(missing)
	}
	return values, nil, err
}

// steadyAlong finds the steady state for the goal's parameters and shocks. It moves them there
// from those of the start, in steps that it shortens where the search fails.
func (s *State) steadyAlong(start, goal model.Values) (model.Values, error) {
	const shortest = 1.0 / 4096
	at := start
	for done, stride := 0.0, 1.0; done < 1; {
		next, share := goal.Clone(), min(1, done+stride)
		if copy(next.Vars, at.Vars); share < 1 {
			for _, pair := range [][2][]float64{{next.Params, start.Params}, {next.Exo, start.Exo}} {
				floats.Scale(share, pair[0])
				floats.AddScaled(pair[0], 1-share, pair[1])
			}
		}
		found, _, err := s.steadyFrom(next)
		switch {
		case err == nil:
			at, done, stride = found, share, 2*stride
		case stride <= shortest:
			return model.Values{}, err
		default:
			stride /= 4
		}
	}
	return at, nil
}

// followHomotopy moves the values that homotopy_setup lists, and the steady state with them.
func (r *runner) followHomotopy() error {
	if r.homotopy == nil {
		return nil
	}
	start, goal := r.Values.Clone(), r.Values.Clone()
	for _, row := range r.homotopy.Rows {
		entries, err := mod.Entries(row)
		if err != nil || len(entries) < 2 || len(entries) > 3 || slices.Contains(entries, nil) {
			return cmp.Or[error](err, row.Errorf("a line of homotopy_setup has a name, perhaps a first value, and a last value"))
		}
		symbol, err := r.Model.Resolve(mod.Word{Span: entries[0].Span, Name: entries[0].Name}, model.Parameter, model.Shock, model.Deterministic)
		for k, target := range []model.Values{goal, start}[:len(entries)-1] {
			if _, pinned := r.pins[symbol]; err == nil && !pinned {
				*target.Of(symbol), err = model.Scope(r.lookup).Evaluate(entries[len(entries)-1-k])
			}
		}
		if err != nil {
			return err
		}
	}
	r.homotopy = nil
	if start, _, err := r.steadyFrom(start); err == nil {
		if found, err := r.steadyAlong(start, goal); err == nil {
			goal = found
		}
	}
	r.Values = goal
	return nil
}

// checkValues makes sure that each value that the equations need is known.
func (s *State) checkValues(values model.Values) error {
	if s.lost != nil {
		return s.lost
	}
	var problems source.Errors
	for _, symbol := range slices.Concat(s.Model.Vars[:s.Model.Declared], s.Model.Exo) {
		if doubt := s.doubts[symbol]; doubt != nil && !linalg.Finite(*values.Of(symbol)) {
			problems.Add(doubt)
		}
	}
	if !slices.ContainsFunc(values.Params, math.IsNaN) {
		return problems.Err()
	}
	seen := map[*model.Symbol]bool{}
	for _, eq := range slices.Concat(s.Model.Equations, s.Model.Statics) {
		for _, param := range s.Model.ParamsOf(eq) {
			switch {
			case !math.IsNaN(values.Params[param.Index]) || seen[param] || len(problems) == source.MaxErrors: // an infinite value may be meant
			case s.doubts[param] != nil:
				if !slices.ContainsFunc(problems, func(e *source.Error) bool { return e.Pos == s.doubts[param].Pos }) {
					problems.Add(s.doubts[param])
				}
			default:
				problems.Add(param.Errorf("the parameter %s has no value, and %v needs it\n  %s", param.Name, eq, s.howToAssign(param, "")))
			}
			seen[param] = true
		}
	}
	return problems.Err()
}
