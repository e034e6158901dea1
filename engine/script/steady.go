package script

import (
	"errors"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/steady"
)

// settle moves the values to the steady state. A failure is kept until the result is needed, so
// that a model can be opened and then mended.
func (s *State) settle() {
	values, err := s.Steady()
	if s.unsteady = err; err == nil {
		s.Values = values
	}
}

// Steady returns the steady state: the closed form if the file has one, or else the result of a
// search from the current values. A closed form may change parameters too.
func (s *State) Steady() (model.Values, error) {
	values := s.Values.Clone()
	if len(s.Model.ClosedForm) == 0 {
		if err := s.checkParameters(values); err != nil {
			return model.Values{}, err
		}
		return steady.Find(s.Model, values)
	}
	missing, err := s.closedForm(values)
	if err == nil {
		err = s.checkParameters(values)
	}
	if err != nil {
		return model.Values{}, err
	}
	s.Model.FillAuxiliary(values)
	err = steady.Verify(s.Model, values)
	if violation, ok := errors.AsType[*source.Error](err); ok && len(missing) > 0 {
		violation.Message += "\n  steady_state_model gives no value to " + model.List(missing)
	}
	return values, err
}

// closedForm runs steady_state_model on the values, and returns the variables that it leaves out.
func (s *State) closedForm(values model.Values) (missing []string, err error) {
	helpers, assigned := map[string]float64{}, make([]bool, s.Model.Declared)
	scope := func(e *mod.Expr) (float64, error) {
		if x, found := helpers[e.Name]; found {
			return x, nil
		}
		switch symbol := s.Model.Symbol(e.Name); {
		case symbol == nil, symbol.Kind == model.Local, symbol.Kind == model.Trend:
			return 0, s.undefined(e)
		case symbol.Kind == model.Variable && !assigned[symbol.Index]:
			return 0, s.undefined(e)
		default:
			return *values.Of(symbol), nil
		}
	}
	for _, eq := range s.Model.ClosedForm {
		if eq.Left.Kind != mod.Name {
			return nil, eq.Errorf("steady_state_model assigns to names, as in k = 10")
		}
		x, err := s.number(scope, "no steady state: "+eq.Left.Name, eq.Right)
		if err != nil {
			return nil, err
		}
		symbol := s.Model.Symbol(eq.Left.Name)
		if symbol == nil || symbol.Kind != model.Variable && symbol.Kind != model.Parameter {
			helpers[eq.Left.Name] = x
		} else if *values.Of(symbol) = x; symbol.Kind == model.Variable {
			assigned[symbol.Index] = true
		}
	}
	for i, done := range assigned {
		if !done {
			missing = append(missing, s.Model.Vars[i].Name)
		}
	}
	return missing, nil
}

// undefined explains a name that steady_state_model uses without a value.
func (s *State) undefined(e *mod.Expr) error {
	var helpers []string
	for _, eq := range s.Model.ClosedForm {
		if helpers = append(helpers, eq.Left.Name); eq.Left.Name == e.Name {
			return e.Errorf("%s is used before it gets its value in line %d\n  steady_state_model runs from top to bottom; move that line up", e.Name, eq.Pos().Line)
		}
	}
	if symbol := s.Model.Symbol(e.Name); symbol != nil {
		return e.Errorf("the %s %s has no value in steady_state_model; give it one above this line", symbol.Kind, e.Name)
	}
	return s.Model.Unknown(e, helpers...)
}

// checkParameters makes sure that each parameter in an equation has a value.
func (s *State) checkParameters(values model.Values) error {
	if !slices.ContainsFunc(values.Params, math.IsNaN) {
		return nil
	}
	var problems source.Errors
	seen := map[*model.Symbol]bool{}
	for _, eq := range slices.Concat(s.Model.Equations, s.Model.Statics) {
		for _, param := range s.Model.ParamsOf(eq) {
			x := values.Params[param.Index]
			switch {
			case !math.IsNaN(x) || seen[param]: // an infinite value may be meant
			case s.doubts[param] != nil:
				problems.Add(s.doubts[param])
			default:
				problems.Add(param.Errorf("the parameter %s has no value, and %v needs it\n  assign one, as in %[1]s = 0.5;", param.Name, eq))
			}
			seen[param] = true
		}
	}
	return problems.Err()
}
