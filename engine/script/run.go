package script

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A Visitor hears of each command when its turn comes, with the state that it acts on. That state is
// the visitor's to keep. An error ends the run, unless a MATLAB try catches it.
type Visitor func(c *mod.Command, s *State) error

// A runner is one run of a script.
type runner struct {
	*State
	visit        Visitor
	workspace    *workspace
	toEstimation bool // a run without a visitor passes stoch_simul
	last         int  // the statement after which nothing matters
}

// errDone ends a run early.
var errDone = matlab.Stop{Err: errors.New("done")}

// Calibrate runs the file up to its first stoch_simul or estimation, or else to its end. What the
// file computes from a pinned parameter follows the pin.
func (s *Script) Calibrate(pins Pins) (*State, error) {
	return s.run(pins, runner{last: len(s.File.Statements)})
}

// AtEstimation runs the file up to its first estimation, whose options it takes.
func (s *Script) AtEstimation(pins Pins) (*State, error) {
	state, err := s.run(pins, runner{last: len(s.File.Statements), toEstimation: true})
	if err == nil && state.Stop == nil {
		return nil, cmp.Or(state.lost, s.File.Errorf("the file has no estimation command\n  add one, as in estimation(datafile='data.csv');"))
	}
	return state, err
}

// Run runs the whole file. It does not run the MATLAB lines after its last command.
func (s *Script) Run(pins Pins, visit Visitor) (*State, error) {
	last := len(s.File.Statements) - 1
	for last >= 0 && keywordOf(s.File.Statements[last]) == "" {
		last--
	}
	if last < 0 || !slices.ContainsFunc(s.File.Statements, Computes) {
		last = len(s.File.Statements)
	}
	return s.run(pins, runner{visit: visit, last: last})
}

// Computes reports whether a statement gives one of a file's main results.
func Computes(statement mod.Statement) bool {
	return slices.Contains([]string{"stoch_simul", "simul", "perfect_foresight_solver", "perfect_foresight_with_expectation_errors_solver",
		"estimation", "calib_smoother", "bvar_density", "bvar_forecast", "occbin_solver"}, keywordOf(statement))
}

func (s *Script) run(pins Pins, r runner) (*State, error) {
	if err := s.CanPin(pins); err != nil {
		return nil, err
	}
	r.State = newState(s, pins)
	var err error
	if s.program == nil {
		for i := 0; i < len(s.File.Statements) && err == nil; i++ {
			err = r.Run(i)
		}
	} else {
		err = r.matlab().run(r.last)
	}
	if err != nil && !errors.Is(err, errDone) {
		return nil, err
	}
	r.finish()
	return r.State, nil
}

func (r *runner) finish() {
	if w := r.workspace; w != nil {
		w.pull()
		r.Skipped = append(r.Skipped, w.Skipped...)
		r.helpers = w.Variables()
	}
}

func (r *runner) isNative(i int) bool {
	if i < 0 || i >= len(r.File.Statements) {
		return false
	}
	_, native := r.File.Statements[i].(*mod.Native)
	return native
}

// around exchanges values with MATLAB where its lines come before or after a statement.
func (r *runner) around(i int) (after func()) {
	if r.isNative(i - 1) {
		r.matlab().pull()
	}
	return func() {
		if r.isNative(i + 1) {
			r.matlab().push()
		}
	}
}

// Run runs one of Dynare's statements.
func (r *runner) Run(i int) error {
	defer r.around(i)()
	switch st := r.File.Statements[i].(type) {
	case *mod.Assignment:
		return r.assign(st)
	case *mod.Block:
		return r.block(st)
	case *mod.Command:
		return r.command(st)
	}
	return nil
}

// Skip puts into doubt what a statement would change, since it is not known whether it runs.
func (r *runner) Skip(i int, why *matlab.Unknown) {
	defer r.around(i)()
	statement := r.File.Statements[i]
	switch st := statement.(type) {
	case *mod.Assignment:
		if param := r.Model.Symbol(st.Target.Name); param != nil {
			r.setParam(param, 0, r.doubt(why, "the parameter "+param.Name))
			r.matlab().Set(param.Name, why)
		}
	case *mod.Block:
		r.lose(why, "the "+st.Keyword+" block")
	case *mod.Command:
		if effects[st.Keyword] == WritesFiles {
			return
		}
		if r.matlab().forgetResults(why); r.stopsAt(st) || len(st.Options) > 0 && knownOptions[st.Keyword] != "" || effects[st.Keyword] == LaterResults {
			r.lose(why, "whether "+st.Keyword+" runs")
		}
		r.Warnings.Add(st.Errorf("%s is left out, because it depends on line %d, which is skipped: %s", st.Keyword, why.Pos().Line, why.Reason))
	}
}

func (r *runner) stopsAt(c *mod.Command) bool {
	return r.visit == nil && (c.Keyword == "estimation" || c.Keyword == "stoch_simul" && !r.toEstimation)
}

