package dsge

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/forecast"
	"github.com/dsgebook/dsgebook/engine/kalman"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/occbin"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// A BoundedObserved is a model with data, under its occasionally binding constraints.
type BoundedObserved struct {
	linear Observed
	bounds Bounds
}

// Bounded returns the model with its data under its occbin_constraints, for the piecewise linear filter
// and smoother.
func (o Observed) Bounded(options ...Bounds) BoundedObserved {
	return BoundedObserved{o, boundsOf(options)}
}

func (b BoundedObserved) filter() (*estimate.Smoothed, *occbin.Filtered) {
	linear := cell.Must(b.linear.problem().Smooth(nil))
	filtered, err := linear.Piecewise(b.bounds.Horizon)
	b.check(err)
	return linear, filtered
}

func (b BoundedObserved) check(err error) { cell.Check(dated(err, b.linear.data.Start)) }

// accept stops at periods without a confirmed regime, or if they are allowed warns of them.
func (b BoundedObserved) accept(doubts []*occbin.Failure, consequence string) {
	if len(doubts) == 0 {
		return
	}
	var dates []string
	for _, doubt := range doubts {
		if !b.bounds.Approximate || doubt.Cause != occbin.Unconfirmed {
			b.check(doubt)
		}
		dates = append(dates, b.linear.data.Start.Add(doubt.Period).String())
	}
	if b.linear.data.Start.Frequency == series.Undated {
		dates[0] = "period " + dates[0]
	}
	session.Current().WarnOnce(fmt.Sprintf("no regime confirms itself in %s, so the nearest guess is taken; %s", model.List(dates), consequence))
}

// LogLikelihood returns the log density of the data by the piecewise linear filter.
func (b BoundedObserved) LogLikelihood() float64 {
	if b.linear.options.Start == kalman.Diffuse {
		cell.Failf("the piecewise linear filter has no likelihood after a diffuse start\n  observe growth rates, and use the stationary start")
	}
	_, filtered := b.filter()
	b.accept(filtered.Doubts, "the likelihood is approximate")
	return filtered.LogLikelihood
}

// A BoundedHistory is what a model with occasionally binding constraints sees behind its data.
type BoundedHistory struct {
	source   BoundedObserved
	view     History // for the frames that do not depend on regimes
	smoothed *occbin.History
	onward   bool
}

// Smooth returns the expected history at the model's present values, with regimes that its shocks confirm.
func (b BoundedObserved) Smooth() BoundedHistory {
	linear, filtered := b.filter()
	smoothed, err := filtered.Smooth()
	b.check(err)
	b.accept(smoothed.Doubts, fmt.Sprintf("another would move the variables there by up to %.2g%% of the largest deviation", 100*smoothed.Distance))
	return BoundedHistory{source: b, view: History{observed: b.linear, smoothed: linear}}.of(smoothed)
}

func (h BoundedHistory) of(smoothed *occbin.History) BoundedHistory {
	h.smoothed, h.view.future = smoothed, linalg.New(0, smoothed.Deviations.Cols)
	h.view.past = estimate.History{Deviations: smoothed.Deviations, Shocks: smoothed.Shocks, Noise: smoothed.Noise}
	return h
}

// Observed returns the model and the data behind the history.
func (h BoundedHistory) Observed() Observed { return h.view.Observed() }

// Variables returns the levels of the named variables, or of all.
func (h BoundedHistory) Variables(names ...string) ts.Frame { return h.view.Variables(names...) }

// Deviations is Variables less the steady state, and less an observable's trend.
func (h BoundedHistory) Deviations(names ...string) ts.Frame { return h.view.Deviations(names...) }

// Shocks returns the smoothed innovations.
func (h BoundedHistory) Shocks() ts.Frame { return h.view.Shocks() }

// MeasurementErrors returns the data less the smoothed observables.
func (h BoundedHistory) MeasurementErrors() ts.Frame { return h.view.MeasurementErrors() }

// Baseline returns what the parts of Decompose leave out: a variable's steady state, with any trend.
func (h BoundedHistory) Baseline(variable string) ts.Frame { return h.view.Baseline(variable) }

// Outputs returns the history as a report shows it: as a table of the observed variables.
func (h BoundedHistory) Outputs() []doc.Output { return h.view.Outputs() }

// Regimes returns the regimes, as agents expected them at each date.
func (h BoundedHistory) Regimes() Regimes {
	data := h.view.observed.data
	return Regimes{h.view.model().equations().Bounds, h.smoothed.Outlooks, data.Start, data.Simulated}
}

// Decompose returns each group's contribution to a variable's deviation, as History.Decompose does. The
// regime effect is shared among the shocks, in proportion to the absolute values of their contributions.
func (h BoundedHistory) Decompose(variable string, groups ...ShockGroup) ts.Frame {
	return h.decomposition(variable, groups, true)
}

// DecomposeApart is Decompose with the regime effect as a series of its own, regime.
func (h BoundedHistory) DecomposeApart(variable string, groups ...ShockGroup) ts.Frame {
	return h.decomposition(variable, groups, false)
}

