package foresight

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// A stack is the model's equations in the periods from one to the last.
type stack struct {
	model   *model.Model
	values  model.Values
	from    int
	periods int
	order   []int // of the columns, for the factorisation
	bounds  []bound
	bold    bool

	failed   Path // where the last search ended
	singular bool // and whether its Jacobian was singular
}

func newStack(m *model.Model, values model.Values, guess Path, from int) *stack {
	s := &stack{model: m, values: values, from: from, periods: guess.Periods() - from + 1}
	// Within a period, variables that reach no other period go first, since they cause no fill there.
	n := len(m.Vars)
	cost := make([]int, n)
	for _, d := range m.Dynamic.Derivatives {
		if d.Kind == expr.Var {
			cost[d.Index] += 1 + n*d.Lag*d.Lag*(3-d.Lag)
		}
	}
	within := linalg.Span(0, n)
	slices.SortStableFunc(within, func(i, j int) int { return cmp.Compare(cost[i], cost[j]) })
	for t := range s.periods {
		for _, i := range within {
			s.order = append(s.order, t*n+i)
		}
	}
	return s
}

func (s *stack) point(p Path, t int) *expr.Point {
	return &expr.Point{
		Params: s.values.Params, Lag: p.Vars.Row(t - 1), Now: p.Vars.Row(t), Lead: p.Vars.Row(t + 1), Exo: p.Exo.Row(t),
		SteadyVar: s.values.Vars, SteadyExo: s.values.Exo,
	}
}

func (s *stack) unknowns(p Path) []float64 {
	return p.Vars.Data[s.from*p.Vars.Cols:][:s.periods*p.Vars.Cols]
}

func (s *stack) residuals(p Path) linalg.Matrix {
	tape := s.model.Dynamic.Residuals
	r, work := linalg.New(s.periods, p.Vars.Cols), tape.Workspace()
	for k := range s.periods {
		tape.Run(r.Row(k), s.point(p, s.from+k), work)
		for _, b := range s.bounds {
			r.Row(k)[b.row], _, _ = b.residual(p.Vars.At(s.from+k, b.variable), r.At(k, b.row))
		}
	}
	return r
}

// jacobian also returns the size of the terms in each equation, against which its residual is judged.
func (s *stack) jacobian(p Path) (j linalg.Sparse, sizes []float64) {
	system, n := s.model.Dynamic, p.Vars.Cols
	j, sizes = linalg.Sparse{Rows: n * s.periods, Cols: n * s.periods}, make([]float64, n*s.periods)
	slopes, work, weights := make([]float64, system.Jacobian.Len()), system.Jacobian.Workspace(), slices.Repeat([]float64{1}, n)
	for k := range s.periods {
		at := s.point(p, s.from+k)
		system.Jacobian.Run(slopes, at, work)
		if len(s.bounds) > 0 {
			plain := system.Residuals.Values(at)
			for _, b := range s.bounds {
				var own float64
				_, own, weights[b.row] = b.residual(at.Now[b.variable], plain[b.row])
				// The floor holds a variable in place in periods in which nothing else pins it down.
				j.Append(k*n+b.row, k*n+b.variable, math.Copysign(max(math.Abs(own), 1e-9), b.sign))
			}
		}
		for i, d := range system.Derivatives {
			if d.Kind != expr.Var {
				continue
			}
			if size := math.Abs(slopes[i] * p.Vars.At(s.from+k+d.Lag, d.Index)); linalg.Finite(size) {
				sizes[k*n+d.Row] += size
			}
			if 0 <= k+d.Lag && k+d.Lag < s.periods {
				j.Append(k*n+d.Row, (k+d.Lag)*n+d.Index, slopes[i]*weights[d.Row])
			}
		}
	}
	return j, sizes
}

func within(residuals, sizes []float64, tolerance float64) bool {
	for i, r := range residuals {
		if !(math.Abs(r) <= tolerance*max(1, sizes[i])) {
			return false
		}
	}
	return true
}

// newton halves its steps until the residuals fall below the largest of their last few norms. A bold
// search halves them only until the residuals are finite.
func (s *stack) newton(p Path) (Path, bool) {
	const iterations, memory, converged, acceptable = 100, 3, 1e-13, 1e-9
	r := s.residuals(p)
	norms := []float64{floats.Norm(r.Data, 2)}
	for {
		s.failed, s.singular = p, false
		j, sizes := s.jacobian(p)
		stalled := len(norms) > 1 && norms[len(norms)-1] > norms[len(norms)-2]/2
		if within(r.Data, sizes, converged) || stalled && within(r.Data, sizes, acceptable) {
			return p, true
		}
		if len(norms) > iterations || !linalg.Finite(norms[0]) {
			return p, false
		}
		lu, err := linalg.FactorSparse(j, s.order)
		if s.singular = err != nil; s.singular {
			return p, false
		}
		step, ceiling := lu.SolveVec(r.Data), floats.Max(norms[max(0, len(norms)-memory):])
		if s.bold {
			ceiling = math.Inf(1)
		}
		next, moved := p.Clone(), false
		for t := 1.0; t > 1e-3 && !moved; t /= 2 {
			floats.AddScaledTo(s.unknowns(next), s.unknowns(p), -t, step)
			if trial := s.residuals(next); floats.Norm(trial.Data, 2) < ceiling {
				p, r, moved = next, trial, true
			}
		}
		if !moved {
			return p, within(r.Data, sizes, acceptable)
		}
		norms = append(norms, floats.Norm(r.Data, 2))
	}
}

// explain names the equation and the period that were farthest from holding when the search ended.
func (s *stack) explain(share float64) error {
	r := s.residuals(s.failed)
	worst := slices.IndexFunc(r.Data, func(x float64) bool { return !linalg.Finite(x) })
	if worst < 0 {
		worst = slices.IndexFunc(r.Data, func(x float64) bool { return math.Abs(x) == r.MaxAbs() })
	}
	eq, period := s.model.Equations[worst%r.Cols], s.from+worst/r.Cols
	details := fmt.Sprintf("%v is off by %.3g in period %d", eq, r.Data[worst], period)
	next := "check the initial and final values, and that the final ones are a steady state; more periods may help"
	switch {
	case !linalg.Finite(r.Data[worst]):
		details = fmt.Sprintf("%v cannot be computed in period %d", eq, period)
		next = "give its variables initial and final values at which it can, in initval, histval or endval"
	case s.singular:
		details += ",\n  and the equations do not pin down every variable there"
	}
	if share > 0 {
		next = fmt.Sprintf("a path exists for %.3g%% of the shocks and of the initial distance; there may be none for more", 100*share)
	}
	return eq.Errorf("no perfect-foresight path: %s\n  %s", details, next)
}
