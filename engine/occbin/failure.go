package occbin

import (
	"fmt"
	"strings"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
)

// A Cause says why no outlook was found.
type Cause int

// The causes.
const (
	Cycle         Cause = iota // the guesses repeat themselves
	Endless                    // they neither repeat nor settle
	ShortHorizon               // a constraint binds at the end of the longest horizon
	Singular                   // the equations of a guess have no unique solution
	Undefined                  // a condition has no value on the path of a guess
	Unconfirmed                // each guess leads to estimates of the shocks that call for another
	Contradiction              // the regime fixes an observable, and the data differ
)

// A Failure is a period without an outlook that confirms itself.
type Failure struct {
	Cause
	Period     int
	Guesses    []Outlook   // those of the cycle, or else the last one
	Observable int         // the variable, for a Contradiction
	Start      series.Date // of period 0, which a caller with dates may set
	model      *model.Model
}

func (s *Solver) failure(cause Cause, guesses ...Outlook) *Failure {
	return &Failure{Cause: cause, Guesses: guesses, model: s.Model}
}

func (f *Failure) in(period int) error {
	f.Period = period
	return f
}

func (f *Failure) Error() string {
	when := fmt.Sprint("period ", f.Period+1)
	if f.Start.Frequency != series.Undated {
		when = f.Start.Add(f.Period).String()
	}
	return f.model.Bounds.Constraints[0].Errorf("the regimes do not converge in %s: %s", when, f.reason()).Error()
}

func (f *Failure) reason() string {
	const smaller = "\n  the model may have no solution after shocks of this size: try smaller ones, and check that relax is the opposite of bind"
	var guesses []string
	for _, guess := range f.Guesses[:min(len(f.Guesses), 4)] {
		guesses = append(guesses, "\n    "+guess.describe(f.model.Bounds))
	}
	list := strings.Join(guesses, "")
	switch f.Cause {
	case Cycle:
		return fmt.Sprintf("the guesses cycle, with a length of %d:%s%s", len(f.Guesses), list, smaller)
	case Endless:
		return fmt.Sprintf("%d guesses neither cycle nor settle; the last is that%s%s", maxGuesses, list, smaller)
	case ShortHorizon:
		return fmt.Sprintf("the horizon is too short even at %d periods, since a constraint still binds at its end:%s\n"+
			"  the economy must return to the reference regime: look for a unit root, or a relax condition that cannot come true", len(f.Guesses[0]), list)
	case Singular:
		return fmt.Sprintf("the equations have no unique solution under the guess that%s\n  check that the equations tagged bind determine what those tagged relax do", list)
	case Undefined:
		return fmt.Sprintf("a condition is not a finite number under the guess that%s%s", list, smaller)
	case Unconfirmed:
		return fmt.Sprintf("the guesses cycle, since the shocks that are estimated under each call for another:%s\n"+
			"  the data lie near the border between them; dsge.Bounds{Approximate: true} accepts the nearest guess", list)
	}
	name := f.model.Vars[f.Observable].Name
	return fmt.Sprintf("no shock can explain %s, given the other data, under the guess that%s\n  leave %[1]s missing while it is at or beyond its bound, or give it a measurement error", name, list)
}
