package kernel

import "unsafe"

// A grid addresses a matrix whose bounds have been checked. Its steps count elements. Exchanging
// them transposes the matrix, and negating them reverses it.
type grid struct {
	first       *float64
	down, right int
}

func (v *View) grid() grid { return grid{unsafe.SliceData(v.Data), v.Stride, 1} }

func rowGrid(x []float64) grid { return grid{unsafe.SliceData(x), 0, 1} }

func (g grid) at(i, j int) *float64 {
	return (*float64)(unsafe.Add(unsafe.Pointer(g.first), 8*(i*g.down+j*g.right)))
}

func (g grid) from(i, j int) grid { return grid{g.at(i, j), g.down, g.right} }

func (g grid) transposed() grid { return grid{g.first, g.right, g.down} }

func (g grid) row(i, n int) []float64 { return unsafe.Slice(g.at(i, 0), n) }

// A task holds the arguments of an inner loop. The sizes that a loop uses are positive, and only
// a may have a step to the right other than one.
type task struct {
	c, a, b      grid
	m, n, k      int
	alpha, beta  float64
	index, start *int
}

// A loop names an inner loop. The functions in portable.go define what each does. They are not
// called through function values, which would move every task and buffer onto the heap.
type loop int

const (
	multiplyLoop loop = iota
	substituteLoop
	sparseLoop
	eliminateLoop
	exchangeLoop
	choleskyLoop
	dotsLoop
	axpyLoop
	largestLoop
	transposeLoop
	copyLoop
)
