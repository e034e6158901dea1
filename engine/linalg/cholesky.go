package linalg

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// Cholesky returns the lower triangular l with l·lᵀ = a for a positive semidefinite a. A row that
// depends on the earlier ones gets a zero column.
//
// Elimination in the given order is unstable when a is singular, so unless it is far from that, a
// root of a is found with pivoting, and its rows are then orthogonalised in order.
func Cholesky(a Matrix) (Matrix, error) {
	if l, ok := diagonalRoot(a); ok {
		return l, nil
	}
	if l := a.Clone(); clearlyDefinite(a) && kernel.Cholesky(l.View()) {
		return l, nil
	}
	root, err := pivotedRoot(a)
	if err != nil {
		return Matrix{}, err
	}
	l := New(a.Rows, a.Rows)
	for j := range a.Rows {
		direction := root.Row(j)
		length := floats.Norm(direction, 2)
		if length <= 1e-11*math.Sqrt(a.At(j, j)) {
			continue
		}
		l.Set(j, j, length)
		floats.Scale(1/length, direction)
		for i := j + 1; i < a.Rows; i++ {
			l.Set(i, j, floats.Dot(root.Row(i), direction))
			floats.AddScaled(root.Row(i), -l.At(i, j), direction)
		}
	}
	return l, nil
}

// diagonalRoot covers uncorrelated shocks. Those of size zero would otherwise force the slow path.
func diagonalRoot(a Matrix) (l Matrix, ok bool) {
	for i := range a.Rows {
		for j, x := range a.Row(i) {
			if x != 0 && (i != j || x < 0 || !Finite(x)) {
				return Matrix{}, false
			}
		}
	}
	l = New(a.Rows, a.Rows)
	for i := range a.Rows {
		l.Set(i, i, math.Sqrt(a.At(i, i)))
	}
	return l, true
}

// clearlyDefinite reports whether a is symmetric, and stays positive definite when its diagonal
// shrinks by far more than rounding could explain.
func clearlyDefinite(a Matrix) bool {
	shrunk := a.T()
	if !slices.Equal(shrunk.Data, a.Data) {
		return false
	}
	for i := range a.Rows {
		shrunk.Set(i, i, (1-1e-8)*a.At(i, i))
	}
	return kernel.Cholesky(shrunk.View())
}

// pivotedRoot returns an f with f·fᵀ = a, always eliminating the row least explained so far.
func pivotedRoot(a Matrix) (Matrix, error) {
	const roundingError = 1e-13
	rest, root := a.Clone(), New(a.Rows, a.Rows)
	for k := range a.Rows {
		pivot, share := -1, roundingError
		for i := range a.Rows {
			if a.At(i, i) > 0 && rest.At(i, i) > share*a.At(i, i) {
				pivot, share = i, rest.At(i, i)/a.At(i, i)
			}
		}
		if pivot < 0 {
			break
		}
		column := slices.Clone(rest.Row(pivot))
		floats.Scale(1/math.Sqrt(column[pivot]), column)
		for i, x := range column {
			root.Set(i, k, x)
			floats.AddScaled(rest.Row(i), -x, column)
		}
	}
	for i := range a.Rows {
		for j, x := range rest.Row(i) {
			if !(math.Abs(x) <= 10*roundingError*math.Sqrt(a.At(i, i))*math.Sqrt(a.At(j, j))) {
				return Matrix{}, ErrIndefinite
			}
		}
	}
	return root, nil
}
