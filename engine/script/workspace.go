package script

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A workspace shows a run's state to MATLAB code as M_, oo_ and options_, and takes back its changes.
type workspace struct {
	*matlab.Machine
	runner  *runner
	pushed  map[string]*matlab.Struct // the three structures as they were last seen
	reasons map[*source.Error]*matlab.Unknown
	lent    bool // MATLAB has the state, and may have changed it
}

func (r *runner) matlab() *workspace {
	if r.workspace == nil {
		r.workspace = &workspace{Machine: r.newMachine(), runner: r, pushed: map[string]*matlab.Struct{}, reasons: map[*source.Error]*matlab.Unknown{}}
		r.workspace.Host = r
		for _, param := range r.Model.Params {
			if !math.IsNaN(r.Values.Params[param.Index]) && r.program == nil {
				r.workspace.Set(param.Name, r.workspace.numberOf(param))
			}
		}
		r.workspace.push()
		r.workspace.lent = false
	}
	return r.workspace
}

// newMachine returns a machine with the parts of Dynare's structures that never change.
func (s *State) newMachine() *matlab.Machine {
	m := s.Model
	count := func(n int) matlab.Value { return matlab.Number(float64(n)) }
	description := &matlab.Struct{Open: true}
	for _, f := range []struct {
		name  string
		value matlab.Value
	}{
		{"fname", matlab.Text(s.Name)}, {"dname", matlab.Text(s.Name)},
		{"param_names", matlab.Texts(model.Names(m.Params))}, {"param_nbr", count(len(m.Params))},
		{"endo_names", matlab.Texts(model.Names(m.Vars[:m.Declared]))}, {"endo_nbr", count(m.Declared)}, {"orig_endo_nbr", count(m.Declared)},
		{"exo_names", matlab.Texts(model.Names(m.Exo[:m.Shocks]))}, {"exo_nbr", count(m.Shocks)}, {"exo_det_nbr", count(len(m.Exo) - m.Shocks)},
		{"maximum_lag", count(min(1, len(m.States)))}, {"maximum_lead", count(min(1, len(m.Forward)))},
	} {
		description = description.With(f.name, f.value)
	}
	machine := matlab.New(s.library, map[string]matlab.Value{"M_": description, "oo_": &matlab.Struct{Open: true}, "options_": s.Settings.fields})
	machine.Builtins = dynareFunctions
	return machine
}

func (w *workspace) run(last int) error {
	w.lent = w.runner.isNative(0)
	return w.Run(w.runner.program, last)
}

func (w *workspace) names() []string { return slices.Sorted(maps.Keys(w.Variables())) }

func (w *workspace) evaluate(code source.Span) (matlab.Value, error) {
	w.push()
	defer w.pull()
	return w.Evaluate(code)
}

func (w *workspace) lookup(at source.Span, path []string, args []matlab.Value) (matlab.Value, error) {
	if _, plain := w.Variables()[path[0]].(*matlab.Matrix); !plain && (w.Globals[path[0]] != nil || w.Library.Has(path[0]) || w.Get(path[0]) != nil) {
		w.push()
		defer w.pull()
	}
	return w.Lookup(at, path, args)
}

// unknown turns a doubt into a value, so that MATLAB code does not compute with its NaN.
func (w *workspace) unknown(doubt *source.Error) *matlab.Unknown {
	if doubt != nil && w.reasons[doubt] == nil {
		reason, _, _ := strings.Cut(doubt.Message, "\n")
		w.reasons[doubt] = &matlab.Unknown{Span: source.NewText("", doubt.Pos, 0).All(), Reason: reason}
	}
	return w.reasons[doubt]
}

func (w *workspace) numberOf(symbol *model.Symbol) matlab.Value {
	if why := w.unknown(w.runner.doubts[symbol]); why != nil {
		return why
	}
	return matlab.Number(*w.runner.Values.Of(symbol))
}

func (w *workspace) vector(symbols []*model.Symbol) *matlab.Matrix {
	v := matlab.Column(make([]float64, len(symbols)))
	for i, symbol := range symbols {
		if v.Data[i] = *w.runner.Values.Of(symbol); w.runner.doubts[symbol] != nil {
			if v.Doubts == nil {
				v.Doubts = make([]*matlab.Unknown, len(symbols))
			}
			v.Doubts[i] = w.unknown(w.runner.doubts[symbol])
		}
	}
	return v
}

func (w *workspace) put(global, field string, v matlab.Value) {
	if s, ok := w.Globals[global].(*matlab.Struct); ok {
		w.pushed[global] = s.With(field, v)
		w.Globals[global] = w.pushed[global]
	}
}

