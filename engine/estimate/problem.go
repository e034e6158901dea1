// Package estimate joins a model to data: its likelihood, and the history that it sees behind them.
//
// A Problem is fixed. An Evaluator is one goroutine's workspace for it, which goes from parameters to
// the steady state, the solution and the filter without allocating. It filters only the states that
// reach an observable.
package estimate

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/kalman"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
	"github.com/dsgebook/dsgebook/engine/prior"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
)

// Options say how data relate to a model.
type Options struct {
	Presample     int
	Start         kalman.Start
	Demean        bool    // the data lose their means, and the model its constants
	Logs          bool    // the data are the logarithms of the variables
	Skipped       int     // the periods before the data, from which a trend counts
	Truncation    float64 // the mass cut off each end of a prior
	Sizes         []Size
	GainTolerance float64 // as in kalman.System; the smoother and searches for a mode do without
}

// DefaultTruncation is Dynare's prior_trunc.
const DefaultTruncation = 1e-10

// A Size changes a shock's standard deviation in the rows From to To of the data, or in all others.
// The rows may lie beyond the data. Later ones apply after earlier ones.
type Size struct {
	Shock    int
	From, To int
	Outside  bool
	Scales   bool // the value multiplies the standard deviation
	Value    float64
	Param    string // if set, this parameter gives the value
}

// A Problem is a model with data. It does not change.
type Problem struct {
	State    *script.State
	Observed []*model.Symbol
	Data     series.Frame // a column for each observed variable
	Options
	Parameters []bayes.Parameter // one for each of State.Estimated

	means  []float64 // that the data lose
	trends *expr.Tape
	closed *model.Assignments
}

// New returns the problem for data that have a column for each observed variable, in that order.
func New(state *script.State, observed []*model.Symbol, data series.Frame, o Options) (*Problem, error) {
	m := state.Model
	if err := state.Lost(); err != nil {
		return nil, err
	}
	if o.Presample >= data.Len() {
		return nil, m.Errorf("the data have %s, which leaves none after a presample of %d", model.Count(data.Len(), "period"), o.Presample)
	}
	p := &Problem{State: state, Observed: observed, Data: data, Options: o, means: make([]float64, len(observed))}
	var slopes []*mod.Expr
	for i, v := range observed {
		values := data.Columns[i].Values
		if t := slices.IndexFunc(values, func(x float64) bool { return math.IsInf(x, 0) }); t >= 0 {
			return nil, v.Errorf("the data for %s are infinite in %v", v.Name, data.Start.Add(t))
		}
		if slopes = append(slopes, state.Trends[v]); o.Demean && !math.IsNaN(series.Mean(values)) {
			p.means[i] = series.Mean(values)
		}
	}
	var err error
	if p.trends, err = m.Compile(slopes); err != nil {
		return nil, err
	}
	if len(m.ClosedForm) > 0 {
		p.closed = m.CompileClosedForm()
	}
	for _, e := range state.Estimated {
		parameter, err := p.parameter(e)
		if err != nil {
			return nil, err
		}
		p.Parameters = append(p.Parameters, parameter)
	}
	return p, nil
}

func (p *Problem) parameter(e script.Estimated) (bayes.Parameter, error) {
	b := bayes.Parameter{Name: e.Name(), Lower: e.Lower, Upper: e.Upper, Start: e.Start}
	for _, v := range []*model.Symbol{e.First, e.Second} {
		if v != nil && v.Kind == model.Variable && !slices.Contains(p.Observed, v) {
			return b, e.Errorf("%s is not observed, so it has no measurement error; add it to varobs", v.Name)
		}
	}
	if err := p.State.CanPin(script.Pins{e.First: 0}); err != nil && e.First.Kind == model.Parameter {
		return b, e.Errorf("%s cannot be estimated, because steady_state_model computes it\n  estimate what it is computed from", b.Name)
	}
	switch {
	case e.Second != nil:
		b.Lower, b.Upper = orElse(b.Lower, -1), orElse(b.Upper, 1)
	case e.First.Kind != model.Parameter:
		b.Lower = max(orElse(b.Lower, 0), 0)
	}
	if (e.Shape == "") != (p.State.Estimated[0].Shape == "") {
		return b, e.Errorf("some estimated parameters have a prior, and some have none\n  give one to all, or for maximum likelihood to none")
	}
	if e.Shape != "" {
		density, err := prior.New(e.Shape, e.Mean, e.Std, e.Third, e.Fourth)
		if err != nil {
			return b, e.Errorf("the prior of %s: %v", b.Name, err)
		}
		b.Prior = &density
		b = bayes.Bounded(b, p.Truncation)
		b.Start = orElse(b.Start, density.Mean())
	}
	if pin, pinned := p.State.Pinned()[e.First]; pinned {
		b.Start = pin
	}
	b.Start = orElse(b.Start, p.State.Value(e))
	if math.IsNaN(b.Start) {
		return b, e.Errorf("%s has no starting value; give one after its name", b.Name)
	}
	return b, nil
}

