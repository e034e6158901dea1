package dsge

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Results are tables, figures and remarks, in the order in which a report shows them.
type Results struct{ outputs []doc.Output }

// Outputs returns the results as a report shows them.
func (r Results) Outputs() []doc.Output { return r.outputs }

func (r *Results) show(values ...session.Showable) {
	for _, v := range values {
		r.outputs = append(r.outputs, v.Outputs()...)
	}
}

func (r *Results) say(format string, args ...any) {
	r.outputs = append(r.outputs, doc.Output{Remark: fmt.Sprintf(format, args...)})
}

func (r *Results) warn(err error) { r.outputs = append(r.outputs, doc.Output{Warning: err.Error()}) }

// A Run holds the results of the commands in a model's file.
type Run struct {
	model    Model
	first    Model // as it stands at the first main result
	steps    []*step
	skipped  []matlab.Skip
	path     ts.Frame // of the last simulation
	estimate Estimate // the last
	occbin   comparison
	results  int // the number of main results so far
}

// A step is a command with the results of each time that it ran.
type step struct {
	command *mod.Command
	Results
	times int
	run   *Run
}

// A handler computes the results of one of Dynare's commands.
type handler struct {
	title string
	run   func(s *step, m Model)
}

var handlers = map[string]handler{
	"resid":                    {"Residuals", (*step).residuals},
	"steady":                   {"Steady state", (*step).steadyState},
	"check":                    {"Roots", (*step).check},
	"model_diagnostics":        {"Diagnostics", (*step).diagnose},
	"stoch_simul":              {"Responses and moments", (*step).stochSimul},
	"simul":                    {"Perfect foresight", (*step).foresight},
	"perfect_foresight_solver": {"Perfect foresight", (*step).foresight},
	"estimation":               {"Estimation", (*step).estimation},
	"calib_smoother":           {"Smoothed history", (*step).smoother},
	"shock_decomposition":      {"Historical decomposition", (*step).decomposition},
	"forecast":                 {"Forecast", (*step).forecast},
	"conditional_forecast":     {"Conditional forecast", (*step).conditionalForecast},
	"identification":           {"Identification", (*step).identification},
	"bvar_density":             {"Bayesian VAR", (*step).bvarDensity},
	"bvar_forecast":            {"Forecast of the Bayesian VAR", (*step).bvarForecast},
	"occbin_solver":            {"Occasionally binding constraints", (*step).occbinSolver},
	"occbin_graph":             {"Paths with and without the constraints", (*step).occbinGraph},
	"rplot":                    {"Paths", (*step).plot},

	"perfect_foresight_with_expectation_errors_solver": {"Perfect foresight with surprises", (*step).foresight},
}

// commandsOf returns the commands that have a step. A file without a main result gets a last one, which is nil.
func commandsOf(file *script.Script) (commands []*mod.Command) {
	for _, statement := range file.File.Statements {
		if c, ok := statement.(*mod.Command); ok && (handlers[c.Keyword].run != nil || script.EffectOf(c.Keyword) > script.WritesFiles) {
			commands = append(commands, c)
		}
	}
	if !slices.ContainsFunc(file.File.Statements, script.Computes) {
		commands = append(commands, nil)
	}
	return commands
}

// Outline returns the titles of the steps that Run gives for a file, for Go code that writes notebooks.
func Outline(file *script.Script) (titles []string) {
	for _, c := range commandsOf(file) {
		switch {
		case c == nil:
			titles = append(titles, "First-order solution")
		case handlers[c.Keyword].run == nil:
			titles = append(titles, fmt.Sprintf("Not supported: %s (%s)", c.Keyword, lineOf(c.Pos(), file)))
		default:
			titles = append(titles, fmt.Sprintf("%s (%s)", handlers[c.Keyword].title, lineOf(c.Pos(), file)))
		}
	}
	return titles
}

func lineOf(pos source.Pos, file *script.Script) string {
	if name := filepath.Base(pos.File); strings.TrimSuffix(name, filepath.Ext(name)) != file.Name {
		return fmt.Sprintf("line %d of %s", pos.Line, name)
	}
	return fmt.Sprint("line ", pos.Line)
}

// Run runs all the commands in the model's file, with the changes made by With and WithStd.
func (m Model) Run() Run {
	m.equations()
	r := &Run{model: m}
	for _, c := range commandsOf(m.script) {
		r.steps = append(r.steps, &step{command: c, run: r})
	}
	final := cell.Must(m.script.Run(m.pins, r.visit))
	if r.first.script == nil {
		r.first = m.at(final)
	}
	if last := r.steps[len(r.steps)-1]; last.command == nil {
		last.times++
		last.unasked(m.at(final))
	}
	if r.results == 0 && final.Doubtful() {
		cell.Must(final.Solve())
	}
	warn(final.Warnings...)
	r.skipped = append(final.Skipped, r.skipped...)
	return *r
}

// at returns the model in another state of its file.
func (m Model) at(state *script.State) Model {
	for _, edit := range m.edits {
		state = edit(state)
	}
	for _, shock := range m.shocks() {
		if std, set := m.stds[shock]; set {
			state = state.WithStd(shock, std)
		}
	}
	m.state = state
	return m
}