// push shows the state to MATLAB.
func (w *workspace) push() {
	r, m := w.runner, w.runner.Model
	w.lent = true
	w.put("M_", "params", w.vector(m.Params))
	w.put("M_", "Sigma_e", matlab.FromDense(r.Covariance))
	w.put("oo_", "steady_state", w.vector(m.Vars[:m.Declared]))
	w.put("oo_", "exo_steady_state", w.vector(m.Exo[:m.Shocks]))
	if r.unsteady != nil {
		w.put("oo_", "steady_state", &matlab.Unknown{Span: m.Span, Reason: "the model has no steady state"})
	}
	if r.path != nil {
		vars, exo := w.pathValues()
		w.put("oo_", "endo_simul", vars)
		w.put("oo_", "exo_simul", exo)
	}
	if _, ok := w.Globals["options_"].(*matlab.Struct); ok {
		w.Globals["options_"], w.pushed["options_"] = r.Settings.fields, r.Settings.fields
	}
}

// pathRows returns the periods that Dynare's matrices hold: period 0 only if there are lags, and
// period T+1 only if there are leads.
func (w *workspace) pathRows() []int {
	m := w.runner.Model
	return linalg.Span(1-min(1, len(m.States)), w.runner.path.Periods()+1+min(1, len(m.Forward)))
}

func (w *workspace) pathValues() (vars, exo matlab.Value) {
	m, p := w.runner.Model, w.runner.path
	if p.Err != nil {
		why := &matlab.Unknown{Span: m.Span, Reason: "the path is not available to MATLAB code"}
		return why, why
	}
	return matlab.FromDense(p.Vars.PickRows(w.pathRows()).T()), matlab.FromDense(p.Exo.PickRows(w.pathRows()).PickCols(linalg.Span(0, m.Shocks)))
}

// pull takes what MATLAB code has changed.
func (w *workspace) pull() {
	if !w.lent {
		return
	}
	w.lent = false
	for _, global := range []string{"M_", "oo_", "options_"} {
		now, ok := w.Globals[global].(*matlab.Struct)
		if !ok {
			w.runner.lose(w.why(w.Globals[global], global+" is replaced"), "any result")
			continue
		}
		before := w.pushed[global]
		for i, field := range now.Names {
			if now != before && now.Values[i] != before.Get(field) {
				w.take(global+"."+field, now.Values[i])
			}
		}
		if w.pushed[global] = now; global == "options_" {
			w.runner.Settings.fields = now
		}
	}
}

// why returns the reason that a value is unknown, or else the given one at the line that last ran.
func (w *workspace) why(v matlab.Value, reason string) *matlab.Unknown {
	if _, why := matlab.Numbers(v); why != nil && why.Text != nil {
		return why
	}
	return &matlab.Unknown{Span: w.LastChange(), Reason: reason}
}

// changesResults lists the fields that Dynare would act on and dsgebook does not.
var changesResults = strings.Fields(`options_.partial_information options_.ramsey_policy options_.discretionary_policy options_.bandpass
	options_.steadystate_flag options_.risky_steadystate options_.linear_approximation options_.logged_steady_state options_.mcp
	oo_.exo_det_steady_state oo_.exo_det_simul M_.H M_.det_shocks M_.endo_histval M_.exo_histval M_.lead_lag_incidence`)

func (w *workspace) take(field string, v matlab.Value) {
	r, m := w.runner, w.runner.Model
	switch field {
	case "M_.params":
		w.takeVector(field, m.Params, v, r.setParam)
	case "oo_.steady_state":
		w.takeVector(field, m.Vars[:m.Declared], v, r.set)
	case "oo_.exo_steady_state":
		w.takeVector(field, m.Exo[:m.Shocks], v, r.set)
	case "M_.Sigma_e":
		if a := w.matrix(field, v, m.Shocks, m.Shocks); a.Data != nil && linalg.Sub(a, a.T()).MaxAbs() > 1e-12*a.MaxAbs() {
			r.lose(w.why(v, "M_.Sigma_e is no longer symmetric"), "the shocks")
		} else if a.Data != nil {
			r.Covariance = a
		}
	case "oo_.endo_simul", "oo_.exo_simul":
		w.takePath(field, v)
	default:
		if slices.Contains(changesResults, field) {
			r.lose(w.why(v, "a change of "+field+" is not supported"), "any result")
		}
	}
}

