// Package bayes finds the mode of a posterior and draws from it. It knows a model only as a function
// from parameters to a log likelihood.
//
// Searches and samplers work on the real line, to which each parameter's range is mapped. Long work
// is cut into rounds of tasks. A task is a value that holds all of its state, random numbers
// included, so it can be stored, resumed, or run by another process with the same outcome. What the
// tasks learn is pooled between rounds, in their order. Hence nothing depends on the number of
// threads, and a killed run is resumed by playing its rounds again from their stored tasks.
package bayes

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/prior"
)

// A Parameter is estimated between its bounds, which may be infinite; NaN means none. As in Dynare,
// bounds truncate the prior without renormalising it.
type Parameter struct {
	Name         string
	Prior        *prior.Prior // nil for maximum likelihood: flat within the bounds
	Lower, Upper float64
	Start        float64 // NaN means the prior's mean
}

// Bounded narrows the bounds to the prior's quantiles trunc and 1 − trunc.
func Bounded(p Parameter, trunc float64) Parameter {
	p.Lower, p.Upper = p.bounds()
	if p.Prior != nil {
		p.Lower, p.Upper = max(p.Lower, p.Prior.Quantile(trunc)), min(p.Upper, p.Prior.Quantile(1-trunc))
	}
	return p
}

// bounds returns the range that both the bounds and the prior allow.
func (p Parameter) bounds() (lo, hi float64) {
	lo, hi = math.Inf(-1), math.Inf(1)
	if p.Prior != nil {
		lo, hi = p.Prior.Support()
	}
	if p.Lower > lo {
		lo = p.Lower
	}
	if p.Upper < hi {
		hi = p.Upper
	}
	return lo, hi
}

func (p Parameter) start() float64 {
	if math.IsNaN(p.Start) && p.Prior != nil {
		return p.Prior.Mean()
	}
	return p.Start
}

// A Problem is a likelihood with the priors of its parameters.
type Problem struct {
	Parameters []Parameter

	// NewLikelihood returns a log likelihood for one goroutine. It gives -Inf to reject a point, must
	// not depend on earlier calls, and should not allocate.
	NewLikelihood func() func(theta []float64) float64

	Key  string // a hash of the model, data and options; without it nothing is cached
	Spec []byte // from which another process rebuilds the problem
}

// LogPrior returns the log density of the priors, or -Inf outside the bounds.
func (p *Problem) LogPrior(theta []float64) float64 {
	sum := 0.0
	for i := range p.Parameters {
		q := &p.Parameters[i]
		if theta[i] < q.Lower || theta[i] > q.Upper || !linalg.Finite(theta[i]) {
			return math.Inf(-1)
		}
		if q.Prior != nil {
			sum += q.Prior.LogDensity(theta[i])
		}
	}
	return sum
}

// Names returns the names of the parameters.
func (p *Problem) Names() []string {
	return each(p.Parameters, func(q Parameter) string { return q.Name })
}

// Start returns the starting values.
func (p *Problem) Start() []float64 { return each(p.Parameters, Parameter.start) }

func (p *Problem) hasPriors() bool {
	return !slices.ContainsFunc(p.Parameters, func(q Parameter) bool { return q.Prior == nil })
}

func (p *Problem) check() error {
	if len(p.Parameters) == 0 {
		return errors.New("there is nothing to estimate; name at least one parameter")
	}
	for _, q := range p.Parameters {
		if lo, hi := q.bounds(); !(lo < hi) {
			return fmt.Errorf("the bounds of %s, with the support of its prior, run from %g to %g and leave no room; widen them, or calibrate it", q.Name, lo, hi)
		}
	}
	return nil
}

func (p *Problem) checkStart() error {
	for _, q := range p.Parameters {
		lo, hi := q.bounds()
		if x := q.start(); !linalg.Finite(x) {
			return fmt.Errorf("%s has no starting value; give it one", q.Name)
		} else if x < lo || x > hi {
			return fmt.Errorf("%s starts at %g, outside its bounds %g and %g; move the start or the bounds", q.Name, x, lo, hi)
		}
	}
	return nil
}

func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
