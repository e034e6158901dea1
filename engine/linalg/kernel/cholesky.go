package kernel

import "math"

// Cholesky overwrites a with the lower triangular l for which l·lᵀ = a. It uses only the lower
// triangle of a, and sets the rest to zero. It fails, and leaves a undefined, unless that is finite
// and positive definite.
//
// Vectors run along rows, so each band of columns of l is worked out as rows of lᵀ, above the
// diagonal.
func Cholesky(a View) (ok bool) {
	a.check()
	mustFit(a.Rows == a.Cols)
	const band = 8
	g, n := a.grid(), a.Rows
	for i := 0; i < n; i += band {
		corner, size := g.from(i, i), min(band, n-i)
		rest := n - i - size
		if rest > 0 {
			transpose(corner.from(0, size), corner.from(size, 0), rest, size)
		}
		if i > 0 {
			subtractProduct(corner, g.from(i, 0), g.from(0, i), size, n-i, i)
		}
		if !smallCholesky(corner, size) {
			return false
		}
		if rest > 0 {
			forward(corner, corner.from(0, size), size, rest, storedDiagonal)
			transpose(corner.from(size, 0), corner.from(0, size), size, rest)
		}
	}
	for i := range n {
		clear(a.Row(i)[i+1:])
	}
	return true
}

func smallCholesky(a grid, n int) bool {
	for j := range n {
		top := a.from(j, 0)
		pivot := *a.at(j, j) - dot(top, top, j)
		if !(pivot > 0 && pivot <= math.MaxFloat64) {
			return false
		}
		root := math.Sqrt(pivot)
		*a.at(j, j) = root
		for i := j + 1; i < n; i++ {
			*a.at(i, j) = (*a.at(i, j) - dot(a.from(i, 0), top, j)) / root
		}
	}
	return true
}
