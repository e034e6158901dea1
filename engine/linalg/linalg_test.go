package linalg

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func random(rng *rand.Rand, rows, cols int, density float64) Matrix {
	m := New(rows, cols)
	for i := range m.Data {
		if rng.Float64() < density {
			m.Data[i] = rng.NormFloat64()
		}
	}
	return m
}

func assertEqual(t *testing.T, what string, got, want Matrix, tolerance float64) {
	t.Helper()
	if d := Sub(got, want).MaxAbs(); !(d <= tolerance*max(1, want.MaxAbs())) {
		t.Fatalf("%s is off by %g", what, d)
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// The roots of (a, b) are the eigenvalues of b⁻¹·a, and a·(v, x·v) stays in the subspace.
func TestQZAgainstEigenvalues(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 200 {
		n := 1 + trial%17
		a, b := random(rng, n, n, 1), random(rng, n, n, 1)
		m := must(Solve(b, a))
		qz := must(NewQZ(a, b))
		k := qz.Sort(func(alpha, beta complex128) bool { return cmplx.Abs(alpha) < cmplx.Abs(beta) })
		want := must(Eigenvalues(m))
		for i := range n {
			alpha, beta := qz.Root(i)
			root := alpha / beta
			j := slices.IndexFunc(want, func(w complex128) bool { return cmplx.Abs(w-root) < 1e-8*(1+cmplx.Abs(w)) })
			if j < 0 || (cmplx.Abs(root) < 1) != (i < k) {
				t.Fatalf("trial %d: root %d of %d stable ones is %v; left are %v", trial, i, k, root, want)
			}
			want = slices.Delete(want, j, j+1)
		}
		x, _, err := qz.Graph(k)
		if err != nil {
			t.Fatal(err)
		}
		basis := Matrix{n, k, append(Identity(k).Data, x.Data...)}
		image := Mul(m, basis)
		assertEqual(t, "the invariant subspace", Mul(x, image.PickRows(Span(0, k))), image.PickRows(Span(k, n)), 1e-7)
		assertEqual(t, "the projection", Mul(qz.Projector(k), basis), basis, 1e-9)
	}
}

func TestQZFindsInfiniteAndZeroRoots(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 100 {
		n, infinite, zero := 8, trial%4, trial%3
		a, b := Identity(n), Identity(n)
		for i := range infinite {
			b.Set(i, i, 0)
		}
		for i := range zero {
			a.Set(n-1-i, n-1-i, 0)
		}
		left, right := random(rng, n, n, 1), random(rng, n, n, 1)
		qz := must(NewQZ(Mul(left, a, right), Mul(left, b, right)))
		small := func(x, y complex128) bool { return cmplx.Abs(x) < 1e-8*cmplx.Abs(y) }
		gotInfinite := qz.Sort(func(alpha, beta complex128) bool { return small(beta, alpha) })
		if gotZero := qz.Sort(small); gotInfinite != infinite || gotZero != zero {
			t.Fatalf("trial %d: %d infinite and %d zero roots, want %d and %d", trial, gotInfinite, gotZero, infinite, zero)
		}
	}
}

// A cyclic permutation defeats the ordinary shift.
func TestQZOnRootsOfUnity(t *testing.T) {
	const n = 6
	a := New(n, n)
	for i := range n {
		a.Set((i+1)%n, i, 1)
	}
	qz := must(NewQZ(a, Identity(n)))
	for i := range n {
		if alpha, beta := qz.Root(i); cmplx.Abs(cmplx.Pow(alpha/beta, n)-1) > 1e-12 {
			t.Errorf("%v is no sixth root of one", alpha/beta)
		}
	}
}

func TestSparseLUSolves(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for trial := range 100 {
		n := 1 + trial%40
		s := Sparse{Rows: n, Cols: n}
		for i, j := range rng.Perm(n) {
			scale := math.Pow(10, float64(rng.IntN(13)-6))
			s.Append(i, j, 2*scale)
			for range 3 {
				s.Append(i, rng.IntN(n), scale*(rng.Float64()-0.5))
			}
		}
		x := random(rng, n, 1+trial%3, 1)
		assertEqual(t, "the solution", must(FactorSparse(s, nil)).Solve(Mul(s.Dense(), x)), x, 1e-11)
	}
}

func TestSparseLURefusesDependentRows(t *testing.T) {
	s := Sparse{2, 2, []Entry{{0, 0, 0.1}, {0, 1, 0.7}, {1, 0, 0.3}, {1, 1, 2.1}}}
	if _, err := FactorSparse(s, nil); !errors.Is(err, ErrSingular) {
		t.Errorf("got %v", err)
	}
}

func TestCholesky(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for trial := range 50 {
		f := random(rng, 5, 1+trial%6, 0.7)
		l := must(Cholesky(MulT(f, f)))
		assertEqual(t, "l·lᵀ", MulT(l, l), MulT(f, f), 1e-9)
	}
	for _, data := range [][]float64{{1, 2, 2, 1}, {0, 1, 1, 1}, {-1, 0, 0, 1}} {
		if _, err := Cholesky(Matrix{2, 2, data}); !errors.Is(err, ErrIndefinite) {
			t.Errorf("%v: got %v", data, err)
		}
	}
}

func TestLyapunov(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	a, f := random(rng, 9, 9, 1).Scaled(0.2), random(rng, 9, 2, 1)
	p := must(NewLyapunov(a)).Solve(MulT(f, f))
	assertEqual(t, "p", Add(Sandwich(a, p), MulT(f, f)), p, 1e-13)
	if _, err := NewLyapunov(Identity(2)); !errors.Is(err, ErrUnstable) {
		t.Errorf("a unit root gave %v", err)
	}
}

func TestSplitSpectrum(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for n := 1; n < 30; n++ {
		a := random(rng, n, n, 1).Scaled(1.5 / math.Sqrt(float64(n)))
		u, k, err := SplitSpectrum(a, 1)
		if err != nil {
			t.Fatal(err)
		}
		rest := Mul(u.T(), a, u).PickRows(Span(k, n))
		assertEqual(t, "the lower left block", rest.PickCols(Span(0, k)), New(n-k, k), 1e-12)
		inside := slices.DeleteFunc(must(Eigenvalues(a)), func(x complex128) bool { return cmplx.Abs(x) > 1 })
		if _, err := NewLyapunov(rest.PickCols(Span(k, n))); err != nil || len(inside) != n-k {
			t.Fatalf("order %d: %d roots split off, %d inside, %v", n, k, len(inside), err)
		}
	}
}

func TestBlocks(t *testing.T) {
	got := Pattern{{0, 1, 3}, {1, 2, 3}, {2}, {1, 3}}.Blocks()
	want := []Block{{[]int{2}, []int{2}}, {[]int{1, 3}, []int{1, 3}}, {[]int{0}, []int{0}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := (Pattern{{0}, {0}, {0, 1, 2}}).Blocks(); got != nil {
		t.Errorf("a singular pattern gave %v", got)
	}
}
