package linalg

import "errors"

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
	for _, a := range l.powers {
		q = Add(q, Sandwich(a, q))
	}
	return q
}
