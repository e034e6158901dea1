package script

import (
	"cmp"
	"slices"

	"github.com/dsgebook/dsgebook/engine/foresight"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// A Shock gives values to an exogenous variable in the periods From to To. A later one replaces an
// earlier one.
type Shock struct {
	source.Span // empty if it does not stem from a file
	Symbol      *model.Symbol
	From, To    int
	Values      []float64 // one for all the periods, or one for each
	Scales      bool      // the values multiply the variable's path
	Permanent   bool      // the last value stays for ever
	Known       int       // the period in which it becomes known
}

// A Path is a perfect-foresight problem, or its solution.
type Path struct {
	foresight.Path
	Final  model.Values
	Err    error // why there is none
	solved bool
}

// Path returns the result of the last perfect-foresight solver.
func (s *State) Path() (*Path, error) {
	if s.path == nil || s.path.Err == nil && !s.path.solved {
		return nil, s.Model.Errorf("no perfect-foresight path has been computed\n  run perfect_foresight_setup and perfect_foresight_solver first")
	}
	return s.path, s.path.Err
}

// History returns the values before period 1: those of histval, where the rest are zero, or else
// the given ones.
func (s *State) History(otherwise model.Values) foresight.History {
	if s.history == nil {
		return foresight.At(otherwise)
	}
	return func(in expr.Input) float64 { return s.history[in] }
}

// HasHistory reports whether there is a histval block.
func (s *State) HasHistory() bool { return s.history != nil }

func (r *runner) setUpPath(c *mod.Command) {
	r.path = &Path{}
	if r.path.Err = r.checkPathOptions(c); r.path.Err != nil {
		return
	}
	if r.visit == nil {
		r.path.Err = c.Errorf("%s is not run while a model is only opened", c.Keyword)
		return
	}
	periods, err := r.Settings.Int("periods")
	if err == nil && periods < 1 {
		err = c.Errorf("%s needs the number of periods, as in %[1]s(periods=100)", c.Keyword)
	}
	initial := *cmp.Or(r.initial, &r.Values)
	if err == nil && (c.Options.Has("endval_steady") || r.HasClosedForm()) {
		if r.settle(); r.initial == nil {
			initial = r.Values
		}
		err = r.unsteady
	}
	if r.path.Err = cmp.Or(err, r.checkValues(r.Values)); r.path.Err == nil {
		r.warnOfZeroHistory(c)
		r.path = r.newPath(r.History(initial), r.Values.Clone(), periods, r.Shocks)
	}
}

func (r *runner) checkPathOptions(c *mod.Command) error {
	for _, name := range []string{"datafile", "linear_approximation", "endogenous_terminal_period", "constant_simulation_length"} {
		if o, found := c.Options.Find(name); found {
			r.doubtful = true
			return o.Errorf("the option %s of %s is not supported\n  remove it to solve the nonlinear model with the shocks in this file", name, c.Keyword)
		}
	}
	return nil
}

func (r *runner) warnOfZeroHistory(c *mod.Command) {
	var missing []string
	for _, i := range r.Model.States {
		if _, given := r.history[inputOf(r.Model.Vars[i], 0)]; r.history != nil && !given && i < r.Model.Declared && r.Values.Vars[i] != 0 {
			missing = append(missing, r.Model.Vars[i].Name)
		}
	}
	if len(missing) > 0 {
		r.Warnings.Add(c.Errorf("histval gives no value to %s, so in period 0 that is zero, as in Dynare", model.List(missing)))
	}
}

// newPath sets up the problem with the shocks that are known in period 1.
func (s *State) newPath(past foresight.History, final model.Values, periods int, shocks []Shock) *Path {
	p := &Path{Final: final}
	for _, shock := range shocks {
		if shock.To > periods && shock.Text != nil {
			p.Err = shock.Errorf("%s has a value in period %d, but the path has only %d periods", shock.Symbol.Name, shock.To, periods)
			return p
		}
	}
	withShocks := func(in expr.Input) float64 {
		x := past(in)
		for _, shock := range shocks {
			if in == inputOf(shock.Symbol, 0) && shock.From == 0 {
				x = shock.At(0, x)
			}
		}
		return x
	}
	if p.Path, p.Err = foresight.NewPath(s.Model, withShocks, final, periods); p.Err == nil {
		p.Err = s.learn(p, shocks, 1)
	}
	return p
}

// At returns the value in one of its periods, where there would otherwise be the old one.
func (shock Shock) At(period int, old float64) float64 {
	x := shock.Values[min(period-shock.From, len(shock.Values)-1)]
	if shock.Scales {
		return x * old
	}
	return x
}

// learn enters the shocks that become known in a period, with the steady state that they lead to.
func (s *State) learn(p *Path, shocks []Shock, period int) (err error) {
	last, moved := p.Periods()+1, false
	for _, permanent := range []bool{true, false} {
		for _, shock := range shocks {
			if max(shock.Known, 1) != period || shock.Permanent != permanent {
				continue
			}
			if permanent {
				shock.To, moved = last, true
			}
			for t := max(shock.From, period); t <= shock.To; t++ {
				p.Exo.Set(t, shock.Symbol.Index, shock.At(t, p.Exo.At(t, shock.Symbol.Index)))
			}
		}
	}
	if !moved {
		return nil
	}
	goal := p.Final.Clone()
	copy(goal.Exo, p.Exo.Row(last))
	if p.Final, err = s.steadyAlong(p.Final, goal); err != nil {
		return err
	}
	for t := period; t <= last; t++ {
		copy(p.Vars.Row(t), p.Final.Vars)
	}
	return nil
}

func (r *runner) solvePath(c *mod.Command) {
	switch {
	case r.path == nil:
		r.path = &Path{Err: c.Errorf("%s needs perfect_foresight_setup(periods=…) before it", c.Keyword)}
	case r.path.Err == nil:
		p := *r.path
		bounds, err := r.Settings.Flag("lmmcp")
		p.Final.Params = slices.Clone(r.Values.Params)
		if p.Err = cmp.Or(err, r.checkPathOptions(c), r.checkValues(p.Final)); p.Err == nil {
			r.solveStages(&p, r.Shocks, foresight.Options{Bounds: bounds})
		}
		r.path = &p
	}
}

// solveStages solves the problem again in each period that brings news.
func (s *State) solveStages(p *Path, shocks []Shock, o foresight.Options) {
	news := []int{1}
	for _, shock := range shocks {
		news = append(news, max(1, shock.Known))
	}
	for _, period := range slices.Compact(slices.Sorted(slices.Values(news))) {
		if period > 1 {
			p.Err = s.learn(p, shocks, period)
		}
		if p.Err == nil {
			p.Path, p.Err = foresight.Solve(s.Model, p.Final, p.Path, period, o)
		}
		if p.Err != nil {
			return
		}
	}
	p.solved = true
}

// Foresee returns the path after the given shocks, from the steady state or else from the given
// values of some variables in all periods before 1. Equations with an mcp tag hold as bounds.
func (s *State) Foresee(periods int, start map[*model.Symbol]float64, shocks []Shock) (*Path, error) {
	steady, err := s.Steady()
	if err != nil {
		return nil, err
	}
	initial := steady.Clone()
	for symbol, x := range start {
		*initial.Of(symbol) = x
	}
	p := s.newPath(foresight.At(initial), steady, periods, shocks)
	if p.Err == nil {
		s.solveStages(p, shocks, foresight.Options{Bounds: true})
	}
	return p, p.Err
}
