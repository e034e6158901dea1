package perturb

import (
	"errors"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A Cause is a reason why a model has no unique stable solution.
type Cause int

// The causes of a Failure.
const (
	Unstable      Cause = iota + 1 // more explosive roots than forward-looking variables
	Indeterminate                  // fewer
	RankDeficient                  // as many, but not where the forward-looking variables can offset them
	Singular                       // some equations depend on the others
	Inaccurate                     // no method reached a solution that passes its check
)

// A Failure says that a model has no unique stable solution at its parameter values. It is an
// ordinary outcome in a sweep or an estimation, so it costs nothing until its message is read.
type Failure struct {
	Cause              Cause
	Explosive, Forward int

	system *System
	model  *model.Model // nil for a bare system
	steady model.Values
}

func (f *Failure) with(cause Cause) *Failure {
	f.Cause = cause
	return f
}

func (f *Failure) from(err error) *Failure {
	if errors.Is(err, linalg.ErrSingular) {
		return f.with(Singular)
	}
	return f.with(Inaccurate)
}

func (f *Failure) Error() string {
	if f.model == nil {
		return f.headline()
	}
	return f.Unwrap().Error()
}

// Unwrap returns the explanation, a *source.Error in the model's own names and lines.
func (f *Failure) Unwrap() error {
	if f.model == nil {
		return nil
	}
	return f.explain()
}

func (f *Failure) headline() string {
	counts := model.Count(f.Explosive, "explosive root") + " for " + model.Count(f.Forward, "forward-looking variable")
	switch f.Cause {
	case Unstable:
		return "no stable solution: " + counts
	case Indeterminate:
		return "many stable solutions (indeterminacy): " + counts
	case RankDeficient:
		return "no unique stable solution: the rank condition fails, despite " + counts
	case Singular:
		return "no unique solution: the Jacobian is singular, so some equations add nothing to the others"
	}
	return "no accurate solution: the model is too close to having none"
}
