package linalg

import (
	"errors"

	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// ErrUnstable reports a transition matrix whose powers do not die out.
var ErrUnstable = errors.New("the transition has a root on or outside the unit circle")

// A Lyapunov solves p = a·p·aᵀ + q for any q by doubling: the sum Σ aᵏ·q·aᵏᵀ over 2n terms is the
// sum s over n terms plus aⁿ·s·aⁿᵀ.
type Lyapunov struct {
	powers []Matrix // a, a², a⁴, … while they are not negligible
}

// NewLyapunov prepares the equations with transition a.
func NewLyapunov(a Matrix) (Lyapunov, error) {
	const negligible, maxDoublings = 1e-14, 60
	var l Lyapunov
	for ; !(a.MaxAbs() < negligible); a = Mul(a, a) {
		if len(l.powers) == maxDoublings {
			return Lyapunov{}, ErrUnstable
		}
		l.powers = append(l.powers, a)
	}
	return l, nil
}

// Solve returns p.
func (l Lyapunov) Solve(q Matrix) Matrix {
	p, half := q.Clone(), New(q.Rows, q.Cols).View()
	for _, a := range l.powers {
		kernel.Mul(half, 1, a.View(), p.View(), 0)
		kernel.MulNT(p.View(), 1, half, a.View(), 1)
	}
	return p
}
