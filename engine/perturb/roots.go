package perturb

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/dsgebook/dsgebook/engine/model"
)

// Roots returns the roots of a model by increasing modulus. Given variables, it returns only the
// roots of the blocks that determine them, which leaves out those of the shock processes.
func Roots(m *model.Model, steady model.Values, variables ...int) ([]complex128, error) {
	sys, err := Linearize(m, steady)
	if err != nil {
		return nil, err
	}
	roots, err := sys.Roots()
	if err != nil || len(variables) == 0 {
		return roots, explained(err, m, steady)
	}
	roots = nil
	for _, p := range sys.parts() {
		if slices.ContainsFunc(p.Cols, func(i int) bool { return slices.Contains(variables, i) }) {
			roots = append(roots, p.roots...)
		}
	}
	sortRoots(roots)
	return roots, nil
}

// Roots returns the system's roots by increasing modulus: one for each state and one for each
// forward-looking variable. Some may be infinite. A singular system gives a *Failure.
func (sys *System) Roots() ([]complex128, error) {
	balanced, _ := sys.balanced()
	qz, err := balanced.schur()
	if err != nil {
		return nil, (&Failure{system: sys}).from(err)
	}
	roots := make([]complex128, len(sys.States)+len(sys.Forward))
	for i := range roots {
		roots[i] = tidy(qz.Root(i))
	}
	sortRoots(roots)
	return roots, nil
}

func sortRoots(roots []complex128) {
	slices.SortFunc(roots, func(a, b complex128) int {
		if x, y := cmplx.Abs(a), cmplx.Abs(b); x != y && !(math.Abs(x-y) <= 1e-9*min(x, y)) {
			return cmp.Compare(x, y)
		}
		return cmp.Compare(imag(b), imag(a))
	})
}

// tidy returns alpha/beta without the rounding error that makes a root look finite, complex or not zero.
func tidy(alpha, beta complex128) complex128 {
	const noise = 1e-12
	if cmplx.Abs(beta) <= noise*cmplx.Abs(alpha) {
		return complex(math.Inf(1), 0)
	}
	switch root := alpha / beta; {
	case cmplx.Abs(root) <= noise:
		return 0
	case math.Abs(imag(root)) <= 1e-7*cmplx.Abs(root):
		return complex(real(root), 0)
	default:
		return root
	}
}
