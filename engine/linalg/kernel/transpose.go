package kernel

// Transpose sets dst = srcᵀ.
func Transpose(dst, src View) {
	dst.check()
	src.check()
	mustFit(dst.Rows == src.Cols && dst.Cols == src.Rows)
	if !src.empty() {
		transpose(dst.grid(), src.grid(), src.Rows, src.Cols)
	}
}

func transpose(dst, src grid, rows, cols int) {
	var t task
	t.c, t.a, t.m, t.n = dst, src, rows, cols
	if min(rows, cols) < active.block {
		transposeGo(&t)
	} else {
		t.run(transposeLoop)
	}
}

// Mirror copies the lower triangle of a square matrix to the upper.
func Mirror(c View) {
	c.check()
	mustFit(c.Rows == c.Cols)
	const band = 4
	g, head := c.grid(), c.Rows%band
	for i := 1; i < head; i++ {
		for j := range i {
			*g.at(j, i) = *g.at(i, j)
		}
	}
	for i := head; i < c.Rows; i += band {
		d := g.from(i, i)
		*d.at(0, 1), *d.at(0, 2), *d.at(0, 3) = *d.at(1, 0), *d.at(2, 0), *d.at(3, 0)
		*d.at(1, 2), *d.at(1, 3), *d.at(2, 3) = *d.at(2, 1), *d.at(3, 1), *d.at(3, 2)
		if i > 0 {
			transpose(g.from(0, i), g.from(i, 0), band, i)
		}
	}
}
