package dsge

import (
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/estimate"
	"github.com/dsgebook/dsgebook/engine/kalman"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// A Filter says how data relate to a model. Its zero value is the usual case.
type Filter struct {
	Variables []string // those to observe, in place of the file's varobs
	Presample int      // the first periods, which inform the filter but do not count in the likelihood
	Start     string   // of the state: "stationary"; "wide", as lik_init=2; or "diffuse", for unit roots
	Demean    bool     // the data lose their means, and the model its constants, as prefilter=1
	Logs      bool     // the data are the logarithms of the variables
}

var starts = []string{kalman.Stationary: "stationary", kalman.Wide: "wide", kalman.Diffuse: "diffuse"}

// An Observed is a model with data. It does not change.
type Observed struct {
	model     Model
	variables []*model.Symbol
	data      series.Frame
	options   estimate.Options
	windows   []window
}

// A window is a Size whose rows follow from dates, so that it stays in place when the data change.
type window struct {
	estimate.Size
	from, to series.Date
}

// Observe joins the model to data, for filtering and estimation. It observes the variables of the file's
// varobs, or without that all series of the frame. A series must have its variable's name. Missing
// values are allowed anywhere.
func (m Model) Observe(data ts.Frame, filter ...Filter) Observed {
	f := one(filter)
	o := Observed{model: m, options: estimate.Options{Presample: f.Presample, Demean: f.Demean, Logs: f.Logs, Truncation: estimate.DefaultTruncation}}
	if m.equations(); f.Start != "" {
		o.options.Start = kalman.Start(cell.Find("the filter has no start", starts, f.Start))
	}
	cell.Between("the presample", f.Presample, 0, max(0, data.Len()-1))
	if o.variables = cell.Must(m.script.Varobs()); f.Variables != nil {
		o.variables = model.Pick(m.variables(), m.match(f.Variables))
	} else if o.variables == nil {
		o.variables = model.Pick(m.variables(), m.match(data.Names()))
	}
	return o.Observing(data)
}

// one returns the options of a call, which may be left out.
func one[T any](options []T) (option T) {
	if len(options) > 1 {
		cell.Failf("give all options together, in one %T", option)
	}
	return append(options, option)[0]
}

// Observing returns the model with other data in place of these. The Filter stays, and so do the changes
// of ScaleStd and OnlyBetween.
func (o Observed) Observing(data ts.Frame) Observed {
	if o.model.equations(); data.Len() == 0 {
		cell.Failf("the data are empty")
	}
	var places []int
	for _, v := range o.variables {
		places = append(places, cell.Find("the model observes a variable that the data lack: they have no series", data.Names(), v.Name))
	}
	o.data = data.Data()
	o.data.Columns = model.Pick(o.data.Columns, places)
	o.problem()
	return o
}

// Until returns the model with only the data up to a date, which is included.
func (o Observed) Until(date string) Observed { return o.Observing(o.Data().Until(date)) }

func (o Observed) problem() *estimate.Problem {
	o.model.equations()
	options := o.options
	for _, w := range o.windows {
		if w.from.Frequency != o.data.Start.Frequency {
			cell.Failf("the variances change at dates such as %v, but the data start in %v", w.from, o.data.Start)
		}
		w.From, w.To = w.from.N-o.data.Start.N, w.to.N-o.data.Start.N
		options.Sizes = append(slices.Clip(options.Sizes), w.Size)
	}
	return cell.Must(estimate.New(o.model.state, o.variables, o.data, options))
}

// Model returns the model without its data.
func (o Observed) Model() Model { return o.model }

// Data returns the observed series, with the model's labels.
func (o Observed) Data() ts.Frame {
	i := -1
	return ts.From(o.data.Map(func(s series.Series) series.Series {
		if i++; o.variables[i].Label("") != o.variables[i].Name {
			s.Label = label(o.variables[i])
		}
		return s
	}))
}

// Outputs returns the data as a report shows them: as the span and the gaps of each series.
func (o Observed) Outputs() []doc.Output { return o.Data().Coverage().Outputs() }

// With sets parameters, as Model.With does. For an estimated parameter it also sets where a search
// starts.
func (o Observed) With(values Params) Observed {
	o.model = o.model.With(values)
	return o
}

// WithStd sets standard deviations of shocks, as Model.WithStd does.
func (o Observed) WithStd(stds Params) Observed {
	o.model = o.model.WithStd(stds)
	return o
}

// ScaleStd multiplies the standard deviations of shocks from one date to another, both included. In the
// name, * stands for any text.
//
//	o.ScaleStd("e_*", "2020Q1", "2021Q2", 5)
func (o Observed) ScaleStd(shocks, from, to string, factor float64) Observed {
	if !(factor >= 0) || math.IsInf(factor, 0) {
		cell.Failf("a standard deviation cannot be multiplied by %g", factor)
	}
	return o.sized(shocks, from, to, estimate.Size{Scales: true, Value: factor})
}

// ScaleStdBy is ScaleStd with a parameter of the model as the factor, so that it can be estimated.
func (o Observed) ScaleStdBy(shocks, from, to, param string) Observed {
	return o.sized(shocks, from, to, estimate.Size{Scales: true, Param: o.model.symbol(param, model.Parameter).Name})
}

// OnlyBetween switches shocks off before and after a range of dates, also in forecasts.
func (o Observed) OnlyBetween(shocks, from, to string) Observed {
	return o.sized(shocks, from, to, estimate.Size{Scales: true, Outside: true})
}

func (o Observed) sized(shocks, from, to string, size estimate.Size) Observed {
	frequency := o.data.Start.Frequency
	first, last := cell.Span(from, to, frequency != series.Undated)
	if frequency != series.Undated {
		first, last = first.In(frequency), last.LastIn(frequency)
	}
	for _, size.Shock = range cell.Match("the model has no shock", o.model.ShockNames(), []string{shocks}) {
		o.windows = append(slices.Clip(o.windows), window{size, first, last})
	}
	return o
}

// LogLikelihood returns the log density of the data at the model's present values.
func (o Observed) LogLikelihood() float64 {
	return cell.Must(o.problem().NewEvaluator().LogLikelihood(nil))
}

func (m Model) edited(edit func(*script.State) *script.State) Model {
	m.equations()
	m.edits, m.state = append(slices.Clip(m.edits), edit), edit(m.state)
	return m
}

func (m Model) estimating(list []script.Estimated) Model {
	return m.edited(func(s *script.State) *script.State {
		changed := *s
		changed.Estimated = list
		return &changed
	})
}

// WithPriors returns the model with other estimated parameters, written as the lines of estimated_params.
//
//	m.WithPriors(`rho, beta_pdf, 0.7, 0.1; stderr e, inv_gamma_pdf, 0.5, inf;`)
func (m Model) WithPriors(lines string) Model {
	m.equations()
	state, err := m.state.WithEstimated(source.NewText(lines, source.Pos{File: "priors", Line: 1, Col: 1}, 0))
	if err != nil {
		cell.Failf("%s", strings.ReplaceAll(err.Error(), "priors:", "in the priors, at "))
	}
	return m.estimating(state.Estimated)
}

// EstimatedNames returns the names of the estimated parameters, among them such as "stderr e".
func (m Model) EstimatedNames() (names []string) {
	m.equations()
	for _, e := range m.state.Estimated {
		names = append(names, e.Name())
	}
	return names
}

const notEstimated = "the model does not estimate"

// Estimating returns the model that estimates only the named parameters. The others keep their present values.
func (m Model) Estimating(names ...string) Model {
	places := cell.Match(notEstimated, m.EstimatedNames(), names)
	return m.estimating(model.Pick(m.state.Estimated, slices.Sorted(slices.Values(places))))
}

// Fixing returns the model that does not estimate the named parameters. They keep their present values.
func (m Model) Fixing(names ...string) Model {
	fixed := model.Pick(m.EstimatedNames(), cell.Match(notEstimated, m.EstimatedNames(), names))
	return m.estimating(slices.DeleteFunc(slices.Clone(m.state.Estimated), func(e script.Estimated) bool { return slices.Contains(fixed, e.Name()) }))
}

// at returns the same at values of the estimated parameters.
func (o Observed) at(p *estimate.Problem, theta []float64) Observed {
	state, values := p.At(theta), Params{}
	for k, e := range state.Estimated {
		if e.First.Kind == model.Parameter {
			values[e.First.Name] = theta[k]
		}
	}
	m := o.model
	m.pins, m.stds = m.merged(m.pins, values, model.Parameter), nil
	o.model = m.edited(func(s *script.State) *script.State {
		changed := *s
		changed.Covariance, changed.Noise = state.Covariance, state.Noise
		return &changed
	})
	o.model.state = state.Pinning(m.pins)
	return o
}

// StandIn simulates the observed variables between two dates, with their measurement errors, for a
// notebook that has no data. The frame is marked as simulated.
func (m Model) StandIn(from, to string) ts.Frame {
	first, last := cell.Span(from, to, true)
	solution, observed := m.Solve(), m.script.Observed()
	if observed == nil {
		cell.Failf("the model has no varobs, which would name the series to simulate")
	}
	sample := solution.Of(model.Names(observed)...).Simulate(last.LastIn(first.Frequency).N - first.N + 1).Data()
	rng, i := random(standInNoise, 0), -1
	sample = sample.Map(func(s series.Series) series.Series {
		i++
		return s.Map(func(x float64) float64 {
			return x + math.Sqrt(m.state.Moment(observed[i], observed[i]))*rng.NormFloat64()
		})
	})
	sample.Start, sample.Simulated = first, true
	return ts.From(sample)
}
