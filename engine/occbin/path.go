package occbin

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/forecast"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
)

const maxGuesses = 500

// A Path has a row and an outlook for each period.
type Path struct {
	Deviations linalg.Matrix
	Outlooks   []Outlook
}

// A Start is what a path inherits. Its zero value is the steady state.
type Start struct {
	States []float64 // the deviations of the solver's States in the period before the first
	Guess  Outlook   // for the first period
}

// Simulate returns the path that impulses cause. If regimes do not converge, the error is a *Failure.
func (s *Solver) Simulate(from Start, impulses []forecast.Impulse, periods int) (Path, error) {
	path := Path{linalg.New(periods, s.phi.Rows), make([]Outlook, periods)}
	pending := slices.SortedStableFunc(slices.Values(impulses), func(a, b forecast.Impulse) int { return a.Known - b.Known })
	known := linalg.New(0, s.Model.Shocks) // from the present period on
	for t := range periods {
		for ; len(pending) > 0 && pending[0].Known <= t; pending = pending[1:] {
			known = padded(known, pending[0].Period-t+1)
			floats.Add(known.Row(pending[0].Period-t), pending[0].Sizes)
		}
		known = padded(known, 1)
		at := situation{x: make([]float64, s.phi.Cols), news: linalg.Matrix{Rows: known.Rows - 1, Cols: known.Cols, Data: known.Data[known.Cols:]}}
		copy(at.x, from.States)
		copy(at.x[len(s.States):], known.Row(0))
		outlook, y, failure := s.solve(at, from.Guess)
		if failure != nil {
			return Path{}, failure.in(t)
		}
		copy(path.Deviations.Row(t), y)
		path.Outlooks[t], from, known = outlook, Start{model.Pick(y, s.States), outlook.Next()}, at.news
	}
	return path, nil
}

// padded returns a matrix with at least so many rows.
func padded(m linalg.Matrix, rows int) linalg.Matrix {
	if rows > m.Rows {
		m.Data, m.Rows = append(m.Data, make([]float64, (rows-m.Rows)*m.Cols)...), rows
	}
	return m
}

// Surprises returns the impulses for shocks that have a row for each period.
func Surprises(shocks linalg.Matrix) (impulses []forecast.Impulse) {
	for t := range shocks.Rows {
		impulses = append(impulses, forecast.Impulse{Period: t, Known: t, Sizes: shocks.Row(t)})
	}
	return impulses
}

// solve returns an outlook that confirms itself, and y. Where there are several, it is the one that
// the revisions of the guess lead to. If those fail, it starts afresh and revises with caution.
func (s *Solver) solve(at situation, guess Outlook) (Outlook, []float64, *Failure) {
	if needed := max(2*at.news.Rows, len(guess)); needed > s.horizon {
		s.look(needed)
	}
	horizon := s.horizon
	outlook, y, failure := s.iterate(at, guess, func(_, revised Outlook) Outlook { return revised })
	if failure == nil {
		return outlook, y, nil
	}
	if failure.Cause != ShortHorizon {
		if outlook, y, again := s.iterate(at, nil, cautiously); again == nil {
			return outlook, y, nil
		}
	}
	if s.horizon > horizon {
		s.look(horizon)
	}
	return nil, nil, failure
}

// cautiously makes only the earliest change that a revision asks for.
func cautiously(guess, revised Outlook) Outlook {
	t := 0
	for guess.At(t) == revised.At(t) {
		t++
	}
	next := make(Outlook, max(len(guess), t+1))
	copy(next, guess)
	next[t] = revised.At(t)
	return next.trimmed()
}

func (s *Solver) iterate(at situation, guess Outlook, step func(guess, revised Outlook) Outlook) (Outlook, []float64, *Failure) {
	var seen []Outlook
	for free := s.free(at); len(seen) < maxGuesses; {
		revised, y, failure := s.revise(guess, at, free)
		switch {
		case failure != nil:
			return nil, nil, failure
		case len(guess) == s.horizon && len(revised) == s.horizon:
			if s.horizon >= MaxHorizon {
				return nil, nil, s.failure(ShortHorizon, revised)
			}
			s.look(min(2*s.horizon, MaxHorizon))
			free, seen = s.free(at), nil
		case slices.Equal(revised, guess):
			return guess, y, nil
		default:
			seen, guess = append(seen, guess), step(guess, revised)
			if k := guess.among(seen); k >= 0 {
				return nil, nil, s.failure(Cycle, seen[k:]...)
			}
		}
	}
	return nil, nil, s.failure(Endless, guess)
}

// revise returns the outlook that the path under a guess calls for, and y on that path.
func (s *Solver) revise(guess Outlook, at situation, free projection) (Outlook, []float64, *Failure) {
	p, failure := s.project(guess, at, free)
	if failure != nil {
		return nil, nil, failure
	}
	revised := make(Outlook, s.horizon)
	for t := range revised {
		var ok bool
		if revised[t], ok = s.conditions.revise(guess.At(t), p.probes[t*len(s.probes):]); !ok {
			return nil, nil, s.failure(Undefined, guess)
		}
	}
	return revised.trimmed(), p.y, nil
}
