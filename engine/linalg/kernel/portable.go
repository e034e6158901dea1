package kernel

import (
	"math"
	"unsafe"
)

// runGo runs a portable loop. Their conversions of products to float64 keep the compiler from fusing
// them with a sum, so that they round alike on all processors.
func runGo(l loop, t *task) {
	switch l {
	case multiplyLoop:
		multiplyGo(t)
	case substituteLoop:
		substituteGo(t)
	case sparseLoop:
		sparseGo(t)
	case eliminateLoop:
		eliminateGo(t)
	case exchangeLoop:
		exchangeGo(t)
	case choleskyLoop:
		choleskyGo(t)
	case dotsLoop:
		dotsGo(t)
	case axpyLoop:
		axpyGo(t)
	case largestLoop:
		largestGo(t)
	case transposeLoop:
		transposeGo(t)
	case copyLoop:
		copyGo(t)
	}
}

// multiplyGo sets c = alpha·a·b + beta·c, where c is m by n and a is m by k.
func multiplyGo(t *task) {
	m, n := t.m&^1, t.n&^3
	for i := 0; i < m; i += 2 {
		for j := 0; j < n; j += 4 {
			t.tile(i, j)
		}
	}
	for i := range t.m {
		if i == m {
			n = 0
		}
		for j := n; j < t.n; j++ {
			t.store(i, j, dot(t.a.from(i, 0), t.b.from(0, j).transposed(), t.k))
		}
	}
}

// tile does two rows and four columns of a product.
func (t *task) tile(i, j int) {
	var p0, p1, p2, p3, q0, q1, q2, q3 float64
	a, b := t.a.from(i, 0), t.b.from(0, j)
	for k := range t.k {
		p, q, row := *a.at(0, k), *a.at(1, k), (*[4]float64)(unsafe.Pointer(b.at(k, 0)))
		p0, q0 = p0+float64(p*row[0]), q0+float64(q*row[0])
		p1, q1 = p1+float64(p*row[1]), q1+float64(q*row[1])
		p2, q2 = p2+float64(p*row[2]), q2+float64(q*row[2])
		p3, q3 = p3+float64(p*row[3]), q3+float64(q*row[3])
	}
	for k, sum := range [...]float64{p0, p1, p2, p3, q0, q1, q2, q3} {
		t.store(i+k/4, j+k%4, sum)
	}
}

func (t *task) store(i, j int, sum float64) {
	c, x := t.c.at(i, j), float64(t.alpha*sum)
	if t.beta != 0 {
		x += float64(t.beta * *c)
	}
	*c = x
}

// dot multiplies the first rows of x and y.
func dot(x, y grid, n int) (sum float64) {
	for j := range n {
		sum += float64(*x.at(0, j) * *y.at(0, j))
	}
	return sum
}

func addScaled(y []float64, alpha float64, x []float64) {
	for j, v := range x[:len(y)] {
		y[j] += float64(alpha * v)
	}
}

func scale(y []float64, alpha float64) {
	for j := range y {
		y[j] *= alpha
	}
}

// substituteGo sets c = a⁻¹·c, where c is m by n and a is lower triangular. If k is zero, the
// diagonal of a is taken for ones.
func substituteGo(t *task) {
	for i := range t.m {
		row := t.c.row(i, t.n)
		for j := range i {
			addScaled(row, -*t.a.at(i, j), t.c.row(j, t.n))
		}
		if t.k != 0 {
			scale(row, 1 / *t.a.at(i, i))
		}
	}
}

// sparseGo is multiplyGo for an a that holds only the k values described by start and index.
func sparseGo(t *task) {
	start, index, values := unsafe.Slice(t.start, t.m+1), unsafe.Slice(t.index, t.k), t.a.row(0, t.k)
	for i := range t.m {
		for j := range t.n {
			sum := 0.0
			for k := start[i]; k < start[i+1]; k++ {
				sum += float64(values[k] * *t.b.at(index[k], j))
			}
			t.store(i, j, sum)
		}
	}
}

// eliminateGo factorises c, which is m by n with m ≥ n, and puts the pivots into index. It stops at
// a pivot of zero, and leaves the number of finished columns in k. The vector forms overwrite
// whatever follows a row within its last vector.
func eliminateGo(t *task) {
	pivots := unsafe.Slice(t.index, t.n)
	for t.k = 0; t.k < t.n; t.k++ {
		j := t.k
		pivots[j] = j + largestInColumn(t.c.from(j, j), t.m-j)
		if *t.c.at(pivots[j], j) == 0 {
			return
		}
		top := t.c.row(j, t.n)
		swap(top, t.c.row(pivots[j], t.n))
		inverse := 1 / top[j]
		for i := j + 1; i < t.m; i++ {
			row := t.c.row(i, t.n)
			row[j] *= inverse
			addScaled(row[j+1:], -row[j], top[j+1:])
		}
	}
}

// largestInColumn compares the bits after the sign, in whose order NaN is above all numbers.
func largestInColumn(g grid, rows int) (row int) {
	var largest uint64
	for i := range rows {
		if size := math.Float64bits(*g.at(i, 0)) << 1; size > largest {
			row, largest = i, size
		}
	}
	return row
}

func swap(x, y []float64) {
	for j := range x {
		x[j], y[j] = y[j], x[j]
	}
}

// exchangeGo swaps the n elements of rows i and index[i] of c, for i = 0, …, m−1.
func exchangeGo(t *task) {
	for i, other := range unsafe.Slice(t.index, t.m) {
		swap(t.c.row(i, t.n), t.c.row(other, t.n))
	}
}

// choleskyGo factorises c, whose order n is at most one band, and keeps the inverses of the diagonal
// in b. A failure shows on the diagonal.
func choleskyGo(t *task) {
	inverses := t.b.row(0, t.n)
	for i := range t.n {
		g, row := t.c.from(i, 0), t.c.row(i, t.n)
		for j := range i {
			row[j] = (row[j] - dot(g, t.c.from(j, 0), j)) * inverses[j]
		}
		row[i] = math.Sqrt(row[i] - dot(g, g, i))
		inverses[i] = 1 / row[i]
		clear(row[i+1:])
	}
}

// dotsGo sets c = alpha·b·aᵀ + beta·c, where a is m by n, and b and c are single rows.
func dotsGo(t *task) {
	for i := range t.m {
		t.store(0, i, dot(t.a.from(i, 0), t.b, t.n))
	}
}

// axpyGo adds alpha·a to c, which are rows of n elements.
func axpyGo(t *task) { addScaled(t.c.row(0, t.n), t.alpha, t.a.row(0, t.n)) }

// largestGo leaves in alpha the largest magnitude in a, which is m by n. It leaves in beta the sum
// of the magnitudes, which tells reliably whether there is a NaN.
func largestGo(t *task) {
	var largest, sum float64
	for i := range t.m {
		for _, x := range t.a.row(i, t.n) {
			if x = math.Abs(x); x > largest {
				largest = x
			}
			sum += x
		}
	}
	t.alpha, t.beta = largest, sum
}

// copyGo sets c = a, which are m by n.
func copyGo(t *task) {
	for i := range t.m {
		copy(t.c.row(i, t.n), t.a.row(i, t.n))
	}
}

// transposeGo sets c = aᵀ, where a is m by n.
func transposeGo(t *task) {
	for i := range t.m {
		column := t.c.from(0, i)
		for j, x := range t.a.row(i, t.n) {
			*column.at(j, 0) = x
		}
	}
}
