package model

import (
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// A System is a set of equations with their first derivatives.
type System struct {
	Residuals   *expr.Tape
	Jacobian    *expr.Tape   // the values of Derivatives
	Derivatives []Derivative // by increasing row
	Linear      bool         // the derivatives do not depend on variables or shocks
	partials    []expr.ID
}

// A Derivative is a place in a Jacobian.
type Derivative struct {
	Row int
	expr.Input
}

// A Block is a part of the static model that can be solved once the earlier blocks have been. The
// rows of its system count within the block.
type Block struct {
	linalg.Block
	*System
}

// A Hessian holds the second derivatives of the dynamic equations.
type Hessian struct {
	Values *expr.Tape
	Pairs  []Pair // each pair of inputs in both orders
}

// A Pair is a place in a Hessian.
type Pair struct {
	Derivative
	Second expr.Input
}

func (b *builder) compile() {
	b.auxiliary = b.pool.Compile(b.timing.steady)
	b.Dynamic = b.system(b.Equations, func(expr.Input) bool { return true })
	for _, d := range b.Dynamic.Derivatives {
		if d.Lag < 0 {
			b.States = append(b.States, d.Index)
		} else if d.Lag > 0 {
			b.Forward = append(b.Forward, d.Index)
		}
	}
	b.States = slices.Compact(slices.Sorted(slices.Values(b.States)))
	b.Forward = slices.Compact(slices.Sorted(slices.Values(b.Forward)))

	b.Static = b.system(b.Statics, func(in expr.Input) bool { return in.Kind == expr.Var })
	pattern := make(linalg.Pattern, b.Declared)
	for i, eq := range b.Statics {
		pattern[i] = b.VarsOf(eq)
	}
	for _, block := range pattern.Blocks() {
		system := b.system(Pick(b.Statics, block.Rows), func(in expr.Input) bool {
			_, found := slices.BinarySearch(block.Cols, in.Index)
			return found && in.Kind == expr.Var
		})
		b.Blocks = append(b.Blocks, Block{block, system})
	}
}

func (m *Model) system(equations []*Equation, wanted func(expr.Input) bool) *System {
	s := &System{Residuals: m.pool.Compile(residuals(equations))}
	for row, eq := range equations {
		for _, partial := range m.pool.Gradient(eq.residual) {
			if wanted(partial.Input) {
				s.Derivatives = append(s.Derivatives, Derivative{row, partial.Input})
				s.partials = append(s.partials, partial.Value)
			}
		}
	}
	s.Jacobian, s.Linear = m.pool.Compile(s.partials), !slices.ContainsFunc(s.partials, m.pool.Moves)
	return s
}

// Hessian returns the second derivatives, which are worked out at the first call.
func (m *Model) Hessian() *Hessian {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.hessian == nil {
		m.hessian = &Hessian{}
		var values []expr.ID
		for i, first := range m.Dynamic.Derivatives {
			for _, second := range m.pool.Gradient(m.Dynamic.partials[i]) {
				m.hessian.Pairs = append(m.hessian.Pairs, Pair{first, second.Input})
				values = append(values, second.Value)
			}
		}
		m.hessian.Values = m.pool.Compile(values)
	}
	return m.hessian
}
