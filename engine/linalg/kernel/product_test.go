package kernel

import (
	"fmt"
	"math"
	"testing"
)

var products = []struct {
	name string
	mul  func(c View, alpha float64, a, b View, beta float64)
	form form
}{
	{"Mul", Mul, 0}, {"MulTN", MulTN, transposeA}, {"MulNT", MulNT, transposeB},
	{"MulLower", MulLower, lowerOnly},
	{"MulTNLower", MulTNLower, transposeA | lowerOnly}, {"MulNTLower", MulNTLower, transposeB | lowerOnly},
}

func upTo(n int) (sizes []int) {
	for size := range n + 1 {
		sizes = append(sizes, size)
	}
	return sizes
}

// scalars draws alpha and beta. If beta is zero, it fills c with NaN.
func (t trial) scalars(c View) (alpha, beta float64) {
	alpha, beta = []float64{1, -1, 0.5, 0}[t.IntN(4)], []float64{0, math.Copysign(0, -1), 1, -2}[t.IntN(4)]
	if beta == 0 {
		fill(c, func(int, int) float64 { return math.NaN() })
	}
	return alpha, beta
}

// spoil sometimes puts in a number that is not finite.
func (t trial) spoil(v View) View {
	if !v.empty() && t.IntN(4) == 0 {
		v.Row(t.IntN(v.Rows))[t.IntN(v.Cols)] = []float64{math.NaN(), math.Inf(1), math.Inf(-1)}[t.IntN(3)]
	}
	return v
}

// factor returns a matrix as it is stored, and as it enters the product.
func (t trial) factor(rows, cols int, transposed bool) (stored, meant View) {
	if transposed {
		stored = t.spoil(t.matrix(cols, rows))
		return stored, flipped(stored)
	}
	stored = t.spoil(t.matrix(rows, cols))
	return stored, stored
}

func (t trial) checkProducts(m, n, k int) {
	for _, p := range products {
		a, left := t.factor(m, k, p.form&transposeA != 0)
		b, right := t.factor(k, n, p.form&transposeB != 0)
		c := t.matrix(m, n)
		alpha, beta := t.scalars(c)
		want := plain(c, alpha, left, right, beta)
		if p.mul(c, alpha, a, b, beta); p.form&lowerOnly != 0 {
			c, want = lower(c, 0), lower(want, 0)
		}
		t.agree(fmt.Sprint(p.name, " of depth ", k), c, want, 0)
	}
}

func TestProducts(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, m := range upTo(19) {
			for _, n := range upTo(42) {
				t.checkProducts(m, n, t.IntN(9))
			}
		}
		for _, size := range [][3]int{{27, 27, 27}, {70, 67, 65}, {66, 41, 131}, {65, 9, 530}, {5, 3, 1100}, {3, 130, 20}} {
			t.checkProducts(size[0], size[1], size[2])
		}
	})
}

func TestSparseProduct(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, n := range upTo(140) {
			m, k := t.IntN(7), 1+t.IntN(6)
			dense, pattern := t.matrix(m, k), make([][]int, m)
			for i := range pattern {
				columns, kept := t.Perm(k), t.IntN(k+1)
				pattern[i] = columns[:kept]
				for _, j := range columns[kept:] {
					dense.Row(i)[j] = 0
				}
			}
			a, b, c := NewCSR(k, pattern), t.matrix(k, n), t.matrix(m, n)
			a.Fill(t.spoil(dense))
			for i, columns := range pattern {
				clear(dense.Row(i))
				for place, j := range columns {
					dense.Row(i)[j] = a.Row(i)[place]
				}
			}
			alpha, beta := t.scalars(c)
			want := plain(c, alpha, dense, b, beta)
			MulCSR(c, alpha, a, b, beta)
			t.agree("MulCSR", c, want, 0)
		}
	})
}

func TestSparseFill(t *testing.T) {
	a := NewCSR(3, [][]int{{2, 0}, {}, {1}})
	if a.Fill(View{3, 3, 3, []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}}); fmt.Sprint(a.Values) != "[3 1 8]" {
		t.Errorf("got %v", a.Values)
	}
}

func TestMatrixTimesVector(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, m := range upTo(13) {
			for _, n := range upTo(34) {
				for k, mul := range []func([]float64, float64, View, []float64, float64){MulVec, MulTVec} {
					a, meant := t.factor(m, n, k == 1)
					x, y := t.vector(n), t.matrix(1, m)
					alpha, beta := t.scalars(y)
					want := plain(flipped(y), alpha, meant, asColumn(x), beta)
					mul(y.Row(0), alpha, a, x, beta)
					t.agree([]string{"MulVec", "MulTVec"}[k], y, flipped(want), 0)
				}
			}
		}
	})
}

func TestDotAndAxpy(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, n := range upTo(70) {
			x, y := t.spoil(t.matrix(1, n)), t.matrix(1, n)
			t.agree("Dot", asColumn([]float64{Dot(x.Row(0), y.Row(0))}), times(x, flipped(y)), 0)
			want := plain(y, -3, asColumn([]float64{1}), x, 1)
			Axpy(y.Row(0), -3, x.Row(0))
			t.agree("Axpy", y, want, 0)
		}
	})
}

func TestMaxAbs(t *testing.T) {
	onEachPath(t, func(t trial) {
		for range 1000 {
			a, want := t.spoil(t.spoil(t.matrix(t.IntN(5), t.IntN(20)))), 0.0
			for i := range a.Rows {
				for _, x := range a.Row(i) {
					want = max(want, math.Abs(x))
				}
			}
			t.agree("MaxAbs", asColumn([]float64{MaxAbs(a)}), asColumn([]float64{want}), 0)
		}
	})
}

func TestTransposeAndMirror(t *testing.T) {
	onEachPath(t, func(t trial) {
		for _, m := range upTo(19) {
			for _, n := range upTo(19) {
				a, b := t.matrix(m, n), t.matrix(n, m)
				Transpose(b, a)
				t.agree("Transpose", b, flipped(a), 0)
			}
			want := t.definite(m)
			got := lower(want, 0)
			Mirror(got)
			t.agree("Mirror", got, want, 0)
		}
	})
}

func TestSub(t *testing.T) {
	a := View{3, 3, 3, []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}}
	if got := a.Sub(1, 1, 2, 2).Sub(1, 0, 1, 2).Row(0); fmt.Sprint(got) != "[8 9]" || MaxAbs(a.Sub(3, 3, 0, 0)) != 0 {
		t.Errorf("got %v", got)
	}
}
