package linalg

import (
	"errors"

	"gonum.org/v1/gonum/mat"

	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// Failures of the factorisations.
var (
	ErrSingular      = errors.New("the matrix is singular")
	ErrIndefinite    = errors.New("the matrix is not positive semidefinite")
	ErrNoConvergence = errors.New("the eigenvalue iteration did not converge")
)

// An LU is the factorisation of a square matrix with partial pivoting.
type LU struct {
	factors Matrix
	pivots  []int
}

// Factor factorises a. It fails only on an exactly zero pivot, so callers check their residuals.
func Factor(a Matrix) (LU, error) {
	lu := LU{a.Clone(), make([]int, a.Rows)}
	if a.Rows > 0 && !kernel.LU(lu.factors.View(), lu.pivots) {
		return LU{}, ErrSingular
	}
	return lu, nil
}

// Solve returns a⁻¹·b.
func (lu LU) Solve(b Matrix) Matrix {
	x := b.Clone()
	if len(x.Data) > 0 {
		kernel.SolveLU(lu.factors.View(), lu.pivots, x.View())
	}
	return x
}

// Solve returns a⁻¹·b.
func Solve(a, b Matrix) (Matrix, error) {
	lu, err := Factor(a)
	if err != nil {
		return Matrix{}, err
	}
	return lu.Solve(b), nil
}

// Eigenvalues returns the eigenvalues of a square matrix.
func Eigenvalues(a Matrix) ([]complex128, error) {
	if a.Rows == 0 {
		return nil, nil
	}
	var e mat.Eigen
	if !Finite(a.MaxAbs()) || !e.Factorize(mat.NewDense(a.Rows, a.Cols, a.Data), mat.EigenNone) {
		return nil, ErrNoConvergence
	}
	return e.Values(nil), nil
}

// An SVD holds a = U·diag(Values)·Vᵀ with square U and V, and the values decreasing.
type SVD struct {
	U, V   Matrix
	Values []float64
}

// Decompose returns the thin singular value decomposition of a matrix that is not empty.
func Decompose(a Matrix) (SVD, error) {
	var svd mat.SVD
	if !Finite(a.MaxAbs()) || !svd.Factorize(mat.NewDense(a.Rows, a.Cols, a.Data), mat.SVDThin) {
		return SVD{}, ErrNoConvergence
	}
	k := min(a.Rows, a.Cols)
	s := SVD{U: New(a.Rows, k), V: New(a.Cols, k), Values: svd.Values(nil)}
	svd.UTo(mat.NewDense(a.Rows, k, s.U.Data))
	svd.VTo(mat.NewDense(a.Cols, k, s.V.Data))
	return s, nil
}

// Rank counts the singular values above tolerance times the largest.
func (s SVD) Rank(tolerance float64) int {
	rank := 0
	for rank < len(s.Values) && s.Values[rank] > tolerance*s.Values[0] {
		rank++
	}
	return rank
}
