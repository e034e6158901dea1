package dsge

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/forecast"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// The tasks that draw random numbers, apart from simulations. Their streams lie above those of Stream.
const (
	standInNoise uint64 = 1<<31 + 1<<20 + iota
	historyDraws
)

func random(task uint64, index int) *rand.Rand {
	return session.Current().Random(task<<32 | uint64(index))
}

// A History is what a model sees behind its data: the smoothed variables and shocks. That of a
// forecast goes on beyond the data.
type History struct {
	observed Observed
	smoothed *estimate.Smoothed
	dynamics forecast.Model
	past     estimate.History
	future   linalg.Matrix      // deviations, with a row for each period after the data
	impulses []forecast.Impulse // that drive the future

	assumptions []Event
	sources     func() []*estimate.Smoothed // from the posterior, for fans; nil for fixed parameters
	draws       func() []draw
	levels      []float64
	count       int // of draws
}

// Smooth runs the Kalman smoother, and returns the expected history at the model's present values, given
// all the data.
func (o Observed) Smooth() History {
	smoothed := cell.Must(o.problem().Smooth(nil))
	h := History{observed: o, smoothed: smoothed, dynamics: dynamicsOf(smoothed), past: smoothed.Expected(), levels: series.Levels, count: defaultDraws}
	h.future = linalg.New(0, h.past.Deviations.Cols)
	return h.redrawn()
}

func dynamicsOf(s *estimate.Smoothed) forecast.Model {
	return forecast.Model{Rule: s.Rule(), News: sync.OnceValues(s.News)}
}

func (h History) model() Model {
	if h.smoothed == nil {
		cell.Failf("the history is empty; get one from Smooth")
	}
	return h.observed.model
}

// Observed returns the model and the data behind the history.
func (h History) Observed() Observed { return h.observed }

func (h History) periods() int { return h.past.Shocks.Rows }

// frame returns series over the history's dates.
func (h History) frame(columns []series.Series) series.Frame {
	return series.Frame{Start: h.observed.data.Start, Columns: columns, Simulated: h.observed.data.Simulated}
}

func (h History) chosen(names []string) []*model.Symbol {
	if len(names) == 0 {
		return h.model().variables()
	}
	return model.Pick(h.model().variables(), h.model().match(names))
}

