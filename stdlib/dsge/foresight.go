package dsge

import (
	"maps"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// An Event is something that happens on a path: values of a shock, assumed values of variables, or the
// state at the start. Foresight, Path and Forecast take any number of them.
type Event struct {
	shock     string
	from      int
	values    []float64
	known     int // the period in which it becomes known
	surprise  bool
	permanent bool
	start     Params

	assumed     ts.Frame // for a forecast
	using       []string
	anticipated bool
}

// Shock gives a shock values from a period on, one for each period. They are known from period 1, unless
// Surprise or Announced says otherwise.
//
//	dsge.Shock("e_g", 5, 0.3, 0.2).Announced(3)
func Shock(name string, period int, values ...float64) Event {
	cell.Between("the period", period, 1, maxValues)
	if len(values) == 0 || !linalg.Finite(linalg.MaxAbs(values)) {
		cell.Failf("give finite values after the period, as in dsge.Shock(%q, %d, 0.01)", name, period)
	}
	return Event{shock: name, from: period, values: slices.Clone(values), known: 1}
}

// Start sets the levels of variables before period 1, for Foresight. The others start at their steady
// state.
func Start(levels Params) Event { return Event{start: maps.Clone(levels)} }

// Until keeps a shock's last value up to a period, which is included.
func (e Event) Until(period int) Event {
	e.mustBeShock()
	last := e.from + len(e.values) - 1
	cell.Between("the last period", period, last, last+maxSteps)
	e.values = slices.Concat(e.values, slices.Repeat(e.values[len(e.values)-1:], period-last))
	return e
}

// Permanent keeps a shock's last value for ever, so that the path of Foresight ends in a new steady
// state.
func (e Event) Permanent() Event {
	e.mustBeShock()
	e.permanent = true
	return e
}

// Announced makes all the values known in a period, and not before.
func (e Event) Announced(period int) Event {
	e.mustBeShock()
	cell.Between("the period of the announcement", period, 1, e.from)
	e.known, e.surprise = period, false
	return e
}

// Surprise makes each value known only in its own period.
func (e Event) Surprise() Event {
	e.mustBeShock()
	e.surprise = true
	return e
}

func (e Event) mustBeShock() {
	if e.shock == "" {
		cell.Failf("this needs an event from dsge.Shock")
	}
}

// unfold returns the engine's shocks and starting values.
func (m Model) unfold(events []Event, periods int) (shocks []script.Shock, start map[*model.Symbol]float64) {
	for _, e := range events {
		if e.assumed.Len() > 0 {
			cell.Failf("dsge.Assume is for forecasts and for a solution's Path; here, give shocks with dsge.Shock")
		}
		if start = m.merged(start, e.start, model.Variable); e.shock == "" {
			continue
		}
		symbol, last := m.symbol(e.shock, model.Shock, model.Deterministic), e.from+len(e.values)-1
		if last > periods {
			cell.Failf("%s has a value in period %d, but the path has only %d periods", e.shock, last, periods)
		}
		if !e.surprise {
			shocks = append(shocks, script.Shock{Symbol: symbol, From: e.from, To: last, Values: e.values, Known: e.known, Permanent: e.permanent})
			continue
		}
		for t := e.from; t <= last; t++ {
			shocks = append(shocks, script.Shock{Symbol: symbol, From: t, To: t, Values: e.values[t-e.from:][:1], Known: t, Permanent: e.permanent && t == last})
		}
	}
	return shocks, start
}

// Foresight returns the exact path of the nonlinear model under perfect foresight, in levels, from
// period 0 on. The economy must have reached its steady state after the given number of periods.
//
//	m.Foresight(200, dsge.Shock("tax", 5, 0.3).Permanent())
func (m Model) Foresight(periods int, events ...Event) ts.Frame {
	m.equations()
	shocks, start := m.unfold(events, periods)
	path := cell.Must(m.state.Foresee(periods, start, shocks))
	warnOfShortPath(m, path)
	return m.pathFrame(path)
}

// pathFrame has the variables and then the shocks, in the periods 0 to T.
func (m Model) pathFrame(p *script.Path) ts.Frame {
	f := series.Frame{Start: series.Period(0)}
	for _, v := range m.variables() {
		f.Columns = append(f.Columns, series.Series{Label: label(v), Values: p.Vars.Col(v.Index)[:p.Periods()+1]})
	}
	for _, shock := range m.equations().Exo {
		f.Columns = append(f.Columns, series.Series{Label: label(shock), Values: p.Exo.Col(shock.Index)[:p.Periods()+1]})
	}
	return ts.From(f)
}

// warnOfShortPath looks for a forward-looking variable that still jumps to its final value.
func warnOfShortPath(m Model, p *script.Path) {
	const share = 0.01
	last := p.Periods()
	for _, i := range m.equations().Forward {
		column := p.Vars.Col(i)[1:]
		if gap, span := column[last]-column[last-1], slices.Max(column)-slices.Min(column); i < m.equations().Declared && max(gap, -gap) > max(share*span, 1e-8) {
			warn(m.equations().Vars[i].Errorf("in period %d, %s is still %.3g away from its final value, so the end of the path bends it\n  give the path more periods",
				last, m.equations().Vars[i].Name, max(gap, -gap)))
			return
		}
	}
}
