package linalg

import (
	"math"

	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

// SplitSpectrum returns an orthogonal u and a count k such that the first k columns of u span the
// invariant subspace of a for its eigenvalues of modulus above radius. So uᵀ·a·u is block upper
// triangular, with the other eigenvalues in its last block.
func SplitSpectrum(a Matrix, radius float64) (u Matrix, k int, err error) {
	n := a.Rows
	if n == 0 {
		return a, 0, nil
	}
	var la gonum.Implementation
	t, u := Hessenberg(a)
	re, im, work := make([]float64, n), make([]float64, n), make([]float64, 64*n+8192)
	if la.Dhseqr(lapack.EigenvaluesAndSchur, lapack.SchurOrig, n, 0, n-1, t.Data, n, re, im, u.Data, n, work, len(work)) > 0 {
		return Matrix{}, 0, ErrNoConvergence
	}
	for i, size := 0, 0; i < n; i += size {
		size = 1
		if im[i] != 0 {
			size = 2
		}
		if math.Hypot(re[i], im[i]) <= radius {
			continue
		}
		if _, _, ok := la.Dtrexc(lapack.UpdateSchur, n, t.Data, n, u.Data, n, i, k, work); !ok {
			return Matrix{}, 0, ErrNoConvergence
		}
		k += size
	}
	return u, k, nil
}