func (h History) label(v *model.Symbol) series.Label {
	return Solution{logs: []int{v.Index}[:oneIf(h.observed.options.Logs)]}.label(v)
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (h History) deviations(v *model.Symbol) []float64 {
	return append(h.past.Deviations.Col(v.Index), h.future.Col(v.Index)...)
}

// Variables returns the smoothed levels of the named variables, or of all. An observable is without its
// measurement error.
func (h History) Variables(names ...string) ts.Frame {
	var columns []series.Series
	for _, v := range h.chosen(names) {
		values := h.deviations(v)
		for t := range values {
			values[t] += h.smoothed.Baseline(v.Index, t)
		}
		columns = append(columns, series.Series{Label: h.label(v), Values: values})
	}
	return ts.From(h.frame(columns))
}

// Deviations is Variables less the steady state, and less an observable's trend.
func (h History) Deviations(names ...string) ts.Frame {
	f := h.frame(nil)
	for _, v := range h.chosen(names) {
		f.Columns = append(f.Columns, series.Series{Label: h.label(v), Values: h.deviations(v)})
	}
	f.Deviations = true
	return ts.From(f)
}

// Outputs returns the history as a report shows it: as a table of the observed variables.
func (h History) Outputs() []doc.Output {
	return h.Variables(model.Names(h.observed.variables)...).Outputs()
}

// Shocks returns the smoothed innovations. In a forecast they are those that deliver its assumptions.
func (h History) Shocks() ts.Frame {
	f := h.frame(nil)
	for k, shock := range h.model().shocks() {
		values := append(h.past.Shocks.Col(k), make([]float64, h.future.Rows)...)
		for _, i := range h.impulses {
			if i.Period < h.future.Rows {
				values[h.periods()+i.Period] += i.Sizes[k]
			}
		}
		f.Columns = append(f.Columns, series.Series{Label: label(shock), Values: values})
	}
	f.Deviations = true
	return ts.From(f)
}

// Predicted returns each observable as the model expected it one period earlier.
func (h History) Predicted() ts.Frame {
	return h.observables(func(i, t int) float64 {
		return h.past.Predicted.At(t, i) + h.smoothed.Baseline(h.observed.variables[i].Index, t)
	})
}

// MeasurementErrors returns the data less the smoothed observables.
func (h History) MeasurementErrors() ts.Frame {
	return h.observables(func(i, t int) float64 { return h.past.Noise.At(t, i) })
}

func (h History) observables(value func(i, t int) float64) ts.Frame {
	h.model()
	f := h.frame(nil)
	for i, v := range h.observed.variables {
		values := make([]float64, h.periods())
		for t := range values {
			values[t] = value(i, t)
		}
		f.Columns = append(f.Columns, series.Series{Label: h.label(v), Values: values})
	}
	return ts.From(f)
}

// A ShockGroup is a named set of shocks.
type ShockGroup struct {
	name   string
	shocks []string
}

// Group names a set of shocks, for a decomposition. In their names, * stands for any text.
//
//	dsge.Group("Demand", "e_c", "e_i*")
func Group(name string, shocks ...string) ShockGroup { return ShockGroup{name, shocks} }

// Groups returns the groups of the file's shock_groups block, or of the one with the given name.
func (m Model) Groups(name ...string) (groups []ShockGroup) {
	m.equations()
	key := cmp.Or(one(name), "default")
	cell.Find("the model has no shock_groups named", slices.Sorted(maps.Keys(m.state.Groups)), key)
	for _, g := range m.state.Groups[key] {
		groups = append(groups, Group(g.Name, model.Names(g.Members)...))
	}
	return groups
}

// groups resolves the given groups; or else those of the file's shock_groups; or else it gives each shock
// its own. The shocks that are left form a last group.
func (m Model) groups(given []ShockGroup) (groups []script.Group) {
	for _, g := range given {
		groups = append(groups, script.Group{Name: g.name, Members: model.Pick(m.shocks(), cell.Match("the model has no shock", m.ShockNames(), g.shocks))})
	}
	if given == nil {
		groups = slices.Clone(m.state.Groups["default"])
	}
	each := groups == nil
	var rest []*model.Symbol
	for _, shock := range m.shocks() {
		holders := slices.DeleteFunc(slices.Clone(groups), func(g script.Group) bool { return !slices.Contains(g.Members, shock) })
		switch {
		case len(holders) > 1:
			cell.Failf("the shock %s is in the groups %q and %q; put it into one", shock.Name, holders[0].Name, holders[1].Name)
		case each:
			groups = append(groups, script.Group{Name: shock.Name, Members: []*model.Symbol{shock}})
		case len(holders) == 0:
			rest = append(rest, shock)
		}
	}
	if rest != nil {
		groups = append(groups, script.Group{Name: "others", Members: rest})
	}
	return groups
}

func (m Model) groupLabel(g script.Group) series.Label {
	if g.Name == "others" {
		return cell.Word(g.Name, "Other shocks")
	} else if shock := m.equations().Symbol(g.Name); len(g.Members) == 1 && g.Members[0] == shock {
		return label(shock)
	}
	return series.Label{Name: g.Name}
}

// Decompose returns the historical shock decomposition: each group's contribution to a variable's
// deviation from its steady state. Without groups it takes those of the file's shock_groups, or else
// each shock alone. Shocks in no group form the series others, and the series initial is what the state
// before the data contributes. An observable with a measurement error also gets the series error, so
// that the parts add up to its data less its steady state.
//
//	fig.Stacked(h.Decompose("dy", dsge.Group("Demand", "e_c", "e_i*")))
func (h History) Decompose(variable string, groups ...ShockGroup) ts.Frame {
	v := h.model().symbol(variable, model.Variable)
	f, rest := h.frame(nil), h.deviations(v)
	add := func(l series.Label, values []float64) {
		l.Unit = h.label(v).Unit
		f.Columns = append(f.Columns, series.Series{Label: l, Values: values})
	}
	for _, g := range h.model().groups(groups) {
		values := h.contribution(g.Members).Col(v.Index)
		for t, x := range values {
			rest[t] -= x
		}
		add(h.model().groupLabel(g), values)
	}
	add(cell.Word("initial", "Initial state"), rest)
	if i := slices.Index(h.observed.variables, v); i >= 0 && linalg.MaxAbs(h.past.Noise.Col(i)) > 0 {
		add(cell.Word("error", "Measurement error"), append(h.past.Noise.Col(i), make([]float64, h.future.Rows)...))
	}
	f.Deviations = true
	return ts.From(f)
}

// contribution returns the deviations that some shocks cause by themselves.
func (h History) contribution(shocks []*model.Symbol) linalg.Matrix {
	only := func(sizes []float64) []float64 {
		kept := make([]float64, h.past.Shocks.Cols)
		for _, shock := range shocks {
			kept[shock.Index] = sizes[shock.Index]
		}
		return kept
	}
	var impulses []forecast.Impulse
	for t := range h.periods() {
		impulses = append(impulses, forecast.Impulse{Period: t, Known: t, Sizes: only(h.past.Shocks.Row(t))})
	}
	for _, i := range h.impulses {
		impulses = append(impulses, forecast.Impulse{Period: h.periods() + i.Period, Known: h.periods() + i.Known, Sizes: only(i.Sizes)})
	}
	return cell.Must(h.dynamics.Path(make([]float64, len(h.dynamics.States)), impulses, h.periods()+h.future.Rows))
}

// Baseline returns what the parts of Decompose leave out: a variable's steady state, with any trend.
func (h History) Baseline(variable string) ts.Frame {
	return h.Variables(variable).Minus(h.Deviations(variable)).Label(variable, cell.Say("Steady state"), h.label(h.model().symbol(variable, model.Variable)).Unit)
}
