package kernel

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
	if n <= widest && (m <= widest || n <= 16) {
		var t task
		t.c, t.m, t.n, t.index = a, m, n, &pivots[0]
		t.run(active.eliminate)
		return t.k == n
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

func exchange(a grid, cols int, pivots []int) {
	var t task
	t.c, t.m, t.n, t.index = a, len(pivots), cols, &pivots[0]
	t.run(active.exchange)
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
