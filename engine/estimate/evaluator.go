package estimate

import (
	"errors"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/kalman"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/steady"
)

// An Evaluator computes a problem's likelihood. Its result does not depend on earlier calls. It is
// not safe for concurrent use.
type Evaluator struct {
	*Problem
	*spreads
	model   *model.Model
	base    model.Values // the steady state from which each search starts
	values  model.Values
	point   *expr.Point
	tracker *steady.Tracker // nil if the steady state needs MATLAB
	solver  *perturb.Solver
	byQZ    *perturb.Rule // the solution, if doubling did not give it

	jacobian, jacobianWork, slopes, slopesWork []float64
	units                                      []float64 // of the variables: 1, or in logs their steady state
	mix, noiseMix                              linalg.Matrix
	sample                                     kalman.Sample
	lean, full                                 *form
}

// A form is a state-space form with its filter.
type form struct {
	*kalman.Filter
	variables, states []int // of its rows and columns
}

// The reasons to reject a point, without the details that cost time.
var (
	errSteady      = errors.New("no steady state")
	errSolution    = errors.New("no unique stable solution")
	errCorrelation = errors.New("no shocks or measurement errors can have these variances and correlations")
	errLogs        = errors.New("an observed variable has no logarithm, since its steady state is not positive")
)

// NewEvaluator returns a workspace.
func (p *Problem) NewEvaluator() *Evaluator {
	m := p.State.Model
	e := &Evaluator{
		Problem: p, spreads: p.newSpreads(), model: m, base: p.State.Values.Clone(), values: p.State.Values.Clone(), solver: perturb.NewSolver(m),
		jacobian: make([]float64, m.Dynamic.Jacobian.Len()), jacobianWork: m.Dynamic.Jacobian.Workspace(),
		slopes: make([]float64, len(p.Observed)), slopesWork: p.trends.Workspace(), units: slices.Repeat([]float64{1}, len(m.Vars)),
		mix: linalg.Identity(m.Shocks), noiseMix: linalg.Identity(len(p.Observed)),
		sample: kalman.Sample{Data: linalg.New(p.Data.Len(), len(p.Observed)), Presample: p.Presample},
	}
	e.point = e.values.Rest()
	if len(p.Sizes) > 0 {
		e.sample.Stds = linalg.New(p.Data.Len(), m.Shocks)
	}
	if p.closed != nil || !p.State.HasClosedForm() {
		e.tracker = steady.NewTracker(m, p.closed)
	}
	if start, err := p.Start(); err == nil && !p.State.HasClosedForm() {
		if found, err := p.At(start).Steady(); err == nil {
			e.base.Vars = found.Vars
		}
	}
	return e
}

// Draw returns the log likelihood at values of the estimated parameters, or -Inf if there is none.
func (e *Evaluator) Draw(theta []float64) float64 {
	if x, err := e.evaluate(theta, false); err == nil && !math.IsNaN(x) {
		return x
	}
	return math.Inf(-1)
}

// LogLikelihood is Draw with an explanation of a failure. Without values it takes the calibration.
func (e *Evaluator) LogLikelihood(theta []float64) (float64, error) {
	x, err := e.evaluate(theta, true)
	if err == nil && !linalg.Finite(x) {
		err = errors.New("the likelihood is not a finite number; look for data or variances of extreme size")
	}
	return x, e.explain(theta, err)
}

func (e *Evaluator) evaluate(theta []float64, thorough bool) (float64, error) {
	if err := e.solve(theta, thorough); err != nil {
		return 0, err
	}
	f := &e.lean
	if e.byQZ != nil || !e.solver.Blockwise() || e.Options.Start == kalman.Diffuse {
		f = &e.full
	}
	return e.fill(f).LogLikelihood(&e.sample)
}

// solve finds the steady state and the rule. Unless it is thorough, it trusts a rejection by doubling.
func (e *Evaluator) solve(theta []float64, thorough bool) error {
	copy(e.values.Params, e.base.Params)
	copy(e.values.Vars, e.base.Vars)
	if e.set(e.Problem, theta, e.values.Params); !factor(e.mix, &e.shocks) || !factor(e.noiseMix, &e.noise) {
		return errCorrelation
	}
	if !e.settle(theta, thorough) {
		return errSteady
	}
	e.model.Dynamic.Jacobian.Run(e.jacobian, e.point, e.jacobianWork)
	e.byQZ = nil
	if verdict := e.solver.Solve(e.jacobian); verdict == perturb.Rejected && !thorough {
		return errSolution
	} else if verdict != perturb.Solved {
		solution, err := perturb.Solve(e.model, e.values)
		if err != nil {
			return errSolution
		}
		e.byQZ = &solution.Rule
	}
	return e.centre()
}

// factor sets mix to the Cholesky factor of the correlations.
func factor(mix linalg.Matrix, s *spread) bool {
	if copy(mix.Data, s.correlation.Data); kernel.Cholesky(mix.View()) {
		return true
	}
	symmetric := s.correlation.Clone()
	kernel.Mirror(symmetric.View())
	root, err := linalg.Cholesky(symmetric) // which accepts a correlation of one
	copy(mix.Data, root.Data)
	return err == nil && !s.varies
}

func (e *Evaluator) settle(theta []float64, thorough bool) bool {
	if e.tracker != nil && e.tracker.Move(e.values, e.point) {
		return true
	}
	if unchecked, _ := e.State.Settings.Flag("nocheck"); e.closed != nil && (unchecked || !thorough) {
		return unchecked && linalg.Finite(linalg.MaxAbs(e.values.Vars))
	}
	state := e.At(theta)
	copy(state.Values.Vars, e.base.Vars)
	found, err := state.Steady()
	copy(e.values.Params, found.Params)
	copy(e.values.Vars, found.Vars)
	return err == nil
}

