package perturb

import (
	"math"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// solveDynamic solves a block's equations once its static variables are gone. Their columns are the
// other variables now, the plan's columns, and the block's own leads.
//
// With the own rule f = X·s(−1) put in, the equations read y = −B·v − L·Z·T·v, where Z is the
// response of f to earlier states and T their transition. The rows for f give Z = C + M·Z·T.
func (p *plan) solveDynamic(b *block, w kernel.View) Verdict {
	const maxResidual = 1e-10
	n, width, leads := w.Rows, b.width(), len(b.forward)
	x, verdict := ownRule(b, w, &p.work)
	if verdict != Solved {
		return verdict
	}
	now, rest := w.Sub(0, 0, n, n), w.Sub(0, n, n, width+leads)
	expected := p.work.view(n, len(b.states))
	kernel.Mul(expected, 1, rest.Sub(0, width, n, leads), x, 0)
	for i := range n {
		for k, state := range b.states {
			now.Row(i)[state] += expected.Row(i)[k]
		}
	}
	pivots := p.work.ints(n)
	if !kernel.LU(now, pivots) {
		return Undecided
	}
	kernel.SolveLU(now, pivots, rest)

	forward, residual := p.work.view(leads, width+leads), 0.0
	for k, i := range b.forward {
		negate(forward.Row(k), rest.Row(i))
		for j, guess := range x.Row(k) {
			residual = max(residual, math.Abs(forward.Row(k)[b.before+j]-guess))
		}
	}
	own := p.work.view(len(b.states), len(b.states))
	for k, i := range b.states {
		negate(own.Row(k), rest.Row(i)[b.before:width])
	}
	backward := forward.Sub(0, width, leads, leads)
	switch {
	case !(residual <= maxResidual*max(1, kernel.MaxAbs(x))) || !(kernel.MaxAbs(rest) < 1e13):
		return Undecided
	case !p.work.decays(own, 1/Explosive) || !p.work.decays(backward, Explosive):
		return Rejected
	}
	if earlier := b.before - p.shocks; leads > 0 && earlier > 0 {
		z := forward.Sub(0, p.shocks, leads, earlier)
		if !p.sylvester(z, backward) {
			return Undecided
		}
		next := p.work.view(leads, b.before)
		kernel.Mul(next, 1, z, p.transition.Sub(0, 0, earlier, b.before), 0)
		kernel.Mul(rest.Sub(0, 0, n, b.before), 1, rest.Sub(0, width, n, leads), next, 1)
	}
	p.store(b, rest)
	return Solved
}

func negate(to, from []float64) {
	for j := range to {
		to[j] = -from[j]
	}
}

// store enters the rules of a block's dynamic variables, given with the opposite sign.
func (p *plan) store(b *block, negative kernel.View) {
	width, variables := b.width(), b.variables[b.statics:]
	for k, i := range variables {
		if negate(p.rule.Row(i)[:width], negative.Row(k)); p.column[i] >= 0 {
			copy(p.transition.Row(p.column[i]-p.shocks), p.rule.Row(i)[:width])
		}
	}
	for _, i := range variables {
		p.expect(i, width)
	}
}

// sylvester turns C into the solution of Z = C + M·Z·T, by doubling the terms of its series.
func (p *plan) sylvester(z, m kernel.View) bool {
	const doublings, lastStep = 32, 1e-9 // the next step would be about its square
	moved, step := p.work.view(z.Rows, z.Cols), p.work.view(z.Rows, z.Cols)
	m, square := p.work.clone(m), p.work.view(m.Rows, m.Rows)
	for j := range doublings {
		kernel.Mul(moved, 1, z, p.power(j, z.Cols), 0)
		kernel.Mul(step, 1, m, moved, 0)
		for i := range z.Rows {
			kernel.Axpy(z.Row(i), 1, step.Row(i))
		}
		if size := kernel.MaxAbs(step); size == 0 || size <= lastStep*kernel.MaxAbs(z) && (kernel.MaxAbs(m)*kernel.MaxAbs(p.power(j, z.Cols)) <= 1e-7 || j > 24) {
			return true
		}
		kernel.Mul(square, 1, m, m, 0)
		m, square = square, m
	}
	return false
}

// shift is the σ of the map λ → (λ − σ)/(1 − σ·λ). That keeps the unit disc and the rule, but moves
// roots away from one, which saves about three doublings, and it makes the first matrix regular.
const shift = 0.7

// ownRule returns the X in f = X·s(−1) for a block by itself.
func ownRule(b *block, w kernel.View, work *arena) (x kernel.View, verdict Verdict) {
	states, leads := len(b.states), len(b.forward)
	if states == 0 || leads == 0 {
		return work.view(leads, states), Solved
	}
	// The larger of the two sets comes first, since doubling inverts a matrix of the second's size.
	s, f := 0, states
	if states < leads {
		s, f = leads, 0
	}
	one, ok := firstStretch(b, w, s, f, work)
	if !ok {
		return x, Undecided
	}
	limit, verdict := double(one, max(states, leads), work)
	return limit.Sub(f, s, leads, states), verdict
}

// firstStretch returns the matrix that gives [s; f] from [s(−1); f(+1)], with the states from place
// s on and the forward-looking variables from f on. It comes from the pencil next·z(+1) = now·z in
// z = [s(−1); f], after the shift.
func firstStretch(b *block, w kernel.View, s, f int, work *arena) (stretch kernel.View, ok bool) {
	n, size := w.Rows, len(b.states)+len(b.forward)
	next, now := work.zeros(size, size), work.zeros(size, size)
	for i := range n {
		row, toNext, toNow := w.Row(i), next.Row(i), now.Row(i)
		for k, j := range b.states {
			toNext[s+k], toNow[s+k] = row[j], -row[n+b.before+k]
		}
		copy(toNext[f:], row[n+b.width():])
	}
	extra, state := n, 0
	for k, j := range b.forward {
		for state < len(b.states) && b.states[state] < j {
			state++
		}
		if state < len(b.states) && b.states[state] == j { // a variable in both parts of z is one and the same
			next.Row(extra)[s+state], now.Row(extra)[f+k], extra = 1, 1, extra+1
			continue
		}
		for i := range n {
			now.Row(i)[f+k] = -w.Row(i)[j]
		}
	}
	for i := range size {
		left, right := next.Row(i), now.Row(i)
		for j := range left {
			left[j], right[j] = left[j]-shift*right[j], right[j]-shift*left[j]
		}
		for j := f; j < f+len(b.forward); j++ {
			left[j], right[j] = -right[j], -left[j]
		}
	}
	pivots := work.ints(size)
	if ok = kernel.LU(next, pivots); ok {
		kernel.SolveLU(next, pivots, now)
	}
	return now, ok
}

// double joins a stretch [e y; x f], whose e has the given order, to itself until its ends no longer
// affect each other. A stretch relates the ends of a run of periods 1 to k:
//
//	s(k) = e·s(0) + y·f(k+1),   f(1) = x·s(0) + f·f(k+1).
//
// If the solution is unique, the far future drops out quadratically, and x tends to the rule
// (Anderson, 1978; Huber, Meyer-Gohde and Saecker, 2023). The formulas are the same with s and f swapped.
func double(stretch kernel.View, first int, work *arena) (limit kernel.View, verdict Verdict) {
	const maxDoublings, negligible = 30, 1e-15
	size, second := stretch.Rows, stretch.Rows-first
	joined, joint, pivots := work.view(size, size), work.view(size, size), work.ints(second)
	coupling := work.view(second, second)
	jointS, jointF := joint.Sub(0, 0, first, size), joint.Sub(first, 0, second, size) // at the joint, in terms of the two ends
	for range maxDoublings {
		e, y := stretch.Sub(0, 0, first, first), stretch.Sub(0, first, first, second)
		x, f := stretch.Sub(first, 0, second, first), stretch.Sub(first, first, second, second)
		switch link := kernel.MaxAbs(e) * kernel.MaxAbs(f); {
		case link <= negligible:
			return stretch, Solved
		case !linalg.Finite(link):
			return stretch, Rejected
		}
		kernel.Mul(coupling, -1, x, y, 0)
		for i := range second {
			coupling.Data[i*second+i]++
		}
		if !kernel.LU(coupling, pivots) {
			return stretch, Undecided
		}
		copy(joint.Data, stretch.Data)
		copy(joined.Data, stretch.Data)
		for i := range first {
			clear(joint.Row(i)[first:])
			clear(joined.Row(i)[:first])
		}
		for i := first; i < size; i++ {
			clear(joined.Row(i)[first:])
		}
		kernel.Mul(jointF.Sub(0, 0, second, first), 1, x, e, 0)
		kernel.SolveLU(coupling, pivots, jointF)
		kernel.Mul(jointS, 1, y, jointF, 1)
		kernel.Mul(joined.Sub(0, 0, first, size), 1, e, jointS, 1)
		kernel.Mul(joined.Sub(first, 0, second, size), 1, f, jointF, 1)
		stretch, joined = joined, stretch
	}
	return stretch, Rejected
}

// decays proves that all eigenvalues of scale·m lie inside the unit circle, by finding a power of it
// whose norm is below one.
func (a *arena) decays(m kernel.View, scale float64) bool {
	const maxSquarings = 30
	m, square := a.clone(m), a.view(m.Rows, m.Rows)
	for range maxSquarings {
		if norm := scale * math.Sqrt(kernel.Dot(m.Data, m.Data)); norm < 1 || !(norm < 1e12) {
			return norm < 1
		}
		kernel.Mul(square, scale*scale, m, m, 0)
		m, square, scale = square, m, 1
	}
	return false
}

func decays(m linalg.Matrix) bool { return new(arena).decays(m.View(), 1) }