func (r *runner) block(b *mod.Block) error {
	switch b.Keyword {
	case "initval", "endval":
		return r.setValues(b)
	case "histval":
		return r.setHistory(b)
	case "shocks", "mshocks":
		return r.setShocks(b)
	case "shock_groups":
		return r.setGroups(b)
	case "estimated_params", "estimated_params_init", "estimated_params_bounds", "estimated_params_remove":
		return r.setEstimated(b)
	case "observation_trends":
		return r.setTrends(b)
	case "heteroskedastic_shocks":
		if b.Options.Has("overwrite") {
			r.Sizes = nil
		}
		sizes, err := r.datedValues(b, model.Shock)
		r.Sizes = slices.Concat(r.Sizes, sizes)
		return err
	case "conditional_forecast_paths":
		var err error
		r.Conditions, err = r.datedValues(b, model.Variable)
		return err
	case "homotopy_setup":
		r.homotopy = b
	}
	if effects[b.Keyword] == LaterResults {
		r.lose(&matlab.Unknown{Span: b.Span, Reason: b.Keyword + " is not supported"}, "the results")
	} else if effects[b.Keyword] != Supported {
		r.Warnings.Add(b.Errorf("%s is not supported, and is left out", b.Keyword))
	}
	return nil
}

func (r *runner) command(c *mod.Command) error {
	if c.Keyword == "unit_root_vars" || c.Options.Has("diffuse_filter") { // such a model's levels may drift
		r.Settings.fields = r.Settings.fields.With("nocheck", matlab.Number(1))
	}
	if c.Keyword == "unit_root_vars" {
		r.Settings.fields = r.Settings.fields.With("diffuse_filter", matlab.Number(1))
	}
	if r.stopsAt(c) && !r.toEstimation {
		r.Stop = c
		return errDone
	}
	if err := r.setOptions(c); err != nil {
		return err
	}
	if r.stopsAt(c) {
		r.Stop = c
		return errDone
	}
	if err := r.prepare(c); err != nil {
		return err
	}
	snapshot := r.State
	if r.visit != nil {
		snapshot = r.clone()
		if err := r.visit(c, snapshot); err != nil {
			return err
		}
	}
	if c.Keyword == "estimation" {
		r.adopt(c, snapshot.estimates)
	}
	r.conclude(c)
	return nil
}

// prepare does the work of a command that comes before its results.
func (r *runner) prepare(c *mod.Command) error {
	switch c.Keyword {
	case "steady":
		return r.followHomotopy()
	case "sigma_e":
		return r.setCovariance(c)
	case "load_params_and_steady_state":
		return r.loadValues(c)
	case "perfect_foresight_setup", "perfect_foresight_with_expectation_errors_setup":
		r.setUpPath(c)
	case "perfect_foresight_solver", "perfect_foresight_with_expectation_errors_solver":
		r.solvePath(c)
	case "simul":
		r.setUpPath(c)
		r.solvePath(c)
	}
	return nil
}

// adopt keeps estimated values in force for later commands. A visitor of an estimation hands them over by
// calling SetEstimates on the state that it was given.
func (r *runner) adopt(c *mod.Command, estimates *State) {
	if estimates == nil {
		r.lose(&matlab.Unknown{Span: c.Span, Reason: "this estimation gave no result"}, "the parameters")
		return
	}
	for _, param := range r.Model.Params {
		if x := estimates.Values.Params[param.Index]; !math.IsNaN(x) {
			r.set(param, x, nil)
		}
	}
	r.Covariance, r.Noise = estimates.Covariance.Clone(), estimates.Noise
	r.settle()
}

// SetEstimates hands over the state at the estimated values.
func (s *State) SetEstimates(at *State) { s.estimates = at }

// conclude leaves behind what later statements may use of a command.
func (r *runner) conclude(c *mod.Command) {
	switch {
	case c.Keyword == "steady":
		r.settle()
	case c.Keyword == "stoch_simul":
		if r.settle(); r.program != nil {
			r.matlab().offerResults(c)
		}
	case effects[c.Keyword] == LaterResults:
		r.lose(&matlab.Unknown{Span: c.Span, Reason: c.Keyword + " is not supported"}, "the model's values")
	}
}

// doubt returns the error for a value that a skipped line might have changed.
func (r *runner) doubt(why *matlab.Unknown, what string) *source.Error {
	r.doubtful = true
	return skipError(r.Model, why, what, r.matlab().names())
}

func (r *runner) lose(why *matlab.Unknown, what string) {
	if r.lost == nil {
		r.lost = r.doubt(why, what)
	}
}

func (r *runner) setParam(param *model.Symbol, x float64, doubt *source.Error) {
	if _, pinned := r.pins[param]; !pinned {
		r.set(param, x, doubt)
	}
}
