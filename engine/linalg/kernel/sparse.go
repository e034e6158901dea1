package kernel

import "slices"

// A CSR is a matrix of compressed sparse rows. Its pattern is fixed, and its values may change.
type CSR struct {
	Values []float64 // row after row, in the order of the pattern

	cols         int
	start, index []int // row i has the columns index[start[i]:start[i+1]]
}

// NewCSR returns a matrix of zeros whose row i has entries in the columns pattern[i]. They may come
// in any order, and repeated ones add up.
func NewCSR(cols int, pattern [][]int) *CSR {
	a := &CSR{cols: cols, start: make([]int, len(pattern)+1), index: slices.Concat(pattern...)}
	for i, row := range pattern {
		a.start[i+1] = a.start[i] + len(row)
	}
	for _, j := range a.index {
		mustFit(0 <= j && j < cols)
	}
	a.Values = make([]float64, len(a.index))
	return a
}

// Row returns the values of row i, sharing their storage.
func (a *CSR) Row(i int) []float64 { return a.Values[a.start[i]:a.start[i+1]] }

// Fill takes the values from the same places in a dense matrix.
func (a *CSR) Fill(dense View) {
	mustFit(dense.Rows == len(a.start)-1 && dense.Cols == a.cols)
	for i := range dense.Rows {
		row := dense.Row(i)
		for k := a.start[i]; k < a.start[i+1]; k++ {
			a.Values[k] = row[a.index[k]]
		}
	}
}

// MulCSR sets c = alpha·a·b + beta·c. Rows of b count only where a has an entry.
func MulCSR(c View, alpha float64, a *CSR, b View, beta float64) {
	c.check()
	b.check()
	mustFit(c.Rows == len(a.start)-1 && b.Rows == a.cols && c.Cols == b.Cols && len(a.Values) == len(a.index))
	if len(a.index) == 0 {
		rescale(&c, beta)
		return
	}
	var t task
	t.c, t.a, t.b, t.alpha, t.beta = c.grid(), rowGrid(a.Values), b.grid(), alpha, beta
	t.m, t.k, t.start, t.index = c.Rows, len(a.index), &a.start[0], &a.index[0]
	for j := 0; j < c.Cols; j += t.n {
		t.c.first, t.b.first, t.n = &c.Data[j], &b.Data[j], nextStrip(c.Cols-j, sparseVectors*active.lanes)
		t.run(sparseLoop)
	}
}