// maxRepeats limits the results that a command in a loop shows.
const maxRepeats = 12

func (r *Run) visit(c *mod.Command, state *script.State) error {
	i := slices.IndexFunc(r.steps, func(s *step) bool { return s.command == c })
	if i < 0 {
		if script.EffectOf(c.Keyword) == script.WritesFiles {
			r.skipped = append(r.skipped, matlab.Skip{Span: c.Span, Reason: "it only writes a file"})
		}
		return nil
	}
	if script.Computes(c) && r.first.script == nil {
		r.first = r.model.at(state)
	}
	s, h := r.steps[i], handlers[c.Keyword]
	if s.times++; h.run == nil && s.times == 1 {
		s.warn(c.Errorf("%s is not supported, so its results are missing from this report", c.Keyword))
	} else if s.times == maxRepeats+1 {
		s.say("The command runs more than %d times. Its further results are left out.", maxRepeats)
	}
	if h.run == nil || s.times > maxRepeats {
		return nil
	}
	if s.times > 1 {
		s.say("The command runs again, for time number %d.", s.times)
	}
	if slices.Contains(unbounded, c.Keyword) {
		s.ignoresBounds(r.model, c.Keyword)
	}
	err := cell.Try(func() { h.run(s, r.model.at(state)) })
	if err == nil && c.Keyword == "estimation" {
		if state.SetEstimates(state); r.estimate.posterior != nil {
			state.SetEstimates(r.estimate.Model().state)
		}
	}
	quiet, _ := state.Settings.Flag("noprint")
	switch {
	case err == nil && script.Computes(c):
		r.results++
	case err != nil && r.results > 0 && (state.Doubtful() || quiet):
		s.warn(c.Errorf("%s is not computed:\n%v", c.Keyword, err))
	case err != nil:
		return placedAt(c, err)
	}
	return nil
}

// placedAt gives a failure that has no place that of its command.
func placedAt(c *mod.Command, err error) error {
	if _, placed := session.Placed(err).(doc.Problems); placed { //nolint:errorlint // Placed returns it bare
		return err
	}
	return c.Errorf("%v", err)
}

// Step returns the results of one command. They count from 1, in the file's order.
func (r Run) Step(number int) Results {
	cell.Between("the number of the step", number, 1, len(r.steps))
	s := *r.steps[number-1]
	if s.times == 0 {
		s.say("The file's MATLAB code passes this command by, or it is not known whether it does.")
	}
	return s.Results
}

// Outputs returns the results of all commands.
func (r Run) Outputs() (all []doc.Output) {
	for i, title := range Outline(r.model.script) {
		all = append(append(all, doc.Output{Remark: title}), r.Step(i+1).outputs...)
	}
	return all
}

// Path returns the file's last simulation, whether stochastic or with perfect foresight.
func (r Run) Path() ts.Frame {
	if r.path.Len() == 0 {
		cell.Failf("the model's file runs no simulation")
	}
	return r.path
}

// Overview says how large the model is.
func (r Run) Overview() (results Results) {
	m := r.model.equations()
	kind := "The model is nonlinear."
	if m.Dynamic.Linear {
		kind = "The model is linear."
	}
	results.say("%s It has %s, %s and %s. With its longer leads and lags, it has %s and %s.", kind, model.Count(m.Declared, "variable"),
		model.Count(len(m.Exo), "shock"), model.Count(len(m.Params), "parameter"), model.Count(len(m.States), "state"), model.Count(len(m.Forward), "forward-looking variable"))
	return results
}

// Declarations returns the tables of variables, shocks and parameters.
func (r Run) Declarations() (results Results) {
	results.say("The values are those at the file's first simulation or estimation, or else at its end.")
	for _, t := range []tab.Table{r.first.Variables(), r.first.Shocks(), r.first.Parameters()} {
		if len(t.RowNames()) > 0 {
			results.show(t)
		}
	}
	return results
}

// Skipped lists the lines that were not run, each with the reason.
func (r Run) Skipped() (results Results) {
	if len(r.skipped) == 0 {
		results.say("Every line was run.")
		return results
	}
	d := tab.Data{
		Rows:    tab.Axis{Title: cell.Word("line", "Line")},
		Columns: tab.Axis{Labels: []series.Label{cell.Word("code", "Code"), cell.Word("reason", "Reason")}},
	}
	skipped := slices.SortedStableFunc(slices.Values(r.skipped), func(a, b matlab.Skip) int {
		return strings.Compare(fmt.Sprintf("%s %9d", a.Pos().File, a.Pos().Line), fmt.Sprintf("%s %9d", b.Pos().File, b.Pos().Line))
	})
	for _, s := range slices.CompactFunc(skipped, func(a, b matlab.Skip) bool { return a.Pos() == b.Pos() }) {
		d.Rows.Labels = append(d.Rows.Labels, series.Label{Name: strings.TrimPrefix(lineOf(s.Pos(), r.model.script), "line ")})
		d.Entries = append(d.Entries, []doc.Entry{{Text: s.Excerpt(), Code: true}, doc.Text(s.Reason)})
	}
	results.say("No result above depends on these lines.")
	results.show(tab.From(d))
	return results
}
