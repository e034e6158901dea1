package occbin

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A Filtered is a pass through the data, in which each period's outlook fits the data up to then.
type Filtered struct {
	LogLikelihood float64
	Doubts        []*Failure // the periods in which no guess confirms itself, and the nearest was taken

	filter
	updates []*update
}

// Filter runs the piecewise linear Kalman filter.
func (s *Solver) Filter(sample Sample) (*Filtered, error) {
	f := &Filtered{filter: filter{s, sample}}
	prior, err := f.first()
	if err != nil {
		return nil, s.Model.Errorf("the filter has no distribution to start from: %v", err)
	}
	var inherited Outlook
	for t := range sample.Data.Rows {
		if t > 0 {
			prior = f.predict(t, f.updates[t-1])
		}
		best, failure := f.choose(t, prior, inherited)
		if failure != nil && best.update == nil {
			return nil, failure.in(t)
		} else if failure != nil {
			failure.Period, f.Doubts = t, append(f.Doubts, failure)
		}
		if t >= sample.Presample {
			f.LogLikelihood += best.logLikelihood
		}
		f.updates, inherited = append(f.updates, best.update), best.outlook.Next()
	}
	return f, nil
}

// A verdict is what the model makes of inputs that were estimated under a guess.
type verdict struct {
	called   Outlook  // the outlook that they call for
	distance float64  // between y under that and under the guess, relative to its size
	failure  *Failure // if they call for none
}

// negligible is the distance up to which two outlooks are the same in effect, as at their border.
const negligible = 1e-9

func (s *Solver) judge(x, y []float64, inherited Outlook) verdict {
	called, solved, failure := s.solve(situation{x: x}, inherited)
	if failure != nil {
		return verdict{distance: math.Inf(1), failure: failure}
	}
	return verdict{called: called, distance: floats.Distance(y, solved, math.Inf(1)) / cmp.Or(linalg.MaxAbs(solved), 1)}
}

// A trial is a guess in one period of the filter.
type trial struct {
	*update
	verdict
}

// choose follows the guesses that the data call for, from one starting guess after another, until
// one confirms itself. If none does, it returns a failure, and the nearest guess if there is any.
func (f filter) choose(t int, prior belief, inherited Outlook) (best trial, failure *Failure) {
	var seen []Outlook
	for guess := range f.startingGuesses(inherited) {
		for guess.among(seen) < 0 && len(seen) < maxGuesses {
			seen = append(seen, guess)
			tried, obstacle := f.try(t, prior, guess, inherited)
			if failure = cmp.Or(failure, obstacle); tried.update == nil {
				break
			}
			if obstacle == nil && slices.Equal(tried.called, guess) {
				return tried, nil
			} else if obstacle == nil && (best.update == nil || tried.distance < best.distance) {
				best = tried
			}
			guess = tried.called
		}
		if best.update != nil && best.distance <= negligible {
			return best, nil
		}
	}
	if best.update != nil {
		failure = f.doubt(t, best)
	}
	return best, failure
}

// doubt says why the outlook that a trial calls for is not taken in its place.
func (f filter) doubt(t int, nearest trial) *Failure {
	if nearest.failure != nil {
		return nearest.failure
	}
	if other, failure := f.update(t, nearest.belief, nearest.called); failure == nil && other.contradiction != nil {
		return other.contradiction
	}
	return f.failure(Unconfirmed, nearest.outlook, nearest.called)
}

// try returns a trial unless the guess leads nowhere, and whatever keeps it from being accepted.
func (f filter) try(t int, prior belief, guess, inherited Outlook) (trial, *Failure) {
	u, failure := f.update(t, prior, guess)
	if failure != nil {
		return trial{}, failure
	}
	x := u.inputs()
	v := f.judge(x, u.rule.at(x), inherited)
	if v.failure != nil {
		return trial{}, v.failure
	}
	return trial{u, v}, u.contradiction
}

// startingGuesses yields the inherited outlook, the reference regime, and then single spells.
func (f filter) startingGuesses(inherited Outlook) iter.Seq[Outlook] {
	const starts, longer = 3, 8
	return func(yield func(Outlook) bool) {
		if !yield(inherited) || !yield(nil) {
			return
		}
		for k := range f.Model.Bounds.Constraints {
			for i := range starts * min(len(inherited)+longer, f.horizon-starts) {
				if !yield(Spell{i % starts, 1 + i/starts}.outlook(k)) {
					return
				}
			}
		}
	}
}
