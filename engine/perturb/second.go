package perturb

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// A Quadratic is a second-order rule. With v = [s(−1); u], variable i is
//
//	yᵢ = (G·s(−1) + H·u)ᵢ + Riskᵢ + vᵀ·Qᵢ·v,
//
// where Qᵢ is row i of Q, read as a symmetric matrix.
type Quadratic struct {
	Rule
	Q    linalg.Matrix
	Risk []float64 // the effect of the variance of future shocks
}

// MaxSecondOrder limits the coefficients of a second-order rule: variables times the square of
// states and shocks.
const MaxSecondOrder = 40_000_000

// Second returns the second-order rule for shocks with the covariance root·rootᵀ.
//
// Let T = [G H] for the states, and A the coefficients on y once expectations are put in. Twice
// differentiated, the model is A·Q + Lead·Q_ss·(T ⊗ T) + ½·f_zz·(Z ⊗ Z) = 0, where Z holds the
// first-order effects of v on the model's arguments z. Its part in s alone is a Stein equation for
// the forward-looking rows (Schmitt-Grohé and Uribe, 2004, give the conditions).
func (s *Solution) Second(root linalg.Matrix) (*Quadratic, error) {
	m, states := s.Model, len(s.States)
	both := linalg.Beside(s.G, s.H)
	if size := both.Rows * both.Cols * both.Cols; size > MaxSecondOrder {
		return nil, m.Errorf("the model is too large for second order: its rule would have %d coefficients, and the limit is %d", size, MaxSecondOrder)
	}
	sys, err := Linearize(m, s.Steady)
	if err != nil {
		return nil, err
	}
	transition, covariance := both.PickRows(s.States), linalg.MulT(root, root)
	curvature, spread, err := s.curvature(both, transition, covariance)
	if err != nil {
		return nil, err
	}
	inaccurate := m.Errorf("no accurate second-order solution: the model is too close to having no first-order one")
	current := sys.current(s.G.PickRows(m.Forward))
	lu, err := linalg.FactorSparse(current, nil)
	if err != nil {
		return nil, inaccurate
	}
	direct, expected := lu.Solve(curvature).Scaled(-1), lu.Solve(sys.Lead.Dense()).Scaled(-1)
	forward, err := linalg.Stein(expected.PickRows(m.Forward), s.G.PickRows(s.States), linalg.Corner(direct.PickRows(m.Forward), both.Cols, states))
	if err != nil {
		return nil, inaccurate
	}
	q := &Quadratic{Rule: s.Rule, Q: linalg.Add(direct, linalg.Mul(expected, linalg.Congruence(forward, transition)))}

	shocksOnly := linalg.Diagonal(linalg.New(states, states), covariance).Data
	future := make([]float64, len(m.Forward))
	q.Q.PickRows(m.Forward).AddMulVec(future, shocksOnly)
	floats.Add(spread, sys.Lead.MulVec(future))
	for _, e := range sys.Lead.Entries {
		current.Append(e.Row, m.Forward[e.Col], e.Value)
	}
	if lu, err = linalg.FactorSparse(current, nil); err != nil {
		return nil, inaccurate
	}
	q.Risk = lu.SolveVec(spread)
	floats.Scale(-1, q.Risk)
	return q, nil
}

// curvature returns ½·f_zz·(Z ⊗ Z), and half the expected effect of next period's shocks through f_zz.
func (s *Solution) curvature(both, transition, covariance linalg.Matrix) (quadratic linalg.Matrix, spread []float64, err error) {
	m, n := s.Model, both.Cols
	unit, next := linalg.Identity(n), linalg.Mul(s.G, transition)
	effect := func(in expr.Input) []float64 {
		switch {
		case in.Kind == expr.Exo && in.Index >= m.Shocks:
			return make([]float64, n)
		case in.Kind == expr.Exo:
			return unit.Row(len(s.States) + in.Index)
		case in.Lag < 0:
			return unit.Row(slices.Index(s.States, in.Index))
		case in.Lag > 0:
			return next.Row(in.Index)
		}
		return both.Row(in.Index)
	}
	surprise := linalg.Sandwich(s.H, covariance)
	quadratic, spread = linalg.New(both.Rows, n*n), make([]float64, both.Rows)
	hessian := m.Hessian()
	for k, value := range hessian.Values.Values(s.Steady.Rest()) {
		pair := hessian.Pairs[k]
		if !linalg.Finite(value) {
			return quadratic, nil, explainCurvature(m, pair)
		}
		second := effect(pair.Second)
		for i, first := range effect(pair.Input) {
			if first != 0 {
				floats.AddScaled(quadratic.Square(pair.Row, n).Row(i), value/2*first, second)
			}
		}
		if pair.Lag > 0 && pair.Second.Lag > 0 {
			spread[pair.Row] += value / 2 * surprise.At(pair.Index, pair.Second.Index)
		}
	}
	return quadratic, spread, nil
}

func explainCurvature(m *model.Model, pair model.Pair) error {
	eq := m.Equations[pair.Row]
	return eq.Errorf("%v has no finite second derivative at the steady state\n  look for a fractional power of something that is zero there, or use order=1", eq)
}

// Path returns the deviations from the steady state that follow from the innovations and from the
// states' deviations in period 0. With pruning, the quadratic terms see only the first-order part
// of the states, so the path cannot explode (Kim, Kim, Schaumburg and Sims, 2008).
func (q *Quadratic) Path(start []float64, innovations linalg.Matrix, periods int, pruning bool) linalg.Matrix {
	states, n := len(q.States), len(q.States)+q.H.Cols
	first := q.PathFrom(start, innovations, periods)
	path := linalg.New(periods, q.G.Rows)
	v, rest, products := make([]float64, n), make([]float64, states), linalg.New(n, n)
	copy(v, start)
	for t := range periods {
		if clear(v[states:]); t < innovations.Rows {
			copy(v[states:], innovations.Row(t))
		}
		for i, x := range v {
			floats.ScaleTo(products.Row(i), x, v)
		}
		y := path.Row(t)
		floats.AddTo(y, first.Row(t), q.Risk)
		q.G.AddMulVec(y, rest)
		q.Q.AddMulVec(y, products.Data)
		for k, i := range q.States {
			if v[k], rest[k] = y[i], y[i]-first.At(t, i); pruning {
				v[k] = first.At(t, i)
			}
		}
	}
	return path
}

// Response returns the generalised response to an impulse: the expected difference that it makes
// when it is added to the shocks of period 1, in the pruned system, from the given states.
//
// The difference is linear in the other shocks and in the states' first-order part, which both have
// the mean zero. So no simulation is needed, and a start at zero gives the average over all states.
func (q *Quadratic) Response(start, impulse []float64, periods int) linalg.Matrix {
	with := q.Path(start, linalg.Matrix{Rows: 1, Cols: len(impulse), Data: impulse}, periods, true)
	return linalg.Sub(with, q.Path(start, linalg.Matrix{}, periods, true))
}
