package linalg

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestProductsAndSolveAgainstGonum(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	dense := func(m Matrix) *mat.Dense { return mat.NewDense(m.Rows, m.Cols, m.Data) }
	for _, n := range []int{1, 2, 7, 27, 90} {
		a, b, want := random(rng, n, n, 1), random(rng, n, 5, 1), New(n, 5)
		dense(want).Mul(dense(a), dense(b))
		assertEqual(t, "a·b", Mul(a, b), want, 1e-14)
		assertEqual(t, "a·(bᵀ)ᵀ", MulT(a, b.T()), want, 1e-14)
		y := b.Col(1)
		a.AddMulVec(y, b.Col(0))
		assertEqual(t, "y + a·x", Matrix{n, 1, y}, Add(b.PickCols([]int{1}), want.PickCols([]int{0})), 1e-14)
		if err := dense(want).Solve(dense(a), dense(b)); err != nil {
			t.Fatal(err)
		}
		assertEqual(t, "a⁻¹·b", must(Solve(a, b)), want, 1e-11)
	}
}

func TestEmptyAndSingularMatrices(t *testing.T) {
	assertEqual(t, "a product of no terms", Mul(New(2, 0), New(0, 3)), New(2, 3), 0)
	assertEqual(t, "no equations", must(Solve(New(0, 0), New(0, 3))), New(0, 3), 0)
	assertEqual(t, "no variances", must(Cholesky(New(0, 0))), New(0, 0), 0)
	assertEqual(t, "no states", must(NewLyapunov(New(0, 0))).Solve(New(0, 0)), New(0, 0), 0)
	if _, err := Factor(Matrix{2, 2, []float64{1, 2, 3, 6}}); !errors.Is(err, ErrSingular) {
		t.Errorf("proportional rows gave %v", err)
	}
}

// Rounding often leaves a small positive pivot in a singular matrix. It must not become a column.
func TestCholeskyOfUncorrelatedShocks(t *testing.T) {
	assertEqual(t, "l", must(Cholesky(Matrix{2, 2, []float64{0, 0, 0, 9}})), Matrix{2, 2, []float64{0, 0, 0, 3}}, 0)
	if _, err := Cholesky(Matrix{2, 2, []float64{math.NaN(), 0, 0, 1}}); !errors.Is(err, ErrIndefinite) {
		t.Errorf("a variance of NaN gave %v", err)
	}
}

func TestCholeskyKeepsTheRank(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for trial := range 200 {
		n := 2 + trial%12
		f := random(rng, n, n-1, 1)
		if l := must(Cholesky(MulT(f, f))); l.At(n-1, n-1) != 0 {
			t.Fatalf("trial %d: the last column is %g", trial, l.At(n-1, n-1))
		}
	}
	for _, above := range []float64{0.9, math.NaN()} {
		if _, err := Cholesky(Matrix{2, 2, []float64{1, above, 0.5, 1}}); !errors.Is(err, ErrIndefinite) {
			t.Errorf("%v above the diagonal gave %v", above, err)
		}
	}
}