func (w *workspace) takeVector(field string, symbols []*model.Symbol, v matlab.Value, set func(*model.Symbol, float64, *source.Error)) {
	numbers, ok := v.(*matlab.Matrix)
	for i, symbol := range symbols {
		what := "the " + string(symbol.Kind) + " " + symbol.Name
		switch {
		case !ok || len(numbers.Data) < len(symbols):
			set(symbol, 0, w.runner.doubt(w.why(v, field+" gets another size"), what))
		case numbers.Doubts == nil || numbers.Doubts[i] == nil:
			set(symbol, numbers.Data[i], nil)
		case numbers.Doubts[i] != w.reasons[w.runner.doubts[symbol]]:
			set(symbol, 0, w.runner.doubt(numbers.Doubts[i], what))
		}
	}
}

// matrix returns a value of the given size. Any other loses the run, and gives the empty matrix.
func (w *workspace) matrix(field string, v matlab.Value, rows, cols int) linalg.Matrix {
	numbers, why := matlab.Numbers(v)
	if why != nil || numbers.Rows != rows || numbers.Cols != cols || slices.ContainsFunc(numbers.Data, math.IsNaN) {
		w.runner.lose(w.why(v, field+" gets another size, or NaN"), field)
		return linalg.Matrix{}
	}
	return numbers.Dense()
}

func (w *workspace) takePath(field string, v matlab.Value) {
	r := w.runner
	if r.path == nil || r.path.Err != nil {
		return
	}
	p, rows := *r.path, w.pathRows()
	p.Path = p.Clone()
	var a linalg.Matrix
	target := p.Exo
	if field == "oo_.endo_simul" {
		a, target = w.matrix(field, v, p.Vars.Cols, len(rows)).T(), p.Vars
	} else {
		a = w.matrix(field, v, len(rows), r.Model.Shocks)
	}
	for k := range a.Rows {
		copy(target.Row(rows[k]), a.Row(k))
	}
	r.path = &p
}

// results lists the fields of oo_ that a stoch_simul fills.
var results = []string{"dr", "var", "mean", "irfs"}

func (w *workspace) forgetResults(why *matlab.Unknown) {
	for _, field := range results {
		w.put("oo_", field, why)
	}
}

// offerResults lets MATLAB code calibrate on the steady state, and on the variances and responses
// of a plain first-order stoch_simul.
func (w *workspace) offerResults(c *mod.Command) {
	r, m := w.runner, w.runner.Model
	w.forgetResults(&matlab.Unknown{Span: c.Span, Reason: "MATLAB code can use this command's moments and responses only at order=1, without periods, filters or loglinear"})
	variables := linalg.Span(0, m.Declared)
	if len(c.Names) > 0 {
		variables = nil
	}
	for _, name := range c.Names {
		if s, err := m.Find(name.Name, model.Variable); err == nil && !slices.Contains(variables, s.Index) {
			variables = append(variables, s.Index)
		}
	}
	names := model.Names(model.Pick(m.Vars, variables))
	w.Set("var_list_", matlab.Texts(names[:len(names)*min(1, len(c.Names))]))
	solution, err := r.Solve()
	if err != nil || !r.plainFirstOrder() {
		return
	}
	w.put("oo_", "dr", (&matlab.Struct{Open: true}).With("ys", matlab.Column(solution.Steady.Vars[:m.Declared])))
	w.put("oo_", "mean", matlab.Column(model.Pick(solution.Steady.Vars, variables)))
	if process, err := solution.Process(variables, solution.Root); err == nil {
		w.put("oo_", "var", matlab.FromDense(process.Autocovariances(0)[0]))
	}
	periods, _ := r.Settings.Int("irf")
	irfs := &matlab.Struct{Open: true}
	for k, shock := range m.Exo[:m.Shocks] {
		response := solution.Response(solution.Root.Col(k), min(periods, 10_000))
		for j, i := range variables {
			irfs.Names = append(irfs.Names, names[j]+"_"+shock.Name)
			irfs.Values = append(irfs.Values, &matlab.Matrix{Rows: 1, Cols: response.Rows, Data: response.Col(i)})
		}
	}
	w.put("oo_", "irfs", irfs)
}

func (s *State) plainFirstOrder() bool {
	order, err := s.Settings.Int("order")
	for _, name := range []string{"periods", "hp_filter", "one_sided_hp_filter", "bandpass_filter", "loglinear", "relative_irf"} {
		if numbers, err := s.Settings.Numbers(name); err != nil || linalg.MaxAbs(numbers) != 0 {
			return false
		}
	}
	return err == nil && (order == 1 || s.Model.Dynamic.Linear)
}
