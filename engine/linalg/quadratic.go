package linalg

// The functions in this file take each row of a matrix for a square matrix, written row after row.

// Square returns row i as a square matrix of order n, which shares its storage.
func (m Matrix) Square(i, n int) Matrix { return Matrix{n, n, m.Row(i)} }

// Congruence returns the rows tᵀ·Q·t for the rows Q of q. That is q·(t ⊗ t).
func Congruence(q, t Matrix) Matrix {
	result, transposed := New(q.Rows, t.Cols*t.Cols), t.T()
	for i := range q.Rows {
		if MaxAbs(q.Row(i)) != 0 {
			copy(result.Row(i), Mul(transposed, q.Square(i, t.Rows), t).Data)
		}
	}
	return result
}

// Corner returns the leading blocks of order k, of rows that are squares of order n.
func Corner(q Matrix, n, k int) Matrix {
	result := New(q.Rows, k*k)
	for i := range q.Rows {
		for j := range k {
			copy(result.Square(i, k).Row(j), q.Square(i, n).Row(j))
		}
	}
	return result
}

// Stein solves x = c + a·x·(t ⊗ t) by doubling the terms of its series. That converges if the
// spectral radius of a, times the square of that of t, is below one.
func Stein(a, t, c Matrix) (Matrix, error) {
	const doublings = 60
	x := c
	for range doublings {
		step := Mul(a, Congruence(x, t))
		if x = Add(x, step); step.MaxAbs() <= 1e-17*x.MaxAbs() {
			return x, nil
		}
		if !Finite(x.MaxAbs()) {
			break
		}
		a, t = Mul(a, a), Mul(t, t)
	}
	return Matrix{}, ErrNoConvergence
}

// Beside returns the matrix [a b].
func Beside(a, b Matrix) Matrix {
	joined := New(a.Rows, a.Cols+b.Cols)
	for i := range a.Rows {
		copy(joined.Row(i), a.Row(i))
		copy(joined.Row(i)[a.Cols:], b.Row(i))
	}
	return joined
}

// Diagonal returns the block-diagonal matrix of a and b.
func Diagonal(a, b Matrix) Matrix {
	top, bottom := Beside(a, New(a.Rows, b.Cols)), Beside(New(b.Rows, a.Cols), b)
	return Matrix{a.Rows + b.Rows, top.Cols, append(top.Data, bottom.Data...)}
}
