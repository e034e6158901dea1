package kernel

// SolveLower sets b = l⁻¹·b. It reads only the lower triangle of l.
func SolveLower(l, b View) {
	if hasWork(&l, &b) {
		forward(l.grid(), b.grid(), b.Rows, b.Cols, storedDiagonal)
	}
}

// SolveLowerT sets b = l⁻ᵀ·b. It reads only the lower triangle of l.
func SolveLowerT(l, b View) {
	if hasWork(&l, &b) {
		backward(l.grid().transposed(), b.grid(), b.Rows, b.Cols)
	}
}

// hasWork checks a system of equations, and reports whether it has any unknowns.
func hasWork(a, b *View) bool {
	a.check()
	b.check()
	mustFit(a.Rows == b.Rows && a.Cols == b.Rows)
	return !b.empty()
}

const unitDiagonal, storedDiagonal = 0, 1

// forward sets b = l⁻¹·b, where b is m by n and l is lower triangular.
func forward(l, b grid, m, n, diagonal int) {
	var t task
	t.c, t.a, t.m, t.k = b, l, m, diagonal
	for j := 0; j < n; j += t.n {
		t.c.first, t.n = b.at(0, j), nextStrip(n-j, active.strip)
		t.run(substituteLoop)
	}
}

// backward sets b = u⁻¹·b. Read from its end, an upper triangle is a lower one.
func backward(u, b grid, m, n int) {
	forward(grid{u.at(m-1, m-1), -u.down, -u.right}, grid{b.at(m-1, 0), -b.down, 1}, m, n, storedDiagonal)
}
