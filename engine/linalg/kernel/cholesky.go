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

// smallCholesky eliminates without square roots and scales each column afterwards, so that the next
// pivot waits only for a division.
func smallCholesky(a grid, n int) bool {
	const tiny = 0x1p-1022 // the least number whose inverse is sure to be finite
	for j := range n {
		top := a.row(j, n)
		pivot := top[j]
		if !(pivot >= tiny && pivot <= math.MaxFloat64) {
			return false
		}
		inverse, root := 1/pivot, math.Sqrt(pivot)
		for i := j + 1; i < n; i++ {
			row := a.row(i, i+1)
			ratio := row[j] * inverse
			top[i], row[j] = row[j], ratio*root
			for k := j + 1; k < len(row); k++ {
				row[k] -= float64(ratio * top[k])
			}
		}
		top[j] = root
		for k := j + 1; k < n; k++ {
			top[k] = 0
		}
	}
	return true
}
