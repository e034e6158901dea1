package perturb

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
)

// carriers returns the variables that take most part in a root, and the parameters that move its
// modulus most, with the steady state held.
//
// For P(λ) = Lag/λ + Now + Lead·λ with null vectors wᵀ·P = 0 and P·v = 0, a change dP moves the
// root by −wᵀ·dP·v / wᵀ·P′·v. A variable's share of that denominator is its participation, which
// does not depend on units.
func (f *Failure) carriers(p part, root complex128) (variables []string, params []*model.Symbol) {
	if root == 0 || cmplx.IsInf(root) {
		return nil, nil
	}
	terms := p.terms()
	v, w := nullVector(terms, len(p.Cols), root, false), nullVector(terms, len(p.Cols), root, true)
	if v == nil || w == nil {
		return nil, nil
	}
	weigh := func(t term) complex128 {
		return w[t.row] * complex(t.value, 0) * cmplx.Pow(root, complex(float64(t.lag), 0)) * v[t.variable]
	}
	shares, total := make([]complex128, len(p.Cols)), 0i
	for _, t := range terms {
		share := complex(float64(t.lag), 0) * weigh(t)
		shares[t.variable], total = shares[t.variable]+share, total+share
	}
	participation := make([]float64, len(shares))
	for i, share := range shares {
		participation[i] = cmplx.Abs(share)
	}
	used := f.model.ParamsOf(model.Pick(f.model.Equations, p.Rows)...)
	elasticities := make([]float64, len(used))
	for k, param := range used {
		change := 0i
		for _, t := range restrict(f.nudged(param), p.Block) {
			change += weigh(t)
		}
		for _, t := range terms {
			change -= weigh(t)
		}
		elasticities[k] = math.Abs(real(change/total)) / nudge
	}
	levers := slices.DeleteFunc(linalg.Largest(elasticities, 0.05, 4), func(k int) bool { return elasticities[k] < 1e-6 })
	return f.model.UserNames(model.Pick(p.Cols, linalg.Largest(participation, 0.2, 4))), model.Pick(used, levers)
}

const nudge = 1e-6

// nudged returns the model's terms after a small change in a parameter. Its size is relative to the
// parameter's distance from zero or from one, whichever is nearer, since a discount factor has little room.
func (f *Failure) nudged(param *model.Symbol) []term {
	at := f.steady.Clone()
	x := at.Params[param.Index]
	room := math.Abs(x)
	if 0.5 < x && x < 1 {
		room = 1 - x
	}
	at.Params[param.Index] += nudge * max(room, 0.01)
	sys, err := Linearize(f.model, at)
	if err != nil {
		return f.system.terms()
	}
	return sys.terms()
}

// nullVector finds v with P(root)·v = 0, or the same for the transpose, by inverse iteration on
// the real form [re −im; im re].
func nullVector(terms []term, n int, root complex128, transposed bool) []complex128 {
	a := linalg.Sparse{Rows: 2 * n, Cols: 2 * n}
	for _, t := range terms {
		i, j := t.row, t.variable
		if transposed {
			i, j = j, i
		}
		x := complex(t.value, 0) * cmplx.Pow(root*(1+1e-8), complex(float64(t.lag), 0))
		a.Append(i, j, real(x))
		a.Append(n+i, n+j, real(x))
		a.Append(i, n+j, -imag(x))
		a.Append(n+i, j, imag(x))
	}
	lu, err := linalg.FactorSparse(a, nil)
	if err != nil {
		return nil
	}
	x := make([]float64, 2*n)
	for i := range n {
		x[i] = math.Sin(float64(i*i + 1))
	}
	x = lu.SolveVec(x)
	v := make([]complex128, n)
	for i := range v {
		v[i] = complex(x[i]/linalg.MaxAbs(x), x[n+i]/linalg.MaxAbs(x))
	}
	return v
}

func (f *Failure) explainSingular() *source.Error {
	balanced, _ := f.system.balanced()
	found := linalg.Dependences(balanced.at(genericPoint).Dense())
	place, details := f.model.Span, ""
	for k, d := range found[:min(3, len(found))] {
		equations := slices.CompactFunc(model.Pick(f.model.Equations, d.Rows), func(a, b *model.Equation) bool { return a.Number == b.Number })
		if k == 0 {
			place = equations[len(equations)-1].Span
		}
		if len(equations) == 1 {
			details += fmt.Sprintf("\n  all derivatives of %v are zero at the steady state", equations[0])
		} else {
			details += fmt.Sprintf("\n  of the equations in %s, one follows from the others", model.Lines(equations))
		}
		details += ", and nothing pins down " + f.model.Set(d.Cols)
	}
	return place.Errorf("%s%s\n  replace such an equation by the one that is missing; by Walras' law one market-clearing condition is redundant",
		f.headline(), details)
}

// describeRank names the states that no stable path can start from.
func (f *Failure) describeRank() string {
	sys, _ := f.system.balanced()
	qz, err := sys.schur()
	if err != nil {
		return ""
	}
	states := linalg.Span(0, len(sys.States))
	svd, err := linalg.Decompose(qz.Projector(qz.Sort(isStable)).PickRows(states).PickCols(states))
	if err != nil {
		return ""
	}
	stuck := model.Pick(sys.States, linalg.Largest(svd.U.Col(len(states)-1), 0.05, len(states)))
	rows := map[int]bool{}
	for _, t := range sys.terms() {
		if t.lag < 0 && slices.Contains(stuck, t.variable) {
			rows[t.row] = true
		}
	}
	equations := model.Pick(f.model.Equations, slices.DeleteFunc(linalg.Span(0, sys.Now.Rows), func(i int) bool { return !rows[i] }))
	return fmt.Sprintf("\n  the states %s (%s) explode, and no forward-looking variable can offset them", f.model.Set(stuck), model.Lines(equations))
}
