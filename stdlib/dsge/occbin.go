package dsge

import (
	"cmp"
	"slices"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/fig"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// A comparison holds the levels of a simulation with and without the constraints, and its shocks.
type comparison struct{ bounded, linear ts.Frame }

// surprises returns the file's shocks(surprise), and the last period that has one. A later value
// replaces an earlier one.
func (m Model) surprises() (events []Event, last int) {
	values := map[*model.Symbol][]float64{}
	for _, shock := range m.state.Surprises {
		if shock.From < 1 || shock.To > maxSteps {
			cell.Check(shock.Errorf("the periods of a surprise run from 1 to %d", maxSteps))
		}
		path := values[shock.Symbol]
		path = append(path, make([]float64, max(0, shock.To-len(path)))...)
		for t := shock.From; t <= shock.To; t++ {
			path[t-1] = shock.Values[min(t-shock.From, len(shock.Values)-1)]
		}
		values[shock.Symbol], last = path, max(last, shock.To)
	}
	for _, shock := range m.equations().Exo {
		if values[shock] != nil {
			events = append(events, Shock(shock.Name, 1, values[shock]...).Surprise())
		}
	}
	return events, last
}

func (s *step) occbinSolver(m Model) {
	const usualPeriods = 100
	settings := options{m.state.Settings}
	events, last := m.surprises()
	if events == nil {
		cell.Failf("occbin_solver has no shocks to simulate; give them in a shocks(surprise) block")
	}
	periods := max(last, cmp.Or(settings.count("simul_periods"), usualPeriods))
	b := m.Solve().Bounded(Bounds{Horizon: settings.count("simul_check_ahead_periods")})
	path := b.path(periods, events)
	linear := cell.Must(b.linear.horizon(periods).dynamics.Path(b.linear.states(), m.boundedImpulses(periods, events), periods))
	dropRoundingError(linear)
	var shocks []ts.Frame
	for _, e := range events {
		shocks = append(shocks, ts.New(e.shock, append(slices.Clone(e.values), make([]float64, periods-len(e.values))...)))
	}
	s.run.path = b.levels(path, 0)
	s.run.occbin = comparison{s.run.path.Join(shocks...), ts.From(b.linear.frame(linear, 0, b.linear.solved.Steady.Vars)).Join(shocks...)}
	if !slices.ContainsFunc(s.run.steps, func(other *step) bool { return other.command.Keyword == "occbin_graph" }) {
		s.compare(s.run.occbin, m.VariableNames())
	}
	s.regimes(Regimes{bounds: m.equations().Bounds, outlooks: path.Outlooks})
}

// regimes shows a table of regimes, or a figure if that would be long.
func (r *Results) regimes(regimes Regimes) {
	const mostRows = 40
	if !regimes.matter() || len(regimes.Table().RowNames()) <= mostRows {
		r.show(regimes)
		return
	}
	r.show(fig.Lines(regimes.Frame()).Caption(cell.Say("Regimes")))
}

func (r *Results) compare(c comparison, names []string) {
	for page := range slices.Chunk(names[:min(len(names), mostPanels)], panelsPerFigure) {
		figure := fig.Compare(cell.Say("Piecewise linear"), c.bounded.Of(page...), cell.Say("Linear"), c.linear.Of(page...))
		r.show(figure.Caption(cell.Say("The path with and without the constraints")))
	}
	if len(names) > mostPanels {
		r.say("The first %d of %d variables are drawn.", mostPanels, len(names))
	}
}

func (s *step) occbinGraph(m Model) {
	c, names := s.run.occbin, s.names()
	if c.bounded.Len() == 0 {
		s.warn(s.command.Errorf("occbin_graph has nothing to draw, since occbin_solver has not run"))
		return
	}
	for _, word := range s.command.Names {
		if symbol := cell.Must(m.equations().Resolve(word, model.Variable, model.Shock)); !slices.Contains(c.bounded.Names(), symbol.Name) {
			zeros := ts.New(symbol.Name, make([]float64, c.bounded.Len()))
			c = comparison{c.bounded.Join(zeros), c.linear.Join(zeros)}
		}
	}
	if names == nil {
		names = m.VariableNames()
	}
	if s.command.Options.Has("noconstant") {
		solution := m.Solve()
		c = comparison{solution.lessSteady(c.bounded), solution.lessSteady(c.linear)}
	}
	s.compare(c, names)
}

func (s Solution) lessSteady(levels ts.Frame) ts.Frame {
	f := levels.Data().Map(func(column series.Series) series.Series {
		steady := *s.solved.Steady.Of(s.solved.Model.Symbol(column.Name))
		return column.Map(func(x float64) float64 { return x - steady })
	})
	f.Deviations = true
	return ts.From(f)
}

// hasBounds reports whether a model has occasionally binding constraints.
func (m Model) hasBounds() bool { return m.equations().Bounds != nil }

// unbounded are the commands that know only the reference regime.
var unbounded = []string{"stoch_simul", "simul", "perfect_foresight_solver", "perfect_foresight_with_expectation_errors_solver",
	"forecast", "conditional_forecast", "identification"}

// ignoresBounds warns that a result of a model with constraints comes from its reference regime alone.
func (s *step) ignoresBounds(m Model, what string) {
	if m.hasBounds() {
		s.warn(s.command.Errorf("%s leaves out the occasionally binding constraints: it takes the model as if none ever bound", what))
	}
}

// boundedHistory smooths for a file, which cannot ask for the nearest guess and so always gets it.
func (s *step) boundedHistory(o Observed) BoundedHistory {
	s.say("The history comes from the piecewise linear smoother, which respects the constraints.")
	return o.Bounded(Bounds{Approximate: true}).Smooth()
}

// piecewise reports the likelihood and the history under the constraints.
func (s *step) piecewise(o Observed) History {
	h := s.boundedHistory(o)
	var likelihood float64
	if err := cell.Try(func() { likelihood = h.source.LogLikelihood() }); err == nil {
		s.say("The log likelihood of the piecewise linear filter is %.4f.", likelihood)
	}
	s.regimes(h.Regimes())
	return h.view
}
