package dsge

import (
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/dsgebook/dsgebook/engine/forecast"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Assume asks that variables take the values of a frame, where it has any. All shocks, as surprises,
// deliver that together, in the most likely way. A series with a shock's name sets that shock.
func Assume(paths ts.Frame) Event {
	if paths.Len() == 0 {
		cell.Failf("the frame of assumptions is empty")
	}
	return Event{assumed: paths}
}

// Using leaves the delivery to the named shocks, in the periods that have an assumption.
func (e Event) Using(shocks ...string) Event {
	e.mustBeAssumption()
	e.using = slices.Clone(shocks)
	return e
}

// Anticipated makes an assumption's shocks known in the first period, in place of surprises.
func (e Event) Anticipated() Event {
	e.mustBeAssumption()
	e.anticipated = true
	return e
}

func (e Event) mustBeAssumption() {
	if e.assumed.Len() == 0 {
		cell.Failf("this needs an event from dsge.Assume")
	}
}

// A horizon is the stretch of time that events are planned for.
type horizon struct {
	model    Model
	dynamics forecast.Model
	first    series.Date
	periods  int
	baseline func(variable, t int) float64 // what an assumed value counts from
	root     func(t int) linalg.Matrix
}

// A scenario is a plan with the impulses that are set directly.
type scenario struct {
	horizon
	plan       *forecast.Plan
	conditions []forecast.Condition
	impulses   []forecast.Impulse
}

func (h horizon) unit(shock *model.Symbol, size float64) []float64 {
	sizes := make([]float64, max(h.model.equations().Shocks, shock.Index+1))
	sizes[shock.Index] = size
	return sizes
}

func (h horizon) scenario(events []Event) scenario {
	s := scenario{horizon: h}
	var levers []forecast.Impulse
	for _, e := range events {
		if e.start != nil || e.permanent {
			cell.Failf("a start or a permanent shock needs Foresight")
		}
		if e.shock != "" {
			s.impulses = append(s.impulses, h.impulsesOf(e)...)
			continue
		}
		before := len(s.conditions)
		s.read(e)
		levers = append(levers, h.levers(e, s.conditions[before:])...)
	}
	s.plan = cell.Must(h.dynamics.NewPlan(h.periods, s.conditions, levers))
	return s
}

func (h horizon) impulsesOf(e Event) (impulses []forecast.Impulse) {
	shock := h.model.symbol(e.shock, model.Shock, model.Deterministic)
	for k, x := range e.values {
		t := e.from - 1 + k
		impulses = append(impulses, forecast.Impulse{Period: t, Known: []int{e.known - 1, t}[oneIf(e.surprise)], Sizes: h.unit(shock, x)})
	}
	return impulses
}

// read turns an assumption's values into conditions and impulses.
func (s *scenario) read(e Event) {
	data := e.assumed.Data()
	offset := data.Start.N - s.first.N
	if data.Start.Frequency == series.Undated {
		offset = data.Start.N
	} else if data.Start.Frequency != s.first.Frequency {
		cell.Failf("the assumptions have dates such as %v, but the forecast starts in %v", data.Start, s.first)
	}
	for _, column := range data.Columns {
		symbol := s.model.symbol(column.Name, model.Variable, model.Shock, model.Deterministic)
		for k, x := range column.Values {
			t := offset + k
			switch {
			case math.IsNaN(x):
			case t < 0 || t >= s.periods:
				cell.Failf("the assumption for %s in %v lies outside the horizon, %v to %v\n  a value for an earlier date belongs in the data",
					column.Name, data.Start.Add(k), s.first, s.first.Add(s.periods-1))
			case symbol.Kind != model.Variable:
				s.impulses = append(s.impulses, forecast.Impulse{Period: t, Known: t * oneIf(!e.anticipated), Sizes: s.unit(symbol, x)})
			default:
				s.conditions = append(s.conditions, forecast.Condition{Variable: symbol.Index, Period: t, Value: x - s.baseline(symbol.Index, t)})
			}
		}
	}
}

// levers returns the shocks that may deliver an assumption. Those that are named get a much larger
// unit, so that they do their work before any other shock helps.
func (h horizon) levers(e Event, conditions []forecast.Condition) (levers []forecast.Impulse) {
	const precedence = 1e3
	for t := range h.periods {
		known, root := t*oneIf(!e.anticipated), h.root(t)
		switch {
		case e.using == nil && slices.ContainsFunc(conditions, func(c forecast.Condition) bool { return c.Period >= t }):
			for k := range root.Cols {
				if sizes := root.Col(k); linalg.MaxAbs(sizes) > 0 {
					levers = append(levers, forecast.Impulse{Period: t, Known: known, Sizes: sizes})
				}
			}
		case e.using != nil && slices.ContainsFunc(conditions, func(c forecast.Condition) bool { return c.Period == t }):
			for _, shock := range model.Pick(h.model.shocks(), cell.Match("the model has no shock", h.model.ShockNames(), e.using)) {
				std := h.model.Std(shock.Name)
				levers = append(levers, forecast.Impulse{Period: t, Known: known, Sizes: h.unit(shock, precedence*(std+float64(oneIf(std == 0))))})
			}
		}
	}
	return levers
}

// run returns the deviations from a start, with more impulses, and all impulses that drive them.
func (s scenario) run(start []float64, more []forecast.Impulse) (linalg.Matrix, []forecast.Impulse) {
	path, impulses, err := s.plan.Run(start, slices.Concat(s.impulses, more))
	if unmet, ok := errors.AsType[forecast.Unmet](err); ok {
		c := s.conditions[unmet.Condition]
		cell.Failf("no shock can deliver the assumption for %s in %v, together with the others\n"+
			"  name at least one shock for each assumed variable, which moves it within that period", s.model.equations().Vars[c.Variable].Name, s.first.Add(c.Period))
	}
	cell.Check(err)
	return path, impulses
}

func (s Solution) horizon(periods int) horizon {
	s.checkPeriods(periods)
	if s.logs != nil || s.second != nil {
		cell.Failf("Path needs the plain first-order solution; for a nonlinear path use Foresight")
	}
	return horizon{
		model: s.model, dynamics: forecast.Model{Rule: s.solved.Rule, News: sync.OnceValues(s.solved.News)}, periods: periods,
		baseline: func(int, int) float64 { return 0 }, root: func(int) linalg.Matrix { return s.solved.Root },
	}
}

// Path returns the first-order deviations from the steady state under shocks and assumptions. Assumed
// values are deviations too.
//
//	s.Path(20, dsge.Assume(ts.New("i", []float64{1, 1, 1, 1})).Using("e_i"))
func (s Solution) Path(periods int, events ...Event) ts.Frame {
	path, _ := s.horizon(periods).scenario(events).run(s.states(), nil)
	dropRoundingError(path)
	data := s.frame(path, 0, make([]float64, path.Cols))
	data.Deviations = true
	return ts.From(data)
}
