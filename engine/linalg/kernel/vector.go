package kernel

import "math"

// MulVec sets y = alpha·a·x + beta·y.
func MulVec(y []float64, alpha float64, a View, x []float64, beta float64) {
	a.check()
	mustFit(len(y) == a.Rows && len(x) == a.Cols)
	if a.empty() {
		rescale(&View{1, len(y), len(y), y}, beta)
		return
	}
	var t task
	t.c, t.a, t.b, t.m, t.n, t.alpha, t.beta = rowGrid(y), a.grid(), rowGrid(x), a.Rows, a.Cols, alpha, beta
	t.run(dotsLoop)
}

// MulTVec sets y = alpha·aᵀ·x + beta·y.
func MulTVec(y []float64, alpha float64, a View, x []float64, beta float64) {
	product(&View{1, len(y), len(y), y}, alpha, &View{1, len(x), len(x), x}, &a, beta, 0)
}

// Axpy adds alpha·x to y.
func Axpy(y []float64, alpha float64, x []float64) {
	mustFit(len(x) == len(y))
	if len(x) > 0 {
		var t task
		t.c, t.a, t.n, t.alpha = rowGrid(y), rowGrid(x), len(x), alpha
		t.run(axpyLoop)
	}
}

// Dot returns xᵀ·y.
func Dot(x, y []float64) float64 {
	mustFit(len(x) == len(y))
	var sum float64
	if len(x) > 0 {
		var t task
		t.c.first, t.a, t.b, t.m, t.n, t.alpha = &sum, rowGrid(x), rowGrid(y), 1, len(x), 1
		t.run(dotsLoop)
	}
	return sum
}

// MaxAbs returns the largest magnitude of an element, or NaN if there is one.
func MaxAbs(a View) float64 {
	a.check()
	if a.empty() {
		return 0
	}
	var t task
	t.a, t.m, t.n = a.grid(), a.Rows, a.Cols
	if a.Stride == a.Cols {
		t.m, t.n = 1, a.Rows*a.Cols
	}
	t.run(largestLoop)
	if math.IsNaN(t.beta) {
		return t.beta
	}
	return t.alpha
}
