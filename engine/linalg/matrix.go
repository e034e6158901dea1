// Package linalg supplies the linear algebra that gonum lacks: matrices that may be empty, a
// sparse LU factorisation, the generalised Schur form, Lyapunov equations and block-triangular
// orderings.
//
// Matrices are dense and stored by rows. Functions return new matrices and leave their arguments
// unchanged unless they say otherwise.
package linalg

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// A Matrix may have no rows or no columns, as the blocks of a model without states do.
type Matrix struct {
	Rows, Cols int
	Data       []float64
}

// New returns a matrix of zeros.
func New(rows, cols int) Matrix { return Matrix{rows, cols, make([]float64, rows*cols)} }

// Identity returns the identity matrix of order n.
func Identity(n int) Matrix {
	m := New(n, n)
	for i := range n {
		m.Set(i, i, 1)
	}
	return m
}

// At returns the element in row i and column j.
func (m Matrix) At(i, j int) float64 { return m.Data[i*m.Cols+j] }

// Set changes the element in row i and column j.
func (m Matrix) Set(i, j int, x float64) { m.Data[i*m.Cols+j] = x }

// Row returns row i, sharing its storage.
func (m Matrix) Row(i int) []float64 { return m.Data[i*m.Cols : (i+1)*m.Cols] }

// View returns the matrix as the kernels take it, sharing its storage.
func (m Matrix) View() kernel.View {
	return kernel.View{Rows: m.Rows, Cols: m.Cols, Stride: m.Cols, Data: m.Data}
}

// Col returns a copy of column j.
func (m Matrix) Col(j int) []float64 {
	col := make([]float64, m.Rows)
	for i := range col {
		col[i] = m.At(i, j)
	}
	return col
}

// Clone returns a copy.
func (m Matrix) Clone() Matrix { return Matrix{m.Rows, m.Cols, slices.Clone(m.Data)} }

// T returns the transpose.
func (m Matrix) T() Matrix {
	t := New(m.Cols, m.Rows)
	kernel.Transpose(t.View(), m.View())
	return t
}

// PickRows returns the given rows, in that order.
func (m Matrix) PickRows(rows []int) Matrix {
	p := New(len(rows), m.Cols)
	for k, i := range rows {
		copy(p.Row(k), m.Row(i))
	}
	return p
}

// PickCols returns the given columns, in that order.
func (m Matrix) PickCols(cols []int) Matrix {
	p := New(m.Rows, len(cols))
	for i := range m.Rows {
		for k, j := range cols {
			p.Set(i, k, m.At(i, j))
		}
	}
	return p
}

// Span returns the indices from, …, to-1.
func Span(from, to int) []int {
	s := make([]int, to-from)
	for i := range s {
		s[i] = from + i
	}
	return s
}

// Scaled returns s·m.
func (m Matrix) Scaled(s float64) Matrix {
	c := m.Clone()
	floats.Scale(s, c.Data)
	return c
}

// MaxAbs returns the largest magnitude of an element, or NaN if there is one.
func (m Matrix) MaxAbs() float64 { return MaxAbs(m.Data) }

// MaxAbs returns the largest magnitude in x, or NaN if there is one.
func MaxAbs(x []float64) float64 {
	return kernel.MaxAbs(Matrix{1, len(x), x}.View())
}

// RowNorm returns the largest sum of magnitudes in a row, which bounds the eigenvalues.
func (m Matrix) RowNorm() float64 {
	largest := 0.0
	for i := range m.Rows {
		largest = max(largest, floats.Norm(m.Row(i), 1))
	}
	return largest
}

// Finite reports whether x is neither infinite nor NaN.
func Finite(x float64) bool { return x-x == 0 }

// Add returns a + b.
func Add(a, b Matrix) Matrix {
	c := a.Clone()
	floats.Add(c.Data, b.Data)
	return c
}

// Sub returns a − b.
func Sub(a, b Matrix) Matrix {
	c := a.Clone()
	floats.Sub(c.Data, b.Data)
	return c
}

// Mul returns the product of its arguments, taken from the left.
func Mul(a Matrix, more ...Matrix) Matrix {
	for _, b := range more {
		a = product(kernel.Mul, a, b, b.Cols)
	}
	return a
}

// MulT returns a·bᵀ.
func MulT(a, b Matrix) Matrix { return product(kernel.MulNT, a, b, b.Rows) }

// Sandwich returns a·p·aᵀ.
func Sandwich(a, p Matrix) Matrix { return MulT(Mul(a, p), a) }

func product(mul func(c kernel.View, alpha float64, a, b kernel.View, beta float64), a, b Matrix, cols int) Matrix {
	c := New(a.Rows, cols)
	if len(c.Data) > 0 && a.Cols > 0 {
		mul(c.View(), 1, a.View(), b.View(), 0)
	}
	return c
}

// AddMulVec adds m·x to y.
func (m Matrix) AddMulVec(y, x []float64) {
	if len(m.Data) > 0 {
		kernel.MulVec(y[:m.Rows], 1, m.View(), x[:m.Cols], 1)
	}
}
