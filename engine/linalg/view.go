package linalg

import (
	"math"

	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// Copy copies one view into another of its shape.
func Copy(to, from kernel.View) {
	for i := range from.Rows {
		copy(to.Row(i), from.Row(i))
	}
}

// Root returns some r with r·rᵀ = a, for a covariance that rounding may have made slightly indefinite.
// It is Cholesky's method with the largest remaining share of a variance as the pivot.
func Root(a Matrix) Matrix {
	const roundingError = 1e-14
	rest, columns, largest := a.Clone(), New(0, a.Rows), a.MaxAbs()
	for range a.Rows {
		best, share := -1, roundingError
		for i := range a.Rows {
			if a.At(i, i) > roundingError*roundingError*largest && rest.At(i, i)/a.At(i, i) > share {
				best, share = i, rest.At(i, i)/a.At(i, i)
			}
		}
		if best < 0 {
			break
		}
		column := Matrix{1, a.Rows, rest.Row(best)}.Scaled(1 / math.Sqrt(rest.At(best, best)))
		kernel.MulTN(rest.View(), -1, column.View(), column.View(), 1)
		columns.Rows, columns.Data = columns.Rows+1, append(columns.Data, column.Data...)
	}
	return columns.T()
}
