package kernel

import "math"

const band = 8 // columns that Cholesky takes at a time

// Cholesky overwrites a with the lower triangular l for which l·lᵀ = a. It uses only the lower
// triangle of a, and sets the rest to zero. It fails, and leaves a undefined, unless that is finite
// and positive definite.
//
// Vectors run along rows, so each band of columns of l is worked out as rows of lᵀ, above the
// diagonal.
func Cholesky(a View) (ok bool) {
	a.check()
	mustFit(a.Rows == a.Cols)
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
	for i := range n &^ (band - 1) {
		clear(a.Row(i)[(i/band+1)*band:])
	}
	return true
}

func smallCholesky(a grid, n int) bool {
	const tiny = 0x1p-511 // a root whose square has a finite inverse
	var inverses [band]float64
	var t task
	t.c, t.b.first, t.n = a, &inverses[0], n
	t.run(choleskyLoop)
	for i := range n {
		if root := *a.at(i, i); !(root >= tiny && root <= math.MaxFloat64) {
			return false
		}
	}
	return true
}