func orElse(x, other float64) float64 {
	if math.IsNaN(x) {
		return other
	}
	return x
}

// Start returns the starting values of the estimated parameters, which must lie within their bounds.
func (p *Problem) Start() ([]float64, error) {
	theta := make([]float64, len(p.Parameters))
	for i, b := range p.Parameters {
		if theta[i] = b.Start; b.Start < b.Lower || b.Start > b.Upper {
			return nil, p.State.Estimated[i].Errorf("%s starts at %.6g, outside its range from %.6g to %.6g\n  change the starting value, the bounds or the prior",
				b.Name, b.Start, orElse(b.Lower, math.Inf(-1)), orElse(b.Upper, math.Inf(1)))
		}
	}
	return theta, nil
}

// At returns the model's state at the given values of the estimated parameters. Without any, it is the calibration.
func (p *Problem) At(theta []float64) *script.State {
	state := p.State.At(p.State.Values)
	if theta == nil {
		return state
	}
	e := p.newSpreads()
	e.set(p, theta, state.Values.Params)
	for _, part := range []struct {
		*spread
		symbols []*model.Symbol
	}{{&e.shocks, state.Model.Exo}, {&e.noise, p.Observed}} {
		for i, first := range part.std {
			for j, second := range part.std[:i+1] {
				if x := first * second * part.correlation.At(i, j); x != state.Moment(part.symbols[i], part.symbols[j]) {
					state.SetMoment(part.symbols[i], part.symbols[j], x)
				}
			}
		}
	}
	return state
}

// A spread holds the sizes and correlations of shocks, or of measurement errors.
type spread struct {
	std, baseStd                 []float64
	correlation, baseCorrelation linalg.Matrix
	covariances                  []linalg.Entry // that stay as they are when sizes change
	varies                       bool           // whether the correlations may change
}

type spreads struct {
	shocks, noise spread
	places        [][2]int // of each estimated size or correlation
}

func (p *Problem) newSpreads() *spreads {
	shocks := p.State.Model.Exo[:p.State.Model.Shocks]
	s := &spreads{shocks: p.newSpread(shocks), noise: p.newSpread(p.Observed)}
	for _, e := range p.State.Estimated {
		among, part := shocks, &s.shocks
		if e.First.Kind == model.Variable {
			among, part = p.Observed, &s.noise
		}
		s.places, part.varies = append(s.places, [2]int{slices.Index(among, e.First), slices.Index(among, e.Second)}), part.varies || e.Second != nil
	}
	return s
}

func (p *Problem) newSpread(symbols []*model.Symbol) spread {
	n := len(symbols)
	s := spread{baseStd: make([]float64, n), baseCorrelation: linalg.Identity(n)}
	for i, first := range symbols {
		s.baseStd[i] = math.Sqrt(p.State.Moment(first, first))
		for j, second := range symbols[:i] {
			covariance := p.State.Moment(first, second)
			if covariance != 0 {
				s.baseCorrelation.Set(i, j, covariance/(s.baseStd[i]*s.baseStd[j]))
			}
			if slices.Contains(p.State.Covariances, [2]*model.Symbol{first, second}) || slices.Contains(p.State.Covariances, [2]*model.Symbol{second, first}) {
				s.covariances, s.varies = append(s.covariances, linalg.Entry{Row: i, Col: j, Value: covariance}), true
			}
		}
	}
	s.std, s.correlation = slices.Clone(s.baseStd), s.baseCorrelation.Clone()
	return s
}

// set distributes the estimated values. Only the lower triangles of the correlations are kept.
func (s *spreads) set(p *Problem, theta, params []float64) {
	part := func(e *script.Estimated) *spread {
		if e.First.Kind == model.Shock {
			return &s.shocks
		}
		return &s.noise
	}
	copy(s.shocks.std, s.shocks.baseStd)
	copy(s.noise.std, s.noise.baseStd)
	for k, x := range theta {
		if e := &p.State.Estimated[k]; e.First.Kind == model.Parameter {
			params[e.First.Index] = x
		} else if e.Second == nil {
			part(e).std[s.places[k][0]] = x
		}
	}
	s.shocks.resetCorrelations()
	s.noise.resetCorrelations()
	for k, x := range theta {
		if e, place := &p.State.Estimated[k], s.places[k]; e.Second != nil {
			part(e).correlation.Set(max(place[0], place[1]), min(place[0], place[1]), x)
		}
	}
}

func (s *spread) resetCorrelations() {
	if s.varies {
		copy(s.correlation.Data, s.baseCorrelation.Data)
	}
	for _, c := range s.covariances {
		if c.Value != 0 {
			s.correlation.Set(c.Row, c.Col, c.Value/(s.std[c.Row]*s.std[c.Col]))
		}
	}
}
