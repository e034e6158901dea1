// Package foresight finds the path of a nonlinear model whose future shocks are known.
//
// The equations of all periods are stacked, with the values before the first period and after the
// last one given, and solved by Newton's method. The Jacobian is block tridiagonal and is factorised
// sparsely, period by period. If Newton's method fails, a homotopy moves from the final steady state,
// where the solution is known, to the real problem. The last resort is undamped steps, which cross the
// jumps of sign and of comparisons. A surprise starts a new problem from where the
// economy then stands.
package foresight

import (
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// MaxUnknowns limits the variables times the periods.
const MaxUnknowns = 5_000_000

// A Path holds a row for each of the periods 0 to T+1. The first and the last are given.
type Path struct {
	Vars, Exo linalg.Matrix
}

// Periods returns T.
func (p Path) Periods() int { return p.Vars.Rows - 2 }

// Clone returns a copy.
func (p Path) Clone() Path { return Path{p.Vars.Clone(), p.Exo.Clone()} }

// A History gives the value of a declared variable or a shock in a period before 1.
type History func(expr.Input) float64

// At returns the history in which the values always held.
func At(v model.Values) History {
	return func(in expr.Input) float64 {
		if in.Kind == expr.Exo {
			return v.Exo[in.Index]
		}
		return v.Vars[in.Index]
	}
}

// NewPath returns the path that has the final values from period 1 on, which serve as the guess.
func NewPath(m *model.Model, past History, final model.Values, periods int) (Path, error) {
	if periods < 1 || periods > MaxUnknowns/len(m.Vars) {
		return Path{}, m.Errorf("a path of %d periods cannot be computed; with %s it may have 1 to %d",
			periods, model.Count(len(m.Vars), "variable"), MaxUnknowns/len(m.Vars))
	}
	final = final.Clone()
	m.FillAuxiliary(final)
	p := Path{
		linalg.Matrix{Rows: periods + 2, Cols: len(m.Vars), Data: slices.Repeat(final.Vars, periods+2)},
		linalg.Matrix{Rows: periods + 2, Cols: len(m.Exo), Data: slices.Repeat(final.Exo, periods+2)},
	}
	copy(p.Vars.Row(0), Start(m, past, final))
	for k := range m.Exo {
		p.Exo.Set(0, k, past(expr.Input{Kind: expr.Exo, Index: k}))
	}
	return p, nil
}

// Start returns all variables in period 0, the auxiliary ones included.
func Start(m *model.Model, past History, steady model.Values) []float64 {
	start := make([]float64, len(m.Vars))
	for i := range start {
		start[i] = m.PastValue(i, 0, func(in expr.Input) float64 {
			if in.Moves() {
				in.Lag = min(in.Lag, 0)
				return past(in)
			}
			return steady.Input(in)
		})
	}
	return start
}

// Options change the problem.
type Options struct {
	Bounds bool // honour the equations' mcp tags
}

// Solve returns the path on which the model holds in the periods from the given one to T. Earlier
// periods stay as they are, and later ones are the guess. The values give the parameters, and the
// steady state for steady_state(). The error is a *source.Error.
func Solve(m *model.Model, values model.Values, guess Path, from int, o Options) (Path, error) {
	s := newStack(m, values, guess, from)
	if o.Bounds {
		var err error
		if s.bounds, err = readBounds(m); err != nil {
			return Path{}, err
		}
	}
	if path, ok := s.newton(guess); ok {
		return path, nil
	}
	path, err := s.homotopy(guess)
	if s.bold = true; err != nil {
		if path, ok := s.newton(guess); ok {
			return path, nil
		}
	}
	return path, err
}

// homotopy blends the first state and the shocks with those of the last period, and raises their share to one.
func (s *stack) homotopy(goal Path) (Path, error) {
	const smallest, stages = 1e-4, 200
	last := goal.Periods() + 1
	blend := func(p Path, share float64) Path {
		p = p.Clone()
		for t := s.from - 1; t < last; t++ {
			mix(p.Exo.Row(t), goal.Exo.Row(t), goal.Exo.Row(last), share)
		}
		mix(p.Vars.Row(s.from-1), goal.Vars.Row(s.from-1), goal.Vars.Row(last), share)
		return p
	}
	path := goal.Clone()
	for t := s.from; t < last; t++ {
		copy(path.Vars.Row(t), goal.Vars.Row(last))
	}
	done, stride := 0.0, 0.5
	for stage := 0; stage < stages && stride > smallest; stage++ {
		share := min(1, done+stride)
		next, ok := s.newton(blend(path, share))
		switch {
		case ok && share == 1:
			return next, nil
		case ok:
			path, done, stride = next, share, 2*stride
		default:
			stride /= 3
		}
	}
	return Path{}, s.explain(done)
}

func mix(to, a, b []float64, share float64) {
	for i := range to {
		if to[i] = a[i]; share < 1 {
			to[i] = share*a[i] + (1-share)*b[i]
		}
	}
}
