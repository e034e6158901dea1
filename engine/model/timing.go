package model

import (
	"fmt"

	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// timing holds what is known while leads and lags are shortened to one period.
type timing struct {
	line     *Equation
	variable map[expr.ID]int // the auxiliary variable that equals an expression
	steady   []expr.ID       // the steady state of each auxiliary variable
	near     map[expr.ID]expr.ID
	reach    map[expr.ID]int
}

// addAuxiliary rewrites the equations, among them those that it adds.
func (b *builder) addAuxiliary() {
	b.timing = timing{variable: map[expr.ID]int{}, near: map[expr.ID]expr.ID{}, reach: map[expr.ID]int{}}
	b.shortenAlternatives()
	for i := 0; i < len(b.Equations); i++ {
		if len(b.Vars) > MaxVariables || b.pool.Len() > maxTerms {
			b.errors.Add(b.Errorf("the model is too large: with its leads and lags it has more than %d variables or %d terms", MaxVariables, maxTerms))
			return
		}
		shortened := b.shortened(b.Equations[i]) // which may move the list
		b.Equations[i] = shortened
	}
}

func (b *builder) shortened(eq *Equation) *Equation {
	b.timing.line = eq
	return &Equation{eq.Equation, eq.Number, b.shortenLags(b.shortenLeads(b.withoutExpectations(eq.residual)))}
}

// standIn returns, at the given lag, the auxiliary variable whose value there is the expression.
func (b *builder) standIn(id expr.ID, lag int) expr.ID {
	definition := b.pool.Shift(id, -lag)
	index, found := b.timing.variable[definition]
	if !found {
		index = len(b.Vars)
		b.timing.variable[definition] = index
		b.timing.steady = append(b.timing.steady, b.static(definition))
		b.Vars = append(b.Vars, b.auxiliarySymbol(definition))
		residual := b.pool.Binary(expr.Sub, b.pool.Load(expr.Input{Kind: expr.Var, Index: index}), definition)
		b.Equations = append(b.Equations, &Equation{b.timing.line.Equation, b.timing.line.Number, residual})
	}
	return b.pool.Load(expr.Input{Kind: expr.Var, Index: index, Lag: lag})
}

func (b *builder) auxiliarySymbol(definition expr.ID) *Symbol {
	s := &Symbol{Kind: Variable, Index: len(b.Vars), definition: definition}
	s.Word = mod.Word{Span: b.timing.line.Span, Name: fmt.Sprintf("an expectation in line %d", b.timing.line.Pos().Line)}
	switch in := b.pool.Node(definition).Input; {
	case in.Kind == expr.Exo:
		s.Base = b.Exo[in.Index]
	case in.Kind == expr.Var && in.Index < b.Declared:
		s.Base = b.Vars[in.Index]
	default:
		return s
	}
	s.Shift = b.pool.Node(definition).Input.Lag
	s.Name = fmt.Sprintf("%s(%+d)", s.Base.Name, s.Shift)
	return s
}

// withoutExpectations replaces what was expected k periods ago by the k-th lag of an expectation.
func (b *builder) withoutExpectations(id expr.ID) expr.ID {
	return b.pool.Rewrite(id, func(n expr.Node) expr.ID {
		if n.Op == expr.Expect {
			return b.standIn(n.A, int(b.pool.Node(n.B).Value()))
		}
		return b.pool.Intern(n)
	})
}

// shortenLags replaces x(−k) by the lag of a variable for x(−k+1).
func (b *builder) shortenLags(id expr.ID) expr.ID {
	return b.pool.Rewrite(id, func(n expr.Node) expr.ID {
		if in := n.Input; in.Kind == expr.Var && in.Lag < -1 || in.Kind == expr.Exo && in.Lag < 0 {
			return b.standIn(b.pool.Intern(n), -1)
		}
		return b.pool.Intern(n)
	})
}

// shortenLeads replaces each term beyond the next period by the lead of its expectation. By the
// law of iterated expectations that is exact where the equation is linear in the term, with a
// factor that is known next period. So it descends through those operations only.
func (b *builder) shortenLeads(id expr.ID) expr.ID {
	if b.reach(id) < 2 {
		return id
	}
	near, found := b.timing.near[id]
	if found {
		return near
	}
	switch n := b.pool.Node(id); {
	case n.Op == expr.Add, n.Op == expr.Sub, n.Op == expr.Neg,
		n.Op == expr.Mul && b.reach(n.A) < 2, (n.Op == expr.Mul || n.Op == expr.Div) && b.reach(n.B) < 2:
		near = b.pool.Binary(n.Op, b.shortenLeads(n.A), b.shortenLeads(n.B))
	default:
		near = b.standIn(id, 1)
	}
	b.timing.near[id] = near
	return near
}

// reach returns the longest lead in an expression. A future shock counts one period more, because
// only a variable can carry it.
func (b *builder) reach(id expr.ID) int {
	n := b.pool.Node(id)
	switch {
	case n.Input.Kind == expr.Exo:
		return n.Input.Lag + 1
	case n.Op < expr.Neg:
		return n.Input.Lag
	}
	reach, found := b.timing.reach[id]
	if !found {
		reach = max(b.reach(n.A), b.reach(n.B))
		b.timing.reach[id] = reach
	}
	return reach
}
