package dsge

import (
	"errors"
	"slices"

	"github.com/dsgebook/dsgebook/engine/forecast"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/occbin"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Bounds say how the regimes of occasionally binding constraints are found. The zero value is the usual case.
type Bounds struct {
	Horizon     int  // the periods that agents look ahead at first: 200 unless set; it grows as needed
	Approximate bool // with data, accept the nearest guess where none confirms itself, and warn
}

func boundsOf(options []Bounds) Bounds {
	b := one(options)
	cell.Between("the horizon", b.Horizon, 0, 10*occbin.MaxHorizon)
	return b
}

// dated gives a failure of the regimes the date of its first period.
func dated(err error, start series.Date) error {
	if failure, ok := errors.AsType[*occbin.Failure](err); ok {
		failure.Start = start
	}
	return err
}

// A BoundedSolution is the piecewise linear solution of a model with occasionally binding constraints.
type BoundedSolution struct {
	linear Solution
	bounds Bounds
}

// Bounded returns the solution that respects the model's occbin_constraints.
func (s Solution) Bounded(options ...Bounds) BoundedSolution {
	if s.rule(); s.logs != nil || s.second != nil {
		cell.Failf("Bounded needs the plain first-order solution")
	}
	b := BoundedSolution{s, boundsOf(options)}
	b.solver()
	return b
}

func (b BoundedSolution) solver() *occbin.Solver {
	return cell.Must(occbin.New(b.linear.rule().Solution, b.bounds.Horizon))
}

// Of limits the frames to the named variables. In a name, * stands for any text.
func (b BoundedSolution) Of(variables ...string) BoundedSolution {
	b.linear = b.linear.Of(variables...)
	return b
}

// boundedImpulses returns what events from Shock stand for, up to those that are not known in time.
func (m Model) boundedImpulses(periods int, events []Event) []forecast.Impulse {
	var impulses []forecast.Impulse
	for _, e := range events {
		if e.shock == "" || e.permanent {
			cell.Failf("under occasionally binding constraints, a path takes only passing shocks, from dsge.Shock")
		}
		m.symbol(e.shock, model.Shock)
		impulses = append(impulses, horizon{model: m}.impulsesOf(e)...)
	}
	impulses = slices.DeleteFunc(impulses, func(i forecast.Impulse) bool { return i.Known >= periods })
	for _, i := range impulses {
		cell.Between("the number of periods by which a shock is foreseen", i.Period-i.Known, 0, occbin.MaxHorizon)
	}
	return impulses
}

func (b BoundedSolution) path(periods int, events []Event) occbin.Path {
	b.linear.checkPeriods(periods)
	path := cell.Must(b.solver().Simulate(occbin.Start{}, b.linear.model.boundedImpulses(periods, events), periods))
	dropRoundingError(path.Deviations)
	return path
}

// Path returns the deviations from the steady state under shocks.
//
//	b.Path(40, dsge.Shock("e", 1, -0.03).Surprise())
func (b BoundedSolution) Path(periods int, events ...Event) ts.Frame {
	path := b.path(periods, events).Deviations
	data := b.linear.frame(path, 0, make([]float64, path.Cols))
	data.Deviations = true
	return ts.From(data)
}

// Levels is Path with the steady state added.
func (b BoundedSolution) Levels(periods int, events ...Event) ts.Frame {
	return b.levels(b.path(periods, events), 0)
}

func (b BoundedSolution) levels(path occbin.Path, from int) ts.Frame {
	return ts.From(b.linear.frame(path.Deviations, from, b.linear.solved.Steady.Vars))
}

// Regimes returns the regimes along Path.
func (b BoundedSolution) Regimes(periods int, events ...Event) Regimes {
	return Regimes{bounds: b.linear.rule().Model.Bounds, outlooks: b.path(periods, events).Outlooks}
}

// Simulate returns the levels of the variables under the random shocks that Solution.Simulate draws.
func (b BoundedSolution) Simulate(periods int) ts.Frame {
	s := b.linear
	s.checkPeriods(periods)
	shocks := perturb.Draw(session.Current().Random(s.stream<<32), s.solved.Root, s.drop+periods)
	return b.levels(cell.Must(b.solver().Simulate(occbin.Start{}, occbin.Surprises(shocks), shocks.Rows)), s.drop)
}
