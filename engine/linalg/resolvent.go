package linalg

import (
	"math/cmplx"

	"gonum.org/v1/gonum/lapack/gonum"
)

// Hessenberg returns h = uᵀ·a·u, which is zero below its first subdiagonal, and the orthogonal u.
func Hessenberg(a Matrix) (h, u Matrix) {
	n := a.Rows
	if n == 0 {
		return a, a
	}
	var la gonum.Implementation
	h = a.Clone()
	tau, work := make([]float64, n-1), make([]float64, 64*n+8192)
	la.Dgehrd(n, 0, n-1, h.Data, n, tau, work, len(work))
	u = h.Clone()
	la.Dorghr(n, 0, n-1, u.Data, n, tau, work, len(work))
	for i := 2; i < n; i++ {
		clear(h.Row(i)[:i-1])
	}
	return h, u
}

// Resolvent returns the real and imaginary parts of (z·I − h)⁻¹·b for a Hessenberg matrix h.
func Resolvent(h Matrix, z complex128, b Matrix) (re, im Matrix) {
	n := h.Rows
	rows := make([][]complex128, n)
	for i := range rows {
		rows[i] = make([]complex128, n+b.Cols)
		for j, x := range h.Row(i) {
			rows[i][j] = complex(-x, 0)
		}
		for j, x := range b.Row(i) {
			rows[i][n+j] = complex(x, 0)
		}
		rows[i][i] += z
	}
	subtract := func(to, from []complex128, factor complex128) {
		for j, x := range from {
			to[j] -= factor * x
		}
	}
	for i := 0; i+1 < n; i++ {
		if cmplx.Abs(rows[i+1][i]) > cmplx.Abs(rows[i][i]) {
			rows[i], rows[i+1] = rows[i+1], rows[i]
		}
		subtract(rows[i+1][i:], rows[i][i:], rows[i+1][i]/rows[i][i])
	}
	re, im = New(n, b.Cols), New(n, b.Cols)
	for i := n - 1; i >= 0; i-- {
		for k := i + 1; k < n; k++ {
			subtract(rows[i][n:], rows[k][n:], rows[i][k])
		}
		for j := range b.Cols {
			rows[i][n+j] /= rows[i][i]
			re.Set(i, j, real(rows[i][n+j]))
			im.Set(i, j, imag(rows[i][n+j]))
		}
	}
	return re, im
}
