package script

import (
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A closedForm is one run of the steady_state_model block.
type closedForm struct {
	*State
	values   model.Values
	locals   map[string]float64
	assigned []bool
	machine  *matlab.Machine // for the functions that it calls
}

// closedForm runs steady_state_model on the values, and returns the variables that it leaves out.
func (s *State) closedForm(values model.Values) (missing []string, err error) {
	c := &closedForm{State: s, values: values, locals: map[string]float64{}, assigned: make([]bool, s.Model.Declared)}
	for _, eq := range s.Model.ClosedForm {
		if err := c.run(eq); err != nil {
			return nil, err
		}
	}
	for i, done := range c.assigned {
		if !done {
			missing = append(missing, s.Model.Vars[i].Name)
		}
	}
	return missing, nil
}

func (c *closedForm) run(eq mod.Equation) error {
	targets, results := []*mod.Expr{eq.Left}, make([]float64, 1)
	var err error
	if eq.Left.Kind == mod.List {
		targets = eq.Left.Args
		results, err = c.call(eq.Right, len(targets))
	} else if results[0], err = model.Scope(c.lookup).Evaluate(eq.Right); err == nil && !linalg.Finite(results[0]) {
		err = c.notFinite(c.lookup, "no steady state: "+eq.Left.Name, eq.Right)
	}
	if err != nil {
		return err
	}
	for i, target := range targets {
		switch symbol := c.Model.Symbol(target.Name); {
		case target.Kind != mod.Name:
			return eq.Errorf("steady_state_model assigns to names, as in k = 10")
		case symbol == nil || symbol.Kind != model.Variable && symbol.Kind != model.Parameter:
			c.locals[target.Name] = results[i]
		default:
			if *c.values.Of(symbol) = results[i]; symbol.Kind == model.Variable {
				c.assigned[symbol.Index] = true
			}
		}
	}
	return nil
}

func (c *closedForm) lookup(e *mod.Expr) (float64, error) {
	if x, found := c.locals[e.Name]; found {
		return x, nil
	}
	switch symbol := c.Model.Symbol(e.Name); {
	case symbol == nil && e.Kind == mod.Call:
		results, err := c.call(e, 1)
		return append(results, 0)[0], err
	case symbol == nil, symbol.Kind == model.Local, symbol.Kind == model.Trend, symbol.Kind == model.Variable && !c.assigned[symbol.Index]:
		return 0, c.undefined(e)
	default:
		return *c.values.Of(symbol), nil
	}
}

// call runs a MATLAB function.
func (c *closedForm) call(e *mod.Expr, wanted int) ([]float64, error) {
	if e.Kind != mod.Call {
		return nil, e.Errorf("several names on the left need a function on the right")
	}
	args := make([]matlab.Value, len(e.Args))
	for i, arg := range e.Args {
		x, err := model.Scope(c.lookup).Evaluate(arg)
		if err != nil {
			return nil, err
		}
		args[i] = matlab.Number(x)
	}
	if c.machine == nil {
		c.machine = c.machineAt(c.values)
	}
	results, _, err := c.machine.Call(e.Span, e.Name, args, wanted)
	if err != nil {
		return nil, err
	}
	numbers := make([]float64, wanted)
	for i := range numbers {
		if why := matlab.Attempt(func() { numbers[i] = matlab.Scalar(results[i]) }); why != nil {
			return nil, c.unknownResult(e, why)
		}
	}
	return numbers, nil
}

func (c *closedForm) unknownResult(e *mod.Expr, why *matlab.Unknown) error {
	switch {
	case why.Name == e.Name:
		err := c.Model.Unknown(e)
		if !strings.Contains(err.Message, "did you mean") {
			err.Message = "unknown function " + e.Name + "\n  put " + e.Name + ".m beside the model"
		}
		return err
	case why.Text == nil:
		return e.Errorf("%s", why.Reason)
	}
	return skipError(c.Model, why, "the steady state", nil)
}

// undefined explains a name that steady_state_model uses without a value.
func (c *closedForm) undefined(e *mod.Expr) error {
	var helpers []string
	for _, eq := range c.Model.ClosedForm {
		if helpers = append(helpers, eq.Left.Name); eq.Left.Name == e.Name {
			return e.Errorf("%s is used before it gets its value in line %d\n  steady_state_model runs from top to bottom; move that line up", e.Name, eq.Pos().Line)
		}
	}
	if symbol := c.Model.Symbol(e.Name); symbol != nil {
		return e.Errorf("the %s %s has no value in steady_state_model; give it one above this line", symbol.Kind, e.Name)
	}
	return c.Model.Unknown(e, helpers...)
}