// centre takes the model's means and trends out of the data, and sets each period's variances.
func (e *Evaluator) centre() error {
	for i, v := range e.model.Vars[:len(e.model.Vars)*indicator(e.Logs)] {
		if e.units[i] = 1; e.values.Vars[i] > 0 && (v.Base == nil || v.Base.Kind == model.Variable) {
			e.units[i] = e.values.Vars[i]
		}
	}
	e.trends.Run(e.slopes, e.point, e.slopesWork)
	data := e.sample.Data
	for i, v := range e.Observed {
		if e.Logs && !(e.values.Vars[v.Index] > 0) {
			return errLogs
		}
		mean, slope := e.mean(i), e.slopes[i]
		for t, x := range e.Data.Columns[i].Values {
			data.Data[t*data.Cols+i] = x - mean - slope*float64(t)
		}
	}
	for t := range e.sample.Stds.Rows {
		e.stdsAt(t, e.sample.Stds.Row(t))
	}
	return nil
}

func indicator(b bool) int {
	if b {
		return 1
	}
	return 0
}

// level returns a variable's steady state as the data measure it.
func (e *Evaluator) level(variable int) float64 {
	if x := e.values.Vars[variable]; e.Logs && x > 0 {
		return math.Log(x)
	}
	return e.values.Vars[variable]
}

// mean returns what the model expects of an observable in the first period of the data.
func (e *Evaluator) mean(i int) float64 {
	if e.Demean {
		return e.means[i] - e.slopes[i]*float64(e.Data.Len()-1)/2
	}
	return e.level(e.Observed[i].Index) + e.slopes[i]*float64(e.Skipped+1)
}

// longAgo is a row before any that a Size names.
const longAgo = math.MinInt32

// stdsAt writes the shocks' standard deviations in a row of the data.
func (e *Evaluator) stdsAt(t int, stds []float64) {
	copy(stds, e.shocks.std)
	for i := range e.Sizes {
		s := &e.Sizes[i]
		if inside := s.From <= t && t <= s.To; inside == s.Outside {
			continue
		}
		x := s.Value
		if s.Param != "" {
			x = e.values.Params[e.model.Symbol(s.Param).Index]
		}
		if s.Scales {
			x *= stds[s.Shock]
		}
		stds[s.Shock] = math.Abs(x)
	}
}

// fill puts the last solution into a form, which it makes at the first need.
func (e *Evaluator) fill(place **form) *form {
	if *place == nil {
		*place = e.newForm(place == &e.lean)
	}
	f := *place
	if e.byQZ == nil {
		e.solver.Gather(f.Phi.View(), f.Impact.View(), f.variables, f.states)
	} else {
		copy(f.Phi.Data, e.byQZ.G.PickRows(f.variables).Data)
		copy(f.Impact.Data, e.byQZ.H.PickRows(f.variables).Data)
	}
	for r, i := range f.variables[:len(f.variables)*indicator(e.Logs)] {
		for k, state := range f.states {
			f.Phi.Row(r)[k] *= e.units[state] / e.units[i]
		}
		for k := range f.Impact.Row(r) {
			f.Impact.Row(r)[k] /= e.units[i]
		}
	}
	e.stdsAt(longAgo, f.Std)
	copy(f.Mix.Data, e.mix.Data)
	for i, first := range e.noise.std {
		for j, second := range e.noise.std[:i+1] {
			f.Noise.Set(i, j, first*second*e.noise.correlation.At(i, j))
			f.Noise.Set(j, i, f.Noise.At(i, j))
		}
	}
	return f
}

// newForm returns the form with all states in the model's order. The lean one has only those that
// reach an observable, and ends with the ones that depend on few others.
func (e *Evaluator) newForm(lean bool) *form {
	f := &form{states: e.model.States}
	for _, v := range e.Observed {
		f.variables = append(f.variables, v.Index)
	}
	var sparse [][]int
	if lean {
		f.states, sparse = needed(e.solver.Sources(), f.variables)
	}
	sys := kalman.NewSystem(len(e.Observed), len(f.states), e.model.Shocks)
	if sys.Start, sys.Sparse = e.Options.Start, sparse; lean {
		sys.GainTolerance = e.GainTolerance
	}
	for _, i := range f.variables {
		sys.Twins = append(sys.Twins, slices.Index(f.states, i))
	}
	f.variables, f.Filter = append(f.variables, f.states...), kalman.NewFilter(sys)
	return f
}

func needed(sources [][]int, observed []int) (states []int, sparse [][]int) {
	const denseShare = 8 // a row pays as a sparse one if fewer than one in so many of its elements count
	seen, queue := map[int]bool{}, slices.Clone(observed)
	for i := 0; i < len(queue); i++ {
		for _, state := range sources[queue[i]] {
			if !seen[state] {
				seen[state], states, queue = true, append(states, state), append(queue, state)
			}
		}
	}
	isSparse := func(state int) bool { return len(states) >= 32 && len(sources[state])*denseShare <= len(states) }
	slices.SortFunc(states, func(a, b int) int { return (indicator(isSparse(a))-indicator(isSparse(b)))*len(sources) + a - b })
	for _, state := range states {
		if isSparse(state) {
			var columns []int
			for _, source := range sources[state] {
				columns = append(columns, slices.Index(states, source))
			}
			sparse = append(sparse, columns)
		}
	}
	return states, sparse
}
