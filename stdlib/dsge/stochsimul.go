package dsge

import (
	"fmt"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// The most that stoch_simul shows of a large model.
const (
	widestTable = 40
	mostFigures = 40
)

// options reads a command's settings, and stops the cell at one that is wrong.
type options struct{ script.Settings }

func (o options) count(name string) int      { return cell.Must(o.Int(name)) }
func (o options) number(name string) float64 { return cell.Must(o.Float(name)) }
func (o options) on(name string) bool        { return cell.Must(o.Flag(name)) }
func (o options) list(name string) []float64 { return cell.Must(o.Numbers(name)) }

// unasked reports on a file that computes nothing itself. Such a model need not have a solution.
func (s *step) unasked(m Model) {
	if m.state.Doubtful() || len(s.run.steps) == 1 {
		m.Solve()
	}
	s.say("The file has no stoch_simul. These are the results of one with order=1.")
	if err := cell.Try(func() { s.solution(m.Solve(), options{m.state.Settings}) }); err != nil {
		s.warn(err)
	}
}

func (s *step) stochSimul(m Model) {
	o := options{m.state.Settings}
	s.changes(m)
	solution, order := m.Solve(), o.count("order")
	if names := s.names(); names != nil {
		for _, word := range s.command.Names {
			cell.Must(m.equations().Resolve(word, model.Variable))
		}
		solution = solution.Of(names...)
	}
	switch {
	case o.on("loglinear"):
		solution = solution.InLogs()
		s.say("All variables are in logarithms, and the solution is of first order.")
	case order < 2 || m.equations().Dynamic.Linear:
	default:
		solution = s.secondOrder(solution, o)
	}
	if order > 2 && !m.equations().Dynamic.Linear || order == 2 && o.on("loglinear") && s.command.Options.Has("order") {
		used := map[bool]int{true: 1, false: 2}[solution.second == nil]
		s.warn(s.command.Errorf("order=%d is not supported here; the results are those of order %d", order, used))
	}
	s.solution(solution, o)
}

func (s *step) secondOrder(first Solution, o options) (second Solution) {
	if err := cell.Try(func() { second = first.SecondOrder() }); err != nil {
		s.warn(s.command.Errorf("the results are those of order 1:\n%v", err))
		return first
	}
	if o.on("pruning") {
		s.say("The solution is of second order, with pruning. Variance decompositions are of first order.")
		return second
	}
	s.say("The solution is of second order. As in Dynare without pruning, theoretical variances and their decompositions are of first order.")
	return second.Unpruned()
}

// changes names the parameters that differ from those in the report's table.
func (s *step) changes(m Model) {
	var changed []string
	before := s.run.first.params()
	for i, x := range m.params() {
		if math.Abs(x-before[i]) > 1e-12*math.Abs(x) {
			changed = append(changed, fmt.Sprintf("%s = %.6g", m.equations().Params[i].Name, x))
		}
	}
	for _, shock := range m.ShockNames() {
		if m.Std(shock) != s.run.first.Std(shock) {
			changed = append(changed, fmt.Sprintf("std(%s) = %.6g", shock, m.Std(shock)))
		}
	}
	if len(changed) > 0 {
		s.say("Here %s.", model.List(changed))
	}
}

func (s *step) solution(solution Solution, o options) {
	if !o.on("nofunctions") {
		s.rule(solution)
	}
	if solution.solved.Root.MaxAbs() == 0 {
		s.say("No shock has a variance, so there are no moments and no responses.")
		return
	}
	if periods := o.count("periods"); periods > 0 {
		s.simulated(solution, o, periods)
	} else if !o.on("nomoments") {
		s.theoretical(solution, o)
	}
	for _, horizon := range o.list("conditional_variance_decomposition") {
		s.table(solution.ErrorDecomposition(int(horizon)))
	}
	s.responses(solution, o)
}

func (s *step) rule(solution Solution) {
	const longest = 120
	inputs := solution.solved.G.Cols + solution.solved.H.Cols
	if solution.second != nil && inputs*(inputs+1)/2 > longest {
		solution.second = nil
		s.say("Of the decision rule, only the first-order terms are shown.")
	}
	s.table(solution.Rule())
}

// table shows a table upright, unless it is too large to be read either way.
func (r *Results) table(t tab.Table) {
	const comfortable = 8
	rows, columns := len(t.RowNames()), len(t.ColumnNames())
	switch {
	case min(rows, columns) > widestTable:
		r.say("The table “%s” is left out, since it has %d rows and %d columns. List fewer variables after the command.", t.Data().Caption, rows, columns)
	case columns > comfortable && columns > rows:
		r.show(t.Transpose())
	default:
		r.show(t)
	}
}

func (s *step) theoretical(solution Solution, o options) {
	unfiltered := solution
	switch band := o.list("bandpass_filter"); {
	case o.number("one_sided_hp_filter") > 0:
		cell.Failf("one_sided_hp_filter needs a simulation; add periods=1000")
	case o.number("hp_filter") > 0:
		solution = solution.HPFiltered(o.number("hp_filter"))
		s.say("Variances and correlations are those of the HP cycle, with λ = %g.", o.number("hp_filter"))
	case band != nil:
		solution = solution.BandPassed(band[0], band[len(band)-1])
		s.say("Variances and correlations are those of the cycles of %g to %g periods.", band[0], band[len(band)-1])
	}
	if solution.filter != unfiltered.filter {
		solution.filter.Grid = o.count("filtered_theoretical_moments_grid")
		cell.Between("filtered_theoretical_moments_grid", solution.filter.Grid, 8, 1<<16)
	}
	s.show(solution.Moments().Columns("mean", "std", "variance").Caption(cell.Say("Theoretical moments")))
	s.comovement(solution, o)
	if !o.on("nodecomposition") && solution.solved.Root.Cols > 1 {
		s.table(solution.VarianceDecomposition())
	}
}

// A comoving value has correlations: a solution in theory, and a frame in its sample.
type comoving interface {
	Correlations() tab.Table
	Autocorrelations(lags int) tab.Table
}

func (s *step) comovement(c comoving, o options) {
	if !o.on("nocorr") {
		s.table(c.Correlations())
	}
	if lags := o.count("ar"); lags > 0 {
		s.table(c.Autocorrelations(lags))
	}
}

func (s *step) simulated(solution Solution, o options, periods int) {
	drop := o.count("drop")
	if periods <= drop {
		cell.Failf("periods=%d leaves nothing after the first %d are dropped; raise periods, or lower drop", periods, drop)
	}
	s.run.path = solution.fromHistory().Drop(0).Simulate(periods)
	if o.on("nomoments") {
		return
	}
	s.say("The moments are those of one simulation of %d periods, without its first %d. Its random numbers are not Dynare's.", periods, drop)
	levels := s.run.path.From(fmt.Sprint(drop + 1))
	cycles := s.filtered(levels, o)
	s.show(levels.Moments().Columns("mean").Join(cycles.Moments().Columns("std", "variance", "skewness", "kurtosis")).Caption(cell.Say("Simulated moments")))
	s.comovement(cycles, o)
}

func (s *step) filtered(levels ts.Frame, o options) ts.Frame {
	switch band := o.list("bandpass_filter"); {
	case o.number("hp_filter") > 0:
		s.say("Variances and correlations are those of the HP cycle, with λ = %g.", o.number("hp_filter"))
		return levels.HPCycle(o.number("hp_filter"))
	case o.number("one_sided_hp_filter") > 0:
		s.say("Variances and correlations are those of the one-sided HP cycle, with λ = %g.", o.number("one_sided_hp_filter"))
		return levels.OneSidedHPCycle(o.number("one_sided_hp_filter"))
	case band != nil:
		s.say("Variances and correlations are those of the cycles of %g to %g periods.", band[0], band[len(band)-1])
		return levels.BandPass(band[0], band[len(band)-1], 12)
	}
	return levels
}

func (s *step) responses(solution Solution, o options) {
	m, periods := solution.model, o.count("irf")
	shocks := slices.DeleteFunc(m.ShockNames(), func(shock string) bool { return m.Std(shock) == 0 })
	if listed := o.Words("irf_shocks"); listed != nil {
		shocks = slices.DeleteFunc(listed, func(shock string) bool { return m.Std(shock) == 0 })
	}
	if periods == 0 {
		return
	}
	if solution.second != nil {
		s.say("The responses are generalised ones: the expected effect of a shock in the pruned system, averaged over all states.")
	}
	first := len(s.outputs)
	for k, shock := range shocks {
		if len(s.outputs)-first >= mostFigures {
			s.say("The responses to %s are left out. Choose shocks with irf_shocks.", model.List(shocks[k:]))
			return
		}
		response, title := solution.IRF(shock, periods), label(m.symbol(shock, model.Shock)).Title()
		caption := fmt.Sprintf(cell.Say("Responses to one standard deviation of %s"), title)
		if o.on("relative_irf") {
			response, caption = response.Times(100/m.Std(shock)), fmt.Sprintf(cell.Say("Responses to %s, in percent of the shock"), title)
		}
		moving := slices.DeleteFunc(response.Names(), func(name string) bool { return math.Abs(response.Peak(name)) < o.number("irf_plot_threshold") })
		if len(moving) == 0 {
			s.say("None of these variables responds to %s.", title)
			continue
		}
		s.figures(response.Of(moving...), caption)
	}
}