func (h BoundedHistory) decomposition(variable string, groups []ShockGroup, shared bool) ts.Frame {
	m := h.view.model()
	v := m.symbol(variable, model.Variable)
	parts, f := h.smoothed.Decompose(v.Index), h.view.frame(nil)
	if f.Deviations = true; shared {
		parts = parts.Shared()
	}
	add := func(l series.Label, values []float64) {
		l.Unit = h.view.label(v).Unit
		f.Columns = append(f.Columns, series.Series{Label: l, Values: values})
	}
	for _, g := range m.groups(groups) {
		sum := make([]float64, parts.Shocks.Rows)
		for _, shock := range g.Members {
			floats.Add(sum, parts.Shocks.Col(shock.Index))
		}
		add(m.groupLabel(g), sum)
	}
	if add(cell.Word("initial", "Initial state"), parts.Initial); !shared {
		add(cell.Word("regime", "Regime effect"), parts.Regime)
	}
	if i := slices.Index(h.view.observed.variables, v); i >= 0 && linalg.MaxAbs(h.smoothed.Noise.Col(i)) > 0 {
		add(cell.Word("error", "Measurement error"), h.smoothed.Noise.Col(i))
	}
	return ts.From(f)
}

func (h BoundedHistory) solver() *occbin.Solver {
	h.view.model()
	return cell.Must(h.view.smoothed.Solver(h.source.bounds.Horizon))
}

func (h BoundedHistory) shockPlaces(names ...string) []int {
	return cell.Match("the model has no shock", h.view.model().ShockNames(), names)
}

// Without returns the history as it would have been without some shocks, from the same start and with
// regimes of its own. In a name, * stands for any text.
func (h BoundedHistory) Without(shocks ...string) BoundedHistory {
	places := h.shockPlaces(shocks...)
	kept := h.smoothed.Shocks.Clone()
	for t := range kept.Rows {
		for _, k := range places {
			kept.Set(t, k, 0)
		}
	}
	replayed, err := h.solver().Replay(h.smoothed, kept)
	h.source.check(err)
	return h.of(replayed)
}

// Onward returns the history whose IRF and Impulse compare paths that also meet the smoothed shocks
// of later dates. Without it, no shock follows the date of the impulse.
func (h BoundedHistory) Onward() BoundedHistory {
	h.onward = true
	return h
}

// row returns the place of a date in the data.
func (h BoundedHistory) row(date string) int {
	h.view.model()
	data := h.view.observed.data
	first, last := cell.Span(date, date, data.Start.Frequency != series.Undated)
	t := first.N - data.Start.N
	if first != last || first.Frequency != data.Start.Frequency || t < 0 || t >= data.Len() {
		cell.Failf("%s is not one of the history's dates, %v to %v", date, data.Start, data.End())
	}
	return t
}

// IRF returns what the smoothed value of a shock at a date does in the regimes of that time: the
// path with all shocks of that date, less the path without this one. In the name, * stands for any text.
func (h BoundedHistory) IRF(shock, date string, periods int) ts.Frame {
	t, removal := h.row(date), make([]float64, h.smoothed.Shocks.Cols)
	for _, k := range h.shockPlaces(shock) {
		removal[k] = -h.smoothed.Shocks.At(t, k)
	}
	return h.difference(h.from(t, nil, periods), h.from(t, removal, periods))
}

// Impulse returns what innovations of the given sizes do at a date, on top of the smoothed ones.
func (h BoundedHistory) Impulse(sizes Params, date string, periods int) ts.Frame {
	t, m := h.row(date), h.view.model()
	impulse := make([]float64, h.smoothed.Shocks.Cols)
	for shock, size := range m.merged(nil, sizes, model.Shock) {
		impulse[shock.Index] = size
	}
	return h.difference(h.from(t, impulse, periods), h.from(t, nil, periods))
}

// from returns the deviations from a row of the data on, with a change to that row's shocks.
func (h BoundedHistory) from(t int, change []float64, periods int) linalg.Matrix {
	last := t + 1
	if h.onward {
		last = h.smoothed.Shocks.Rows
	}
	shocks := h.smoothed.Shocks.PickRows(linalg.Span(t, last))
	floats.Add(shocks.Data[:len(change)], change)
	return h.simulate(t, occbin.Surprises(shocks), periods).Deviations
}

func (h BoundedHistory) simulate(t int, impulses []forecast.Impulse, periods int) occbin.Path {
	cell.Between("the number of periods", periods, 1, maxValues/h.smoothed.Deviations.Cols)
	path, err := h.solver().Simulate(h.smoothed.Before(t), impulses, periods)
	cell.Check(dated(err, h.view.observed.data.Start.Add(t)))
	return path
}

func (h BoundedHistory) difference(with, without linalg.Matrix) ts.Frame {
	gap, f := linalg.Sub(with, without), series.Frame{Deviations: true, Simulated: h.view.observed.data.Simulated}
	dropRoundingError(gap)
	for _, v := range h.view.model().variables() {
		f.Columns = append(f.Columns, series.Series{Label: label(v), Values: gap.Col(v.Index)})
	}
	return ts.From(f)
}

// Forecast returns the levels in the periods after the data, under no shocks but those of the events.
func (h BoundedHistory) Forecast(periods int, events ...Event) ts.Frame {
	impulses, end := h.view.model().boundedImpulses(periods, events), h.view.periods()
	h.view.future = h.simulate(end, impulses, periods).Deviations
	return h.view.Variables().From(h.view.observed.data.Start.Add(end).String())
}
