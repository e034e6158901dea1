package script

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/steady"
)

func trimmed(name string) string { return strings.TrimRight(name, " ") }

// machineAt returns a machine of its own, whose M_ and oo_ hold the given values.
func (s *State) machineAt(values model.Values) *matlab.Machine {
	at := *s
	at.Values, at.path, at.unsteady = values, nil, nil
	w := (&runner{State: &at}).matlab()
	for name, v := range s.helpers {
		w.Set(name, v)
	}
	return w.Machine
}

// fromFile runs NAME_steadystate.m on the values. If that leaves only variables unknown, a search
// takes its place, and a note says so.
func (s *State) fromFile(values *model.Values) (note *source.Error, err error) {
	m, machine := s.Model, s.machineAt(*values)
	inputs, outputs := s.library.Signature(s.steadyFile)
	args := []matlab.Value{matlab.Column(values.Vars[:m.Declared]), matlab.Column(values.Exo), machine.Globals["M_"], machine.Globals["options_"]}
	results, locals, err := machine.Call(m.Span, s.steadyFile, args[:min(len(inputs), len(args))], max(1, min(3, len(outputs))))
	if err != nil {
		return nil, err
	}
	var params matlab.Value
	if why := matlab.Attempt(func() { params = matlab.Field(machine.Globals["M_"], "params") }); why != nil {
		params = why
	}
	if flag, why := matlab.Numbers(results[len(results)-1]); why == nil && len(results) > 1 && linalg.MaxAbs(flag.Data) != 0 {
		return nil, m.Errorf("no steady state: %s.m reports a failure at these parameters\n  see where it sets its last result to %g", s.steadyFile, flag.Data[0])
	}
	if len(results) == 3 { // since Dynare 4.6
		params = results[1]
	}
	if err := s.takeParams(values, params); err != nil {
		return nil, err
	}
	ys, why := matlab.Numbers(results[0])
	switch {
	case why != nil && why.Text != nil:
		return s.searchInstead(values, locals, why)
	case why != nil || len(ys.Data) < m.Declared:
		return nil, m.Errorf("%s.m must return a value for each of the %s", s.steadyFile, model.Count(m.Declared, "variable"))
	}
	copy(values.Vars, ys.Data[:m.Declared])
	return nil, nil
}

func (s *State) takeParams(values *model.Values, params matlab.Value) error {
	numbers, ok := params.(*matlab.Matrix)
	if why, unknown := params.(*matlab.Unknown); unknown {
		return skipError(s.Model, why, "the parameters", nil)
	} else if !ok || len(numbers.Data) != len(values.Params) {
		return s.Model.Errorf("%s.m must return a value for each of the %s", s.steadyFile, model.Count(len(values.Params), "parameter"))
	}
	used := s.Model.ParamsOf(slices.Concat(s.Model.Equations, s.Model.Statics)...)
	for i, param := range s.Model.Params {
		if numbers.Doubts != nil && numbers.Doubts[i] != nil && slices.Contains(used, param) {
			return cmp.Or(s.doubts[param], skipError(s.Model, numbers.Doubts[i], "the parameter "+param.Name, nil))
		}
		if pin, pinned := s.pins[param]; pinned && math.Abs(numbers.Data[i]-pin) > 1e-12*math.Abs(pin) {
			return param.Errorf("%s cannot be changed, because %s.m sets it\n  change what it is computed from", param.Name, s.steadyFile)
		}
	}
	copy(values.Params, numbers.Data)
	return nil
}

// searchInstead starts from what the file did compute. Its result counts only if no other steady
// state lies next to it, since the file would then have chosen among them.
func (s *State) searchInstead(values *model.Values, locals map[string]matlab.Value, why *matlab.Unknown) (note *source.Error, err error) {
	for _, v := range s.Model.Vars[:s.Model.Declared] {
		if local := locals[v.Name]; local != nil {
			matlab.Attempt(func() { values.Vars[v.Index] = matlab.Scalar(local) })
		}
	}
	refusal := skipError(s.Model, why, "the steady state", nil)
	if err := s.checkValues(*values); err != nil {
		return nil, err
	}
	found, err := steady.Find(s.Model, *values)
	switch {
	case err != nil:
		refusal.Message += "\n  a numerical search finds no steady state either; starting values in initval may help it"
	case !steady.Isolated(s.Model, found):
		refusal.Message += "\n  a numerical search cannot take its place, because the model has many steady states"
	default:
		*values = found
		return why.Errorf("the steady state is found numerically, because this line cannot be run: %s\n  %s", why.Excerpt(), why.Reason), nil
	}
	return nil, refusal
}
