// Package kernel does dense linear algebra in place, on matrices that are stored by rows.
//
// A product keeps a tile of its result in vector registers, and adds to it rows of b times single
// elements of a. The strides of a are free, so the same code serves its transpose. A triangular
// solve is such a product, followed by substitution within the registers. LU and Cholesky are
// blocked on top of the two. The inner loops exist for AVX-512, AVX2 and NEON, written by the
// program in the folder generate, and in Go.
//
// No function allocates, starts a goroutine, keeps state or touches an element outside its
// arguments. A result must not overlap another argument. Shapes that do not fit are a bug and
// panic; empty ones are fine. Zeros are not skipped, so NaN and infinities spread as in plain
// arithmetic, except that a beta of zero ignores what the result held.
package kernel

import "math/bits"

// A View is a matrix whose element (i, j) is Data[i*Stride+j].
type View struct {
	Rows, Cols, Stride int
	Data               []float64
}

// Sub returns the block that starts in row i and column j, sharing its storage.
func (v View) Sub(i, j, rows, cols int) View {
	if i|j|rows|cols < 0 || i+rows > v.Rows || j+cols > v.Cols {
		panic("kernel: the block lies outside the matrix")
	}
	return View{rows, cols, v.Stride, v.Data[min(i*v.Stride+j, len(v.Data)):]}
}

// Row returns row i, sharing its storage.
func (v View) Row(i int) []float64 {
	if uint(i) >= uint(v.Rows) {
		panic("kernel: the row lies outside the matrix")
	}
	if v.Cols == 0 {
		return nil
	}
	return v.Data[i*v.Stride:][:v.Cols:v.Cols]
}

// check panics unless all elements lie within Data. The inner loops rely on it.
func (v *View) check() {
	overflow, last := bits.Mul(uint(v.Rows-1), uint(v.Stride))
	if v.Rows|v.Cols < 0 || v.Rows != 0 && v.Cols != 0 &&
		(overflow != 0 || v.Stride < v.Cols || len(v.Data) < v.Cols || last > uint(len(v.Data)-v.Cols)) {
		panic("kernel: the view does not fit its data")
	}
}

func (v *View) empty() bool { return v.Rows == 0 || v.Cols == 0 }

func mustFit(fit bool) {
	if !fit {
		panic("kernel: the shapes do not fit")
	}
}
