// Package occbin solves, filters and smooths models with occasionally binding constraints, by the
// piecewise linear method (Guerrieri and Iacoviello, 2015; Giovannini, Pfeiffer and Ratto, 2021).
//
// All regimes are linearised at the steady state of the reference regime. In each period agents hold
// an Outlook, the regimes that they expect from now on. It is guessed, and revised until the path that
// it implies confirms it.
//
// A regime changes only a few equations. So the path under an outlook is that of the reference regime
// with a foreseen wedge in each changed equation and period, of the size at which the alternative
// equation holds (as in Holden, 2016). The responses to wedges are computed once, and only for the
// few variables that conditions and alternatives read, the probes. A guess then costs one small linear
// system, whatever the size of the model.
//
// Periods count from zero. A period's inputs are x = [s(−1); u], the states and the shocks.
package occbin

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
	"github.com/dsgebook/dsgebook/engine/perturb"
)

// The periods that agents look ahead: at first, and at most.
const (
	DefaultHorizon = 200
	MaxHorizon     = 800
)

// A Solver finds outlooks. It keeps the responses that it has computed, and is not safe for concurrent use.
type Solver struct {
	Model  *model.Model
	States []int // the variables that have a lag in any regime

	phi          linalg.Matrix // the reference rule, y = phi·x
	ahead        linalg.Matrix // the effect of news on y, from its effect on next period's forward-looking variables
	probes       []int
	alternatives []alternative
	shocks       []*source
	conditions   conditions

	horizon int
	reach   linalg.Matrix // the probes in periods 1 to horizon, from the states of period 0
}

// An alternative is a linearised equation of another regime.
type alternative struct {
	model.Alternative
	constant float64
	terms    []term
	wedge    *source
}

// A term is a coefficient of a variable or a shock.
type term struct {
	expr.Input
	probe int
	slope float64
}

// A source is a wedge or a shock. Its lists grow on demand, and count the periods by which it is foreseen.
type source struct {
	impacts [][]float64 // on y in period 0
	paths   [][]float64 // of the probes
}

// New returns the solver for a solution in the reference regime. A horizon of zero is the default.
func New(reference *perturb.Solution, horizon int) (*Solver, error) {
	m := reference.Model
	if m.Bounds == nil {
		return nil, m.Errorf("the model has no occasionally binding constraint\n  name one in an occbin_constraints block, and tag the equations that it switches with bind and relax")
	}
	s := &Solver{Model: m, States: slices.Clone(m.States), probes: slices.Clone(m.Bounds.Watched), conditions: newConditions(m.Bounds, reference.Steady)}
	if err := cmp.Or(s.conditions.checkRest(), s.linearize(reference.Steady)); err != nil {
		return nil, err
	}
	s.phi = linalg.Beside(linalg.Beside(reference.G, linalg.New(len(m.Vars), len(s.States)-len(m.States))), reference.H)
	if err := s.findSources(reference); err != nil {
		return nil, err
	}
	s.look(cmp.Or(horizon, DefaultHorizon))
	return s, nil
}

// include returns the place of a variable in a list, to which it adds a new one.
func include(list *[]int, variable int) int {
	if !slices.Contains(*list, variable) {
		*list = append(*list, variable)
	}
	return slices.Index(*list, variable)
}

func (s *Solver) linearize(steady model.Values) error {
	bounds, rest := s.Model.Bounds, steady.Rest()
	for i, constant := range bounds.System.Residuals.Values(rest) {
		s.alternatives = append(s.alternatives, alternative{Alternative: bounds.Alternatives[i], constant: constant})
	}
	for k, slope := range bounds.System.Jacobian.Values(rest) {
		d := bounds.System.Derivatives[k]
		a, t := &s.alternatives[d.Row], term{Input: d.Input, slope: slope}
		if d.Kind == expr.Var {
			if t.probe = include(&s.probes, d.Index); d.Lag < 0 {
				include(&s.States, d.Index)
			}
		} else if d.Index >= s.Model.Shocks {
			continue
		}
		a.terms = append(a.terms, t)
	}
	for _, a := range s.alternatives {
		if !linalg.Finite(a.constant) || slices.ContainsFunc(a.terms, func(t term) bool { return !linalg.Finite(t.slope) }) {
			return a.Errorf("this equation cannot be linearised: at the steady state of the reference regime it or its slope is not a finite number\n  check its parameters, or write it in another form")
		}
	}
	return nil
}

func (s *Solver) findSources(reference *perturb.Solution) error {
	var rows []int
	for _, a := range s.alternatives {
		include(&rows, a.Row)
	}
	now, ahead, err := reference.Wedges(rows)
	if err != nil {
		return err
	}
	wedges := sourcesOf(now)
	for i, a := range s.alternatives {
		s.alternatives[i].wedge = wedges[slices.Index(rows, a.Row)]
	}
	s.ahead, s.shocks = ahead, sourcesOf(reference.H)
	return nil
}

func sourcesOf(impacts linalg.Matrix) (sources []*source) {
	for k := range impacts.Cols {
		sources = append(sources, &source{impacts: [][]float64{impacts.Col(k)}})
	}
	return sources
}

// look sets the horizon.
func (s *Solver) look(horizon int) {
	states := linalg.Span(0, len(s.States))
	block, transition := s.phi.PickRows(s.probes).PickCols(states), s.phi.PickRows(s.States).PickCols(states)
	s.horizon, s.reach = horizon, linalg.New(horizon*block.Rows, block.Cols)
	for h := range horizon {
		copy(s.reach.Data[h*len(block.Data):], block.Data)
		block = linalg.Mul(block, transition)
	}
	for _, a := range s.alternatives {
		a.wedge.paths = nil
	}
	for _, shock := range s.shocks {
		shock.paths = nil
	}
}

// spread returns the probes in periods 0 to horizon, when y in period 0 is followed by the reference rule.
func (s *Solver) spread(y []float64) []float64 {
	path := append(model.Pick(y, s.probes), make([]float64, s.reach.Rows)...)
	s.reach.AddMulVec(path[len(s.probes):], model.Pick(y, s.States))
	return path
}

// impact returns y in period 0 after the news that a source will be one in period t.
func (s *Solver) impact(of *source, t int) []float64 {
	for len(of.impacts) <= t {
		earlier := make([]float64, s.phi.Rows)
		s.ahead.AddMulVec(earlier, model.Pick(of.impacts[len(of.impacts)-1], s.Model.Forward))
		of.impacts = append(of.impacts, earlier)
	}
	return of.impacts[t]
}

// response returns the probes after the same news: what its impact leaves behind, and from period 1 on
// the response to news that is one period nearer.
func (s *Solver) response(to *source, t int) []float64 {
	for k := len(to.paths); k <= t; k++ {
		path := s.spread(s.impact(to, k))
		if k > 0 {
			floats.Add(path[len(s.probes):], to.paths[k-1][:s.reach.Rows])
		}
		to.paths = append(to.paths, path)
	}
	return to.paths[t]
}
