package occbin

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
)

const maxPasses = 60

// A History is the expected path given all the data, with the shocks behind it.
type History struct {
	Path
	Shocks, Noise linalg.Matrix
	Doubts        []*Failure // the periods whose outlook the shocks do not confirm
	Distance      float64    // the most that y would change in such a period, relative to its size

	start    []float64
	states   []int
	rules    []rule
	verdicts []verdict
}

// Smooth starts from the filter's outlooks. It smooths under their rules, and replaces them by those
// that the smoothed states and shocks call for, until nothing changes. Once the guesses cycle it
// replaces only one in each pass. If that fails too, it returns the nearest history with its doubts.
func (f *Filtered) Smooth() (*History, error) {
	var best *History
	var seen [][]Outlook
	updates, cautious := slices.Clone(f.updates), false
	for range maxPasses {
		h := f.history(updates)
		if best == nil || h.Distance < best.Distance {
			best = h
		}
		seen = append(seen, h.Outlooks)
		next := h.revision(cautious, seen)
		if next == nil && !cautious {
			cautious, next = true, h.revision(true, seen)
		}
		if len(h.Doubts) == 0 || next == nil || !f.refilter(updates, next) {
			break
		}
	}
	for _, doubt := range best.Doubts {
		if doubt.Cause != Unconfirmed {
			return nil, doubt
		}
	}
	return best, nil
}

// history smooths under the updates' rules, and judges each period.
func (f filter) history(updates []*update) *History {
	h := &History{Path: Path{Deviations: linalg.New(len(updates), f.phi.Rows)}, states: f.States}
	h.start, h.Shocks, h.Noise = f.backwards(updates)
	from := Start{States: h.start}
	for t, u := range updates {
		x := slices.Concat(from.States, h.Shocks.Row(t))
		y := u.rule.at(x)
		v, outlook := f.judge(x, y, from.Guess), u.outlook
		if u.contradiction != nil {
			v.distance, v.failure = math.Inf(1), u.contradiction
		}
		if v.distance <= negligible {
			outlook = v.called
		} else {
			doubt := f.doubt(t, trial{u, v})
			doubt.Period, h.Doubts, h.Distance = t, append(h.Doubts, doubt), max(h.Distance, v.distance)
		}
		copy(h.Deviations.Row(t), y)
		h.Outlooks, h.rules, h.verdicts = append(h.Outlooks, outlook), append(h.rules, u.rule), append(h.verdicts, v)
		from = Start{model.Pick(y, f.States), outlook.Next()}
	}
	return h
}

// revision returns the outlooks with all doubtful ones replaced, or only the first whose replacement
// gives something new. It returns nil if the result has been seen.
func (h *History) revision(single bool, seen [][]Outlook) []Outlook {
	unlessSeen := func(doubts ...*Failure) []Outlook {
		next := slices.Clone(h.Outlooks)
		for _, doubt := range doubts {
			next[doubt.Period] = h.verdicts[doubt.Period].called
		}
		if slices.ContainsFunc(seen, func(old []Outlook) bool { return slices.EqualFunc(old, next, slices.Equal) }) {
			return nil
		}
		return next
	}
	if !single {
		return unlessSeen(h.Doubts...)
	}
	for _, doubt := range h.Doubts {
		if next := unlessSeen(doubt); next != nil {
			return next
		}
	}
	return nil
}

// refilter renews the updates from the first changed outlook on, and reports whether each has a rule.
func (f filter) refilter(updates []*update, outlooks []Outlook) bool {
	changed := false
	for t, outlook := range outlooks {
		prior := updates[t].belief
		if changed {
			prior = f.predict(t, updates[t-1])
		}
		if changed = changed || !slices.Equal(outlook, updates[t].outlook); changed {
			var failure *Failure
			if updates[t], failure = f.update(t, prior, outlook); failure != nil {
				return false
			}
		}
	}
	return true
}

// Before returns the start from which a simulation repeats the history from period t on.
func (h *History) Before(t int) Start {
	if t == 0 {
		return Start{States: h.start}
	}
	return Start{model.Pick(h.Deviations.Row(t-1), h.states), h.Outlooks[t-1].Next()}
}

// Replay returns the history that other shocks make from the same start.
func (s *Solver) Replay(h *History, shocks linalg.Matrix) (*History, error) {
	path, err := s.Simulate(h.Before(0), Surprises(shocks), shocks.Rows)
	if err != nil {
		return nil, err
	}
	replayed := &History{Path: path, Shocks: shocks, Noise: h.Noise, start: h.start, states: h.states}
	for t, outlook := range path.Outlooks {
		r, failure := s.rule(outlook)
		if failure != nil {
			return nil, failure.in(t)
		}
		replayed.rules = append(replayed.rules, r)
	}
	return replayed, nil
}

// Parts are the contributions to a variable's deviation, which add up to it. They have a row for each period.
type Parts struct {
	Shocks          linalg.Matrix
	Initial, Regime []float64
}

// Decompose passes each shock, the starting states and the rules' constants through the rules by themselves.
func (h *History) Decompose(variable int) Parts {
	const regime, initial, firstShock = 0, 1, 2
	n, all := len(h.states), linalg.New(len(h.rules), firstShock+h.Shocks.Cols)
	x := linalg.New(n+h.Shocks.Cols, all.Cols)
	for i, deviation := range h.start {
		x.Set(i, initial, deviation)
	}
	for t, r := range h.rules {
		for k, size := range h.Shocks.Row(t) {
			x.Set(n+k, firstShock+k, size)
		}
		y := r.apply(x)
		copy(all.Row(t), y.Row(variable))
		copy(x.Data, y.PickRows(h.states).Data)
	}
	return Parts{all.PickCols(linalg.Span(firstShock, all.Cols)), all.Col(initial), all.Col(regime)}
}

// Shared returns the parts with the regime effect shared among the shocks, in proportion to the absolute
// values of their contributions. Where none contributes, as to a rate at its bound, those of the last
// period with any count, and before such a period the effect goes to the initial state.
func (p Parts) Shared() Parts {
	const rounding = 1e-9
	shared := Parts{p.Shocks.Clone(), slices.Clone(p.Initial), make([]float64, len(p.Regime))}
	var weights []float64
	for t, effect := range p.Regime {
		if linalg.MaxAbs(p.Shocks.Row(t)) > rounding*math.Abs(effect) {
			weights = p.Shocks.Row(t)
		}
		total := 0.0
		for _, w := range weights {
			total += math.Abs(w)
		}
		for k, w := range weights {
			shared.Shocks.Row(t)[k] += effect * math.Abs(w) / total
		}
		if weights == nil {
			shared.Initial[t] += effect
		}
	}
	return shared
}
