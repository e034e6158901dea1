package kernel

import "math"

// LU overwrites a square matrix with its factors, as LAPACK does: step i exchanges rows i and
// pivots[i], and the unit diagonal of the lower factor is not stored. It fails, and leaves a
// undefined, only on a pivot that is exactly zero. A NaN goes on into the factors.
func LU(a View, pivots []int) (ok bool) {
	a.check()
	mustFit(a.Rows == a.Cols && len(pivots) >= a.Rows)
	return a.empty() || factor(a.grid(), a.Rows, pivots[:a.Rows])
}

// factor does a panel of m rows, with a column for each pivot, by halves (Toledo, 1997).
func factor(a grid, m int, pivots []int) bool {
	n, widest := len(pivots), panelVectors*active.lanes
	switch {
	case n > widest || m > widest && n > 16:
	case n == padded(n):
		return eliminate(a, m, pivots)
	case m*padded(n) <= smallBuffer:
		return eliminateInSmallBuffer(a, pivots)
	default:
		return eliminateInMediumBuffer(a, pivots)
	}
	half := (n/2 + 7) &^ 7
	left, right := pivots[:half], pivots[half:]
	if !factor(a, m, left) {
		return false
	}
	exchange(a.from(0, half), n-half, left)
	forward(a, a.from(0, half), half, n-half, unitDiagonal)
	subtractProduct(a.from(half, half), a.from(half, 0), a.from(0, half), m-half, n-half, half)
	if !factor(a.from(half, half), m-half, right) {
		return false
	}
	exchange(a.from(half, 0), half, right)
	for i := range right {
		right[i] += half
	}
	return true
}

// eliminate needs rows of whole vectors: partial stores would hold up the loads that follow them.
func eliminate(a grid, m int, pivots []int) bool {
	var t task
	t.c, t.b.first, t.m, t.n, t.index = a, &laneMasks[0], m, len(pivots), &pivots[0]
	t.run(eliminateLoop)
	return t.k == t.n
}

// eliminateIn pads the rows of a square. Left halves are multiples of eight, so only the last panel
// of a matrix needs it.
func eliminateIn(buffer []float64, a grid, pivots []int) bool {
	n := len(pivots)
	b := grid{aligned(buffer, n*padded(n)), padded(n), 1}
	copyGrid(b, a, n, n)
	ok := eliminate(b, n, pivots)
	copyGrid(a, b, n, n)
	return ok
}

//go:noinline
func eliminateInSmallBuffer(a grid, pivots []int) bool {
	var buffer [smallBuffer + cacheLine]float64
	return eliminateIn(buffer[:], a, pivots)
}

//go:noinline
func eliminateInMediumBuffer(a grid, pivots []int) bool {
	var buffer [mediumBuffer + cacheLine]float64
	return eliminateIn(buffer[:], a, pivots)
}

// laneMasks holds three rows of 16 for the vector forms of eliminate, which load them so that
// place 8 falls on the pivot's lane: all bits after it, −1 on it, and all bits off it.
var laneMasks = func() (masks [48]float64) {
	all := math.Float64frombits(math.MaxUint64)
	for j := range 8 {
		masks[8+j], masks[32+j], masks[40+j] = all, all, all
	}
	masks[8], masks[24], masks[40] = 0, -1, 0
	return masks
}()

func exchange(a grid, cols int, pivots []int) {
	var t task
	t.c, t.m, t.n, t.index = a, len(pivots), cols, &pivots[0]
	t.run(exchangeLoop)
}

// SolveLU sets b = a⁻¹·b, given what LU made of a.
func SolveLU(lu View, pivots []int, b View) {
	if !hasWork(&lu, &b) {
		return
	}
	mustFit(len(pivots) >= b.Rows)
	pivots = pivots[:b.Rows]
	for _, row := range pivots {
		mustFit(uint(row) < uint(b.Rows))
	}
	exchange(b.grid(), b.Cols, pivots)
	forward(lu.grid(), b.grid(), b.Rows, b.Cols, unitDiagonal)
	backward(lu.grid(), b.grid(), b.Rows, b.Cols)
}
