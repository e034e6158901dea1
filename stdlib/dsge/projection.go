package dsge

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/forecast"
	"github.com/dsgebook/dsgebook/engine/foresight"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/parallel"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// local returns the number in one of the command's own options, which do not stay in force.
func (s *step) local(name string, otherwise float64) float64 {
	if o, given := s.command.Options.Find(name); given {
		return cell.Must(o.Float())
	}
	return otherwise
}

// fromHistory returns the solution that starts where histval says, if the file has that block.
func (s Solution) fromHistory() Solution {
	state := s.model.state
	if !state.HasHistory() {
		return s
	}
	steady := cell.Must(state.Steady())
	start := foresight.Start(state.Model, state.History(steady), steady)
	s.start = nil
	for _, i := range s.solved.States {
		if slices.Contains(s.logs, i) {
			start[i] = math.Log(start[i])
		}
		s.start = append(s.start, start[i]-s.solved.Steady.Vars[i])
	}
	return s
}

func (s *step) forecast(m Model) {
	var events []Event
	for _, shock := range m.state.Shocks {
		for t := max(1, shock.From); t <= shock.To && shock.Symbol.Kind == model.Deterministic; t++ {
			rest := *m.state.Values.Of(shock.Symbol)
			events = append(events, Shock(shock.Symbol.Name, t, shock.At(t, rest)-rest))
		}
	}
	s.project(m, int(s.local("periods", 5)), s.local("conf_sig", 0.9), events)
}

// project shows a calibrated model's forecast in levels, from histval or the steady state.
func (s *step) project(m Model, periods int, level float64, events []Event) {
	if (options{m.state.Settings}).on("loglinear") {
		s.say("This forecast is in levels, not in logarithms.")
	}
	solution := m.Solve().fromHistory()
	if names := s.names(); names != nil {
		solution = solution.Of(names...)
	}
	plan := solution.horizon(periods).scenario(events)
	levels := func(shocks []forecast.Impulse) series.Frame {
		path, _ := plan.run(solution.states(), shocks)
		return solution.frame(path, 0, solution.solved.Steady.Vars)
	}
	draws := parallel.Map(2*defaultDraws, func(i int) series.Frame {
		var shocks []forecast.Impulse
		for t, sizes := range rowsOf(perturb.Draw(random(historyDraws, i), solution.solved.Root, periods)) {
			shocks = append(shocks, forecast.Impulse{Period: t, Known: t, Sizes: sizes})
		}
		return levels(shocks)
	})
	s.showForecast(ts.From(levels(nil).Banded(draws, checkedLevels([]float64{level})...)))
}

func rowsOf(m linalg.Matrix) (rows [][]float64) {
	for i := range m.Rows {
		rows = append(rows, m.Row(i))
	}
	return rows
}

func (s *step) showForecast(f ts.Frame) {
	s.figures(f, cell.Say("Forecast"))
	s.table(f.Table().Caption(cell.Say("Forecast")))
}

// conditionalForecast starts from the end of the data, unless it is asked for the calibration.
func (s *step) conditionalForecast(m Model) {
	controlled, found := s.command.Options.Find("controlled_varexo")
	if !found || m.state.Conditions == nil {
		cell.Failf("conditional_forecast needs a conditional_forecast_paths block, and the shocks that deliver it, as in controlled_varexo=(e)")
	}
	periods, level := int(s.local("periods", 40)), s.local("conf_sig", 0.8)
	assumption := func(less func(string) float64) Event {
		paths := ts.Frame{}
		for _, c := range m.state.Conditions {
			if !slices.Contains(paths.Names(), c.Symbol.Name) {
				paths = ts.From(series.Frame{Columns: append(slices.Clip(paths.Data().Columns), series.Series{Label: label(c.Symbol), Values: series.Missing(periods)})})
			}
			if c.From < 1 || c.To > periods {
				cell.Check(c.Errorf("the path of %s lies outside the forecast's periods, 1 to %d", c.Symbol.Name, periods))
			}
			for t := c.From; t <= c.To; t++ {
				paths.Data().Columns[slices.Index(paths.Names(), c.Symbol.Name)].Values[t-1] = c.At(t, 0) - less(c.Symbol.Name)
			}
		}
		return Assume(paths).Using(controlled.Words()...)
	}
	if set, _ := s.command.Options.Find("parameter_set"); s.run.estimate.posterior == nil || set.Name != "" && set.Text() == "calibration" {
		s.project(m, periods, level, []Event{assumption(m.Solve().Steady)})
		return
	}
	f := s.atParameterSet(m).Smooth().Forecast(periods, assumption(func(string) float64 { return 0 })).Bands(level)
	s.showForecast(f.Fan().From(f.Ahead().Start()))
}
