package linalg

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// An Entry is one element of a sparse matrix.
type Entry struct {
	Row, Col int
	Value    float64
}

// A Sparse matrix lists its elements. Entries at the same place add up.
type Sparse struct {
	Rows, Cols int
	Entries    []Entry
}

// Append adds x at row i and column j, unless it is zero.
func (s *Sparse) Append(i, j int, x float64) {
	if x != 0 {
		s.Entries = append(s.Entries, Entry{i, j, x})
	}
}

// Dense returns the matrix with all its elements.
func (s Sparse) Dense() Matrix {
	m := New(s.Rows, s.Cols)
	for _, e := range s.Entries {
		m.Data[e.Row*m.Cols+e.Col] += e.Value
	}
	return m
}

// Mul returns s·b.
func (s Sparse) Mul(b Matrix) Matrix {
	c := New(s.Rows, b.Cols)
	for _, e := range s.Entries {
		floats.AddScaled(c.Row(e.Row), e.Value, b.Row(e.Col))
	}
	return c
}

// MulVec returns s·x.
func (s Sparse) MulVec(x []float64) []float64 {
	y := make([]float64, s.Rows)
	for _, e := range s.Entries {
		y[e.Row] += e.Value * x[e.Col]
	}
	return y
}

// T returns the transpose.
func (s Sparse) T() Sparse {
	t := Sparse{Rows: s.Cols, Cols: s.Rows}
	for _, e := range s.Entries {
		t.Append(e.Col, e.Row, e.Value)
	}
	return t
}

// Abs returns the matrix of magnitudes.
func (s Sparse) Abs() Sparse {
	a := Sparse{Rows: s.Rows, Cols: s.Cols}
	for _, e := range s.Entries {
		a.Append(e.Row, e.Col, math.Abs(e.Value))
	}
	return a
}
