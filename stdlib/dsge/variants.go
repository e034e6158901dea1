package dsge

import (
	"maps"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// SecondOrder returns the solution with its second-order terms. Simulations are then pruned, moments
// are those of the pruned system, and responses are generalised ones.
func (s Solution) SecondOrder() Solution {
	if s.logs != nil {
		cell.Failf("a solution in logs has no second order\n  write the model in logs, or add variables such as log_y = log(y)")
	}
	s.second = cell.Must(s.rule().Second(s.solved.Root))
	return s
}

// Unpruned returns a second-order solution that simulates without pruning, which may explode. Its
// theoretical variances are those of first order.
func (s Solution) Unpruned() Solution {
	s.unpruned = true
	return s
}

// HPFiltered returns the solution whose theoretical moments are those of the Hodrick-Prescott cycle.
func (s Solution) HPFiltered(lambda float64) Solution {
	if !(lambda > 0) || math.IsInf(lambda, 0) {
		cell.Failf("the HP filter needs a positive λ, such as 1600, not %g", lambda)
	}
	s.filter = new(perturb.HP(lambda))
	return s
}

// BandPassed returns the solution whose theoretical moments are those of the cycles that last from
// shortest to longest periods.
func (s Solution) BandPassed(shortest, longest float64) Solution {
	if !(2 <= shortest && shortest < longest) {
		cell.Failf("a band runs from at least 2 periods to more, such as 6 to 32, not from %g to %g", shortest, longest)
	}
	s.filter = new(perturb.BandPass(shortest, longest))
	return s
}

// InLogs returns the first-order solution for the logarithms of the named variables, or of all that it
// shows. Their deviations are then relative ones.
func (s Solution) InLogs(variables ...string) Solution {
	old, places := s.rule(), s.shown
	if len(variables) > 0 {
		places = s.model.match(variables)
	}
	if s.second != nil || s.start != nil {
		cell.Failf("call InLogs on a first-order solution, before From")
	}
	r := &perturb.Solution{Rule: perturb.Rule{G: old.G.Clone(), H: old.H.Clone(), States: old.States}, Model: old.Model, Steady: old.Steady.Clone()}
	for _, v := range r.Model.Vars {
		i, base := v.Index, v
		if v.Base != nil && v.Base.Kind == model.Variable {
			base = v.Base
		}
		if !slices.Contains(places, base.Index) || slices.Contains(s.logs, i) {
			continue
		}
		level := old.Steady.Vars[i]
		if !(level > 0) {
			cell.Check(v.Errorf("%s has no logarithm, since its steady state is %.4g\n  leave it out of the variables that are shown in logs", v.Name, level))
		}
		r.Steady.Vars[i], s.logs = math.Log(level), append(slices.Clip(s.logs), i)
		r.Rescale(i, level)
	}
	s.solved = &script.Solution{Solution: r, Root: old.Root}
	return s
}

// From returns the solution whose simulations and second-order responses start with the given levels
// of states. The others start at their steady state. It also sets Drop to 0.
func (s Solution) From(levels Params) Solution {
	r := s.rule()
	s.start, s.drop = make([]float64, len(r.States)), 0
	for _, name := range slices.Sorted(maps.Keys(levels)) {
		variable, found := s.model.symbol(name, model.Variable), false
		for k, i := range r.States {
			if v := r.Model.Vars[i]; v == variable || v.Base == variable {
				s.start[k], found = levels[name]-r.Steady.Vars[i], true
			}
		}
		if !found || !linalg.Finite(levels[name]) {
			cell.Failf("%s cannot start at %g; give a finite level to one of the states %s", name, levels[name], r.Model.Set(r.States))
		}
	}
	return s
}

func (s Solution) states() []float64 {
	if s.start == nil {
		return make([]float64, len(s.rule().States))
	}
	return s.start
}
