// Package bvar estimates vector autoregressions under Sims's dummy-observation priors.
//
// The model is Y = XΦ + U, where a row of X holds the p lags of all n variables and then a constant,
// and the rows of U are N(0, Σ). The prior is |Σ|^−(n+1)/2, or flat, times the likelihood of made-up
// rows and of a training sample. So prior and posterior are both normal-inverse-Wishart, each follows
// from a QR factorisation of its rows [X Y], and the marginal likelihood is the ratio of their
// normalising constants. Options and samples are those of Dynare's bvar_density.
//
// A forecast iterates the equations. Known future values are linear restrictions on the shocks,
// which are drawn from their normal distribution given these.
package bvar

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
)

// Options set the prior and the sample. Every value means what it says, so start from Defaults.
type Options struct {
	Tau    float64   // the weight on each variable being a random walk
	Decay  float64   // that weight grows as lag^Decay
	Lambda float64   // the weight on co-persistence; if negative, without the constant
	Mu     float64   // the weight on each variable's own persistence
	Omega  int       // how often the rows for Σ are repeated
	Flat   bool      // a flat prior in place of Jeffreys's
	Train  int       // the periods before the sample that join the prior
	Scale  []float64 // optional: each variable's σ, or zero for the one from the initial values

	NoConstant bool
	Prefilter  bool // subtract the means of all periods in use; implies NoConstant

	FirstObs  int // counts from 1
	Presample int // the likelihood starts at FirstObs + Presample; lags and training come before that
	Nobs      int // it ends at FirstObs + Nobs − 1; if zero, at the last period that has all values
}

// Defaults returns Dynare's defaults. They leave no room for lags: raise FirstObs or Presample.
func Defaults() Options {
	return Options{Tau: 3, Decay: 0.5, Lambda: 5, Mu: 2, Omega: 1, FirstObs: 1}
}

// HasConstant reports whether the last regressor is a constant.
func (o Options) HasConstant() bool { return !o.NoConstant && !o.Prefilter }

// A Model is an estimated VAR.
type Model struct {
	Lags             int
	Options          Options
	Prior, Posterior Distribution
	LogDensity       float64      // the log marginal likelihood of Sample, given the periods before it
	Sample           series.Frame // the periods of the likelihood
	Edge             series.Frame // the incomplete periods after them; none if Nobs is set
	Means            []float64    // what Prefilter subtracted, and forecasts add again; else zeros

	recent []float64 // the regressors of the period after Sample
}

// Fit estimates a VAR in all series of a frame.
func Fit(data series.Frame, lags int, o Options) (*Model, error) {
	if err := o.check(len(data.Columns), lags); err != nil {
		return nil, err
	}
	used, edge, err := o.split(data, lags)
	if err != nil {
		return nil, err
	}
	m := &Model{Lags: lags, Options: o, Edge: edge, Sample: used.Window(used.Start.Add(lags+o.Train), used.End())}
	m.Means = make([]float64, len(used.Columns))
	if o.Prefilter {
		for i, s := range used.Columns {
			m.Means[i] = series.Mean(s.Values)
		}
	}
	if err := m.estimate(used); err != nil {
		return nil, err
	}
	return m, nil
}

// FitUpTo estimates the VARs with 1 to maxLags lags. All take the likelihood over the same periods.
func FitUpTo(data series.Frame, maxLags int, o Options) ([]*Model, error) {
	var models []*Model
	for lags := maxLags; ; lags-- {
		m, err := Fit(data, lags, o)
		if err != nil {
			return nil, err
		}
		if models = append(models, m); lags == 1 {
			slices.Reverse(models)
			return models, nil
		}
	}
}

func (m *Model) estimate(used series.Frame) error {
	o, y := m.Options, centred(used, m.Means)
	scale, err := m.scale(used)
	if err != nil {
		return err
	}
	observed := regression(y, m.Lags, o.HasConstant())
	prior := append(o.dummies(m.Lags, scale, initialMeans(y, m.Lags)), observed[:o.Train]...)
	if m.Prior, err = o.distribution(prior, y.Cols); err != nil {
		return err
	}
	if m.Posterior, err = o.distribution(append(prior, observed[o.Train:]...), y.Cols); err != nil {
		return err
	}
	values := float64(m.Sample.Len() * y.Cols)
	m.LogDensity = m.Posterior.logIntegral() - m.Prior.logIntegral() - values/2*math.Log(2*math.Pi)
	m.recent = regressors(y, y.Rows, m.Lags, o.HasConstant())
	return nil
}

const (
	maxOmega      = 1000
	maxRegressors = 2000
)

func (o Options) check(n, lags int) error {
	switch {
	case n == 0:
		return errors.New("the data have no series; give at least one")
	case lags < 1 || lags > maxRegressors/n:
		return fmt.Errorf("the number of lags is %d; give one from 1 to %d", lags, maxRegressors/n)
	case !linalg.Finite(o.Tau + o.Decay + o.Lambda + o.Mu):
		return errors.New("tau, decay, lambda and mu must be finite numbers")
	case o.Tau < 0 || o.Mu < 0:
		return fmt.Errorf("tau is %g and mu is %g; they are weights, so give zero or more", o.Tau, o.Mu)
	case o.Omega < 0 || o.Omega > maxOmega:
		return fmt.Errorf("omega is %d; give a whole number from 0 to %d", o.Omega, maxOmega)
	case o.FirstObs < 1:
		return fmt.Errorf("the first observation is %d; observations count from 1", o.FirstObs)
	case min(o.Train, o.Presample, o.Nobs) < 0:
		return errors.New("train, presample and nobs count periods, so they cannot be negative")
	case o.Scale != nil && len(o.Scale) != n:
		return fmt.Errorf("there are %d scales for %d series; give one for each", len(o.Scale), n)
	}
	return nil
}
